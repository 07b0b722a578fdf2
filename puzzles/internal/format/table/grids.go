package table

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/columns"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
)

// A grid is one of the two matrices of a job shop, with a row a job.
type grid struct {
	block       *block
	title, name string   // the name is the title, if that is its own
	headings    []string // nil if there are none
	jobs        []string // nil too
	rows        []Row
}

// joinGrids makes one table of a matrix of times and a matrix of machines.
// Without such a pair, it returns the blocks as they are.
func joinGrids(blocks []*block, o Options) ([]*block, error) {
	var grids []*grid
	sorted := make([]*block, len(blocks))
	for i, b := range blocks {
		b = b.inOrder()
		sorted[i] = b
		if !b.isList() && (len(blocks) <= 2 || !b.isNotes()) {
			grids = append(grids, gridsOf(b)...)
		}
	}
	if len(grids) < 2 || len(grids) > maxGuessed {
		return blocks, nil
	}
	for i, g := range grids {
		g.name = g.title
		if g.title == "" || slices.ContainsFunc(grids, func(other *grid) bool { return other != g && other.title == g.title }) {
			g.name = "matrix " + strconv.Itoa(i+1)
		}
	}
	takeJobs(grids)
	slices.SortStableFunc(grids, func(a, b *grid) int { return a.evidence(o) - b.evidence(o) })
	times, routes := grids[0], grids[len(grids)-1]
	switch next := grids[len(grids)-2]; {
	case routes.evidence(o) <= 0 && times.evidence(o) == routes.evidence(o), o.Ignores(times.name), o.Ignores(routes.name):
		return blocks, nil // several problems
	case len(grids) > 2 && (times.evidence(o) == grids[1].evidence(o) || routes.evidence(o) <= 0):
		return blocks, nil
	case len(times.rows) != len(routes.rows) && min(routes.evidence(o), -times.evidence(o)) < 2:
		return blocks, nil
	case len(times.rows) != len(routes.rows):
		return nil, source.Errorf(routes.rows[0].Line, "there are times for %s but machines for %d", source.Count(len(times.rows), "job"), len(routes.rows))
	case next.evidence(o) == routes.evidence(o):
		return nil, routes.ask("either matrix could hold the machines; say what "+source.Quote(routes.name)+" holds", columns.Machine, columns.Duration)
	}
	joined, err := join(times, routes, o)
	if err != nil {
		return nil, err
	}
	rest := slices.DeleteFunc(sorted, func(b *block) bool { return b == times.block || b == routes.block })
	for _, g := range grids {
		if g != times && g != routes && !slices.Contains(rest, g.block) {
			return nil, source.Errorf(g.rows[0].Line, "there is a third matrix, %s, beside the times and the machines", source.Quote(g.name))
		}
		if extra := g.block.extraColumns(); extra != nil && (g == times || g == routes) {
			rest = append(rest, extra)
		}
	}
	return append(rest, joined), nil
}

// inOrder returns the block with its jobs in the first column, and its steps in the order of their numbers.
func (b *block) inOrder() *block {
	order := b.where(func(int, columns.Heading) bool { return true })
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(b.orderOf(i), b.orderOf(j)) })
	if slices.IsSorted(order) || !b.has(columns.Job) || width(b.rows) > len(order) {
		return b
	}
	rearranged := func(r Row) Row {
		cells := make([]string, len(order))
		for k, i := range order {
			cells[k] = r.cell(i)
		}
		r.Cells = cells
		return r
	}
	sorted := *b
	sorted.header, sorted.head = b.clone(), rearranged(b.head)
	sorted.rows = nil
	for k, i := range order {
		sorted.columns[k] = b.columns[i]
	}
	sorted.index()
	for _, r := range b.rows {
		sorted.rows = append(sorted.rows, rearranged(r))
	}
	return &sorted
}

func (b *block) orderOf(column int) float64 {
	c := b.columns[column]
	switch {
	case column == b.at[columns.Job] && c.Counter == "":
		return -1
	case c.Counter != "" && !c.NamesMachine():
		return amountOf(c.Counter)
	}
	return math.Inf(1)
}

// isExtra reports whether a column of a matrix is no step of it, as due dates and notes are not.
func (b *block) isExtra(column int) bool {
	if column == 0 || column >= len(b.columns) {
		return false
	}
	c := b.columns[column]
	if c.Role == columns.Unknown && c.Text != "" && b.columns[1].Counter != "" && len(b.rows) > 0 {
		isStep := func(cell string) bool { return strings.ContainsAny(cell, "0123456789") }
		if isStep(b.rows[0].cell(1)) && !isStep(c.Text+b.rows[0].cell(column)) {
			return true
		}
	}
	return c.Role != columns.Unknown && c.Counter == "" || isSum(c.Name) || isPriority(c)
}

// extraColumns returns those columns as a table of their own, or nil.
func (b *block) extraColumns() *block {
	extra := *b
	extra.header, extra.above = b.clone(), nil
	found := false
	for i := 1; i < len(b.columns); i++ {
		if !b.isExtra(i) || isSum(b.columns[i].Name) {
			extra.columns[i].Role = columns.Ignore
		}
		found = found || extra.columns[i].Role != columns.Ignore
	}
	if !found {
		return nil
	}
	extra.index()
	return &extra
}

// steps returns the cells of a row without the extra ones.
func (b *block) steps(cells []string) []string {
	var kept []string
	for i, cell := range cells {
		if !b.isExtra(i) {
			kept = append(kept, cell)
		}
	}
	return trimRight(kept)
}

// gridsOf cuts a block at its titles.
func gridsOf(b *block) []*grid {
	var grids []*grid
	var open *grid
	title := b.name()
	if n := len(b.above); n > 0 && columns.Of(b.above[n-1].filled()[0]).Role != columns.Unknown {
		title = b.above[n-1].filled()[0]
	}
	if r := columns.Of(b.head.cell(0)); r.Counter == "" && (r.Role == columns.Duration || r.Role == columns.Machine) {
		title = r.Text
	}
	for i, r := range b.rows {
		r.Cells = b.steps(r.Cells)
		switch {
		case r.isBlank(), isSum(r.cell(0)):
		case len(r.filled()) == 1 && !isTime(r.filled()[0]):
			title, open = r.filled()[0], nil
		case i == 0 && len(b.head.filled()) == 0 && isSizeLine(r, b.rows[1:]):
		case open == nil:
			open = &grid{block: b, title: title, rows: []Row{r}}
			grids = append(grids, open)
		default:
			open.rows = append(open.rows, r)
		}
	}
	if len(grids) == 1 && len(b.head.filled()) == 0 && b.Name == "" && len(grids[0].rows)%2 == 0 {
		half := len(grids[0].rows) / 2
		grids = []*grid{{block: b, rows: grids[0].rows[:half]}, {block: b, rows: grids[0].rows[half:]}}
	}
	for _, g := range grids {
		if headings := b.steps(b.head.Cells); len(headings) > 0 {
			g.headings = headings
		}
	}
	return grids
}

func trimRight(cells []string) []string {
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return cells
}

func isSizeLine(r Row, below []Row) bool {
	jobs, err := strconv.Atoi(tidy(r.cell(0)))
	data := len(dataOf(below))
	return err == nil && len(r.Cells) == 2 && (data == 2*jobs || data == jobs && width(below) > 2)
}

// takeJobs takes the first column of each grid for the names of its jobs, if it is that.
func takeJobs(grids []*grid) {
	first := cellsOf(grids[0].rows, 0)
	shared := slices.Equal(first, cellsOf(grids[1].rows, 0)) && (!source.IsNumber(first[0]) || len(first) > 2 && counts(first))
	for _, g := range grids {
		if g.headings == nil && !shared || g.headings != nil && columns.Of(g.headings[0]).Counter != "" {
			continue
		}
		g.jobs = cellsOf(g.rows, 0)
		for i := range g.rows {
			g.rows[i].Cells = g.rows[i].Cells[1:]
		}
		if g.headings != nil {
			g.headings = g.headings[1:]
		}
	}
}

// evidence is above 0 if the grid seems to hold machines, and below if times.
func (g *grid) evidence(o Options) int {
	h := o.Heading(g.name)
	strength := 2
	if h.Told {
		strength = 4
	}
	key := h.Key
	switch {
	case width(g.rows) == 0:
		return 0
	case h.Role == columns.Duration, !h.Told && (strings.Contains(key, "time") || strings.Contains(key, "duration")):
		return -strength
	case h.Told, strings.Contains(key, "machine"), strings.Contains(key, "rout"), strings.Contains(key, "sequence"):
		return strength
	case every(g.rows, func(r Row) bool { return !slices.ContainsFunc(r.Cells, isTime) }), every(g.rows, isRoute(width(g.rows))):
		return 1
	}
	return 0
}

// isRoute returns a test for a row that has some of the numbers 0 to n, each once.
func isRoute(n int) func(Row) bool {
	return func(r Row) bool {
		cells := slices.DeleteFunc(slices.Clone(r.Cells), isNothing)
		return distinct(cells) == len(cells) && every(cells, func(cell string) bool {
			machine, err := strconv.Atoi(tidy(cell))
			return err == nil && machine <= n
		})
	}
}

func (g *grid) ask(why string, roles ...columns.Role) error {
	return columns.Ask(g.rows[0].Line, "the matrix", columns.Part{Name: g.name, Cells: g.rows[0].Cells, Why: why}, roles...)
}

// byMachine reports whether the grid's columns are machines, rather than steps.
func (g *grid) byMachine(routes *grid) bool {
	return g.headings != nil && every(g.headings, func(text string) bool {
		return columns.Of(text).NamesMachine() || !source.IsNumber(text) && slices.ContainsFunc(routes.rows, func(r Row) bool { return slices.Contains(r.Cells, text) })
	})
}

// join writes a row for each step.
func join(times, routes *grid, o Options) (*block, error) {
	// Under the names of machines, a number may be a machine or the place of that one in the route.
	told := o.Heading(routes.name)
	places := told.Told && told.Role == columns.Step
	if routes.byMachine(routes) && source.IsNumber(routes.rows[0].cell(0)) && !told.Told {
		return nil, routes.ask(fmt.Sprintf("%s has a column for each machine, so its numbers could be the machines in the order of a job's steps, "+
			"or the step at which the job comes to each", source.Quote(routes.name)), columns.Machine, columns.Step)
	}
	sheet := *times.block.Sheet
	sheet.Name, sheet.Inputs = "", nil
	sheet.Layout = strings.TrimSuffix(sheet.Layout, " table") + " matrices"
	sheet.Numbered, sheet.unterminated = true, false
	b := &block{Sheet: &sheet, above: slices.DeleteFunc(slices.Clone(times.block.above), func(r Row) bool { return r.filled()[0] == times.title })}
	b.head = Row{Line: times.block.head.Line, Cells: []string{"job", "step", "machine", "duration"}}
	b.header = readHeader(b.head, Options{Answers: &columns.Answers{}})
	byMachine := !places && times.byMachine(routes) && !slices.Equal(times.headings, routes.headings)
	machineColumn := map[string]int{}
	for k, text := range times.headings {
		machineColumn[columns.Of(text).Name], machineColumn[columns.Of(text).Counter] = k, k
	}
	routeOf := map[string]int{}
	for j, job := range routes.jobs {
		routeOf[job] = j
	}
	for j, r := range times.rows {
		job, route := strconv.Itoa(j+1), routes.rows[j]
		if names := slices.Concat(times.jobs, routes.jobs); names != nil {
			job = names[j]
		}
		at, found := routeOf[job]
		if found {
			route = routes.rows[at]
		} else if routes.jobs != nil {
			return nil, source.Errorf(r.Line, "the job %s has times but no row of machines", source.Quote(job))
		}
		for k := range max(len(r.Cells), len(route.Cells)) {
			step, machine := strconv.Itoa(k+1), tidy(route.cell(k))
			column := k
			switch {
			case places:
				step, machine = machine, cmp.Or(Row{Cells: routes.headings}.cell(k), step)
			case byMachine && isNothing(machine):
				continue
			case byMachine:
				column, found = machineColumn[machine]
				if !found {
					return nil, source.Errorf(route.Line, "the times have no column for the machine %s", source.Quote(machine))
				}
			}
			switch time := r.cell(column); {
			case isNothing(route.cell(k)) && (isNothing(time) || tidy(time) == "0"):
			case isNothing(route.cell(k)):
				return nil, source.Errorf(route.Line, "step %d of %s has a time but no machine", k+1, source.Quote(job))
			case isNothing(time):
				return nil, source.Errorf(r.Line, "step %d of %s has a machine but no time", k+1, source.Quote(job))
			default:
				b.rows = append(b.rows, Row{Line: r.Line, Cells: []string{job, step, machine, time}})
			}
		}
	}
	if len(b.rows) == 0 {
		return nil, ErrNoHeader
	}
	return b, nil
}
