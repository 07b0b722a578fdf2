// Package terminaltest runs a program in a pseudo-terminal, for tests.
package terminaltest

import (
	"bytes"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/charmbracelet/x/ansi"
	"github.com/charmbracelet/x/vt"
)

// A Terminal is 80×24. It answers only the question that every terminal answers, and not even
// that if its Env has SILENT=1. Its methods return it, so that
// they can be chained.
type Terminal struct {
	Cmd *exec.Cmd

	t    testing.TB
	tty  *os.File
	read chan struct{} // closed at the end of the output

	mu       sync.Mutex
	emulator *vt.Emulator
	raw      bytes.Buffer
}

// Start starts a command, or skips the test where there are no pseudo-terminals.
// The command's environment is its Env on top of that of a terminal with all
// colours. Its Stdin may be set.
func Start(t testing.TB, cmd *exec.Cmd) *Terminal {
	t.Helper()
	env := []string{"TERM=xterm-256color", "COLORTERM=truecolor", "LANG=C.UTF-8"}
	for _, name := range []string{"PATH", "HOME", "TMPDIR"} {
		env = append(env, name+"="+os.Getenv(name))
	}
	cmd.Env = append(env, cmd.Env...)
	term := &Terminal{Cmd: cmd, t: t, tty: start(t, cmd), emulator: vt.NewEmulator(80, 24), read: make(chan struct{})}
	go func() { _, _ = io.Copy(io.Discard, term.emulator) }()
	go func() {
		defer close(term.read)
		_, _ = io.Copy(term, term.tty)
	}()
	t.Cleanup(func() {
		_ = cmd.Process.Kill()
		_ = term.tty.Close()
	})
	return term
}

// Write takes the program's output.
func (term *Terminal) Write(p []byte) (int, error) {
	term.mu.Lock()
	defer term.mu.Unlock()
	term.raw.Write(p)
	if bytes.Contains(p, []byte(ansi.RequestPrimaryDeviceAttributes)) && !slices.Contains(term.Cmd.Env, "SILENT=1") {
		term.Send("\x1b[?62c")
	}
	return term.emulator.Write(p)
}

// Output returns the text on the screen, and all bytes written so far.
func (term *Terminal) Output() (screen, raw string) {
	term.mu.Lock()
	defer term.mu.Unlock()
	return ansi.Strip(term.emulator.Render()), term.raw.String()
}

// Send types bytes, in one write.
func (term *Terminal) Send(keys string) *Terminal {
	_, _ = term.tty.WriteString(keys)
	return term
}

// Until waits for a condition on the [Terminal.Output].
func (term *Terminal) Until(what string, ok func(screen, raw string) bool) *Terminal {
	term.t.Helper()
	deadline := time.Now().Add(time.Minute)
	for !ok(term.Output()) {
		if time.Now().After(deadline) {
			screen, _ := term.Output()
			term.t.Fatalf("no %s:\n%s", what, screen)
		}
		time.Sleep(10 * time.Millisecond)
	}
	return term
}

// Await waits until a text is on the screen.
func (term *Terminal) Await(text string) *Terminal {
	term.t.Helper()
	return term.Until(text, func(screen, _ string) bool { return strings.Contains(screen, text) })
}

// Ends waits for the program to exit with a status, and checks that it left the
// terminal as it was.
func (term *Terminal) Ends(status int) *Terminal {
	term.t.Helper()
	overdue := time.AfterFunc(time.Minute, func() { _ = term.Cmd.Process.Kill() })
	defer overdue.Stop()
	_ = term.Cmd.Wait()
	<-term.read
	screen, raw := term.Output()
	if term.Cmd.ProcessState.ExitCode() != status {
		term.t.Errorf("%v, want exit status %d:\n%s", term.Cmd.ProcessState, status, screen)
	}
	for _, mode := range []string{"\x1b[?1049", "\x1b[?1002", "\x1b[?2004"} {
		if strings.LastIndex(raw, mode+"l") < strings.LastIndex(raw, mode+"h") {
			term.t.Errorf("mode %q is left on", mode)
		}
	}
	return term
}
