package bound

import (
	"math/rand/v2"
	"testing"

	"github.com/pbsviz/pbsviz/scheduling/internal/fast/localsearch"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// A window is an activity as the definitions of the rules see it.
type window struct{ est, lct, duration int }

// unfinishedRule tries the rules of a level on every subset of one machine's
// activities, and names one that could still raise an earliest start.
func unfinishedRule(all []window, level Level) string {
	for set := 1; set < 1<<len(all); set++ {
		from := model.Never
		to := -model.Never
		work := 0
		latestStart := -model.Never
		for i, a := range all {
			if set>>i&1 != 0 {
				from = min(from, a.est)
				to = max(to, a.lct)
				work += a.duration
				latestStart = max(latestStart, a.lct-a.duration)
			}
		}
		if from+work > to {
			return "overload"
		}
		for i, a := range all {
			switch single := set&(set-1) == 0; {
			case set>>i&1 != 0 || a.est >= from+work:
			case a.est+a.duration > latestStart && (single || level >= EdgeFinding):
				return "detectable precedences"
			case min(from, a.est)+work+a.duration > to && level >= EdgeFinding:
				return "edge-finding"
			}
		}
	}
	return ""
}

func TestMachinesReachTheFixpointOfTheirRules(t *testing.T) {
	for seed := range 5 * *rounds {
		r := rand.New(rand.NewPCG(uint64(seed), 0))
		p := &model.Problem{Resources: []model.Resource{{Capacity: 1}, {Capacity: 1}}}
		n := 3 + r.IntN(5)
		for range n {
			release := r.IntN(3 * n)
			p.Activities = append(p.Activities, model.Activity{
				Modes: []model.Mode{{Duration: 1 + r.IntN(8)}}, Release: release, Due: new(release + 8 + r.IntN(5*n)),
			})
		}
		if seed%2 == 0 {
			// An optional task makes it a machine instead of a sequence.
			p.Activities = append(p.Activities, model.Activity{Modes: []model.Mode{{Duration: 2}, {Machine: 1, Duration: 2}}})
		}
		for level := Resource; level <= EdgeFinding; level++ {
			w := New(p, level)
			if !propagate(w, model.Never) {
				continue
			}
			var forward, mirror []window
			for a := range n {
				d := p.Activities[a].Modes[0].Duration
				est, lct := w.Earliest(a, 0), w.Latest(a, 0)+d
				forward, mirror = append(forward, window{est, lct, d}), append(mirror, window{-lct, -est, d})
			}
			if rule := unfinishedRule(forward, level) + unfinishedRule(mirror, level); rule != "" {
				t.Fatalf("seed %d, level %d: %s still applies to %v", seed, level, rule, forward)
			}
		}
	}
}

func TestShavingClosesWhatEdgeFindingLeavesOpen(t *testing.T) {
	p := randomShop(6, 6)
	if weak, strong := tightest(New(p, EdgeFinding)), tightest(New(p, Shaving)); strong <= weak {
		t.Errorf("shaving accepts %d, and edge-finding %d", strong, weak)
	}
}

func TestLoadCountsWorkOverAlternativeMachines(t *testing.T) {
	// Twelve activities take 2 on one machine and 4 on the other: eight and four.
	p := &model.Problem{Resources: []model.Resource{{Capacity: 1}, {Capacity: 1}}}
	for range 12 {
		p.Activities = append(p.Activities, model.Activity{Modes: []model.Mode{{Duration: 2}, {Machine: 1, Duration: 4}}})
	}
	if lower := Root(t.Context(), p, Resource); lower != 16 {
		t.Errorf("Root is %d, want 16", lower)
	}
}

// Shops too large to enumerate must keep a good schedule, while the deadline comes
// down to its makespan and its activities are fixed one by one.
func TestAGoodScheduleSurvives(t *testing.T) {
	for _, size := range [][2]int{{6, 6}, {7, 5}, {8, 8}, {wordSize, 2}, {wordSize + 6, 2}, {2*lookahead + 10, 2}} {
		p := randomShop(size[0], size[1])
		search := localsearch.New(p)
		search.Run(t.Context(), 5e6)
		s, level := search.Best(), Shaving
		if size[0] >= wordSize {
			level = EdgeFinding
		}
		w := New(p, level)
		for a, at := range s {
			if !propagate(w, s.Makespan()+max(0, 2-a)) {
				t.Fatalf("%v: failed before activity %d", size, a)
			}
			w.Fix(a, at.Mode, at.Start)
		}
		if lower := Root(t.Context(), p, level); lower > s.Makespan() || !propagate(w, s.Makespan()) {
			t.Errorf("%v: lost a makespan of %d; Root is %d", size, s.Makespan(), lower)
		}
	}
}

func TestStaysExactOnceTheLogIsLong(t *testing.T) {
	instant := []model.Mode{{Machine: model.NoMachine}}
	p := &model.Problem{Resources: []model.Resource{{Capacity: 1}}, Activities: []model.Activity{
		{Modes: []model.Mode{{Duration: 3}}},
		{Modes: instant, After: []int{0}},
		{Modes: instant, After: []int{1}, Due: new(8)},
	}}
	for start, want := range map[int]bool{5: true, 6: false} {
		w := New(p, Shaving)
		w.log, w.propagated = append(make([]change, longLog, longLog+100), w.log...), longLog
		w.Fix(0, 0, start)
		if propagate(w, model.Never) != want {
			t.Errorf("a start at %d: want %v", start, want)
		}
	}
}

// Two steps of a job on one machine, in windows without end or very wide.
func TestShavingGivesUpOnACycle(t *testing.T) {
	step := []model.Mode{{Duration: 1}}
	p := &model.Problem{Resources: []model.Resource{{Capacity: 1}}, Activities: []model.Activity{
		{Modes: step}, {Modes: step, After: []int{0}},
	}}
	for _, deadline := range []int{model.Never, 1 << 28} {
		if w := New(p, Shaving); !propagate(w, deadline) || w.Earliest(1, 0) != 1 || w.work > 1e5 {
			t.Errorf("deadline %d: start %d after work %d", deadline, w.Earliest(1, 0), w.work)
		}
	}
}
