package panes

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/rules"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

func TestEveryPaneFillsAnyRoom(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, lesson := range []string{"road-trip", "bakery", "cafe"} {
		h := newHost(t, lesson, "")
		a, q, u := NewSets(h)
		tree := NewTree(h)
		h.add(a, q, u, tree, NewExplanation(h), NewAlgorithm(h), NewCard(h), NewLog(h), NewPlot(h))
		for h.step() {
			h.press(tree, []string{"o", "Z"}[random.IntN(2)])
			for _, pane := range h.panes {
				width := 20 + random.IntN(120)
				wish := pane.Wish(width)
				if wish.Least > wish.Need || wish.Need > wish.Most {
					t.Fatalf("%T wishes for %+v", pane, wish)
				}
				if wish != (ui.Wish{}) {
					h.draw(pane, width, 1+random.IntN(30))
				}
			}
		}
	}
}

var leftOut = regexp.MustCompile(`\((\d+) earlier\)|(\d+) more`)

func TestASetShowsEachMemberOrCountsIt(t *testing.T) {
	h := newHost(t, "factory", "")
	a, _, _ := NewSets(h)
	h.add(a)
	for h.step() && h.snapshot.Step.Effect != engine.Solve {
		for _, size := range [][2]int{{60, 1}, {80, 2}, {140, 3}} {
			text := flat(h.draw(a, size[0], size[1]))
			n := strings.Count(text, "@")
			for _, match := range leftOut.FindAllStringSubmatch(text, -1) {
				more, _ := strconv.Atoi(match[1] + match[2])
				n += more
			}
			all := h.snapshot.State.A
			if n != len(all) || h.snapshot.Step.Effect == engine.Make && !strings.Contains(text, h.snapshot.Name(all[n-1].Span())) {
				t.Fatalf("%q for %d decisions", text, len(all))
			}
		}
	}
}

func TestAClickOnAMemberAsksAboutIt(t *testing.T) {
	h := newHost(t, "road-trip", "")
	_, _, u := NewSets(h)
	explanation := NewExplanation(h)
	h.add(u, explanation)
	for _, span := range h.snapshot.State.U {
		name := h.snapshot.Name(span)
		click, _ := find(h.draw(u, 60, 3), name)
		u.Point(click)
		if asked := h.snapshot.Asked; asked == nil || asked.Name != name {
			t.Fatalf("a click on %s asks about %v", name, asked)
		}
		if text := flat(h.draw(explanation, 80, 6)); !strings.HasPrefix(text, "Why?") || !strings.Contains(text, name) {
			t.Errorf("the answer about %s is %q", name, text)
		}
	}
}

func TestTheTreeHasMakeAtTheLeftAndAGlyphForEachLeaf(t *testing.T) {
	h := newHost(t, "drivers", "pbs1")
	tree := NewTree(h)
	h.add(tree)
	h.finish()
	rows := h.draw(tree, 138, 38)
	drawing := strings.Join(rows[:len(rows)-1], "\n") // without the legend
	stats := h.snapshot.Stats
	if strings.Count(drawing, "◆") != stats.Solutions || strings.Count(drawing, "✗") != stats.Backtracks {
		t.Errorf("%d solutions and %d dead ends are drawn as\n%s", stats.Solutions, stats.Backtracks, drawing)
	}
	left, _ := find(rows, "make")
	right, _ := find(rows, "put off")
	if left.Y != right.Y || left.X >= right.X {
		t.Errorf("make is not at the left of put off:\n%s", drawing)
	}
}

func TestAClickInTheTreeSelectsThatNode(t *testing.T) {
	for _, height := range []int{30, 6} {
		h := newHost(t, "drivers", "pbs1")
		tree := NewTree(h)
		h.add(tree)
		h.finish()
		click, _ := find(h.draw(tree, 100, height), "◆")
		tree.Point(click)
		if node := h.snapshot.Node; h.snapshot.Live || node.End != engine.P1 {
			t.Errorf("in %d rows, a click on a solution selects %+v", height, node)
		}
	}
}

func TestTheHeaderKeepsWhatMattersMost(t *testing.T) {
	h := newHost(t, "workshop", "pbs1")
	header := NewHeader(h)
	h.finish()
	stats := h.snapshot.Stats
	always := []string{"workshop", fmt.Sprint("step ", stats.Steps), fmt.Sprint("optimal ", h.snapshot.Best.Value)}
	for width, texts := range map[int][]string{40: always, 140: append(always, "PBS1", fmt.Sprint(stats.Nodes, " nodes"), fmt.Sprint(stats.Backtracks, " dead ends"))} {
		row := h.draw(header, width, 1)[0]
		for _, text := range texts {
			if !strings.Contains(row, text) {
				t.Errorf("no %q in %q", text, row)
			}
		}
	}
}

func TestTheAlgorithmKeepsTheStepsLineInSight(t *testing.T) {
	h := newHost(t, "road-trip", "")
	algorithm := NewAlgorithm(h)
	for h.step() {
		click, found := find(h.draw(algorithm, 100, 6), strings.TrimSpace(rules.StatementOf(h.snapshot).Text(h.theme)))
		if !found {
			t.Fatalf("step %d has no line", h.snapshot.Number)
		}
		algorithm.Point(click)
		if rule := h.snapshot.Step.Rule; rule <= engine.P11 && h.sent[len(h.sent)-1] != tea.Msg(ui.ShowCard{Rule: rule}) {
			t.Errorf("a click on the line of %v sends %v", rule, h.sent[len(h.sent)-1])
		}
	}
}

func TestAClickInTheLogShowsThatStep(t *testing.T) {
	h := newHost(t, "hike", "")
	log := NewLog(h)
	h.finish()
	rows := h.draw(log, 50, 6)
	number, err := strconv.Atoi(strings.Fields(strings.Trim(rows[1], "│"))[0])
	h.must(err)
	log.Point(tea.MouseMsg{X: 5, Y: 1, Button: tea.MouseButtonLeft})
	if h.snapshot.Number != number || number != h.snapshot.Stats.Steps-3 {
		t.Errorf("step %d is shown after a click on the first of\n%s", h.snapshot.Number, strings.Join(rows, "\n"))
	}
}

func TestTheResultSaysWhatIsProvedAndNoMore(t *testing.T) {
	for lesson, want := range map[string]string{
		"nixon":        "Exactly 2 preferred solutions",
		"workshop":     "is optimal",
		"two-printers": "not proved",
		"fuse":         "nothing is proved",
	} {
		h := newHost(t, lesson, "")
		h.finish()
		if text := flat(h.draw(NewExplanation(h), 100, 12)); !strings.Contains(text, want) {
			t.Errorf("%s ends with %q, want %q", lesson, text, want)
		}
	}
}

func TestARunShowsItsRateAndItsBounds(t *testing.T) {
	h := newHost(t, "factory", "pbs1")
	for h.snapshot.Stats.Solutions < 2 {
		h.step()
	}
	h.status.Run = &ui.Run{Elapsed: 2 * time.Second, Nodes: 5000}
	text := flat(slices.Concat(h.draw(NewExplanation(h), 100, 3), h.draw(NewPlot(h), 50, 10)))
	for _, want := range []string{"2,500 nodes/s", fmt.Sprintf("Best %d, lower bound %d", h.snapshot.Best.Value, h.snapshot.Lower)} {
		if !strings.Contains(text, want) {
			t.Errorf("no %q in %q", want, text)
		}
	}
}
