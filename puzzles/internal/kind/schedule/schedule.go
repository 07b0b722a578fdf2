// Package schedule solves shops and projects.
package schedule

import (
	"cmp"
	"errors"
	"strings"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/audit"
	"github.com/pbsviz/pbsviz/puzzles/internal/draft"
	"github.com/pbsviz/pbsviz/puzzles/internal/kind"
	"github.com/pbsviz/pbsviz/puzzles/internal/schedulefile"
	"github.com/pbsviz/pbsviz/puzzles/internal/tree"
	"github.com/pbsviz/pbsviz/scheduling"
	"github.com/pbsviz/pbsviz/scheduling/checkers"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// Problem is a [kind.Problem].
type Problem struct{ *model.Problem }

func (Problem) Kind() string { return "schedule" }

func (p Problem) Size() string { return draft.Size(p.Problem) }

func (p Problem) Validate() error {
	if err := p.Problem.Validate(); err != nil {
		return err
	}
	return schedulefile.Check(p.Problem)
}

func (p Problem) Write(root *tree.Out) error {
	schedulefile.Write(root, p.Problem)
	return nil
}

// Subjects are an activity's name, alone and with the machine.
func (p Problem) Subjects() map[string][]engine.Span {
	index := scheduling.NewIndex(p.Problem)
	subjects := map[string][]engine.Span{}
	for a, activity := range p.Activities {
		for mode := range activity.Modes {
			starts := index.Decision(a, mode, 0).Span()
			onMachine := strings.TrimSuffix(index.Name(starts), "@0")
			starts.To = engine.Infinity
			subjects[onMachine] = []engine.Span{starts}
			subjects[activity.Name] = append(subjects[activity.Name], starts)
		}
	}
	return subjects
}

func (p Problem) Resolve(o kind.Options) kind.Options {
	if p.Problem == nil {
		return kind.Options{}
	}
	o.Fast = o.Fast && !o.All
	o.Bound = o.BoundFor(p.Problem)
	o.Select = cmp.Or(o.Select, scheduling.Selections()[0])
	return o
}

func (p Problem) NewSpace(o kind.Options) (kind.Space, error) {
	if p.Problem == nil {
		return nil, errors.New("the puzzle is empty")
	}
	return scheduling.NewSpace(p.Problem, p.Resolve(o).Options)
}

func (p Problem) Exact() (engine.Checker, error) {
	if p.Preferences != model.Paper {
		return checkers.NewExact(p.Problem, 0), nil
	}
	space, err := p.paperSpace()
	if err != nil {
		return nil, err
	}
	return space.Exact(), nil
}

func (p Problem) NewJudge(budget int) (audit.Judge, error) {
	if p.Preferences != model.Paper {
		return checkers.NewExact(p.Problem, budget), nil
	}
	space, err := p.paperSpace()
	if err != nil {
		return nil, err
	}
	return audit.NewJudge(space, budget), nil
}

// paperSpace returns the space of the paper's order ≺₂, which lists its decisions.
func (p Problem) paperSpace() (audit.Explicit, error) {
	space, err := p.NewSpace(kind.Options{})
	if err != nil {
		return nil, err
	}
	return space.(audit.Explicit), nil
}

func (p Problem) Relax() {
	for a := range p.Activities {
		p.Activities[a].Due = nil
	}
}
