package problem

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
)

// Dice give the same numbers for a seed on every machine.
type Dice struct{ *rand.Rand }

// NewDice returns the dice of a seed.
func NewDice(seed uint64) Dice { return Dice{rand.New(rand.NewPCG(seed, 2000))} }

// Between includes both ends.
func (d Dice) Between(low, high int) int { return low + d.IntN(high-low+1) }

// OneIn is true once in n times.
func (d Dice) OneIn(n int) bool { return d.IntN(n) == 0 }

// Pick returns one of some values.
func Pick[T any](d Dice, values ...T) T { return values[d.IntN(len(values))] }

// Shuffled returns some values in a random order.
func Shuffled[T any](d Dice, values []T) []T {
	shuffled := make([]T, len(values))
	for i, k := range d.Perm(len(values)) {
		shuffled[i] = values[k]
	}
	return shuffled
}

// A Draw asks for a random problem to test checkers on. Each problem has a few features
// and a scale of its own, since in one that has everything some rival is always in the
// way, and a checker's "possible" is right by luck.
type Draw struct {
	Dice
	// Number counts the problems of the family so far. The first are small and plainly
	// written, so that a fault in reasoning shows before one in reading.
	Number int
	// Size and Resources are fixed unless they are 0.
	Size, Resources int
	// MaxSize caps the activities or decisions, and MaxTime each time, unless they are 0.
	MaxSize, MaxTime int
}

// Large decides whether this problem may be large.
func (d Draw) Large(oneIn int) bool {
	return d.Size == 0 && d.Number >= 10 && d.Capped(Few+1) > Few && d.OneIn(oneIn)
}

// Capped returns a size, or the greatest that is allowed.
func (d Draw) Capped(size int) int { return min(size, cmp.Or(d.MaxSize, size)) }

// A Feature is something that a checker could get wrong, and whether a problem has it.
type Feature struct {
	Name    string
	Present bool
}

var plainName = source.Pattern(`^[A-Za-z]\w*(\.\d+)?$`)

// IsPlain reports whether a name is one word, perhaps with the number of a step.
func IsPlain(name string) bool { return plainName().MatchString(name) }

// AwkwardNames is present if a name is no plain word, or starts another but for case.
func AwkwardNames(names []string) Feature {
	feature := Feature{Name: "awkward or similar names"}
	folded := make([]string, len(names))
	for i, name := range names {
		folded[i] = strings.ToLower(name)
	}
	slices.Sort(folded)
	for i, name := range folded {
		if !IsPlain(name) || i > 0 && strings.HasPrefix(name, folded[i-1]) {
			feature.Present = true
		}
	}
	return feature
}
