package scheduling_test

import (
	"flag"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"testing"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/scheduling"
	"github.com/pbsviz/pbsviz/scheduling/internal/oracle"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

var long = flag.Int("long", 1, "multiply the number of random problems by this")

// seeds scales the number of random problems that a test draws.
func seeds(n int) int {
	if testing.Short() {
		return n/20 + 1
	}
	return n * *long
}

// eachProblem runs a test on n seeded problems of each kind. Every other one has any of the
// objectives, breaks and waits.
func eachProblem(t *testing.T, n int, test func(t *testing.T, p *model.Problem)) {
	for _, kind := range oracle.Kinds {
		for seed := range seeds(n) {
			p := oracle.Random(kind, seed)
			if seed%2 == 1 {
				p = oracle.Enrich(p, seed/2)
			}
			if !t.Run(fmt.Sprint(kind, "/", seed), func(t *testing.T) { test(t, p) }) {
				return
			}
		}
	}
}

func newSpace(t testing.TB, p *model.Problem, opts scheduling.Options) scheduling.Space {
	t.Helper()
	space, err := scheduling.NewSpace(p, opts)
	if err != nil {
		t.Fatal(err)
	}
	return space
}

// preferred counts the preferred schedules by the oracle: each once.
func preferred(p *model.Problem) map[string]int {
	want := map[string]int{}
	for _, s := range oracle.Active(p) {
		if oracle.IsPreferred(p, s) {
			want[oracle.Key(s)]++
		}
	}
	return want
}

// collect makes a search that counts the schedules it finds.
func collect(space scheduling.Space, opts engine.Options) (*engine.Search, map[string]int) {
	got := map[string]int{}
	opts.Observe = func(step *engine.Step) {
		if step.Effect == engine.Solve {
			got[oracle.Key(space.Index().Schedule(space.State().A))]++
		}
	}
	return engine.New(space, opts), got
}

func run(t testing.TB, search *engine.Search) {
	t.Helper()
	if err := search.Run(t.Context(), nil); err != nil {
		t.Fatal(err)
	}
}

// ruleSets lists every subset of P6 to P11.
func ruleSets() []engine.Rules {
	sets := []engine.Rules{engine.PBS1}
	for r := engine.P6; r <= engine.P11; r++ {
		for _, set := range sets {
			sets = append(sets, set.With(r))
		}
	}
	return sets
}

func TestEachPreferredScheduleOnce(t *testing.T) {
	var fired engine.Rules
	eachProblem(t, 40, func(t *testing.T, p *model.Problem) {
		want := preferred(p)
		for i, rules := range ruleSets() {
			opts := scheduling.Options{
				Bound:  scheduling.Bounds()[i%len(scheduling.Bounds())],
				Select: scheduling.Selections()[i/4%len(scheduling.Selections())],
				Fast:   i%3 == 0,
			}
			search, got := collect(newSpace(t, p, opts), engine.Options{Rules: rules, All: true, LDS: i%5 == 0})
			run(t, search)
			if !maps.Equal(got, want) {
				t.Fatalf("rules %b, %+v:\ngot  %v\nwant %v", rules, opts, got, want)
			}
			for r := engine.P1; r <= engine.P11; r++ {
				if search.Stats().Fired(r) > 0 {
					fired = fired.With(r)
				}
			}
		}
	})
	for r := engine.P1; r <= engine.P11; r++ {
		if !fired.Has(r) && !t.Failed() {
			t.Errorf("%v never fired, so it was not tested", r)
		}
	}
}

func checkOptimum(t *testing.T, p *model.Problem, search *engine.Search, want int) {
	t.Helper()
	best, ok := search.Best()
	if !ok {
		if want < model.Never {
			t.Fatalf("no schedule, want value %d", want)
		}
		return
	}
	s := scheduling.NewIndex(p).Schedule(best.Decisions)
	if err := oracle.Check(p, s); err != nil {
		t.Fatal(err)
	}
	if best.Value != want || oracle.Value(p, s) != want || !oracle.IsPreferred(p, s) {
		t.Fatalf("got %d with %v, want a preferred schedule of value %d", best.Value, s, want)
	}
}

func TestOptimumAgreesWithBruteForce(t *testing.T) {
	eachProblem(t, 60, func(t *testing.T, p *model.Problem) {
		want := oracle.Optimum(p, oracle.Active(p))
		for _, rules := range []engine.Rules{engine.PBS1, engine.PBS2, engine.Full} {
			for i, level := range slices.Repeat(scheduling.Bounds(), 2) {
				opts := scheduling.Options{Bound: level, Fast: i >= len(scheduling.Bounds())}
				search := engine.New(newSpace(t, p, opts), engine.Options{Rules: rules, LDS: i%3 == 1})
				for !search.Done() {
					if _, err := search.Step(t.Context()); err != nil {
						t.Fatal(err)
					}
					if lower := search.LowerBound(t.Context()); lower > want {
						t.Fatalf("%+v: lower bound %d above the optimum %d", opts, lower, want)
					}
				}
				checkOptimum(t, p, search, want)
			}
		}
	})
}

// TestEachStepKeepsTheSolutionsOfItsState follows every preferred schedule through
// the tree: a state that admits it may only be left by a choice.
func TestEachStepKeepsTheSolutionsOfItsState(t *testing.T) {
	eachProblem(t, 25, func(t *testing.T, p *model.Problem) {
		space := newSpace(t, p, scheduling.Options{})
		schedules := slices.DeleteFunc(oracle.Active(p), func(s model.Schedule) bool { return !oracle.IsPreferred(p, s) })
		admitted := func() (n int) {
			state := space.State()
			for _, s := range schedules {
				if !slices.ContainsFunc(s, func(at model.Placement) bool {
					d := space.Index().Decision(at.Activity, at.Mode, at.Start)
					inU := slices.ContainsFunc(state.U, func(u engine.Span) bool { return u.Contains(d) })
					other := slices.ContainsFunc(state.A, func(a engine.Decision) bool {
						return a != d && space.Index().Placement(a).Activity == at.Activity
					})
					return at.End > at.Start && (other || !inU && !slices.Contains(state.A, d))
				}) {
					n++
				}
			}
			return n
		}
		search := engine.New(space, engine.Options{Rules: engine.Full, All: true})
		for !search.Done() {
			before := admitted()
			step, err := search.Step(t.Context())
			if err != nil {
				t.Fatal(err)
			}
			after := admitted()
			if step.Effect == engine.Fail {
				after = 0
			}
			if !step.Enters() && after != before {
				t.Fatalf("step %d, %v (%s): %d solutions before, %d after", step.Number, step.Rule, step.Why, before, after)
			}
		}
	})
}

func TestScalingLeavesTheTreeUnchanged(t *testing.T) {
	const factor = 1000
	eachProblem(t, 20, func(t *testing.T, p *model.Problem) {
		scaled := p.Clone()
		scaled.MapTimes(func(t int) int { return t * factor })
		trace := func(p *model.Problem, opts scheduling.Options, unit int) (steps []string) {
			run(t, engine.New(newSpace(t, p, opts), engine.Options{Rules: engine.Full, Observe: func(step *engine.Step) {
				value := step.Value
				if p.Objective != model.LateJobs {
					value /= unit
				}
				steps = append(steps, fmt.Sprint(step.Rule, step.Node, value))
				for _, span := range step.Decisions {
					steps = append(steps, fmt.Sprint(span.Family, span.From/unit))
				}
			}}))
			return steps
		}
		for _, opts := range []scheduling.Options{{}, {Bound: scheduling.BoundShaving}, {Fast: true}} {
			if want, got := trace(p, opts, 1), trace(scaled, opts, factor); !reflect.DeepEqual(got, want) {
				t.Fatalf("%+v:\ngot  %v\nwant %v", opts, got, want)
			}
		}
	})
}
