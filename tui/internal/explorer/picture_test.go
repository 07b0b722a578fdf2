package explorer

import (
	"bytes"
	"encoding/xml"
	"flag"
	"fmt"
	"html"
	"image/color"
	"strings"
	"testing"
	"unicode/utf8"

	uv "github.com/charmbracelet/ultraviolet"
	"github.com/charmbracelet/x/vt"
	"github.com/muesli/termenv"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/atomicfile"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/session"
	"github.com/pbsviz/pbsviz/tui/internal/testenv"
)

var writePicture = flag.Bool("picture", false, "write docs/explorer.svg")

// TestPicture steps through a puzzle and turns the frame into the README's picture:
//
//	go test ./tui/internal/explorer -run TestPicture -picture
func TestPicture(t *testing.T) {
	const width, height = 130, 34
	u := open(t, width, height, "factory")
	u.theme = canvas.NewTheme(canvas.Look{Profile: termenv.TrueColor})
	for !worthShowing(u.press("right").snapshot) {
		if u.snapshot.Done {
			t.Fatal("no step has all that the picture should show")
		}
	}
	screen := vt.NewEmulator(width, height)
	if _, err := screen.WriteString(strings.ReplaceAll(u.View(), "\n", "\r\n")); err != nil {
		t.Fatal(err)
	}
	svg := photograph(screen)
	if err := xml.Unmarshal(svg, new(struct{})); err != nil || !bytes.Contains(svg, []byte(">factory<")) {
		t.Fatalf("%v in %s", err, svg)
	}
	if *writePicture {
		if err := atomicfile.Write(testenv.Source("../../../docs/explorer.svg"), svg); err != nil {
			t.Fatal(err)
		}
	}
}

// worthShowing asks for a tree with solutions and dead ends, and a rule at work on a query.
func worthShowing(sc *session.Snapshot) bool {
	return sc.Stats.Solutions > 2 && sc.Stats.Backtracks > 4 && len(sc.State.A) > 12 && sc.Step.Rule == engine.P8
}

// The size of a cell, the margin, and the colours of the terminal.
const (
	cellW, cellH, frameMargin = 8.0, 18.0, 12.0
	terminalInk, terminalBack = "#d8dee9", "#14171f"
)

// photograph draws a terminal as SVG. Lines and blocks become shapes, and each word
// is pinned to its cells, so that the grid holds whatever font the reader has.
func photograph(screen *vt.Emulator) []byte {
	var backs, shapes, words strings.Builder
	for y := range screen.Height() {
		for x := 0; x < screen.Width(); {
			cell, n := screen.CellAt(x, y), 1
			text := cell.Content
			for ; x+n < screen.Width() && joins(cell, screen.CellAt(x+n, y)); n++ {
				text += screen.CellAt(x+n, y).Content
			}
			ink, back := hexOf(cell.Style.Fg, terminalInk), hexOf(cell.Style.Bg, terminalBack)
			if cell.Style.Attrs&uv.AttrReverse != 0 {
				ink, back = back, ink
			}
			left := float64(x) * cellW
			top := float64(y) * cellH
			w := float64(n) * cellW
			if back != terminalBack {
				fmt.Fprintf(&backs, `<rect x="%g" y="%g" width="%g" height="%g" fill="%s"/>`, left, top, w, cellH, back)
			}
			first, _ := utf8.DecodeRuneInString(text)
			if shape := shapeOf(first, left, top, w, ink); shape != "" {
				shapes.WriteString(shape)
			} else if strings.TrimSpace(text) != "" {
				words.WriteString(wordOf(text, cell.Style, left, top, w, ink))
			}
			x += n
		}
		words.WriteByte('\n')
	}
	return fmt.Appendf(nil, `<svg xmlns="http://www.w3.org/2000/svg" width="%[1]g" height="%[2]g" viewBox="0 0 %[1]g %[2]g" role="img">
<title>The pbsviz explorer: the search tree, the schedule, the sets A, Q and U, and the reason for a step</title>
<rect width="100%%" height="100%%" rx="8" fill="%[3]s"/>
<g transform="translate(%[4]g %[4]g)">
<g shape-rendering="crispEdges">%[5]s</g>
<g fill="none">%[6]s</g>
<g font-family="Menlo, 'DejaVu Sans Mono', Consolas, 'Liberation Mono', monospace" font-size="13.3">
%[7]s</g>
</g>
</svg>
`, float64(screen.Width())*cellW+2*frameMargin, float64(screen.Height())*cellH+2*frameMargin, terminalBack, frameMargin, &backs, &shapes, &words)
}

// joins reports whether two cells can be drawn in one go.
func joins(a, b *uv.Cell) bool {
	letter := func(c *uv.Cell) bool { return len(c.Content) == 1 && c.Content != " " }
	return a.Style.Equal(&b.Style) && (letter(a) && letter(b) || a.Content == b.Content && strings.ContainsAny(a.Content, " ─━╌┄▁▂▃▄▅▆▇█░▒▓"))
}

func hexOf(c color.Color, otherwise string) string {
	if c == nil {
		return otherwise
	}
	r, g, b, _ := c.RGBA()
	return fmt.Sprintf("#%02x%02x%02x", r>>8, g>>8, b>>8)
}

func wordOf(text string, style uv.Style, left, top, w float64, ink string) string {
	x, more := left+w/2, ` text-anchor="middle"`
	if len(text) > 1 && text[0] < utf8.RuneSelf {
		x, more = left, fmt.Sprintf(` textLength="%g"`, w)
	}
	if style.Attrs&uv.AttrBold != 0 {
		more += ` font-weight="bold"`
	}
	if style.Attrs&uv.AttrItalic != 0 {
		more += ` font-style="italic"`
	}
	if style.Attrs&uv.AttrStrikethrough != 0 {
		more += ` text-decoration="line-through"`
	} else if style.Underline != uv.UnderlineNone {
		more += ` text-decoration="underline"`
	}
	return fmt.Sprintf(`<text x="%g" y="%g" fill="%s"%s>%s</text>`, x, top+13.5, ink, more, html.EscapeString(text))
}

// shapeOf draws a block or a line that is w wide. It returns "" for other glyphs.
func shapeOf(r rune, left, top, w float64, ink string) string {
	block := func(x, y, w, h, opacity float64) string {
		return fmt.Sprintf(`<rect x="%g" y="%g" width="%g" height="%g" fill="%s" opacity="%g" shape-rendering="crispEdges"/>`, x, y, w, h, ink, opacity)
	}
	switch {
	case '▁' <= r && r <= '█':
		h := cellH * float64(r-'▀') / 8
		return block(left, top+cellH-h, w, h, 1)
	case '▉' <= r && r <= '▏':
		return block(left, top, w*float64('▐'-r)/8, cellH, 1)
	case r == '▐':
		return block(left+w/2, top, w/2, cellH, 1)
	case '░' <= r && r <= '▓':
		return block(left, top, w, cellH, float64(r-'▐')/4)
	}
	// Each letter of a line's course is a point of its cell: left, right, up, down, centre.
	course := map[rune]string{
		'─': "MlLr", '━': "MlLr", '╌': "MlLr", '┄': "MlLr", '╶': "McLr", '│': "MuLd", '┃': "MuLd", '┊': "MuLd",
		'├': "MuLdMcLr", '┴': "MlLrMcLu", '┬': "MlLrMcLd", '┹': "MlLrMcLu", '┺': "MlLrMcLu", '┏': "MrLcLd", '┓': "MlLcLd", '┗': "MrLcLu", '┛': "MlLcLu",
		'╭': "MrQc d", '╮': "MlQc d", '╰': "MrQc u", '╯': "MlQc u",
	}[r]
	if course == "" {
		return ""
	}
	at := func(x, y float64) string { return fmt.Sprintf("%g,%g", left+w*x, top+cellH*y) }
	course = strings.NewReplacer("l", at(0, .5), "r", at(1, .5), "u", at(.5, 0), "d", at(.5, 1), "c", at(.5, .5)).Replace(course)
	more := ""
	if strings.ContainsRune("━┃┏┓┗┛┹┺", r) {
		more = ` stroke-width="2"`
	} else if strings.ContainsRune("╌┄┊", r) {
		more = ` stroke-dasharray="2 2.5"`
	}
	return fmt.Sprintf(`<path d="%s" stroke="%s"%s/>`, course, ink, more)
}
