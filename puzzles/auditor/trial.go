package auditor

import (
	"cmp"
	"context"
	"time"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/audit"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/internal/execchecker"
	"github.com/pbsviz/pbsviz/puzzles/solver"
)

// A trial is one audited search, with one checker from its start to its end.
type trial struct {
	audit.Report
	puzzle   *puzzles.Puzzle
	needless []*audit.Fault
	// These are what a checker of the user's own was asked, and which answers were "possible".
	questions []engine.Question
	possible  []bool
	// reasked are the questions up to the one that a fresh checker answered otherwise.
	reasked []engine.Question
	// first includes the checker's start, and slowest is among the others.
	first, slowest timedCall
}

type timedCall struct {
	engine.Call
	took time.Duration
}

// mostQuestions bounds a trial's memory. Past it, it keeps the first and the latest.
const mostQuestions = 100_000

// isOwn reports whether the checker is the user's, and not a built-in one.
func (o *Options) isOwn() bool {
	_, isProgram := o.Settings.Program()
	return isProgram || o.Checker != nil
}

// try fills in the options of [audit.Run] that depend on the puzzle. The trial is never nil.
func (o *Options) try(ctx context.Context, p *puzzles.Puzzle, opts audit.Options) (*trial, error) {
	t := &trial{puzzle: p}
	space, err := solver.NewSpace(p, o.Settings)
	if err != nil {
		return t, err
	}
	opts.Judge, err = solver.NewJudge(p, o.Budget)
	if err != nil {
		return t, err
	}
	checker, stop, err := o.open(p)
	if err != nil {
		return t, err
	}
	opts.Checker = checker
	if o.isOwn() {
		opts.Checker = t.recording(checker)
	}
	opts.Rules = o.Settings.Rules()
	opts.SideConstraints = problemOf(p.Clone()).Relax()
	t.Report, err = audit.Run(ctx, space, opts)
	t.needless = t.Needless()
	outOfStep := stop()
	if outOfStep != nil {
		// The answers belong to other questions, so a fault among them means nothing.
		t.Report, t.needless = audit.Report{}, nil
	}
	return t, cmp.Or(err, outOfStep)
}

// open starts a fresh checker.
func (o *Options) open(p *puzzles.Puzzle) (checker engine.Checker, stop func() error, err error) {
	command, isProgram := o.Settings.Program()
	switch {
	case o.Checker != nil:
		checker, err = guard(o.Checker(p.Clone()), p)
		return checker, func() error { return nil }, err
	case !isProgram:
		return solver.OpenChecker(p, o.Settings.Checker)
	}
	// The solver would hide the answers that it cannot trust.
	protocol, err := problemOf(p).Protocol()
	if err != nil {
		return nil, nil, err
	}
	return execchecker.Open(protocol, command)
}

func (t *trial) recording(checker engine.Checker) engine.Checker {
	return engine.CheckerFunc(func(ctx context.Context, q engine.Question) (engine.Answer, error) {
		begin := time.Now()
		answer, err := checker.Check(ctx, q)
		call := timedCall{engine.Call{Question: q, Answer: answer}, time.Since(begin)}
		if len(t.questions) == 0 {
			t.first = call
		} else if call.took > t.slowest.took {
			t.slowest = call
		}
		kept := min(len(t.questions), mostQuestions)
		t.questions = append(t.questions[:kept], q)
		t.possible = append(t.possible[:kept], answer.Possible)
		return answer, err
	})
}

func (t *trial) caseOf(f *audit.Fault) *Case { return &Case{Puzzle: t.puzzle, Fault: f, trial: t} }

// answersPerNode is a rough mean over the sampled paths.
func (t *trial) answersPerNode() float64 {
	return max(float64(t.Calls)/float64(t.Sample.Paths*max(t.Sample.Depth/2, 1)), 1)
}

// lines returns what a checker program reads when it is asked some questions.
func (o *Options) lines(p *puzzles.Puzzle, questions []engine.Question) []byte {
	if _, isProgram := o.Settings.Program(); !isProgram || o.Checker != nil || len(questions) == 0 {
		return nil
	}
	protocol, err := problemOf(p).Protocol()
	if err != nil {
		return nil
	}
	return protocol.Lines(questions)
}
