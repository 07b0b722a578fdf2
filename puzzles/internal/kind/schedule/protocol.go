package schedule

import (
	"context"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles/internal/program"
	"github.com/pbsviz/pbsviz/scheduling/checkers"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

func (p problem) Protocol() (program.Protocol, error) {
	if p.Preferences == model.Paper {
		return program.Protocol{}, checkers.ErrPaperOrder
	}
	checker := func(ask program.Ask) engine.Checker {
		return checkers.Adapt(p.Problem, func(ctx context.Context, q checkers.Question) (engine.Answer, error) {
			return ask(ctx, p.question(q).Line())
		})
	}
	return program.Protocol{Greeting: program.Greeting(p.json()), Checker: checker}, nil
}

type puzzleJSON struct {
	Kind       string              `json:"kind"`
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

func (p problem) json() puzzleJSON {
	out := puzzleJSON{p.Kind(), map[string]int{}, map[string]activity{}}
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

func (p problem) question(q checkers.Question) program.Question[placement, starts] {
	locate := func(a, mode int) where { return where{p.Activities[a].Name, p.MachineName(a, mode)} }
	place := func(at model.Placement) placement { return placement{locate(at.Activity, at.Mode), at.Start, at.End} }
	out := program.NewQuestion[placement, starts](q.Rule, place(q.Decision))
	for _, at := range q.Made {
		out.Made = append(out.Made, place(at))
	}
	for _, r := range q.Pool {
		out.Pool = append(out.Pool, starts{locate(r.Activity, r.Mode), r.From, r.To})
	}
	return out
}
