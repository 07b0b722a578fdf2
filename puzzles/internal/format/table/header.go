package table

import (
	"slices"
	"strconv"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/columns"
)

// A header finds the columns of a table by their role.
type header struct {
	columns []columns.Heading
	at      [columns.Count]int // the most telling column of each role, or -1
}

func readHeader(r Row, o Options) *header {
	h := &header{}
	for i, cell := range r.Cells {
		h.columns = append(h.columns, o.Heading(cell, columns.Position(i)))
	}
	h.index()
	return h
}

// index must follow a change of roles.
func (h *header) index() {
	for r := range h.at {
		h.at[r] = -1
	}
	for i, c := range h.columns {
		if best := h.at[c.Role]; best < 0 || c.Rank < h.columns[best].Rank {
			h.at[c.Role] = i
		}
	}
}

// set changes the role of one column.
func (h *header) set(column int, r columns.Role) {
	h.columns[column].Role = r
	h.index()
}

// assign is [header.set] for a column that may be missing, and yields to the user's answer.
func (h *header) assign(column int, r columns.Role) {
	if column >= 0 && !h.columns[column].Told {
		h.set(column, r)
	}
}

func (h *header) clone() *header { return &header{slices.Clone(h.columns), h.at} }

func (h *header) has(r columns.Role) bool { return h.at[r] >= 0 }

// of returns the most telling heading of a role, or an empty one.
func (h *header) of(r columns.Role) columns.Heading {
	if !h.has(r) {
		return columns.Heading{}
	}
	return h.columns[h.at[r]]
}

// all returns the columns of some roles, from left to right.
func (h *header) all(roles ...columns.Role) []int {
	return h.where(func(_ int, c columns.Heading) bool { return slices.Contains(roles, c.Role) })
}

func (h *header) where(holds func(int, columns.Heading) bool) []int {
	var cols []int
	for i, c := range h.columns {
		if holds(i, c) {
			cols = append(cols, i)
		}
	}
	return cols
}

// score counts the roles that make a row a header.
func (h *header) score() int {
	n := 0
	for r := columns.Job; r <= columns.Alternative; r++ {
		if h.has(r) && (r >= columns.Machine || h.of(r).Counter == "") {
			n++
		}
	}
	return n
}

// complete reports whether the header has times, and something that they belong to.
func (h *header) complete() bool {
	timed := h.has(columns.Duration) && (h.of(columns.Duration).Counter == "" || h.has(columns.Machine)) ||
		h.has(columns.Route) || h.has(columns.Stage) || h.has(columns.Alternative) || h.has(columns.Start) && h.has(columns.End)
	return timed && h.score() >= 2
}

// linked reports whether the table spells its precedences out.
func (h *header) linked() bool { return h.has(columns.Predecessors) || h.has(columns.Successors) }

// isList reports whether the header is that of a list of machines or resources with their capacities.
func (h *header) isList() bool {
	named := h.has(columns.Machine) || h.has(columns.Resource) || h.has(columns.Activity) && h.has(columns.Capacity)
	return named && !h.has(columns.Duration) && !h.has(columns.Job) && (h.has(columns.Capacity) || h.has(columns.Quantity))
}

// cell returns a row's text for a role, or "".
func (h *header) cell(r Row, of columns.Role) string { return r.cell(h.at[of]) }

// nameIn is [header.cell] for a name.
func (h *header) nameIn(r Row, of columns.Role) string { return tidy(h.cell(r, of)) }

// tidy makes 3 again of a name that a tool wrote as 3.0.
func tidy(name string) string {
	if at := strings.IndexAny(name, ".,"); at > 0 && at < len(name)-1 && len(name)-at <= 3 &&
		strings.Trim(name[at+1:], "0") == "" && isDigits(name[:at]) {
		return name[:at]
	}
	return name
}

func isDigits(s string) bool { return s != "" && strings.Trim(s, "0123456789") == "" }

func opensWithDigit(s string) bool { return s != "" && isDigits(s[:1]) }

// isNothing reports whether a cell is one of the ways to write "none".
func isNothing(cell string) bool {
	switch strings.ToLower(cell) {
	case "", "-", "--", "---", "–", "—", "none", "null", "nil", "na", "n/a", "#n/a", "nan", "[]", "{}", "()", "/", `\n`:
		return true
	}
	return false
}

// counts reports whether cells are 0, 1, 2, ... or 1, 2, 3, ...
func counts(cells []string) bool {
	if len(cells) == 0 {
		return false
	}
	base := 0
	if tidy(cells[0]) == "1" {
		base = 1
	}
	for i, cell := range cells {
		if tidy(cell) != strconv.Itoa(base+i) {
			return false
		}
	}
	return true
}

func cellsOf(rows []Row, column int) []string {
	cells := make([]string, len(rows))
	for i, r := range rows {
		cells[i] = r.cell(column)
	}
	return cells
}

func every[T any](items []T, holds func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !holds(item) })
}

// holds reports whether a column has a value, and all its values pass a test.
func holds(rows []Row, column int, test func(string) bool) bool {
	found := false
	for _, r := range rows {
		if cell := r.cell(column); !isNothing(cell) {
			if !test(cell) {
				return false
			}
			found = true
		}
	}
	return found
}

func distinct(cells []string) int {
	return len(slices.Compact(slices.Sorted(slices.Values(cells))))
}
