//go:build unix

package terminal

import (
	"errors"
	"io"
	"os"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"golang.org/x/sys/unix"
	"golang.org/x/term"
)

// openKeyboard returns the terminal's input, even if a puzzle comes through a pipe.
func openKeyboard() (*os.File, error) {
	if term.IsTerminal(int(os.Stdin.Fd())) {
		return os.Stdin, nil
	}
	return os.Open("/dev/tty")
}

func (a *adapter) input() io.Reader {
	in := &decodedInput{File: a.keyboard, lost: func() { a.stop(hangup) }}
	in.decoder = decoder{read: in.readByte, send: func(msg tea.Msg) { a.program.Send(msg) }}
	return in
}

// A decodedInput is the terminal's file, read through a decoder. It reads byte by
// byte and buffers nothing, because Bubble Tea waits on the file itself before
// each read, and because keys typed ahead may be meant for an editor.
type decodedInput struct {
	*os.File
	decoder decoder
	lost    func()
}

// Read gives Bubble Tea no bytes, since it takes the end of a read for the end of a sequence.
// The decoder sends it messages.
func (in *decodedInput) Read([]byte) (int, error) {
	var first [1]byte
	if _, err := in.File.Read(first[:]); err != nil {
		in.lost()
		return 0, io.EOF
	}
	in.decoder.decode(first[0])
	return 0, nil
}

func (in *decodedInput) readByte(wait time.Duration) (byte, bool) {
	if !in.ready(wait) {
		return 0, false
	}
	var b [1]byte
	_, err := in.File.Read(b[:])
	return b[0], err == nil
}

// ready uses select, since poll does not work on the terminals of macOS.
func (in *decodedInput) ready(wait time.Duration) bool {
	fd := int(in.Fd())
	deadline := time.Now().Add(wait)
	for {
		var files unix.FdSet
		files.Set(fd)
		timeout := unix.NsecToTimeval(max(0, time.Until(deadline).Nanoseconds()))
		n, err := unix.Select(fd+1, &files, nil, nil, &timeout)
		if !errors.Is(err, unix.EINTR) {
			return err == nil && n > 0
		}
	}
}
