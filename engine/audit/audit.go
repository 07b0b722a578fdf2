// Package audit finds out why a counterargument checker loses solutions.
//
// [Run] searches a whole space with the checker, without any bound, and holds each
// answer against a [Judge], which is an exact checker. It does the same for the
// space's P8 and P11 moves. A wrong "none" is a [Fault], reported with the
// counterargument that was overlooked and the preferred solutions that it costs.
// [Shrink] then reduces the problem while the fault stays.
//
// An audit is a test, not a proof: it covers the questions that were asked.
// Package puzzles/auditor audits puzzles and random ones, and package
// puzzles/checkertest does so from a Go test.
package audit

import (
	"context"
	"errors"
	"time"

	"github.com/pbsviz/pbsviz/engine"
)

// Options configure an audit.
type Options struct {
	Rules engine.Rules
	// Checker is under test. Nil means the space's own.
	Checker engine.Checker
	Judge   Judge
	// Probe, if not 0, asks only whether a fault shows within that many steps. It
	// leaves out [Report.ExactNodes], and all lost solutions but the first.
	Probe int
	// Progress, if not nil, is called now and then with the counts so far and an
	// estimate of the part that is done, from 0 to 1.
	Progress func(r *Report, done float64)
}

// stepsAfterFault is how many steps a search goes on after a fault that loses nothing, in
// the hope of one that does.
const stepsAfterFault = 20_000

// Run audits a checker in a space that has not been used. The report is valid even
// with an error, which is the checker's or that of ctx.
func Run(ctx context.Context, space engine.Space, opts Options) (Report, error) {
	a := &auditor{Options: opts, space: space}
	if a.Checker == nil {
		a.Checker = engine.CheckerFunc(func(_ context.Context, q engine.Question) (engine.Answer, error) {
			return space.Check(q.Decision, q.Y), nil
		})
	}
	stats, done, err := a.search(ctx, opts.Rules, engine.CheckerFunc(a.check), a.review)
	a.Nodes, a.Unfinished = stats.Nodes, !done
	if a.Fault != nil || err != nil {
		return a.Report, err
	}
	a.ExactNodes = a.Nodes
	if a.Missed() > 0 && opts.Probe == 0 {
		stats, done, err = a.search(ctx, opts.Rules, opts.Judge, nil)
		a.ExactNodes = stats.Nodes
		if !done {
			a.ExactNodes = 0
		}
	}
	return a.Report, err
}

type auditor struct {
	Options
	Report
	space engine.Space
	wrong []*Fault // since the last step
}

// search goes through all preferred solutions from the current state, and then
// restores it. It shows each step to stop just before taking it.
func (a *auditor) search(ctx context.Context, rules engine.Rules, checker engine.Checker, stop stopFunc) (engine.Stats, bool, error) {
	space := &plainSpace{Space: a.space}
	defer space.restore()
	s := engine.New(space, engine.Options{Rules: rules, Checker: checker, All: true})
	var failure error
	err := s.Run(ctx, func(step *engine.Step) (stopped bool) {
		if a.Progress != nil && step.Number%256 == 0 {
			a.Progress(&a.Report, s.Progress())
		}
		if stop != nil {
			stopped, failure = stop(ctx, step)
		}
		return stopped || failure != nil
	})
	if failure != nil {
		return s.Stats(), false, failure
	}
	return s.Stats(), s.Done(), err
}

type stopFunc func(context.Context, *engine.Step) (bool, error)

// check asks the checker, and then the judge.
func (a *auditor) check(ctx context.Context, q engine.Question) (engine.Answer, error) {
	begin := time.Now()
	answer, err := a.Checker.Check(ctx, q)
	if err != nil {
		return answer, err
	}
	if a.Calls > 0 {
		a.timed++
		a.time += time.Since(begin)
	}
	exact, err := a.Judge.Check(ctx, q)
	if err != nil {
		return answer, err
	}
	a.Calls++
	switch {
	case exact.Undecided:
		a.Undecided++
	case answer.Possible && !exact.Possible:
		a.missed[q.Rule]++
	case !answer.Possible && exact.Possible:
		a.wrong = append(a.wrong, &Fault{Call: engine.Call{Question: q, Answer: answer}, Counterargument: exact.Counterargument})
	}
	return answer, nil
}

// review keeps the worst fault so far, and reports whether that is enough.
func (a *auditor) review(ctx context.Context, step *engine.Step) (bool, error) {
	faults := a.wrong
	a.wrong = nil
	if step.Rule == engine.P8 || step.Rule == engine.P11 {
		fault, err := Review(ctx, a.Judge, a.space, step)
		a.Moves++
		switch {
		case errors.Is(err, ErrUndecided):
			a.Undecided++
		case err != nil:
			return true, err
		case fault != nil:
			faults = append(faults, fault)
		}
	}
	for _, f := range faults {
		f.locate(a.space, step)
		if f.Fired {
			a.findLost(ctx, f, step)
		}
		if f.Harm() > a.Fault.Harm() {
			a.Fault = f
		}
	}
	if step.Number == a.Probe {
		return true, nil
	}
	return a.Fault != nil && (len(a.Fault.Lost) > 0 || !a.Fault.AllLost || step.Number > a.Fault.Step+stepsAfterFault), nil
}

// A plainSpace hides its bound, heuristic and dominance from a search, and can
// be put back into the state in which that began.
type plainSpace struct {
	engine.Space
	depth int
}

func (b *plainSpace) Push() {
	b.depth++
	b.Space.Push()
}

func (b *plainSpace) Pop() {
	b.depth--
	b.Space.Pop()
}

func (b *plainSpace) restore() {
	for b.depth > 0 {
		b.Pop()
	}
}

func (b *plainSpace) Exclude(rule engine.Rule) (engine.Exclusion, bool) {
	if x, ok := b.Space.(engine.Excluder); ok {
		return x.Exclude(rule)
	}
	return engine.Exclusion{}, false
}
