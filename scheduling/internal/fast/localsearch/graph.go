package localsearch

import (
	"slices"

	"github.com/pbsviz/pbsviz/scheduling/model"
)

// A graph is the disjunctive graph of a shop with every machine in sequence. It
// keeps a topological order, and the longest paths to and from each operation.
type graph struct {
	*instance
	ops    []op    // ends with a sentinel, none, whose times are all zero
	none   int32   // stands for a missing neighbour
	sorted []int32 // topological
	first  []int32 // operation of each machine
	last   []int32 // the operations that can end a longest path
	length int     // of the longest path
	// branching says that some task has several predecessors or successors.
	branching bool
	moved     []int32
}

type op struct {
	end      int // longest path to its end
	tail     int // longest path from its start
	ready    int // longest path to its start, but not by way of its machine
	rest     int // and likewise from its end
	duration int
	release  int
	delivery int // what must follow its end; this is how due dates count

	jobPrev, jobNext int32 // the first of each; the task has the rest
	prev, next       int32 // on its machine
	position         int32 // in graph.sorted
	mode             int32
	marked           bool
}

func (o *op) start() int { return o.end - o.duration }

func newGraph(in *instance) *graph {
	n := len(in.tasks)
	g := &graph{instance: in, ops: make([]op, n+1), none: int32(n), sorted: make([]int32, n), first: make([]int32, in.machines)}
	for a, t := range in.tasks {
		o := &g.ops[a]
		o.release = t.release
		o.jobPrev = g.none
		o.jobNext = g.none
		if len(t.before) > 0 {
			o.jobPrev = int32(t.before[0])
		}
		if len(t.after) > 0 {
			o.jobNext = int32(t.after[0])
		}
		if len(t.after) == 0 || t.due < model.Never {
			g.last = append(g.last, int32(a))
		}
		g.branching = g.branching || len(t.before) > 1 || len(t.after) > 1
	}
	return g
}

// load sequences the machines as a plan does. The longest path is at most the
// target just if the makespan is, and all due dates are met.
func (g *graph) load(p *plan, target int) {
	for m := range g.first {
		g.first[m] = g.none
	}
	for i, a := range slices.Backward(p.order) {
		o := &g.ops[a]
		g.sorted[i], o.position = int32(a), int32(i)
		o.delivery = max(0, target-g.tasks[a].due)
		next := g.none
		if m := g.tasks[a].modes[p.mode[a]].machine; m != model.NoMachine {
			next = g.first[m]
		}
		g.link(int32(a), int32(p.mode[a]), g.none, next)
	}
	g.update(0, len(g.sorted)-1)
}

// store is the inverse of load. It leaves the cost alone.
func (g *graph) store(p *plan) {
	for i, a := range g.sorted {
		o := &g.ops[a]
		p.order[i] = int(a)
		p.mode[a] = int(o.mode)
		p.start[a] = o.start()
		p.end[a] = o.end
	}
}

func (g *graph) machine(a int32) int { return g.tasks[a].modes[g.ops[a].mode].machine }

func (g *graph) link(a, mode, prev, next int32) {
	o := &g.ops[a]
	o.mode = mode
	o.prev = prev
	o.next = next
	o.duration = g.tasks[a].modes[mode].Duration
	g.join(a, prev, a)
	g.ops[next].prev = a
}

// join makes next follow prev on the machine of a.
func (g *graph) join(a, prev, next int32) {
	if prev != g.none {
		g.ops[prev].next = next
	} else if m := g.machine(a); m != model.NoMachine {
		g.first[m] = next
	}
}

// update recomputes the paths after a change between two positions.
func (g *graph) update(from, to int) {
	ops, branching := g.ops, g.branching
	for _, a := range g.sorted[from:] {
		o := &ops[a]
		ready := max(o.release, ops[o.jobPrev].end)
		if branching {
			for _, b := range g.tasks[a].before {
				ready = max(ready, ops[b].end)
			}
		}
		o.ready, o.end = ready, max(ready, ops[o.prev].end)+o.duration
	}
	for _, a := range slices.Backward(g.sorted[:to+1]) {
		o := &ops[a]
		rest := max(o.delivery, ops[o.jobNext].tail)
		if branching {
			for _, b := range g.tasks[a].after {
				rest = max(rest, ops[b].tail)
			}
		}
		o.rest, o.tail = rest, max(rest, ops[o.next].tail)+o.duration
	}
	g.length = 0
	for _, a := range g.last {
		g.length = max(g.length, ops[a].end+ops[a].delivery)
	}
}

// mayReach is false only if there is no path from a to b.
func (g *graph) mayReach(a, b int32) bool {
	x, y := &g.ops[a], &g.ops[b]
	return a == b || x.tail-x.duration >= y.tail && x.end <= y.start() && x.position < y.position
}

// canFollow reports that putting a after b on a machine closes no cycle.
func (g *graph) canFollow(a, b int32) bool {
	for _, s := range g.tasks[a].after {
		if g.mayReach(int32(s), b) {
			return false
		}
	}
	return true
}

// canPrecede reports that putting a before b on a machine closes no cycle.
func (g *graph) canPrecede(a, b int32) bool {
	for _, p := range g.tasks[a].before {
		if g.mayReach(b, int32(p)) {
			return false
		}
	}
	return true
}

// move puts a between two neighbours on the machine of a mode.
func (g *graph) move(a, mode, prev, next int32) {
	o := &g.ops[a]
	g.join(a, o.prev, o.next)
	g.ops[o.next].prev = o.prev
	g.link(a, mode, prev, next)
	from, to := int(o.position), int(o.position)
	if prev != g.none && g.ops[prev].position > o.position {
		to = int(g.ops[prev].position)
		g.reorder(from, to, 1)
	} else if next != g.none && g.ops[next].position < o.position {
		from = int(g.ops[next].position)
		g.reorder(to, from, -1)
	}
	g.update(from, to)
}

// reorder mends the topological order: the operation at one position, and all
// that must stay beyond it, pass the operation at another.
func (g *graph) reorder(from, to, direction int) {
	g.moved = g.moved[:0]
	free := from
	put := func(a int32) {
		g.sorted[free] = a
		g.ops[a].position = int32(free)
		g.ops[a].marked = false
		free += direction
	}
	for i := from; i != to+direction; i += direction {
		if a := g.sorted[i]; i == from || g.followsMarked(a, direction) {
			g.ops[a].marked = true
			g.moved = append(g.moved, a)
		} else {
			put(a)
		}
	}
	for _, a := range g.moved {
		put(a)
	}
}

// followsMarked reports whether a has a marked neighbour behind it.
func (g *graph) followsMarked(a int32, direction int) bool {
	o := &g.ops[a]
	job, machine := o.jobPrev, o.prev
	if direction < 0 {
		job, machine = o.jobNext, o.next
	}
	if marked := g.ops[job].marked || g.ops[machine].marked; marked || !g.branching {
		return marked
	}
	others := g.tasks[a].before
	if direction < 0 {
		others = g.tasks[a].after
	}
	return slices.ContainsFunc(others, func(b int) bool { return g.ops[b].marked })
}
