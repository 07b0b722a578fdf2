package logic_test

import (
	"flag"
	"fmt"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/logic"
)

var long = flag.Bool("long", false, "try a hundred times as many random puzzles")

func trials(n int) int {
	if *long {
		return 100 * n
	}
	if testing.Short() {
		return max(n/5, 60)
	}
	return n
}

// A set holds decisions as bits.
type set uint32

func (s set) has(i int) bool { return s>>i&1 != 0 }

func setOf(decisions []engine.Decision) (s set) {
	for _, d := range decisions {
		s |= 1 << d.Family
	}
	return s
}

func setOfSpans(spans []engine.Span) (s set) {
	for _, span := range spans {
		s |= 1 << span.Family
	}
	return s
}

// A puzzle is a random problem together with its meaning, worked out by truth
// tables as the text is written. It shares no code with the package.
type puzzle struct {
	logic.Problem
	n       int
	allowed []bool // by set
	better  []set  // those that are ≺ each decision

	tables    map[string]table // of the facts
	satisfied [worlds]set      // the decisions that hold in each world
}

// A world gives values to four atoms, and to x and y out of three values each.
const worlds = 16 * 9

type table [worlds]bool

func tabulate(holds func(w int) bool) (t table) {
	for w := range t {
		t[w] = holds(w)
	}
	return t
}

func randomFormula(r *rand.Rand, depth int) (string, table) {
	spell := func(ways ...string) string { return ways[r.IntN(len(ways))] }
	if depth == 0 {
		switch k, v := r.IntN(24), r.IntN(3); {
		case k < 19:
			return []string{"p", "q", "r(a, b)", `"s t"`}[k%4], tabulate(func(w int) bool { return w>>(k%4)&1 == 1 })
		case k < 21:
			return fmt.Sprintf("x = v%d", v), tabulate(func(w int) bool { return w/16%3 == v })
		case k < 22:
			return fmt.Sprintf("y != v%d", v), tabulate(func(w int) bool { return w/48 != v })
		case k < 23:
			return "x = y", tabulate(func(w int) bool { return w/16%3 == w/48 })
		default:
			return fmt.Sprint(v > 0), tabulate(func(int) bool { return v > 0 })
		}
	}
	left, a := randomFormula(r, r.IntN(depth))
	right, b := randomFormula(r, r.IntN(depth))
	switch r.IntN(9) {
	case 0, 1, 2:
		return spell("not ", "!", "¬") + left, tabulate(func(w int) bool { return !a[w] })
	case 3, 4:
		return "(" + left + spell(" and ", "&", " ∧ ") + right + ")", tabulate(func(w int) bool { return a[w] && b[w] })
	case 5:
		return "(" + left + spell(" or ", "|", " ∨ ") + right + ")", tabulate(func(w int) bool { return a[w] || b[w] })
	case 7:
		return "(" + left + spell(" xor ", "⊕") + right + ")", tabulate(func(w int) bool { return a[w] != b[w] })
	case 6:
		return "(" + left + spell("->", " → ") + right + ")", tabulate(func(w int) bool { return !a[w] || b[w] })
	}
	return "(" + left + spell("<->", " ↔ ") + right + ")", tabulate(func(w int) bool { return a[w] == b[w] })
}

// randomPuzzle mixes formulas with explicit conflicts, in a proportion that
// depends on the seed.
func randomPuzzle(seed int) *puzzle {
	r := rand.New(rand.NewPCG(uint64(seed), 1))
	p := &puzzle{n: 3 + r.IntN(6), tables: map[string]table{}}
	values := []string{"v0", "v1", "v2"}
	p.Variables = []logic.Variable{{Name: "x", Values: values}, {Name: "y", Values: values}}

	possible := tabulate(func(int) bool { return true })
	for range r.IntN(3) {
		text, t := randomFormula(r, 3)
		if both := tabulate(func(w int) bool { return t[w] && possible[w] }); slices.Contains(both[:], true) {
			p.Facts, possible = append(p.Facts, text), both
			p.tables[text] = t
		}
	}
	for i := range p.n {
		text, t := "", tabulate(func(int) bool { return true })
		if r.IntN(2) < seed%3 {
			text, t = randomFormula(r, 1+r.IntN(3))
		}
		p.Decisions = append(p.Decisions, logic.Decision{Name: name(i), Formula: text})
		for w := range t {
			if t[w] {
				p.satisfied[w] |= 1 << i
			}
		}
	}
	var conflicts []set
	for range r.IntN(1 + p.n*(2-seed%3)) {
		var names []string
		var c set
		for _, i := range r.Perm(p.n)[:2+r.IntN(4)/3] {
			names, c = append(names, name(i)), c|1<<i
		}
		p.Conflicts, conflicts = append(p.Conflicts, names), append(conflicts, c)
	}
	p.allowed = make([]bool, 1<<p.n)
	for s := range set(len(p.allowed)) {
		for w := range worlds {
			p.allowed[s] = p.allowed[s] || possible[w] && s&^p.satisfied[w] == 0
		}
		p.allowed[s] = p.allowed[s] && !slices.ContainsFunc(conflicts, func(c set) bool { return c&^s == 0 })
	}

	p.better = make([]set, p.n)
	rank, density := r.Perm(p.n), r.Float64()/2
	for k, b := range rank {
		for _, a := range rank[:k] {
			if r.Float64() < density {
				p.Prefer = append(p.Prefer, name(a)+" < "+name(b))
				p.better[b] |= 1<<a | p.better[a]
			}
		}
	}
	return p
}

func name(i int) string { return string(rune('a' + i)) }

// A state is (A, Q, U).
type state struct{ a, q, u set }

func stateOf(s engine.State) state { return state{setOf(s.A), setOfSpans(s.Q), setOfSpans(s.U)} }

func (p *puzzle) start() state { return state{u: 1<<p.n - 1} }

// preferred returns the preferred solutions of a state, sorted: Definition 1 for
// every total order of Q ∪ U, keeping the results that avoid Q.
func (p *puzzle) preferred(s state) []set {
	var all []set
	seen := map[[2]set]bool{}
	var visit func(made, left set)
	visit = func(made, left set) {
		if seen[[2]set{made, left}] {
			return
		}
		seen[[2]set{made, left}] = true
		if left == 0 && made&s.q == 0 {
			all = append(all, made)
		}
		for i := range p.n {
			switch next := set(1) << i; {
			case !left.has(i) || p.better[i]&left != 0:
			case p.allowed[made|next]:
				visit(made|next, left&^next)
			default:
				visit(made, left&^next)
			}
		}
	}
	visit(s.a, s.q|s.u)
	slices.Sort(all)
	return all
}

// pool returns U − succ(y).
func (p *puzzle) pool(s state, y set) set {
	pool := s.u
	for i := range p.n {
		if p.better[i]&y != 0 {
			pool &^= 1 << i
		}
	}
	return pool
}

// counterarguments returns all live ones, minimal or not.
func (p *puzzle) counterarguments(s state, alpha int, pool set) []set {
	var all []set
	for c := range set(len(p.allowed)) {
		if c&^pool == 0 && p.allowed[s.a|c] && !p.allowed[s.a|c|1<<alpha] {
			all = append(all, c)
		}
	}
	return all
}

// excludes reports whether every counterargument to a member of y within the
// pool is inconsistent with beta.
func (p *puzzle) excludes(s state, y, pool set, beta int) bool {
	for rest := y; rest != 0; rest &= rest - 1 {
		for _, c := range p.counterarguments(s, bits.TrailingZeros32(uint32(rest)), pool) {
			if p.allowed[s.a|c|1<<beta] {
				return false
			}
		}
	}
	return true
}
