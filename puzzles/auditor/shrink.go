package auditor

import (
	"context"
	"fmt"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/audit"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/solver"
)

// mostTries limits the shrinking, unless it is 0: a fault that comes by chance can be chased for ever.
func (r *run) mostTries(ctx context.Context, found *Case) int {
	if found.Fault.Other == nil {
		return 0
	}
	_, _ = r.findCause(ctx, found) // a failure comes again in the shrinking
	if found.Cause == causeChance {
		return 40
	}
	return 500
}

// shrink returns the smallest case that it finds, also with an error.
func (r *run) shrink(ctx context.Context, found *Case) (*Case, error) {
	// A large puzzle without the fault would never be finished.
	opts := audit.Options{Probe: 5000 + 2*found.Fault.Step}
	if r.result.Found == nil {
		opts.Probe = 200 + 2*found.Fault.Step + 20*found.Fault.Wasted
	}
	if found.Fault.Step == 0 {
		opts.Answers = max(3*found.trial.Calls, 2*answersEach)
	}
	mostTries := r.mostTries(ctx, found)
	cases := map[*audit.Fault]*Case{found.Fault: found}
	tried := map[string]bool{}
	_, fault, err := audit.Shrink(ctx, found.Puzzle, found.Fault, edits, func(ctx context.Context, p *puzzles.Puzzle) (*audit.Fault, error) {
		r.report(Progress{Done: 1, Shrinking: true})
		text := fileOf(p)
		if tried[text] || r.isHopeless(ctx, found.Fault, p, opts) {
			return nil, nil // which spares starting a program
		}
		if mostTries > 0 && len(tried) == mostTries {
			return nil, fmt.Errorf("after %d tries", len(tried))
		}
		tried[text] = true
		c, err := r.findLike(ctx, found.Fault, p, opts)
		if c == nil {
			return nil, err
		}
		if c.Fault.Harm() >= found.Fault.Harm() {
			cases[c.Fault] = c
		}
		return c.Fault, err
	})
	shrunk := *cases[fault]
	if err == nil && fault != found.Fault && fault.Harm() == audit.LosesSolutions && fault.Other == nil {
		// Once more: for all its lost solutions, or for a step that the explorer can go to.
		opts = audit.Options{}
		if fault.Step == 0 {
			opts.Probe = 100_000
		}
		var full *Case
		full, err = r.findLike(ctx, fault, shrunk.Puzzle, opts)
		if full != nil && full.Fault.Harm() >= fault.Harm() {
			shrunk = *full
		}
	}
	what := "A checker's fault"
	switch {
	case found.Fault.Cause == audit.WrongWitness:
		what = "A wrong witness"
	case r.result.Found == nil:
		what = `A needless "possible"`
	}
	shrunk.Puzzle = shrunk.Puzzle.Clone()
	shrunk.Puzzle.Title = what + ", shrunk from " + found.Puzzle.Name
	return &shrunk, err
}

// findLike looks in a puzzle for a fault of the same sort as another.
func (r *run) findLike(ctx context.Context, like *audit.Fault, p *puzzles.Puzzle, opts audit.Options) (*Case, error) {
	opts.Optimize = like.Call.Bound != nil
	t, err := r.try(ctx, p, opts)
	if err == nil && like.Other != nil {
		err = r.confirm(ctx, t)
	}
	f := t.faultLike(like)
	if err != nil || f == nil {
		return nil, err
	}
	return t.caseOf(f), nil
}

func (t *trial) faultLike(like *audit.Fault) *audit.Fault {
	switch f := t.Fault; {
	case like.Cause == audit.WrongWitness:
		return t.WrongWitness
	case isNeedless(like):
		for _, g := range t.Groups() {
			if g.Cause == like.Cause && g.Example.Wasted >= min(like.Wasted, 1) {
				return g.Example
			}
		}
	case f != nil && (f.Other == nil) == (like.Other == nil) && (f.Call.Bound == nil) == (like.Call.Bound == nil):
		return f
	}
	return nil
}

func isNeedless(f *audit.Fault) bool {
	return f.Call.Possible && f.Other == nil && f.Cause != audit.WrongWitness
}

// isHopeless reports whether no checker would show a fault like another in a puzzle.
func (r *run) isHopeless(ctx context.Context, like *audit.Fault, p *puzzles.Puzzle, opts audit.Options) bool {
	if _, isProgram := r.Settings.Program(); !isProgram || !isNeedless(like) {
		return like.Harm() == audit.LosesSolutions && isForced(ctx, p)
	}
	weakest := Options{Settings: r.Settings, Budget: r.Budget}
	weakest.Settings.Checker = "none"
	t, err := weakest.try(ctx, p, opts)
	return err == nil && !t.Unfinished && t.faultLike(like) == nil
}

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

// isForced reports whether a puzzle is solved without a choice, even with no due date to
// help. No checker can lose its one solution.
func isForced(ctx context.Context, p *puzzles.Puzzle) bool {
	p = p.Clone()
	problemOf(p).Relax()
	s, err := solver.New(p, puzzles.Settings{All: true}, engine.Options{})
	return err == nil && s.Run(ctx, (*engine.Step).Enters) == nil && s.Done()
}
