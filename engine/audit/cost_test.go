package audit_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/audit"
	"github.com/pbsviz/pbsviz/engine/explicit"
)

// independentSets has a decision for each vertex of a random graph.
func independentSets(t *testing.T, n int, seed uint64) *explicit.Space {
	t.Helper()
	random := rand.New(rand.NewPCG(seed, 0))
	var p explicit.Problem
	var edges [][2]engine.Decision
	for f := range engine.Family(n) {
		for _, other := range p.Decisions {
			if random.IntN(4) == 0 {
				edges = append(edges, [2]engine.Decision{other, {Family: f}})
			}
		}
		p.Decisions = append(p.Decisions, engine.Decision{Family: f})
	}
	p.Theory = explicit.TheoryFunc(func(made []engine.Decision) bool {
		return !slices.ContainsFunc(edges, func(e [2]engine.Decision) bool { return slices.Contains(made, e[0]) && slices.Contains(made, e[1]) })
	})
	space, err := explicit.New(p)
	if err != nil {
		t.Fatal(err)
	}
	return space
}

// possibleBut says "none" to one question only, which may be nil.
func possibleBut(only *engine.Question) engine.Checker {
	return engine.CheckerFunc(func(_ context.Context, q engine.Question) (engine.Answer, error) {
		return engine.Answer{Possible: only == nil || fmt.Sprint(q) != fmt.Sprint(*only)}, nil
	})
}

func count(t *testing.T, space engine.Space, rules engine.Rules, checker engine.Checker) engine.Stats {
	t.Helper()
	s := engine.New(space, engine.Options{Rules: rules, Checker: checker})
	if err := s.Run(t.Context(), nil); err != nil {
		t.Fatal(err)
	}
	return s.Stats()
}

func TestWastedNodesAreThoseThatANoneSaves(t *testing.T) {
	seen := map[engine.Rule]int{}
	for seed := range uint64(10) {
		for _, rule := range []engine.Rule{engine.P6, engine.P7} {
			rules, space := engine.PBS1.With(rule), independentSets(t, 6, seed)
			r, err := audit.Run(t.Context(), space, audit.Options{Rules: rules, Checker: possibleBut(nil), Judge: audit.NewJudge(space, 0)})
			if err != nil || len(r.Needless()) == 0 {
				t.Fatalf("seed %d: %+v, %v", seed, r, err)
			}
			if !slices.IsSortedFunc(r.Needless(), func(a, b *audit.Fault) int { return b.Wasted - a.Wasted }) {
				t.Errorf("seed %d: the costliest is not the first", seed)
			}
			f := r.Needless()[0]
			saved := r.Nodes - count(t, independentSets(t, 6, seed), rules, possibleBut(&f.Call.Question)).Nodes
			if rule == engine.P7 {
				saved-- // the branch that makes the decision is no node of its own any more
			}
			if saved != f.Wasted {
				t.Errorf("seed %d: %d nodes wasted, but a \"none\" to %v saves %d", seed, f.Wasted, f.Call.Question, saved)
			}
			seen[rule] += f.Wasted
		}
	}
	if seen[engine.P6] == 0 || seen[engine.P7] == 0 {
		t.Errorf("nothing was wasted: %v", seen)
	}
}

func TestASampleEstimatesTheTreeAndFindsALateFault(t *testing.T) {
	const n = 16
	space := independentSets(t, n, 1)
	nodes := float64(count(t, independentSets(t, n, 1), engine.Full, nil).Nodes)
	opts := audit.Options{Rules: engine.Full, Judge: audit.NewJudge(space, 0), Answers: 1000}
	r, err := audit.Run(t.Context(), space, opts)
	if s := r.Sample; err != nil || r.Verdict() != audit.NoFaultFound || s.Size < nodes/2 || s.Size > 2*nodes || float64(s.Nodes) > nodes || s.Paths == 0 {
		t.Errorf("%+v of %v nodes: %s, %v", s, nodes, r.Verdict(), err)
	}
	// The first decision is put off only in the second half of the tree.
	opts.Checker = engine.CheckerFunc(func(_ context.Context, q engine.Question) (engine.Answer, error) {
		if len(q.Made) > 1 && q.Made[0].Family > 0 {
			return engine.Answer{}, nil
		}
		return engine.Answer{Possible: true}, nil
	})
	r, err = audit.Run(t.Context(), space, opts)
	if err != nil || r.Fault == nil || r.Fault.Step != 0 || len(space.State().A) > 0 {
		t.Errorf("%+v, %v", r, err)
	}
}
