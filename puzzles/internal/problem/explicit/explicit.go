// Package explicit solves a problem that a Go program has built with the engine's
// package of that name. Its constraints are code, so it has no form as text.
package explicit

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/audit"
	"github.com/pbsviz/pbsviz/engine/explicit"
	"github.com/pbsviz/pbsviz/puzzles/internal/execchecker"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/yamljson"
	"github.com/pbsviz/pbsviz/puzzles/internal/problem"
)

// New returns a problem as one of this kind.
func New(p *explicit.Problem) problem.Problem {
	return instance{p, func() (*explicit.Space, error) {
		if len(p.Decisions) == 0 {
			return nil, errors.New("the problem has no decisions")
		}
		return explicit.New(*p)
	}}
}

type instance struct {
	*explicit.Problem
	Opener
}

func (instance) Kind() string { return "explicit" }

func (p instance) Size() string { return source.Count(len(p.Decisions), "decision") }

func (p instance) Validate() error {
	_, err := p.Opener()
	return err
}

func (instance) Write(*yamljson.Out) error {
	return errors.New("this problem is defined by Go code, so it cannot be written to a file")
}

// Describe lists the decisions of a valid problem, and the preferences from which the others follow.
func Describe(p *explicit.Problem) string {
	space, _ := explicit.New(*p)
	var names []string
	var order strings.Builder
	for _, d := range p.Decisions {
		names = append(names, space.Name(d.Span()))
		for _, worse := range p.Decisions {
			between := func(e engine.Decision) bool { return space.Better(d, e) && space.Better(e, worse) }
			if space.Better(d, worse) && !slices.ContainsFunc(p.Decisions, between) {
				fmt.Fprintf(&order, "%s ≺ %s\n", space.Name(d.Span()), space.Name(worse.Span()))
			}
		}
	}
	return "decisions: " + strings.Join(names, ", ") + "\n" + order.String()
}

func (instance) Protocol() (execchecker.Protocol, error) {
	return execchecker.Protocol{}, errors.New("this problem is defined by Go code, so it cannot be sent to a checker program; pass an engine.Checker")
}

func (p instance) Subjects() map[string][]engine.Span {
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
func CheckSize(decisions int, o problem.Options) error {
	if o.Plain && decisions > maxPlain {
		return fmt.Errorf("plain backtracking visits every consistent set, so it is limited to %d decisions, and this puzzle has %d", maxPlain, decisions)
	}
	return nil
}

func (p instance) NewSpace(o problem.Options) (problem.Space, error) {
	if err := CheckSize(len(p.Decisions), o); err != nil {
		return nil, err
	}
	space, err := p.Opener()
	if err != nil {
		return nil, err
	}
	if p.Objective != nil {
		return explicit.Bounded{Space: space}, nil
	}
	return space, nil
}

func (instance) Features() []problem.Feature { return nil }

// Edits remove decisions.
func (p instance) Edits() []problem.Edit {
	space, err := p.Opener()
	if err != nil {
		return nil
	}
	var changes []func(instance)
	for _, cut := range problem.Cuts(len(p.Decisions)) {
		changes = append(changes, func(c instance) {
			c.Decisions = problem.Without(c.Decisions, cut)
			c.Better = space.Better // the closure, since a removed decision may have been a link
		})
	}
	return problem.EditsOf(changes)
}

// An Opener makes a new space for a finite list of decisions. It has the methods of
// [problem.Problem] that are the same for all such lists, those of logic puzzles too.
type Opener func() (*explicit.Space, error)

// Resolve clears all options, since they are for schedules.
func (Opener) Resolve(problem.Options) problem.Options { return problem.Options{} }

// Exact returns the space's own checker.
func (open Opener) Exact() (engine.Checker, error) {
	space, err := open()
	if err != nil {
		return nil, err
	}
	return space.Exact(), nil
}

// Wrong returns a checker that makes a mistake.
func (open Opener) Wrong(m problem.Mistake) (engine.Checker, error) {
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
