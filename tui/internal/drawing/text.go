package drawing

import (
	"strings"
	"unicode"

	"github.com/charmbracelet/x/ansi"
)

// The fonts of most text. They can be read on a slide that a drawing of 700 points fills.
var (
	Body    = Font{Size: 14, Colour: Ink}
	Remark  = Font{Size: 13, Colour: Muted}
	Heading = Font{Size: 14, Colour: Ink, Bold: true}
)

// In returns the font in another colour.
func (f Font) In(colour Colour) Font {
	f.Colour = colour
	return f
}

// Leading is the distance from one line to the next.
func (f Font) Leading() float64 { return 1.35 * f.Size }

// Measure estimates the width of a text. The reader's font is unknown, so it
// allows for a wide one.
func (f Font) Measure(s string) float64 {
	ems := 0.0
	for _, r := range s {
		switch {
		case strings.ContainsRune(" .,:;'!|()/-ijlftrI·", r):
			ems += 0.35
		case strings.ContainsRune("@%mwMW…", r):
			ems++
		case r >= unicode.MaxASCII:
			ems += max(0.75, 0.52*float64(ansi.StringWidth(string(r))))
		case unicode.IsLower(r) || unicode.IsDigit(r):
			ems += 0.62
		default:
			ems += 0.73
		}
	}
	if f.Bold {
		ems *= 1.13
	}
	return ems * f.Size
}

// Wrap breaks a text into lines of at most a width, between words if it can.
func (f Font) Wrap(text string, width float64) []string {
	var lines []string
	line := ""
	for _, word := range strings.Fields(text) {
		if line != "" && f.Measure(line+" "+word) <= width {
			line += " " + word
			continue
		}
		if line != "" {
			lines = append(lines, line)
		}
		line = ""
		for _, r := range word {
			if line != "" && f.Measure(line+string(r)) > width {
				lines = append(lines, line)
				line = ""
			}
			line += string(r)
		}
	}
	if line != "" {
		lines = append(lines, line)
	}
	return lines
}

// Paragraph draws a text, wrapped to a width.
func (f Font) Paragraph(text string, width float64) *Drawing {
	d := &Drawing{}
	for _, line := range f.Wrap(text, width) {
		d.Write(0, d.Height+f.Leading()/2, Left, f, line)
		d.Width = max(d.Width, f.Measure(line))
		d.Height += f.Leading()
	}
	return d
}

// Entry draws a label, and beside it some texts that are wrapped to a width.
func Entry(label string, colour Colour, width float64, texts ...string) *Drawing {
	const indent = 120
	d := Heading.In(colour).Paragraph(label, indent-4)
	y := 0.0
	for _, text := range texts {
		paragraph := Body.Paragraph(text, width-indent)
		d.Place(paragraph, indent, y)
		y += paragraph.Height
	}
	return d
}

// Legend draws an entry of a key: a symbol 16 points square, and its meaning.
func Legend(meaning string, symbol func(d *Drawing)) *Drawing {
	d := &Drawing{Width: 22 + Remark.Measure(meaning), Height: 20}
	symbol(d)
	d.Write(22, 8, Left, Remark, meaning)
	return d
}

// Page puts a title, a caption and a margin round some parts.
func Page(title, caption string, parts ...*Drawing) *Drawing {
	const leastWidth = 520
	body := Stack(14, parts...)
	zoom := body.Zoom()
	margin := 20 * zoom
	width := max(body.Width/zoom, leastWidth)
	heading := Stack(0, Font{Size: 20, Colour: Ink, Bold: true}.Paragraph(title, width), Remark.Paragraph(caption, width))
	page := &Drawing{Title: title}
	page.Place(Stack(12*zoom, heading.Enlarge(zoom), body), margin, margin)
	page.Width += margin
	page.Height += margin
	return page
}

// Shorten keeps both ends of a long text, since names often differ at the end.
func Shorten(s string, most int) string {
	runes := []rune(s)
	if len(runes) <= most {
		return s
	}
	return string(runes[:most*2/3]) + "…" + string(runes[len(runes)-most/3+1:])
}

// Printable replaces what no format can carry in a line of text.
func Printable(s string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r):
			return ' '
		case unicode.IsControl(r) || r == 0xFFFE || r == 0xFFFF:
			return unicode.ReplacementChar
		}
		return r
	}, s)
}
