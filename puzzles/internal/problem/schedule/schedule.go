// Package schedule solves shops and projects.
package schedule

import (
	"cmp"
	"errors"
	"strings"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/audit"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/draft"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/schedulefile"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/yamljson"
	"github.com/pbsviz/pbsviz/puzzles/internal/problem"
	"github.com/pbsviz/pbsviz/scheduling"
	"github.com/pbsviz/pbsviz/scheduling/checkers"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// New returns a problem as one of this kind.
func New(p *model.Problem) problem.Problem { return instance{p} }

type instance struct{ *model.Problem }

func (instance) Kind() string { return "schedule" }

func (p instance) Size() string { return draft.Size(p.Problem) }

func (p instance) Validate() error {
	if err := p.Problem.Validate(); err != nil {
		return err
	}
	return schedulefile.Check(p.Problem)
}

func (p instance) Write(root *yamljson.Out) error {
	schedulefile.Write(root, p.Problem)
	return nil
}

// Subjects are an activity's name, alone and with the machine.
func (p instance) Subjects() map[string][]engine.Span {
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

func (p instance) Resolve(o problem.Options) problem.Options {
	if p.Problem == nil {
		return problem.Options{}
	}
	o.Fast = o.Fast && !o.All
	o.Bound = o.BoundFor(p.Problem)
	o.Select = cmp.Or(o.Select, scheduling.Selections()[0])
	return o
}

func (p instance) NewSpace(o problem.Options) (problem.Space, error) {
	if p.Problem == nil {
		return nil, errors.New("the puzzle is empty")
	}
	return scheduling.NewSpace(p.Problem, p.Resolve(o).Options)
}

func (p instance) Exact() (engine.Checker, error) {
	if p.Preferences != model.Paper {
		return checkers.NewExact(p.Problem, 0), nil
	}
	space, err := p.paperSpace()
	if err != nil {
		return nil, err
	}
	return space.Exact(), nil
}

func (p instance) NewJudge(budget int) (audit.Judge, error) {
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
func (p instance) paperSpace() (audit.Explicit, error) {
	space, err := p.NewSpace(problem.Options{})
	if err != nil {
		return nil, err
	}
	return space.(audit.Explicit), nil
}

func (p instance) Relax() (changed bool) {
	for a := range p.Activities {
		changed = changed || p.LatestEnd(a) < model.Never
		p.Activities[a].EndBy = nil
		if !p.Objective.HasTargets() {
			p.Activities[a].Due = nil
		}
	}
	return changed
}
