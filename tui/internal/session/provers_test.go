package session

import (
	"os"
	"testing"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
)

// A release in which breaks turned the provers off saved these, and took so many steps in all.
func TestAFastExplorationWithBreaksKeepsItsTree(t *testing.T) {
	for file, steps := range map[string]int{"testdata/fast/breaks.yaml": 208, "testdata/fast/breaks-identical-jobs.yaml": 335} {
		saved := must(Unmarshal(t.Context(), file, must(os.ReadFile(file))))
		s := must(reopen(t, saved.Puzzle, saved.Settings, saved.Trail))
		if again := must(Unmarshal(t.Context(), file, must(s.Marshal()))); again.Settings != saved.Settings {
			t.Errorf("%s had %+v, and is saved again with %+v", file, saved.Settings, again.Settings)
		}
		if got := finish(t, s).Solver.Stats().Steps; got != steps {
			t.Errorf("%s takes %d steps, not %d", file, got, steps)
		}
		today := puzzles.Settings{Fast: true}
		text := must(start(t, saved.Puzzle, today, engine.Options{}).Marshal())
		if got := must(Unmarshal(t.Context(), file, text)).Settings; got != today {
			t.Errorf("saved %+v, and read %+v", today, got)
		}
	}
}
