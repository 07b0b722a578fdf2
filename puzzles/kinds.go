package puzzles

import (
	"context"
	"slices"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/logicfile"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/schedulefile"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/yamljson"
	"github.com/pbsviz/pbsviz/puzzles/internal/problem"
	"github.com/pbsviz/pbsviz/puzzles/internal/problem/registry"
)

// Kind is the sort of a puzzle, as after `kind:` in a puzzle file.
type Kind string

// The kinds of puzzle.
const (
	KindSchedule Kind = "schedule"
	KindLogic    Kind = "logic"
	KindExplicit Kind = "explicit" // built in Go; no file has it
)

// Kind returns the sort of the puzzle.
func (p *Puzzle) Kind() Kind { return Kind(p.problem().Kind()) }

func (p *Puzzle) problem() problem.Problem { return registry.Of(p.Schedule, p.Logic, p.Explicit) }

func (p *Puzzle) hasOneProblem() bool {
	set := []bool{p.Schedule != nil, p.Logic != nil, p.Explicit != nil}
	return len(slices.DeleteFunc(set, func(isSet bool) bool { return !isSet })) == 1
}

func (p *Puzzle) cloneProblem() {
	if p.Schedule != nil {
		p.Schedule = p.Schedule.Clone()
	}
	if p.Logic != nil {
		p.Logic = p.Logic.Clone()
	}
	if p.Explicit != nil {
		p.Explicit = new(*p.Explicit)
		p.Explicit.Decisions = slices.Clone(p.Explicit.Decisions)
	}
}

// A fileKind is a kind that a puzzle file can hold.
type fileKind struct {
	name Kind
	keys []string
	read func(ctx context.Context, root *yamljson.Node) (*Puzzle, error)
}

// fileKinds lists them. A file that gives no sign of its kind has the first.
var fileKinds = []fileKind{
	{KindSchedule, schedulefile.Keys, readSchedule},
	{KindLogic, logicfile.Keys, readLogic},
}

func readSchedule(_ context.Context, root *yamljson.Node) (*Puzzle, error) {
	d, err := schedulefile.Read(root)
	if err != nil {
		return nil, err
	}
	return fromDraft(d)
}

func readLogic(ctx context.Context, root *yamljson.Node) (*Puzzle, error) {
	problem, warnings, err := logicfile.Read(ctx, root)
	if err != nil {
		return nil, err
	}
	p := &Puzzle{Logic: problem, Warnings: warnings}
	p.Reading = "puzzle file, " + p.Size()
	return p, nil
}
