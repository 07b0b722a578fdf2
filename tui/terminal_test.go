//go:build unix

package tui

import (
	"bytes"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/charmbracelet/x/ansi"
	"github.com/charmbracelet/x/vt"
	"github.com/creack/pty"
)

// A terminal runs the real binary in a pseudo-terminal that answers no question.
type terminal struct {
	t    *testing.T
	cmd  *exec.Cmd
	tty  *os.File
	read chan struct{} // closed at the end of the output

	mu       sync.Mutex
	emulator *vt.Emulator
	raw      bytes.Buffer
}

func startTerminal(t *testing.T, stdin io.Reader, binary string, args ...string) *terminal {
	t.Helper()
	term := &terminal{t: t, cmd: exec.Command(binary, args...), emulator: vt.NewEmulator(80, 24), read: make(chan struct{})}
	term.cmd.Stdin = stdin
	term.cmd.Env = []string{"TERM=xterm-256color", "COLORTERM=truecolor", "LANG=C.UTF-8"}
	var err error
	// The terminal is the controlling one by its standard output: the input may be a pipe.
	term.tty, err = pty.StartWithAttrs(term.cmd, &pty.Winsize{Cols: 80, Rows: 24}, &syscall.SysProcAttr{Setsid: true, Setctty: true, Ctty: 1})
	if err != nil {
		t.Skipf("no pseudo-terminal: %v", err)
	}
	go func() { _, _ = io.Copy(io.Discard, term.emulator) }()
	go func() {
		defer close(term.read)
		_, _ = io.Copy(term, term.tty)
	}()
	t.Cleanup(func() {
		_ = term.cmd.Process.Kill()
		_ = term.tty.Close()
	})
	return term
}

func (term *terminal) Write(p []byte) (int, error) {
	term.mu.Lock()
	defer term.mu.Unlock()
	term.raw.Write(p)
	return term.emulator.Write(p)
}

func (term *terminal) output() (screen, raw string) {
	term.mu.Lock()
	defer term.mu.Unlock()
	return ansi.Strip(term.emulator.Render()), term.raw.String()
}

func (term *terminal) send(keys string) *terminal {
	_, _ = term.tty.WriteString(keys)
	return term
}

func (term *terminal) until(what string, ok func(screen, raw string) bool) *terminal {
	term.t.Helper()
	for deadline := time.Now().Add(time.Minute); !ok(term.output()); time.Sleep(10 * time.Millisecond) {
		if time.Now().After(deadline) {
			screen, _ := term.output()
			term.t.Fatalf("no %s:\n%s", what, screen)
		}
	}
	return term
}

func (term *terminal) await(text string) *terminal {
	term.t.Helper()
	return term.until(text, func(screen, _ string) bool { return strings.Contains(screen, text) })
}

// ends waits for an exit status of 0 and a terminal that is as it was.
func (term *terminal) ends() {
	term.t.Helper()
	if err := term.cmd.Wait(); err != nil {
		term.t.Error(err)
	}
	<-term.read
	_, raw := term.output()
	for _, mode := range []string{"\x1b[?1049", "\x1b[?1002", "\x1b[?2004"} {
		if strings.LastIndex(raw, mode+"l") < strings.LastIndex(raw, mode+"h") {
			term.t.Errorf("mode %q is left on", mode)
		}
	}
}

func TestTheRealBinary(t *testing.T) {
	binary := filepath.Join(t.TempDir(), "pbsviz")
	if out, err := exec.Command("go", "build", "-o", binary, "..").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}

	t.Run("a silent terminal", func(t *testing.T) {
		term := startTerminal(t, nil, binary, shop).await("step 0 ")
		// Whoever waits for an answer marks its end by asking for the cursor or the model.
		if _, raw := term.output(); slices.ContainsFunc([]string{"\x1b[6n", "\x1b[c"}, func(q string) bool { return strings.Contains(raw, q) }) {
			t.Error("the program waited for the terminal")
		}
		term.send("lll\x1b[C ").await("step 5 ")
		term.send("\x1b[200~rq\x1b[201~\x1b[D").await("step 4 ")
		term.send("r").await("optimal 10").send("?").await("Keys").send("q").ends()
	})

	t.Run("a light terminal that answers late", func(t *testing.T) {
		const accentOnLight = "38;2;10;88;202"
		term := startTerminal(t, nil, binary, shop).await("step 0 ").send("\x1b]11;rgb:ffff/ffff/ffff\x1b\\l").await("step 1 ")
		term.until("light colours", func(_, raw string) bool { return strings.Contains(raw, accentOnLight) }).send("\x03").ends()
	})

	t.Run("a puzzle from a pipe", func(t *testing.T) {
		startTerminal(t, strings.NewReader("jobs: {a: [{m: 2}], b: [{m: 3}]}"), binary, "-").await("step 0 ").send("r").await("optimal 5").send("q").ends()
	})

	t.Run("a signal in a run", func(t *testing.T) {
		term := startTerminal(t, nil, binary, randomShop(t, 15, 15, 1)).await("step 0 ").send("r").await("nodes/s")
		_ = term.cmd.Process.Signal(syscall.SIGTERM)
		term.ends()
	})

	t.Run("no terminal", func(t *testing.T) {
		out, err := exec.Command(binary, shop).CombinedOutput()
		if err == nil || !strings.Contains(string(out), "solve") || !strings.Contains(string(out), "trace") {
			t.Errorf("%v: %s", err, out)
		}
	})
}
