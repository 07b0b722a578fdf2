// Package drawing is a picture made of shapes and text, which can be written as SVG
// or TikZ. Whatever is in a text stays text in both.
package drawing

import (
	"strconv"
	"strings"

	"github.com/pbsviz/pbsviz/tui/internal/lists"
)

// A Colour is six hexadecimal digits. The empty one is transparent.
type Colour string

// The colours of lines and text, and the pale ones that fill shapes.
const (
	Ink   Colour = "1F2933"
	Muted Colour = "5F6B7A"
	Faint Colour = "DDE2E8"
	Red   Colour = "B42318"
	Green Colour = "1A7F43"
	Blue  Colour = "2F62B5"
	Amber Colour = "A85F00"

	Paper     Colour = "FFFFFF"
	PaleGrey  Colour = "F4F6F8"
	PaleRed   Colour = "FDEBE9"
	PaleGreen Colour = "DFF5E5"
	PaleBlue  Colour = "EEF3FB"
	PaleAmber Colour = "FFF1DB"
)

// A Drawing is measured in points from the top left. Later shapes cover earlier
// ones, and text covers all.
type Drawing struct {
	Width, Height float64
	Title         string
	Shapes        []Shape
	Texts         []Text
}

// A Point is a place in a drawing.
type Point struct{ X, Y float64 }

// Paint says how a shape looks.
type Paint struct {
	Fill, Stroke  Colour
	Thick, Dashed bool
	Tip           string // shown when the mouse rests on the shape
}

// A Shape is a box between two corners, or else a line through its points. A line
// with a fill is a polygon.
type Shape struct {
	Paint
	Points []Point
	Box    bool
	Radius float64 // of the corners of a box
}

// An Anchor is the place in a text that stands on its point.
type Anchor uint8

// The anchors.
const (
	Left Anchor = iota
	Centre
	Right
)

// A Font says how a text looks.
type Font struct {
	Size   float64
	Colour Colour
	Bold   bool
}

// A Text is one line. Its point is halfway up its letters.
type Text struct {
	Font
	Point
	Anchor Anchor
	Words  string
}

func (t Text) baseline() float64 { return t.Y + 0.35*t.Size }

// Box adds a rectangle.
func (d *Drawing) Box(x, y, width, height, radius float64, paint Paint) {
	d.Shapes = append(d.Shapes, Shape{paint, []Point{{x, y}, {x + width, y + height}}, true, radius})
}

// Dot adds a circle.
func (d *Drawing) Dot(x, y, radius float64, paint Paint) {
	d.Box(x-radius, y-radius, 2*radius, 2*radius, radius, paint)
}

// Path adds a line or polygon through points, given as x, y, x, y and so on.
func (d *Drawing) Path(paint Paint, coordinates ...float64) {
	points := make([]Point, len(coordinates)/2)
	for i := range points {
		points[i] = Point{coordinates[2*i], coordinates[2*i+1]}
	}
	d.Shapes = append(d.Shapes, Shape{Paint: paint, Points: points})
}

// Write adds a line of text.
func (d *Drawing) Write(x, y float64, anchor Anchor, font Font, words string) {
	if words != "" {
		d.Texts = append(d.Texts, Text{font, Point{x, y}, anchor, words})
	}
}

// Place adds another drawing with its top left corner at x, y, and grows to hold it.
func (d *Drawing) Place(part *Drawing, x, y float64) {
	for _, shape := range part.Shapes {
		shape.Points = lists.Map(shape.Points, func(p Point) Point { return Point{p.X + x, p.Y + y} })
		d.Shapes = append(d.Shapes, shape)
	}
	for _, text := range part.Texts {
		d.Write(text.X+x, text.Y+y, text.Anchor, text.Font, text.Words)
	}
	d.Width = max(d.Width, x+part.Width)
	d.Height = max(d.Height, y+part.Height)
}

// Enlarge scales the drawing, all but the width of its lines.
func (d *Drawing) Enlarge(factor float64) *Drawing {
	for i, shape := range d.Shapes {
		d.Shapes[i].Radius *= factor
		for j, p := range shape.Points {
			shape.Points[j] = Point{p.X * factor, p.Y * factor}
		}
	}
	for i, t := range d.Texts {
		d.Texts[i].Point = Point{t.X * factor, t.Y * factor}
		d.Texts[i].Size *= factor
	}
	d.Width *= factor
	d.Height *= factor
	return d
}

// Zoom is the factor by which words must grow to be read when the whole of a wide
// drawing is in view.
func (d *Drawing) Zoom() float64 { return max(1, d.Width/1200) }

// Stack puts drawings below one another. Empty ones take no room.
func Stack(gap float64, parts ...*Drawing) *Drawing {
	d := &Drawing{}
	y := 0.0
	for _, part := range parts {
		if part.Height > 0 {
			d.Place(part, 0, y)
			y = d.Height + gap
		}
	}
	return d
}

// Flow puts drawings side by side, and starts a new row where a width is reached.
func Flow(width, gap float64, parts ...*Drawing) *Drawing {
	d := &Drawing{}
	var at Point
	for _, part := range parts {
		if at.X > 0 && at.X+part.Width > width {
			at = Point{0, d.Height}
		}
		d.Place(part, at.X, at.Y)
		at.X += part.Width + gap
	}
	return d
}

// longestSide is well below the limits of TeX's lengths, of a page of PDF, and of
// the bitmaps of programs that render SVG.
const longestSide = 8000.0

// scale is what brings a drawing within longestSide.
func (d *Drawing) scale() float64 { return min(1, longestSide/max(d.Width, d.Height)) }

func (p Paint) strokeWidth() float64 {
	if p.Thick {
		return 2.2
	}
	return 0.9
}

// num writes a coordinate with two decimals at most.
func num(x float64) string {
	return strings.TrimSuffix(strings.TrimRight(strconv.FormatFloat(x, 'f', 2, 64), "0"), ".")
}
