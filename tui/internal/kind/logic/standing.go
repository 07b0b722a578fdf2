package logic

import (
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/session"
)

// A status says where a decision is.
type status uint8

const (
	out status = iota // left out, or refuted or dropped at an earlier step
	refuted
	dropped
	made
	query
	unexplored
	best
)

var looks = [...]struct {
	glyph, word string
	style       canvas.Style
}{
	out:        {"✗", "out", canvas.Muted},
	refuted:    {"✗", "refuted", canvas.Failure},
	dropped:    {"✗", "dropped", canvas.Failure},
	made:       {"✓", "made", canvas.Made},
	query:      {"?", "in Q", canvas.Query},
	unexplored: {"·", "in U", canvas.Plain},
	best:       {"★", "in U", canvas.Best},
}

// A standing is what a snapshot says of one decision.
type standing struct {
	status
	concerned  bool // the step moves it or reasons about it, or it is selected
	named      bool // by the sentence
	inPool     bool // from which the step takes counterarguments
	waits      bool // it is in U and not best, being worse than a query or than what the step is about
	overlooked bool // by the checker
}

func (v *view) standings(sc *session.Snapshot) []standing {
	all := make([]standing, len(v.decisions))
	set := func(s status, rows []int) {
		for _, row := range rows {
			all[row].status = s
		}
	}
	step := &sc.Step
	switch {
	case step.Rule == engine.P2:
		set(refuted, v.within(step.Decisions...))
	case step.Effect == engine.Drop:
		set(dropped, v.within(step.Decisions...))
	}
	set(made, v.rows(sc.State.A))
	set(query, v.within(sc.State.Q...))
	set(unexplored, v.within(sc.State.U...))
	set(best, v.rows(sc.Choices))

	concerned, named := slices.Concat(v.within(step.Decisions...), v.rows(step.Y)), step.Named
	switch {
	case sc.Quiz != nil:
		concerned, named = nil, sc.Quiz.Lit
	case sc.Asked != nil:
		concerned, named = v.within(sc.Asked.Spans...), nil
	case engine.P6 <= step.Rule && step.Rule <= engine.P11:
		v.markPool(all, v.rows(step.Y))
	case step.Effect == engine.Postpone:
		v.markPool(all, concerned)
	}
	if sc.Quiz == nil {
		v.markWaiting(all, v.within(sc.State.Q...))
	}
	for _, row := range concerned {
		all[row].concerned = true
	}
	for row, d := range v.decisions {
		all[row].named = slices.Contains(named, d.Family)
	}
	if fault := sc.Fault(); fault != nil {
		for _, row := range v.rows(fault.Counterargument) {
			all[row].overlooked = true
		}
	}
	return all
}

// markPool marks U − succ(y).
func (v *view) markPool(all []standing, y []int) {
	for row, worse := range v.markWaiting(all, y) {
		all[row].inPool = all[row].status >= unexplored && !worse && !slices.Contains(y, row)
	}
}

// markWaiting marks the members of U that are worse than one of y. It returns succ(y).
func (v *view) markWaiting(all []standing, y []int) (worse []bool) {
	worse = make([]bool, len(all))
	for row := range all {
		if worse[row] || slices.Contains(y, row) {
			for _, k := range v.below[row] {
				worse[k] = true
			}
		}
		all[row].waits = all[row].waits || all[row].status == unexplored && worse[row]
	}
	return worse
}

// counterargument returns the rows of the decisions that the step, or the selected
// query, gives as a counterargument.
func (v *view) counterargument(sc *session.Snapshot) []int {
	switch fault := sc.Fault(); {
	case sc.Quiz != nil:
		return nil
	case sc.Asked != nil:
		return v.within(sc.Queries[sc.Asked.Spans[0]].Rivals...)
	case fault != nil:
		return v.rows(fault.Counterargument)
	default:
		return slices.Concat(v.rows(sc.Step.Refuters), v.within(sc.Step.Rivals...))
	}
}

// isLit reports whether a conflict is a concerned decision with that counterargument,
// and perhaps with what is made.
func isLit(conflict []int, all []standing, counterargument []int) bool {
	inArgument := func(row int) bool { return slices.Contains(counterargument, row) }
	unrelated := func(row int) bool { return !all[row].concerned && !inArgument(row) && all[row].status != made }
	return slices.ContainsFunc(conflict, func(row int) bool { return all[row].concerned && !inArgument(row) }) &&
		slices.ContainsFunc(conflict, inArgument) && !slices.ContainsFunc(conflict, unrelated)
}
