package explorer

import (
	"fmt"
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/tui/internal/kind/logic/assigned"
	"github.com/pbsviz/pbsviz/tui/internal/rules"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

// shows fails unless a pane is on screen and holds each text.
func (u user) shows(pane ui.Pane, texts ...string) {
	u.t.Helper()
	var view string
	for _, p := range u.frame.panes {
		if p.pane == pane {
			view = flat(ansi.Strip(pane.View()))
		}
	}
	for _, text := range texts {
		if !strings.Contains(view, flat(text)) {
			u.t.Fatalf("no %q in its pane:\n%s", text, u.screen())
		}
	}
}

func (u user) names(spans []engine.Span) []string {
	var names []string
	for _, span := range spans {
		names = append(names, u.snapshot.Name(span))
	}
	return names
}

// seesState checks what a class must see of a step, whatever else is on screen.
func (u user) seesState() {
	u.t.Helper()
	sc, l := u.snapshot, u.layout
	u.shows(l.queries, u.names(sc.State.Q)...)
	if p := sc.Puzzle.Schedule; p != nil {
		for _, r := range p.Resources {
			u.shows(l.picture, r.Name)
		}
		return
	}
	if sc.Done {
		for _, d := range sc.Puzzle.Logic.Decisions {
			name, _, _ := strings.Cut(d.Name, "=") // x=v has the row of x
			u.shows(l.answer, name)
		}
		return
	}
	u.shows(l.made, u.names(engine.Spans(sc.State.A))...)
	u.shows(l.unexplored, u.names(sc.State.U)...)
	u.shows(l.data, sc.Puzzle.Logic.Facts...)
	if variables, _ := assigned.Variables(sc.Puzzle.Logic); variables != nil {
		for _, v := range variables {
			u.shows(l.picture, " "+v.Name+" ")
		}
		return
	}
	for _, d := range sc.Puzzle.Logic.Decisions {
		u.shows(l.picture, d.Name)
		u.sees(d.Formula)
	}
	// The legend has this form only if every minimal conflict is drawn.
	if frame := u.screen(); !strings.Contains(frame, "● conflict") && !strings.Contains(frame, "no conflicts") {
		u.t.Fatalf("not all conflicts are shown:\n%s", frame)
	}
}

func TestEveryLessonIsWholeAtEveryStep(t *testing.T) {
	if testing.Short() {
		t.Skip("it draws thousands of frames")
	}
	for _, p := range puzzles.Builtins() {
		for _, size := range [][2]int{{80, 24}, {140, 40}} {
			t.Run(fmt.Sprint(p.Name, size), func(t *testing.T) {
				t.Parallel()
				u := start(t, size[0], size[1], Options{Puzzle: p, Look: plain})
				for {
					sc := u.snapshot
					u.seesState()
					u.shows(u.layout.tree, "▶")
					u.shows(u.layout.explanation, append(sc.Notes, sc.Step.Why)...)
					if sc.Number > 0 && sc.Step.Rule != engine.Bound {
						u.shows(u.layout.explanation, rules.StatementOf(sc).Text(u.theme))
					}
					if sc.Done || size[0] > 80 && sc.Number > 40 {
						break
					}
					u.press("l")
				}
			})
		}
	}
}

func TestTheAlgorithmAndTheQuizHideNoSet(t *testing.T) {
	u := open(t, 80, 24, "drivers").press("n n l a").sees("Algorithm")
	u.shows(u.layout.queries, u.names(u.snapshot.State.Q)...)
	u.shows(u.layout.unexplored, u.names(u.snapshot.State.U)...)
	for _, lesson := range []string{"tweety", "lamp", "bike"} {
		u := open(t, 80, 24, lesson).press("Q")
		for range 6 {
			u.seesState()
			u.press("1 enter")
		}
	}
}

func TestAMoveTakesTheDropsThatOnlySayStartsOnce(t *testing.T) {
	byRule, byMove := open(t, 80, 24, "workshop"), open(t, 80, 24, "workshop")
	var frames, notes, joinedNotes []string
	for !byMove.snapshot.Done {
		frames = append(frames, byMove.screen())
		sc := byMove.press("right").snapshot
		joinedNotes = append(joinedNotes, sc.Notes...)
		for byRule.snapshot.Number < sc.Number {
			step := byRule.press("l").snapshot.Step
			notes = append(notes, byRule.snapshot.Notes...)
			routine := step.Rule == engine.P3
			for _, span := range step.Decisions {
				routine = routine && span.Family == sc.State.A[len(sc.State.A)-1].Family
			}
			if routine != (step.Number > sc.Step.Number) {
				t.Fatalf("step %d (%s) and the move of step %d", step.Number, step.Why, sc.Step.Number)
			}
		}
	}
	if len(frames) == byRule.snapshot.Number || strings.Join(notes, "") != strings.Join(joinedNotes, "") {
		t.Errorf("%d moves for %d steps, with the notes\n%q, want\n%q", len(frames), byRule.snapshot.Number, joinedNotes, notes)
	}
	for i := len(frames) - 1; i >= 0; i-- {
		if got := byMove.press("left").screen(); got != frames[i] {
			t.Fatalf("← gives\n%s\nwant\n%s", got, frames[i])
		}
	}
	openWith(t, 80, 24, setup{Puzzle: "workshop", Step: 2}).sees("step 2 ", "only once")
}

func TestFramesAreThoseOfTheExplorer(t *testing.T) {
	p, err := puzzles.Load("nixon", puzzles.Options{})
	if err != nil {
		t.Fatal(err)
	}
	frames, whole, err := Frames(t.Context(), Options{Puzzle: p, Look: plain}, 80, 24, 100)
	u := open(t, 80, 24, "nixon")
	for _, frame := range frames {
		if frame.Text != u.View() || frame.Step != u.snapshot.Number {
			t.Fatalf("step %d is\n%s\nwant\n%s", frame.Step, frame.Text, u.View())
		}
		u.press("right")
	}
	if err != nil || !whole || len(frames) != u.snapshot.Number+1 {
		t.Errorf("%d frames, whole: %v, error: %v", len(frames), whole, err)
	}
}
