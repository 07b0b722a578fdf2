package panes

import (
	"fmt"
	"strings"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/session"
)

// narrowTree is the width below which the rules of dead ends are abbreviated.
const narrowTree = 32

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

// Tree draws the window on the tree, a node a row. Remark, which may be nil, adds
// a warning to a node.
func Tree(c canvas.Canvas, s *session.Snapshot, remark func(engine.NodeID) string) {
	rows := s.Window.Rows[:min(len(s.Window.Rows), c.H)]
	if len(rows) == 0 {
		return
	}
	names, longest := make([]string, len(rows)), 0
	for y, row := range rows {
		if row.ID != engine.Root {
			names[y] = s.Name(row.Decision.Span())
			longest = max(longest, c.Width(names[y]))
		}
	}
	const gutter = 1
	tailRoom := max(4, (c.W-18)/3)
	in := newIndent(rows, max(3, c.W-gutter-len("o refute ")-longest-tailRoom))
	goesOn := append([]bool(nil), s.Window.Lines...)
	for y, row := range rows {
		goesOn = append(goesOn[:row.Depth], !row.Last)
		x := c.Text(gutter, y, in.lines(row, goesOn), canvas.Border)
		tails := tails(c.Theme, s, row)
		if c.W < narrowTree && row.Failed() {
			tails = tails[len(tails)-1:] // the same on every row
		}
		if remark != nil {
			if text := remark(row.ID); text != "" {
				tails = []canvas.Line{{canvas.Failure.Badge().Of("⚠ " + text)}, {canvas.Failure.Badge().Of("⚠")}}
			}
		}
		drawNode(c.Sub(x, y, c.W-x, 1), row, names[y], tails)
		switch {
		case row.Cursor:
			c.Set(0, y, Cursor, canvas.Accent)
			c.Row(y).Tint(canvas.Selected)
		case row.Live:
			c.Set(0, y, '◉', canvas.Accent)
		case y == 0 && s.Window.MoreAbove:
			c.Set(0, y, '↑', canvas.Muted)
		case y == len(rows)-1 && s.Window.MoreBelow:
			c.Set(0, y, '↓', canvas.Muted)
		}
	}
}

// drawNode draws a node with the longest of its tails that fits.
func drawNode(c canvas.Canvas, row session.Row, name string, tails []canvas.Line) {
	verb, brief, style := "make ", "A ", canvas.Made
	switch {
	case row.ID == engine.Root:
		verb, brief, style = "root", "root", canvas.Plain
	case row.Effect == engine.Postpone:
		verb, brief, style = "refute ", "Q ", canvas.Query
	}
	nameStyle := canvas.Plain
	switch {
	case row.Open:
		style, nameStyle = canvas.Muted, canvas.Muted
	case row.OnPath:
		nameStyle = canvas.Plain.Bold()
	}
	label := canvas.Line{glyph(row), style.Of(verb), nameStyle.Of(name)}
	if row.ByHand {
		label = append(label, canvas.Accent.Of("✱"))
	}
	if row.Bookmark {
		label = append(label, canvas.Changed.Of("⚑"))
	}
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
		label[2].Text = fitName(c.Theme, name, room-c.LineWidth(label...)+c.Width(name))
	}
	c.Sub(0, 0, room, 1).Line(0, 0, label...)
}

func glyph(row session.Row) canvas.Span {
	switch {
	case row.Folded && row.Summary.Solutions > 0:
		return canvas.Success.Of("⊕ ")
	case row.Folded && row.Closed:
		return canvas.Failure.Of("⊕ ")
	case row.Folded:
		return canvas.Accent.Of("⊕ ")
	case row.Open:
		return canvas.Muted.Of("○ ")
	case row.End == engine.P1:
		return canvas.Success.Of("◆ ")
	case row.Failed():
		return canvas.Failure.Of("✗ ")
	case row.End == 0:
		return canvas.Accent.Of("◉ ")
	default:
		return canvas.Accent.Of("● ")
	}
}

// pruning lists the rules that say most about a subtree or a node.
var pruning = []engine.Rule{
	engine.P4, engine.P6, engine.P7, engine.P8, engine.P9, engine.P10, engine.P11, engine.Bound, engine.Dominance,
}

// tails returns what may stand at the right of a row, the longest first.
func tails(theme *canvas.Theme, s *session.Snapshot, row session.Row) []canvas.Line {
	if row.Folded {
		return foldTails(theme, s, row.Summary)
	}
	var end, brief canvas.Span
	switch {
	case row.End == engine.P1 && s.Index != nil:
		end = canvas.Success.Bold().Of(fmt.Sprint(row.Value))
		brief = end
	case row.End == engine.P1:
		end = canvas.Success.Bold().Of("P1")
		brief = end
	case row.Failed():
		end = canvas.Failure.Of(row.End.String())
		brief = canvas.Failure.Of(strings.NewReplacer("bound", "bnd", "dominance", "dom").Replace(end.Text))
	case row.End == engine.P10:
		end = canvas.Accent.Of("P10")
	}
	within := Fired(theme, row.Own, engine.P7, engine.P8, engine.P11)
	if within != "" && end.Text != "" {
		within += " "
	}
	return []canvas.Line{{canvas.Muted.Of(within), end}, {end}, {brief}}
}

func foldTails(theme *canvas.Theme, s *session.Snapshot, sum engine.Summary) []canvas.Line {
	var best canvas.Span
	switch {
	case sum.Solutions > 0 && s.Index != nil:
		best = canvas.Success.Bold().Of(fmt.Sprintf(" ◆%d", sum.Best))
	case sum.Solutions > 0:
		best = canvas.Success.Bold().Of(" ◆×" + Short(sum.Solutions))
	}
	size := canvas.Plain.Of(Short(sum.Nodes) + " nodes")
	var tails []canvas.Line
	for counts := strings.Fields(Fired(theme, sum.Stats, pruning...)); len(counts) > 0; counts = counts[:len(counts)-1] {
		tails = append(tails, canvas.Line{canvas.Muted.Of(strings.Join(counts, " ") + "  "), size, best})
	}
	return append(tails, canvas.Line{size, best}, canvas.Line{canvas.Plain.Of("(" + Short(sum.Nodes) + ")"), best})
}

// TreeLegend explains the glyphs of the tree.
func TreeLegend() canvas.Line {
	return canvas.Line{
		canvas.Accent.Of("●"), canvas.Muted.Of(" choice  "), canvas.Muted.Of("○ open  "),
		canvas.Failure.Of("✗"), canvas.Muted.Of(" dead end  "), canvas.Success.Of("◆"), canvas.Muted.Of(" solution"),
	}
}
