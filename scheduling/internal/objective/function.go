package objective

import (
	"slices"
	"strconv"
	"strings"

	"github.com/pbsviz/pbsviz/scheduling/model"
)

// A Function is the objective of one problem.
type Function struct {
	Objective
	Traits
	Terms []Term
	term  []int // by activity: its place in Terms, or -1
}

// Of returns the objective of a valid problem.
func Of(p *model.Problem) *Function {
	o := all[p.Objective]
	f := &Function{Objective: o, Traits: o.Traits(), term: slices.Repeat([]int{-1}, len(p.Activities))}
	hasSuccessor := make([]bool, len(p.Activities))
	for _, act := range p.Activities {
		for _, before := range act.After {
			hasSuccessor[before] = true
		}
	}
	for a := range p.Activities {
		if act := &p.Activities[a]; o.Counts(act, hasSuccessor[a]) {
			f.term[a] = len(f.Terms)
			f.Terms = append(f.Terms, Term{Activity: a, Due: act.DueDate(), Weight: act.Importance()})
		}
	}
	return f
}

// IsMakespan reports whether the reasoning about longest paths applies.
func (f *Function) IsMakespan() bool { return f.Objective == makespan{} }

// Term returns the term of an activity, if it has one.
func (f *Function) Term(activity int) (Term, bool) {
	if i := f.term[activity]; i >= 0 {
		return f.Terms[i], true
	}
	return Term{}, false
}

// Add combines a value with the cost of one more term.
func (f *Function) Add(value, cost int) int {
	if f.Sum {
		return value + cost
	}
	return max(value, cost)
}

// Value returns the objective, given when each activity ends.
func (f *Function) Value(end func(activity int) int) int {
	value := f.Least
	for _, t := range f.Terms {
		value = f.Add(value, f.Cost(t, end(t.Activity)))
	}
	return value
}

// Format writes a value in the user's unit.
func Format(p *model.Problem, value int) string {
	if all[p.Objective].Traits().Count {
		return strconv.Itoa(value)
	}
	return p.FormatTime(value)
}

// WithUnit is [Format] for a person to read: a time has the unit of the clock, if there is one.
func WithUnit(p *model.Problem, value int) string {
	if all[p.Objective].Traits().Count {
		return Format(p, value)
	}
	return p.FormatDuration(value)
}

// Noun names the objective in a sentence, as in "total tardiness" or "weighted tardiness".
func Noun(p *model.Problem) string {
	traits := all[p.Objective].Traits()
	if traits.Sum && slices.ContainsFunc(p.Activities, func(a model.Activity) bool { return a.Importance() != 1 }) {
		return "weighted " + strings.TrimPrefix(traits.Noun, "total ")
	}
	return traits.Noun
}
