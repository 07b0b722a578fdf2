// Package fields reads problems from the named values of JSON, MiniZinc data and
// Python. None has a standard, so values are found by their usual names, and a
// value that is not known to be harmless is never passed over.
package fields

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/internal/draft"
	"github.com/pbsviz/pbsviz/puzzles/internal/dzn"
	"github.com/pbsviz/pbsviz/puzzles/internal/role"
	"github.com/pbsviz/pbsviz/puzzles/internal/source"
	"github.com/pbsviz/pbsviz/puzzles/internal/table"
	"github.com/pbsviz/pbsviz/puzzles/internal/tree"
)

// The layouts, for [draft.Draft.Layout].
const (
	JSON     = "JSON"
	MiniZinc = "MiniZinc"
	Python   = "Python"
)

// A File is a tree of values, with what else is known of it. Only MiniZinc has references and index sets.
type File struct {
	dzn.Data
	table.Options
	Layout string
}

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

// Read returns the instance that the file describes, or those in a list or map of them.
func Read(data dzn.Data, layout string, o table.Options) ([]draft.Instance, error) {
	return (&File{data, o, layout}).read(data.Root)
}

func (file *File) read(root *tree.Node) ([]draft.Instance, error) {
	if all, err := file.readOne(root); !errors.Is(err, ErrUnknown) {
		return all, err
	}
	if inner := cmp.Or(root.Get("instances"), root.Get("instance")); inner.Is(tree.List) || inner.Is(tree.Map) {
		all, err := file.read(inner)
		outer := file.object(root)
		outer.used[inner] = true
		return all, cmp.Or(err, outer.checkRest())
	}
	members := root.Fields
	for _, item := range root.Items {
		members = append(members, tree.Field{Line: item.Line, Value: item})
	}
	if len(members) > source.MaxInstances {
		return nil, source.TooMany(0, "instances", source.MaxInstances)
	}
	var all []draft.Instance
	outer := file.object(root)
	for _, f := range members {
		if !f.Value.Is(tree.Map) {
			continue
		}
		instances, err := file.readOne(f.Value)
		if errors.Is(err, ErrUnknown) {
			continue
		} else if err != nil {
			instances = []draft.Instance{{Name: nameOf(f.Value), Err: err}}
		}
		if len(instances) == 1 {
			instances[0].Name = cmp.Or(f.Key, instances[0].Name)
		}
		all = append(all, instances...)
		outer.used[f.Value] = true
	}
	if len(all) == 0 {
		return nil, ErrUnknown
	}
	// What stands beside the instances must not be about them.
	return all, outer.checkRest()
}

func nameOf(n *tree.Node) string {
	name := cmp.Or(n.Get("name"), n.Get("instance")).Name(&source.Fault{}, "") // a name of another shape is none
	return name[:min(len(name), source.MaxName)]
}

func (file *File) readOne(n *tree.Node) ([]draft.Instance, error) {
	if n.Is(tree.List) {
		n = &tree.Node{Kind: tree.Map, Line: n.Line, Fields: []tree.Field{{Key: "jobs", Line: n.Line, Value: n}}}
	}
	o := file.object(n)
	all, err := o.records()
	if errors.Is(err, ErrUnknown) {
		all, err = o.arrays()
	}
	if errors.Is(err, ErrUnknown) && file.Layout != MiniZinc {
		return nil, err
	}
	// Data out of scope explain a failure better than their effects do.
	if err := cmp.Or(o.checkScope(), err); err != nil {
		return nil, err
	}
	for i := range all {
		in := &all[i]
		in.Name, in.Err = cmp.Or(in.Name, nameOf(n)), cmp.Or(in.Err, o.checkRest())
		if in.Err == nil && o.timesAlone {
			in.Err = in.Draft.FlowOrOpen()
		}
	}
	return all, nil
}

// arrays tries the shapes that are made of arrays. Each reader returns nil for another shape, or on a fault.
func (o *object) arrays() ([]draft.Instance, error) {
	for _, read := range []func() *draft.Draft{o.project, o.optionRanges, o.matrices, o.pairRows, o.stages} {
		d := read()
		if d != nil || o.Failed() {
			return []draft.Instance{{Draft: d}}, o.Err
		}
	}
	return nil, ErrUnknown
}

// An object is a map that remembers which of its values have been read.
type object struct {
	*tree.Node
	*File
	source.Fault
	byKey      map[string][]*tree.Node
	used       map[*tree.Node]bool
	timesAlone bool
}

// keysOf has the name under which a key is looked up once the user has given it a role.
var keysOf = map[role.Role]string{
	role.Job: "jobs", role.Activity: "activities", role.Machine: "machinesmatrix", role.Duration: "durationmatrix",
	role.Release: "releasedatesmatrix", role.Due: "duedatesmatrix", role.Deadline: "deadlinesmatrix", role.Weight: "weights",
	role.Capacity: "capacities", role.Demand: "demands", role.Predecessors: "predecessors", role.Successors: "successors",
}

func (file *File) object(n *tree.Node) *object {
	o := &object{File: file, byKey: map[string][]*tree.Node{}, used: map[*tree.Node]bool{}}
	o.Node = &tree.Node{Kind: n.Kind, Line: n.Line, Fields: slices.Clip(n.Fields)}
	// Older job_shop_lib files keep dates in the metadata.
	if metadata := n.Get("metadata"); metadata.Is(tree.Map) {
		for _, f := range metadata.Fields {
			if role.Constrains(f.Key) || role.Unsupported(f.Key) != "" {
				o.Fields = append(o.Fields, f)
			}
		}
	}
	for _, f := range o.Fields {
		key := source.Key(f.Key)
		if r := file.Told(f.Key); r != role.Unknown {
			key = keysOf[r]
			o.used[f.Value] = r == role.Ignore
		}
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
func (o *object) count(names, what string) int {
	value := o.find(tree.Scalar, names)
	if value == nil {
		return 0
	}
	o.used[value] = true
	return value.Int(o, "the number of "+what)
}

// checkCount compares a declared size with the data.
func (o *object) checkCount(names, what string, got int) {
	want := o.count(names, what)
	if want > 0 && want != got {
		o.Failf(o.find(tree.Scalar, names).Line, "the number of %s is given as %d, but the data have %d", what, want, got)
	}
}

// rowsOf returns a matrix's rows. A flat array is cut into so many of them.
func (o *object) rowsOf(n *tree.Node, count int, what string) []*tree.Node {
	if len(n.Items) == 0 || n.Items[0].Is(tree.List) {
		return n.Items
	}
	if count == 0 || len(n.Items)%count != 0 {
		o.Failf(n.Line, "%s are a flat list of %d, which the declared sizes do not divide into rows", what, len(n.Items))
		return nil
	}
	return n.Rows(len(n.Items) / count)
}
