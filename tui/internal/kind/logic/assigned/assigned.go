// Package assigned finds the variables of a logic puzzle whose decisions are x = v, with an
// earlier value better. A puzzle file lists those under assign.
package assigned

import (
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/logic"
)

// A Variable has a decision for each of these values.
type Variable struct {
	Name      string
	Values    []string
	Decisions []engine.Decision
}

// Variables returns them, and the chains that say more than the order of their values.
// The problem may be nil.
func Variables(p *logic.Problem) (all []Variable, chains []string) {
	if p == nil {
		return nil, nil
	}
	index := map[logic.Decision]int{}
	for i, d := range p.Decisions {
		index[d] = i
	}
	chains = slices.Clone(p.Prefer)
	for _, variable := range p.Variables {
		v := Variable{Name: variable.Name}
		var names []string
		for k, d := range variable.Decisions() {
			if i, ok := index[d]; ok {
				v.Values = append(v.Values, variable.Values[k])
				v.Decisions = append(v.Decisions, engine.Decision{Family: engine.Family(i)})
				names = append(names, d.Name)
			}
		}
		if own := slices.Index(chains, strings.Join(names, " < ")); own >= 0 {
			all, chains = append(all, v), slices.Delete(chains, own, own+1)
		}
	}
	return all, chains
}
