package panes

import (
	"cmp"
	"slices"

	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/sentences"
	"github.com/pbsviz/pbsviz/tui/internal/session"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
	"github.com/pbsviz/pbsviz/tui/internal/words"
)

// A Header is the row with the puzzle's name, the settings and the totals.
type Header struct{ ui.Base }

// NewHeader returns the pane.
func NewHeader(h ui.Host) *Header { return &Header{ui.Base{Host: h}} }

// Wish asks for one row.
func (*Header) Wish(int) ui.Wish { return ui.Rows(1) }

// A part is a piece of the header. Those of the least weight go first if room is short.
type part struct {
	text   canvas.Span
	weight int
	left   bool
}

func (h *Header) parts() []part {
	sc := h.Snapshot()
	p := sc.Puzzle
	parts := []part{{canvas.Title.Of(p.Name), 9, true}}
	add := func(shown bool, text canvas.Span, weight int, left bool) {
		if shown {
			parts = append(parts, part{text, weight, left})
		}
	}
	titled := p.Title != "" && p.Title != p.Name
	add(titled, canvas.Plain.Of(p.Title), 3, true)
	add(!titled, canvas.Muted.Of(p.Size()), 1, true)

	settings := sentences.DescribeSettings(p, sc.Settings)
	add(true, canvas.Accent.Of(settings[0]), 5, false)
	for _, setting := range settings[1:] {
		add(true, canvas.Accent.Of(setting), 6, false)
	}
	step := "step " + words.Grouped(sc.Stats.Steps)
	if !sc.Live && !sc.Node.Open && !sc.Concluded {
		step = "step " + words.Grouped(sc.Number) + " of " + words.Grouped(sc.Stats.Steps)
	}
	add(true, canvas.Plain.Of(step), 8, false)
	add(sc.Stats.Nodes > 1, canvas.Muted.Of(words.Count(sc.Stats.Nodes, "node")), 2, false)
	add(sc.Stats.Backtracks > 0, canvas.Muted.Of(words.Count(sc.Stats.Backtracks, "dead end")), 0, false)
	add(sc.Enumerates && sc.Stats.Solutions > 0, canvas.Success.Of(words.Count(sc.Stats.Solutions, "solution")), 2, false)
	if sc.Best != nil && sc.Status != solver.Optimal {
		add(true, canvas.Success.Of("best "+sc.Value(sc.Best.Value)), 7, false)
		add(!sc.Enumerates && !sc.Done && sc.Lower < sc.Best.Value, canvas.Bound.Of("lower bound "+sc.Value(sc.Lower)), 1, false)
	}
	return parts
}

// View drops parts until the rest fits beside the badges.
func (h *Header) View() string {
	t, badges := h.Theme(), h.badges()
	parts := h.parts()
	for {
		left, right := join(parts, true), append(join(parts, false), badges...)
		if t.LineWidth(left...)+t.LineWidth(right...)+4 <= h.W || len(parts) <= 2 {
			return t.Render(h.W, append(canvas.Line{canvas.Spaces(1)}, ui.Ends(t, h.W-2, left, right)...)...)
		}
		least := slices.MinFunc(parts, func(a, b part) int { return cmp.Compare(a.weight, b.weight) })
		parts = slices.DeleteFunc(parts, func(p part) bool { return p == least })
	}
}

func join(parts []part, left bool) canvas.Line {
	var line canvas.Line
	for _, p := range parts {
		if p.left != left {
			continue
		}
		if len(line) > 0 {
			line = append(line, canvas.Muted.Of(" · "))
		}
		line = append(line, p.text)
	}
	return line
}

// badges say what the explorer is doing, and what the search has proved.
func (h *Header) badges() canvas.Line {
	sc := h.Snapshot()
	status := ui.Status{Badges: slices.Clone(h.Status().Badges)}
	if n := len(sc.Puzzle.Warnings); n > 0 {
		status.Badge(canvas.Query, words.Count(n, "warning")+" (I)")
	}
	if !sc.Live && !sc.Concluded {
		status.Badge(canvas.Query, "browsing")
	}
	if style, text := proof(sc); text != "" {
		status.Badge(style, text)
	}
	return status.Badges
}

func proof(sc *session.Snapshot) (canvas.Style, string) {
	switch {
	case sc.Status == solver.Optimal:
		return canvas.Success, "optimal " + sc.Value(sc.Best.Value)
	case sc.Status == solver.Complete:
		return canvas.Success, "complete"
	case sc.Status == solver.Infeasible:
		return canvas.Failure, "infeasible"
	case sc.Done:
		return canvas.Query, "not proved"
	case sc.Reference != nil && sc.Reference.Status == solver.Optimal:
		if sc.Reference.Earlier {
			return canvas.Success, "optimum " + sc.Value(sc.Reference.Best.Value)
		}
		return canvas.Success, "fast: optimal " + sc.Value(sc.Reference.Best.Value)
	default:
		return canvas.Plain, ""
	}
}
