package kind

import (
	"bytes"
	"context"
	"encoding/json"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/words"
)

// A Reporter is the part of a kind that the commands use.
type Reporter interface {
	// NewReport starts the report on one search of a valid puzzle.
	NewReport(p *puzzles.Puzzle, name words.Namer) Report
}

// A Report puts what a search finds into JSON and text.
type Report interface {
	// These three return JSON lists. A solution is in the order of the puzzle.
	Decisions([]engine.Decision) json.RawMessage
	Spans([]engine.Span) json.RawMessage
	Solution([]engine.Decision) json.RawMessage
	// Line is a solution as text.
	Line([]engine.Decision) string

	// Objective names what is minimized. It is empty if nothing is.
	Objective() string
	// Value writes a value of the objective in the puzzle's unit.
	Value(int) json.Number

	// Record is called at each solution of a search that lists them.
	Record(*solver.Solver)
	// Fields returns a JSON object with the kind's own fields of the result.
	Fields(Outcome) json.RawMessage
	// Summary shows the result at some width. It may be empty.
	Summary(o Outcome, theme *canvas.Theme, width int) string
	// Verdict says in a few words what was found.
	Verdict(Outcome) string
}

// An Outcome is a search that has finished or been stopped.
type Outcome struct {
	*solver.Solver
	Lower int // the lower bound, when optimizing
	// Context limits any slow work on the report. It ends a moment after the time limit
	// or ctrl+c, so that a stopped search can still be reported.
	Context context.Context
}

// Found counts the solutions of a search that lists them.
func (o Outcome) Found() string {
	if o.Status() == solver.Complete {
		return words.Count(o.Stats().Solutions, "preferred solution")
	}
	return words.Count(o.Stats().Solutions, "solution") + " found"
}

// JSON encodes a value. It leaves < and > alone, since formulas and sentences are full of them.
func JSON[T any](v T) json.RawMessage {
	var b bytes.Buffer
	e := json.NewEncoder(&b)
	e.SetEscapeHTML(false)
	if err := e.Encode(v); err != nil {
		panic(err) // every type of a report can be encoded
	}
	return bytes.TrimSuffix(b.Bytes(), []byte("\n"))
}
