package sat

import "container/heap"

// An order is a heap of variables, with those first that took part in recent conflicts.
type order struct {
	variables []int
	position  []int // in variables, or -1
	activity  []float64
	increment float64
}

func newOrder(vars int) order {
	o := order{activity: make([]float64, vars), increment: 1}
	for v := range vars {
		o.variables = append(o.variables, v)
		o.position = append(o.position, v)
	}
	return o
}

func (o *order) add(v int) {
	if o.position[v] < 0 {
		heap.Push(o, v)
	}
}

func (o *order) takeMostActive() int {
	v := o.variables[0]
	heap.Pop(o)
	return v
}

func (o *order) bump(v int) {
	o.activity[v] += o.increment
	if o.position[v] >= 0 {
		heap.Fix(o, o.position[v])
	}
}

// decay makes later conflicts count for more.
func (o *order) decay() {
	const huge = 1e100
	o.increment /= activityDecay
	if o.increment > huge {
		o.increment /= huge
		for v := range o.activity {
			o.activity[v] /= huge
		}
	}
}

func (o *order) Len() int { return len(o.variables) }

func (o *order) Less(i, k int) bool { return o.activity[o.variables[i]] > o.activity[o.variables[k]] }

func (o *order) Swap(i, k int) {
	o.variables[i], o.variables[k] = o.variables[k], o.variables[i]
	o.position[o.variables[i]] = i
	o.position[o.variables[k]] = k
}

func (o *order) Push(v any) {
	o.position[v.(int)] = len(o.variables)
	o.variables = append(o.variables, v.(int))
}

func (o *order) Pop() any {
	last := len(o.variables) - 1
	o.position[o.variables[last]] = -1
	o.variables = o.variables[:last]
	return nil
}
