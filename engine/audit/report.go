package audit

import (
	"cmp"
	"slices"
	"time"

	"github.com/pbsviz/pbsviz/engine"
)

// A Verdict sums up an audit.
type Verdict string

// The verdicts.
const (
	Unsound      Verdict = "unsound"
	NoFaultFound Verdict = "no-fault-found"
	Inconclusive Verdict = "inconclusive"
	Inconsistent Verdict = "inconsistent" // two answers to one question
)

// A Report is the outcome of an audit, or the sum of several.
type Report struct {
	Calls      int    // answers held against the judge
	Moves      int    // P8 and P11 steps held against it
	Undecided  int    // those of either that the judge could not decide
	Unfinished bool   // the search was cut short
	Nodes      int    // 0 if the tree was sampled
	Sample     Sample // zero unless it was
	// ExactNodes is the size of the tree with the judge as its checker, or 0 if the
	// audit did not get that far.
	ExactNodes int
	// Fault is the first that loses solutions, or else the first of the worst.
	Fault *Fault
	// Witnesses counts the answers that name a counterargument, and WrongWitnesses those
	// that name a wrong one. That loses no solution, so it has no part in the verdict.
	Witnesses, WrongWitnesses int
	WrongWitness              *Fault // the first

	// These two are behind pointers, so that reports can be compared.
	needless *[]*Fault
	groups   *groups
	missed   [engine.P11 + 1]int
	timed    int
	time     time.Duration
}

// Verdict is [NoFaultFound] only if there were answers, and all were decided.
func (r *Report) Verdict() Verdict {
	switch {
	case r.Fault != nil && r.Fault.Other != nil:
		return Inconsistent
	case r.Fault != nil:
		return Unsound
	case r.Undecided > 0 || r.Unfinished || r.Calls+r.Moves == 0:
		return Inconclusive
	default:
		return NoFaultFound
	}
}

// Missed counts the needless "possible"s: where the judge says "none".
func (r *Report) Missed() int {
	sum := 0
	for _, n := range r.missed {
		sum += n
	}
	return sum
}

// Needless returns a few of the needless "possible"s, the costliest first. Those on
// sampled paths are only counted.
func (r *Report) Needless() []*Fault {
	if r.needless == nil {
		return nil
	}
	return *r.needless
}

// Groups sorts all needless "possible"s by their causes, the costliest first.
func (r *Report) Groups() []Group {
	if r.groups == nil {
		return nil
	}
	return slices.SortedStableFunc(slices.Values(*r.groups), func(a, b Group) int { return cmp.Or(b.Nodes-a.Nodes, b.Answers-a.Answers) })
}

// MissedFor counts those that were asked for one rule.
func (r *Report) MissedFor(rule engine.Rule) int {
	if rule > engine.P11 {
		return 0
	}
	return r.missed[rule]
}

// TimePerCall is the checker's mean time. It leaves out the first call of each
// search, which waits for a program to start.
func (r *Report) TimePerCall() time.Duration { return r.time / time.Duration(max(r.timed, 1)) }

// Add adds the report on another problem. Sample and Needless are left as they are.
func (r *Report) Add(other Report) {
	if other.ExactNodes == 0 && other.Nodes > 0 || r.ExactNodes == 0 && r.Nodes > 0 {
		r.ExactNodes = 0
	} else {
		r.ExactNodes += other.ExactNodes
	}
	r.Calls += other.Calls
	r.Moves += other.Moves
	r.Undecided += other.Undecided
	r.Nodes += other.Nodes
	r.Witnesses += other.Witnesses
	r.WrongWitnesses += other.WrongWitnesses
	r.WrongWitness = cmp.Or(r.WrongWitness, other.WrongWitness)
	if other.groups != nil {
		sum := groups(r.Groups())
		for _, g := range *other.groups {
			sum.add(g)
		}
		r.groups = &sum
	}
	r.timed += other.timed
	r.time += other.time
	r.Unfinished = r.Unfinished || other.Unfinished
	for rule, n := range other.missed {
		r.missed[rule] += n
	}
	if other.Fault.Harm() > r.Fault.Harm() {
		r.Fault = other.Fault
	}
}
