package explorer

import (
	"path/filepath"
	"testing"
)

func (u user) assumes(phrase string) user { return u.press("a").write(phrase).press("enter") }

func TestTheWeekIsReplanned(t *testing.T) {
	u := open(t, 80, 24, "week").press("r e w space").sees("8 moved", "sawn on Monday")
	u.press("down space").sees("[x] now Tue 10:00", "2 moved from the plan").misses("sawn on Monday")
	u.press("down space").sees("[x] saw down", "stairs.1 from Tue 10:00").misses("rack.1 from").misses("gate.1 from")
	u.press("esc").sees("rush ends").misses("deadline")
}

func TestAssumptionsAndEditsShareOneUndoAndAreSaved(t *testing.T) {
	u := open(t, 80, 24, "workshop").press("r e w").assumes("saw down 4 to 8").sees("makespan 10 → 14")
	u.assumes("now 4").sees("14 → 15", "table.1 began at 3")
	u.assumes("tabel by 9").sees(`mean "table"?`).press("esc")
	u.press("a").write("table before sto").press("tab").sees("› table before stool").press("esc")
	u.press("esc e down +").sees("15 → 16").press("w").sees("[x] saw down 4 to 8", "[x] now 4")
	u.press("u").sees("16 → 15").press("u").misses("[x] now 4").press("U esc")

	path := filepath.Join(t.TempDir(), "x.yaml")
	u.press("r S").write(path).press("enter").sees("Saved")
	open(t, 80, 24, path).sees("optimal 15").press("e w").sees("[x] now 4").press("space").sees("15 → 10")
}

func TestAConflictOffersTheLeastLateSchedule(t *testing.T) {
	u := open(t, 80, 24, "workshop").press("r e w").assumes("saw down 1 to 2").assumes("table by 7")
	u.sees(`"table by 7" conflicts with "saw down 1 to 2"`, "L least late").misses("--")
	u.press("L").sees("infeasible → tardiness 2", "[x] least late")
	u.press("u esc").sees("enter least late").press("enter").sees("optimal 2")
	u.press("e w").assumes("table at 0").sees("table.1 (fixed at 0)").misses("L least late")
}

func TestNowKeepsThePlanThatWasMovedByHand(t *testing.T) {
	u := open(t, 100, 30, "week")
	own := u.snapshot.Puzzle.Plan
	u.press("r enter right space right space esc e w down space").sees("[x] now")
	if len(own.Moves(u.snapshot.Puzzle.Plan)) == 0 {
		t.Errorf("the plan in force is still the file's:\n%s", u.screen())
	}
}
