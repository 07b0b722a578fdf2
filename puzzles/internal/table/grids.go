package table

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/internal/role"
	"github.com/pbsviz/pbsviz/puzzles/internal/source"
)

// A grid is one of the two matrices of a job shop, with a row a job.
type grid struct {
	block    *block
	title    string
	headings []string // nil if there are none
	jobs     []string // nil too
	rows     []Row
}

// joinGrids makes one table of a matrix of times and a matrix of machines.
// Without such a pair, it returns the blocks as they are.
func joinGrids(blocks []*block, o Options) ([]*block, error) {
	var grids []*grid
	var rest []*block
	for _, b := range blocks {
		if b.isList() || len(blocks) > 2 && b.isNotes() {
			rest = append(rest, b)
		} else {
			grids = append(grids, gridsOf(b)...)
		}
	}
	if len(grids) != 2 || len(grids[0].rows) != len(grids[1].rows) {
		return blocks, nil
	}
	takeJobs(grids[0], grids[1])
	if width(grids[0].rows) != width(grids[1].rows) {
		return blocks, nil
	}
	for i, g := range grids {
		if g.title == "" || g.title == grids[1-i].title {
			g.title = "matrix " + strconv.Itoa(i+1)
		}
	}
	times, routes := grids[0], grids[1]
	if times.evidence(o) > routes.evidence(o) {
		times, routes = routes, times
	}
	switch {
	case routes.evidence(o) <= 0 && times.evidence(o) == routes.evidence(o), o.Ignores(times.title), o.Ignores(routes.title):
		return blocks, nil // two problems of one size
	case times.evidence(o) == routes.evidence(o):
		return nil, routes.ask("either matrix could hold the machines; say what "+source.Quote(routes.title)+" holds", role.Machine, role.Duration)
	}
	joined, err := join(times, routes, o)
	if err != nil {
		return nil, err
	}
	return append(rest, joined), nil
}

// gridsOf cuts a block at its titles.
func gridsOf(b *block) []*grid {
	var grids []*grid
	var open *grid
	title := b.name()
	if n := len(b.above); n > 0 && role.Of(b.above[n-1].filled()[0]).Role != role.Unknown {
		title = b.above[n-1].filled()[0]
	}
	if r := role.Of(b.head.cell(0)); r.Counter == "" && (r.Role == role.Duration || r.Role == role.Machine) {
		title = r.Text
	}
	for i, r := range b.rows {
		r.Cells = trimRight(r.Cells)
		switch {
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
		if len(b.head.filled()) > 0 {
			g.headings = trimRight(b.head.Cells)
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
	data := len(slices.DeleteFunc(slices.Clone(below), func(r Row) bool { return len(r.filled()) < 2 }))
	return err == nil && len(r.Cells) == 2 && (data == 2*jobs || data == jobs && width(below) > 2)
}

// takeJobs takes the first column of each grid for the names of its jobs, if it is that.
func takeJobs(a, b *grid) {
	first := cellsOf(a.rows, 0)
	shared := slices.Equal(first, cellsOf(b.rows, 0)) && (!isNumber(first[0]) || len(first) > 2 && counts(first))
	for _, g := range []*grid{a, b} {
		if g.headings == nil && !shared || g.headings != nil && role.Of(g.headings[0]).Counter != "" {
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
	h := o.Heading(g.title)
	strength := 2
	if h.Told {
		strength = 4
	}
	key := h.Key
	switch {
	case h.Role == role.Duration, !h.Told && (strings.Contains(key, "time") || strings.Contains(key, "duration")):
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

func (g *grid) ask(why string, roles ...role.Role) error {
	return role.Ask(g.rows[0].Line, "the matrix", role.Part{Name: g.title, Cells: g.rows[0].Cells, Why: why}, roles...)
}

// byMachine reports whether the grid's columns are machines, rather than steps.
func (g *grid) byMachine(routes *grid) bool {
	return g.headings != nil && every(g.headings, func(text string) bool {
		return role.Of(text).NamesMachine() || !isNumber(text) && slices.ContainsFunc(routes.rows, func(r Row) bool { return slices.Contains(r.Cells, text) })
	})
}

// join writes a row for each step.
func join(times, routes *grid, o Options) (*block, error) {
	// Under the names of machines, a number may be a machine or the place of that one in the route.
	told := o.Heading(routes.title)
	places := told.Told && told.Role == role.Step
	if routes.byMachine(routes) && isNumber(routes.rows[0].cell(0)) && !told.Told {
		return nil, routes.ask(fmt.Sprintf("%s has a column for each machine, so its numbers could be the machines in the order of a job's steps, "+
			"or the step at which the job comes to each", source.Quote(routes.title)), role.Machine, role.Step)
	}
	sheet := *times.block.Sheet
	sheet.Name, sheet.Inputs = "", nil
	sheet.Layout = strings.TrimSuffix(sheet.Layout, " table") + " matrices"
	sheet.Numbered, sheet.unterminated = true, false
	b := &block{Sheet: &sheet, above: slices.DeleteFunc(slices.Clone(times.block.above), func(r Row) bool { return r.filled()[0] == times.title })}
	b.head = Row{Line: times.block.head.Line, Cells: []string{"job", "step", "machine", "duration"}}
	b.header = readHeader(b.head, Options{Answers: &role.Answers{}})
	byMachine := !places && times.byMachine(routes) && !slices.Equal(times.headings, routes.headings)
	machineColumn := map[string]int{}
	for k, text := range times.headings {
		machineColumn[role.Of(text).Name], machineColumn[role.Of(text).Counter] = k, k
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
			if !isNothing(route.cell(k)) || !isNothing(r.cell(column)) && tidy(r.cell(column)) != "0" {
				b.rows = append(b.rows, Row{Line: r.Line, Cells: []string{job, step, machine, r.cell(column)}})
			}
		}
	}
	if len(b.rows) == 0 {
		return nil, ErrNoHeader
	}
	return b, nil
}
