// Package logic solves logic puzzles.
package logic

import (
	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/audit"
	"github.com/pbsviz/pbsviz/engine/logic"
	"github.com/pbsviz/pbsviz/puzzles/internal/kind"
	"github.com/pbsviz/pbsviz/puzzles/internal/kind/explicit"
	"github.com/pbsviz/pbsviz/puzzles/internal/logicfile"
	"github.com/pbsviz/pbsviz/puzzles/internal/source"
	"github.com/pbsviz/pbsviz/puzzles/internal/tree"
)

// New returns a problem as one of this kind.
func New(p *logic.Problem) kind.Problem { return problem{p} }

type problem struct{ *logic.Problem }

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

func (problem) Resolve(kind.Options) kind.Options { return kind.Options{} }

func (p problem) NewSpace(o kind.Options) (kind.Space, error) {
	if err := explicit.CheckSize(len(p.Decisions), o); err != nil {
		return nil, err
	}
	space, err := logic.NewSpace(p.Problem)
	if err != nil {
		return nil, err
	}
	return space, nil
}

func (p problem) Exact() (engine.Checker, error) {
	space, err := logic.NewSpace(p.Problem)
	if err != nil {
		return nil, err
	}
	return space.Exact(), nil
}

func (p problem) Wrong(m kind.Mistake) (engine.Checker, error) {
	space, err := logic.NewSpace(p.Problem)
	if err != nil {
		return nil, err
	}
	return explicit.WrongChecker(space.Space, m), nil
}

func (p problem) NewJudge(budget int) (audit.Judge, error) {
	space, err := logic.NewSpace(p.Problem)
	if err != nil {
		return nil, err
	}
	return audit.NewJudge(space, budget), nil
}

func (problem) Relax() bool { return false }

func (problem) Remove([]string) {}
