package tui

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/muesli/termenv"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
)

const (
	shop        = "testdata/shop.yaml"
	logicPuzzle = "testdata/logic.yaml"
)

var seeds = flag.Int("seeds", 6, "how many random sessions to try")

var everyKind = []string{shop, "testdata/project.yaml", "testdata/flexible.yaml", "testdata/paper.yaml", logicPuzzle}

// solve searches as the solve command does, without a tree.
func solve(t *testing.T, p *puzzles.Puzzle, settings puzzles.Settings) *solver.Solver {
	t.Helper()
	s, err := solver.New(p, settings, engine.Options{})
	if err == nil {
		err = s.Run(t.Context(), nil)
	}
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestEveryStepIsOnScreen(t *testing.T) {
	names := slices.Clone(everyKind)
	for _, p := range puzzles.Builtins() {
		names = append(names, p.Name)
	}
	for _, name := range names {
		for _, size := range [][2]int{{80, 24}, {140, 40}} {
			// Large terminals have room to spare for a lesson.
			if size[0] > 80 && !slices.Contains(everyKind, name) {
				continue
			}
			t.Run(fmt.Sprint(filepath.Base(name), size), func(t *testing.T) {
				u := open(t, size[0], size[1], name)
				chart := map[bool]string{true: "chedule", false: "Preferences"}[u.scene.Index != nil]
				for n := 0; n <= 40; n++ {
					sc := u.scene
					want := []string{"Tree", "▶", chart, "A made", "Q ", "U ", fmt.Sprintf("step %d ", n), "? help"}
					if n > 0 {
						want = append(want, sc.Step.Why, sc.Step.Rule.String())
					}
					if u.sees(append(want, sc.Notes...)...); sc.Done {
						u.sees("Finished")
						break
					}
					u.press("right")
				}
			})
		}
	}
}

func TestSameCountsAsSolve(t *testing.T) {
	for _, name := range append(slices.Clone(everyKind), randomShop(t, 5, 4, 1)) {
		for _, setting := range []string{"algorithm=full", "algorithm=pbs1", "fast=true", "lds=true", "bound=shaving"} {
			// Looking around, asking and stepping back must leave no trace.
			u := open(t, 140, 40, name, setting).press("l l l l l tab tab tab tab j w tab k k l esc esc ] ] h [ n N esc V h h h r")
			want := solve(t, u.scene.Puzzle, u.scene.Settings)
			if got := u.scene; !got.Done || got.Stats != want.Stats() || got.Status != want.Status() {
				t.Errorf("%s, %s: the explorer has %v %+v, solve %v %+v", name, setting, got.Status, got.Stats, want.Status(), want.Stats())
			}
		}
	}
}

func TestOnlyProofsAreCalledOptimal(t *testing.T) {
	open(t, 80, 24, shop).press("n").misses("optimal").press("r").sees("optimal 10")
	open(t, 80, 24, "testdata/paper.yaml").press("r").sees("not proved").misses("is optimal")
	open(t, 80, 24, shop, "checker=wrong-myopic").press("r").sees("not proved").misses("optimal")
	late := puzzleFile(t, "late.yaml", "activities: {a: {machines: {m: 2}, due: 2}, b: {machines: {m: 2}, due: 3}}")
	open(t, 80, 24, late).press("r").sees("infeasible", "No schedule meets the due dates")
}

func TestASCII(t *testing.T) {
	for _, name := range everyKind {
		u := openWith(t, 140, 40, Options{Puzzle: name, ASCII: true})
		for _, key := range strings.Fields("l l c esc n l l m d l d esc a o ? esc i s esc esc s esc B esc / enter r V O") {
			frame := u.press(key).screen()
			if i := strings.IndexFunc(frame, func(r rune) bool { return r > unicode.MaxASCII }); i >= 0 {
				t.Fatalf("%s: %.1q after %s:\n%s", name, frame[i:], key, frame)
			}
		}
	}
}

func TestRandomKeysAndSizes(t *testing.T) {
	var names []string
	for _, name := range append(slices.Clone(everyKind), "testdata/wide.yaml") {
		path, _ := filepath.Abs(name)
		names = append(names, path)
	}
	t.Chdir(t.TempDir()) // some keys save files
	keys := strings.Fields("esc esc esc enter enter l l l l down up left right space backspace y 1 @")
	for _, a := range mainActions() {
		// These leave the program, or the small puzzle.
		if name := a.Keys()[0]; name != "q" && name != "E" && name != "O" {
			keys = append(keys, name)
		}
	}
	buttons := []tea.MouseButton{tea.MouseButtonLeft, tea.MouseButtonLeft, tea.MouseButtonWheelUp, tea.MouseButtonWheelDown}
	for seed := range uint64(*seeds) {
		random := rand.New(rand.NewPCG(seed, 0))
		u := open(t, 80, 24, names[int(seed)%len(names)])
		u.theme = canvas.NewTheme(canvas.Look{Profile: termenv.Profile(random.IntN(4)), ASCII: random.IntN(3) == 0})
		for range 300 {
			switch n := random.IntN(20); {
			case n == 0:
				u.send(tea.WindowSizeMsg{Width: 1 + random.IntN(220), Height: 1 + random.IntN(70)})
			case n < 4:
				u.send(tea.MouseMsg{X: random.IntN(u.width), Y: random.IntN(max(1, u.height-1)), Button: buttons[random.IntN(len(buttons))]})
			default:
				u.press(keys[random.IntN(len(keys))])
			}
			if p, ok := u.top().(*page); ok && p.title == faultTitle && strings.Contains(p.text[0].Text, "search") {
				t.Fatalf("seed %d: %s", seed, p.text[0].Text)
			}
			if u.screen(); strings.Contains(u.View(), "\x1b[2J") {
				t.Fatalf("seed %d: a name reached the terminal as an escape sequence", seed)
			}
		}
	}
}
