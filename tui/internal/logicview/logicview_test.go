package logicview

import (
	"context"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/logic"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
)

func after(t testing.TB, p *logic.Problem, steps int) *Chart {
	t.Helper()
	space, err := logic.NewSpace(p)
	if err != nil {
		t.Fatal(err)
	}
	search := engine.New(space, engine.Options{})
	var step engine.Step
	for range steps {
		if step, err = search.Step(context.Background()); err != nil {
			t.Fatal(err)
		}
	}
	return OfState(space, &step)
}

func sixty(t testing.TB) *Chart {
	t.Helper()
	p, err := puzzles.LogicPuzzle(60, 1)
	if err != nil {
		t.Fatal(err)
	}
	return after(t, p.Logic, 30)
}

func TestStateInASmallPane(t *testing.T) {
	c := after(t, &logic.Problem{
		Facts:     []string{"rain"},
		Decisions: []logic.Decision{{Name: "dry", Formula: "not wet"}, {Name: "soak", Formula: "rain -> wet"}, {Name: "hat"}},
		Prefer:    []string{"soak < dry < hat"},
	}, 2)
	on := canvas.Monochrome().New(46, 8)
	c.Draw(on, View{})
	want := ` 1╶ ✓ soak made    rain -> wet
 2╶✱✗ dry  dropped not wet      after soak
 3╶ ★ hat  best                 after dry

A entails wet, rain
Conflicts {dry, soak}
Order soak ≺ dry; dry ≺ hat
Facts Γ rain`
	if got := on.Trimmed(); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestSelectionVisitsEveryDecisionAtAnySize(t *testing.T) {
	c, r := sixty(t), rand.New(rand.NewPCG(1, 1))
	l := c.Draw(canvas.Monochrome().New(46, 8), View{Pinned: true})
	for _, row := range c.Rows {
		view := l.Moved(0, 1)
		c.Draw(canvas.Monochrome().New(r.IntN(20), r.IntN(4)), view)
		on := canvas.Monochrome().New(30+r.IntN(130), 3+r.IntN(90))
		l = c.Draw(on, view)
		before, _, found := strings.Cut(on.String(), "▶")
		if d, ok := l.At(5, strings.Count(before, "\n")); !found || !ok || d != row.Decision {
			t.Fatalf("the cursor is not on %s in\n%s", row.Name, on)
		}
	}
}

func BenchmarkDraw60(b *testing.B) {
	c := sixty(b)
	for b.Loop() {
		c.Draw(canvas.Monochrome().New(160, 35), View{})
	}
}
