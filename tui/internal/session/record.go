package session

import (
	"maps"
	"slices"

	"github.com/pbsviz/pbsviz/engine"
)

// An Entry is a step in brief.
type Entry struct {
	Number int
	Rule   engine.Rule
	Effect engine.Effect
	First  engine.Span // of the step's decisions
	Spans  int         // how many it has
	Value  int
}

// A Point is a value that holds from a step on.
type Point struct{ Step, Value int }

// A record keeps what the tree does not, in bounded memory.
type record struct {
	recent [1 << 10]Entry // by number, modulo its length
	lowers []Point
	// For each of [Terms.Decisions], the step of the first solution with it and of the
	// first without it, or 0.
	firstIn, firstOut []int
	notes             map[int][]string // of a lesson, by the steps that a move has passed over
	lead              engine.Step      // the last step that routine drops have followed
}

func (s *Session) observe(step *engine.Step) {
	r, all := &s.record, s.Terms.Decisions
	r.log(step)
	if step.Effect != engine.Solve || len(all) == 0 {
		return
	}
	if r.firstIn == nil {
		r.firstIn = make([]int, len(all))
		r.firstOut = make([]int, len(all))
	}
	made := s.Solver.State().A
	for i, d := range all {
		first := &r.firstOut[i]
		if slices.Contains(made, d) {
			first = &r.firstIn[i]
		}
		if *first == 0 {
			*first = step.Number
		}
	}
}

func (r *record) log(step *engine.Step) {
	e := &r.recent[uint(step.Number)%uint(len(r.recent))]
	*e = Entry{Number: step.Number, Rule: step.Rule, Effect: step.Effect, Spans: len(step.Decisions), Value: step.Value}
	if e.Spans > 0 {
		e.First = step.Decisions[0]
	}
}

// before returns up to n entries that end with the step of the given number.
func (r *record) before(number, n int) []Entry {
	var entries []Entry
	for ; number > 0 && len(entries) < n && r.recent[number%len(r.recent)].Number == number; number-- {
		entries = append(entries, r.recent[number%len(r.recent)])
	}
	slices.Reverse(entries)
	return entries
}

// raise notes a lower bound, and returns the best one noted.
func (r *record) raise(step, lower int) int {
	if n := len(r.lowers); n == 0 || r.lowers[n-1].Value < lower {
		r.lowers = append(r.lowers, Point{step, lower})
	}
	return r.lowers[len(r.lowers)-1].Value
}

func (r *record) rewind(now int) {
	maps.DeleteFunc(r.notes, func(step int, _ []string) bool { return step > now })
	if r.lead.Number > now {
		r.lead = engine.Step{}
	}
	r.lowers = slices.DeleteFunc(r.lowers, func(p Point) bool { return p.Step > now })
	for _, firsts := range [][]int{r.firstIn, r.firstOut} {
		for i, step := range firsts {
			if step > now {
				firsts[i] = 0
			}
		}
	}
}

// A Split sorts the decisions by the solutions found so far.
type Split struct{ All, Some, None []engine.Span }

func (r *record) split(all []engine.Decision) Split {
	var s Split
	for i := range r.firstIn {
		group := &s.Some
		if r.firstIn[i] == 0 {
			group = &s.None
		} else if r.firstOut[i] == 0 {
			group = &s.All
		}
		*group = append(*group, all[i].Span())
	}
	return s
}
