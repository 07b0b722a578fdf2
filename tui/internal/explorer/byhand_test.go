package explorer

import (
	"testing"

	"github.com/pbsviz/pbsviz/engine"
)

const threeJobs = `kind: schedule
objective: tardiness
jobs:
  table: {steps: [saw: 3, drill: 2], due: 6}
  shelf: {steps: [drill: 2, saw: 1], due: 4}
  stool: {steps: [saw: 2, drill: 3], due: 7}
`

func TestChoosingByHandEndsOnTheSchedule(t *testing.T) {
	u := open(t, 80, 24, puzzleFile(t, "three.yaml", threeJobs))
	u.press("c").sees("table.1@0 saw for 3, ends at 3, due 6 2 rivals could refute it", "stool.1@0 saw for 2, ends at 2, due 7 table.1@0 could refute it")
	for u.top() != nil {
		u.press("enter c")
	}
	if sc := u.snapshot; sc.Step.Effect != engine.Solve || sc.Stats.Fired(engine.Backtrack) > 0 {
		t.Fatalf("c has passed the schedule:\n%s", u.screen())
	}
	u.sees("No choice is left", "Your schedule has the total tardiness")
}

func TestAScheduleOfTheSearchIsNotTheUsers(t *testing.T) {
	u := open(t, 140, 40, "workshop", "all=true").press("c enter n").sees("This schedule, with 1 of its 2 choices by hand, has")
	for !u.snapshot.Done {
		u.misses("Your schedule").press("n")
	}
}
