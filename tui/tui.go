// Package tui is the explorer: a full-screen program in which a person steps
// through Preference-based Search, steers it, and asks it why.
//
// [Run] opens a built-in puzzle or a file. [Explore] opens a problem of your own.
package tui

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/explicit"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/document"
	"github.com/pbsviz/pbsviz/tui/internal/explorer"
	"github.com/pbsviz/pbsviz/tui/internal/terminal"
)

// Options say what the explorer opens and how it looks. The zero value opens the
// puzzle picker.
type Options struct {
	// Puzzle is the name of a built-in puzzle, a puzzle file, a saved exploration,
	// or "-" for standard input. If it is empty, or a file of many instances, the
	// explorer starts with a picker. For [Explore] it is the name to show.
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

	// Plan is a file with a plan for the Puzzle, which then opens on the plan screen.
	Plan string

	// Stdin is read for the puzzle "-". Nil means [os.Stdin].
	Stdin io.Reader
}

// ErrNoTerminal is the result of [Run] when there is no terminal to draw on.
var ErrNoTerminal = errors.New("the explorer needs a terminal; `pbsviz solve PUZZLE` prints the result and `pbsviz trace PUZZLE` every step")

// Run shows the explorer until the user quits or ctx ends. The terminal is restored
// before it returns, whatever has happened. If it ends with edits that the user has
// neither saved nor given up, it keeps them in a file, which it names on standard error.
func Run(ctx context.Context, options Options) error {
	if !terminal.Present() {
		return ErrNoTerminal
	}
	o := options.forExplorer()
	if options.Puzzle != "" {
		source, err := document.NewSource(options.Puzzle, cmp.Or[io.Reader](options.Stdin, os.Stdin))
		if err != nil {
			return err
		}
		o.Source = &source
	}
	return show(ctx, o)
}

// Explore is [Run] for a problem of your own. The checker decides P6, P7, P9 and P10;
// with nil, an exact one does. With an objective, the search is for the best preferred
// solution. Package checkertest audits the same problem and checker.
//
// The functions of the problem may be called from two goroutines at once, but the
// checker only from one.
func Explore(ctx context.Context, problem explicit.Problem, checker engine.Checker, options Options) error {
	o := options.forExplorer()
	o.Puzzle, o.Checker = &puzzles.Puzzle{Name: cmp.Or(options.Puzzle, "problem"), Explicit: &problem}, checker
	if err := o.Puzzle.Validate(); err != nil {
		return err
	}
	if !terminal.Present() {
		return ErrNoTerminal
	}
	return show(ctx, o)
}

func (o Options) forExplorer() explorer.Options {
	look := canvas.Look{Profile: terminal.Profile(os.Stdout), ASCII: o.ASCII, Light: o.Theme == "light" || o.Theme == "" && terminal.SeemsLight()}
	return explorer.Options{
		Load: o.Load, Settings: o.Settings, Look: look, AskBackground: o.Theme == "", Step: o.Step, Audit: o.Audit, Quiz: o.Quiz, Card: true,
		Plan: o.Plan,
	}
}

func show(ctx context.Context, options explorer.Options) error {
	running, stop := context.WithCancel(ctx)
	defer stop()
	m := explorer.New(running, options)
	err := terminal.Run(running, m)
	remarks, fatal := m.Close()
	for _, remark := range remarks {
		fmt.Fprintln(os.Stderr, "pbsviz:", canvas.Monochrome().Clean(remark))
	}
	switch _, stopped := errors.AsType[terminal.Stopped](err); {
	case fatal != nil:
		return fatal
	case errors.Is(err, terminal.ErrNone):
		return ErrNoTerminal
	case stopped, ctx.Err() != nil:
		return nil
	}
	return err
}
