package cli

import (
	"bytes"
	"encoding/json"
	"fmt"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// marshal leaves < and > alone, since formulas and sentences are full of them.
func marshal[T any](v T) []byte {
	var b bytes.Buffer
	e := json.NewEncoder(&b)
	e.SetEscapeHTML(false)
	if err := e.Encode(v); err != nil {
		panic(err) // every type here can be encoded
	}
	return bytes.TrimSuffix(b.Bytes(), []byte("\n"))
}

// printJSON writes a value on one line.
func printJSON[T any](a *app, v T) error {
	_, err := a.out.Write(append(marshal(v), '\n'))
	return err
}

type placementJSON struct {
	Activity string `json:"activity"`
	Machine  string `json:"machine,omitempty"`
	Start    int    `json:"start"`
	End      int    `json:"end"`
}

func placementOf(p *model.Problem, at model.Placement) placementJSON {
	return placementJSON{p.Activities[at.Activity].Name, p.MachineName(at.Activity, at.Mode), at.Start, at.End}
}

// schedule lists all activities of a solution, in input order.
func (r *run) schedule(solution []engine.Decision) []placementJSON {
	return each(r.Index().Schedule(solution), func(at model.Placement) placementJSON { return placementOf(r.Puzzle.Schedule, at) })
}

// names lists the decisions of a logic puzzle's solution, in input order.
func (r *run) names(solution []engine.Decision) []string {
	return each(engine.Sorted(solution), r.decisionName)
}

func (r *run) decisionName(d engine.Decision) string { return r.Name(d.Span()) }

// each maps a list. The result is never nil, so never null.
func each[T, U any](list []T, f func(T) U) []U {
	mapped := make([]U, len(list))
	for i, v := range list {
		mapped[i] = f(v)
	}
	return mapped
}

// A resultJSON is a result of solve but for its solutions, which are streamed.
type resultJSON struct {
	Status     solver.Status   `json:"status"`
	Algorithm  string          `json:"algorithm"`
	Makespan   *int            `json:"makespan,omitempty"`
	LowerBound *int            `json:"lower_bound,omitempty"`
	Gap        *float64        `json:"gap,omitempty"`
	Schedule   []placementJSON `json:"schedule,omitzero"`
	InAll      []string        `json:"in_all,omitzero"`
	InSome     []string        `json:"in_some,omitzero"`
	InNone     []string        `json:"in_none,omitzero"`
	Caveat     string          `json:"caveat,omitempty"`
	Stats      statsJSON       `json:"stats"`
}

type statsJSON struct {
	Steps      int        `json:"steps"`
	Nodes      int        `json:"nodes"`
	Backtracks int        `json:"backtracks"`
	Solutions  int        `json:"solutions"`
	Seconds    float64    `json:"seconds"`
	Rules      ruleCounts `json:"rules"`
}

// ruleCounts is an object of the rules that fired, in the paper's order.
type ruleCounts engine.Stats

func (c ruleCounts) MarshalJSON() ([]byte, error) {
	var fields [][]byte
	for rule := engine.P1; rule <= engine.Backtrack; rule++ {
		if n := engine.Stats(c).Fired(rule); n > 0 {
			fields = append(fields, fmt.Appendf(nil, "%q:%d", rule, n))
		}
	}
	return fmt.Appendf(nil, "{%s}", bytes.Join(fields, []byte(","))), nil
}

func (r *run) algorithm() string { return r.Settings.Resolved(r.Puzzle).Algorithm }

func (r *run) result() resultJSON {
	stats := r.Stats()
	result := resultJSON{
		Status: r.Status(), Algorithm: r.algorithm(), Caveat: r.Caveat(),
		Stats: statsJSON{stats.Steps, stats.Nodes, stats.Backtracks, stats.Solutions, float64(r.elapsed.Microseconds()) / 1e6, ruleCounts(stats)},
	}
	if r.Puzzle.Logic != nil {
		result.InAll, result.InSome, result.InNone = r.split()
		return result
	}
	if !r.Enumerates() && result.Status != solver.Infeasible {
		result.LowerBound = &r.lower
	}
	if best, ok := r.Best(); ok {
		result.Makespan, result.Schedule = &best.Value, r.schedule(best.Decisions)
		if result.LowerBound != nil {
			result.Gap = new(gap(best.Value, r.lower))
		}
	}
	return result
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
	var err error
	if r.Puzzle.Logic != nil {
		_, err = w.out.Write(marshal(r.names(made)))
	} else {
		_, err = w.out.Write(marshal(r.schedule(made)))
	}
	return err
}

// finish ends the result. R is nil for a search that stalled.
func (w *resultWriter) finish(r *run) {
	switch {
	case w.begun:
		w.printf("\n],")
	case r == nil || r.Enumerates():
		w.printf(`%s{"solutions":[],`, w.lead)
	default:
		w.printf("%s{", w.lead)
	}
	if r == nil {
		w.printf(`"status":"incomplete"}`)
		return
	}
	w.printf("%s", marshal(r.result())[1:])
}
