package session

import (
	"sync/atomic"
	"testing"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
)

func TestARunStopsGrowingAtItsCeiling(t *testing.T) {
	const keep, nodes, way = 2000, 20_000, 1000 // the ways to the search and to each best schedule come on top
	p, err := puzzles.JobShop(10, 10, 99, 1)
	if err != nil {
		t.Fatal(err)
	}
	for _, settings := range []puzzles.Settings{{Bound: "path"}, {All: true}} {
		s, err := New(p, settings, engine.Options{Keep: keep})
		if err != nil {
			t.Fatal(err)
		}
		most := 0
		_, err = s.Advance(t.Context(), Goal{Until: func(step *engine.Step) bool {
			most = max(most, s.tree().Len())
			return step.Node >= nodes
		}}, new(atomic.Bool))
		if err != nil {
			t.Fatal(err)
		}
		snap, err := s.Snapshot(t.Context(), Request{Width: 80, Height: 24})
		if err != nil || !snap.Full || snap.Stats.Nodes != nodes || most > keep+way {
			t.Errorf("%+v: %d of %d nodes stored, %v", settings, most, snap.Stats.Nodes, err)
		}
	}
}

// The first releases stored four million nodes, so a place that they saved may lie past today's ceiling.
func TestASavedPlaceKeepsTheReleasedCeiling(t *testing.T) {
	const head = "kind: exploration\nversion: 1\npuzzle: 'decisions: [a]'\nsearch: {}\n"
	for trail, want := range map[string]int{"": 0, "view: {}": 4_000_000, "bookmarks: [{name: here}]": 4_000_000} {
		saved, err := Unmarshal(t.Context(), "saved.yaml", []byte(head+trail))
		if err != nil {
			t.Fatal(err)
		}
		if got := saved.Keep(); got != want {
			t.Errorf("with %q, %d nodes are kept, want %d", trail, got, want)
		}
	}
}
