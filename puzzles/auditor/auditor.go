// Package auditor tests a counterargument checker on puzzles. It is the library
// behind `pbsviz audit`; for a Go test, package checkertest is shorter.
//
// [Puzzle] audits one puzzle, [Puzzles] several and [Random] many. They search for all
// preferred solutions, with no bound and with the due dates left out, so that every
// "none" must hold by itself. A checker of your own is then run with the due dates, and
// for the optimum. There a "none" is a fault only if it loses a solution that meets them,
// and beats the bound.
//
// An answer that differs from the exact one is put to a fresh checker too, which tells
// state and chance from a mistake in reasoning. The puzzle with the worst fault is shrunk
// while that stays. Without a fault, an example of each [Finding] is.
package auditor

import (
	"context"
	"errors"
	"fmt"
	"time"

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
	// ShrinkTime is for all shrinking, and turns that off if it is negative. With 0 it is
	// what the audit itself took, but at least a second, or for a fault a minute.
	ShrinkTime time.Duration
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
	// Costliest is the needless "possible" that costs the most nodes, and CostliestShrunk
	// the example of its cause. Both are nil if there is none, or a fault.
	Costliest, CostliestShrunk *Case
	// ShrinkErr is what cut the shrinking short, if anything did.
	ShrinkErr error
	// Untested says that the puzzles were drawn for their breaks, and these were left out.
	Untested bool
	// Details is never nil in a result of this package.
	*Details
}

// Verdict is that of the report, but inconclusive if the result is Untested and has no fault.
func (r *Result) Verdict() audit.Verdict {
	if r.Untested && r.Fault == nil {
		return audit.Inconclusive
	}
	return r.Report.Verdict()
}

// Details are the lists of a [Result]. They stand apart so that results can be compared.
type Details struct {
	// Lines is input on which a checker program repeats the fault, the needless "possible"
	// or the failure that the audit returns: the puzzle and some questions.
	Lines []byte
	// Failed is the puzzle on which the checker failed, as it was given to the checker.
	Failed *puzzles.Puzzle
	// Findings has the wrong witnesses first, and then the costliest cause. It is empty after a fault.
	Findings []Finding
	// Slowest is nil unless a checker of your own has given a slow answer.
	Slowest *SlowAnswer

	// Covered counts the puzzles in which a feature has decided an answer: a checker that
	// overlooked it would have said "none" wrongly.
	Covered []Coverage
	// Sampled lists the puzzles whose trees were too large to search.
	Sampled []Sampled
	// LeftOut names what was taken out of the puzzles, such as "breaks", because the
	// checker program does not say that it knows it.
	LeftOut []string
}

// Coverage is the number of puzzles in which a feature has decided an answer.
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
	examples  map[audit.Cause]*Case
	startup   time.Duration // see keepSlowest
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
	result, begin := &r.result, time.Now()
	result.Settings, result.Details = r.Settings, &Details{}
	r.examples = map[audit.Cause]*Case{}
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
	r.explain(ctx, time.Since(begin))
	return *result, nil
}

func (r *run) hasEnough() bool {
	return r.result.Fault.Harm() == audit.LosesSolutions || r.result.Verdict() == audit.Inconsistent
}

// withPuzzle says which puzzle an error comes from, if the user cannot know.
func (r *run) withPuzzle(err error, p *puzzles.Puzzle, n int) error {
	switch {
	case r.random && r.result.Failed != nil:
		return fmt.Errorf("%w\n  the puzzle:\n%s", err, indent(fileOf(r.result.Failed), "    "))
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

	e := &evidence{seen: map[evidenceKey]bool{}}
	opts := audit.Options{Answers: r.Answers, Optimize: r.isOwn() && !hasSideConstraints, Judged: e.add, Progress: progress}
	t, err := r.searchOrSample(ctx, relaxed, opts)
	if unknown, ok := errors.AsType[*execchecker.UnknownError](err); ok {
		r.result.LeftOut = append(r.result.LeftOut, unknown.Extensions...)
		return r.add(ctx, p, n)
	}
	err = r.record(ctx, t, err)
	if err == nil && t.Fault == nil && hasSideConstraints && r.isOwn() {
		opts.Optimize = true
		t, err = r.try(ctx, p, opts)
		t.Nodes, t.Sample = 0, audit.Sample{} // the trees that are counted are those without
		t.ExactNodes = 0
		err = r.record(ctx, t, err)
	}
	r.cover(ctx, t.puzzle, e)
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
func (r *run) searchOrSample(ctx context.Context, p *puzzles.Puzzle, opts audit.Options) (*trial, error) {
	t, err := r.try(ctx, p, opts)
	most := wholeTrees * r.Answers
	if err != nil || r.random || t.Fault != nil || t.Sample.Paths == 0 || t.Sample.Size*t.answersPerNode() > float64(most) {
		return t, err
	}
	limited, cancel := context.WithCancel(ctx)
	defer cancel()
	whole, err := r.try(limited, p, audit.Options{Optimize: opts.Optimize, Judged: opts.Judged, Progress: func(report *audit.Report, done float64) {
		opts.Progress(report, done)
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
		if len(t.questions) > 0 {
			result.Failed, result.Lines = t.puzzle, r.lines(t.puzzle, t.questions)
		}
		return err
	}
	result.Add(t.Report)
	r.keepExamples(t)
	r.keepSlowest(t)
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

func problemOf(p *puzzles.Puzzle) problem.Problem {
	return registry.Of(p.Schedule, p.Logic, p.Explicit)
}
