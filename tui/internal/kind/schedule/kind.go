// Package schedule shows shops and projects.
package schedule

import (
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/tui/internal/kind"
	"github.com/pbsviz/pbsviz/tui/internal/kind/foil"
	"github.com/pbsviz/pbsviz/tui/internal/kind/schedule/figures"
	"github.com/pbsviz/pbsviz/tui/internal/kind/schedule/repair"
)

// Kind shows schedules.
type Kind struct{}

// NewFigures implements [kind.Exporter].
func (Kind) NewFigures(p *puzzles.Puzzle) kind.Figures { return figures.New(p.Schedule) }

// Foil offers heuristic repair.
func (v *view) Foil() foil.Foil { return repair.Foil(v.problem()) }
