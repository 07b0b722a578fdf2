package tui

import (
	"cmp"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/panes"
)

const helpColumn = 38

func (m *model) openHelp() {
	m.push(&page{title: "Keys", width: 4 * (helpColumn + 2), lines: m.helpLines, keys: []action{also("?", (*model).pop)}})
}

// helpLines sets the table of keys in columns, and below it what the marks mean.
func (m *model) helpLines(theme *canvas.Theme, width int) []canvas.Line {
	var groups [][]canvas.Line
	for i, a := range m.actions {
		if i == 0 || a.group != m.actions[i-1].group {
			groups = append(groups, []canvas.Line{{canvas.Title.Underline().Of(a.group)}})
		}
		if help := a.Help(); help.Key != "" {
			last := &groups[len(groups)-1]
			*last = append(*last, canvas.Line{canvas.Accent.Bold().Of(theme.Pad(help.Key, max(9, theme.Width(help.Key))) + " "), canvas.Plain.Of(help.Desc)})
		}
	}
	columns := make([][]canvas.Line, max(1, width/helpColumn))
	for _, group := range groups {
		shortest := slices.MinFunc(columns, func(a, b []canvas.Line) int { return cmp.Compare(len(a), len(b)) })
		i := slices.IndexFunc(columns, func(c []canvas.Line) bool { return len(c) == len(shortest) })
		columns[i] = append(append(columns[i], group...), nil)
	}
	var lines []canvas.Line
	for i, column := range columns {
		for y, cell := range column {
			if y == len(lines) {
				lines = append(lines, nil)
			}
			gap := max(0, i*(width+2)/len(columns)-theme.LineWidth(lines[y]...))
			lines[y] = append(append(lines[y], canvas.Plain.Of(strings.Repeat(" ", gap))), cell...)
		}
	}
	return append(lines, theme.Wrap(width, legend()...)...)
}

func legend() []canvas.Span {
	return slices.Concat(
		[]canvas.Span{canvas.Title.Of("Tree  ")}, panes.TreeLegend(),
		[]canvas.Span{
			canvas.Muted.Of("  ◉ under way  ⊕ folded\n      ◉ at the left edge: the search is here  ✱ by hand  ⚑ bookmark  ┊ not indented in full\n"),
			canvas.Title.Of("A, Q, U  "), canvas.Muted.Of("★ best  + just added  × no longer fits  − just dropped  ! the reason for a drop  ✗ cannot be refuted\n"),
			canvas.Title.Of("Mouse  "),
			canvas.Muted.Of("Click a node, a bar, a decision, a rule or a key below. Click a node again to resume or fold. Hold shift to select text."),
		})
}

// openAbout shows what the puzzle says about itself, and the whole explanation.
func (m *model) openAbout() {
	p := m.scene.Puzzle
	text := []canvas.Span{canvas.Title.Of(cmp.Or(p.Title, p.Name)), canvas.Muted.Of("  " + cmp.Or(p.Reading, p.Size()) + "\n")}
	if p.About != "" {
		text = append(text, canvas.Plain.Of(p.About+"\n"))
	}
	if p.Logic != nil && len(p.Logic.Facts) > 0 {
		text = append(text, canvas.Accent.Of("Facts, Γ: "), canvas.Plain.Of(strings.Join(p.Logic.Facts, "; ")+"\n"))
	}
	for _, warning := range p.Warnings {
		text = append(append(text, warningLine(warning)...), canvas.Plain.Of("\n"))
	}
	for _, paragraph := range m.explanation() {
		text = append(append(text, canvas.Plain.Of("\n")), paragraph...)
	}
	m.push(&page{title: "About this puzzle, and this step", text: text, keys: []action{also("I", (*model).pop)}})
}
