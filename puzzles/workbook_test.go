package puzzles_test

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"html"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

// A rawBook is a workbook as other programs write it, in which the jobs a, b and c each need the saw.
type rawBook struct {
	settings, columns string
	formats           []string  // of the styles from 1 on
	cells             [3]string // of each job, from the column Duration on
	heading           string    // of the column after Duration
}

func (b rawBook) save(t *testing.T) string {
	t.Helper()
	text := func(s string) string { return `<c t="inlineStr"><is><t>` + s + `</t></is></c>` }
	rows := `<row r="1">` + text("Job") + text("Machine") + text("Duration") + text(b.heading) + "</row>"
	for i, cells := range b.cells {
		rows += fmt.Sprintf(`<row r="%d">%s%s%s</row>`, i+2, text("abc"[i:i+1]), text("saw"), cells)
	}
	formats, styles := "", "<xf/>"
	for i, code := range b.formats {
		formats += fmt.Sprintf(`<numFmt numFmtId="%d" formatCode="%s"/>`, 164+i, html.EscapeString(code))
		styles += fmt.Sprintf(`<xf numFmtId="%d"/>`, 164+i)
	}
	const schemas = "http://schemas.openxmlformats.org/"
	const main, kinds = ` xmlns="` + schemas + `spreadsheetml/2006/main"`, schemas + "officeDocument/2006/relationships"
	links := func(list string) string {
		return `<Relationships xmlns="` + schemas + `package/2006/relationships">` + list + "</Relationships>"
	}
	link := func(kind, target string) string {
		return fmt.Sprintf(`<Relationship Id="%s" Type="%s/%[1]s" Target="%[3]s"/>`, kind, kinds, target)
	}
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	for name, content := range map[string]string{
		"_rels/.rels":                links(link("officeDocument", "xl/workbook.xml")),
		"xl/_rels/workbook.xml.rels": links(link("worksheet", "/xl/plan.xml") + link("styles", "styles2.xml")),
		"xl/workbook.xml":            `<workbook` + main + ` xmlns:r="` + kinds + `"><sheets><sheet name="Plan" r:id="worksheet"/></sheets>` + b.settings + "</workbook>",
		"xl/styles2.xml":             `<styleSheet` + main + `><numFmts>` + formats + "</numFmts><cellXfs>" + styles + "</cellXfs></styleSheet>",
		"xl/plan.xml":                `<worksheet` + main + `><cols>` + b.columns + "</cols><sheetData>" + rows + "</sheetData></worksheet>",
	} {
		part, err := archive.Create(name)
		if err == nil {
			_, err = part.Write([]byte(content))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return packed.String()
}

func durations(list string) string {
	d := strings.Fields(list)
	return fmt.Sprintf("a.1 saw:%s; b.1 saw:%s; c.1 saw:%s", d[0], d[1], d[2])
}

func TestSavedValuesAndPlaceholders(t *testing.T) {
	const recalculate = `<calcPr fullCalcOnLoad="1"/>`
	const shared, sharing, array = `<f t="shared" si="0" ref="C2:C4">D2*$D$2</f>`, `<f t="shared" si="0"/>`, `<f t="array" ref="C2:C4">D2:D4*2</f>`
	const zero = "<v>0</v>"
	var samples []sample
	for _, c := range []struct {
		about, settings string
		cells           [3]string
		want            string
	}{
		{"saved values win", recalculate, [3]string{"<f>D2</f><v>7</v>", "<f>NOW()+D3</f><v>8</v>", "<f>C2+D4</f>" + zero}, durations("7 8 12")},
		{"a saved 0", "", [3]string{"<f>D2</f>" + zero, "<v>1</v>", "<v>1</v>"}, durations("0 1 1")},
		{"shared", "", [3]string{shared, sharing, sharing}, durations("9 12 15")},
		{"shared, with zeros", recalculate, [3]string{shared + zero, sharing + zero, sharing + zero}, durations("9 12 15")},
		{"shared with nothing", "", [3]string{"<f>D2</f>", sharing, sharing}, "error: line 3 … formula"},
		{"an array with zeros", recalculate, [3]string{array + zero, zero, zero}, durations("6 8 10")},
		{"an array with one value", recalculate, [3]string{array + "<v>1</v>", zero, zero}, durations("1 8 10")},
		{"an array with no values", "", [3]string{array, "", ""}, durations("6 8 10")},
		{"an array that is saved", recalculate, [3]string{array + "<v>1</v>", "<v>2</v>", "<v>3</v>"}, durations("1 2 3")},
		{"an array of conditions", "", [3]string{`<f t="array" ref="C2:C4">IF(D2:D4>3,D2:D4,SUM(D2:D4*D2:D4))</f>`, "", ""}, durations("50 4 5")},
		{"an array that is not computed", recalculate, [3]string{`<f t="array" ref="C2:C4">SORT(D2:D4)</f><v>3</v>`, zero, zero}, "error: line 3 … formula"},
		{"an array of another shape", "", [3]string{`<f t="array" ref="C2:C4">D2:D3</f>`, "", ""}, "error: line 2 … formula"},
		{"an array of all cells", "", [3]string{`<f t="array" ref="C2:XFD1048576">1</f>`, "", ""}, "error: too many cells"},
	} {
		b := rawBook{settings: c.settings, heading: "Pieces made"}
		for i, cell := range c.cells {
			b.cells[i] = fmt.Sprintf("<c>%s</c><c><v>%d</v></c>", cell, i+3)
		}
		samples = append(samples, sample{c.about, "a.xlsx --column Pieces made=ignore", b.save(t), c.want})
	}
	checkSamples(t, samples)
}

func TestNumberFormats(t *testing.T) {
	const day = 24 * 60 * 60
	var samples []sample
	for _, c := range []struct {
		formats string
		numbers [3]float64
		want    string
	}{
		{`0 "min"|0.0\ \h|General" minutes"`, [3]float64{30, 2, 5}, durations("30 120 5") + " warning: read in min"},
		{`#,##0" h";[Red]-#,##0" h"|[=1]0 "hour";0 "hours"|0"hrs."`, [3]float64{1, 2, 3}, durations("1 2 3")},
		{`0 "h"|0 "days"|0 "h"`, [3]float64{1, 2, 3}, "error: line 3 … unit"},
		{`0 "h"|[<9]0 "h";0 "min"|0 "h"`, [3]float64{1, 20, 3}, "error: line 3 … 20 h or min"},
		{`0 "shifts"|0 "shifts"|0 "shifts"`, [3]float64{1, 2, 3}, durations("1 2 3")},
		{`0 "min/pc"|0 "min/pc"|0 "min/pc"`, [3]float64{1, 2, 3}, durations("1 2 3")},
		{`0 "h"|0 "h"|0.0`, [3]float64{1, 2, 3}, durations("1 2 3") + " warning: no unit is read in h"},
		{`0 "h"|0 "min"|0.0`, [3]float64{1, 2, 3}, "error: line 4 … unit"},
		{`0 "shifts"|0 "nights"|0 "shifts"`, [3]float64{1, 2, 3}, "error: line 2 … 1 shifts"},
		{`[s].00|mm:ss.0|h:mm:ss`, [3]float64{1.4 / day, 60.05 / day, 2.5 / day}, durations("1.4 60.05 2.5")},
		{`[h]:mm|[h]:mm|[h]:mm`, [3]float64{0.020833, 0.041667, 1}, durations("30 60 1440") + " warning: read in min"},
	} {
		b := rawBook{formats: strings.Split(c.formats, "|")}
		for i, n := range c.numbers {
			b.cells[i] = fmt.Sprintf(`<c s="%d"><v>%v</v></c>`, i+1, n)
		}
		samples = append(samples, sample{c.formats, "a.xlsx", b.save(t), c.want})
	}
	checkSamples(t, samples)
}

func TestHiddenColumns(t *testing.T) {
	const cells = "<c><v>1</v></c><c><v>2</v></c>"
	book := func(columns string) string {
		return rawBook{columns: columns, heading: "Setup", cells: [3]string{cells, cells, cells}}.save(t)
	}
	want := strings.ReplaceAll(durations("1 1 1"), ":1", ":3 setup 2") + ` warning: hidden column "Setup"`
	checkSamples(t, []sample{
		{"hidden", "a.xlsx", book(`<col min="4" max="16384" hidden="true"/>`), want},
		{"no width", "a.xlsx", book(`<col min="4" max="4" width="0"/>`), want},
		{"left out", "a.xlsx --column Setup=ignore", book(`<col min="4" max="4" hidden="1"/>`), durations("1 1 1")},
	})
}

func TestBareNumbersInOneUnit(t *testing.T) {
	book := excelize.NewFile()
	style, err := book.NewStyle(&excelize.Style{CustomNumFmt: new(`0 "min"`)})
	err = errors.Join(err, book.SetSheetRow("Sheet1", "A1", &[]int{1, 1}), book.SetSheetRow("Sheet1", "A2", &[]int{0, 3}),
		book.SetCellStyle("Sheet1", "B2", "B2", style))
	data, errSave := book.WriteToBuffer()
	if err := errors.Join(err, errSave); err != nil {
		t.Fatal(err)
	}
	checkSamples(t, []sample{{"one operation", "a.xlsx", data.String(), "J1.1 M0:3"}})
}
