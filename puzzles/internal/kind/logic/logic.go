// Package logic solves logic puzzles.
package logic

import (
	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/explicit"
	"github.com/pbsviz/pbsviz/engine/logic"
	"github.com/pbsviz/pbsviz/puzzles/internal/kind"
	explicitkind "github.com/pbsviz/pbsviz/puzzles/internal/kind/explicit"
	"github.com/pbsviz/pbsviz/puzzles/internal/logicfile"
	"github.com/pbsviz/pbsviz/puzzles/internal/source"
	"github.com/pbsviz/pbsviz/puzzles/internal/tree"
)

// New returns a problem as one of this kind.
func New(p *logic.Problem) kind.Problem {
	return problem{p, func() (*explicit.Space, error) {
		space, err := logic.NewSpace(p)
		if err != nil {
			return nil, err
		}
		return space.Space, nil
	}}
}

type problem struct {
	*logic.Problem
	explicitkind.Opener
}

func (problem) Kind() string { return "logic" }

func (p problem) Size() string {
	return source.Count(len(p.Decisions), "decision") + ", " + source.Count(len(p.Facts), "fact")
}

func (p problem) Write(root *tree.Out) error {
	logicfile.Write(root, p.Problem)
	return nil
}

func (p problem) Subjects() map[string][]engine.Span {
	subjects := map[string][]engine.Span{}
	for i, d := range p.Decisions {
		subjects[d.Name] = []engine.Span{{Family: engine.Family(i)}}
	}
	return subjects
}

func (p problem) NewSpace(o kind.Options) (kind.Space, error) {
	if err := explicitkind.CheckSize(len(p.Decisions), o); err != nil {
		return nil, err
	}
	space, err := logic.NewSpace(p.Problem)
	if err != nil {
		return nil, err
	}
	return space, nil
}
