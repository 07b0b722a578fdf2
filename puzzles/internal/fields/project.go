package fields

import (
	"cmp"
	"slices"

	"github.com/pbsviz/pbsviz/puzzles/internal/draft"
	"github.com/pbsviz/pbsviz/puzzles/internal/source"
	"github.com/pbsviz/pbsviz/puzzles/internal/tree"
)

// project reads capacities, durations, a matrix of demands, and precedences.
func (o *object) project() (*draft.Draft, error) {
	const demandNames = "rr res rreq demands requirements resourcerequirements resourcedemands requests usage"
	if o.list(durationNames) == nil || o.list(capacityNames) == nil || o.list(machineNames) != nil {
		return nil, ErrUnknown
	}
	p := draft.Project{Millionths: true}
	list := o.take(durationNames)
	capacities, errCapacities := o.take(capacityNames).Ints("the capacities")
	err := cmp.Or(errCapacities,
		o.checkCount("ntasks numtasks nact nactivities n", "tasks", len(list.Items)),
		o.checkCount("nres nresources numresources", "resources", len(capacities)))
	if err != nil {
		return nil, err
	}
	p.Capacities = capacities
	for _, item := range list.Items {
		duration, err := timeOf(item, "a duration")
		if err != nil {
			return nil, err
		}
		p.Tasks = append(p.Tasks, draft.Task{Line: item.Line, Duration: duration})
	}
	if o.list(demandNames) == nil {
		return nil, source.Errorf(list.Line, "the demands (rr) are missing; is the file cut short?")
	}
	matrix := o.take(demandNames)
	byTask := o.indexedBy(matrix, 0, "task", "act", "job") || o.indexedBy(matrix, 1, "res")
	byResource := !byTask && (o.list("rr res rreq") != nil || o.indexedBy(matrix, 0, "res"))
	if err := cmp.Or(demands(&p, matrix, byResource, byTask), o.precedences(&p, o.firstIndex(list))); err != nil {
		return nil, err
	}
	return p.Draft(o.Layout + " project")
}

// demands reads a matrix with a row a resource or a row a task. Its shape tells
// which, or else its name or its index sets do.
func demands(p *draft.Project, matrix *tree.Node, byResource, byTask bool) error {
	tasks, resources := len(p.Tasks), len(p.Capacities)
	count := tasks
	if byResource {
		count = resources
	}
	rows, err := rowsOf(matrix, count, "the demands")
	if err != nil {
		return err
	}
	if tasks == resources && tasks > 1 && !byResource && !byTask {
		return source.Errorf(matrix.Line, "with as many tasks as resources, the demands could be a row a task or a row a resource; "+
			"name them rr, with a row a resource")
	}
	byResource = len(rows) == resources && (byResource || tasks != resources)
	width := resources
	if byResource {
		width = tasks
	} else if len(rows) != tasks {
		return source.Errorf(matrix.Line, "the demands have %s, for %s and %s", source.Count(len(rows), "row"),
			source.Count(tasks, "task"), source.Count(resources, "resource"))
	}
	for i, row := range rows {
		amounts, err := row.Ints("the demands")
		if err != nil {
			return err
		}
		if len(amounts) != width {
			return source.Errorf(row.Line, "expected %s in this row, not %d", source.Count(width, "demand"), len(amounts))
		}
		if !byResource {
			p.Tasks[i].Demands = amounts
			continue
		}
		for task, amount := range amounts {
			p.Tasks[task].Demands = append(p.Tasks[task].Demands, amount)
		}
	}
	return nil
}

// precedences reads a set of successors or predecessors for each task, or pairs.
// First is the index of the first duration.
func (o *object) precedences(p *draft.Project, first int) error {
	type arc struct{ from, to, line int }
	var arcs []arc
	var mentioned []int
	after, before := o.take("suc succ successors"), o.take("pred preds predecessors")
	pairs := o.take("prec precs precedences precedence")
	if after == nil && before == nil && pairs == nil {
		return source.Errorf(0, "the successors (suc) are missing; is the file cut short?")
	}
	// The task that owns a set is stored as -1, -2, ..., since its number does not depend on the base.
	for _, sets := range []*tree.Node{after, before} {
		if sets == nil {
			continue
		}
		if o.firstIndex(sets) != first {
			return source.Errorf(sets.Line, "the index set of these tasks starts at %d, but that of the durations at %d", o.firstIndex(sets), first)
		}
		if len(sets.Items) != len(p.Tasks) {
			return source.Errorf(sets.Line, "there are %s of successors or predecessors for %s", source.Count(len(sets.Items), "set"), source.Count(len(p.Tasks), "task"))
		}
		for i, set := range sets.Items {
			others, err := set.Ints("a set of tasks")
			if err != nil {
				return err
			}
			for _, other := range others {
				mentioned = append(mentioned, other)
				if sets == after {
					arcs = append(arcs, arc{-1 - i, other, set.Line})
				} else {
					arcs = append(arcs, arc{other, -1 - i, set.Line})
				}
			}
		}
	}
	if pairs != nil {
		rows, err := rowsOf(pairs, len(pairs.Items)/2, "the precedences")
		if err != nil {
			return err
		}
		for _, row := range rows {
			pair, err := row.Ints("a precedence")
			if err != nil || len(pair) != 2 {
				return cmp.Or(err, source.Errorf(row.Line, "a precedence is a pair of tasks; time lags are not supported"))
			}
			arcs, mentioned = append(arcs, arc{pair[0], pair[1], row.Line}), append(mentioned, pair...)
		}
	}
	base, err := o.base(mentioned, len(p.Tasks), first)
	if err != nil {
		return err
	}
	number := func(task int) int {
		if task < 0 {
			return -task
		}
		return task - base + 1
	}
	for _, a := range arcs {
		from, to := number(a.from), number(a.to)
		if min(from, to) < 1 || max(from, to) > len(p.Tasks) {
			return source.Errorf(a.line, "a precedence names a task that is not one of %d to %d", base, base+len(p.Tasks)-1)
		}
		p.Tasks[from-1].Successors = append(p.Tasks[from-1].Successors, to)
	}
	return nil
}

// base returns the number of the first task. In MiniZinc it is the first index; elsewhere only the data can tell.
func (o *object) base(mentioned []int, tasks, first int) (int, error) {
	switch {
	case o.Layout == MiniZinc:
		return first, nil
	case o.list("suc") != nil, len(mentioned) == 0, slices.Contains(mentioned, tasks):
		return 1, nil
	case slices.Contains(mentioned, 0):
		return 0, nil
	}
	return 0, source.Errorf(0, "the precedences do not show whether tasks are counted from 0 or from 1; name the successors suc and count from 1")
}
