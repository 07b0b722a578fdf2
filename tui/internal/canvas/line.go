package canvas

import (
	"strings"

	"github.com/charmbracelet/x/ansi"
)

// A Span is a text in one style.
type Span struct {
	Text  string
	Style Style
}

// Of returns a text in the style.
func (s Style) Of(text string) Span { return Span{text, s} }

// A Line is spans side by side.
type Line []Span

// LineWidth returns the number of cells that spans take.
func (t *Theme) LineWidth(spans ...Span) int {
	width := 0
	for _, s := range spans {
		width += t.Width(s.Text)
	}
	return width
}

// Line draws spans on one row, with an ellipsis where they pass the right edge,
// and returns the column after them.
func (c Canvas) Line(x, y int, spans ...Span) int {
	for _, s := range spans {
		x = c.Text(x, y, s.Text, s.Style)
		if x > c.W {
			c.Set(c.W-1, y, '…', s.Style)
			return c.W
		}
	}
	return x
}

// Lines draws lines from the top left. If some do not fit, the last row ends in
// an ellipsis.
func (c Canvas) Lines(lines []Line) {
	for y, line := range lines[:min(len(lines), c.H)] {
		if x := c.Line(0, y, line...); y == c.H-1 && len(lines) > c.H {
			c.Set(min(x, c.W-1), y, '…', Muted)
		}
	}
}

// Paragraph draws spans wrapped to the region from row y, and returns the row
// after them, which may be below the region.
func (c Canvas) Paragraph(y int, spans ...Span) int {
	lines := c.Wrap(c.W, spans...)
	c.Sub(0, y, c.W, c.H-y).Lines(lines)
	return y + len(lines)
}

// unbreakable hides two things from [ansi.Wrap]: hyphens, at which it would split --fast and the
// user's names, and a blank that starts a line, after which it lets a long word overflow.
var unbreakable = strings.NewReplacer("-", "_", "\n ", "\n_")

// Wrap breaks spans into lines of at most a width: at line breaks, at spaces,
// and inside a word only if it is wider than a line.
func (t *Theme) Wrap(width int, spans ...Span) []Line {
	rest := make(Line, len(spans))
	var whole strings.Builder
	for i, s := range spans {
		rows := strings.Split(s.Text, "\n")
		for j, row := range rows {
			rows[j] = t.Clean(row)
		}
		rest[i] = s.Style.Of(strings.Join(rows, "\n"))
		whole.WriteString(rest[i].Text)
	}
	text := unbreakable.Replace("\n" + strings.TrimRight(whole.String(), " "))[1:]
	var lines []Line
	for row := range strings.Lines(ansi.Wrap(text, max(width, 1), "")) {
		row = strings.TrimRight(row, " \n")
		gap := max(0, strings.Index(text, row))
		rest.take(gap)
		lines = append(lines, rest.take(len(row)))
		text = text[gap+len(row):]
	}
	return lines
}

// take removes the first n bytes of a line, and returns them in their styles.
func (l *Line) take(n int) Line {
	var head Line
	for n > 0 {
		s := &(*l)[0]
		part := s.Text[:min(n, len(s.Text))]
		switch last := len(head) - 1; {
		case part == "":
			*l = (*l)[1:]
		case last >= 0 && head[last].Style == s.Style:
			head[last].Text += part
		default:
			head = append(head, s.Style.Of(part))
		}
		s.Text, n = s.Text[len(part):], n-len(part)
	}
	return head
}
