// Package logic shows logic puzzles.
package logic

import (
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/tui/internal/kind"
	"github.com/pbsviz/pbsviz/tui/internal/kind/foil"
	"github.com/pbsviz/pbsviz/tui/internal/kind/logic/figures"
	"github.com/pbsviz/pbsviz/tui/internal/kind/logic/hitting"
)

// Kind shows logic puzzles.
type Kind struct{}

// NewFigures implements [kind.Exporter].
func (Kind) NewFigures(p *puzzles.Puzzle) kind.Figures { return figures.New(p.Logic) }

// Foil offers Reiter's hitting tree.
func (v *view) Foil() foil.Foil { return hitting.Foil(v) }
