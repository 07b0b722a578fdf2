package session

import (
	"math/rand/v2"
	"reflect"
	"testing"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// A trail names decisions, and with a clock their times are no numbers.
func TestASavedExplorationKeepsItsClockAndItsChoices(t *testing.T) {
	moves := 0
	for seed := range uint64(12) {
		p := must(puzzles.JobShop(3, 3, 9, seed))
		p.Schedule.Clock = must(model.NewClock([]string{"h", "d"}[seed%2], "2027-01-07 09:00", "Mon-Fri 08:00-12:00"))
		s := start(t, p, puzzles.Settings{Algorithm: "pbs1", Bound: "path"}, engine.Options{})
		wander(t, s, rand.New(rand.NewPCG(seed, 4)), 30)
		saved := must(Unmarshal(t.Context(), "file", must(s.Marshal())))
		if !reflect.DeepEqual(saved.Puzzle.Schedule.Clock, p.Schedule.Clock) {
			t.Fatalf("seed %d: the clock is lost", seed)
		}
		if _, err := reopen(t, saved.Puzzle, puzzles.Settings{}, saved.Trail); err != nil {
			t.Errorf("seed %d: %v", seed, err)
		}
		moves += len(saved.Trail.Moves)
	}
	if moves == 0 {
		t.Error("nothing was chosen by hand")
	}
}
