package document

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/tui/internal/screens/columns"
	"github.com/pbsviz/pbsviz/tui/internal/session"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

// A Source is a puzzle argument. It can be read again, also if it was a pipe.
type Source struct {
	name  string
	piped []byte // nil for a regular file or a built-in puzzle
}

// maxSource is well above the size at which the readers refuse a file.
const maxSource = 256 << 20

// NewSource returns the source of a name. It reads a pipe at once, and "-" is stdin.
func NewSource(name string, stdin io.Reader) (Source, error) {
	if name == "-" {
		data, err := io.ReadAll(io.LimitReader(stdin, maxSource))
		return Source{name, data}, err
	}
	if info, err := os.Stat(name); err != nil || info.Mode().IsRegular() || info.IsDir() {
		return Source{name: name}, nil //nolint:nilerr // reading it gives the better message
	}
	data, err := readFile(name)
	return Source{name, data}, err
}

func readFile(name string) ([]byte, error) {
	file, err := os.Open(name)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return io.ReadAll(io.LimitReader(file, maxSource))
}

func (s Source) read(ctx context.Context, options puzzles.Options) (*puzzles.Puzzle, error) {
	if s.piped == nil {
		return puzzles.LoadContext(ctx, s.name, options)
	}
	return puzzles.ReadContext(ctx, s.name, bytes.NewReader(s.piped), options)
}

// text returns what the source holds at this moment, or nil for a built-in puzzle.
func (s Source) text() []byte {
	if s.piped != nil {
		return s.piped
	}
	text, _ := readFile(s.name)
	return text
}

// path returns the name of a source that can be written to, or "".
func (s Source) path() string {
	if s.piped != nil {
		return ""
	}
	return s.name
}

type (
	// loaded carries a puzzle that has been read, with the exploration if it came in one.
	loaded struct {
		history
		puzzle *puzzles.Puzzle
		saved  *session.Saved
	}
	manyFound struct {
		source    Source
		options   puzzles.Options
		instances []puzzles.Instance
	}
	// unclear carries the error of a file that the user can explain.
	unclear struct {
		source    Source
		options   puzzles.Options
		question  *puzzles.ColumnError
		ambiguous *puzzles.AmbiguousError
	}
	opened struct{ history }
)

// Load starts to open a puzzle or a saved exploration, or asks what the file leaves
// open: which instance, which format, or what its columns hold.
func (d *Document) Load(source Source, options puzzles.Options) {
	ui.Do(d, func(ctx context.Context, _ *session.Session) (tea.Msg, error) {
		p, err := source.read(ctx, options)
		if many, ok := errors.AsType[*puzzles.ManyError](err); ok {
			return manyFound{source, options, many.Instances}, nil
		}
		if question, ok := errors.AsType[*puzzles.ColumnError](err); ok {
			return unclear{source: source, options: options, question: question}, nil
		}
		if ambiguous, ok := errors.AsType[*puzzles.AmbiguousError](err); ok {
			return unclear{source: source, options: options, ambiguous: ambiguous}, nil
		}
		if errors.Is(err, puzzles.ErrExploration) {
			return loadExploration(ctx, source, options)
		}
		if err != nil {
			return nil, err
		}
		first := &version{puzzle: p, text: ownText(ctx, p, source.text())}
		h := newHistory(first)
		if first.text != nil {
			h.puzzlePath = source.path()
		}
		return loaded{history: h, puzzle: p}, nil
	})
}

func loadExploration(ctx context.Context, source Source, options puzzles.Options) (tea.Msg, error) {
	if options.Objective != "" {
		return nil, fmt.Errorf("%s: a saved exploration keeps its objective; open it without --objective, and change that with e and tab", source.name)
	}
	saved, err := session.UnmarshalContext(ctx, source.name, source.text())
	if err != nil {
		return nil, err
	}
	h := newHistory(&version{puzzle: saved.Puzzle})
	h.explorationPath = source.path()
	return loaded{h, saved.Puzzle, saved}, nil
}

func (d *Document) loadAnother(l ui.Load) {
	if l.Puzzle != nil {
		d.open(loaded{history: newHistory(&version{puzzle: l.Puzzle}), puzzle: l.Puzzle})
		return
	}
	d.Load(Source{name: l.Name}, puzzles.Options{})
}

func (d *Document) open(l loaded) {
	own := l.puzzle.Settings
	if l.saved != nil {
		own = l.saved.Settings.List()
	}
	settings, err := d.settings(own)
	if err != nil {
		d.Send(ui.Failure{Err: err})
		return
	}
	steps := d.firstStep
	d.firstStep = 0
	d.Send(ui.Open{Puzzle: l.puzzle, Settings: settings, Then: opened{l.history}, First: func(ctx context.Context, s *session.Session) (tea.Msg, error) {
		if l.saved != nil {
			if err := s.Follow(ctx, l.saved.Trail); err != nil {
				return nil, err
			}
		}
		if steps == 0 {
			return nil, nil
		}
		err := s.Solver.Redo(ctx, nil, steps)
		s.ShowStep(min(steps, s.Solver.Stats().Steps))
		return nil, err
	}})
}

// settings returns a file's own settings under the command line's flags.
func (d *Document) settings(own []puzzles.Setting) (settings puzzles.Settings, err error) {
	if err := settings.Apply(own); err != nil {
		return settings, err
	}
	for _, flag := range d.flags {
		if err := settings.Set(flag.Name, flag.Value); err != nil {
			return settings, err
		}
	}
	return settings, nil
}

func (d *Document) offerInstances(many manyFound) {
	items := make([]ui.Item, len(many.instances))
	for i, instance := range many.instances {
		options := many.options
		options.Instance = instance.Name
		items[i] = ui.Item{
			Label: instance.Name, Note: ui.Plain(instance.Size), Detail: ui.Plain(instance.Title),
			Pick: func() { d.Load(many.source, options) },
		}
	}
	d.Push(&ui.Menu{
		Base: d.Base, Title: filepath.Base(many.source.name), Verb: "open", Full: true, DetailRows: 2, Items: ui.Fixed(items),
		Intro: ui.Plain(fmt.Sprintf("The file holds %d instances. Which one?\n\n", len(items))),
	})
}

func (d *Document) clarify(u unclear) {
	name := filepath.Base(u.source.name)
	if name == "-" {
		name = "standard input"
	}
	open := func(options puzzles.Options) { d.Load(u.source, options) }
	if u.question != nil {
		columns.Show(d, columns.File{Name: name, Options: u.options, Read: u.source.read, Open: open}, u.question)
		return
	}
	var items []ui.Item
	for _, r := range u.ambiguous.Readings {
		options := u.options
		options.Format = r.Format
		items = append(items, ui.Item{Label: r.Format, Note: ui.Plain(r.Reading), Detail: ui.Plain(r.Reading), Pick: ui.With(open, options)})
	}
	d.Push(&ui.Menu{
		Base: d.Base, Title: name, Verb: "open", Full: true, DetailRows: 2, Items: ui.Fixed(items),
		Intro: ui.Plain("The file can be read as different problems. Which is it?\n\n"),
	})
}
