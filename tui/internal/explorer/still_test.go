package explorer

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"

	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
)

func (u user) treeArea() canvas.Rect {
	u.t.Helper()
	at := slices.IndexFunc(u.frame.panes, func(p placed) bool { return p.pane == u.layout.tree })
	if at < 0 {
		u.t.Fatalf("there is no tree:\n%s", u.screen())
	}
	return u.frame.panes[at].area
}

// drawnTree returns the rows of the tree's pane, without its border.
func (u user) drawnTree() []string {
	rows := strings.Split(ansi.Strip(u.layout.tree.View()), "\n")
	return rows[1 : len(rows)-1]
}

func TestTheLayoutHoldsStill(t *testing.T) {
	for _, p := range puzzles.Builtins() {
		for _, size := range [][2]int{{80, 24}, {140, 40}, {52, 40}} {
			t.Run(fmt.Sprint(p.Name, size), func(t *testing.T) {
				t.Parallel()
				u := start(t, size[0], size[1], Options{Puzzle: p, Look: plain})
				first := u.frame.panes
				for ; ; u.press("right") {
					if tree := u.treeArea(); 4*tree.W*tree.H < size[0]*size[1] && size[0] >= 80 {
						t.Fatalf("the tree has less than a quarter:\n%s", u.screen())
					}
					if u.snapshot.Done || size[0] != 80 && u.snapshot.Number > 60 {
						break
					}
					if !slices.Equal(u.frame.panes, first) {
						t.Fatalf("the panes have moved:\n%s", u.screen())
					}
				}
				u.sees("╭ Tree ─")
			})
		}
	}
}

func TestAPaneThatWasCalledUpHoldsStill(t *testing.T) {
	for _, key := range []string{"a", "C"} {
		u := open(t, 80, 24, "workshop").press(key)
		for first := u.frame.panes; !u.press("right").snapshot.Done; {
			u.sees("╭ Tree ─", "Q to refute")
			if !slices.Equal(u.frame.panes, first) {
				t.Fatalf("the panes have moved:\n%s", u.screen())
			}
		}
	}
}

func TestTheTreeHasAQuarterAtAnySize(t *testing.T) {
	for _, lesson := range []string{"factory", "zoo", "two-printers"} {
		u := open(t, 80, 24, lesson)
		for _, keys := range []string{"", "r"} {
			u.press(keys)
			for width := 80; width <= 220; width += 9 {
				for _, height := range []int{24, 31, 60} {
					if tree := u.send(tea.WindowSizeMsg{Width: width, Height: height}).treeArea(); 4*tree.W*tree.H < width*height {
						t.Fatalf("the tree has less than a quarter:\n%s", u.screen())
					}
				}
			}
		}
	}
}

func TestAllNodesOfALessonShow(t *testing.T) {
	count := func(u user, glyphs string) (n int) {
		for _, row := range u.drawnTree() {
			for _, r := range row[len("│"):] {
				if strings.ContainsRune(glyphs, r) {
					n++
				}
			}
		}
		return n
	}
	const leaves, forks, junctions = "◆✗", "┴┹┺", "╭┎┍├┞┠┡┬┭┱┯"
	cafe := open(t, 80, 24, "cafe").press("r")
	if n := count(cafe, leaves+forks); n != 17 {
		t.Errorf("%d nodes in\n%s", n, cafe.screen())
	}
	factory := open(t, 140, 40, "factory").press("r")
	if n := count(factory, leaves+junctions); n != 69 {
		t.Errorf("%d nodes in\n%s", n, factory.screen())
	}
	factory.shows(factory.layout.tree, "▶◆ 43", factory.snapshot.Name(factory.snapshot.Node.Decision.Span()))
}

// A solution moves only when a new column needs the room of some labels.
func TestSolutionsStayWhereTheyAre(t *testing.T) {
	u, solution := open(t, 140, 40, "factory"), regexp.MustCompile(`◆ \d+`)
	places, moves := map[string][2]int{}, 0
	for !u.press("right").snapshot.Done {
		moved := false
		for y, row := range u.drawnTree() {
			for _, at := range solution.FindAllStringIndex(row, -1) {
				name, now := row[at[0]:at[1]], [2]int{ansi.StringWidth(row[:at[0]]), y}
				was, known := places[name]
				moved = moved || known && was != now
				places[name] = now
			}
		}
		if moved {
			moves++
		}
	}
	if len(places) != 5 || moves >= len(places) {
		t.Errorf("%d solutions have moved at %d steps", len(places), moves)
	}
}

func TestAClickOnTheMapGoesThere(t *testing.T) {
	u := open(t, 140, 40, "factory", "algorithm=pbs1").press("r")
	area := u.treeArea()
	// marked returns the first column of the part in view, on the rule above the map.
	marked := func() (x, y int) {
		for y, row := range u.drawnTree() {
			if before, _, found := strings.Cut(row, "━"); found && strings.Contains(row, "┄") {
				return ansi.StringWidth(before), area.Y + 1 + y
			}
		}
		t.Fatalf("there is no map:\n%s", u.screen())
		return 0, 0
	}
	_, y := marked()
	click := func(x int) (markedAt int) {
		u.send(tea.MouseMsg{X: area.X + x, Y: y + 3, Button: tea.MouseButtonLeft})
		u.shows(u.layout.tree, "▶")
		markedAt, _ = marked()
		return markedAt
	}
	if left, right := click(2), click(area.W*3/4); left > 3 || right <= left {
		t.Errorf("the view starts at %d after a click at the left, and at %d after one at the right:\n%s", left, right, u.screen())
	}
}
