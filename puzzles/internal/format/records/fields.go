// Package records reads problems from the named values of JSON, MiniZinc data and
// Python. None has a standard, so values are found by their usual names, and a
// value that is not known to be harmless is never passed over.
package records

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/columns"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/draft"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/dzn"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/table"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/yamljson"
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
var ErrUnknown = errors.New("found no jobs, no operations, and no durations with machines or capacities; " +
	"if the keys have other names, say what they hold, as in --column 'KEY=duration'")

// Read returns the instance that the file describes, or those in a list or map of them.
func Read(data dzn.Data, layout string, o table.Options) ([]draft.Instance, error) {
	return (&File{data, o, layout}).read(data.Root)
}

func (file *File) read(root *yamljson.Node) ([]draft.Instance, error) {
	if all, err := file.readOne(root); !errors.Is(err, ErrUnknown) {
		return all, err
	}
	if inner := cmp.Or(root.Get("instances"), root.Get("instance")); inner.Is(yamljson.List) || inner.Is(yamljson.Map) {
		all, err := file.read(inner)
		outer := file.object(root)
		outer.used[inner] = true
		return all, cmp.Or(err, outer.checkRest())
	}
	members := root.Fields
	for _, item := range root.Items {
		members = append(members, yamljson.Field{Line: item.Line, Value: item})
	}
	if len(members) > source.MaxInstances {
		return nil, source.TooMany(0, "instances", source.MaxInstances)
	}
	var all []draft.Instance
	outer := file.object(root)
	for _, f := range members {
		if !f.Value.Is(yamljson.Map) {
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

func nameOf(n *yamljson.Node) string {
	name := cmp.Or(n.Get("name"), n.Get("instance")).Name(&source.Fault{}, "") // a name of another shape is none
	return name[:min(len(name), source.MaxName)]
}

func (file *File) readOne(n *yamljson.Node) ([]draft.Instance, error) {
	if n.Is(yamljson.List) {
		n = &yamljson.Node{Kind: yamljson.Map, Line: n.Line, Fields: []yamljson.Field{{Key: "jobs", Line: n.Line, Value: n}}}
	}
	o := file.object(n)
	all, err := o.records(o.usualRecords())
	if errors.Is(err, ErrUnknown) {
		all, err = o.arrays()
	}
	if errors.Is(err, ErrUnknown) {
		all, err = o.records(onlyRecords(n))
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
	*yamljson.Node
	*File
	source.Fault
	byKey      map[string][]*yamljson.Node
	used       map[*yamljson.Node]bool
	timesAlone bool
}

// keysOf has the name under which a key is looked up once the user has given it a role.
var keysOf = map[columns.Role]string{
	columns.Job: "jobs", columns.Activity: "activities", columns.Machine: "machinesmatrix", columns.Duration: "durationmatrix",
	columns.Release: "releasedatesmatrix", columns.Due: "duedatesmatrix", columns.Deadline: "deadlinesmatrix", columns.Weight: "weights",
	columns.Capacity: "capacities", columns.Demand: "demands", columns.Predecessors: "predecessors", columns.Successors: "successors",
}

func (file *File) object(n *yamljson.Node) *object {
	o := &object{File: file, byKey: map[string][]*yamljson.Node{}, used: map[*yamljson.Node]bool{}}
	o.Node = &yamljson.Node{Kind: n.Kind, Line: n.Line, Fields: slices.Clip(n.Fields)}
	// Older job_shop_lib files keep dates in the metadata.
	if metadata := n.Get("metadata"); metadata.Is(yamljson.Map) {
		for _, f := range metadata.Fields {
			if columns.Constrains(f.Key) || columns.Unsupported(f.Key) != "" {
				o.Fields = append(o.Fields, f)
			}
		}
	}
	for _, f := range o.Fields {
		key := source.Key(f.Key)
		if r := file.Told(f.Key); r != columns.Unknown {
			key = keysOf[r]
			o.used[f.Value] = r == columns.Ignore
		}
		o.byKey[key] = append(o.byKey[key], f.Value)
	}
	return o
}

// find returns the first value of a kind that has one of the names, or nil.
func (o *object) find(kind yamljson.Kind, names string) *yamljson.Node {
	for name := range strings.FieldsSeq(names) {
		for _, value := range o.byKey[name] {
			if value.Is(kind) {
				return value
			}
		}
	}
	return nil
}

func (o *object) list(names string) *yamljson.Node { return o.find(yamljson.List, names) }

// take is [object.list] for a value that is then accounted for.
func (o *object) take(names string) *yamljson.Node {
	value := o.list(names)
	o.used[value] = true
	return value
}

// count returns a declared size, or 0.
func (o *object) count(names, what string) int {
	value := o.find(yamljson.Scalar, names)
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
		o.Failf(o.find(yamljson.Scalar, names).Line, "the number of %s is given as %d, but the data have %d", what, want, got)
	}
}

// rowsOf returns a matrix's rows. A flat array is cut into so many of them.
func (o *object) rowsOf(n *yamljson.Node, count int, what string) []*yamljson.Node {
	if len(n.Items) == 0 || n.Items[0].Is(yamljson.List) {
		return n.Items
	}
	if count == 0 || len(n.Items)%count != 0 {
		o.Failf(n.Line, "%s are a flat list of %d, which the declared sizes do not divide into rows", what, len(n.Items))
		return nil
	}
	return n.Rows(len(n.Items) / count)
}
