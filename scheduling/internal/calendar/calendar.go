// Package calendar turns the breaks of a resource, which may overlap and repeat, into
// a sequence of closures that do not. To a search, a closure is an activity that is
// made from the start.
package calendar

import (
	"iter"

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
		if _, ended, ok := Previous(b, t); ok {
			at.From = max(at.From, ended)
		}
	}
	return at
}

// Previous returns the last occurrence of a break that begins before t, if there is one.
func Previous(b model.Break, t int) (from, to int, ok bool) {
	shift := 0
	if b.Every > 0 && t > b.From {
		shift = (t - 1 - b.From) / b.Every * b.Every
	}
	return b.From + shift, b.To + shift, b.From < t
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
