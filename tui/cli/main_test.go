package cli_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/pbsviz/pbsviz/tui/cli"
)

// TestMain puts the test binary on the PATH, as pbsviz.
func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){
		"pbsviz": func() { os.Exit(cli.Main()) },
		// A checker program that tells what it was started with, and fails.
		"tell-term": func() {
			fmt.Fprintf(os.Stderr, "TERM is %q\n", os.Getenv("TERM"))
			os.Exit(1)
		},
	})
}

// TestScripts runs the scenarios. Beside testscript's own commands there is
// "status N COMMAND...", which is exec with an exit status.
func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir: "testdata/script",
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"status": func(ts *testscript.TestScript, neg bool, args []string) {
				if neg || len(args) < 2 {
					ts.Fatalf("usage: status N command...")
				}
				if got := strconv.Itoa(statusOf(ts.Exec(args[1], args[2:]...))); got != args[0] {
					ts.Fatalf("exit status %s, want %s", got, args[0])
				}
			},
		},
	})
}

func statusOf(err error) int {
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return exit.ExitCode()
	} else if err != nil {
		return -1
	}
	return 0
}

// pbsviz runs the program, checks its exit status and returns its standard output.
func pbsviz(t *testing.T, status int, stdin string, args ...string) string {
	t.Helper()
	var stderr bytes.Buffer
	cmd := exec.CommandContext(t.Context(), "pbsviz", args...)
	cmd.Stdin, cmd.Stderr = strings.NewReader(stdin), &stderr
	out, err := cmd.Output()
	if statusOf(err) != status {
		t.Fatalf("pbsviz %s: %v, want exit status %d\n%s", strings.Join(args, " "), err, status, &stderr)
	}
	return string(out)
}

func decode[T any](t *testing.T, text string) T {
	t.Helper()
	var v T
	if err := json.Unmarshal([]byte(text), &v); err != nil {
		t.Fatalf("%v in %.300s", err, text)
	}
	return v
}

// These are the shapes that docs/commands.md promises.
type (
	placement struct {
		Activity, Machine string
		Start, End        int
	}
	result struct {
		Status, Algorithm string
		Makespan          int
		LowerBound        int `json:"lower_bound"`
		Schedule          []placement
		Solutions         []json.RawMessage
		Stats             stats
	}
	stats struct {
		Steps, Nodes, Backtracks int
		Rules                    map[string]int
	}
)
