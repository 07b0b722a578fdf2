package symmetry

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/pbsviz/pbsviz/scheduling/model"
)

// InterchangeableMachines returns the groups of two or more machines that can run the same
// activities in the same times, that have the same breaks, and that nothing else needs.
func InterchangeableMachines(p *model.Problem) [][]int {
	work := make([][]byte, len(p.Resources))
	needed := make([]bool, len(p.Resources))
	for a, act := range p.Activities {
		for _, m := range act.Modes {
			if m.Machine != model.NoMachine && m.Duration > 0 {
				work[m.Machine] = fmt.Appendln(work[m.Machine], a, m.Duration)
			}
		}
		for _, use := range act.Uses {
			needed[use.Resource] = true
		}
	}
	var machines []int
	for r, resource := range p.Resources {
		if resource.Capacity == 1 && work[r] != nil && !needed[r] {
			machines = append(machines, r)
		}
	}
	breaks := make([][]string, len(p.Resources))
	for _, b := range p.Breaks {
		breaks[b.Resource] = append(breaks[b.Resource], fmt.Sprintln(b.From, b.To, b.Every, b.Capacity))
	}
	return classes(machines, func(r int) string { return fmt.Sprint(string(work[r]), slices.Sorted(slices.Values(breaks[r]))) })
}

// MergeMachines makes one resource of each group of interchangeable machines, so that a
// search no longer tries each of them in turn. The first of a group stands for it.
func MergeMachines(p *model.Problem) Problem {
	merged := p.Clone()
	groupOf := map[int][]int{}
	for _, group := range InterchangeableMachines(p) {
		merged.Resources[group[0]].Capacity = len(group)
		groupOf[group[0]] = group
		for i, b := range merged.Breaks {
			if b.Resource == group[0] {
				merged.Breaks[i].Capacity *= len(group)
			}
		}
		for a := range merged.Activities {
			act := &merged.Activities[a]
			act.Modes = slices.DeleteFunc(act.Modes, func(m model.Mode) bool { return m.Duration > 0 && slices.Contains(group[1:], m.Machine) })
		}
	}
	return Problem{merged, func(s model.Schedule) model.Schedule { return assignMachines(p, merged, groupOf, s) }}
}

// assignMachines gives each activity, in the order of their starts, the machine of its group
// that is free first. No more run at a time than the group has, so that one is free by then.
func assignMachines(p, merged *model.Problem, groupOf map[int][]int, s model.Schedule) model.Schedule {
	free := make([]int, len(p.Resources))
	restored := make(model.Schedule, len(s))
	for _, at := range slices.SortedStableFunc(slices.Values(s), func(a, b model.Placement) int { return cmp.Compare(a.Start, b.Start) }) {
		mode := merged.Activities[at.Activity].Modes[at.Mode]
		if group := groupOf[mode.Machine]; group != nil && mode.Duration > 0 {
			mode.Machine = slices.MinFunc(group, func(a, b int) int { return cmp.Compare(free[a], free[b]) })
			free[mode.Machine] = at.End
		}
		at.Mode = slices.Index(p.Activities[at.Activity].Modes, mode)
		restored[at.Activity] = at
	}
	return restored
}
