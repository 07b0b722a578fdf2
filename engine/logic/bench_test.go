package logic_test

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
	"time"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/logic"
)

// shapes write a random fact and a random decision, given a source of literals.
var shapes = []struct {
	name           string
	facts          int
	fact, decision string
}{
	{"defaults", 40, "%s -> %s%.0s", "%s -> %s%.0s"},
	{"literals", 120, "%s or %s or %s", "%s%.0s%.0s"},
	{"conjunctions", 30, "%s or %s or %s", "%s and (%s or %s)"},
	{"equivalences", 60, "%s or %s or %s", "%s <-> %s and %s"},
	{"hard", 220, "%s or %s or %s", "%s or %s%.0s"},
}

// largePuzzle has 60 decisions over 60 atoms.
func largePuzzle(shape, preferences int) *logic.Problem {
	const n = 60
	r := rand.New(rand.NewPCG(uint64(shape), 3))
	literal := func() string { return fmt.Sprintf("%sp%d", []string{"", "!"}[r.IntN(2)], r.IntN(n)) }
	for {
		p := &logic.Problem{}
		for range shapes[shape].facts {
			p.Facts = append(p.Facts, fmt.Sprintf(shapes[shape].fact, literal(), literal(), literal()))
		}
		for i := range n {
			formula := fmt.Sprintf(shapes[shape].decision, literal(), literal(), literal())
			p.Decisions = append(p.Decisions, logic.Decision{Name: fmt.Sprint("d", i), Formula: formula})
		}
		for range preferences {
			pair := r.Perm(n)[:2]
			p.Prefer = append(p.Prefer, fmt.Sprintf("d%d < d%d", slices.Min(pair), slices.Max(pair)))
		}
		if p.Validate() == nil {
			return p
		}
	}
}

// BenchmarkStep takes the first 100 steps under all rules, each with its sentence,
// and reports the mean and the slowest.
func BenchmarkStep(b *testing.B) {
	for shape := range shapes {
		for _, preferences := range []int{0, 60} {
			b.Run(fmt.Sprintf("%s/preferences=%d", shapes[shape].name, preferences), func(b *testing.B) {
				p := largePuzzle(shape, preferences)
				var slowest time.Duration
				steps := 0
				calls := 0
				undecided := 0
				for b.Loop() {
					space, err := logic.NewSpace(p)
					if err != nil {
						b.Fatal(err)
					}
					search := engine.New(space, engine.Options{Rules: engine.Full, All: true, Calls: true})
					for ; search.Stats().Steps < 100 && !search.Done(); steps++ {
						start := time.Now()
						step, err := search.Step(b.Context())
						if err != nil {
							b.Fatal(err)
						}
						slowest = max(slowest, time.Since(start))
						for _, call := range step.Calls {
							calls++
							if call.Undecided {
								undecided++
							}
						}
					}
				}
				b.ReportMetric(b.Elapsed().Seconds()*1000/float64(steps), "ms/step")
				b.ReportMetric(slowest.Seconds()*1000, "ms/slowest")
				b.ReportMetric(100*float64(undecided)/float64(calls), "%undecided")
			})
		}
	}
}

// Whether a check runs out of budget must not depend on what was solved before.
func TestAnswersDependOnTheStateAlone(t *testing.T) {
	p := largePuzzle(len(shapes)-1, 60)
	used, fresh := newSpaceBy(t, p, 0), newSpaceBy(t, p, 0)
	used.Push()
	wander(used, 1, func() {})
	used.Pop()
	undecided := 0
	for _, d := range fresh.Best(nil) {
		y := []engine.Decision{d}
		got, want := used.Check(d, y), fresh.Check(d, y)
		if !reflect.DeepEqual(got, want) {
			t.Fatalf("%v: %+v after other work, %+v without", d, got, want)
		}
		if got.Undecided {
			undecided++
		}
	}
	if undecided == 0 {
		t.Error("no check ran out of budget")
	}
}
