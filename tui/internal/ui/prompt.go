package ui

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/charmbracelet/bubbles/textinput"
	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/tui/internal/atomicfile"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
)

// A field is a line of text being typed.
type field struct{ textinput.Model }

func newField(value string) *field {
	f := &field{textinput.New()}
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

// line has a glyph for the cursor, since the input's own needs colour to be seen.
func (f *field) line(t *canvas.Theme, width int) canvas.Line {
	text := []rune(f.Value())
	before, after := text[max(f.Position()-width, 0):f.Position()], text[f.Position():]
	for len(before) > 0 && t.Width(string(before)) > width-4 {
		before = before[1:]
	}
	return canvas.Line{canvas.Accent.Of("› "), canvas.Plain.Of(string(before)), canvas.Accent.Bold().Of("▏"), canvas.Plain.Of(string(after))}
}

// A prompt is a screen that asks for a line of text.
type prompt struct {
	Base
	title, question string
	field           *field
	accept          func(text string) error
	err             error

	names []string // that tab completes
	// While tab goes through some of them, these are those and the text before.
	offered []string
	head    string
}

// Prompt asks for a line of text, starting from a value. It calls accept with the
// prompt closed; an error opens it again.
func Prompt(h Host, title, question, value string, accept func(string) error) {
	h.Push(&prompt{Base: Base{Host: h}, title: title, question: question, field: newField(value), accept: accept})
}

func (p *prompt) lines(width int) []canvas.Line {
	text := Plain(p.question)
	if p.err != nil {
		text = append(text, canvas.Failure.Of("\n"+p.err.Error()))
	}
	width = TextWidth(width)
	lines := append(p.Theme().Wrap(width, text...), p.field.line(p.Theme(), width))
	if p.names != nil {
		offers := p.offers()
		lines = append(lines, canvas.Line{canvas.Muted.Of("  " + strings.Join(offers[:min(len(offers), width)], "  "))})
	}
	return lines
}

func (p *prompt) Wish(width int) Wish { return Rows(len(p.lines(width))).Boxed() }

func (p *prompt) View() string {
	lines := p.lines(p.W)
	return TextBox(p.Theme(), p.Room, p.title, lines[max(len(lines)-p.Inside().H, 0):])
}

func (p *prompt) Typed(k tea.KeyMsg) bool {
	if k.Type != tea.KeyTab {
		p.offered = nil
	}
	return p.field.edit(k)
}

func (p *prompt) Actions() []Action {
	return []Action{Key("enter", "accept", Closing(p, func() {
		p.err = p.accept(p.field.Value())
		if p.err != nil {
			p.Push(p)
		}
	})), Key("tab", "complete", p.complete).If(p.names != nil)}
}

// SaveAs asks for a path and writes a file there, atomically. It asks again before
// it replaces one, and calls saved with the path.
func SaveAs(h Host, title, question, suggestion string, data []byte, saved func(path string)) {
	Prompt(h, title, question, suggestion, func(typed string) error {
		path := Path(typed)
		if path == "" {
			return errors.New("give the name of a file")
		}
		err := atomicfile.Create(path, data)
		if err == nil {
			saved(path)
		}
		if !errors.Is(err, fs.ErrExist) {
			return err
		}
		Confirm(h, title, path+" exists. Replace it?", "replace", func() {
			if err := atomicfile.Write(path, data); err != nil {
				h.Send(Failure{err})
				return
			}
			saved(path)
		})
		return nil
	})
}

// Path does for a typed path what a shell would.
func Path(typed string) string {
	path := strings.TrimSpace(typed)
	if rest, ok := strings.CutPrefix(path, "~/"); ok {
		if home, err := os.UserHomeDir(); err == nil {
			return filepath.Join(home, rest)
		}
	}
	return path
}

// FileStem returns a puzzle's name as the start of a file's name in this folder.
func FileStem(p *puzzles.Puzzle) string {
	stem := strings.TrimLeft(filepath.Base(strings.ReplaceAll(p.Name, " ", "-")), ".-/\\")
	if stem == "" {
		return "puzzle"
	}
	return stem
}
