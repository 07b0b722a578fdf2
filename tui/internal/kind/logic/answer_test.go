package logic_test

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	engine "github.com/pbsviz/pbsviz/engine/logic"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/kind"
	"github.com/pbsviz/pbsviz/tui/internal/kind/logic"
)

// A table has a bit for each of the 16 worlds of the atoms p0 to p3. A set has one for each
// decision, and those are named by letters.
type (
	table uint16
	set   uint
)

const decisions = 5

var atoms = [4]table{0xaaaa, 0xcccc, 0xf0f0, 0xff00}

func randomFormula(r *rand.Rand, depth int) (string, table) {
	if depth == 0 {
		i := r.IntN(len(atoms))
		if r.IntN(2) == 0 {
			return fmt.Sprint("not p", i), ^atoms[i]
		}
		return fmt.Sprint("p", i), atoms[i]
	}
	a, x := randomFormula(r, r.IntN(depth))
	b, y := randomFormula(r, r.IntN(depth))
	k := r.IntN(3)
	return "(" + a + []string{" and ", " or ", " -> "}[k] + b + ")", []table{x & y, x | y, ^x | y}[k]
}

// An oracle knows a puzzle by truth tables and Definition 1 alone.
type oracle struct {
	kind.Question
	facts     map[string]table
	formulas  []table
	better    [decisions]set
	solutions map[set]bool
}

func newOracle(r *rand.Rand) *oracle {
	p := &engine.Problem{Facts: []string{"p0 or p1 or p2 or p3"}}
	o := &oracle{facts: map[string]table{p.Facts[0]: 0xfffe}, solutions: map[set]bool{}}
	o.Question = kind.Question{Puzzle: &puzzles.Puzzle{Logic: p}, Theme: canvas.Monochrome(), Width: 80}
	if text, holds := randomFormula(r, 2); holds&0xfffe != 0 {
		p.Facts, o.facts[text] = append(p.Facts, text), holds
	}
	order := r.Perm(decisions)
	for i, d := range order {
		text, holds := randomFormula(r, r.IntN(2))
		p.Decisions, o.formulas = append(p.Decisions, engine.Decision{Name: name(i), Formula: text}), append(o.formulas, holds)
		for _, better := range order[:i] {
			if r.IntN(4) == 0 {
				p.Prefer, o.better[d] = append(p.Prefer, name(better)+" < "+name(d)), o.better[d]|1<<better
			}
		}
	}
	o.everyOrder(0, 0)
	return o
}

func name(d int) string { return string(rune('a' + d)) }

func setOf(names []string) (s set) {
	for _, name := range names {
		s |= 1 << (name[0] - 'a')
	}
	return s
}

func (s set) String() string {
	var names []string
	for d := range decisions {
		if s>>d&1 == 1 {
			names = append(names, name(d))
		}
	}
	return "{" + strings.Join(names, ", ") + "}"
}

func (o *oracle) worlds(facts []string, made set) table {
	all := ^table(0)
	for _, fact := range facts {
		all &= o.facts[fact]
	}
	for d, holds := range o.formulas {
		if made>>d&1 == 1 {
			all &= holds
		}
	}
	return all
}

func (o *oracle) consistent(made set) bool { return o.worlds(o.Puzzle.Logic.Facts, made) != 0 }

// visit takes a decision's turn, if all better ones have had theirs.
func (o *oracle) visit(seen, made set, d int) (_, _ set, ok bool) {
	if o.consistent(made | 1<<d) {
		made |= 1 << d
	}
	return seen | 1<<d, made, seen>>d&1 == 0 && o.better[d]&^seen == 0
}

func (o *oracle) everyOrder(seen, made set) {
	if seen == 1<<decisions-1 {
		o.solutions[made] = true
	}
	for d := range decisions {
		if seen, made, ok := o.visit(seen, made, d); ok {
			o.everyOrder(seen, made)
		}
	}
}

// gives reports whether an order, as check words it, is allowed and gives a set.
func (o *oracle) gives(order string, want set) bool {
	var seen, made set
	for name := range strings.SplitSeq(order, ", ") {
		var ok bool
		seen, made, ok = o.visit(seen, made, int(name[0]-'a'))
		if !ok {
			return false
		}
	}
	return seen == 1<<decisions-1 && made == want
}

func (o *oracle) maximal(s set) bool {
	for d := range decisions {
		if s>>d&1 == 0 && o.consistent(s|1<<d) {
			return false
		}
	}
	return true
}

func decode[T any](t *testing.T, answer kind.Answer, err error) (v T) {
	t.Helper()
	if err != nil || json.Unmarshal(answer.JSON, &v) != nil {
		t.Fatalf("%v: %s", err, answer.JSON)
	}
	return v
}

func TestCheckAgreesWithDefinition1(t *testing.T) {
	type result struct {
		Valid bool
		Sets  []struct {
			Decisions []string
			Preferred bool
			Why       string
		}
		Missing [][]string
	}
	orderless := 0
	for seed := range uint64(300) {
		r := rand.New(rand.NewPCG(seed, 1))
		o := newOracle(r)
		var lines []string
		wrong, lacking := 0, map[set]bool{}
		for s := range set(1 << decisions) {
			switch {
			case o.solutions[s] && seed%3 == 1 && r.IntN(2) == 0:
				lacking[s] = true
			case o.solutions[s]:
				lines = append(lines, s.String())
			case seed%3 == 2:
				lines, wrong = append(lines, s.String()), wrong+1
			}
		}
		answer, err := logic.Kind{}.Check(t.Context(), o.Question, "answer", strings.NewReader(strings.Join(lines, "\n")))
		got := decode[result](t, answer, err)
		ok := got.Valid == (wrong+len(lacking) == 0) && answer.Invalid != got.Valid && len(got.Sets) == len(lines) && len(got.Missing) == len(lacking)
		for _, names := range got.Missing {
			ok = ok && lacking[setOf(names)]
		}
		for _, judged := range got.Sets {
			s := setOf(judged.Decisions)
			order, ordered := strings.CutPrefix(judged.Why, "This order gives it: ")
			want := "no order gives it"
			switch {
			case o.solutions[s]:
				want, ok = "", ok && ordered && o.gives(order, s)
			case !o.consistent(s):
				want = "inconsistent"
			case !o.maximal(s):
				want = "not maximal"
			default:
				orderless++
			}
			ok = ok && judged.Preferred == o.solutions[s] && strings.Contains(judged.Why, want)
		}
		if !ok {
			t.Fatalf("seed %d: %+v gets %s; the solutions are %v", seed, o.Puzzle.Logic, answer.JSON, o.solutions)
		}
	}
	if orderless < 10 {
		t.Errorf("only %d maximal sets were not preferred", orderless)
	}
}

func TestWhyAgreesWithTruthTables(t *testing.T) {
	type result struct {
		Follows      string
		For, Against []string
		Because      *struct{ Facts, Decisions []string }
	}
	seen := map[string]int{}
	for seed := range uint64(300) {
		r := rand.New(rand.NewPCG(seed, 2))
		o := newOracle(r)
		formula, holds := randomFormula(r, r.IntN(3))
		entails := func(facts []string, made set) bool { return o.worlds(facts, made)&^holds == 0 }
		all, n := o.Puzzle.Logic.Facts, 0
		for s := range o.solutions {
			if entails(all, s) {
				n++
			}
		}
		want := map[int]string{0: "none", len(o.solutions): "all"}[n]
		if want == "" {
			want = "some"
		}
		seen[want]++
		answer, err := logic.Kind{}.Why(t.Context(), o.Question, formula)
		got := decode[result](t, answer, err)
		ok := got.Follows == want && (got.For == nil) == (want == "none") && (got.Against == nil) == (want == "all") && (got.Because == nil) == (got.For == nil)
		ok = ok && (got.Against == nil || o.solutions[setOf(got.Against)] && !entails(all, setOf(got.Against)))
		if ok && got.For != nil {
			facts, made := got.Because.Facts, setOf(got.Because.Decisions)
			ok = o.solutions[setOf(got.For)] && made&^setOf(got.For) == 0 && entails(facts, made)
			for i := range facts {
				ok = ok && !entails(slices.Delete(slices.Clone(facts), i, i+1), made)
			}
			for _, name := range got.Because.Decisions {
				ok = ok && !entails(facts, made&^setOf([]string{name}))
			}
		}
		if !ok {
			t.Fatalf("seed %d: %+v gets %s; want %s", seed, o.Puzzle.Logic, answer.JSON, want)
		}
	}
	if min(seen["all"], seen["some"], seen["none"]) < 20 {
		t.Errorf("the answers were %v", seen)
	}
}
