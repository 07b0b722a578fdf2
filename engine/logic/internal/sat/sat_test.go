package sat

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"
	"time"
)

func randomClauses(r *rand.Rand, vars, n int, sizes ...int) (clauses [][]int) {
	for range n {
		var clause []int
		for _, v := range r.Perm(vars)[:sizes[r.IntN(len(sizes))]] {
			clause = append(clause, (v+1)*(2*r.IntN(2)-1))
		}
		clauses = append(clauses, clause)
	}
	return clauses
}

func satisfies(clauses [][]int, holds func(v int) bool) bool {
	return !slices.ContainsFunc(clauses, func(clause []int) bool {
		return !slices.ContainsFunc(clause, func(lit int) bool { return holds(max(lit, -lit)-1) == (lit > 0) })
	})
}

func TestSolveAgreesWithTruthTables(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 3000 {
		vars := 4 + r.IntN(8)
		clauses := randomClauses(r, vars, r.IntN(6*vars), 1+r.IntN(2), 2, 3, 3, 3, 3, 3, 3, 3, 4)
		want := false
		for world := 0; world < 1<<vars && !want; world++ {
			want = satisfies(clauses, func(v int) bool { return world>>v&1 == 1 })
		}
		got, err := Solve(t.Context(), clauses, vars)
		if err != nil || (got.Model != nil) != want || want && !satisfies(clauses, func(v int) bool { return got.Model[v] }) {
			t.Fatalf("%v: got %v, %v; want %v", clauses, got.Model, err, want)
		}
	}
}

// These have a model, and take enough conflicts for restarts and forgetting.
func TestSolveFindsAHiddenModel(t *testing.T) {
	const vars = 200
	r := rand.New(rand.NewPCG(1, 2))
	for range 10 {
		clauses := slices.DeleteFunc(randomClauses(r, vars, 1200, 3), func(clause []int) bool {
			even := func(v int) bool { return v%2 == 0 }
			odd := func(v int) bool { return v%2 == 1 }
			return !satisfies([][]int{clause}, even) || !satisfies([][]int{clause}, odd)
		})
		got, err := Solve(t.Context(), clauses, vars)
		if err != nil || got.Model == nil || !satisfies(clauses, func(v int) bool { return got.Model[v] }) {
			t.Fatalf("got %v, %v", got.Model, err)
		}
	}
}

func pigeons(holes int) (clauses [][]int, vars int) {
	for p := range holes + 1 {
		var somewhere []int
		for h := range holes {
			in := p*holes + h + 1
			somewhere = append(somewhere, in)
			for other := range p {
				clauses = append(clauses, []int{-in, -(other*holes + h + 1)})
			}
		}
		clauses = append(clauses, somewhere)
	}
	return clauses, holes * (holes + 1)
}

func TestPigeonsDoNotFitAndCanBeStopped(t *testing.T) {
	clauses, vars := pigeons(7)
	if got, err := Solve(t.Context(), clauses, vars); got.Model != nil || err != nil {
		t.Errorf("got %v, %v", got.Model, err)
	}
	ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
	defer cancel()
	clauses, vars = pigeons(20)
	if _, err := Solve(ctx, clauses, vars); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("got %v", err)
	}
}
