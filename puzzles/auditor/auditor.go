// Package auditor tests a counterargument checker on puzzles. It is the library
// behind `pbsviz audit`; for a Go test, package checkertest is shorter.
//
// [Puzzle] audits one puzzle, [Puzzles] several and [Random] many. They search for all
// preferred solutions, with no bound and with the due dates left out, so that every
// "none" must hold by itself. A checker of your own is then run once more with the due
// dates, where a "none" is a fault only if it loses a solution that meets them.
//
// An answer that differs from the exact one is put to a fresh checker too, which tells
// state and chance from a mistake in reasoning. The puzzle with the worst fault, or else
// with the costliest needless "possible", is shrunk while that stays.
package auditor

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/audit"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/internal/execchecker"
	"github.com/pbsviz/pbsviz/puzzles/internal/problem"
	"github.com/pbsviz/pbsviz/puzzles/internal/problem/registry"
)

// Options configure an audit. The zero value audits the default checker under all rules.
type Options struct {
	// Settings give the rules, the selection and the checker. The rest is ignored. A
	// checker program is started anew for each search.
	Settings puzzles.Settings
	// Checker, if not nil, replaces that of Settings. It is called anew for each
	// search. A panic or a hang in what it returns becomes an error.
	Checker func(*puzzles.Puzzle) engine.Checker
	// Budget limits the exact checker's work on one question; 0 means its default.
	Budget int
	// Answers is about how many answers a large tree is sampled with. With 0, a puzzle
	// that is given is searched whole, and a random one gets a default.
	Answers int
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
	// it. Both are nil unless the checker is unsound or inconsistent.
	Found, Shrunk *Case
	// Costliest and CostliestShrunk are the same for the needless "possible" that costs
	// the most nodes. Both are nil if there is none, or a fault.
	Costliest, CostliestShrunk *Case
	// ShrinkErr is what cut the shrinking short, if anything did.
	ShrinkErr error
	// Details is never nil in a result of this package.
	*Details
}

// Details are the lists of a [Result]. They stand apart so that results can be compared.
type Details struct {
	// Lines is input on which a checker program repeats the fault, the needless "possible"
	// or the failure that the audit returns: the puzzle and some questions.
	Lines []byte

	// Covered counts the puzzles with each feature that a checker could get wrong.
	Covered []Coverage
	// Sampled lists the puzzles whose trees were too large to search.
	Sampled []Sampled
	// LeftOut names what was taken out of the puzzles, such as "breaks", because the
	// checker program does not say that it knows it.
	LeftOut []string
}

// Coverage is the number of puzzles that have a feature.
type Coverage struct {
	Feature string
	Puzzles int
}

// Sampled says how much was seen of one puzzle's tree.
type Sampled struct {
	Puzzle string // its name
	audit.Sample
}

// Puzzle audits a checker on one puzzle. If ctx ends first, that is no error: the
// result is unfinished.
func Puzzle(ctx context.Context, p *puzzles.Puzzle, opts Options) (Result, error) {
	return Puzzles(ctx, []*puzzles.Puzzle{p}, opts)
}

// Puzzles is [Puzzle] for several. It stops where [Random] would.
func Puzzles(ctx context.Context, list []*puzzles.Puzzle, opts Options) (Result, error) {
	r := run{Options: opts}
	return r.all(ctx, len(list), func(i int) *puzzles.Puzzle { return list[i] })
}

// A run is an audit under way.
type run struct {
	Options
	result Result
	random bool // the user has not seen the puzzles
	// confirmed counts the puzzles whose needless answers a fresh checker has repeated.
	confirmed int
}

// puzzlesAfterFault is how many more puzzles are tried after a fault that loses no
// solution, in the hope of one that does.
const puzzlesAfterFault = 50

func (r *run) all(ctx context.Context, n int, puzzle func(int) *puzzles.Puzzle) (Result, error) {
	s := r.Settings
	r.Settings = puzzles.Settings{Algorithm: s.Algorithm, Without: s.Without, Select: s.Select, Checker: s.Checker, All: true}
	if r.Settings.Rules()&engine.Full == 0 {
		return Result{Details: &Details{}}, errors.New("there is nothing to audit: P6 to P11 are all turned off")
	}
	result := &r.result
	result.Settings, result.Details = r.Settings, &Details{}
	for last := n; result.Puzzles < last && !r.hasEnough(); result.Puzzles++ {
		p, before := puzzle(result.Puzzles), result.Found
		err := r.add(ctx, p, n)
		if err != nil && ctx.Err() == nil {
			return *result, r.withPuzzle(err, p, n)
		}
		if err != nil {
			result.Unfinished = true
			last = 0
		}
		if result.Found != before {
			last = min(last, result.Puzzles+1+puzzlesAfterFault)
		}
	}
	r.explain(ctx)
	return *result, nil
}

func (r *run) hasEnough() bool {
	return r.result.Fault.Harm() == audit.LosesSolutions || r.result.Verdict() == audit.Inconsistent
}

// withPuzzle says which puzzle an error comes from, if the user cannot know.
func (r *run) withPuzzle(err error, p *puzzles.Puzzle, n int) error {
	switch {
	case r.random && r.result.Lines != nil || r.random && r.Checker != nil:
		return fmt.Errorf("%w\n  the puzzle:\n%s", err, indent(fileOf(p), "    "))
	case !r.random && n > 1:
		return fmt.Errorf("%s: %w", p.Name, err)
	default:
		return err
	}
}

// add audits one of n puzzles, and adds what it finds to the result.
func (r *run) add(ctx context.Context, p *puzzles.Puzzle, n int) error {
	if err := p.Validate(); err != nil {
		return err
	}
	progress := func(report *audit.Report, done float64) {
		r.report(Progress{Done: (float64(r.result.Puzzles) + done) / float64(n), Calls: report.Calls})
	}
	progress(&audit.Report{}, 0)
	p = p.Clone()
	p.About = ""
	p.Settings, p.Notes = nil, nil
	problemOf(p).Remove(r.result.LeftOut)
	relaxed := p.Clone()
	hasSideConstraints := problemOf(relaxed).Relax()

	t, err := r.searchOrSample(ctx, relaxed, progress)
	if unknown, ok := errors.AsType[*execchecker.UnknownError](err); ok {
		r.result.LeftOut = append(r.result.LeftOut, unknown.Extensions...)
		return r.add(ctx, p, n)
	}
	err = r.record(ctx, t, err)
	if err == nil && t.Fault == nil && hasSideConstraints && r.isOwn() {
		t, err = r.try(ctx, p, audit.Options{Answers: r.Answers, Progress: progress})
		t.Nodes, t.Sample = 0, audit.Sample{} // the trees that are counted are those without
		t.ExactNodes = 0
		err = r.record(ctx, t, err)
	}
	r.cover(t.puzzle)
	return err
}

func (r *run) report(at Progress) {
	if r.Progress != nil {
		at.Puzzles = r.result.Puzzles
		at.Calls += r.result.Calls
		r.Progress(at)
	}
}

// wholeTrees is how many times its answers a given puzzle may take, to be searched whole.
const wholeTrees = 4

// searchOrSample samples first, so that a time limit finds more seen than one corner of the tree.
func (r *run) searchOrSample(ctx context.Context, p *puzzles.Puzzle, progress func(*audit.Report, float64)) (*trial, error) {
	t, err := r.try(ctx, p, audit.Options{Answers: r.Answers, Progress: progress})
	most := wholeTrees * r.Answers
	if err != nil || r.random || t.Fault != nil || t.Sample.Paths == 0 || t.Sample.Size*t.answersPerNode() > float64(most) {
		return t, err
	}
	limited, cancel := context.WithCancel(ctx)
	defer cancel()
	whole, err := r.try(limited, p, audit.Options{Progress: func(report *audit.Report, done float64) {
		progress(report, done)
		if report.Calls > most {
			cancel() // the estimate was too low
		}
	}})
	if limited.Err() != nil && whole.Fault == nil {
		t.Sample.Size = max(t.Sample.Size, float64(whole.Nodes))
		return t, nil
	}
	return whole, err
}

// record adds a trial to the result, and returns its error or that of a fresh checker.
func (r *run) record(ctx context.Context, t *trial, err error) error {
	// A process for each puzzle would double the time, so only the first ones get it.
	const mostConfirmed = 25
	result := &r.result
	if err == nil && (t.Fault != nil || len(t.needless) > 0 && r.confirmed < mostConfirmed) {
		r.confirmed++
		err = r.confirm(ctx, t)
	}
	if err != nil && ctx.Err() == nil {
		result.Lines = r.lines(t.puzzle, t.questions)
		return err
	}
	result.Add(t.Report)
	if t.Fault != nil && (t.Fault == result.Fault || t.Fault.Other != nil) {
		result.Fault, result.Found = t.Fault, t.caseOf(t.Fault)
	}
	if len(t.needless) > 0 && (result.Costliest == nil || t.needless[0].Wasted > result.Costliest.Fault.Wasted) {
		result.Costliest = t.caseOf(t.needless[0])
	}
	if t.Sample.Paths > 0 {
		result.Sampled = append(result.Sampled, Sampled{t.puzzle.Name, t.Sample})
	}
	return err
}

func (r *run) cover(p *puzzles.Puzzle) {
	covered := r.result.Covered
	for _, f := range problemOf(p).Features() {
		i := slices.IndexFunc(covered, func(c Coverage) bool { return c.Feature == f.Name })
		if i < 0 {
			i = len(covered)
			covered = append(covered, Coverage{Feature: f.Name})
		}
		if f.Present {
			covered[i].Puzzles++
		}
	}
	r.result.Covered = covered
}

// explain shrinks and diagnoses the one finding that the result reports.
func (r *run) explain(ctx context.Context) {
	result := &r.result
	found := cmp.Or(result.Found, result.Costliest)
	if found == nil {
		return
	}
	shrunk, err := r.shrink(ctx, found, r.mostTries(ctx, found))
	lines, errDiagnosis := r.diagnose(ctx, shrunk)
	result.Lines, result.ShrinkErr = lines, cmp.Or(err, errDiagnosis)
	if result.Found == nil && shrunk.Fault.Other == nil {
		result.CostliestShrunk = shrunk
		return
	}
	if shrunk.Fault.Other != nil && found.Fault.Other == nil {
		found = shrunk // the only one that is known to be inconsistent
	}
	result.Fault = found.Fault
	result.Found, result.Shrunk = found, shrunk
	result.Costliest = nil
}

func problemOf(p *puzzles.Puzzle) problem.Problem {
	return registry.Of(p.Schedule, p.Logic, p.Explicit)
}
