package session

import (
	"context"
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
		Folded: s.folds.failed, Bookmarks: slices.Clone(s.Bookmarks),
	}
	for _, move := range s.Solver.Moves() {
		m := Move{At: placeOf(move.Step)}
		if move.Path == nil {
			m.Choose = Branch(move.Effect, s.name(move.Decision.Span()))
		} else {
			entered, _ := tree.Locate(move.Step + 1)
			m.Resume = s.pathOf(entered)
		}
		t.Moves = append(t.Moves, m)
	}
	if s.view != nil {
		t.View = new(s.Here())
	}
	return t
}

// ErrAstray means that a trail leads to a node that the search does not have.
const ErrAstray Refusal = "The search now takes another course than it did, so it stops where the two part."

// Follow repeats a trail in a new session. After an error the session stands as
// far along it as it got.
func (s *Session) Follow(ctx context.Context, t Trail) error {
	s.Bookmarks, s.folds.failed = slices.Clone(t.Bookmarks), t.Folded
	for _, move := range t.Moves {
		if err := s.repeat(ctx, move); err != nil {
			return err
		}
	}
	var err error
	if t.Finished {
		err = s.Solver.Run(ctx, nil)
	} else {
		err = s.reach(ctx, t.Search)
	}
	if err == nil && t.View != nil {
		err = s.Visit(*t.View)
	}
	return err
}

func (s *Session) repeat(ctx context.Context, move Move) error {
	if err := s.reach(ctx, move.At); err != nil {
		return err
	}
	if move.Choose != "" {
		return s.branch(ctx, move.Choose)
	}
	id, found := s.find(move.Resume)
	if !found || !s.tree().Node(id).Open {
		return ErrAstray
	}
	_, err := s.Solver.Resume(ctx, id)
	return err
}

// branch picks a branch by hand at the end of the current node.
func (s *Session) branch(ctx context.Context, label string) error {
	choices, err := s.finishNode(ctx)
	if err != nil {
		return err
	}
	for _, d := range choices {
		for _, effect := range []engine.Effect{engine.Make, engine.Postpone} {
			if Branch(effect, s.name(d.Span())) == label {
				_, err := s.Solver.Choose(ctx, d, effect)
				return err
			}
		}
	}
	return ErrAstray
}

// reach runs the search in its own order until it is at a place.
func (s *Session) reach(ctx context.Context, p Place) error {
	id := engine.Root
	for _, label := range p.Path {
		child, err := s.enter(ctx, id, label)
		if err != nil {
			return err
		}
		id = child
	}
	tree := s.tree()
	if p.Inside {
		// Only a move can follow a summary, and it comes when the subtree is finished.
		return s.Solver.RunSubtree(ctx, id, nil)
	}
	for id == s.Solver.Current() && tree.Node(id).End == 0 && tree.Own(id).Steps < p.Steps {
		if choices, err := s.Solver.Choices(ctx); choices != nil || err != nil {
			return err
		}
		if _, err := s.Solver.Step(ctx); err != nil {
			return err
		}
	}
	return nil
}

// enter runs until the search has entered a child of a node that it has entered.
func (s *Session) enter(ctx context.Context, parent engine.NodeID, label string) (engine.NodeID, error) {
	tree := s.tree()
	if tree.Node(parent).End == 0 {
		if err := s.expand(ctx, label); err != nil {
			return engine.NoNode, err
		}
	}
	id, found := s.child(parent, label)
	if !found {
		return engine.NoNode, ErrAstray
	}
	for node := tree.Node(id); node.Open; node = tree.Node(id) {
		err := s.Solver.Run(ctx, func(step *engine.Step) bool {
			return step.Enters() && step.Effect == node.Effect && step.Decisions[0].First() == node.Decision
		})
		if err != nil {
			return engine.NoNode, err
		}
	}
	return id, nil
}

// expand takes the current node's choice so that it has a branch of the label: the
// search's own choice if that has one, and otherwise one by hand.
func (s *Session) expand(ctx context.Context, label string) error {
	parent := s.Solver.Current()
	if choices, err := s.finishNode(ctx); choices == nil {
		return err
	}
	if _, err := s.Solver.Step(ctx); err != nil {
		return err
	}
	if _, found := s.child(parent, label); found {
		return nil
	}
	if err := s.rewind(ctx, s.Solver.Stats().Steps-1); err != nil {
		return err
	}
	return s.branch(ctx, label)
}
