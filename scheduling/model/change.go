package model

import "slices"

// Clone returns a copy that shares nothing with p.
func (p *Problem) Clone() *Problem {
	c := *p
	c.Resources = slices.Clone(p.Resources)
	c.Activities = slices.Clone(p.Activities)
	for i := range c.Activities {
		a := &c.Activities[i]
		a.Modes = slices.Clone(a.Modes)
		a.Uses = slices.Clone(a.Uses)
		a.After = slices.Clone(a.After)
		a.Due = clone(a.Due)
		a.EndBy = clone(a.EndBy)
		a.Weight = clone(a.Weight)
	}
	c.Breaks = slices.Clone(p.Breaks)
	c.Jobs = slices.Clone(p.Jobs)
	for i := range c.Jobs {
		c.Jobs[i].Steps = slices.Clone(c.Jobs[i].Steps)
	}
	return &c
}

func clone(n *int) *int {
	if n == nil {
		return nil
	}
	return new(*n)
}

// RemoveActivities takes activities out of a valid problem, and the jobs that are left
// without steps. What came after one still follows what came before it. The others
// keep their names and their order, but not their indices.
func (p *Problem) RemoveActivities(gone func(activity int) bool) {
	for _, a := range p.Topological() {
		if act := &p.Activities[a]; slices.ContainsFunc(act.After, gone) {
			for _, b := range slices.Clone(act.After) {
				if gone(b) {
					act.After = append(act.After, p.Activities[b].After...)
				}
			}
			slices.Sort(act.After)
			act.After = slices.DeleteFunc(slices.Compact(act.After), gone)
		}
	}
	var kept []Activity
	moved := make([]int, len(p.Activities))
	for a, act := range p.Activities {
		moved[a] = len(kept)
		if !gone(a) {
			kept = append(kept, act)
		}
	}
	renumber := func(list []int) {
		for i, a := range list {
			list[i] = moved[a]
		}
	}
	for _, act := range kept {
		renumber(act.After)
	}
	for j := range p.Jobs {
		p.Jobs[j].Steps = slices.DeleteFunc(p.Jobs[j].Steps, gone)
		renumber(p.Jobs[j].Steps)
	}
	p.Activities, p.Jobs = kept, slices.DeleteFunc(p.Jobs, func(j Job) bool { return len(j.Steps) == 0 })
}
