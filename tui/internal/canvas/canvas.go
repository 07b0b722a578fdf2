// Package canvas puts text and pictures on a terminal safely: no control character
// or escape sequence in a text reaches it, and nothing overflows its place.
//
// Text is a [Line] of styled spans, which a [Theme] wraps and renders with Lip Gloss.
// Charts and trees are drawn on a [Canvas], a grid of cells.
//
// Write the real glyphs everywhere: an ASCII theme transliterates them as they
// are drawn. That can change a text's width, so measure with [Theme.Width].
// Without colour there is no bold or reverse either, so glyphs alone must tell
// the cursor and every status.
package canvas

import (
	"strings"
	"unicode/utf8"
)

// A Rect is a region of cells.
type Rect struct{ X, Y, W, H int }

// Contains reports whether a cell is in the region.
func (r Rect) Contains(x, y int) bool {
	return r.X <= x && x < r.X+r.W && r.Y <= y && y < r.Y+r.H
}

func (r Rect) intersect(o Rect) Rect {
	x, y := max(r.X, o.X), max(r.Y, o.Y)
	return Rect{x, y, max(0, min(r.X+r.W, o.X+o.W)-x), max(0, min(r.Y+r.H, o.Y+o.H)-y)}
}

// A cell holds a rune, or one of the values below, or for a cluster of several
// runes firstCluster minus its index in grid.clusters.
type cell struct {
	r     rune
	style Style
}

const (
	blank        = 0
	rightHalf    = -1 // of a double-width character
	firstCluster = -2
)

type grid struct {
	w        int
	cells    []cell
	clusters []string
}

// A Canvas is a region of a frame, with (0, 0) at its top left. Copies draw on
// the same frame. It has the methods of its theme.
type Canvas struct {
	*Theme
	W, H int
	grid *grid
	x, y int  // of the origin, in the frame
	clip Rect // in the frame
}

// New returns an empty frame.
func (t *Theme) New(w, h int) Canvas {
	w, h = max(w, 0), max(h, 0)
	return Canvas{Theme: t, W: w, H: h, grid: &grid{w: w, cells: make([]cell, w*h)}, clip: Rect{0, 0, w, h}}
}

// Sub returns a region. What lies outside c is clipped, so a region that starts
// at a negative position scrolls.
func (c Canvas) Sub(x, y, w, h int) Canvas {
	c.x += x
	c.y += y
	c.W = max(w, 0)
	c.H = max(h, 0)
	c.clip = c.clip.intersect(c.Bounds())
	return c
}

// In is [Canvas.Sub] for a Rect.
func (c Canvas) In(r Rect) Canvas { return c.Sub(r.X, r.Y, r.W, r.H) }

// Row returns one row.
func (c Canvas) Row(y int) Canvas { return c.Sub(0, y, c.W, 1) }

// Bounds returns the region in the frame's coordinates, which are the mouse's.
func (c Canvas) Bounds() Rect { return Rect{c.x, c.y, c.W, c.H} }

// Set draws one of our own single-width glyphs. Use [Canvas.Text] for the user's.
func (c Canvas) Set(x, y int, r rune, style Style) { c.put(x, y, c.glyph(r), style) }

// Fill repeats a glyph over a region.
func (c Canvas) Fill(x, y, w, h int, r rune, style Style) {
	r = c.glyph(r)
	area := c.clip.intersect(Rect{c.x + x, c.y + y, w, h})
	for y := area.Y; y < area.Y+area.H; y++ {
		for x := area.X; x < area.X+area.W; x++ {
			c.grid.put(x, y, cell{r, style})
		}
	}
}

// Empty reports whether nothing has been drawn on a cell, not even a space.
func (c Canvas) Empty(x, y int) bool {
	x, y = x+c.x, y+c.y
	return c.clip.Contains(x, y) && c.grid.cells[y*c.grid.w+x].r == blank
}

// Tint lays a style over what is drawn, as for a cursor row: the colours that
// the style has replace those of the cells, and its attributes are added.
func (c Canvas) Tint(style Style) {
	for y := c.clip.Y; y < c.clip.Y+c.clip.H; y++ {
		for x := c.clip.X; x < c.clip.X+c.clip.W; x++ {
			at := &c.grid.cells[y*c.grid.w+x]
			at.style = at.style.With(style)
		}
	}
}

func (c Canvas) put(x, y int, r rune, style Style) {
	x, y = x+c.x, y+c.y
	if c.clip.Contains(x, y) {
		c.grid.put(x, y, cell{r, style})
	}
}

// put blanks the other half of a double-width character that it overwrites.
func (g *grid) put(x, y int, c cell) {
	i := y*g.w + x
	if g.cells[i].r == rightHalf {
		g.cells[i-1].r = ' '
	}
	if x+1 < g.w && g.cells[i+1].r == rightHalf {
		g.cells[i+1].r = ' '
	}
	g.cells[i] = c
}

// String returns the whole frame: each line is exactly as wide as it, and the
// last has no line break.
func (c Canvas) String() string { return c.render(false) }

// Trimmed is [Canvas.String] without blanks at the ends of lines, for printing.
func (c Canvas) Trimmed() string { return c.render(true) }

func (c Canvas) render(trim bool) string {
	g := c.grid
	var out strings.Builder
	out.Grow(4 * len(g.cells))
	for start := 0; start < len(g.cells); start += g.w {
		if start > 0 {
			out.WriteByte('\n')
		}
		row := g.cells[start : start+g.w]
		for trim && len(row) > 0 && c.invisible(row[len(row)-1]) {
			row = row[:len(row)-1]
		}
		c.renderRow(&out, row)
	}
	return out.String()
}

func (c Canvas) invisible(at cell) bool {
	return (at.r == blank || at.r == ' ') && (!c.coloured || !at.style.showsOnBlank())
}

func (c Canvas) renderRow(out *strings.Builder, row []cell) {
	pen, reset := Plain, ""
	for _, at := range row {
		if at.r == rightHalf {
			continue
		}
		if c.coloured && at.style != pen && (pen.showsOnBlank() || !c.invisible(at)) {
			e := c.escapesOf(at.style)
			out.WriteString(reset)
			out.WriteString(e.before)
			pen, reset = at.style, e.after
		}
		switch {
		case at.r == blank:
			out.WriteByte(' ')
		case at.r <= firstCluster:
			out.WriteString(c.grid.clusters[firstCluster-at.r])
		case at.r < utf8.RuneSelf:
			out.WriteByte(byte(at.r))
		default:
			out.WriteRune(at.r)
		}
	}
	out.WriteString(reset)
}
