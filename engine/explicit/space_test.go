package explicit_test

import (
	"context"
	"errors"
	"reflect"
	"strings"
	"testing"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/explicit"
)

var anything = explicit.TheoryFunc(func([]engine.Decision) bool { return true })

func singles(n int) []engine.Decision {
	all := make([]engine.Decision, n)
	for i := range all {
		all[i].Family = engine.Family(i)
	}
	return all
}

func newSpace(t *testing.T, p explicit.Problem) *explicit.Space {
	t.Helper()
	space, err := explicit.New(p)
	if err != nil {
		t.Fatal(err)
	}
	return space
}

func TestNewRefuses(t *testing.T) {
	for want, p := range map[string]explicit.Problem{
		"theory": {Decisions: singles(1)},
		"twice":  {Decisions: make([]engine.Decision, 2), Theory: anything},
		"cycle": {Decisions: singles(3), Theory: anything, Better: func(a, b engine.Decision) bool {
			return (a.Family+1)%3 == b.Family
		}},
	} {
		if _, err := explicit.New(p); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want an error about %q, got %v", want, err)
		}
	}
}

// pairs has decision 0, which nothing refutes, among n pairs that exclude each other.
func pairs(n, budget int) explicit.Problem {
	return explicit.Problem{Decisions: singles(2*n + 1), Budget: budget, Theory: explicit.TheoryFunc(func(made []engine.Decision) bool {
		var seen uint64
		for _, d := range made {
			seen |= 1 << d.Family
		}
		return seen&(seen<<1)&0x5555555555555554 == 0
	})}
}

func TestPastItsBudgetTheCheckerSaysPossible(t *testing.T) {
	y := singles(1)
	space := newSpace(t, pairs(6, 100))
	if got := space.Check(y[0], y); !got.Possible || !got.Undecided || !strings.Contains(got.Why, "undecided") {
		t.Errorf("with a small budget: %+v", got)
	}
	question := engine.Question{Decision: y[0], Y: y, Pool: space.Pool(y, nil)}
	if got, err := space.Exact().Check(t.Context(), question); err != nil || got.Possible {
		t.Errorf("with a large budget: %+v, %v", got, err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if got, err := space.Exact().Check(ctx, question); !errors.Is(err, context.Canceled) || !got.Possible {
		t.Errorf("when cancelled: %+v, %v", got, err)
	}
}

func TestRunsOfAFamilyAreDroppedTogether(t *testing.T) {
	for runs, to := range map[bool]int{false: 20, true: 30} {
		space := newSpace(t, explicit.Problem{
			Decisions: []engine.Decision{{Value: 30}, {Value: 10}, {Value: 20}},
			Theory:    explicit.TheoryFunc(func(made []engine.Decision) bool { return len(made) < 2 }),
			Runs:      runs,
		})
		if got := space.Best(nil); !reflect.DeepEqual(got, []engine.Decision{{Value: 10}}) {
			t.Fatalf("best are %v", got)
		}
		space.Make(engine.Decision{Value: 10})
		if got, want := space.Refuted(engine.U, nil), []engine.Span{{From: 20, To: to}}; !reflect.DeepEqual(got, want) {
			t.Errorf("runs %v: got %v, want %v", runs, got, want)
		}
	}
}

func TestASentenceDoesNotRepeatAWrongChecker(t *testing.T) {
	never := engine.CheckerFunc(func(context.Context, engine.Question) (engine.Answer, error) { return engine.Answer{}, nil })
	search := engine.New(newSpace(t, pairs(1, 0)), engine.Options{Rules: engine.PBS2, Checker: never})
	for _, wrong := range []bool{false, true} {
		step, err := search.Step(t.Context())
		if err != nil || step.Rule != engine.P7 || strings.Contains(step.Why, "It is wrong") != wrong {
			t.Errorf("%v: %q, %v", step.Rule, step.Why, err)
		}
	}
}
