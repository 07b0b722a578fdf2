package compare

import (
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/contrast"
	"github.com/pbsviz/pbsviz/tui/internal/session"
	"github.com/pbsviz/pbsviz/tui/internal/treeview"
)

// smallTree is the most nodes that may fit the screen as a drawing.
const smallTree = 64

// An outline is one side's tree as rows. In a large tree, spared subtrees start folded.
type outline struct {
	*contrast.Side
	savings       map[string]int
	folded        map[engine.NodeID]bool
	rows          []line
	cursor, first int
	area          canvas.Rect // of the rows, on the screen
	targets       []treeview.Target
}

type line struct {
	id    engine.NodeID
	depth int
}

func newOutline(side *contrast.Side) *outline {
	o := &outline{Side: side, savings: side.Savings(), folded: map[engine.NodeID]bool{}}
	for id, mark := range side.Marks {
		o.folded[id] = mark.Spared && side.Stats().Nodes > smallTree
	}
	o.list()
	return o
}

// list makes the rows anew.
func (o *outline) list() {
	o.rows = o.rows[:0]
	o.add(engine.Root, 0)
}

func (o *outline) add(id engine.NodeID, depth int) {
	o.rows = append(o.rows, line{id, depth})
	if n := o.Tree().Node(id); !o.folded[id] {
		for i := range n.Children {
			o.add(n.First+engine.NodeID(i), depth+1)
		}
	}
}

func (o *outline) selected() engine.NodeID { return o.rows[o.cursor].id }

// show moves the cursor to a node, and unfolds what hides it.
func (o *outline) show(id engine.NodeID) {
	hidden := false
	for above := o.Tree().Node(id).Parent; above != engine.NoNode; above = o.Tree().Node(above).Parent {
		hidden = hidden || o.folded[above]
		delete(o.folded, above)
	}
	if hidden {
		o.list()
	}
	o.cursor = slices.IndexFunc(o.rows, func(l line) bool { return l.id == id })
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

// window returns the rows on screen, as the explorer's tree pane wants them.
func (o *outline) window(height int) session.Window {
	if height <= 0 {
		return session.Window{}
	}
	o.first = canvas.Follow(o.first, min(o.cursor+2, len(o.rows)-1), height, len(o.rows))
	o.first = canvas.Follow(o.first, o.cursor, height, len(o.rows))
	tree, shown := o.Tree(), o.rows[o.first:min(o.first+height, len(o.rows))]
	w := session.Window{MoreAbove: o.first > 0, MoreBelow: o.first+height < len(o.rows)}
	w.Lines = session.LinesAbove(tree, tree.Node(shown[0].id), shown[0].depth)
	for _, l := range shown {
		w.Rows = append(w.Rows, o.row(l))
	}
	return w
}

func (o *outline) row(l line) session.Row {
	n, here := o.Tree().Node(l.id), l.id == o.selected()
	row := session.Row{Node: n, Depth: l.depth, Last: session.IsLast(o.Tree(), n), Own: o.Tree().Own(l.id), Cursor: here, OnPath: here}
	row.Folded = n.Children > 0 && o.folded[l.id]
	if row.Folded {
		row.Summary = o.Tree().Summary(l.id)
	}
	return row
}

// excerpt returns all rows for a drawing, with the cursor's first.
func (o *outline) excerpt() session.Excerpt {
	onPath := map[engine.NodeID]bool{}
	for id := o.selected(); id != engine.NoNode; id = o.Tree().Node(id).Parent {
		onPath[id] = true
	}
	rows := make([]session.Row, len(o.rows))
	for i, l := range o.rows {
		rows[i] = o.row(l)
		rows[i].OnPath = onPath[l.id]
		if mark := o.Marks[l.id]; mark.Spared {
			rows[i].SparedBy = mark.Cause()
		}
	}
	rows[0], rows[o.cursor] = rows[o.cursor], rows[0]
	return session.Excerpt{Rows: rows}
}
