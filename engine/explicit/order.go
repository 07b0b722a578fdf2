package explicit

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/bits-and-blooms/bitset"

	"github.com/pbsviz/pbsviz/engine"
)

// closeOrder computes ≺ depth first.
func (s *Space) closeOrder() error {
	all := s.problem.Decisions
	s.better = make([]*bitset.BitSet, len(all))
	s.worseThan = make([]*bitset.BitSet, len(all))
	begun := make([]bool, len(all))
	var visit func(int) error
	visit = func(i int) error {
		switch {
		case s.better[i] != nil:
			return nil
		case begun[i]:
			return fmt.Errorf("the preferences form a cycle through %s", s.name(all[i]))
		}
		begun[i] = true
		b, row := all[i], bitset.New(uint(len(all)))
		// Lists tend to run from better to worse, so the last cover the most.
		for k, a := range slices.Backward(all) {
			if row.Test(uint(k)) {
				continue
			}
			if a.Family == b.Family && a.Value < b.Value || s.problem.Better != nil && s.problem.Better(a, b) {
				if err := visit(k); err != nil {
					return err
				}
				row.Set(uint(k)).InPlaceUnion(s.better[k])
			}
		}
		s.better[i] = row
		return nil
	}
	for i := range all {
		if err := visit(i); err != nil {
			return err
		}
	}
	return nil
}

// worse returns the decisions to which decision i is preferred.
func (s *Space) worse(i int) *bitset.BitSet {
	if s.worseThan[i] == nil {
		s.worseThan[i] = bitset.New(uint(len(s.better)))
		for k, row := range s.better {
			s.worseThan[i].SetTo(uint(k), row.Test(uint(i)))
		}
	}
	return s.worseThan[i]
}

// Better reports whether a ≺ b.
func (s *Space) Better(a, b engine.Decision) bool {
	return s.better[s.position(b)].Test(uint(s.position(a)))
}

// Layers returns all decisions by the length of the longest chain of better
// ones: first those to which nothing is preferred. Two decisions of different
// layers need not be comparable.
//
// Deprecated: layers suggest preferences that do not hold. Use [Space.Better].
func (s *Space) Layers() [][]engine.Decision {
	// A decision has more better ones than any of those has.
	sorted := slices.Clone(s.byFamily)
	slices.SortFunc(sorted, func(i, k int) int { return cmp.Compare(s.better[i].Count(), s.better[k].Count()) })
	depth := make([]int, len(sorted))
	for _, i := range sorted {
		for k := range s.better[i].EachSet() {
			depth[i] = max(depth[i], depth[k]+1)
		}
	}
	var layers [][]engine.Decision
	for i, d := range s.problem.Decisions {
		for len(layers) <= depth[i] {
			layers = append(layers, nil)
		}
		layers[depth[i]] = append(layers[depth[i]], d)
	}
	return layers
}

// isBest reports whether nothing in Q ∪ U is better than decision i.
func (s *Space) isBest(i int) bool { return disjoint(s.better[i], s.open) }

func disjoint(a, b *bitset.BitSet) bool {
	other := b.Words()
	for i, word := range a.Words() {
		if word&other[i] != 0 {
			return false
		}
	}
	return true
}

// Blocker returns a best decision of Q ∪ U that is better than d, a query if
// there is one.
func (s *Space) Blocker(d engine.Decision) (blocker engine.Decision, ok bool) {
	for k := range s.better[s.position(d)].Intersection(s.open).EachSet() {
		if s.isBest(int(k)) && (!ok || s.status[k] == Query && s.Status(blocker) != Query) {
			blocker, ok = s.problem.Decisions[k], true
		}
	}
	return blocker, ok
}
