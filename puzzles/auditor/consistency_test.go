package auditor_test

import (
	"context"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/audit"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/auditor"
)

func TestStateAndChanceAreToldFromLogic(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1)) // which goes on from one checker to the next
	type change func(q engine.Question, possible bool) bool
	for name, c := range map[string]struct {
		start func() change
		cause string
	}{
		"a cache that forgets the pool": {func() change {
			cache := map[engine.Decision]bool{}
			return func(q engine.Question, possible bool) bool {
				if _, ok := cache[q.Decision]; !ok {
					cache[q.Decision] = possible
				}
				return cache[q.Decision]
			}
		}, "state: it gives the first answer after 1 earlier question"},
		`a cache of "none" alone`: {func() change {
			none := map[engine.Family]bool{}
			return func(q engine.Question, possible bool) bool {
				none[q.Decision.Family] = none[q.Decision.Family] || !possible
				return !none[q.Decision.Family]
			}
		}, "state: it gives the first answer after 1 earlier question"},
		"a wrong first answer": {func() change {
			calls := 0
			return func(_ engine.Question, possible bool) bool {
				calls++
				return possible && calls > 1
			}
		}, "state: it gives the second answer after 1 earlier question"},
		`a random "none"`: {func() change {
			return func(_ engine.Question, possible bool) bool { return possible && random.IntN(20) > 0 }
		}, "chance"},
		`a random "possible"`: {func() change {
			return func(_ engine.Question, possible bool) bool { return possible || random.IntN(10) == 0 }
		}, "chance"},
	} {
		r, err := auditor.Random(t.Context(), auditor.Sample{Kind: auditor.JobShop, Count: 100, Seed: 1}, auditor.Options{
			Checker: func(p *puzzles.Puzzle) engine.Checker {
				sound, change := withBug(func(*contest) {})(p), c.start()
				return engine.CheckerFunc(func(ctx context.Context, q engine.Question) (engine.Answer, error) {
					answer, err := sound.Check(ctx, q)
					return engine.Answer{Possible: change(q, answer.Possible)}, err
				})
			},
		})
		if err != nil || r.Verdict() != audit.Inconsistent {
			t.Errorf("%s: %s, %v", name, r.Verdict(), err)
			continue
		}
		if f := r.Shrunk.Fault; f.Other.Possible == f.Call.Possible || !strings.HasPrefix(r.Shrunk.Cause, c.cause) {
			t.Errorf("%s: want the cause %q in\n%s", name, c.cause, r.Shrunk)
		}
	}
}
