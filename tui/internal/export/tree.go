package export

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/tui/internal/drawing"
	"github.com/pbsviz/pbsviz/tui/internal/words"
)

// DefaultNodes is about as many nodes as anyone will read in one picture. Past
// LabelledNodes, a drawing shows the tree's shape.
const (
	DefaultNodes  = 120
	LabelledNodes = 300
)

const (
	// In a tree of at most detailNodes nodes, each lists up to detailSteps steps.
	detailNodes = 16
	detailSteps = 6
	longestLine = 42
)

// TreeOptions say which part of the tree to show.
type TreeOptions struct {
	From  engine.NodeID
	Nodes int  // at most; the others are counted on the node that they hang from
	Sets  bool // each node shows A, Q and U as they are at its end
}

// TreeFile writes the tree. Ending ctx costs detail only.
func (s Search) TreeFile(ctx context.Context, options TreeOptions, f Format) File {
	t := s.describeTree(ctx, options)
	remark := words.Count(t.total, "node")
	if t.shown < t.total {
		remark = fmt.Sprintf("%s of %s, the rest as counts", words.Grouped(t.shown), remark)
	}
	cut := ctx.Err() != nil
	switch {
	case f == DOT:
		return File{t.dot(), remark, cut}
	case t.shown > LabelledNodes:
		return File{render(f, drawing.Page(t.title, t.caption, drawShape(t.root))), remark + ", too many for labels", cut}
	default:
		return File{render(f, drawing.Page(t.title, t.caption, drawLabelled(t.root))), remark, cut}
	}
}

// A tree is the part of a search tree that is shown, in words.
type tree struct {
	shown, total   int // nodes, open ones included
	title, caption string
	root           *node
}

type node struct {
	branch   string   // the decision on the way in
	steps    []string // what followed from it
	sets     []string // A, Q and U, if they are shown
	outcome  string
	end      ending
	putsOff  bool // the branch puts its decision off, or leaves it out
	leads    bool // it is on the way to the best solution
	children []*node
}

func (n *node) lines() []string {
	return slices.Concat([]string{n.branch}, n.steps, n.sets, []string{n.outcome})
}

type ending uint8

const (
	choice ending = iota
	solution
	deadEnd
	open
	folded
)

var paints = [...]drawing.Paint{
	choice:   {Fill: drawing.PaleBlue, Stroke: drawing.Blue},
	solution: {Fill: drawing.PaleGreen, Stroke: drawing.Green},
	deadEnd:  {Fill: drawing.PaleRed, Stroke: drawing.Red},
	open:     {Fill: drawing.Paper, Stroke: drawing.Muted, Dashed: true},
	folded:   {Fill: drawing.PaleGrey, Stroke: drawing.Muted},
}

func (s Search) describeTree(ctx context.Context, options TreeOptions) *tree {
	b := treeBuilder{Search: s, TreeOptions: options, tree: s.Tree(), leads: map[engine.NodeID]bool{}, unfolded: map[engine.NodeID]bool{}}
	sum := b.tree.Summary(b.From)
	t := &tree{shown: b.pick(), total: sum.Nodes + sum.Open, title: s.title()}
	b.detailed = t.shown <= detailNodes
	b.replay, _ = s.newReplay() // the search has made the same space
	t.root = b.describe(ctx, b.From)

	facts := []string{s.settings(), words.Count(sum.Nodes, "node"), words.Count(sum.Backtracks, "dead end"), words.Count(sum.Solutions, "solution")}
	if b.From != engine.Root {
		facts[0] += " · a subtree"
	} else if s.Status() == solver.Optimal {
		best, _ := s.Best()
		facts = append(facts, fmt.Sprint("optimum ", s.report.Value(best.Value)))
	}
	if !b.tree.Node(b.From).Closed {
		facts = append(facts, "unfinished")
	}
	if t.shown < t.total {
		facts = append(facts, words.Count(t.shown, "node")+" drawn")
	}
	t.caption = strings.Join(facts, " · ")
	return t
}

type treeBuilder struct {
	Search
	TreeOptions
	tree            *engine.Tree
	replay          replay
	detailed        bool
	leads, unfolded map[engine.NodeID]bool
}

// pick decides which nodes show their children, and returns how many nodes that
// makes. The way to the best solution comes first, then the rest level by level.
func (b *treeBuilder) pick() int {
	shown := 1
	unfold := func(id engine.NodeID) {
		if n := b.tree.Node(id).Children; !b.unfolded[id] && n > 0 && shown+n <= b.Nodes {
			b.unfolded[id] = true
			shown += n
		}
	}
	if best := b.tree.Summary(b.From).Best; best < engine.Infinity && b.hasObjective() {
		for id := b.From; id != engine.NoNode; id = b.childWith(id, best) {
			b.leads[id] = true
			unfold(id)
			if !b.unfolded[id] {
				break
			}
		}
	}
	for queue := []engine.NodeID{b.From}; len(queue) > 0; queue = queue[1:] {
		unfold(queue[0])
		if b.unfolded[queue[0]] {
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
	d := &node{
		branch:  drawing.Shorten(words.Branch(n, b.Name), longestLine),
		steps:   slices.Concat(b.earlierBranches(n), b.inferences(ctx, n)),
		sets:    b.setsAtEnd(ctx, n),
		putsOff: n.Effect == engine.Postpone || n.Effect == engine.LeaveOut,
		leads:   b.leads[id],
	}
	switch {
	case n.Open:
		d.end, d.outcome = open, "open"
	case n.End == 0:
		d.end, d.outcome = open, "the search is here"
	case n.Solved():
		d.end, d.outcome = solution, withRule(n.End, b.solution(ctx, n))
	case n.Failed():
		d.end, d.outcome = deadEnd, withRule(n.End, "dead end")
	case b.unfolded[id]:
		d.outcome = withRule(n.End, "choice")
		for _, child := range children(n) {
			d.children = append(d.children, b.describe(ctx, child))
		}
	default:
		d.end, d.outcome = folded, b.below(id)
	}
	return d
}

// earlierBranches says what a later branch of P10 puts off: the decisions of the
// earlier ones.
func (b *treeBuilder) earlierBranches(n engine.Node) []string {
	if n.ID == engine.Root {
		return nil
	}
	parent := b.tree.Node(n.Parent)
	if parent.End != engine.P10 || n.ID == parent.First {
		return nil
	}
	step := engine.Step{Rule: engine.P10, Effect: engine.Postpone}
	for id := parent.First; id < n.ID; id++ {
		step.Decisions = append(step.Decisions, b.tree.Node(id).Decision.Span())
	}
	return []string{b.shortPhrase(step)}
}

func (b *treeBuilder) shortPhrase(step engine.Step) string {
	return drawing.Shorten(b.phrase(step, 1), longestLine+10)
}

func (b *treeBuilder) below(id engine.NodeID) string {
	sum := b.tree.Summary(id)
	nodes := "+ " + words.Count(sum.Nodes+sum.Open-1, "node")
	switch {
	case sum.Solutions == 0:
		return nodes
	case b.hasObjective():
		return fmt.Sprint(nodes, ", best ", b.report.Value(sum.Best))
	default:
		return nodes + ", " + words.Count(sum.Solutions, "solution")
	}
}

func (b *treeBuilder) stateAtEnd(ctx context.Context, n engine.Node) (engine.State, bool) {
	if _, err := b.replay.Seek(ctx, n.ID, engine.Infinity); err != nil {
		return engine.State{}, false
	}
	return b.replay.space.State(), true
}

func (b *treeBuilder) setsAtEnd(ctx context.Context, n engine.Node) []string {
	const mostMembers = 12
	if !b.Sets || n.Open {
		return nil
	}
	state, ok := b.stateAtEnd(ctx, n)
	if !ok {
		return nil
	}
	var lines []string
	for i, members := range b.members(state, mostMembers) {
		lines = append(lines, sets[i].letter+": "+members)
	}
	return lines
}

func (b *treeBuilder) solution(ctx context.Context, n engine.Node) string {
	if b.hasObjective() {
		return b.figures.Value(n.Value)
	}
	state, ok := b.stateAtEnd(ctx, n)
	line := b.report.Line(state.A)
	if !ok || b.Sets || len([]rune(line)) > 2*longestLine {
		return "solution"
	}
	return line
}

// inferences lists the steps between a node's branch and its end, or else counts them.
func (b *treeBuilder) inferences(ctx context.Context, n engine.Node) []string {
	own := b.tree.Own(n.ID)
	var counts []string
	total := 0
	for _, r := range []engine.Rule{engine.P2, engine.P3, engine.P7, engine.P8, engine.P11, engine.Bound, engine.Conflict} {
		fired := own.Fired(r)
		if r == n.End {
			fired--
		}
		if fired > 0 && !b.figures.Routine(r) {
			total += fired
			counts = append(counts, strings.TrimSuffix(fmt.Sprintf("%s×%d", r, fired), "×1"))
		}
	}
	if total == 0 {
		return nil
	}
	counted := []string{strings.Join(counts, ", ")}
	if !b.detailed || total > detailSteps {
		return counted
	}
	var listed []string
	for i := 1; i <= own.Steps; i++ {
		step, err := b.replay.Seek(ctx, n.ID, i)
		if err != nil {
			return counted
		}
		if !step.Enters() && step.Effect != engine.Fail && step.Effect != engine.Solve && !b.figures.Routine(step.Rule) {
			listed = append(listed, b.shortPhrase(step))
		}
	}
	return listed
}
