package canvas

import (
	"strings"

	"github.com/charmbracelet/lipgloss"
)

// Style returns the Lip Gloss style for one of the palette's.
func (t *Theme) Style(s Style) lipgloss.Style {
	style := t.renderer.NewStyle()
	if !t.coloured || s == Plain {
		return style
	}
	if s&foreMask != 0 {
		style = style.Foreground(t.Colour(s))
	}
	if s&backMask != 0 {
		style = style.Background(t.Colour(s >> backShift))
	}
	return style.Bold(s&bold != 0).Italic(s&italic != 0).Underline(s&underline != 0).
		Reverse(s&reverse != 0).Strikethrough(s&strike != 0)
}

// escapes are what Lip Gloss puts around a text in some style.
type escapes struct{ before, after string }

// escapesOf asks Lip Gloss once for each style. A frame has hundreds of spans, and
// rendering each would measure it several times.
func (t *Theme) escapesOf(s Style) escapes {
	if known, ok := t.escapes.Load(s); ok {
		return known.(escapes)
	}
	var e escapes
	e.before, e.after, _ = strings.Cut(t.Style(s).Render("x"), "x")
	t.escapes.Store(s, e)
	return e
}

// Render styles spans as one row of exactly a width. A longer one ends in an ellipsis.
func (t *Theme) Render(width int, spans ...Span) string {
	parts := make([]string, 0, 3*len(spans)+1)
	for _, s := range t.Cut(width, spans...) {
		width -= t.Width(s.Text)
		e := t.escapesOf(s.Style)
		parts = append(parts, e.before, s.Text, e.after)
	}
	return strings.Join(append(parts, Spaces(width).Text), "")
}

// Cut cleans spans and shortens them to a width, with an ellipsis.
func (t *Theme) Cut(width int, spans ...Span) Line {
	var line Line
	fits := t.LineWidth(spans...) <= width
	for _, s := range spans {
		s.Text = t.Clean(s.Text)
		if !fits && t.Width(s.Text) >= width {
			return append(line, s.Style.Of(t.Truncate(s.Text+"  ", width)))
		}
		width -= t.Width(s.Text)
		if s.Text != "" {
			line = append(line, s)
		}
	}
	return line
}

// Block renders lines as a text of exactly a size. If some do not fit, its last row
// ends in an ellipsis.
func (t *Theme) Block(width, height int, lines ...Line) string {
	rows := make([]string, max(height, 0))
	for y := range rows {
		var line Line
		if y < len(lines) {
			line = lines[y]
		}
		if y == height-1 && len(lines) > height {
			line = append(line[:len(line):len(line)], Muted.Of(" …"))
		}
		rows[y] = t.Render(width, line...)
	}
	return strings.Join(rows, "\n")
}

// Highlight returns a line on the background of the cursor's row, filled to a width.
func (t *Theme) Highlight(width int, spans ...Span) Line {
	line := t.Cut(width, spans...)
	line = append(line, Spaces(width-t.LineWidth(line...)))
	for i := range line {
		line[i].Style = line[i].Style.With(Selected)
	}
	return line
}

// Spaces returns a gap of some cells.
func Spaces(n int) Span { return Plain.Of(strings.Repeat(" ", max(n, 0))) }

// Widest returns the first of some lines that fits a width, or else the last.
func (t *Theme) Widest(width int, lines ...Line) Line {
	for _, line := range lines {
		if t.LineWidth(line...) <= width {
			return line
		}
	}
	return lines[len(lines)-1]
}
