package session

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func start(t *testing.T, p *puzzles.Puzzle, settings puzzles.Settings, opts engine.Options) *Session {
	t.Helper()
	s := must(New(p, settings, opts))
	t.Cleanup(func() { _ = s.Close() })
	if space, ok := s.Solver.Space().(interface{ Decisions() []engine.Decision }); ok {
		s.Terms.Decisions = space.Decisions()
	}
	return s
}

func randomPuzzle(seed uint64) (*puzzles.Puzzle, puzzles.Settings) {
	settings := puzzles.Settings{Algorithm: puzzles.Algorithms()[seed/4%3], All: seed%5 == 0, LDS: seed%7 == 0}
	switch seed % 4 {
	case 0:
		return must(puzzles.LogicPuzzle(8, seed)), settings
	case 1:
		return must(puzzles.Project(5, 2, 5, seed)), settings
	case 2:
		return must(puzzles.FlexibleShop(2, 2, 5, seed)), settings
	default:
		return must(puzzles.JobShop(3, 3, 9, seed)), settings
	}
}

var roomy = Request{Width: 60, Height: 10_000}

func snapshot(t *testing.T, s *Session) *Snapshot {
	t.Helper()
	snap, err := s.Snapshot(t.Context(), roomy)
	if err != nil {
		t.Fatal(err)
	}
	return snap
}

// wander does what a user might.
func wander(t *testing.T, s *Session, random *rand.Rand, actions int) {
	t.Helper()
	ctx := t.Context()
	for range actions {
		var err error
		switch random.IntN(14) {
		case 0, 1, 2:
			err = s.Forward(ctx, Grain(random.IntN(2)))
		case 3:
			err = s.Backward(ctx, Grain(random.IntN(2)))
		case 4:
			s.Select(engine.NodeID(random.IntN(s.tree().Len())))
		case 5:
			s.MoveCursor(random.IntN(7) - 3)
		case 6:
			s.GoLive()
		case 7:
			err = s.Backtrack(ctx)
		case 8:
			var options []Option
			options, err = s.Options(ctx)
			if err == nil {
				options = slices.DeleteFunc(options, func(o Option) bool { return !o.Best })
				err = s.Choose(ctx, options[random.IntN(len(options))].Decision, engine.Make+engine.Effect(random.IntN(2)))
			}
		case 9:
			left := random.IntN(40)
			goal := Goal{Subtree: s.tree().Path(s.Cursor().ID), Until: func(*engine.Step) bool { left--; return left < 0 }}
			_, err = s.Advance(ctx, goal, new(atomic.Bool))
		case 10:
			s.ToggleBookmark("here")
		case 11:
			err = s.ToggleFold()
		case 12:
			[]func(){s.FoldFailed, s.UnfoldAll}[random.IntN(2)]()
		case 13:
			_, err = s.Jump(ctx, Target{Rule: engine.Rule(1 + random.IntN(14))}, 2*random.IntN(2)-1)
		}
		if _, refused := errors.AsType[Refusal](err); err != nil && !refused {
			t.Fatal(err)
		}
		for _, row := range snapshot(t, s).Excerpt.Rows {
			if row.Folded && row.Summary != s.tree().Summary(row.ID) {
				t.Fatalf("a fold shows %+v, not %+v", row.Summary, s.tree().Summary(row.ID))
			}
		}
	}
}

// solutions lists those in the tree, each as its sorted decisions.
func solutions(t *testing.T, s *Session) []string {
	t.Helper()
	var all []string
	s.ShowStep(0)
	for must(s.Jump(t.Context(), Target{Rule: engine.P1}, 1)) {
		var names []string
		for _, d := range snapshot(t, s).State.A {
			names = append(names, s.name(d.Span()))
		}
		slices.Sort(names)
		all = append(all, strings.Join(names, " "))
	}
	slices.Sort(all)
	return all
}

func finish(t *testing.T, s *Session) *Session {
	t.Helper()
	if out, err := s.Advance(t.Context(), Goal{}, new(atomic.Bool)); err != nil || !out.Exhausted {
		t.Fatal(out, err)
	}
	return s
}

func TestSteeringKeepsTheResult(t *testing.T) {
	for seed := range uint64(40) {
		p, settings := randomPuzzle(seed)
		steered, plain := start(t, p, settings, engine.Options{}), finish(t, start(t, p, settings, engine.Options{}))
		wander(t, steered, rand.New(rand.NewPCG(seed, 1)), 60)
		got, want := snapshot(t, finish(t, steered)), snapshot(t, plain)
		if !got.Enumerates {
			if got.Status != want.Status || want.Best != nil && (got.Best.Value != want.Best.Value || got.Lower != want.Best.Value) {
				t.Errorf("seed %d: %s %v above %d, want %s %v", seed, got.Status, got.Best, got.Lower, want.Status, want.Best)
			}
			continue
		}
		if a, b := solutions(t, steered), solutions(t, plain); !slices.Equal(a, b) || len(a) != want.Stats.Solutions {
			t.Errorf("seed %d: the solutions are %q, want %q", seed, a, b)
		}
		if p.Logic != nil && len(got.Solutions) != want.Stats.Solutions {
			t.Errorf("seed %d: %d solutions are recorded, want %d", seed, len(got.Solutions), want.Stats.Solutions)
		}
	}
}

// seen is what a user could tell two sessions apart by.
func seen(t *testing.T, s *Session) string {
	snap := snapshot(t, s)
	return fmt.Sprintf("%+v\n%+v\n%+v\n%s", snap.Stats, snap.State, snap.Step, must(s.Marshal()))
}

func TestBrowsingShowsWhatTheSearchDid(t *testing.T) {
	for seed := range uint64(12) {
		p, settings := randomPuzzle(seed)
		s := start(t, p, settings, engine.Options{})
		moment := func() string { snap := snapshot(t, s); return fmt.Sprintf("%+v %+v", snap.State, snap.Step) }
		past := []string{moment()}
		for len(past) < 80 && s.Forward(t.Context(), OneRule) == nil {
			past = append(past, moment())
		}
		s.ShowStep(0)
		for i, want := range past {
			if got := moment(); got != want || s.Live() != (i == len(past)-1) {
				t.Fatalf("seed %d, step %d:\n%s\nwant\n%s", seed, i, got, want)
			}
			if i < len(past)-1 {
				_ = s.Forward(t.Context(), OneRule)
			}
		}
	}
}

func TestSavedExplorationsReopenExactly(t *testing.T) {
	for seed := range uint64(60) {
		p, settings := randomPuzzle(seed)
		opts := engine.Options{Keep: []int{0, 0, 6}[seed%3]}
		s := start(t, p, settings, opts)
		wander(t, s, rand.New(rand.NewPCG(seed, 2)), 40)
		saved := must(Unmarshal(t.Context(), "file", must(s.Marshal())))
		again := start(t, saved.Puzzle, saved.Settings, opts)
		if err := again.Follow(t.Context(), saved.Trail); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		if got, want := seen(t, again), seen(t, s); got != want {
			t.Errorf("seed %d reopens as\n%s\nwant\n%s", seed, got, want)
		}
	}
}

// The fixture is never to be rewritten: people have files like it.
func TestVersion1StaysReadable(t *testing.T) {
	data := string(must(os.ReadFile("testdata/version1.yaml")))
	variants := map[string]string{
		"as saved":          data,
		"other step counts": strings.NewReplacer("steps: 2", "steps: 20", "steps: 3", "steps: 1").Replace(data),
		"another selection": strings.Replace(data, "select: earliest", "select: input", 1),
	}
	for name, text := range variants {
		saved := must(Unmarshal(t.Context(), "version1.yaml", []byte(text)))
		s := start(t, saved.Puzzle, saved.Settings, engine.Options{})
		if err := s.Follow(t.Context(), saved.Trail); err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		if got := s.Here().Path; !slices.Equal(got, saved.Trail.View.Path) || len(got) == 0 {
			t.Errorf("%s: the view is at %q", name, got)
		}
		s.GoLive()
		if !slices.Equal(s.Here().Path, saved.Trail.Search.Path) || slices.Contains(s.marked(), engine.NoNode) {
			t.Errorf("%s: the search is at %q, the bookmarks at %v", name, s.Here().Path, s.marked())
		}
		if best, _ := finish(t, s).Solver.Best(); best.Value != 10 {
			t.Errorf("%s: the optimum is %d", name, best.Value)
		}
	}
}

func TestBadFilesAreRefused(t *testing.T) {
	data := string(must(os.ReadFile("testdata/version1.yaml")))
	for want, text := range map[string]string{
		"version 2":        strings.Replace(data, "version: 1", "version: 2\nnovelty: 1", 1),
		"no version":       strings.Replace(data, "version: 1\n", "", 1),
		"checker program":  strings.Replace(data, "select: earliest", "checker: 'exec:true'", 1),
		"no puzzle":        strings.Split(data, "puzzle: |")[0],
		"may be cut short": strings.Split(data, "    chair")[0],
		"line 4":           strings.Replace(data, "name:", "nme:", 1),
	} {
		if _, err := Unmarshal(t.Context(), "file", []byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
	saved := must(Unmarshal(t.Context(), "file", []byte(strings.Replace(data, "choose: refute", "choose: refute no", 1))))
	if err := start(t, saved.Puzzle, saved.Settings, engine.Options{}).Follow(t.Context(), saved.Trail); !errors.Is(err, ErrAstray) {
		t.Errorf("an unknown decision gives %v", err)
	}
}

func TestRunGoesOnPastTheCap(t *testing.T) {
	if testing.Short() {
		t.Skip("takes some seconds")
	}
	p := must(puzzles.JobShop(6, 5, 20, 1))
	settings := puzzles.Settings{Algorithm: "pbs1", Bound: "path"}
	capped, whole := start(t, p, settings, engine.Options{Keep: 50}), finish(t, start(t, p, settings, engine.Options{}))
	yield := new(atomic.Bool)
	for random := rand.New(rand.NewPCG(1, 3)); !capped.Solver.Done(); {
		left := 500
		must(capped.Advance(t.Context(), Goal{Until: func(*engine.Step) bool { left--; return left == 0 }}, yield))
		snapshot(t, capped)
		capped.Select(engine.NodeID(capped.tree().Len() - 1 - random.IntN(3)))
	}
	if got, want := capped.Solver.Stats(), whole.Solver.Stats(); got != want || capped.tree().Len() > want.Nodes/4 {
		t.Errorf("%d nodes stored and %+v, want %+v", capped.tree().Len(), got, want)
	}
}

func TestTheShapeIsToScale(t *testing.T) {
	s := finish(t, start(t, must(puzzles.JobShop(4, 3, 9, 3)), puzzles.Settings{All: true}, engine.Options{}))
	leaves := func(id engine.NodeID) int {
		sum := s.tree().Summary(id)
		return sum.Solutions + sum.Backtracks
	}
	dots := must(s.Snapshot(t.Context(), Request{Width: 120})).Dots
	for _, dot := range dots {
		before := 0 // the leaves to its left
		for node := s.tree().Node(dot.ID); node.ID != engine.Root; node = s.tree().Node(node.Parent) {
			for id := s.tree().Node(node.Parent).First; id < node.ID; id++ {
				before += leaves(id)
			}
		}
		if dot.Before != before || dot.Leaves != leaves(dot.ID) || dot.Solved != (s.tree().Summary(dot.ID).Solutions > 0) {
			t.Errorf("%+v, want it after %d leaves", dot, before)
		}
	}
	if len(dots) < 10 {
		t.Errorf("only %d dots", len(dots))
	}
}
