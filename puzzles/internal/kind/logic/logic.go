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

// Problem is a [kind.Problem].
type Problem struct{ *logic.Problem }

func (Problem) Kind() string { return "logic" }

func (p Problem) Size() string {
	return source.Count(len(p.Decisions), "decision") + ", " + source.Count(len(p.Facts), "fact")
}

func (p Problem) Write(root *tree.Out) error {
	logicfile.Write(root, p.Problem)
	return nil
}

func (p Problem) Subjects() map[string][]engine.Span {
	subjects := map[string][]engine.Span{}
	for i, d := range p.Decisions {
		subjects[d.Name] = []engine.Span{{Family: engine.Family(i)}}
	}
	return subjects
}

func (Problem) Resolve(kind.Options) kind.Options { return kind.Options{} }

func (p Problem) NewSpace(kind.Options) (kind.Space, error) {
	space, err := logic.NewSpace(p.Problem)
	if err != nil {
		return nil, err
	}
	return space, nil
}

func (p Problem) Exact() (engine.Checker, error) {
	space, err := logic.NewSpace(p.Problem)
	if err != nil {
		return nil, err
	}
	return space.Exact(), nil
}

func (p Problem) Wrong(m kind.Mistake) (engine.Checker, error) {
	space, err := logic.NewSpace(p.Problem)
	if err != nil {
		return nil, err
	}
	return explicit.WrongChecker(space.Space, m), nil
}

func (p Problem) NewJudge(budget int) (audit.Judge, error) {
	space, err := logic.NewSpace(p.Problem)
	if err != nil {
		return nil, err
	}
	return audit.NewJudge(space, budget), nil
}

func (Problem) Relax() {}
