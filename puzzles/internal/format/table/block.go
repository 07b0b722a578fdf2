package table

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/columns"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
)

// A block is one table on a sheet, with the titles above it.
type block struct {
	*Sheet
	*header
	above []Row
	head  Row // with no cells if there is no header
	rows  []Row
	left  int // the sheet's column of its first cell
}

// headerRows is how far down the first header is looked for.
const headerRows = 100

// cut finds the blocks of a sheet, side by side and one under another.
func cut(s *Sheet, o Options) []*block {
	if s.Fixed {
		return []*block{{Sheet: s, header: readHeader(s.Rows[0], o), head: s.Rows[0], rows: s.Rows[1:]}}
	}
	rows := slices.DeleteFunc(slices.Clone(s.Rows), Row.isBlank)
	gap := findGap(rows, o)
	if gap < 0 {
		return cutDown(s, rows, 0, o)
	}
	return append(cutDown(s, columnsOf(rows, 0, gap), 0, o), cutDown(s, columnsOf(rows, gap, width(rows)), gap, o)...)
}

// findGap returns an empty column between two tables, or -1.
func findGap(rows []Row, o Options) int {
	used := make([]bool, width(rows))
	for _, r := range rows {
		for i, cell := range r.Cells {
			used[i] = used[i] || cell != ""
		}
	}
	first := max(0, slices.Index(used, true))
	gap := first + slices.Index(used[first:], false)
	if gap < first+2 || !slices.Contains(used[gap:], true) {
		return -1
	}
	top := rows[:min(len(rows), headerRows)]
	if slices.ContainsFunc(columnsOf(top, gap, len(used)), o.isList) {
		return gap
	}
	// Two matrices are of one width, but for the names of the jobs.
	right := len(slices.DeleteFunc(used[gap:], func(u bool) bool { return !u }))
	if lack := gap - first - right; right < 2 || lack < 0 || lack > 1 || slices.ContainsFunc(top, o.isComplete) {
		return -1
	}
	return gap
}

func width(rows []Row) int {
	most := 0
	for _, r := range rows {
		most = max(most, len(r.Cells))
	}
	return most
}

// columnsOf returns the rows that have something in a range of columns, cut to it.
func columnsOf(rows []Row, from, to int) []Row {
	var part []Row
	for _, r := range rows {
		r.Cells = r.Cells[min(from, len(r.Cells)):min(to, len(r.Cells))]
		if !r.isBlank() {
			part = append(part, r)
		}
	}
	return part
}

// isWords reports whether a row has several cells, and no number among them.
func isWords(r Row) bool {
	numeric := func(cell string) bool {
		return isTime(cell) || opensWithDigit(cell) && !strings.ContainsFunc(cell, unicode.IsLetter)
	}
	return len(r.Cells) <= source.MaxResources && !slices.ContainsFunc(r.Cells, numeric) && !r.isShort()
}

func (o Options) isComplete(r Row) bool { return isWords(r) && readHeader(r, o).complete() }

func (o Options) isList(r Row) bool { return isWords(r) && readHeader(r, o).isList() }

// corner returns the role of a row's first cell, if that could head the names of a table's rows.
func corner(r Row) columns.Role {
	first := r.filled()[0]
	if strings.ContainsAny(first, "0123456789") {
		return columns.Unknown
	}
	h := columns.Of(first)
	if h.Counter != "" || h.Role > columns.Duration && h.Role != columns.Resource {
		return columns.Unknown
	}
	return h.Role
}

// isCounted recognises a header such as "Job, 1, 2, 3".
func isCounted(r Row) bool {
	cells := r.filled()
	return len(cells) > 2 && corner(r) != columns.Unknown && counts(cells[1:])
}

// firstHeader returns the row that opens the first block, or -1.
func firstHeader(rows []Row, o Options) int {
	top := rows[:min(len(rows), headerRows)]
	if at := slices.IndexFunc(top, o.isComplete); at >= 0 {
		if list := slices.IndexFunc(top[:at], o.isList); list >= 0 {
			return list
		}
		return at
	}
	for i, r := range top {
		if i+1 < len(rows) && heads(r, rows[i+1], o) {
			return i
		}
		if len(r.filled()) > 2 && !isWords(r) {
			break // the data have begun
		}
	}
	return -1
}

// heads reports whether a row that lacks the usual headings is still the header of the next.
func heads(r, next Row, o Options) bool {
	if next.isShort() || len(r.filled()) < max(2, len(next.filled())-1) {
		return false
	}
	emptyCorner := r.cell(0) == ""
	if !isWords(r) {
		return isCounted(r) || emptyCorner && next.cell(0) != "" && counts(r.filled())
	}
	return !isWords(next) || emptyCorner || corner(r) != columns.Unknown || readHeader(r, o).score() > 1
}

// opens reports whether a row under a block is the header of another.
func (b *block) opens(r Row, o Options) bool {
	if b.complete() {
		return isWords(r) && corner(r) != columns.Unknown && !slices.Equal(r.Cells, b.head.Cells)
	}
	if !isWords(r) && !isCounted(r) {
		return slices.Equal(r.Cells, b.head.Cells)
	}
	// Words under a matrix may be a row of the matrix of machines, but that opens with the name of a job.
	switch first := corner(r); {
	case first == columns.Unknown && r.cell(0) != b.head.cell(0):
		return b.isList()
	case r.cell(0) == "" && first == columns.Unknown:
		return r.cell(1) != "" && b.head.cell(1) != ""
	case r.cell(0) == b.head.cell(0), slices.Equal(r.filled()[1:], b.head.filled()[1:]):
		return true
	default:
		return isWords(r) && (first == columns.Job || b.isList() || o.isComplete(r) || o.isList(r))
	}
}

func cutDown(s *Sheet, rows []Row, left int, o Options) []*block {
	if len(rows) == 0 {
		return nil
	}
	at := firstHeader(rows, o)
	if at < 0 {
		return []*block{withoutHeader(&block{Sheet: s, left: left}, rows, o)}
	}
	// In a header of two rows, the lower has the headings.
	if at+2 < len(rows) && isWords(rows[at+1]) && !every(rows[at+1].filled(), isUnit) && len(trimRight(rows[at+1].Cells)) > len(rows[at].filled()) &&
		(rows[at+1].cell(0) == "" || rows[at+1].cell(0) == rows[at].cell(0)) && rows[at].cell(0) != "" {
		at++
	}
	head := rows[at]
	// But "Job" may stand in the upper one alone.
	if at > 0 && head.cell(0) == "" && len(rows[at-1].filled()) > 1 && rows[at-1].cell(0) != "" && corner(rows[at-1]) != columns.Unknown {
		head.Cells = append([]string{rows[at-1].cell(0)}, head.Cells[1:]...)
	}
	b := &block{Sheet: s, header: readHeader(head, o), above: rows[:at], head: head, left: left}
	blocks := []*block{b}
	for _, r := range rows[at+1:] {
		if len(b.rows) == 0 || !b.opens(r, o) {
			b.rows = append(b.rows, r)
			continue
		}
		end := len(b.rows)
		for end > 1 && len(b.rows[end-1].filled()) == 1 {
			end--
		}
		next := &block{Sheet: s, header: readHeader(r, o), above: b.rows[end:], head: r, left: left}
		b.rows = b.rows[:end:end]
		b = next
		blocks = append(blocks, b)
	}
	for _, b := range blocks {
		b.dropMargin(o)
	}
	return blocks
}

// withoutHeader gives rows that look like data a header of empty cells, so that the user can name their columns.
func withoutHeader(b *block, rows []Row, o Options) *block {
	at := max(0, slices.IndexFunc(rows, func(r Row) bool { return len(r.filled()) > 1 }))
	b.above, b.rows = rows[:at], rows[at:]
	b.head.Line = rows[at].Line
	if n := width(b.rows); n > 1 && n <= source.MaxResources {
		b.head.Cells = make([]string, n)
	}
	b.header = readHeader(b.head, o)
	b.dropMargin(o)
	if o.Stages && len(b.head.Cells) > 2 && holds(b.rows, 0, func(cell string) bool { return !isTime(cell) }) && holds(b.rows, 1, isTime) {
		for i := range b.head.Cells {
			b.head.Cells[i] = "M" + strconv.Itoa(i)
		}
		b.head.Cells[0] = "job"
		b.header = readHeader(b.head, o)
	}
	return b
}

// dropMargin removes the empty columns to the left of a block.
func (b *block) dropMargin(o Options) {
	margin := len(b.head.Cells)
	for _, r := range append([]Row{b.head}, b.rows...) {
		if !r.isShort() {
			margin = min(margin, r.first())
		}
	}
	if margin == 0 || margin == len(b.head.Cells) {
		return
	}
	b.left += margin
	b.head.Cells = b.head.Cells[margin:]
	b.header = readHeader(b.head, o)
	for i, r := range b.rows {
		if !r.isShort() || r.cell(0) == "" {
			b.rows[i].Cells = r.Cells[min(margin, r.first()):]
		}
	}
}

// name is what the user calls a block: its title, or the name of its sheet.
func (b *block) name() string {
	title := ""
	if n := len(b.above); n > 0 && len(b.above[n-1].filled()) == 1 {
		title = b.above[n-1].filled()[0]
	}
	return cmp.Or(b.Name, title)
}

// place names the sheet in an error.
func (b *block) place(err error) error {
	if err == nil || b.Name == "" || strings.Contains(err.Error(), `sheet "`) {
		return err
	}
	return source.Errorf(source.Line(err), "sheet %s: %w", source.Quote(b.Name), err)
}

// isNotes reports whether a block is prose, or is named as notes or results are.
func (b *block) isNotes() bool {
	isProse := func(r Row) bool {
		cells := r.filled()
		return len(cells) == 1 && !source.IsNumber(cells[0]) && !soundsBinding(cells[0])
	}
	name := columns.Of(b.name())
	named := name.Role == columns.Ignore && !soundsBinding(name.Text) || slices.Contains([]string{"summary", "overview", "cover", "about", "dashboard"}, name.Key)
	return named && len(b.all(columns.Capacity, columns.Release, columns.Deadline, columns.Predecessors)) == 0 || len(b.head.filled()) == 0 && every(b.rows, isProse)
}

// isMatrix reports whether the block has a row a job, and a column for each machine or step.
func (b *block) isMatrix() bool {
	if b.head.isShort() || b.linked() || b.isList() || len(b.rows) == 0 {
		return false
	}
	cols := b.where(func(i int, c columns.Heading) bool {
		return i > 0 && c.Text != "" && (c.Role == columns.Unknown || c.Counter != "") && (isTime(b.rows[0].cell(i)) || c.Counter != "")
	})
	first := b.columns[0]
	named := b.has(columns.Job) || first.Text == "" ||
		first.Role == columns.Activity && len(cols) > 0 && b.columns[cols[0]].Counter != ""
	return named && len(cols) >= 2 && (!b.has(columns.Machine) || b.of(columns.Machine).Counter != "")
}

// upright turns a block whose headings run down its first column.
func (b *block) upright(o Options) *block {
	rows := dataOf(b.rows)
	if b.complete() || len(b.head.filled()) == 0 || len(rows) == 0 || len(rows) > source.MaxResources || len(rows)*width(rows) > source.MaxValues {
		return b
	}
	head := Row{Line: b.head.Line, Cells: append([]string{b.head.cell(0)}, cellsOf(rows, 0)...)}
	byMachine := b.columns[0].Role == columns.Machine && b.columns[0].Counter == ""
	if byMachine || head.Cells[0] == "" {
		head.Cells[0] = "job"
	}
	if !isWords(head) && !byMachine {
		return b
	}
	h := readHeader(head, o)
	machines := h.where(func(_ int, c columns.Heading) bool { return c.NamesMachine() })
	jobs := b.where(func(i int, c columns.Heading) bool {
		return i > 0 && (c.Role == columns.Unknown || c.Role == columns.Job && c.Counter != "") && holds(rows, i, isTime)
	})
	if !h.complete() && len(machines) < 2 && (!byMachine || len(jobs) < max(2, len(b.head.filled())-1)) {
		return b
	}
	sheet := *b.Sheet
	sheet.Inputs, sheet.unterminated = nil, false
	turned := &block{Sheet: &sheet, header: h, head: head}
	turned.above = slices.Concat(b.above, slices.DeleteFunc(slices.Clone(b.rows), func(r Row) bool { return len(r.filled()) > 1 }))
	for i := 1; i < max(len(b.head.Cells), width(rows)); i++ {
		if r := (Row{Line: b.head.Line, Cells: append([]string{b.head.cell(i)}, cellsOf(rows, i)...)}); !r.isBlank() {
			turned.rows = append(turned.rows, r)
		}
	}
	return turned
}
