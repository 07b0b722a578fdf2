package puzzles_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/pbsviz/pbsviz/puzzles"
)

const (
	flow      = "a.1 M1:4; a.2 M2:7; b.1 M1:6; b.2 M2:2"
	flowNamed = "a.1 saw:4; a.2 drill:7; b.1 saw:6; b.2 drill:2"
	flowJ     = "J1.1 M1:4; J1.2 M2:7; J2.1 M1:6; J2.2 M2:2"
	flow3     = "J1.1 M1:41; J1.2 M2:17; J1.3 M3:30; J2.1 M1:26; J2.2 M2:52; J2.3 M3:11"
	overtake  = " warning: overtake"
	crossed   = "a.1 M1:30; a.2 M2:20; b.1 M2:40; b.2 M1:10"
	crossedJ  = "J1.1 M1:30; J1.2 M2:20; J2.1 M2:40; J2.2 M1:10"
	routed    = "a.1 saw:3; a.2 drill:2; b.1 drill:1"
	flexible  = "a.1 M1:3|M2:5; a.2 M2:2; b.1 M1:4|M2:1"
	twoPairs  = "J1.1 M0:3; J1.2 M1:2; J2.1 M1:4; J2.2 M0:1"
)

var layoutSamples = []sample{
	{"a column a machine", "-", "Job,M1,M2 / a,4,7 / b,6,2", flow + overtake},
	{"machines by name", "-", "Job;saw;drill / a;4;7 / b;6;2", flowNamed + overtake},
	{"machines by letter", "-", "Jobs,Machine A,Machine B / a,4,7", "a.1 Machine A:4; a.2 Machine B:7" + overtake},
	{"machines with units", "-", "Job,saw (min),drill (min) / a,4,7 / b,6,2", flowNamed + overtake},
	{"times on machines", "-", "Job,Time on M1,Time on M2 / a,4,7 / b,6,2", flow + overtake},
	{"an empty corner", "-", ",M1,M2 / a,4,7 / b,6,2", flow + overtake},
	{"a divided corner", "-", `Job\Machine,1,2 / a,4,7 / b,6,2`, flow + overtake},
	{"blanks and no corner", "-", "   M1 M2 / a 4 7 / b 6 2", flow + overtake},
	{"blanks and numbered jobs", "-", "Job M1 M2 M3 / 1 3 2 1 / 2 1 1 2", "1.1 M1:3; 1.2 M2:2; 1.3 M3:1; 2.1 M1:1; 2.2 M2:1; 2.3 M3:2" + overtake},
	{"tasks for jobs", "-", "Task,M1,M2 / a,4,7 / b,6,2", flow + overtake},
	{"a matrix with totals", "-", "Job,saw,drill,Total / a,4,7,11 / b,6,2,8 / Total,10,9,19", flowNamed + overtake},
	{"a total that is none", "-", "Job,saw,drill,Total / a,4,7,12 / b,6,2,8", `error: "Total"`},
	{"a matrix with dates", "-", "Job,M1,M2,Due,Cost / a,4,7,20,5 / b,6,2,,6", strings.Replace(flow, ":7", ":7 ..20", 1) + overtake},
	{"a matrix with more", "-", "Job,M1,M2,Menge / a,4,7,20 / b,6,2,3", `error: "Menge" … --column`},
	{"a matrix with capacities", "-", "Job,saw,drill / a,4,7 / b,6,2 / Capacity,2,1", "saw=2; " + flowNamed + overtake},
	{"a matrix under its size", "-", "2,2 / Job,M1,M2 / a,4,7 / b,6,2", flow + overtake},
	{"a matrix under another size", "-", "3,2 / Job,M1,M2 / a,4,7 / b,6,2", "error: line 1 … row 1=ignore"},
	{"a row a machine", "-", "Machine,a,b / saw,4,6 / drill,7,2", flowNamed + overtake},
	{"jobs along the top", "-", "Job,1,2 / M1,4,6 / M2,7,2", "1.1 M1:4; 1.2 M2:7; 2.1 M1:6; 2.2 M2:2" + overtake},
	{"jobs along the top, no corner", "-", ",J1,J2 / M1,4,6 / M2,7,2", flowJ + overtake},
	{"a table on its side", "-", "Job,a,b / Duration,3,4 / Due,9,6", "a.1 machine:3 ..9; b.1 machine:4 ..6 warning: no machine"},
	{"an open shop", "- --format openshop", "Job,M1,M2 / a,4,7", "a.1 M1:4 +a:1; a.2 M2:7 +a:1"},
	{"steps with no machines", "-", "Job,Op 1,Op 2 / a,4,7 / b,6,2", "error: --format flowshop … --format openshop"},
	{"steps as stages", "- --format flowshop", "Job,Op 1,Op 2 / a,4,7 / b,6,2", flow + overtake},
	{"a matrix with gaps", "-", "Job,M1,M2 / a,4,7 / b,,2", "error: M1=stage … M1=alternative"},
	{"gaps that are skipped", "- --column M1=stage", "Job,M1,M2 / a,4,7 / b,,2", "a.1 M1:4; a.2 M2:7; b.1 M2:2" + overtake},
	{"gaps among alternatives", "- --column M1=alternative", "Job,M1,M2 / a,4,7 / b,,2", "a.1 M1:4|M2:7; b.1 M2:2"},
	{"alternatives", "-", "Job,Operation,M1,M2 / a,1,3,5 / a,2,-,2 / b,1,4,1", flexible},
	{"alternatives under merged jobs", "-", "Job,Operation,M1,M2 / a,O11,3,5 / ,O12,x,2 / b,O21,4,1", flexible + " warning: job above"},
	{"alternatives with no steps", "-", "Job,M1,M2 / a,3,5 / a,,2 / b,4,1", flexible},
	{"alternatives with zeros", "-", "Job,Op,M1,M2 / a,1,3,5 / a,2,0,2 / b,1,4,1", flexible + " warning: cannot do"},
	{"alternatives by name", "-", "Job,Step,saw,laser / a,1,3,5 / a,2,,2", "a.1 saw:3|laser:5; a.2 laser:2 warning: read as machines"},
	{"alternatives with precedences", "-", "Task,After,M1,M2 / a,,3,5 / b,a,,2", "a M1:3|M2:5; b M2:2 <a"},

	{"two blocks", "-", "Times / Job,O1,O2 / a,30,20 / b,40,10 /  / Machines / Job,O1,O2 / a,1,2 / b,2,1", crossed},
	{"two blocks with no titles", "-", "Job,O1,O2 / a,M1,M2 / b,M2,M1 /  / Job,O1,O2 / b,40,10 / a,30,20", "b.1 M2:40; b.2 M1:10; a.1 M1:30; a.2 M2:20"},
	{"two blocks named in their corners", "-", "Machines,1,2 / a,1,2 / b,2,1 / Times,1,2 / a,30,20 / b,40,10", crossed},
	{"two blocks with no headers", "-", "Processing times / a,30,20 / b,40,10 / Machine order / a,M1,M2 / b,M2,M1", crossed},
	{"two blocks side by side", "-", "Job,O1,O2,,Job,O1,O2 / a,30,20,,a,1,2 / b,40,10,,b,2,1", crossed},
	{"times by machine", "-", "Job,M1,M2 / a,30,20 / b,10,40 /  / Job,First,Second / a,M1,M2 / b,M2,M1", crossed},
	{"machines or places", "-", "Times / Job,M1,M2,M3 / a,30,20,10 / Sequence / Job,M1,M2,M3 / a,2,3,1", "error: Sequence=machine … Sequence=step"},
	{"places", "- --column Sequence=step", "Times / Job,M1,M2,M3 / a,30,20,10 / Sequence / Job,M1,M2,M3 / a,2,3,1", "a.1 M3:10; a.2 M1:30; a.3 M2:20"},
	{"either block", "-", "Job,O1,O2 / a,1,2 / b,2,1 / Job,O1,O2 / a,2,1 / b,2,1", "error: either matrix"},
	{"two bare matrices", "-", "30 20 / 40 10 / 1 2 / 2 1", crossedJ},
	{"two bare matrices with labels", "-", "Machines / 1 2 / 2 1 / Times / 30 20 / 40 10", crossedJ},
	{"two bare matrices from 0", "a.csv", "30,20,15 / 40,10,25 /  / 0,1,2 / 1,0,2", "J1.1 M0:30; J1.2 M1:20; J1.3 M2:15; J2.1 M1:40; J2.2 M0:10; J2.3 M2:25"},
	{"two matrices in one row", "-", "Job,Time 1,Time 2,Machine 1,Machine 2 / a,30,20,M1,M2 / b,40,10,M2,M1", crossed},

	{"times alone", "-", "2 3 / 41 17 30 / 26 52 11", "error: --format flowshop … --format openshop"},
	{"times alone, told", "- --format flowshop", "2 3 / 41 17 30 / 26 52 11", flow3 + overtake},
	{"times with no size line", "-", "41 17 30 / 26 52 11", "error: --format flowshop"},
	{"times with no size line, told", "- --format flowshop", "41,17,30 / 26,52,11", flow3 + overtake},
	{"times with a row a machine", "- --format flowshop", "2 3 / 41 26 / 17 52 / 30 11", flow3 + overtake},
	{"times after job numbers", "- --format flowshop", "2 3 / 1 41 17 30 / 2 26 52 11", flow3 + overtake},
	{"small times that pass for pairs", "-", "2 4 / 1 3 2 2 / 2 1 4 4", "error: --format orlib … --format flowshop"},
	{"an open shop of times", "- --format openshop", "1 2 / 4 7", "J1.1 M1:4 +J1:1; J1.2 M2:7 +J1:1"},
	{"an open shop of Taillard's", "- --format openshop", "1 2 / Times / 4 7 / Machines / 2 1", "J1.1 M2:4 +J1:1; J1.2 M1:7 +J1:1"},
	{"times alone in JSON", "-", `{"processing_times": [[4, 7], [6, 2]]}`, "error: --format flowshop"},
	{"times alone in JSON, told", "- --format flowshop", `{"processing_times": [[4, 7], [6, 2]]}`, flowJ + overtake},

	{"a route and its times", "-", `Job,Route,Times / a,"saw, drill","3, 2" / b,drill,1`, routed},
	{"a route with arrows", "-", "Job,Sequence,Processing times / a,saw -> drill,3 -> 2 / b,drill,1", routed},
	{"a route with hyphens", "-", "Job,Machine order,Durations / a,saw-drill,3-2 / b,drill,1", routed},
	{"a route with blanks", "-", "Job,Machines,Times / a,saw drill,3 2 / b,drill,1", routed},
	{"a route in brackets", "-", `Job,Machines,Times / a,"['saw', 'drill']","[3, 2]" / b,['drill'],[1]`, routed},
	{"a route that lacks a time", "-", `Job,Route,Times / a,"saw, drill","3, 2" / b,"drill, saw",1`, "error: line 3 … one time for each"},
	{"a route with its times", "-", "Job,Routing / a,saw (3) → drill (2) / b,drill (1)", routed},
	{"a route with colons", "-", "Job,Operations / a,saw:3; drill:2 / b,drill:1", routed},
	{"a route of words", "-", `Job,Route / a,"saw 3, drill 2" / b,drill 1`, routed},
	{"a route of pairs", "-", `Job;Steps / a;[(1, 30), (2, 20)] / b;(2,40) (1,10)`, strings.ReplaceAll(crossed, "M", "")},
	{"a route with alternatives", "-", `Job,Route / a,"M1(3) | M2(5), M2(2)" / b,M1(4) or M2(1)`, flexible},
	{"a route with no times", "-", `Job,Route / a,"Machine 1, Machine 2"`, "error: one time for each"},
	{"a step in each cell", "-", "Job,Op 1,Op 2 / a,M1 (30),M2 (20) / b,M2 (40),M1 (10)", crossed},
	{"a step in each cell, time first", "-", "Job,Op 1,Op 2 / a,30 (M1),20 (M2) / b,40 (M2),10 (M1)", crossed},
	{"a step in each cell, with commas", "-", "Job;1;2 / a;M1,30;M2,20 / b;M2,40;M1,10", crossed},
	{"a route through a matrix", "-", "Job,M1,M2,Sequence / a,30,20,1-2 / b,10,40,2-1", crossed},
	{"a route through a matrix, by name", "-", "Job,Route,saw,drill / a,saw > drill,3,2 / b,drill,,1", routed},
	{"a time beside the route", "-", "Job,Route,saw,drill / a,saw > drill,3,2 / b,drill,4,1", "error: line 3 … not in its route"},
	{"a route with dashes", "-", "Job,Route / a,M1-30 M2-20 / b,M2-40 M1-10", crossed},
	{"a route a line", "-", "a: saw (3) -> drill (2) / b: drill (1)", routed},
	{"a header of two rows", "-", "Job,Step 1,,Step 2, / ,Machine,Time,Machine,Time / a,M1,30,M2,20 / b,M2,40,M1,10", crossed},
	{"columns set apart by two blanks", "-", "Job  Machine 1  Machine 2 / a    4          7", "a.1 Machine 1:4; a.2 Machine 2:7" + overtake},
	{"named rows of times", "-", "a,4,7 / b,6,2", "error: no header … --format flowshop"},
	{"named rows of times, told", "- --format flowshop", "a,4,7 / b,6,2", flow + overtake},
	{"foreign stages", "- --column Työ=activity --column saw=stage --column drill=stage", "Työ,saw,drill / a,4,7 / b,6,2", flowNamed + overtake},
	{"two bare blocks with names", "-", "30,20 / 40,10 /  / M1,M2 / M2,M1", crossedJ},
	{"the letters of the textbooks", "-", "j,r,p,d / 1,2,3,9", "1.1 machine:3 @2 ..9 warning: no machine"},
	{"activities on arrows", "-", "Activity,Duration / 1-2,3 / 2-3,4", "error: events … not supported"},
	{"a slip in a matrix", "-", "Job,M1,M2 / a,4,7 / b,6,2 / c,about 3,1", `error: line 4 … "about 3"`},
	{"a matrix with no names", "-", "M1,M2 / 4,7 / 6,2", flowJ + overtake},
	{"a matrix under two rows", "-", "Job,Processing time, / ,saw,drill / a,4,7 / b,6,2", flowNamed + overtake},
	{"two blocks with more columns", "-", "Job,O1,O2,Total,Due / a,30,20,50,90 / b,40,10,50, / Job,O1,O2,Notes / a,1,2,x / b,2,1,",
		strings.Replace(crossed, ":20", ":20 ..90", 1)},
	{"two blocks and a third table", "-", "Times,O1,O2 / a,30,20 / b,40,10 / Machines,O1,O2 / a,1,2 / b,2,1 / Job,Due / a,90",
		strings.Replace(crossed, ":20", ":20 ..90", 1)},
	{"two blocks from right to left", "-", "O2,O1,Job / 20,30,a / 10,40,b / O2,O1,Job / M2,M1,a / M1,M2,b", crossed},
	{"two blocks of two sizes", "-", "Times,O1,O2 / a,30,20 / b,40,10 / Machines,O1,O2 / a,1,2", "error: times for 2 jobs but machines for 1"},
	{"a total under the machines", "-", "Machine,Job,Time / saw,a,3 / drill,a,2 / Total,,5", "a.1 saw:3; a.2 drill:2 warning: not data"},
	{"times for alternatives", "-", `Job,Op,Machines,Times / a,1,"M1,M2","3,5" / a,2,M2,2 / b,1,"M1,M2","4,1"`, flexible},

	{"one machine", "-", "Job,p_j,r_j / a,3,0 / b,4,1", "a.1 machine:3; b.1 machine:4 @1 warning: no machine"},
	{"like machines", "-", "Machines,2 / Job,Time / a,3 / b,4", "machine=2; a.1 machine:3; b.1 machine:4 warning: no machine"},
	{"like machines in JSON", "-", `{"machines": 2, "jobs": [{"id": "a", "duration": 3}]}`, "machine=2; a machine:3 warning: no machine"},
	{"steps with no machine", "-", "Job,Operation,Time / a,saw,3 / a,drill,2", `error: "machine" … --column`},

	{"Python", "-", "import os / def main(): /     # (machine, time) /     jobs_data = [  # a: b /         [(0, 3), (1, 2)], /         [(1, 4), (0, 1)], /     ] /     n = len(jobs_data)",
		twoPairs + " warning: not run"},
	{"Python, any name", "a.py", "ft = [[(0, 3), (1, 2)], [(1, 4), (0, 1)]]", twoPairs},
	{"Python, no name", "-", "[[(0, 3), (1, 2)], /  [(1, 4), (0, 1)]]", twoPairs},
	{"Python, rows alone", "-", "[(0, 3), (1, 2)],  # first / [(1, 4), (0, 1)],", twoPairs},
	{"Python, a list a job", "-", "J1 = [(0, 3), (1, 2)] / J2 = [(1, 4), (0, 1)]", twoPairs},
	{"Python, a dictionary", "-", `jobs = {"a":[("saw", 3), ("drill", 2)], 'b': [('drill', 1)]}`, routed},
	{"Python, two arrays", "-", "num_jobs = 2 / times = np.array([[3, 2], [4, 1]]) / machines = np.array([[0, 1], / [1, 0]])", twoPairs},
	{"Python, times first", "-", "jobs = [[[(3, 0), (5, 1)], [(2, 1)]]]", "error: #1=machine … #1=duration"},
	{"Python, times first, told", "- --column #1=duration", "jobs = [[[(3, 0), (5, 1)], [(2, 1)]]]", "J1.1 M0:3|M1:5; J1.2 M1:2"},
	{"Python, more data", "-", "jobs = [[(0, 3)]] / pauses = [4, 5]", `error: line 2 … "pauses"`},
	{"Python, more data after code", "-", "jobs = [[(0, 3)]] / print(jobs) / due_dates = [4]", "J1.1 M0:3 ..4 warning: not run"},
	{"Python that changes the list", "-", "jobs = [[(0, 3)]] / jobs.append([(0, 1)])", "error: line 2 … does not run"},
	{"Python with an expression", "-", "jobs = [[(0, 3 * 2)]]", `error: "3 * 2"`},
	{"Python, cut short", "-", "jobs = [[(0, 3)],", "error: cut short"},

	{"LEKIN", "-", "Shop: Job / Job: a / RGB: 1;2;3 / Release: 2 / Due: 0 / Weight: 1 / Oper: saw;3;A / Oper: drill;2;B", "a.1 saw:3 @2; a.2 drill:2 @2 warning: .mch"},
	{"LEKIN with dates", "-", "Shop: Job / Job: a / Due: 9 / Oper: saw;3;A / Oper: drill;2;A", "a.1 saw:3; a.2 drill:2 ..9 warning: --objective"},
	{"LEKIN with more", "-", "Shop: Job / Job: a / Batch size: 9 / Oper: saw;3;A", `error: "Batch size"`},
	{"LEKIN's machines", "-", "Ordinary: / Workcenter: saw / Release: 0 / Status: A", "error: open the .job file"},
}

func TestLayouts(t *testing.T) { checkSamples(t, layoutSamples) }

func TestLEKINReadsItsMachines(t *testing.T) {
	folder := t.TempDir()
	load := func(machines string) (*puzzles.Puzzle, error) {
		for name, text := range map[string]string{"a.job": "Shop: Job\nJob: a\n Oper: saw;3;A\n", "a.mch": machines} {
			if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600); err != nil {
				t.Fatal(err)
			}
		}
		return puzzles.Load(filepath.Join(folder, "a.job"), puzzles.Options{})
	}
	const center = "Flexible:\nWorkcenter: saw\n Release: 0\n Status: A\n"
	p, err := load(center + "Machine: saw.1\n Batch: 1\nMachine: saw.2\n")
	if err != nil || sketch(p.Schedule) != "saw=2; a.1 saw:3" || p.Warnings != nil {
		t.Errorf("got %+v, %v", p, err)
	}
	_, err = load(center + " Setup: A;B;1\n")
	checkError(t, err, ".mch", "line 5", "setup times")
}

// On a numbered matrix, pairs of machine and duration would be a wrong reading.
func TestNoAdviceToReadAMatrixAsPairs(t *testing.T) {
	for _, text := range []string{"1 2 1 3 2 2 / 2 2 2 1 3 1 / 3 1 1 1 3 2", "1,4,1,5 / 2,3,1,6 / 3,5,1,2", "Työ,K1,K2,K3 / 1,1,3,2 / 2,2,1,1"} {
		if _, err := readText("-", text, puzzles.Options{}); err == nil || strings.Contains(strings.ToLower(err.Error()), "orlib") {
			t.Errorf("got %v for %s", err, text)
		}
	}
}
