// Package audit finds out why a counterargument checker loses solutions.
//
// [Run] searches a space with the checker, without any bound, and holds each answer
// against a [Judge], which is an exact checker. It does the same for the space's P8
// and P11 moves. A wrong "none" is a [Fault], reported with the counterargument that
// was overlooked and the preferred solutions that it costs. A needless "possible" is
// reported with its [Cause] and the nodes that it costs, and a counterargument that the
// checker names is checked. [Shrink] then reduces the problem while the fault stays.
//
// An audit is a test, not a proof: it covers the questions that were asked.
// Package puzzles/auditor audits puzzles and random ones, and package
// puzzles/checkertest does so from a Go test.
package audit

import (
	"context"
	"errors"
	"slices"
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
	// Answers, if not 0, is about how many answers a tree that is too large to search is
	// sampled with: first some from its start, then more along random paths.
	Answers int
	// SideConstraints lets the space's Δ prune. A checker may lean on Δ, so a "none" is
	// then a fault only if it loses a solution that meets Δ.
	SideConstraints bool
	// Optimize adds a search for the optimum, if the space has an objective. Its questions
	// have a bound, on which a checker may lean as on Δ.
	Optimize bool
	// Judged, if not nil, sees each question with the judge's answer.
	Judged func(engine.Call)
	// Progress, if not nil, is called now and then with the counts so far and an
	// estimate of the part that is done, from 0 to 1.
	Progress func(r *Report, done float64)
}

// stepsAfterFault is how long a search goes on after a fault that loses nothing, in
// the hope of one that does.
const stepsAfterFault = 20_000

// mostAnswersInOrder leaves time for the sampling, also under a short time limit.
const mostAnswersInOrder = 2000

// Run audits a checker in a space that has not been used. The report is valid even
// with an error, which is the checker's or that of ctx.
func Run(ctx context.Context, space engine.Space, opts Options) (Report, error) {
	a := &auditor{Options: opts, space: &plainSpace{Space: space}, trustsSpace: opts.Checker != nil}
	if a.Checker == nil {
		a.Checker = engine.CheckerFunc(func(_ context.Context, q engine.Question) (engine.Answer, error) {
			return space.Check(q.Decision, q.Y), nil
		})
	}
	stats, done, err := a.search(ctx, a.listing(engine.CheckerFunc(a.check)), a.reviewInOrder)
	a.Nodes, a.Unfinished = stats.Nodes, !done
	if done {
		a.costs.close(-1, stats.Nodes)
	}
	if len(a.costs.costliest) > 0 {
		a.Report.needless = new(a.costs.costliest)
	}
	switch {
	case a.Fault != nil || err != nil:
	case !done && opts.Answers > 0:
		err = a.sample(ctx)
	case done && opts.Probe == 0:
		err = a.countExactNodes(ctx)
	}
	if len(a.costs.groups) > 0 {
		a.groups = new(a.costs.groups)
	}
	if _, hasObjective := space.(engine.Bounder); opts.Optimize && hasObjective && a.Fault == nil && err == nil {
		err = a.optimize(ctx)
	}
	return a.Report, err
}

type auditor struct {
	Options
	Report
	space       *plainSpace
	costs       costs
	trustsSpace bool // its own checker is not under test
	sampling    bool // steps have no numbers that a search could go to
	// These hold the answers since the last step that are at fault.
	wrong, needless, witnesses []*Fault
}

// A plan says what is searched, and how.
type plan struct {
	space engine.Space
	engine.Options
}

// listing is the plan for all preferred solutions.
func (a *auditor) listing(checker engine.Checker) plan {
	p := plan{a.space, engine.Options{Rules: a.Rules, Checker: checker, All: true}}
	if a.SideConstraints {
		p.space = a.space.wanting(engine.Infinity)
	}
	return p
}

// optimize audits a search for the optimum. If [Options.Answers] is set, it stops after a quarter of that.
func (a *auditor) optimize(ctx context.Context) error {
	a.SideConstraints = true
	p, last := a.listing(engine.CheckerFunc(a.check)), a.Calls+a.Answers/4
	p.All = false
	_, _, err := a.search(ctx, p, func(ctx context.Context, step *engine.Step) (bool, error) {
		err := a.review(ctx, step)
		return a.Fault != nil || step.Number == a.Probe || a.Answers > 0 && a.Calls > last, err
	})
	return err
}

func (a *auditor) countExactNodes(ctx context.Context) error {
	if a.Missed() == 0 {
		a.ExactNodes = a.Nodes
		return nil
	}
	stats, done, err := a.search(ctx, a.listing(a.Judge), nil)
	if done {
		a.ExactNodes = stats.Nodes
	}
	return err
}

// A stopFunc sees a step just before it is taken.
type stopFunc func(context.Context, *engine.Step) (bool, error)

// search starts from the current state, and then restores it.
func (a *auditor) search(ctx context.Context, p plan, stop stopFunc) (engine.Stats, bool, error) {
	defer a.space.popTo(a.space.depth)
	return a.advance(ctx, p, stop)
}

// advance is search, but leaves the space where it stopped.
func (a *auditor) advance(ctx context.Context, p plan, stop stopFunc) (engine.Stats, bool, error) {
	s := engine.New(p.space, p.Options)
	var failure error
	err := s.Run(ctx, func(step *engine.Step) (stopped bool) {
		if step.Number%256 == 0 {
			a.progress(s.Progress())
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

func (a *auditor) progress(done float64) {
	if a.Answers > 0 {
		done = max(done, min(float64(a.Calls)/float64(a.Answers), 1))
	}
	if a.Progress != nil {
		a.Progress(&a.Report, done)
	}
}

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
	if a.Judged != nil {
		a.Judged(engine.Call{Question: q, Answer: exact})
	}
	call := engine.Call{Question: q, Answer: answer}
	switch {
	case exact.Undecided:
		a.Undecided++
	case answer.Possible && !exact.Possible && !a.SideConstraints:
		a.missed[q.Rule]++
		f := &Fault{Call: call}
		f.Cause, f.Flaw = WhyNone(ctx, a.Judge, q)
		a.needless = append(a.needless, f)
		a.costs.groups.add(Group{Cause: f.Cause, Answers: 1, Example: f})
	case !answer.Possible && exact.Possible:
		a.wrong = append(a.wrong, &Fault{Call: call, Counterargument: exact.Counterargument})
	}
	return answer, a.checkWitness(ctx, call, exact)
}

func (a *auditor) checkWitness(ctx context.Context, call engine.Call, exact engine.Answer) error {
	if !namesWitness(call.Answer) {
		return nil
	}
	a.Witnesses++
	if call.Misnamed == "" && slices.Equal(call.Counterargument, exact.Counterargument) {
		return nil
	}
	f, err := CheckWitness(ctx, a.Judge, call, namesOf(a.space.Space))
	if f == nil {
		return err
	}
	a.WrongWitnesses++
	if a.WrongWitness == nil {
		f.Counterargument = exact.Counterargument
		a.WrongWitness, a.witnesses = f, []*Fault{f}
	}
	return nil
}

// reviewInOrder reviews a step of the depth-first search, and reports whether to stop.
func (a *auditor) reviewInOrder(ctx context.Context, step *engine.Step) (bool, error) {
	if err := a.chargeNeedless(ctx, step); err != nil {
		return true, err
	}
	if err := a.review(ctx, step); err != nil {
		return true, err
	}
	if step.Number == a.Probe {
		return true, nil
	}
	if a.Fault == nil {
		return a.hasSeen(min(a.Answers/2, mostAnswersInOrder)), nil
	}
	return len(a.Fault.Lost) > 0 || !a.Fault.AllLost || a.hasSeen(a.Answers) || step.Number > a.Fault.Step+stepsAfterFault, nil
}

// hasSeen reports whether an audit that may sample has had more than some answers.
func (a *auditor) hasSeen(answers int) bool { return a.Answers > 0 && a.Calls+a.Moves > answers }

func (a *auditor) locate(f *Fault, step *engine.Step) {
	f.locate(a.space, step)
	if a.sampling {
		f.Step, f.Node = 0, 0
	}
}

// review keeps the worst fault so far.
func (a *auditor) review(ctx context.Context, step *engine.Step) error {
	faults := a.wrong
	for _, f := range slices.Concat(a.needless, a.witnesses) {
		a.locate(f, step)
	}
	a.wrong, a.needless, a.witnesses = nil, nil, nil
	if step.Rule == engine.P8 || step.Rule == engine.P11 {
		fault, err := Review(ctx, a.Judge, a.space, step)
		a.Moves++
		switch {
		case errors.Is(err, ErrUndecided):
			a.Undecided++
		case err != nil:
			return err
		case fault != nil:
			faults = append(faults, fault)
		}
	}
	for _, f := range faults {
		a.locate(f, step)
		if f.Fired {
			a.findLost(ctx, f, step)
		}
		if f.Harm() > a.Fault.Harm() && (!a.SideConstraints || f.Harm() == LosesSolutions) {
			a.Fault = f
		}
	}
	return nil
}
