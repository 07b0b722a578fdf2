package records

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/draft"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/yamljson"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// A shop numbers the machines that a file calls by name.
type shop struct {
	draft.Shop
	*source.Fault
	names   []string
	numbers map[string]int
	counted bool // some machine is a number
}

func (o *object) newShop() *shop {
	return &shop{Shop: draft.Shop{Machines: o.count(machineCounts, "machines")}, Fault: &o.Fault, numbers: map[string]int{}}
}

func (s *shop) mode(machine, duration *yamljson.Node) (mode model.Mode) {
	if machine.Is(yamljson.Scalar) && !isNumber(machine) {
		if _, ok := s.numbers[machine.Text]; !ok {
			s.Fail(draft.CheckName(machine.Text, machine.Line, "a machine"))
			s.numbers[machine.Text], s.names = len(s.names), append(s.names, source.Name(machine.Text))
		}
		mode.Machine = s.numbers[machine.Text]
	} else {
		s.counted = true
		mode.Machine = machine.Int(s, "a machine")
	}
	if s.counted && len(s.names) > 0 {
		s.Failf(machine.Line, "some machines are numbers and some are names")
	}
	mode.Duration = duration.Time(s, "a duration")
	return mode
}

// finish adds the dates, checks the declared sizes and names everything.
func (o *object) finish(s *shop, layout string) *draft.Draft {
	if o.Failed() {
		return nil
	}
	o.checkCount(jobCounts, "jobs", len(s.Jobs))
	const what = "a date or weight"
	s.dates(o.take("releasedatesmatrix releasedates releasetimes releases release"), true, func(op *draft.Operation, n *yamljson.Node) { op.Release = n.Time(s, what) })
	s.dates(o.take("duedatesmatrix duedates duetimes due"), false, func(op *draft.Operation, n *yamljson.Node) { op.Due = new(n.Time(s, what)) })
	s.dates(o.take("deadlinesmatrix deadlines deadline"), false, func(op *draft.Operation, n *yamljson.Node) { op.EndBy = new(n.Time(s, what)) })
	s.dates(o.take("weights weight jobweights"), false, func(op *draft.Operation, n *yamljson.Node) { op.Weight = new(n.Int(s, what)) })
	if len(s.names) > 0 {
		s.Machines = 0
	}
	d, err := s.Draft(layout)
	o.Fail(err)
	if o.Failed() {
		return nil
	}
	for i, name := range s.names {
		d.Resources[i].Name = name
	}
	return d
}

// dates reads a date or weight for each job, which goes to its first step or
// its last, or a row of them with one for each operation.
func (s *shop) dates(list *yamljson.Node, first bool, set func(*draft.Operation, *yamljson.Node)) {
	if list == nil || len(list.Items) == 0 {
		return
	}
	if len(list.Items) != len(s.Jobs) {
		s.Failf(list.Line, "there are dates or weights for %s, not for %d", source.Count(len(list.Items), "job"), len(s.Jobs))
		return
	}
	for j, row := range list.Items {
		ops, cells := s.Jobs[j], row.Items
		switch {
		case row.Is(yamljson.List) && len(cells) != len(ops):
			s.Failf(row.Line, "job %d has %s but %s", j+1, source.Count(len(ops), "operation"), source.Count(len(cells), "date"))
			return
		case row.Is(yamljson.List) || len(ops) == 0:
		case first:
			cells = []*yamljson.Node{row}
		default:
			cells, ops = []*yamljson.Node{row}, ops[len(ops)-1:]
		}
		for k, cell := range cells {
			if !cell.Is(yamljson.Null) {
				set(&ops[k], cell)
			}
		}
	}
}

// matrices reads a matrix of durations and one of machines, each with a row a
// job. An entry may be a list of alternatives.
func (o *object) matrices() *draft.Draft {
	durations, machines := o.list(durationNames), o.list(machineNames)
	if durations == nil || machines == nil {
		return nil
	}
	o.used[durations], o.used[machines] = true, true
	if o.indexedBy(durations, 1, "job") && !o.indexedBy(durations, 0, "job") || o.indexedBy(machines, 1, "job") && !o.indexedBy(machines, 0, "job") ||
		o.indexedBy(durations, 1, "mach") && len(o.Indexes[machines]) > 1 && !o.indexedBy(machines, 1, "mach") {
		o.Failf(durations.Line, "the index sets of the durations and the machines must be the jobs, and then the steps of a job")
	}
	jobs := o.count(jobCounts, "jobs")
	if named := o.list("jobs job"); named != nil {
		jobs = cmp.Or(jobs, len(named.Items))
	}
	s := o.newShop()
	times, routes := o.rowsOf(durations, jobs, "the durations"), o.rowsOf(machines, jobs, "the machines")
	if len(times) != len(routes) {
		o.Failf(machines.Line, "there are durations for %s but machines for %d", source.Count(len(times), "job"), len(routes))
		return nil
	}
	for j, route := range routes {
		if !route.Is(yamljson.List) || !times[j].Is(yamljson.List) || len(route.Items) != len(times[j].Items) {
			o.Failf(route.Line, "job %d has %s but %s", j+1, source.Count(len(times[j].Items), "duration"), source.Count(len(route.Items), "machine"))
			return nil
		}
		job := make([]draft.Operation, len(route.Items))
		for k, machines := range route.Items {
			job[k] = s.operation(machines, times[j].Items[k])
		}
		s.Jobs = append(s.Jobs, job)
	}
	return o.finish(s, o.Layout+" matrices")
}

func (s *shop) operation(machines, durations *yamljson.Node) draft.Operation {
	op := draft.Operation{Line: machines.Line}
	alternatives := machines.Items
	if !machines.Is(yamljson.List) {
		alternatives = []*yamljson.Node{machines}
	}
	if durations.Is(yamljson.List) && len(durations.Items) != len(alternatives) {
		s.Failf(machines.Line, "an operation has %s but %s", source.Count(len(alternatives), "machine"), source.Count(len(durations.Items), "duration"))
		return op
	}
	for i, machine := range alternatives {
		duration := durations
		if durations.Is(yamljson.List) {
			duration = durations.Items[i]
		}
		op.Modes = append(op.Modes, s.mode(machine, duration))
	}
	return op
}

// stages reads a matrix of durations with no machines, as a flow shop.
func (o *object) stages() *draft.Draft {
	list := o.take(durationNames)
	if list == nil {
		return nil
	}
	jobs, s := o.count(jobCounts, "jobs"), o.newShop()
	rows := o.rowsOf(list, jobs, "the durations")
	if len(rows) == 0 || len(rows[0].Items) < 2 || o.indexedBy(list, 0, "mach") {
		// This explains the other faults.
		o.Err = source.Errorf(list.Line, "there are durations but no machines and no capacities, and they are not a row of times for each job; is the file cut short?")
	}
	for _, row := range rows {
		var job []draft.Operation
		for k, time := range row.Items {
			job = append(job, s.operation(&yamljson.Node{Kind: yamljson.Scalar, Line: time.Line, Text: strconv.Itoa(k + 1)}, time))
		}
		s.Jobs = append(s.Jobs, job)
	}
	d := o.finish(s, o.Layout+" times with a row a job")
	if d != nil {
		d.Warn(0, "%s", draft.FlowShopWarning)
	}
	o.timesAlone = !o.Stages
	return d
}

// optionRanges reads MiniZinc's flexible shops: each job is a set of tasks, each
// task a set of options, and each option has a machine and a duration.
func (o *object) optionRanges() *draft.Draft {
	if o.list("optts") == nil {
		return nil
	}
	jobs, tasks := o.take("tasks"), o.take("optts")
	machines, durations := o.take("opttmach"), o.take("opttdur")
	if jobs == nil || machines == nil || durations == nil || len(machines.Items) != len(durations.Items) {
		o.Failf(tasks.Line, "a flexible shop needs tasks, optts, and optt_mach and optt_dur of one length; is the file cut short?")
		return nil
	}
	for _, array := range []*yamljson.Node{tasks, machines, durations} {
		if o.firstIndex(array) != 1 {
			o.Failf(array.Line, "the index sets of a flexible shop must start at 1")
		}
	}
	s := o.newShop()
	s.Base = 1
	tasksOf, optionsOf := o.partition(jobs, len(tasks.Items), "task"), o.partition(tasks, len(machines.Items), "option")
	if o.Failed() {
		return nil
	}
	for _, members := range tasksOf {
		job := make([]draft.Operation, len(members))
		for k, task := range members {
			job[k].Line = tasks.Items[task].Line
			for _, option := range optionsOf[task] {
				job[k].Modes = append(job[k].Modes, s.mode(machines.Items[option], durations.Items[option]))
			}
		}
		s.Jobs = append(s.Jobs, job)
	}
	return o.finish(s, o.Layout+" flexible shop")
}

// partition reads sets that together hold each of 1 to n once, and counts their members from 0.
func (o *object) partition(sets *yamljson.Node, n int, what string) (parts [][]int) {
	seen := make([]bool, n)
	for _, set := range sets.Items {
		members := set.Ints(o, "a set of "+what+"s")
		slices.Sort(members)
		for i, member := range members {
			if member < 1 || member > n || seen[member-1] {
				o.Failf(set.Line, "%s %d is not one of 1 to %d, or is in two sets", what, member, n)
				return nil
			}
			seen[member-1], members[i] = true, member-1
		}
		parts = append(parts, members)
	}
	if lost := slices.Index(seen, false); lost >= 0 {
		o.Failf(sets.Line, "%s %d is in no set", what, lost+1)
	}
	return parts
}
