package puzzles_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// Each of these files was once misread, or refused for the wrong reason. Beside
// it is its problem, or the parts of its error.
func TestFilesOnceMisread(t *testing.T) {
	const (
		three = "a -:3; b -:5; c -:2 <a <b"
		shop  = "A.1 M1:3; A.2 M2:2; B.1 M2:4; B.2 M1:1"
	)
	wants := map[string]string{
		"critical-path-table.csv":     "Crew=2; A -:3 +Crew:2; B -:2 +Crew:2; C -:1 +Crew:1 <A <B warning: no constraint",
		"elapsed-hours.xlsx":          "a.1 saw:24; b.1 saw:48",
		"finnish.csv":                 "error: --column 'Kesto=duration'",
		"flexible-matrix.csv":         "A.1 M1:3|M2:5; A.2 M2:2; B.1 M1:4|M2:1",
		"formula-saved-as-zero.xlsx":  "a.1 saw:30; b.1 saw:10; b.2 drill:4",
		"formula-without-value.xlsx":  "dig -:3; pour -:2 <dig; frame -:4 <pour",
		"german-date.xlsx":            "error: line 2 … a date",
		"halves.csv":                  "A.1 saw:1.5; A.2 drill:1; B.1 drill:2; B.2 saw:0.5",
		"hash-column.csv":             three,
		"hidden-row.xlsx":             "a.1 saw:3; old.1 saw:100; b.1 saw:2 warning: 1 hidden row",
		"later-name.dzn":              "A1 -:5; A2 -:1 <A1; A3 -:1 <A1",
		"lekin.job":                   "A.1 saw:3; A.2 drill:2 ..20; B.1 drill:4; B.2 saw:1 ..20 warning: .mch",
		"long-sheet-name.xlsx":        "a.1 saw:3; b.1 saw:2",
		"machine-count-sheet.xlsx":    "saw=2; A.1 saw:3; B.1 saw:4",
		"machine-count.json":          "oven=2; A.1 oven:3; B.1 oven:3",
		"matrix.csv":                  "A.1 Machine 1:4; A.2 Machine 2:7; B.1 Machine 1:6; B.2 Machine 2:2; C.1 Machine 1:3; C.2 Machine 2:5" + overtake,
		"merged-predecessors.xlsx":    "dig -:3; pour -:2 <dig; frame -:4 <dig",
		"missed-due.csv":              "A.1 saw:3 ..3; B.1 saw:4 ..5",
		"near-names.csv":              `table.1 Saw 1:3; TABLE.1 drill:2; shelf.1 Saw1:4 warning: "Saw1"`,
		"negative.txt":                "error: line 3 … -13 … negative",
		"original-duration.csv":       strings.ToUpper(three),
		"prec-column.csv":             "error: --column 'Prec=predecessors'",
		"python-assignment.txt":       twoPairs,
		"route-lists.csv":             strings.ReplaceAll(shop, "M", ""),
		"row-numbers.csv":             three + " warning: those of the rows",
		"same-step-name.csv":          "A.1 M1:3; A.2 oven:5; A.3 M2:4 warning: second visit",
		"schedule-by-machine.csv":     shop + " warning: their starts",
		"single-machine.csv":          "A.1 machine:3 ..9; B.1 machine:4 @1 ..6 warning: no machine",
		"step-setup.yaml":             `a.1 saw:5|setup:1; a.2 drill:4; b.1 saw:6|setup:1 warning: "setup"`,
		"summary-indent.csv":          "dig -:2; pour -:3 <dig; frame -:3 <dig <pour; roof -:2 <dig <pour <frame; sell -:1 <roof warning: 2 summary tasks",
		"times-only.txt":              "error: --format flowshop … --format openshop",
		"two-matrices.csv":            "J1.1 M1:30; J1.2 M2:20; J1.3 M3:15; J2.1 M2:40; J2.2 M1:10; J2.3 M3:25",
		"two-predecessor-columns.csv": strings.ToUpper(three),
		"two-sheets.xlsx":             shop,
		"unit-column.csv":             "A.1 saw:120; B.1 saw:30 warning: read in min",
		"yaml-1.2.yaml":               "J1.1 M2:1; J1.2 M1:7; J2.1 M1:8; J2.2 M2:8",
	}
	var samples []sample
	for name, want := range wants {
		data, err := os.ReadFile(filepath.Join("testdata", "faults", name))
		if err != nil {
			t.Fatal(err)
		}
		samples = append(samples, sample{name, name, string(data), want})
	}
	checkSamples(t, samples)
}
