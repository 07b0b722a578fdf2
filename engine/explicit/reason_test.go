package explicit

import (
	"context"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/pbsviz/pbsviz/engine"
)

// A set holds decisions as bits.
type set uint

func bitsOf(decisions ...engine.Decision) (s set) {
	for _, d := range decisions {
		s |= 1 << d.Family
	}
	return s
}

func bitsOfSpans(spans []engine.Span) (s set) {
	for _, span := range spans {
		s |= 1 << span.Family
	}
	return s
}

// An oracle answers questions about a random problem by trying every subset.
type oracle struct {
	decisions []engine.Decision
	conflicts []set
	better    []set // those that are ≺ each decision
	a, q, u   set
}

func newOracle(seed int) *oracle {
	r := rand.New(rand.NewPCG(uint64(seed), 1))
	n := 3 + r.IntN(5)
	o := &oracle{better: make([]set, n)}
	for i := range n {
		o.decisions = append(o.decisions, engine.Decision{Family: engine.Family(i)})
	}
	for range r.IntN(2 * n) {
		var conflict set
		for _, i := range r.Perm(n)[:[]int{1, 2, 2, 2, 2, 2, 2, 2, 3, 3, 3}[r.IntN(11)]] {
			conflict |= 1 << i
		}
		o.conflicts = append(o.conflicts, conflict)
	}
	rank, density := r.Perm(n), r.Float64()/2
	for k, worse := range rank {
		for _, better := range rank[:k] {
			if r.Float64() < density {
				o.better[worse] |= 1<<better | o.better[better]
			}
		}
	}
	return o
}

func (o *oracle) space(t *testing.T, budget int) *Space {
	t.Helper()
	space, err := New(Problem{
		Decisions: o.decisions, Budget: budget, Better: o.prefers,
		Theory: TheoryFunc(func(made []engine.Decision) bool { return o.allows(bitsOf(made...)) }),
		Name:   func(s engine.Span) string { return fmt.Sprint("#", s.Family) },
	})
	if err != nil {
		t.Fatal(err)
	}
	return space
}

func (o *oracle) prefers(a, b engine.Decision) bool { return o.better[b.Family]&bitsOf(a) != 0 }

func (o *oracle) allows(s set) bool {
	return !slices.ContainsFunc(o.conflicts, func(c set) bool { return c&^s == 0 })
}

// needsAll reports whether base ∪ s is inconsistent, but not without any member of s.
func (o *oracle) needsAll(base, s set) bool {
	for i := range o.decisions {
		if member := set(1) << i; s&member != 0 && !o.allows(base|s&^member) {
			return false
		}
	}
	return !o.allows(base | s)
}

func (o *oracle) pool(y []engine.Decision) set {
	pool := o.u
	for i, better := range o.better {
		if better&bitsOf(y...) != 0 {
			pool &^= 1 << i
		}
	}
	return pool
}

func (o *oracle) counterarguments(alpha engine.Decision, pool set) (all []set) {
	for c := range set(1) << len(o.decisions) {
		if c&^pool == 0 && o.allows(o.a|c) && !o.allows(o.a|c|bitsOf(alpha)) {
			all = append(all, c)
		}
	}
	return all
}

func (o *oracle) isArgument(a argument, pool set) bool {
	alpha := bitsOf(a.against)
	rivals := bitsOf(a.rivals...)
	made := bitsOf(a.made...)
	return slices.Contains(o.counterarguments(a.against, pool), rivals) && made&^o.a == 0 && o.needsAll(alpha, rivals|made)
}

func (o *oracle) isBest(d engine.Decision) bool { return o.better[d.Family]&(o.q|o.u) == 0 }

// holds reports whether all that a reason's sentence claims is true of the state.
func (o *oracle) holds(r reason) bool {
	switch r := r.(type) {
	case solved:
		return o.q|o.u == 0 && bitsOf(r.made...) == o.a
	case conflicting:
		d, refuters := bitsOfSpans(r.decisions), bitsOf(r.refuters...)
		return refuters&^o.a == 0 && o.needsAll(d, refuters) && r.queries == (d&o.q != 0)
	case stuck:
		var waiting set
		for _, w := range r.waits {
			if slices.Contains(r.queries, w.better) && o.prefers(w.better, w.waiter) {
				waiting |= bitsOf(w.waiter)
			}
		}
		refuted := func(d engine.Decision) bool { return !o.allows(o.a | bitsOf(d)) }
		return waiting == o.u && bitsOf(r.queries...)&^o.q == 0 && !slices.ContainsFunc(r.queries, refuted)
	case choice:
		alpha := []engine.Decision{r.against}
		return o.isBest(r.against) && o.allows(o.a|bitsOf(r.against)) && (r.rivals == nil || o.isArgument(r.argument, o.pool(alpha)))
	case unrefutable:
		return o.holdsUnrefutable(r)
	case nextOfY:
		return r.index >= 0 && bitsOf(r.y...)&^o.u == 0
	case hearsay:
		return r.rivals == nil || o.isArgument(r.argument, o.pool([]engine.Decision{r.against}))
	case excluded:
		return o.holdsExcluded(r)
	}
	return false
}

func (o *oracle) holdsUnrefutable(r unrefutable) bool {
	for _, alpha := range r.y {
		if o.counterarguments(alpha, o.pool(r.y)) != nil || slices.Contains(r.safe, alpha) && o.counterarguments(alpha, o.u) != nil {
			return false
		}
	}
	return !slices.ContainsFunc(r.late, func(l lateArgument) bool {
		return !o.isArgument(l.argument, o.u) || !slices.Contains(l.rivals, l.waiter) ||
			!slices.Contains(r.y, l.better) || !o.prefers(l.better, l.waiter)
	})
}

func (o *oracle) holdsExcluded(r excluded) bool {
	given := o.a
	if !r.givenA {
		given = 0
	}
	for _, alpha := range r.y {
		for _, c := range o.counterarguments(alpha, o.pool(r.y)) {
			if slices.ContainsFunc(r.moved, func(beta engine.Span) bool { return o.allows(given | c | 1<<beta.Family) }) {
				return false
			}
		}
	}
	return !slices.ContainsFunc(r.examples, func(a argument) bool { return !o.isArgument(a, o.pool(r.y)) })
}

// holdsOfQueries checks what is shown beside each query: "could" only of real rivals.
func (o *oracle) holdsOfQueries(space *Space) bool {
	for _, d := range space.Queries(nil) {
		live := o.counterarguments(d, o.pool([]engine.Decision{d}))
		what, rivals := space.Needs(d)
		words := what + space.Why(d)
		if strings.Contains(words, "nothing") {
			live = o.counterarguments(d, o.u)
		}
		denied := strings.Contains(words, "nothing") || strings.Contains(words, "would take a decision")
		if rivals != nil && !slices.Contains(live, bitsOfSpans(rivals)) || denied && live != nil {
			return false
		}
	}
	return true
}

func TestEveryKindOfReasonIsTrue(t *testing.T) {
	never := engine.CheckerFunc(func(context.Context, engine.Question) (engine.Answer, error) { return engine.Answer{}, nil })
	seen := map[string]int{}
	for seed := range 1500 {
		o := newOracle(seed)
		opts := engine.Options{Rules: engine.Rules(seed%64) << engine.P6, All: true}
		budget := 0
		switch seed % 10 {
		case 0:
			opts.Checker = never
		case 1:
			budget = 4
		}
		space := o.space(t, budget)
		err := engine.New(space, opts).Run(t.Context(), func(step *engine.Step) bool {
			state := space.State()
			o.a = bitsOf(state.A...)
			o.q = bitsOfSpans(state.Q)
			o.u = bitsOfSpans(state.U)
			r, w := space.reason(step), space.Explain(step)
			seen[fmt.Sprintf("%T", r)]++
			if !o.holds(r) || !o.holdsOfQueries(space) {
				t.Fatalf("seed %d: %v says %q, from %T%+[4]v, in %+v", seed, step.Rule, w.Why, r, *o)
			}
			for _, d := range o.decisions {
				if slices.Contains(w.Named, d.Family) != strings.Contains(w.Why, space.name(d)) {
					t.Fatalf("seed %d: %q names %v", seed, w.Why, w.Named)
				}
			}
			return false
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	if len(seen) != 8 {
		t.Errorf("not every kind of reason came up: %v", seen)
	}
}

func TestMinimalConflictsAreCompleteOrSayThatTheyAreNot(t *testing.T) {
	partial := 0
	for seed := range 500 {
		o := newOracle(seed)
		var want []set
		for s := range set(1) << len(o.decisions) {
			if o.needsAll(0, s) {
				want = append(want, s)
			}
		}
		for _, budget := range []int{0, 1 + seed%60} {
			conflicts, complete := o.space(t, 0).MinimalConflicts(budget)
			var got []set
			for _, c := range conflicts {
				got = append(got, bitsOf(c...))
			}
			slices.Sort(got)
			stray := slices.ContainsFunc(got, func(c set) bool { return !slices.Contains(want, c) })
			if stray || complete && !reflect.DeepEqual(got, want) || !complete && budget == 0 {
				t.Fatalf("seed %d, budget %d: got %b, %v; want %b", seed, budget, got, complete, want)
			}
			if !complete {
				partial++
			}
		}
	}
	if partial == 0 {
		t.Error("no budget ran out")
	}
}
