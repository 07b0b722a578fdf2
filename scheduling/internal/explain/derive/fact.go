// Package derive says why no schedule of a state meets a goal, in steps that a reader
// can check one by one.
//
// Package bound decides that question, fast, and keeps no reasons. This package runs
// only when someone looks. It starts again from A and U, tries its simplest rules
// first, and keeps what each conclusion rests on. Where they are not enough it rules out
// cases, one at a time. It has a budget of work, so it may find no proof.
package derive

import (
	"slices"

	"github.com/pbsviz/pbsviz/scheduling/model"
)

// A Task is an activity in one mode, or in whichever it takes.
type Task struct{ Activity, Mode int }

// AnyMode is the mode of a task that stands for its whole activity.
const AnyMode = -1

// A Side is one end of a time window.
type Side uint8

// The sides.
const (
	Start Side = iota // the task cannot start before the time
	End               // the task must end by the time
)

// A Cause is the rule that gives a fact.
type Cause uint8

// The first causes need no premises.
const (
	Made       Cause = iota // the task is in A
	Unexplored              // U has no earlier start
	PutOff                  // the same, and Q has earlier ones
	Released                // the release date of an activity of zero duration
	Due                     // its due date
	Bound                   // the value to beat
	Supposed                // what the proof is to rule out

	Precedence // Others[0] is its predecessor, or on the End side its successor
	Break      // it would run into a break
	Budget     // the terms of Others cost Spent, and the bound leaves its own the rest
	Order      // it cannot run with all of Others on Resource, nor on their other side
	NoTime     // the window of this mode is too short
	Refuted    // supposing the opposite leads to the conflict of Case
)

// A Fact limits when a task runs, if it runs at all. A start of [model.Never] rules
// the task out.
type Fact struct {
	Task
	Side     Side
	Time     int
	Cause    Cause
	Resource int
	Others   []Task
	Spent    int
	Premises []*Fact
	Case     *Case
	// Conditional says that the fact rests on the goal or on a supposition, and so
	// need not hold for the state as it is.
	Conditional bool
}

// A Conflict ends a proof. Without Resources, the one task cannot end before From and
// must end by To. With them, the tasks need Work of them from From to To, and there is
// only Room. With Costs, one for each task, the objective is Work at least.
type Conflict struct {
	Tasks      []Task
	Resources  []int
	From, To   int
	Work, Room int
	Whole      bool // the tasks lie wholly between From and To
	Costs      []Cost
	Premises   []*Fact
}

// A Case is a supposition with what follows from it, up to a conflict. All else that it
// rests on is among the premises of the fact that it proves.
type Case struct {
	Facts    []*Fact // the supposed ones too, each after its premises
	Conflict *Conflict
}

// A Cost is that of a task's earliest end.
type Cost struct{ End, Cost int }

// Facts lists all that the conflict rests on, each fact after its premises.
func (c *Conflict) Facts() []*Fact {
	var all []*Fact
	seen := map[*Fact]bool{}
	var visit func(facts []*Fact)
	visit = func(facts []*Fact) {
		for _, f := range facts {
			if !seen[f] {
				seen[f] = true
				visit(f.Premises)
				all = append(all, f)
			}
		}
	}
	visit(c.Premises)
	return all
}

// length measures how hard a proof is to follow. Reasoning back from the goal is
// harder than reasoning forwards, and orders and parts of tasks are hardest.
func (c *Conflict) length() int {
	length := 0
	if c.Resources != nil && !c.Whole {
		length = 25
	}
	for _, f := range c.Facts() {
		switch {
		case f.Cause >= Order:
			length += 10
		case f.Cause >= Precedence && f.Side == End:
			length += 3
		default:
			length++
		}
	}
	return length
}

// endpoint returns the time as one that only rises, so that a rule can serve both sides.
func (f *Fact) endpoint() int {
	switch {
	case f == nil:
		return -model.Never
	case f.Side == End:
		return -f.Time
	default:
		return f.Time
	}
}

// derive returns the fact that moves one side of a window to an endpoint.
func derive(t Task, side Side, endpoint int, cause Cause, premises []*Fact) *Fact {
	f := &Fact{Task: t, Side: side, Time: endpoint, Cause: cause, Premises: premises}
	if side == End {
		f.Time = -endpoint
	}
	f.Conditional = slices.ContainsFunc(premises, func(p *Fact) bool { return p.Conditional })
	return f
}
