package puzzles_test

import (
	"archive/zip"
	"bytes"
	"errors"
	"io/fs"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/xuri/excelize/v2"

	"github.com/pbsviz/pbsviz/puzzles"
)

// fuzz checks that any input gives a typed error or a puzzle that can be saved
// and read again, and that neither holds a control character.
func fuzz(f *testing.F, format string, samples ...[]sample) {
	for _, s := range slices.Concat(samples...) {
		if len(s.text) < 1200 {
			f.Add([]byte(strings.ReplaceAll(s.text, " / ", "\n")))
		}
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		p, err := puzzles.Read("-", bytes.NewReader(data), puzzles.Options{Format: format, Instance: "1"})
		var shown string
		if err != nil {
			if _, ok := errors.AsType[*puzzles.Error](err); !ok {
				t.Fatalf("an error of type %T: %v", err, err)
			}
			shown = err.Error()
		} else {
			checkRoundTrip(t, p)
			shown = p.Name + p.Title + p.About + p.Reading + strings.Join(p.Warnings, "")
		}
		if strings.ContainsFunc(shown, func(r rune) bool { return unicode.IsControl(r) && r != '\n' }) {
			t.Fatalf("a control character in %q", shown)
		}
	})
}

func FuzzDetect(f *testing.F) {
	fuzz(f, "", numericSamples, tableSamples, layoutSamples, accountSamples, fieldSamples, fileSamples)
}
func FuzzORLibrary(f *testing.F) { fuzz(f, "orlib", numericSamples) }
func FuzzTaillard(f *testing.F)  { fuzz(f, "taillard", numericSamples) }
func FuzzFJS(f *testing.F)       { fuzz(f, "fjs", numericSamples) }
func FuzzBirgin(f *testing.F)    { fuzz(f, "birgin", numericSamples) }
func FuzzPatterson(f *testing.F) { fuzz(f, "patterson", numericSamples) }
func FuzzPSPLIB(f *testing.F)    { f.Add([]byte(psplib)); fuzz(f, "psplib") }
func FuzzTable(f *testing.F)     { fuzz(f, "csv", tableSamples, layoutSamples, accountSamples) }
func FuzzJSON(f *testing.F)      { fuzz(f, "json", fieldSamples) }
func FuzzMiniZinc(f *testing.F)  { fuzz(f, "dzn", fieldSamples, accountSamples) }

func FuzzPython(f *testing.F)   { fuzz(f, "python", layoutSamples) }
func FuzzLEKIN(f *testing.F)    { fuzz(f, "lekin", layoutSamples) }
func FuzzOpenShop(f *testing.F) { fuzz(f, "openshop", layoutSamples) }

func FuzzPuzzleFile(f *testing.F) {
	f.Add([]byte(logicFile))
	fuzz(f, "yaml", fileSamples)
}

// FuzzWorkbook changes the XML of a sheet. Changes to the archive would only ever break its checksums.
func FuzzWorkbook(f *testing.F) {
	const sheet = "xl/worksheets/sheet1.xml"
	data := workbook(f, func(*excelize.File) error { return nil })
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		f.Fatal(err)
	}
	seed, err := fs.ReadFile(archive, sheet)
	if err != nil {
		f.Fatal(err)
	}
	_, rows, _ := bytes.Cut(seed, []byte("<sheetData>"))
	f.Add(rows)
	f.Fuzz(func(t *testing.T, xml []byte) {
		var packed bytes.Buffer
		w := zip.NewWriter(&packed)
		part, err := w.CreateHeader(&zip.FileHeader{Name: sheet})
		if err == nil {
			_, err = part.Write(append([]byte("<worksheet><sheetData>"), xml...))
		}
		for _, file := range archive.File {
			if file.Name != sheet {
				err = errors.Join(err, w.Copy(file))
			}
		}
		if err := errors.Join(err, w.Close()); err != nil {
			t.Fatal(err)
		}
		if p, err := puzzles.Read("-", &packed, puzzles.Options{Instance: "1"}); err == nil {
			checkRoundTrip(t, p)
		}
	})
}
