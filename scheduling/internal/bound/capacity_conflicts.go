package bound

import (
	"slices"

	"github.com/pbsviz/pbsviz/scheduling/model"
)

const (
	fewTasks = 256 // the most tasks for which all pairs are looked at
	cliques  = 3   // more cost more time than they save
	seeds    = 32  // tries at finding each
)

// conflicts says which activities cannot overlap. It covers those that have a
// single mode; each is its own task.
type conflicts struct {
	tasks   []int    // that use a resource
	ordered [][]bool // by precedences
	clash   [][]bool // for want of a resource
	machine [][]bool // for want of a machine, whose own constraint sees to it
}

func squareTable(n int) [][]bool { return slices.Collect(slices.Chunk(make([]bool, n*n), n)) }

// Ordered returns, for each activity, which others come before it, directly or not.
func Ordered(p *model.Problem) [][]bool {
	ordered := squareTable(len(p.Activities))
	for _, a := range p.Topological() {
		for _, before := range p.Activities[a].After {
			for b, earlier := range ordered[before] {
				ordered[a][b] = ordered[a][b] || earlier || b == before
			}
		}
	}
	return ordered
}

func newConflicts(w *Windows, users [][]user) *conflicts {
	n := len(w.modes)
	g := &conflicts{ordered: Ordered(w.problem), clash: squareTable(n), machine: squareTable(n)}
	for r, resource := range w.problem.Resources {
		for _, u := range users[r] {
			if u.task >= n {
				continue
			}
			g.tasks = append(g.tasks, u.task)
			for _, v := range users[r] {
				if v.task < n && v.task != u.task && u.amount+v.amount > resource.Capacity {
					g.clash[u.task][v.task] = true
					g.machine[u.task][v.task] = g.machine[u.task][v.task] || resource.Capacity == 1
				}
			}
		}
	}
	slices.Sort(g.tasks)
	g.tasks = slices.Compact(g.tasks)
	return g
}

func (g *conflicts) related(a, b int) bool { return g.ordered[a][b] || g.ordered[b][a] }

// apart reports whether two tasks never run at the same time.
func (g *conflicts) apart(a, b int) bool { return g.clash[a][b] || g.related(a, b) }

// isDisjunction reports whether two tasks must be ordered, and nothing else orders them.
func (g *conflicts) isDisjunction(a, b int) bool {
	return g.clash[a][b] && !g.related(a, b) && !g.machine[a][b]
}

// disjunctions lists each such pair once.
func (g *conflicts) disjunctions() [][]int {
	disjunctions := make([][]int, len(g.clash))
	for i, a := range g.tasks {
		for _, b := range g.tasks[i+1:] {
			if g.isDisjunction(a, b) {
				disjunctions[a] = append(disjunctions[a], b)
			}
		}
	}
	return disjunctions
}

// addCliques treats long sets of tasks, of which no two can overlap, as machines.
// Each favours the tasks that those before it have left out.
func (w *Windows) addCliques(g *conflicts) {
	weight := make([]int, len(w.modes))
	for _, t := range g.tasks {
		weight[t] = 64 * w.tasks[t].duration
	}
	var added [][]int
	for range cliques {
		clique := g.heavyClique(weight)
		if !slices.ContainsFunc(added, func(c []int) bool { return slices.Equal(c, clique) }) && g.hasDisjunction(clique) {
			w.addMachine(clique)
			added = append(added, clique)
		}
		for _, t := range clique {
			weight[t] = weight[t] * 3 / 4
		}
	}
}

// hasDisjunction reports whether some two of the tasks form one.
func (g *conflicts) hasDisjunction(tasks []int) bool {
	return slices.ContainsFunc(tasks, func(a int) bool {
		return slices.ContainsFunc(tasks, func(b int) bool { return g.isDisjunction(a, b) })
	})
}

// heavyClique grows a clique greedily from each of the heaviest tasks, and returns
// the heaviest.
func (g *conflicts) heavyClique(weight []int) (best []int) {
	tasks := slices.Clone(g.tasks)
	slices.SortStableFunc(tasks, func(a, b int) int { return weight[b] - weight[a] })
	most := 0
	for _, seed := range tasks[:min(len(tasks), seeds)] {
		clique, total := []int{seed}, weight[seed]
		for _, a := range tasks {
			if !slices.ContainsFunc(clique, func(b int) bool { return !g.apart(a, b) }) {
				clique = append(clique, a)
				total += weight[a]
			}
		}
		if total > most {
			best, most = clique, total
		}
	}
	slices.Sort(best)
	return best
}
