package document

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/session"
	"github.com/pbsviz/pbsviz/tui/internal/terminal"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

// A loan is a copy of the puzzle's text, in a file that the user's editor has.
type loan struct {
	path string
	text []byte // as it was when last written or read
	// detached says that the editor has returned and may still have the file open.
	detached bool
}

// changed reports whether the user has saved something that has not been read.
func (l *loan) changed() bool {
	text, err := os.ReadFile(l.path)
	return err == nil && !bytes.Equal(text, l.text)
}

// editText opens a copy of the puzzle in the user's editor, or reads what an editor
// in a window of its own has saved.
func (d *Document) editText() {
	d.Send(ui.Pause{})
	if d.loan != nil && d.loan.changed() {
		d.takeBack(terminal.Edited{Path: d.loan.path})
		return
	}
	if err := d.lend(); err != nil {
		d.Send(ui.Failure{Err: err})
		return
	}
	d.Send(ui.Command(terminal.Edit(d.loan.path)))
}

func (d *Document) lend() error {
	text, err := d.current().file()
	if err != nil {
		return err
	}
	if d.draft != nil {
		text = d.draft
	}
	if d.loan == nil {
		folder, err := os.MkdirTemp("", "pbsviz-")
		if err != nil {
			return err
		}
		d.loan = &loan{path: filepath.Join(folder, ui.FileStem(d.Snapshot().Puzzle)+".yaml")}
	}
	d.loan.text = text
	return os.WriteFile(d.loan.path, text, 0o600)
}

// endLoan removes the file, unless an editor may still write to it.
func (d *Document) endLoan() {
	if d.loan != nil && !d.loan.detached {
		_ = os.RemoveAll(filepath.Dir(d.loan.path)) // it is in a temporary folder in any case
	}
	d.loan = nil
}

func (d *Document) takeBack(edit terminal.Edited) {
	l := d.loan
	if edit.Detached {
		l.detached = true
		d.Say("The editor has returned at once. Save " + l.path + " there, then press E to read it.")
		return
	}
	text, err := os.ReadFile(l.path)
	if err == nil && !bytes.Equal(text, l.text) {
		d.draft, l.text = text, text // until it is read
	}
	if !l.detached {
		d.endLoan()
	}
	current, _ := d.current().file() // it has been lent, so it can be written
	switch err := cmp.Or(edit.Err, err); {
	case err != nil:
		d.Send(ui.Failure{Err: errors.Join(
			fmt.Errorf("the editor %s failed (%w), so the puzzle is as it was", edit.Editor, err), errors.New("$VISUAL or $EDITOR names the editor"))})
	case bytes.Equal(text, current):
		d.draft = nil
		d.Say("The text is unchanged.")
	default:
		d.reload(filepath.Base(l.path), text)
	}
}

func (d *Document) reload(name string, text []byte) {
	old := d.current().puzzle
	ui.Do(d, func(ctx context.Context, _ *session.Session) (tea.Msg, error) {
		p, err := Source{name, text}.read(ctx, puzzles.Options{})
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		msg := reloaded{err: err}
		if err == nil {
			p.Name = old.Name
			msg.version = &version{puzzle: p, text: text, notes: p.Notes}
		}
		return msg, nil
	})
}

// reloaded is the message that the editor's text has been read, or has a mistake.
type reloaded struct {
	version *version
	err     error
}

func (d *Document) adopt(r reloaded) {
	if r.err == nil {
		d.revise(r.version, nil)
		return
	}
	text := canvas.Line{canvas.Failure.Of(r.err.Error()), canvas.Plain.Of("\nThe old puzzle stays open, and your text is kept.")}
	ui.ShowPage(d, "The edited puzzle has a mistake", text,
		ui.Key("E", "mend it", ui.Closing(d, d.editText)), ui.Key("x", "discard the text", ui.Closing(d, func() { d.draft = nil })))
}
