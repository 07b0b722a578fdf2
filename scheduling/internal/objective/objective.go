// Package objective gives each [model.Objective] its value, its bound and its words.
//
// An objective is the sum or the greatest of some terms. A term is the cost of one
// activity's end, and never falls as that end gets later. That is all that the bounds,
// local search, dominance and the sentences know of it.
package objective

import "github.com/pbsviz/pbsviz/scheduling/model"

// An Objective is one way to judge a schedule.
type Objective interface {
	// Counts reports whether an activity has a term.
	Counts(a *model.Activity, hasSuccessor bool) bool
	// Cost is the value of a term if its activity ends at a time.
	Cost(t Term, end int) int
	// LatestEnd is the inverse, from which the bound follows: the last end that costs no
	// more than a limit, or [model.Never]. For a sum, the limit is not negative.
	LatestEnd(t Term, limit int) int
	Traits() Traits
}

// Traits say how terms combine, and what the result is called.
type Traits struct {
	Noun  string
	Sum   bool // of the terms, else the greatest
	Count bool // the value is no time, so it has no unit
	Least int  // the value with no term
}

// A Term is an activity that counts.
type Term struct{ Activity, Due, Weight int }

var all = map[model.Objective]Objective{
	"":                makespan{},
	model.Makespan:    makespan{},
	model.Completion:  completion{},
	model.MaxLateness: maxLateness{},
	model.Tardiness:   tardiness{},
	model.LateJobs:    lateJobs{},
}

type makespan struct{}

func (makespan) Counts(*model.Activity, bool) bool { return true }
func (makespan) Cost(_ Term, end int) int          { return end }
func (makespan) LatestEnd(_ Term, limit int) int   { return limit }
func (makespan) Traits() Traits                    { return Traits{Noun: "makespan"} }

type completion struct{}

func (completion) Counts(a *model.Activity, hasSuccessor bool) bool {
	return !hasSuccessor && a.Importance() > 0
}
func (completion) Cost(t Term, end int) int        { return t.Weight * end }
func (completion) LatestEnd(t Term, limit int) int { return limit / t.Weight }
func (completion) Traits() Traits                  { return Traits{Noun: "total completion time", Sum: true} }

type maxLateness struct{}

func (maxLateness) Counts(a *model.Activity, _ bool) bool { return a.Due != nil }
func (maxLateness) Cost(t Term, end int) int              { return end - t.Due }
func (maxLateness) LatestEnd(t Term, limit int) int       { return t.Due + limit }
func (maxLateness) Traits() Traits                        { return Traits{Noun: "maximum lateness", Least: -model.Never} }

type tardiness struct{}

func (tardiness) Counts(a *model.Activity, _ bool) bool { return a.Due != nil && a.Importance() > 0 }
func (tardiness) Cost(t Term, end int) int              { return t.Weight * max(0, end-t.Due) }
func (tardiness) LatestEnd(t Term, limit int) int       { return t.Due + limit/t.Weight }
func (tardiness) Traits() Traits                        { return Traits{Noun: "total tardiness", Sum: true} }

type lateJobs struct{}

func (lateJobs) Counts(a *model.Activity, _ bool) bool { return a.Due != nil && a.Importance() > 0 }

func (lateJobs) Cost(t Term, end int) int {
	if end > t.Due {
		return t.Weight
	}
	return 0
}

func (lateJobs) LatestEnd(t Term, limit int) int {
	if t.Weight > limit {
		return t.Due
	}
	return model.Never
}

func (lateJobs) Traits() Traits { return Traits{Noun: "late-job count", Sum: true, Count: true} }
