package problem

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/engine"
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
	// Crews lets the steps of a flexible shop need more than a machine.
	Crews bool
}

// Plain is how many problems of a family are small and plainly written.
const Plain = 6

// Large decides whether this problem may be large.
func (d Draw) Large(oneIn int) bool {
	return d.Size == 0 && d.Number >= Plain && d.Capped(Few+1) > Few && d.OneIn(oneIn)
}

// Capped returns a size, or the greatest that is allowed.
func (d Draw) Capped(size int) int { return min(size, cmp.Or(d.MaxSize, size)) }

// Sometimes calls a function, about once in so many times.
func (d Draw) Sometimes(oneIn int, f func()) {
	if d.OneIn(oneIn) {
		f()
	}
}

// A Feature is something that a checker could get wrong.
type Feature struct {
	Name string
	// Decides reports whether a checker that overlooked the feature would have said "none"
	// in place of an exact answer with a counterargument.
	Decides func(context.Context, engine.Call) bool
}

// SaysNone reports whether a checker does. After an error it does not.
func SaysNone(ctx context.Context, checker engine.Checker, q engine.Question) bool {
	answer, err := checker.Check(ctx, q)
	return err == nil && !answer.Possible
}

// Needs reports whether all counterarguments to a call have a part of the pool that passes a test.
func Needs(ctx context.Context, exact engine.Checker, c engine.Call, test func(engine.Span) bool) bool {
	inAnswer := func(s engine.Span) bool { return slices.ContainsFunc(c.Counterargument, s.Contains) && test(s) }
	if !slices.ContainsFunc(c.Pool, inAnswer) {
		return false
	}
	c.Pool = slices.DeleteFunc(slices.Clone(c.Pool), test)
	return SaysNone(ctx, exact, c.Question)
}

var plainName = source.Pattern(`^[A-Za-z]\w*(\.\d+)?$`)

// IsPlain reports whether a name is one word, perhaps with the number of a step.
func IsPlain(name string) bool { return plainName().MatchString(name) }

// AwkwardNames is the feature of the names for which [IsAwkward] holds.
const AwkwardNames = "awkward or similar names"

// IsAwkward reports whether a name is no plain word, or begins with another but for case.
func IsAwkward(name string, all []string) bool {
	return !IsPlain(name) || slices.ContainsFunc(all, func(other string) bool {
		return other != name && strings.HasPrefix(strings.ToLower(name), strings.ToLower(other))
	})
}
