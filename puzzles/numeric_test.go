package puzzles_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/pbsviz/pbsviz/puzzles"
)

const (
	twoByTwo   = "J1.1 M0:3; J1.2 M1:20; J2.1 M1:40; J2.2 M0:10"
	twoByTwoAt = "J1.1 M1:3; J1.2 M2:20; J2.1 M2:40; J2.2 M1:10" // machines from 1
	taillard   = "Nb of jobs, Nb of Machines, Time seed, Machine seed, Upper bound, Lower bound / 2 2 77 88 60 60 / " +
		"Times / 3 20 / 40 10 / Machines / 1 2 / 2 1 / "
	smallProject = "R1=4; A1 -:0; A2 -:3 +R1:2 <A1; A3 -:5 +R1:4 +R2:1 <A1; A4 -:0 <A2 <A3"
	psplib       = `****************
projects                      :  1
jobs (incl. supersource/sink ):  4
horizon                       :  8
RESOURCES
  - renewable                 :  2   R
  - nonrenewable              :  0   N
  - doubly constrained        :  0   D
****************
PROJECT INFORMATION:
pronr.  #jobs rel.date duedate tardcost  MPM-Time
    1      2      0        5        1        5
****************
PRECEDENCE RELATIONS:
jobnr.    #modes  #successors   successors
   1        1          2           2   3
   2        1          1           4
   3        1          1           4
   4        1          0
****************
REQUESTS/DURATIONS:
jobnr. mode duration  R 1  R 2
----------------
  1      1     0       0    0
  2      1     3       2    0
  3      1     5       4    1
  4      1     0       0    0
****************
RESOURCEAVAILABILITIES:
  R 1  R 2
    4    1
****************
`
)

var numericSamples = []sample{
	{"pairs in parentheses", "-", "Example (2, 2) / 2 2 / (0,3) (1,20) / Job 2: (1, 40), (0, 10)", twoByTwo},
	{"OR-Library", "a.txt", "2 2 / 0 3 1 20 / 1 40 0 10", twoByTwo},
	{"aligned with blanks", "-", "2 2 /  0  3  1 20 /  1 40  0 10", twoByTwo},
	{"machines from 1", "-", "2 2 / 1 3 2 20 / 2 40 1 10", twoByTwoAt},
	{"comments", "-", "# 9 9 / 2 2 # size / 0 3 1 20 / // between / 1 40 0 10 % last", twoByTwo},
	{"title and legend", "-", "Shop 7, 2x2 / 1999 / ++++ / of our own / 2 2 / 0 3 1 20 / 1 40 0 10 /  / M0 saw / M1 drill 2", twoByTwo},
	{"a title with numbers", "-", "ours 2 2 60 / 2 2 / 0 3 1 20 / 1 40 0 10", twoByTwo},
	{"words under the size line", "-", "2 2 / The jobs: / 0 3 1 20 / 1 40 0 10", twoByTwo},
	{"no size line", "-", "0 3 1 20 / 1 40 0 10", twoByTwo},
	{"sizes on two lines", "-", "2 / 2 / 0 3 1 20 / 1 40 0 10", twoByTwo},
	{"bounds on the size line", "-", "2 2 60 60 / 0 3 1 20 / 1 40 0 10", twoByTwo + " warning: size line"},
	{"terminators", "-", "2 2 / 0 3 1 20 -1 -1 / 1 40 0 10 -1 -1", twoByTwo},
	{"padding", "-", "3 2 / 0 3 -1 -1 / 1 4 -1 -1 / 1 5 0 6", "J1.1 M0:3; J2.1 M1:4; J3.1 M1:5; J3.2 M0:6"},
	{"wrapped jobs", "-", "2 2 / 0 3 / 1 20 / 1 40 / 0 10", twoByTwo},
	{"job numbers", "-", "#Num of jobs: 2 / job machine dur machine dur / --- --- / 0 0 3 1 20 / 1 1 40 0 10", twoByTwo},
	{"job labels", "-", "2 2 / Job 1: 0 3 1 20 / J2 1 40 0 10", twoByTwo},
	{"counts of steps", "-", "2 2 / 2 0 3 1 20 / 2 1 40 0 10", twoByTwo},
	{"saved by a spreadsheet", "a.csv", "2,2,, / 0,3,1,20.0 / 1,40,0,10", twoByTwo},
	{"with semicolons", "a.csv", "2;2;; / 0;3;1;20,0 / 1;40;0;10", twoByTwo},
	{"under repeating headings", "a.csv", "machine,time,machine,time / 0,3,1,20 / 1,40,0,10", twoByTwo},
	{"saved by numpy", "-", "2 2 / 0.000e+00 3.000e+00 1.000e+00 2.000e+01 / 1 40 0 10", twoByTwo},
	{"zero duration", "-", "2 3 / 0 9 / 1 2 0 0 2 2", "J1.1 M0:9; J2.1 M1:2; J2.2 M0:0; J2.3 M2:2"},
	{"short beside long", "-", "2 2 / 0 1000 1 1 / 1 1 0 1", "J1.1 M0:1000; J1.2 M1:1; J2.1 M1:1; J2.2 M0:1"},
	{"twice on one machine", "-", "1 1 / 0 2 0 4", "J1.1 M0:2; J1.2 M0:4"},
	{"a short last job", "-", "3 2 / 0 3 1 2 / 1 2 0 1 / 1 4 / ", "J1.1 M0:3; J1.2 M1:2; J2.1 M1:2; J2.2 M0:1; J3.1 M1:4"},
	{"a misleading extension", "a.rcp", "2 2 / 0 3 1 20 / 1 40 0 10", twoByTwo + " warning: extension"},
	{"a job missing", "-", "3 2 / 0 3 1 20 / 1 40 0 10", "error: line 3 … cut short … 3 jobs"},
	{"a job missing, by a comment", "-", "# Number of jobs: 3 / 0 3 1 20 / 1 40 0 10", "error: cut short"},
	{"a job too many", "-", "1 2 / 0 3 1 20 / 1 40 0 10", "error: line 3 … more numbers"},
	{"half a pair", "-", "2 2 / 0 3 1 20 / 1 40 0", "error: line 3 … cut short"},
	{"a lost terminator", "-", "3 2 / 0 3 -1 -1 / 1 4 -1 -1 / 1 5", "error: line 4 … cut short"},
	{"a word for a number", "-", "2 2 / 0 3 1 2O / 1 40 0 10", `error: line 2 … "2O"`},
	{"a fraction", "-", "2 2 / 0 3 1 20 / 1 2.5 0 10", strings.Replace(twoByTwo, "40", "2.5", 1)},
	{"a decimal comma", "-", "2 2 / 0 3 1 20 / 1 2,5 0 10", strings.Replace(twoByTwo, "40", "2.5", 1)},
	{"a negative duration", "-", "2 2 / 0 3 1 -20 / 1 40 0 10", "error: line 2 … negative"},
	{"no such machine", "-", "2 2 / 0 3 1 20 / 7 40 0 10", "error: line 3 … no machine 7"},
	{"machines from 0 and from 1", "-", "2 2 / 0 3 1 20 / 2 40 1 10", "error: machines 0 and 2"},
	{"dates after each job", "-", "2 2 / 1 3 0 20 4 0 99 / 1 40 0 10 2 0 99", "error: line 2 … due dates"},
	{"dates that pass for a step", "-", "2 2 / 0 3 1 20 0 99 / 1 40 0 10 0 99", "error: due date … --format orlib"},
	{"a matrix after the jobs", "-", "2 2 / 0 3 1 20 / 1 40 0 10 / Costs / 0 1 / 1 0", `error: line 5 … "Costs"`},
	{"dates after the jobs", "-", "2 2 / 0 3 1 20 / 1 40 0 10 / Due dates: 50, 60", "error: line 4 … Due dates"},
	{"a table with no header", "a.csv", "0,0,0,3 / 0,1,1,20 / 1,0,1,40 / 1,1,0,10", "error: looks like a table"},
	{"a table with foreign headings", "a.csv", "a,b,c,d / 0,0,1,3 / 1,0,0,4", "error: --column"},
	{"a matrix of durations", "-", "1 2 1 3 2 2 / 2 2 2 1 3 1 / 3 1 1 1 3 2", "error: looks like a table"},
	{"dates before each job", "-", "2 2 / 0 99 0 3 1 20 / 0 99 1 40 0 10", "error: due date"},
	{"a size on trust", "-", "2000000000 2000000000 / 0 1", "error: line 1 … limit"},
	{"a sum past the horizon", "-", "1 1 / 0 900000000000 0 900000000000", "error: line 2 … limit"},
	{"a number past 64 bits", "-", "1 1 / 0 99999999999999999999", "error: line 2 … too large"},

	{"Taillard", "-", taillard, twoByTwoAt},
	{"Taillard without words", "-", "2\t2 / 3\t20 / 40\t10 / 1\t2 / 2\t1", twoByTwoAt},
	{"Taillard with other labels", "-", "2 2 / Machine numbers: / 2 1 / 1 2 / Processing time: / 2 1 / 1 2", "J1.1 M2:2; J1.2 M1:1; J2.1 M1:1; J2.2 M2:2"},
	{"Taillard from 0", "-", "2 2 / 3 20 / 40 10 / 0 1 / 1 0", twoByTwo},
	{"Taillard, machines first", "-", "2 2 / 1 2 / 2 1 / 3 20 / 40 10", twoByTwoAt},
	{"Taillard, either first", "-", "2 2 / 1 2 / 2 1 / 2 2 / 2 2", "error: either matrix"},
	{"Taillard, cut short", "-", strings.TrimSuffix(taillard, "2 1 / "), "error: cut short"},
	{"a flow shop", "-", "number of jobs, number of machines, initial seed, upper bound and lower bound : / 3 2 1 9 9 / " +
		"processing times : / 5 6 7 / 8 9 5", "error: --format flowshop"},

	{"FJSPLIB from 1", "a.fjs", "1 2 / 1 1 2 7", "J1.1 M2:7"},
	{"FJSPLIB from 0", "a.fjs", "1 2 / 1 1 0 7", "J1.1 M0:7"},
	{"idle machines", "a.fjs", "1 4 / 1 2 1 6 2 8", "J1.1 M1:6|M2:8"},
	{"FJSPLIB with a mean", "-", "2 2 1,5 / 2 2 1 6 2 8 1 1 9 / 1 1 2 7", "J1.1 M1:6|M2:8; J1.2 M1:9; J2.1 M2:7"},
	{"FJSPLIB, an operation a line", "-", "1 2 / 2 / 2 1 6 2 8 / 1 1 9", "J1.1 M1:6|M2:8; J1.2 M1:9"},
	{"one machine twice", "a.fjs", "1 2 / 1 2 1 8 1 6", "J1.1 M1:6 warning: twice"},
	{"FJSPLIB with setups", "a.fjs", "1 1 1 / 2 1 1 6 1 1 9 /  / 0 2 / 3 0", "error: line 4 … setup times"},
	{"FJSPLIB, cut short", "a.fjs", "1 2 1 / 2 2 1 6 2 8 1", "error: cut short"},
	{"Birgin", "-", "3 2 2 / 0 2 J1 / 1 2 J1 / 1 0 5 / 1 1 6 / 2 0 7 1 8", "J1.1 M0:5; J2.1 M1:6; J3.1 M0:7|M1:8 <J1.1 <J2.1"},

	{"Patterson", "-", "4 2 / 4 1 / 0 0 0 2 2 3 / 3 2 0 1 4 / 5 4 1 1 4 / 0 0 0 0", smallProject},
	{"wrapped successors", "-", "4 2 / 4 1 / 0 0 0 2 2 / 3 / 3 2 0 1 4 / 5 4 1 1 4 / 0 0 0 0", smallProject},
	{"no dummies", "-", "2 1 / 3 / 5 1 0 / 2 1 0", "R1=3; A1 -:5 +R1:1; A2 -:2 +R1:1"},
	{"no resources", "-", "2 0 /  / 5 1 2 / 2 0", "A1 -:5; A2 -:2 <A1"},
	{"an instant above capacity", "-", "3 1 / 2 / 0 0 1 2 / 0 5 1 3 / 0 0 0", "R1=2; A1 -:0; A2 -:0 +R1:5 <A1; A3 -:0 <A2"},
	{"a demand above capacity", "-", "1 1 / 2 / 3 5 0", "error: line 3 … A1 … R1 … capacity"},
	{"no such successor", "a.rcp", "2 1 / 3 / 5 1 1 9 / 2 1 0", "error: line 3 … successor 9"},
	{"a cycle", "a.rcp", "2 1 / 3 / 5 1 1 2 / 2 1 1 1", "error: cycle … A1 → A2"},
	{"time lags", "a.sch", "1 1 0 0 / 0 1 1 1 [0] / 1 1 1 2 [-3]", "error: line 2 … time lags"},

	{"PSPLIB", "-", psplib, smallProject},
	{"a project's release date", "-", strings.Replace(psplib, "2      0", "2      6", 1), strings.Replace(smallProject, "-:0", "-:0 @6", 1)},
	{"non-renewable", "a.sm", strings.Replace(psplib, "0   N", "1   N", 1), "error: line 7 … non-renewable"},
	{"several modes", "a.sm", strings.Replace(psplib, "2        1", "2        3", 1), "error: line 17 … several modes"},
	{"a section unknown to PSPLIB", "a.sm", psplib + "SETUP TIMES:\n 1 2 3\n", "error: line 34 … setup times"},
}

func TestNumericFormats(t *testing.T) { checkSamples(t, numericSamples) }

func TestTwoReadingsStop(t *testing.T) {
	const text = "1 2 / 1 1 2 7"
	_, err := readText("-", text, puzzles.Options{})
	checkError(t, err, "--format orlib", "--format fjs")
	ambiguous, ok := errors.AsType[*puzzles.AmbiguousError](err)
	if !ok {
		t.Fatalf("got %T", err)
	}
	want := map[string]string{"orlib": "J1.1 M1:1; J1.2 M2:7", "fjs": "J1.1 M2:7"}
	for _, r := range ambiguous.Readings {
		p, err := readText("-", text, puzzles.Options{Format: r.Format})
		if err != nil || sketch(p.Schedule) != want[r.Format] || p.Reading != r.Reading {
			t.Errorf("as %s: got %+v, %v", r.Format, p, err)
		}
	}
}

func TestManyInstances(t *testing.T) {
	for _, c := range []struct{ about, text, first, second string }{
		{"named", "Two shops. / +++ / instance one / +++ / a 1x1 shop / 1 1 / 0 5 / +++ / instance two / 2 2 / 1 3 2 20 / 2 40 1 10 / ++ EOF ++", "one", "two"},
		{"named in comments", "# instance one / 1 1 / 0 5 / # instance two / 2 2 / 1 3 2 20 / 2 40 1 10", "one", "two"},
		{"Taillard", strings.Replace(taillard, "3 20", "4 20", 1) + taillard, "1", "2"},
		{"back to back", "1 1 / 0 5 /  / 2 2 / 1 3 2 20 / 2 40 1 10", "1", "2"},
		{"JSON", `{"one": {"duration_matrix": [[5]], "machines_matrix": [[0]]},
			"two": {"duration_matrix": [[3, 20], [40, 10]], "machines_matrix": [[1, 2], [2, 1]]}}`, "one", "two"},
		{"a table", "instance,job,machine,time / one,J1,M1,5 / two,J1,M1,3 / two,J1,M2,20 / two,J2,M2,40 / two,J2,M1,10", "one", "two"},
	} {
		t.Run(c.about, func(t *testing.T) {
			_, err := readText("-", c.text, puzzles.Options{})
			many, ok := errors.AsType[*puzzles.ManyError](err)
			if !ok || len(many.Instances) != 2 {
				t.Fatalf("got %v", err)
			}
			if a, b := many.Instances[0], many.Instances[1]; a.Name != c.first || b.Name != c.second || b.Size != "2 jobs × 2 machines" {
				t.Errorf("got %+v", many.Instances)
			}
			for _, choice := range []string{strings.ToUpper(c.second), "2"} {
				if p, err := readText("-", c.text, puzzles.Options{Instance: choice}); err != nil || sketch(p.Schedule) != twoByTwoAt {
					t.Errorf("instance %s: got %+v, %v", choice, p, err)
				}
			}
			_, err = readText("-", c.text, puzzles.Options{Instance: "3"})
			checkError(t, err, "no instance", "2 instances")
		})
	}
}

func TestAnInstanceThatIsOnlyAnnounced(t *testing.T) {
	const text = "instance one / 2 2 / 1 3 2 20 / 2 40 1 10 / instance two"
	if p, err := readText("-", text, puzzles.Options{Instance: "one"}); err != nil || sketch(p.Schedule) != twoByTwoAt {
		t.Errorf("got %+v, %v", p, err)
	}
	_, err := readText("-", text, puzzles.Options{Instance: "two"})
	checkError(t, err, "line 5", "this instance has no data")
}

// A file that ends early is refused wherever it ends, except inside its very
// last number, which nothing can show.
func TestCutShort(t *testing.T) {
	p, err := puzzles.JobShop(6, 5, 99, 1)
	if err != nil {
		t.Fatal(err)
	}
	var pairs, flexible, times, machines string
	for _, job := range p.Schedule.Jobs {
		flexible += "5"
		for _, a := range job.Steps {
			m := p.Schedule.Activities[a].Modes[0]
			pairs += fmt.Sprintf(" %d %d", m.Machine, m.Duration)
			flexible += fmt.Sprintf(" 1 %d %d", m.Machine+1, m.Duration)
			times, machines = times+fmt.Sprint(" ", m.Duration), machines+fmt.Sprint(" ", m.Machine+1)
		}
		pairs += "\n"
		flexible += "\n"
		times += "\n"
		machines += "\n"
	}
	for _, text := range []string{
		"6 5\n" + pairs, "6 5\n" + flexible, "6 5 1\n" + flexible, "6 5\n" + times + machines,
		"6 5\nTimes\n" + times + "Machines\n" + machines,
		"4 2\n4 1\n0 0 0 2 2 3\n3 2 0 1 4\n5 4 1 1 4\n0 0 0 0\n", strings.TrimRight(psplib, "*\n") + "\n", dznShop, dznProject, jsonRecords,
	} {
		mustRead(t, "-", text)
		for end := range strings.LastIndex(strings.TrimSpace(text), " ") + 1 {
			if p, err := readText("-", text[:end], puzzles.Options{}); err == nil {
				t.Errorf("read as %s:\n%s", p.Reading, text[:end])
			}
		}
	}
}
