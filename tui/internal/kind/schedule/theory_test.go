package schedule

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/scheduling"
	"github.com/pbsviz/pbsviz/scheduling/model"
	"github.com/pbsviz/pbsviz/tui/internal/byhand"
)

// The space of the paper's other order has its own test of the same Γ.
func TestConsistencyAgreesWithThePaperSpace(t *testing.T) {
	r, verdicts := rand.New(rand.NewPCG(1, 1)), map[bool]int{}
	for seed := range uint64(30) {
		p, err := puzzles.FlexibleShop(2, 3, 4, seed)
		if seed%2 == 0 {
			p, err = puzzles.Project(6, 2, 4, seed)
		}
		if err != nil {
			t.Fatal(err)
		}
		other := p.Clone()
		other.Schedule.Preferences = model.Paper
		ours, err := byhand.New(p, newChronological(scheduling.NewIndex(p.Schedule)))
		if err != nil {
			t.Fatal(err)
		}
		theirs, err := byhand.New(other, nil)
		if err != nil {
			t.Fatal(err)
		}
		early := slices.DeleteFunc(theirs.Decisions, func(d engine.Decision) bool { return d.Value > 9 })
		for range 100 {
			r.Shuffle(len(early), func(i, k int) { early[i], early[k] = early[k], early[i] })
			some := early[:1+r.IntN(3)]
			want := theirs.Consistent(some)
			verdicts[want]++
			if ours.Consistent(some) != want || ours.Ranges.Guessed() {
				t.Fatalf("seed %d: consistency of %v should be %v", seed, some, want)
			}
		}
	}
	if verdicts[true] < 500 || verdicts[false] < 500 {
		t.Errorf("one-sided cases: %v", verdicts)
	}
}
