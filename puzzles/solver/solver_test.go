package solver_test

import (
	"context"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/audit"
	"github.com/pbsviz/pbsviz/engine/explicit"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/auditor"
	"github.com/pbsviz/pbsviz/puzzles/solver"
)

// In twoJobs the saw has 4 units of work, and the least makespan is 5, with b first.
const twoJobs = `jobs: {a: [{saw: 3}], b: [{saw: 1}, {paint: 4}]}`

func puzzleOf(t *testing.T, text string) *puzzles.Puzzle {
	t.Helper()
	p, err := puzzles.Read("test.yaml", strings.NewReader(text), puzzles.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func started(t *testing.T, p *puzzles.Puzzle, settings puzzles.Settings, opts engine.Options) *solver.Solver {
	t.Helper()
	s, err := solver.New(p, settings, opts)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = s.Close() })
	return s
}

func finished(t *testing.T, p *puzzles.Puzzle, settings puzzles.Settings, opts engine.Options) *solver.Solver {
	t.Helper()
	s := started(t, p, settings, opts)
	if err := s.Run(t.Context(), nil); err != nil {
		t.Fatal(err)
	}
	return s
}

// twoOf lets any two of n decisions be made, and so has n(n−1)/2 preferred solutions.
func twoOf(n int) *puzzles.Puzzle {
	problem := &explicit.Problem{
		Theory: explicit.TheoryFunc(func(made []engine.Decision) bool { return len(made) <= 2 }),
		Name:   func(s engine.Span) string { return fmt.Sprint("x", s.Family) },
	}
	for f := range engine.Family(n) {
		problem.Decisions = append(problem.Decisions, engine.Decision{Family: f})
	}
	return &puzzles.Puzzle{Name: "two-of", Explicit: problem}
}

func TestStatusSaysWhatIsProved(t *testing.T) {
	const late = `activities: {a: {duration: 2, machine: saw, due: 2}, b: {duration: 2, machine: saw, due: 3}}`
	for _, c := range []struct {
		puzzle        string
		settings      puzzles.Settings
		before, after solver.Status
		caveat        bool
	}{
		{twoJobs, puzzles.Settings{}, solver.Unknown, solver.Optimal, false},
		{twoJobs, puzzles.Settings{All: true}, solver.Incomplete, solver.Complete, false},
		{twoJobs, puzzles.Settings{Checker: "wrong-myopic"}, solver.Unknown, solver.Feasible, true},
		{twoJobs, puzzles.Settings{Checker: "wrong-myopic", All: true}, solver.Incomplete, solver.Incomplete, true},
		{twoJobs, puzzles.Settings{Checker: "wrong-myopic", Algorithm: "pbs1"}, solver.Unknown, solver.Optimal, false},
		{late, puzzles.Settings{}, solver.Unknown, solver.Infeasible, false},
		{late, puzzles.Settings{Checker: "wrong-myopic"}, solver.Unknown, solver.Unknown, true},
		{`decisions: [a, not a]`, puzzles.Settings{}, solver.Incomplete, solver.Complete, false},
	} {
		p := puzzleOf(t, c.puzzle)
		before := started(t, p, c.settings, engine.Options{})
		after := finished(t, p, c.settings, engine.Options{})
		if before.Status() != c.before || after.Status() != c.after || (after.Caveat() != "") != c.caveat {
			t.Errorf("%s, %+v: %s, then %s with the caveat %q", c.puzzle, c.settings, before.Status(), after.Status(), after.Caveat())
		}
	}
}

func TestAWrongCheckerDoesNotRaiseTheLowerBound(t *testing.T) {
	// Nothing else can start at 0, so the myopic checker makes a, and b ends at 8 instead of 6.
	p := puzzleOf(t, `jobs: {a: [{saw: 3}], b: {steps: [{saw: 1}, {paint: 4}], release: 1}}`)
	s := finished(t, p, puzzles.Settings{Checker: "wrong-myopic"}, engine.Options{})
	best, _ := s.Best()
	if lower := s.LowerBound(t.Context()); best.Value != 8 || lower > 6 {
		t.Errorf("makespan %d and lower bound %d, want 8 and at most 6", best.Value, lower)
	}
}

func TestSoundCheckersKeepTheSolutionsOfEveryKind(t *testing.T) {
	for p, want := range map[*puzzles.Puzzle]int{
		puzzleOf(t, twoJobs):                    2,
		puzzleOf(t, `decisions: [a, not a, b]`): 2,
		twoOf(5):                                10,
	} {
		for _, c := range solver.Checkers() {
			s := finished(t, p, puzzles.Settings{Checker: c.Name, All: true}, engine.Options{})
			if got := s.Stats().Solutions; got > want || got < want && !c.Wrong {
				t.Errorf("%s with %s: %d solutions, want %d", p.Kind(), c.Name, got, want)
			}
		}
	}
}

func TestRefusals(t *testing.T) {
	paper := puzzleOf(t, twoJobs+"\npreferences: paper")
	for _, c := range []struct {
		puzzle        *puzzles.Puzzle
		checker, want string
	}{
		{&puzzles.Puzzle{}, "", "empty"},
		{puzzleOf(t, twoJobs), "exakt", `did you mean "exact"`},
		{puzzleOf(t, twoJobs), "exec: ", "needs a command"},
		{paper, "wrong-myopic", "preferences: paper"},
		{paper, "exec:true", "preferences: paper"},
		{twoOf(3), "exec:true", "cannot be sent to a checker program"},
		{twoOf(0), "", "no decisions"},
	} {
		_, err := solver.New(c.puzzle, puzzles.Settings{Checker: c.checker}, engine.Options{})
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("checker %q: error %v, want %q", c.checker, err, c.want)
		}
	}
}

func TestAProgramIsTrustedAloud(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the checker is a shell script")
	}
	settings := puzzles.Settings{Checker: `exec:read puzzle; while read q; do echo '{"possible": true}'; done`}
	s := finished(t, puzzleOf(t, twoJobs), settings, engine.Options{})
	if s.Status() != solver.Optimal || !strings.Contains(s.Trust(), "pbsviz audit") {
		t.Errorf("status %s, trusting %q", s.Status(), s.Trust())
	}
	settings.Algorithm = "pbs1"
	if trust := finished(t, puzzleOf(t, twoJobs), settings, engine.Options{}).Trust(); trust != "" {
		t.Errorf("PBS1 asks no checker, but trusts %q", trust)
	}
}

func TestAnExplicitProblem(t *testing.T) {
	p := twoOf(6)
	if err := p.Validate(); err != nil || p.Kind() != puzzles.KindExplicit || p.Size() != "6 decisions" {
		t.Fatalf("%s of %s: %v", p.Kind(), p.Size(), err)
	}
	if _, err := puzzles.Marshal(p); err == nil || !strings.Contains(err.Error(), "cannot be written") {
		t.Errorf("Marshal: %v", err)
	}
	// The mistake: it forgets that two decisions of the pool can refute together.
	mine := engine.CheckerFunc(func(_ context.Context, q engine.Question) (engine.Answer, error) {
		return engine.Answer{Possible: len(q.Made) > 0}, nil
	})
	if n := finished(t, p, puzzles.Settings{}, engine.Options{Checker: mine}).Stats().Solutions; n != 5 {
		t.Errorf("%d solutions, want the 5 with x0", n)
	}
	result, err := auditor.Puzzle(t.Context(), p, auditor.Options{Checker: func(*puzzles.Puzzle) engine.Checker { return mine }})
	if err != nil || result.Verdict() != audit.Unsound {
		t.Fatalf("%s: %v", result.Verdict(), err)
	}
	if size := result.Shrunk.Puzzle.Size(); size != "3 decisions" || !slices.Equal(p.Explicit.Decisions, twoOf(6).Explicit.Decisions) {
		t.Errorf("shrunk to %s, leaving %v", size, p.Explicit.Decisions)
	}
}
