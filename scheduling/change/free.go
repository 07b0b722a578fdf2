package change

import (
	"slices"

	"github.com/pbsviz/pbsviz/scheduling/model"
)

// Free returns a copy of a valid problem in which only the kept activities need resources.
// Any other keeps its shortest duration, its precedences, its wait and its dates, so it
// still delays its job. The resources that nothing needs then are left out.
//
// It is no [Edit], since values of the two problems are compared, and must have one unit.
func Free(p *model.Problem, kept []int) *model.Problem {
	free := p.Clone()
	isKept := make([]bool, len(p.Activities))
	for _, a := range kept {
		isKept[a] = true
	}
	var references []*int
	for a := range free.Activities {
		act := &free.Activities[a]
		if !isKept[a] {
			act.Modes, act.Uses = []model.Mode{{Machine: model.NoMachine, Duration: act.Shortest()}}, nil
		}
		for m := range act.Modes {
			if act.Modes[m].Machine != model.NoMachine {
				references = append(references, &act.Modes[m].Machine)
			}
		}
		for u := range act.Uses {
			references = append(references, &act.Uses[u].Resource)
		}
	}
	needed := make([]bool, len(p.Resources))
	for _, r := range references {
		needed[*r] = true
	}
	free.Breaks = slices.DeleteFunc(free.Breaks, func(b model.Break) bool { return !needed[b.Resource] })
	for b := range free.Breaks {
		references = append(references, &free.Breaks[b].Resource)
	}
	moved := make([]int, len(p.Resources))
	free.Resources = nil
	for r, resource := range p.Resources {
		moved[r] = len(free.Resources)
		if needed[r] {
			free.Resources = append(free.Resources, resource)
		}
	}
	for _, r := range references {
		*r = moved[*r]
	}
	return free
}
