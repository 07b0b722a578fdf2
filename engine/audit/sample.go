package audit

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/pbsviz/pbsviz/engine"
)

// A Sample says how much was seen of a tree that was too large to search.
type Sample struct {
	Paths int // from the root to a leaf, drawn at random
	Nodes int // different ones on them
	Depth int // of the deepest
	// Size estimates the nodes of the whole tree, by Knuth's method. On a lopsided tree it
	// is more often too low than too high.
	Size float64
}

// A trie holds the branches that earlier paths took from a node.
type trie map[int]trie

// sample follows random paths until it has enough answers, or a fault.
func (a *auditor) sample(ctx context.Context) (err error) {
	random := rand.New(rand.NewPCG(1, 2))
	root := trie{}
	a.Sample = Sample{Nodes: 1}
	a.Nodes = 0
	a.sampling = true
	defer func() { a.sampling = false }()
	// Paths are bounded too, since one may ask nothing.
	for a.Sample.Paths < a.Answers && !a.hasSeen(a.Answers) && a.Fault == nil && err == nil {
		err = a.followPath(ctx, random, root)
		a.progress(0)
	}
	a.Unfinished = err != nil
	return err
}

func (a *auditor) followPath(ctx context.Context, random *rand.Rand, seen trie) error {
	defer a.space.popTo(a.space.depth)
	// Putting off often ends a path early, and seldom lets it go deep, so the odds vary.
	putOff := 0.05 + 0.45*random.Float64()
	size, width := 1.0, 1.0
	for depth := 1; ; depth++ {
		rule, y, err := a.runToChoice(ctx)
		if err != nil {
			return err
		}
		if y == nil {
			break
		}
		branch, chance := a.takeBranch(random, rule, y, putOff)
		width /= chance
		size += width
		if seen[branch] == nil {
			seen[branch] = trie{}
			a.Sample.Nodes++
		}
		seen = seen[branch]
		a.Sample.Depth = max(a.Sample.Depth, depth)
	}
	a.Sample.Paths++
	a.Sample.Size += (size - a.Sample.Size) / float64(a.Sample.Paths)
	return nil
}

// runToChoice takes the steps of one node, and returns the decisions of its choice. There
// are none at a leaf or a fault.
func (a *auditor) runToChoice(ctx context.Context) (rule engine.Rule, y []engine.Decision, err error) {
	var depth int
	_, _, err = a.advance(ctx, a.listing(engine.CheckerFunc(a.check)), func(ctx context.Context, step *engine.Step) (bool, error) {
		err := a.review(ctx, step)
		depth = a.space.depth
		switch {
		case a.Fault != nil:
			return true, err
		case step.Rule == engine.P5:
			rule, y = step.Rule, []engine.Decision{step.Decisions[0].First()}
		case step.Rule == engine.P10:
			rule, y = step.Rule, slices.Clone(step.Y)
		}
		return y != nil, err
	})
	a.space.popTo(depth) // out of the first branch
	return rule, y, err
}

// takeBranch takes a branch of P5 or P10 at random, and returns it with its probability.
func (a *auditor) takeBranch(random *rand.Rand, rule engine.Rule, y []engine.Decision, putOff float64) (branch int, chance float64) {
	switch {
	case rule == engine.P10:
		branch, chance = random.IntN(len(y)), 1/float64(len(y))
	case random.Float64() < putOff:
		branch, chance = 1, putOff
	default:
		branch, chance = 0, 1-putOff
	}
	for _, alpha := range y[:branch] {
		a.space.Postpone(alpha.Span())
	}
	if branch < len(y) {
		a.space.Make(y[branch])
	}
	return branch, chance
}
