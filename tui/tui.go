// Package tui is the explorer: a full-screen program in which a person steps
// through Preference-based Search, steers it, and asks it why.
package tui

import (
	"context"
	"errors"
	"io"

	"github.com/pbsviz/pbsviz/puzzles"
)

// Options say what the explorer opens and how it looks. The zero value opens the
// puzzle picker.
type Options struct {
	// Puzzle is the name of a built-in puzzle, a puzzle file, a saved exploration,
	// or "-" for standard input. If it is empty, or a file of many instances, the
	// explorer starts with a picker.
	Puzzle string
	// Load settles what the file leaves open.
	Load puzzles.Options
	// Settings are the flags given on the command line. They override the puzzle's
	// own, and may name a checker program.
	Settings []puzzles.Setting

	ASCII bool   // draw with ASCII characters only
	Theme string // "dark" or "light"; empty asks the terminal
	Step  int    // open after this many steps
	Audit bool   // stop where the checker and the exact one disagree
	Quiz  bool   // ask before each step

	// Stdin is read for the puzzle "-". Nil means [os.Stdin].
	Stdin io.Reader
}

// ErrNoTerminal is the result of [Run] when there is no terminal to draw on.
var ErrNoTerminal = errors.New("the explorer needs a terminal; `pbsviz solve PUZZLE` prints the result and `pbsviz trace PUZZLE` every step")

// Run shows the explorer until the user quits or ctx ends. Every error is one of
// input or usage, and the terminal is restored before it is returned.
func Run(_ context.Context, _ Options) error {
	return ErrNoTerminal
}
