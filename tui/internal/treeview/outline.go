package treeview

import (
	"strings"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/rules"
	"github.com/pbsviz/pbsviz/tui/internal/session"
	"github.com/pbsviz/pbsviz/tui/internal/words"
)

// narrowTree is the width below which the rules of dead ends are abbreviated.
const narrowTree = 32

var briefRules = strings.NewReplacer("bound", "bnd", "dominance", "dom")

// An indent gives each depth its column. Only the levels around the cursor get a
// column of their own, so that no chain pushes its names off the edge.
type indent struct {
	from, to int // the depths at the left and the right limit
	unit     int // cells a level
}

func newIndent(rows []session.Row, room int) indent {
	in, cursor := indent{from: rows[0].Depth, unit: 2}, 0
	for _, row := range rows {
		in.from, in.to = min(in.from, row.Depth), max(in.to, row.Depth)
		if row.Cursor {
			cursor = row.Depth
		}
	}
	in.from = max(in.from-1, 0)
	if 2*(in.to-in.from) > room {
		in.unit = 1
	}
	if in.to-in.from > room {
		in.from = max(in.from, min(cursor+room/2, in.to)-room)
		in.to = in.from + room
	}
	return in
}

// lines returns what stands left of a node's glyph. goesOn says for each depth
// above the row's whether its line continues downwards.
func (in indent) lines(row session.Row, goesOn []bool) string {
	switch {
	case row.Depth == 0:
		return ""
	case row.Depth <= in.from:
		return "┊"
	}
	var b strings.Builder
	for depth := in.from + 1; depth < min(row.Depth, in.to); depth++ {
		line := " "
		if goesOn[depth] {
			line = "│"
		}
		b.WriteString(line + strings.Repeat(" ", in.unit-1))
	}
	switch {
	case row.Depth > in.to:
		b.WriteString("┊")
	case row.Last:
		b.WriteString("╰")
	default:
		b.WriteString("├")
	}
	return b.String() + strings.Repeat("─", in.unit-1)
}

// Outline draws a window on the tree, a node a row, and returns where they are.
func (w Words) Outline(c canvas.Canvas, window session.Window) (targets []Target) {
	rows := window.Rows[:min(len(window.Rows), c.H)]
	if len(rows) == 0 {
		return nil
	}
	names, longest := make([]string, len(rows)), 0
	for y, row := range rows {
		if row.ID != engine.Root {
			names[y] = w.Name(row.Decision.Span())
			longest = max(longest, c.Width(names[y]))
		}
	}
	const gutter = 1
	tailRoom := max(4, (c.W-18)/3)
	in := newIndent(rows, max(3, c.W-gutter-len("o put off ")-longest-tailRoom))
	goesOn := append([]bool(nil), window.Lines...)
	for y, row := range rows {
		targets = append(targets, Target{canvas.Rect{Y: y, W: c.W, H: 1}, row.ID})
		goesOn = append(goesOn[:row.Depth], !row.Last)
		x := c.Text(gutter, y, in.lines(row, goesOn), canvas.Border)
		tails := w.tails(row)
		if c.W < narrowTree && row.Failed() {
			tails = tails[len(tails)-1:] // the same on every row
		}
		if row.Pruned {
			tails = []canvas.Line{{canvas.Failure.Badge().Of("⚠ " + pruned)}, {canvas.Failure.Badge().Of("⚠")}}
		}
		drawNode(c.Sub(x, y, c.W-x, 1), row, names[y], tails)
		switch {
		case row.Cursor:
			c.Set(0, y, '▶', canvas.Accent)
			c.Row(y).Tint(canvas.Selected)
		case row.Live:
			c.Set(0, y, '◉', canvas.Accent)
		case y == 0 && window.MoreAbove:
			c.Set(0, y, '↑', canvas.Muted)
		case y == len(rows)-1 && window.MoreBelow:
			c.Set(0, y, '↓', canvas.Muted)
		}
	}
	return targets
}

// drawNode draws a node with the longest of its tails that fits.
func drawNode(c canvas.Canvas, row session.Row, name string, tails []canvas.Line) {
	verb, brief := branchVerb(row.Effect), "A "
	switch {
	case row.ID == engine.Root:
		verb, brief = canvas.Plain.Of("root"), "root"
	case row.Effect == engine.Postpone:
		brief = "Q "
	case row.Effect == engine.LeaveOut:
		brief = "not "
	}
	nameStyle := canvas.Plain
	switch {
	case row.Open:
		verb.Style, nameStyle = canvas.Muted, canvas.Muted
	case row.OnPath:
		nameStyle = canvas.Plain.Bold()
	}
	if row.ID != engine.Root {
		verb.Text += " "
	}
	symbol := glyph(&row, row.Folded)
	symbol.Text += " "
	label := append(canvas.Line{symbol, verb, nameStyle.Of(name)}, marks(&row)...)
	tail := tails[len(tails)-1]
	for _, t := range tails {
		if c.LineWidth(label...)+1+c.LineWidth(t...) <= c.W {
			tail = t
			break
		}
	}
	room := c.W
	if width := c.LineWidth(tail...); width > 0 {
		c.Line(c.W-width, 0, tail...)
		room -= width + 1
	}
	if c.LineWidth(label...) > room {
		label[1].Text = brief
		label[2].Text = FitName(c.Theme, name, room-c.LineWidth(label...)+c.Width(name))
	}
	c.Sub(0, 0, room, 1).Line(0, 0, label...)
}

// tails returns what may stand at the right of a row, the longest first.
func (w Words) tails(row session.Row) []canvas.Line {
	if row.Folded {
		size, found := canvas.Muted.Of(words.Short(row.Summary.Nodes)), w.found(row.Summary)
		return []canvas.Line{{size, canvas.Muted.Of(" nodes"), found}, {size, found}}
	}
	end := w.end(&row)
	brief := end.Style.Of(briefRules.Replace(end.Text))
	within := rules.Fired(row.Own, engine.P7, engine.P8, engine.P11)
	if within != "" && end.Text != "" {
		within += " "
	}
	return []canvas.Line{{canvas.Muted.Of(within), end}, {end}, {brief}}
}
