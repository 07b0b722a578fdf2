// Package explicit solves a problem that a Go program has built with the engine's
// package of that name. Its constraints are code, so it has no form as text.
package explicit

import (
	"errors"
	"fmt"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/audit"
	"github.com/pbsviz/pbsviz/engine/explicit"
	"github.com/pbsviz/pbsviz/puzzles/internal/kind"
	"github.com/pbsviz/pbsviz/puzzles/internal/program"
	"github.com/pbsviz/pbsviz/puzzles/internal/source"
	"github.com/pbsviz/pbsviz/puzzles/internal/tree"
)

// New returns a problem as one of this kind.
func New(p *explicit.Problem) kind.Problem {
	return problem{p, func() (*explicit.Space, error) {
		if len(p.Decisions) == 0 {
			return nil, errors.New("the problem has no decisions")
		}
		return explicit.New(*p)
	}}
}

type problem struct {
	*explicit.Problem
	Opener
}

func (problem) Kind() string { return "explicit" }

func (p problem) Size() string { return source.Count(len(p.Decisions), "decision") }

func (p problem) Validate() error {
	_, err := p.Opener()
	return err
}

func (problem) Write(*tree.Out) error {
	return errors.New("this problem is defined by Go code, so it cannot be written to a file")
}

func (problem) Protocol() (program.Protocol, error) {
	return program.Protocol{}, errors.New("this problem is defined by Go code, so it cannot be sent to a checker program; pass an engine.Checker")
}

func (p problem) Subjects() map[string][]engine.Span {
	space, err := p.Opener()
	if err != nil {
		return nil
	}
	subjects := map[string][]engine.Span{}
	for _, d := range p.Decisions {
		subjects[space.Name(d.Span())] = []engine.Span{d.Span()}
	}
	return subjects
}

// maxPlain keeps plain backtracking to 65,536 leaves.
const maxPlain = 16

// CheckSize refuses a list of decisions that is too long for the options.
func CheckSize(decisions int, o kind.Options) error {
	if o.Plain && decisions > maxPlain {
		return fmt.Errorf("plain backtracking visits every consistent set, so it is limited to %d decisions, and this puzzle has %d", maxPlain, decisions)
	}
	return nil
}

func (p problem) NewSpace(o kind.Options) (kind.Space, error) {
	if err := CheckSize(len(p.Decisions), o); err != nil {
		return nil, err
	}
	space, err := p.Opener()
	if err != nil {
		return nil, err
	}
	return space, nil
}

func (problem) Features() []kind.Feature { return nil }

// Edits remove decisions.
func (p problem) Edits() []kind.Edit {
	space, err := p.Opener()
	if err != nil {
		return nil
	}
	var changes []func(problem)
	for _, cut := range kind.Cuts(len(p.Decisions)) {
		changes = append(changes, func(c problem) {
			c.Decisions = kind.Without(c.Decisions, cut)
			c.Better = space.Better // the closure, since a removed decision may have been a link
		})
	}
	return kind.EditsOf(changes)
}

// An Opener makes a new space for a finite list of decisions. It has the methods of
// [kind.Problem] that are the same for all such lists, those of logic puzzles too.
type Opener func() (*explicit.Space, error)

// Resolve clears all options, since they are for schedules.
func (Opener) Resolve(kind.Options) kind.Options { return kind.Options{} }

// Exact returns the space's own checker.
func (open Opener) Exact() (engine.Checker, error) {
	space, err := open()
	if err != nil {
		return nil, err
	}
	return space.Exact(), nil
}

// Wrong returns a checker that makes a mistake.
func (open Opener) Wrong(m kind.Mistake) (engine.Checker, error) {
	space, err := open()
	if err != nil {
		return nil, err
	}
	return wrongChecker(space, m), nil
}

// NewJudge returns a judge that tries subsets.
func (open Opener) NewJudge(budget int) (audit.Judge, error) {
	space, err := open()
	if err != nil {
		return nil, err
	}
	return audit.NewJudge(space, budget), nil
}

// Relax finds no side constraints.
func (Opener) Relax() bool { return false }

// Remove finds no extensions.
func (Opener) Remove([]string) {}
