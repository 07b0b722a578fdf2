package contrast

import (
	"github.com/pbsviz/pbsviz/engine"
)

// A View shows two matched sides. One has the cursor, and the other follows it to
// the node that corresponds.
type View struct {
	// Focus is the side with the cursor: 0 for the left, 1 for the right.
	Focus int
	sides [2]*outline
}

// NewView matches two searches, and gives the cursor to the larger.
func NewView(left, right *Side) *View {
	Match(left, right)
	v := &View{sides: [2]*outline{newOutline(left), newOutline(right)}}
	if right.Stats().Nodes > left.Stats().Nodes {
		v.Focus = 1
	}
	return v
}

// Side returns the left side for 0, and the right for 1.
func (v *View) Side(i int) *Side { return v.sides[i].Side }

func (v *View) own() *outline   { return v.sides[v.Focus] }
func (v *View) other() *outline { return v.sides[1-v.Focus] }

// Move moves the cursor down by some rows, or up.
func (v *View) Move(rows int) {
	o := v.own()
	o.cursor = max(0, min(o.cursor+rows, len(o.rows)-1))
	if mark, _, ok := o.markOver(o.selected()); ok {
		v.other().show(mark.At)
	} else if near, ok := o.near[o.selected()]; ok {
		v.other().show(near)
	}
}

// NextSpared moves to the next spared subtree, or with -1 to the one before, in a
// circle. It reports whether there is one.
func (v *View) NextSpared(direction int) bool {
	o := v.own()
	for i := 1; i <= len(o.rows); i++ {
		if row := (o.cursor + direction*i + len(o.rows)) % len(o.rows); o.Marks[o.rows[row].id].Spared {
			v.Move(row - o.cursor)
			return true
		}
	}
	return false
}

// Fold folds or unfolds the node at the cursor.
func (v *View) Fold() {
	o := v.own()
	id := o.selected()
	o.folded[id] = !o.folded[id] && id != engine.Root
	o.list()
}

// Click puts the cursor on the row at a cell of the frame. On the cursor it folds.
func (v *View) Click(x, y int) {
	for i, o := range v.sides {
		row := o.first + y - o.area.Y
		switch {
		case !o.area.Contains(x, y) || row >= len(o.rows):
		case i == v.Focus && row == o.cursor:
			v.Fold()
		default:
			v.Focus = i
			v.Move(row - o.cursor)
		}
	}
}
