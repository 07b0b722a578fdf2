package scheduling

import (
	"cmp"
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/scheduling/internal/calendar"
	"github.com/pbsviz/pbsviz/scheduling/internal/explain"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

const (
	// mostObstacles is how many a drop lists. A large shop drops thousands of ranges.
	mostObstacles = 200
	// mostBreaks is how many are named for one range. The rest are summed up.
	mostBreaks = 2
)

// A dropTracer follows the obstacles to some starts back to made decisions.
type dropTracer struct {
	*chronological
	drop   explain.Drop
	traced map[int]bool // the predecessors whose earliest end is accounted for
}

func (s *chronological) dropReason(step *engine.Step) explain.Drop {
	t := dropTracer{chronological: s, drop: explain.Drop{Queries: step.Rule == engine.P2}, traced: map[int]bool{}}
	for i, span := range step.Decisions {
		if len(t.drop.Obstacles)+len(t.traced) >= mostObstacles {
			t.drop.Unlisted = len(step.Decisions) - i
			break
		}
		t.drop.Obstacles = append(t.drop.Obstacles, t.cover(span)...)
	}
	return t.drop
}

// cover returns obstacles to all starts of a span, the earliest first.
func (t *dropTracer) cover(span engine.Span) []explain.Obstacle {
	var all []explain.Obstacle
	for breaks := 0; span.From <= span.To && span.From < never; {
		o := t.obstacle(span)
		if o.Kind == explain.Closed || o.Kind == explain.HeldInBreak {
			breaks++
		}
		if breaks > mostBreaks && o.Kind != explain.Predecessor && o.Kind != explain.Release {
			o = t.crowded(span)
		}
		if o.Kind == explain.Predecessor && o.By == nil {
			t.trace(o.Other)
		}
		all = append(all, o)
		span.To = o.Starts.From - t.grain
	}
	slices.Reverse(all)
	return all
}

// crowded sums up the obstacles to those starts of a span that come late enough for the
// release date and the predecessors.
func (s *chronological) crowded(span engine.Span) explain.Obstacle {
	f := &s.families[span.Family]
	span.From = max(span.From, s.tasks[f.activity].head)
	o := explain.Obstacle{Kind: explain.Crowded, Starts: s.index.Range(span), From: span.From, Until: span.To + f.duration}
	for _, demand := range f.demands {
		for _, h := range s.held(demand.Resource) {
			if at := s.index.Placement(h.Decision); at.Start < o.Until && at.End > o.From && !slices.Contains(o.By, at) {
				o.By = append(o.By, at)
			}
		}
	}
	return o
}

// trace accounts for the starts of an unscheduled activity that are before its heads.
func (t *dropTracer) trace(a int) {
	if t.traced[a] {
		return
	}
	t.traced[a] = true
	for o, to := t.familiesOf(a); o < to; o++ {
		head := t.starts[o].head
		if t.tasks[a].instant {
			head = t.tasks[a].head
		}
		obstacles := t.cover(t.span(o, t.firstStarts[o], head))
		t.drop.Earlier = append(t.drop.Earlier, obstacles...)
	}
}

// refuters returns made decisions that are enough to refute all that a step drops.
func (s *chronological) refuters(drop explain.Drop) []engine.Decision {
	made := s.made[:s.nMade]
	if drop.Unlisted > 0 {
		return slices.Clone(made)
	}
	var all []engine.Decision
	for _, o := range slices.Concat(drop.Obstacles, drop.Earlier) {
		for _, at := range o.By {
			all = append(all, s.index.decision(at))
		}
	}
	position := func(d engine.Decision) int { return s.tasks[s.families[d.Family].activity].made }
	slices.SortFunc(all, func(a, b engine.Decision) int { return cmp.Compare(position(b), position(a)) })
	return slices.Compact(all)
}

// obstacle returns what rules out the last starts of a span that is inconsistent.
func (s *chronological) obstacle(span engine.Span) explain.Obstacle {
	if made := s.tasks[s.families[span.Family].activity].made; made > 0 {
		return explain.Obstacle{Kind: explain.Placed, Starts: s.index.Range(span), By: s.index.placements(s.made[made-1 : made])}
	}
	o, _ := s.delay(span)
	return o
}

// delay returns what keeps an activity from the last starts of a span, if anything
// does, apart from a start of its own.
func (s *chronological) delay(span engine.Span) (explain.Obstacle, bool) {
	o := explain.Obstacle{Starts: s.index.Range(span)}
	act := &s.index.problem.Activities[o.Starts.Activity]
	if span.To < act.Release {
		o.Kind, o.Until = explain.Release, act.Release
		return o, true
	}
	for _, before := range act.After {
		if end := s.earliestEnd(before); span.To < end+s.index.problem.Activities[before].Wait {
			o.Kind = explain.Predecessor
			o.Other, o.Until = before, end
			if made := s.tasks[before].made; made > 0 {
				o.By = s.index.placements(s.made[made-1 : made])
			}
			return o, true
		}
	}
	f := &s.families[span.Family]
	if span.To >= never {
		after := calendar.AfterLastGap(f.blocking, s.index.problem.Horizon(), f.duration)
		o.Kind, o.Starts.From = explain.NoGap, max(span.From, (after+s.grain-1)/s.grain*s.grain)
		return o, true
	}
	last := s.index.Placement(engine.Decision{Family: span.Family, Value: span.To})
	for _, b := range f.blocking {
		if from, to := b.Next(last.Start); from < last.End {
			o.Starts.From = max(o.Starts.From, from-f.duration+s.grain)
			o = explain.Obstacle{Starts: o.Starts, Kind: explain.Closed, Other: b.Resource, From: from, Until: to, Left: b.Capacity}
			o.Less = slices.ContainsFunc(s.calendars[b.Resource].FirstAfter(nil, from, to), func(c calendar.Closure) bool {
				return s.capacity(b.Resource)-c.Amount < b.Capacity
			})
			return o, true
		}
	}
	for _, demand := range f.demands {
		holders, closure := s.holders(last, demand)
		if holders == nil {
			continue
		}
		o = explain.Obstacle{Starts: o.Starts, Kind: explain.Held, By: holders, Other: demand.Resource, Until: closure.To}
		if closure.Amount > 0 {
			o.Kind, o.Left = explain.HeldInBreak, s.capacity(demand.Resource)-closure.Amount
		}
		from := closure.From
		for _, at := range holders {
			from, o.Until = max(from, at.Start), min(o.Until, at.End)
		}
		o.Starts.From = max(o.Starts.From, from-f.duration+s.grain)
		return o, true
	}
	return o, false
}

// holders returns made decisions that leave too little of a resource at some time of a
// placement, or nil, and the break that helps them, if it takes one.
func (s *chronological) holders(at model.Placement, demand model.Demand) ([]model.Placement, calendar.Closure) {
	always := calendar.Closure{To: never}
	if holders := s.holdersDuring(at, demand); holders != nil {
		return holders, always
	}
	var starts []int
	for _, h := range s.held(demand.Resource) {
		starts = append(starts, h.Value)
	}
	for _, c := range s.calendars[demand.Resource].FirstAfter(starts, at.Start, at.End) {
		part := model.Placement{Activity: at.Activity, Start: max(at.Start, c.From), End: min(at.End, c.To)}
		if holders := s.holdersDuring(part, model.Demand{Resource: demand.Resource, Amount: demand.Amount + c.Amount}); holders != nil {
			return holders, c
		}
	}
	return nil, always
}

// holdersDuring looks at the latest time first, and returns no holder that it can spare.
func (s *chronological) holdersDuring(at model.Placement, demand model.Demand) []model.Placement {
	var during []hold
	for _, h := range s.held(demand.Resource) {
		if h.Value < at.End && h.end > at.Start && s.families[h.Family].activity != at.Activity {
			during = append(during, h)
		}
	}
	// The load peaks just before some end.
	var times []int
	for _, h := range during {
		times = append(times, min(h.end, at.End)-1)
	}
	slices.Sort(times)
	slices.SortStableFunc(during, func(a, b hold) int { return cmp.Compare(b.amount, a.amount) })
	for _, time := range slices.Backward(times) {
		var holders []model.Placement
		load := demand.Amount
		for _, h := range during {
			if h.Value <= time && time < h.end {
				holders = append(holders, s.index.Placement(h.Decision))
				load += h.amount
			}
			if load > s.capacity(demand.Resource) {
				return holders
			}
		}
	}
	return nil
}

func (s *chronological) earliestEnd(a int) int {
	switch task := &s.tasks[a]; {
	case task.instant:
		return task.head
	case task.made > 0:
		return s.index.end(s.made[task.made-1])
	}
	end := never
	for o, to := s.familiesOf(a); o < to; o++ {
		end = min(end, s.index.end(s.head(o)))
	}
	return end
}
