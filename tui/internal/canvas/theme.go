package canvas

import (
	"io"
	"sync"

	"github.com/charmbracelet/lipgloss"
	"github.com/muesli/termenv"
)

// A Look says how frames are to be drawn. Lip Gloss finds the profile of an
// output, with NO_COLOR taken into account: see [lipgloss.ColorProfile].
type Look struct {
	Profile termenv.Profile // termenv.Ascii gives no escape sequence at all
	Light   bool            // the background is light
	ASCII   bool            // our own glyphs are transliterated
}

// A Theme is a look made ready for drawing. It is safe for concurrent use.
type Theme struct {
	look     Look
	coloured bool
	escapes  sync.Map // by Style
	renderer *lipgloss.Renderer
}

// NewTheme returns the theme of a look. It asks the terminal nothing.
func NewTheme(look Look) *Theme {
	t := &Theme{look: look, coloured: look.Profile != termenv.Ascii, renderer: lipgloss.NewRenderer(io.Discard)}
	t.renderer.SetColorProfile(look.Profile)
	t.renderer.SetHasDarkBackground(!look.Light)
	return t
}

// Monochrome returns the theme of plain text.
func Monochrome() *Theme { return NewTheme(Look{Profile: termenv.Ascii}) }

// Look returns the theme's look.
func (t *Theme) Look() Look { return t.look }

// Coloured reports whether styles show at all.
func (t *Theme) Coloured() bool { return t.coloured }

// Colour returns a style's text colour under the theme's look.
func (t *Theme) Colour(s Style) lipgloss.Color {
	shade := palette[s&foreMask].Dark
	if t.look.Light {
		shade = palette[s&foreMask].Light
	}
	switch t.look.Profile {
	case termenv.TrueColor:
		return lipgloss.Color(shade.TrueColor)
	case termenv.ANSI256:
		return lipgloss.Color(shade.ANSI256)
	case termenv.ANSI:
		return lipgloss.Color(shade.ANSI)
	default:
		return ""
	}
}
