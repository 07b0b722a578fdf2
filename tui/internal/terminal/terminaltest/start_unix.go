//go:build unix

package terminaltest

import (
	"os"
	"os/exec"
	"syscall"
	"testing"

	"github.com/creack/pty"
)

func start(t testing.TB, cmd *exec.Cmd) *os.File {
	t.Helper()
	// The terminal is the controlling one by its standard output: the input may be a pipe.
	attributes := &syscall.SysProcAttr{Setsid: true, Setctty: true, Ctty: 1}
	tty, err := pty.StartWithAttrs(cmd, &pty.Winsize{Cols: 80, Rows: 24}, attributes)
	if err != nil && cmd.Stdout == nil {
		t.Skipf("no pseudo-terminal: %v", err)
	}
	if err != nil {
		t.Fatal(err)
	}
	return tty
}
