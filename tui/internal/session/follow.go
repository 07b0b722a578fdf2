package session

import (
	"context"
	"slices"

	"github.com/pbsviz/pbsviz/engine"
)

// ErrAstray means that a trail leads to a node that no choice can bring about.
const ErrAstray Refusal = "The search now takes another course than it did, so it stops where the two part."

// A waypoint is a node on the way to a place of a trail. Together they form the part
// of the saved tree that has to come about again, whatever the rules are now.
type waypoint struct {
	effect   engine.Effect // of the branch into it
	name     string        // of the branch's decision
	decision engine.Decision
	children []*waypoint // in the order in which the trail mentions them
	moved    bool        // the user made a move at its end
	byHand   *waypoint   // the child that the user chose

	// These are set once its node is known in the new tree.
	placed bool
	path   []int
	offset int // steps of the node before those of the waypoint
}

// A follower repeats a trail.
type follower struct {
	*Session
	root    *waypoint
	first   []engine.Span // U at the start
	pending []*waypoint   // placed, and their choice is still to be made
}

// Follow repeats a trail in a new session. Where the rules now leave out a choice
// that leads to one of its places, the choice is made by hand all the same. After an
// error the session stands as far along the trail as it got.
func (s *Session) Follow(ctx context.Context, t Trail) error {
	if !t.Folded {
		s.UnfoldAll()
	}
	f := newFollower(s, t)
	err := f.repeat(ctx, t)
	s.Bookmarks = nil
	for _, mark := range t.Bookmarks {
		s.Bookmarks = append(s.Bookmarks, Bookmark{Name: mark.Name, Place: f.translate(mark.Place)})
	}
	if err == nil && t.View != nil {
		err = s.Visit(f.translate(*t.View))
	}
	return err
}

func newFollower(s *Session, t Trail) *follower {
	f := &follower{Session: s, root: &waypoint{placed: true}, first: s.Solver.State().U}
	f.pending = []*waypoint{f.root}
	for _, move := range t.Moves {
		at := f.waypointAt(move.At.Path)
		if move.Choose != "" {
			at.byHand = f.childOf(at, move.Choose)
		}
		at.moved = true
		f.waypointAt(move.Resume)
	}
	if !t.Finished {
		f.waypointAt(t.Search.Path)
	}
	if t.View != nil {
		f.waypointAt(t.View.Path)
	}
	for _, mark := range t.Bookmarks {
		if !mark.Gone {
			f.waypointAt(mark.Path)
		}
	}
	return f
}

// waypointAt returns the waypoint of a saved path, and adds those that are missing.
func (f *follower) waypointAt(path []string) *waypoint {
	w := f.root
	for _, label := range path {
		w = f.childOf(w, label)
	}
	return w
}

func (f *follower) childOf(w *waypoint, label string) *waypoint {
	effect, name := parseBranch(label)
	for _, child := range w.children {
		if child.effect == effect && child.name == name {
			return child
		}
	}
	child := &waypoint{effect: effect, name: name, decision: f.decisionNamed(name, f.first)}
	w.children = append(w.children, child)
	return child
}

// node returns the node of a waypoint, if the tree has it.
func (f *follower) node(w *waypoint) (engine.NodeID, bool) {
	if !w.placed {
		return engine.NoNode, false
	}
	return f.tree().Find(w.path)
}

func (f *follower) entered(w *waypoint) bool {
	id, found := f.node(w)
	return found && !f.tree().Node(id).Open
}

func (f *follower) isCurrent(w *waypoint) bool {
	id, found := f.node(w)
	return found && id == f.Solver.Current()
}

// translate returns a saved place as it is called in the new tree.
func (f *follower) translate(p Place) Place {
	w := f.waypointAt(p.Path)
	if id, found := f.node(w); found {
		p.Path = f.pathOf(id)
		p.Steps += w.offset
	}
	return p
}

func (f *follower) repeat(ctx context.Context, t Trail) error {
	for _, move := range t.Moves {
		// A choice by hand is made on the way, when the search comes to its waypoint.
		if move.Choose != "" {
			continue
		}
		if err := f.resume(ctx, move); err != nil {
			return err
		}
	}
	if t.Finished {
		return f.finish(ctx, t.Moves)
	}
	if err := f.reach(ctx, t.Search); err != nil {
		return err
	}
	return f.takeSteps(ctx, t.Search)
}

// finish runs to the end, and checks that no choice by hand was left out.
func (f *follower) finish(ctx context.Context, moves []Move) error {
	if err := f.runUntil(ctx, f.Solver.Done); err != nil {
		return err
	}
	for _, move := range moves {
		if chosen := f.waypointAt(move.At.Path).byHand; chosen != nil && !chosen.placed {
			return ErrAstray
		}
	}
	return nil
}

func (f *follower) resume(ctx context.Context, move Move) error {
	if err := f.reach(ctx, move.At); err != nil {
		return err
	}
	// The search leaves this node at its choice, which a later move may come back to.
	if w := f.takePending(); w != nil {
		if err := f.bringAbout(ctx, w); err != nil {
			return err
		}
	}
	target := f.waypointAt(move.Resume)
	id, found := f.node(target)
	switch {
	case !found:
		return ErrAstray
	case f.entered(target): // the search's own order has changed
		return nil
	}
	_, err := f.Solver.Resume(ctx, id)
	return err
}

// reach runs the search in its own order until it has entered the node of a place.
func (f *follower) reach(ctx context.Context, p Place) error {
	w := f.waypointAt(p.Path)
	lost := func() bool { return !slices.ContainsFunc(f.pending, w.isAtOrBelow) }
	if err := f.runUntil(ctx, func() bool { return f.entered(w) || lost() }); err != nil {
		return err
	}
	if !f.entered(w) {
		return ErrAstray
	}
	if !p.Inside {
		return nil
	}
	// Only a move can follow a summary, and it comes when the subtree is finished.
	id, _ := f.node(w)
	return f.Solver.RunSubtree(ctx, id, nil)
}

func (w *waypoint) isAtOrBelow(top *waypoint) bool {
	return w == top || slices.ContainsFunc(top.children, w.isAtOrBelow)
}

// takeSteps goes on within the node of a place, at most up to its choice.
func (f *follower) takeSteps(ctx context.Context, p Place) error {
	w := f.waypointAt(p.Path)
	for f.isCurrent(w) && f.Cursor().End == 0 && f.tree().Own(f.Solver.Current()).Steps < w.offset+p.Steps {
		choices, err := f.Solver.Choices(ctx)
		if choices != nil || err != nil {
			return err
		}
		if _, err := f.Solver.Step(ctx); err != nil {
			return err
		}
	}
	return nil
}

// runUntil runs the search and brings about the waypoints that it comes to. It tests
// the condition at each of them.
func (f *follower) runUntil(ctx context.Context, done func() bool) error {
	for !done() && !f.Solver.Done() {
		var err error
		if w := f.takePending(); w != nil {
			err = f.bringAbout(ctx, w)
		} else {
			err = f.Solver.Run(ctx, f.mayEnterPending)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (f *follower) mayEnterPending(step *engine.Step) bool {
	return step.Enters() && slices.ContainsFunc(f.pending, func(w *waypoint) bool {
		return (w.effect == engine.Make) == (step.Effect == engine.Make) && w.decision == step.Decisions[0].First()
	})
}

// takePending returns the waypoint of the current node, if it has children that are
// still to be brought about.
func (f *follower) takePending() *waypoint {
	i := slices.IndexFunc(f.pending, f.isCurrent)
	if i < 0 {
		return nil
	}
	w := f.pending[i]
	f.pending = slices.Delete(f.pending, i, i+1)
	if len(w.children) == 0 {
		return nil
	}
	return w
}
