package compare

import (
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/screens/compare/contrast"
	"github.com/pbsviz/pbsviz/tui/internal/session"
	"github.com/pbsviz/pbsviz/tui/internal/treeview"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

// A pair is two matched sides. One has the cursor, and the other follows it to
// the node that corresponds.
type pair struct {
	focus int // the side with the cursor: 0 for the left, 1 for the right
	sides [2]*outline
}

// newPair matches two searches, and gives the cursor to the larger.
func newPair(left, right *contrast.Side) *pair {
	contrast.Match(left, right)
	v := &pair{sides: [2]*outline{newOutline(left), newOutline(right)}}
	if right.Stats().Nodes > left.Stats().Nodes {
		v.focus = 1
	}
	return v
}

func (v *pair) own() *outline   { return v.sides[v.focus] }
func (v *pair) other() *outline { return v.sides[1-v.focus] }

// show moves the cursor to a node.
func (v *pair) show(id engine.NodeID) {
	o := v.own()
	o.cursor = id
	if mark, _, ok := o.markOver(id); ok {
		v.other().show(mark.At)
	} else if near, ok := o.Near[id]; ok {
		v.other().show(near)
	}
}

// move moves the cursor down by some rows, or up.
func (v *pair) move(rows int) { v.show(v.own().rows().Moved(rows)) }

// nextSpared moves to the next spared subtree, or with -1 to the one before, in a
// circle. It reports whether there is one.
func (v *pair) nextSpared(direction int) bool {
	o := v.own()
	ahead, behind := o.rows().Walk(direction*ui.Whole), o.rows().Walk(-direction*ui.Whole)
	slices.Reverse(behind)
	for _, row := range slices.Concat(ahead, behind, []session.Position{{Node: o.Tree().Node(o.cursor)}}) {
		if o.Marks[row.ID].Spared {
			v.show(row.ID)
			return true
		}
	}
	return false
}

// fold folds or unfolds the node at the cursor.
func (v *pair) fold() {
	o := v.own()
	o.folded[o.cursor] = !o.folded[o.cursor] && o.cursor != engine.Root
}

// click puts the cursor on the node at a cell of the screen. On the cursor it folds.
func (v *pair) click(x, y int) {
	for i, o := range v.sides {
		id := treeview.NodeAt(o.targets, x-o.area.X, y-o.area.Y, treeview.Near)
		switch {
		case !o.area.Contains(x, y) || id == engine.NoNode:
		case i == v.focus && id == o.cursor:
			v.fold()
		default:
			v.focus = i
			v.show(id)
		}
	}
}
