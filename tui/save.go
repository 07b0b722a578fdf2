package tui

import (
	"cmp"
	"context"
	"errors"
	"io/fs"
	"path/filepath"
	"strings"

	"github.com/pbsviz/pbsviz/tui/internal/atomicfile"
	"github.com/pbsviz/pbsviz/tui/internal/session"
)

// saveAs asks for a path and writes a file there, atomically. It asks again before
// it replaces one, and calls saved with the path.
func (m *model) saveAs(title, question, suggestion string, data []byte, saved func(path string)) {
	m.prompt(title, question, suggestion, func(typed string) error {
		path := expandHome(strings.TrimSpace(typed))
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
		m.confirm(title, path+" exists. Replace it?", "replace", func() {
			if err := atomicfile.Write(path, data); err != nil {
				m.report(err)
				return
			}
			saved(path)
		})
		return nil
	})
}

// fileStem returns the puzzle's name as part of a file's name in this folder.
func (sc *scene) fileStem() string {
	return strings.TrimLeft(filepath.Base(strings.ReplaceAll(cmp.Or(sc.Puzzle.Name, "puzzle"), " ", "-")), ".-/\\")
}

func (m *model) openSave() {
	m.halt()
	var data []byte
	m.do(func(_ context.Context, s *session.Session) (err error) {
		data, err = s.Marshal()
		return err
	}, func() {
		suggestion := cmp.Or(m.savedAs, m.scene.fileStem()+".exploration.yaml")
		m.saveAs("Save the exploration", "The puzzle, its settings, your choices and your bookmarks go to:", suggestion, data, func(path string) {
			m.savedAs, m.edits.saved = path, m.version()
			m.say("Saved. Reopen it with: pbsviz " + path)
		})
	})
}
