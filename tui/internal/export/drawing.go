package export

import (
	"strconv"
	"strings"
	"unicode"

	"github.com/charmbracelet/x/ansi"
)

// A colour is six hexadecimal digits. The empty one is transparent.
type colour string

const (
	ink   colour = "1F2933"
	muted colour = "5F6B7A"
	faint colour = "DDE2E8"
	paper colour = "FFFFFF"
	band  colour = "F4F6F8"
	red   colour = "B42318"
	green colour = "1A7F43"
	blue  colour = "2F62B5"
	amber colour = "A85F00"
)

const margin = 20.0

// A drawing is measured in points from the top left. Text lies above boxes, and
// boxes above lines.
type drawing struct {
	width, height float64
	title         string
	ground, boxes []box
	lines         []line
	texts         []text
}

type point struct{ x, y float64 }

type box struct {
	x, y, w, h, radius float64
	fill, stroke       colour
	thick, dashed      bool
	tip                string // shown when the mouse rests on it
}

// A line with a fill is a polygon.
type line struct {
	points        []point
	fill, stroke  colour
	thick, dashed bool
}

type anchor uint8

const (
	left anchor = iota
	centre
	right
)

// A text stands on its baseline.
type text struct {
	x, y, size float64
	anchor     anchor
	colour     colour
	bold       bool
	words      string
}

// heading draws a title and the lines under it, and returns the height they take.
func (d *drawing) heading(title string, notes ...string) float64 {
	d.title = title
	y := margin + 14
	d.texts = append(d.texts, text{x: margin, y: y, size: 18, colour: ink, bold: true, words: title})
	d.width = max(d.width, measure(title, 18*boldness)+2*margin)
	for _, note := range notes {
		if note != "" {
			y += 18
			d.texts = append(d.texts, text{x: margin, y: y, size: 12, colour: muted, words: note})
			d.width = max(d.width, measure(note, 12)+2*margin)
		}
	}
	return y + 16
}

// boldness is how much wider bold text is.
const boldness = 1.12

// measure estimates the width of a text. The reader's font is unknown, so it
// allows for a wide one.
func measure(s string, size float64) float64 {
	ems := 0.0
	for _, r := range s {
		switch {
		case strings.ContainsRune(" .,:;'!|()/-ijlftrI·", r):
			ems += 0.37
		case strings.ContainsRune("@%mwMW…", r):
			ems++
		case r >= unicode.MaxASCII:
			ems += max(0.75, 0.52*float64(ansi.StringWidth(string(r))))
		case unicode.IsLower(r) || unicode.IsDigit(r):
			ems += 0.63
		default:
			ems += 0.73
		}
	}
	return ems * size
}

// shorten keeps both ends of a long text, since names often differ at the end.
func shorten(s string, most int) string {
	runes := []rune(s)
	if len(runes) <= most {
		return s
	}
	return string(runes[:most*2/3]) + "…" + string(runes[len(runes)-most/3+1:])
}

// printable replaces what no format can carry in a line of text.
func printable(s string) string {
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

// num writes a coordinate with two decimals at most.
func num(x float64) string {
	return strings.TrimSuffix(strings.TrimRight(strconv.FormatFloat(x, 'f', 2, 64), "0"), ".")
}
