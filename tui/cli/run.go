package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"time"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/tui/internal/kind"
	"github.com/pbsviz/pbsviz/tui/internal/kind/registry"
)

// A stopped search may still spend boundTime on its lower bound, out of reportTime for
// all that it prints or exports.
const (
	boundTime  = 100 * time.Millisecond
	reportTime = 400 * time.Millisecond
)

// replanTime limits the searches that bring a schedule close to the plan in force.
const replanTime = 10 * time.Second

// A run is one search, from its start to its end or its limit.
type run struct {
	kind.Outcome
	report        kind.Report
	label         string // among several
	started       time.Time
	elapsed       time.Duration
	cpu           time.Duration // on all cores, without a checker program
	provedOutside bool          // a side search has shown that the best schedule is optimal
	stopped       string        // why the search did not finish, if it did not
}

// A plan says what a command wants from a run. A function may be nil, and stops
// the run by returning an error.
type plan struct {
	keep     int                                 // as in engine.Options
	steps    *int                                // stop after so many
	solution func(*run, []engine.Decision) error // sees each solution, when enumerating
	step     func(*run, *engine.Step) error      // sees each step, explained
	finish   func(*run)                          // called at the end, while a checker program still runs
}

// search runs until the end, the time limit, or the end of ctx. The run is nil
// only if it could not start.
func (a *app) search(ctx context.Context, p *puzzles.Puzzle, settings puzzles.Settings, want plan) (*run, error) {
	limited, cancel := withTimeLimit(ctx, settings.TimeLimit)
	defer cancel()
	r := &run{started: time.Now()}
	r.Context = reportContext(ctx, settings.TimeLimit)
	cpuBefore := cpuTime()
	var meter *meter
	var failed, err error
	observe := func(step *engine.Step) {
		if step.Effect == engine.Solve && r.Enumerates() {
			failed = r.record(want)
		}
		if failed != nil {
			cancel()
		}
		r.provedOutside = r.provedOutside || step.Rule == engine.Bound && step.By != 0
		r.showProgress(meter, step)
	}
	_, isProgram := settings.Program()
	r.Solver, err = solver.New(p, settings, engine.Options{Keep: want.keep, Observe: observe, Calls: isProgram && want.step != nil})
	if err != nil {
		return nil, err
	}
	r.report = registry.For(p).NewReport(p, r.Name)
	// A progress line would get in the way of solutions that scroll by.
	scrolls := want.solution != nil && r.Enumerates() && isTerminal(os.Stdout)
	meter = a.newMeter(want.step == nil && !scrolls)
	defer meter.stop()

	err = r.drive(limited, want)
	r.elapsed, r.cpu = time.Since(r.started), cpuTime()-cpuBefore
	switch {
	case failed != nil:
		err = failed
	case r.Done():
		err = cmp.Or(err, r.TryChecker(limited))
	case limited.Err() != nil:
		// A checker program gets an interrupt too, so its failure is no news.
		r.stopped, err = whyStopped(ctx, settings.TimeLimit), nil
	}
	if !r.Enumerates() {
		r.Lower = r.lowerBound(boundTime)
	}
	if want.steps == nil && want.step == nil { // those are about the tree
		replanning, stop := context.WithTimeout(r.Context, replanTime)
		defer stop()
		r.Replan(replanning)
	}
	if want.finish != nil && err == nil {
		want.finish(r)
	}
	closing := r.Close()
	if err == nil && r.stopped == "" {
		err = closing
	}
	return r, err
}

// whyStopped is for work that was cut short, by the end of ctx or else by the limit.
func whyStopped(ctx context.Context, limit time.Duration) string {
	if ctx.Err() != nil {
		return "interrupted"
	}
	return fmt.Sprintf("stopped at the time limit of %v", limit)
}

// reportContext ends [reportTime] after ctx does, or after the limit.
func reportContext(ctx context.Context, limit time.Duration) context.Context {
	late, cancel := context.WithCancel(context.WithoutCancel(ctx))
	endSoon := func() { time.AfterFunc(reportTime, cancel) }
	context.AfterFunc(ctx, endSoon)
	if limit > 0 {
		time.AfterFunc(limit, endSoon)
	}
	return late
}

// withTimeLimit takes 0 for no limit.
func withTimeLimit(ctx context.Context, limit time.Duration) (context.Context, context.CancelFunc) {
	if limit == 0 {
		return context.WithCancel(ctx)
	}
	return context.WithTimeout(ctx, limit)
}

func (r *run) drive(ctx context.Context, want plan) error {
	if want.steps != nil {
		if *want.steps == 0 {
			return nil
		}
		return r.Run(ctx, func(step *engine.Step) bool { return step.Number >= *want.steps })
	}
	if want.step == nil {
		return r.Run(ctx, nil)
	}
	for {
		step, err := r.Step(ctx)
		if errors.Is(err, engine.ErrDone) {
			return nil
		}
		if err == nil {
			err = want.step(r, &step)
		}
		if err != nil {
			return err
		}
	}
}

// record handles the solution that the search stands on.
func (r *run) record(want plan) error {
	r.report.Record(r.Solver)
	if want.solution == nil {
		return nil
	}
	return want.solution(r, r.State().A)
}

func (r *run) lowerBound(limit time.Duration) int {
	ctx, cancel := context.WithTimeout(context.Background(), limit)
	defer cancel()
	return r.LowerBound(ctx)
}

// conclude reports what limits the results of some runs, and returns their exit
// status.
func (a *app) conclude(runs ...*run) (status error) {
	said := map[string]bool{"": true}
	for _, r := range runs {
		for _, warning := range []string{r.Caveat(), r.Trust()} {
			if !said[warning] {
				a.say("warning: %s", warning)
			}
			said[warning] = true
		}
		if r.stopped == "" {
			continue
		}
		status = exitStopped
		if len(runs) > 1 {
			a.say("%s: %s", r.label, r.stopped)
		} else {
			a.say("%s", r.stopped)
		}
	}
	return status
}
