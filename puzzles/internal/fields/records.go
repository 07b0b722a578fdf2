package fields

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/internal/draft"
	"github.com/pbsviz/pbsviz/puzzles/internal/source"
	"github.com/pbsviz/pbsviz/puzzles/internal/table"
	"github.com/pbsviz/pbsviz/puzzles/internal/tree"
)

const stepNames = "operations ops steps tasks routing route"

// holdsRecords reports whether a list has maps in it, at any depth.
func holdsRecords(n *tree.Node) bool {
	return n != nil && slices.ContainsFunc(n.Items, func(item *tree.Node) bool { return item.Is(tree.Map) || holdsRecords(item) })
}

// records reads operations that are maps, in one list or nested in their jobs.
// They are the rows of a table, with their keys for headings.
func (o *object) records() ([]draft.Instance, error) {
	var list *tree.Node
	for name := range strings.FieldsSeq("data operations activities tasks jobs") {
		if list == nil && holdsRecords(o.list(name)) {
			list = o.list(name)
		}
	}
	if list == nil {
		return nil, ErrUnknown
	}
	g := grid{columns: map[string]int{}}
	for j, item := range list.Items {
		if err := g.addTop(item, j); err != nil {
			return nil, err
		}
	}
	sheet := table.Sheet{Layout: o.layout + " list", Numbered: true}
	linked, errLinks := g.link(o.take("precedences"))
	capacities, errCapacities := o.capacities()
	if err := cmp.Or(errLinks, errCapacities); err != nil {
		return nil, err
	}
	sheet.Rows, sheet.Capacities = append([]table.Row{{Line: list.Line, Cells: g.headings}}, g.rows...), capacities
	if !table.IsHeader(sheet.Rows[0]) {
		return nil, ErrUnknown
	}
	o.used[list] = true
	all, err := sheet.Read()
	if err != nil || len(all) != 1 || all[0].Err != nil {
		return all, err
	}
	d := all[0].Draft
	if linked && len(d.Jobs) == 0 && !slices.ContainsFunc(g.rows, func(r table.Row) bool { return !isWhole(g.get(r, "operation")) }) {
		d.Finish()
		d.NameChains()
	} else if len(d.Jobs) > 0 && !linked {
		err = o.checkCount(jobCounts, "jobs", len(d.Jobs))
	}
	return all, err
}

func isWhole(text string) bool {
	_, err := strconv.Atoi(text)
	return err == nil
}

// capacities reads {"crew": 3} or [{"name": "crew", "capacity": 3}].
func (o *object) capacities() ([]table.Capacity, error) {
	var entries []tree.Field
	if named := o.find(tree.Map, capacityNames); named != nil {
		o.used[named], entries = true, named.Fields
	}
	for _, names := range []string{capacityNames, "machines"} {
		if !holdsRecords(o.list(names)) {
			continue
		}
		for _, item := range o.take(names).Items {
			name, err := cmp.Or(item.Get("id"), item.Get("name")).Name("the name of a resource")
			if err = cmp.Or(err, newObject(item, o.layout).checkScope()); err != nil {
				return nil, err
			}
			if renewable := item.Get("renewable"); renewable != nil && renewable.Text == "false" {
				return nil, source.Unsupported(item.Line, "non-renewable resources")
			}
			if isWhole(name) && names == "machines" {
				name = "M" + name
			}
			if size := item.Get("capacity"); size != nil {
				entries = append(entries, tree.Field{Key: name, Line: item.Line, Value: size})
			}
		}
	}
	var all []table.Capacity
	for _, f := range entries {
		size, err := f.Value.Int("the capacity of " + source.Quote(f.Key))
		if err != nil {
			return nil, err
		}
		all = append(all, table.Capacity{Name: f.Key, Amount: size, Line: f.Line})
	}
	return all, nil
}

// A grid collects records as rows.
type grid struct {
	headings []string
	columns  map[string]int
	rows     []table.Row
	cells    int
}

type cell struct{ heading, text string }

func (g *grid) get(r table.Row, heading string) string {
	if i, ok := g.columns[heading]; ok && i < len(r.Cells) {
		return r.Cells[i]
	}
	return ""
}

func (g *grid) set(r *table.Row, c cell) error {
	i, ok := g.columns[c.heading]
	if !ok {
		i = len(g.headings)
		g.columns[c.heading], g.headings = i, append(g.headings, c.heading)
	}
	if grow := i + 1 - len(r.Cells); grow > 0 {
		if g.cells += grow; g.cells > source.MaxValues {
			return source.TooMany(r.Line, "values", source.MaxValues)
		}
		r.Cells = append(r.Cells, make([]string, grow)...)
	}
	r.Cells[i] = c.text
	return nil
}

// addTop adds an entry of the outer list: an operation, or the j-th job.
func (g *grid) addTop(item *tree.Node, j int) error {
	steps, name := item, "J"+strconv.Itoa(j+1)
	var shared []cell
	if item.Is(tree.Map) {
		if steps = newObject(item, "").list(stepNames); steps == nil {
			return g.add(item, nil)
		}
		for _, c := range cellsOf(item, steps) {
			if slices.Contains([]string{"id", "job", "jobid", "name", "jobname"}, source.Key(c.heading)) {
				name = c.text
			} else {
				shared = append(shared, c)
			}
		}
	}
	if len(steps.Items) == 0 {
		return source.Errorf(item.Line, "job %s has no operations", source.Quote(name))
	}
	for k, step := range steps.Items {
		if err := g.add(step, append(slices.Clip(shared), cell{"job", name}, cell{"sequence", strconv.Itoa(k)})); err != nil {
			return err
		}
	}
	return nil
}

// add adds a row for an operation, or one for each of its alternatives.
func (g *grid) add(op *tree.Node, shared []cell) error {
	alternatives := op
	if op.Is(tree.Map) {
		alternatives = nil
		for _, f := range op.Fields {
			if slices.Contains([]string{"alternatives", "options", "machines", "eligiblemachines"}, source.Key(f.Key)) && holdsRecords(f.Value) {
				alternatives = f.Value
			}
		}
		shared = append(slices.Clip(shared), cellsOf(op, alternatives)...)
	}
	if alternatives == nil {
		r := table.Row{Line: op.Line}
		for _, c := range shared {
			if err := g.set(&r, c); err != nil {
				return err
			}
		}
		g.rows = append(g.rows, r)
		return nil
	}
	if !holdsRecords(alternatives) {
		return source.Errorf(op.Line, `expected an operation such as {"machine": 0, "duration": 3}`)
	}
	for _, alternative := range alternatives.Items {
		if err := g.add(alternative, shared); err != nil {
			return err
		}
	}
	return nil
}

// cellsOf spells out the fields of a record but one, as a person would type them in a table.
func cellsOf(record, but *tree.Node) []cell {
	var cells []cell
	for _, f := range record.Fields {
		if f.Value != but {
			cells = append(cells, cell{f.Key, spell(f.Value)})
		}
	}
	return cells
}

func spell(n *tree.Node) string {
	var parts []string
	for _, item := range n.Items {
		parts = append(parts, spell(item))
	}
	for _, f := range n.Fields {
		parts = append(parts, f.Key+": "+spell(f.Value))
	}
	switch {
	case n.Is(tree.Scalar):
		return source.Name(n.Text)
	case !matters(n) && len(n.Items) == 0:
		return ""
	case n.Is(tree.List):
		return "[" + strings.Join(parts, ", ") + "]"
	}
	return strings.Join(parts, ", ")
}

// link moves a list of {"before": a, "after": b}, or of pairs, into a column.
func (g *grid) link(list *tree.Node) (linked bool, err error) {
	if list == nil {
		return false, nil
	}
	before, lines := map[string][]string{}, map[string]int{}
	for _, item := range list.Items {
		pair := item.Items
		if item.Is(tree.Map) {
			pair = []*tree.Node{cmp.Or(item.Get("before"), item.Get("from")), cmp.Or(item.Get("after"), item.Get("to"))}
			if err := newObject(item, "").checkScope(); err != nil {
				return false, err
			}
		}
		if len(pair) != 2 || !pair[0].Is(tree.Scalar) || !pair[1].Is(tree.Scalar) {
			return false, source.Errorf(item.Line, `expected a precedence such as {"before": 0, "after": 1}`)
		}
		before[pair[1].Text], lines[pair[1].Text] = append(before[pair[1].Text], pair[0].Text), item.Line
	}
	for i := range g.rows {
		r := &g.rows[i]
		name := cmp.Or(g.get(*r, "operation"), g.get(*r, "id"), g.get(*r, "activity"), g.get(*r, "task"), g.get(*r, "name"))
		own := append([]string{strings.Trim(g.get(*r, "predecessors"), "[]")}, before[name]...)
		if err := g.set(r, cell{"predecessors", "[" + strings.Join(own, ", ") + "]"}); err != nil {
			return false, err
		}
		delete(before, name)
	}
	if len(before) > 0 {
		name := slices.Min(slices.Collect(maps.Keys(before)))
		return false, source.Errorf(lines[name], "a precedence names the unknown operation %s", source.Quote(name))
	}
	return true, nil
}
