package logic_test

import (
	"reflect"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/explicit"
)

// solutions runs a search to its end and returns what P1 reports, sorted.
func solutions(t *testing.T, space *explicit.Space, rules engine.Rules) ([]set, engine.Stats) {
	t.Helper()
	var all []set
	search := engine.New(space, engine.Options{Rules: rules, All: true, Observe: func(step *engine.Step) {
		if step.Rule == engine.P1 {
			all = append(all, setOf(space.Made()))
		}
	}})
	if err := search.Run(t.Context(), nil); err != nil {
		t.Fatal(err)
	}
	slices.Sort(all)
	return all, search.Stats()
}

// Theorem 1: each preferred solution of Definition 1 exactly once.
func TestTheorem1ForEverySubsetOfRules(t *testing.T) {
	fired := map[engine.Rule]int{}
	for seed := range trials(60) {
		p := randomPuzzle(seed)
		want := p.preferred(p.start())
		for subset := range engine.Rules(64) {
			got, stats := solutions(t, newSpace(t, &p.Problem).Space, subset<<engine.P6)
			if !slices.Equal(got, want) {
				t.Fatalf("seed %d, rules %06b: got %b, want %b in %+v", seed, subset, got, want, p.Problem)
			}
			for r := engine.P1; r <= engine.P11; r++ {
				fired[r] += stats.Fired(r)
			}
		}
	}
	for r, n := range fired {
		if n == 0 {
			t.Errorf("%v never fired", r)
		}
	}
}

// A checker that gives up may cost nodes, and nothing else.
func TestTheorem1WhenTheBudgetRunsOut(t *testing.T) {
	for seed := range trials(600) {
		p := randomPuzzle(seed)
		space, err := explicit.New(explicit.Problem{
			Decisions: members(p.start().u),
			Better:    func(a, b engine.Decision) bool { return p.better[b.Family].has(int(a.Family)) },
			Theory:    explicit.TheoryFunc(func(made []engine.Decision) bool { return p.allowed[setOf(made)] }),
			Budget:    1 + seed%40,
		})
		if err != nil {
			t.Fatal(err)
		}
		if got, _ := solutions(t, space, engine.Full); !slices.Equal(got, p.preferred(p.start())) {
			t.Fatalf("seed %d: got %b in %+v", seed, got, p.Problem)
		}
	}
}

// keeps is the test of one rule application: the states it leads to must share
// out the preferred solutions of the state it starts from.
func (p *puzzle) keeps(before state, after ...state) bool {
	var got []set
	for _, s := range after {
		got = append(got, p.preferred(s)...)
	}
	slices.Sort(got)
	return slices.Equal(got, p.preferred(before))
}

func TestEachApplicationKeepsThePreferredSolutions(t *testing.T) {
	checked := map[engine.Rule]int{}
	for seed := range trials(400) {
		p := randomPuzzle(seed)
		// With few rules on, each meets the states that the others would prevent.
		for _, rules := range []engine.Rules{engine.Full, engine.Rules(seed%64) << engine.P6, engine.PBS1.With(engine.P9).With(engine.P11)} {
			space := newSpace(t, &p.Problem)
			type choice struct {
				rule     engine.Rule
				branches []state
			}
			choices := map[state]*choice{}
			var before state
			search := engine.New(space, engine.Options{Rules: rules, All: true, Observe: func(step *engine.Step) {
				after := stateOf(space.State())
				var ok bool
				switch {
				case step.Enters():
					if choices[before] == nil {
						choices[before] = &choice{rule: step.Rule}
					}
					choices[before].branches = append(choices[before].branches, after)
					return
				case step.Effect == engine.Solve:
					ok = slices.Equal(p.preferred(before), []set{before.a})
				case step.Effect == engine.Fail:
					ok = p.keeps(before)
				default:
					ok = after != before && p.keeps(before, after)
				}
				checked[step.Rule]++
				if !ok {
					t.Fatalf("seed %d: %v from %b to %b changes the solutions of %+v", seed, step.Rule, before, after, p.Problem)
				}
			}})
			if err := search.Run(t.Context(), func(*engine.Step) bool { before = stateOf(space.State()); return false }); err != nil {
				t.Fatal(err)
			}
			for from, c := range choices {
				checked[c.rule]++
				if !p.keeps(from, c.branches...) {
					t.Fatalf("seed %d: %v from %b to %b changes the solutions of %+v", seed, c.rule, from, c.branches, p.Problem)
				}
			}
		}
	}
	t.Log(checked)
	if len(checked) != int(engine.P11) {
		t.Errorf("not every rule was applied: %v", checked)
	}
}

// As printed, P11 takes succ of the decisions that move instead of the queries.
func TestThePrintedP11FailsTheSameTest(t *testing.T) {
	applied, wrong := 0, 0
	for seed := range trials(100) {
		p := randomPuzzle(seed)
		space := newSpace(t, &p.Problem)
		wander(space, seed, func() {
			s := stateOf(space.State())
			for beta := range p.n {
				y := set(1) << beta
				applies := s.u.has(beta) && slices.ContainsFunc(members(s.q), func(alpha engine.Decision) bool {
					return p.excludes(s, 1<<alpha.Family, p.pool(s, y), beta)
				})
				if applies {
					applied++
					if !p.keeps(s, state{s.a, s.q | y, s.u &^ y}) {
						wrong++
					}
				}
			}
		})
	}
	t.Logf("wrong in %d of %d applications", wrong, applied)
	if wrong == 0 {
		t.Error("the test did not catch the printed P11")
	}
}

func TestSteppingBackRestoresStatesAndSentences(t *testing.T) {
	for seed := range trials(100) {
		p := randomPuzzle(seed)
		search := engine.New(newSpace(t, &p.Problem), engine.Options{Rules: engine.Full, All: true, Keep: 1 << 16, Calls: true})
		var steps []engine.Step
		var states []engine.State
		for !search.Done() {
			step, err := search.Step(t.Context())
			if err != nil {
				t.Fatal(err)
			}
			if utf8.RuneCountInString(step.Why) > 3*78 || !strings.HasSuffix(step.Why, ".") || strings.Contains(step.Why, "  ") || strings.Contains(step.Why, " .") {
				t.Errorf("seed %d: %v says %q", seed, step.Rule, step.Why)
			}
			steps, states = append(steps, step), append(states, search.State())
		}
		for i := len(steps) - 2; i >= 0; i-- {
			if err := search.Back(t.Context()); err != nil {
				t.Fatal(err)
			}
			if got := search.Last(); got.Why != steps[i].Why || !reflect.DeepEqual(stateOf(search.State()), stateOf(states[i])) {
				t.Fatalf("seed %d: step %d was %+v and is now %+v", seed, i+1, steps[i], got)
			}
		}
	}
}
