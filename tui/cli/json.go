package cli

import (
	"bytes"
	"encoding/json"
	"fmt"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/tui/internal/kind"
)

// printJSON writes a value on one line.
func printJSON[T any](a *app, v T) error {
	_, err := a.out.Write(append(kind.JSON(v), '\n'))
	return err
}

// joinObjects returns one JSON object with the fields of several, in order.
func joinObjects(objects ...json.RawMessage) json.RawMessage {
	var fields [][]byte
	for _, object := range objects {
		if inside := unwrap(object); len(inside) > 0 {
			fields = append(fields, inside)
		}
	}
	return fmt.Appendf(nil, "{%s}", bytes.Join(fields, []byte(",")))
}

// unwrap takes the brackets off a JSON list or object.
func unwrap(value json.RawMessage) json.RawMessage { return value[1 : len(value)-1] }

type statsJSON struct {
	Steps      int        `json:"steps"`
	Nodes      int        `json:"nodes"`
	Backtracks int        `json:"backtracks"`
	Solutions  int        `json:"solutions"`
	Seconds    float64    `json:"seconds"`
	CPUSeconds float64    `json:"cpu_seconds"`
	Rules      ruleCounts `json:"rules"`
}

// ruleCounts is an object of the rules that fired, in the paper's order.
type ruleCounts engine.Stats

func (c ruleCounts) MarshalJSON() ([]byte, error) {
	var fields [][]byte
	for _, rule := range engine.EveryRule() {
		if n := engine.Stats(c).Fired(rule); n > 0 {
			fields = append(fields, fmt.Appendf(nil, "%q:%d", rule, n))
		}
	}
	return fmt.Appendf(nil, "{%s}", bytes.Join(fields, []byte(","))), nil
}

func (r *run) algorithm() string { return r.Settings.Resolved(r.Puzzle).Algorithm }

// result is a result of solve but for its solutions, which are streamed.
func (r *run) result() json.RawMessage { return r.resultWith(r.report.Fields(r.Outcome)) }

// resultWith puts the fields that all kinds have around those of one.
func (r *run) resultWith(fields json.RawMessage) json.RawMessage {
	type head struct {
		Status    solver.Status `json:"status"`
		Algorithm string        `json:"algorithm"`
	}
	type tail struct {
		Caveat string    `json:"caveat,omitempty"`
		Stats  statsJSON `json:"stats"`
	}
	s := r.Stats()
	stats := statsJSON{s.Steps, s.Nodes, s.Backtracks, s.Solutions, float64(r.elapsed.Microseconds()) / 1e6, float64(r.cpu.Microseconds()) / 1e6, ruleCounts(s)}
	return joinObjects(kind.JSON(head{r.Status(), r.algorithm()}), fields, kind.JSON(tail{r.Caveat(), stats}))
}

// A resultWriter prints one result as JSON. It writes the solutions first, as
// they are found, because they may not fit in memory.
type resultWriter struct {
	*app
	lead  string // goes before the result
	begun bool
}

func (w *resultWriter) solution(r *run, made []engine.Decision) error {
	if w.begun {
		w.printf(",\n")
	} else {
		w.printf("%s{\"solutions\":[\n", w.lead)
	}
	w.begun = true
	_, err := w.out.Write(r.report.Solution(made))
	return err
}

// finish ends the result.
func (w *resultWriter) finish(r *run) {
	switch {
	case w.begun:
		w.printf("\n],")
	case r.Enumerates():
		w.printf(`%s{"solutions":[],`, w.lead)
	default:
		w.printf("%s{", w.lead)
	}
	w.printf("%s", r.result()[1:])
}
