package records

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/columns"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/draft"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/table"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/yamljson"
)

const (
	stepNames        = "operations ops steps tasks routing route"
	alternativeNames = "alternatives options machines eligiblemachines processingtimes durations"
)

// holdsRecords reports whether a list has maps in it, at any depth.
func holdsRecords(n *yamljson.Node) bool {
	return n != nil && slices.ContainsFunc(n.Items, func(item *yamljson.Node) bool { return item.Is(yamljson.Map) || holdsRecords(item) })
}

func (o *object) usualRecords() *yamljson.Node {
	for name := range strings.FieldsSeq("data operations activities tasks jobs") {
		if list := o.list(name); holdsRecords(list) {
			return list
		}
	}
	return nil
}

// onlyRecords returns a map's one list of records whose key has no other meaning, or nil.
func onlyRecords(n *yamljson.Node) *yamljson.Node {
	lists := slices.DeleteFunc(slices.Clone(n.Fields), func(f yamljson.Field) bool {
		key := source.Key(f.Key)
		return !holdsRecords(f.Value) || columns.Of(f.Key).Role > columns.Activity || columns.Unsupported(key) != "" ||
			slices.Contains(strings.Fields(alternativeNames+" instances workcenters"), key)
	})
	if len(lists) != 1 {
		return nil
	}
	return lists[0].Value
}

// records reads operations that are maps, in one list or nested in their jobs.
// They are the rows of a table, with their keys for headings.
func (o *object) records(list *yamljson.Node) ([]draft.Instance, error) {
	if list == nil {
		return nil, ErrUnknown
	}
	g := o.newGrid()
	at := slices.IndexFunc(o.Fields, func(f yamljson.Field) bool { return f.Value == list })
	g.jobKey = strings.TrimSuffix(o.Fields[at].Key, "s")
	for j, item := range list.Items {
		g.addTop(item, j)
	}
	precedences := o.take("precedences")
	linked := precedences != nil
	if linked {
		g.link(precedences)
	}
	if o.Failed() {
		return nil, o.Err
	}
	// Records with no time at all are no operations, unless the user is about to say where it is.
	known := slices.ContainsFunc(g.headings, func(text string) bool {
		r := o.Heading(text).Role
		return r != columns.Unknown && r != columns.Ignore && r != columns.Activity && r != columns.Instance && r != columns.ID
	})
	if !known || slices.ContainsFunc(g.headings, func(text string) bool { return strings.HasSuffix(source.Key(text), "matrix") }) {
		return nil, ErrUnknown
	}
	o.used[list] = true
	resources := o.resources()
	if o.Failed() {
		return nil, o.Err
	}
	all, err := table.Read(append([]*table.Sheet{g.sheet(list.Line)}, resources...), o.Options)
	if err != nil || len(all) != 1 || all[0].Err != nil {
		return all, err
	}
	d := all[0].Draft
	machines := o.count(machineCounts, "machines")
	o.Err = nil // a value that is no number says nothing here
	if machines > 1 && d.Resources != nil && d.Resources[0].Name == table.OnlyMachine {
		d.Resources[0].Capacity = machines
	}
	if linked && len(d.Jobs) == 0 && !slices.ContainsFunc(g.rows, func(r table.Row) bool { return !isWhole(g.get(r, "operation")) }) {
		d.Finish()
		d.NameChains()
	} else if len(d.Jobs) > 0 && !linked {
		o.checkCount(jobCounts, "jobs", len(d.Jobs))
	}
	return all, o.Err
}

func isWhole(text string) bool {
	_, err := strconv.Atoi(text)
	return err == nil
}

// resources makes lists of {"crew": 3} and of [{"name": "crew", "capacity": 3}].
func (o *object) resources() (sheets []*table.Sheet) {
	for _, names := range []string{capacityNames, "machines machinecounts workcenters"} {
		list := cmp.Or(o.find(yamljson.Map, names), o.list(names))
		if list == nil || list.Is(yamljson.List) && !holdsRecords(list) {
			continue
		}
		o.used[list] = true
		g := o.newGrid()
		for _, item := range list.Items {
			g.addRow(item.Line, cellsOf(item, nil))
		}
		for _, f := range list.Fields {
			cells := cellsOf(f.Value, nil)
			if !f.Value.Is(yamljson.Map) {
				cells = []cell{{"capacity", cellText(f.Value)}}
			}
			g.addRow(f.Line, append([]cell{{"resource", f.Key}}, cells...))
		}
		sheet := g.sheet(list.Line)
		sheet.Numbered = names != capacityNames
		sheets = append(sheets, sheet)
	}
	return sheets
}
