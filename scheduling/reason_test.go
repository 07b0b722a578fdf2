package scheduling_test

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/scheduling"
	"github.com/pbsviz/pbsviz/scheduling/checkers"
	"github.com/pbsviz/pbsviz/scheduling/internal/explain"
	"github.com/pbsviz/pbsviz/scheduling/internal/explain/derive"
	"github.com/pbsviz/pbsviz/scheduling/internal/oracle"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// A scene is the state before a step, as the oracle sees it.
type scene struct {
	*testing.T
	problem *model.Problem
	index   *scheduling.Index
	step    *engine.Step
	why     string
	state   engine.State
	made    []model.Placement
	horizon int
	seen    map[string]int // kinds of reason
}

func (s *scene) require(ok bool, format string, args ...any) {
	s.Helper()
	if !ok {
		s.Fatalf("step %d, %q, in %v: %s", s.step.Number, s.why, s.state, fmt.Sprintf(format, args...))
	}
}

func (s *scene) in(set []engine.Span, at model.Placement) bool {
	d := s.index.Decision(at.Activity, at.Mode, at.Start)
	return at.Start%s.index.Grain() == 0 && slices.ContainsFunc(set, func(span engine.Span) bool { return span.Contains(d) })
}

func (s *scene) inU(at model.Placement) bool { return s.in(s.state.U, at) }

func within(r model.Range, at model.Placement) bool {
	return at.Activity == r.Activity && at.Mode == r.Mode && r.From <= at.Start && at.Start <= r.To
}

// members spells a range out, up to the horizon.
func (s *scene) members(r model.Range) []model.Placement {
	return slices.DeleteFunc(oracle.Placements(s.problem, r.Activity, s.horizon), func(at model.Placement) bool {
		return !within(r, at) || at.Start%s.index.Grain() != 0
	})
}

func (s *scene) consistent(sets ...[]model.Placement) bool {
	return oracle.Consistent(s.problem, slices.Concat(sets...))
}

func one(at model.Placement) []model.Placement { return []model.Placement{at} }

func better(a, b model.Placement) bool {
	return a.End <= b.Start || a.Activity == b.Activity && a.Mode == b.Mode && a.Start < b.Start
}

// pool is U − succ(y).
func (s *scene) pool(y []model.Placement) []model.Placement {
	var pool []model.Placement
	for _, span := range s.state.U {
		for _, at := range s.members(s.index.Range(span)) {
			if !slices.ContainsFunc(y, func(alpha model.Placement) bool { return better(alpha, at) }) {
				pool = append(pool, at)
			}
		}
	}
	return pool
}

// counterarguments lists the minimal ones in the pool of y, and under a goal only those
// that are part of a wanted schedule.
func (s *scene) counterarguments(alpha model.Placement, y []model.Placement, goal *explain.Goal) [][]model.Placement {
	return slices.DeleteFunc(oracle.Counterarguments(s.problem, s.made, s.pool(y), alpha), func(c []model.Placement) bool {
		return goal != nil && !oracle.Completes(s.problem, slices.Concat(s.made, c), s.inU, s.horizon, goal.Bound)
	})
}

func TestEveryReasonHoldsByBruteForce(t *testing.T) {
	seen := map[string]int{}
	for seed := range seeds(500) {
		p := tinyProblem(seed)
		switch {
		case seed == 1:
			p = earlyGapOnly()
		case seed == 2:
			p = load(t, "testdata/wording/breaks.yaml")
			p.Activities[0].Name, p.Activities[1].Name = "a0", "a1" // which are part of no word
		case seed%10 == 2:
			p = withDenseBreaks(p, seed)
		case seed%10 == 9:
			p.Preferences = model.Paper
		case seed%7 > 2:
			p = oracle.Enrich(p, seed/7)
		}
		space := newSpace(t, p, scheduling.Options{Bound: scheduling.Bounds()[[]int{1, 1, 0, 1, 3}[seed%5]]})
		rules := []engine.Rules{engine.Full, engine.Full.Without(engine.P7).Without(engine.P8), engine.Full, engine.PBS1}[seed/4%4]
		search := engine.New(space, engine.Options{Rules: rules, All: seed%3 == 0})
		must(t, search.Run(t.Context(), func(step *engine.Step) bool {
			s := &scene{T: t, problem: p, index: space.Index(), step: step, state: space.State(), horizon: min(2*p.Horizon(), 70), seen: seen}
			for _, d := range s.state.A {
				s.made = append(s.made, s.index.Placement(d))
			}
			if r := scheduling.ReasonFor(space, step); r != nil {
				witness := space.Explain(step)
				s.why = fmt.Sprint("seed ", seed, ": ", witness.Why)
				s.checkReason(r, witness)
				s.checkNames(witness)
			}
			return step.Number > 150
		}))
	}
	t.Log(seen)
	for _, kind := range strings.Fields(`Drop Stuck Choice Unrefutable Branch Exclusion Pruned Unwanted Solution together bounded
		obstacle0 obstacle1 obstacle2 obstacle3 obstacle4 obstacle5 obstacle6 less
		absence5 absence0 absence1 absence2 absence3 absence4
		cause0 cause1 cause2 cause4 cause5 cause6 cause7 cause8 cause9 cause10 cause11 cause12 cost window overload`) {
		if seen[kind] == 0 && !testing.Short() {
			t.Errorf("no reason of kind %s came up, so it was not tested", kind)
		}
	}
	if seen["unproved"]*50 > seen["proved"] {
		t.Errorf("%d bound steps have no proof, against %d that have", seen["unproved"], seen["proved"])
	}
}

// earlyGapOnly has a mode that fits before the breaks begin, and never again.
func earlyGapOnly() *model.Problem {
	return &model.Problem{
		Resources: []model.Resource{{Name: "m0", Capacity: 1}, {Name: "m1", Capacity: 1}},
		Breaks:    model.Breaks{{From: 4, To: 5, Every: 3}},
		Activities: []model.Activity{
			{Name: "a0", Modes: []model.Mode{{Machine: 0, Duration: 2}}},
			{Name: "a1", Modes: []model.Mode{{Machine: 0, Duration: 3}, {Machine: 1, Duration: 4}}},
		},
	}
}

func (s *scene) checkReason(r explain.Reason, witness engine.Witness) {
	s.seen[strings.TrimPrefix(fmt.Sprintf("%T", r), "explain.")]++
	switch r := r.(type) {
	case explain.Drop:
		s.checkDrop(r, witness)
	case explain.Stuck:
		s.checkStuck(r)
	case explain.Choice:
		s.checkRivals(r.Rivals, one(r.Decision), true)
		s.checkExact(r.Decision)
	case explain.Unrefutable:
		s.checkUnrefutable(r)
	case explain.Exclusion:
		s.checkExclusion(r)
	case explain.Branch:
		s.require(r.Y[r.Index] == s.index.Placement(s.step.Decisions[0].First()), "another branch")
	case explain.Solution:
		s.require(r.Value == oracle.Value(s.problem, s.index.Schedule(s.state.A)) && r.Value < r.Bound, "another value")
	case explain.Pruned:
		s.require(!oracle.Completes(s.problem, s.made, s.inU, s.horizon, r.Bound), "a schedule is left")
		s.checkProof(r.Proof.Conflict, r.Goal, nil)
	case explain.Unwanted:
		for i, starts := range r.Starts {
			s.checkUnwanted(starts, r.Goal)
			if i < len(r.Proofs) {
				s.checkProof(r.Proofs[i].Conflict, r.Goal, &starts)
			}
		}
	default:
		s.Fatalf("nothing checks a %T", r)
	}
}

// Only a name, such as a0, m1 or crew, may do so.
var lowerCaseStart = regexp.MustCompile(`(^|\. )([abd-ln-z][a-z]|[am] |c[^r])`)

// checkNames requires Named to have just the activities that the sentence names.
func (s *scene) checkNames(witness engine.Witness) {
	for a, act := range s.problem.Activities {
		named := slices.ContainsFunc(witness.Named, func(o engine.Family) bool { return s.index.Placement(engine.Decision{Family: o}).Activity == a })
		s.require(named == strings.Contains(witness.Why, act.Name), "%s is named: %v", act.Name, named)
	}
	for _, line := range append(witness.Chain, witness.Why) {
		s.require(strings.HasSuffix(line, ".") && !strings.Contains(line, "  ") && !strings.Contains(line, "00000"), "malformed: %q", line)
		s.require(!lowerCaseStart.MatchString(line), "a sentence begins in lower case: %q", line)
	}
}

func (s *scene) checkDrop(r explain.Drop, witness engine.Witness) {
	var refuters []model.Placement
	for _, d := range witness.Refuters {
		refuters = append(refuters, s.index.Placement(d))
	}
	for _, span := range s.step.Decisions {
		for _, at := range s.members(s.index.Range(span)) {
			s.require(!s.consistent(refuters, one(at)), "%v do not refute %v", refuters, at)
			s.require(slices.ContainsFunc(r.Obstacles, func(o explain.Obstacle) bool { return within(o.Starts, at) }), "%v has no obstacle", at)
		}
	}
	for _, o := range slices.Concat(r.Obstacles, r.Earlier) {
		s.seen[fmt.Sprint("obstacle", o.Kind)]++
		s.checkObstacle(o)
	}
}

func (s *scene) checkObstacle(o explain.Obstacle) {
	act := s.problem.Activities[o.Starts.Activity]
	for _, by := range o.By {
		s.require(slices.Contains(s.made, by), "%v is not made", by)
	}
	switch o.Kind {
	case explain.Held, explain.HeldInBreak:
		only := onlyResource(s.problem, o.Other)
		if o.Kind == explain.Held {
			only.Breaks = nil
		}
		for _, at := range s.members(o.Starts) {
			s.require(!oracle.Compatible(only, append(one(at), o.By...)), "%v leave room for %v", o.By, at)
		}
		firstEnd := slices.MinFunc(o.By, func(a, b model.Placement) int { return a.End - b.End }).End
		s.require(o.Until == firstEnd || o.Kind == explain.HeldInBreak && o.Until < firstEnd, "they end at another time")
		s.require(o.Kind == explain.Held || o.Left == oracle.Capacity(s.problem, o.Other, o.Until-1), "the break leaves another amount")
	case explain.Closed:
		b := model.Break{Resource: o.Other, From: o.From, To: o.Until, Capacity: o.Left}
		only := onlyResource(s.problem, o.Other)
		only.Breaks = model.Breaks{b}
		less := false
		for t := o.From; t < o.Until; t++ {
			s.require(oracle.Capacity(s.problem, o.Other, t) <= o.Left, "there is no break at %d", t)
			less = less || oracle.Capacity(s.problem, o.Other, t) < o.Left
		}
		s.require(less == o.Less, "less is left at some time: %v", less)
		if less {
			s.seen["less"]++
		}
		for _, at := range s.members(o.Starts) {
			s.require(!oracle.Compatible(only, one(at)), "%v avoids %v", at, b)
		}
	case explain.NoGap, explain.Crowded:
		for _, at := range s.members(o.Starts) {
			s.require(!oracle.Compatible(s.problem, append(one(at), o.By...)), "%v is in a gap", at)
		}
	case explain.Predecessor:
		s.require(slices.Contains(act.After, o.Other) && o.Starts.To < o.Until+s.problem.Activities[o.Other].Wait, "%+v is no obstacle", o)
		for _, at := range oracle.Placements(s.problem, o.Other, o.Until-1) {
			s.require(!slices.Contains(s.made, at) && !s.consistent(s.made, one(at)), "%v ends earlier", at)
		}
	case explain.Placed:
		s.require(o.By[0].Activity == o.Starts.Activity && !within(o.Starts, o.By[0]), "%+v is no obstacle", o)
	default:
		s.require(o.Until == act.Release && o.Starts.To < o.Until, "%+v is no obstacle", o)
	}
}

// onlyResource returns the problem with no limit but the capacity of one resource.
func onlyResource(p *model.Problem, resource int) *model.Problem {
	p = p.Clone()
	for r := range p.Resources {
		if r != resource {
			p.Resources[r].Capacity = 100
		}
	}
	p.Breaks = slices.DeleteFunc(p.Breaks, func(b model.Break) bool { return b.Resource != resource })
	for a := range p.Activities {
		p.Activities[a].After, p.Activities[a].Release = nil, 0
	}
	return p
}

func (s *scene) checkStuck(r explain.Stuck) {
	s.require(r.EmptyU == (len(s.state.U) == 0) && len(s.pool(r.Queries)) == 0, "some of U does not wait")
	for _, query := range r.Queries {
		s.require(s.in(s.state.Q, query) && s.consistent(s.made, one(query)), "%v is no open query", query)
	}
}

// checkRivals requires each counterargument to be a minimal one, and if all are wanted,
// there to be one if any exists, and every task that one cannot do without to be named.
func (s *scene) checkRivals(r explain.Rivals, y []model.Placement, all bool) {
	byActivity := func(a, b model.Placement) int { return a.Activity - b.Activity }
	minimal := s.counterarguments(r.Decision, y, nil)
	for _, c := range r.Counterarguments {
		whole := slices.SortedFunc(slices.Values(slices.Concat(c.Rivals, c.Predecessors)), byActivity)
		s.require(slices.ContainsFunc(minimal, func(other []model.Placement) bool { return slices.Equal(other, whole) }), "%v is no minimal counterargument", c)
		if len(c.Rivals) > 1 {
			s.seen["together"]++
		}
	}
	if !all {
		return
	}
	s.require(r.Whole && len(minimal) > 0 == (len(r.Counterarguments) > 0), "%v are missed", minimal)
	for _, c := range minimal {
		for i, rival := range c {
			named := slices.ContainsFunc(r.Placements(), func(at model.Placement) bool { return at.Activity == rival.Activity && at.Mode == rival.Mode })
			others := slices.Concat(s.made, c[:i], c[i+1:])
			moved := slices.ContainsFunc(others, func(at model.Placement) bool { return at.Activity == r.Decision.Activity })
			s.require(named || moved || !oracle.Compatible(s.problem, append(others, r.Decision)), "%v of %v is missed", rival, c)
		}
	}
}

// checkExact holds the exact checker, which finds the rivals, against the same oracle.
func (s *scene) checkExact(alpha model.Placement) {
	q := engine.Question{Decision: s.index.Decision(alpha.Activity, alpha.Mode, alpha.Start), Made: s.state.A}
	for _, at := range s.pool(one(alpha)) {
		q.Pool = append(q.Pool, s.index.Decision(at.Activity, at.Mode, at.Start).Span())
	}
	later := alpha
	later.Start, later.End = alpha.Start+s.index.Grain(), alpha.End+s.index.Grain()
	want := slices.ContainsFunc(s.counterarguments(alpha, one(alpha), nil), func(c []model.Placement) bool { return s.consistent(s.made, c, one(later)) })
	got, _, err := checkers.NewExact(s.problem, 0).Spares(s.Context(), q, s.index.Decision(later.Activity, later.Mode, later.Start).Span())
	s.require(err == nil && !got.Undecided && got.Possible == want, "sparing %v: got %+v, %v", later, got, err)
}

func (s *scene) checkUnrefutable(r explain.Unrefutable) {
	s.require(!r.Checker && (r.Goal != nil) == s.step.Bounded, "the caveat is wrong")
	if r.Goal != nil {
		s.seen["bounded"]++
	}
	limit := model.Never
	for _, alpha := range r.Y {
		s.require(len(s.counterarguments(alpha, r.Y, r.Goal)) == 0, "%v can be refuted", alpha)
		limit = min(limit, alpha.End)
	}
	s.require(r.Limit == limit, "the limit is %d", limit)
	for _, a := range r.Absent {
		s.seen[fmt.Sprint("absence", a.Kind)]++
		s.checkAbsence(a, r)
	}
	// What the reason is silent about does not compete.
	for _, at := range s.pool(r.Y) {
		told := slices.Contains(r.Present, derive.Task{Activity: at.Activity, Mode: at.Mode}) ||
			slices.ContainsFunc(r.Absent, func(a explain.Absence) bool { return a.Starts.Activity == at.Activity && a.Starts.Mode == at.Mode })
		for _, alpha := range r.Y {
			for resource := range s.problem.Resources {
				shared := oracle.Amount(s.problem, at, resource) > 0 && oracle.Amount(s.problem, alpha, resource) > 0
				s.require(told || at == alpha || !shared && at.Activity != alpha.Activity, "nothing is said of %v", at)
			}
		}
	}
}

func (s *scene) checkAbsence(a explain.Absence, r explain.Unrefutable) {
	switch a.Kind {
	case explain.Late:
		s.require(a.Starts.From >= r.Limit, "%v is early enough", a.Starts)
		for _, at := range s.members(model.Range{Activity: a.Starts.Activity, Mode: a.Starts.Mode, To: a.Starts.From - 1}) {
			s.require(!s.consistent(s.made, one(at)), "%v is earlier", at)
		}
	case explain.Hopeless:
		s.checkUnwanted(a.Starts, *r.Goal)
		if a.Proof != nil {
			s.checkProof(a.Proof.Conflict, *r.Goal, &a.Starts)
		}
	default:
		for _, at := range s.members(a.Starts) {
			waits := slices.ContainsFunc(r.Y, func(alpha model.Placement) bool { return better(alpha, at) })
			s.require(a.Kind != explain.Waiting || waits, "%v does not wait", at)
			s.require(a.Kind != explain.InBreak || !oracle.Compatible(s.problem, one(at)), "%v avoids the breaks", at)
			s.require(a.Kind != explain.InQ || s.in(s.state.Q, at), "%v is not in Q", at)
			s.require(a.Kind != explain.BehindQ || !oracle.Completes(withoutDues(s.problem), append(one(at), s.made...), s.inU, s.horizon, model.Never), "%v needs nothing in Q", at)
		}
	}
}

func withoutDues(p *model.Problem) *model.Problem {
	p = p.Clone()
	for a := range p.Activities {
		p.Activities[a].Due, p.Activities[a].EndBy = nil, nil
	}
	return p
}

func (s *scene) checkUnwanted(starts model.Range, goal explain.Goal) {
	allowed := func(at model.Placement) bool {
		return s.inU(at) && (at.Activity != starts.Activity || within(starts, at))
	}
	s.require(!oracle.Completes(s.problem, s.made, allowed, s.horizon, goal.Bound), "a wanted schedule has one of %v", starts)
}

func (s *scene) checkExclusion(r explain.Exclusion) {
	s.require((r.Goal != nil) == s.step.Bounded, "the caveat is wrong")
	for _, alpha := range r.Y {
		for _, c := range s.counterarguments(alpha, r.Y, r.Goal) {
			for _, starts := range r.Starts {
				for _, at := range s.members(starts) {
					s.require(!s.consistent(s.made, c, one(at)), "%v spares %v", c, at)
				}
			}
			moved := slices.ContainsFunc(c, func(at model.Placement) bool { return at.Activity == alpha.Activity })
			late := alpha
			late.Start, late.End = r.Until-1, r.Until-1+alpha.End-alpha.Start
			busy := slices.ContainsFunc(r.Resources, func(resource int) bool {
				return !oracle.Compatible(onlyResource(s.problem, resource), slices.Concat(s.made, c, one(late)))
			})
			s.require(moved && r.Elsewhere || !moved && busy, "%v refutes %v in another way", c, alpha)
		}
	}
	for _, rivals := range r.Rivals {
		s.checkRivals(rivals, r.Y, r.Goal == nil)
	}
}
