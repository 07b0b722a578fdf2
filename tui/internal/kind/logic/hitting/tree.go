// Package hitting demonstrates Reiter's hitting tree, as the paper describes it: each
// node picks a minimal conflict, and has a branch for removing each of its members.
package hitting

import (
	"context"
	"fmt"
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/byhand"
	"github.com/pbsviz/pbsviz/tui/internal/session"
)

// The limits of what a class can follow.
const (
	mostDecisions = 30
	mostNodes     = 300
)

// A removal is a branch. Its reason is the rest of the conflict, a counterargument.
type removal struct {
	decision engine.Decision
	reason   []engine.Decision
}

// An outcome says what a leaf is worth.
type outcome uint8

const (
	preferred    outcome = iota
	notPreferred         // it is maximal, but no order that respects ≺ gives it
	repeated             // an earlier leaf has the same set
	unjustified          // a removed decision could be put back
)

type node struct {
	parent, first engine.NodeID // the children are first, first+1, …
	path          []removal
	kept          []engine.Decision
	conflict      []engine.Decision // nil at a leaf
	outcome       outcome
	lost          removal // one that is unjustified
}

type tree struct {
	*byhand.Problem
	nodes []*node
	order []engine.NodeID // in which they are visited, depth first
}

func grow(ctx context.Context, p *byhand.Problem) (*tree, error) {
	if len(p.Decisions) > mostDecisions {
		return nil, session.Refusal(fmt.Sprintf("The hitting tree is shown for at most %d decisions.", mostDecisions))
	}
	t := &tree{Problem: p, nodes: []*node{{parent: engine.NoNode, kept: p.Decisions}}}
	return t, t.visit(ctx, engine.Root)
}

func (t *tree) visit(ctx context.Context, id engine.NodeID) error {
	if len(t.nodes) > mostNodes {
		return session.Refusal(fmt.Sprintf("The hitting tree of this puzzle has more than %d nodes, too many to step through.", mostNodes))
	}
	n := t.nodes[id]
	if t.Consistent(n.kept) {
		t.judge(n)
		t.order = append(t.order, id)
		return ctx.Err()
	}
	t.order = append(t.order, id)
	n.conflict = t.Conflict(n.kept)
	n.first = engine.NodeID(len(t.nodes))
	for _, d := range n.conflict {
		path := append(slices.Clip(n.path), removal{d, without(n.conflict, d)})
		t.nodes = append(t.nodes, &node{parent: id, path: path, kept: without(n.kept, d)})
	}
	for i := range engine.NodeID(len(n.conflict)) {
		if err := t.visit(ctx, n.first+i); err != nil {
			return err
		}
	}
	return nil
}

func (t *tree) judge(leaf *node) {
	lost := slices.IndexFunc(leaf.path, func(r removal) bool { return t.Consistent(with(leaf.kept, r.decision)) })
	same := func(id engine.NodeID) bool { return slices.Equal(t.nodes[id].kept, leaf.kept) }
	switch {
	case lost >= 0:
		leaf.outcome, leaf.lost = unjustified, leaf.path[lost]
	case slices.ContainsFunc(t.order, same):
		leaf.outcome = repeated
	case !t.isPreferred(leaf.kept):
		leaf.outcome = notPreferred
	}
}

// isPreferred looks for an order that gives a consistent set by Definition 1. Any
// best decision may come next that is in the set, or that those before it refute:
// making more never undoes a refutation.
func (t *tree) isPreferred(set []engine.Decision) bool {
	var made []engine.Decision
	for rest := t.Decisions; len(rest) > 0; {
		next := slices.IndexFunc(rest, func(d engine.Decision) bool {
			waits := slices.ContainsFunc(rest, func(other engine.Decision) bool { return t.Better(other, d) })
			return !waits && (slices.Contains(set, d) || !t.Consistent(with(made, d)))
		})
		if next < 0 {
			return false
		}
		if slices.Contains(set, rest[next]) {
			made = append(made, rest[next])
		}
		rest = without(rest, rest[next])
	}
	return true
}

func with(set []engine.Decision, d engine.Decision) []engine.Decision {
	return append(slices.Clip(set), d)
}

func without(set []engine.Decision, d engine.Decision) []engine.Decision {
	return slices.DeleteFunc(slices.Clone(set), func(other engine.Decision) bool { return other == d })
}
