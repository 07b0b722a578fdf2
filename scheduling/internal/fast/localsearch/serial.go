package localsearch

import (
	"math/bits"
	"slices"

	"github.com/pbsviz/pbsviz/scheduling/internal/timetable"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// A generator is serial schedule generation: it takes the tasks of a plan in
// order and starts each as early as those before it allow. Later tasks only
// take room away, so the result of a forward pass is a preferred schedule. Given
// a valid schedule in the order of its starts, it delays no task.
type generator struct {
	*instance
	plan *plan
	next int // in plan.order
	// A backward pass works on the mirror image, with time counted back from the
	// horizon. It packs the tasks to the right.
	backward bool
	horizon  int
	sorter
}

// begin starts a pass over the plan, which it overwrites.
func (g *generator) begin(p *plan, backward bool) {
	g.plan = p
	g.next = 0
	g.backward = backward
	g.horizon = p.makespan
	p.cost = cost{}
	g.table.Clear()
}

// turn starts a pass in the other direction, from the tasks that ended last.
func (g *generator) turn() {
	p := g.plan
	slices.Reverse(p.order)
	for a, end := range p.end {
		p.start[a] = p.makespan - end
	}
	g.sort(p.order, p.start)
	g.begin(p, !g.backward)
}

func (g *generator) done() bool { return g.next == len(g.tasks) }

// advance places tasks until the pass is done or a slice of work is spent.
func (g *generator) advance() (work int) {
	p := g.plan
	for ; !g.done() && work < slice; g.next++ {
		a := p.order[g.next]
		t := &g.tasks[a]
		ready, before := t.release, t.before
		if g.backward {
			ready, before = max(0, g.horizon-t.due), t.after
		}
		for _, b := range before {
			ready = max(ready, p.end[b])
		}
		m, start, looked := g.choose(t, p.mode[a], ready)
		end := start + t.modes[m].Duration
		g.table.Take(&t.modes[m].Mode, start)
		p.mode[a] = m
		p.start[a] = start
		p.end[a] = end
		p.makespan, p.late = max(p.makespan, end), min(model.Never, p.late+max(0, end-t.due))
		work += timetable.PlaceWork + len(before) + looked
	}
	p.value = p.makespan
	if g.done() && !g.objective.IsMakespan() {
		p.value = g.objective.Value(func(a int) int { return p.end[a] })
	}
	return work
}

// choose returns the planned mode and its earliest start, unless another mode
// would be over by then: that one is ≺-better.
func (g *generator) choose(t *task, planned, ready int) (mode, start, work int) {
	if len(t.modes) == 1 {
		start, work = g.table.Earliest(&t.modes[0].Mode, ready)
		return 0, start, work
	}
	plannedStart, firstEnd := model.Never, model.Never
	for m := range t.modes {
		s, looked := g.table.Earliest(&t.modes[m].Mode, ready)
		work += looked
		if m == planned {
			plannedStart = s
		}
		if end := s + t.modes[m].Duration; end < firstEnd || end == firstEnd && s > start {
			mode = m
			start = s
			firstEnd = end
		}
	}
	if plannedStart < firstEnd {
		return planned, plannedStart, work
	}
	return mode, start, work
}

// A sorter sorts tasks by a key. It is a radix sort, which is stable, so that
// tasks with equal keys stay after their predecessors.
type sorter struct{ spare []int }

func (s *sorter) sort(order, key []int) {
	if len(order) == 0 {
		return
	}
	s.spare = slices.Grow(s.spare[:0], len(order))[:len(order)]
	least := slices.Min(key)
	for shift := 0; shift < bits.Len(uint(slices.Max(key)-least)); shift += 8 {
		var place [257]int32
		for _, a := range order {
			place[(key[a]-least)>>shift&255+1]++
		}
		for i := range 256 {
			place[i+1] += place[i]
		}
		for _, a := range order {
			digit := (key[a] - least) >> shift & 255
			s.spare[place[digit]] = a
			place[digit]++
		}
		copy(order, s.spare)
	}
}
