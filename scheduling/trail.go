package scheduling

import (
	"iter"
	"math/bits"
)

// A trail records old values, so that a state can be restored in time
// proportional to what has changed.
type trail struct{ changes []change }

type change struct {
	at  *int
	old int
}

func (t *trail) set(at *int, value int) {
	t.changes = append(t.changes, change{at, *at})
	*at = value
}

// raise sets a value that only grows, and reports whether it did.
func (t *trail) raise(at *int, value int) bool {
	if value <= *at {
		return false
	}
	t.set(at, value)
	return true
}

// undo takes back all changes but the first n.
func (t *trail) undo(n int) {
	for i := len(t.changes) - 1; i >= n; i-- {
		*t.changes[i].at = t.changes[i].old
	}
	t.changes = t.changes[:n]
}

// A bitset is a set of small numbers. Its words are ints so that a trail can
// restore them, and it lists its members in one order whatever its history.
type bitset[T ~int | ~int32] []int

func newBitset[T ~int | ~int32](n int) bitset[T] { return make(bitset[T], n/bits.UintSize+1) }

func (b bitset[T]) locate(i T) (word *int, bit int) {
	return &b[uint(i)/bits.UintSize], 1 << (uint(i) % bits.UintSize)
}

// put adds or removes a member.
func (b bitset[T]) put(t *trail, i T, member bool) {
	if word, bit := b.locate(i); (*word&bit != 0) != member {
		t.set(word, *word^bit)
	}
}

func (b bitset[T]) all() iter.Seq[T] {
	return func(yield func(T) bool) {
		for w, word := range b {
			for ; word != 0; word &= word - 1 {
				if !yield(T(w*bits.UintSize + bits.TrailingZeros(uint(word)))) {
					return
				}
			}
		}
	}
}
