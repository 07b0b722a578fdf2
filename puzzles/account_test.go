package puzzles_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/pbsviz/pbsviz/puzzles"
)

const (
	chain   = "a -:3; b -:5; c -:2 <a <b"
	finnish = "Nr,Tehtävä,Kesto,Edeltäjät / 1,a,3, / 2,b,5, / 3,c,2,1 2"
	oneJob  = `"jobs": [{"id": "a", "operations": [{"machine": "oven", "duration": 3}]}]`
)

// Each part of a file is used, or harmless, or a question that a flag settles.
var accountSamples = []sample{
	{"harmless columns", "-", "Job,Machine,Duration,Notes,Setup cost ($),Colour,Customer name,% complete,Spare / a,saw,3,soon,5,red,Ann,10,", "a.1 saw:3"},
	{"headings of several words", "-", "Job No.,Assigned Machine,Est. Task Duration (hrs),Job Due Date / a,saw,3,9", "a.1 saw:3 ..9"},
	{"a constraint among harmless words", "-", "job,machine,time,customer deadline / a,saw,3,9", `error: "customer deadline" … --column`},
	{"a harmless word in a constraint", "-", "task,time,after,Material arrival,Must complete by / a,3,,2,9", `error: "Material arrival", "Must complete by"`},
	{"a planner's export", "-", "ID,Active,Task Mode,Name,Duration,Start,Finish,Predecessors / 1,Yes,Auto,a,3 days,Mon 1/4/27,Wed 1/6/27,", "a -:3 warning: not kept"},
	{"a project as a job", "-", "Project,Task,Time,After / x,a,3, / x,b,2,a / y,a,3,", "x.a -:3; x.b -:2; y.a -:3"},
	{"a description as a name", "-", "Description,Time,After / a,3, / b,2,a", "a -:3; b -:2 <a"},
	{"phases out of order", "-", "job,phase,machine,time / a,2,drill,2 / a,1,saw,3", "error: phase=step"},
	{"a count beside each machine", "-", "job,machine,time,Number of machines / a,saw,3,2", "saw=2; a.1 saw:3"},
	{"an outline in the ids", "-", "ID,Name,Duration,Predecessors / 1,all,5, / 1.1,a,3, / 1.2,b,5, / 2,c,2,1", chain + " warning: 1 summary"},
	{"an outline in doubt", "-", "WBS,Name,Duration,After / 1.0,a,9, / 1.1,b,3,", "error: WBS=level … WBS=ignore"},
	{"a title of words and numbers", "-", "Plan for week 12 / job machine time / a saw 3", "a.1 saw:3"},
	{"a comment that is no header", "-", "# machine time pairs / 2 31 1 67 / 2 44 1 71", "J1.1 M2:31; J1.2 M1:67; J2.1 M2:44; J2.2 M1:71"},
	{"blanks after commas", "-", "Time, After, Name / 2, -, a / 8, 1, b / 5, 1, c", "a -:2; b -:8 <a; c -:5 <a warning: those of the rows"},
	{"a stray blank", "-", "ID,Name,Duration,Predecessors / 1,a,3, / 2, b,3,", "a -:3; b -:3"},
	{"a date on a job and on its step", "-", `{"jobs": [{"id": "a", "due": 5, "operations": [{"machine": "x", "duration": 3, "due": 9}]}]}`, `error: "job due"`},
	{"an unknown column", "-", "job,machine,time,operator / a,saw,3,Ann / b,drill,2,Ann", `a.1 saw:3; b.1 drill:2 warning: "operator" is not used`},
	{"an unknown column, ignored", "- --column OPERATOR=ignore", "job,machine,time,operator / a,saw,3,Ann", "a.1 saw:3"},
	{"an unknown column, explained", "- --column operator=resource", "job,machine,time,operator / a,saw,3,Ann", "a.1 saw:3 +Ann:1 warning: capacity of 1"},
	{"a known column, overruled", "- --column due=ignore", "job,machine,time,due / a,saw,3,1", "a.1 saw:3"},
	{"a quote in a heading", "-", "job,machine,time,it's / a,saw,3,1", `error: --column 'it'\''s=ROLE'`},
	{"an answer to nothing", "- --column tome=duration", "job,machine,time / a,saw,3", `error: "tome" … no such column`},
	{"an unknown role", "- --column time=duraton", "job,machine,time / a,saw,3", `error: did you mean "duration"`},
	{"foreign headings", "a.csv", finnish, "error: --column 'Tehtävä=activity' --column 'Kesto=duration' --column 'Edeltäjät=predecessors'"},
	{"foreign headings, explained", "- --column Tehtävä=name --column Kesto=duration --column Edeltäjät=predecessors", finnish, chain},
	{"a foreign shop", "-", "作业;机器;时间 / a;锯;3 / a;钻;2 / b;钻;1", "error: '作业=job' … '机器=machine' … '时间=duration'"},
	{"a foreign shop of numbers", "- --column Työ=job --column Kone=machine --column Aika=duration", "Työ Kone Aika / 1 1 3 / 1 2 2", "1.1 1:3; 1.2 2:2"},
	{"no header", "-", "a,saw,3 / a,drill,2 / b,drill,1", "error: no header … '#1=job' … '#2=machine' … '#3=duration'"},
	{"no header, explained", "- --column #1=job --column #2=machine --column #3=duration", "a,saw,3 / a,drill,2 / b,drill,1", twoJobs},
	{"no header over numbers", "- --column #1=job --column #2=machine --column #3=duration", "1 1 3 / 1 2 2", "1.1 1:3; 1.2 2:2"},
	{"a column with no heading", "-", "job,machine,time, / a,saw,3,2", `error: '#4=ROLE'`},
	{"a precedence by machine", "-", "Job,Machine,Duration,Prec / a,drill,2,saw / a,saw,3,", "error: 'Prec=predecessors'"},
	{"a precedence by machine, explained", "- --column Prec=predecessors", "Job,Machine,Duration,Prec / a,drill,2,saw / a,saw,3,",
		"a.1 drill:2 <a.2; a.2 saw:3 warning: only the precedences"},
	{"a job among the predecessors of steps", "-", "Job,Machine,Time,After / 1,saw,2, / 1,drill,3, / 2,saw,1, / 2,drill,1,1", `error: line 5 … "1"`},
	{"plain links", "-", "id,duration,predecessors,Relationship / a,3,, / b,2,a,FS", "a -:3; b -:2 <a"},
	{"other links", "-", "id,duration,predecessors,Relationship / a,3,, / b,2,a,SS", `error: line 3 … "Relationship" … not supported`},
	{"units in a column", "-", "job,machine,time,Yksikkö / a,saw,2,h / b,saw,30,min", "a.1 saw:120; b.1 saw:30 warning: read in min"},
	{"one unit in a column", "-", "job,machine,time,unit / a,saw,2,days", "a.1 saw:2"},
	{"days beside hours", "-", "job,machine,time,unit / a,saw,2,days / b,saw,3,h", "error: line 3 … one unit"},
	{"a unit that is no time", "-", "job,machine,time,unit / a,saw,2,North", `a.1 saw:2 warning: "unit" is not used`},
	{"units in a row", "-", "job,machine,time,due / ,,[min],[h] / a,saw,2,1", "a.1 saw:2 ..60 warning: read in min"},
	{"a quantity", "-", "job,machine,time,qty / a,saw,2,10", "error: qty=quantity … qty=ignore"},
	{"a quantity, explained", "- --column qty=quantity", "job,machine,time,qty / a,saw,2,10", "a.1 saw:20"},
	{"a quantity of one", "-", "job,machine,time,qty / a,saw,2,1", "a.1 saw:2"},
	{"demands, explained", "- --column crew=demand:3", "task,duration,after,crew / dig,3,,2", "crew=3; dig -:3 +crew:2"},
	{"two columns of predecessors", "-", "Activity,Duration,Predecessor 1,Predecessor 2 / a,3,, / b,5,, / c,2,a,b", chain},
	{"two columns of resources", "-", "Activity,Duration,Resource 1,Resource 2 / a,3,Ann,crane", "a -:3 +Ann:1 +crane:1 warning: capacity of 1"},
	{"two names for a machine", "-", "job,machine id,machine name,time / a,1,saw,3 / b,2,drill,1", `a.1 1:3; b.1 2:1 warning: "machine name"`},
	{"a second machine", "-", "job,machine 1,machine 2,time / a,saw,laser,3", `error: "machine 2"`},
	{"two machines, explained", "- --column machine 1=machine --column machine 2=machine", "job,machine 1,machine 2,time / a,saw,laser,3", "a.1 saw:3|laser:3"},
	{"two durations", "-", "id,original duration,time,after / a,3,2,", "error: both hold the duration"},
	{"two durations, explained", "- --column original duration=duration", "id,original duration,time,after / a,3,2,", `a -:3 warning: "time"`},
	{"numbered rows", "-", `#,Task,Duration,Predecessors / 1,a,3, / 2,b,5, / 3,c,2,"1,2"`, chain},
	{"rows with no numbers", "-", `Task,Duration,Predecessors / a,3, / b,5, / c,2,"1,2"`, chain + ` warning: "a" as 1`},
	{"a job's id", "-", "ID,Job,Machine,Time / 1,a,saw,3 / 1,a,drill,2 / 2,b,drill,1", twoJobs + ` warning: "ID"`},
	{"a second visit", "-", "job,operation,machine,time / a,mill,M1,3 / a,harden,oven,5 / a,mill,M2,4", "a.1 M1:3; a.2 oven:5; a.3 M2:4 warning: second visit"},
	{"no second visit", "- --column operation=step", "job,operation,machine,time / a,mill,M1,3 / a,harden,oven,5 / a,mill,M2,4", "a.1 M1:3|M2:4; a.2 oven:5"},
	{"a schedule by machine", "-", "Machine,Job,Start,End / drill,b,0,1 / drill,a,3,5 / saw,a,0,3", "b.1 drill:1; a.1 saw:3; a.2 drill:2 warning: their starts"},
	{"a schedule by the clock", "-", "Machine,Job,Start,Finish,Hours / drill,a,11:00,13:00,2 / saw,a,8:00,11:00,3", "a.1 saw:3; a.2 drill:2 warning: their starts"},
	{"a window", "-", "job,machine,time,start,end / a,saw,3,2,12", "error: start=release … end=due"},
	{"a critical-path table", "-", "Task,Time,After,ES,EF,LS,LF,Slack,Critical? / a,3,,0,3,2,5,2,no / b,5,,0,5,0,5,0,yes / c,2,a b,5,7,5,7,0,yes", chain},
	{"a critical-path table with a cycle", "-", "Task,Time,After,ES,EF,LS,LF / a,1,b,0,1,0,1 / b,2,a,1,3,1,3", "error: form a cycle"},
	{"a critical path from day 1", "-", "Task,Time,After,Earliest start,Latest finish / a,3,,1,5 / b,5,,1,5 / c,2,a b,6,7", chain + " warning: no constraint"},
	{"windows that are no critical path", "-", "Task,Time,After,Earliest start,Latest finish / a,3,,1,9 / b,5,a,0,20", "a -:3 @1 ...9; b -:5 <a ...20"},
	{"a latest start of one's own", "-", "Task,Time,After,Latest start / a,3,,9 / b,5,a,20", `error: "Latest start"`},
	{"an indented outline", "-", "ID,Name,Duration,Predecessors / 1,all,5, / 2,  a,3, / 3,  b,5, / 4,c,2,1", chain + " warning: 1 summary"},
	{"a numbered outline", "-", "WBS,Name,Duration,Predecessors / 1,all,, / 1.1,a,3, / 1.2,b,5, / 2,c,2,all", chain + " warning: 1 summary"},
	{"an indent in doubt", "-", "Name,Duration,Predecessors / a,3, /    b,5, / c,2,a b", "error: Name=level … Name=activity"},
	{"an indent that is a summary", "- --column Name=level", "Name,Duration,Predecessors / all,9, /    a,3, /    b,5, / c,2,all", chain + " warning: summary"},
	{"an indent that is none", "- --column Name=activity", "Name,Duration,Predecessors / a,3, /    b,5, / c,2,a b", chain},
	{"names set flush right", "-", "Duration,    Name,After / 5,concrete, / 5,    pour,", "concrete -:5; pour -:5"},
	{"jobs that differ in case", "-", "job,machine,time / a,saw,3 / A,saw,2", "a.1 saw:3; A.1 saw:2 warning: two different jobs"},
	{"machines that differ in blanks", "-", "job,machine,time / a,Saw 1,3 / b,saw1,2", "a.1 Saw 1:3; b.1 saw1:2 warning: two different machines"},
	{"a step key that names a role", "-", "jobs: {a: [{saw: 5, qty: 2}]}", `a.1 saw:5|qty:2 warning: "qty"`},
	{"an error value", "-", "job,machine,time / a,#REF!,3", "error: line 2 … #REF!"},

	{"rows of facts above", "-", "Plan / Week,12 / Jobs: 1 / Author,Ann / job,machine,time / a,saw,3", "a.1 saw:3"},
	{"a count above", "-", "saw,2 / job,machine,time / a,saw,3", "error: line 1 … --column 'row 1=ignore'"},
	{"a count above, ignored", "- --column row 1=ignore", "saw,2 / job,machine,time / a,saw,3", "a.1 saw:3"},
	{"a constraint in a remark", "-", "job,machine,time / a,saw,3 /  / All jobs have a deadline of 20", "error: line 4 … row 4=ignore"},
	{"counts below", "-", "job,machine,time / a,saw,3 /  / Machine,Count / saw,2", "saw=2; a.1 saw:3"},
	{"counts beside", "-", "job,machine,time,,Machine,Qty / a,saw,3,,saw,2 / a,drill,2,,,", "saw=2; a.1 saw:3; a.2 drill:2"},
	{"foreign counts below", "-", "job,machine,time / a,saw,3 /  / Machine,Anzahl / saw,2", `error: line 4 … 'Anzahl=ROLE'`},
	{"foreign counts, explained", "- --column Anzahl=capacity", "job,machine,time / a,saw,3 /  / Machine,Anzahl / saw,2", "saw=2; a.1 saw:3"},
	{"dates below", "-", "job,machine,time / a,saw,3 / a,drill,2 /  / Job,Due / a,9", "a.1 saw:3; a.2 drill:2 ..9"},

	{"a count in JSON", "-", `{"machines": [{"id": "oven", "count": 2, "name": "Big oven"}], ` + oneJob + `}`, "oven=2; a.1 oven:3"},
	{"counts in a map", "-", `{"machines": {"oven": 2}, ` + oneJob + `}`, "oven=2; a.1 oven:3"},
	{"counts in a list", "-", `{"machines": [2, 1], ` + oneJob + `}`, `error: "machines"`},
	{"more about a machine", "-", `{"machines": [{"id": "oven", "speed": 2}], ` + oneJob + `}`, `error: "speed"`},
	{"more about a job", "-", `{"jobs": [{"id": "a", "copies": 2, "operations": [{"machine": "oven", "duration": 3}]}]}`, `error: "copies"`},
	{"a number of its own", "-", `{"workers": 2, ` + oneJob + `}`, "error: --column 'workers=ignore'"},
	{"a number of its own, ignored", "- --column workers=ignore", `{"workers": 2, ` + oneJob + `}`, "a.1 oven:3"},
	{"harmless keys", "-", `{"num_operations": 1, "made by": "Ann", "upper_bound": 3, "solution": [0], ` + oneJob + `}`, "a.1 oven:3"},
	{"a switch", "-", `{"no_idle": true, ` + oneJob + `}`, `error: "no_idle"`},
	{"a key, explained", "- --column fristen=due", `{"times": [[3]], "machines": [[0]], "fristen": [9]}`, "J1.1 M0:3 ..9"},
	{"records, explained", "- --column kesto=duration", `[{"job": "a", "machine": "saw", "kesto": 3}]`, "a.1 saw:3"},
	{"a type of link", "-", `{"operations": [{"id": "a", "duration": 5}, {"id": "b", "duration": 5}], "precedences": [{"from": "a", "to": "b", "type": "SS"}]}`, `error: "type"`},

	{"a name assigned later", "-", "rc = [1]; d = [5, t, 1]; rr = [| 0, 0, 0 |]; suc = [2..n, {}, {}]; n = 3; t = n - 2;", "A1 -:5; A2 -:1 <A1; A3 -:1 <A1"},
	{"a name never assigned", "-", "rc = [1]; d = [5, 1, 1]; rr = [| 0, 0, 0 |]; suc = [2..n, {}, {}];", `error: "n" has no value`},
	{"a name defined by itself", "-", "a = [b]; b = [a];", "error: by itself"},
	{"a union", "-", "rc = [1]; d = [5, 1, 1]; rr = [| 0, 0, 0 |]; suc = [{2} union 2..3, {}, {}];", "A1 -:5; A2 -:1 <A1; A3 -:1 <A1"},
	{"an index set from 0", "-", "n = 3; rc = [1]; d = array1d(0..n-1, [5, 1, 1]); rr = [| 0, 0, 0 |]; suc = array1d(0..n-1, [{1}, {2}, {}]);",
		"A1 -:5; A2 -:1 <A1; A3 -:1 <A2"},
	{"index sets that differ", "-", "rc = [1]; d = array1d(0..1, [5, 1]); rr = [| 0, 0 |]; suc = [{1}, {}];", "error: index set"},
	{"demands by task", "-", "rc = [2, 2]; d = [5, 1]; rr = array2d(Tasks, Res, [1, 2, 0, 0]); suc = [{}, {}];", "R1=2; R2=2; A1 -:5 +R1:1 +R2:2; A2 -:1"},
	{"a shop by machine", "-", "n_jobs = 2; d = array2d(MACHINE, JOB, [1, 2, 3, 4]); mc = array2d(MACHINE, JOB, [1, 2, 2, 1]);", "error: index sets"},

	{"a code page", "- --encoding cp1250", "job,machine,time / a,\xb3\xb9ka,3", "a.1 łąka:3"},
	{"a code page of two bytes", "- --encoding shift_jis", "job,machine,time / a,\x90\xf9\x94\xd5,3", "a.1 旋盤:3"},
	{"no code page", "-", "job,machine,time / a,\xb3\xb9ka,3", "a.1 ³¹ka:3 warning: --encoding"},
	{"an unknown code page", "- --encoding klingon", "1 1 / 0 1", "error: unknown encoding"},
}

func TestEverythingIsAccountedFor(t *testing.T) { checkSamples(t, accountSamples) }

func TestEmptyRowsAreFree(t *testing.T) {
	if testing.Short() {
		t.Skip("it reads a million rows")
	}
	text := "job,machine,time\n" + strings.Repeat(",,\n", 1_000_000) + "a,saw,3\n"
	if got := sketch(mustRead(t, "-", text).Schedule); got != "a.1 saw:3" {
		t.Errorf("got %s", got)
	}
}

func TestAQuestionCarriesItsTable(t *testing.T) {
	_, err := readText("-", finnish, puzzles.Options{})
	question, ok := errors.AsType[*puzzles.ColumnError](err)
	if !ok || len(question.Columns) != 4 {
		t.Fatalf("got %v", err)
	}
	if c := question.Columns[0]; c.Open || c.Role != "id" || !slices.Equal(c.Cells, []string{"1", "2", "3"}) {
		t.Errorf("got %+v", c)
	}
	var options puzzles.Options
	for _, c := range question.Columns[1:] {
		options = options.WithColumn(c.Heading, c.Role)
	}
	if p, err := readText("-", finnish, options); err != nil || sketch(p.Schedule) != chain {
		t.Errorf("with the guesses: got %+v, %v", p, err)
	}
}

// Whatever a question offers must settle it.
func TestEachChoiceSettlesItsQuestion(t *testing.T) {
	for _, s := range slices.Concat(accountSamples, layoutSamples, tableSamples, fieldSamples) {
		name, options := s.arguments()
		_, err := readText(name, s.text, options)
		question, ok := errors.AsType[*puzzles.ColumnError](err)
		if !ok {
			continue
		}
		for _, c := range question.Columns {
			choices := c.Choices
			if c.Open && choices == nil {
				choices = []string{"ignore"}
			}
			for _, choice := range choices {
				_, err := readText(name, s.text, options.WithColumn(c.Heading, strings.Replace(choice, "demand", "demand:9", 1)))
				next, asks := errors.AsType[*puzzles.ColumnError](err)
				if asks && slices.ContainsFunc(next.Columns, func(d puzzles.Column) bool { return d.Open && d.Heading == c.Heading }) ||
					err != nil && strings.Contains(err.Error(), "no such column") {
					t.Errorf("%s: %s=%s gives %v", s.about, c.Heading, choice, err)
				}
			}
		}
	}
}
