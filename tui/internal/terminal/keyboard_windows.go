package terminal

import (
	"io"
	"os"

	"golang.org/x/term"
)

// openKeyboard returns the console's input, even if a puzzle comes through a pipe.
func openKeyboard() (*os.File, error) {
	if term.IsTerminal(int(os.Stdin.Fd())) {
		return os.Stdin, nil
	}
	return os.OpenFile("CONIN$", os.O_RDWR, 0)
}

// input needs no decoder: the console gives Bubble Tea whole events.
func (a *adapter) input() io.Reader { return a.keyboard }
