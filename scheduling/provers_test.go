package scheduling_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/scheduling"
	"github.com/pbsviz/pbsviz/scheduling/internal/explain"
	"github.com/pbsviz/pbsviz/scheduling/internal/oracle"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// withTwinMachine gives a machine a twin that can do all that it can. One time in four the
// twin is slower at one activity, and so no twin. It shares the machine's breaks, as a rule.
func withTwinMachine(p *model.Problem, r *rand.Rand) *model.Problem {
	p = p.Clone()
	machine, twin := r.IntN(len(p.Resources)), len(p.Resources)
	slower := r.IntN(4) / 3
	p.Resources = append(p.Resources, model.Resource{Name: "twin", Capacity: 1})
	for _, b := range p.Breaks {
		if b.Resource == machine && b.Capacity <= 1 && r.IntN(4) > 0 {
			b.Resource = twin
			p.Breaks = append(p.Breaks, b)
		}
	}
	for a := range p.Activities {
		act := &p.Activities[a]
		if m := slices.IndexFunc(act.Modes, func(m model.Mode) bool { return m.Machine == machine }); m >= 0 {
			act.Modes = append(act.Modes, model.Mode{Machine: twin, Duration: act.Modes[m].Duration + slower})
			slower = 0
		}
	}
	return p
}

// repeated keeps the first few activities, and adds copies of them. One time in three a copy
// differs in one respect, which is enough to make it another job.
func repeated(p *model.Problem, r *rand.Rand, first, copies int) *model.Problem {
	part := p.Clone()
	part.RemoveActivities(func(a int) bool { return a >= first })
	p = part.Clone()
	for range copies {
		offset := len(p.Activities)
		for _, act := range part.Clone().Activities {
			act.Name += fmt.Sprint("'", offset)
			for i := range act.After {
				act.After[i] += offset
			}
			p.Activities = append(p.Activities, act)
		}
	}
	switch act := &p.Activities[r.IntN(len(p.Activities))]; r.IntN(18) {
	case 0:
		act.Release += 3
	case 1:
		act.Due = new(act.Release + 9)
	case 2:
		act.EndBy = new(act.Release + 9)
	case 3:
		act.Weight = new(7)
	case 4:
		act.Wait += 4
	case 5:
		act.After = nil
	}
	return p
}

// eachSymmetricProblem is eachProblem with twin machines, identical jobs, both or neither.
// Unless they are large, the problems are for brute force.
func eachSymmetricProblem(t *testing.T, n int, large bool, test func(t *testing.T, p *model.Problem)) {
	r := rand.New(rand.NewPCG(1, 2))
	eachProblem(t, n, func(t *testing.T, p *model.Problem) {
		switch first := 2 + r.IntN(2); {
		case r.IntN(2) == 0 && large:
			p = repeated(p, r, first+1, 2)
		case large:
			p = grown(p, r, 3)
		case r.IntN(2) == 0:
			p = repeated(p, r, first, 4-first)
		}
		if r.IntN(2) == 0 {
			p = withTwinMachine(p, r)
		}
		for !large && ordersAndModes(p) > 10_000 {
			last := len(p.Activities) - 1
			p.RemoveActivities(func(a int) bool { return a == last })
		}
		if p.Validate() == nil { // it may have lost the due dates that its objective needs
			test(t, p)
		}
	})
}

func ordersAndModes(p *model.Problem) int {
	n := 1
	for a, act := range p.Activities {
		n *= (a + 1) * len(act.Modes)
	}
	return n
}

// checkProvers runs each prover of a problem alone, in short turns, and counts it.
func checkProvers(t *testing.T, p *model.Problem, want int, runs map[explain.ProverName]int) {
	t.Helper()
	for name, run := range scheduling.Provers(newSpace(t, p, scheduling.Options{Fast: true})) {
		runs[name]++
		value := model.Never
		for exhausted := false; !exhausted; {
			var s model.Schedule
			s, exhausted = run(value, 20_000)
			if s == nil {
				continue
			}
			must(t, oracle.Check(p, s))
			if !oracle.IsPreferred(p, s) || oracle.Value(p, s) >= value {
				t.Fatalf("prover %d: %v is not preferred, or does not beat %d", name, s, value)
			}
			value = oracle.Value(p, s)
		}
		if value != want {
			t.Fatalf("prover %d ends at %d, want %d", name, value, want)
		}
	}
}

func checkAllRan(t *testing.T, runs map[explain.ProverName]int) {
	for _, name := range []explain.ProverName{explain.Learning, explain.MergedMachines, explain.Mirror} {
		if runs[name] < 10 && !testing.Short() {
			t.Errorf("prover %d ran only %d times", name, runs[name])
		}
	}
}

func TestProversAgreeWithBruteForce(t *testing.T) {
	runs := map[explain.ProverName]int{}
	eachSymmetricProblem(t, 150, false, func(t *testing.T, p *model.Problem) {
		checkProvers(t, p, oracle.Optimum(p, oracle.Active(p)), runs)
	})
	checkAllRan(t, runs)
}

func TestProversAgreeWithBruteForceAmongBreaks(t *testing.T) {
	runs, r := map[explain.ProverName]int{}, rand.New(rand.NewPCG(5, 6))
	for seed := range seeds(600) {
		p := oracle.Enrich(tinyProblem(seed), seed/2)
		p.Breaks = nil
		p = withDenseBreaks(p, seed)
		if seed%3 > 0 {
			// Each machine is closed early on, so that a twin with other breaks is needed.
			for machine := range 2 {
				from := r.IntN(4)
				p.Breaks = append(p.Breaks, model.Break{Resource: machine, From: from, To: from + 1 + r.IntN(4), Capacity: r.IntN(8) / 7})
			}
			p = withTwinMachine(p, r)
		}
		if p.Validate() == nil && ordersAndModes(p) < 5000 {
			t.Run(fmt.Sprint(seed), func(t *testing.T) { checkProvers(t, p, oracle.Optimum(p, oracle.Active(p)), runs) })
		}
	}
	if !testing.Short() && (runs[explain.Learning] < 300 || runs[explain.MergedMachines] < 30) {
		t.Errorf("the provers ran too seldom: %v", runs)
	}
}

// treeOptimum is for problems that are too large for brute force. No side search has a part in it.
func treeOptimum(t *testing.T, p *model.Problem) int {
	search := engine.New(dominanceAlone(t, p, scheduling.Options{Bound: scheduling.BoundEdgeFinding}), engine.Options{Rules: engine.Full})
	run(t, search)
	if best, ok := search.Best(); ok {
		return best.Value
	}
	return model.Never
}

func TestProversAgreeWithTheTree(t *testing.T) {
	runs := map[explain.ProverName]int{}
	eachSymmetricProblem(t, 60, true, func(t *testing.T, p *model.Problem) {
		checkProvers(t, p, treeOptimum(t, p), runs)
	})
	for seed := range seeds(20) {
		p := randomShop(seed, 5, 4, 30, model.Objectives()[seed%len(model.Objectives())])
		checkProvers(t, p, treeOptimum(t, p), runs)
	}
	checkAllRan(t, runs)
}

func TestDominanceAmongIdenticalJobsKeepsTheOptimum(t *testing.T) {
	i, renamed := 0, 0
	eachSymmetricProblem(t, 60, false, func(t *testing.T, p *model.Problem) {
		i++
		opts, rules := variant(i)
		search := engine.New(dominanceAlone(t, p, opts), rules)
		for _, s := range stepThrough(t, search) {
			if strings.Contains(s.Last.Why, "identical jobs") {
				renamed++
			}
		}
		checkOptimum(t, p, search, oracle.Optimum(p, oracle.Active(p)))
	})
	if renamed == 0 {
		t.Error("dominance never fired among identical jobs")
	}
}

func TestIdenticalJobsAreTriedInOneOrder(t *testing.T) {
	const jobs = 8
	p := &model.Problem{Resources: []model.Resource{{Name: "m", Capacity: 1}}}
	for a := range jobs {
		p.Activities = append(p.Activities, model.Activity{Name: fmt.Sprint("a", a), Modes: []model.Mode{{Duration: 3}}})
	}
	search := engine.New(dominanceAlone(t, p, scheduling.Options{Bound: scheduling.BoundPath}), engine.Options{Rules: engine.Full})
	run(t, search)
	checkOptimum(t, p, search, 3*jobs)
	// Without the renaming there is a node for each subset of the jobs, and more.
	if nodes := search.Stats().Nodes; nodes > jobs*jobs {
		t.Errorf("%d nodes", nodes)
	}
}

// A proof from outside ends the open nodes one by one, in steps like any other.
func TestAProofFromOutsideCanBeSteppedThrough(t *testing.T) {
	proved := 0
	for seed := range 3 {
		p := hybridFlowShop(seed, 6, 3, 2)
		opts := scheduling.Options{Fast: true, Bound: scheduling.BoundPath}
		s := engine.New(newSpace(t, p, opts), engine.Options{Rules: engine.Full, Keep: everything})
		run(t, s)
		end, replay := snap(s), s.Replay(newSpace(t, p, opts))
		checkOptimum(t, p, s, treeOptimum(t, p))
		if end.Last.Rule != engine.Bound || end.Last.By == 0 {
			continue
		}
		proved++
		if want := fmt.Sprintf("no schedule at all ends before %d. That was proved outside this tree", end.Best.Value); !strings.Contains(end.Last.Why, want) {
			t.Errorf("seed %d: %s", seed, end.Last.Why)
		}
		step, err := replay.Seek(t.Context(), s.Current(), engine.Infinity)
		must(t, err)
		same(t, "replay", snapshot{Last: step}, snapshot{Last: end.Last})
		for _, steps := range []int{end.Stats.Steps - 1, end.Stats.Steps / 2, 0} {
			must(t, s.Rewind(t.Context(), steps))
			run(t, s)
			same(t, "again", snap(s), end)
		}
	}
	if proved == 0 {
		t.Error("no search ended by a proof from outside")
	}
}
