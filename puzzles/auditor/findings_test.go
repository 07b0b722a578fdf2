package auditor_test

import (
	"context"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/audit"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/auditor"
	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/scheduling"
	"github.com/pbsviz/pbsviz/scheduling/checkers"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// firstQuestion returns the question of P7 about the first decision of a puzzle.
func firstQuestion(t *testing.T, text string) (engine.Question, audit.Judge, solver.Space) {
	t.Helper()
	p := read(t, text)
	space, err := solver.NewSpace(p, puzzles.Settings{})
	if err != nil {
		t.Fatal(err)
	}
	judge, err := solver.NewJudge(p, 0)
	if err != nil {
		t.Fatal(err)
	}
	y := []engine.Decision{{}}
	return engine.Question{Rule: engine.P7, Decision: y[0], Y: y, Pool: space.Pool(y, nil)}, judge, space
}

func TestEachCauseIsNamed(t *testing.T) {
	const a, rival = "resources: {crew: 3, van: 1}\nactivities:\n  a: {duration: 3, uses: {crew: 2}}\n", "duration: 1, uses: {crew: 1"
	for _, c := range []struct {
		puzzle string
		cause  audit.Cause
		why    string
	}{
		{a + "  b: {machines: {m: 1}}", audit.NoRival, "nothing in the pool can hold a resource of a@0"},
		{a + "  b: {" + rival + "}}", audit.NotEnough, "beside b, 2 of crew would still be free, and a@0 needs 2"},
		{a + "  b: {" + rival + ", van: 1}}\n  c: {" + rival + ", van: 1}}", audit.Exclusive, "b and c would leave too little of crew at 2, but they need 2 of van, which has 1"},
		{a + "  b: {" + rival + "}}\n  c: {" + rival + "}, after: [b]}", audit.InSequence, "too little of crew at 2, but c comes after b"},
		{a + "  b: {machines: {m: 2}}\n  c: {machines: {m: 2}}\n  d: {duration: 1, uses: {crew: 2}, after: [b, c]}", audit.TooLate, "d cannot run then"},
		{"decisions: [a, b]", audit.NoRival, "a can be made together with A and the whole pool"},
		{"{decisions: [a, b, c], conflicts: [[a, b, c]], prefer: [a < c]}", audit.NotEnough, "b and c would refute a, but the pool lacks c"},
		{"{decisions: [a, b, c], conflicts: [[a, b, c], [b, c]]}", audit.OwnConflict, "b and c exclude one another, with or without a"},
	} {
		q, judge, _ := firstQuestion(t, c.puzzle)
		exact, err := judge.Check(t.Context(), q)
		if cause, why := audit.WhyNone(t.Context(), judge, q); err != nil || exact.Possible || cause != c.cause || !strings.Contains(why, c.why) {
			t.Errorf("%s\n%s: %s (%+v, %v)", c.puzzle, cause, why, exact, err)
		}
	}
}

func TestRivalsThatExcludeOneAnotherGivenA(t *testing.T) {
	q, judge, _ := firstQuestion(t, "{decisions: [a, b, c, d], conflicts: [[a, b, c], [b, c, d]]}")
	q.Made, q.Pool = []engine.Decision{{Family: 3}}, q.Pool[:2]
	if cause, why := audit.WhyNone(t.Context(), judge, q); cause != audit.Exclusive || why != "b and c would refute a, but given A, b and c exclude one another" {
		t.Errorf("%s: %s", cause, why)
	}
}

func TestGroupsAddUp(t *testing.T) {
	for _, kind := range []auditor.Kind{auditor.Project, auditor.Logic} {
		opts := with("none")
		opts.Settings.Algorithm, opts.Answers, opts.ShrinkTime = "pbs2", 100_000, time.Minute
		r, err := auditor.Random(t.Context(), auditor.Sample{Kind: kind, Count: 12, MaxSize: 4}, opts)
		if err != nil || len(r.Findings) < 2 || len(r.Sampled) > 0 {
			t.Fatalf("%s: %+v, %v", kind, r.Details, err)
		}
		var answers, nodes int
		for _, f := range r.Findings {
			answers, nodes = answers+f.Answers, nodes+f.Nodes
			if f.ShrinkErr != nil || f.Shrunk.Fault.Cause != f.Cause || len(f.Shrunk.File()) > len(f.Found.File())+80 {
				t.Errorf("%s, %s: %v\n%s", kind, f.Cause, f.ShrinkErr, f.Shrunk)
			}
		}
		// A "none" also changes the order of the choices, which no answer is charged for.
		if answers != r.Missed() || nodes >= r.Nodes || nodes < (r.Nodes-r.ExactNodes)/2 {
			t.Errorf("%s: %d of %d answers, and %d nodes of %d against %d", kind, answers, r.Missed(), nodes, r.Nodes, r.ExactNodes)
		}
	}
}

func TestWitnessesAreChecked(t *testing.T) {
	const shop = "jobs: {a: [{m: 4}], b: [{n: 1}, {m: 1}], c: [{m: 2}]}"
	const abc = "{decisions: [a, b, c, d, e], conflicts: [[a, b, c], [c, d], [a, e]], prefer: [a < e]}"
	type named = []engine.Decision
	for _, c := range []struct {
		puzzle string
		named  named
		flaw   string
	}{
		{shop, named{{Family: 3, Value: 3}}, ""},
		{shop, named{{Family: 2, Value: 2}, {Family: 1}, {Family: 3}, {Family: 3}}, ""},
		{shop, named{{Family: 3, Value: 4}}, "c.1@4 is not in the pool"},
		{shop, named{{}}, "a.1@0 is not in the pool"},
		{shop, named{{Family: 2, Value: 1}}, "b.2@1 has a predecessor that is neither made nor named with an earlier start"},
		{shop, named{{Family: 1, Value: 0}, {Family: 2, Value: 1}, {Family: 3}}, "b.1@0, c.1@0 and b.2@1 cannot be made together"},
		{shop, named{{Family: 1}}, "a.1@0 can be made together with b.1@0"},
		{shop, named{{Family: 99}}, "{Family:99 Value:0} is no decision of the problem"},
		{abc, named{{Family: 2}, {Family: 1}}, ""},
		{abc, named{{Family: 1}}, "a can be made together with b"},
		{abc, named{{Family: 1}, {Family: 2}, {Family: 3}}, "c and d cannot be made together"},
		{abc, named{{Family: 4}}, "e is not in the pool"},
		{abc, named{{Family: 99}}, "{Family:99 Value:0} is no decision of the problem"},
	} {
		q, judge, space := firstQuestion(t, c.puzzle)
		f, err := audit.CheckWitness(t.Context(), judge, engine.Call{Question: q, Answer: engine.Answer{Possible: true, Counterargument: c.named}}, space.Name)
		if err != nil || (f == nil) != (c.flaw == "") || f != nil && f.Flaw != c.flaw {
			t.Errorf("%v: %+v, %v; want %q", c.named, f, err, c.flaw)
		}
	}
}

// changing returns the exact checker with a change to its answers.
func changing(change func(*engine.Answer)) auditor.Options {
	return auditor.Options{Checker: func(p *puzzles.Puzzle) engine.Checker {
		exact, _, errOpen := solver.OpenChecker(p, "exact")
		return engine.CheckerFunc(func(ctx context.Context, q engine.Question) (engine.Answer, error) {
			if errOpen != nil {
				return engine.Answer{}, errOpen
			}
			answer, err := exact.Check(ctx, q)
			answer.Counterargument = slices.Clone(answer.Counterargument)
			change(&answer)
			return answer, err
		})
	}}
}

func TestWrongWitnessesAreCountedAndShrunk(t *testing.T) {
	sample := auditor.Sample{Kind: auditor.All, Count: 15, MaxSize: 6}
	r, err := auditor.Random(t.Context(), sample, changing(func(a *engine.Answer) {
		a.Counterargument = append(a.Counterargument, a.Counterargument...) // so that it is not the judge's own
	}))
	if err != nil || r.Witnesses == 0 || r.WrongWitnesses > 0 {
		t.Fatalf("%d of %d are wrong: %+v, %v", r.WrongWitnesses, r.Witnesses, r.WrongWitness, err)
	}
	r, err = auditor.Random(t.Context(), sample, changing(func(a *engine.Answer) { a.Counterargument = []engine.Decision{{Family: 99}} }))
	if err != nil || r.Verdict() != audit.NoFaultFound || r.WrongWitnesses != r.Witnesses || len(r.Findings) != 1 {
		t.Fatalf("%+v, %v", r, err)
	}
	c := r.Findings[0].Shrunk
	if size, _ := extent(c.Puzzle); !strings.Contains(c.String(), "is no decision") || strings.Contains(c.String(), "it names") || size > 2 {
		t.Errorf("%s\n%s", c.File(), c)
	}
}

// leaning returns a sound checker that also leaves out the rivals that would end too late
// for the bound, give or take a slip.
func leaning(slip int) func(*puzzles.Puzzle) engine.Checker {
	return withBug(overlooks(func(c *contest, l load) bool {
		bound := c.question.Bound
		return bound != nil && c.problem.Objective.String() == "makespan" && l.until+c.own.until-c.own.from >= *bound-slip && c.capacity == 1 && l.from >= c.own.from
	}))
}

func TestLeaningOnTheBound(t *testing.T) {
	mustPass(t, auditor.JobShop, leaning(0))
	r, err := auditor.Random(t.Context(), auditor.Sample{Kind: auditor.JobShop, Count: 200, Seed: 1}, auditor.Options{Checker: leaning(1)})
	if err != nil || r.Verdict() != audit.Unsound || r.Shrunk.Fault.Call.Bound == nil || r.Settings.All {
		t.Fatalf("%s, %v\n%v", r.Verdict(), err, r.Shrunk)
	}
	// An ordinary search takes that step, and the lost schedule beats its bound.
	p, f := r.Shrunk.Puzzle, r.Shrunk.Fault
	s, err := solver.New(p, r.Settings, engine.Options{Checker: leaning(1)(p), Keep: 1000})
	if err == nil {
		err = s.Redo(t.Context(), nil, f.Step)
	}
	end := slices.MaxFunc(scheduling.NewIndex(p.Schedule).Schedule(f.Lost[0]), func(a, b model.Placement) int { return a.End - b.End }).End
	if step := s.Last(); err != nil || step.Rule != f.Call.Rule || step.Bound != *f.Call.Bound || end >= step.Bound {
		t.Errorf("step %+v, lost %d, %v\n%s", step, end, err, r.Shrunk)
	}
}

func TestShrinkingKeepsToItsTime(t *testing.T) {
	p := read(t, "jobs: {a: [{m: 1}, {n: 5}], b: [{n: 2}, {m: 7}], c: [{k: 3}]}")
	for _, limit := range []time.Duration{-1, time.Nanosecond} {
		started := 0
		r, err := auditor.Puzzle(t.Context(), p, auditor.Options{ShrinkTime: limit, Checker: func(p *puzzles.Puzzle) engine.Checker {
			started++
			return checkers.Adapt(p.Schedule, func(context.Context, checkers.Question) (engine.Answer, error) {
				return engine.Answer{Possible: true}, nil
			})
		}})
		if err != nil || r.ShrinkErr == nil || r.CostliestShrunk.Puzzle.Size() != p.Size() || started > 10 {
			t.Errorf("%v: started %d times, %v, %v", limit, started, r.ShrinkErr, err)
		}
	}
}

func TestCapsHold(t *testing.T) {
	for _, sample := range []auditor.Sample{{MaxSize: 1, MaxTime: 1}, {MaxSize: 4, MaxTime: 6}, {MaxSize: 10, MaxTime: 100}} {
		sample.Kind, sample.Count = auditor.All, 60
		_, err := auditor.Random(t.Context(), sample, auditor.Options{Answers: 1, ShrinkTime: -1, Checker: func(p *puzzles.Puzzle) engine.Checker {
			if size, latest := extent(p); size > sample.MaxSize || latest > sample.MaxTime {
				t.Errorf("%+v: size %d and time %d", sample, size, latest)
			}
			exact, _, _ := solver.OpenChecker(p, "exact")
			return exact
		}})
		if err != nil {
			t.Errorf("%+v: %v", sample, err)
		}
	}
}

func extent(p *puzzles.Puzzle) (size, latest int) {
	if p.Logic != nil {
		return len(p.Logic.Decisions), 0
	}
	for _, b := range p.Schedule.Breaks {
		latest = max(latest, b.To, b.Every)
	}
	for _, a := range p.Schedule.Activities {
		for _, time := range []*int{&a.Release, &a.Wait, a.Due, a.EndBy} {
			if time != nil {
				latest = max(latest, *time)
			}
		}
		for _, mode := range a.Modes {
			latest = max(latest, mode.Duration)
		}
	}
	return len(p.Schedule.Activities), latest
}
