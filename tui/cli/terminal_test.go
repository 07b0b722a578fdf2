//go:build unix

package cli_test

import (
	"bufio"
	"bytes"
	"context"
	"io"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/creack/pty"
)

// endless returns a command on a puzzle that no search will finish.
func endless(t *testing.T, args ...string) *exec.Cmd {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	t.Cleanup(cancel)
	cmd := exec.CommandContext(ctx, "pbsviz", append(args, "-")...)
	cmd.Stdin = strings.NewReader(pbsviz(t, 0, "", "new", "--jobs", "20", "--machines", "20", "--max-duration", "99"))
	return cmd
}

// A program that asks a silent terminal a question waits seconds for the answer.
func TestCommandsAskTheTerminalNothing(t *testing.T) {
	for _, args := range []string{"--help", "list", "solve workshop", "trace tweety"} {
		cmd := exec.CommandContext(t.Context(), "pbsviz", strings.Fields(args)...)
		cmd.Env = []string{"TERM=xterm-256color"}
		terminal, err := pty.StartWithSize(cmd, &pty.Winsize{Rows: 24, Cols: 80})
		if err != nil {
			t.Skip("no pseudo-terminal:", err)
		}
		screen, _ := io.ReadAll(terminal) // it ends with an error on Linux
		terminal.Close()
		if err := cmd.Wait(); err != nil || bytes.Contains(screen, []byte("\x1b]11;?")) || bytes.Contains(screen, []byte("\x1b[6n")) {
			t.Errorf("%s: %v, after writing %q", args, err, screen)
		}
		if args == "solve workshop" && !bytes.Contains(screen, []byte("38;5;")) {
			t.Errorf("the chart has lost its colours: %q", screen)
		}
	}
}

func TestProgressAndInterrupt(t *testing.T) {
	terminal, tty, err := pty.Open()
	if err != nil {
		t.Skip("no pseudo-terminal:", err)
	}
	defer terminal.Close()
	var out bytes.Buffer
	cmd := endless(t, "solve", "--json")
	cmd.Stdout, cmd.Stderr = &out, tty
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	tty.Close()
	for screen, line := bufio.NewReader(terminal), ""; !strings.Contains(line, "gap"); {
		line, err = screen.ReadString('\r')
		if err != nil {
			t.Fatal("no progress line:", err)
		}
	}
	if err := cmd.Process.Signal(os.Interrupt); err != nil {
		t.Fatal(err)
	}
	_, _ = io.Copy(io.Discard, terminal)
	if err := cmd.Wait(); statusOf(err) != 3 {
		t.Fatalf("%v, want exit status 3", err)
	}
	if r := decode[result](t, out.String()); r.Status != "feasible" || len(r.Schedule) != 400 || r.LowerBound <= 0 || r.LowerBound > r.Makespan {
		t.Errorf("%s with %d placements, between %d and %d", r.Status, len(r.Schedule), r.LowerBound, r.Makespan)
	}
}

// A debugger reads the terminal in the middle of an answer, for longer than one may take.
func TestACheckerCanUseTheTerminal(t *testing.T) {
	const checker = `exec:read puzzle; while read q; do
		if [ -z "$word" ]; then echo prompt > /dev/tty; read word < /dev/tty; echo "got $word" > /dev/tty; fi
		echo '{"possible": true}'; done`
	for command, result := range map[string]string{"solve": "complete", "trace": "complete", "audit": "no-fault-found"} {
		ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
		defer cancel()
		cmd := exec.CommandContext(ctx, "pbsviz", command, "nixon", "--checker", checker)
		cmd.Env = append(os.Environ(), "PBSVIZ_CHECKER_TIMEOUT=2s", "TMPDIR="+t.TempDir())
		terminal, err := pty.Start(cmd)
		if err != nil {
			t.Skip("no pseudo-terminal:", err)
		}
		defer terminal.Close()
		var screen string
		for lines := bufio.NewScanner(terminal); lines.Scan(); screen += lines.Text() + "\n" {
			if !strings.HasSuffix(lines.Text(), "prompt") {
				continue
			}
			if command == "solve" {
				time.Sleep(2500 * time.Millisecond)
			}
			_, _ = terminal.WriteString("next\n")
		}
		if err := cmd.Wait(); err != nil || !strings.Contains(screen, "got next") || !strings.Contains(screen, result) {
			t.Errorf("%s: %v\n%s", command, err, screen)
		}
	}
}

func TestClosedPipeEndsQuietly(t *testing.T) {
	for _, args := range []string{"trace", "solve --all", "compare --all --json"} {
		var stderr bytes.Buffer
		cmd := endless(t, strings.Fields(args)...)
		cmd.Stderr = &stderr
		pipe, err := cmd.StdoutPipe()
		if err == nil {
			err = cmd.Start()
		}
		if err == nil {
			_, err = pipe.Read(make([]byte, 1))
		}
		if err != nil {
			t.Fatal(err)
		}
		pipe.Close()
		// The one line says how the puzzle was read.
		if err := cmd.Wait(); err != nil || strings.Count(stderr.String(), "\n") != 1 {
			t.Errorf("%s: %v\n%s", args, err, &stderr)
		}
	}
}
