package solver

import (
	"fmt"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
)

// openChecker returns the checker of a name, nil for the space's own, and what
// stops it.
func openChecker(_ *puzzles.Puzzle, name string) (engine.Checker, func() error, error) {
	if name != "" && name != "default" {
		return nil, nil, fmt.Errorf("unknown checker %q", name)
	}
	return nil, nil, nil
}

// checkerCaveat says why a checker is known to lose solutions, if it is.
func checkerCaveat(string) string { return "" }
