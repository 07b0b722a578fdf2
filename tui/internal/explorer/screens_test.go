package explorer

import (
	"flag"
	"math/rand/v2"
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

func TestSameCountsAsSolve(t *testing.T) {
	for _, name := range append(slices.Clone(everyKind), randomShop(t, 5, 4, 1)) {
		for _, setting := range []string{"algorithm=full", "algorithm=pbs1", "fast=true", "lds=true", "bound=shaving"} {
			// Looking around, asking and stepping back must leave no trace.
			u := open(t, 140, 40, name, setting).press("l l l l l tab tab tab tab j w tab k k l esc esc ] ] h [ n N esc V h h h r")
			want := solve(t, u.snapshot.Puzzle, u.snapshot.Settings)
			if got := u.snapshot; !got.Done || got.Stats != want.Stats() || got.Status != want.Status() {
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
	open(t, 80, 24, late).press("r").sees("infeasible", "No schedule ends everything in time", "enter least late")
}

func TestASCII(t *testing.T) {
	for _, name := range everyKind {
		u := openWith(t, 140, 40, setup{Puzzle: name, ASCII: true})
		for _, key := range strings.Fields("l l c esc n l l m d l d esc a o ? esc i s esc esc s esc B esc / enter r V O") {
			frame := u.press(key).screen()
			if i := strings.IndexFunc(frame, func(r rune) bool { return r > unicode.MaxASCII }); i >= 0 {
				t.Fatalf("%s: %.1q after %s:\n%s", name, frame[i:], key, frame)
			}
		}
	}
}

func TestRandomKeysAndSizes(t *testing.T) {
	if testing.Short() {
		t.Skip("takes some seconds")
	}
	names := append(slices.Clone(everyKind), "testdata/wide.yaml")
	keys := strings.Fields("esc esc esc enter enter l l l l down up left right space backspace y 1 @")
	for _, a := range open(t, 80, 24, shop).mainActions() {
		// These leave the program, or the small puzzle.
		if len(a.Keys()) > 0 && !slices.Contains([]string{"q", "E", "O", "ctrl+z"}, a.Keys()[0]) && !slices.Contains(keys, a.Keys()[0]) {
			keys = append(keys, a.Keys()[0])
		}
	}
	buttons := []tea.MouseButton{tea.MouseButtonLeft, tea.MouseButtonLeft, tea.MouseButtonWheelUp, tea.MouseButtonWheelDown}
	for seed := range uint64(*seeds) {
		random := rand.New(rand.NewPCG(seed, 0))
		u := open(t, 80, 24, names[int(seed)%len(names)], "time-limit=200ms")
		u.theme = canvas.NewTheme(canvas.Look{Profile: termenv.Profile(random.IntN(4)), ASCII: random.IntN(3) == 0})
		for i := 0; i < 300 && !u.ended; i++ {
			switch n := random.IntN(20); {
			case n == 0:
				u.send(tea.WindowSizeMsg{Width: 1 + random.IntN(220), Height: 1 + random.IntN(70)})
			case n < 4:
				u.send(tea.MouseMsg{X: random.IntN(u.width), Y: random.IntN(max(1, u.height-1)), Button: buttons[random.IntN(len(buttons))]})
			default:
				u.press(keys[random.IntN(len(keys))])
			}
			if u.failure != nil {
				t.Fatalf("seed %d: %v", seed, u.failure)
			}
			u.screen()
			if strings.Contains(u.View(), "\x1b[2J") {
				t.Fatalf("seed %d: a name reached the terminal as an escape sequence", seed)
			}
		}
	}
}
