package explorer

import (
	"bytes"
	"encoding/xml"
	"flag"
	"fmt"
	"html"
	"image/color"
	"slices"
	"strings"
	"testing"
	"unicode"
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

// TestPicture steps through a puzzle and turns some frames into the README's moving picture:
//
//	go test ./tui/internal/explorer -run TestPicture -picture
func TestPicture(t *testing.T) {
	const width, height, length = 130, 33, 10
	u := open(t, width, height, "factory")
	u.theme = canvas.NewTheme(canvas.Look{Profile: termenv.TrueColor})
	var frames []string
	var steps []*session.Snapshot
	for len(steps) < length || !worthShowing(steps[len(steps)-length:]) {
		if u.press("right").snapshot.Done {
			t.Fatal("no steps have all that the picture should show")
		}
		frames, steps = append(frames, u.View()), append(steps, u.snapshot)
	}
	var screens []*vt.Emulator
	for _, frame := range frames[len(frames)-length:] {
		screen := vt.NewEmulator(width, height)
		_, err := screen.WriteString(strings.ReplaceAll(frame, "\n", "\r\n"))
		if err != nil {
			t.Fatal(err)
		}
		screens = append(screens, screen)
	}
	svg := animate(screens)
	err := xml.Unmarshal(svg, new(struct{}))
	if err != nil || !bytes.Contains(svg, []byte(">refuted<")) || !bytes.Contains(svg, []byte(">backtrack:<")) {
		t.Fatalf("%v in %s", err, svg)
	}
	if *writePicture {
		if err := atomicfile.Write(testenv.Source("../../../docs/explorer.svg"), svg); err != nil {
			t.Fatal(err)
		}
	}
}

// worthShowing asks for a tree with several solutions, and for a backtrack and then a refutation.
func worthShowing(steps []*session.Snapshot) bool {
	first := func(rule engine.Rule) int {
		return slices.IndexFunc(steps, func(sc *session.Snapshot) bool { return sc.Step.Rule == rule })
	}
	return steps[0].Stats.Solutions > 3 && first(engine.Backtrack) > 0 && first(engine.P2) > first(engine.Backtrack) && first(engine.P2) < len(steps)-3
}

// The size of a cell, the margin, and the colours of the terminal.
const (
	cellW, cellH, frameMargin = 8.0, 18.0, 12.0
	terminalInk, terminalBack = "#d8dee9", "#14171f"
)

// animate shows some screens in turn, as SVG. Each distinct row is written once. The first
// screen is what a reader gets who has no animations, or wants none.
func animate(screens []*vt.Emulator) []byte {
	const seconds = 2.5 // for each
	var rows []string
	var defs, frames strings.Builder
	for i, screen := range screens {
		hidden := ""
		if i > 0 {
			hidden = ` visibility="hidden"`
		}
		fmt.Fprintf(&frames, `<g class="frame"%s style="animation-delay:%gs">`, hidden, float64(i-len(screens))*seconds)
		for y := range screen.Height() {
			row := rowOf(screen, y)
			id := slices.Index(rows, row)
			if id < 0 {
				id, rows = len(rows), append(rows, row)
				fmt.Fprintf(&defs, "<g id=\"r%d\">%s</g>\n", id, row)
			}
			fmt.Fprintf(&frames, `<use href="#r%d" y="%g"/>`, id, float64(y)*cellH)
		}
		frames.WriteString("</g>\n")
	}
	width, height := float64(screens[0].Width())*cellW+2*frameMargin, float64(screens[0].Height())*cellH+2*frameMargin
	return fmt.Appendf(nil, `<svg xmlns="http://www.w3.org/2000/svg" width="%[1]g" height="%[2]g" viewBox="0 0 %[1]g %[2]g" role="img">
<title>Some steps in the pbsviz explorer: the schedule, the search tree, the sets A, Q and U, and the reason for each step</title>
<style>
path { fill: none }
rect { shape-rendering: crispEdges }
@keyframes turn { 0%% { visibility: visible } %[7]g%%, 100%% { visibility: hidden } }
@media (prefers-reduced-motion: no-preference) { .frame { animation: turn %[8]gs step-end infinite } }
</style>
<defs>
%[5]s</defs>
<rect width="100%%" height="100%%" rx="8" fill="%[3]s"/>
<g transform="translate(%[4]g %[4]g)" font-family="Menlo, 'DejaVu Sans Mono', Consolas, 'Liberation Mono', monospace" font-size="13.3">
%[6]s</g>
</svg>
`, width, height, terminalBack, frameMargin, &defs, &frames, 100/float64(len(screens)), seconds*float64(len(screens)))
}

// rowOf draws a row of a terminal. Lines and blocks become shapes, and each word is pinned
// to its cells, so that the grid holds whatever font the reader has.
func rowOf(screen *vt.Emulator, y int) string {
	var backs, fronts strings.Builder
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
		left, w := float64(x)*cellW, float64(n)*cellW
		if back != terminalBack {
			fmt.Fprintf(&backs, `<rect x="%g" width="%g" height="%g" fill="%s"/>`, left, w, cellH, back)
		}
		first, _ := utf8.DecodeRuneInString(text)
		if shape := shapeOf(first, left, w, ink); shape != "" {
			fronts.WriteString(shape)
		} else if strings.TrimSpace(text) != "" {
			fronts.WriteString(wordOf(text, cell.Style, left, w, ink))
		}
		x += n
	}
	return backs.String() + fronts.String()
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

func wordOf(text string, style uv.Style, left, w float64, ink string) string {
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
	return fmt.Sprintf(`<text x="%g" y="13.5" fill="%s"%s>%s</text>`, x, ink, more, html.EscapeString(text))
}

// shapeOf draws a block or a line that is w wide. It returns "" for other glyphs.
func shapeOf(r rune, left, w float64, ink string) string {
	block := func(x, y, w, h, opacity float64) string {
		return fmt.Sprintf(`<rect x="%g" y="%g" width="%g" height="%g" fill="%s" opacity="%g"/>`, x, y, w, h, ink, opacity)
	}
	switch {
	case '▁' <= r && r <= '█':
		h := cellH * float64(r-'▀') / 8
		return block(left, cellH-h, w, h, 1)
	case '▉' <= r && r <= '▏':
		return block(left, 0, w*float64('▐'-r)/8, cellH, 1)
	case r == '▐':
		return block(left+w/2, 0, w/2, cellH, 1)
	case '░' <= r && r <= '▓':
		return block(left, 0, w, cellH, float64(r-'▐')/4)
	}
	at := func(x, y float64) string { return fmt.Sprintf("%g,%g", left+w*x, cellH*y) }
	ends := map[rune]string{'l': at(0, .5), 'r': at(1, .5), 'u': at(.5, 0), 'd': at(.5, 1)}
	if arms := rounded[r]; arms != "" {
		return fmt.Sprintf(`<path d="M%sQ%s %s" stroke="%s"/>`, ends[rune(arms[0])], at(.5, .5), ends[rune(arms[1])], ink)
	}
	var light, heavy string
	for _, arm := range straight[r] {
		course := "M" + at(.5, .5) + "L" + ends[unicode.ToLower(arm)]
		if unicode.IsUpper(arm) {
			heavy += course
		} else {
			light += course
		}
	}
	var shape, dashes string
	if strings.ContainsRune("╌┄┊", r) {
		dashes = ` stroke-dasharray="2 2.5"`
	}
	if light != "" {
		shape = fmt.Sprintf(`<path d="%s" stroke="%s"%s/>`, light, ink, dashes)
	}
	if heavy != "" {
		shape += fmt.Sprintf(`<path d="%s" stroke="%s" stroke-width="2" stroke-linecap="square"/>`, heavy, ink)
	}
	return shape
}

// The arms of lines: up, down, left and right. A capital is a heavy one.
var (
	rounded  = map[rune]string{'╭': "rd", '╮': "ld", '╰': "ru", '╯': "lu"}
	straight = map[rune]string{
		'─': "lr", '━': "LR", '╌': "lr", '┄': "lr", '│': "ud", '┃': "UD", '┊': "ud",
		'├': "udr", '┞': "Udr", '┠': "UDr", '┡': "UdR", '┬': "ldr", '┭': "Ldr", '┱': "LDr", '┯': "LdR", '┎': "Dr", '┍': "dR",
	}
)
