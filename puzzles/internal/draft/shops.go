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
	flow.Layout = "flow shop: all jobs take the machines in one order"
	open := d.Open()
	open.Layout = "open shop: a job takes them in any order"
	return &Ambiguous{[]Reading{{FlowShop, &flow}, {OpenShop, open}}}
}

// Open returns the open shop with the same operations. Each job becomes a
// resource that its steps need, so that they run one at a time in any order.
func (d *Draft) Open() *Draft {
	open := *d
	open.Problem = *d.Clone()
	open.Layout += " as an open shop"
	open.Warnings = slices.DeleteFunc(slices.Clone(d.Warnings), func(w string) bool { return w == FlowShopWarning })
	open.Jobs = nil
	for _, job := range d.Jobs {
		name := job.Name
		if _, taken := d.FindResource(name); taken {
			name = "job " + name
		}
		first, last := d.Activities[job.Steps[0]], d.Activities[job.Steps[len(job.Steps)-1]]
		for k, step := range job.Steps {
			a := &open.Activities[step]
			a.Uses = append(a.Uses, model.Demand{Resource: len(open.Resources), Amount: 1})
			a.After = nil
			for _, before := range d.Activities[step].After {
				if k == 0 || before != job.Steps[k-1] {
					a.After = append(a.After, before)
				}
			}
			a.Release = max(a.Release, first.Release)
			if a.Due == nil && last.Due != nil {
				a.Due = new(*last.Due)
			}
		}
		open.Resources = append(open.Resources, model.Resource{Name: name, Capacity: 1})
	}
	return &open
}
