package ui

import (
	"fmt"
	"slices"

	"github.com/charmbracelet/bubbles/viewport"
	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/tui/internal/canvas"
)

// readingWidth is the longest line of prose that is still easy to read.
const readingWidth = 100

// A Page is a screen of text that scrolls.
type Page struct {
	Base
	Title string
	Text  canvas.Line
	// Content, if not nil, lays out the page for a width, in place of Text.
	Content func(width int) string
	Keys    []Action // besides scrolling

	viewport viewport.Model
	theme    *canvas.Theme // in which the viewport has the text
}

// ShowPage pushes a page of text.
func ShowPage(h Host, title string, text canvas.Line, keys ...Action) {
	h.Push(&Page{Base: Base{Host: h}, Title: title, Text: text, Keys: keys})
}

// layOut fills the viewport, unless it has the text at that width already.
func (p *Page) layOut(frame int) {
	t, width := p.Theme(), TextWidth(frame)
	if p.theme == t && p.viewport.Width == width {
		return
	}
	p.theme, p.viewport.Width = t, width
	if p.Content != nil {
		p.viewport.SetContent(p.Content(width))
		return
	}
	lines := t.Wrap(min(width, readingWidth), p.Text...)
	p.viewport.SetContent(t.Block(width, len(lines), lines...))
}

// Wish asks for the whole text.
func (p *Page) Wish(width int) Wish {
	p.layOut(width)
	return Rows(p.viewport.TotalLineCount()).Boxed()
}

// Place sizes the viewport.
func (p *Page) Place(r Room) {
	p.Room = r
	p.viewport.Height = r.Inside().H
	p.layOut(r.W)
	p.scroll(0)
}

func (p *Page) scroll(rows int) { p.viewport.SetYOffset(p.viewport.YOffset + rows) }

func (p *Page) scrolls() bool { return p.viewport.TotalLineCount() > p.viewport.Height }

// Actions returns the page's own keys, and those that scroll it.
func (p *Page) Actions() []Action {
	hint := ""
	if p.scrolls() {
		hint = "scroll"
	}
	return slices.Concat(p.Keys, Scrolling(hint, p.scroll), []Action{Key("enter", "", p.Pop)})
}

// Point scrolls.
func (p *Page) Point(at tea.MouseMsg) { p.scroll(3 * Wheel(at)) }

// View says on the border how much is left to read.
func (p *Page) View() string {
	var caption canvas.Line
	if below := p.viewport.TotalLineCount() - p.viewport.YOffset - p.viewport.Height; below > 0 {
		caption = canvas.Line{canvas.Muted.Of(fmt.Sprintf("↓ %d more", below))}
	}
	return Box(p.Theme(), p.Room, p.Title, Margin(p.viewport.View()), caption)
}

// Confirm asks a question that y answers by calling yes, and n or esc by nothing.
func Confirm(h Host, title, question, verb string, yes func(), more ...Action) Pane {
	keys := []Action{Key("y Y", verb, Closing(h, yes)), Key("n N esc", "no", h.Pop), Key("enter", "", func() {})}
	page := &Page{Base: Base{Host: h}, Title: title, Text: Plain(question), Keys: append(keys, more...)}
	h.Push(page)
	return page
}

// Closing returns a function that closes the screen on top and then calls another.
func Closing(h Host, then func()) func() {
	return func() {
		h.Pop()
		then()
	}
}
