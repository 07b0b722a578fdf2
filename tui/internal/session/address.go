package session

import (
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/lists"
)

// A Place addresses a step by the branches that lead to its node, such as
// "make table.1@0". Unlike a handle or a step's number, it keeps its meaning when
// the search is rewound, or run under other settings or by another version.
type Place struct {
	Path []string `yaml:"path,flow"`
	// Steps counts the node's steps. It exceeds the node's own inside a summary.
	Steps int `yaml:"steps"`
	// Inside says that the place lies within the summary of the node's subtree.
	Inside bool `yaml:"inside,omitempty"`
}

// How a place spells the two branches. Saved files fix these words, and plain
// backtracking uses them too.
const savedMake, savedPutOff = "make ", "refute "

func savedBranch(effect engine.Effect, decision string) string {
	if effect == engine.Make {
		return savedMake + decision
	}
	return savedPutOff + decision
}

// parseBranch is the inverse of savedBranch.
func parseBranch(label string) (effect engine.Effect, decision string) {
	if name, ok := strings.CutPrefix(label, savedPutOff); ok {
		return engine.Postpone, name
	}
	return engine.Make, strings.TrimPrefix(label, savedMake)
}

func (s *Session) savedLabel(node engine.Node) string {
	return savedBranch(node.Effect, s.name(node.Decision.Span()))
}

func (s *Session) pathOf(id engine.NodeID) []string {
	var path []string
	for node := s.tree().Node(id); node.ID != engine.Root; node = s.tree().Node(node.Parent) {
		path = append(path, s.savedLabel(node))
	}
	slices.Reverse(path)
	return path
}

// Here returns the place in view.
func (s *Session) Here() Place {
	id, steps := s.place()
	return Place{Path: s.pathOf(id), Steps: steps}
}

// child returns the child of a node that has a label.
func (s *Session) child(id engine.NodeID, label string) (engine.NodeID, bool) {
	node := s.tree().Node(id)
	for i := range engine.NodeID(node.Children) {
		if s.savedLabel(s.tree().Node(node.First+i)) == label {
			return node.First + i, true
		}
	}
	return id, false
}

// find follows a path as far as the tree has it.
func (s *Session) find(path []string) (id engine.NodeID, found bool) {
	for _, label := range path {
		id, found = s.child(id, label)
		if !found {
			return id, false
		}
	}
	return id, true
}

// Visit moves the view to a place, or as near as the tree reaches.
func (s *Session) Visit(p Place) error {
	id, found := s.find(p.Path)
	if !found {
		s.Select(id)
		return Refusal("That node is not in the tree as it stands. This is the nearest one above it.")
	}
	s.show(id, p.Steps)
	return nil
}

// A Bookmark is a named place.
type Bookmark struct {
	Name  string `yaml:"name"`
	Place `yaml:",inline"`
	// Gone says, in a trail, that the search had been taken back to before the place.
	Gone bool `yaml:"gone,omitempty"`
}

// marked returns the node of each bookmark, or NoNode.
func (s *Session) marked() []engine.NodeID {
	return lists.Map(s.Bookmarks, func(mark Bookmark) engine.NodeID {
		if id, found := s.find(mark.Path); found {
			return id
		}
		return engine.NoNode
	})
}

// ToggleBookmark removes the bookmark of the node in view, or sets one, and
// reports whether it did that.
func (s *Session) ToggleBookmark(name string) bool {
	if i := slices.Index(s.marked(), s.Cursor().ID); i >= 0 {
		s.Bookmarks = slices.Delete(s.Bookmarks, i, i+1)
		return false
	}
	s.Bookmarks = append(s.Bookmarks, Bookmark{Name: name, Place: s.Here()})
	return true
}
