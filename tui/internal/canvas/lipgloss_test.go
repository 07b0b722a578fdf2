package canvas

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"
	"github.com/muesli/termenv"
)

func TestABlockHasItsSizeAndNoControlCharacter(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	for range 2000 {
		theme := NewTheme(Look{Profile: termenv.Profile(r.IntN(4)), ASCII: r.IntN(2) == 0})
		width, height := 1+r.IntN(20), 1+r.IntN(3)
		line := Line{Job(r.IntN(9)).Bold().Of(randomText(r)), Plain.Of(" "), Muted.Of(randomText(r))}
		rows := strings.Split(theme.Block(width, height, line, theme.Highlight(width, line...)), "\n")
		for _, row := range rows {
			if text := ansi.Strip(row); len(rows) != height || theme.Width(text) != width || strings.ContainsFunc(text, unsafe) {
				t.Fatalf("%v at %d×%d gives %q", line, width, height, rows)
			}
		}
	}
}
