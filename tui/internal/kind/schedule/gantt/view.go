package gantt

import "github.com/pbsviz/pbsviz/tui/internal/canvas"

// A View is how a chart is looked at. The zero value shows all of it, by machine.
type View struct {
	ByJob  bool
	Zoom   int // each level doubles the scale
	From   int // the first time shown
	Scroll int // the first row shown
	// Pinned keeps From and Scroll. Otherwise they move as far as it takes to show
	// the selected activity, or else what the step changed.
	Pinned bool

	selected int // an activity, from 1
}

// Select returns the view with an activity selected, or with -1 none.
func (v View) Select(activity int) View {
	v.selected, v.Pinned = activity+1, false
	return v
}

// Selected returns the selected activity, or -1.
func (v View) Selected() int { return v.selected - 1 }

// A Layout says where a chart was drawn. The zero value is that of no chart.
type Layout struct {
	// View is the one drawn: within its limits, and moved unless it is pinned.
	View View
	// Captions describe the selected bar, or else explain the glyphs: the longest first.
	Captions []canvas.Line

	plot    canvas.Rect // in the frame
	scale   scale
	bars    []bar
	groups  []group
	owners  []int32 // for each cell of the plot: a bar, from 1
	focus   int     // the time that zooming closes in on, or -1
	maxRows int     // the greatest Scroll
}

// A Hit is the bar in a cell.
type Hit struct{ Activity, Mode, Start int }

// At returns the bar in a cell of the frame.
func (l Layout) At(x, y int) (Hit, bool) {
	if !l.plot.Contains(x, y) {
		return Hit{}, false
	}
	owner := l.owners[(y-l.plot.Y)*l.plot.W+x-l.plot.X]
	if owner == 0 {
		return Hit{}, false
	}
	b := &l.bars[owner-1]
	return Hit{b.Activity, b.Mode, b.Start}, true
}

// Locate returns the resource of a row of the frame, or -1, and the time in the middle of a column.
func (l Layout) Locate(x, y int) (resource int, time float64) {
	resource, y = -1, y-l.plot.Y+l.View.Scroll
	for _, g := range l.groups {
		if g.top <= y && y < g.top+g.rows {
			resource = g.machine
			if g.load >= 0 {
				resource = g.load
			}
		}
	}
	return resource, float64(l.scale.from) + (float64(x-l.plot.X)+0.5)/l.scale.perUnit
}

// Zoomed returns the view some levels further in, or out. The selected or
// changed bar, or else the left edge, stays where it is.
func (l Layout) Zoomed(by int) View {
	v, s := l.View, l.scale
	v.Zoom = min(max(v.Zoom+by, 0), s.maxZoom)
	if s.from <= l.focus && l.focus <= s.to() && s.width > 0 {
		v.From = l.focus - int(float64(l.focus-s.from)*s.perUnit/s.at(v.Zoom))
	}
	v.From = max(v.From, 0)
	return v
}

// Panned returns the view some quarters of its width later, or earlier.
func (l Layout) Panned(by int) View {
	v, s := l.View, l.scale
	if v.Zoom > 0 {
		v.From, v.Pinned = min(max(v.From+by*max(1, s.span()/4), 0), s.lastFrom()), true
	}
	return v
}

// Scrolled returns the view some rows down, or up.
func (l Layout) Scrolled(by int) View {
	v := l.View
	v.Scroll, v.Pinned = min(max(v.Scroll+by, 0), l.maxRows), true
	return v
}

// Moved returns the view with the selection moved: by dx bars along its row, or
// by dy rows to the bar nearest in time. With no selection it picks the first bar.
func (l Layout) Moved(dx, dy int) View {
	at, from := -1, (*bar)(nil)
	for g := 0; g < len(l.groups) && from == nil; g++ {
		for _, i := range l.groups[g].bars {
			if b := &l.bars[i]; b.Activity == l.View.Selected() {
				at, from = g, b
				break
			}
		}
	}
	if from == nil {
		from = &bar{}
		dx = 0
		dy = 1
		from.Activity = -1
	}
	if dy == 0 {
		if to := l.nearest(at, from, dx); to != nil {
			return l.View.Select(to.Activity)
		}
		return l.View
	}
	for g := at + dy; 0 <= g && g < len(l.groups); g += dy {
		if to := l.nearest(g, from, 0); to != nil {
			return l.View.Select(to.Activity)
		}
	}
	return l.View
}

// nearest returns the bar of another activity in a group that is nearest in time
// to from: after it, before it, or with side 0 either.
func (l Layout) nearest(g int, from *bar, side int) (best *bar) {
	seen := map[int]bool{from.Activity: true}
	for _, i := range l.groups[g].bars {
		b := &l.bars[i]
		if seen[b.Activity] {
			continue
		}
		seen[b.Activity] = true
		switch {
		case side == 0:
			if best == nil || abs(b.Start-from.Start) < abs(best.Start-from.Start) {
				best = b
			}
		case byStart(b, from)*side > 0 && (best == nil || byStart(b, best)*side < 0):
			best = b
		}
	}
	return best
}

func abs(n int) int { return max(n, -n) }
