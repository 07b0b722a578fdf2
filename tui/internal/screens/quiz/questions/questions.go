// Package questions asks what comes next in a search, and judges the answer by the
// paper instead of by the engine.
//
// Several rules often apply in one state, and the search takes the first that its
// checker finds. Any of them is a right answer: P5 where P7 would spare the choice,
// P9 with a Y of one query, P3 before P2. Conditions are judged with the exact
// checker, on live counterarguments, with P11 in its repaired form. Where one
// cannot be decided, the question is not asked.
package questions

import (
	"context"
	"errors"
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/audit"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/tui/internal/byhand"
)

// An Option is a possible answer, and why it is right or wrong.
type Option struct {
	Label  string
	Right  bool
	Reason string
	// The option itself is a rule, or in a question on best decisions a decision.
	Rule     engine.Rule
	Decision engine.Decision
}

// A Question is about one state.
type Question struct {
	// Several says that all the right options must be picked. They are then
	// decisions. Otherwise they are P1 to P11, and any right one will do.
	Several bool
	Options []Option
	// Marked are the decisions in U that the screen may mark as best meanwhile. The
	// search's own marks will not do: they look past start times that are still to
	// be dropped, and would give the answer away.
	Marked []engine.Decision
}

// Accepts reports whether the picked options, given by index, are a right answer.
func (q *Question) Accepts(picked ...int) bool {
	for i, o := range q.Options {
		if is := slices.Contains(picked, i); is && !o.Right || !is && o.Right && q.Several {
			return false
		}
	}
	return len(picked) > 0
}

// A Master sets the questions for one puzzle.
type Master struct {
	*byhand.Problem
	judge audit.Judge
}

// New returns the master of a puzzle, given that spelled out.
func New(p *puzzles.Puzzle, problem *byhand.Problem) (*Master, error) {
	const budget = 2000 // a class does not wait
	judge, err := solver.NewJudge(p, budget)
	return &Master{problem, judge}, err
}

// needless says what is wrong with a choice, by the rule that the search takes in its place.
var needless = map[engine.Rule]string{
	engine.P6: " But the choice would be needless: P6 shows that both its branches fail.",
	engine.P7: " But a choice would be needless: P7 makes a decision without one.",
	engine.P9: " But the choice would be needless: P9 shows that both its branches fail.",
}

// errUndecided ends the judging of a state.
var errUndecided = errors.New("a condition is undecided")

// WhichRule asks which rule applies in a state, from which the search goes on with
// the given one. It returns nil if that step is not the paper's, or if some
// condition cannot be judged.
func (m *Master) WhichRule(ctx context.Context, at engine.State, next engine.Rule) (*Question, error) {
	if next < engine.P1 || next > engine.P11 {
		return nil, nil
	}
	s := m.examine(ctx, at)
	q := &Question{Marked: s.bestIn(at.U)}
	for rule := engine.P1; rule <= engine.P11 && s.err == nil; rule++ {
		right, reason := s.holds(rule)
		if rule == next && !right {
			s.fail(errUndecided) // it leans on the bound, or on a wrong checker
		}
		if rule == engine.P5 && right {
			reason += needless[next]
		}
		q.Options = append(q.Options, Option{Label: rule.String(), Right: right, Reason: reason, Rule: rule})
	}
	switch {
	case m.Ranges != nil && m.Ranges.Guessed() || errors.Is(s.err, errUndecided):
		return nil, nil
	case s.err != nil:
		return nil, s.err
	}
	return q, nil
}

// WhichBest asks which of some decisions are ≺-best in Q ∪ U. It returns nil if
// there is nothing to tell apart.
func (m *Master) WhichBest(at engine.State) *Question {
	const most = 8
	s := m.examine(context.Background(), at)
	others := slices.DeleteFunc(slices.Clone(s.firsts), func(d engine.Decision) bool { return slices.Contains(s.best, d) })
	if len(s.best) == 0 || len(others) == 0 {
		return nil
	}
	// The earliest of the others are the hardest to tell from the best.
	slices.SortStableFunc(others, func(a, b engine.Decision) int { return a.Value - b.Value })
	best := s.best[:min(len(s.best), max(most/2, most-len(others)))]
	others = others[:min(len(others), most-len(best))]

	q := &Question{Several: true}
	for _, d := range s.firsts {
		switch name := m.Name(d); {
		case slices.Contains(best, d):
			q.Options = append(q.Options, Option{Label: name, Right: true, Reason: name + " is best: nothing in Q or U is preferred to it.", Decision: d})
		case slices.Contains(others, d):
			q.Options = append(q.Options, Option{Label: name, Reason: s.notBest(d) + ".", Decision: d})
		}
	}
	return q
}
