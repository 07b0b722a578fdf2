package gantt

import (
	"context"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/muesli/termenv"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/scheduling"
	"github.com/pbsviz/pbsviz/scheduling/model"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/lists"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func read(text string) *model.Problem {
	return must(puzzles.Read("test", strings.NewReader(strings.ReplaceAll(text, " / ", "\n")), puzzles.Options{})).Schedule
}

// states returns the charts of the root and of the first steps.
func states(p *model.Problem, steps int) []*Chart {
	space := must(scheduling.NewSpace(p, scheduling.Options{}))
	search := engine.New(space, engine.Options{Rules: engine.Full})
	charts := []*Chart{OfState(space.Index(), space.State(), space.Best(nil), nil)}
	for !search.Done() && len(charts) <= steps {
		step := must(search.Step(context.Background()))
		charts = append(charts, OfState(space.Index(), space.State(), space.Best(nil), &step))
	}
	return charts
}

func solved(p *model.Problem) *Chart {
	space := must(scheduling.NewSpace(p, scheduling.Options{}))
	search := engine.New(space, engine.Options{Rules: engine.Full})
	must(search.NextSolution(context.Background()))
	best, _ := search.Best()
	return OfSchedule(p, space.Index().Schedule(best.Decisions))
}

// draw returns the text of a chart, and all that the mouse can hit. Without a height it is printed.
func draw(c *Chart, w, h int, v View) (string, Layout, map[Hit]int) {
	plan := c.Plan(canvas.Monochrome(), w, v)
	var text string
	if h == 0 {
		text = plan.Text()
	} else {
		on := canvas.Monochrome().New(w, h)
		plan.Draw(on)
		text = on.Trimmed()
	}
	l, cells := plan.Layout, map[Hit]int{}
	for y := range strings.Count(text, "\n") + 1 {
		for x := range w {
			if hit, ok := l.At(x, y); ok {
				cells[hit]++
			}
		}
	}
	return text, l, cells
}

func randomProblem(seed uint64) *model.Problem {
	switch seed % 3 {
	case 0:
		return must(puzzles.JobShop(4, 3, 99, seed)).Schedule
	case 1:
		return must(puzzles.FlexibleShop(3, 3, 9, seed)).Schedule
	default:
		return must(puzzles.Project(8, 2, 9, seed)).Schedule
	}
}

func TestAwkwardSchedules(t *testing.T) {
	for _, c := range []struct{ name, text, want string }{
		{"a short bar beside a long one", "2 2 / 0 1000 1 1 / 1 1 0 1", "J2.1"},
		{"one job twice on a machine", "1 1 / 0 2 0 4", "█▉█J1.2█"},
		{"a zero duration", "2 3 / 0 9 / 1 2 0 0 2 2", "◆J2.2"},
		{"two bars on one resource", "4 2 / 1 2 / 0 0 0 2 2 3 / 4 0 1 1 4 / 4 0 1 1 4 / 0 0 0 0", "R2 ≤2 ╌"},
		{"nothing takes time", "3 1 / 2 / 0 0 1 2 / 0 5 1 3 / 0 0 0", "makespan 0"},
		{"dates", "kind: schedule / activities: {a: {duration: 3, release: 2, due: 7}}", "▷ release"},
	} {
		t.Run(c.name, func(t *testing.T) {
			chart := solved(read(c.text))
			chart.Critical = nil
			text, _, cells := draw(chart, 46, 0, View{})
			if len(cells) != len(chart.Made) || !strings.Contains(text, c.want) {
				t.Errorf("want %d bars and %q, got %d in\n%s", len(chart.Made), c.want, len(cells), text)
			}
		})
	}
}

func TestAllThatMattersShowsAtTheNaturalHeight(t *testing.T) {
	for seed := range uint64(24) {
		for _, c := range states(randomProblem(seed), 40) {
			text, _, cells := draw(c, 46+int(seed/12)*100, 0, View{ByJob: seed%2 == 0})
			var want []Hit
			for _, p := range slices.Concat(c.Made, c.Best) {
				want = append(want, Hit{p.Activity, p.Mode, p.Start})
			}
			for _, q := range c.Queries {
				want = append(want, Hit{q.Activity, q.Mode, q.From})
			}
			for _, hit := range want {
				if cells[hit] == 0 {
					t.Fatalf("seed %d: %+v is missing from\n%s", seed, hit, text)
				}
			}
		}
	}
}

func TestCandidatesThatShareALaneAreCountedAndShow(t *testing.T) {
	root := states(read("kind: schedule / jobs: {a: [{saw: 2}], b: [{saw: 6}], c: [{saw: 4}]}"), 0)[0]
	if text, _, cells := draw(root, 46, 2, View{}); len(cells) != 3 || !strings.Contains(text, "saw+2") || strings.Count(text, "▎") != 2 {
		t.Errorf("got %d bars in\n%s", len(cells), text)
	}
}

func TestADueDateUnderABarStillShows(t *testing.T) {
	c := solved(read("kind: schedule / activities: {a: {machines: {saw: 2}, due: 3}, b: {machines: {saw: 9}, after: [a]}}"))
	for _, height := range []int{0, 2, 3, 8} {
		text, _, _ := draw(c, 46, height, View{})
		if plot, _, _ := strings.Cut(text, "critical"); !strings.Contains(plot, "◁") {
			t.Errorf("no due date in\n%s", text)
		}
	}
}

func TestAnySizeAndViewIsSafe(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	theme := canvas.NewTheme(canvas.Look{Profile: termenv.Ascii, ASCII: true})
	for seed := range uint64(12) {
		var l Layout
		for _, c := range states(randomProblem(seed), 60) {
			c.Overlooked, c.Lower = c.Best[:min(len(c.Best), r.IntN(2))], r.IntN(30)
			for range 4 {
				views := []View{l.Zoomed(r.IntN(5) - 2), l.Panned(r.IntN(9) - 4), l.Scrolled(r.IntN(9) - 4), l.Moved(1, 0), l.Moved(0, -1), {ByJob: true}}
				on := theme.New(r.IntN(120), r.IntN(30))
				l = c.Plan(theme, on.W, views[r.IntN(len(views))]).Draw(on)
				if text := on.String(); utf8.RuneCountInString(text) != len(text) {
					t.Fatalf("not ASCII:\n%s", text)
				}
			}
		}
	}
}

func TestSelectionReachesEveryBarAndStaysInView(t *testing.T) {
	c := solved(must(puzzles.JobShop(6, 8, 99, 1)).Schedule)
	_, l, _ := draw(c, 46, 6, View{Zoom: 2})
	seen := map[int]bool{}
	move := func(dx, dy int) {
		var text string
		var cells map[Hit]int
		text, l, cells = draw(c, 46, 6, l.Moved(dx, dy))
		at := c.Made[l.View.Selected()]
		seen[at.Activity] = true
		if cells[Hit{at.Activity, at.Mode, at.Start}] == 0 {
			t.Fatalf("activity %d is selected but not in\n%s", at.Activity, text)
		}
	}
	for range 8 {
		move(0, 1)
		for i := range 12 {
			move(i/6*2-1, 0)
		}
	}
	if len(seen) != len(c.Made) {
		t.Errorf("reached %d of %d activities", len(seen), len(c.Made))
	}
}

func TestShortNamesNeverNameAnother(t *testing.T) {
	for _, c := range []struct {
		all, want string
	}{
		{"J1 J12", "1 12"},
		{"J12 K12", "J1 K1"},
		{"shelf stool table", "sh st ta"},
		{"stand stool", "sta sto"},
		{"saw sawdust", "saw sawd"},
	} {
		names := strings.Fields(c.all)
		short := abbreviations(names)
		if got := strings.Join(lists.Map(names, func(name string) string { return short[name] }), " "); got != c.want {
			t.Errorf("%s become %s, want %s", c.all, got, c.want)
		}
	}
}

func BenchmarkDraw2000(b *testing.B) {
	p := must(puzzles.JobShop(100, 20, 99, 1)).Schedule
	theme, steps := canvas.NewTheme(canvas.Look{Profile: termenv.TrueColor}), states(p, 600)
	for name, c := range map[string]*Chart{"root": steps[0], "midway": steps[600], "finished": solved(p)} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				c.Plan(theme, 160, View{}).Draw(theme.New(160, 35))
			}
		})
	}
}

func TestAFinishedScheduleFillsItsRows(t *testing.T) {
	for seed := range uint64(24) {
		c := solved(must(puzzles.JobShop(6, 1+int(seed%8), 9, seed)).Schedule)
		machines := len(c.Problem.Resources)
		_, need, most := c.Plan(canvas.Monochrome(), 90, View{}).Rows()
		for h := need; h <= 4*machines; h++ {
			text, _, _ := draw(c, 90, h, View{})
			unused := h - strings.Count(strings.TrimRight(text, "\n"), "\n") - 1
			// Rows to spare go to all machines alike, so fewer than one each may be left.
			if unused < 0 || unused >= machines || (h == need || h == most) && unused > 0 {
				t.Errorf("seed %d: %d of %d rows are not used:\n%s", seed, unused, h, text)
			}
		}
	}
}
