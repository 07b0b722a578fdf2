package puzzles_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/pbsviz/pbsviz/puzzles"
)

const plannedShop = `job,operation,machine,duration
garden gate,Cut,saw,2
garden gate,Weld,torch,3
garden gate,Trim,saw,1
rail,Weld,torch,2
rail,Cut,saw|laser,4
`

func readShop(t testing.TB, text string, options puzzles.Options) *puzzles.Puzzle {
	t.Helper()
	p, err := puzzles.Read("shop.csv", strings.NewReader(text), options)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// outline gives the start of each activity that is placed, and the kinds of violation.
func outline(read *puzzles.Plan, err error) string {
	if err != nil {
		return err.Error()
	}
	var parts []string
	for _, at := range read.Placed {
		p := read.Puzzle.Schedule
		parts = append(parts, fmt.Sprint(p.MachineName(at.Activity, at.Mode), "@", p.FormatTime(at.Start)))
	}
	for _, v := range read.Violations {
		parts = append(parts, v.Kind)
	}
	return strings.Join(parts, " ")
}

const earliest = "saw@0 torch@2 saw@5 torch@0 laser@2"

// Lines are set apart by " / ".
var planFiles = []struct{ name, text, want string }{
	{"our CSV", "activity,job,machine,start,end,duration / garden gate.1,garden gate,saw,0,2,2 / garden gate.2,garden gate,torch,2,5,3 / " +
		"garden gate.3,garden gate,saw,5,6,1 / rail.1,rail,torch,0,2,2 / rail.2,rail,laser,2,6,4", earliest},
	{"jobs and machines, in any order", "Machine;Job;Start time;Who / saw;garden gate;5;Al / saw;garden gate;0;Al / torch;rail;0;Bo / torch;garden gate;2;Bo / laser;rail;2;Cy", earliest},
	{"labels", "Job,Operation,Machine,Start / garden gate,Trim,,5 / ,Cut,,0 / ,Weld,,2 / rail,Weld,,0 / ,Cut,laser,2", earliest},
	{"steps from 0", "job,step,machine,start / garden gate,0,saw,0 / garden gate,1,torch,2 / garden gate,2,saw,5 / rail,0,torch,0 / rail,1,laser,2", earliest},
	{"steps in tens", "job\tstep\tmachine\tstart / garden gate\t30\tsaw\t5 / garden gate\t10\tsaw\t0 / garden gate\t20\ttorch\t2 / rail\t10\ttorch\t0 / rail\t20\tlaser\t2", earliest},
	{"JSON", `{"status": "optimal", "schedule": [{"activity": "rail.1", "start": 0}, / {"activity": "rail.2", "machine": "saw", "start": 2, "end": 6}]}`, "torch@0 saw@2 missing missing missing"},
	{"orders", "# Monday / saw: garden gate.1 garden gate.3 / torch: rail.1, garden gate.2 /  / laser: [rail.2]", earliest},
	{"orders of jobs", "saw: garden gate, garden gate / torch: rail -> garden gate / laser: rail", earliest},
	{"finer times", "activity;start / rail.1;0,25", "torch@0.25 missing missing missing missing"},
	{"before 0", "activity start / rail.1 -1", "torch@-1 missing missing missing release missing"},
	{"no start", "activity,start / rail.1,0 / rail.2,", "torch@0 missing missing missing missing"},
	{"a wrong machine", "job,machine,start / rail,saw,2 / rail,laser,0", "laser@0 machine missing missing missing precedence"},
	{"a wrong machine in an order", "saw: garden gate.1 garden gate.3 / torch: garden gate.2 / laser: rail.1 rail.2", "saw@0 torch@2 saw@5 laser@2 machine"},
	{"an order that is too short", "saw: garden gate.1 garden gate.3 / torch: rail.1 garden gate.2", "saw@0 torch@2 saw@5 torch@0 missing"},

	{"an unknown activity", "activity,start / rail.1,0 / rial.2,2", `plan: line 3: the puzzle has no activity "rial.2"; did you mean "rail.2"?`},
	{"an unknown activity of a job", "activity,job,start / rail.7,rail,0", `plan: line 2: the puzzle has no activity "rail.7"`},
	{"an unknown job", "job,machine,start / rial,saw,0", `plan: line 2: the puzzle has no job "rial"; did you mean "rail"?`},
	{"an unknown step", "job,step,start / rail,1,0 / rail,2,2 / rail,3,6", `plan: line 4: the job "rail" has no step 3`},
	{"an unknown machine", "saw: rail.2 / troch: rail.1", `plan: line 2: the puzzle has no machine "troch"; did you mean "torch"?`},
	{"an unknown name in an order", "torch: rail.1 stool.1", `plan: line 1: the puzzle has no activity "stool.1"`},
	{"a repeated row", "activity,start / rail.1,0 / rail.2,2 / rail.1,0", `plan: line 4: "rail.1" is in the plan twice; it is also on line 2`},
	{"a job once too often", "job,machine,start / rail,torch,0 / rail,saw,2 / rail,saw,6", `plan: line 4: "rail.2" is in the plan twice; it is also on line 3`},
	{"on two machines", "saw: rail.2 / laser: rail.2", `plan: line 2: "rail.2" is in the plan twice; it is also on line 1`},
	{"a repeated machine", "saw: rail.2 / saw: garden gate.1", `plan: line 2: the order of "saw" is already on line 1`},
	{"a cycle", "torch: garden gate.2 rail.1 / saw: rail.2 garden gate.1 garden gate.3", "plan: line 1: the orders form a cycle: garden gate.2 is before rail.1 on torch"},
	{"no time", "activity,start / rail.1,soon", `plan: line 2: the start: "soon" is no time`},
	{"no starts", strings.ReplaceAll(plannedShop, "\n", " / "), `plan: a table that holds a plan needs a column headed "start"`},
	{"no schedule", `{"status": "infeasible"}`, `plan: there is no list "schedule"`},
	{"prose", "do the rail first", "plan: line 1: a plan is a table"},
}

func TestReadPlan(t *testing.T) {
	p := readShop(t, plannedShop, puzzles.Options{})
	for _, c := range planFiles {
		read, err := p.ReadPlan("plan", strings.NewReader(strings.ReplaceAll(c.text+" / ", " / ", "\n")), "")
		if got := outline(read, err); got != c.want && (err == nil || !strings.HasPrefix(got, c.want)) {
			t.Errorf("%s:\n got %s\nwant %s", c.name, got, c.want)
		}
	}
	if p.Schedule.Decimals != 0 {
		t.Error("reading a plan has changed the puzzle")
	}
}

func TestAnActivityMayBeListedUnderEachOfItsResources(t *testing.T) {
	p := readShop(t, "kind: schedule\nresources: {crane: 1}\nactivities: {a: {machines: {saw: 2, laser: 3}, uses: {crane: 1}}, b: {duration: 1, uses: {crane: 1}}}", puzzles.Options{})
	for _, text := range []string{"crane: b a\nlaser: a", "machine,activity,start\ncrane,b,0\ncrane,a,1\nlaser,a,1\n"} {
		if got := outline(p.ReadPlan("plan", strings.NewReader(text), "")); got != "laser@1 @0" {
			t.Errorf("%q gives %s", text, got)
		}
	}
}

func TestOwnPlan(t *testing.T) {
	for _, c := range []struct{ text, want string }{
		{"job,machine,start,end / a,saw,0,4 / a,drill,4,6 / b,saw,2,5", "saw@0 drill@4 saw@2 overlap"},
		{"job,machine,duration,start / a,saw,4,0.5 / a,drill,2,5 / b,saw,3,", "saw@0.5 drill@5 missing"},
		{"job,machine,duration (min),start (h),end (h) / a,saw,30,1,1.5 / a,drill,30,2,3", "saw@60 drill@120 duration"},
		{"job,step,machine,duration,start / a,1,saw,4, / a,1,laser,2,3", "laser@3"},
		{"job,machine,duration,start / a,saw,4,soon", `shop: line 2: the start: "soon" is no time: give a number such as 3 or 1.5`},
	} {
		p := readShop(t, strings.ReplaceAll(c.text+" / ", " / ", "\n"), puzzles.Options{Planned: true})
		if got := outline(p.OwnPlan()); got != c.want {
			t.Errorf("%s:\n got %s\nwant %s", c.text, got, c.want)
		}
	}
	if own, err := readShop(t, plannedShop, puzzles.Options{}).OwnPlan(); own != nil || err != nil {
		t.Errorf("a table with no starts has the plan %v: %v", own, err)
	}
}

func FuzzPlan(f *testing.F) {
	p := readShop(f, plannedShop, puzzles.Options{})
	for _, c := range planFiles {
		f.Add(strings.ReplaceAll(c.text, " / ", "\n"))
	}
	f.Fuzz(func(t *testing.T, text string) {
		read, err := p.ReadPlan("plan", strings.NewReader(text), "")
		if err == nil && len(read.Violations) == 0 && len(read.Placed) != len(p.Schedule.Activities) {
			t.Errorf("a valid plan places %v", read.Placed)
		}
	})
}
