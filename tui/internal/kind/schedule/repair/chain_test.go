package repair

import (
	"math/rand/v2"
	"testing"

	"github.com/pbsviz/pbsviz/scheduling/model"
)

// ends repairs in the plainest way, and reports whether that ends within many pushes.
func ends(starts, durations []int) bool {
	for range 2000 {
		moved, past := -1, -1
		before := func(a, b int) bool { return starts[a] < starts[b] || starts[a] == starts[b] && a < b }
		for a := range starts {
			for b := range starts {
				overlaps := before(a, b) && starts[b] < starts[a]+durations[a]
				if overlaps && (moved < 0 || before(a, moved) || a == moved && before(b, past)) {
					moved, past = a, b
				}
			}
		}
		if moved < 0 {
			return true
		}
		starts[moved] = starts[past] + durations[past]
	}
	return false
}

func TestWhatIsSaidOfAChainIsTrue(t *testing.T) {
	var endless, finished, lost int
	for seed := range uint64(500) {
		r := rand.New(rand.NewPCG(seed, 0))
		p := &model.Problem{Resources: []model.Resource{{Name: "m", Capacity: 1}}}
		var starts, durations []int
		for a := range 2 + r.IntN(4) {
			starts = append(starts, r.IntN(16))
			durations = append(durations, 1+r.IntN(8))
			p.Activities = append(p.Activities, model.Activity{Release: starts[a], Modes: []model.Mode{{Duration: durations[a]}}})
		}
		c := newChain(p)
		switch reallyEnds := ends(starts, durations); {
		case c.repeats >= 0 && reallyEnds, len(unsettled(c.last())) == 0 && !reallyEnds:
			t.Errorf("seed %d: repeats %d, but ends is %t", seed, c.repeats, reallyEnds)
		case c.repeats >= 0:
			endless++
		case reallyEnds:
			finished++
		}
		for i, p := range c.pushes {
			was, ok := c.lostReason(i)
			if !ok {
				continue
			}
			lost++
			if !overlap(was, c.states[i][p.moved]) || overlap(was, c.states[i+1][p.moved]) || c.states[i][was.Activity].Start <= was.Start {
				t.Errorf("seed %d: push %d does not take away the reason for leaving %+v", seed, i, was)
			}
		}
	}
	if min(endless, finished, lost) < 20 {
		t.Errorf("%d endless chains, %d finished, %d lost reasons", endless, finished, lost)
	}
}
