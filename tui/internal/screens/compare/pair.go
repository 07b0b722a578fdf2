package compare

import (
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/contrast"
	"github.com/pbsviz/pbsviz/tui/internal/treeview"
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

// move moves the cursor down by some rows, or up.
func (v *pair) move(rows int) {
	o := v.own()
	o.cursor = max(0, min(o.cursor+rows, len(o.rows)-1))
	if mark, _, ok := o.markOver(o.selected()); ok {
		v.other().show(mark.At)
	} else if near, ok := o.Near[o.selected()]; ok {
		v.other().show(near)
	}
}

// nextSpared moves to the next spared subtree, or with -1 to the one before, in a
// circle. It reports whether there is one.
func (v *pair) nextSpared(direction int) bool {
	o := v.own()
	for i := 1; i <= len(o.rows); i++ {
		if row := (o.cursor + direction*i + len(o.rows)) % len(o.rows); o.Marks[o.rows[row].id].Spared {
			v.move(row - o.cursor)
			return true
		}
	}
	return false
}

// fold folds or unfolds the node at the cursor.
func (v *pair) fold() {
	o := v.own()
	id := o.selected()
	o.folded[id] = !o.folded[id] && id != engine.Root
	o.list()
}

// click puts the cursor on the node at a cell of the screen. On the cursor it folds.
func (v *pair) click(x, y int) {
	for i, o := range v.sides {
		id := treeview.NodeAt(o.targets, x-o.area.X, y-o.area.Y)
		row := slices.IndexFunc(o.rows, func(l line) bool { return l.id == id })
		switch {
		case !o.area.Contains(x, y) || row < 0:
		case i == v.focus && row == o.cursor:
			v.fold()
		default:
			v.focus = i
			v.move(row - o.cursor)
		}
	}
}
