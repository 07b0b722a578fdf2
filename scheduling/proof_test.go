package scheduling_test

import (
	"fmt"
	"slices"

	"github.com/pbsviz/pbsviz/scheduling/internal/explain"
	"github.com/pbsviz/pbsviz/scheduling/internal/explain/derive"
	"github.com/pbsviz/pbsviz/scheduling/internal/oracle"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// checkProof checks each fact from its own premises alone, as a reader would. Checking
// it against the wanted schedules would show nothing, since there are none.
func (s *scene) checkProof(c *derive.Conflict, goal explain.Goal, supposed *model.Range) {
	if c == nil {
		s.seen["unproved"]++
		return
	}
	s.seen["proved"]++
	s.checkArgument(c.Facts(), c, goal, supposed)
}

// checkCase requires a fact to hold wherever the supposition of its case does not, and the
// case to rest on nothing but that and the fact's premises.
func (s *scene) checkCase(f *derive.Fact, goal explain.Goal) {
	var supposed, drawn []*derive.Fact
	used := slices.Clone(f.Case.Conflict.Premises)
	for _, g := range f.Case.Facts {
		used = append(used, g.Premises...)
		if g.Cause == derive.Supposed {
			s.require(g.Activity == f.Activity, "%+v is about another activity", g)
			supposed = append(supposed, g)
		} else {
			drawn = append(drawn, g)
		}
	}
	for _, g := range used {
		s.require(slices.Contains(f.Premises, g) || slices.Contains(f.Case.Facts, g), "%+v is not listed", g)
	}
	for _, at := range oracle.Placements(s.problem, f.Activity, s.horizon) {
		s.require(obeys(at, f) || !slices.ContainsFunc(supposed, func(g *derive.Fact) bool { return !obeys(at, g) }), "%+v does not cover %v", f, at)
	}
	s.checkArgument(drawn, f.Case.Conflict, goal, nil)
}

func (s *scene) checkArgument(facts []*derive.Fact, c *derive.Conflict, goal explain.Goal, supposed *model.Range) {
	for _, f := range facts {
		s.seen[fmt.Sprint("cause", f.Cause)]++
		conditional := slices.ContainsFunc(f.Premises, func(p *derive.Fact) bool { return p.Conditional })
		switch {
		case f.Cause == derive.Refuted:
			s.checkCase(f, goal)
		case f.Cause == derive.Budget:
			s.checkBudget(f, goal)
		case f.Cause >= derive.Precedence:
			s.require(f.Conditional == conditional, "%+v hides what it rests on", f)
			tasks := append([]derive.Task{f.Task}, f.Others...)
			s.require(!s.exists(tasks, f.Premises, nil, func(all []model.Placement) bool { return !obeys(all[0], f) }), "%+v does not follow", f)
		default:
			s.checkGiven(f, goal, supposed)
		}
	}
	if c.Costs != nil {
		s.seen["cost"]++
		s.require(c.Work >= goal.Bound && s.leastValue(c.Tasks, c.Premises, nil) >= c.Work, "%+v is no conflict", c)
		return
	}
	s.require(!s.exists(c.Tasks, c.Premises, nil, func([]model.Placement) bool { return true }), "%+v is no conflict", c)
	if c.Resources == nil {
		s.seen["window"]++
		s.checkWindow(c)
	} else {
		s.seen["overload"]++
		s.checkOverload(c)
	}
}

// leastValue returns the objective if some placements are given, some tasks end as early
// as the facts allow, and all else ends at 0.
func (s *scene) leastValue(tasks []derive.Task, facts []*derive.Fact, placed []model.Placement) int {
	schedule := make(model.Schedule, len(s.problem.Activities))
	for _, at := range placed {
		schedule[at.Activity] = at
	}
	for _, task := range tasks {
		schedule[task.Activity].End = s.horizon
		for _, at := range s.options(task.Activity, facts) {
			schedule[task.Activity].End = min(schedule[task.Activity].End, at.End)
		}
	}
	return oracle.Value(s.problem, schedule)
}

func (s *scene) checkBudget(f *derive.Fact, goal explain.Goal) {
	s.require(f.Conditional && s.leastValue(f.Others, f.Premises, nil) >= f.Spent, "%+v overstates the others", f)
	late := model.Placement{Activity: f.Activity, End: f.Time + 1}
	s.require(s.leastValue(f.Others, f.Premises, one(late)) >= goal.Bound, "%+v does not follow", f)
}

func obeys(at model.Placement, f *derive.Fact) bool {
	switch {
	case at.Activity != f.Activity || f.Mode != derive.AnyMode && f.Mode != at.Mode:
		return true
	case f.Side == derive.Start:
		return at.Start >= f.Time
	default:
		return at.End <= f.Time
	}
}

// options lists the placements of an activity that some facts allow.
func (s *scene) options(a int, facts []*derive.Fact) []model.Placement {
	return slices.DeleteFunc(oracle.Placements(s.problem, a, s.horizon), func(at model.Placement) bool {
		return slices.ContainsFunc(facts, func(f *derive.Fact) bool {
			otherMode := f.Cause == derive.Made && f.Activity == a && f.Mode != at.Mode
			return otherMode || !obeys(at, f)
		})
	})
}

// exists reports whether the tasks can run together within the facts, in a wanted way.
func (s *scene) exists(tasks []derive.Task, facts []*derive.Fact, placed []model.Placement, wanted func([]model.Placement) bool) bool {
	if len(tasks) == 0 {
		return wanted(placed)
	}
	return slices.ContainsFunc(s.options(tasks[0].Activity, facts), func(at model.Placement) bool {
		more := append(slices.Clip(placed), at)
		return oracle.Compatible(s.problem, more) && s.exists(tasks[1:], facts, more, wanted)
	})
}

func (s *scene) checkGiven(f *derive.Fact, goal explain.Goal, supposed *model.Range) {
	act := s.problem.Activities[f.Activity]
	s.require(f.Conditional == (f.Cause >= derive.Due), "%+v hides what it rests on", f)
	inQ := false
	for _, at := range oracle.Placements(s.problem, f.Activity, s.horizon) {
		var given bool
		switch f.Cause {
		case derive.Made:
			given = slices.Contains(s.made, at)
		case derive.Unexplored, derive.PutOff:
			given = s.inU(at)
		case derive.Released:
			given = at.Start >= act.Release
		case derive.Due:
			given = at.End <= oracle.Deadline(s.problem, f.Activity)
		case derive.Bound:
			given = s.leastValue(nil, nil, one(at)) < goal.Bound
		default:
			given = within(*supposed, at)
		}
		s.require(!given || obeys(at, f), "%+v rules out %v", f, at)
		inQ = inQ || s.in(s.state.Q, at) && !obeys(at, f)
	}
	isMade := slices.ContainsFunc(s.made, func(at model.Placement) bool { return at.Activity == f.Activity })
	switch f.Cause {
	case derive.Made:
		s.require(isMade, "%+v is not made", f)
	case derive.Unexplored, derive.PutOff:
		s.require(!isMade && inQ == (f.Cause == derive.PutOff), "%+v is about Q: %v", f, inQ)
	}
}

func (s *scene) checkWindow(c *derive.Conflict) {
	starts := slices.DeleteFunc(slices.Clone(c.Premises), func(f *derive.Fact) bool { return f.Side == derive.End })
	for _, at := range s.options(c.Tasks[0].Activity, starts) {
		s.require(at.End >= c.From, "%v ends before %d", at, c.From)
	}
}

func (s *scene) checkOverload(c *derive.Conflict) {
	work, room := 0, 0
	for _, r := range c.Resources {
		for t := c.From; t < c.To; t++ {
			room += oracle.Capacity(s.problem, r, t)
		}
	}
	for _, task := range c.Tasks {
		least := model.Never / 16
		for _, at := range s.options(task.Activity, c.Premises) {
			s.require(!c.Whole || c.From <= at.Start && at.End <= c.To, "%v is not inside", at)
			inside := 0
			for _, r := range c.Resources {
				inside += oracle.Amount(s.problem, at, r) * max(0, min(at.End, c.To)-max(at.Start, c.From))
			}
			least = min(least, inside)
		}
		work += least
	}
	s.require(work >= c.Work && room == c.Room && c.Work > room, "the work is %d and the room %d", work, room)
}
