// Package fields reads problems from the named values of JSON and MiniZinc data.
// Neither has a standard, so values are found by their usual names, and a value
// that might be a constraint is never passed over.
package fields

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/internal/draft"
	"github.com/pbsviz/pbsviz/puzzles/internal/source"
	"github.com/pbsviz/pbsviz/puzzles/internal/tree"
)

// The layouts, for [draft.Draft.Layout].
const (
	JSON     = "JSON"
	MiniZinc = "MiniZinc"
)

// The usual names, as [source.Key] spells them.
const (
	durationNames = "durationmatrix durationsmatrix jobtaskduration jtduration durations duration processingtimes " +
		"processingtime proctimes proctime times dur pt d p"
	machineNames = "machinesmatrix machinematrix jobtaskmachine jtmachine machineorder machinesorder machinesequence " +
		"machinesequences machineorders routes routing machines machine mach mc m"
	jobCounts     = "njobs numjobs nojobs nbjobs numberofjobs jobcount jobs job n"
	machineCounts = "nmachines nummachines nomach nmach nomachines nbmachines numberofmachines machinecount machines m"
	capacityNames = "rc capacities capacity resourcecapacities rcap resourcecapacity resources l"
)

// ErrUnknown means that a value has none of the known shapes.
var ErrUnknown = errors.New("found no jobs, no operations, and no durations with machines or capacities")

// Read returns the instance that a tree describes, or those in a list or map of them.
func Read(root *tree.Node, layout string) ([]draft.Instance, error) {
	if all, err := readOne(root, layout); !errors.Is(err, ErrUnknown) {
		return all, err
	}
	if inner := cmp.Or(root.Get("instances"), root.Get("instance")); inner.Is(tree.List) || inner.Is(tree.Map) {
		return Read(inner, layout)
	}
	members := root.Fields
	for _, item := range root.Items {
		members = append(members, tree.Field{Line: item.Line, Value: item})
	}
	if len(members) > source.MaxInstances {
		return nil, source.TooMany(0, "instances", source.MaxInstances)
	}
	var all []draft.Instance
	for _, f := range members {
		if !f.Value.Is(tree.Map) {
			continue
		}
		instances, err := readOne(f.Value, layout)
		if errors.Is(err, ErrUnknown) {
			continue
		} else if err != nil {
			instances = []draft.Instance{{Name: nameOf(f.Value), Err: err}}
		}
		if len(instances) == 1 {
			instances[0].Name = cmp.Or(f.Key, instances[0].Name)
		}
		all = append(all, instances...)
	}
	if len(all) == 0 {
		return nil, ErrUnknown
	}
	// What stands beside the instances must not be about them.
	outer := object{Node: &tree.Node{Fields: slices.DeleteFunc(slices.Clone(root.Fields), func(f tree.Field) bool {
		return len(all) > 1 && f.Value.Is(tree.Map)
	})}}
	return all, outer.checkRest(&draft.Draft{})
}

func nameOf(n *tree.Node) string {
	name, _ := cmp.Or(n.Get("name"), n.Get("instance")).Name("") // a name of another shape is none
	return name[:min(len(name), source.MaxName)]
}

func readOne(n *tree.Node, layout string) ([]draft.Instance, error) {
	if n.Is(tree.List) {
		n = &tree.Node{Kind: tree.Map, Line: n.Line, Fields: []tree.Field{{Key: "jobs", Line: n.Line, Value: n}}}
	}
	o := newObject(n, layout)
	var all []draft.Instance
	err := ErrUnknown
	for _, read := range []func() ([]draft.Instance, error){o.records, one(o.project), one(o.optionRanges), one(o.matrices), one(o.pairRows)} {
		all, err = read()
		if !errors.Is(err, ErrUnknown) {
			break
		}
	}
	if errors.Is(err, ErrUnknown) && o.list(durationNames) == nil && layout != MiniZinc {
		return nil, err
	}
	// Data out of scope explain a failure better than their effects do.
	if refusal := o.checkScope(); refusal != nil {
		return nil, refusal
	}
	if errors.Is(err, ErrUnknown) && o.list(durationNames) != nil {
		err = source.Errorf(o.list(durationNames).Line, "there are durations but no machines and no capacities; "+
			"the file is cut short, or is an open shop or flow shop, which is not supported")
	}
	if err != nil {
		return nil, err
	}
	for i := range all {
		if in := &all[i]; in.Err == nil {
			in.Name, in.Err = cmp.Or(in.Name, nameOf(n)), o.checkRest(in.Draft)
		}
	}
	return all, nil
}

func one(read func() (*draft.Draft, error)) func() ([]draft.Instance, error) {
	return func() ([]draft.Instance, error) {
		d, err := read()
		return []draft.Instance{{Draft: d}}, err
	}
}

// An object is a map that remembers which of its values have been read.
type object struct {
	*tree.Node
	layout string
	byKey  map[string][]*tree.Node
	used   map[*tree.Node]bool
}

func newObject(n *tree.Node, layout string) *object {
	// Older job_shop_lib files keep dates in the metadata.
	if metadata := n.Get("metadata"); metadata.Is(tree.Map) {
		merged := *n
		merged.Fields = slices.Concat(n.Fields, metadata.Fields)
		n = &merged
	}
	o := &object{n, layout, map[string][]*tree.Node{}, map[*tree.Node]bool{n.Get("metadata"): true}}
	for _, f := range n.Fields {
		key := source.Key(f.Key)
		o.byKey[key] = append(o.byKey[key], f.Value)
	}
	return o
}

// find returns the first value of a kind that has one of the names, or nil.
func (o *object) find(kind tree.Kind, names string) *tree.Node {
	for name := range strings.FieldsSeq(names) {
		for _, value := range o.byKey[name] {
			if value.Is(kind) {
				return value
			}
		}
	}
	return nil
}

func (o *object) list(names string) *tree.Node { return o.find(tree.List, names) }

// take is [object.list] for a value that is then accounted for.
func (o *object) take(names string) *tree.Node {
	value := o.list(names)
	o.used[value] = true
	return value
}

// count returns a declared size, or 0.
func (o *object) count(names, what string) (int, error) {
	if value := o.find(tree.Scalar, names); value != nil {
		return value.Int("the number of " + what)
	}
	return 0, nil
}

// checkCount compares a declared size with the data.
func (o *object) checkCount(names, what string, got int) error {
	want, err := o.count(names, what)
	if err == nil && want > 0 && want != got {
		return source.Errorf(o.find(tree.Scalar, names).Line, "the number of %s is given as %d, but the data have %d", what, want, got)
	}
	return err
}

// matters reports whether a value holds anything but zeros and blanks.
func matters(n *tree.Node) bool {
	if n.Is(tree.Scalar) {
		number, ok := source.Number(n.Text)
		return number != 0 || !ok && n.Text != "false" && n.Text != ""
	}
	return slices.ContainsFunc(n.Items, matters) || slices.ContainsFunc(n.Fields, func(f tree.Field) bool { return matters(f.Value) })
}

func (o *object) checkScope() error {
	for _, f := range o.Fields {
		if kind := source.OutOfScope(f.Key); kind != "" && matters(f.Value) {
			return source.Unsupported(f.Line, kind+" ("+source.Quote(f.Key)+")")
		}
	}
	return nil
}

// checkRest accounts for the values that no reader took. In MiniZinc data every
// array is part of the model, while JSON often carries results and references.
func (o *object) checkRest(d *draft.Draft) error {
	if err := o.checkScope(); err != nil {
		return err
	}
	for _, f := range o.Fields {
		if o.used[f.Value] || !matters(f.Value) {
			continue
		}
		data := !f.Value.Is(tree.Scalar) && !isIndex(f)
		if source.Constrains(f.Key) && (data || isNumber(f.Value)) || data && o.layout == MiniZinc {
			return source.Errorf(f.Line, "%s is not understood, and leaving it out might solve another problem", source.Quote(f.Key))
		}
		if data {
			d.Warn(f.Line, "%s is not used", source.Quote(f.Key))
		}
	}
	return nil
}

func isNumber(n *tree.Node) bool {
	if !n.Is(tree.Scalar) {
		return false
	}
	_, ok := source.Number(n.Text)
	return ok
}

// isIndex recognises a list that only names or numbers the jobs, machines or tasks.
func isIndex(f tree.Field) bool {
	known := strings.Fields("job jobs task tasks machine machines resource resources jobnames machinenames")
	return slices.Contains(known, source.Key(f.Key)) && f.Value.Is(tree.List) &&
		!slices.ContainsFunc(f.Value.Items, func(n *tree.Node) bool { return !n.Is(tree.Scalar) })
}

// rowsOf returns a matrix's rows. A flat array is cut into so many of them.
func rowsOf(n *tree.Node, count int, what string) ([]*tree.Node, error) {
	if len(n.Items) == 0 || n.Items[0].Is(tree.List) {
		return n.Items, nil
	}
	if count == 0 || len(n.Items)%count != 0 {
		return nil, source.Errorf(n.Line, "%s are a flat list of %d, which the declared sizes do not divide into rows", what, len(n.Items))
	}
	var rows []*tree.Node
	for items := range slices.Chunk(n.Items, len(n.Items)/count) {
		rows = append(rows, &tree.Node{Kind: tree.List, Line: items[0].Line, Items: items})
	}
	return rows, nil
}
