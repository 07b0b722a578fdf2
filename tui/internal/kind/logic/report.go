package logic

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"strings"
	"time"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/kind"
	"github.com/pbsviz/pbsviz/tui/internal/lists"
	"github.com/pbsviz/pbsviz/tui/internal/words"
)

// NewReport needs only a space that lists its decisions.
func (Kind) NewReport(_ *puzzles.Puzzle, name words.Namer) kind.Report {
	return &report{name: name, made: map[engine.Decision]int{}}
}

type report struct {
	name words.Namer
	made map[engine.Decision]int // by how many solutions
}

func (r *report) names(decisions []engine.Decision) []string {
	return lists.Map(engine.Spans(decisions), r.name)
}

func (r *report) Decisions(list []engine.Decision) json.RawMessage { return kind.JSON(r.names(list)) }

func (r *report) Spans(list []engine.Span) json.RawMessage { return kind.JSON(lists.Map(list, r.name)) }

func (r *report) Solution(made []engine.Decision) json.RawMessage {
	return r.Decisions(engine.Sorted(made))
}

func (r *report) Line(made []engine.Decision) string {
	return setText(r.names(engine.Sorted(made)))
}

func (*report) Objective() string { return "" }

func (*report) Value(int) json.Number { return "" }

func (r *report) Record(s *solver.Solver) {
	for _, d := range s.State().A {
		r.made[d]++
	}
}

// A splitJSON sorts the decisions by the solutions found that make them.
type splitJSON struct {
	All  []string `json:"in_all"`
	Some []string `json:"in_some"`
	None []string `json:"in_none"`
}

func (r *report) split(o kind.Outcome) splitJSON {
	split := splitJSON{[]string{}, []string{}, []string{}}
	for _, d := range o.Space().(interface{ Decisions() []engine.Decision }).Decisions() {
		switch r.made[d] {
		case 0:
			split.None = append(split.None, r.name(d.Span()))
		case o.Stats().Solutions:
			split.All = append(split.All, r.name(d.Span()))
		default:
			split.Some = append(split.Some, r.name(d.Span()))
		}
	}
	return split
}

// A leavesJSON counts the leaves of plain backtracking. Each count includes the next.
type leavesJSON struct {
	Consistent int `json:"consistent"`
	Maximal    int `json:"maximal"`
	GPreferred int `json:"g_preferred"`
	Preferred  int `json:"preferred"`
}

func leaves(o kind.Outcome) *leavesJSON {
	if !o.Settings.Plain() {
		return nil
	}
	stats := o.Stats()
	l := &leavesJSON{Preferred: stats.Fired(engine.Preferred)}
	l.GPreferred = l.Preferred + stats.Fired(engine.GPreferred)
	l.Maximal = l.GPreferred + stats.Fired(engine.Maximal)
	l.Consistent = l.Maximal + stats.Fired(engine.Consistent)
	return l
}

func (r *report) Fields(o kind.Outcome) json.RawMessage {
	return kind.JSON(struct {
		splitJSON
		Conclusions conclusions `json:"conclusions,omitzero"`
		Leaves      *leavesJSON `json:"leaves,omitempty"`
	}{r.split(o), concluded(o), leaves(o)})
}

// concluded returns nil unless the search has proved that it has all preferred solutions.
func concluded(o kind.Outcome) conclusions {
	if o.Status() != solver.Complete || o.Puzzle.Logic == nil {
		return nil
	}
	// Nobody has asked for them, and they can take far longer than the search.
	const longest = 3 * time.Second
	ctx, stop := context.WithTimeout(o.Context, longest)
	defer stop()
	all, _ := o.Puzzle.Logic.Conclusions(ctx) // it has been searched, so it is valid
	return all
}

func (r *report) Summary(o kind.Outcome, theme *canvas.Theme, _ int) string {
	if o.Stats().Solutions == 0 {
		return ""
	}
	of := ":"
	if o.Status() != solver.Complete {
		of = " of these:"
	}
	row := func(label string, names []string) string {
		return theme.Clean(fmt.Sprintf("%-*s  %s", len("In some"+of), label+of, cmp.Or(strings.Join(names, ", "), "-")))
	}
	split := r.split(o)
	rows := []string{row("In all", split.All), row("In some", split.Some), row("In none", split.None)}
	if l := leaves(o); l != nil {
		rows = append(rows, fmt.Sprintf("Leaves: %d consistent, of them %d maximal, %d G-preferred and %d preferred", l.Consistent, l.Maximal, l.GPreferred, l.Preferred))
	}
	if all := concluded(o); all != nil {
		rows = append(append(rows, ""), lists.Map(all.rows(), theme.Clean)...)
	}
	return strings.Join(rows, "\n")
}

func (*report) Verdict(o kind.Outcome) string { return o.Found() }
