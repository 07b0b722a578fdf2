package schedule

import (
	"github.com/pbsviz/pbsviz/tui/internal/screens/foil"
	"github.com/pbsviz/pbsviz/tui/internal/screens/foil/repair"
)

// Foil offers heuristic repair.
func (v *view) Foil() foil.Foil { return repair.Foil(v.problem()) }
