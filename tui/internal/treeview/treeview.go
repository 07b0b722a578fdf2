// Package treeview draws a search tree on a canvas: top-down around the cursor, as the
// shape of the whole, or as an outline. Each costs what the canvas holds, whatever the
// size of the tree.
package treeview

import (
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

// pruned is the warning on a node in which the audit has found a fault.
const pruned = "wrongly pruned"

// A Target is where a node was drawn.
type Target struct {
	Area canvas.Rect
	ID   engine.NodeID
}

// NodeAt returns the nearest node within a few cells, since one glyph is hard to hit.
func NodeAt(targets []Target, x, y int) engine.NodeID {
	id, least := engine.NoNode, 4
	for _, target := range targets {
		a := target.Area
		distance := max(a.X-x, x-(a.X+a.W-1), 0) + 3*max(a.Y-y, y-a.Y)
		if distance < least {
			id, least = target.ID, distance
		}
	}
	return id
}

// glyph tells what a node is. A triangle stands for a subtree that is not drawn.
func glyph(row *session.Row, hidden bool) canvas.Span {
	switch {
	case hidden && row.Summary.Solutions > 0:
		return canvas.Success.Of("△")
	case hidden && row.Closed:
		return canvas.Failure.Of("▲")
	case hidden:
		return canvas.Accent.Of("△")
	case row.Open:
		return canvas.Muted.Of("○")
	case row.Solved():
		return canvas.Success.Of("◆")
	case row.Failed():
		return canvas.Failure.Of("✗")
	case row.End == 0:
		return canvas.Accent.Of("◉")
	default:
		return canvas.Accent.Of("●")
	}
}

// Legend explains those glyphs that a drawing has: all of them, then fewer and fewer.
func Legend(drawing string) []canvas.Line {
	var line canvas.Line
	var lines []canvas.Line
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
		{canvas.Success.Of("◆"), canvas.Muted.Of(" solution")},
		{canvas.Failure.Of("✗"), canvas.Muted.Of(" dead end")},
		{canvas.Muted.Of("○"), canvas.Muted.Of(" open")},
		{canvas.Failure.Of("▲"), canvas.Muted.Of(" failed subtree")},
		{canvas.Accent.Of("△"), canvas.Muted.Of(" subtree")},
		{canvas.Accent.Of("◉"), canvas.Muted.Of(" under way")},
		{canvas.Accent.Of("●"), canvas.Muted.Of(" choice")},
	}
}

// marks returns what the user has done to a node.
func marks(row *session.Row) canvas.Line {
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
	return line
}

func branchVerb(effect engine.Effect) canvas.Span {
	if effect != engine.Make {
		return canvas.Query.Of(words.Verb(effect))
	}
	return canvas.Made.Of(words.Verb(effect))
}

// end returns the value of a solution, or the rule of a dead end.
func (w Words) end(row *session.Row) canvas.Span {
	switch {
	case row.Solved() && w.Optimizes():
		return canvas.Success.Bold().Of(w.Value(row.Value))
	case row.Failed():
		return canvas.Failure.Of(words.Rule(row.End))
	default:
		return canvas.Span{}
	}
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
