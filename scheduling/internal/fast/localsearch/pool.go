package localsearch

import (
	"math/rand/v2"
	"slices"
)

// Two plans are close if their tasks start, on average, less than the makespan
// divided by this apart.
const closeness = 40

// A pool holds good plans that differ from each other, and breeds new ones.
type pool struct {
	*instance
	random  *rand.Rand
	members []*plan
	breeding
	sinceBest int   // children since the best member was last beaten
	latest    []int // starts, by due dates and the work that must follow
	key       []int
	sorter
}

// seed fills in a plan that takes the most urgent tasks first. Noise makes it one
// of many.
func (p *pool) seed(child *plan, noise bool) {
	copy(child.order, p.order)
	spread := 0
	if noise {
		spread = slices.Max(p.latest) - slices.Min(p.latest)
	}
	for a := range p.tasks {
		p.key[a], child.mode[a] = p.latest[a], anyMode
		if noise {
			p.key[a] += p.random.IntN(spread + 2)
		}
	}
	p.arrange(child)
}

// arrange sorts the order of a plan by the keys, as far as the precedences let it.
func (p *pool) arrange(child *plan) {
	for _, a := range child.order {
		for _, b := range p.tasks[a].before {
			p.key[a] = max(p.key[a], p.key[b])
		}
	}
	p.sort(child.order, p.key)
}

// breed fills in a new plan: a seed until the pool is full, then a child of two
// members.
func (p *pool) breed(child *plan) {
	if len(p.members) < p.size {
		p.seed(child, true)
		return
	}
	i, j := p.random.IntN(p.size), p.random.IntN(p.size-1)
	if j >= i {
		j++
	}
	mother, father := p.members[i], p.members[j]
	child.set(mother)
	if p.shop && p.random.IntN(2) == 0 {
		p.blend(child, father)
	} else {
		p.splice(child, father)
		p.mutate(child)
	}
	p.arrange(child)
}

// mutate moves one task a little, and frees its mode.
func (p *pool) mutate(child *plan) {
	a := p.random.IntN(len(p.tasks))
	shift := p.random.IntN(child.makespan/2+3) - child.makespan/4 - 1
	p.key[a], child.mode[a] = 2*child.start[a]+shift, anyMode
}

// blend starts each task halfway between the two parents, which keeps every
// order that they agree on.
func (p *pool) blend(child, father *plan) {
	for a := range p.tasks {
		p.key[a] = child.start[a] + father.start[a]
		if p.flexible && p.random.IntN(2) == 0 {
			child.mode[a] = father.mode[a]
		}
	}
}

// splice keeps a stretch of time as it is, and orders the tasks before and after
// it as the father does. What packs well together stays together.
func (p *pool) splice(child, father *plan) {
	span := child.makespan + 1
	width := span/4 + p.random.IntN(span/2+1)
	from := p.random.IntN(span) - width/2
	for a, start := range child.start {
		switch {
		case start < from:
			p.key[a], child.mode[a] = 2*(father.start[a]-father.makespan+from), father.mode[a]
		case start > from+width:
			p.key[a], child.mode[a] = 2*(father.start[a]+from+width), father.mode[a]
		default:
			p.key[a] = 2 * start
		}
	}
}

// admit offers a plan to the pool. It competes with the member most like it if
// that is close, so that the pool stays varied, and else with the worst.
func (p *pool) admit(child *plan) (work int) {
	p.sinceBest++
	var worst, nearest *plan
	best, least := true, 0
	for _, m := range p.members {
		best = best && child.less(m.cost)
		if worst == nil || worst.less(m.cost) {
			worst = m
		}
	}
	if best {
		p.sinceBest = 0
	}
	full := len(p.members) == p.size
	if full && worst.less(child.cost) {
		return len(p.members)
	}
	for _, m := range p.members {
		if d := distance(child, m); nearest == nil || d < least {
			nearest, least = m, d
		}
	}
	switch {
	case !full:
		p.members = append(p.members, newPlan(len(p.tasks)))
		p.members[len(p.members)-1].set(child)
	case least > len(p.tasks)*child.makespan/closeness:
		worst.set(child)
	case !nearest.less(child.cost):
		nearest.set(child)
	}
	return len(p.members) * len(p.tasks)
}

// distance adds up how far the tasks of two plans start apart.
func distance(p, q *plan) int {
	sum := 0
	for a, start := range p.start {
		sum += max(start-q.start[a], q.start[a]-start)
	}
	return sum
}
