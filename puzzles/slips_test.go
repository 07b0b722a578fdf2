package puzzles_test

import (
	"runtime"
	"strings"
	"testing"

	"github.com/pbsviz/pbsviz/puzzles"
)

const (
	unused   = " warning: is not used"
	misspelt = " warning: misspelt"
	crossing = "a.1 saw:3; a.2 drill:2; b.1 drill:1; b.2 saw:4"
)

// withColumn is the shop of crossing with one more column.
func withColumn(heading string, cells ...string) string {
	return "Job;Machine;Time;" + heading + " / a;saw;3;" + cells[0] + " / a;drill;2;" + cells[1] + " / b;drill;1;" + cells[2] + " / b;saw;4;" + cells[3]
}

func TestAColumnIsJudgedByItsCells(t *testing.T) {
	checkSamples(t, []sample{
		{"people", "-", withColumn("Bediener", "Jan", "Mark", "", "Julia Sunday"), crossing + unused},
		{"places with numbers", "-", withColumn("Ort", "hall 1", "hall 2", "hall 2", "hall 1"), crossing + unused},
		{"codes", "-", withColumn("Drawing", "4711-A", "D-200", "X9", "4712-B"), crossing + unused},
		{"tools", "-", withColumn("Tool", "T-12", "T-7", "T-9", "T-1"), crossing + unused},
		{"a finish that is no time", "-", withColumn("Finish", "matte", "", "gloss", ""), crossing + unused},
		{"words beside two matrices", "-", "Job,O1,O2,Site / a,30,20,north / b,40,10,south / Job,O1,O2 / a,M1,M2 / b,M2,M1", crossed + unused},
		{"a second machine", "-", withColumn("Station", "drill", "", "", "drill"), "error: both hold the machine"},
		{"an order in other codes", "-", withColumn("AG", "S2", "S1", "S2", "S1"), "error: AG=step"},
		{"an order with a gap", "-", "Job,Op,Operation,Machine,Time / a,20,bore,drill,2 / a,ten,cut,saw,3", "error: Op=step"},
		{"yes and no", "-", withColumn("Checked", "yes", "no", "yes", "yes"), crossing + unused},
		{"another script", "-", withColumn("担当", "田中", "佐藤", "田中", ""), crossing + unused},
		{"a kind of machine", "-", withColumn("Skill", "saw", "drill", "drill", "saw"), crossing + unused},
		{"a group of machines", "-", withColumn("Work center", "wood", "wood", "wood", "wood"), crossing + unused},
		{"a part of a job", "-", withColumn("Part", "leg", "top", "leg", "side"), crossing + unused},
		{"words in a project", "-", "Owner,Task,Days,After / Ann,a,3, / Bob,b,2,a", "a -:3; b -:2 <a" + unused},
		{"words in a matrix", "-", "Job,M1,M2,Site / a,4,7,north / b,6,2,south", flow + unused},
		{"words in records", "-", `[{"job": "a", "machine": "saw", "duration": 3, "wer": "Ann"}]`, "a.1 saw:3" + unused},
		{"words in a list of machines", "-", "job,machine,time / a,saw,3 /  / Machine,Make,Units available / saw,Acme,2", "saw=2; a.1 saw:3" + unused},
		{"a table of words", "-", "job,machine,time / a,saw,3 /  / Name,Team / Ann,early", "a.1 saw:3" + unused},
		{"numbers", "-", withColumn("Menge", "5", "five", "2", "1"), "error: Menge=ROLE"},
		{"amounts", "-", withColumn("Lote", "5 pcs", "", "2 pcs", ""), `error: "Lote"`},
		{"dates", "-", withColumn("Fällig", "05.03.2027", "", "06.03.2027", ""), "error: Fällig=ROLE"},
		{"dates in words", "-", withColumn("Ship", "5 Mar", "Mar 6", "", "Tue"), "error: Ship=ROLE"},
		{"a unit in the heading", "-", withColumn("Drying (h)", "long", "short", "", ""), `error: "Drying (h)"`},
		{"other jobs", "-", withColumn("Wartet auf", "b", "", "", ""), "error: 'Wartet auf=predecessors'"},
		{"other jobs in a phrase", "-", withColumn("Hold", "after b", "", "", ""), `error: "Hold"`},
		{"other ids", "-", "ID,Task,Time,Prior ID / 1,a,3, / 2,b,2,1", `error: "Prior ID"`},
		{"other ids under a heading of names", "-", "ID,Task,Time,Required task / 1,a,3, / 2,b,2,1", "error: names other rows"},
		{"other steps", "-", withColumn("Hinter", "", "b.1", "", ""), `error: "Hinter"`},
		{"other machines", "-", withColumn("Backup", "drill", "", "", "drill"), `error: "Backup"`},
		{"other tasks", "-", "Task,Time,Machine,Efter / sieve,2,x, / melt,4,y, / stir,3,x,Sieve och melt", "error: Efter=predecessors"},
		{"a second column of tasks", "-", "Task,Time,Required task / sieve,2, / melt,4,sieve", "error: names other rows"},
		{"previous steps", "-", "Activity,Previous activity,Days / a,,3 / b,a,2", "a -:3; b -:2 <a"},
		{"a rule", "-", withColumn("Hinweis", "must be first", "", "", ""), `error: "Hinweis"`},
		{"a rule among notes", "-", withColumn("Notes", "must be first", "", "", ""), crossing + unused},
		{"an order in codes", "-", withColumn("AG", "Op20", "Op10", "Op10", "Op20"), "error: AG=step"},
		{"an order in Roman numerals", "-", withColumn("Stufe", "II", "I", "II", "I"), "error: Stufe=step"},
		{"steps in letters", "-", withColumn("Seq", "b", "a", "b", "a"), "a.1 drill:2; a.2 saw:3; b.1 saw:4; b.2 drill:1 warning: put in the order"},
		{"nine and five", "- --column Stufe=step", withColumn("Stufe", "IX", "V", "IV", "X"), "a.1 drill:2; a.2 saw:3; b.1 drill:1; b.2 saw:4 warning: put in the order"},
		{"letters for kinds of work", "-", withColumn("Step", "A", "B", "B", "A"), crossing + " warning: Step=step"},
		{"phases in letters", "-", withColumn("Phase", "B", "A", "B", "A"), crossing + unused},
		{"a place twice in a job", "-", withColumn("Ort", "hall 2", "hall 1", "hall 1", "hall 1"), crossing + unused},
		{"grades", "-", withColumn("Grade", "B", "A", "A", "A"), crossing + unused},
		{"jobs, with rows sorted by step", "-", "Piece,Step,Machine,Time / a,1,saw,3 / b,1,drill,1 / a,2,drill,2 / b,2,saw,4", `error: "Piece"`},
		{"a route in a project", "-", "Task,Time,After,Route / a,3,,north / b,2,a,south", "a north:3; b south:2 <a warning: read as machines"},
		{"two words beside a decimal comma", "-", "Job;Machine;Time;Ort / a;saw;3,5;Halle 2 / b;saw;2,5;Halle 1", "a.1 saw:3.5; b.1 saw:2.5" + unused},
		{"a routing beside a decimal comma", "-", "Job;Machine;Time;Routing / a;saw;3,5;R-1 / b;saw;2,5;R-2", "a.1 saw:3.5; b.1 saw:2.5" + unused},
		{"people beside a decimal comma", "-", "Task;Time;After;Wer / a;3,5;;Ann Lee / b;2;a;Bob Wu", "a -:3.5; b -:2 <a" + unused},
		{"named steps beside a decimal comma", "-", "Job;Step;Machine;Time / a;Op 10;saw;3,5 / a;Op 20;drill;2", "a.1 saw:3.5; a.2 drill:2"},
		{"a machine beside a decimal comma", "-", "Job;Anlage;Time / a;CNC 1;3,5 / b;CNC 2;2", "error: Anlage=machine"},
		{"a route beside two times", "-", "Job;Folge;Time / a;saw-drill;3,2 / b;drill-saw;1,4", crossing + " warning: two times"},
		{"a column of means", "-", "Job,saw,drill,Average / a,4,8,6 / b,6,2,4", `error: "Average"`},
		{"an order beside names", "-", "Job,Step,Op,Machine,Time / a,bore,2,drill,2 / a,cut,1,saw,3 / b,bore,1,drill,1", twoJobs},
		{"an order in ids", "-", "Job,No,Task,Machine,Time / a,2,bore,drill,2 / a,1,cut,saw,3 / b,1,bore,drill,1", twoJobs},
		{"ids that count rows", "-", "ID,Job,Task,Machine,Time / 9,a,cut,saw,3 / 2,a,bore,drill,2 / 1,b,bore,drill,1", twoJobs},
		{"jobs under any heading", "-", "Step,Kirja,Machine,Time / 1,a,saw,3 / 2,a,drill,2 / 1,b,drill,1", twoJobs + " warning: read as the jobs"},
		{"jobs given once", "-", "Customer,Operation,Machine,Time / a,cut,saw,3 / ,bore,drill,2 / b,cut,drill,1", twoJobs + " warning: read as the jobs"},
		{"a cost of lateness", "-", "Job,Machine,Time,Due,Cost per day late / a,saw,3,9,5 / b,saw,1,9,50", "a.1 saw:3 ..9; b.1 saw:1 ..9 warning: =weight"},
		{"a price", "-", "Job,Machine,Time,Due,Price / a,saw,3,9,5 / b,saw,1,9,50", "a.1 saw:3 ..9; b.1 saw:1 ..9"},
		{"a due day beside hours", "-", "Job,Machine,Hours,Job due day / a,saw,3,2", "error: one unit"},
		{"an unknown unit", "-", "Job,Machine,Time (min),Due (shift) / a,saw,1,2", "a.1 saw:1 ..2 warning: same unit"},
		{"two units beside none", "-", "Job,Machine,Time,Release (h),Due (days) / a,saw,1,1,2", "a.1 saw:1 @1 ..2 warning: same unit"},
		{"a date as a number", "-", "Job,Machine,Time,Deadline / a,saw,3,46392", "a.1 saw:3 ...46392 warning: looks like a date"},
		{"a date that is never", "-", "Job,Machine,Time,Due / a,saw,3,99999", "a.1 saw:3 ..99999"},
		{"events", "-", "Tarea;i;j;Duration / a;10;20;3 / b;10;30;1 / c;20;40;1 / d;30;40;2", "error: arrows"},
		{"times that rise", "-", "Job,saw,drill / a,1,2 / b,2,3 / c,3,4", "a.1 saw:1; a.2 drill:2; b.1 saw:2; b.2 drill:3; c.1 saw:3; c.2 drill:4" + overtake},
		{"three estimates", "-", "Task,After,a,m,b / x,,1,2,6 / y,x,2,2,3", "error: PERT"},
		{"times under two words", "-", "Lavado Secado / 2 5 / 4 1 / 3 3", "error: --format flowshop"},
		{"a size under two words", "-", "jobs,machines / 2,3 / 0,1 / 2,3", "J1.1 M0:1; J2.1 M2:3"},
	})
}

func TestSlipsAreNotReadInSilence(t *testing.T) {
	checkSamples(t, []sample{
		{"a letter left out", "-", "job,machine,time / a,grinder,3 / b,grnder,2", "a.1 grinder:3; b.1 grnder:2" + misspelt},
		{"a last letter", "-", "jobs: {a: [{lathe: 3}], b: [{lathr: 2}]}", "a.1 lathe:3; b.1 lathr:2" + misspelt},
		{"the first letters", "-", "jobs: {a: [{lathe: 3}], b: [{althe: 2}]}", "a.1 lathe:3; b.1 althe:2" + misspelt},
		{"a leading zero", "-", "job,machine,time / a,M1,3 / b,M01,2", "a.1 M1:3; b.1 M01:2 warning: two different"},
		{"a key", "-", "jobs: {a: [{saw: 3, dealine: 2}]}", "a.1 saw:3|dealine:2 warning: name of a machine"},
		{"a key as a step", "-", "jobs: {a: [{relase: 2}, {saw: 3}]}", "a.1 relase:2; a.2 saw:3 warning: name of a machine"},
		{"a row twice", "-", "job,machine,time / a,saw,3 / a,saw,3 / a,drill,1", "a.1 saw:3; a.2 saw:3; a.3 drill:1 warning: line 3: the row repeats line 2"},
		{"a job pasted twice", "-", "job,machine,time / a,x,3 / a,y,2 / b,x,1 / a,x,3 / a,y,2", "a.1 x:3; a.2 y:2; a.3 x:3; a.4 y:2; b.1 x:1 warning: line 5: the job repeats"},
		{"a number twice", "-", "job,step,machine,time / a,1,x,3 / a,1,y,2 / a,3,x,1", "a.1 x:3|y:2; a.2 x:1 warning: skips a number"},
		{"a maximum", "-", "Job,M1,M2 / a,4,7 / b,6,2 / Maximum,6,7", flow + " warning: not data"},
		{"extremes", "-", "Job;Time / a;2 / b;5 / Máx.;5 / Mittel;3,5", "a.1 machine:2; b.1 machine:5; Máx..1 machine:5; Mittel.1 machine:3.5 warning: has the maximum"},
		{"a short name", "-", "jobs: {a: [{saw: 3}], b: [{swa: 2}]}", "a.1 saw:3; b.1 swa:2" + misspelt},
		{"a declared name", "-", "resources: {Fräse: 2} / jobs: {a: [{Fräße: 3}]}", "Fräse=2; a.1 Fräße:3" + misspelt},
		{"a person", "-", "task,time,resources / a,3,Robert / b,2,Robret", "a -:3 +Robert:1; b -:2 +Robret:1" + misspelt},
		{"a job", "-", "job,machine,time / table,saw,3 / tabel,drill,2 / b,saw,1 / b,drill,1", "table.1 saw:3; tabel.1 drill:2; b.1 saw:1; b.2 drill:1" + misspelt},
		{"hyphens", "-", "jobs: {a: [{band-saw: 3}], b: [{band saw: 2}]}", "a.1 band-saw:3; b.1 band saw:2 warning: two different"},
		{"guillemets", "-", "job,machine,time / «a»,saw,3 / a,saw,2", "«a».1 saw:3; a.1 saw:2 warning: two different jobs"},
		{"two people", "-", "task,time,resource / a,1,Ann / b,1,Bob / c,1,Ann und Bob", "a -:1 +Ann:1; b -:1 +Bob:1; c -:1 +Ann und Bob:1 warning: one more"},
		{"dittos", "-", `job;machine;time / a;saw;3 / """";drill;2 / b;〃;1`, twoJobs},
		{"two bare dittos", "-", `job,machine,time / a,saw,3 / ",drill,2 / b,saw,1 / ",drill,4`, "error: line 3 … ditto"},
		{"a date as a step", "-", "jobs: {a: [{saw: 3}, {due_date: 9}]}", "a.1 saw:3; a.2 due_date:9 warning: name of a machine"},
		{"a mean under a matrix", "-", "Job,M1,M2 / a,4,7 / b,6,2 / Total,10,9 / Mean,5,4.5", flow + " warning: not data"},
		{"subtotals", "-", "Job,Time / a,2 / b,4 / Subtotal,6 / c,1 / Subtotal,1", "a.1 machine:2; b.1 machine:4; c.1 machine:1 warning: not data"},
		{"a foreign mean", "-", "Job;Time / J1;2 / J2;5 / Mittel;3,5", "J1.1 machine:2; J2.1 machine:5; Mittel.1 machine:3.5 warning: row 4=ignore"},
		{"a job twice in a matrix", "-", "Job;M1;M2 / a;1;2 / a;3;4 / b;5;6 / c;1;1", `error: "a" repeated`},
		{"a job twice with routes", "-", "Job,Route / a,saw (3) / b,drill (1) / a,drill (2)", twoJobs + " warning: already on line 2"},
		{"a job twice in LEKIN", "-", "Job: a / Oper: saw;3;A / Job: a / Oper: saw;1;A", "error: line 3 … already"},
		{"a weight on a first row", "-", "job,machine,time,due,weight / a,saw,3,,5 / a,drill,2,9,", "a.1 saw:3 *5; a.2 drill:2 ..9 warning: does not count"},
		{"a decimal comma in a date", "-", "jobs: {a: {steps: [{saw: 1}], due: 12,25}}", "error: write 12.25"},
	})
}

func TestNamesThatAreMeantGetNoWarning(t *testing.T) {
	for _, pair := range []string{
		"M1,M2", "Lathe 1,Lathe 2", "mill,drill", "Mill I,Mill II", "latheA,latheB", "press,pressB", "oven,open", "M1.1,M11",
		"Maria,Mario", "milling,filling", "lathea,latheb", "M1,M10", "A+,A-", "A,A-", "saw,jigsaw", "CNC-10,CNC-1", "旋盤,研削盤", "press,drill press",
	} {
		one, other, _ := strings.Cut(pair, ",")
		for _, text := range []string{
			"job,machine,time / a," + one + ",3 / b," + other + ",2",
			"job,machine,time / " + one + ",x,3 / " + other + ",x,2 / " + other + ",y,2",
		} {
			if p := mustRead(t, "-", text); len(p.Warnings) > 0 {
				t.Errorf("%s: %q", text, p.Warnings)
			}
		}
	}
	checkSamples(t, []sample{
		{"a second visit", "-", "job,machine,time / a,x,3 / a,y,2 / a,x,3", "a.1 x:3; a.2 y:2; a.3 x:3"},
		{"one job at both", "-", "jobs: {a: [{sawing: 3}, {sewing: 2}]}", "a.1 sawing:3; a.2 sewing:2"},
		{"a job that is the mean by chance", "-", "job,machine,time / A,saw,2 / B,saw,4 / rush,saw,3", "A.1 saw:2; B.1 saw:4; rush.1 saw:3"},
	})
}

func TestOtherSpellings(t *testing.T) {
	checkSamples(t, []sample{
		{"two units in a cell", "-", "job;machine;time / a;saw;1 Std. 5 Min. / b;saw;1h30 / c;saw;1h 2m 60s", "a.1 saw:3900; b.1 saw:5400; c.1 saw:3780 warning: read in s"},
		{"days and hours in a cell", "-", "job,machine,time / a,saw,1d 4h", `error: "1d 4h"`},
		{"a fraction of a second", "-", "job,machine,time / a,saw,0:00:01.4", "a.1 saw:1.4"},
		{"a range", "-", "ID;Time;After / 1;1; / 2;1; / 3;1; / 4;1; / 5;1;1–3, 4", "1 -:1; 2 -:1; 3 -:1; 4 -:1; 5 -:1 <1 <2 <3 <4 warning: range"},
		{"too long a range", "-", "ID,Time,After / 1,1, / 900,1, / 901,1,1-900", "error: line 4 … range"},
		{"a range of letters", "-", "Task,Time,After / A,1, / B,1, / C,1, / D,1,A-C", "error: line 5 … range"},
		{"a lead", "-", "ID,Time,After / 1,1, / 2,1, / 3,1,1FS-2", "error: time lags"},
		{"an outline beside ids", "-", "ID;WBS;Task;Time;After / 1;1;all;; / 2;1.1;a;3; / 3;1.2;b;5; / 4;2;c;2;1.1, 1.2FS", chain + " warning: summary"},
		{"pasted words", "a.csv", "Job Machine Processing time / table saw 3 / shelf band saw 2 / x saw 1", "error: single blanks"},
		{"pasted words further down", "-", "Task Time Predecessors / dig 3 - / pour floor 2 dig", "error: line 3 … single blanks"},
		{"a guarded formula", "-", "job,machine,time / '-A,'=saw,3 / 'tis,a;'+b,1", "-A.1 =saw:3; 'tis.1 a;+b:1 warning: one machine"},
		{"question marks", "-", "activities: {Ready?: {duration: 1}, go: {duration: 2, after: [Ready?]}}", "Ready? -:1; go -:2 <Ready?"},
		{"a gap in the times", "-", "Times / Job,O1,O2 / a,30, / b,40,10 / Machines / Job,O1,O2 / a,1,2 / b,2,1", `error: line 3 … step 2 of "a" has a machine but no time`},
		{"a gap in the machines", "-", "Times / Job,O1,O2 / a,30,20 / b,40,10 / Machines / Job,O1,O2 / a,1,2 / b,,1", `error: line 8 … step 1 of "b" has a time but no machine`},
		{"a gap in bare matrices", "a.csv", "30,,15 / 40,10,25 /  / 0,1,2 / 1,0,2", "error: line 1 … empty"},
		{"records of one's own", "-", `{"lots": [{"lot": "a", "path": [{"mach": "saw", "hours": 3}, {"mach": "drill", "hours": 2}]}]}`, "a.1 saw:3; a.2 drill:2"},
		{"foreign records", "-", `{"työt": [{"id": "a", "vaiheet": [{"kone": "saw", "kesto": 3}]}]}`, "error: kone=machine … kesto=duration"},
		{"sets of named tasks", "-", "T = {a, b, c}; d = [3, 5, 2]; pred = [{}, {}, {a, b}];", chain},
		{"brackets in MiniZinc", "-", "h = 60; d = [(h + 2) * 2, 1 + h div 7 * 2]; suc = [{}, {}];", "A1 -:124; A2 -:17"},
		{"a division in MiniZinc", "-", "d = [3/2]; suc = [{}];", "error: arithmetic"},
		{"a long range that is not needed", "-", "horizon = 0..1999999; d = [3]; suc = [{}];", "A1 -:3"},
		{"an example in single quotes", "-", "''' / jobs = [[(0, 1)]] / ''' / jobs = [[(0, 3)]]", "J1.1 M0:3"},
		{"a list that grows", "-", "jobs = [] / jobs += [[(0, 3)]]", "error: line 2 … does not run"},
		{"LEKIN's dates as targets", "- --objective tardiness", "Job: a / Due: 2 / Oper: saw;3;A", "a.1 saw:3 ..2 warning: .mch"},
		{"XML", "plan.xml", "<Project> / <Task><Name>a, b</Name></Task> / </Project>", "error: export … CSV"},
	})
	for _, text := range []string{"sep=; / 30;20 / 40;10 /  / 1;2 / 2;1", "sep=, / Times / Job,O1,O2 / a,30,20 / Machines / Job,O1,O2 / a,1,2"} {
		if p := mustRead(t, "a.csv", text); p.Title != "" {
			t.Errorf("the title is %q", p.Title)
		}
	}
}

func TestSmallFilesAreMeasuredBeforeTheyGrow(t *testing.T) {
	aliases := "a0: &a0 [x, x, x, x, x, x, x, x, x]"
	names := "z = [n6]; n0 = [1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1];"
	for _, pair := range []string{"10", "21", "32", "43", "54", "65"} {
		aliases += " / a" + pair[:1] + ": &a" + pair[:1] + " [" + strings.Repeat("*a"+pair[1:]+", ", 9) + "]"
		names += "n" + pair[:1] + " = [" + strings.Repeat("n"+pair[1:]+", ", 9) + "];"
	}
	for _, text := range []string{"d = [1..1999999, 1..1999999];", "n = 1..1999999; m = 1..1999999; d = [];", names, "jobs: / " + aliases} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := readText("-", text, puzzles.Options{})
		runtime.ReadMemStats(&after)
		if used := (after.TotalAlloc - before.TotalAlloc) >> 20; err == nil || used > 50 {
			t.Errorf("%.40s: %d MiB for the error %v", text, used, err)
		}
	}
}

func TestOperationsKeepTheirNamesAsLabels(t *testing.T) {
	for text, want := range map[string]string{
		"Job,Operation,Machine,Time / gate,Cut,saw,3 / gate,Weld,torch,2":                         "gate.1=Cut gate.2=Weld",
		"Job,Step,Task,Machine,Time / gate,2,Weld,torch,2 / gate,1,,saw,3":                        "gate.1= gate.2=Weld",
		"Job,Op,Machine,Time / gate,O1,saw,3 / gate,O2,torch,2":                                   "gate.1= gate.2=",
		"activity,job,machine,duration / gate.1,gate,saw,3 / rail.1,rail,saw,1":                   "gate.1= rail.1=",
		"ID,Task,Time,After / 1,Paint,3, / 2,Paint,2,1":                                           "1=Paint 2=Paint",
		"Task,Time,After / dig,3, / pour,2,dig":                                                   "dig= pour=",
		"jobs: {gate: [{label: '7', machines: {saw: 3}}, {label: 2}, {label: Dry, duration: 1}]}": "gate.1=7 gate.2= gate.3=Dry",
	} {
		p := mustRead(t, "-", text)
		var got []string
		for _, a := range p.Schedule.Activities {
			got = append(got, a.Name+"="+a.Label)
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
		checkRoundTrip(t, p)
	}
}
