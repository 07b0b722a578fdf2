package export

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/tui/internal/panes"
)

// DefaultNodes is about as many nodes as anyone will look at in one picture.
const DefaultNodes = 120

const (
	// In a tree of at most detailNodes nodes, each lists up to detailSteps steps.
	detailNodes = 16
	detailSteps = 6
	longestLine = 42
)

// A Tree is a picture of a search tree, or of the top of one.
type Tree struct {
	// Of the subtree's Total nodes, open ones included, Shown are drawn. The others
	// are counted on the node that they hang from.
	Shown, Total int

	title, caption string
	root           *node
}

type node struct {
	branch   string   // the decision on the way in
	steps    []string // what followed from it
	outcome  string
	kind     kind
	refutes  bool // the branch puts its decision in Q
	leads    bool // it is on the way to the best solution
	children []*node
}

type kind uint8

const (
	choice kind = iota
	solution
	deadEnd
	open
	folded
)

var looks = [...]struct{ fill, stroke colour }{
	choice: {"EEF3FB", blue}, solution: {"DFF5E5", green}, deadEnd: {"FDEBE9", red}, open: {paper, muted}, folded: {band, muted},
}

// NewTree describes at most the given number of nodes, from one downwards. The
// search must keep its tree, and stand still during the call. Ending ctx costs
// detail only.
func NewTree(ctx context.Context, s *solver.Solver, from engine.NodeID, most int) *Tree {
	sum := s.Tree().Summary(from)
	b := treeBuilder{Solver: s, tree: s.Tree(), leads: map[engine.NodeID]bool{}, unfolded: map[engine.NodeID]bool{}}
	t := &Tree{Total: sum.Nodes + sum.Open, Shown: b.pick(from, most), title: title(s.Puzzle)}
	if b.detailed = t.Shown <= detailNodes; b.detailed || s.Puzzle.Logic != nil {
		if space, err := solver.NewSpace(s.Puzzle, s.Settings); err == nil {
			b.replay = s.Replay(space)
		}
	}
	t.root = b.describe(ctx, from)

	facts := []string{Settings(s.Settings), panes.Count(sum.Nodes, "node"), panes.Count(sum.Backtracks, "dead end"), panes.Count(sum.Solutions, "solution")}
	if from != engine.Root {
		facts[0] += " · a subtree"
	} else if s.Status() == solver.Optimal {
		facts = append(facts, fmt.Sprintf("optimum %d", bestValue(s)))
	}
	if !b.tree.Node(from).Closed {
		facts = append(facts, "unfinished")
	}
	if t.Shown < t.Total {
		facts = append(facts, panes.Count(t.Shown, "node")+" drawn")
	}
	t.caption = strings.Join(facts, " · ")
	return t
}

func bestValue(s *solver.Solver) int {
	best, _ := s.Best()
	return best.Value
}

// Render writes the tree in one of the formats of [OfTree].
func (t *Tree) Render(f Format) []byte {
	switch f {
	case DOT:
		return t.dot()
	case TikZ:
		return t.draw().tikz()
	default:
		return t.draw().svg()
	}
}

type treeBuilder struct {
	*solver.Solver
	tree            *engine.Tree
	replay          *engine.Replay // nil if not needed
	detailed        bool
	leads, unfolded map[engine.NodeID]bool
}

// pick decides which nodes show their children, and returns how many nodes that
// makes. The way to the best solution comes first, then the rest level by level.
func (b *treeBuilder) pick(from engine.NodeID, most int) int {
	shown := 1
	unfold := func(id engine.NodeID) bool {
		if n := b.tree.Node(id).Children; !b.unfolded[id] && n > 0 && shown+n <= most {
			b.unfolded[id], shown = true, shown+n
		}
		return b.unfolded[id]
	}
	if best := b.tree.Summary(from).Best; best < engine.Infinity && b.Puzzle.Schedule != nil {
		for id := from; id != engine.NoNode; id = b.childWith(id, best) {
			if b.leads[id] = true; !unfold(id) {
				break
			}
		}
	}
	for queue := []engine.NodeID{from}; len(queue) > 0; queue = queue[1:] {
		if unfold(queue[0]) {
			queue = append(queue, children(b.tree.Node(queue[0]))...)
		}
	}
	return shown
}

func children(n engine.Node) []engine.NodeID {
	ids := make([]engine.NodeID, n.Children)
	for i := range ids {
		ids[i] = n.First + engine.NodeID(i)
	}
	return ids
}

func (b *treeBuilder) childWith(id engine.NodeID, best int) engine.NodeID {
	for _, child := range children(b.tree.Node(id)) {
		if b.tree.Summary(child).Best == best {
			return child
		}
	}
	return engine.NoNode
}

func (b *treeBuilder) describe(ctx context.Context, id engine.NodeID) *node {
	n := b.tree.Node(id)
	d := &node{branch: "root", refutes: n.Effect == engine.Postpone, leads: b.leads[id], steps: b.inferences(ctx, n)}
	if id != engine.Root {
		verb := "make "
		if d.refutes {
			verb = "refute "
		}
		d.branch = shorten(verb+b.Name(n.Decision.Span()), longestLine)
		// A later branch of P10 also puts off the decisions of the earlier ones.
		if parent := b.tree.Node(n.Parent); parent.End == engine.P10 && id > parent.First {
			earlier := make([]engine.Span, id-parent.First)
			for i := range earlier {
				earlier[i] = b.tree.Node(parent.First + engine.NodeID(i)).Decision.Span()
			}
			d.steps = slices.Insert(d.steps, 0, b.phrase(engine.Step{Rule: engine.P10, Effect: engine.Postpone, Decisions: earlier}))
		}
	}
	switch {
	case n.Open:
		d.kind, d.outcome = open, "open"
	case n.End == 0:
		d.kind, d.outcome = open, "the search is here"
	case n.End == engine.P1:
		d.kind, d.outcome = solution, b.solution(ctx, n)
	case n.Failed():
		d.kind, d.outcome = deadEnd, n.End.String()+" dead end"
	case b.unfolded[id]:
		d.outcome = n.End.String() + " choice"
		for _, child := range children(n) {
			d.children = append(d.children, b.describe(ctx, child))
		}
	default:
		sum := b.tree.Summary(id)
		d.kind, d.outcome = folded, "+ "+panes.Count(sum.Nodes+sum.Open-1, "node")
		if sum.Solutions > 0 && b.Puzzle.Schedule != nil {
			d.outcome += fmt.Sprintf(", best %d", sum.Best)
		} else if sum.Solutions > 0 {
			d.outcome += ", " + panes.Count(sum.Solutions, "solution")
		}
	}
	return d
}

func (b *treeBuilder) solution(ctx context.Context, n engine.Node) string {
	if b.Puzzle.Schedule != nil {
		return fmt.Sprintf("P1 makespan %d", n.Value)
	}
	if _, err := b.replay.Seek(ctx, n.ID, engine.Infinity); err == nil {
		var names []string
		for _, d := range b.replay.Space().State().A {
			names = append(names, b.Name(d.Span()))
		}
		if set := "P1 {" + strings.Join(names, ", ") + "}"; set == shorten(set, 2*longestLine) {
			return set
		}
	}
	return "P1 solution"
}

// inferences lists the steps between a node's branch and its end, or else counts
// them. In a schedule P3 follows every decision, and is left out.
func (b *treeBuilder) inferences(ctx context.Context, n engine.Node) []string {
	own := b.tree.Own(n.ID)
	told := func(r engine.Rule) bool { return r != engine.P3 || b.Puzzle.Logic != nil }
	var counts []string
	total := 0
	for _, r := range []engine.Rule{engine.P2, engine.P3, engine.P7, engine.P8, engine.P11, engine.Bound} {
		fired := own.Fired(r)
		if r == n.End {
			fired--
		}
		if fired > 0 && told(r) {
			total += fired
			counts = append(counts, strings.TrimSuffix(fmt.Sprintf("%s×%d", r, fired), "×1"))
		}
	}
	if total == 0 {
		return nil
	}
	counted := []string{strings.Join(counts, ", ")}
	if !b.detailed || b.replay == nil || total > detailSteps {
		return counted
	}
	var listed []string
	for i := 1; i <= own.Steps; i++ {
		step, err := b.replay.Seek(ctx, n.ID, i)
		if err != nil {
			return counted
		}
		if !step.Enters() && step.Effect != engine.Fail && step.Effect != engine.Solve && told(step.Rule) {
			listed = append(listed, b.phrase(step))
		}
	}
	return listed
}

func (b *treeBuilder) phrase(step engine.Step) string {
	if step.Effect == engine.Propose {
		return fmt.Sprintf("local search finds %d", step.Value)
	}
	what := shorten(b.Name(step.Decisions[0]), longestLine-10)
	if more := len(step.Decisions) - 1; more > 0 {
		what += fmt.Sprintf(" +%d", more)
	}
	form := map[engine.Effect]string{engine.Make: "%s make %s", engine.Postpone: "%s %s to Q"}[step.Effect]
	return fmt.Sprintf(cmp.Or(form, "%s drop %s"), step.Rule, what)
}
