package terminaltest

import (
	"os"
	"os/exec"
	"testing"
)

func start(t testing.TB, _ *exec.Cmd) *os.File {
	t.Skip("no pseudo-terminals on Windows")
	return nil
}
