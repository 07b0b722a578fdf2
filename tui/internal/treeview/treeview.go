// Package treeview draws a search tree on a canvas: wide, as in a textbook; dense, with a
// row for each level; or as the shape of the whole. Each costs what an excerpt holds,
// whatever the size of the tree.
package treeview

import (
	"strconv"
	"strings"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/session"
	"github.com/pbsviz/pbsviz/tui/internal/words"
)

// Words say how the decisions and values of a tree are written.
type Words struct {
	Name words.Namer
	session.Terms
	// Labels, if not nil, writes each node and the branch into it, for the drawing of a
	// tree that is not that of PBS.
	Labels func(*session.Row) (node, branch canvas.Line)
}

// A node is a row of an excerpt with its children there.
type node struct {
	*session.Row
	children []*node
	x        int // in the wide drawing, from its parent
}

// link turns the rows of an excerpt into a tree, and returns its root.
func link(e session.Excerpt) *node {
	nodes := make([]node, len(e.Rows))
	var path []*node
	for i := range nodes {
		n := &nodes[i]
		n.Row = &e.Rows[i]
		path = append(path[:n.Depth], n)
		if n.Depth > 0 {
			parent := path[n.Depth-1]
			parent.children = append(parent.children, n)
		}
	}
	return &nodes[0]
}

// namesBranches reports whether each branch of a node has a decision of its own.
// Otherwise the first makes the node's decision, and the second does not.
func (w Words) namesBranches(n *node) bool { return n.End == engine.P10 || w.Labels != nil }

// A Target is where a node was drawn.
type Target struct {
	Area canvas.Rect
	ID   engine.NodeID
}

// Near is how many cells a click may miss a node by, since one glyph is hard to hit.
const Near = 3

// NodeAt returns the nearest node within some cells.
func NodeAt(targets []Target, x, y, within int) engine.NodeID {
	id, least := engine.NoNode, within+1
	for _, target := range targets {
		a := target.Area
		distance := max(a.X-x, x-(a.X+a.W-1), 0) + 3*max(a.Y-y, y-a.Y)
		if distance < least {
			id, least = target.ID, distance
		}
	}
	return id
}

// glyph tells what a leaf of the drawing is. A triangle stands for a subtree that is not drawn.
func glyph(row *session.Row) canvas.Span {
	switch {
	case row.Hidden && row.Summary.Solutions > 0:
		return canvas.Success.Of("△")
	case row.Hidden && row.Closed:
		return canvas.Failure.Of("▲")
	case row.Hidden:
		return canvas.Accent.Of("△")
	case row.Open:
		return canvas.Muted.Of("○")
	case row.Solved():
		return canvas.Success.Of("◆")
	case row.SideProof:
		return canvas.Bound.Of("⊗")
	case row.Failed():
		return canvas.Failure.Of("✗")
	default:
		return canvas.Accent.Of("◉")
	}
}

// Legend continues a line with those glyphs that a drawing has: all of them, then fewer
// and fewer.
func Legend(drawing string, line canvas.Line) []canvas.Line {
	lines := []canvas.Line{line}
	for _, entry := range Glyphs() {
		if !strings.Contains(drawing, entry[0].Text) {
			continue
		}
		if len(line) > 0 {
			line = append(line, canvas.Spaces(2))
		}
		line = append(line, entry...)
		lines = append([]canvas.Line{line[:len(line):len(line)]}, lines...)
	}
	return lines
}

// Glyphs lists the glyphs of a tree, each with its meaning.
func Glyphs() []canvas.Line {
	return []canvas.Line{
		{canvas.Bound.Of("⊗"), canvas.Muted.Of(" by a side search's proof")},
		{canvas.Success.Of("◆"), canvas.Muted.Of(" solution")},
		{canvas.Failure.Of("✗"), canvas.Muted.Of(" dead end")},
		{canvas.Muted.Of("○"), canvas.Muted.Of(" open")},
		{canvas.Failure.Of("▲"), canvas.Muted.Of(" failed subtree")},
		{canvas.Accent.Of("△"), canvas.Muted.Of(" subtree")},
		{canvas.Accent.Of("◉"), canvas.Muted.Of(" under way")},
	}
}

// marks returns what the user, the audit and a comparison have to say of a node.
func marks(row *session.Row, terse bool) canvas.Line {
	var line canvas.Line
	if row.ByHand {
		line = append(line, canvas.Accent.Of("✎"))
	}
	if row.Bookmark {
		line = append(line, canvas.Changed.Of("⚑"))
	}
	if row.Needless {
		line = append(line, canvas.Query.Bold().Of("?"))
	}
	switch {
	case row.Pruned && terse:
		line = append(line, canvas.Failure.Badge().Of("⚠"))
	case row.Pruned:
		line = append(line, canvas.Spaces(1), canvas.Failure.Badge().Of("⚠ wrongly pruned"))
	case row.SparedBy != "" && terse:
		line = append(line, canvas.Changed.Bold().Of("⊘"))
	case row.SparedBy != "":
		line = append(line, canvas.Changed.Bold().Of(" ⊘ "+row.SparedBy))
	case row.ForcedBy != "" && !terse:
		line = append(line, canvas.Muted.Of(" = "+row.ForcedBy))
	}
	return line
}

func branchVerb(effect engine.Effect) canvas.Span {
	if effect != engine.Make {
		return canvas.Query.Of(words.Verb(effect))
	}
	return canvas.Made.Of(words.Verb(effect))
}

// leaf writes a node that has no children in the drawing.
func (w Words) leaf(row *session.Row) canvas.Line {
	switch {
	case w.Labels != nil:
		line, _ := w.Labels(row)
		return line
	case row.Hidden:
		return canvas.Line{glyph(row), canvas.Muted.Of(" " + words.Short(row.Summary.Nodes)), w.found(row.Summary)}
	case row.Solved() && w.Optimizes():
		return canvas.Line{glyph(row), canvas.Success.Bold().Of(" " + w.Value(row.Value))}
	case row.Number > 0:
		return canvas.Line{glyph(row), canvas.Success.Bold().Of(strconv.Itoa(row.Number))}
	default:
		return canvas.Line{glyph(row)}
	}
}

// cause says why a node is a dead end. For any other its text is empty.
func cause(row *session.Row) canvas.Span {
	switch {
	case row.SideProof:
		return canvas.Bound.Of("side proof")
	case row.Failed():
		return canvas.Failure.Of(words.Rule(row.End))
	default:
		return canvas.Span{}
	}
}

// name writes the decision of the branch into a node, in bold if the path passes the choice.
func (w Words) name(t *canvas.Theme, parent, child *node, width int) canvas.Span {
	style := canvas.Plain
	if parent.OnPath {
		style = canvas.Title
	}
	return style.Of(FitName(t, w.Name(child.Decision.Span()), width))
}

// drawLine fills an area with the light one of two glyphs, or on the cursor's path with the heavy one.
func drawLine(c canvas.Canvas, at canvas.Rect, glyphs string, onPath bool) {
	glyph, style := []rune(glyphs)[0], canvas.Border
	if onPath {
		glyph, style = []rune(glyphs)[1], canvas.Accent
	}
	c.Fill(at.X, at.Y, at.W, at.H, glyph, style)
}

// cursorMark stands left of the node in view.
const cursorMark = '▶'

func drawCursor(c canvas.Canvas, at canvas.Rect) {
	c.Set(at.X-1, at.Y, cursorMark, canvas.Accent.Bold())
	c.Sub(at.X-1, at.Y, at.W+1, 1).Tint(canvas.Selected)
}

// found returns the best solution of a subtree, or how many it has.
func (w Words) found(sum engine.Summary) canvas.Span {
	switch {
	case sum.Solutions == 0:
		return canvas.Span{}
	case w.Optimizes():
		return canvas.Success.Bold().Of(" ◆" + w.Value(sum.Best))
	default:
		return canvas.Success.Bold().Of(" ◆×" + words.Short(sum.Solutions))
	}
}

// FitName shortens a decision's name to a width. A start time is never cut: it would
// read as another one.
func FitName(theme *canvas.Theme, name string, width int) string {
	const leastHead = 4
	at := strings.LastIndex(name, "@")
	if at < 0 || theme.Width(name) <= width {
		return theme.Truncate(name, width)
	}
	if room := width - theme.Width(name[at:]); room >= leastHead {
		return theme.Truncate(name[:at], room) + name[at:]
	}
	return theme.Truncate(name[:at], width)
}
