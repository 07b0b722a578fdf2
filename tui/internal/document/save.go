package document

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/tui/internal/atomicfile"
	"github.com/pbsviz/pbsviz/tui/internal/session"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

// savePuzzle saves the version on screen, and then sends a message.
func (d *Document) savePuzzle(then tea.Msg) {
	v := d.current()
	data, err := v.file()
	if err != nil {
		d.Say("Not saved: " + err.Error() + ".")
		return
	}
	suggestion := cmp.Or(d.puzzlePath, ui.FileStem(v.puzzle)+".yaml")
	if stem, ok := strings.CutSuffix(suggestion, ".json"); ok && v.text == nil {
		suggestion = stem + ".yaml"
	}
	ui.SaveAs(d, "Save the puzzle", "The puzzle, with your edits, goes to:", suggestion, data, func(path string) {
		d.saved, d.puzzlePath = v, path
		d.Say("Saved. Open it with: pbsviz " + path)
		d.Send(then)
	})
}

// marshalled carries the exploration as a file.
type marshalled struct {
	data []byte
	then tea.Msg
}

// saveExploration saves the puzzle, the search and the plan, and then sends a message.
func (d *Document) saveExploration(then tea.Msg) {
	plan := d.plan.Plan
	d.Send(ui.Pause{})
	ui.Do(d, func(_ context.Context, s *session.Session) (tea.Msg, error) {
		s.Plan = plan
		data, err := s.Marshal()
		if err != nil {
			return nil, session.Refusal("Not saved: " + err.Error() + ".")
		}
		return marshalled{data, then}, nil
	})
}

func (d *Document) askWhereToSave(m marshalled) {
	suggestion := cmp.Or(d.explorationPath, ui.FileStem(d.Snapshot().Puzzle)+".exploration.yaml")
	question := "The puzzle, its settings, your choices and your bookmarks go to:"
	if d.plan.Plan != nil {
		question = "The puzzle, its settings, your plan, your choices and your bookmarks go to:"
	}
	ui.SaveAs(d, "Save the exploration", question, suggestion, m.data, func(path string) {
		d.explorationPath, d.saved = path, d.current()
		d.Say("Saved. Reopen it with: pbsviz " + path)
		d.Send(ui.Planned{Plan: d.plan.Plan})
		d.Send(m.then)
	})
}

// Close says where the user's work is, a line for each file. If the program ends
// without their word, it first writes what is unsaved to recovery files.
func (d *Document) Close(asked bool) []string {
	var lines []string
	if d.loan != nil && d.loan.changed() {
		lines = append(lines, "the text from your editor is in "+d.loan.path)
	}
	if asked {
		return lines
	}
	lines = append(lines, d.keepUnsaved()...)
	for d.left != nil { // each detour has left a puzzle behind
		d.history = d.left.history
		lines = append(lines, d.keepUnsaved()...)
	}
	return lines
}

// keepUnsaved writes the recovery files of the open puzzle, and says where they are.
func (d *Document) keepUnsaved() (lines []string) {
	keep := func(what, suffix string, data []byte, err error) {
		var path string
		if err == nil {
			path, err = d.writeRecovery(suffix, data)
		}
		if err != nil {
			lines = append(lines, fmt.Sprintf("%s could not be kept: %v", what, err))
		} else {
			lines = append(lines, fmt.Sprintf("%s kept in %s", what, path))
		}
	}
	if d.plan.Unsaved {
		data, err := d.planAlone()
		keep("your plan", ".plan.exploration", data, err)
	}
	if d.unsaved() {
		data, err := d.current().file()
		keep("unsaved edits", ".recovered", data, err)
	}
	if d.draft != nil {
		keep("the draft from your editor", ".draft", d.draft, nil)
	}
	return lines
}

// planAlone returns an exploration that has the plan and no step, since the search may be lost.
func (d *Document) planAlone() ([]byte, error) {
	s, err := session.New(d.current().puzzle, puzzles.Settings{}, engine.Options{})
	if err != nil {
		return nil, err
	}
	s.Plan = d.plan.Plan
	return s.Marshal()
}

// writeRecovery tries the puzzle's own folder first, where the file is found even if the
// terminal is gone and nobody reads where it is. It replaces no file.
func (d *Document) writeRecovery(suffix string, data []byte) (string, error) {
	var err error
	for _, folder := range []string{filepath.Dir(d.puzzlePath), os.TempDir()} {
		stem := filepath.Join(folder, ui.FileStem(d.current().puzzle)+suffix)
		path := stem + ".yaml"
		err = atomicfile.Create(path, data)
		for n := 2; errors.Is(err, fs.ErrExist); n++ {
			path = fmt.Sprintf("%s-%d.yaml", stem, n)
			err = atomicfile.Create(path, data)
		}
		if err == nil {
			return filepath.Abs(path)
		}
	}
	return "", err
}
