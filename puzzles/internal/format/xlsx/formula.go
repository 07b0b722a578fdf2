package xlsx

import (
	"bytes"
	"slices"
	"strings"

	"github.com/xuri/efp"
	"github.com/xuri/excelize/v2"
)

type formula struct {
	row    *row
	column int
	text   string // empty if it shares that of another cell
	style  style
	stale  bool

	checked, computable bool
}

func (f *formula) place() string {
	name, _ := excelize.CoordinatesToCellName(f.column+1, f.row.line) // a cell that has no name fails when it is computed
	return name
}

// The limits within which formulas are computed. Beyond them, they are refused.
const (
	maxFormulas   = 5_000
	maxReferenced = 500_000
)

// functions give the same result each time, and one no larger than their arguments.
var functions = strings.Fields("SUM SUMIF SUMPRODUCT PRODUCT AVERAGE MIN MAX COUNT COUNTA COUNTIF ABS INT MOD ROUND ROUNDUP ROUNDDOWN " +
	"CEILING FLOOR IF IFERROR AND OR NOT ISBLANK VLOOKUP HLOOKUP INDEX MATCH TIME")

// A reference is a range that a formula reads.
type reference struct {
	sheet *sheet
	area
}

// A calculator gives a value to the formulas that have none to be trusted.
type calculator struct {
	sheets     map[string]*sheet
	book       *excelize.File
	referenced int
}

// compute notes what the formulas read, and computes the stale ones where it can.
func compute(data []byte, sheets []*sheet) {
	c := calculator{sheets: map[string]*sheet{}}
	for _, s := range sheets {
		c.sheets[s.name] = s
	}
	count, stale := 0, false
	for _, s := range sheets {
		c.noteInputs(s)
		count += len(s.formulas)
		stale = stale || slices.ContainsFunc(s.formulas, func(f *formula) bool { return f.stale })
	}
	if !stale || count > maxFormulas {
		return
	}
	// The library trusts indices in the file here and there. The cells that it does not reach stay uncomputed.
	defer func() { _ = recover() }()
	var err error
	c.book, err = excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: maxUnpacked, UnzipXMLSizeLimit: maxUnpacked})
	if err != nil {
		return
	}
	defer func() { _ = c.book.Close() }()
	for _, s := range sheets {
		for _, f := range s.formulas {
			if !f.stale || !c.canCompute(s, f) {
				continue
			}
			value, err := c.book.CalcCellValue(s.name, f.place(), excelize.Options{RawCellValue: true})
			if err == nil {
				f.row.cells[f.column] = f.style.text(errorValue(value))
			}
		}
	}
}

// noteInputs finds the columns and sheets that a sheet's formulas read. They are used, though no reader looks at them.
func (c *calculator) noteInputs(s *sheet) {
	s.inputs = map[int][]int{}
	for _, f := range s.formulas[:min(len(s.formulas), maxFormulas)] {
		references, _, _ := c.parse(s, f.text)
		for _, r := range references {
			for column := r.left; column <= min(r.right, r.left+64); column++ {
				if r.sheet != s {
					r.sheet.read = with(r.sheet.read, column)
				} else {
					s.inputs[f.column] = with(s.inputs[f.column], column)
				}
			}
		}
	}
}

func with(columns []int, column int) []int {
	if slices.Contains(columns, column) {
		return columns
	}
	return append(columns, column)
}

// parse returns what a formula reads. Known says that it has only plain ranges and known functions.
func (c *calculator) parse(s *sheet, text string) (references []reference, known, joinsText bool) {
	known = true
	parser := efp.ExcelParser()
	for _, token := range parser.Parse(text) {
		switch {
		case token.TType == efp.TokenTypeFunction && token.TSubType == efp.TokenSubTypeStart:
			known = known && slices.Contains(functions, strings.ToUpper(token.TValue))
		case token.TSubType == efp.TokenSubTypeConcatenation:
			joinsText = true
		case token.TSubType == efp.TokenSubTypeRange:
			target, cells := s, token.TValue
			if name, rest, elsewhere := strings.Cut(cells, "!"); elsewhere {
				target, cells = c.sheets[strings.Trim(name, "'")], rest
			}
			a, ok := areaOf(cells)
			if target != nil && !ok && len(target.rows) > 0 { // whole columns, as in A:B
				a, ok = areaOf(strings.Replace(cells, ":", "1:", 1) + "1")
				a.bottom = target.rows[len(target.rows)-1].line
			}
			if target != nil && ok {
				references = append(references, reference{target, a})
			}
			known = known && target != nil && ok
		}
	}
	return references, known, joinsText
}

// canCompute reports whether a formula and all that it reads are known, small and free of cycles.
func (c *calculator) canCompute(s *sheet, f *formula) bool {
	if f.checked {
		return f.computable // false on a cycle
	}
	f.checked = true
	text, err := c.book.GetCellFormula(s.name, f.place())
	references, known, joinsText := c.parse(s, text)
	if err != nil || !known {
		return false
	}
	for _, r := range references {
		c.referenced += (r.right - r.left + 1) * (r.bottom - r.top + 1)
		if c.referenced > maxReferenced {
			return false
		}
		for _, other := range r.sheet.formulas {
			inside := r.left <= other.column && other.column <= r.right && r.top <= other.row.line && other.row.line <= r.bottom
			// A chain of formulas that join text can double it in each cell.
			if inside && (joinsText || !c.canCompute(r.sheet, other)) {
				return false
			}
		}
	}
	f.computable = true
	return true
}
