// Package difference is the screen that shows how the states of two nodes differ.
package difference

import (
	"fmt"
	"maps"
	"slices"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/lipgloss"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/sentences"
	"github.com/pbsviz/pbsviz/tui/internal/session"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

type marker struct {
	ui.Base
	marked *session.Snapshot
}

// New returns the component that marks a node and opens the screen.
func New(h ui.Host) ui.Component { return &marker{Base: ui.Base{Host: h}} }

func (m *marker) Actions() []ui.Action {
	unmark := func() {
		m.marked = nil
		m.Say("The mark is cleared.")
	}
	return ui.Group("Look around",
		ui.Bind("d", "mark a node, or compare with it", m.mark).HintIf(m.marked != nil, ui.Contextual, "difference"),
		ui.Bind("esc", "clear the mark", unmark).If(m.marked != nil),
	)
}

func (m *marker) Update(msg tea.Msg) {
	if _, ok := msg.(ui.Opened); ok {
		m.marked = nil
	}
}

func (m *marker) mark() {
	left, right := m.marked, m.Snapshot()
	if left == nil {
		m.marked = right
		m.Say("Marked. Select another node and press d again to see the difference.")
		return
	}
	m.marked = nil
	rows, same := differences(left, right)
	summary := fmt.Sprintf("Alike in both, and not listed: %d.", same)
	if len(rows) == 0 {
		summary = "The two states are the same."
	}
	rows = slices.Insert(rows, 0, [2]canvas.Line{{canvas.Title.Of(sentences.DescribePlace(left))}, {canvas.Title.Of(sentences.DescribePlace(right))}})
	m.Push(&ui.Page{Base: m.Base, Title: "Difference", Content: func(width int) string {
		t, half := m.Theme(), max(min((width-3)/2, 50), 1)
		var blocks []string
		for _, row := range rows {
			a, b := t.Wrap(half, row[0]...), t.Wrap(half, row[1]...)
			height := max(len(a), len(b))
			rule := t.Block(3, height, slices.Repeat([]canvas.Line{{canvas.Border.Of(" │")}}, height)...)
			blocks = append(blocks, lipgloss.JoinHorizontal(lipgloss.Top, t.Block(half, height, a...), rule, t.Block(half, height, b...)))
		}
		return ui.Stack(append(blocks, t.Render(width, canvas.Muted.Of(summary)))...)
	}})
}

// holdings returns where each family has its decisions: in A, Q and U.
func holdings(s *session.Snapshot) map[engine.Family]canvas.Line {
	all := map[engine.Family]canvas.Line{}
	add := func(set canvas.Span, span engine.Span) {
		line := all[span.Family]
		if len(line) > 0 {
			line = append(line, canvas.Plain.Of("  "))
		}
		all[span.Family] = append(line, set, canvas.Plain.Of(s.Name(span)))
	}
	for _, d := range s.State.A {
		add(canvas.Made.Bold().Of("A "), d.Span())
	}
	for _, span := range s.State.Q {
		add(canvas.Query.Bold().Of("Q "), span)
	}
	for _, span := range s.State.U {
		add(canvas.Best.Bold().Of("U "), span)
	}
	return all
}

// differences returns the rows in which two states of one puzzle differ, each a
// left and a right side, and the number of families in which they agree.
func differences(left, right *session.Snapshot) (rows [][2]canvas.Line, same int) {
	sides := [2]map[engine.Family]canvas.Line{holdings(left), holdings(right)}
	either := maps.Clone(sides[0])
	maps.Copy(either, sides[1])
	for _, family := range slices.Sorted(maps.Keys(either)) {
		row := [2]canvas.Line{sides[0][family], sides[1][family]}
		if slices.Equal(row[0], row[1]) {
			same++
			continue
		}
		for i := range row {
			if row[i] == nil {
				row[i] = canvas.Line{canvas.Muted.Of("not in A, Q or U")}
			}
		}
		rows = append(rows, row)
	}
	if left.Step.Bound != right.Step.Bound {
		rows = append(rows, [2]canvas.Line{describeBound(left), describeBound(right)})
	}
	return rows, same
}

func describeBound(s *session.Snapshot) canvas.Line {
	if s.Step.Bound >= engine.Infinity {
		return canvas.Line{canvas.Bound.Of("no bound yet")}
	}
	return canvas.Line{canvas.Bound.Of(s.Objective + " below " + s.Value(s.Step.Bound))}
}
