package logic

import (
	"context"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles/internal/execchecker"
)

type puzzleJSON struct {
	Kind      string              `json:"kind"`
	Variables map[string][]string `json:"variables"`
	Facts     []string            `json:"facts"`
	Decisions map[string]string   `json:"decisions"`
	Conflicts [][]string          `json:"conflicts"`
	Prefer    []string            `json:"prefer"`
}

func (p instance) Protocol() (execchecker.Protocol, error) {
	checker := func(ask execchecker.Ask) engine.Checker {
		return engine.CheckerFunc(func(ctx context.Context, q engine.Question) (engine.Answer, error) {
			return ask(ctx, p.question(q).Line())
		})
	}
	return execchecker.Protocol{Greeting: execchecker.Greeting(p.json()), Checker: checker}, nil
}

func (p instance) json() puzzleJSON {
	p.Problem = p.WithoutXor() // protocol 1 has no xor
	out := puzzleJSON{
		Kind: p.Kind(), Variables: map[string][]string{}, Decisions: map[string]string{},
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

func (p instance) question(q engine.Question) execchecker.Question[string, string] {
	out := execchecker.NewQuestion[string, string](q.Rule, p.Decisions[q.Decision.Family].Name)
	for _, d := range q.Made {
		out.Made = append(out.Made, p.Decisions[d.Family].Name)
	}
	for _, span := range q.Pool {
		if span.Family != q.Decision.Family {
			out.Pool = append(out.Pool, p.Decisions[span.Family].Name)
		}
	}
	return out
}
