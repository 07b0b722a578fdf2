package session

import (
	"slices"

	"github.com/pbsviz/pbsviz/engine"
)

// A Row is a node as a pane shows it.
type Row struct {
	engine.Node
	Depth  int
	Folded bool
	// Hidden says that it has descendants, and the excerpt lacks them: it is folded, or
	// far from the cursor. Summary then totals them.
	Hidden  bool
	Summary engine.Summary

	OnPath    bool // it is the cursor, or above it
	Cursor    bool
	Number    int  // of a solution, as in [Snapshot.Solutions] but from 1; else 0
	SideProof bool // it is a dead end because a side search has proved the bound
	Bookmark  bool
	Needless  bool // the audit has seen a needless "possible" in it
	Pruned    bool // the audit has found a wrong pruning in it

	// In a comparison: the rule by which the other search does without it, or takes it
	// without a choice.
	SparedBy, ForcedBy string
}

// An Excerpt is the part of a tree around the cursor.
type Excerpt struct {
	// Rows start with the root. Each is followed by the subtrees of all its children,
	// unless it is hidden.
	Rows []Row
	Cut  bool // some are hidden though they are not folded
}

// Excerpt returns at least some nodes before and after the cursor, in depth-first order,
// with their ancestors.
func (o Outliner) Excerpt(reach int) Excerpt {
	near := append(slices.Concat(o.Walk(-reach), o.Walk(reach)), o.cursor())
	expanded := map[engine.NodeID]bool{}
	for _, p := range near {
		for id := p.Parent; id != engine.NoNode && !expanded[id]; id = o.tree.Node(id).Parent {
			expanded[id] = true
		}
	}
	e := Excerpt{Rows: make([]Row, 0, 2*len(expanded)+1)}
	var add func(Position)
	add = func(p Position) {
		row := Row{Node: p.Node, Depth: p.depth, OnPath: o.onPath(p), Cursor: p.ID == o.path[len(o.path)-1]}
		if !expanded[p.ID] && (p.Children > 0 || p.Summarized) {
			row.Hidden, row.Folded = true, !o.unfolded(p)
			row.Summary = o.summary(p.Node)
			e.Cut = e.Cut || !row.Folded
		}
		e.Rows = append(e.Rows, row)
		for i := 0; i < p.Children && !row.Hidden; i++ {
			add(o.at(p.First+engine.NodeID(i), p.depth+1))
		}
	}
	add(o.at(engine.Root, 0))
	return e
}
