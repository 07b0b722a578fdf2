package canvas

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/charmbracelet/x/ansi"
	"github.com/muesli/termenv"
)

var awkward = []string{
	"saw", " ", "旋盤", "e\u0301", "\u0301", "👩‍🔧", "❤️", "🇫🇷", "\x1b[2J", "\x1b]0;x\a", "\r\n", "\t", "\x00",
	"\u009b31m", "\u202e", "\xff", "α ≺ β…", "Γ ∪ Δ", "\u200b", "한글",
}

func randomText(r *rand.Rand) string {
	var text strings.Builder
	for range r.IntN(8) {
		text.WriteString(awkward[r.IntN(len(awkward))])
	}
	return text.String()
}

func TestFramesFitExactlyAndCarryNoControls(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 2000 {
		theme := NewTheme(Look{Profile: termenv.Profile(r.IntN(4)), ASCII: r.IntN(2) == 0})
		c := theme.New(1+r.IntN(30), 1+r.IntN(5))
		for range 10 {
			sub := c.Sub(r.IntN(30)-5, r.IntN(6)-2, r.IntN(30), r.IntN(6))
			switch text, style := randomText(r), Job(r.IntN(20)); r.IntN(5) {
			case 0:
				sub.Paragraph(0, style.Of(text), Plain.Of(randomText(r)))
			case 1:
				sub.Set(r.IntN(9), 0, '█', style)
			case 2:
				sub.Tint(Selected)
			default:
				sub.Text(r.IntN(20)-5, 0, text, style.Badge())
			}
		}
		lines := strings.Split(c.String(), "\n")
		if len(lines) != c.H {
			t.Fatalf("%d lines, want %d", len(lines), c.H)
		}
		for _, line := range lines {
			plain := line
			if theme.Coloured() {
				plain = ansi.Strip(line)
			}
			if strings.ContainsFunc(plain, unicode.IsControl) || strings.Contains(line, "\x1b[2J") || strings.Contains(line, "\u202e") {
				t.Fatalf("a control character in %q", line)
			}
			if w := ansi.StringWidth(line); w != c.W {
				t.Fatalf("%q is %d wide, want %d", line, w, c.W)
			}
		}
	}
}

func TestRegionsClip(t *testing.T) {
	c := Monochrome().New(12, 3)
	c.Sub(1, 1, 10, 1).Sub(-1, 0, 40, 9).Text(0, 0, "旋盤 is long text", Plain)
	if want := "            \n  盤 is lon \n            "; c.String() != want {
		t.Errorf("got\n%s\nwant\n%s", c, want)
	}
}

func TestWrap(t *testing.T) {
	var got []string
	for _, line := range Monochrome().Wrap(8, Plain.Of("make "), Made.Of("a@0"), Plain.Of(". Then\n\nabcdefghij 旋盤旋盤旋")) {
		text := ""
		for _, s := range line {
			text += s.Text
		}
		got = append(got, text)
	}
	if want := []string{"make", "a@0.", "Then", "", "abcdefgh", "ij", "旋盤旋盤", "旋"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestASCII(t *testing.T) {
	theme := NewTheme(Look{Profile: termenv.Ascii, ASCII: true})
	if got, want := theme.Clean("Γ ∪ {α}, a@0–2 ≺₁ b@3… → 6 × Säge"), "Gamma + {alpha}, a@0-2 <1 b@3... -> 6 x Säge"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	if got := theme.Truncate("α and β", 7); got != "alpha ~" {
		t.Errorf("truncated to %q", got)
	}
	seen := map[rune]bool{}
	for _, glyphs := range marks {
		for _, r := range glyphs {
			if _, spelled := words[r]; seen[r] || spelled {
				t.Errorf("%c has two spellings", r)
			}
			seen[r] = true
		}
	}
}

// The formula is that of the Web Content Accessibility Guidelines.
func TestPaletteIsReadable(t *testing.T) {
	luminance := func(hex string) float64 {
		r, g, b := termenv.ConvertToRGB(termenv.RGBColor(hex)).LinearRgb()
		return 0.2126*r + 0.7152*g + 0.0722*b + 0.05
	}
	for s := Muted; s < colours; s++ {
		if s == Border || s == Surface || s == ink {
			continue
		}
		for _, back := range []Style{ink, Surface} {
			for _, light := range []bool{false, true} {
				theme := NewTheme(Look{Profile: termenv.TrueColor, Light: light})
				ratio := luminance(string(theme.Colour(s))) / luminance(string(theme.Colour(back)))
				if contrast := math.Max(ratio, 1/ratio); contrast < 4.5 {
					t.Errorf("%s on %s has contrast %.1f", theme.Colour(s), theme.Colour(back), contrast)
				}
			}
		}
	}
}

func BenchmarkFrame200x60(b *testing.B) {
	theme := NewTheme(Look{Profile: termenv.TrueColor})
	for b.Loop() {
		c := theme.New(200, 60)
		for x := 0; x < c.W; x += 50 {
			pane := c.Sub(x, 0, 50, 60)
			for y := range pane.H {
				pane.Line(0, y, Border.Of("│ ├─"), Made.Of("● make "), Job(y).Of("table.1@0–2"), Muted.Of("  5 nodes, the best is 12"))
			}
		}
		_ = c.String()
	}
}
