package records

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/columns"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/table"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/yamljson"
)

// A grid collects records as rows.
type grid struct {
	*object
	headings []string
	columns  map[string]int
	jobs     map[string]bool
	jobKey   string // as "order" is in a list of "orders"
	rows     []table.Row
	cells    int
}

func (o *object) newGrid() *grid {
	return &grid{object: o, columns: map[string]int{}, jobs: map[string]bool{}}
}

func (g *grid) sheet(line int) *table.Sheet {
	return &table.Sheet{Layout: g.Layout + " list", Numbered: true, Fixed: true, Rows: append([]table.Row{{Line: line, Cells: g.headings}}, g.rows...)}
}

func (g *grid) addRow(line int, cells []cell) {
	r := table.Row{Line: line, Cells: make([]string, 0, len(cells))}
	for _, c := range cells {
		g.set(&r, c)
	}
	g.rows = append(g.rows, r)
}

type cell struct{ heading, text string }

func (g *grid) get(r table.Row, heading string) string {
	if i, ok := g.columns[heading]; ok && i < len(r.Cells) {
		return r.Cells[i]
	}
	return ""
}

func (g *grid) set(r *table.Row, c cell) {
	i, ok := g.columns[c.heading]
	if !ok {
		i = len(g.headings)
		g.columns[c.heading], g.headings = i, append(g.headings, c.heading)
	}
	// What a job says is repeated in each of its rows, so its length counts too.
	grow := max(0, i+1-len(r.Cells))
	g.cells += max(1, grow) + (len(c.heading)+len(c.text))/64
	if g.cells > source.MaxValues {
		g.Fail(source.TooMany(r.Line, "values", source.MaxValues))
		return
	}
	r.Cells = append(r.Cells, make([]string, grow)...)
	r.Cells[i] = c.text
}

// addTop adds an entry of the outer list: an operation, or the j-th job.
func (g *grid) addTop(item *yamljson.Node, j int) {
	steps, name := item, "J"+strconv.Itoa(j+1)
	var shared []cell
	if item.Is(yamljson.Map) {
		if !slices.ContainsFunc(item.Fields, func(f yamljson.Field) bool { return f.Value.Is(yamljson.List) }) {
			g.add(item, nil) // the common case, without a look at its keys
			return
		}
		steps = g.File.object(item).list(stepNames)
		timed := slices.ContainsFunc(item.Fields, func(f yamljson.Field) bool { return g.Heading(f.Key).Role == columns.Duration })
		if steps == nil && !timed {
			steps = onlyRecords(item)
		}
		if steps == nil {
			g.add(item, nil)
			return
		}
		for _, c := range cellsOf(item, steps) {
			switch {
			case slices.Contains([]string{"id", "job", "jobid", "name", "jobname"}, source.Key(c.heading)), g.Told(c.heading) == columns.Job, c.heading == g.jobKey:
				name = c.text
			case slices.ContainsFunc(steps.Items, func(step *yamljson.Node) bool { return step.Get(c.heading) != nil }):
				shared = append(shared, cell{"job " + c.heading, c.text}) // or the step's value would replace it
			default:
				shared = append(shared, c)
			}
		}
	}
	if g.jobs[name] {
		g.Failf(item.Line, "there is already a job %s", source.Quote(name))
	}
	g.jobs[name] = true
	if len(steps.Items) == 0 {
		g.Failf(item.Line, "job %s has no operations", source.Quote(name))
	}
	for k, step := range steps.Items {
		g.add(step, append(slices.Clip(shared), cell{"job", name}, cell{"sequence", strconv.Itoa(k)}))
		if g.Failed() {
			return
		}
	}
}

// add adds a row for an operation, or one for each of its alternatives.
func (g *grid) add(op *yamljson.Node, shared []cell) {
	if g.Failed() {
		return
	}
	alternatives := op
	if op.Is(yamljson.Map) {
		alternatives = nil
		for _, f := range op.Fields {
			if (f.Value.Is(yamljson.Map) || holdsRecords(f.Value)) && slices.Contains(strings.Fields(alternativeNames), source.Key(f.Key)) {
				alternatives = f.Value
			}
		}
		shared = append(slices.Clip(shared), cellsOf(op, alternatives)...)
	}
	if alternatives.Is(yamljson.Map) { // from machines to durations
		expanded := &yamljson.Node{Kind: yamljson.List}
		for _, f := range alternatives.Fields {
			expanded.Items = append(expanded.Items, &yamljson.Node{Kind: yamljson.Map, Line: f.Line, Fields: []yamljson.Field{
				{Key: "machine", Value: &yamljson.Node{Kind: yamljson.Scalar, Text: f.Key}}, {Key: "duration", Value: f.Value},
			}})
		}
		alternatives = expanded
	}
	switch {
	case alternatives == nil:
		g.addRow(op.Line, shared)
	case holdsRecords(alternatives):
		for _, alternative := range alternatives.Items {
			g.add(alternative, shared)
		}
	default:
		g.Failf(op.Line, `expected an operation such as {"machine": 0, "duration": 3}`)
	}
}

// cellsOf spells out the fields of a record but one, as a person would type them in a table.
func cellsOf(record, but *yamljson.Node) []cell {
	cells := make([]cell, 0, len(record.Fields))
	for _, f := range record.Fields {
		if f.Value != but {
			cells = append(cells, cell{f.Key, cellText(f.Value)})
		}
	}
	return cells
}

func cellText(n *yamljson.Node) string {
	var parts []string
	for _, item := range n.Items {
		parts = append(parts, cellText(item))
	}
	for _, f := range n.Fields {
		parts = append(parts, f.Key+": "+cellText(f.Value))
	}
	switch {
	case n.Is(yamljson.Scalar):
		return source.Name(n.Text)
	case !matters(n) && len(n.Items) == 0:
		return ""
	case n.Is(yamljson.List):
		return "[" + strings.Join(parts, ", ") + "]"
	}
	return strings.Join(parts, ", ")
}

// link moves a list of {"before": a, "after": b}, or of pairs, into a column.
func (g *grid) link(list *yamljson.Node) {
	before, lines := map[string][]string{}, map[string]int{}
	for _, item := range list.Items {
		pair := item.Items
		if item.Is(yamljson.Map) {
			pair = []*yamljson.Node{cmp.Or(item.Get("before"), item.Get("from")), cmp.Or(item.Get("after"), item.Get("to"))}
			for _, f := range item.Fields {
				plain := !matters(f.Value) || f.Key == "job" || strings.EqualFold(f.Value.Text, "FS") || columns.Of(f.Key).Role == columns.Ignore
				if f.Value != pair[0] && f.Value != pair[1] && !plain && !g.Ignores(f.Key) {
					g.Fail(ask(f))
					return
				}
			}
		}
		if len(pair) != 2 || !pair[0].Is(yamljson.Scalar) || !pair[1].Is(yamljson.Scalar) {
			g.Failf(item.Line, `expected a precedence such as {"before": 0, "after": 1}`)
			return
		}
		before[pair[1].Text], lines[pair[1].Text] = append(before[pair[1].Text], pair[0].Text), item.Line
	}
	for i := range g.rows {
		r := &g.rows[i]
		name := cmp.Or(g.get(*r, "operation"), g.get(*r, "id"), g.get(*r, "activity"), g.get(*r, "task"), g.get(*r, "name"))
		own := append([]string{strings.Trim(g.get(*r, "predecessors"), "[]")}, before[name]...)
		g.set(r, cell{"predecessors", "[" + strings.Join(own, ", ") + "]"})
		delete(before, name)
	}
	if len(before) > 0 {
		name := slices.Min(slices.Collect(maps.Keys(before)))
		g.Failf(lines[name], "a precedence names the unknown operation %s", source.Quote(name))
	}
}
