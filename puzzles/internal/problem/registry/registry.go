// Package registry lists the kinds of puzzle that can be solved.
package registry

import (
	"github.com/pbsviz/pbsviz/engine/explicit"
	"github.com/pbsviz/pbsviz/engine/logic"
	"github.com/pbsviz/pbsviz/puzzles/internal/problem"
	explicitkind "github.com/pbsviz/pbsviz/puzzles/internal/problem/explicit"
	logickind "github.com/pbsviz/pbsviz/puzzles/internal/problem/logic"
	"github.com/pbsviz/pbsviz/puzzles/internal/problem/schedule"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// Of returns the problem of a puzzle, given the fields that may hold it. It cannot take
// the puzzle itself, since package puzzles is one of its callers.
func Of(s *model.Problem, l *logic.Problem, e *explicit.Problem) problem.Problem {
	switch {
	case l != nil:
		return logickind.New(l)
	case e != nil:
		return explicitkind.New(e)
	default:
		return schedule.New(s)
	}
}
