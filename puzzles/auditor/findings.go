package auditor

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/audit"
)

// A Finding is something to improve in a checker that loses no solution: its wrong
// witnesses, or its needless "possible"s of one cause.
type Finding struct {
	Cause   audit.Cause
	Answers int
	Nodes   int // as in [audit.Group]
	// Found is the smallest puzzle with such an answer, and Shrunk what was made of it.
	Found, Shrunk *Case
	ShrinkErr     error  // what cut that short, if anything did
	Lines         []byte // on which a checker program repeats the answer
}

// A SlowAnswer is one that took 0.2 s or more, not counting the time that a checker needs to start.
type SlowAnswer struct {
	*Case // whose fault has the call alone
	Took  time.Duration
	Lines []byte // on which a checker program repeats it
}

const slow = 200 * time.Millisecond

// keepExamples keeps for each cause the case with the shortest file. One that the
// explorer can go to, and that costs a node, comes first.
func (r *run) keepExamples(t *trial) {
	rank := func(c *Case) []int { return []int{-min(c.Fault.Step, 1), -min(c.Fault.Wasted, 1), len(c.File())} }
	faults := []*audit.Fault{t.WrongWitness}
	for _, g := range t.Groups() {
		faults = append(faults, g.Example)
	}
	for _, f := range faults {
		if f != nil && (r.examples[f.Cause] == nil || slices.Compare(rank(t.caseOf(f)), rank(r.examples[f.Cause])) < 0) {
			r.examples[f.Cause] = t.caseOf(f)
		}
	}
}

// keepSlowest takes the quickest first answer so far for the time that a checker needs to start.
func (r *run) keepSlowest(t *trial) {
	if len(t.questions) == 0 {
		return
	}
	r.startup = min(cmp.Or(r.startup, t.first.took), t.first.took)
	for _, c := range []timedCall{{t.first.Call, t.first.took - r.startup}, t.slowest} {
		if known := r.result.Slowest; c.took >= slow && (known == nil || c.took > known.Took) {
			r.result.Slowest = &SlowAnswer{t.caseOf(&audit.Fault{Call: c.Call}), c.took, r.lines(t.puzzle, []engine.Question{c.Question})}
		}
	}
}

// explain shrinks and diagnoses what the result reports, after an audit that took some time.
func (r *run) explain(ctx context.Context, took time.Duration) {
	if r.result.Found != nil {
		r.explainFault(ctx, max(took, time.Minute)) // the small puzzle is what the user came for
	} else {
		r.explainFindings(ctx, max(took, time.Second))
	}
	if f := r.result.Fault; f != nil && f.Call.Bound != nil {
		r.result.Settings.All = false
	}
}

func (r *run) explainFault(ctx context.Context, budget time.Duration) {
	result := &r.result
	shrunk, err := r.shrinkWithin(ctx, result.Found, cmp.Or(r.ShrinkTime, budget))
	lines, errDiagnosis := r.diagnose(ctx, shrunk)
	result.Lines, result.ShrinkErr = lines, cmp.Or(err, errDiagnosis)
	r.blame(result.Found, shrunk)
}

func (r *run) blame(found, shrunk *Case) {
	if shrunk.Fault.Other != nil && found.Fault.Other == nil {
		found = shrunk // the only one that is known to be inconsistent
	}
	r.result.Fault, r.result.Found, r.result.Shrunk = found.Fault, found, shrunk
	r.result.Costliest, r.result.Findings = nil, nil
}

func (r *run) explainFindings(ctx context.Context, budget time.Duration) {
	result := &r.result
	groups := result.Groups()
	if result.WrongWitness != nil {
		groups = slices.Insert(groups, 0, audit.Group{Cause: audit.WrongWitness, Answers: result.WrongWitnesses})
	}
	budget = cmp.Or(r.ShrinkTime, budget)
	for i, g := range groups {
		f := Finding{Cause: g.Cause, Answers: g.Answers, Nodes: g.Nodes, Found: r.examples[g.Cause]}
		begin, share := time.Now(), budget/time.Duration(len(groups)-i)
		f.Shrunk, f.ShrinkErr = r.shrinkWithin(ctx, f.Found, share)
		budget -= min(time.Since(begin), share)
		f.Lines = r.lines(f.Shrunk.Puzzle, []engine.Question{f.Shrunk.Fault.Call.Question})
		result.Findings = append(result.Findings, f)
	}
	i := slices.IndexFunc(result.Findings, func(f Finding) bool { return result.Costliest != nil && f.Cause == result.Costliest.Fault.Cause })
	if i < 0 {
		return
	}
	f := result.Findings[i]
	lines, err := r.diagnose(ctx, f.Shrunk)
	result.Lines, result.ShrinkErr = lines, cmp.Or(f.ShrinkErr, err)
	if f.Shrunk.Fault.Other != nil {
		r.blame(f.Found, f.Shrunk)
		return
	}
	result.CostliestShrunk = f.Shrunk
}

// shrinkWithin returns the smallest case that it finds in some time, also with an error.
func (r *run) shrinkWithin(ctx context.Context, found *Case, budget time.Duration) (*Case, error) {
	if r.ShrinkTime < 0 {
		return found, ErrNotShrunk
	}
	limited, cancel := context.WithTimeout(ctx, budget)
	defer cancel()
	shrunk, err := r.shrink(limited, found)
	if err != nil && limited.Err() != nil && ctx.Err() == nil {
		err = fmt.Errorf("after its time of %v", budget.Round(10*time.Millisecond))
	}
	return shrunk, err
}

// ErrNotShrunk is the reason why a case is as it was found, if [Options.ShrinkTime] asks for that.
var ErrNotShrunk = errors.New("shrinking is turned off")
