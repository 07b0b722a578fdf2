package figures

import (
	"slices"

	"github.com/pbsviz/pbsviz/scheduling/model"
	"github.com/pbsviz/pbsviz/tui/internal/lists"
)

// A bar is a decision on the chart.
type bar struct {
	model.Placement
	status status
	label  string
}

type status uint8

const (
	made status = iota
	query
	best // in U, and can be chosen now
)

// madeOf returns the placements of the bars that are made.
func madeOf(bars []bar) []model.Placement {
	var placed []model.Placement
	for _, b := range bars {
		if b.status == made {
			placed = append(placed, b.Placement)
		}
	}
	return placed
}

const noResource = -1

// A row belongs to a resource, or else to one activity.
type row struct {
	name     string
	resource int
	bars     []bar
}

// A section keeps the rows of activities apart from those of resources.
type section struct {
	heading string
	rows    []row
}

// sections gives a row to each resource. A project also gets a row for each
// activity, and a shop for each that is on no machine.
func (f *Figures) sections(bars []bar) []section {
	resources := section{heading: "Resources"}
	for r, resource := range f.Resources {
		resources.rows = append(resources.rows, row{name: resource.Name, resource: r})
	}
	own := map[int][]bar{}
	for _, b := range bars {
		for _, r := range f.held(b.Activity, b.Mode) {
			resources.rows[r].bars = append(resources.rows[r].bars, b)
		}
		own[b.Activity] = append(own[b.Activity], b)
	}

	var offMachine []int
	for a := range f.Activities {
		if !f.onMachine(a) {
			offMachine = append(offMachine, a)
		}
	}
	isProject := len(f.Jobs) == 0 && len(offMachine) > 0
	activities := section{heading: "Activities"}
	if !isProject {
		activities.heading = "On no machine"
	}
	for a, activity := range f.Activities {
		if isProject || slices.Contains(offMachine, a) {
			activities.rows = append(activities.rows, row{activity.Name, noResource, own[a]})
		}
	}
	switch {
	case len(activities.rows) == 0:
		return []section{{rows: resources.rows}}
	case len(resources.rows) == 0:
		return []section{{rows: activities.rows}}
	case isProject:
		// The bars that are only proposed have their place among the activities.
		for i, r := range resources.rows {
			resources.rows[i].bars = slices.DeleteFunc(r.bars, func(b bar) bool { return b.status != made })
		}
		return []section{activities, resources}
	default:
		return []section{resources, activities}
	}
}

// held lists the resources on whose rows an activity stands.
func (f *Figures) held(activity, mode int) []int {
	a := &f.Activities[activity]
	if m := a.Modes[mode]; m.Duration == 0 && m.Machine != model.NoMachine {
		return []int{m.Machine}
	} else if m.Duration == 0 {
		return nil
	}
	return lists.Map(a.Demands(mode), func(d model.Demand) int { return d.Resource })
}

// onMachine reports whether each mode of an activity holds a resource of capacity 1.
func (f *Figures) onMachine(activity int) bool {
	isMachine := func(r int) bool { return f.Resources[r].Capacity == 1 }
	for mode := range f.Activities[activity].Modes {
		if !slices.ContainsFunc(f.held(activity, mode), isMachine) {
			return false
		}
	}
	return true
}
