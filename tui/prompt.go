package tui

import (
	"github.com/charmbracelet/bubbles/textinput"
	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/tui/internal/canvas"
)

// A field is a line of text being typed. Bubbles edits it, and the canvas draws it.
type field struct{ textinput.Model }

func newField(value string) field {
	f := field{textinput.New()}
	f.KeyMap.Paste.SetEnabled(false) // the terminal pastes; we run no clipboard program
	f.SetValue(value)
	f.Focus()
	return f
}

// edit applies a key, unless it is one that a screen acts on.
func (f *field) edit(k tea.KeyMsg) (taken bool) {
	switch k.Type {
	case tea.KeyEnter, tea.KeyEsc, tea.KeyUp, tea.KeyDown, tea.KeyPgUp, tea.KeyPgDown, tea.KeyTab:
		return false
	}
	f.Model, _ = f.Update(k)
	return true
}

func (f *field) draw(c canvas.Canvas) {
	text := []rune(f.Value())
	before, after := string(text[:f.Position()]), string(text[f.Position():])
	x := c.Text(min(0, c.W-c.Width(before)-2), 0, before, canvas.Plain)
	c.Set(x, 0, '▏', canvas.Accent.Bold())
	c.Text(x+1, 0, after, canvas.Plain)
}

// A prompt is a screen that asks for a line of text.
type prompt struct {
	title, question string
	field           field
	// accept is called with the prompt closed. An error opens it again.
	accept func(text string) error
	err    error
}

// prompt asks for a line of text, starting from a value.
func (m *model) prompt(title, question, value string, accept func(string) error) {
	m.push(&prompt{title: title, question: question, field: newField(value), accept: accept})
}

func (p *prompt) draw(_ *model, c canvas.Canvas) {
	text := []canvas.Span{canvas.Plain.Of(p.question)}
	if p.err != nil {
		text = append(text, canvas.Failure.Of("\n"+p.err.Error()))
	}
	lines := c.Wrap(dialogWidth(c, readingWidth), text...)
	inside := dialog(c, p.title, readingWidth, len(lines)+1)
	inside.Sub(0, 0, inside.W, inside.H-1).Lines(lines)
	inside.Set(0, inside.H-1, '›', canvas.Accent)
	p.field.draw(inside.Sub(2, inside.H-1, inside.W-2, 1))
}

func (p *prompt) typed(_ *model, k tea.KeyMsg) bool { return p.field.edit(k) }

func (p *prompt) actions() []action {
	return []action{bind("enter", "enter", "accept", func(m *model) {
		m.pop()
		if p.err = p.accept(p.field.Value()); p.err != nil {
			m.push(p)
		}
	})}
}
