package logic

import (
	"sync"

	"github.com/crillab/gophersat/solver"
)

// gophersat learns clauses in a buffer that all its solvers share.
var solverMu sync.Mutex

// solve returns a model of the clauses, with variable v at index v-1, or nil if
// there is none, and the number of conflicts on the way.
//
// Each call has a solver of its own. gophersat's Assume forgets unit clauses and
// keeps what it learnt under earlier assumptions, and a solver with a past would
// make answers depend on the branches visited before.
func solve(clauses [][]int, vars int) (model []bool, conflicts int) {
	solverMu.Lock()
	defer solverMu.Unlock()
	s := solver.New(solver.ParseSliceNb(clauses, max(vars, 1)))
	if s.Solve() != solver.Sat {
		return nil, s.Stats.NbConflicts
	}
	return s.Model(), s.Stats.NbConflicts
}
