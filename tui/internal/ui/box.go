package ui

import (
	"slices"
	"strings"

	"github.com/charmbracelet/lipgloss"

	"github.com/pbsviz/pbsviz/tui/internal/canvas"
)

// Cursor marks the selected row of any list, also where there is no colour.
const Cursor = "▶"

// Inside returns the room within a border.
func (r Room) Inside() Room { return Room{max(r.W-2, 0), max(r.H-2, 0), r.Focused} }

// Boxed returns the wish for some content with a border around it.
func (w Wish) Boxed() Wish { return Wish{w.Width + 2, w.Least + 2, w.Need + 2, w.Most + 2} }

// Box puts a border around a content of the size of [Room.Inside]. The first caption
// that fits goes on its foot. A focused border is heavy, so that it shows without colour.
func Box(t *canvas.Theme, r Room, title, content string, captions ...canvas.Line) string {
	if r.W < 4 || r.H < 3 {
		return t.Block(r.W, r.H)
	}
	border := lipgloss.RoundedBorder()
	colour := canvas.Border
	heading := canvas.Title
	if r.Focused {
		border = lipgloss.ThickBorder()
		colour, heading = canvas.Accent, canvas.Accent.Bold()
	}
	rule := func(cells int) string { return strings.Repeat(border.Top, max(cells, 0)) }

	title = " " + t.Truncate(title, r.W-4) + " "
	top := t.Render(r.W, colour.Of(border.TopLeft), heading.Of(title), colour.Of(rule(r.W-2-t.Width(title))+border.TopRight))

	caption := t.Widest(r.W-4, append(captions, nil)...)
	if len(caption) > 0 {
		caption = append(append(canvas.Line{canvas.Spaces(1)}, caption...), canvas.Spaces(1))
	}
	foot := append(canvas.Line{colour.Of(border.BottomLeft + rule(r.W-2-t.LineWidth(caption...)))}, caption...)
	foot = append(foot, colour.Of(border.BottomRight))

	return Stack(top, flank(content, t.Render(1, colour.Of(border.Left))), t.Render(r.W, foot...))
}

// flank puts a text on both sides of each row. Every block has an exact size, so
// nothing needs measuring, which is what takes Lip Gloss its time.
func flank(block, side string) string {
	return side + strings.ReplaceAll(block, "\n", side+"\n"+side) + side
}

// TextBox is [Box] for lines of text, with a margin on both sides.
func TextBox(t *canvas.Theme, r Room, title string, lines []canvas.Line, captions ...canvas.Line) string {
	return Box(t, r, title, Margin(t.Block(TextWidth(r.W), r.H-2, lines...)), captions...)
}

// TextWidth returns the room for text in a [TextBox] of a width.
func TextWidth(width int) int { return max(width-4, 1) }

// Margin adds a column on both sides of a block.
func Margin(block string) string { return flank(block, " ") }

// Stack sets blocks of one width under one another. Empty ones take no row.
func Stack(blocks ...string) string {
	return strings.Join(slices.DeleteFunc(blocks, func(block string) bool { return block == "" }), "\n")
}

// Ends sets one line at the left of a row and another at its right.
func Ends(t *canvas.Theme, width int, left, right canvas.Line) canvas.Line {
	right = t.Cut(width, right...)
	left = t.Cut(max(width-t.LineWidth(right...)-1, 0), left...)
	gap := canvas.Spaces(width - t.LineWidth(left...) - t.LineWidth(right...))
	return append(append(left, gap), right...)
}
