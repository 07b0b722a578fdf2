package nogood

import (
	"testing"

	"github.com/pbsviz/pbsviz/scheduling/model"
)

// The oracles for this package are in package scheduling, which tests all provers alike.

func TestACycleInWideWindowsProvesNothing(t *testing.T) {
	on := func(machine, duration int, after ...int) model.Activity {
		return model.Activity{Modes: []model.Mode{{Machine: machine, Duration: duration}}, After: after}
	}
	s := New(&model.Problem{
		Resources:  []model.Resource{{Capacity: 1}, {Capacity: 1}},
		Activities: []model.Activity{on(0, 1), on(1, 1, 0), on(1, 1), on(0, 1, 2), on(model.NoMachine, longest/2)},
	})
	if !s.fixpoint() {
		t.Fatal("the problem has schedules")
	}
	s.restart()
	// Each job's second step goes before the other's first.
	s.precede(&s.activities[1], &s.activities[2], always)
	s.precede(&s.activities[3], &s.activities[0], always)
	s.assume(literal{s.activities[0].start, 1})
	if best, exhausted := s.Run(nil, model.Never, model.Never); best != nil || exhausted || len(s.log) > 2*longestLog {
		t.Errorf("got %v, exhausted %v, with a log of %d", best, exhausted, len(s.log))
	}
}
