package logic_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/logic"
)

// entails reports, by truth tables, whether some facts and decisions entail a formula.
func (p *puzzle) entails(facts []string, made set, goal table) bool {
	for w, holds := range goal {
		if !holds && made&^p.satisfied[w] == 0 && !slices.ContainsFunc(facts, func(fact string) bool { return !p.tables[fact][w] }) {
			return false
		}
	}
	return true
}

func (p *puzzle) follows(solutions []set, goal table) logic.Follows {
	entailing := slices.DeleteFunc(slices.Clone(solutions), func(s set) bool { return !p.entails(p.Facts, s, goal) })
	return share(len(entailing), len(solutions))
}

func setOfNames(names []string) (s set) {
	for _, name := range names {
		s |= 1 << (name[0] - 'a')
	}
	return s
}

// needsAll reports whether some facts and decisions entail a formula, and no fewer of the facts do.
func (p *puzzle) needsAll(facts []string, made set, goal table) bool {
	for i := range facts {
		if p.entails(slices.Delete(slices.Clone(facts), i, i+1), made, goal) {
			return false
		}
	}
	return p.entails(facts, made, goal)
}

func TestWhyAgreesWithDefinition1(t *testing.T) {
	seen := map[logic.Follows]int{}
	for seed := range trials(500) {
		p := randomPuzzle(seed)
		solutions := p.preferred(p.start())
		r := rand.New(rand.NewPCG(uint64(seed), 7))
		for range 3 {
			text, goal := randomFormula(r, r.IntN(3))
			got, err := p.Why(t.Context(), text)
			if err != nil && strings.Contains(err.Error(), "unknown atom") {
				continue
			}
			want := p.follows(solutions, goal)
			seen[want]++
			shows := func(names []string, entails bool) bool {
				s := setOfNames(names)
				return names != nil && slices.Contains(solutions, s) && p.entails(p.Facts, s, goal) == entails
			}
			ok := err == nil && got.Follows == want
			ok = ok && (want == logic.FollowsInNone && got.For == nil || shows(got.For, true))
			ok = ok && (want == logic.FollowsInAll && got.Against == nil || shows(got.Against, false))
			if made := setOfNames(got.Decisions); got.For != nil {
				ok = ok && made&^setOfNames(got.For) == 0 && p.needsAll(got.Facts, made, goal)
				for _, d := range members(made) {
					ok = ok && !p.entails(got.Facts, made&^(1<<d.Family), goal)
				}
			}
			if !ok {
				t.Fatalf("seed %d: %s gets %+v, %v; want %s in %+v", seed, text, got, err, want, p.Problem)
			}
		}
	}
	if len(seen) != 3 || min(seen[logic.FollowsInAll], seen[logic.FollowsInSome]) < 20 {
		t.Errorf("the answers were %v", seen)
	}
}

func TestConclusionsAgreeWithDefinition1(t *testing.T) {
	goals := map[string]table{}
	for k, atom := range []string{"p", "q", "r(a,b)", "s t"} {
		goals[atom] = tabulate(func(w int) bool { return w>>k&1 == 1 })
		goals["not "+atom] = tabulate(func(w int) bool { return w>>k&1 == 0 })
	}
	for v := range 3 {
		goals[fmt.Sprint("x = v", v)] = tabulate(func(w int) bool { return w/16%3 == v })
		goals[fmt.Sprint("y = v", v)] = tabulate(func(w int) bool { return w/48 == v })
	}
	for seed := range trials(600) {
		p := randomPuzzle(seed)
		solutions := p.preferred(p.start())
		all, err := p.Conclusions(t.Context())
		if err != nil || len(all) < 6 {
			t.Fatal(all, err)
		}
		for _, got := range all {
			var want logic.Follows
			if goal, ok := goals[got.Formula]; ok {
				want = p.follows(solutions, goal)
			} else { // a decision that is its own atom
				in := slices.DeleteFunc(slices.Clone(solutions), func(s set) bool { return len(got.Formula) > 1 || s&setOfNames([]string{got.Formula}) == 0 })
				want = share(len(in), len(solutions))
			}
			if got.Follows != want {
				t.Fatalf("seed %d: %+v, want %s in %+v", seed, got, want, p.Problem)
			}
		}
	}
}

func share(n, of int) logic.Follows {
	switch n {
	case 0:
		return logic.FollowsInNone
	case of:
		return logic.FollowsInAll
	}
	return logic.FollowsInSome
}

// diamonds are independent, but for a fact that they share.
func diamonds(n int) *logic.Problem {
	p := &logic.Problem{Facts: []string{"election"}}
	for i := range n {
		p.Facts = append(p.Facts, fmt.Sprintf("quaker(%d)", i), fmt.Sprintf("republican(%d)", i))
		p.Decisions = append(p.Decisions,
			logic.Decision{Name: fmt.Sprintf("dove(%d)", i), Formula: fmt.Sprintf("quaker(%d) -> pacifist(%[1]d)", i)},
			logic.Decision{Name: fmt.Sprintf("hawk(%d)", i), Formula: fmt.Sprintf("election and republican(%d) -> not pacifist(%[1]d)", i)})
	}
	return p
}

func TestWhyDoesNotListTheCombinationsOfParts(t *testing.T) {
	p := diamonds(100)
	var all []string
	for i := range 100 {
		all = append(all, fmt.Sprintf("pacifist(%d)", i))
	}
	for formula, needed := range map[string]int{"pacifist(7)": 1, strings.Join(all, " and "): 100, strings.Join(all, " or "): 1} {
		got, err := p.Why(t.Context(), formula)
		if err != nil || got.Follows != logic.FollowsInSome || len(got.For) != 100 || len(got.Against) != 100 || len(got.Decisions) != needed || len(got.Facts) != needed {
			t.Errorf("%.30s gets %+v, %v", formula, got, err)
		}
	}
}

func TestWhyNamesTheNearestKnownName(t *testing.T) {
	p := diamonds(1)
	p.Variables = []logic.Variable{{Name: "party", Values: []string{"red", "blue"}}}
	for formula, want := range map[string]string{
		"not pacifst(0)": `did you mean "pacifist(0)"?`,
		"prty = red":     `did you mean "party"?`,
		"party = blu":    `did you mean "blue"?`,
		"dove(0)":        `ask about its formula, "quaker(0) -> pacifist(0)"`,
		"election and":   "expected an atom",
	} {
		if _, err := p.Why(t.Context(), formula); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gets %v, want %s", formula, err, want)
		}
	}
}

func TestWhatFollowsObeysTheContext(t *testing.T) {
	variables, apart := pigeons()
	p := &logic.Problem{Variables: variables, Decisions: []logic.Decision{{Name: "apart", Formula: "roomy and " + apart}}}
	if got, err := p.Why(soon(t), "roomy"); err != nil || got.Follows != logic.FollowsUnknown {
		t.Errorf("got %+v, %v", got, err)
	}
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	if all, err := diamonds(2).Conclusions(ended); err != nil || len(all) != 14 || all[0].Follows != logic.FollowsUnknown {
		t.Errorf("got %+v, %v", all, err)
	}
}

// BenchmarkConclusions judges every literal of puzzles with 60 decisions, and of 300 diamonds.
func BenchmarkConclusions(b *testing.B) {
	run := func(name string, p *logic.Problem) {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if _, err := p.Conclusions(b.Context()); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
	run("diamonds", diamonds(300))
	for seed := range uint64(3) {
		p, _ := clausalPuzzle(60, seed)
		run(fmt.Sprint("new/seed=", seed), p)
	}
	for shape := range shapes {
		for _, preferences := range []int{0, 60} {
			run(fmt.Sprintf("%s/preferences=%d", shapes[shape].name, preferences), largePuzzle(shape, preferences))
		}
	}
}

func TestEveryConflictNamesAMinimalSetOfFacts(t *testing.T) {
	cited := 0
	for seed := range trials(300) {
		p := randomPuzzle(3*seed + 2) // these have no listed conflicts
		space := newSpace(t, &p.Problem)
		search := engine.New(space, engine.Options{Rules: engine.PBS1, All: true})
		for !search.Done() {
			step, err := search.Step(t.Context())
			if err != nil {
				t.Fatal(err)
			}
			if step.Effect != engine.Drop {
				continue
			}
			why := space.Why(step.Decisions[0].First())
			said := step.Why + strings.Join(step.Chain, " ")
			missing := func(fact string) bool { return !strings.Contains(said, fact) || !strings.Contains(why, fact) }
			if !p.needsAll(step.Facts, setOf(step.Refuters)|setOfSpans(step.Decisions), table{}) || slices.ContainsFunc(step.Facts, missing) {
				t.Fatalf("seed %d: %+v and %q in %+v", seed, step, why, p.Problem)
			}
			cited += len(step.Facts)
		}
	}
	if cited < 20 {
		t.Errorf("only %d facts were named", cited)
	}
}

func TestContradictingFactsAreRefusedWithAMinimalSet(t *testing.T) {
	for seed := range trials(200) {
		r := rand.New(rand.NewPCG(uint64(seed), 9))
		p := randomPuzzle(seed)
		for !p.entails(p.Facts, 0, table{}) {
			if text, holds := randomFormula(r, 2); !slices.Contains(p.Facts, text) {
				p.Facts, p.tables[text] = append(p.Facts, text), holds
			}
		}
		err := p.Validate()
		named := slices.DeleteFunc(slices.Compact(slices.Sorted(slices.Values(p.Facts))), func(fact string) bool {
			return !strings.Contains(fmt.Sprint(err), " "+strconv.Quote(fact))
		})
		if long := func(fact string) bool { return len(fact) > 60 }; !slices.ContainsFunc(p.Facts, long) && !p.needsAll(named, 0, table{}) {
			t.Fatalf("seed %d: %v for %q", seed, err, p.Facts)
		}
	}
}

// Of 40 values only two are named.
func TestConclusionsOnLargeDomains(t *testing.T) {
	var values []string
	for i := range 40 {
		values = append(values, fmt.Sprint("c", i))
	}
	p := &logic.Problem{}
	for i := range 10 {
		name := fmt.Sprint("v", i)
		for _, earlier := range p.Variables {
			p.Facts = append(p.Facts, name+" != "+earlier.Name)
		}
		p.Variables = append(p.Variables, logic.Variable{Name: name, Values: slices.Concat(values[i:], values[:i])})
		p.Decisions = append(p.Decisions, logic.Decision{Name: name + " = " + values[min(i, 1)]})
	}
	all, err := p.Conclusions(t.Context())
	if err != nil || len(all) != 400 {
		t.Fatal(len(all), err)
	}
	for _, got := range all {
		want := logic.FollowsInNone
		switch i := slices.Index(p.Decisions, logic.Decision{Name: got.Formula}); {
		case i == 0:
			want = logic.FollowsInAll
		case i > 0:
			want = logic.FollowsInSome
		}
		if got.Follows != want {
			t.Errorf("%+v, want %s", got, want)
		}
	}
}
