package logicview

import (
	"slices"

	"github.com/pbsviz/pbsviz/tui/internal/canvas"
)

// A View is how a chart is looked at. The zero value shows it from the top.
type View struct {
	Scroll int // the first decision shown
	// Pinned keeps Scroll. Otherwise it moves as far as it takes to show the
	// selected decision, or else what the step changed.
	Pinned bool

	selected int // a decision, from 1
}

// Select returns the view with a decision selected, or with -1 none.
func (v View) Select(decision int) View {
	v.selected, v.Pinned = decision+1, false
	return v
}

// Selected returns the selected decision, or -1.
func (v View) Selected() int { return v.selected - 1 }

// A Layout says where a chart was drawn. The zero value is that of no chart.
type Layout struct {
	// View is the one drawn: within its limits, and moved unless it is pinned.
	View View

	list  canvas.Rect // in the frame
	lines []int       // of the list: a decision, or -1 between layers
}

// At returns the decision in a cell of the frame.
func (l Layout) At(x, y int) (decision int, ok bool) {
	i := l.View.Scroll + y - l.list.Y
	if !l.list.Contains(x, y) || i >= len(l.lines) || l.lines[i] < 0 {
		return 0, false
	}
	return l.lines[i], true
}

// Scrolled returns the view some rows down, or up.
func (l Layout) Scrolled(by int) View {
	v := l.View
	v.Scroll, v.Pinned = canvas.Follow(v.Scroll+by, -1, l.list.H, len(l.lines)), true
	return v
}

// Moved returns the view with the selection dx + dy decisions further down. With
// no selection it picks the first on screen.
func (l Layout) Moved(dx, dy int) View {
	order := slices.DeleteFunc(slices.Clone(l.lines), func(d int) bool { return d < 0 })
	if len(order) == 0 {
		return l.View
	}
	to := l.View.Scroll
	if at := slices.Index(order, l.View.Selected()); at >= 0 {
		to = at + dx + dy
	}
	return l.View.Select(order[min(max(to, 0), len(order)-1)])
}
