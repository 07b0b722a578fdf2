package xlsx

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/efp"
	"github.com/xuri/excelize/v2"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
)

type formula struct {
	text         string
	column, line int
	right, down  int // from the cell that has the text, if it is shared
	isArray      bool
	array        area
	result       *grid // nil until it is computed
}

// The limits within which formulas are computed. Beyond them, they are refused.
const (
	maxFormulas = 5_000
	maxLength   = 8_192  // of a formula or a text, in bytes
	maxDepth    = 50_000 // of brackets, and of formulas that read one another
	maxWork     = source.MaxValues
)

// A calculator gives a value to the formulas that have only a placeholder.
//
// Excelize computes formulas too, but silently gets common ones wrong: D2="" of a blank cell,
// IF(3,...), ROUNDUP(1.1*100,0), SUMPRODUCT(A1:A3*B1:B3), and all that read a saved value.
type calculator struct {
	sheets                map[string]*sheet // by name in lower case
	formulas, depth, work int
}

// compute notes what the formulas read, and replaces the placeholders where it can.
func (w *workbook) compute() {
	c := &calculator{sheets: map[string]*sheet{}}
	for _, s := range w.sheets {
		c.sheets[strings.ToLower(s.name)] = s
	}
	for _, s := range w.sheets {
		c.noteInputs(s)
		for _, r := range s.rows {
			for column, at := range r.cells {
				if at.pending == nil {
					continue
				}
				if v := c.valueAt(s, column, r.line); v.kind != unknown {
					r.cells[column] = cell{value: v, style: at.style}
				}
			}
		}
	}
}

func (f *formula) tokens() []efp.Token {
	if len(f.text) > maxLength {
		return nil
	}
	parser := efp.ExcelParser()
	return parser.Parse(strings.TrimLeft(f.text, "=+"))
}

// noteInputs finds the columns and sheets that a sheet's formulas read. They are used, though no reader looks at them.
func (c *calculator) noteInputs(s *sheet) {
	s.inputs = map[int][]int{}
	for _, f := range s.formulas[:min(len(s.formulas), maxFormulas)] {
		for _, token := range f.tokens() {
			if token.TSubType != efp.TokenSubTypeRange {
				continue
			}
			target, a := c.locate(s, f, token.TValue)
			for column := a.left; target != nil && column <= min(a.right, a.left+64); column++ {
				if target != s {
					target.read = with(target.read, column)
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

var rangePattern = source.Pattern(`^(?:'?(.*?)'?!)?(\$?[A-Za-z]{1,3})(\$?\d{1,7})?(?::(\$?[A-Za-z]{1,3})(\$?\d{1,7})?)?$`)

// locate finds a range of a formula, such as B2, Rates!$A$1:$B$9 or A:B. For any other name the sheet is nil.
func (c *calculator) locate(s *sheet, f *formula, name string) (*sheet, area) {
	m := rangePattern().FindStringSubmatch(name)
	if m == nil {
		return nil, area{}
	}
	if m[1] != "" {
		s = c.sheets[strings.ToLower(m[1])]
	}
	if s != nil && len(s.rows) > 0 && m[4] != "" && m[3]+m[5] == "" {
		m[3], m[5] = "$1", "$"+strconv.Itoa(s.rows[len(s.rows)-1].line)
	}
	// In a shared formula, what has no $ moves with the cell.
	moved := func(part string, by int, read func(string) (int, error)) int {
		part, fixed := strings.CutPrefix(part, "$")
		n, err := read(part)
		if err != nil || fixed {
			return n
		}
		return n + by
	}
	left, right := moved(m[2], f.right, excelize.ColumnNameToNumber), moved(cmp.Or(m[4], m[2]), f.right, excelize.ColumnNameToNumber)
	top, bottom := moved(m[3], f.down, strconv.Atoi), moved(cmp.Or(m[5], m[3]), f.down, strconv.Atoi)
	if min(left, right, top, bottom) < 1 {
		return nil, area{}
	}
	return s, area{min(left, right) - 1, min(top, bottom), max(left, right) - 1, max(top, bottom)}
}

// afford counts work, and reports whether it is within the limit.
func (c *calculator) afford(work int) bool {
	if c.work+work > maxWork {
		return false
	}
	c.work += work
	return true
}

// valueAt returns the saved value of a cell, or computes one in place of a placeholder.
func (c *calculator) valueAt(s *sheet, column, line int) value {
	at := s.cell(column, line)
	f := at.pending
	if f == nil {
		return at.value
	}
	if f.result == nil {
		f.result = new(single(refused)) // for a formula that reads itself
		c.formulas++
		if c.formulas <= maxFormulas {
			*f.result = c.evaluate(s, f)
		}
	}
	v := f.result.only()
	if f.isArray && f.result.width == f.array.width() && len(f.result.values) == f.array.size() {
		v = f.result.values[(line-f.array.top)*f.result.width+column-f.array.left]
	}
	if v.kind == blank {
		return numberValue(0)
	}
	return v
}
