package canvas

import "github.com/charmbracelet/lipgloss"

// A Style is two colours of the palette and some attributes. Start from one of
// the constants or from [Job].
type Style uint32

// The palette, by meaning.
const (
	Plain   Style = iota // the terminal's own colours
	Muted                // secondary text
	Border               // lines
	Accent               // the focus, keys, the cursor
	Made                 // A
	Query                // Q
	Best                 // best decisions of U
	Failure              // dead ends, errors
	Success              // solutions
	Bound                // the bound and due dates
	Changed              // what the step changed
	Surface              // a quiet background
	ink                  // text on a strong background
	firstJob

	// Title is a heading.
	Title = bold
	// Selected is the background of the cursor's row: see [Canvas.Tint].
	Selected = Surface << backShift
)

const (
	jobColours       = 10
	colours          = firstJob + jobColours
	backShift        = 8
	foreMask   Style = 1<<backShift - 1
	backMask         = foreMask << backShift
)

const (
	bold Style = 1 << (2*backShift + iota)
	italic
	underline
	reverse
	strike
)

// Job returns the colour of a job or of any other numbered thing. They repeat.
func Job(i int) Style { return firstJob + Style(uint(i)%jobColours) }

// Bold returns the style in bold.
func (s Style) Bold() Style { return s | bold }

// Italic returns the style in italics.
func (s Style) Italic() Style { return s | italic }

// Underline returns the style underlined.
func (s Style) Underline() Style { return s | underline }

// Reverse returns the style with its colours swapped.
func (s Style) Reverse() Style { return s | reverse }

// Strike returns the style struck through.
func (s Style) Strike() Style { return s | strike }

// On returns the style on the colour of another.
func (s Style) On(back Style) Style { return s&^backMask | back&foreMask<<backShift }

// Badge returns readable text on a block of the style's colour.
func (s Style) Badge() Style {
	if s&foreMask == Plain {
		return s.Reverse()
	}
	return (s&^foreMask | ink).On(s)
}

// With returns s with the colours that o has, and the attributes of both. A
// badge keeps its background, without which it could not be read.
func (s Style) With(o Style) Style {
	if s&foreMask == ink && o&foreMask == 0 {
		o &^= backMask
	}
	for _, mask := range [...]Style{foreMask, backMask} {
		if o&mask != 0 {
			s &^= mask
		}
	}
	return s | o
}

func (s Style) showsOnBlank() bool { return s&(backMask|underline|reverse|strike) != 0 }

// palette gives each colour in 24 bits and among 256 and 16, for dark and for
// light. Text colours have a contrast of at least 4.5 on their background.
var palette = [colours]lipgloss.CompleteAdaptiveColor{
	Muted:   shades("#9aa3b2", "247", "7", "#59616e", "241", "8"),
	Border:  shades("#5f6878", "241", "8", "#8b93a0", "245", "8"),
	Accent:  shades("#6cb6ff", "75", "12", "#0a58ca", "26", "4"),
	Made:    shades("#6fdd8b", "78", "10", "#12702f", "22", "2"),
	Query:   shades("#ffb454", "215", "11", "#9a4f00", "94", "3"),
	Best:    shades("#56d8e4", "80", "14", "#00697a", "24", "6"),
	Failure: shades("#ff7b81", "210", "9", "#c0182b", "160", "1"),
	Success: shades("#6fdd8b", "78", "10", "#12702f", "22", "2"),
	Bound:   shades("#d9a0ff", "183", "13", "#7d35c4", "91", "5"),
	Changed: shades("#ffe66b", "227", "11", "#b0157a", "125", "5"),
	Surface: shades("#2c3340", "236", "0", "#e3e8f0", "254", "15"),
	ink:     shades("#10131a", "16", "0", "#ffffff", "231", "15"),

	firstJob:     shades("#74aefa", "75", "12", "#1f5fc4", "26", "4"),
	firstJob + 1: shades("#f5a25d", "215", "3", "#a84f08", "130", "3"),
	firstJob + 2: shades("#7fd28a", "114", "10", "#1f7535", "28", "2"),
	firstJob + 3: shades("#c79bf7", "141", "13", "#7a3fc0", "91", "5"),
	firstJob + 4: shades("#5fd0cf", "80", "14", "#08707a", "23", "6"),
	firstJob + 5: shades("#f58fb4", "211", "9", "#b32d68", "125", "1"),
	firstJob + 6: shades("#d6ce6a", "185", "11", "#6e6a00", "58", "8"),
	firstJob + 7: shades("#a9b8d0", "146", "7", "#4a5a78", "60", "4"),
	firstJob + 8: shades("#d2a68c", "180", "6", "#80513a", "95", "5"),
	firstJob + 9: shades("#b0e060", "149", "2", "#3f3fa8", "55", "2"),
}

func shades(dark, dark256, dark16, light, light256, light16 string) lipgloss.CompleteAdaptiveColor {
	return lipgloss.CompleteAdaptiveColor{
		Dark:  lipgloss.CompleteColor{TrueColor: dark, ANSI256: dark256, ANSI: dark16},
		Light: lipgloss.CompleteColor{TrueColor: light, ANSI256: light256, ANSI: light16},
	}
}
