package checkers

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/audit"
	"github.com/pbsviz/pbsviz/scheduling/internal/counterargument"
	"github.com/pbsviz/pbsviz/scheduling/internal/words"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// A threat is the most that the pool could take of a resource at one time of the decision,
// if nothing stood in the way of any rival.
type threat struct {
	model.Demand // the decision's
	time         int
	room         int           // what the breaks and the made decisions leave then
	rivals       []model.Range // one for each activity, the largest first
	left         int           // of the room, beside them
}

// WhyNone says why the pool holds no counterargument, for a question that has none. It
// finds rivals that seem to leave the decision too little, and says what stops them.
func (x *Exact) WhyNone(ctx context.Context, question engine.Question) (audit.Cause, string) {
	q, p := x.question(question), x.index.Problem()
	alpha := x.index.Name(question.Decision.Span())
	threats := x.threats(q)
	if len(threats) == 0 {
		return audit.NoRival, fmt.Sprintf("nothing in the pool can hold a resource of %s while that runs", alpha)
	}
	// Rivals have the best chance at a late time.
	slices.SortStableFunc(threats, func(a, b threat) int { return b.time - a.time })
	if i := slices.IndexFunc(threats, func(t threat) bool { return t.left < t.Amount }); i >= 0 {
		return x.obstacle(ctx, q, threats[i])
	}
	t := slices.MinFunc(threats, func(a, b threat) int { return cmp.Compare(a.left-a.Amount, b.left-b.Amount) })
	return audit.NotEnough, fmt.Sprintf("beside %s, %d of %s would still be free, and %s needs %d", x.names(t.rivals), t.left, p.Resources[t.Resource].Name, alpha, t.Amount)
}

// threats lists those that have a rival.
func (x *Exact) threats(q counterargument.Question) (all []threat) {
	p := x.index.Problem()
	for _, demand := range p.Activities[q.Decision.Activity].Demands(q.Decision.Mode) {
		amount := func(r model.Range) int { return p.Activities[r.Activity].Amount(r.Mode, demand.Resource) }
		users := slices.DeleteFunc(slices.Clone(q.Pool), func(r model.Range) bool {
			return r.Activity == q.Decision.Activity || amount(r) == 0
		})
		slices.SortStableFunc(users, func(a, b model.Range) int { return amount(b) - amount(a) })
		for _, time := range x.tightestTimes(q, users, demand.Resource) {
			t := threat{Demand: demand, time: time, room: p.CapacityAt(demand.Resource, time)}
			for _, at := range q.Made {
				if at.Start <= time && time < at.End {
					t.room -= p.Activities[at.Activity].Amount(at.Mode, demand.Resource)
				}
			}
			t.left = t.room
			for _, r := range users {
				counted := slices.ContainsFunc(t.rivals, func(other model.Range) bool { return other.Activity == r.Activity })
				if r.From <= time && time < x.latestEnd(r) && !counted {
					t.rivals = append(t.rivals, r)
					t.left -= amount(r)
				}
			}
			if len(t.rivals) > 0 {
				all = append(all, t)
			}
		}
	}
	return all
}

func (x *Exact) latestEnd(r model.Range) int {
	return r.To + x.index.Problem().Activities[r.Activity].Modes[r.Mode].Duration
}

// tightestTimes returns the last times before something ends. Until then the load only rises,
// so of a break that repeats, the last occurrence before each other end is enough.
func (x *Exact) tightestTimes(q counterargument.Question, users []model.Range, resource int) (times []int) {
	ends := []int{q.Decision.End}
	for _, at := range q.Made {
		ends = append(ends, at.End)
	}
	for _, r := range users {
		ends = append(ends, x.latestEnd(r))
	}
	for _, end := range ends {
		times = append(times, end-x.index.Grain())
		for _, b := range x.index.Problem().Breaks {
			if b.Every > 0 {
				_, b.To = b.Next(end - b.Every)
			}
			if b.Resource == resource {
				times = append(times, b.To-x.index.Grain())
			}
		}
	}
	times = slices.DeleteFunc(times, func(t int) bool { return t < q.Decision.Start || t >= q.Decision.End })
	slices.Sort(times)
	return slices.Compact(times)
}

// obstacle says why the rivals of a threat do not all run at its time.
func (x *Exact) obstacle(ctx context.Context, q counterargument.Question, t threat) (audit.Cause, string) {
	p := x.index.Problem()
	enough := 0
	for left := t.room; left >= t.Amount; enough++ {
		left -= p.Activities[t.rivals[enough].Activity].Amount(t.rivals[enough].Mode, t.Resource)
	}
	stuck := engine.MinimalSubset(t.rivals[:enough], func(some []model.Range) bool { return x.finder.CannotRunAt(ctx, q, some, t.time) })
	seems := fmt.Sprintf("%s would leave too little of %s at %s, but ", x.names(t.rivals[:enough]), p.Resources[t.Resource].Name, p.FormatInstant(t.time))
	who := x.names(stuck)
	if len(stuck) == enough && enough > 1 {
		who = "they"
	}
	waits := false
	for _, r := range stuck {
		awaited := x.finder.Awaited(r.Activity, q.Made)
		if i := slices.IndexFunc(stuck, func(other model.Range) bool { return slices.Contains(awaited, other.Activity) }); i >= 0 {
			return audit.InSequence, seems + fmt.Sprintf("%s comes after %s", p.Activities[r.Activity].Name, x.names(stuck[i:i+1]))
		}
		waits = waits || len(awaited) > 0
	}
	if len(stuck) == 1 && !waits {
		return audit.Blocked, seems + "A or a break keeps " + who + " from running then"
	}
	for _, d := range p.Activities[stuck[0].Activity].Demands(stuck[0].Mode) {
		sum := 0
		for _, r := range stuck {
			sum += p.Activities[r.Activity].Amount(r.Mode, d.Resource)
		}
		if r := p.Resources[d.Resource]; sum > r.Capacity {
			return audit.Exclusive, seems + fmt.Sprintf("%s need %d of %s, which has %d", who, sum, r.Name, r.Capacity)
		}
	}
	if waits {
		return audit.TooLate, seems + who + " cannot run then, once the predecessors are fitted in"
	}
	return audit.Exclusive, seems + who + " cannot run together then"
}

func (x *Exact) names(entries []model.Range) string {
	var names []string
	for _, r := range entries {
		names = append(names, x.index.Problem().Activities[r.Activity].Name)
	}
	return words.Join(names, "and")
}
