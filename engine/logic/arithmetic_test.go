package logic_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/logic"
)

// A point gives values to the variables of a CSP.
type point [3]int

var (
	numberNames = [3]string{"a", "my-b", "q(1)"}
	numberRange = [3][]int{{1, 2, 3}, {3, -1, 0, 2}, {1, 2, 3}}
)

// randomTerm brackets only what precedence needs, and spaces signs at random. Level 0
// allows a sum, 1 a product and 2 neither.
func randomTerm(r *rand.Rand, depth, level int) (string, func(point) int) {
	if depth == 0 {
		k := r.IntN(5)
		if k < 3 {
			return numberNames[k], func(p point) int { return p[k] }
		}
		n := r.IntN(7) - 2
		return fmt.Sprint(n), func(point) int { return n }
	}
	kind := r.IntN(6)
	if kind >= 4 {
		text, a := randomTerm(r, depth-1, 2*(kind-4))
		if kind == 4 {
			return "abs(" + text + ")", func(p point) int { return max(a(p), -a(p)) }
		}
		return "-" + text, func(p point) int { return -a(p) }
	}
	own := kind / 3
	left, a := randomTerm(r, r.IntN(depth), own)
	right, b := randomTerm(r, r.IntN(depth), own+1)
	text := left + strings.Repeat(" ", r.IntN(2)) + "+--*"[kind:kind+1] + strings.Repeat(" ", r.IntN(2)) + right
	if own < level {
		text = "(" + text + ")"
	}
	return text, func(p point) int { return [...]int{a(p) + b(p), a(p) - b(p), a(p) - b(p), a(p) * b(p)}[kind] }
}

func randomConstraint(r *rand.Rand, depth int) (string, func(point) bool) {
	if depth > 0 {
		left, f := randomConstraint(r, depth-1)
		right, g := randomConstraint(r, r.IntN(depth))
		k := r.IntN(3)
		return fmt.Sprintf([]string{"(%s or not %s)", "(%s->%s)", "(%s<->%s)"}[k], left, right),
			func(p point) bool { return [...]bool{f(p) || !g(p), !f(p) || g(p), f(p) == g(p)}[k] }
	}
	left, a := randomTerm(r, r.IntN(4), 0)
	right, b := randomTerm(r, r.IntN(3), 0)
	third, c := randomTerm(r, r.IntN(2), 0)
	k := r.IntN(9)
	forms := []string{"%s = %s", "%s!=%s", "%s<%s", "%s <= %s", "%s > %s", "%s>=%s", "%s < %s <= %s", "alldifferent(a,%s,%s)", "alldifferent(%s, %s, %s, q(1))"}
	text := fmt.Sprintf(forms[k], []any{left, right, third}[:strings.Count(forms[k], "%")]...)
	return text, func(p point) bool {
		x, y, z := a(p), b(p), c(p)
		differ := func(all ...int) bool { return len(slices.Compact(slices.Sorted(slices.Values(all)))) == len(all) }
		return [...]bool{x == y, x != y, x < y, x <= y, x > y, x >= y, x < y && y <= z, differ(p[0], x, y), differ(x, y, z, p[2])}[k]
	}
}

func TestArithmeticAgreesWithTruthTables(t *testing.T) {
	var points []point
	for i := range 36 {
		points = append(points, point{numberRange[0][i%3], numberRange[1][i/3%4], numberRange[2][i/12]})
	}
	for seed := range trials(300) {
		r := rand.New(rand.NewPCG(uint64(seed), 8))
		p := &logic.Problem{}
		for k, name := range numberNames {
			p.Variables = append(p.Variables, logic.Variable{Name: name, Values: strings.Fields(strings.Trim(fmt.Sprint(numberRange[k]), "[]"))})
			p.Decisions = append(p.Decisions, p.Variables[k].Decisions()...)
		}
		fact, given := randomConstraint(r, r.IntN(2))
		text, holds := randomConstraint(r, r.IntN(2))
		p.Facts = []string{fact}
		p.Decisions = append(p.Decisions, logic.Decision{Name: "d", Formula: text})
		if !slices.ContainsFunc(points, given) {
			if err := p.Validate(); err == nil || !strings.Contains(err.Error(), "can never hold") {
				t.Fatalf("seed %d: %s gets %v", seed, fact, err)
			}
			continue
		}
		// The released language must say the same.
		for _, space := range []*logic.Space{newSpaceBy(t, p, seed%logic.Methods), newSpaceBy(t, p.WithoutXor(), 0)} {
			for i, at := range points {
				made := []engine.Decision{{Family: engine.Family(i % 3)}, {Family: engine.Family(3 + i/3%4)}, {Family: engine.Family(7 + i/12)}, {Family: 10}}
				if space.Consistent(made[:3]) != given(at) || space.Consistent(made) != (given(at) && holds(at)) {
					t.Fatalf("seed %d: wrong at %v in %+v", seed, at, *space.Problem())
				}
			}
		}
		if plain := p.WithoutXor(); strings.ContainsAny(strings.NewReplacer("<->", "", "->", "").Replace(plain.Facts[0]), "<>+*,") {
			t.Fatalf("%s is written out as %s", fact, plain.Facts[0])
		}
	}
}

func TestALongSumDoesNotGrowWithItsCombinations(t *testing.T) {
	p := &logic.Problem{}
	var names []string
	for i := range 20 {
		names = append(names, fmt.Sprint("x", i))
		p.Variables = append(p.Variables, logic.Variable{Name: names[i], Values: []string{"0", "1", "2", "3"}})
	}
	p.Facts = []string{strings.Join(names, " + ") + " >= 59"}
	p.Decisions = []logic.Decision{{Name: "x0 = 2"}}
	if got, err := p.Why(t.Context(), "x19 = 3"); err != nil || got.Follows != logic.FollowsInAll {
		t.Errorf("got %+v, %v", got, err)
	}
	p.Facts = []string{strings.Join(names, " + ") + " = 30"}
	if _, err := p.Parse(); err == nil || !strings.Contains(err.Error(), "limit") {
		t.Errorf("the tree of that sum gets %v", err)
	}
}

func TestAVariableInAChainStandsForItsDecisions(t *testing.T) {
	x, y := logic.Variable{Name: "x", Values: []string{"1", "2"}}, logic.Variable{Name: "y", Values: []string{"dark red"}}
	p := &logic.Problem{Variables: []logic.Variable{x, y}, Decisions: append(x.Decisions(), y.Decisions()...), Prefer: []string{"x < y"}}
	parsed, err := p.Parse()
	if err != nil || fmt.Sprint(parsed.Prefer, parsed.Decisions[2]) != "[[0 2] [1 2]] {= y dark red []}" {
		t.Errorf("got %+v, %v", parsed, err)
	}
	if got := p.WithoutXor().Prefer[0]; got != "x=1, x=2 < y=dark red" {
		t.Errorf("written out, the chain is %s", got)
	}
}
