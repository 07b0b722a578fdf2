package canvas

import "strings"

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

// Wrap breaks spans into lines of at most a width: at line breaks, at spaces,
// and inside a word only if it is wider than a line.
func (t *Theme) Wrap(width int, spans ...Span) []Line {
	w := wrapper{width: max(width, 1)}
	for _, s := range spans {
		for i, text := range strings.Split(s.Text, "\n") {
			if i > 0 {
				w.endWord()
				w.endLine()
			}
			for j, part := range strings.Split(text, " ") {
				if j > 0 {
					w.endWord()
					w.gap = append(w.gap, Span{" ", s.Style})
				}
				if part != "" {
					w.word = append(w.word, Span{t.Clean(part), s.Style})
					w.wordWidth += t.Width(part)
				}
			}
		}
	}
	w.endWord()
	if len(w.line) > 0 {
		w.endLine()
	}
	return w.lines
}

// A wrapper holds back a word, which may have several styles, and the spaces
// before it until it knows whether they fit.
type wrapper struct {
	lines                  []Line
	line, gap, word        Line
	width, used, wordWidth int
}

func (w *wrapper) endLine() {
	w.lines = append(w.lines, w.line)
	w.line = nil
	w.gap = w.gap[:0]
	w.used = 0
}

func (w *wrapper) endWord() {
	if len(w.word) == 0 {
		return
	}
	if w.used+len(w.gap)+w.wordWidth > w.width {
		w.gap = w.gap[:0]
		if w.used > 0 {
			w.endLine()
		}
	}
	for _, s := range append(w.gap, w.word...) {
		w.add(s)
	}
	w.gap = w.gap[:0]
	w.word = w.word[:0]
	w.wordWidth = 0
}

func (w *wrapper) add(s Span) {
	for s.Text != "" {
		head, width := cut(s.Text, w.width-w.used)
		if head == "" && w.used > 0 {
			w.endLine()
			continue
		}
		if head == "" {
			head, width = next(s.Text)
		}
		if last := len(w.line) - 1; last >= 0 && w.line[last].Style == s.Style {
			w.line[last].Text += head
		} else {
			w.line = append(w.line, Span{head, s.Style})
		}
		s.Text, w.used = s.Text[len(head):], w.used+width
	}
}
