package logic_test

import (
	"fmt"
	"math/bits"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/logic"
)

// newSpace lets the puzzle pick the method, so that random puzzles test them all.
func newSpace(t testing.TB, p *logic.Problem) *logic.Space {
	t.Helper()
	return newSpaceBy(t, p, (len(p.Decisions)+len(p.Prefer))%logic.Methods)
}

func newSpaceBy(t testing.TB, p *logic.Problem, method int) *logic.Space {
	t.Helper()
	space, err := logic.NewSpaceBy(p, method)
	if err != nil {
		t.Fatalf("%v in %+v", err, *p)
	}
	return space
}

func members(s set) []engine.Decision {
	var all []engine.Decision
	for ; s != 0; s &= s - 1 {
		all = append(all, engine.Decision{Family: engine.Family(bits.TrailingZeros32(uint32(s)))})
	}
	return all
}

// wander visits the states along one random branch of PBS1.
func wander(space *logic.Space, seed int, visit func()) {
	r := rand.New(rand.NewPCG(uint64(seed), 2))
	for {
		visit()
		if refuted := space.Refuted(engine.Q, nil); refuted != nil {
			space.Drop(engine.Q, refuted)
		} else if refuted := space.Refuted(engine.U, nil); refuted != nil {
			space.Drop(engine.U, refuted)
		} else if best := space.Best(nil); best == nil {
			return
		} else if d := best[r.IntN(len(best))]; r.IntN(3) == 0 {
			space.Make(d)
		} else {
			space.Postpone(d.Span())
		}
	}
}

func TestConsistencyAgreesWithTruthTables(t *testing.T) {
	for seed := range trials(500) {
		p := randomPuzzle(seed)
		space := newSpace(t, &p.Problem)
		for s, want := range p.allowed {
			if space.Consistent(members(set(s))) != want {
				t.Fatalf("seed %d: consistency of %b should be %v in %+v", seed, s, want, p.Problem)
			}
		}
	}
}

// Pigeonholes defeat unit propagation, so these tests reach the SAT solver. Each
// decision houses a pigeon or shuts a hole; they fit if the counts do.
func TestConsistencyOfHardFormulas(t *testing.T) {
	const n = 7
	p := &logic.Problem{}
	for i := range n {
		var holes, empty []string
		for k := range n {
			holes, empty = append(holes, fmt.Sprintf("in(%d,%d)", i, k)), append(empty, fmt.Sprintf("not in(%d,%d)", k, i))
			for other := range k {
				p.Facts = append(p.Facts, fmt.Sprintf("not (in(%d,%d) and in(%d,%d))", k, i, other, i))
			}
		}
		p.Decisions = append(p.Decisions, logic.Decision{Name: strings.Join(holes, " or ")}, logic.Decision{Name: strings.Join(empty, " and ")})
	}
	space := newSpaceBy(t, p, 0)
	r := rand.New(rand.NewPCG(1, 4))
	for range trials(200) {
		s := set(r.Uint32()|r.Uint32()&0x1555) & (1<<(2*n) - 1)
		if want := bits.OnesCount32(uint32(s)) <= n; space.Consistent(members(s)) != want {
			t.Fatalf("consistency of %b should be %v", s, want)
		}
	}
}

func TestCheckerIsExactAndMinimal(t *testing.T) {
	for seed := range trials(500) {
		p := randomPuzzle(seed)
		space := newSpace(t, &p.Problem)
		exact := newSpace(t, &p.Problem).Exact()
		wander(space, seed, func() {
			s := stateOf(space.State())
			for _, alpha := range members(s.q | s.u) {
				for _, y := range [][]engine.Decision{{alpha}, members(s.q | 1<<alpha.Family)} {
					live := p.counterarguments(s, int(alpha.Family), p.pool(s, setOf(y)))
					got := space.Check(alpha, y)
					c := setOf(got.Counterargument)
					minimal := slices.Contains(live, c) && !slices.ContainsFunc(live, func(o set) bool { return o != c && o&^c == 0 })
					if got.Undecided || got.Possible != (live != nil) || got.Possible && !minimal {
						t.Fatalf("seed %d, state %b, Y %v: %v gets %+v; live are %b", seed, s, y, alpha, got, live)
					}
					alone, err := exact.Check(t.Context(), engine.Question{Decision: alpha, Y: y, Made: space.Made(), Pool: space.Pool(y, nil)})
					if err != nil || !reflect.DeepEqual(alone, got) {
						t.Fatalf("seed %d: a fresh checker answers %+v, %v; the space %+v", seed, alone, err, got)
					}
				}
			}
		})
	}
}

func TestExcludeFindsAnApplicationWheneverThereIsOne(t *testing.T) {
	found := map[engine.Rule]int{}
	for seed := range trials(500) {
		p := randomPuzzle(seed)
		space := newSpace(t, &p.Problem)
		wander(space, seed, func() {
			s := stateOf(space.State())
			want := map[engine.Rule]map[set]set{engine.P8: {}, engine.P11: {}} // what each Y excludes
			stuck := false
			for y := s.q; y != 0; y = (y - 1) & s.q {
				pool := p.pool(s, y)
				if !slices.ContainsFunc(members(y), func(d engine.Decision) bool { return p.counterarguments(s, int(d.Family), pool) != nil }) {
					stuck = true
					continue
				}
				rule := engine.P11
				if y&(y-1) == 0 {
					rule = engine.P8
				}
				for beta := range p.n {
					if s.u.has(beta) && p.allowed[s.a|1<<beta] && p.excludes(s, y, pool, beta) {
						want[rule][y] |= 1 << beta
					}
				}
			}
			for rule, valid := range want {
				got, ok := space.Exclude(rule)
				if ok && valid[setOf(got.Y)] != setOfSpans(got.Spans) || !ok && len(valid) > 0 && !stuck {
					t.Fatalf("seed %d, state %b: %v gives %+v, %v; want one of %b", seed, s, rule, got, ok, valid)
				}
				if ok {
					found[rule]++
				}
			}
		})
	}
	if found[engine.P8] == 0 || found[engine.P11] == 0 {
		t.Errorf("the puzzles are too easy: %v", found)
	}
}

func TestConflictsAreMinimal(t *testing.T) {
	seen := 0
	for seed := range trials(200) {
		p := randomPuzzle(seed)
		space := newSpace(t, &p.Problem)
		wander(space, seed, func() {
			for _, conflict := range space.Conflicts() {
				seen++
				c := setOf(conflict)
				if p.allowed[c] || slices.ContainsFunc(conflict, func(d engine.Decision) bool { return !p.allowed[c&^(1<<d.Family)] }) {
					t.Fatalf("seed %d: %b is no minimal conflict", seed, c)
				}
			}
		})
	}
	if seen == 0 {
		t.Error("no conflict was reported")
	}
}

func TestAllMinimalConflictsAreListed(t *testing.T) {
	for seed := range trials(300) {
		p := randomPuzzle(seed)
		var got, want []set
		for c, allowed := range p.allowed {
			needless := func(d engine.Decision) bool { return !p.allowed[c&^(1<<d.Family)] }
			if !allowed && !slices.ContainsFunc(members(set(c)), needless) {
				want = append(want, set(c))
			}
		}
		conflicts, complete := newSpace(t, &p.Problem).MinimalConflicts(0)
		for _, c := range conflicts {
			got = append(got, setOf(c))
		}
		slices.Sort(got)
		if !complete || !slices.Equal(got, want) {
			t.Fatalf("seed %d: got %b, %v; want %b", seed, got, complete, want)
		}
	}
}

func TestWhatAViewShows(t *testing.T) {
	p := &logic.Problem{
		Variables: []logic.Variable{{Name: "home", Values: []string{"ice", "tree", "cage"}}},
		Facts:     []string{"penguin", "penguin -> bird and home != tree"},
		Decisions: []logic.Decision{{Name: "fly", Formula: "bird -> flies"}, {Name: "walk", Formula: "penguin -> not flies"}, {Name: "home = ice", Formula: ""}},
		Prefer:    []string{"walk, home = ice < fly"},
	}
	space := newSpace(t, p)
	d := space.Decisions()
	same := func(got, want any) {
		t.Helper()
		if !reflect.DeepEqual(got, want) {
			t.Errorf("got %v, want %v", got, want)
		}
	}
	same(space.Layers(), [][]engine.Decision{{d[1], d[2]}, {d[0]}}) //nolint:staticcheck // released, so it must go on working
	same(space.Formula(d[2]), "home = ice")
	same(space.Entailed(), []string{"home != tree", "penguin", "bird"})
	space.Make(d[1])
	space.Make(d[2])
	same(space.Entailed(), []string{"home = ice", "not flies", "penguin", "bird"})
	same(space.Conflicts(), [][]engine.Decision{{d[0], d[1]}})
	all, some, none := p.Split([]int{0, 2, 1}, 2)
	same([][]string{all, some, none}, [][]string{{"walk"}, {"home = ice"}, {"fly"}})
}

func TestAVariableTakesExactlyOneOfManyValues(t *testing.T) {
	p := &logic.Problem{Variables: []logic.Variable{{Name: "day"}}}
	var none []string
	for day := range 20 {
		p.Variables[0].Values = append(p.Variables[0].Values, fmt.Sprint(day))
		p.Decisions, none = append(p.Decisions, logic.Decision{Name: fmt.Sprint("day = ", day)}), append(none, fmt.Sprint("day != ", day))
	}
	space := newSpace(t, p)
	for _, a := range space.Decisions() {
		for _, b := range space.Decisions() {
			if space.Consistent([]engine.Decision{a, b}) != (a == b) {
				t.Errorf("wrong about %v with %v", a, b)
			}
		}
	}
	p.Facts = none
	if p.Validate() == nil {
		t.Error("the variable can do without a value")
	}
}

func TestWhyADecisionIsWhereItIs(t *testing.T) {
	space := newSpace(t, &logic.Problem{
		Decisions: atoms("a", "b", "c", "d"), Conflicts: [][]string{{"a", "b", "c"}, {"b", "d"}}, Prefer: []string{"a < d"},
	})
	all := space.Decisions()
	a := all[0]
	b := all[1]
	c := all[2]
	d := all[3]
	why := func(d engine.Decision, want string) {
		t.Helper()
		if got := space.Why(d); !strings.Contains(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
	why(a, "a is a best decision: nothing")
	why(d, "d waits for a, which is better and still unexplored")
	space.Postpone(a.Span())
	why(a, "b and c together could do that")
	why(d, "waits for a, which is better and still in Q")
	if _, rivals := space.Needs(a); setOfSpans(rivals) != setOf(all[1:3]) {
		t.Errorf("the rivals of a are %v", rivals)
	}
	space.Make(b)
	why(b, "b is made")
	why(d, "conflicts with b. It will be dropped once it is best, but it waits for a")
	space.Push()
	space.Postpone(c.Span())
	why(a, "nothing that is left can")
	space.Pop()
	space.Make(c)
	why(a, "about to be refuted")
	space.Drop(engine.Q, space.Refuted(engine.Q, nil))
	why(a, "refuted: it conflicts with b and c together")
}

func TestPrecedenceOfConnectives(t *testing.T) {
	for text, meaning := range map[string]string{
		"not a and b or c -> d <-> e": "((((not a) and b) or c) -> d) <-> e",
		"a -> b -> c":                 "a -> (b -> c)",
		"a or b and c":                "a or (b and c)",
		"a or b xor c -> d":           "(not ((a or b) <-> c)) -> d",
		"a xor b XOR(c) ⊕ d":          "not (a <-> b <-> c <-> d)",
		"xor xor xor(a)":              `not ("xor" <-> "xor(a)")`,
		"a-b->c":                      `"a-b" -> c`,
		"NOT(a) && ~b":                "not (a or b)",
	} {
		space := newSpace(t, &logic.Problem{Decisions: []logic.Decision{{Name: "differ", Formula: "not ((" + text + ") <-> (" + meaning + "))"}}})
		rewritten := space.Problem().WithoutXor()
		if space.Consistent(space.Decisions()) || newSpace(t, rewritten).Consistent(space.Decisions()) {
			t.Errorf("%s should mean %s, also as in %s", text, meaning, rewritten.Decisions[0].Formula)
		}
		if strings.Contains(rewritten.Decisions[0].Formula, " xor ") {
			t.Errorf("xor is left in %s", rewritten.Decisions[0].Formula)
		}
	}
}

func FuzzFormula(f *testing.F) {
	for _, text := range []string{"a -> not b", "x = 1 <-> (x != x)", `f(a, b) & "c d" | !true`, "((", "a ¬"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		p := &logic.Problem{Variables: []logic.Variable{{Name: "x", Values: []string{"1", "2"}}}, Decisions: []logic.Decision{{Name: "yes", Formula: text + " "}}}
		if p.Validate() != nil {
			return
		}
		p.Decisions = append(p.Decisions, logic.Decision{Name: "no", Formula: "not (" + text + ")"})
		space, err := logic.NewSpace(p)
		if err != nil {
			return // the negation went past a limit
		}
		if d := space.Decisions(); space.Consistent(d) || !space.Consistent(d[:1]) && !space.Consistent(d[1:]) {
			t.Errorf("exactly one of %q and its negation must hold in each world", text)
		}
	})
}
