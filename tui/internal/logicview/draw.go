package logicview

import (
	"slices"
	"strconv"
	"strings"

	"github.com/pbsviz/pbsviz/tui/internal/canvas"
)

var looks = [...]struct {
	glyph rune
	word  string
	style canvas.Style
}{
	Later:   {'·', "in U", canvas.Muted},
	Best:    {'★', "best", canvas.Best},
	Query:   {'?', "in Q", canvas.Query},
	Made:    {'✓', "made", canvas.Made},
	Dropped: {'✗', "dropped", canvas.Failure},
}

// Draw fills a canvas with the chart: the decisions, and the notes below them or,
// where a long list needs the height, beside them.
func (c *Chart) Draw(on canvas.Canvas, v View) Layout {
	if v.Selected() >= len(c.Rows) {
		v.selected = 0
	}
	notes, rows := c.notes(v.Selected()), len(c.Rows)
	wanted := notesHeight(on.Theme, on.W, notes)
	const wide = 84
	if on.W >= wide && rows+wanted > on.H {
		side := on.W / 3
		drawNotes(on.Sub(on.W-side, 0, side, on.H), notes)
		return c.drawList(on.Sub(0, 0, on.W-side-2, on.H), v)
	}
	foot := min(wanted, max(on.H-rows, on.H/3))
	height := min(on.H-foot, rows)
	if roomy := rows + c.layers(); roomy+foot < on.H { // with a heading, and a row between layers
		height = roomy
	}
	gap := min(1, on.H-height-foot)
	drawNotes(on.Sub(0, height+gap, on.W, on.H-height-gap), notes)
	return c.drawList(on.Sub(0, 0, on.W, height), v)
}

func (c *Chart) layers() int {
	if len(c.Rows) == 0 {
		return 0
	}
	return c.Rows[len(c.Rows)-1].Layer + 1
}

// columns are where the parts of a row start. A part that has no room starts at
// the right edge.
type columns struct{ glyph, name, status, formula, after int }

func (c *Chart) columns(on canvas.Canvas) columns {
	var name, formula, after int
	for i := range c.Rows {
		r := &c.Rows[i]
		name, after = max(name, on.Width(r.Name)), max(after, on.Width(c.after(r)))
		if r.Formula != r.Name {
			formula = max(formula, on.Width(r.Formula))
		}
	}
	const statusWidth = len("dropped ")
	at := columns{glyph: len(strconv.Itoa(c.layers())) + 3}
	at.name = at.glyph + 2
	at.status = at.name + min(name, max(8, on.W/3)) + 1
	at.formula = at.status + statusWidth
	if formula > on.W-at.formula {
		at.formula = at.status // the glyph must do
	}
	room := on.W - at.formula
	switch {
	case formula == 0:
		at.after = at.formula
	case formula+2+after <= room:
		at.after = at.formula + formula + 2
	case after > 0 && room >= 36:
		at.after = at.formula + min(formula+2, max(room-after, room*3/5))
	default:
		at.after = on.W
	}
	return at
}

func (c *Chart) after(r *Row) string {
	if len(r.After) == 0 {
		return ""
	}
	return "after " + strings.Join(c.names(r.After), ", ")
}

func (c *Chart) drawList(on canvas.Canvas, v View) Layout {
	roomy := on.H >= len(c.Rows)+c.layers()
	list := on
	if roomy {
		on.Fit(0, 0, c.heading(), canvas.Muted)
		list = on.Sub(0, 1, on.W, on.H-1)
	}
	l := Layout{View: v, list: list.Bounds()}
	for i, r := range c.Rows {
		if roomy && i > 0 && r.Layer != c.Rows[i-1].Layer {
			l.lines = append(l.lines, -1)
		}
		l.lines = append(l.lines, r.Decision)
	}
	follow := slices.IndexFunc(l.lines, func(d int) bool {
		return !v.Pinned && d >= 0 && (d == v.Selected() || v.Selected() < 0 && c.row(d).Changed)
	})
	l.View.Scroll = canvas.Follow(v.Scroll, follow, list.H, len(l.lines))
	if list.Scrollbar(l.View.Scroll, len(l.lines)); len(l.lines) > list.H {
		list = list.Sub(0, 0, list.W-1, list.H)
	}
	at := c.columns(list)
	for y, d := range l.lines[l.View.Scroll:min(len(l.lines), l.View.Scroll+list.H)] {
		if d >= 0 {
			c.drawLayer(list.Row(y), at.glyph-2, c.rowOf[d], y == 0)
			c.drawRow(list.Row(y), at, c.row(d), v.Selected())
		}
	}
	return l
}

func (c *Chart) heading() string {
	if c.layers() <= 1 {
		return "No decision is preferred to another"
	}
	return "Layers of ≺, the most preferred first"
}

// drawLayer draws the bracket that holds a layer together, and its number.
func (c *Chart) drawLayer(on canvas.Canvas, x, i int, top bool) {
	layer := c.Rows[i].Layer
	first, last := i == 0 || c.Rows[i-1].Layer != layer, i+1 == len(c.Rows) || c.Rows[i+1].Layer != layer
	glyph := '│'
	switch {
	case first && last:
		glyph = '╶'
	case first:
		glyph = '╭'
	case last:
		glyph = '╰'
	}
	if on.Set(x, 0, glyph, canvas.Border); first || top {
		on.Sub(0, 0, x, 1).Right(0, strconv.Itoa(layer+1), canvas.Muted)
	}
}

func (c *Chart) drawRow(on canvas.Canvas, at columns, r *Row, selected int) {
	look := looks[r.Status]
	name, formula := look.style.Bold(), canvas.Plain
	switch r.Status {
	case Later:
		name = canvas.Plain
	case Dropped:
		name, formula = canvas.Muted.Strike(), canvas.Muted
	}
	if slices.Contains(indices(c.Overlooked), r.Decision) {
		name = canvas.Failure.Badge()
		on.Set(at.glyph+1, 0, '!', canvas.Failure.Bold())
	}
	on.Set(at.glyph, 0, look.glyph, look.style.Bold())
	on.Text(at.name, 0, on.Truncate(r.Name, at.status-at.name-1), name)
	on.Sub(0, 0, at.formula, 1).Text(at.status, 0, look.word, look.style)
	if r.Formula != r.Name {
		width := on.W - at.formula
		if at.after < on.W {
			width = at.after - at.formula - 1
		}
		on.Text(at.formula, 0, on.Truncate(r.Formula, width), formula)
	}
	on.Fit(at.after, 0, c.after(r), canvas.Muted)
	if r.Changed {
		on.Set(at.glyph-1, 0, '✱', canvas.Changed.Bold())
	}
	if r.Decision == selected {
		on.Set(at.glyph-2, 0, '▶', canvas.Accent.Bold())
		on.Tint(canvas.Selected)
	}
}
