package plan

import (
	"cmp"
	"context"
	"slices"

	"github.com/pbsviz/pbsviz/scheduling/internal/timetable"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// A builder is serial schedule generation: it starts one activity after another as early
// as those before it allow.
type builder struct {
	*model.Problem
	table    *timetable.Timetable
	modes    [][]timetable.Mode // by activity
	schedule model.Schedule     // what is not placed yet ends at model.Never
}

func newBuilder(p *model.Problem) *builder {
	b := &builder{Problem: p, table: timetable.New(p), schedule: unplaced(p), modes: make([][]timetable.Mode, len(p.Activities))}
	for a, act := range p.Activities {
		for m := 0; m < len(act.Modes) && !isInstant(act); m++ {
			b.modes[a] = append(b.modes[a], b.table.Mode(a, m))
		}
	}
	return b
}

// options returns the earliest placement of an activity from a time on, in each mode that
// it may take. One that fits in no gap between the breaks starts at [model.Never].
func (b *builder) options(a, from int) []model.Placement {
	from = max(from, ready(b.Problem, b.schedule, a))
	if mode, ok := b.Activities[a].Instant(); ok {
		return []model.Placement{{Activity: a, Mode: mode, Start: from, End: from}}
	}
	all := make([]model.Placement, len(b.modes[a]))
	for m := range all {
		start, _ := b.table.Earliest(&b.modes[a][m], from)
		all[m] = model.Placement{Activity: a, Mode: m, Start: start, End: start + b.modes[a][m].Duration}
	}
	return all
}

// firstToEnd picks among options. Of two that end together it takes the shorter.
func firstToEnd(options []model.Placement) model.Placement {
	return slices.MinFunc(options, func(x, y model.Placement) int { return cmp.Or(x.End-y.End, y.Start-x.Start) })
}

func (b *builder) place(at model.Placement) {
	b.schedule[at.Activity] = at
	if !isInstant(b.Activities[at.Activity]) {
		b.table.Take(&b.modes[at.Activity][at.Mode], at.Start)
	}
}

// run places each activity once all that have it among their next are placed. Each of
// those proposes a placement, and the least is taken; ties go to the file's order. It stops
// short at a cycle.
func (b *builder) run(ctx context.Context, next [][]int, propose func(a int) model.Placement, compare func(x, y model.Placement) int) error {
	waiting := make([]int, len(next))
	for _, a := range slices.Concat(next...) {
		waiting[a]++
	}
	var proposed []model.Placement
	for a := range waiting {
		if waiting[a] == 0 {
			proposed = append(proposed, propose(a))
		}
	}
	for len(proposed) > 0 && ctx.Err() == nil {
		at := slices.MinFunc(proposed, func(x, y model.Placement) int { return cmp.Or(compare(x, y), x.Activity-y.Activity) })
		if at.Start >= model.Never {
			return &OrderError{at.Activity, b.Activities[at.Activity].Name + " fits in no gap between the breaks on " + b.MachineName(at.Activity, at.Mode)}
		}
		b.place(at)
		proposed = slices.DeleteFunc(proposed, func(other model.Placement) bool { return other == at })
		for i, other := range proposed {
			if other.Start < at.End && at.Start < other.End {
				proposed[i] = propose(other.Activity)
			}
		}
		for _, a := range next[at.Activity] {
			waiting[a]--
			if waiting[a] == 0 {
				proposed = append(proposed, propose(a))
			}
		}
	}
	return ctx.Err()
}

// byStart lists the activities of a schedule by their start, each after its predecessors.
func byStart(p *model.Problem, s model.Schedule) []int {
	order := p.Topological()
	slices.SortStableFunc(order, func(a, b int) int { return s[a].Start - s[b].Start })
	return order
}
