// Package program runs a counterargument checker as another process, and speaks
// the JSON Lines protocol with it.
package program

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/logic"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/internal/source"
	"github.com/pbsviz/pbsviz/scheduling/checkers"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

const protocolVersion = 1

// Open starts a shell command as the checker of a valid puzzle. The function it
// returns ends the command and all that it has started.
func Open(p *puzzles.Puzzle, command string) (engine.Checker, func() error, error) {
	if strings.TrimSpace(command) == "" {
		return nil, nil, errors.New("exec: needs a command, as in 'exec:python3 mine.py'")
	}
	if p.Logic != nil {
		c, err := converse(command, greeting(logicPuzzleOf(p.Logic)))
		if err != nil {
			return nil, nil, err
		}
		return engine.CheckerFunc(func(ctx context.Context, q engine.Question) (engine.Answer, error) {
			return c.ask(ctx, encode(logicQuestion(p.Logic, q)))
		}), c.close, nil
	}
	c, err := converse(command, greeting(schedulePuzzleOf(p.Schedule)))
	if err != nil {
		return nil, nil, err
	}
	return checkers.Adapt(p.Schedule, func(ctx context.Context, q checkers.Question) (engine.Answer, error) {
		return c.ask(ctx, encode(scheduleQuestion(p.Schedule, q)))
	}), c.close, nil
}

// encode writes one line. It cannot fail for the types of this file.
func encode[T any](value T) []byte {
	var line bytes.Buffer
	e := json.NewEncoder(&line)
	e.SetEscapeHTML(false)
	_ = e.Encode(value)
	return line.Bytes()
}

func greeting[P logicPuzzle | schedulePuzzle](puzzle P) []byte {
	return encode(struct {
		Protocol int `json:"protocol"`
		Puzzle   P   `json:"puzzle"`
	}{protocolVersion, puzzle})
}

// In all messages an empty list or map is written as such, never as null.
type question[Decision, Entry any] struct {
	Rule     string     `json:"rule"`
	Decision Decision   `json:"decision"`
	Made     []Decision `json:"made"`
	Pool     []Entry    `json:"pool"`
}

func decodeAnswer(line []byte) (engine.Answer, bool) {
	const longestWhy = 500
	var reply struct {
		Possible *bool  `json:"possible"`
		Why      string `json:"why"`
	}
	if json.Unmarshal(line, &reply) != nil || reply.Possible == nil {
		return engine.Answer{}, false
	}
	return engine.Answer{Possible: *reply.Possible, Why: excerpt(reply.Why, longestWhy)}, true
}

// excerpt makes a program's text safe to print on one line.
func excerpt(text string, longest int) string {
	if len(text) > longest {
		text = text[:longest] + "…"
	}
	return source.Name(strings.ToValidUTF8(text, ""))
}

type logicPuzzle struct {
	Kind      puzzles.Kind        `json:"kind"`
	Variables map[string][]string `json:"variables"`
	Facts     []string            `json:"facts"`
	Decisions map[string]string   `json:"decisions"`
	Conflicts [][]string          `json:"conflicts"`
	Prefer    []string            `json:"prefer"`
}

func logicPuzzleOf(p *logic.Problem) logicPuzzle {
	out := logicPuzzle{
		Kind: puzzles.KindLogic, Variables: map[string][]string{}, Decisions: map[string]string{},
		Facts: append([]string{}, p.Facts...), Conflicts: append([][]string{}, p.Conflicts...), Prefer: append([]string{}, p.Prefer...),
	}
	for _, v := range p.Variables {
		out.Variables[v.Name] = v.Values
	}
	for _, d := range p.Decisions {
		out.Decisions[d.Name] = d.Text()
	}
	return out
}

func logicQuestion(p *logic.Problem, q engine.Question) question[string, string] {
	out := question[string, string]{q.Rule.String(), p.Decisions[q.Decision.Family].Name, []string{}, []string{}}
	for _, d := range q.Made {
		out.Made = append(out.Made, p.Decisions[d.Family].Name)
	}
	for _, span := range q.Pool {
		out.Pool = append(out.Pool, p.Decisions[span.Family].Name)
	}
	out.Pool = slices.DeleteFunc(out.Pool, func(name string) bool { return name == out.Decision })
	return out
}

type schedulePuzzle struct {
	Kind       puzzles.Kind        `json:"kind"`
	Resources  map[string]int      `json:"resources"`
	Activities map[string]activity `json:"activities"`
}

type activity struct {
	Machines map[string]int `json:"machines,omitempty"`
	Duration *int           `json:"duration,omitempty"`
	Uses     map[string]int `json:"uses"`
	After    []string       `json:"after"`
	Release  int            `json:"release"`
	Due      *int           `json:"due,omitempty"`
}

func schedulePuzzleOf(p *model.Problem) schedulePuzzle {
	out := schedulePuzzle{puzzles.KindSchedule, map[string]int{}, map[string]activity{}}
	for _, r := range p.Resources {
		out.Resources[r.Name] = r.Capacity
	}
	for _, a := range p.Activities {
		long := activity{Machines: map[string]int{}, Uses: map[string]int{}, After: []string{}, Release: a.Release, Due: a.Due}
		for _, mode := range a.Modes {
			if mode.Machine == model.NoMachine {
				long.Duration = &mode.Duration
			} else {
				long.Machines[p.Resources[mode.Machine].Name] = mode.Duration
			}
		}
		for _, use := range a.Uses {
			if use.Amount > 0 {
				long.Uses[p.Resources[use.Resource].Name] = use.Amount
			}
		}
		for _, before := range a.After {
			long.After = append(long.After, p.Activities[before].Name)
		}
		out.Activities[a.Name] = long
	}
	return out
}

type where struct {
	Activity string `json:"activity"`
	Machine  string `json:"machine,omitempty"`
}

type placement struct {
	where
	Start int `json:"start"`
	End   int `json:"end"`
}

type starts struct {
	where
	From int `json:"from"`
	To   int `json:"to"`
}

func scheduleQuestion(p *model.Problem, q checkers.Question) question[placement, starts] {
	locate := func(a, mode int) where { return where{p.Activities[a].Name, p.MachineName(a, mode)} }
	place := func(at model.Placement) placement { return placement{locate(at.Activity, at.Mode), at.Start, at.End} }
	out := question[placement, starts]{q.Rule.String(), place(q.Decision), []placement{}, []starts{}}
	for _, at := range q.Made {
		out.Made = append(out.Made, place(at))
	}
	for _, r := range q.Pool {
		out.Pool = append(out.Pool, starts{locate(r.Activity, r.Mode), r.From, r.To})
	}
	return out
}
