// Package calendar turns the breaks of a resource, which may overlap and repeat, into
// a sequence of closures that do not. To a search, a closure is an activity that is
// made from the start. There may be billions, so only [Calendar.During] visits each.
package calendar

import (
	"iter"
	"slices"
	"sort"

	"github.com/pbsviz/pbsviz/scheduling/model"
)

// A Closure takes an amount of a resource away from From until just before To.
type Closure struct{ From, To, Amount int }

// A Calendar holds the breaks of one resource.
type Calendar struct {
	capacity int
	breaks   model.Breaks
}

// Of returns the calendar of each resource.
func Of(p *model.Problem) []Calendar {
	all := make([]Calendar, len(p.Resources))
	for _, b := range p.Breaks {
		c := &all[b.Resource]
		c.capacity = p.Resources[b.Resource].Capacity
		c.breaks = append(c.breaks, b)
	}
	return all
}

// Empty reports whether there is no break.
func (c Calendar) Empty() bool { return len(c.breaks) == 0 }

// Partial reports whether some break leaves a part of the resource.
func (c Calendar) Partial() bool {
	return slices.ContainsFunc(c.breaks, func(b model.Break) bool { return b.Capacity > 0 })
}

// Breaks returns the breaks, which the caller must not change.
func (c Calendar) Breaks() model.Breaks { return c.breaks }

// Dense reports whether some resource has too many closures within the horizon to visit
// each: far more than the problem has activities.
func Dense(p *model.Problem) bool {
	most, horizon := 10_000+100*len(p.Activities), p.Horizon()
	repeats := make([]int, len(p.Resources))
	for _, b := range p.Breaks {
		if b.Every > 0 {
			repeats[b.Resource] += max(0, horizon-b.From) / b.Every
		}
	}
	return slices.ContainsFunc(repeats, func(n int) bool { return n > most })
}

// At returns the time around t in which no break begins or ends. Its amount may be 0.
func (c Calendar) At(t int) Closure {
	at := Closure{To: model.Never}
	for _, b := range c.breaks {
		from, to := b.Next(t)
		if from <= t {
			at = Closure{max(at.From, from), min(at.To, to), max(at.Amount, c.capacity-b.Capacity)}
			continue
		}
		at.To = min(at.To, from)
		if _, ended, ok := b.Previous(t); ok {
			at.From = max(at.From, ended)
		}
	}
	return at
}

// FirstAfter returns, in order, the closures of a span of time in which some break is first
// in force, counting from the span's start and from each of some times. If the load changes
// only at those times, no other closure can be the first to leave too little.
func (c Calendar) FirstAfter(times []int, from, to int) []Closure {
	var moments []int
	for _, t := range append(slices.Clip(times), from) {
		t = max(t, from)
		for _, b := range c.breaks {
			if begins, _ := b.Next(t); max(begins, t) < to {
				moments = append(moments, max(begins, t))
			}
		}
	}
	slices.Sort(moments)
	var all []Closure
	for _, t := range moments {
		if len(all) == 0 || t >= all[len(all)-1].To {
			all = append(all, c.At(t))
		}
	}
	return all
}

// During lists the closures that overlap a span of time, whole and in order.
func (c Calendar) During(from, to int) iter.Seq[Closure] {
	return func(yield func(Closure) bool) {
		for t := from; t < to && !c.Empty(); {
			at := c.At(t)
			if at.Amount > 0 && !yield(at) {
				return
			}
			t = at.To
		}
	}
}

// Lost returns the amount times the time that the breaks take away in a span of time, and
// how many closures it looked at. It looks at one common period, and counts the rest.
func (c Calendar) Lost(from, to int) (lost, looked int) {
	for from < to {
		// Until some break begins or ends for the first time, the others only repeat.
		until, period := to, 1
		for _, b := range c.breaks {
			switch {
			case from < b.From:
				until = min(until, b.From)
			case b.Every > 0:
				period = period / gcd(period, b.Every) * b.Every
			case from < b.To:
				until = min(until, b.To)
			}
		}
		times := (until - from) / period
		if times == 0 {
			times, period = 1, until-from
		}
		for at := range c.During(from, from+period) {
			lost += times * at.Amount * (min(at.To, from+period) - max(at.From, from))
			looked++
		}
		from += times * period
	}
	return lost, looked
}

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// AfterLastGap returns the first start from which on a duration fits between some breaks no
// more, given a start t from which it does not.
func AfterLastGap(breaks model.Breaks, t, duration int) int {
	return sort.Search(t, func(start int) bool { return breaks.FirstGap(start, duration) >= model.Never })
}
