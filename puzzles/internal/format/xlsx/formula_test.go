package xlsx

import (
	"errors"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

// Each line of the file has a formula and its value in a spreadsheet, or "error", or "refused".
func TestFormulas(t *testing.T) {
	list, err := os.ReadFile("testdata/formulas.tsv")
	if err != nil {
		t.Fatal(err)
	}
	const name = "Sheet1"
	book := excelize.NewFile()
	for place, v := range map[string]any{
		"A1": "saw", "A2": "Drill", "A3": "saw horse", "A4": "lathe", "B1": 3, "B2": 9, "B3": 4, "B4": 2.5,
		"C1": 2, "C2": "x", "C4": "7", "D1": true, "D2": "", "E1": 1, "E2": 5, "E3": 10, "E4": 20,
		"G1": "M1", "G2": "M10", "G3": "m1", "G4": "a.b", "H1": "saw", "I1": "drill", "H2": 3, "I2": 9, "J7": 100,
	} {
		err = errors.Join(err, book.SetCellValue(name, place, v))
	}
	// J7 has a saved value, which wins over its formula.
	for i, text := range []string{"C3", `IF(B1>1,"",1)`, "B1*2", "B1>2", "1/0", "1/3", "1+1", "RAND()"} {
		err = errors.Join(err, book.SetCellFormula(name, fmt.Sprint("J", i+1), text))
	}
	lines := strings.Split(strings.TrimSpace(string(list)), "\n")
	for i, line := range lines {
		text, _, _ := strings.Cut(line, "\t")
		err = errors.Join(err, book.SetCellFormula(name, fmt.Sprint("L", i+1), text))
	}
	data, errSave := book.WriteToBuffer()
	if err := errors.Join(err, errSave); err != nil {
		t.Fatal(err)
	}
	w, err := open(data.Bytes())
	if err != nil {
		t.Fatal(err)
	}
	w.compute()
	for i, line := range lines {
		text, want, _ := strings.Cut(strings.TrimSpace(line), "\t")
		c := w.sheets[0].cell(11, i+1)
		got := c.typed()
		if c.pending != nil {
			got = "refused"
		} else if c.kind == failure {
			got = "error"
		}
		if got != want {
			t.Errorf("%s is %s, want %s", text, got, want)
		}
	}
	for function := range functions {
		if !strings.Contains(string(list), function+"(") {
			t.Errorf("%s is computed, but not tested", function)
		}
	}
}

func FuzzFormula(f *testing.F) {
	for _, seed := range []string{`IF(A1="",-B1%,SUM(A:B))`, `VLOOKUP(1,A1:B2,2,0)&COUNTIF(A1:B2,">1")`, "SUMPRODUCT(A1:B1*A1:B1,INDEX(A1:B1,1))"} {
		f.Add(seed, false)
	}
	f.Fuzz(func(_ *testing.T, text string, isArray bool) {
		own := &formula{text: text, column: 2, line: 1, isArray: isArray, array: area{2, 1, 2, 1}}
		r := &row{line: 1, cells: []cell{{value: numberValue(1)}, {value: textValue("a")}, {pending: own}}}
		s := &sheet{rows: []*row{r}, lines: map[int]*row{1: r}, formulas: []*formula{own}}
		(&workbook{sheets: []*sheet{s}}).compute()
	})
}
