// Package registry lists the kinds of puzzle that can be shown.
package registry

import (
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/tui/internal/kind"
	"github.com/pbsviz/pbsviz/tui/internal/kind/logic"
	"github.com/pbsviz/pbsviz/tui/internal/kind/schedule"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

var kinds = map[puzzles.Kind]kind.Kind{
	puzzles.KindSchedule: schedule.Kind{},
	puzzles.KindLogic:    logic.Kind{},
	// A logic puzzle is shown as an explicit problem that has formulas.
	puzzles.KindExplicit: logic.Kind{},
}

// For returns the kind that shows a puzzle.
func For(p *puzzles.Puzzle) kind.Kind { return kinds[p.Kind()] }

// Components returns those that belong to one kind. They have no keys while another is open.
func Components(h ui.Host, planFile, encoding string) []ui.Component {
	return schedule.Components(h, planFile, encoding)
}
