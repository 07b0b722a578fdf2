package compare

import (
	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/screens/compare/contrast"
	"github.com/pbsviz/pbsviz/tui/internal/session"
	"github.com/pbsviz/pbsviz/tui/internal/treeview"
)

// smallTree is the most nodes that may fit the screen as a drawing.
const smallTree = 64

// An outline is one side's tree as the user looks at it. In a large tree, spared subtrees
// start folded.
type outline struct {
	*contrast.Side
	savings contrast.Savings
	folded  map[engine.NodeID]bool
	cursor  engine.NodeID
	area    canvas.Rect     // of the rows, on the screen
	dense   *treeview.Dense // the last one drawn
	targets []treeview.Target
}

func newOutline(side *contrast.Side) *outline {
	o := &outline{Side: side, savings: side.Savings(), folded: map[engine.NodeID]bool{}}
	for id, mark := range side.Marks {
		o.folded[id] = mark.Spared && side.Stats().Nodes > smallTree
	}
	return o
}

func (o *outline) rows() session.Outliner {
	return session.NewOutliner(o.Tree(), o.cursor, func(n engine.Node) bool { return o.folded[n.ID] })
}

// show moves the cursor to a node, and unfolds what hides it.
func (o *outline) show(id engine.NodeID) {
	o.cursor = id
	for above := o.Tree().Node(id).Parent; above != engine.NoNode; above = o.Tree().Node(above).Parent {
		delete(o.folded, above)
	}
}

// markOver returns the mark of a node, or that of the spared subtree it is in.
func (o *outline) markOver(id engine.NodeID) (mark contrast.Mark, top engine.NodeID, ok bool) {
	for top = id; top != engine.NoNode; top = o.Tree().Node(top).Parent {
		mark, ok = o.Marks[top]
		if ok && (mark.Spared || top == id) {
			return mark, top, true
		}
	}
	return contrast.Mark{}, id, false
}
