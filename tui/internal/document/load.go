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
	"github.com/pbsviz/pbsviz/tui/internal/document/columns"
	"github.com/pbsviz/pbsviz/tui/internal/lists"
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
	// unread carries the error of a file, which the user may be able to settle.
	unread struct {
		source  Source
		options puzzles.Options
		err     error
	}
	opened struct{ history }
)

// Load starts to open a puzzle or a saved exploration, or asks what the file leaves
// open: which instance, which format, or what its columns hold.
func (d *Document) Load(source Source, options puzzles.Options) {
	ui.Do(d, func(ctx context.Context, _ *session.Session) (tea.Msg, error) {
		p, err := source.read(ctx, options)
		if errors.Is(err, puzzles.ErrExploration) {
			return loadExploration(ctx, source, options)
		}
		if err != nil {
			return unread{source, options, err}, nil //nolint:nilerr // clarify asks about it or reports it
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
	if options.Unit+options.Start+options.Hours != "" {
		return nil, fmt.Errorf("%s: a saved exploration keeps its clock; open it without --unit, --start and --hours", source.name)
	}
	saved, err := session.Unmarshal(ctx, source.name, source.text())
	if err != nil {
		return nil, err
	}
	if more := options.Assumptions(); len(more) > 0 {
		// The saved steps are those of another search.
		p, err := saved.Puzzle.Assume(ctx, more...)
		if err != nil {
			return nil, err
		}
		saved.Puzzle, saved.Trail = p, session.Trail{}
	}
	h := newHistory(&version{puzzle: saved.Puzzle})
	h.explorationPath, h.plan.Plan = source.path(), saved.Plan
	return loaded{h, saved.Puzzle, saved}, nil
}

func (d *Document) loadAnother(l ui.Load) {
	if l.Puzzle != nil {
		d.open(loaded{history: newHistory(&version{puzzle: l.Puzzle}), puzzle: l.Puzzle})
		return
	}
	d.Load(Source{name: l.Name}, puzzles.Options{})
}

func (d *Document) create(p *puzzles.Puzzle) {
	h := newHistory(&version{puzzle: p})
	h.saved = nil
	d.open(loaded{history: h, puzzle: p})
}

func (d *Document) open(l loaded) {
	own := l.puzzle.Settings
	if l.saved != nil {
		own = l.saved.Settings.List()
	}
	settings, err := Settings(puzzles.Settings{}, own, d.flags)
	if err != nil {
		d.Send(ui.Failure{Err: err})
		return
	}
	steps := d.firstStep
	d.firstStep = 0
	d.Send(ui.Open{Puzzle: l.puzzle, Settings: settings, Keep: l.saved.Keep(), Then: opened{l.history}, First: func(ctx context.Context, s *session.Session) (tea.Msg, error) {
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

// Settings lays a file's own settings over some defaults, and the command line's flags over those.
func Settings(settings puzzles.Settings, own, flags []puzzles.Setting) (puzzles.Settings, error) {
	if err := settings.Apply(own); err != nil {
		return settings, err
	}
	for _, flag := range flags {
		if err := settings.Set(flag.Name, flag.Value); err != nil {
			return settings, err
		}
	}
	return settings, nil
}

// clarify asks what a file leaves open, or else reports its error.
func (d *Document) clarify(u unread) {
	name := filepath.Base(u.source.name)
	if name == "-" {
		name = "standard input"
	}
	open := func(options puzzles.Options) { d.Load(u.source, options) }
	offer := func(question string, items []ui.Item) {
		d.Push(&ui.Menu{Base: d.Base, Title: name, Verb: "open", Full: true, DetailRows: 2, Intro: ui.Plain(question + "\n\n"), Items: ui.Fixed(items)})
	}
	instance := func(in puzzles.Instance) ui.Item {
		options := u.options
		options.Instance = in.Name
		return ui.Item{Label: in.Name, Note: ui.Plain(in.Size), Detail: ui.Plain(in.Title), Pick: ui.With(open, options)}
	}
	reading := func(r puzzles.Alternative) ui.Item {
		options := u.options
		options.Format = r.Format
		return ui.Item{Label: r.Format, Note: ui.Plain(r.Reading), Detail: ui.Plain(r.Reading), Pick: ui.With(open, options)}
	}
	if many, ok := errors.AsType[*puzzles.ManyError](u.err); ok {
		offer(fmt.Sprintf("The file holds %d instances. Which one?", len(many.Instances)), lists.Map(many.Instances, instance))
	} else if question, ok := errors.AsType[*puzzles.ColumnError](u.err); ok {
		columns.Show(d, columns.File{Name: name, Options: u.options, Read: u.source.read, Open: open}, question)
	} else if ambiguous, ok := errors.AsType[*puzzles.AmbiguousError](u.err); ok {
		offer("The file can be read as different problems. Which is it?", lists.Map(ambiguous.Readings, reading))
	} else {
		d.Send(ui.Failure{Err: u.err})
	}
}
