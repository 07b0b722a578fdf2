package engine_test

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"testing"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/explicit"
)

// Theorem 1 is tested in package explicit, and stepping back, replay and steering
// in package scheduling. What is left is the contract of the methods.

// pairs returns a space of n pairs of decisions that exclude each other, each pair
// better than the next. It has 2ⁿ preferred solutions.
func pairs(t testing.TB, n int) engine.Space {
	t.Helper()
	var decisions []engine.Decision
	for i := range engine.Family(2 * n) {
		decisions = append(decisions, engine.Decision{Family: i})
	}
	space, err := explicit.New(explicit.Problem{
		Decisions: decisions,
		Better:    func(a, b engine.Decision) bool { return a.Family/2 < b.Family/2 },
		Theory: explicit.TheoryFunc(func(made []engine.Decision) bool {
			var set uint64
			for _, d := range made {
				set |= 1 << d.Family
			}
			return set&(set>>1)&0x5555555555555555 == 0
		}),
		Name: func(s engine.Span) string { return fmt.Sprint("d", s.Family) },
	})
	if err != nil {
		t.Fatal(err)
	}
	return space
}

func TestRulesAndLinesFollowTheFigures(t *testing.T) {
	for rules, want := range map[engine.Rules][]string{
		engine.PBS1: {"P5 13", "P3 11", "P1 14", "backtrack 13", "P5 13", "P2 6", "P1 14", "backtrack 13", "P4 7"},
		engine.PBS2: {"P5 19", "P3 11", "P1 20", "backtrack 19", "P7 17", "P2 6", "P1 20"},
	} {
		s := engine.New(pairs(t, 1), engine.Options{Rules: rules})
		var got []string
		step, err := s.Step(t.Context())
		for ; err == nil; step, err = s.Step(t.Context()) {
			got = append(got, fmt.Sprint(step.Rule, " ", step.Line))
		}
		if !errors.Is(err, engine.ErrDone) || !slices.Equal(got, want) {
			t.Errorf("got %v and %v, want %v", got, err, want)
		}
	}
}

func TestSteeringRefusesWhatIsNotAllowed(t *testing.T) {
	ctx := t.Context()
	s := engine.New(pairs(t, 2), engine.Options{Keep: 100})
	expect := func(want error) func(engine.Step, error) {
		return func(_ engine.Step, err error) {
			t.Helper()
			if !errors.Is(err, want) {
				t.Errorf("got %v, want %v", err, want)
			}
		}
	}
	expect(engine.ErrNotOpen)(s.Backtrack(ctx))
	expect(engine.ErrNotBest)(s.Choose(ctx, engine.Decision{Family: 2}, engine.Make))
	expect(nil)(s.Choose(ctx, engine.Decision{Family: 1}, engine.Make))
	expect(engine.ErrNoChoice)(s.Choose(ctx, engine.Decision{Family: 2}, engine.Make))
	expect(engine.ErrNotOpen)(s.Resume(ctx, engine.Root))
	expect(engine.ErrNotOpen)(s.Resume(ctx, 99))
	expect(engine.ErrNoTree)(engine.New(pairs(t, 1), engine.Options{}).Resume(ctx, 1))
}

func TestSearchSurvivesACheckerError(t *testing.T) {
	broken, calls := errors.New("broken"), 0
	s := engine.New(pairs(t, 3), engine.Options{
		Rules: engine.Full,
		Checker: engine.CheckerFunc(func(context.Context, engine.Question) (engine.Answer, error) {
			calls++
			if calls%20 == 0 {
				return engine.Answer{}, broken
			}
			return engine.Answer{Possible: true}, nil
		}),
	})
	failures := 0
	for ; errors.Is(s.Run(t.Context(), nil), broken); failures++ {
		if s.Done() {
			t.Fatal("done in spite of an error")
		}
	}
	if failures == 0 || s.Stats().Solutions != 8 {
		t.Errorf("%d solutions after %d errors, want 8 after some", s.Stats().Solutions, failures)
	}
}

func TestReplayNoticesACheckerThatChangesItsMind(t *testing.T) {
	possible := true
	s := engine.New(pairs(t, 2), engine.Options{
		Rules: engine.PBS2, Keep: 100,
		Checker: engine.CheckerFunc(func(context.Context, engine.Question) (engine.Answer, error) {
			return engine.Answer{Possible: possible}, nil
		}),
	})
	if found, err := s.NextSolution(t.Context()); !found || err != nil {
		t.Fatal(found, err)
	}
	possible = false
	if _, err := s.Replay(pairs(t, 2)).Seek(t.Context(), s.Current(), engine.Infinity); !errors.Is(err, engine.ErrDiverged) {
		t.Errorf("got %v, want ErrDiverged", err)
	}
}

func TestStoredNodesAreCapped(t *testing.T) {
	const depth = 10
	for _, keep := range []int{0, 200} {
		s, most := engine.New(pairs(t, depth), engine.Options{Keep: keep}), 0
		err := s.Run(t.Context(), func(*engine.Step) bool {
			most = max(most, s.Tree().Len())
			return false
		})
		if err != nil || s.Stats().Solutions != 1<<depth || most > keep+10*depth {
			t.Errorf("keeping %d: stored %d nodes, %+v, %v", keep, most, s.Stats(), err)
		}
	}
}

func TestLDSTakesFewDiscrepanciesFirst(t *testing.T) {
	s, last := engine.New(pairs(t, 5), engine.Options{Rules: engine.PBS2, LDS: true}), 0
	for !s.Done() {
		if _, err := s.NextSolution(t.Context()); err != nil {
			t.Fatal(err)
		}
		discrepancies := 0
		for _, branch := range s.Tree().Path(s.Current()) {
			discrepancies += branch
		}
		if discrepancies < last {
			t.Fatalf("a leaf with %d discrepancies after one with %d", discrepancies, last)
		}
		last = discrepancies
	}
	if last != 5 || s.Stats().Solutions != 32 {
		t.Errorf("ended at %d discrepancies with %+v", last, s.Stats())
	}
}

// BenchmarkBytesPerNode includes the totals that folds leave behind.
func BenchmarkBytesPerNode(b *testing.B) {
	heap := func() float64 {
		var m runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&m)
		return float64(m.HeapAlloc)
	}
	for b.Loop() {
		before := heap()
		s := engine.New(pairs(b, 18), engine.Options{Keep: 1 << 22})
		if err := s.Run(b.Context(), nil); err != nil {
			b.Fatal(err)
		}
		nodes := float64(s.Tree().Summary(engine.Root).Nodes)
		b.ReportMetric((heap()-before)/float64(s.Tree().Len()), "B/node")
		b.ReportMetric(nodes, "nodes")
	}
}
