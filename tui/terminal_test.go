//go:build unix

package tui

import (
	"io"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"

	"github.com/pbsviz/pbsviz/tui/internal/sandbox"
	"github.com/pbsviz/pbsviz/tui/internal/terminal/terminaltest"
)

func startTerminal(t *testing.T, stdin io.Reader, binary string, args ...string) *terminaltest.Terminal {
	t.Helper()
	cmd := exec.Command(binary, args...)
	cmd.Stdin = stdin
	return terminaltest.Start(t, cmd)
}

func TestTheRealBinary(t *testing.T) {
	binary := filepath.Join(t.TempDir(), "pbsviz")
	if out, err := exec.Command("go", "-C", sandbox.Source(".."), "build", "-o", binary).CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}

	t.Run("a silent terminal", func(t *testing.T) {
		term := startTerminal(t, nil, binary, shop).Await("step 0 ")
		// Whoever waits for an answer marks its end by asking for the cursor or the model.
		if _, raw := term.Output(); slices.ContainsFunc([]string{"\x1b[6n", "\x1b[c"}, func(q string) bool { return strings.Contains(raw, q) }) {
			t.Error("the program waited for the terminal")
		}
		term.Send("lll\x1b[C ").Await("step 5 ")
		term.Send("\x1b[200~rq\x1b[201~\x1b[D").Await("step 4 ")
		term.Send("r").Await("optimal 10").Send("?").Await("Keys").Send("q").Ends(0)
	})

	t.Run("a light terminal that answers late", func(t *testing.T) {
		const accentOnLight = "38;2;10;88;202"
		term := startTerminal(t, nil, binary, shop).Await("step 0 ").Send("\x1b]11;rgb:ffff/ffff/ffff\x1b\\l").Await("step 1 ")
		term.Until("light colours", func(_, raw string) bool { return strings.Contains(raw, accentOnLight) }).Send("\x03").Ends(0)
	})

	t.Run("a puzzle from a pipe", func(t *testing.T) {
		startTerminal(t, strings.NewReader("jobs: {a: [{m: 2}], b: [{m: 3}]}"), binary, "-").Await("step 0 ").Send("r").Await("optimal 5").Send("q").Ends(0)
	})

	t.Run("a signal in a run", func(t *testing.T) {
		term := startTerminal(t, nil, binary, randomShop(t, 15, 15, 1)).Await("step 0 ").Send("r").Await("nodes/s")
		_ = term.Cmd.Process.Signal(syscall.SIGTERM)
		term.Ends(0)
	})

	t.Run("no terminal", func(t *testing.T) {
		out, err := exec.Command(binary, shop).CombinedOutput()
		if err == nil || !strings.Contains(string(out), "solve") || !strings.Contains(string(out), "trace") {
			t.Errorf("%v: %s", err, out)
		}
	})
}
