package tui

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/panes"
)

// widest returns the first of some lines that fits a width, or else the last.
func widest(theme *canvas.Theme, width int, lines ...canvas.Line) canvas.Line {
	for _, line := range lines {
		if theme.LineWidth(line...) <= width {
			return line
		}
	}
	return lines[len(lines)-1]
}

// drawEnds draws a line at the right of a row, and the widest that fits at its left.
func drawEnds(c canvas.Canvas, right canvas.Line, left ...canvas.Line) {
	width := min(c.LineWidth(right...), c.W-min(8, c.W))
	c.Sub(c.W-width, 0, width, 1).Line(0, 0, right...)
	room := c.W - width - min(width, 2)
	c.Sub(0, 0, room, 1).Line(0, 0, widest(c.Theme, room, left...)...)
}

func (m *model) drawHeader(c canvas.Canvas) {
	p := m.scene.Puzzle
	program, name := canvas.Accent.Bold().Of("pbsviz  "), canvas.Title.Of(p.Name)
	size := canvas.Muted.Of(" · " + p.Size())
	titled := canvas.Line{program, name, size}
	if p.Title != "" && p.Title != p.Name {
		titled = canvas.Line{program, name, canvas.Plain.Of(" · " + p.Title), size}
		if strings.Contains(p.Title, p.Size()) {
			titled = titled[:len(titled)-1]
		}
	}
	settings := widest(c.Theme, c.W-c.LineWidth(program, name, size)-2,
		canvas.Line{canvas.Accent.Of(m.scene.describeSettings(true))}, canvas.Line{canvas.Accent.Of(m.scene.describeSettings(false))})
	left := []canvas.Line{titled, {program, name, size}, {name, size}, {program, name}, {name}}
	if m.scene.fromFile() && (p.Title == "" || p.Title == p.Name) {
		left = slices.Insert(left, 0, canvas.Line{program, name, canvas.Muted.Of(" · " + p.Reading)})
	}
	drawEnds(c.Row(0), settings, left...)
	drawEnds(c.Row(1), m.mode(), m.scene.counts(panes.Grouped, false), m.scene.counts(panes.Short, false), m.scene.counts(panes.Short, true))
}

// describeSettings names the rules in use and every other setting that matters.
func (sc *scene) describeSettings(long bool) string {
	s := sc.Settings.Resolved(sc.Puzzle)
	rules := map[string]string{"pbs1": "PBS1", "pbs2": "PBS2"}[s.Algorithm]
	base := map[string]engine.Rules{"PBS1": engine.PBS1, "PBS2": engine.PBS2, "": engine.Full}[rules]
	rules = cmp.Or(rules, "P1–P11")
	for r := engine.P6; r <= engine.P11; r++ {
		if base.Has(r) && s.Without.Has(r) {
			rules += " −" + r.String()
		}
	}
	parts := []string{rules}
	add := func(on bool, name, value string) {
		if on && long && name != "" {
			parts = append(parts, name+" "+value)
		} else if on {
			parts = append(parts, value)
		}
	}
	if sc.Index != nil {
		add(true, "bound", string(s.Bound))
		add(true, "select", string(s.Select))
		add(s.Fast, "", "fast")
		add(s.All, "", "all")
	}
	add(s.LDS, "", "LDS")
	checker, _, _ := strings.Cut(s.Checker, ":")
	add(checker != "default", "checker", checker)
	return strings.Join(parts, " · ")
}

// counts returns the totals of the search.
func (sc *scene) counts(number func(int) string, brief bool) canvas.Line {
	var line canvas.Line
	add := func(name, short, value string, style canvas.Style) {
		if brief {
			name = short
		}
		if name != "" {
			line = append(line, canvas.Muted.Of(name+" "), style.Bold().Of(value), canvas.Plain.Of("  "))
		}
	}
	step := number(sc.Stats.Steps)
	if !sc.Live && !sc.Node.Open {
		step = number(sc.Step.Number) + "/" + step
	}
	add("step", "step", step, canvas.Plain)
	add("nodes", "nodes", number(sc.Stats.Nodes), canvas.Plain)
	add("backtracks", "back", number(sc.Stats.Backtracks), canvas.Plain)
	if sc.Enumerates {
		add("solutions", "sol", number(sc.Stats.Solutions), canvas.Success)
	}
	if sc.Best != nil && (sc.Status != solver.Optimal || !brief) {
		add("best", "best", fmt.Sprint(sc.Best.Value), canvas.Success)
	}
	if sc.Index != nil && !sc.Enumerates && !sc.Done && sc.Lower < engine.Infinity {
		add("lower bound", "≥", fmt.Sprint(sc.Lower), canvas.Bound)
	}
	return line[:len(line)-1]
}

// mode says what the explorer is doing, or what the search has proved.
func (m *model) mode() canvas.Line {
	sc := m.scene
	badge := func(style canvas.Style, text string) canvas.Span { return style.Badge().Bold().Of(" " + text + " ") }
	line := append(m.editedBadge(), m.auditBadge()...)
	if n := len(sc.Puzzle.Warnings); n > 0 {
		line = append(line, badge(canvas.Query, panes.Count(n, "warning")+" (I)"))
	}
	switch {
	case m.slow():
		line = append(line, badge(canvas.Changed, "working…"))
	case m.showsRun():
		line = append(line, badge(canvas.Accent, "running"))
	case m.player != nil:
		line = append(line, badge(canvas.Accent, fmt.Sprintf("playing %g/s", speeds[m.speed])))
	case !sc.Live && !m.verdict:
		line = append(line, badge(canvas.Query, "browsing"))
	}
	switch {
	case !sc.Done:
	case sc.Status == solver.Optimal:
		line = append(line, badge(canvas.Success, fmt.Sprint("optimal ", sc.Best.Value)))
	case sc.Status == solver.Complete:
		line = append(line, badge(canvas.Success, "complete"))
	case sc.Status == solver.Infeasible:
		line = append(line, badge(canvas.Failure, "infeasible"))
	default:
		line = append(line, badge(canvas.Query, "not proved"))
	}
	return line
}
