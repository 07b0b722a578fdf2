package explorer

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/tui/internal/session"
	"github.com/pbsviz/pbsviz/tui/internal/terminal"
	"github.com/pbsviz/pbsviz/tui/internal/testenv"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

func TestStepsBackRestoreEveryFrame(t *testing.T) {
	for _, keys := range [][2]string{{"right", "left"}, {"]", "["}} {
		u := open(t, 140, 60, logicPuzzle, "algorithm=pbs1")
		var frames []string
		for !u.snapshot.Done {
			frames = append(frames, u.screen())
			u.press(keys[0])
		}
		for i := len(frames) - 1; i >= 0; i-- {
			if got := u.press(keys[1]).screen(); got != frames[i] {
				t.Fatalf("%s gives\n%s\nwant\n%s", keys[1], got, frames[i])
			}
		}
	}
}

func TestJumps(t *testing.T) {
	u := open(t, 100, 30, logicPuzzle, "algorithm=pbs1")
	first := u.press("n").snapshot.Step
	second := u.press("n").snapshot.Step
	if back := u.press("N").snapshot; first.Rule != engine.P1 || second.Number <= first.Number || back.Step.Number != first.Number || back.Stats.Steps != second.Number {
		t.Fatalf("solutions at %d and %d; N goes to %d of %d", first.Number, second.Number, back.Step.Number, back.Stats.Steps)
	}
	u.sees("browsing").press("N").sees("no earlier solution").press("n").misses("browsing")
	if u.press("f").snapshot.Step.Effect != engine.Fail {
		t.Error("f is not at a dead end")
	}
	at := u.press("J g j enter").snapshot.Step
	if again := u.press(",").snapshot.Step; at.Rule != engine.P2 || again.Rule != engine.P2 || again.Number >= at.Number {
		t.Errorf("the jumps go to %s at %d and %s at %d", at.Rule, at.Number, again.Rule, again.Number)
	}
	u.press("T").misses("browsing").press("0").sees("step 0 ")
}

func TestChoosingByHand(t *testing.T) {
	u := open(t, 80, 24, logicPuzzle).press("c").sees("cream waits for cake")
	u.press("/ cream enter").sees("cream is not best: it waits for cake")
	u.press("esc g / fruit").sees("★ fruit").press("esc g j r").sees("by hand", "coffee is put off", "○ ▶◉✎")
	u.press("k").sees("Open:", "▶○").press("enter").sees("▶◉✎").press("r").sees("Exactly 4 preferred solutions")
}

func TestQueriesSayWhatTheyNeed(t *testing.T) {
	for _, size := range [][2]int{{80, 24}, {140, 40}} {
		open(t, size[0], size[1], shop, "algorithm=pbs1").press("c / table.1 esc g j r").sees("uses saw", "from 0 to 3", "chair.1@0")
	}
}

func TestWhy(t *testing.T) {
	u := open(t, 100, 30, shop, "algorithm=pbs1").press("c j r")
	u.press("tab tab tab").sees("Why? table.1@0 was put off", "branch taken at step 1 put it off")
	u.press("/ table.2@4 enter").sees("table.2@4 is not yet best")
	u.press("/ table.2@1 enter").sees("table.2@1 is ruled out")
	u.press("l").misses("Why?").press("/ shelf.1 enter").sees("shelf.1@0 is made", "branch taken at step")
	open(t, 100, 30, shop).press("l / shelf.1 enter").sees("Step 1 (P7) made it without a choice")
	open(t, 100, 30, shop).press("n / table.1 enter").sees("cannot start earlier: chair.1@0 holds saw")
}

func TestBreakpoints(t *testing.T) {
	path := randomShop(t, 5, 4, 1)
	u := open(t, 100, 30, path).press("B enter esc r").sees("Breakpoint on a new solution")
	if u.snapshot.Step.Rule != engine.P1 || u.press("r").snapshot.Stats.Solutions != 2 {
		t.Errorf("the run is at %s, after %d solutions", u.snapshot.Step.Rule, u.snapshot.Stats.Solutions)
	}
	u.press("B x / backtrack enter esc esc r").sees("Breakpoint on backtrack")
	u.press("0 B x esc / J3.2 enter * r").sees("Breakpoint on J3.2")
	if name := u.snapshot.Name(u.snapshot.Step.Decisions[0]); !strings.HasPrefix(name, "J3.2@") {
		t.Errorf("the run stopped at %s", name)
	}
	u.press("B x esc r").sees("optimal")
}

func TestFoldsAndSubtrees(t *testing.T) {
	u := open(t, 140, 40, randomShop(t, 6, 5, 1)).press("] ] ] K K j R").sees("The subtree is finished")
	if u.snapshot.Done {
		t.Fatal("R ran the whole search")
	}
	u.press("r M").misses("▲").press("Z").sees("▲").press("Z").misses("▲").press("g z")
	stats := u.snapshot.Stats
	u.sees(fmt.Sprintf("Folded: %d nodes, %d dead ends", stats.Nodes, stats.Backtracks), fmt.Sprint("◆", u.snapshot.Best.Value), "P7×")
}

func TestLongChainsStayInView(t *testing.T) {
	u := open(t, 80, 24, randomShop(t, 10, 6, 1), "algorithm=pbs1").press("n")
	for u.snapshot.Node.ID != engine.Root {
		u.shows(u.layout.tree, "▶", u.snapshot.Name(u.snapshot.Node.Decision.Span()))
		u.press("k")
	}
	u.sees("▶╭")
}

func TestBookmarksAndDifference(t *testing.T) {
	u := open(t, 100, 30, logicPuzzle, "algorithm=pbs1").press("n m").sees("⚑")
	step := u.snapshot.Step.Number
	u.press("d n d").sees("Difference", "A cake", "A fruit", "not in A, Q or U").misses("A tea │").press("esc ' r").write("first").press("enter").sees("first")
	if u.press("enter").snapshot.Step.Number != step {
		t.Errorf("the bookmark leads to step %d, want %d", u.snapshot.Step.Number, step)
	}
	u.press("0 ' enter").sees("not in the tree")
}

func TestSettings(t *testing.T) {
	u := open(t, 80, 24, shop).sees("P1–P11").misses("resource").press("l s left left enter").sees("PBS1", "step 0 ")
	u.press("s right right j j j right j j j j left enter").sees("P1–P11 −P8", "bound path")
	if s := u.snapshot.Settings; s.Rules() != engine.Full.Without(engine.P8) || s.Bound != "path" {
		t.Errorf("the settings are %+v", s)
	}
	u.press("l s right esc").sees("−P8", "step 1 ")
}

func TestAlgorithmAndCards(t *testing.T) {
	u := open(t, 80, 24, logicPuzzle, "algorithm=pbs1").press("a l").sees("Figure 1", "▶12–13 P5")
	u.press("i").sees("make or put off", "the branches miss none").press("j j j j j j").sees("As printed, P11")
}

func TestMouse(t *testing.T) {
	u := open(t, 140, 40, shop, "algorithm=pbs1").clickOn("→ step").press("] ]")
	u.clickOn("○").sees("Open:").clickOn("○").sees("▶◉✎")
	u.clickOn("table.1@0…").sees("Why? table.1@0 is best").clickOn("P4").sees("only unrefuted queries are best").press("esc")
	u.clickOn("chair.1▒").sees("Why? chair.1@0").clickOn("shelf.1@0").sees("browsing")
	open(t, 80, 24, "drivers").clickOn("bob_sleeps").sees("Why? bob_sleeps", "waits for ann_drives")
}

func TestSaveAndReopen(t *testing.T) {
	path := filepath.Join(t.TempDir(), "saved.yaml")
	u := open(t, 80, 24, shop, "algorithm=pbs2").press("c j r ] ] m K")
	want := u.screen()
	u.press("S").write(path).press("enter").sees("Saved")
	saved, _ := os.ReadFile(path)
	for _, options := range []setup{{Puzzle: path}, {Puzzle: "-", Stdin: strings.NewReader(string(saved))}} {
		if got := openWith(t, 80, 24, options).screen(); got != want {
			t.Errorf("%s reopens as\n%s\nwant\n%s", options.Puzzle, got, want)
		}
	}
	u.press("G l S enter").sees("exists").press("n")
	if now, _ := os.ReadFile(path); string(now) != string(saved) {
		t.Error("the file was replaced against the user's wish")
	}
	u.press("S enter y")
	if now, _ := os.ReadFile(path); string(now) == string(saved) {
		t.Error("the file was not replaced")
	}
	u.press("S").write(filepath.Join(path, "below")).press("enter").sees("Save the exploration").misses("Saved")
}

func TestPickers(t *testing.T) {
	first := puzzles.Builtins()[0]
	open(t, 80, 24, "").sees(first.Name, first.Title).press("esc enter").sees(first.Name, "step 0").press("O o").write("no such file").
		press("enter").sees("no such file or built-in").write(shop).press("enter").sees("Read as: puzzle file")
	many := puzzleFile(t, "many.txt", "instance one\n2 2\n0 1 1 2\n1 3 0 1\n\ninstance two\n3 1\n0 4\n0 5\n0 6\n")
	open(t, 80, 24, many).sees("2 instances").press("j enter r").sees("two", "optimal 15")
	openWith(t, 80, 24, setup{Puzzle: shop, Step: 5}).sees("step 5 ")
}

func TestFastKeysCountAndPastesDoNot(t *testing.T) {
	u := open(t, 80, 24, shop).press("llllh").sees("step 3 ")
	u.send(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune("r"), Paste: true}).sees("step 3 ")
	// What follows a key that opens a screen is meant for that screen.
	u.press("0cjr").sees("put off")
}

func TestTheTerminalSaysThatItIsLight(t *testing.T) {
	u := open(t, 80, 24, shop).send(terminal.Background{Light: true})
	if !u.theme.Look().Light || u.press("ctrl+t").theme.Look().Light {
		t.Error("the colours do not follow the terminal, and then the key")
	}
}

func TestPlay(t *testing.T) {
	u := open(t, 80, 24, logicPuzzle).press("p >").sees("playing 2/s", "step 1 ")
	// The timer of the old speed fires too, and must not count.
	u.tick().until(u.worker.Idle).sees("step 2 ").press("p").misses("playing")
	u.tick().until(u.worker.Idle).sees("step 2 ").press("p")
	for len(*u.timers) > 0 {
		u.tick().until(u.worker.Idle)
	}
	u.sees("complete").misses("playing")
}

func TestARunCanBeWatchedAndPaused(t *testing.T) {
	u := open(t, 80, 24, randomShop(t, 15, 15, 1))
	u.hit("r").until(func() bool { return u.status.Run != nil && u.snapshot.Best != nil })
	u.sees("running", "nodes/s", "gap", "Best schedule so far")
	u.press("r").sees("Paused").misses("running")
	open(t, 80, 24, randomShop(t, 15, 15, 1), "time-limit=20ms").press("r").sees("time limit")
}

func TestASlowRunGetsItsOptimumFromFast(t *testing.T) {
	u := open(t, 120, 30, randomShop(t, 8, 8, 1), "algorithm=pbs1", "bound=path")
	best, _ := solve(t, u.snapshot.Puzzle, puzzles.Settings{Fast: true}).Best()
	u.hit("r").until(func() bool { return u.status.Run != nil })
	u.tick().until(func() bool { return u.snapshot.Reference != nil && u.snapshot.Reference.Status == solver.Optimal })
	u.sees("running", fmt.Sprint("fast: optimal ", best.Value), fmt.Sprint("Optimal schedule, by fast: makespan ", best.Value))
	nodes := u.snapshot.Stats.Nodes
	u.until(func() bool { return u.snapshot.Stats.Nodes > nodes })
	u.press("r").sees("with fast on, has proved").misses("by fast:").press("V").sees("Optimal schedule, by fast")
}

func TestASlowStepFreezesNothing(t *testing.T) {
	u := open(t, 80, 24, shop)
	u.receive(session.Job{Work: func(ctx context.Context, _ *session.Session) (tea.Msg, error) {
		<-ctx.Done()
		return nil, ctx.Err()
	}})
	u.hit("l?").until(func() bool { return u.top() != nil })
	u.sees("Keys").hit("esc").sees("working…").press("esc").sees("Stopped.", "step 0 ").press("l").sees("step 1 ")
}

func TestAPanicInAJobEndsTheProgramProperly(t *testing.T) {
	u := open(t, 80, 24, shop)
	u.receive(session.Job{Work: ui.Change(func(*session.Session) { panic("boom") })})
	for !u.ended {
		u.awaitJob()
	}
	if _, err := u.Close(); err == nil || !strings.Contains(err.Error(), "boom") {
		t.Errorf("the error is %v", err)
	}
}

func TestEveryKeyIsDocumented(t *testing.T) {
	manual := readFile(t, testenv.Source("../../../docs/keys.md"))
	for _, a := range open(t, 80, 24, shop).mainActions() {
		for _, k := range a.Keys() {
			if !strings.Contains(manual, "`"+ui.KeyLabel(k)+"`") {
				t.Errorf("docs/keys.md does not have `%s`", ui.KeyLabel(k))
			}
		}
	}
}

// The keys of the main screen in the first release. None may go, and no letter may come.
const releasedKeys = "right space l left h ] shift+right [ shift+left n N f F J ; , r R ! p > < B * c b enter T 0 s tab shift+tab " +
	"down j up k pgdown ctrl+d pgup ctrl+u K L g home G end esc z Z o m ' d M w / a i = I Q D v V + - ) ( } { C A X e E u U W " +
	"S ctrl+s x O ctrl+t ctrl+z ? q ctrl+c"

func TestReleasedKeysStayAndNoLetterIsAdded(t *testing.T) {
	var bound []string
	for _, a := range open(t, 80, 24, shop).mainActions() {
		for _, k := range a.Keys() {
			bound = append(bound, strings.Replace(k, " ", "space", 1))
		}
	}
	slices.Sort(bound)
	bound = slices.Compact(bound)
	want := append(strings.Fields(releasedKeys), ":")
	slices.Sort(want)
	if !slices.Equal(bound, want) {
		t.Errorf("the keys are\n%q, want\n%q", bound, want)
	}
}

func TestThePaletteFindsEveryActionAndShowsItsKey(t *testing.T) {
	u := open(t, 100, 30, shop)
	for _, a := range u.mainActions() {
		if a.Name == "" || a.Run == nil || slices.Equal(a.Keys(), []string{"esc"}) {
			continue
		}
		key := ""
		if len(a.Keys()) > 0 {
			key = ui.KeyLabel(a.Keys()[0])
		}
		u.press(":").write(a.Name).sees(a.Name + " " + key).press("esc")
	}
	u.press(":").write("solution next").press("enter").sees("best ")
}

func TestHelpStartsWithTheKeysThatMatter(t *testing.T) {
	u := open(t, 80, 24, shop).press("?").sees("take a step", "run to the end", "find any command").misses("bookmark").misses("scroll")
	u.press("?").sees("All keys", "apply one rule", "more").press("G").sees("quit")
	open(t, 80, 24, "").press("?").sees("All keys")
}

func TestALargeShopRecordsCallsOnDemand(t *testing.T) {
	u := open(t, 100, 30, randomShop(t, 160, 2, 2)).press("l l l")
	if len(u.snapshot.Step.Calls) > 0 {
		t.Error("calls are recorded though nobody looks")
	}
	u.press("C").sees("step 3 ", "Checker calls")
	if len(u.snapshot.Step.Calls) == 0 {
		t.Error("the pane has no calls")
	}
}

func TestPlainBacktracking(t *testing.T) {
	u := open(t, 80, 24, "nixon", "algorithm=plain").sees("plain backtracking", "leaves it out with no reason").misses("Q to refute")
	u.press("n").sees("preferred: return A").press("n").sees("leave out", "2 solutions")
	u.press("f").sees("only consistent:", "Of 3 consistent sets: 2 maximal, 2 preferred").press("w").sees("The set that beats A is: dove")
	u.press("esc a").sees("Plain backtracking", "or leave α out").misses("P5").press("0 Q").sees("about the rules of PBS")
	u.press("D J enter").sees("leave out dove → make hawk")
	open(t, 100, 30, "drivers", "algorithm=plain").press("=").sees("plain backtracking", "PBS1", "P4 would save")
	open(t, 80, 24, "workshop", "algorithm=plain").press("c r").sees("leave out").press("0 r").sees("optimal 10")
}

func TestWhyKeepsTheCaveatAboutTheBound(t *testing.T) {
	path := puzzleFile(t, "bounded.yaml", "activities: {a: {machines: {m: 2}}, b: {machines: {m: 1}}, c: {after: [a], release: 1, machines: {n: 2}}}")
	u := openWith(t, 140, 40, setup{Puzzle: path, Step: 10}).press("/").write("a@0").press("enter")
	u.sees("Why?", "in a schedule that ends before 5")
}

func TestDrawingChangesNothing(t *testing.T) {
	for _, name := range []string{shop, logicPuzzle} {
		drawn, undrawn := open(t, 100, 30, name), open(t, 100, 30, name)
		for key := range strings.FieldsSeq("l l c down esc n k k v j tab j M j M esc esc Q 1 enter esc D J right esc = n esc o o C l i down") {
			drawn.press(key).View()
			undrawn.press(key)
		}
		if got, want := drawn.screen(), undrawn.screen(); got != want {
			t.Errorf("with a frame after each key:\n%s\nwithout:\n%s", got, want)
		}
	}
}

func TestLookingForAChoiceDoesNotFinishTheSearch(t *testing.T) {
	open(t, 80, 24, "tweety").press("l c").sees("No choice lies ahead", "step 1 ").misses("Finished")
}

func TestADeadEndSaysWhyARivalDoesNotHelp(t *testing.T) {
	open(t, 80, 24, "drivers").press("f").sees("✗ann_drives ann_sleeps could refute it, but must wait")
}

func TestAStartIsNotBestWhileAnEarlierOneIsInU(t *testing.T) {
	u := open(t, 80, 24, "bakery")
	for !u.press("l").snapshot.Done {
		for _, d := range u.snapshot.Choices {
			u.shows(u.layout.unexplored, "★"+u.snapshot.Name(d.Span()))
		}
	}
}
