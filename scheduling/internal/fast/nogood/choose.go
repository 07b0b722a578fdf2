package nogood

import "github.com/pbsviz/pbsviz/scheduling/model"

// A chooser picks the next assumption, from the variables
// with the highest VSIDS score: those that recent failures involve most.
type chooser struct {
	variables []variable
	choices   []choice
	increment float32 // of a score. It grows, so that older failures fade
	typical   float32 // the mean duration
}

type variable struct {
	score  float32
	rose   bool    // when it last moved
	bumped literal // by the last failure
}

// A choice is a variable that must be fixed.
type choice struct {
	endpoint endpoint
	weight   float32
	starts   [2]endpoint // of the two activities, if it is their order
}

// These were tuned on job shops, flexible shops and projects together.
const (
	modeWeight  = 200 // orders mean little until the machines are chosen
	startWeight = 1
	ownScore    = 16 // what an order's score counts, against that of its activities
	fading      = 50 // failures, after which score counts about a third
	leastScore  = 1. / (1 << 30)
)

func (c *chooser) bump(l literal) {
	v := &c.variables[l.endpoint/2]
	v.score += c.increment
	v.bumped = l
}

func (c *chooser) fade() {
	c.increment += c.increment / fading
	if c.increment > 1/leastScore {
		c.increment *= leastScore
		for x := range c.variables {
			c.variables[x].score = max(c.variables[x].score*leastScore, leastScore)
		}
	}
}

// choose returns an assumption, or false if all is fixed.
func (s *Search) choose() (literal, bool) {
	best, most := endpoint(none), float32(-1)
	for i := range s.choices {
		c := &s.choices[i]
		if s.width(c.endpoint) == 0 {
			continue
		}
		if score := s.score(c); score > most {
			best, most = c.endpoint, score
		}
	}
	s.work += 6 * len(s.choices)
	if best == none {
		return always, false
	}
	return s.split(best), true
}

// score puts an order first if one of its activities has little room. Each product is
// rounded, so that every processor gives the same result.
func (s *Search) score(c *choice) float32 {
	score := s.variables[c.endpoint/2].score
	a, b := c.starts[0], c.starts[1]
	if a == b {
		return c.weight * score
	}
	score = float32(ownScore*score) + s.variables[a/2].score + s.variables[b/2].score
	return c.weight * score / (float32(min(s.width(a), s.width(b))) + s.typical/3)
}

// split cuts a range where it was last bumped, or else in the middle, and returns the
// part towards which it last moved.
func (s *Search) split(e endpoint) literal {
	v := &s.variables[e/2]
	l := v.bumped
	if l.endpoint != e {
		l = l.not()
	}
	if l.endpoint != e || s.holds(l) || s.fails(l) {
		l = literal{e, s.bounds[e] + (s.width(e)+1)/2}
	}
	if v.rose {
		return l
	}
	return l.not()
}

// savePhases makes the next assumptions about modes and orders agree with a schedule.
// Better ones often lie near it.
func (s *Search) savePhases(known model.Schedule) {
	times := make([]int32, len(s.variables))
	for i, a := range s.activities {
		at := known[i]
		times[a.end/2], times[a.start/2] = int32(at.End)-a.delay, int32(at.Start)
		for m, chosen := range a.modes {
			s.variables[chosen.endpoint/2].rose = m == at.Mode
		}
	}
	for _, a := range s.arcs {
		if forward := a.source&1 == 0; forward && a.condition.value == 1 {
			s.variables[a.condition.endpoint/2].rose = times[a.source/2]+a.delay <= times[a.target/2]
		}
	}
}
