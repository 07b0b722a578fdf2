package logic

import (
	"context"
	"encoding/json"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/logic"
	"github.com/pbsviz/pbsviz/puzzles/internal/execchecker"
	"github.com/pbsviz/pbsviz/puzzles/internal/problem"
)

type puzzleJSON struct {
	Kind      string              `json:"kind"`
	Variables map[string][]string `json:"variables"`
	Facts     []string            `json:"facts"`
	Decisions map[string]string   `json:"decisions"`
	Conflicts [][]string          `json:"conflicts"`
	Prefer    []string            `json:"prefer"`
	Parsed    *parsedJSON         `json:"parsed,omitempty"`
}

type parsedJSON struct {
	Facts     []tree          `json:"facts"`
	Decisions map[string]tree `json:"decisions"`
	Prefer    [][2]string     `json:"prefer"`
}

// A tree is a constant, the name of an atom, or a list that begins with its connective.
type tree any

func treeOf(f logic.Formula) tree {
	switch f.Op {
	case "true", "false":
		return f.Op == "true"
	case "atom":
		return f.Name
	case "=":
		return []tree{f.Op, f.Name, f.Value}
	}
	list := []tree{f.Op}
	for _, arg := range f.Args {
		list = append(list, treeOf(arg))
	}
	return list
}

// parsed returns nil if long sums make the trees too large.
func (p instance) parsed() *parsedJSON {
	parsed, err := p.Parse()
	if err != nil {
		return nil
	}
	out := &parsedJSON{Facts: []tree{}, Decisions: map[string]tree{}, Prefer: [][2]string{}}
	for _, fact := range parsed.Facts {
		out.Facts = append(out.Facts, treeOf(fact))
	}
	for i, formula := range parsed.Decisions {
		out.Decisions[p.Decisions[i].Name] = treeOf(formula)
	}
	for _, pair := range parsed.Prefer {
		out.Prefer = append(out.Prefer, [2]string{p.Decisions[pair[0]].Name, p.Decisions[pair[1]].Name})
	}
	return out
}

func (p instance) Protocol() (execchecker.Protocol, error) {
	checker := func(ask execchecker.Ask) engine.Checker {
		return engine.CheckerFunc(func(ctx context.Context, q engine.Question) (engine.Answer, error) {
			return ask(ctx, p.question(q).Line())
		})
	}
	return execchecker.Protocol{Greeting: execchecker.Greeting(p.json()), Checker: checker, Decision: p.readDecision}, nil
}

func (p instance) json() puzzleJSON {
	p.Problem = p.WithoutXor() // protocol 1 has no xor
	out := puzzleJSON{
		Kind: p.Kind(), Variables: map[string][]string{}, Decisions: map[string]string{},
		Facts: append([]string{}, p.Facts...), Conflicts: append([][]string{}, p.Conflicts...), Prefer: append([]string{}, p.Prefer...),
		Parsed: p.parsed(),
	}
	for _, v := range p.Variables {
		out.Variables[v.Name] = v.Values
	}
	for _, d := range p.Decisions {
		out.Decisions[d.Name] = formulaOf(d)
	}
	return out
}

// formulaOf puts a name such as "take the bus" in quotes, where it stands for its own atom.
func formulaOf(d logic.Decision) string {
	asFormula := logic.Problem{Decisions: []logic.Decision{{Name: d.Name, Formula: d.Name}}}
	asName := logic.Problem{Decisions: []logic.Decision{d}}
	if d.Formula == "" && !strings.Contains(d.Name, `"`) && !problem.IsPlain(d.Name) && asFormula.Validate() != nil && asName.Validate() == nil {
		return `"` + d.Name + `"`
	}
	return d.Text()
}

func (p instance) question(q engine.Question) execchecker.Question[string, string] {
	names := func(spans []engine.Span) (list []string) {
		for _, span := range spans {
			list = append(list, p.Decisions[span.Family].Name)
		}
		return list
	}
	return execchecker.Question[string, string]{
		Rule: q.Rule.String(), Decision: p.Decisions[q.Decision.Family].Name,
		Made: names(engine.Spans(q.Made)), Pool: names(q.Others()), Y: names(engine.Spans(q.Y)),
	}
}

func (p instance) readDecision(entry json.RawMessage) (engine.Decision, bool) {
	var name string
	_ = json.Unmarshal(entry, &name) // no decision has an empty name
	i := slices.IndexFunc(p.Decisions, func(d logic.Decision) bool { return d.Name == name })
	return engine.Decision{Family: engine.Family(i)}, i >= 0
}
