// Package puzzles reads, writes and makes the problems that pbsviz solves.
//
// [Load] takes the path of a file or the name of a built-in puzzle, and [Read]
// takes a stream. Both detect the format from the content (see [Formats]), and
// return a valid [Puzzle] or an [*Error] with the file, the line and the cause.
// Three causes call for a choice rather than a repair: [*ManyError],
// [*AmbiguousError] and [ErrExploration].
//
// [Marshal] writes any puzzle as a puzzle file that reads back to the same
// problem. [JobShop], [FlexibleShop], [Project] and [LogicPuzzle] make random
// ones from a seed, and [Builtins] lists the lessons.
//
// All text in a puzzle that was read, and in an error, is safe to print: control
// characters are spelled out.
package puzzles

import (
	"errors"
	"slices"

	"github.com/pbsviz/pbsviz/engine/logic"
	"github.com/pbsviz/pbsviz/puzzles/internal/draft"
	"github.com/pbsviz/pbsviz/puzzles/internal/schedulefile"
	"github.com/pbsviz/pbsviz/puzzles/internal/source"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// A Puzzle is a problem with what a person needs to explore it. Exactly one of
// Schedule and Logic is set.
type Puzzle struct {
	// Name is that of the built-in puzzle, of the instance in a file of many, or
	// of the file without its folder and extension.
	Name         string
	Title, About string

	Schedule *model.Problem
	Logic    *logic.Problem

	Settings []Setting // the defaults that the puzzle asks for, in its order
	Notes    []Note

	// Reading says how the file was read: "OR-Library, 6 jobs × 6 machines".
	Reading string
	// Warnings name what was assumed or left out in reading.
	Warnings []string
}

// Kind is the sort of a puzzle, as after `kind:` in a puzzle file.
type Kind string

// The kinds of puzzle.
const (
	KindSchedule Kind = "schedule"
	KindLogic    Kind = "logic"
)

// Kind returns the sort of the puzzle.
func (p *Puzzle) Kind() Kind {
	if p.Logic != nil {
		return KindLogic
	}
	return KindSchedule
}

// Size describes the problem as it is now: "6 jobs × 6 machines".
func (p *Puzzle) Size() string {
	if p.Logic != nil {
		return source.Count(len(p.Logic.Decisions), "decision") + ", " + source.Count(len(p.Logic.Facts), "fact")
	}
	return draft.Size(p.Schedule)
}

// Clone returns a copy that can be changed without touching p.
func (p *Puzzle) Clone() *Puzzle {
	c := *p
	if p.Schedule != nil {
		c.Schedule = p.Schedule.Clone()
	}
	if p.Logic != nil {
		c.Logic = p.Logic.Clone()
	}
	c.Settings, c.Notes, c.Warnings = slices.Clone(p.Settings), slices.Clone(p.Notes), slices.Clone(p.Warnings)
	return &c
}

// Validate checks a puzzle that was built or changed in code. If it returns nil,
// the puzzle can be solved, and saved with [Marshal].
func (p *Puzzle) Validate() error {
	if (p.Schedule == nil) == (p.Logic == nil) {
		return errors.New("a puzzle is either a schedule or a logic puzzle")
	}
	if err := new(Settings).Apply(p.Settings); err != nil {
		return err
	}
	if p.Logic != nil {
		return p.Logic.Validate()
	}
	if err := p.Schedule.Validate(); err != nil {
		return err
	}
	return schedulefile.Check(p.Schedule)
}
