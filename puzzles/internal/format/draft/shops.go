package draft

import (
	"slices"

	"github.com/pbsviz/pbsviz/scheduling/model"
)

// The formats of times with no machines, as given to --format.
const (
	FlowShop = "flowshop"
	OpenShop = "openshop"
)

// FlowShopWarning goes with every flow shop, since books often mean one in which all machines take the jobs in one order.
const FlowShopWarning = "read as a flow shop: each job passes the machines in the order given, and jobs may overtake each other between them"

// A Reading is one way to understand a file.
type Reading struct {
	Format string
	Draft  *Draft
}

// Ambiguous is the error for a file that is valid in several formats.
type Ambiguous struct{ Readings []Reading }

func (*Ambiguous) Error() string { return "the file is valid in more than one format" }

// FlowOrOpen is the error for a draft that was read as a flow shop from times alone.
func (d *Draft) FlowOrOpen() *Ambiguous {
	flow := *d
	flow.Layout = "machines from left to right"
	open := d.Open(false)
	open.Layout = "machines in any order"
	return &Ambiguous{[]Reading{{FlowShop, &flow}, {OpenShop, open}}}
}

// Open returns the open shop with the same operations. Each job becomes a
// resource that its steps need, so that they run one at a time in any order.
// No step is then the last, so a job gets an end of no duration if it has a
// due date or a weight, or if the objective is about the ends of jobs.
func (d *Draft) Open(ends bool) *Draft {
	open := *d
	open.Problem, open.Lines = *d.Clone(), slices.Clone(d.Lines)
	open.Layout += ", open shop"
	open.Warnings = slices.DeleteFunc(slices.Clone(d.Warnings), func(w string) bool { return w == FlowShopWarning })
	open.Jobs = nil
	for _, job := range d.Jobs {
		name := job.Name
		if slices.ContainsFunc(d.Resources, func(r model.Resource) bool { return r.Name == name }) {
			name = "job " + name
		}
		for k, step := range job.Steps {
			a := &open.Activities[step]
			a.Uses = append(a.Uses, model.Demand{Resource: len(open.Resources), Amount: 1})
			a.Release = max(a.Release, d.Activities[job.Steps[0]].Release)
			a.After = nil
			for _, before := range d.Activities[step].After {
				if k == 0 || before != job.Steps[k-1] {
					a.After = append(a.After, before)
				}
			}
		}
		open.Resources = append(open.Resources, model.Resource{Name: name, Capacity: 1})
		last := &open.Activities[job.Steps[len(job.Steps)-1]]
		if ends || last.Due != nil || last.EndBy != nil || last.Weight != nil {
			end := model.Activity{Name: job.Name + ".end", Modes: []model.Mode{{Machine: model.NoMachine}}, After: slices.Clone(job.Steps)}
			end.Due, last.Due = last.Due, nil
			end.EndBy, last.EndBy = last.EndBy, nil
			end.Weight, last.Weight = last.Weight, nil
			open.Activities, open.Lines = append(open.Activities, end), append(open.Lines, d.Lines[job.Steps[0]])
		}
	}
	return &open
}
