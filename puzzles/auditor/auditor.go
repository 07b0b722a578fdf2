// Package auditor tests a counterargument checker on puzzles. It is the library
// behind `pbsviz audit`; for a Go test, package checkertest is shorter.
//
// [Puzzle] audits one puzzle and [Random] many. Both search for all preferred
// solutions, with no bound and with the due dates left out, so that every "none"
// must hold by itself. After a fault they shrink the puzzle while the fault stays.
package auditor

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/audit"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/internal/kind"
	"github.com/pbsviz/pbsviz/puzzles/internal/kind/registry"
	"github.com/pbsviz/pbsviz/puzzles/solver"
)

// Options configure an audit. The zero value audits the default checker under all rules.
type Options struct {
	// Settings give the rules, the selection and the checker. The rest is ignored. A
	// checker program is started once for each puzzle.
	Settings puzzles.Settings
	// Checker, if not nil, replaces that of Settings. It is called once for each
	// puzzle. A panic or a hang in what it returns becomes an error.
	Checker func(*puzzles.Puzzle) engine.Checker
	// Budget limits the exact checker's work on one question; 0 means its default.
	Budget int
	// Progress, if not nil, is called often.
	Progress func(Progress)
}

// Progress says how far an audit is.
type Progress struct {
	Done      float64 // an estimate, from 0 to 1
	Puzzles   int     // finished
	Calls     int
	Shrinking bool
}

// A Result is the outcome of an audit.
type Result struct {
	audit.Report
	Puzzles int // how many were begun
	// Settings repeat the search in which a fault was found.
	Settings puzzles.Settings
	// Found is the puzzle with Report.Fault, and Shrunk the smallest that was made of
	// it. Both are nil unless the checker is unsound.
	Found, Shrunk *Case
	// ShrinkErr is what cut the shrinking short, if anything did.
	ShrinkErr error
}

// Puzzle audits a checker on one puzzle. If ctx ends first, that is no error: the
// result is unfinished.
func Puzzle(ctx context.Context, p *puzzles.Puzzle, opts Options) (Result, error) {
	if err := p.Validate(); err != nil {
		return Result{}, err
	}
	return run(ctx, 1, func() (*puzzles.Puzzle, error) { return p, nil }, opts)
}

// puzzlesAfterFault is how many more puzzles are tried after a fault that loses no solution,
// in the hope of one that does.
const puzzlesAfterFault = 50

func run(ctx context.Context, n int, next func() (*puzzles.Puzzle, error), opts Options) (Result, error) {
	s := opts.Settings
	opts.Settings = puzzles.Settings{Algorithm: s.Algorithm, Without: s.Without, Select: s.Select, Checker: s.Checker, All: true}
	if opts.Settings.Rules() == engine.PBS1 {
		return Result{}, errors.New("there is nothing to audit: P6 to P11 are all turned off")
	}
	if opts.Progress == nil {
		opts.Progress = func(Progress) {}
	}
	result := Result{Settings: opts.Settings}
	for last := n; result.Puzzles < last && result.Fault.Harm() < audit.LosesSolutions && !result.Unfinished; {
		p, err := next()
		if err != nil {
			return result, err
		}
		p = relaxed(p)
		finished := result.Puzzles
		progress := func(r *audit.Report, done float64) {
			opts.Progress(Progress{Done: (float64(finished) + done) / float64(n), Puzzles: finished, Calls: result.Calls + r.Calls})
		}
		progress(&audit.Report{}, 0)
		report, err := opts.audit(ctx, p, 0, progress)
		if err != nil && ctx.Err() == nil {
			return result, withPuzzle(err, p, n > 1 && report.Nodes > 0)
		}
		if report.Fault.Harm() > result.Fault.Harm() {
			result.Found, last = &Case{p, report.Fault}, min(last, result.Puzzles+1+puzzlesAfterFault)
		}
		result.Add(report)
		result.Puzzles, result.Unfinished = finished+1, result.Unfinished || err != nil
	}
	if result.Found != nil {
		result.Shrunk, result.ShrinkErr = opts.shrink(ctx, result.Found, func() {
			opts.Progress(Progress{Done: 1, Puzzles: result.Puzzles, Calls: result.Calls, Shrinking: true})
		})
	}
	return result, nil
}

// withPuzzle adds a puzzle that the user has not seen to the error it caused.
func withPuzzle(err error, p *puzzles.Puzzle, unseen bool) error {
	if !unseen {
		return err
	}
	return fmt.Errorf("%w\n  the puzzle:\n%s", err, indent(fileOf(p), "    "))
}

// relaxed returns the puzzle without due dates, and without what is said about it.
func relaxed(p *puzzles.Puzzle) *puzzles.Puzzle {
	p = p.Clone()
	p.About = ""
	p.Settings, p.Notes = nil, nil
	problemOf(p).Relax()
	return p
}

func problemOf(p *puzzles.Puzzle) kind.Problem { return registry.Of(p.Schedule, p.Logic, p.Explicit) }

// edits lists the ways to simplify a puzzle.
func edits(p *puzzles.Puzzle) (all []audit.Edit[*puzzles.Puzzle]) {
	for _, edit := range problemOf(p).Edits() {
		all = append(all, func() (*puzzles.Puzzle, bool) {
			c := p.Clone()
			edit(problemOf(c))
			return c, c.Validate() == nil
		})
	}
	return all
}

// audit is [audit.Run] on a relaxed puzzle.
func (o *Options) audit(ctx context.Context, p *puzzles.Puzzle, probe int, progress func(*audit.Report, float64)) (audit.Report, error) {
	space, err := solver.NewSpace(p, o.Settings)
	if err != nil {
		return audit.Report{}, err
	}
	judge, err := solver.NewJudge(p, o.Budget)
	if err != nil {
		return audit.Report{}, err
	}
	checker, stop, err := o.open(p, space)
	if err != nil {
		return audit.Report{}, err
	}
	report, err := audit.Run(ctx, space, audit.Options{Rules: o.Settings.Rules(), Checker: checker, Judge: judge, Probe: probe, Progress: progress})
	if outOfStep := stop(); outOfStep != nil {
		// The answers belong to other questions, so a fault among them means nothing.
		report.Fault, err = nil, cmp.Or(err, outOfStep)
	}
	return report, err
}

func (o *Options) open(p *puzzles.Puzzle, names engine.Narrator) (engine.Checker, func() error, error) {
	if o.Checker == nil {
		return solver.OpenChecker(p, o.Settings.Checker)
	}
	checker, err := guard(o.Checker(p.Clone()), names)
	return checker, func() error { return nil }, err
}

func (o *Options) shrink(ctx context.Context, found *Case, tick func()) (*Case, error) {
	// A large puzzle without the fault would never be finished.
	probe, tried := 5000+2*found.Fault.Step, map[string]bool{}
	p, fault, err := audit.Shrink(ctx, found.Puzzle, found.Fault, edits, func(ctx context.Context, p *puzzles.Puzzle) (*audit.Fault, error) {
		tick()
		text := fileOf(p)
		if tried[text] || found.Fault.Harm() == audit.LosesSolutions && isForced(ctx, p) {
			return nil, nil // which spares starting a program
		}
		tried[text] = text != ""
		report, err := o.audit(ctx, p, probe, nil)
		return report.Fault, err
	})
	if err == nil && p != found.Puzzle {
		var full audit.Report // with all its lost solutions
		full, err = o.audit(ctx, p, 0, nil)
		if err == nil && full.Fault != nil {
			fault = full.Fault
		}
	}
	p = p.Clone()
	p.Title = "A checker's fault, shrunk from " + found.Puzzle.Name
	return &Case{p, fault}, err
}

// isForced reports whether a puzzle is solved without a choice. No checker can lose
// its one solution.
func isForced(ctx context.Context, p *puzzles.Puzzle) bool {
	s, err := solver.New(p, puzzles.Settings{All: true}, engine.Options{})
	return err == nil && s.Run(ctx, (*engine.Step).Enters) == nil && s.Done()
}
