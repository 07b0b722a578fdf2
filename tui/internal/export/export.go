// Package export turns a search into a file for slides, paper and spreadsheets.
//
// A subject is laid out once, as pages of package drawing, which are written as SVG
// or TikZ. What differs between kinds of puzzle comes from [kind.Figures].
// Whatever is in a name stays text in every format.
package export

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/tui/internal/drawing"
	"github.com/pbsviz/pbsviz/tui/internal/kind"
	"github.com/pbsviz/pbsviz/tui/internal/kind/registry"
	"github.com/pbsviz/pbsviz/tui/internal/lists"
	"github.com/pbsviz/pbsviz/tui/internal/words"
)

// A Format is a kind of file, named by its extension.
type Format string

// The formats.
const (
	SVG  Format = ".svg"
	DOT  Format = ".dot"
	TikZ Format = ".tex"
	CSV  Format = ".csv"
	HTML Format = ".html"
	Text Format = ".txt"
)

// Purpose says in a few words what a format is for.
func (f Format) Purpose() string {
	return map[Format]string{
		SVG: "SVG, for slides and browsers", DOT: "Graphviz", TikZ: `TikZ, alone or for \input`, CSV: "a table for a spreadsheet", Text: "plain text, to print",
	}[f]
}

// FormatOf returns the format that a path's extension asks for, known or not.
func FormatOf(path string) Format {
	switch f := Format(strings.ToLower(filepath.Ext(path))); f {
	case ".gv":
		return DOT
	case ".tikz":
		return TikZ
	case ".htm":
		return HTML
	default:
		return f
	}
}

// A Subject is what a file shows.
type Subject string

// The subjects.
const (
	OfTree      Subject = "tree"
	OfGantt     Subject = "gantt"
	OfSheet     Subject = "sheet"
	OfState     Subject = "state"
	OfWorksheet Subject = "worksheet"
	OfExercise  Subject = "exercise"
	OfLesson    Subject = "lesson" // see package lesson
)

// Subjects lists them all.
var Subjects = []Subject{OfTree, OfGantt, OfSheet, OfState, OfWorksheet, OfExercise, OfLesson}

// Formats lists the formats that make sense for the subject.
func (s Subject) Formats() []Format {
	switch s {
	case OfTree:
		return []Format{SVG, DOT, TikZ}
	case OfGantt:
		return []Format{SVG, TikZ, CSV}
	case OfSheet:
		return []Format{Text, CSV}
	case OfLesson:
		return []Format{HTML}
	default:
		return []Format{SVG, TikZ}
	}
}

// Check refuses a path whose extension is none of the subject's formats.
func (s Subject) Check(path string) error {
	if slices.Contains(s.Formats(), FormatOf(path)) {
		return nil
	}
	return fmt.Errorf("%s: the name of a %s file ends in %s", path, s, words.Join(lists.Strings(s.Formats()), "or"))
}

// A File is a finished export.
type File struct {
	Data   []byte
	Remark string // says what it holds
	Cut    bool   // the context has ended, so it may hold less than was asked for
}

func render(f Format, pages ...*drawing.Drawing) []byte {
	if f == TikZ {
		return drawing.TikZ(pages...)
	}
	return drawing.SVG(pages...)
}

// A Search is a search to export from. It must stand still during each call, and
// keep its tree for all but [Search.Gantt].
type Search struct {
	*solver.Solver
	figures kind.Figures
	report  kind.Report
}

// From returns the exports of a search.
func From(s *solver.Solver) Search {
	k := registry.For(s.Puzzle)
	return Search{s, k.NewFigures(s.Puzzle), k.NewReport(s.Puzzle, s.Name)}
}

// HasGantt reports whether a puzzle has a Gantt chart.
func HasGantt(p *puzzles.Puzzle) bool {
	_, ok := registry.For(p).NewFigures(p).(kind.Charts)
	return ok
}

// Gantt draws or lists some made decisions of a puzzle that [HasGantt]. The caption
// says what is known about them.
func (s Search) Gantt(made []engine.Decision, caption string, f Format) File {
	charts := s.figures.(kind.Charts)
	if f == CSV {
		return File{Data: csvFile(charts.Table(made)), Remark: caption}
	}
	page := drawing.Page(s.title(), s.Puzzle.Size()+" · "+caption, charts.Gantt(made))
	return File{Data: render(f, page), Remark: caption}
}

// A Place is the state after some steps of a node, as in [engine.Replay.Seek].
type Place struct {
	Node  engine.NodeID
	Steps int
}

// After returns the place that a search reached with its step of the given number.
func (s Search) After(step int) Place {
	node, steps := s.Tree().Locate(step)
	return Place{node, steps}
}

// A replay recomputes states without disturbing the search.
type replay struct {
	*engine.Replay
	space solver.Space
}

func (s Search) newReplay() (replay, error) {
	space, err := solver.NewSpace(s.Puzzle, s.Settings)
	if err != nil {
		return replay{}, err
	}
	return replay{s.Replay(space), space}, nil
}

// seek returns the state at a place, and the step that led there.
func (s Search) seek(ctx context.Context, at Place) (solver.Space, engine.Step, error) {
	r, err := s.newReplay()
	if err != nil {
		return nil, engine.Step{}, err
	}
	step, err := r.Seek(ctx, at.Node, at.Steps)
	return r.space, step, err
}
