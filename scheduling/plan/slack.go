package plan

import (
	"slices"
	"sort"

	"github.com/pbsviz/pbsviz/scheduling/internal/objective"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// Slack returns how much later each activity of a valid schedule could start, pushing
// others ahead of it, with no worse value and no deadline missed. Each resource keeps its
// order: what ends before another starts on it still does. The slack is [model.Never] where
// nothing limits it. Beside a break that leaves a part of a crew it may be too small.
func Slack(p *model.Problem, s model.Schedule) []int {
	// A follower is an old start on a resource, and the least latest start from there on.
	type follower struct{ start, latest int }
	followers := make([][]follower, len(p.Resources)) // the last first
	ends, blocking := latestEnds(p, s), inTheWay(p, s)
	slack := make([]int, len(s))
	for _, a := range slices.Backward(byStart(p, s)) {
		at, demands := s[a], p.Activities[a].Demands(s[a].Mode)
		for _, d := range demands {
			list := followers[d.Resource]
			if n := sort.Search(len(list), func(i int) bool { return list[i].start < at.End }); n > 0 {
				ends[a] = min(ends[a], list[n-1].latest)
			}
		}
		latest := latestStart(at, ends[a], blocking[a])
		for _, d := range demands {
			f := follower{at.Start, latest}
			if list := followers[d.Resource]; len(list) > 0 {
				f.latest = min(latest, list[len(list)-1].latest)
			}
			followers[d.Resource] = append(followers[d.Resource], f)
		}
		slack[a] = model.Never
		if latest == model.Never {
			continue
		}
		slack[a] = latest - at.Start
		for _, before := range p.Activities[a].After {
			ends[before] = min(ends[before], latest-p.Activities[before].Wait)
		}
	}
	return slack
}

// latestEnds returns the limits that the deadlines and the value set. Nothing moves to an
// earlier time, so a sum stays the same only if each of its terms does.
func latestEnds(p *model.Problem, s model.Schedule) []int {
	f := objective.Of(p)
	value := f.Value(func(a int) int { return s[a].End })
	ends := make([]int, len(s))
	for a := range ends {
		ends[a] = p.LatestEnd(a)
	}
	for _, term := range f.Terms {
		limit := value
		if f.Sum {
			limit = f.Cost(term, s[term.Activity].End)
		}
		ends[term.Activity] = min(ends[term.Activity], f.LatestEnd(term, limit))
	}
	return ends
}

// inTheWay returns, for each activity, the breaks that leave too little for it together
// with all that now runs beside it.
func inTheWay(p *model.Problem, s model.Schedule) []model.Breaks {
	all := make([]model.Breaks, len(s))
	for _, b := range p.Breaks {
		usage := Usage(p, s, b.Resource)
		for a, at := range s {
			tooMuch := func(use Use) bool { return use.From < at.End && at.Start < use.To && use.Amount > b.Capacity }
			if p.Activities[a].Amount(at.Mode, b.Resource) > 0 && (b.Capacity == 0 || slices.ContainsFunc(usage, tooMuch)) {
				all[a] = append(all[a], b)
			}
		}
	}
	return all
}

// latestStart returns the last start that ends by a time and meets no break, or else the
// present one.
func latestStart(at model.Placement, end int, breaks model.Breaks) int {
	if end == model.Never {
		return model.Never
	}
	duration := at.End - at.Start
	return at.Start + sort.Search(end-at.End, func(delay int) bool {
		return breaks.FirstGap(at.Start+delay+1, duration) > end-duration
	})
}
