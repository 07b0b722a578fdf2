// Package logic solves logic puzzles.
package logic

import (
	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/explicit"
	"github.com/pbsviz/pbsviz/engine/logic"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/logicfile"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/yamljson"
	"github.com/pbsviz/pbsviz/puzzles/internal/problem"
	explicitkind "github.com/pbsviz/pbsviz/puzzles/internal/problem/explicit"
)

// New returns a problem as one of this kind.
func New(p *logic.Problem) problem.Problem {
	return instance{p, func() (*explicit.Space, error) {
		space, err := logic.NewSpace(p)
		if err != nil {
			return nil, err
		}
		return space.Space, nil
	}}
}

type instance struct {
	*logic.Problem
	explicitkind.Opener
}

func (instance) Kind() string { return "logic" }

func (p instance) Size() string {
	return source.Count(len(p.Decisions), "decision") + ", " + source.Count(len(p.Facts), "fact")
}

func (p instance) Write(root *yamljson.Out) error {
	logicfile.Write(root, p.Problem)
	return nil
}

func (p instance) Subjects() map[string][]engine.Span {
	subjects := map[string][]engine.Span{}
	for i, d := range p.Decisions {
		subjects[d.Name] = []engine.Span{{Family: engine.Family(i)}}
	}
	return subjects
}

func (p instance) NewSpace(o problem.Options) (problem.Space, error) {
	if err := explicitkind.CheckSize(len(p.Decisions), o); err != nil {
		return nil, err
	}
	space, err := logic.NewSpace(p.Problem)
	if err != nil {
		return nil, err
	}
	return space, nil
}
