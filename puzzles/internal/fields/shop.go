package fields

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/pbsviz/pbsviz/puzzles/internal/draft"
	"github.com/pbsviz/pbsviz/puzzles/internal/source"
	"github.com/pbsviz/pbsviz/puzzles/internal/tree"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// A shop numbers the machines that a file calls by name.
type shop struct {
	draft.Shop
	names   []string
	numbers map[string]int
	counted bool // some machine is a number
}

func (o *object) newShop() (*shop, error) {
	machines, err := o.count(machineCounts, "machines")
	return &shop{Shop: draft.Shop{Millionths: true, Machines: machines}, numbers: map[string]int{}}, err
}

func (s *shop) mode(machine, duration *tree.Node) (mode model.Mode, err error) {
	if machine.Is(tree.Scalar) && !isNumber(machine) {
		if _, ok := s.numbers[machine.Text]; !ok {
			s.numbers[machine.Text], s.names = len(s.names), append(s.names, source.Name(machine.Text))
		}
		mode.Machine, err = s.numbers[machine.Text], draft.CheckName(machine.Text, machine.Line, "a machine")
	} else {
		s.counted = true
		mode.Machine, err = machine.Int("a machine")
	}
	if err == nil && s.counted && len(s.names) > 0 {
		err = source.Errorf(machine.Line, "some machines are numbers and some are names")
	}
	if err == nil {
		mode.Duration, err = timeOf(duration, "a duration")
	}
	return mode, err
}

// finish adds the dates, checks the declared sizes and names everything.
func (o *object) finish(s *shop, layout string) (*draft.Draft, error) {
	err := cmp.Or(
		o.checkCount(jobCounts, "jobs", len(s.Jobs)),
		s.dates(o.take("releasedatesmatrix releasedates releasetimes releases release"), timeOf, func(op *draft.Operation, date int) { op.Release = date }, true),
		s.dates(o.take("duedatesmatrix duedates duetimes due"), timeOf, func(op *draft.Operation, date int) { op.Due = &date }, false),
		s.dates(o.take("deadlinesmatrix deadlines deadline"), timeOf, func(op *draft.Operation, date int) { op.EndBy = &date }, false),
		s.dates(o.take("weights weight jobweights"), (*tree.Node).Int, func(op *draft.Operation, weight int) { op.Weight = &weight }, false),
	)
	if err != nil {
		return nil, err
	}
	if len(s.names) > 0 {
		s.Machines = 0
	}
	d, err := s.Draft(layout)
	if err != nil {
		return nil, err
	}
	for i, name := range s.names {
		d.Resources[i].Name = name
	}
	return d, nil
}

func timeOf(n *tree.Node, what string) (int, error) {
	if !n.Is(tree.Scalar) {
		return n.Int(what) // for its error
	}
	return draft.Time(n.Text, n.Line, what)
}

// dates reads a date or weight for each job, which goes to its first step or
// its last, or a row of them with one for each operation.
func (s *shop) dates(list *tree.Node, read func(*tree.Node, string) (int, error), set func(*draft.Operation, int), first bool) error {
	if list == nil || len(list.Items) == 0 {
		return nil
	}
	if len(list.Items) != len(s.Jobs) {
		return source.Errorf(list.Line, "there are dates or weights for %s, not for %d", source.Count(len(list.Items), "job"), len(s.Jobs))
	}
	for j, row := range list.Items {
		ops, cells := s.Jobs[j], row.Items
		switch {
		case row.Is(tree.List) && len(cells) != len(ops):
			return source.Errorf(row.Line, "job %d has %s but %s", j+1, source.Count(len(ops), "operation"), source.Count(len(cells), "date"))
		case row.Is(tree.List) || len(ops) == 0:
		case first:
			cells = []*tree.Node{row}
		default:
			cells, ops = []*tree.Node{row}, ops[len(ops)-1:]
		}
		for k, cell := range cells {
			if cell.Is(tree.Null) {
				continue
			}
			date, err := read(cell, "a date or weight")
			if err != nil {
				return err
			}
			set(&ops[k], date)
		}
	}
	return nil
}

// matrices reads a matrix of durations and one of machines, each with a row a
// job. An entry may be a list of alternatives.
func (o *object) matrices() (*draft.Draft, error) {
	if o.list(durationNames) == nil || o.list(machineNames) == nil {
		return nil, ErrUnknown
	}
	durations, machines := o.list(durationNames), o.list(machineNames)
	if o.indexedBy(durations, 1, "job") && !o.indexedBy(durations, 0, "job") || o.indexedBy(machines, 1, "job") && !o.indexedBy(machines, 0, "job") ||
		o.indexedBy(durations, 1, "mach") && len(o.Indexes[machines]) > 1 && !o.indexedBy(machines, 1, "mach") {
		return nil, source.Errorf(durations.Line, "the index sets of the durations and the machines must be the jobs, and then the steps of a job")
	}
	jobs, errJobs := o.count(jobCounts, "jobs")
	if named := o.list("jobs job"); named != nil {
		jobs = cmp.Or(jobs, len(named.Items))
	}
	s, errShop := o.newShop()
	times, errTimes := rowsOf(o.take(durationNames), jobs, "the durations")
	routes, errRoutes := rowsOf(o.take(machineNames), jobs, "the machines")
	if err := cmp.Or(errJobs, errShop, errTimes, errRoutes); err != nil {
		return nil, err
	}
	if len(times) != len(routes) {
		return nil, source.Errorf(o.list(machineNames).Line, "there are durations for %s but machines for %d", source.Count(len(times), "job"), len(routes))
	}
	for j, route := range routes {
		if !route.Is(tree.List) || !times[j].Is(tree.List) || len(route.Items) != len(times[j].Items) {
			return nil, source.Errorf(route.Line, "job %d has %s but %s", j+1, source.Count(len(times[j].Items), "duration"), source.Count(len(route.Items), "machine"))
		}
		job := make([]draft.Operation, len(route.Items))
		for k, machines := range route.Items {
			var err error
			job[k], err = s.operation(machines, times[j].Items[k])
			if err != nil {
				return nil, err
			}
		}
		s.Jobs = append(s.Jobs, job)
	}
	return o.finish(s, o.Layout+" matrices")
}

func (s *shop) operation(machines, durations *tree.Node) (draft.Operation, error) {
	op := draft.Operation{Line: machines.Line}
	alternatives := machines.Items
	if !machines.Is(tree.List) {
		alternatives = []*tree.Node{machines}
	}
	if durations.Is(tree.List) && len(durations.Items) != len(alternatives) {
		return op, source.Errorf(machines.Line, "an operation has %s but %s", source.Count(len(alternatives), "machine"), source.Count(len(durations.Items), "duration"))
	}
	for i, machine := range alternatives {
		duration := durations
		if durations.Is(tree.List) {
			duration = durations.Items[i]
		}
		mode, err := s.mode(machine, duration)
		if err != nil {
			return op, err
		}
		op.Modes = append(op.Modes, mode)
	}
	return op, nil
}

// stages reads a matrix of durations with no machines, as a flow shop.
func (o *object) stages() (*draft.Draft, error) {
	list := o.take(durationNames)
	if list == nil {
		return nil, ErrUnknown
	}
	jobs, errJobs := o.count(jobCounts, "jobs")
	s, errShop := o.newShop()
	rows, err := rowsOf(list, jobs, "the durations")
	if err != nil || len(rows) == 0 || len(rows[0].Items) < 2 || o.indexedBy(list, 0, "mach") {
		return nil, source.Errorf(list.Line, "there are durations but no machines and no capacities, and they are not a row of times for each job; is the file cut short?")
	}
	if err := cmp.Or(errJobs, errShop); err != nil {
		return nil, err
	}
	for _, row := range rows {
		var job []draft.Operation
		for k, time := range row.Items {
			op, err := s.operation(&tree.Node{Kind: tree.Scalar, Line: time.Line, Text: strconv.Itoa(k + 1)}, time)
			if err != nil {
				return nil, err
			}
			job = append(job, op)
		}
		s.Jobs = append(s.Jobs, job)
	}
	d, err := o.finish(s, o.Layout+" times with a row a job")
	if err == nil {
		d.Warn(0, "%s", draft.FlowShopWarning)
	}
	o.timesAlone = !o.Stages
	return d, err
}

// optionRanges reads MiniZinc's flexible shops: each job is a set of tasks, each
// task a set of options, and each option has a machine and a duration.
func (o *object) optionRanges() (*draft.Draft, error) {
	if o.list("optts") == nil {
		return nil, ErrUnknown
	}
	jobs, tasks := o.take("tasks"), o.take("optts")
	machines, durations := o.take("opttmach"), o.take("opttdur")
	if jobs == nil || machines == nil || durations == nil || len(machines.Items) != len(durations.Items) {
		return nil, source.Errorf(tasks.Line, "a flexible shop needs tasks, optts, and optt_mach and optt_dur of one length; is the file cut short?")
	}
	for _, array := range []*tree.Node{tasks, machines, durations} {
		if o.firstIndex(array) != 1 {
			return nil, source.Errorf(array.Line, "the index sets of a flexible shop must start at 1")
		}
	}
	s, err := o.newShop()
	if err != nil {
		return nil, err
	}
	s.Base = 1
	tasksOf, errTasks := partition(jobs, len(tasks.Items), "task")
	optionsOf, errOptions := partition(tasks, len(machines.Items), "option")
	if err := cmp.Or(errTasks, errOptions); err != nil {
		return nil, err
	}
	for _, members := range tasksOf {
		job := make([]draft.Operation, len(members))
		for k, task := range members {
			job[k].Line = tasks.Items[task].Line
			for _, option := range optionsOf[task] {
				mode, err := s.mode(machines.Items[option], durations.Items[option])
				if err != nil {
					return nil, err
				}
				job[k].Modes = append(job[k].Modes, mode)
			}
		}
		s.Jobs = append(s.Jobs, job)
	}
	return o.finish(s, o.Layout+" flexible shop")
}

// partition reads sets that together hold each of 1 to n once, and counts their members from 0.
func partition(sets *tree.Node, n int, what string) ([][]int, error) {
	var parts [][]int
	seen := make([]bool, n)
	for _, set := range sets.Items {
		members, err := set.Ints("a set of " + what + "s")
		if err != nil {
			return nil, err
		}
		slices.Sort(members)
		for i, member := range members {
			if member < 1 || member > n || seen[member-1] {
				return nil, source.Errorf(set.Line, "%s %d is not one of 1 to %d, or is in two sets", what, member, n)
			}
			seen[member-1], members[i] = true, member-1
		}
		parts = append(parts, members)
	}
	if lost := slices.Index(seen, false); lost >= 0 {
		return nil, source.Errorf(sets.Line, "%s %d is in no set", what, lost+1)
	}
	return parts, nil
}
