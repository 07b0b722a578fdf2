package tui

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"unicode/utf8"

	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/terminal"
)

// puzzleText returns the text of a source that is a puzzle file, and otherwise nil.
func (s source) puzzleText() []byte {
	text := s.data
	if text == nil {
		text, _ = os.ReadFile(s.name) // a built-in puzzle has none
	}
	if _, err := puzzles.Read(s.name, bytes.NewReader(text), puzzles.Options{Format: "yaml"}); err != nil || !utf8.Valid(text) {
		return nil
	}
	return text
}

// editText opens a copy of the puzzle in the user's editor, and reloads it from there.
func (m *model) editText() {
	m.halt()
	path, err := m.lendText()
	if err != nil {
		m.report(err)
		return
	}
	m.command(terminal.Edit(path))
}

// lendText writes the copy, and returns its path.
func (m *model) lendText() (string, error) {
	current, err := m.version().file()
	if err != nil {
		return "", err
	}
	folder, err := os.MkdirTemp("", "pbsviz-")
	if err != nil {
		return "", err
	}
	path, lent := filepath.Join(folder, m.scene.fileStem()+".yaml"), current
	if m.edits.rejected != nil {
		lent = m.edits.rejected
	}
	if err := os.WriteFile(path, lent, 0o600); err != nil {
		return "", errors.Join(err, os.RemoveAll(folder))
	}
	m.edited = func(result terminal.Edited) {
		if result.Detached {
			m.say("The editor returned at once; give it its flag to wait. The text is in " + path)
			return
		}
		defer os.RemoveAll(folder)
		text, err := os.ReadFile(path)
		if err == nil && !bytes.Equal(text, lent) {
			m.edits.rejected = text // until it is read
		}
		switch err = cmp.Or(result.Err, err); {
		case err != nil:
			m.report(fmt.Errorf("the editor %s failed (%w), so the puzzle is as it was; $VISUAL or $EDITOR names the editor", result.Editor, err))
		case bytes.Equal(text, current):
			m.edits.rejected = nil
			m.say("The text is unchanged.")
		default:
			m.reload(filepath.Base(path), text)
		}
	}
	return path, nil
}

func (m *model) reload(name string, text []byte) {
	p, err := puzzles.Read(name, bytes.NewReader(text), puzzles.Options{})
	if err != nil {
		m.push(&page{
			title: "The edited puzzle has a mistake",
			text:  []canvas.Span{canvas.Failure.Of(err.Error()), canvas.Plain.Of("\nThe old puzzle stays open, and your text is kept.")},
			keys: []action{
				bind("E", "E", "mend it", func(m *model) { m.pop(); m.editText() }),
				bind("x", "x", "discard the text", func(m *model) { m.pop(); m.edits.rejected = nil }),
			},
		})
		return
	}
	old := m.version()
	p.Name = old.puzzle.Name
	// Notes that the user has touched are theirs to vouch for.
	stale := slices.Equal(p.Notes, old.puzzle.Notes)
	m.revise(&version{puzzle: p, text: text, stale: stale}, func() { m.edits.rejected = nil })
}
