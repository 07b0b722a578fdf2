package explorer

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/muesli/termenv"

	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/scheduling/model"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/document"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

const twoOrders = `kind: schedule
objective: tardiness
jobs:
  desk: {steps: [{saw: 4}, {drill: 2}], due: 7}
  rack: {steps: [{drill: 3}, {saw: 3}], due: 7}
`

func openPlan(t testing.TB, puzzle, plan string) user {
	t.Helper()
	source, err := document.NewSource(puzzle, nil)
	if err != nil {
		t.Fatal(err)
	}
	return start(t, 100, 30, Options{Source: &source, Plan: puzzleFile(t, "plan.txt", plan), Look: plain})
}

// rowOf returns the first row in which a text stands.
func (u user) rowOf(text string) int {
	u.t.Helper()
	for y, line := range strings.Split(u.screen(), "\n") {
		if strings.Contains(line, text) {
			return y
		}
	}
	u.t.Fatalf("no %q on screen:\n%s", text, u.screen())
	return 0
}

func (u user) drag(action tea.MouseAction, x, y int) user {
	return u.send(tea.MouseMsg{X: x, Y: y, Action: action, Button: tea.MouseButtonLeft})
}

func TestABarIsMovedByKeys(t *testing.T) {
	u := open(t, 80, 24, puzzleFile(t, "shop.yaml", twoOrders)).press("r").sees("enter plan")
	u.press("enter").sees("plan 0 · optimum 0 · nothing is late", "desk.1 on saw from 0 to 4")
	u.press("space right").sees("plan 5 (+5) · optimum 0 · desk is 5 late", "desk.1 comes after rack.2 on saw, and starts at 6")
	u.sees("Critical path to 12: rack.1 → rack.2 → desk.1 → desk.2")
	u.press("right").sees("Not moved: desk.1 is as late in the order of saw as it can be").press("esc").sees("plan 0 ")
	u.press("space right space").sees("plan 5 (+5)")
	u.press("down space left").sees("Not moved: the orders form a cycle", "rack.1 must precede rack.2").press("space")
	u.press("u").sees("plan 0 ").press("u").sees("nothing to undo").press("U").sees("plan 5 (+5)")
	u.press("esc").sees("enter your plan").press("enter").sees("plan 5 (+5)")
}

func TestABarIsDraggedAlongItsMachineAndToAnother(t *testing.T) {
	shop := puzzleFile(t, "shop.yaml", "kind: schedule\nactivities:\n  long: {machines: {saw: 4, laser: 3}}\n  short: {machines: {saw: 2}}\n")
	u := openPlan(t, shop, "saw: long short").sees("plan 6 (+3) · optimum 3")
	y := u.rowOf("long")
	laser := u.rowOf("laser")
	u.clickOn("long").drag(tea.MouseActionMotion, 95, y).sees("long comes after short on saw")
	u.drag(tea.MouseActionMotion, 20, laser).sees("long comes first on laser", "plan 3 · optimum 3")
	u.drag(tea.MouseActionRelease, 20, laser).sees(". pin").drag(tea.MouseActionMotion, 95, y).sees("plan 3 ")
	u.press("u").sees("plan 6 (+3)").press("space down").sees("long comes first on laser").press("down").sees("long runs on saw or laser")
}

func TestPinsHoldAndAreOptimizedAround(t *testing.T) {
	u := openPlan(t, "workshop", "saw: table.1 stool.1 shelf.2\ndrill: table.2 stool.3 shelf.1\npaint: table.3 stool.2 shelf.3").sees("plan 17 (+7)")
	u.clickOn("table.2").press("space .").sees("table.2 is pinned at 3", "● pinned")
	u.clickOn("stool.1").press("left").sees("it would push table.2, which is pinned").press("esc")
	u.press("r").sees("This is the best plan around 1 pin: 17 → 11").press("r").sees("No plan around 1 pin is better")
	u.clickOn("table.2").sees("on drill from 3 to 5")
}

func TestTheCriticalPathLeadsToWhatIsLate(t *testing.T) {
	u := openPlan(t, "late-orders", "press: menus tickets flyers").sees("flyers is 2 late", "Critical path to 7: menus → tickets → flyers")
	u.press("space right right").sees("Critical path to 6: tickets → flyers", "▓▓▓ critical path").misses("→ menus")
}

func TestTheTablesOwnPlanIsOffered(t *testing.T) {
	table := puzzleFile(t, "shop.csv", "job,machine,duration,start\ndesk,saw,4,3\nrack,saw,3,0\n")
	source, err := document.NewSource(table, nil)
	if err != nil {
		t.Fatal(err)
	}
	u := start(t, 80, 24, Options{Source: &source, Load: puzzles.Options{Columns: "start=start"}, Look: plain})
	u.press("r enter s / table enter").sees("Your plan (table)", "rack.1 → desk.1")
}

func TestTheRulesStandBesideTheOptimum(t *testing.T) {
	u := open(t, 80, 24, "shortest-first").press("r enter s").sees("makespan completion", "optimum 9 21", "spt 11 19")
	u.press("/ spt enter").sees("Your plan (spt): makespan 11", "plan 11 (+2) · optimum 9")
	u.press("s / file enter").write("no-such-plan").press("enter").sees("no-such-plan", "Start from a file")
}

func TestAPlanLeadsToItsLeafAndToTheChoiceThatLostTheOptimum(t *testing.T) {
	u := open(t, 80, 24, "shortest-first").press("r")
	finished := u.screen()
	u.press("enter s / spt enter enter").sees("Your plan is this leaf", "It was lost at choice 2: make shelf.2@2")
	if step := u.snapshot.Step; !u.snapshot.Node.Solved() || step.Value != 11 {
		t.Fatalf("the view is at %v", step)
	}
	u.press("right").sees("Choice 2 of 2 lost the optimum", "to leave room for table.1")
	if u.snapshot.Node.Children != 2 {
		t.Fatalf("the view is at no choice:\n%s", u.screen())
	}
	u.press("right").sees("This leaf has makespan 9").press("t").sees("plan 9 · optimum 9")
	u.press("enter").sees("none of its choices lost anything").press("enter u").sees("plan 11").press("esc")
	if got := u.screen(); got[:strings.LastIndex(got, "\n")] != finished[:strings.LastIndex(finished, "\n")] {
		t.Errorf("the search is not back:\n%s", got)
	}
}

func TestNoLowerBoundStandsBesideTheOptimumOfAPlan(t *testing.T) {
	u := open(t, 140, 40, "factory").press("r enter s / lpt enter enter")
	u.sees("Your plan is this leaf", "optimum 43").misses("lower bound").press("esc G").misses("with fast on")
}

func TestAPlanThatIsNotPreferredIsShifted(t *testing.T) {
	u := openPlan(t, puzzleFile(t, "shop.yaml", twoOrders), "saw: desk.1 rack.2\ndrill: desk.2 rack.1").sees("plan 5 (+5)")
	u.press("enter").sees("rack.1 could run from 0 to 3, and not from 6 to 9", "shift it").press("esc").sees("plan 5 (+5)")
	u.press("enter enter").sees("plan 0 ", "nothing can start earlier").press("enter").sees("Your plan is this leaf")
}

func TestAWrongPlanIsMendedAndABadFileIsNamed(t *testing.T) {
	shop := puzzleFile(t, "shop.yaml", twoOrders)
	openPlan(t, shop, "activity,start\ndesk.1,0\ndesk.2,4\nrack.1,0\nrack.2,3\n").sees("had 1 violation", "overlap on saw", "plan 0 ")
	openPlan(t, shop, "saw: desk.1\ndrill: dsek.2").sees("line 2", "dsek.2")
	openPlan(t, "nixon", "saw: a").sees("only a schedule has plans")
	strict := puzzleFile(t, "strict.yaml", strings.Replace(twoOrders, "tardiness", "makespan", 1))
	u := openPlan(t, strict, "saw: rack.2 desk.1").sees("plan 12 (invalid)", "desk is 5 late")
	u.press("enter").sees("Your plan has no leaf").press("enter r").sees("plan 7 · optimum 7")
}

func TestAPlanIsKept(t *testing.T) {
	u := open(t, 100, 30, puzzleFile(t, "shop.yaml", twoOrders)).press("r enter space right space . esc")
	u.press("q").sees("Your plan is not saved").press("n O").sees("Your plan is not saved").press("n")
	u.press("e + esc enter").sees("plan 6 ", "had 1 violation").press("esc u enter").sees("plan 5 (+5)", "● pinned")

	path := filepath.Join(t.TempDir(), "kept.yaml")
	u.press("q s").write(path).press("enter")
	if !u.ended {
		t.Fatalf("saving has not let it quit:\n%s", u.screen())
	}
	again := open(t, 100, 30, path).press("enter").sees("plan 5 (+5)", "● pinned")
	if !again.press("q").ended {
		t.Errorf("a saved plan is asked about:\n%s", again.screen())
	}
}

func TestAPlanIsRecoveredAfterASignal(t *testing.T) {
	u := open(t, 100, 30, puzzleFile(t, "shop.yaml", twoOrders)).press("r enter space right space")
	remarks, _ := u.Close()
	path, ok := strings.CutPrefix(strings.Join(remarks, "\n"), "your plan kept in ")
	if !ok {
		t.Fatalf("the remarks are %q", remarks)
	}
	open(t, 100, 30, path).press("enter").sees("plan 5 (+5)")
}

func TestAPlanIsExported(t *testing.T) {
	u := open(t, 100, 30, puzzleFile(t, "shop.yaml", twoOrders)).press("r enter space right space")
	for _, c := range [][3]string{{"svg", "plan.svg", "your plan: total tardiness 5"}, {"txt", "floor.txt", "6 10 desk.1"}, {"csv", "plan.csv", "desk.1,desk,saw,6,10"}} {
		path := filepath.Join(t.TempDir(), c[1])
		u.press("x / ." + c[0] + " enter").write(path).press("enter")
		if text, err := os.ReadFile(path); err != nil || !strings.Contains(flat(string(text)), c[2]) {
			t.Errorf("%s lacks %q: %v\n%s", c[1], c[2], err, text)
		}
	}
	if !u.press("q").ended {
		t.Errorf("a plan that a table holds is asked about:\n%s", u.screen())
	}
}

func TestWhyNamesTheBottleneckAndOpensTheProof(t *testing.T) {
	open(t, 80, 24, "bottleneck").press("r").sees("why not 11?").press("w").sees("Why not 11?", "The bottleneck is", "welder 10 12 83%", "slack")

	u := open(t, 100, 30, "factory").press("r enter . esc")
	before := u.screen()
	u.press("w").sees("Why not 42?", "The bottleneck is paint").press("enter").sees("factory-core", "optimal 43", "back to factory")
	if got := u.press("esc").screen(); got != before {
		t.Errorf("the way back leads to\n%s\nwant\n%s", got, before)
	}
	u.press("w enter q").sees("Your plan is not saved").press("n enter").sees("● pinned")
}

func TestAShopIsMadeFromNothing(t *testing.T) {
	u := open(t, 100, 30, "").sees("n new shop").press("n").write("table").press("enter").sees("a colon")
	u.write("table: saw 3, drill 2").press("enter").sees("Edit the puzzle", "table.2")
	u.press("A").write("stool: saw 3").press("enter").sees("makespan 5 → 6")
	u.press("tab / capacity enter").write("2").press("enter").sees("makespan 6 → 5")
	u.press("tab / after enter").write("chair").press("enter").sees(`no activity or job "chair"`)
	u.write("table").press("enter").sees("makespan 5 → 8", "after table.2")
	u.press("tab / label enter").write("Cut").press("enter").sees("stool.1 (Cut)")
	u.press("tab / uses enter").write("2 crew").press("enter").sees("uses 2 crew")
	u.press("esc r").sees("Cut")
	open(t, 100, 30, "").press("n").write("a: saw 1").press("enter q").sees("not saved")
}

// mixedShop has breaks, a wait, a crew, alternatives, an instant, decimals and a deadline.
const mixedShop = `kind: schedule
objective: %s
resources:
  crew: {capacity: 2}
  saw: {breaks: [{from: 3, to: 4, every: 9}]}
activities:
  a: {machines: {saw: 2, laser: 3}, uses: {crew: 1}, wait: 1.5}
  b: {machines: {drill: 2}, after: [a], due: 14, weight: 2}
  c: {machines: {saw: 3}, uses: {crew: 2}, release: 1}
  d: {duration: 0, after: [c]}
  e: {machines: {drill: 1, laser: 2}, after: [d], deadline: 16}
  f: {duration: 2, uses: {crew: 1}, due: 12}
  g: {machines: {drill: 3}, uses: {crew: 1}}
  h: {duration: 1, after: [g]}
`

// A planSpy checks each plan that the screen makes.
type planSpy struct {
	ui.Base
	t     *testing.T
	plans int
}

func (s *planSpy) Update(msg tea.Msg) {
	planned, ok := msg.(ui.Planned)
	if !ok || planned.Plan == nil {
		return
	}
	s.plans++
	table := "activity,machine,start\n"
	for _, at := range planned.Plan {
		table += fmt.Sprintf("%s,%s,%v\n", at.Activity, at.Machine, at.Start)
	}
	read, err := s.Snapshot().Puzzle.ReadPlan("plan.csv", strings.NewReader(table), "")
	if err != nil {
		s.t.Fatal(err)
	}
	for _, v := range read.Violations {
		if v.Kind != "deadline" {
			s.t.Fatalf("%s\n%s", v.Why, table)
		}
	}
}

func TestAnyKeysLeaveAValidPlanWithALeaf(t *testing.T) {
	keys := strings.Fields("left right up down left right up down space space space . r u U + -")
	for i, objective := range model.Objectives() {
		random := rand.New(rand.NewPCG(1, uint64(i)))
		u := open(t, 80, 24, puzzleFile(t, "shop.yaml", fmt.Sprintf(mixedShop, objective))).press("r enter")
		spy := &planSpy{Base: ui.Base{Host: u.Model}, t: t}
		u.components = append(u.components, spy)
		for range 6 {
			for range 25 {
				u.press(keys[random.IntN(len(keys))]).screen()
			}
			x, y := random.IntN(80), random.IntN(14)
			u.drag(tea.MouseActionPress, x, y).drag(tea.MouseActionMotion, random.IntN(80), random.IntN(24)).drag(tea.MouseActionRelease, 0, 0)
			valid := !strings.Contains(u.screen(), "(invalid)")
			u.press("enter")
			if strings.Contains(u.screen(), "shift it") {
				u.press("a enter")
			}
			if valid {
				u.sees("Your plan is this leaf").misses("not found in time")
			}
			u.press("right").screen()
			u.press("right enter").sees("Your plan")
			for _, size := range [][2]int{{36, 10}, {50, 15}, {80, 24}} {
				u.send(tea.WindowSizeMsg{Width: size[0], Height: size[1]}).screen()
			}
		}
		if spy.plans < 10 {
			t.Errorf("%s: only %d plans were made", objective, spy.plans)
		}
	}
}

// BenchmarkMove times a key that moves a bar of a 10×10 shop, up to the finished frame.
func BenchmarkMove(b *testing.B) {
	p, err := puzzles.JobShop(10, 10, 99, 1)
	if err != nil {
		b.Fatal(err)
	}
	options := Options{Puzzle: p, Settings: []puzzles.Setting{{Name: "fast", Value: "true"}}, Look: canvas.Look{Profile: termenv.TrueColor}}
	u := start(b, 200, 60, options).press("r enter space")
	first := u.screen()
	if u.press("right").screen() == first {
		b.Fatal("the bar has not moved")
	}
	for i := 0; b.Loop(); i++ {
		u.hit([]string{"left", "right"}[i%2]).View()
	}
}
