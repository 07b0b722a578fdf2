// Package cli is the pbsviz command line: the explorer's flags, and the commands
// that print instead of drawing. docs/commands.md is its manual.
//
// Results go to standard output, and messages and progress to standard error.
package cli

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime"
	"runtime/debug"
	"strings"
	"syscall"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/pbsviz/pbsviz/tui/internal/canvas"
)

// An exitStatus is an error that ends the program without a message.
type exitStatus int

const (
	exitFault   exitStatus = 1 // an audit or a check found a fault
	exitBad     exitStatus = 2 // bad input, bad usage or a broken checker: any other error
	exitStopped exitStatus = 3 // by a limit or an interrupt
)

func (s exitStatus) Error() string { return fmt.Sprintf("exit status %d", int(s)) }

// An app holds what all commands share.
type app struct {
	// out is standard output. It keeps its first error, which Main reports, so
	// only a command that could write for ever needs to look at errors.
	out *bufio.Writer
	log io.Writer
	// theme is for text, never for JSON or files.
	theme *canvas.Theme
}

// Main runs the command named by the program's arguments, and returns its exit
// status.
func Main() int {
	// A closed pipe becomes a write error, so that a checker program is still stopped.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)

	a := &app{out: bufio.NewWriterSize(os.Stdout, 64<<10), log: os.Stderr, theme: canvas.Monochrome()}
	root := a.rootCommand()
	root.SetOut(a.out)
	err := root.Execute()
	switch lost := a.out.Flush(); {
	case lost == nil:
	case !isClosedPipe(lost):
		err = lost
	case errors.Is(err, lost):
		err = nil // the reader has seen enough
	}
	if err == nil {
		return 0
	}
	if status, ok := errors.AsType[exitStatus](err); ok {
		return int(status)
	}
	a.say("%v", err)
	return int(exitBad)
}

func (a *app) rootCommand() *cobra.Command {
	cobra.EnableCommandSorting = false
	cobra.MousetrapHelpText = "" // a double click on Windows opens the explorer
	root := a.exploreCommand()
	root.Version = version()
	root.SilenceErrors, root.SilenceUsage = true, true
	root.SetVersionTemplate("pbsviz {{.Version}}\n")
	root.SetFlagErrorFunc(usageError)
	a.addLookFlags(root)
	root.AddCommand(
		a.solveCommand(),
		a.whyCommand(),
		a.checkCommand(),
		a.traceCommand(),
		a.auditCommand(),
		a.compareCommand(),
		a.exportCommand(),
		a.convertCommand(),
		a.newCommand(),
		a.listCommand(),
	)
	cobra.AddTemplateFunc("helpWidth", func() int { return columns(os.Stdout, 100) })
	root.SetUsageTemplate(strings.ReplaceAll(root.UsageTemplate(), ".FlagUsages ", ".FlagUsagesWrapped helpWidth "))
	for _, cmd := range append(root.Commands(), root) {
		cmd.Flags().SortFlags = false
	}
	useDecimal(root)
	return root
}

// usageError points from a mistake on the command line to the help.
func usageError(cmd *cobra.Command, err error) error {
	return fmt.Errorf("%w\nSee `%s --help`", err, cmd.CommandPath())
}

func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}

// printf writes a result.
func (a *app) printf(format string, args ...any) { fmt.Fprintf(a.out, format, args...) }

// say writes a message, after the results so far.
func (a *app) say(format string, args ...any) {
	_ = a.out.Flush()
	for line := range strings.SplitSeq("pbsviz: "+fmt.Sprintf(format, args...), "\n") {
		fmt.Fprintln(a.log, a.theme.Clean(line))
	}
}

// interruptible returns a context that ctrl+c ends. A second ctrl+c kills the
// program, and so does one while the puzzle is still being read.
func interruptible(ctx context.Context) (context.Context, context.CancelFunc) {
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop)
	return ctx, stop
}

func isTerminal(f *os.File) bool { return term.IsTerminal(int(f.Fd())) }

// columns returns the width of a terminal, or otherwise.
func columns(f *os.File, otherwise int) int {
	if width, _, err := term.GetSize(int(f.Fd())); err == nil && width > 0 {
		return width
	}
	return otherwise
}

func isClosedPipe(err error) bool {
	const brokenPipe, noData = syscall.Errno(109), syscall.Errno(232)
	return errors.Is(err, syscall.EPIPE) ||
		runtime.GOOS == "windows" && (errors.Is(err, brokenPipe) || errors.Is(err, noData))
}
