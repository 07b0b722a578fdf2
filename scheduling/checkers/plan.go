package checkers

import (
	"slices"

	"github.com/pbsviz/pbsviz/scheduling/model"
)

// A plan is a partial schedule whose starts are tied by differences. Its earliest
// solution stands for all the others. Plans are values: changing one copies it.
type plan struct {
	pieces []piece
	lags   []lag
}

// A piece is an activity in a mode, with a window for its start.
type piece struct {
	role           role
	activity, mode int
	start, latest  int
	duration       int
	demands        []model.Demand
}

type role uint8

const (
	moment role = iota // no activity: the time at which the decision lacks room
	made               // in A
	chosen             // in the counterargument
	spared             // must stay consistent with it
)

// A lag keeps one piece's start at least gap after another's.
type lag struct{ from, to, gap int }

func (p *piece) end() int { return p.start + p.duration }

func (p plan) clone() plan {
	return plan{append(make([]piece, 0, len(p.pieces)+1), p.pieces...), slices.Clip(p.lags)}
}

// with returns the plan with more lags.
func (p plan) with(lags ...lag) plan {
	p = p.clone()
	p.lags = append(p.lags, lags...)
	return p
}

// find returns the piece of an activity, or -1.
func (p plan) find(activity int) int {
	return slices.IndexFunc(p.pieces, func(x piece) bool { return x.role != moment && x.activity == activity })
}

// settle raises the starts until the lags hold, and reports whether the windows
// allow that. Starts that still rise after a round for each piece are on a cycle.
func (p plan) settle() bool {
	for range len(p.pieces) + 1 {
		moved := false
		for _, l := range p.lags {
			if t := p.pieces[l.from].start + l.gap; t > p.pieces[l.to].start {
				p.pieces[l.to].start, moved = t, true
			}
		}
		if slices.ContainsFunc(p.pieces, func(x piece) bool { return x.start > x.latest }) {
			return false
		}
		if !moved {
			return true
		}
	}
	return false
}

// clash returns a minimal set of pieces that overload a resource at one time, or nil.
func (p plan) clash(resources []model.Resource) []int {
	var running []int
	for i := range p.pieces {
		t := p.pieces[i].start
		for _, d := range p.pieces[i].demands {
			amount := func(k int) int { return amountOf(p.pieces[k].demands, d.Resource) }
			running = running[:0]
			for k := range p.pieces {
				if p.pieces[k].start <= t && t < p.pieces[k].end() && amount(k) > 0 {
					running = append(running, k)
				}
			}
			slices.SortStableFunc(running, func(a, b int) int { return amount(b) - amount(a) })
			load := 0
			for n, k := range running {
				if load += amount(k); load > resources[d.Resource].Capacity {
					return running[:n+1]
				}
			}
		}
	}
	return nil
}
