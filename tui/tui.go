// Package tui is the explorer: a full-screen program in which a person steps
// through Preference-based Search, steers it, and asks it why.
//
// # How it is built
//
// The search belongs to a session, which only jobs touch, one at a time and off
// the goroutine that draws (jobs.go). Each job ends by copying out a scene, and a
// frame is a function of the last scene, so a slow step never freezes the screen.
// A run is a chain of short jobs.
//
// One table of keys drives the program, the footer and the help (keys.go). A
// dialog is a screen on a stack, with a table of its own (screen.go).
package tui

import (
	"context"
	"errors"
	"io"

	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/tui/internal/terminal"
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

// Run shows the explorer until the user quits or ctx ends. The terminal is
// restored before it returns, whatever has happened.
func Run(ctx context.Context, options Options) error {
	if !terminal.Present() {
		return ErrNoTerminal
	}
	m := newModel(ctx, options, lookFor(options))
	defer m.close()
	if err := m.load(); err != nil {
		return err
	}
	err := terminal.Run(ctx, m)
	_, stopped := errors.AsType[terminal.Stopped](err)
	switch {
	case m.fatal != nil:
		return m.fatal
	case errors.Is(err, terminal.ErrNone):
		return ErrNoTerminal
	case stopped, ctx.Err() != nil:
		return nil
	}
	return err
}
