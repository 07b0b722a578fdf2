package localsearch

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/pbsviz/pbsviz/scheduling/model"
)

const (
	// reach is how many operations a move may pass. It keeps a step cheap on
	// machines with hundreds of them.
	reach = 48
	// shortestBan is the least number of steps for which a move is not undone.
	shortestBan = 2
)

// A walk is tabu search on a shop. Each step takes one longest path and moves
// one of its operations: to or from an end of its block, the run of the path on
// one machine, or to another machine. Moves are ranked by the longest path
// through the operations they shift, as Balas and Vazacopoulos estimate it.
type walk struct {
	*graph
	random *rand.Rand
	clock  int
	// banned holds the step until which an order of two operations, or a mode of
	// one, may not come back. Big shops share entries, which does little harm.
	banned   []int
	stride   int
	tenure   int // a ban lasts up to this much longer than the shortest
	shortest int // length of the best graph of this walk

	path           []int32
	chosen, spare  move // the best allowed move, and any banned one
	ties, rejected int
	work           int
}

// A move puts an operation between two others.
type move struct {
	op, mode, prev, next int32
	passed               []int32 // on its own machine
	forward              bool
	estimate             int
}

func newWalk(in *instance, random *rand.Rand) *walk {
	n := len(in.tasks)
	return &walk{
		graph: newGraph(in), random: random, tenure: 8 + int(math.Sqrt(float64(min(n, 1000))))/2,
		stride: 2*n + 1, banned: make([]int, 1<<min(18, bits.Len(uint(2*n*n)))),
	}
}

func (w *walk) begin(p *plan, target int) {
	w.load(p, target)
	w.shortest = w.length
	w.clock += shortestBan + w.tenure // outlasts every ban
}

// order returns the ban on a before b.
func (w *walk) order(a, b int32) *int {
	return &w.banned[(int(a)*w.stride+int(b))&(len(w.banned)-1)]
}

// assignment returns the ban on a mode of a.
func (w *walk) assignment(a, mode int32) *int { return w.order(a, w.none+mode) }

// step makes one move, if there is any.
func (w *walk) step() (work int, ok bool) {
	w.clock++
	w.chosen.estimate = model.Never
	w.ties = 0
	w.rejected = 0
	w.work = stepWork + opWork*len(w.ops)
	w.findPath()
	for from, i := 0, 1; i <= len(w.path); i++ {
		if i == len(w.path) || w.ops[w.path[i-1]].next != w.path[i] {
			w.tryBlock(w.path[from:i])
			from = i
		}
	}
	if w.flexible {
		for _, a := range w.path {
			w.tryMachines(a)
		}
	}
	switch {
	case w.ties > 0:
		w.apply(&w.chosen)
	case w.rejected > 0:
		w.apply(&w.spare)
	default:
		return w.work, false
	}
	return w.work, true
}

// findPath picks one of the longest paths at random.
func (w *walk) findPath() {
	a, seen := w.none, 0
	pick := func(b int32) {
		seen++
		if seen == 1 || w.random.IntN(seen) == 0 {
			a = b
		}
	}
	for _, b := range w.last {
		if w.ops[b].end+w.ops[b].delivery == w.length {
			pick(b)
		}
	}
	w.path = w.path[:0]
	for a != w.none {
		w.path = append(w.path, a)
		o, before := &w.ops[a], w.tasks[a].before
		a, seen = w.none, 0
		if o.prev != w.none && w.ops[o.prev].end == o.start() {
			pick(o.prev)
		}
		for _, b := range before {
			if w.ops[b].end == o.start() {
				pick(int32(b))
			}
		}
	}
	slices.Reverse(w.path)
}

// tryBlock tries the moves that change the first or last operation of a block:
// no other reordering can shorten the path.
func (w *walk) tryBlock(block []int32) {
	k := len(block)
	if k < 2 {
		return
	}
	first, last := &w.ops[block[0]], &w.ops[block[k-1]]
	front, back := first.start() > 0, last.tail > last.duration
	for n := 2; n <= min(k, reach); n++ {
		if front {
			w.tryEnds(block[:n])
		}
		if back && (n < k || !front) {
			w.tryEnds(block[k-n:])
		}
	}
}

// tryEnds tries to move each end of a run of operations to the other.
func (w *walk) tryEnds(run []int32) {
	k := len(run)
	u, v := run[0], run[k-1]
	prev, next := w.ops[u].prev, w.ops[v].next
	w.work += crossWork * k
	if estimate := w.estimate(prev, run[1:], run[:1], next); estimate <= w.chosen.estimate && w.canFollow(u, v) {
		banned := slices.ContainsFunc(run[1:], func(x int32) bool { return *w.order(x, u) > w.clock })
		w.offer(move{u, w.ops[u].mode, v, next, run[1:], true, estimate}, banned)
	}
	if k == 2 {
		return // both are the same swap
	}
	if estimate := w.estimate(prev, run[k-1:], run[:k-1], next); estimate <= w.chosen.estimate && w.canPrecede(v, u) {
		banned := slices.ContainsFunc(run[:k-1], func(x int32) bool { return *w.order(v, x) > w.clock })
		w.offer(move{v, w.ops[v].mode, prev, u, run[:k-1], false, estimate}, banned)
	}
}

// estimate returns the longest path through two runs of operations, if they
// followed each other between prev and next and nothing else changed.
// It gives up once that is longer than for the chosen move.
func (w *walk) estimate(prev int32, first, second []int32, next int32) int {
	t, longest := w.ops[prev].end, 0
	for _, run := range [...][]int32{first, second} {
		for _, a := range run {
			o := &w.ops[a]
			t = max(t, o.ready) + o.duration
			longest = max(longest, t+o.rest)
			if longest > w.chosen.estimate {
				return longest
			}
		}
	}
	return max(longest, t+w.ops[next].tail)
}

// tryMachines tries every safe place for a on its other machines.
func (w *walk) tryMachines(a int32) {
	ready, rest := w.ops[a].ready, w.ops[a].rest
	for i := range w.tasks[a].modes {
		m, mode := &w.tasks[a].modes[i], int32(i)
		if m.machine == w.machine(a) || ready+m.Duration+rest > w.chosen.estimate {
			continue
		}
		prev, next := w.none, w.none
		if m.machine != model.NoMachine {
			next = w.first[m.machine]
		}
		banned := *w.assignment(a, mode) > w.clock
		for ; prev == w.none || w.canFollow(a, prev); prev, next = next, w.ops[next].next {
			w.work += crossWork
			estimate := max(ready, w.ops[prev].end) + m.Duration + max(rest, w.ops[next].tail)
			if estimate <= w.chosen.estimate && (next == w.none || w.canPrecede(a, next)) {
				w.offer(move{op: a, mode: mode, prev: prev, next: next, estimate: estimate}, banned)
			}
			if w.ops[next].tail <= rest {
				break // later places only start later
			}
		}
	}
}

// offer considers a move that is no worse than the chosen one. A ban does not
// hold against a move that promises the best graph of the walk.
func (w *walk) offer(m move, banned bool) {
	if banned && m.estimate >= w.shortest {
		w.rejected++
		if w.ties == 0 && w.random.IntN(w.rejected) == 0 {
			w.spare = m
		}
		return
	}
	if m.estimate < w.chosen.estimate {
		w.ties = 0
	}
	w.ties++
	if w.ties == 1 || w.random.IntN(w.ties) == 0 {
		w.chosen = m
	}
}

func (w *walk) apply(m *move) {
	until := w.clock + shortestBan + w.random.IntN(w.tenure)
	if mode := w.ops[m.op].mode; mode != m.mode {
		*w.assignment(m.op, mode) = until
	}
	for _, x := range m.passed {
		if m.forward {
			*w.order(m.op, x) = until
		} else {
			*w.order(x, m.op) = until
		}
	}
	w.move(m.op, m.mode, m.prev, m.next)
}
