//go:build unix

package execchecker_test

import (
	"context"
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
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
		{shop, engine.Question{Rule: engine.P7, Y: []engine.Decision{{}}, Bound: new(0), Pool: []engine.Span{{}, {Family: 1, From: 1, To: 2}}},
			`{"protocol":1,"puzzle":{"kind":"schedule","resources":{"crew":3,"saw":1},"activities":{` +
				`"pack":{"duration":2,"uses":{"crew":2},"after":["table.1"],"release":1,"due":12},` +
				`"table.1":{"machines":{"saw":3},"uses":{},"after":[],"release":0}},"objective":"makespan"}}
{"rule":"P7","decision":{"activity":"table.1","machine":"saw","start":0,"end":3},"made":[],"pool":[{"activity":"pack","from":1,"to":2}],"Y":[{"activity":"table.1","machine":"saw","start":0,"end":3}],"bound":0}
`},
		{birds, engine.Question{Rule: engine.P10, Y: []engine.Decision{{}, {Family: 1}}, Made: []engine.Decision{{Family: 2}}, Pool: []engine.Span{{}, {Family: 1}}},
			`{"protocol":1,"puzzle":{"kind":"logic","variables":{},"facts":["bird"],"decisions":{"a":"bird -> flies","b":"not flies","c":"wet"},"conflicts":[],"prefer":["a < c"],` +
				`"parsed":{"facts":["bird"],"decisions":{"a":["->","bird","flies"],"b":["not","flies"],"c":"wet"},"prefer":[["a","c"]]}}}
{"rule":"P10","decision":"a","made":["c"],"pool":["b"],"Y":["a","b"]}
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
		{"hangs under timeout", "timeout 600 sh -c 'sleep 600; :' | cat", "no answer within 1s"},
		{"closes its output", "exec >&-; sleep 600", "closed its standard output"},
		{"talks nonsense", "echo hello; sleep 600", "answer: hello"},
		{"leaves out possible", `echo '{"why": "?"}'; sleep 600`, `did not answer {"possible": true}`},
		{"says null", `echo '{"possible": null}'; sleep 600`, "did not answer"},
		{"uses a string", `echo '{"possible": "false"}'; sleep 600`, "did not answer"},
		{"writes without end", "cat /dev/zero", "more than 1 MiB"},
		{"floods its errors", "yes noise | head -n 100000 >&2; echo last words >&2; exit 1", "noise\n    last words"},
	} {
		t.Run(c.name, func(t *testing.T) {
			if _, err := exec.LookPath("timeout"); strings.HasPrefix(c.does, "timeout") && (err != nil || runtime.GOOS != "linux") {
				t.Skip("needs timeout and /proc")
			}
			if strings.HasPrefix(c.name, "hangs") {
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

// The program stops its owner for longer than the timeout, and answers just after that.
func TestSuspendingTimesNobodyOut(t *testing.T) {
	const variable = "PROGRAM_TEST_SUSPEND"
	if os.Getenv(variable) != "" {
		owner := strconv.Itoa(os.Getpid())
		checker, _ := open(t, birds, "read puzzle; read question; kill -STOP "+owner+"; sleep 1.2; kill -CONT "+owner+"; sleep 0.1; "+yes)
		if _, err := checker.Check(t.Context(), about(0)); err != nil {
			t.Fatal(err)
		}
		return
	}
	t.Parallel()
	owner := exec.Command(os.Args[0], "-test.run=^"+t.Name()+"$")
	owner.Env = append(os.Environ(), variable+"=1", execchecker.TimeoutVariable+"=1s")
	if out, err := owner.CombinedOutput(); err != nil {
		t.Errorf("%v\n%s", err, out)
	}
}

func TestCounterargumentsAreRead(t *testing.T) {
	for _, c := range []struct {
		puzzle, named string
		want          []engine.Decision
		misnamed      string
	}{
		{birds, `["c", "b"]`, []engine.Decision{{Family: 2}, {Family: 1}}, ""},
		{birds, `["z", "b", 7]`, []engine.Decision{{Family: 1}}, `"z"`},
		{birds, `"an older use of the key"`, nil, `"an older use of the key"`},
		{birds, `null`, nil, ""},
		{shop, `[{"activity": "pack", "start": 2, "end": 4}, {"activity": "table.1", "machine": "saw", "start": 0}]`, []engine.Decision{{Family: 1, Value: 2}, {}}, ""},
		{shop, `[{"activity":"pack","machine":"saw","start":2}]`, nil, `{"activity":"pack","machine":"saw","start":2}`},
		{shop, `[{"activity":"pack","from":2}]`, nil, `{"activity":"pack","from":2}`},
	} {
		checker, _ := open(t, c.puzzle, `read puzzle; read question; echo '{"possible": true, "counterargument": `+c.named+`}'`)
		answer, err := checker.Check(t.Context(), about(0))
		if err != nil || !slices.Equal(answer.Counterargument, c.want) || answer.Misnamed != c.misnamed {
			t.Errorf("%s: %+v, %v", c.named, answer, err)
		}
	}
}

func TestParsedHasNoXorAndNoArithmetic(t *testing.T) {
	t.Chdir(t.TempDir())
	checker, _ := open(t, `{variables: {x: [1, 2], y: [2, 3]}, facts: [x = y or true], decisions: {a: p xor "q r", b: x + 1 > 2}}`, "head -n 2 > heard; "+yes)
	_, err := checker.Check(t.Context(), about(0))
	const want = `"facts":[["or",["and",["=","x","2"],["=","y","2"]],true]],"decisions":{"a":["not",["<->","p","q r"]],"b":["=","x","2"]}`
	if heard, _ := os.ReadFile("heard"); err != nil || !strings.Contains(string(heard), want) {
		t.Errorf("%v, and the program read\n%s", err, heard)
	}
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
	schedules := []auditor.Kind{auditor.JobShop, auditor.Project, auditor.Flexible}
	passes := func(t *testing.T, command string, n int, kinds ...auditor.Kind) {
		for _, kind := range kinds {
			opts := auditor.Options{Settings: puzzles.Settings{Checker: "exec:" + command}, ShrinkTime: -1}
			r, err := auditor.Random(t.Context(), auditor.Sample{Kind: kind, Count: n}, opts)
			if err != nil || r.Verdict() != audit.NoFaultFound || r.Missed() > r.Calls/2 {
				t.Errorf("%s: %s with %d of %d missed, %v\n%v", kind, r.Verdict(), r.Missed(), r.Calls, err, r.Shrunk)
			}
		}
	}
	t.Run("Go", func(t *testing.T) {
		binary := filepath.Join(t.TempDir(), "gochecker")
		if out, err := exec.Command("go", "build", "-buildvcs=false", "-o", binary, examples+"gochecker").CombinedOutput(); err != nil {
			t.Fatalf("%v\n%s", err, out)
		}
		passes(t, "'"+binary+"'", 15, schedules...)
	})
	t.Run("Python", func(t *testing.T) {
		if exec.Command("python3", "-c", "").Run() != nil {
			t.Skip("python3 is not installed")
		}
		passes(t, "python3 "+examples+"checker.py", 2, schedules...)
		passes(t, "python3 "+examples+"logic.py", 4, auditor.Logic)
	})
}
