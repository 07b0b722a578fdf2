// Package explicit solves a problem that a Go program has built with the engine's
// package of that name. Its constraints are code, so it has no form as text.
package explicit

import (
	"errors"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/audit"
	"github.com/pbsviz/pbsviz/engine/explicit"
	"github.com/pbsviz/pbsviz/puzzles/internal/kind"
	"github.com/pbsviz/pbsviz/puzzles/internal/program"
	"github.com/pbsviz/pbsviz/puzzles/internal/source"
	"github.com/pbsviz/pbsviz/puzzles/internal/tree"
)

// Problem is a [kind.Problem].
type Problem struct{ *explicit.Problem }

func (Problem) Kind() string { return "explicit" }

func (p Problem) Size() string { return source.Count(len(p.Decisions), "decision") }

func (p Problem) Validate() error {
	_, err := p.space()
	return err
}

func (p Problem) space() (*explicit.Space, error) {
	if len(p.Decisions) == 0 {
		return nil, errors.New("the problem has no decisions")
	}
	return explicit.New(*p.Problem)
}

func (Problem) Write(*tree.Out) error {
	return errors.New("this problem is defined by Go code, so it cannot be written to a file")
}

func (Problem) Protocol() (program.Protocol, error) {
	return program.Protocol{}, errors.New("this problem is defined by Go code, so it cannot be sent to a checker program; pass an engine.Checker")
}

func (p Problem) Subjects() map[string][]engine.Span {
	space, err := p.space()
	if err != nil {
		return nil
	}
	subjects := map[string][]engine.Span{}
	for _, d := range p.Decisions {
		subjects[space.Name(d.Span())] = []engine.Span{d.Span()}
	}
	return subjects
}

func (Problem) Resolve(kind.Options) kind.Options { return kind.Options{} }

func (p Problem) NewSpace(kind.Options) (kind.Space, error) {
	space, err := p.space()
	if err != nil {
		return nil, err
	}
	return space, nil
}

func (p Problem) Exact() (engine.Checker, error) {
	space, err := p.space()
	if err != nil {
		return nil, err
	}
	return space.Exact(), nil
}

func (p Problem) Wrong(m kind.Mistake) (engine.Checker, error) {
	space, err := p.space()
	if err != nil {
		return nil, err
	}
	return WrongChecker(space, m), nil
}

func (p Problem) NewJudge(budget int) (audit.Judge, error) {
	space, err := p.space()
	if err != nil {
		return nil, err
	}
	return audit.NewJudge(space, budget), nil
}

func (Problem) Relax() {}

// Edits remove decisions.
func (p Problem) Edits() []kind.Edit {
	space, err := p.space()
	if err != nil {
		return nil
	}
	var changes []func(Problem)
	for _, cut := range kind.Cuts(len(p.Decisions)) {
		changes = append(changes, func(c Problem) {
			c.Decisions = kind.Without(c.Decisions, cut)
			c.Better = space.Better // the closure, since a removed decision may have been a link
		})
	}
	return kind.EditsOf(changes)
}
