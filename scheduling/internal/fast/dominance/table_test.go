package dominance

import (
	"maps"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/pbsviz/pbsviz/scheduling/internal/oracle"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// A state is some placements of a schedule that PBS could have made first.
type state struct {
	made  []model.Placement
	whole model.Schedule
}

// Earliest is as sharp as can be: the schedule is taken as the only completion.
func (s state) Earliest(a, mode int) int {
	if s.whole[a].Mode != mode {
		return model.Never
	}
	return s.whole[a].Start
}

// statesOf makes the decisions of a schedule in a random order that respects ≺.
func statesOf(r *rand.Rand, whole model.Schedule) (states []state) {
	left := slices.DeleteFunc(slices.Clone(whole), func(p model.Placement) bool { return p.Start == p.End })
	var made []model.Placement
	for len(left) > 0 {
		i := r.IntN(len(left))
		if !slices.ContainsFunc(left, func(p model.Placement) bool { return p.End <= left[i].Start }) {
			made, left = append(made, left[i]), slices.Delete(left, i, i+1)
			states = append(states, state{slices.Clone(made), whole})
		}
	}
	return states
}

// transplant completes one state as another is completed.
func transplant(p *model.Problem, made []model.Placement, from model.Schedule) model.Schedule {
	s := slices.Clone(from)
	for _, at := range made {
		s[at.Activity] = at
	}
	for a, act := range p.Activities { // predecessors come first
		if s[a].Start == s[a].End {
			t := act.Release
			for _, before := range act.After {
				t = max(t, s[before].End)
			}
			s[a].Start, s[a].End = t, t
		}
	}
	return s
}

// eachCase gives a test the states of many schedules, due dates met or not.
func eachCase(test func(kind string, seed int, p *model.Problem, states []state)) {
	for _, kind := range oracle.Kinds {
		for seed := range 60 {
			p, r := oracle.Random(kind, seed), rand.New(rand.NewPCG(uint64(seed), 0))
			for a := range p.Activities {
				if mode, ok := p.Activities[a].Instant(); ok {
					p.Activities[a].Modes = p.Activities[a].Modes[mode : mode+1]
				}
			}
			lax := p.Clone()
			for a := range lax.Activities {
				lax.Activities[a].Due = nil
			}
			var states []state
			schedules := oracle.Active(lax)
			for range 40 {
				states = append(states, statesOf(r, schedules[r.IntN(len(schedules))])...)
			}
			test(kind, seed, p, states)
		}
	}
}

func TestCompletionsCarryOverToTheDominatingState(t *testing.T) {
	different := map[string]int{}
	eachCase(func(kind string, seed int, p *model.Problem, states []state) {
		table := New(p, 1<<20)
		for i, s := range states {
			by, ok := table.Dominated(s.made, s, i, i)
			if !ok || oracle.Check(p, s.whole) != nil {
				continue
			}
			moved := transplant(p, states[by].made, s.whole)
			if err := oracle.Check(p, moved); err != nil || moved.Makespan() > s.whole.Makespan() || len(states[by].made) != len(s.made) {
				t.Fatalf("%s %d: %v does not dominate %v in %v: %v", kind, seed, states[by].made, s.made, s.whole, err)
			}
			if !slices.Equal(moved, s.whole) {
				different[kind]++
			}
		}
	})
	for _, kind := range oracle.Kinds {
		if different[kind] < 100 {
			t.Errorf("%s: only %d states were dominated by a different one", kind, different[kind])
		}
	}
}

func TestForgetRestoresTheTable(t *testing.T) {
	eachCase(func(kind string, seed int, p *model.Problem, states []state) {
		bytes := 500 << (seed % 8) // often too few
		table, half := New(p, bytes), len(states)/2
		offer := func(from, to int) (answers []int) {
			for i := from; i < to; i++ {
				by, _ := table.Dominated(states[i].made, states[i], i<<33, 1+i<<33)
				answers = append(answers, by)
			}
			return answers
		}
		offer(0, half)
		room, chains := table.store.room, maps.Clone(table.store.chains)
		first := offer(half, len(states))
		table.Forget(half << 33)
		if table.store.room != room || !maps.Equal(table.store.chains, chains) || !slices.Equal(offer(half, len(states)), first) {
			t.Fatalf("%s %d: the table has changed", kind, seed)
		}
	})
}

func TestStoreKeepsToItsRoomAcrossPages(t *testing.T) {
	const bytes = 10 * pageSize
	s, added := newStore(bytes), 0
	for ; added == 0 || s.newest([]int32{int32(added - 1)}) != nowhere; added++ {
		s.add([]int32{int32(added)}, make([]int32, added%50), added, -added)
	}
	words := 0
	for _, page := range s.pages {
		words += len(page)
	}
	if len(s.pages) < 2 || 4*words > bytes {
		t.Errorf("%d words on %d pages", words, len(s.pages))
	}
	for i := range added - 1 {
		if r := s.record(s.newest([]int32{int32(i)})); r.step() != i || r.node() != -i || len(r.body()) != 1+i%50 {
			t.Fatalf("record %d is %v", i, r)
		}
	}
	s.truncate(0, 1)
	s.pages = nil
	if !reflect.DeepEqual(s, newStore(bytes)) {
		t.Errorf("left over: %+v", s)
	}
}
