package session

import (
	"slices"

	"github.com/pbsviz/pbsviz/engine"
)

// A Trail is what it takes to repeat an exploration of a puzzle.
type Trail struct {
	Moves     []Move     `yaml:"moves,omitempty"`
	Finished  bool       `yaml:"finished,omitempty"` // no node was left open
	View      *Place     `yaml:"view,omitempty"`     // if not live
	Folded    bool       `yaml:"fold-failed,omitempty"`
	Bookmarks []Bookmark `yaml:"bookmarks,omitempty"`
	// Search is its last step. It ends a file, so one that is cut short lacks it.
	Search Place `yaml:"search"`
}

// A Move is a departure from the search's own order: at the end of a node, either
// a branch picked by hand or an open node resumed.
type Move struct {
	At     Place    `yaml:"at"`
	Choose string   `yaml:"choose,omitempty"`
	Resume []string `yaml:"resume,flow,omitempty"`
}

// Trail returns the way to the session's present state.
func (s *Session) Trail() Trail {
	tree := s.tree()
	placeOf := func(step int) Place {
		id, steps := tree.Locate(step)
		return Place{Path: s.pathOf(id), Steps: steps, Inside: steps > tree.Own(id).Steps}
	}
	t := Trail{
		Search: placeOf(s.Solver.Stats().Steps), Finished: s.Solver.Done(),
		Folded: s.folds.failedOver != engine.Infinity, Bookmarks: slices.Clone(s.Bookmarks),
	}
	for i, id := range s.marked() {
		t.Bookmarks[i].Gone = id == engine.NoNode
	}
	for _, move := range s.Solver.Moves() {
		m := Move{At: placeOf(move.Step)}
		switch {
		case move.Path != nil:
			entered, _ := tree.Locate(move.Step + 1)
			m.Resume = s.pathOf(entered)
		case move.Effect != 0:
			m.Choose = savedBranch(move.Effect, s.name(move.Decision.Span()))
		default:
			continue // Follow overrules the rules again if a place calls for it
		}
		t.Moves = append(t.Moves, m)
	}
	if s.view != nil {
		t.View = new(s.Here())
	}
	return t
}
