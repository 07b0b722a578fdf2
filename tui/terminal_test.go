//go:build unix

package tui

import (
	"bytes"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/charmbracelet/x/ansi"

	"github.com/pbsviz/pbsviz/tui/internal/terminal/terminaltest"
	"github.com/pbsviz/pbsviz/tui/internal/testenv"
)

func startTerminal(t *testing.T, stdin io.Reader, binary string, args ...string) *terminaltest.Terminal {
	t.Helper()
	cmd := exec.Command(binary, args...)
	cmd.Stdin = stdin
	return terminaltest.Start(t, cmd)
}

const shop = "workshop"

func build(t *testing.T, pkg string) string {
	t.Helper()
	binary := filepath.Join(t.TempDir(), "pbsviz")
	if out, err := exec.Command("go", "-C", testenv.Source(".."), "build", "-o", binary, pkg).CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	return binary
}

func TestAProgramOpensItsOwnProblemAndChecker(t *testing.T) {
	term := startTerminal(t, nil, build(t, "./docs/examples/colouring")).Await("colouring").Await("b=green")
	term.Send("lC").Await("Checker calls").Await("possible").Send("A").Await("Audit mode")
	// a and c share a colour, and b has the other of the two best.
	term.Send("r").Await("Exactly 2 preferred solutions").Send("S").Await("Not saved").Send("q").Ends(0)
}

func TestTheRealBinary(t *testing.T) {
	binary := build(t, ".")

	t.Run("a silent terminal", func(t *testing.T) {
		term := startTerminal(t, nil, binary, shop).Await("step 0")
		// A library that waits for an answer asks before the screen opens.
		_, raw := term.Output()
		before, _, _ := strings.Cut(raw, ansi.SetModeAltScreenSaveCursor)
		if strings.Contains(raw, ansi.RequestCursorPositionReport) || strings.Contains(before, ansi.RequestPrimaryDeviceAttributes) {
			t.Error("the program waited for the terminal")
		}
		term.Send("lll\x1b[C").Await("step 4").Send("l").Await("step 5")
		term.Send("\x1b[200~rq\x1b[201~h").Await("step 4")
		term.Send("r").Await("optimal 10").Send("?").Await("Keys").Send("q").Ends(0)
	})

	t.Run("a light terminal that answers late", func(t *testing.T) {
		const accentOnLight = "38;2;10;88;202"
		term := startTerminal(t, nil, binary, shop).Await("step 0").Send("\x1b]11;rgb:ffff/ffff/ffff\x1b\\l").Await("step 1")
		term.Until("light colours", func(_, raw string) bool { return strings.Contains(raw, accentOnLight) }).Send("\x03").Ends(0)
	})

	t.Run("a puzzle from a pipe", func(t *testing.T) {
		startTerminal(t, strings.NewReader("jobs: {a: [{m: 2}], b: [{m: 3}]}"), binary, "-").Await("step 0").Send("r").Await("optimal 5").Send("q").Ends(0)
	})

	t.Run("a signal in a run", func(t *testing.T) {
		large, err := exec.Command(binary, "new", "--jobs", "15", "--machines", "15", "--seed", "1").Output()
		if err != nil {
			t.Fatal(err)
		}
		term := startTerminal(t, bytes.NewReader(large), binary, "-").Await("step 0").Send("r").Await("nodes/s")
		_ = term.Cmd.Process.Signal(syscall.SIGTERM)
		term.Ends(0)
	})

	for _, signal := range []syscall.Signal{syscall.SIGTERM, syscall.SIGHUP} {
		t.Run("unsaved edits and "+signal.String(), func(t *testing.T) {
			path := filepath.Join(t.TempDir(), "shop.yaml")
			if err := os.WriteFile(path, []byte("jobs: {a: [{m: 2}]}"), 0o600); err != nil {
				t.Fatal(err)
			}
			term := startTerminal(t, nil, binary, path).Await("step 0").Send("e+").Await("edited")
			_ = term.Cmd.Process.Signal(signal)
			term.Ends(0)
			recovered := filepath.Join(filepath.Dir(path), "shop.recovered.yaml")
			text, err := os.ReadFile(recovered)
			if _, raw := term.Output(); err != nil || !strings.Contains(string(text), "m: 3") || !strings.Contains(raw, recovered) {
				t.Errorf("the edit is not kept and named: %v, %q", err, text)
			}
		})
	}

	t.Run("a file with a mistake", func(t *testing.T) {
		startTerminal(t, strings.NewReader("jobs: {a: [{m: x}]}"), binary, "-").Await("line 1").Ends(2)
	})

	t.Run("no terminal", func(t *testing.T) {
		out, err := exec.Command(binary, shop).CombinedOutput()
		if err == nil || !strings.Contains(string(out), "solve") || !strings.Contains(string(out), "trace") {
			t.Errorf("%v: %s", err, out)
		}
	})
}

func TestMain(m *testing.M) { os.Exit(testenv.Run(m)) }
