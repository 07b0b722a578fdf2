package session

import (
	"context"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/pbsviz/pbsviz/engine"
)

// Whatever a file holds, it is refused or opens on a search that can be shown and saved again.
func FuzzSavedExploration(f *testing.F) {
	for _, file := range must(filepath.Glob("testdata/*.yaml")) {
		for seed := range uint64(5) {
			f.Add(must(os.ReadFile(file)), seed)
		}
	}
	f.Add([]byte(`{version: 1, settings: {lds: true}, puzzle: "{decisions: [a, b, c], conflicts: [[a, b], [b, c]]}",
  moves: [{at: {path: [make a], steps: 1}, resume: [refute a]}, {at: {path: [refute a], inside: true}, choose: refute c}],
  bookmarks: [{name: x, path: [make a], steps: 2, gone: true}], view: {path: [], steps: 0}, search: {path: [refute a, refute c], steps: 1}}`), uint64(0))
	f.Fuzz(func(t *testing.T, data []byte, seed uint64) {
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		saved, err := Unmarshal(ctx, "file", data)
		if err != nil {
			return
		}
		if _, isProgram := saved.Settings.Program(); isProgram {
			t.Fatal("a file names a program to run")
		}
		s, err := New(saved.Puzzle, saved.Settings, engine.Options{})
		if err != nil {
			return
		}
		if seed != 0 {
			garble(&saved.Trail, rand.New(rand.NewPCG(seed, 0)))
		}
		_ = s.Follow(ctx, saved.Trail) // the session then stands as far along as it got
		if _, err := s.Snapshot(ctx, Request{Width: 80, Height: 24}); err != nil && ctx.Err() == nil {
			t.Fatal(err)
		}
		again, err := s.Marshal()
		if err == nil {
			_, err = Unmarshal(t.Context(), "again", again)
		}
		if err != nil {
			t.Fatal(err)
		}
	})
}

// garble makes the changes that random bytes seldom do, since most of those are no YAML.
func garble(t *Trail, r *rand.Rand) {
	labels := slices.Concat(t.Search.Path, []string{"make nothing", "refute a@7", ""})
	for _, move := range t.Moves {
		labels = slices.Concat(labels, move.At.Path, []string{move.Choose})
	}
	label := func() string {
		_, name := parseBranch(labels[r.IntN(len(labels))])
		return savedBranch([]engine.Effect{engine.Make, engine.Postpone}[r.IntN(2)], name)
	}
	place := func() Place {
		path := slices.Clone(t.Search.Path[:r.IntN(len(t.Search.Path)+1)])
		for range r.IntN(2) {
			path = append(path, label())
		}
		return Place{Path: path, Steps: r.IntN(12) - 2, Inside: r.IntN(6) == 0}
	}
	for range 1 + r.IntN(3) {
		switch at := r.IntN(len(t.Moves) + 1); r.IntN(6) {
		case 0:
			t.Moves = slices.Insert(t.Moves, at, Move{At: place(), Choose: label()})
		case 1:
			t.Moves = slices.Insert(t.Moves, at, Move{At: place(), Resume: place().Path})
		case 2:
			t.View = new(place())
		case 3:
			t.Bookmarks = append(t.Bookmarks, Bookmark{Place: place()})
		case 4:
			t.Finished = !t.Finished
		default:
			t.Search = place()
		}
	}
}
