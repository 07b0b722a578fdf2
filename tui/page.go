package tui

import (
	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/tui/internal/canvas"
)

// A page is a screen of text that scrolls.
type page struct {
	title string
	text  []canvas.Span
	// lines, if not nil, lays out the content for a width, in place of text.
	lines func(theme *canvas.Theme, width int) []canvas.Line
	width int      // wanted; 0 is a comfortable one
	keys  []action // besides scrolling
	first int
}

const readingWidth = 92

func (p *page) draw(m *model, c canvas.Canvas) {
	width := dialogWidth(c, max(p.width, readingWidth))
	lines := c.Wrap(width, p.text...)
	if p.lines != nil {
		lines = p.lines(m.theme, width)
	}
	inside := dialog(c, p.title, width, len(lines))
	p.first = canvas.Follow(p.first, -1, inside.H, len(lines))
	for y, line := range lines[p.first:min(p.first+inside.H, len(lines))] {
		inside.Line(0, y, line...)
	}
	b := inside.Bounds()
	c.Sub(b.X, b.Y, b.W+1, b.H).Scrollbar(p.first, len(lines))
}

func (p *page) actions() []action {
	scroll := scrolling("scroll", func(rows int) { p.first = max(0, p.first+rows) })
	return append(append(p.keys[:len(p.keys):len(p.keys)], scroll...), also("enter", (*model).pop))
}

func (p *page) point(_ *model, at tea.MouseMsg) { p.first = max(0, p.first+3*wheel(at)) }

// confirm asks a question that y answers by calling yes, and n or esc by nothing.
func (m *model) confirm(title, question, verb string, yes func()) {
	m.push(&confirmation{title, question, verb, yes})
}

type confirmation struct {
	title, question, verb string
	yes                   func()
}

func (q *confirmation) draw(_ *model, c canvas.Canvas) {
	lines := c.Wrap(dialogWidth(c, readingWidth), canvas.Plain.Of(q.question))
	dialog(c, q.title, readingWidth, len(lines)).Lines(lines)
}

func (q *confirmation) actions() []action {
	return []action{
		bind("y Y", "y", q.verb, func(m *model) { m.pop(); q.yes() }),
		bind("n N esc", "n", "no", (*model).pop),
	}
}
