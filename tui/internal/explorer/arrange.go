package explorer

import (
	"math"
	"slices"

	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

// The main screen is two columns under the header: the puzzle's panes, and the tree, which
// has at least a quarter of the frame. Where the left column is too narrow for text, some
// panes go under both. All sizes come from the panes' wishes, and those do not depend on
// the step.

// textWidth is that at which the explanation and the algorithm are easy to read.
const textWidth = 78

// arrange shares out the top rows of a frame. A screen that covers the rest takes the
// explanation's place.
func (l *layout) arrange(frame ui.Room, rows int, covered bool) []placed {
	if !slices.Contains(l.focusable(), l.focus) {
		l.focus = nil // the search has ended, or the view has left its end
	}
	if l.maximized == l.answer && !l.showsAnswer() {
		l.maximized = nil
	}
	header := placed{l.header, canvas.Rect{W: frame.W, H: 1}}
	body := canvas.Rect{Y: 1, W: frame.W, H: rows - 1}
	text := []ui.Pane{l.explanation, l.aside}
	if covered {
		text[0] = nil
	}
	quarter := (frame.W*frame.H + 3) / 4
	var all []placed
	switch {
	case l.maximized != nil:
		c := newColumn(body)
		only, below := c.slot(l.maximized), c.slot(text[0])
		c.need(below)
		only.rows = c.spare
		all = c.stack(only, below)
	case frame.W < ui.TwoColumns:
		tree := &slot{pane: l.tree, wish: ui.Wish{Least: 5, Need: divideUp(quarter, frame.W), Most: ui.Whole}}
		all = l.column(body, append(l.puzzlePanes(), text...), tree)
	case frame.W*5/8 >= textWidth:
		left := max(widest(l.puzzlePanes(), frame.W*5/8), textWidth)
		all = l.beside(body, left, append(l.puzzlePanes(), text...))
	default:
		s := l.bestDivision(frame, quarter)
		top := &slot{wish: ui.Wish{Least: min(l.picture.Wish(s.left).Least, s.rows), Need: s.rows, Most: ui.Whole}}
		all = l.column(body, append(s.below, text...), top)
		if top.rows > 0 {
			all = append(all, l.beside(canvas.Rect{Y: body.Y, W: body.W, H: top.rows}, s.left, s.beside)...)
		}
	}
	return append(all, header)
}

func divideUp(a, b int) int { return (a + b - 1) / b }

// puzzlePanes returns the picture with the data and the sets, or at the end with the answer.
func (l *layout) puzzlePanes() []ui.Pane {
	switch sc := l.Snapshot(); {
	case !l.showsAnswer():
		return []ui.Pane{l.picture, l.data, l.made, l.queries, l.unexplored}
	case sc.Concluded || len(sc.State.Q) == 0:
		return []ui.Pane{l.picture, l.answer, l.data}
	default:
		return []ui.Pane{l.picture, l.answer, l.data, l.queries} // the last step is about them
	}
}

// widest returns the most that any of some panes would like of a width.
func widest(panes []ui.Pane, limit int) int {
	width := 0
	for _, pane := range panes {
		width = max(width, pane.Wish(limit).Width)
	}
	return min(width, limit)
}

// total adds up the rows that some panes would like at a width.
func total(panes []ui.Pane, width int) (sum ui.Wish) {
	for _, pane := range panes {
		wish := pane.Wish(width)
		sum.Least += wish.Least
		sum.Need += wish.Need
		sum.Most += wish.Most
	}
	return sum
}

// A division says which panes stand beside the tree and which below it, and how large the
// left column is.
type division struct {
	beside, below []ui.Pane
	left, rows    int
}

// bestDivision tries the sets and the data in both places, and returns the way in which the
// panes lack the least. It goes by the whole frame, so that a screen on top changes no width.
func (l *layout) bestDivision(frame ui.Room, quarter int) division {
	const usefulTree = 13 // rows
	sets, data := []ui.Pane{l.made, l.queries, l.unexplored}, []ui.Pane{l.data}
	usual := frame.H - 2 - l.explanation.Wish(frame.W).Least
	var best division
	least := math.MaxInt
	for _, below := range [][]ui.Pane{sets, nil, data, slices.Concat(data, sets)} {
		var s division
		for _, pane := range l.puzzlePanes() {
			if slices.Contains(below, pane) {
				s.below = append(s.below, pane)
			} else {
				s.beside = append(s.beside, pane)
			}
		}
		under, gap := total(s.below, frame.W), 0
		if slices.Contains(s.below, l.made) && !slices.Contains(s.below, l.data) {
			gap = 1 // between the sets and the explanation
		}
		s.rows = max(usual-under.Most-gap, min(usual-under.Need-gap, usefulTree), 1)
		s.left = max(min(frame.W-divideUp(quarter, s.rows), frame.W*2/3), frame.W/3)
		if snug := widest(s.beside, s.left); total(s.beside, snug).Need <= s.rows {
			s.left = snug
		}
		pictures := total([]ui.Pane{l.picture, l.answer}, s.left).Least
		if below != nil && ((frame.W-s.left)*s.rows < quarter || pictures > s.rows) {
			continue
		}
		// A row counts as much as three columns, and one that a pane cannot do without as eight more.
		wish := total(s.beside, s.left)
		lack := 8*max(wish.Least-s.rows, 0) + 3*max(wish.Need-s.rows, 0) + max(widest(s.beside, frame.W*2/3)-s.left, 0)
		if lack < least {
			best, least = s, lack
		}
	}
	return best
}

// beside sets a column of panes at the left of an area, and the tree at its right.
func (l *layout) beside(area canvas.Rect, left int, panes []ui.Pane) []placed {
	tree := placed{l.tree, canvas.Rect{X: left, Y: area.Y, W: area.W - left, H: area.H}}
	area.W = left
	return append(l.column(area, panes, &slot{}), tree)
}

// column sets some of the panes under one another, and the tree's slot after the picture.
// Rows that nobody wants go to the algorithm and the other panes for reference.
func (l *layout) column(area canvas.Rect, panes []ui.Pane, tree *slot) []placed {
	c := newColumn(area)
	slotOf := func(pane ui.Pane) *slot {
		if !slices.Contains(panes, pane) {
			return &slot{}
		}
		return c.slot(pane)
	}
	picture, answer, data := slotOf(l.picture), slotOf(l.answer), slotOf(l.data)
	a, q, u := slotOf(l.made), slotOf(l.queries), slotOf(l.unexplored)
	text, aside := slotOf(l.explanation), slotOf(l.aside)
	gap := &slot{}
	if text.pane != nil && (a.pane != nil || picture.pane != nil) {
		gap.wish = ui.Rows(1)
	}

	c.least(text, answer)
	if l.focus == l.tree {
		c.least(tree)
	}
	if l.aside == nil {
		c.least(picture)
	}
	c.least(q, a, u, aside, picture, tree)
	c.need(text)
	if tree.pane != nil {
		c.need(tree)
	}
	c.need(answer, aside)
	if l.aside == nil {
		c.grow(picture, picture.wish.Need*2/3) // a large shop's machines matter more than the first steps of its routes
	}
	c.least(data)
	if q.wish.Least > 1 {
		c.need(data, q) // no other pane has the durations, or names the queries
	}
	c.need(picture, data, u, a, q)
	c.need(tree)
	c.most(gap, answer, aside)
	c.most(picture, q, data, u, a)
	c.most(tree)

	if l.Status().Run != nil && l.Snapshot().Live {
		// The state changes too fast to be read.
		plot := &slot{rows: data.rows + a.rows + q.rows + u.rows}
		switch wish := l.plot.Wish(area.W); {
		case a.rows == 0 || wish.Need == 0:
		case wish.Least <= plot.rows:
			plot.pane = l.plot
		case picture.rows > 0:
			picture.rows, plot.rows = picture.rows+plot.rows, 0
		}
		return c.stack(picture, tree, plot, gap, text, aside)
	}
	slots := []*slot{picture, tree, answer, data, a, q, u, gap, text, aside}
	extras := []ui.Pane{l.algorithm, l.card, l.log}
	if l.showsAnswer() {
		extras = []ui.Pane{l.plot}
	}
	if text.pane != nil {
		slots = append(slots, c.fill(slices.DeleteFunc(extras, func(p ui.Pane) bool { return p == l.aside }))...)
	}
	return c.stack(slots...)
}
