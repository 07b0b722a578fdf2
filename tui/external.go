package tui

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"unicode/utf8"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/google/shlex"

	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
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
	cmd, reload, err := m.lendText()
	if err != nil {
		m.report(err)
		return
	}
	m.command(tea.ExecProcess(cmd, func(err error) tea.Msg {
		return event(func() {
			m.command(tea.EnableMouseCellMotion) // Bubble Tea does not turn it on again
			reload(err)
		})
	}))
}

// lendText writes the copy. It returns the editor's command, and what to call with
// the result of running it.
func (m *model) lendText() (cmd *exec.Cmd, reload func(error), err error) {
	words, err := editorCommand()
	if err != nil {
		return nil, nil, err
	}
	current, err := m.version().file()
	if err != nil {
		return nil, nil, err
	}
	folder, err := os.MkdirTemp("", "pbsviz-")
	if err != nil {
		return nil, nil, err
	}
	path, lent := filepath.Join(folder, m.scene.fileStem()+".yaml"), current
	if m.edits.rejected != nil {
		lent = m.edits.rejected
	}
	if err := os.WriteFile(path, lent, 0o600); err != nil {
		return nil, nil, errors.Join(err, os.RemoveAll(folder))
	}
	return exec.Command(words[0], append(words[1:], path)...), func(failure error) {
		defer os.RemoveAll(folder)
		text, err := os.ReadFile(path)
		if err == nil && !bytes.Equal(text, lent) {
			m.edits.rejected = text // until it is read
		}
		switch err = cmp.Or(failure, err); {
		case err != nil:
			m.report(fmt.Errorf("the editor %s failed (%w), so the puzzle is as it was; $VISUAL or $EDITOR names the editor", words[0], err))
		case bytes.Equal(text, current):
			m.edits.rejected = nil
			m.say("The text is unchanged.")
		default:
			m.reload(filepath.Base(path), text)
		}
	}, nil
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

func editorCommand() ([]string, error) {
	line := cmp.Or(os.Getenv("VISUAL"), os.Getenv("EDITOR"), map[string]string{"windows": "notepad"}[runtime.GOOS], "vi")
	if _, err := exec.LookPath(line); err == nil {
		return []string{line}, nil // a path, perhaps with spaces or backslashes
	}
	words, err := shlex.Split(line)
	if err != nil || len(words) == 0 {
		return nil, fmt.Errorf("the editor's command %q cannot be read; set $VISUAL or $EDITOR", line)
	}
	return words, nil
}
