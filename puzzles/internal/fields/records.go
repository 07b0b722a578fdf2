package fields

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/internal/draft"
	"github.com/pbsviz/pbsviz/puzzles/internal/source"
	"github.com/pbsviz/pbsviz/puzzles/internal/table"
	"github.com/pbsviz/pbsviz/puzzles/internal/tree"
)

const (
	stepNames        = "operations ops steps tasks routing route"
	alternativeNames = "alternatives options machines eligiblemachines processingtimes durations"
)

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
	g := grid{columns: map[string]int{}, jobs: map[string]bool{}}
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
			err = cmp.Or(err, newObject(item, o.layout).checkScope())
			if err != nil {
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
