package counterargument

import (
	"context"
	"slices"

	"github.com/pbsviz/pbsviz/scheduling/model"
)

// CannotRunAt reports whether some entries of the pool, of different activities, are known
// to be unable to all run at a time, beside the made decisions and after their predecessors.
func (f *Finder) CannotRunAt(ctx context.Context, q Question, entries []model.Range, t int) bool {
	s := f.newSearch(ctx, q)
	s.takeOwn()
	p := s.base(nil)
	for _, r := range entries {
		r.From = max(r.From, t+f.grain-f.problem.Activities[r.Activity].Modes[r.Mode].Duration)
		r.To = min(r.To, t)
		p, _ = s.choose(p, r) // which refuses only an activity that it has
	}
	return !s.complete(p) && s.left >= 0
}

// Awaited returns the activities that take time, must end before one starts, and are not made.
func (f *Finder) Awaited(activity int, made []model.Placement) []int {
	all := []int{activity}
	for i := 0; i < len(all); i++ {
		for _, b := range f.before[all[i]] {
			isMade := slices.ContainsFunc(made, func(at model.Placement) bool { return at.Activity == b.activity })
			if !isMade && !slices.Contains(all, b.activity) {
				all = append(all, b.activity)
			}
		}
	}
	return all[1:]
}
