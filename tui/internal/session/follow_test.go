package session

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
)

// reopen follows a trail, and checks that each of its places shows a state in which
// the saved branches were taken, and that each choice by hand was made.
func reopen(t *testing.T, p *puzzles.Puzzle, settings puzzles.Settings, trail Trail) (*Session, error) {
	t.Helper()
	s := start(t, p, settings, engine.Options{})
	if err := s.Follow(t.Context(), trail); err != nil {
		return s, err
	}
	check := func(what string, saved, now Place) error {
		id, found := s.find(now.Path)
		if !found {
			return fmt.Errorf("%s is not in the tree", what)
		}
		s.Select(id)
		_, space, err := s.Look(t.Context())
		if err != nil {
			return err
		}
		had := slices.Clone(now.Path)
		for _, d := range space.State().A {
			had = append(had, "make "+s.name(d.Span()))
		}
		for _, label := range saved.Path {
			if !slices.Contains(had, label) {
				return fmt.Errorf("%s lacks %q: it is at %q", what, label, now.Path)
			}
		}
		return nil
	}
	view := trail.View
	if view == nil && !trail.Finished {
		view = &trail.Search
	}
	if view != nil {
		if err := check("the view", *view, s.Here()); err != nil {
			return s, err
		}
	}
	for i, mark := range trail.Bookmarks {
		if err := check("bookmark "+mark.Name, mark.Place, s.Bookmarks[i].Place); err != nil && !mark.Gone {
			return s, err
		}
	}
	var labels []string
	for id := range engine.NodeID(s.tree().Len()) {
		if node := s.tree().Node(id); id != engine.Root && !node.Open {
			labels = append(labels, s.savedLabel(node))
		}
	}
	for _, move := range trail.Moves {
		if move.Choose != "" && !slices.Contains(labels, move.Choose) {
			return s, fmt.Errorf("the choice %q was not made", move.Choose)
		}
	}
	return s, nil
}

// The fixtures were saved by released versions, and are never to be rewritten.
func TestReleasedExplorationsOpenWhole(t *testing.T) {
	changes := [][]puzzles.Setting{
		nil,
		{{Name: "algorithm", Value: "full"}, {Name: "bound", Value: "shaving"}},
		{{Name: "algorithm", Value: "pbs1"}},
		{{Name: "select", Value: "input"}},
		{{Name: "fast", Value: "true"}},
	}
	for _, file := range must(filepath.Glob("testdata/*.yaml")) {
		for _, change := range changes {
			saved := must(Unmarshal(t.Context(), file, must(os.ReadFile(file))))
			settings := saved.Settings
			if err := settings.Apply(change); err != nil {
				t.Fatal(err)
			}
			s, err := reopen(t, saved.Puzzle, settings, saved.Trail)
			if err != nil || saved.Trail.Finished && !s.Solver.Done() {
				t.Errorf("%s with %v: %v", file, change, err)
			}
		}
	}
}

// The provers would end this search long before the places that the file names.
func TestAFastExplorationKeepsItsKindOfSearch(t *testing.T) {
	const file = "testdata/fast/released.yaml"
	saved := must(Unmarshal(t.Context(), file, must(os.ReadFile(file))))
	if _, err := reopen(t, saved.Puzzle, saved.Settings, saved.Trail); err != nil {
		t.Error(err)
	}
	for _, settings := range []puzzles.Settings{{}, {Fast: true}, {Fast: true, TreeOnly: true}} {
		text := must(start(t, saved.Puzzle, settings, engine.Options{}).Marshal())
		if got := must(Unmarshal(t.Context(), "file", text)).Settings; got != settings {
			t.Errorf("saved %+v, and read %+v", settings, got)
		}
	}
}

func TestAChoiceByHandOutlivesTheNeedForIt(t *testing.T) {
	p := must(puzzles.Read("p.yaml", strings.NewReader("{decisions: [a, b], conflicts: [[a, b]], prefer: [a < b]}"), puzzles.Options{}))
	trail := Trail{Moves: []Move{{Choose: "refute a"}}, Search: Place{Path: []string{"refute a"}, Steps: 1}}
	s := must(reopen(t, p, puzzles.Settings{}, trail))
	if got, want := s.Solver.Last().Why, "a is put off by hand, although the rules need no choice here."; got != want {
		t.Errorf("the step says %q", got)
	}
	if got := solutions(t, finish(t, s)); !slices.Equal(got, []string{"a"}) {
		t.Errorf("the solutions are %q", got)
	}
}

// An exploration under few rules and a weak bound stands for one saved by an earlier version.
func TestExplorationsOpenWholeUnderBetterRules(t *testing.T) {
	if testing.Short() {
		t.Skip("takes some seconds")
	}
	overruled := 0
	for seed := range uint64(120) {
		p, old := randomPuzzle(seed)
		old.Algorithm = []string{"pbs1", "pbs2", "full"}[seed/4%3]
		old.Without = engine.PBS1.With(engine.P8).With(engine.P11)
		old.Bound = "path"
		s := start(t, p, old, engine.Options{})
		wander(t, s, rand.New(rand.NewPCG(seed, 4)), 30)
		trail := must(Unmarshal(t.Context(), "file", must(s.Marshal()))).Trail

		better := puzzles.Settings{All: old.All, LDS: old.LDS, Bound: "edge-finding"}
		again, err := reopen(t, p, better, trail)
		if err != nil {
			t.Errorf("seed %d: %v", seed, err)
			continue
		}
		if len(again.Solver.Moves()) > len(trail.Moves) {
			overruled++
		}
		if _, err := reopen(t, p, better, again.Trail()); err != nil {
			t.Errorf("seed %d, saved once more: %v", seed, err)
		}
		finish(t, again)
		finish(t, s)
		got, _ := again.Solver.Best()
		want, _ := s.Solver.Best()
		if got.Value != want.Value || s.Solver.Enumerates() && !slices.Equal(solutions(t, again), solutions(t, s)) {
			t.Errorf("seed %d: the search ends with other solutions", seed)
		}
	}
	if overruled < 20 {
		t.Errorf("only %d trees changed", overruled)
	}
}
