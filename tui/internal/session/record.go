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

// A Solution is one that the search has found, with the number of its step.
type Solution struct {
	Step int
	Made []engine.Decision
}

// mostSolutions is as many as a session keeps.
const mostSolutions = 10_000

// A record keeps what the tree does not, in bounded memory.
type record struct {
	recent    [1 << 10]Entry // by number, modulo its length
	lowers    []Point
	solutions []Solution       // the first ones, if there are [Terms.Decisions]
	proved    []int            // the steps that ended a node by a side search's proof
	notes     map[int][]string // of a lesson, by the steps that a move has passed over
	lead      engine.Step      // the last step that routine drops have followed
}

func (s *Session) observe(step *engine.Step) {
	r := &s.record
	r.log(step)
	switch {
	case step.Effect == engine.Solve && len(s.Terms.Decisions) > 0 && len(r.solutions) < mostSolutions:
		r.solutions = append(r.solutions, Solution{step.Number, s.Solver.State().A})
	case step.Rule == engine.Bound && step.By != 0:
		r.proved = append(r.proved, step.Number)
	}
}

// describeLeaf adds what the record knows of a leaf.
func (r *record) describeLeaf(tree *engine.Tree, row *Row) {
	numbered, proved := row.Solved() && len(r.solutions) > 0, row.End == engine.Bound && len(r.proved) > 0
	if !numbered && !proved {
		return
	}
	_, last := tree.Numbers(row.ID)
	last += tree.Own(row.ID).Steps
	_, row.SideProof = slices.BinarySearch(r.proved, last)
	i, found := slices.BinarySearchFunc(r.solutions, last, func(s Solution, step int) int { return s.Step - step })
	if found {
		row.Number = i + 1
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
	r.proved = slices.DeleteFunc(r.proved, func(step int) bool { return step > now })
	// Snapshots share the list.
	r.solutions = slices.DeleteFunc(slices.Clone(r.solutions), func(s Solution) bool { return s.Step > now })
}
