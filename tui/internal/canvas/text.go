package canvas

import (
	"strings"
	"unicode/utf8"

	"github.com/charmbracelet/x/ansi"
)

// simple marks ASCII and our own glyphs: they take one cell, and join no neighbour.
// Nearly all of a frame is these, and finding clusters is slow: ansi.StringWidth and
// ansi.Truncate take three times as long on a row of the tree. Package ansi measures all else.
var simple = func() (table [0x2800]bool) {
	for r := range rune(len(table)) {
		_, ours := spellings[r]
		table[r] = r < utf8.RuneSelf || ours && ansi.StringWidth(string(r)) == 1
	}
	return table
}()

func isSimple(r rune) bool { return int(r) < len(simple) && simple[r] }

// next returns the first character of a clean text, as a reader counts them.
func next(text string) (cluster string, width int) {
	first, size := utf8.DecodeRuneInString(text)
	second, _ := utf8.DecodeRuneInString(text[size:])
	if isSimple(first) && (size == len(text) || isSimple(second)) {
		return text[:size], 1
	}
	cluster, width = ansi.FirstGraphemeCluster(text, ansi.GraphemeWidth)
	return cluster, min(width, 2)
}

// cut returns the longest start of a clean text that fits a width.
func cut(text string, room int) (head string, width int) {
	for i := 0; i < len(text); {
		cluster, w := next(text[i:])
		if width+w > room {
			return text[:i], width
		}
		i, width = i+len(cluster), width+w
	}
	return text, width
}

// Width returns the number of cells that a text takes.
func (t *Theme) Width(text string) int {
	if printableASCII(text) {
		return len(text)
	}
	text = t.Clean(text)
	_, width := cut(text, 2*len(text))
	return width
}

// Truncate cleans a text and shortens it to a width, with an ellipsis.
func (t *Theme) Truncate(text string, width int) string {
	text = t.Clean(text)
	if head, _ := cut(text, width); len(head) == len(text) || width <= 0 {
		return head
	}
	head, _ := cut(text, width-1)
	return head + string(t.glyph('…'))
}

// Pad truncates a text, or adds spaces, to exactly a width.
func (t *Theme) Pad(text string, width int) string {
	text = t.Truncate(text, width)
	return text + strings.Repeat(" ", max(0, width-t.Width(text)))
}

// Text draws a text on one row, clipped, and returns the column after it.
func (c Canvas) Text(x, y int, text string, style Style) int {
	for text = c.Clean(text); text != ""; {
		cluster, width := next(text)
		text = text[len(cluster):]
		r, size := utf8.DecodeRuneInString(cluster)
		if size < len(cluster) {
			r = firstCluster - rune(len(c.grid.clusters))
			c.grid.clusters = append(c.grid.clusters, cluster)
		}
		switch {
		case width == 1:
			c.put(x, y, r, style)
		case width == 2 && c.clip.Contains(c.x+x, c.y+y) && c.clip.Contains(c.x+x+1, c.y+y):
			c.put(x+1, y, ' ', style)
			c.put(x, y, r, style)
			c.grid.cells[(c.y+y)*c.grid.w+c.x+x+1].r = rightHalf
		case width == 2:
			c.Fill(x, y, 2, 1, ' ', style)
		}
		x += width
	}
	return x
}

// Fit is [Canvas.Text] with an ellipsis where the text passes the right edge.
func (c Canvas) Fit(x, y int, text string, style Style) int {
	return c.Text(x, y, c.Truncate(text, c.W-x), style)
}

// Right draws a text that ends at the right edge, and returns its first column.
func (c Canvas) Right(y int, text string, style Style) int {
	text = c.Truncate(text, c.W)
	x := c.W - c.Width(text)
	c.Text(x, y, text, style)
	return x
}
