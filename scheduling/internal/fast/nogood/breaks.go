package nogood

import (
	"github.com/pbsviz/pbsviz/scheduling/internal/calendar"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// A blocked is an activity in a mode, with the breaks that it cannot run in. They may
// repeat for ever, so they are not written as clauses.
type blocked struct {
	start    endpoint
	chosen   literal
	duration int
	breaks   model.Breaks
}

func (s *Search) addBreaks(horizon int) {
	for i, a := range s.activities {
		for mode, chosen := range a.modes {
			b := blocked{a.start, chosen, s.problem.Activities[i].Modes[mode].Duration, s.problem.Blocking(i, mode)}
			if b.breaks == nil {
				continue
			}
			if b.breaks.FirstGap(horizon, b.duration) >= model.Never {
				s.require(chosen.not(), literal{a.start, int32(calendar.AfterLastGap(b.breaks, horizon, b.duration))}.not())
			}
			for _, e := range [...]endpoint{a.start, chosen.endpoint} {
				s.blockedAt[e/2] = append(s.blockedAt[e/2], int32(len(s.blocked)))
			}
			s.blocked = append(s.blocked, b)
		}
	}
}

// followBreaks moves an endpoint out of the breaks, or rules out a mode that is left no gap.
func (s *Search) followBreaks(e endpoint) bool {
	for _, i := range s.blockedAt[e/2] {
		b := &s.blocked[i]
		if s.fails(b.chosen) {
			continue
		}
		s.work += 10 + 10*len(b.breaks)
		if e != b.start^1 && !s.startInGap(i) || e != b.start && !s.endInGap(i) {
			return false
		}
	}
	return true
}

// firstGap returns the literal that the activity starts no earlier than the first gap from a time on.
func (b *blocked) firstGap(t int32) literal {
	return literal{b.start, int32(min(b.breaks.FirstGap(int(t), b.duration), longest+1))}
}

func (s *Search) startInGap(i int32) bool {
	b := &s.blocked[i]
	est := s.bounds[b.start]
	gap := b.firstGap(est)
	if gap.value == est {
		return true
	}
	// The earlier the start that the reason names, the more the nogood covers.
	why := cause{byBreak, i, est}
	for _, each := range b.breaks {
		from, _ := each.Next(int(est))
		why.time = int32(min(int(why.time), from-b.duration+1))
	}
	switch {
	case s.holds(b.chosen):
		return s.raise(gap, why)
	case s.fails(gap):
		s.set(b.chosen.not(), why)
	}
	return true
}

func (s *Search) endInGap(i int32) bool {
	b := &s.blocked[i]
	lst := int(-s.bounds[b.start^1])
	for _, each := range b.breaks {
		if from, to, ok := each.Previous(lst + b.duration); ok && to > lst && s.holds(b.chosen) {
			return s.raise(literal{b.start ^ 1, int32(b.duration - from)}, cause{byBreak, i, int32(1 - to)})
		}
	}
	return true
}

func (b *blocked) reasons(buf []literal, l literal, time int32) []literal {
	if l == b.chosen.not() {
		return append(buf, literal{b.start, time}, b.firstGap(time).not())
	}
	return append(buf, literal{l.endpoint, time}, b.chosen)
}
