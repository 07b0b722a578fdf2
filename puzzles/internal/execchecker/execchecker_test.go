//go:build unix

package execchecker_test

import (
	"context"
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/audit"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/auditor"
	"github.com/pbsviz/pbsviz/puzzles/internal/execchecker"
	"github.com/pbsviz/pbsviz/puzzles/solver"
)

const (
	shop = `resources: {crew: 3}
jobs: {table: [{saw: 3}]}
activities:
  pack: {duration: 2, uses: {crew: 2}, after: [table.1], release: 1, due: 12}`
	birds = `{facts: [bird], decisions: {a: bird -> flies, b: not flies, c: wet}, prefer: [a < c]}`

	yes = `echo '{"possible": true}'`
	no  = `echo '{"possible": false, "why": "\u001b[2Jno"}'`
)

func open(t *testing.T, puzzle, command string) (engine.Checker, func() error) {
	t.Helper()
	p, err := puzzles.Read("test.yaml", strings.NewReader(puzzle), puzzles.Options{})
	if err != nil {
		t.Fatal(err)
	}
	checker, stop, err := solver.OpenChecker(p, "exec:"+command)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = stop() })
	return checker, stop
}

func about(family engine.Family) engine.Question {
	return engine.Question{Rule: engine.P7, Decision: engine.Decision{Family: family}}
}

func TestMessages(t *testing.T) {
	for _, c := range []struct {
		puzzle string
		q      engine.Question
		want   string
	}{
		{shop, engine.Question{Rule: engine.P7, Pool: []engine.Span{{}, {Family: 1, From: 1, To: 2}}},
			`{"protocol":1,"puzzle":{"kind":"schedule","resources":{"crew":3,"saw":1},"activities":{` +
				`"pack":{"duration":2,"uses":{"crew":2},"after":["table.1"],"release":1,"due":12},` +
				`"table.1":{"machines":{"saw":3},"uses":{},"after":[],"release":0}}}}
{"rule":"P7","decision":{"activity":"table.1","machine":"saw","start":0,"end":3},"made":[],"pool":[{"activity":"pack","from":1,"to":2}]}
`},
		{birds, engine.Question{Rule: engine.P10, Made: []engine.Decision{{Family: 2}}, Pool: []engine.Span{{}, {Family: 1}}},
			`{"protocol":1,"puzzle":{"kind":"logic","variables":{},"facts":["bird"],"decisions":{"a":"bird -> flies","b":"not flies","c":"wet"},"conflicts":[],"prefer":["a < c"]}}
{"rule":"P10","decision":"a","made":["c"],"pool":["b"]}
`},
	} {
		t.Chdir(t.TempDir())
		checker, stop := open(t, c.puzzle, "head -n 2 > heard; "+strings.Replace(no, "echo", "printf '%s\\n'", 1))
		answer, err := checker.Check(t.Context(), c.q)
		err = errors.Join(err, stop())
		if err != nil || answer.Possible || strings.Contains(answer.Why, "\x1b") || !strings.HasSuffix(answer.Why, "no") {
			t.Errorf("got %+v, %v", answer, err)
		}
		if heard, _ := os.ReadFile("heard"); string(heard) != c.want {
			t.Errorf("the program read\n%swant\n%s", heard, c.want)
		}
	}
}

// lifeline makes a named pipe for a command's processes to hold, and returns the
// shell code that opens it and a function that waits until none of them is left.
func lifeline(t *testing.T) (hold string, wait func()) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "alive")
	if err := syscall.Mkfifo(path, 0o600); err != nil {
		t.Fatal(err)
	}
	gone := make(chan struct{})
	go func() {
		defer close(gone)
		_, _ = os.ReadFile(path)
	}()
	return "exec 3>'" + path + "'; sleep 600 >/dev/null & ", func() {
		t.Helper()
		select {
		case <-gone:
		case <-time.After(20 * time.Second):
			t.Error("a process was left behind")
		}
	}
}

func TestBrokenPrograms(t *testing.T) {
	for _, c := range []struct{ name, does, want string }{
		{"exits", "exit 3", "ended (exit status 3)"},
		{"is missing", "./no-such-program", "no-such-program"},
		{"hangs", "sleep 600", "no answer within 1s"},
		{"closes its output", "exec >&-; sleep 600", "closed its standard output"},
		{"talks nonsense", "echo hello; sleep 600", "answer: hello"},
		{"leaves out possible", `echo '{"why": "?"}'; sleep 600`, `did not answer {"possible": true}`},
		{"says null", `echo '{"possible": null}'; sleep 600`, "did not answer"},
		{"uses a string", `echo '{"possible": "false"}'; sleep 600`, "did not answer"},
		{"writes without end", "cat /dev/zero", "more than 1 MiB"},
		{"floods its errors", "yes noise | head -n 100000 >&2; echo last words >&2; exit 1", "noise\n    last words"},
	} {
		t.Run(c.name, func(t *testing.T) {
			if c.name == "hangs" {
				t.Setenv(execchecker.TimeoutVariable, "1s")
			}
			hold, wait := lifeline(t)
			checker, _ := open(t, birds, hold+"read puzzle; read question; echo last words >&2; "+c.does)
			_, err := checker.Check(t.Context(), about(0))
			if err == nil || len(err.Error()) > 5000 {
				t.Fatalf("got %v", err)
			}
			_, report, _ := strings.Cut(err.Error(), `" `) // after the command
			for _, want := range []string{c.want, `question: {"rule":"P7","decision":"a"`, "\n    last words"} {
				if !strings.Contains(report, want) {
					t.Errorf("no %q in:\n%v", want, err)
				}
			}
			if _, again := checker.Check(t.Context(), about(1)); !errors.Is(again, err) {
				t.Errorf("the next question got %v", again)
			}
			wait()
		})
	}
}

func TestAnswersOutOfStep(t *testing.T) {
	checker, stop := open(t, birds, "while read line; do "+yes+"; done")
	_, err := checker.Check(t.Context(), about(0))
	err = errors.Join(err, stop())
	if err == nil || !strings.Contains(err.Error(), "answers no question") {
		t.Errorf("a reply to the puzzle got %v", err)
	}
}

func TestStopEndsAProgramThatStays(t *testing.T) {
	hold, wait := lifeline(t)
	checker, stop := open(t, birds, hold+"trap '' TERM; read puzzle; read question; "+yes+"; sleep 600")
	if _, err := checker.Check(t.Context(), about(0)); errors.Join(err, stop()) != nil {
		t.Fatal(err)
	}
	wait()
}

func TestProgramDiesWithItsOwner(t *testing.T) {
	const variable = "PROGRAM_TEST_COMMAND"
	if command := os.Getenv(variable); command != "" {
		checker, _ := open(t, birds, command)
		_, _ = checker.Check(t.Context(), about(0))
		os.Exit(0) // without stopping it
	}
	hold, wait := lifeline(t)
	owner := exec.Command(os.Args[0], "-test.run=^"+t.Name()+"$")
	owner.Env, owner.Stdout = append(os.Environ(), variable+"="+hold+"read puzzle; read question; "+yes+"; sleep 600"), io.Discard
	_ = owner.Run()
	wait()
}

func TestCancelKeepsTheConversationInStep(t *testing.T) {
	t.Chdir(t.TempDir())
	checker, stop := open(t, birds, `read puzzle; while read q; do
		until [ -e go ]; do sleep 0.01; done
		case $q in *'"decision":"a"'*) `+yes+`;; *) echo '{"possible": false}';; esac
	done`)
	for _, next := range []engine.Family{0, 1} {
		_ = os.Remove("go")
		ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
		_, err := checker.Check(ctx, about(0))
		cancel()
		if !errors.Is(err, context.DeadlineExceeded) {
			t.Fatalf("got %v", err)
		}
		if err := os.WriteFile("go", nil, 0o600); err != nil {
			t.Fatal(err)
		}
		if answer, err := checker.Check(t.Context(), about(next)); err != nil || answer.Possible != (next == 0) {
			t.Errorf("decision %d got %+v, %v", next, answer, err)
		}
	}
	if err := stop(); err != nil {
		t.Error(err)
	}
}

func TestExamplesPassTheAudit(t *testing.T) {
	const examples = "../../../docs/examples/"
	passes := func(t *testing.T, command string, n int) {
		for _, kind := range []auditor.Kind{auditor.JobShop, auditor.Project, auditor.Flexible} {
			opts := auditor.Options{Settings: puzzles.Settings{Checker: "exec:" + command}}
			r, err := auditor.Random(t.Context(), auditor.Sample{Kind: kind, Count: n}, opts)
			// The examples do not add up amounts, so on projects they miss a good deal.
			if err != nil || r.Verdict() != audit.NoFaultFound || kind != auditor.Project && r.Missed() > r.Calls/2 {
				t.Errorf("%s: %s with %d of %d missed, %v\n%v", kind, r.Verdict(), r.Missed(), r.Calls, err, r.Shrunk)
			}
		}
	}
	t.Run("Go", func(t *testing.T) {
		binary := filepath.Join(t.TempDir(), "gochecker")
		if out, err := exec.Command("go", "build", "-buildvcs=false", "-o", binary, examples+"gochecker").CombinedOutput(); err != nil {
			t.Fatalf("%v\n%s", err, out)
		}
		passes(t, "'"+binary+"'", 15)
	})
	t.Run("Python", func(t *testing.T) {
		if exec.Command("python3", "-c", "").Run() != nil {
			t.Skip("python3 is not installed")
		}
		passes(t, "python3 "+examples+"checker.py", 2)
	})
}
