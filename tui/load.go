package tui

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"io"
	"os"
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/tui/internal/session"
)

// A source is a puzzle argument. It can be read again, also if it was a pipe.
type source struct {
	name string
	data []byte // nil for a regular file or a built-in puzzle
}

// maxPiped is well above the size at which the readers refuse a file.
const maxPiped = 256 << 20

func newSource(name string, stdin io.Reader) (source, error) {
	if name != "-" {
		if info, err := os.Stat(name); err != nil || info.Mode().IsRegular() || info.IsDir() {
			return source{name: name}, nil //nolint:nilerr // reading it gives the better message
		}
		file, err := os.Open(name)
		if err != nil {
			return source{}, err
		}
		defer file.Close()
		stdin = file
	}
	data, err := io.ReadAll(io.LimitReader(stdin, maxPiped))
	return source{name, data}, err
}

func (s source) read(options puzzles.Options) (*puzzles.Puzzle, error) {
	if s.data == nil {
		return puzzles.Load(s.name, options)
	}
	return puzzles.Read(s.name, bytes.NewReader(s.data), options)
}

func (s source) readExploration() (*session.Saved, error) {
	if s.data == nil {
		var err error
		if s.data, err = os.ReadFile(s.name); err != nil {
			return nil, err
		}
	}
	return session.Unmarshal(s.name, s.data)
}

// load opens what the options name. Its errors come before the first frame.
func (m *model) load() error {
	if m.options.Puzzle == "" {
		m.openPicker()
		return nil
	}
	src, err := newSource(m.options.Puzzle, cmp.Or[io.Reader](m.options.Stdin, os.Stdin))
	if err != nil {
		return err
	}
	return m.openSource(src, m.options.Load)
}

// openSource starts to open a puzzle or a saved exploration, or offers the
// instances of a file of many.
func (m *model) openSource(src source, options puzzles.Options) error {
	p, err := src.read(options)
	if many, ok := errors.AsType[*puzzles.ManyError](err); ok {
		m.openInstances(src, options, many.Instances)
		return nil
	}
	if errors.Is(err, puzzles.ErrExploration) {
		return m.openSaved(src)
	}
	if err != nil {
		return err
	}
	return m.openPuzzle(p, src)
}

func (m *model) openPuzzle(p *puzzles.Puzzle, src source) error {
	settings, err := m.settingsOf(p)
	if err != nil {
		return err
	}
	m.open(p, settings, m.firstSteps(), func() { m.edits = edits{source: src} })
	return nil
}

func (m *model) openSaved(src source) error {
	saved, err := src.readExploration()
	if err != nil {
		return err
	}
	settings, err := m.overridden(saved.Settings)
	if err != nil {
		return err
	}
	first := m.firstSteps()
	m.open(saved.Puzzle, settings, func(ctx context.Context, s *session.Session) error {
		if err := s.Follow(ctx, saved.Trail); err != nil {
			return err
		}
		return first(ctx, s)
	}, func() {
		if m.edits = (edits{}); src.data == nil {
			m.savedAs = src.name
		}
	})
	return nil
}

// settingsOf returns a puzzle's own settings under the command line's flags.
func (m *model) settingsOf(p *puzzles.Puzzle) (settings puzzles.Settings, err error) {
	if err := settings.Apply(p.Settings); err != nil {
		return settings, err
	}
	return m.overridden(settings)
}

// overridden applies the command line's flags to a puzzle's settings.
func (m *model) overridden(settings puzzles.Settings) (puzzles.Settings, error) {
	for _, flag := range m.options.Settings {
		if err := settings.Set(flag.Name, flag.Value); err != nil {
			return settings, err
		}
	}
	return settings, nil
}

// firstSteps returns the work of [Options.Step], which is for the first puzzle only.
func (m *model) firstSteps() work {
	steps := m.options.Step
	m.options.Step = 0
	return func(ctx context.Context, s *session.Session) error {
		if steps > 0 && steps < s.Solver.Stats().Steps {
			s.ShowStep(steps)
		}
		return s.Solver.Redo(ctx, nil, steps)
	}
}

// open replaces the session by a new one and closes all screens, does a work in
// it, which may be nil, and then calls then. If the session cannot be made, the
// old one stays.
func (m *model) open(p *puzzles.Puzzle, settings puzzles.Settings, first work, then ...func()) {
	m.halt()
	old, options := m.session, engine.Options{Calls: m.wantsCalls(p)}
	m.queue(job{
		create: func() (*session.Session, error) { return session.New(p, settings, options) },
		work:   first,
		then: func(err error) {
			if m.session == nil && len(m.screens) == 0 {
				m.fatal = err
				m.quit()
				return
			}
			if m.session != old {
				m.screens, m.hasCalls = nil, options.Calls
				for _, f := range then {
					f()
				}
				if m.options.Quiz && err == nil {
					m.options.Quiz = false // it is for the first puzzle only
					m.openQuiz()
				}
			}
			m.report(err)
		},
	})
}

// reopen searches the same puzzle from the start, under some settings. Bookmarks,
// breakpoints and the look of the chart stay.
func (m *model) reopen(settings puzzles.Settings, then ...func()) {
	old, kept := m.scene, m.exploration
	m.open(old.Puzzle, settings, func(_ context.Context, s *session.Session) error {
		s.Breakpoints, s.Bookmarks = old.Breakpoints, slices.Clone(old.Bookmarks)
		return nil
	}, append(then, func() { m.chart.gantt, m.savedAs, m.rule = kept.chart.gantt, kept.savedAs, kept.rule })...)
}
