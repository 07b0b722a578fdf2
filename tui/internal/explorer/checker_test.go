package explorer

import (
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/auditor"
	"github.com/pbsviz/pbsviz/tui/internal/session"
)

const twoRivals = "jobs: {a: [{saw: 1}], b: [{saw: 1}]}"

func TestExplorerOpensAtTheAuditsFault(t *testing.T) {
	for _, kind := range auditor.Kinds() {
		for _, checker := range []string{"wrong-pairwise", "wrong-myopic"} {
			r, err := auditor.Random(t.Context(), auditor.Sample{Kind: kind, Count: 100}, auditor.Options{Settings: puzzles.Settings{Checker: checker}})
			if err != nil || r.Shrunk == nil {
				t.Fatal(kind, checker, r.Verdict(), err)
			}
			for _, c := range []*auditor.Case{r.Found, r.Shrunk} {
				if c.Fault.Step == 0 && c == r.Found {
					continue // it lies on a sampled path
				}
				options := setup{Puzzle: puzzleFile(t, "bug.yaml", c.File()), Settings: r.Settings.List(), Audit: true, Step: c.Fault.Step}
				u := openWith(t, 140, 40, options)
				u.sees("Fault: The "+strings.TrimPrefix(auditor.Accuse(c.Fault, u.snapshot.Name), "the "), "audit: unsound", "overlooked", "⚠")
				options.Step = 0
				u = openWith(t, 80, 24, options).press("r").sees("Fault")
				if u.snapshot.Stats.Steps > c.Fault.Step {
					t.Errorf("%s on %s: the run passed step %d", checker, kind, c.Fault.Step)
				}
			}
		}
	}
}

func TestAuditModeStopsAndForgets(t *testing.T) {
	path := puzzleFile(t, "two.yaml", twoRivals)
	for _, key := range []string{"r", "R", "n", "]", "l", "c"} {
		open(t, 80, 24, path, "checker=wrong-off-by-one").press("A "+key).
			sees("step 1 ", "wrongly pruned", "▚ overlooked", "✗ P7 a.1@0 none possible wrong", "pool b.1@0", "why no rival can start before 0").
			press("h").misses("wrongly pruned")
	}
	open(t, 80, 24, path, "checker=none").press("C l").sees("3 calls in full").press("C").sees("Checker calls at step 1", "P7 a.1@0 possible possible right", "b.1@0 could refute it")
}

func TestAuditModePassesTheDefaultChecker(t *testing.T) {
	for _, puzzle := range []string{randomShop(t, 5, 4, 1), "garden", "due-date", "night-reader", "two-ovens"} {
		plain := open(t, 80, 24, puzzle).press("r")
		if u := open(t, 80, 24, puzzle).press("A r").sees("Finished").misses("unsound"); u.snapshot.Stats != plain.snapshot.Stats {
			t.Errorf("%s: %+v in audit mode, %+v without", puzzle, u.snapshot.Stats, plain.snapshot.Stats)
		}
	}
}

func TestRestartPicksUpTheMendedProgram(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the checker is a shell script")
	}
	answering := func(answer string) string { return "read puzzle; while read q; do echo '" + answer + "'; done" }
	script := puzzleFile(t, "checker.sh", answering(`{"possible": false}`))
	edit := func(text string) {
		if err := os.WriteFile(script+".new", []byte(text), 0o600); err != nil || os.Rename(script+".new", script) != nil {
			t.Fatal(err)
		}
	}
	u := open(t, 80, 24, puzzleFile(t, "two.yaml", twoRivals), "checker=exec:sh '"+script+"'")
	u.press("r").sees("optimal", "rests on your checker program").press("0 A r").sees("Fault")
	u.press("r r").sees("not proved").misses("optimal").press("0 r")
	edit("echo syntax error >&2; exit 1")
	u.press("X").sees("exit status 1", "syntax error", "X restart")
	edit(answering(`{"possible": true}`))
	u.press("X").sees("Restarted", "step 1 ", "P5: choose").misses("Fault").misses("wrongly pruned")
	u.press("l l l").press("X").sees("same place", "step 4 ")
}

func TestRestartEndsAHangingProgram(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the checker is a shell script")
	}
	t.Setenv("PBSVIZ_CHECKER_TIMEOUT", "1h")
	flag := filepath.Join(t.TempDir(), "hang")
	program := `checker=exec:read puzzle; while read q; do [ -e '` + flag + `' ] && sleep 3600; echo 'no rivals here' >&2; echo '{"possible": true}'; done`
	hang := func(hangs bool) {
		_ = os.Remove(flag)
		if hangs && os.WriteFile(flag, nil, 0o600) != nil {
			t.Fatal("cannot write", flag)
		}
	}
	u := open(t, 140, 40, "triangle", program, "algorithm=pbs2").press("C l").sees("step 1 ", "printed no rivals here")
	isSlow := func() bool { return u.Status().Slow }
	hang(true)
	u.hit("n").hit("n").hit("n").until(isSlow).sees("X restart checker")
	hang(false)
	u.press("X").sees("same place")
	step := u.snapshot.Number

	// A replay that hangs too does not cost the place.
	hang(true)
	u.hit("X").until(func() bool { return isSlow() && u.worker.Slow() })
	hang(false)
	u.press("X").sees("same place")
	if u.snapshot.Number != step || step == 0 {
		t.Errorf("at step %d, want %d", u.snapshot.Number, step)
	}
}

func TestNeedlessAnswersAreMarkedAndFound(t *testing.T) {
	next := func(u user) user { return u.press(":").hit("needless").press("enter") }
	u := open(t, 140, 40, "nixon", "checker=none", "algorithm=pbs2")
	// Once dove is put off, nothing can refute hawk.
	next(u).sees("step 5 ", "? P7 hawk possible none needless")
	if u.snapshot.Needless != 1 || !slices.ContainsFunc(u.snapshot.Excerpt.Rows, func(r session.Row) bool { return r.Needless && r.Effect == engine.Postpone }) {
		t.Errorf("the node that puts dove off is not marked:\n%s", u.screen())
	}
	next(u.press("h h h")).sees("step 5 ")
	u.press("0 A r").sees("audit: needless in")
	next(open(t, 80, 24, "nixon")).sees("No later step")
}

// Leaving a node half-way first takes the steps that it has left.
func TestAuditModeJudgesTheStepsThatSteeringPassesOver(t *testing.T) {
	path := puzzleFile(t, "three.yaml", "{jobs: {a: [{saw: 2}, {drill: 1}], b: [{saw: 2}]}, activities: {c: {machines: {drill: 2}, release: 2}}}")
	for _, keys := range []string{"b", "L enter", "L R"} {
		open(t, 140, 40, path, "checker=wrong-off-by-one", "algorithm=pbs2", "all=true").press("A l").misses("Fault").
			press(keys).sees("Fault", "audit: unsound")
	}
}

func TestTheResultNamesTheProgramOnceAndOnlyIfItWasUsed(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the checker is a shell script")
	}
	path, program := puzzleFile(t, "two.yaml", twoRivals), `checker=exec:read puzzle; while read q; do echo '{"possible": true}'; done`
	for algorithm, want := range map[string]int{"pbs1": 0, "pbs2": 1} {
		screen := open(t, 200, 40, path, program, "algorithm="+algorithm).press("r").sees("optimal").screen()
		if got := strings.Count(screen, "proof rests on"); got != want {
			t.Errorf("%s: said %d times, want %d:\n%s", algorithm, got, want, screen)
		}
	}
}
