package scheduling_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/scheduling"
	"github.com/pbsviz/pbsviz/scheduling/internal/explain"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// after returns a puzzle's search after some steps.
func after(t *testing.T, name string, steps int) (*engine.Search, scheduling.Space) {
	t.Helper()
	p, err := puzzles.Load(name, puzzles.Options{})
	must(t, err)
	space := newSpace(t, p.Schedule, scheduling.Options{})
	search := engine.New(space, engine.Options{Rules: engine.Full, All: strings.Contains(name, "inq")})
	for range steps {
		_, err := search.Step(t.Context())
		must(t, err)
	}
	return search, space
}

func TestSentences(t *testing.T) {
	for _, c := range []struct {
		puzzle string
		step   int
		want   string
	}{
		{"testdata/placed.yaml", 7, "no schedule from here ends before 4. b cannot end before 5 on any machine."},
		{"testdata/could.yaml", 1, "a@0 is best and nothing can refute it, so it is made without a choice. All that can start before 2 leaves enough of y."},
		{"testdata/elsewhere.yaml", 4, "No rival can take n before 5: c/n@3…4 is in Q"},
		{"testdata/window.yaml", 11, "m has 15 units of work (a, b and c) that cannot start before 1 and would have to end by 14."},
		{"testdata/bounded.yaml", 9, "nothing can refute it in a schedule that ends before 5"},
		{"testdata/inq.yaml", 8, "b.1@0…4 is in Q"},
		{"workshop", 21, "table.2 would have to follow stool.3 on drill. Then table.3 could not end before 10."},
	} {
		if search, _ := after(t, c.puzzle, c.step); !strings.Contains(search.Last().Why, c.want) {
			t.Errorf("%s, step %d: %q lacks %q", c.puzzle, c.step, search.Last().Why, c.want)
		}
	}
}

func TestRefutersIncludeWhatHeldUpAPredecessor(t *testing.T) {
	search, space := after(t, "testdata/refuters.yaml", 4)
	var got []string
	for _, d := range search.Last().Refuters {
		got = append(got, space.Name(d.Span()))
	}
	if want := []string{"a@3", "b@0"}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestNeedsAndClaimsIgnoreTheBound(t *testing.T) {
	const a, b, m = 0, 1, 0
	_, space := after(t, "testdata/bounded.yaml", 8)
	query := space.Index().Decision(a, 0, 0)
	what, rivals := space.Needs(query)
	claims := space.Index().Claims(query, rivals)
	if what != "uses m from 0 to 2" || len(claims) != 1 {
		t.Fatalf("got %q and %v", what, claims)
	}
	c := claims[0]
	if c.Resource != m || c.From != 0 || c.To != 2 || c.Room != 0 || !slices.Equal(c.Rivals, []model.Placement{{Activity: b, Start: 1, End: 2}}) {
		t.Errorf("got %+v", c)
	}
}

func TestLessonsHaveShortSentencesInTheCommonWords(t *testing.T) {
	unwanted := regexp.MustCompile(`postpone|in (the|its) way|\d–\d|keeps no reasons`)
	for _, p := range puzzles.Builtins() {
		if p.Schedule == nil {
			continue
		}
		var settings puzzles.Settings
		must(t, settings.Apply(p.Settings))
		s, err := solver.New(p, settings, engine.Options{})
		must(t, err)
		for !s.Done() && s.Stats().Steps < 2000 {
			step, err := s.Step(t.Context())
			must(t, err)
			if !explain.Fits(step.Why) || unwanted.MatchString(step.Why) {
				t.Errorf("%s, step %d: %s", p.Name, step.Number, step.Why)
			}
		}
		must(t, s.Close())
	}
}
