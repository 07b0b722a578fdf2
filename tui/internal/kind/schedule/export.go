package schedule

import (
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/tui/internal/kind"
	"github.com/pbsviz/pbsviz/tui/internal/kind/schedule/figures"
)

// NewFigures implements [kind.Exporter].
func (Kind) NewFigures(p *puzzles.Puzzle) kind.Figures { return figures.New(p.Schedule) }
