package symmetry

import (
	"fmt"
	"slices"

	"github.com/pbsviz/pbsviz/scheduling/model"
)

// IdenticalJobs returns the classes of two or more jobs that differ only in their names.
// A job is a list of activities that precedences connect, to one another and to no other.
// Two jobs of a class can swap their placements, activity by activity.
func IdenticalJobs(p *model.Problem) [][][]int {
	return classes(connected(p), func(job []int) string {
		var text []byte
		for _, a := range job {
			act := &p.Activities[a]
			text = fmt.Append(text, act.Modes, act.Uses, act.Release, act.DueDate(), p.LatestEnd(a), act.Importance(), act.Wait, ";")
			for _, before := range act.After {
				place, _ := slices.BinarySearch(job, before)
				text = fmt.Append(text, place, ",")
			}
		}
		return string(text)
	})
}

// connected returns the parts of the graph of precedences, each in the problem's order.
func connected(p *model.Problem) [][]int {
	var parts [][]int
	successors := p.Successors()
	seen := make([]bool, len(p.Activities))
	for first := range p.Activities {
		if seen[first] {
			continue
		}
		seen[first] = true
		part := []int{first}
		for i := 0; i < len(part); i++ {
			for _, b := range slices.Concat(p.Activities[part[i]].After, successors[part[i]]) {
				if !seen[b] {
					seen[b] = true
					part = append(part, b)
				}
			}
		}
		slices.Sort(part)
		parts = append(parts, part)
	}
	return parts
}

// classes groups things by a description, and leaves out those that are alone with theirs.
func classes[T any](things []T, describe func(T) string) [][]T {
	var all [][]T
	place := map[string]int{}
	for _, thing := range things {
		text := describe(thing)
		if _, known := place[text]; !known {
			place[text] = len(all)
			all = append(all, nil)
		}
		all[place[text]] = append(all[place[text]], thing)
	}
	return slices.DeleteFunc(all, func(class []T) bool { return len(class) < 2 })
}
