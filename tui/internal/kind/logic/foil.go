package logic

import (
	"github.com/pbsviz/pbsviz/tui/internal/screens/foil"
	"github.com/pbsviz/pbsviz/tui/internal/screens/foil/hitting"
)

// Foil offers Reiter's hitting tree.
func (v *view) Foil() foil.Foil { return hitting.Foil(v) }
