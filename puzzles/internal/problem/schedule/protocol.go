package schedule

import (
	"context"
	"encoding/json"
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles/internal/execchecker"
	"github.com/pbsviz/pbsviz/scheduling"
	"github.com/pbsviz/pbsviz/scheduling/checkers"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

func (p instance) Protocol() (execchecker.Protocol, error) {
	if p.Preferences == model.Paper {
		return execchecker.Protocol{}, checkers.ErrPaperOrder
	}
	checker := func(ask execchecker.Ask) engine.Checker {
		return checkers.Adapt(p.Problem, func(ctx context.Context, q checkers.Question) (engine.Answer, error) {
			return ask(ctx, p.question(q).Line())
		})
	}
	return execchecker.Protocol{Greeting: execchecker.Greeting(p.json()), Checker: checker, Decision: p.decisionReader(), Extensions: p.extensions()}, nil
}

// decisionReader lets an activity that has no choice of machines go without one.
func (p instance) decisionReader() func(json.RawMessage) (engine.Decision, bool) {
	index := scheduling.NewIndex(p.Problem)
	return func(entry json.RawMessage) (engine.Decision, bool) {
		var at struct {
			where
			Start *int `json:"start"`
		}
		err := json.Unmarshal(entry, &at)
		a := slices.IndexFunc(p.Activities, func(a model.Activity) bool { return a.Name == at.Activity })
		if err != nil || a < 0 || at.Start == nil {
			return engine.Decision{}, false
		}
		modes := p.Activities[a].Modes
		for mode := range modes {
			if p.MachineName(a, mode) == at.Machine || at.Machine == "" && len(modes) == 1 {
				return index.Decision(a, mode, *at.Start), true
			}
		}
		return engine.Decision{}, false
	}
}

// The extensions of the protocol. Setups and decimals need none, since they are part of
// whole-numbered durations, and a due date that is only a target has a key of its own.
const (
	Breaks = "breaks"
	waits  = "waits"
)

func (p instance) extensions() (names []string) {
	if len(p.Breaks) > 0 {
		names = append(names, Breaks)
	}
	if slices.ContainsFunc(p.Activities, func(a model.Activity) bool { return a.Wait > 0 }) {
		names = append(names, waits)
	}
	return names
}

func (p instance) Remove(extensions []string) {
	if slices.Contains(extensions, Breaks) {
		p.Breaks = nil
	}
	if slices.Contains(extensions, waits) {
		for a := range p.Activities {
			p.Activities[a].Wait = 0
		}
	}
}

type puzzleJSON struct {
	Kind       string              `json:"kind"`
	Resources  map[string]int      `json:"resources"`
	Activities map[string]activity `json:"activities"`
	Breaks     []breakJSON         `json:"breaks,omitempty"`
	Decimals   int                 `json:"decimals,omitempty"`
	Objective  string              `json:"objective"`
}

type breakJSON struct {
	Resource string `json:"resource"`
	From     int    `json:"from"`
	To       int    `json:"to"`
	Every    int    `json:"every"`
	Capacity int    `json:"capacity"`
}

type activity struct {
	Machines map[string]int `json:"machines,omitempty"`
	Duration *int           `json:"duration,omitempty"`
	Uses     map[string]int `json:"uses"`
	After    []string       `json:"after"`
	Release  int            `json:"release"`
	Due      *int           `json:"due,omitempty"`
	Wait     int            `json:"wait,omitempty"`
	Target   *int           `json:"target,omitempty"`
	Weight   *int           `json:"weight,omitempty"`
}

func (p instance) json() puzzleJSON {
	out := puzzleJSON{Kind: p.Kind(), Resources: map[string]int{}, Activities: map[string]activity{}, Decimals: p.Decimals, Objective: p.Objective.String()}
	for _, r := range p.Resources {
		out.Resources[r.Name] = r.Capacity
	}
	for _, b := range p.Breaks {
		out.Breaks = append(out.Breaks, breakJSON{p.Resources[b.Resource].Name, b.From, b.To, b.Every, b.Capacity})
	}
	for i, a := range p.Activities {
		long := activity{Machines: map[string]int{}, Uses: map[string]int{}, After: []string{}, Release: a.Release, Wait: a.Wait, Weight: a.Weight}
		if p.Objective.HasTargets() {
			long.Target = a.Due
		}
		if due := p.LatestEnd(i); due < model.Never {
			long.Due = &due
		}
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

func (p instance) question(q checkers.Question) execchecker.Question[placement, starts] {
	locate := func(a, mode int) where { return where{p.Activities[a].Name, p.MachineName(a, mode)} }
	place := func(at model.Placement) placement { return placement{locate(at.Activity, at.Mode), at.Start, at.End} }
	out := execchecker.Question[placement, starts]{Rule: q.Rule.String(), Decision: place(q.Decision), Bound: q.Bound}
	for _, at := range q.Y {
		out.Y = append(out.Y, place(at))
	}
	for _, at := range q.Made {
		out.Made = append(out.Made, place(at))
	}
	for _, r := range q.Pool {
		out.Pool = append(out.Pool, starts{locate(r.Activity, r.Mode), r.From, r.To})
	}
	return out
}
