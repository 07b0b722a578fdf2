package records

import (
	"slices"
	"strconv"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/draft"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/yamljson"
)

const (
	successorNames   = "suc succ successors"
	predecessorNames = "pred preds predecessors"
	pairNames        = "prec precs precedences precedence"
)

// project reads durations and precedences, and perhaps capacities with a matrix of demands.
func (o *object) project() *draft.Draft {
	const demandNames = "rr res rreq demands requirements resourcerequirements resourcedemands requests usage"
	linked := o.list(successorNames+" "+predecessorNames+" "+pairNames) != nil
	if o.list(durationNames) == nil || o.list(capacityNames) == nil && !linked || o.list(machineNames) != nil {
		return nil
	}
	list := o.take(durationNames)
	p := &draft.Project{Capacities: o.take(capacityNames).Ints(o, "the capacities")}
	o.checkCount("ntasks numtasks nact nactivities n", "tasks", len(list.Items))
	o.checkCount("nres nresources numresources", "resources", len(p.Capacities))
	for _, item := range list.Items {
		p.Tasks = append(p.Tasks, draft.Task{Line: item.Line, Duration: item.Time(o, "a duration")})
	}
	if matrix := o.take(demandNames); matrix != nil && o.list(capacityNames) != nil {
		o.demands(p, matrix)
	} else if matrix != nil || o.list(capacityNames) != nil {
		o.Failf(list.Line, "the demands (rr) or the capacities (rc) are missing; is the file cut short?")
		return nil
	}
	o.precedences(p, o.firstIndex(list))
	d, err := p.Draft(o.Layout + " project")
	o.Fail(err)
	return d
}

// demands reads a matrix with a row a resource or a row a task. Its shape tells
// which, or else its name or its index sets do.
func (o *object) demands(p *draft.Project, matrix *yamljson.Node) {
	byTask := o.indexedBy(matrix, 0, "task", "act", "job") || o.indexedBy(matrix, 1, "res")
	byResource := !byTask && (o.list("rr res rreq") != nil || o.indexedBy(matrix, 0, "res"))
	tasks, resources := len(p.Tasks), len(p.Capacities)
	count := tasks
	if byResource {
		count = resources
	}
	rows := o.rowsOf(matrix, count, "the demands")
	if tasks == resources && tasks > 1 && !byResource && !byTask {
		o.Failf(matrix.Line, "with as many tasks as resources, the demands could be a row a task or a row a resource; "+
			"name them rr, with a row a resource")
	}
	byResource = len(rows) == resources && (byResource || tasks != resources)
	width := resources
	if byResource {
		width = tasks
	} else if len(rows) != tasks {
		o.Failf(matrix.Line, "the demands have %s, for %s and %s", source.Count(len(rows), "row"),
			source.Count(tasks, "task"), source.Count(resources, "resource"))
		return
	}
	for i, row := range rows {
		amounts := row.Ints(o, "the demands")
		if len(amounts) != width {
			o.Failf(row.Line, "expected %s in this row, not %d", source.Count(width, "demand"), len(amounts))
			return
		}
		if !byResource {
			p.Tasks[i].Demands = amounts
			continue
		}
		for task, amount := range amounts {
			p.Tasks[task].Demands = append(p.Tasks[task].Demands, amount)
		}
	}
}

// precedences reads a set of successors or predecessors for each task, or pairs.
// First is the index of the first duration.
func (o *object) precedences(p *draft.Project, first int) {
	type arc struct{ from, to, line int }
	var arcs []arc
	var mentioned []int
	after, before := o.take(successorNames), o.take(predecessorNames)
	pairs := o.take(pairNames)
	named := o.numberTasks(p, first, after, before, pairs)
	if after == nil && before == nil && pairs == nil {
		o.Failf(0, "the successors (suc) are missing; is the file cut short?")
	}
	// The task that owns a set is stored as -1, -2, ..., since its number does not depend on the base.
	for _, sets := range []*yamljson.Node{after, before} {
		if sets == nil {
			continue
		}
		if o.firstIndex(sets) != first {
			o.Failf(sets.Line, "the index set of these tasks starts at %d, but that of the durations at %d", o.firstIndex(sets), first)
		}
		if len(sets.Items) != len(p.Tasks) {
			o.Failf(sets.Line, "there are %s of successors or predecessors for %s", source.Count(len(sets.Items), "set"), source.Count(len(p.Tasks), "task"))
			return
		}
		for i, set := range sets.Items {
			for _, other := range set.Ints(o, "a set of tasks") {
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
		for _, row := range o.rowsOf(pairs, len(pairs.Items)/2, "the precedences") {
			pair := row.Ints(o, "a precedence")
			if len(pair) != 2 {
				o.Failf(row.Line, "a precedence is a pair of tasks; time lags are not supported")
				return
			}
			arcs, mentioned = append(arcs, arc{pair[0], pair[1], row.Line}), append(mentioned, pair...)
		}
	}
	base := first
	if !named {
		base = o.base(mentioned, len(p.Tasks), first)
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
			o.Failf(a.line, "a precedence names a task that is not one of %d to %d", base, base+len(p.Tasks)-1)
			return
		}
		p.Tasks[from-1].Successors = append(p.Tasks[from-1].Successors, to)
	}
}

// numberTasks puts numbers in place of the names in precedences, if a list has a name for each task.
func (o *object) numberTasks(p *draft.Project, first int, precedences ...*yamljson.Node) (named bool) {
	at := slices.IndexFunc(o.Fields, func(f yamljson.Field) bool {
		return !o.used[f.Value] && len(f.Value.Items) == len(p.Tasks) &&
			!slices.ContainsFunc(f.Value.Items, func(n *yamljson.Node) bool { return !n.Is(yamljson.Scalar) || isNumber(n) })
	})
	if at < 0 {
		return false
	}
	names := o.Fields[at].Value
	numbers := map[string]int{}
	for i, name := range names.Items {
		numbers[name.Text] = first + i
	}
	for left := slices.DeleteFunc(precedences, func(n *yamljson.Node) bool { return n == nil }); len(left) > 0; left = append(left[1:], left[0].Items...) {
		if number, ok := numbers[left[0].Text]; ok {
			left[0].Text, named = strconv.Itoa(number), true
		}
	}
	for i := 0; named && i < len(p.Tasks); i++ {
		p.Tasks[i].Name, o.used[names] = source.Name(names.Items[i].Text), true
	}
	return named
}

// base returns the number of the first task. In MiniZinc it is the first index; elsewhere only the data can tell.
func (o *object) base(mentioned []int, tasks, first int) int {
	switch {
	case o.Layout == MiniZinc:
		return first
	case o.list("suc") != nil, len(mentioned) == 0, slices.Contains(mentioned, tasks):
		return 1
	case !slices.Contains(mentioned, 0):
		o.Failf(0, "the precedences do not show whether tasks are counted from 0 or from 1; name the successors suc and count from 1")
	}
	return 0
}
