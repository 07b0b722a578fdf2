package derive

import (
	"slices"

	"github.com/pbsviz/pbsviz/scheduling/model"
)

// shareOutBound is for an objective that adds its terms up. If they cost too much at
// their earliest, that is a conflict. Otherwise each may cost what the others leave.
func (pr *deriver) shareOutBound(bound int) *Conflict {
	f := pr.objective
	if !f.Sum || bound >= model.Never {
		return nil
	}
	c := &Conflict{Costs: []Cost{}}
	for _, term := range f.Terms {
		end := pr.farEndpoint(term.Activity, Start)
		if cost := f.Cost(term, end); cost > 0 {
			c.Tasks = append(c.Tasks, Task{term.Activity, AnyMode})
			c.Costs = append(c.Costs, Cost{end, cost})
			c.Premises = append(c.Premises, pr.premises(term.Activity, Start)...)
			c.Work += cost
		}
	}
	if c.Work >= bound {
		return c
	}
	for _, term := range f.Terms {
		pr.work += 1 + 4*len(c.Tasks)
		if pr.work > pr.budget {
			break
		}
		own := Task{term.Activity, AnyMode}
		spent := c.Work - f.Cost(term, pr.farEndpoint(term.Activity, Start))
		end := f.LatestEnd(term, bound-1-spent)
		if end >= model.Never {
			continue
		}
		premises := slices.DeleteFunc(slices.Clone(c.Premises), func(p *Fact) bool { return p.Activity == own.Activity })
		others := slices.DeleteFunc(slices.Clone(c.Tasks), func(t Task) bool { return t == own })
		pr.learn(&Fact{Task: own, Side: End, Time: end, Cause: Budget, Others: others, Spent: spent, Premises: premises, Conditional: true})
	}
	return nil
}
