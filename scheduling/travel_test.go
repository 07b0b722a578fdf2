package scheduling_test

import (
	"context"
	"errors"
	"maps"
	"math/rand/v2"
	"reflect"
	"testing"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/scheduling"
	"github.com/pbsviz/pbsviz/scheduling/internal/oracle"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// These tests are about the engine's stepping back, replay and steering. They
// live here because schedules bring bounds, dominance and a heuristic into play.

const everything = 1 << 20

// A snapshot is all that a user can see of a search.
type snapshot struct {
	State engine.State
	Last  engine.Step
	Stats engine.Stats
	Best  engine.Solution
	Root  engine.Summary
	Moves int
	Done  bool
}

func snap(s *engine.Search) snapshot {
	best, _ := s.Best()
	return snapshot{s.State(), s.Last(), s.Stats(), best, s.Tree().Summary(engine.Root), len(s.Moves()), s.Done()}
}

func same(t *testing.T, what string, got, want snapshot) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Fatalf("%s:\ngot  %+v\nwant %+v", what, got, want)
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// stepThrough returns a snapshot for each number of steps taken.
func stepThrough(t *testing.T, s *engine.Search) []snapshot {
	t.Helper()
	snaps := []snapshot{snap(s)}
	for !s.Done() {
		_, err := s.Step(t.Context())
		must(t, err)
		snaps = append(snaps, snap(s))
	}
	return snaps
}

var travels = []struct {
	space  scheduling.Options
	search engine.Options
}{
	{scheduling.Options{Bound: scheduling.BoundPath}, engine.Options{Rules: engine.PBS1, Keep: everything}},
	{scheduling.Options{}, engine.Options{Rules: engine.Full, Keep: everything}},
	{scheduling.Options{}, engine.Options{Rules: engine.Full.Without(engine.P7), All: true, Keep: 6}},
	{scheduling.Options{Bound: scheduling.BoundShaving}, engine.Options{Rules: engine.Full, LDS: true}},
	{scheduling.Options{Bound: scheduling.BoundPath, Fast: true}, engine.Options{Rules: engine.PBS2, Keep: everything}},
	{scheduling.Options{Bound: scheduling.BoundPath, Fast: true}, engine.Options{Rules: engine.PBS1, Keep: 10}},
}

func TestStepBackRestoresEverything(t *testing.T) {
	eachProblem(t, 6, func(t *testing.T, p *model.Problem) {
		for _, c := range travels {
			s := engine.New(newSpace(t, p, c.space), c.search)
			snaps := stepThrough(t, s)
			for n := len(snaps) - 2; n >= 0; n-- {
				must(t, s.Back(t.Context()))
				same(t, "back", snap(s), snaps[n])
			}
			if err := s.Back(t.Context()); !errors.Is(err, engine.ErrAtStart) {
				t.Fatalf("back from the start: %v", err)
			}
			rng := rand.New(rand.NewPCG(1, 2))
			for range 10 {
				n := rng.IntN(len(snaps))
				must(t, s.Rewind(t.Context(), n))
				must(t, s.Redo(t.Context(), nil, n))
				same(t, "jump", snap(s), snaps[n])
			}
		}
	})
}

func TestCountsDoNotDependOnTheTreeKept(t *testing.T) {
	eachProblem(t, 10, func(t *testing.T, p *model.Problem) {
		for _, c := range travels {
			var want engine.Stats
			for _, keep := range []int{0, 1, 20, everything} {
				c.search.Keep = keep
				s := engine.New(newSpace(t, p, c.space), c.search)
				run(t, s)
				if keep == 0 {
					want = s.Stats()
				} else if sum := s.Tree().Summary(engine.Root); s.Stats() != want || sum.Stats != want || sum.Open != 0 {
					t.Fatalf("keeping %d: stats %+v and summary %+v, want %+v", keep, s.Stats(), sum, want)
				}
			}
		}
	})
}

func TestReplayShowsEveryStateAsItWas(t *testing.T) {
	eachProblem(t, 6, func(t *testing.T, p *model.Problem) {
		for _, c := range travels {
			c.search.Keep = everything
			s := engine.New(newSpace(t, p, c.space), c.search)
			snaps := stepThrough(t, s)
			replay := s.Replay(newSpace(t, p, c.space))
			for _, n := range rand.New(rand.NewPCG(1, 2)).Perm(len(snaps)) {
				id, steps := s.Tree().Locate(n)
				step, err := replay.Seek(t.Context(), id, steps)
				must(t, err)
				same(t, "replay", snapshot{State: replay.Space().State(), Last: step}, snapshot{State: snaps[n].State, Last: snaps[n].Last})
			}
		}
	})
}

// wander steers a search at random until it is done.
func wander(t *testing.T, s *engine.Search, rng *rand.Rand) {
	t.Helper()
	ctx := t.Context()
	for !s.Done() {
		var err error
		switch id := engine.NodeID(rng.IntN(s.Tree().Len())); rng.IntN(12) {
		case 0, 1, 2:
			var choices []engine.Decision
			choices, err = s.Choices(ctx)
			if choices != nil {
				_, err = s.Choose(ctx, choices[rng.IntN(len(choices))], []engine.Effect{engine.Make, engine.Postpone}[rng.IntN(2)])
			}
		case 3, 4:
			_, err = s.Resume(ctx, id)
		case 5:
			_, err = s.Backtrack(ctx)
		case 6:
			if len(s.Tree().Path(id)) > 2 {
				err = s.RunSubtree(ctx, id, nil)
				if !s.Tree().Node(id).Closed {
					t.Fatalf("the subtree of %d is not closed after its run: %v", id, err)
				}
			}
		default:
			_, err = s.Step(ctx)
		}
		if !errors.Is(err, engine.ErrNotOpen) {
			must(t, err)
		}
	}
}

func TestAnyOrderFindsEachSolutionOnceAndTheOptimum(t *testing.T) {
	eachProblem(t, 15, func(t *testing.T, p *model.Problem) {
		rng := rand.New(rand.NewPCG(3, 4))
		want, optimum := preferred(p), oracle.Optimum(p, oracle.Active(p))
		for _, c := range travels {
			c.search.All = true
			s, got := collect(newSpace(t, p, c.space), c.search)
			wander(t, s, rng)
			if !maps.Equal(got, want) {
				t.Fatalf("%+v:\ngot  %v\nwant %v", c, got, want)
			}

			c.search.All = false
			s = engine.New(newSpace(t, p, c.space), c.search)
			wander(t, s, rng)
			checkOptimum(t, p, s, optimum)

			end, moves := snap(s), s.Moves()
			again := engine.New(newSpace(t, p, c.space), c.search)
			must(t, again.Redo(t.Context(), moves, end.Stats.Steps))
			same(t, "redo", snap(again), end)
			must(t, s.Rewind(t.Context(), rng.IntN(end.Stats.Steps)))
			must(t, s.Redo(t.Context(), moves, end.Stats.Steps))
			same(t, "rewind and redo", snap(s), end)
		}
	})
}

// impatient is a context that ends after a number of looks.
type impatient struct {
	context.Context
	looks *int
}

func (c impatient) Err() error {
	*c.looks--
	if *c.looks < 0 {
		return context.Canceled
	}
	return nil
}

func TestPausingChangesNothing(t *testing.T) {
	eachProblem(t, 6, func(t *testing.T, p *model.Problem) {
		for _, c := range travels {
			whole := engine.New(newSpace(t, p, c.space), c.search)
			run(t, whole)
			s := engine.New(newSpace(t, p, c.space), c.search)
			for patience := 0; !s.Done(); patience++ {
				if err := s.Run(impatient{t.Context(), new(patience)}, nil); !errors.Is(err, context.Canceled) {
					must(t, err)
				}
				s.State()
			}
			same(t, "paused", snap(s), snap(whole))
		}
	})
}

func TestAShortTrailChangesNothing(t *testing.T) {
	eachProblem(t, 10, func(t *testing.T, p *model.Problem) {
		opts := engine.Options{Rules: engine.Full, Keep: everything}
		want := stepThrough(t, engine.New(newSpace(t, p, scheduling.Options{}), opts))
		for _, changes := range []int{0, 40} {
			space := newSpace(t, p, scheduling.Options{})
			scheduling.ShortenTrail(space, changes, 10*changes)
			s := engine.New(space, opts)
			for n, got := range stepThrough(t, s) {
				same(t, "forward", got, want[n])
			}
			for n := len(want) - 2; n >= 0; n-- {
				must(t, s.Back(t.Context()))
				same(t, "back", snap(s), want[n])
			}
		}
	})
}
