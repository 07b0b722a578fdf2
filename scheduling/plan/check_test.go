package plan_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/pbsviz/pbsviz/scheduling/internal/oracle"
	"github.com/pbsviz/pbsviz/scheduling/model"
	"github.com/pbsviz/pbsviz/scheduling/plan"
)

// nearby returns schedules that differ a little from active ones. About a third are valid.
func nearby(p *model.Problem, seed, count int) []model.Schedule {
	r, active := rand.New(rand.NewPCG(uint64(seed), 3)), oracle.Active(p)
	var all []model.Schedule
	for len(all) < count && len(active) > 0 {
		s := slices.Clone(active[r.IntN(len(active))])
		for range r.IntN(3) {
			at := &s[r.IntN(len(s))]
			modes := p.Activities[at.Activity].Modes
			at.Mode = r.IntN(len(modes))
			if modes[at.Mode].Duration == 0 {
				at.Mode, _ = p.Activities[at.Activity].Instant()
			}
			at.Start = max(0, at.Start+r.IntN(9)-3)
			at.End = at.Start + modes[at.Mode].Duration + r.IntN(20)/19
		}
		all = append(all, s)
	}
	return all
}

func TestCheckAgreesWithBruteForce(t *testing.T) {
	kinds := map[string]int{}
	eachProblem(t, 20, func(t *testing.T, p *model.Problem, seed int) {
		for _, s := range nearby(p, seed, 60) {
			violations, err := plan.Check(p, s), oracle.Check(p, s)
			if (len(violations) == 0) != (err == nil) {
				t.Fatalf("%v has %v, but brute force says %v", s, violations, err)
			}
			for _, v := range violations {
				kinds[v.Kind]++
			}
			if err == nil {
				kinds["valid"]++
				checkShift(t, p, s)
			}
		}
	})
	for _, kind := range []string{"valid", "overlap", "precedence", "release", "deadline", "duration"} {
		if kinds[kind] == 0 {
			t.Errorf("no schedule was %s", kind)
		}
	}
}

func checkShift(t *testing.T, p *model.Problem, s model.Schedule) {
	t.Helper()
	at, found := plan.Earlier(p, s)
	needless := func(at model.Placement) bool { return at.Start < at.End && p.Activities[at.Activity].Shortest() == 0 }
	if preferred := oracle.IsPreferred(p, s) && !slices.ContainsFunc(s, needless); found == preferred {
		t.Fatalf("%v: an earlier placement is found: %v", s, found)
	}
	paper := *p
	paper.Preferences = model.Paper
	faster, foundFaster := plan.Earlier(&paper, s)
	if found && !foundFaster {
		t.Fatalf("%v is better under either order in %v", at, s)
	}
	for at, found := range map[model.Placement]bool{at: found, faster: foundFaster} {
		moved := slices.Clone(s)
		moved[at.Activity] = at
		if err := oracle.Check(p, moved); found && (err != nil || at.End >= s[at.Activity].End) {
			t.Fatalf("%v is no earlier placement in %v: %v", at, s, err)
		}
	}
	shifted := plan.LeftShift(p, s)
	if oracle.Check(p, shifted) != nil || !oracle.IsPreferred(p, shifted) {
		t.Fatalf("%v is shifted to %v", s, shifted)
	}
	for a := range s {
		if shifted[a].End > s[a].End {
			t.Fatalf("%v ends later in %v", s[a], shifted)
		}
	}
}

// workshop has a saw with a break, a laser, and a crew of 3 that shrinks to 1 from 20 to 22.
func workshop() *model.Problem {
	on := func(machine, duration int) []model.Mode { return []model.Mode{{Machine: machine, Duration: duration}} }
	crew := func(amount int) []model.Demand { return []model.Demand{{Resource: 2, Amount: amount}} }
	return &model.Problem{
		Resources: []model.Resource{{Name: "saw", Capacity: 1}, {Name: "laser", Capacity: 1}, {Name: "crew", Capacity: 3}},
		Breaks:    model.Breaks{{Resource: 0, From: 10, To: 12}, {Resource: 2, From: 20, To: 22, Capacity: 1}},
		Activities: []model.Activity{
			{Name: "a.1", Modes: on(0, 2), Wait: 1, Release: 1},
			{Name: "a.2", Modes: on(1, 3), After: []int{0}, Uses: crew(1)},
			{Name: "b.1", Modes: append(on(1, 1), on(0, 4)...), Due: new(9)},
			{Name: "b.2", Modes: on(0, 2), After: []int{2}, Uses: crew(1)},
			{Name: "c", Modes: on(model.NoMachine, 2), Uses: crew(3), EndBy: new(30)},
		},
	}
}

func TestViolationsInWords(t *testing.T) {
	const none, unsaid = model.NoMachine, model.Never
	type entries = [][4]int
	valid := entries{{0, 0, 1, 3}, {1, none, 4, unsaid}, {2, none, 0, 1}, {3, 0, 7, 9}, {4, 2, 13, 15}}
	for _, c := range []struct {
		changed   entries
		kind, why string
	}{
		{entries{{0, 0, 0, 2}}, "release", "a.1 starts at 0, before its release date, 1."},
		{entries{{1, 1, 3, 6}}, "precedence", "a.2 starts at 3, but must wait 1 after a.1, which ends at 3."},
		{entries{{2, 1, 7, 8}}, "precedence", "b.2 starts at 7, but must follow b.1, which ends at 8."},
		{entries{{3, 0, 2, 4}}, "overlap", "a.1 and b.2 overlap on saw from 2 to 3."},
		{entries{{3, 0, 9, 11}}, "overlap", "b.2 runs from 9 to 11, but saw has a break from 10 to 12."},
		{entries{{4, none, 8, 10}}, "overlap", "b.2 and c need 4 of crew from 8 to 9, when it has 3."},
		{entries{{4, none, 19, 21}}, "overlap", "c needs 3 of crew from 20 to 21, when it has 1."},
		{entries{{1, 1, 19, 22}, {3, 0, 21, 23}}, "overlap", "a.2 and b.2 need 2 of crew from 21 to 22, when it has 1."},
		{entries{{4, none, 29, 31}}, "deadline", "c ends at 31, after its deadline, 30."},
		{entries{{2, 1, 9, 10}, {3, 0, 16, 18}}, "deadline", "b.1 ends at 10, after its due date, 9, which must be met under the objective makespan."},
		{entries{{3, 0, 7, 8}}, "duration", "b.2 runs from 7 to 8, but takes 2."},
		{entries{{0, 1, 1, 3}}, "machine", "a.1 is on laser, but runs only on saw."},
		{entries{{2, none, 0, unsaid}}, "machine", "b.1 runs on laser or saw, and the plan does not say which."},
		{entries{{4, 0, 13, 15}}, "machine", "c is on saw, but needs no machine."},
		{nil, "missing", "c is not in the plan."},
	} {
		var all []plan.Entry
		for _, e := range valid {
			if i := slices.IndexFunc(c.changed, func(o [4]int) bool { return o[0] == e[0] }); i >= 0 {
				e = c.changed[i]
			}
			all = append(all, plan.Entry{Activity: e[0], Machine: e[1], Start: e[2], End: e[3]})
		}
		if c.changed == nil {
			all = all[:4]
		}
		if _, got := plan.Place(workshop(), all); len(got) != 1 || got[0].Kind != c.kind || got[0].Why != c.why {
			t.Errorf("got %v, want %s: %s", got, c.kind, c.why)
		}
	}
}
