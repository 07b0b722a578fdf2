package auditor

import (
	"context"
	"fmt"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/audit"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/solver"
)

// mostTries limits the shrinking, unless it is 0. An audit that passes should be quick, and
// a fault that comes by chance can be chased for ever.
func (r *run) mostTries(ctx context.Context, found *Case) int {
	if r.result.Found == nil {
		return 300
	}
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
func (r *run) shrink(ctx context.Context, found *Case, mostTries int) (*Case, error) {
	// A large puzzle without the fault would never be finished.
	opts := audit.Options{Probe: 5000 + 2*found.Fault.Step}
	if found.Fault.Step == 0 {
		opts.Answers = max(3*found.trial.Calls, 2*answersEach)
	}
	cases := map[*audit.Fault]*Case{found.Fault: found}
	tried := map[string]bool{}
	_, fault, err := audit.Shrink(ctx, found.Puzzle, found.Fault, edits, func(ctx context.Context, p *puzzles.Puzzle) (*audit.Fault, error) {
		r.report(Progress{Done: 1, Shrinking: true})
		text := fileOf(p)
		if tried[text] || found.Fault.Harm() == audit.LosesSolutions && isForced(ctx, p) {
			return nil, nil // which spares starting a program
		}
		if mostTries > 0 && len(tried) == mostTries {
			return nil, fmt.Errorf("after %d tries", len(tried))
		}
		tried[text] = text != ""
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
	if r.result.Found == nil {
		what = `A needless "possible"`
	}
	shrunk.Puzzle = shrunk.Puzzle.Clone()
	shrunk.Puzzle.Title = what + ", shrunk from " + found.Puzzle.Name
	return &shrunk, err
}

// findLike looks in a puzzle for a fault of the same sort as another.
func (r *run) findLike(ctx context.Context, like *audit.Fault, p *puzzles.Puzzle, opts audit.Options) (*Case, error) {
	t, err := r.try(ctx, p, opts)
	if err == nil && like.Other != nil {
		err = r.confirm(ctx, t)
	}
	switch {
	case err != nil:
		return nil, err
	case like.Call.Possible && like.Other == nil:
		for _, f := range t.needless {
			if f.Call.Rule == like.Call.Rule && f.Wasted >= min(like.Wasted, 1) {
				return t.caseOf(f), nil
			}
		}
	case t.Fault != nil && (t.Fault.Other == nil) == (like.Other == nil):
		return t.caseOf(t.Fault), nil
	}
	return nil, nil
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
