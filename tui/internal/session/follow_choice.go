package session

import (
	"context"
	"slices"
	"sort"
	"strconv"
	"strings"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// bringAbout takes the current node, which is that of a waypoint, to the waypoint's
// choice, and places the children. It enters a branch only if the user did so by
// hand. If nothing leads to that choice, the children stay unplaced.
func (f *follower) bringAbout(ctx context.Context, w *waypoint) error {
	alpha := w.children[0].decision
	for {
		own, err := f.stepWhileHarmless(ctx, w)
		if err != nil {
			return err
		}
		here := f.Solver.Current()
		if w.isPassedIn(f.Solver.State()) {
			f.place(w.children[0], f.tree().Path(here), f.tree().Own(here).Steps-1)
			return nil
		}
		best := f.Solver.Space().Best(nil)
		switch {
		case w.byHand == nil && w.fits(own):
			f.placeChildren(w, here, own)
			return nil
		case slices.Contains(best, alpha):
			f.placeChildren(w, here, []string{savedMake + w.children[0].name, savedPutOff + w.children[0].name})
			return f.choose(ctx, w, own != nil)
		}
		// The rules used to make some better decision first.
		made, err := f.makeHarmless(ctx, w, best)
		if !made || err != nil {
			return err
		}
	}
}

// choose puts a waypoint's choice in place of the next step.
func (f *follower) choose(ctx context.Context, w *waypoint, atChoice bool) error {
	alpha := w.children[0].decision
	if w.byHand == nil || !atChoice {
		if err := f.Solver.Overrule(ctx, alpha); err != nil || w.byHand == nil {
			return err
		}
	}
	_, err := f.Solver.Choose(ctx, alpha, w.byHand.effect)
	return err
}

// fits reports whether a choice has the branches that a waypoint has for its decision.
func (w *waypoint) fits(branches []string) bool {
	return !slices.ContainsFunc(w.children, func(child *waypoint) bool {
		return child.name == w.children[0].name && !slices.Contains(branches, child.label())
	})
}

func (w *waypoint) label() string { return savedBranch(w.effect, w.name) }

// isPassedIn reports whether a waypoint's choice can be done without: the trail only
// passes through it, by the branch that makes the decision, and a rule has made that.
func (w *waypoint) isPassedIn(state engine.State) bool {
	return !w.moved && len(w.children) == 1 && w.children[0].effect == engine.Make &&
		slices.Contains(state.A, w.children[0].decision)
}

// stepWhileHarmless takes the node's steps for as long as they leave the rest of the
// trail possible, and stops in a state where no drop is due. If the next step is
// a choice, it returns the branches.
func (f *follower) stepWhileHarmless(ctx context.Context, w *waypoint) (branches []string, err error) {
	node := f.Solver.Current()
	last := -1 // steps up to the last state to stop in; the first counts in any case
	for {
		before := f.Solver.Stats().Steps
		state := f.Solver.State()
		possible := w.isPossibleIn(state)
		if w.isPassedIn(state) && (possible || last < 0) {
			return nil, nil
		}
		step, err := f.Solver.Step(ctx)
		if err != nil {
			return nil, err
		}
		if step.Effect == engine.Drop || step.Effect == engine.Propose {
			continue
		}
		if !possible && last >= 0 {
			return nil, f.rewind(ctx, last)
		}
		last = before
		if step.Enters() || step.Effect == engine.Fail || step.Effect == engine.Solve {
			ended := f.tree().Node(node)
			for i := range engine.NodeID(ended.Children) {
				branches = append(branches, f.savedLabel(f.tree().Node(ended.First+i)))
			}
			return branches, f.rewind(ctx, last)
		}
	}
}

// isPossibleIn reports whether the choices at and below a waypoint can still be made.
func (w *waypoint) isPossibleIn(state engine.State) bool {
	for _, child := range w.children {
		unexplored := slices.ContainsFunc(state.U, func(span engine.Span) bool { return span.Contains(child.decision) })
		if !unexplored && !w.isPassedIn(state) || !child.isPossibleIn(state) {
			return false
		}
	}
	return true
}

// makeHarmless makes one of the best decisions by hand, such that the rest of the
// trail stays possible. It prefers one that nothing can refute.
func (f *follower) makeHarmless(ctx context.Context, w *waypoint, best []engine.Decision) (made bool, err error) {
	var sure, others []engine.Decision
	for _, d := range best {
		if f.Solver.Space().Check(d, []engine.Decision{d}).Possible {
			others = append(others, d)
		} else {
			sure = append(sure, d)
		}
	}
	before := f.Solver.Stats().Steps
	for _, d := range append(sure, others...) {
		if err := f.Solver.Overrule(ctx, d); err != nil {
			return false, err
		}
		if _, err := f.Solver.Choose(ctx, d, engine.Make); err != nil {
			return false, err
		}
		for len(f.Solver.Space().Refuted(engine.Q, nil))+len(f.Solver.Space().Refuted(engine.U, nil)) > 0 {
			if _, err := f.Solver.Step(ctx); err != nil {
				return false, err
			}
		}
		if w.isPossibleIn(f.Solver.State()) {
			return true, nil
		}
		if err := f.rewind(ctx, before); err != nil {
			return false, err
		}
	}
	return false, nil
}

// placeChildren finds a waypoint's children among the branches of a node. One that is
// missing was a further branch of P10, which lies where the first decision is put off.
func (f *follower) placeChildren(w *waypoint, node engine.NodeID, branches []string) {
	rest := &waypoint{effect: engine.Postpone, name: w.children[0].name, decision: w.children[0].decision}
	for _, child := range w.children {
		if i := slices.Index(branches, child.label()); i >= 0 {
			f.place(child, append(f.tree().Path(node), i), 0)
		} else {
			rest.children = append(rest.children, child)
		}
	}
	if i := slices.Index(branches, rest.label()); i >= 0 && len(rest.children) > 0 && w.byHand == nil {
		f.place(rest, append(f.tree().Path(node), i), 0)
	}
}

func (f *follower) place(w *waypoint, path []int, offset int) {
	w.placed = true
	w.path = path
	w.offset = offset
	f.pending = append(f.pending, w)
}

// noDecision is in no set.
var noDecision = engine.Decision{Family: -1}

// decisionNamed returns the decision of a name among some spans, or noDecision. The
// names within a family differ in a time after the last @, which grows with the value.
func (s *Session) decisionNamed(name string, among []engine.Span) engine.Decision {
	family, number := splitName(s.Solver.Puzzle.Schedule, name)
	for _, span := range among {
		at := func(i int) engine.Decision { return engine.Decision{Family: span.Family, Value: span.From + i} }
		if first, _ := splitName(s.Solver.Puzzle.Schedule, s.name(at(0).Span())); first != family {
			continue
		}
		i := sort.Search(span.To-span.From, func(i int) bool {
			_, n := splitName(s.Solver.Puzzle.Schedule, s.name(at(i).Span()))
			return n >= number
		})
		if s.name(at(i).Span()) == name {
			return at(i)
		}
	}
	return noDecision
}

// splitName reads a start time as a schedule writes it. The schedule is nil for other puzzles.
func splitName(p *model.Problem, name string) (family string, number float64) {
	at := strings.LastIndex(name, "@")
	number, err := strconv.ParseFloat(name[at+1:], 64)
	if p != nil && p.Clock.HasStart() {
		var start int
		start, err = p.ParseInstant(name[at+1:])
		number = float64(start)
	}
	if at < 0 || err != nil {
		return name, 0
	}
	return name[:at], number
}
