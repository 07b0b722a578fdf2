package model

import "slices"

// Successors returns, for each activity, the activities directly after it.
func (p *Problem) Successors() [][]int {
	next := make([][]int, len(p.Activities))
	for a := range p.Activities {
		for _, before := range p.Activities[a].After {
			next[before] = append(next[before], a)
		}
	}
	return next
}

// JobOf returns, for each activity, its job or -1.
func (p *Problem) JobOf() []int {
	jobs := slices.Repeat([]int{-1}, len(p.Activities))
	for j, job := range p.Jobs {
		for _, a := range job.Steps {
			jobs[a] = j
		}
	}
	return jobs
}

// Shortest returns the least duration among the modes.
func (a *Activity) Shortest() int {
	d := Never
	for _, m := range a.Modes {
		d = min(d, m.Duration)
	}
	return d
}

// Topological orders the activities so that each follows its predecessors. It
// leaves out those on or after a cycle, which a valid problem does not have.
func (p *Problem) Topological() []int {
	next := p.Successors()
	waiting := make([]int, len(p.Activities))
	order := make([]int, 0, len(p.Activities))
	for a := range p.Activities {
		waiting[a] = len(p.Activities[a].After)
		if waiting[a] == 0 {
			order = append(order, a)
		}
	}
	for i := 0; i < len(order); i++ {
		for _, b := range next[order[i]] {
			waiting[b]--
			if waiting[b] == 0 {
				order = append(order, b)
			}
		}
	}
	return order
}

// Horizon returns a time by which every left-shifted schedule has ended.
func (p *Problem) Horizon() int {
	// Once all is released and only repeating breaks are left, the activities can run one
	// by one, each after at most one period of the breaks.
	start, period := p.Breaks.cycle()
	work := 0
	for _, a := range p.Activities {
		longest := 0
		for _, m := range a.Modes {
			longest = max(longest, m.Duration)
		}
		start = max(start, min(a.Release, Never/4))
		work = min(work+min(longest, Never/4)+min(a.Wait, Never/4)+period, Never)
	}
	return start + work
}
