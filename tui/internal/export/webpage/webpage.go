// Package webpage writes the explorer's screens as one web page that needs nothing else.
package webpage

import (
	"bytes"
	_ "embed"
	"fmt"
	"html/template"
	"image/color"
	"slices"
	"strings"
	"unicode"

	"github.com/charmbracelet/lipgloss"
	"github.com/charmbracelet/x/cellbuf"
)

//go:embed lesson.html
var source string

var page = template.Must(template.New("lesson").Parse(source))

// A Lesson is a search as the explorer shows it.
type Lesson struct {
	Title, About, Question string
	Screens                []Screen
	Whole                  bool // the last screen is the end of the search
	Light                  bool // the screens are coloured for a light background
}

// LastStep returns the number of the last step that the page shows.
func (l Lesson) LastStep() int {
	last := l.Screens[len(l.Screens)-1]
	if last.Answer {
		return last.Step - 1
	}
	return last.Step
}

// A Screen is a terminal's text, with its styles, after some steps.
type Screen struct {
	Step         int
	Answer       bool   // it shows the result, and counts as one step more than the search has
	Wide, Narrow string // the second is for phones
}

// A run is some cells of one style.
type run struct {
	Text  string
	Style int // an index among the page's styles
	// Cells is the width of a run that is not ASCII. Its glyphs may come from a font
	// of another width, and must not push the rest of the row aside.
	Cells int
}

// A series is all screens in one size.
type series struct {
	Class         string
	Columns, Rows int
	Shown         []screen
}

type screen struct {
	Screen
	Rows [][]run
}

type content struct {
	Lesson
	Series []series
	Styles []template.CSS
}

// HTML returns the page. The lesson must have a screen.
func (l Lesson) HTML() []byte {
	c := &content{Lesson: l, Styles: []template.CSS{""}}
	c.add("wide", func(s Screen) string { return s.Wide })
	c.add("narrow", func(s Screen) string { return s.Narrow })
	var b bytes.Buffer
	_ = page.Execute(&b, c) // a buffer takes everything
	return b.Bytes()
}

func (c *content) add(class string, text func(Screen) string) {
	all := series{Class: class}
	all.Columns, all.Rows = lipgloss.Size(text(c.Screens[0]))
	for _, s := range c.Screens {
		cells := cellbuf.NewBuffer(all.Columns, all.Rows)
		cellbuf.SetContent(cells, text(s))
		shown := screen{Screen: s}
		for _, line := range cells.Lines {
			shown.Rows = append(shown.Rows, c.runs(line))
		}
		all.Shown = append(all.Shown, shown)
	}
	c.Series = append(c.Series, all)
}

func (c *content) runs(line cellbuf.Line) []run {
	var runs []run
	for _, cell := range line {
		if cell == nil {
			cell = &cellbuf.BlankCell
		}
		if cell.Width == 0 {
			continue // the second half of a wide character
		}
		next := run{Text: cell.String(), Style: c.styleOf(cell.Style)}
		if cell.Rune > unicode.MaxASCII {
			next.Cells = cell.Width
		}
		if last := len(runs) - 1; last >= 0 && runs[last].continuesWith(next) {
			runs[last].Text += next.Text
			runs[last].Cells += next.Cells
		} else {
			runs = append(runs, next)
		}
	}
	return runs
}

func (r run) continuesWith(next run) bool {
	isRule := strings.ContainsAny(next.Text, "─━█░▒") && strings.HasPrefix(r.Text, next.Text)
	return r.Style == next.Style && (r.Cells == 0 && next.Cells == 0 || isRule)
}

func (c *content) styleOf(s cellbuf.Style) int {
	rule := css(s)
	if !slices.Contains(c.Styles, rule) {
		c.Styles = append(c.Styles, rule)
	}
	return slices.Index(c.Styles, rule)
}

// css is made of numbers and constants alone, so it needs no escaping.
func css(s cellbuf.Style) template.CSS {
	if s.Empty() {
		return ""
	}
	fore, back := cssColour(s.Fg, "var(--ink)"), cssColour(s.Bg, "var(--paper)")
	if s.Attrs&cellbuf.ReverseAttr != 0 {
		fore, back = back, fore
	}
	rule := "color:" + fore + ";background:" + back
	if s.Attrs&cellbuf.BoldAttr != 0 {
		rule += ";font-weight:bold"
	}
	if s.Attrs&cellbuf.ItalicAttr != 0 {
		rule += ";font-style:italic"
	}
	if s.Attrs&cellbuf.StrikethroughAttr != 0 {
		rule += ";text-decoration:line-through"
	} else if s.UlStyle != cellbuf.NoUnderline {
		rule += ";text-decoration:underline"
	}
	return template.CSS(rule)
}

func cssColour(c color.Color, otherwise string) string {
	if c == nil {
		return otherwise
	}
	r, g, b, _ := c.RGBA()
	return fmt.Sprintf("#%02x%02x%02x", r>>8, g>>8, b>>8)
}
