package dominance

import (
	"cmp"
	"slices"

	"github.com/pbsviz/pbsviz/scheduling/model"
)

// A renaming swaps identical jobs so that those that have come furthest are first. States
// that differ only in which of them is where then look alike.
type renaming struct {
	classes  [][][]int // of jobs, which are lists of activities
	to, from []int     // by activity
	starts   Starts

	// Scratch space.
	ends []int // by activity
	jobs []progress
	made []model.Placement
}

type progress struct {
	job          []int
	made, latest int
}

// Rename tells an empty table of some classes of identical jobs, each a list of activities.
func (t *Table) Rename(classes [][][]int) {
	r := renaming{classes: classes, ends: make([]int, len(t.activities))}
	for a := range t.activities {
		r.to, r.from = append(r.to, a), append(r.from, a)
	}
	t.renaming = r
}

// apply returns a state under its new names, valid until the next call.
func (r *renaming) apply(made []model.Placement, starts Starts) ([]model.Placement, Starts) {
	if len(r.classes) == 0 {
		return made, starts
	}
	clear(r.ends)
	for _, p := range made {
		r.ends[p.Activity] = p.End
	}
	for _, class := range r.classes {
		for i, p := range r.sorted(class) {
			for step, a := range p.job {
				r.to[a], r.from[class[i][step]] = class[i][step], a
			}
		}
	}
	r.made, r.starts = append(r.made[:0], made...), starts
	for i, p := range made {
		r.made[i].Activity = r.to[p.Activity]
	}
	return r.made, r
}

func (r *renaming) sorted(class [][]int) []progress {
	r.jobs = r.jobs[:0]
	for _, job := range class {
		p := progress{job: job}
		for _, a := range job {
			if r.ends[a] > 0 {
				p.made++
				p.latest = max(p.latest, r.ends[a])
			}
		}
		r.jobs = append(r.jobs, p)
	}
	slices.SortStableFunc(r.jobs, func(a, b progress) int { return cmp.Or(b.made-a.made, cmp.Compare(a.latest, b.latest)) })
	return r.jobs
}

func (r *renaming) Earliest(activity, mode int) int { return r.starts.Earliest(r.from[activity], mode) }
