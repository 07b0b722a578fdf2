package explicit

import (
	"slices"
	"testing"

	"github.com/pbsviz/pbsviz/engine"
)

// beats is the definition: all that x has and y lacks is worse than something that y has and x lacks.
func (o *oracle) beats(y, x set) bool {
	for i, better := range o.better {
		if (x&^y)>>i&1 != 0 && better&(y&^x) == 0 {
			return false
		}
	}
	return y != x && o.allows(y)
}

// gives reports whether some order of the decisions left turns made into x under Definition 1.
func (o *oracle) gives(x, made, left set) bool {
	for i, better := range o.better {
		next := set(1) << i
		if left&next == 0 || better&left != 0 {
			continue
		}
		after := made
		if o.allows(made | next) {
			after |= next
		}
		if after&^x == 0 && o.gives(x, after, left&^next) {
			return true
		}
	}
	return left == 0 && made == x
}

func (o *oracle) mark(x set) engine.Rule {
	all := set(1)<<len(o.decisions) - 1
	mark := engine.GPreferred
	for y := range all + 1 {
		switch {
		case o.beats(y, x) && x&^y == 0:
			return engine.Consistent
		case o.beats(y, x):
			mark = engine.Maximal
		}
	}
	if o.gives(x, 0, all) {
		return engine.Preferred
	}
	return mark
}

// In this one {b, e} is G-preferred, and not preferred. Random problems hardly ever have such a set.
func gPreferredExample() *oracle {
	const a, b, c, d, e = 1, 2, 4, 8, 16
	o := &oracle{conflicts: []set{a | c, a | d, a | e, b | c, b | d}, better: []set{0, a, 0, a | b | c, c}}
	for i := range engine.Family(5) {
		o.decisions = append(o.decisions, engine.Decision{Family: i})
	}
	return o
}

func TestPlainBacktrackingMarksEachConsistentSetOnce(t *testing.T) {
	oracles := []*oracle{gPreferredExample()}
	for seed := range 400 {
		oracles = append(oracles, newOracle(seed))
	}
	marks := map[engine.Rule]bool{}
	for i, o := range oracles {
		search := engine.New(o.space(t, 0), engine.Options{Plain: true, Rules: engine.Full, Keep: 1 << 10})
		var leaves, want []set
		for !search.Done() {
			step, err := search.Step(t.Context())
			if err != nil || step.Rule <= engine.P11 || len(search.State().Q) > 0 {
				t.Fatalf("problem %d: %+v, %v", i, step, err)
			}
			if step.Rule < engine.Consistent {
				continue
			}
			x := bitsOf(search.State().A...)
			leaves = append(leaves, x)
			marks[step.Rule] = true
			beater := bitsOf(step.BeatenBy...)
			beaten := o.beats(beater, x) && bitsOfSpans(step.Rivals) == beater&^x
			if step.Rule != o.mark(x) || beaten != (step.Rule < engine.GPreferred) || (step.Effect == engine.Solve) != (step.Rule == engine.Preferred) {
				t.Fatalf("problem %d: %b is %v, but gets %+v in %+v", i, x, o.mark(x), step, *o)
			}
		}
		for x := range set(1) << len(o.decisions) {
			if o.allows(x) {
				want = append(want, x)
			}
		}
		slices.Sort(leaves)
		if !slices.Equal(leaves, want) || search.Tree().Summary(engine.Root).Stats != search.Stats() {
			t.Fatalf("problem %d: the leaves are %b, want %b", i, leaves, want)
		}
	}
	if len(marks) != 4 {
		t.Errorf("only %v came up", marks)
	}
}
