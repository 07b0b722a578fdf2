package puzzles_test

import (
	"archive/zip"
	"bytes"
	"errors"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/pbsviz/pbsviz/puzzles"
)

const (
	twoJobs = "a.1 saw:3; a.2 drill:2; b.1 drill:1"
	crewed  = "crew=3; dig -:3 +crew:2; pour -:2 +crew:1 <dig; roof -:4 <dig <pour"
)

var tableSamples = []sample{
	{"operations", "-", "job,machine,duration / a,saw,3 / a,drill,2 / b,drill,1", twoJobs},
	{"any order and case", "-", "PROCESSING_TIME\tWork Center\tJob ID / 3\tsaw\ta / 1\tdrill\tb / 2\tdrill\ta", twoJobs},
	{"as people save it", "-", "sep=; / Week 12;; /  / Job ; Machine ; Duration (min) / a; saw ;3,0 / ;; / a;\"drill\";2 / b;drill;1 / ", twoJobs},
	{"blanks for separators", "-", "job machine duration / a saw 3 / a drill 2 / b drill 1", twoJobs},
	{"Markdown", "-", "| job | machine | time | / |---|---|--:| / | a | saw | 3 | / | a | drill | 2 | / | b | drill | 1 |", twoJobs},
	{"rows out of order", "-", "job,op,machine,time / a,10,drill,2 / b,1,drill,1 / a,9,saw,3", twoJobs},
	{"numbered words", "-", "job,op,machine,time / a,O10,drill,2 / a,O9,saw,3 / b,O1,drill,1", twoJobs + " warning: order of their numbers"},
	{"named steps", "-", "job,operation,machine,time / a,cut,saw,3 / a,bore,drill,2 / b,bore,drill,1", twoJobs},
	{"order as a place", "-", "job,order,machine,time / a,2,drill,2 / a,1,saw,3 / b,1,drill,1", twoJobs},
	{"order as a job", "-", "product,order,machine,time / p,a,saw,3 / p,a,drill,2 / p,b,drill,1", twoJobs + ` warning: "product"`},
	{"the job's name", "-", "job,name,machine,time / a,x,saw,3 / a,x,drill,2 / b,y,drill,1", twoJobs + ` warning: "name"`},
	{"an index column", "-", ",job,machine,time / 0,a,saw,3 / 1,a,drill,2 / 2,b,drill,1", twoJobs},
	{"merged cells", "-", "job,machine,time / a,saw,3 / ,drill,2 / b,drill,1", twoJobs + " warning: job above"},
	{"a total", "-", "job,machine,time / a,saw,3 / a,drill,2 / b,drill,1 / Total,,6", twoJobs + " warning: not data"},
	{"names stay names", "-", "job,machine,time / 07,no,1 / 7,on,2 / null,1e3,3", "07.1 no:1; 7.1 on:2; null.1 1e3:3"},
	{"alternatives", "-", "job,operation,machine,time / a,1,saw,3 / a,2,drill,2 / a,1,laser,1", "a.1 saw:3|laser:1; a.2 drill:2"},
	{"a list of machines", "-", `job,machines,time / a,"saw, laser",3`, "a.1 saw:3|laser:3"},
	{"dates", "-", "job,machine,time,Release Date,due / a,saw,3,2, / a,drill,2,,12", "a.1 saw:3 @2; a.2 drill:2 ..12"},
	{"setups of zero", "-", "job,machine,time,setup / a,saw,3,0", "a.1 saw:3"},
	{"a slip of case", "-", "job,machine,time / a,saw,3 / a,Saw,2", "a.1 saw:3; a.2 Saw:2 warning: two different machines"},
	{"control characters", "-", "job,machine,time / \x1b[2Ja,\"s\u202e\naw\",3", `\x1b[2Ja.1 s\u202e aw:3`},
	{"setups", "-", "job,machine,time,Setup Time / a,saw,3,0 / a,drill,2,1", "a.1 saw:3; a.2 drill:3 setup 1"},
	{"setups by family", "-", "job,machine,time,setup / a,saw,3,oak", "error: line 2 … depend on the activity before"},
	{"changeovers", "-", "job,machine,time,changeover / a,saw,3,1", "error: line 2 … setup times"},
	{"setups of alternatives", "-", "job,op,machine,time (h),setup (min) / a,1,saw,1,20 / a,1,laser,1,5", "a.1 saw:80|laser:65 setup 5 warning: read in min"},
	{"setups in a total", "-", "job,machine,total time,setup / a,saw,3,1", "error: setup=setup … setup=ignore"},
	{"waits", "-", "job,machine,time,wait / a,glue,1,2.5 / a,saw,1,", "a.1 glue:1 wait 2.5; a.2 saw:1"},
	{"what is said of a job goes to its end", "-", "job,machine,time,due,deadline,weight / a,saw,3,9,12,2 / a,drill,2,9,12,2", "a.1 saw:3; a.2 drill:2 ..9 ...12 *2"},
	{"a weight in kilograms", "-", "job,machine,time,weight (kg) / a,saw,3,12", `a.1 saw:3 warning: "weight (kg)"`},
	{"a priority", "-", "job,machine,time,priority / a,saw,3,2", `a.1 saw:3 warning: "priority"`},
	{"a priority that may count", "- --objective completion", "job,machine,time,priority / a,saw,3,2", "error: priority=weight"},
	{"an open shop with dates", "- --format openshop", "job,M1,M2,due / a,3,2,9", "a.1 M1:3 +a:1; a.2 M2:2 +a:1; a.end -:0 <a.1 <a.2 ..9"},
	{"a fraction", "-", "job;machine;time / a;saw;2,5", "a.1 saw:2.5"},
	{"a fraction split in two", "-", "job,machine,time / a,saw,2,5", "error: line 2 … with a point"},
	{"thousands or decimals", "-", "job;machine;time / a;saw;1.000", "error: line 2 … thousands"},
	{"a calendar date", "-", "job,machine,time,due / a,saw,3,2031-05-01", "error: line 2 … a date"},
	{"two units", "-", "job,machine,time (min),due (h) / a,saw,3,1", "a.1 saw:3 ..60 warning: read in min"},
	{"no durations", "-", "job,machine,effort / a,saw,3", `error: line 1 … "duration"`},
	{"no machines", "-", "job,tool,time / a,saw,3", "error: line 1 … tool=machine"},
	{"a repeated row", "-", "job,op,machine,time / a,1,saw,3 / a,1,saw,4", "error: line 3 … line 2"},
	{"a row cut short", "-", "job,machine,time,due / a,saw,3,9 / a,drill,2", "error: line 3 … cut short"},
	{"an open quote", "-", "time,job,machine / 3,a,\"saw / 2,a,drill", "error: line 2 … quote"},
	{"a constraint not understood", "-", "job,machine,time,customer due / a,saw,3,9", `error: "customer due"`},
	{"a planner's headings", "-", "WO,Routing Step,WC,Op Time,Needed By / a,20,drill,2,9 / a,10,saw,3,", "a.1 saw:3; a.2 drill:2 ..9"},
	{"a textbook's headings", "-", "job,machine,p_j,r_j,d_j / a,saw,3,1,9", "a.1 saw:3 @1 ..9"},
	{"a length is no time", "-", "job,machine,length,minutes / a,saw,900,3", `a.1 saw:3 warning: "length"`},
	{"hours and minutes", "-", "job,machine,hours,minutes / a,saw,1,30", "error: line 1 … both hold the duration"},
	{"a unit for a heading", "-", "job,machine,minutes,due (days) / a,saw,30,9", "error: line 2 … one unit"},
	{"units in the cells", "-", "job,machine,time,due / a,saw,3 days, / a,drill,1 day?,9d / b,saw,0,4", "a.1 saw:3; a.2 drill:1 ..9; b.1 saw:0 ..4"},
	{"two units in the cells", "-", "job,machine,time / a,saw,3h / a,drill,20 min", "a.1 saw:180; a.2 drill:20 warning: read in min"},
	{"a cell with no unit", "-", "job,machine,time / a,saw,20 / a,drill,3h", "error: line 2 … one unit"},
	{"a unit against the heading", "-", "job,machine,time (min) / a,saw,3h", "a.1 saw:180 warning: read in min"},
	{"a unit in a date alone", "-", "job,machine,time,due / a,saw,3,2d", "error: line 2 … one unit"},
	{"a merged due date", "-", "job,machine,time,due / a,saw,3,9 / ,drill,2,", "a.1 saw:3; a.2 drill:2 ..9 warning: the whole job"},
	{"a due date on the first step", "-", "job,machine,time,due / a,saw,3,9 / a,drill,2,", "a.1 saw:3 ..9; a.2 drill:2 warning: only for the step"},
	{"a start alone", "-", "job,machine,time,start / a,saw,3,9", "error: start=release … start=start"},
	{"an old schedule", "-", "job,machine,time,start,end / a,saw,3,9,12", "a.1 saw:3 warning: not kept"},
	{"machines joined by a word", "-", "job,machine,time / a,saw or laser,3", "a.1 saw or laser:3 warning: one machine"},
	{"machines that are known alone", "-", "job,machine,time / a,saw/laser,3 / b,saw,1", "error: machine=alternative … machine=resource"},
	{"machines to choose from", "- --column machine=alternative", "job,machine,time / a,saw or laser,3 / b,saw,1", "a.1 saw:3|laser:3; b.1 saw:1"},
	{"machines that are all needed", "- --column machine=resource", "job,step,machine,time / a,1,saw+crane,3", "a.1 -:3 +saw:1 +crane:1 warning: capacity of 1"},
	{"steps that need several machines", "- --column machine=resource", "job,machine,time / a,saw+crane,3 / a,saw,1", "a.1 -:3 +saw:1 +crane:1; a.2 -:1 +saw:1 warning: capacity of 1"},
	{"minutes under hours", "-", "job,machine,time (h) / a,saw,90 min", "a.1 saw:1.5 warning: read in h"},
	{"a rule in a remark", "-", "job,machine,time / a,saw,3 /  / Job a must be the last", "error: row 4=ignore"},
	{"a row a job", "-", "Job,Machine 1,Time 1,Machine 2,Time 2 / a,saw,3,drill,2 / b,drill,1,-,", twoJobs},
	{"a row a job, times first", "-", "Job,Time 1,Machine 1,Time 2,Machine 2 / 1,2,1,1,2 / 2,1,2,2,1", "1.1 1:2; 1.2 2:1; 2.1 2:1; 2.2 1:2"},
	{"a row a job, in short", "-", "job;M1;T1;M2;T2 / a;saw;3;drill;2 / b;drill;1", twoJobs},
	{"alternatives side by side", "-", "job,op,machine,time,machine,time / a,1,saw,3,laser,1 / a,2,drill,2,,", "a.1 saw:3|laser:1; a.2 drill:2"},
	{"half a pair", "-", "job,Op1 machine,Op1 time,Op2 machine,Op2 time / a,saw,3,drill", "error: line 2 … duration is missing"},
	{"more pairs than headings", "-", "job,machine,time,machine,time / a,saw,3,drill,2,laser,1", "a.1 saw:3; a.2 drill:2; a.3 laser:1 warning: more pairs"},
	{"predecessors in words", "-", "task,time,must follow / a,1, / b,2, / c,3,a and b", "a -:1; b -:2; c -:3 <a <b"},
	{"one outline level", "-", "task,time,after,outline level / a,1,,1 / b,2,a,1", "a -:1; b -:2 <a"},
	{"summary tasks", "-", "task,time,after,outline level / all,3,,1 / a,1,,2 / b,2,a,2", "a -:1; b -:2 <a warning: summary task"},

	{"capacity in the heading", "-", `activity,duration,predecessors,crew (3) / dig,3,-,2 / pour,2,dig,1 / roof,4,"dig, pour",`, crewed},
	{"capacity in a row", "-", "task,days,after,crew / dig,3,,2 / pour,2,dig,1 / roof,4,dig pour,0 / Capacity,,,3", crewed},
	{"capacity in a list", "-", "resource,capacity / crew,3 /  / name,duration,depends on,resources / dig,3,,crew:2 / pour,2,dig,crew / roof,4,dig;pour,", crewed},
	{"capacity in a column", "-", "task,duration,successors,resource,demand,capacity / dig,3,pour|roof,crew,2,3 / pour,2,roof,crew,1,3 / roof,4,,,,", crewed},
	{"ids and names", "-", "ID,Task Name,Duration,crew (3),Predecessors / 1,dig,3,2, / 2,pour,2,1,1FS / 3,roof,4,0,1,2", crewed},
	{"a total of activities", "-", "task,time,after / a,1, / b,2,a / Total,3,", "a -:1; b -:2 <a warning: not data"},
	{"jobs as activities", "-", "job,duration,successors / 1,2,[2] / 2,3,[]", "1 -:2; 2 -:3 <1"},
	{"jobs with a link", "-", "job,step,machine,time,after / a,1,saw,3, / a,2,drill,2,b.1 / b,1,drill,1,", "a.1 saw:3; a.2 drill:2 <b.1; b.1 drill:1"},
	{"planners' columns", "-", "id,activity,duration,predecessors,min_duration,crash_cost / A,Plan,5,,1,300 / B,Make,3,A,2,500",
		`Plan -:5; Make -:3 <Plan warning: "min_duration"`},
	{"no capacity", "-", "task,duration,after,crew / dig,3,,2", `error: "crew" … capacity`},
	{"no capacity for a list", "-", "task,duration,resource,demand / dig,3,crew,2", `error: line 2 … capacity of "crew"`},
	{"an unknown predecessor", "-", "task,duration,after / digging,3, / pour,2,diging", `error: line 3 … did you mean "digging"`},
	{"a lag", "-", "id,duration,predecessors / 1,3, / 2,2,1FS+2 days", "error: line 3 … time lags"},
	{"a start-to-start link", "-", "id,duration,predecessors / 1,3, / 2,2,1SS", "error: line 3 … time lags"},
	{"two modes", "-", "task,duration,crew (3) / dig,3,2 / dig,2,3", "error: line 3 … several modes"},
	{"a cycle", "-", "task,duration,after / a,1,b / b,1,a", "error: cycle"},
}

func TestTables(t *testing.T) { checkSamples(t, tableSamples) }

// workbook saves a shop on the first sheet, after a change.
func workbook(t testing.TB, change func(*excelize.File) error) []byte {
	t.Helper()
	book := excelize.NewFile()
	err := errors.Join(
		book.SetCellValue("Sheet1", "A1", "Week 12"),
		book.SetSheetRow("Sheet1", "B3", &[]any{"Job", "Machine", "Duration", "Due"}),
		book.SetSheetRow("Sheet1", "B4", &[]any{"a", "saw", 3}),
		book.SetSheetRow("Sheet1", "B5", &[]any{"a", "drill", 2.0000000000000004}),
		book.SetSheetRow("Sheet1", "B7", &[]any{"b", "drill", "1"}),
		change(book),
	)
	data, errSave := book.WriteToBuffer()
	if err := errors.Join(err, errSave); err != nil {
		t.Fatal(err)
	}
	return data.Bytes()
}

func TestWorkbooks(t *testing.T) {
	styled := func(cell string, value float64, format string) func(*excelize.File) error {
		return func(book *excelize.File) error {
			style, err := book.NewStyle(&excelize.Style{CustomNumFmt: &format})
			return errors.Join(err, book.SetCellValue("Sheet1", cell, value), book.SetCellStyle("Sheet1", cell, cell, style))
		}
	}
	sheet := func(name string, first, second []any) func(*excelize.File) error {
		return func(book *excelize.File) error {
			_, err := book.NewSheet(name)
			return errors.Join(err, book.SetSheetRow(name, "A1", &first), book.SetSheetRow(name, "A2", &second))
		}
	}
	formula := func(cell, text string) func(*excelize.File) error {
		return func(book *excelize.File) error {
			return errors.Join(book.SetCellValue("Sheet1", cell, nil), book.SetCellFormula("Sheet1", cell, text))
		}
	}
	var samples []sample
	for _, c := range []struct {
		about  string
		change func(*excelize.File) error
		want   string
	}{
		{"plain", func(*excelize.File) error { return nil }, twoJobs},
		{"thousands shown", styled("D4", 3000, "#,##0"), strings.Replace(twoJobs, ":3", ":3000", 1)},
		{"a fraction shown rounded", styled("D4", 2.6, "0"), strings.Replace(twoJobs, ":3", ":2.6", 1)},
		{"a name shown with zeros", styled("B7", 7, "00"), strings.Replace(twoJobs, "b.1", "07.1", 1)},
		{"a date", styled("E4", 48000, "yyyy-mm-dd"), "error: line 4 … a date"},
		{"a sheet of notes", sheet("Read me", []any{"Made in May"}, nil), twoJobs + ` warning: "Read me"`},
		{"a sheet of capacities", sheet("Shop", []any{"Machine", "Capacity"}, []any{"saw", 2}), "saw=2; " + twoJobs},
		{"a hidden row on another sheet", func(book *excelize.File) error {
			return errors.Join(sheet("Shop", []any{"Machine", "Capacity"}, []any{"saw", 2})(book), book.SetRowVisible("Shop", 2, false))
		}, "saw=2; " + twoJobs + " warning: hidden"},
		{"a sheet of setups", sheet("Setups", []any{"saw", 2}, nil), "error: setup times"},
		{"a sheet of dates", sheet("Orders", []any{"Job", "Due"}, []any{"a", 9}), strings.Replace(twoJobs, ":2", ":2 ..9", 1)},
		{"a sheet not understood", sheet("Pauses", []any{"From", "To"}, []any{4, 9}), "error: --column 'Pauses=ignore'"},
		{"a sheet of counts", sheet("Kalusto", []any{"Kone", "Määrä"}, []any{"saw", 2}), `error: "Kalusto" … Määrä=ROLE`},
		{"a sheet of notes with a constraint", sheet("Info", []any{"Machine", "Available from"}, []any{"saw", 2}), `error: "Available from"`},
		{"a hidden sheet", func(book *excelize.File) error {
			return errors.Join(sheet("Old", []any{"job", "machine", "time"}, []any{"c", "saw", 1})(book), book.SetSheetVisible("Old", false))
		}, twoJobs + ` warning: hidden sheet "Old"`},
		{"a date with no digits but the day", styled("E4", 48000, "dddd d"), "error: line 4 … a date"},
		{"a number shown like a date", styled("E5", 12, `0"-1-1"`), strings.Replace(twoJobs, ":2", ":2 ..12", 1)},
		{"a formula with no value", formula("D4", "D5*2-1"), twoJobs},
		{"a formula that reads another sheet", func(book *excelize.File) error {
			return errors.Join(sheet("Rates", []any{"saw", 3}, []any{"drill", 9})(book), formula("D4", "VLOOKUP(C4,Rates!A1:B2,2,FALSE)")(book))
		}, twoJobs + ` warning: "Rates" counts only through the formulas`},
		{"a formula that is not computed", formula("E4", "RAND()"), "error: line 4 … formula"},
		{"a formula that reads itself", formula("D4", "D4+1"), "error: line 4 … formula"},
		{"a formula that fails", formula("E4", "1/0"), "error: line 4 … formula"},
		{"a formula in a title", formula("B1", "TODAY()"), twoJobs},
		{"merged machines", func(book *excelize.File) error { return book.MergeCell("Sheet1", "C5", "C7") }, twoJobs},
		{"merged durations", func(book *excelize.File) error { return book.MergeCell("Sheet1", "D4", "D5") }, strings.Replace(twoJobs, ":2", ":3", 1)},
		{"a note beside the table", func(book *excelize.File) error { return book.SetCellValue("Sheet1", "G4", "ask Ann first") }, twoJobs + " warning: not used"},
		{"a number beside the table", func(book *excelize.File) error { return book.SetCellValue("Sheet1", "G4", 5) }, "error: --column"},
		{"two tables", sheet("Next", []any{"job", "machine", "time"}, []any{"c", "saw", 1}), "error: 2 instances … Sheet1 … Next"},
	} {
		samples = append(samples, sample{c.about, "a.xlsx", string(workbook(t, c.change)), c.want})
	}
	checkSamples(t, append(samples,
		sample{"cut short", "a.xlsx", samples[0].text[:2000], "error: cut short"},
		sample{"old Excel", "a.xls", "\xd0\xcf\x11\xe0\x00", "error: .xls"},
	))
}

func TestWorkbookIsLimitedWhenUnpacked(t *testing.T) {
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	_, err := archive.CreateRaw(&zip.FileHeader{Name: "xl/worksheets/sheet1.xml", Method: zip.Deflate, UncompressedSize64: 1 << 30})
	if err := errors.Join(err, archive.Close()); err != nil {
		t.Fatal(err)
	}
	_, err = puzzles.Read("a.xlsx", &packed, puzzles.Options{})
	checkError(t, err, "too large")
}
