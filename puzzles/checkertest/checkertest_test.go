package checkertest_test

import (
	"context"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/explicit"
	"github.com/pbsviz/pbsviz/engine/logic"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/auditor"
	"github.com/pbsviz/pbsviz/puzzles/checkertest"
	"github.com/pbsviz/pbsviz/scheduling/checkers"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// sameMachine is sound on job shops, and blind to the resources of projects.
func sameMachine(p *model.Problem) engine.Checker {
	machine := func(activity, mode int) int { return p.Activities[activity].Modes[mode].Machine }
	return checkers.Adapt(p, func(_ context.Context, q checkers.Question) (engine.Answer, error) {
		own := machine(q.Decision.Activity, q.Decision.Mode)
		possible := slices.ContainsFunc(q.Pool, func(r model.Range) bool {
			return own != model.NoMachine && machine(r.Activity, r.Mode) == own && r.From < q.Decision.End
		})
		return engine.Answer{Possible: possible}, nil
	})
}

func TestSoundCheckersPass(t *testing.T) {
	checkertest.Schedules(t, sameMachine, auditor.JobShop)
	checkertest.Logic(t, func(p *logic.Problem) engine.Checker {
		space, err := logic.NewSpace(p)
		if err != nil {
			t.Fatal(err)
		}
		return space.Exact()
	})
}

// A witness is a test that records why it fails.
type witness struct {
	testing.TB
	failure string
}

func (w *witness) Fatalf(format string, args ...any) {
	w.failure = fmt.Sprintf(format, args...)
	runtime.Goexit()
}

func TestOnlyACheckerThatReadsCrewsGetsThemInFlexibleShops(t *testing.T) {
	for readsCrews, newChecker := range map[bool]func(*model.Problem) engine.Checker{
		false: sameMachine,
		true:  func(p *model.Problem) engine.Checker { return checkers.NewExact(p, 0) },
	} {
		opts := auditor.Options{ShrinkTime: -1, Checker: func(p *puzzles.Puzzle) engine.Checker { return newChecker(p.Schedule) }}
		r, err := auditor.Random(t.Context(), auditor.Sample{Kind: auditor.Flexible, Count: 30, MaxSize: 5}, opts)
		covered := slices.ContainsFunc(r.Covered, func(c auditor.Coverage) bool { return c.Feature == "a machine with a crew" && c.Puzzles > 0 })
		if err != nil || r.Fault != nil || covered != readsCrews {
			t.Errorf("reads crews: %t; %v\n%s", readsCrews, err, r.Summary())
		}
	}
}

func TestOwnProblemsFailWithTheirNames(t *testing.T) {
	drinks := []string{"tea", "coffee", "cake", "scone"}
	problem := explicit.Problem{
		Decisions: []engine.Decision{{}, {Family: 1}, {Family: 2}, {Family: 3}},
		Name:      func(s engine.Span) string { return drinks[s.Family] },
		Theory: explicit.TheoryFunc(func(made []engine.Decision) bool {
			return !slices.Contains(made, engine.Decision{}) || !slices.Contains(made, engine.Decision{Family: 1})
		}),
	}
	for want, answer := range map[string]engine.Answer{
		"unsound on this puzzle:\n\ndecisions: tea, coffee\n": {},
		"{Family:99 Value:0} is no decision":                  {Possible: true, Counterargument: []engine.Decision{{Family: 99}}},
	} {
		failure := failureOf(t, func(w testing.TB) {
			checkertest.Problem(w, problem, engine.CheckerFunc(func(context.Context, engine.Question) (engine.Answer, error) { return answer, nil }))
		})
		if !strings.Contains(failure, want) {
			t.Errorf("no %q in:\n%s", want, failure)
		}
	}
}

func failureOf(t *testing.T, test func(testing.TB)) string {
	w, done := &witness{TB: t}, make(chan struct{})
	go func() {
		defer close(done)
		test(w)
	}()
	<-done
	return w.failure
}

func TestFailuresSayWhy(t *testing.T) {
	t.Setenv("PBSVIZ_CHECKER_TIMEOUT", "1s")
	always := func(f func()) func(*model.Problem) engine.Checker {
		return func(*model.Problem) engine.Checker {
			return engine.CheckerFunc(func(context.Context, engine.Question) (engine.Answer, error) {
				f()
				return engine.Answer{Possible: true}, nil
			})
		}
	}
	for name, c := range map[string]struct {
		checker func(*model.Problem) engine.Checker
		want    []string
	}{
		"unsound": {sameMachine, []string{"project: the checker is unsound", "kind: schedule", "overlooked", "1 preferred solution"}},
		"panic":   {always(func() { panic("oops") }), []string{"panicked: oops", "checkertest_test.go", "question: P7 for", "kind: schedule"}},
		"hang":    {always(func() { <-t.Context().Done() }), []string{"no answer within 1s", "question: P7 for"}},
	} {
		failure := failureOf(t, func(w testing.TB) { checkertest.Schedules(w, c.checker, auditor.Project) })
		for _, want := range c.want {
			if !strings.Contains(failure, want) {
				t.Errorf("%s: no %q in:\n%s", name, want, failure)
			}
		}
	}
}
