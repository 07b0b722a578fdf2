package contrast

import (
	"slices"

	"github.com/pbsviz/pbsviz/engine"
)

// A matcher walks one tree, with its state, and marks what the other does without.
type matcher struct {
	own, other *Side
	state      *state
}

// visit marks the subtree of a node, given the state at the node's end. The way is
// a path from the other tree's root whose branches all hold in that state.
func (m *matcher) visit(id engine.NodeID, way []engine.NodeID) {
	for next := m.follow(way[len(way)-1]); next != engine.NoNode; next = m.follow(next) {
		way = append(way, next)
	}
	n := m.own.Tree().Node(id)
	m.own.Near[id] = way[len(way)-1]
	if i := slices.IndexFunc(way, func(at engine.NodeID) bool { return SameBranch(n, m.other.Tree().Node(at)) }); i >= 0 {
		m.own.Near[id] = way[i]
	}
	for child := n.First; child < n.First+engine.NodeID(n.Children); child++ {
		if m.own.Tree().Node(child).Open {
			continue
		}
		// What the branch drops belongs to it; what is inferred after that does not.
		moves := m.own.moves[child]
		entry := slices.IndexFunc(moves, func(mv move) bool { return !mv.branches() && mv.effect != engine.Drop })
		if entry < 0 {
			entry = len(moves)
		}
		m.state.apply(moves[:entry])
		mark, marked := m.judge(m.own.Tree().Node(child), way)
		if marked {
			m.own.Marks[child] = mark
		}
		m.state.apply(moves[entry:])
		if !mark.Spared {
			m.visit(child, way)
		}
		m.state.undo(moves)
	}
}

// SameBranch reports whether two nodes are entered by the same branch.
func SameBranch(a, b engine.Node) bool {
	if a.ID == engine.Root || b.ID == engine.Root {
		return a.ID == b.ID
	}
	return (a.Effect == engine.Make) == (b.Effect == engine.Make) && a.Decision == b.Decision
}

func (mv move) branches() bool {
	return mv.rule == engine.P5 || mv.rule == engine.P10 || mv.rule == engine.Choice || mv.rule == engine.Backtrack
}

// follow returns the branch of the other tree's node that holds in the state.
func (m *matcher) follow(id engine.NodeID) engine.NodeID {
	tree := m.other.Tree()
	n := tree.Node(id)
	for child := n.First; child < n.First+engine.NodeID(n.Children); child++ {
		c := tree.Node(child)
		if c.Effect != engine.Make || m.state.made(c.Decision) {
			return child
		}
		// A later branch needs this one's decision to be excluded.
		if !m.state.excluded(c.Decision) {
			break
		}
	}
	return engine.NoNode
}

// judge looks along the way for a step that rules out a node that was just entered,
// or that takes its branch.
func (m *matcher) judge(n engine.Node, way []engine.NodeID) (Mark, bool) {
	var (
		same    Mark
		lacking engine.Rule
		rules   = m.own.Settings.Rules()
	)
	mark := func(rule engine.Rule, effect engine.Effect, at engine.NodeID, d engine.Decision, spared bool) Mark {
		found := Mark{Rule: rule, Effect: effect, At: at, Decision: d, Spared: spared}
		if rules.Has(rule) {
			found.After = lacking
		}
		return found
	}
	for _, at := range way {
		for _, mv := range m.other.moves[at] {
			if !mv.branches() && mv.effect != engine.Drop {
				if d, ok := m.state.contradicts(mv); ok {
					return mark(mv.rule, mv.effect, at, d, true), true
				}
			}
			if same.Rule == 0 && (mv.effect == engine.Make) == (n.Effect == engine.Make) &&
				slices.ContainsFunc(mv.spans, func(s engine.Span) bool { return s.Contains(n.Decision) }) {
				same = mark(mv.rule, mv.effect, at, n.Decision, false)
			}
			if (engine.Full &^ rules).Has(mv.rule) {
				lacking = mv.rule
			}
		}
	}
	last := m.other.Tree().Node(way[len(way)-1])
	switch {
	case same.Rule != 0:
		return same, true
	case last.Failed():
		return mark(last.End, engine.Fail, last.ID, engine.Decision{}, true), true
	case last.End == engine.P10 && m.excludesAll(last):
		return mark(engine.P10, engine.Make, last.ID, engine.Decision{}, true), true
	}
	return Mark{}, false
}

func (m *matcher) excludesAll(choice engine.Node) bool {
	for child := choice.First; child < choice.First+engine.NodeID(choice.Children); child++ {
		if !m.state.excluded(m.other.Tree().Node(child).Decision) {
			return false
		}
	}
	return true
}

// A state knows the decisions that have left U, by family.
type state struct {
	in, out map[engine.Family][]engine.Span
}

func newState() *state {
	return &state{map[engine.Family][]engine.Span{}, map[engine.Family][]engine.Span{}}
}

func (s *state) set(mv move) map[engine.Family][]engine.Span {
	if mv.effect == engine.Make {
		return s.in
	}
	return s.out
}

func (s *state) apply(moves []move) {
	for _, mv := range moves {
		for _, span := range mv.spans {
			s.set(mv)[span.Family] = append(s.set(mv)[span.Family], span)
		}
	}
}

// undo takes back the moves applied last.
func (s *state) undo(moves []move) {
	for _, mv := range moves {
		for _, span := range mv.spans {
			list := s.set(mv)[span.Family]
			s.set(mv)[span.Family] = list[:len(list)-1]
		}
	}
}

func (s *state) made(d engine.Decision) bool {
	return slices.Contains(s.in[d.Family], d.Span())
}

// excluded reports whether d is in Q or dropped.
func (s *state) excluded(d engine.Decision) bool {
	return slices.ContainsFunc(s.out[d.Family], func(span engine.Span) bool { return span.Contains(d) })
}

// contradicts returns a decision that the move makes and the state excludes, or the
// other way round.
func (s *state) contradicts(mv move) (engine.Decision, bool) {
	for _, span := range mv.spans {
		if mv.effect == engine.Make {
			return span.First(), s.excluded(span.First())
		}
		for _, made := range s.in[span.Family] {
			if span.Contains(made.First()) {
				return made.First(), true
			}
		}
	}
	return engine.Decision{}, false
}
