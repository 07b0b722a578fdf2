// Package terminal runs a Bubble Tea model on the user's terminal, and deals with
// what Bubble Tea leaves open: escape sequences that arrive in pieces, Alt,
// signals, job control, the user's editor, and colours.
//
// The model gets one [tea.KeyMsg] for each key, and one for a whole paste. A
// character never has Alt set.
package terminal

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"syscall"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/lipgloss"
	"golang.org/x/term"

	"github.com/pbsviz/pbsviz/tui/internal/terminal/mute"
)

// Bubble Tea has been initialized by now.
func init() { mute.Restore() }

// ErrNone is the result of [Run] when there is no terminal to draw on or read from.
var ErrNone = errors.New("no terminal")

// Stopped is the result of [Run] when a signal ended it. A terminal that goes away
// counts as SIGHUP.
type Stopped struct{ Signal os.Signal }

func (s Stopped) Error() string { return "stopped by a signal (" + s.Signal.String() + ")" }

// Present reports whether standard output is a terminal that can show a full screen.
func Present() bool {
	return term.IsTerminal(int(os.Stdout.Fd())) && os.Getenv("TERM") != "dumb"
}

// Run shows the model on the whole screen, with the mouse, and restores the
// terminal before it returns. The result is nil only if the model quit. Otherwise
// it is [ErrNone], a [Stopped], the cause of the context's end, or Bubble Tea's
// error after a panic.
func Run(ctx context.Context, model tea.Model) error {
	if !Present() {
		return ErrNone
	}
	keyboard, err := openKeyboard()
	if err != nil {
		return ErrNone
	}
	if keyboard != os.Stdin {
		defer keyboard.Close()
	}
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	a := &adapter{model: model, ctx: ctx, stop: stop, keyboard: keyboard}

	signals := make(chan os.Signal, 4)
	signal.Notify(signals, os.Interrupt, syscall.SIGQUIT, syscall.SIGTERM, syscall.SIGHUP)
	defer signal.Stop(signals)
	go a.watch(signals)

	lipgloss.SetColorProfile(Profile(os.Stdout)) // Bubbles draws with it
	a.program = tea.NewProgram(a, tea.WithContext(ctx), tea.WithInput(a.input()), tea.WithFilter(a.holdQuit),
		tea.WithoutSignalHandler(), tea.WithAltScreen(), tea.WithMouseCellMotion())
	_, err = a.program.Run()
	if ctx.Err() == nil {
		return err
	}
	cause := context.Cause(ctx)
	if errors.Is(cause, hangup) {
		// The shell repeats a hangup, which must not kill a caller that is saving work.
		signal.Ignore(syscall.SIGHUP)
	}
	return cause
}

var hangup = Stopped{syscall.SIGHUP}

func (a *adapter) watch(signals <-chan os.Signal) {
	for {
		select {
		case <-a.ctx.Done():
			return
		case s := <-signals:
			// While an editor has the terminal, ctrl+c and ctrl+\ are meant for the editor.
			typed := s == os.Interrupt || s == syscall.SIGQUIT
			if !typed || !a.editing.Load() {
				a.stop(Stopped{s})
			}
		}
	}
}
