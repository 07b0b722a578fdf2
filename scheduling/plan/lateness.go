package plan

import "github.com/pbsviz/pbsviz/scheduling/model"

// Lateness returns by how much a placement ends after its due date. It is negative if
// it ends before, or has none.
func Lateness(p *model.Problem, at model.Placement) int {
	return at.End - p.Activities[at.Activity].DueDate()
}

// LastInTime returns the earlier of an activity's due date and deadline, or [model.Never].
func LastInTime(act *model.Activity) int {
	if act.EndBy == nil {
		return act.DueDate()
	}
	return min(act.DueDate(), *act.EndBy)
}

// A Delivery is a placement whose end matters in itself.
type Delivery struct {
	model.Placement
	Name string // of the job that it ends, or else of the activity
}

// Deliveries picks the placements that have a due date or a deadline, or that count
// towards the total completion time where that is the objective.
func Deliveries(p *model.Problem, placed []model.Placement) []Delivery {
	successors, jobs := p.Successors(), p.JobOf()
	var all []Delivery
	for _, at := range placed {
		a := at.Activity
		counts := p.Objective == model.Completion && len(successors[a]) == 0
		if LastInTime(&p.Activities[a]) == model.Never && !counts {
			continue
		}
		name := p.Activities[a].Name
		if j := jobs[a]; j >= 0 && p.Jobs[j].Steps[len(p.Jobs[j].Steps)-1] == a {
			name = p.Jobs[j].Name
		}
		all = append(all, Delivery{at, name})
	}
	return all
}
