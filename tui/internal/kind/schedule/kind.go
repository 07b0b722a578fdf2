// Package schedule shows shops and projects.
package schedule

import (
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/tui/internal/kind"
	"github.com/pbsviz/pbsviz/tui/internal/kind/foil"
	"github.com/pbsviz/pbsviz/tui/internal/kind/schedule/argument"
	"github.com/pbsviz/pbsviz/tui/internal/kind/schedule/board"
	"github.com/pbsviz/pbsviz/tui/internal/kind/schedule/figures"
	"github.com/pbsviz/pbsviz/tui/internal/kind/schedule/repair"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

// Kind shows schedules.
type Kind struct{}

// NewFigures implements [kind.Exporter].
func (Kind) NewFigures(p *puzzles.Puzzle) kind.Figures { return figures.New(p.Schedule) }

// Foil offers heuristic repair.
func (v *view) Foil() foil.Foil { return repair.Foil(v.problem()) }

// Components returns those with keys that only a schedule has. The first puzzle opens on the
// plan in a file, if one is named.
func Components(h ui.Host, planFile, encoding string) []ui.Component {
	return []ui.Component{argument.New(h), board.New(h, board.File{Path: planFile, Encoding: encoding})}
}
