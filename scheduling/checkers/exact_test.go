package checkers_test

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/scheduling"
	"github.com/pbsviz/pbsviz/scheduling/checkers"
	"github.com/pbsviz/pbsviz/scheduling/internal/oracle"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// A brute decides questions by trying every start time.
type brute struct {
	*model.Problem
	*scheduling.Index
}

// ready returns when an activity may start, or false if a predecessor is missing.
func (b brute) ready(placed []model.Placement, a int) (int, bool) {
	t := b.Activities[a].Release
	for _, before := range b.Activities[a].After {
		end, ok := 0, false
		if _, instant := b.Activities[before].Instant(); instant {
			end, ok = b.ready(placed, before)
		} else if i := slices.IndexFunc(placed, func(at model.Placement) bool { return at.Activity == before }); i >= 0 {
			end, ok = placed[i].End, true
		}
		if !ok {
			return 0, false
		}
		t = max(t, end)
	}
	return t, true
}

// allows reports whether a placement can join consistent ones that hold its predecessors.
func (b brute) allows(placed []model.Placement, at model.Placement) bool {
	if i := slices.IndexFunc(placed, func(o model.Placement) bool { return o.Activity == at.Activity }); i >= 0 {
		return placed[i] == at
	}
	if t, ok := b.ready(placed, at.Activity); !ok || at.Start < t {
		return false
	}
	for t := at.Start; t < at.End; t++ {
		load := make([]int, len(b.Resources))
		for _, o := range append(slices.Clip(placed), at) {
			if o.Start > t || t >= o.End {
				continue
			}
			for _, d := range b.Activities[o.Activity].Demands(o.Mode) {
				load[d.Resource] += d.Amount
				if load[d.Resource] > b.Resources[d.Resource].Capacity {
					return false
				}
			}
		}
	}
	return true
}

func (b brute) members(spans ...engine.Span) (all []model.Placement) {
	for _, s := range spans {
		for t := s.From; t <= s.To; t += b.Grain() {
			all = append(all, b.Placement(engine.Decision{Family: s.Family, Value: t}))
		}
	}
	return all
}

// extends reports whether placed extends, by members of a topologically sorted pool, to what is wanted.
func (b brute) extends(placed, pool []model.Placement, wanted func([]model.Placement) bool) bool {
	if wanted(placed) {
		return true
	}
	for i, at := range pool {
		if b.allows(placed, at) && b.extends(append(slices.Clip(placed), at), pool[i+1:], wanted) {
			return true
		}
	}
	return false
}

// question draws a state that no search need reach, with a ready decision and a ready span.
func (b brute) question(r *rand.Rand) (q engine.Question, made []model.Placement, beta engine.Span, ok bool) {
	var ready []engine.Span
	for a, act := range b.Activities { // in topological order
		if _, instant := act.Instant(); instant {
			continue
		}
		t, isReady := b.ready(made, a)
		d := b.Decision(a, r.IntN(len(act.Modes)), t+b.Grain()*r.IntN(4))
		if isReady && r.IntN(4) == 0 && b.allows(made, b.Placement(d)) {
			q.Made, made = append(q.Made, d), append(made, b.Placement(d))
			continue
		}
		if isReady {
			ready = append(ready, engine.Span{Family: d.Family, From: d.Value, To: d.Value + b.Grain()*r.IntN(6)})
		}
		for m := range act.Modes {
			if from := b.Decision(a, m, b.Grain()*r.IntN(4+a)); r.IntN(6) > 0 {
				q.Pool = append(q.Pool, engine.Span{Family: from.Family, From: from.Value, To: from.Value + b.Grain()*r.IntN(4)})
			}
		}
	}
	if len(ready) == 0 {
		return q, nil, beta, false
	}
	q.Decision = ready[r.IntN(len(ready))].First()
	if r.IntN(4) > 0 {
		own := b.Placement(q.Decision).Activity
		q.Pool = slices.DeleteFunc(q.Pool, func(s engine.Span) bool { return b.Range(s).Activity == own })
	}
	return q, made, ready[r.IntN(len(ready))], true
}

// verify checks that c is a live counterargument from the pool and that none of it is spare.
func (b brute) verify(t *testing.T, q engine.Question, made []model.Placement, c []engine.Decision) []model.Placement {
	t.Helper()
	live := func(c []engine.Decision) ([]model.Placement, bool) {
		placed := slices.Clone(made)
		for _, d := range c {
			if !b.allows(placed, b.Placement(d)) || !slices.Contains(b.members(q.Pool...), b.Placement(d)) {
				return nil, false
			}
			placed = append(placed, b.Placement(d))
		}
		return placed, !b.allows(placed, b.Placement(q.Decision))
	}
	placed, ok := live(c)
	if !ok {
		t.Fatalf("%v is no live counterargument for %+v", c, q)
	}
	for i := range c {
		if _, ok := live(slices.Concat(c[:i], c[i+1:])); ok {
			t.Fatalf("%v is not minimal for %+v", c, q)
		}
	}
	return placed
}

func TestExactAgreesWithBruteForce(t *testing.T) {
	var none, single, several, excluded int
	for _, kind := range oracle.Kinds {
		for seed := range 1500 {
			p := oracle.Random(kind, seed)
			b, exact := brute{p, scheduling.NewIndex(p)}, checkers.NewExact(p, 0)
			q, made, beta, ok := b.question(rand.New(rand.NewPCG(uint64(seed), 5)))
			if !ok {
				continue
			}
			refutes := func(placed []model.Placement) bool { return !b.allows(placed, b.Placement(q.Decision)) }
			got, err := exact.Check(t.Context(), q)
			if want := b.extends(made, b.members(q.Pool...), refutes); err != nil || got.Undecided || got.Possible != want {
				t.Fatalf("%s %d: %+v: got %+v, %v; want %v", kind, seed, q, got, err, want)
			}
			if !got.Possible {
				none++
				continue
			}
			b.verify(t, q, made, got.Counterargument)
			if len(got.Counterargument) > 1 {
				several++
			} else {
				single++
			}

			got, spared, err := exact.Spares(t.Context(), q, beta)
			want := b.extends(made, b.members(q.Pool...), func(placed []model.Placement) bool {
				return refutes(placed) && slices.ContainsFunc(b.members(beta), func(at model.Placement) bool { return b.allows(placed, at) })
			})
			if err != nil || got.Undecided || got.Possible != want {
				t.Fatalf("%s %d: %+v sparing %v: got %+v, %v; want %v", kind, seed, q, beta, got, err, want)
			}
			if !got.Possible {
				excluded++
			} else if placed := b.verify(t, q, made, got.Counterargument); !beta.Contains(spared) || !b.allows(placed, b.Placement(spared)) {
				t.Fatalf("%s %d: %v does not spare %v", kind, seed, got.Counterargument, spared)
			}
		}
	}
	if min(none, single, several, excluded) < 100 {
		t.Errorf("too few of some case: %d none, %d single, %d several, %d excluded", none, single, several, excluded)
	}
}

// crewQuestion has no counterargument: it would take more of the n rivals at once
// than there are tools for.
func crewQuestion(n, unit int) (*model.Problem, engine.Question) {
	p := &model.Problem{Resources: []model.Resource{{Name: "crew", Capacity: n}, {Name: "tools", Capacity: n / 2}}}
	var q engine.Question
	for a := range n + 1 {
		p.Activities = append(p.Activities, model.Activity{
			Name: string(rune('a' + a)), Modes: []model.Mode{{Machine: model.NoMachine, Duration: 5*unit + a}},
			Uses: []model.Demand{{Resource: 0, Amount: 1}, {Resource: 1, Amount: 1}},
		})
		q.Pool = append(q.Pool, engine.Span{Family: engine.Family(a), To: 5*unit - 1})
	}
	p.Activities[0].Uses, q.Pool = []model.Demand{{Resource: 0, Amount: n - n/2}}, q.Pool[1:]
	return p, q
}

func TestBudgetCountsCasesNotTime(t *testing.T) {
	for _, unit := range []int{1, 1_000_000_000} {
		p, q := crewQuestion(4, unit)
		if got, _ := checkers.NewExact(p, 200).Check(t.Context(), q); got.Possible {
			t.Errorf("unit %d: got %+v, want none", unit, got)
		}
		if got, _ := checkers.NewExact(p, 3).Check(t.Context(), q); !got.Possible || !got.Undecided {
			t.Errorf("unit %d: past the budget got %+v, want undecided", unit, got)
		}
	}
}

func TestCancelledCheckIsNoAnswer(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	p, q := crewQuestion(4, 1)
	if _, err := checkers.NewExact(p, 0).Check(ctx, q); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestHundredsOfBreaksLeaveTheAnswerExact(t *testing.T) {
	for amount, want := range map[int]bool{1: false, 2: true} {
		activity := func(name string, duration, amount int) model.Activity {
			return model.Activity{
				Name: name, Modes: []model.Mode{{Machine: model.NoMachine, Duration: duration}}, Uses: []model.Demand{{Resource: 0, Amount: amount}},
			}
		}
		p := &model.Problem{
			Resources:  []model.Resource{{Name: "crew", Capacity: 3}},
			Activities: []model.Activity{activity("long", 3000, 1), activity("short", 1, amount)},
			Breaks:     []model.Break{{From: 3, To: 6, Every: 6, Capacity: 2}},
		}
		index := scheduling.NewIndex(p)
		rival := index.Decision(1, 0, 0).Span()
		rival.To = 5000
		got, err := checkers.NewExact(p, 0).Check(t.Context(), engine.Question{Decision: index.Decision(0, 0, 0), Pool: []engine.Span{rival}})
		if err != nil || got.Undecided || got.Possible != want {
			t.Errorf("a rival that uses %d: got %+v, %v", amount, got, err)
		}
	}
}
