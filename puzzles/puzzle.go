// Package puzzles reads, writes and makes the problems that pbsviz solves.
//
// [Load] takes the path of a file or the name of a built-in puzzle, and [Read]
// takes a stream. Both detect the format from the content (see [Formats]), and
// return a valid [Puzzle] or an [*Error] with the file, the line and the cause.
// Four causes call for a choice rather than a repair: [*ManyError],
// [*AmbiguousError], [*ColumnError] and [ErrExploration].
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

	"github.com/pbsviz/pbsviz/engine/explicit"
	"github.com/pbsviz/pbsviz/engine/logic"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/draft"
	"github.com/pbsviz/pbsviz/scheduling/change"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// A Puzzle is a problem with what a person needs to explore it. Exactly one of
// Schedule, Logic and Explicit is set.
type Puzzle struct {
	// Name is that of the built-in puzzle, of the instance in a file of many, or
	// of the file without its folder and extension.
	Name         string
	Title, About string
	// Question is what a lesson asks its reader to watch for.
	Question string

	Schedule *model.Problem
	Logic    *logic.Problem
	// Explicit is a problem of your own. It cannot be written to a file or sent to a
	// checker program. All searches of the puzzle share its theory and functions, so
	// these must be safe for concurrent use.
	Explicit *explicit.Problem

	// Plan is the one in force on a schedule, or nil. The assumption `now` keeps what it has
	// begun, and a new schedule is set beside it. Copies of the puzzle share it.
	Plan change.Plan

	Settings []Setting // the defaults that the puzzle asks for, in its order
	Notes    []Note

	// Reading says how the file was read: "OR-Library, 6 jobs × 6 machines".
	Reading string
	// Warnings name what was assumed or left out in reading.
	Warnings []string

	starts []draft.Start // see OwnPlan
	dates  string        // of the options, for ReadPlan

	assumptions []Assumption
	base        *Puzzle // that WhatIf has made this one from, or nil
}

// Size describes the problem as it is now: "6 jobs × 6 machines".
func (p *Puzzle) Size() string { return p.problem().Size() }

// Clone returns a copy that can be changed without touching p. The copy of an
// explicit problem shares its theory and functions. The assumptions in force become
// part of the copy's own problem, and can no longer be switched off.
func (p *Puzzle) Clone() *Puzzle {
	c := *p
	c.base, c.assumptions = nil, p.offers()
	c.cloneProblem()
	c.Settings = slices.Clone(p.Settings)
	c.Notes = slices.Clone(p.Notes)
	c.Warnings = slices.Clone(p.Warnings)
	return &c
}

// Validate checks a puzzle that was built or changed in code. If it returns nil,
// the puzzle can be solved and, unless it is explicit, saved with [Marshal].
func (p *Puzzle) Validate() error {
	if !p.hasOneProblem() {
		return errors.New("a puzzle needs exactly one of Schedule, Logic and Explicit")
	}
	if err := new(Settings).Apply(p.Settings); err != nil {
		return err
	}
	return p.problem().Validate()
}
