package explorer

import (
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

// A placed pane has its area in the frame.
type placed struct {
	pane ui.Pane
	area canvas.Rect
}

// A slot is a pane in a column, with the rows that it has so far. Without a pane it is a gap.
type slot struct {
	pane ui.Pane
	wish ui.Wish
	rows int
}

// A column shares out the rows of an area.
type column struct {
	area  canvas.Rect
	spare int
}

func newColumn(area canvas.Rect) *column { return &column{area, area.H} }

// slot asks a pane for its wish. For nil it returns a slot that takes no row.
func (c *column) slot(pane ui.Pane) *slot {
	if pane == nil {
		return &slot{}
	}
	return &slot{pane: pane, wish: pane.Wish(c.area.W)}
}

// grow gives a slot up to some rows. It gives none unless the pane can be of use.
func (c *column) grow(s *slot, rows int) {
	rows = min(rows, s.rows+c.spare)
	if rows > s.rows && rows >= s.wish.Least {
		c.spare -= rows - s.rows
		s.rows = rows
	}
}

func (c *column) least(slots ...*slot) {
	for _, s := range slots {
		c.grow(s, s.wish.Least)
	}
}

// need and most give each slot a row in turn, up to its wish.
func (c *column) need(slots ...*slot) { c.share(slots, func(w ui.Wish) int { return w.Need }) }
func (c *column) most(slots ...*slot) { c.share(slots, func(w ui.Wish) int { return w.Most }) }

func (c *column) share(slots []*slot, limit func(ui.Wish) int) {
	for before := -1; before != c.spare; {
		before = c.spare
		for _, s := range slots {
			c.grow(s, min(max(s.rows+1, s.wish.Least), limit(s.wish)))
		}
	}
}

// stack sets the slots under one another.
func (c *column) stack(slots ...*slot) []placed {
	var all []placed
	at := c.area
	for _, s := range slots {
		at.H = s.rows
		if s.rows > 0 && s.pane != nil {
			all = append(all, placed{s.pane, at})
		}
		at.Y += s.rows
	}
	return all
}

// fill gives the rows that are left to those of some panes that can be all but whole in them.
func (c *column) fill(panes []ui.Pane) []*slot {
	const fewRows = 3
	var slots []*slot
	for _, pane := range panes {
		if s := c.slot(pane); s.wish.Width <= c.area.W && max(s.wish.Least, s.wish.Need-fewRows) <= c.spare {
			c.need(s)
			slots = append(slots, s)
		}
	}
	c.most(slots...)
	return slots
}
