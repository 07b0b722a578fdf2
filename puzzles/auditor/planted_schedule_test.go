package auditor_test

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/auditor"
	"github.com/pbsviz/pbsviz/scheduling/checkers"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// A load is the share of one activity in one resource.
type load struct {
	*model.Activity
	from, until int // a rival may start from here on; until is its earliest end
	amount      int
	mode        int
}

// A contest is what a sound checker gathers for one resource of the decision. A planted
// bug is a change to it.
type contest struct {
	problem      *model.Problem
	question     checkers.Question
	resource     int
	nth          int // among the decision's resources
	capacity     int
	own          load
	made, rivals []load
	breaks       model.Breaks
}

// overloaded is the sound test: at some time the rivals, all together, leave too little.
func (c *contest) overloaded() bool {
	for _, event := range slices.Concat(c.made, c.rivals, []load{c.own}) {
		t, sum := max(event.from, c.own.from), c.own.amount
		for _, l := range c.made {
			if l.from <= t && t < l.until {
				sum += l.amount
			}
		}
		for _, l := range c.rivals {
			if l.from <= t {
				sum += l.amount
			}
		}
		if t < c.own.until && sum > c.capacityFrom(t) {
			return true
		}
	}
	return false
}

// capacityFrom returns the least capacity from a time until the decision ends.
func (c *contest) capacityFrom(t int) int {
	least := c.capacity
	for _, b := range c.breaks {
		if from, _ := b.Next(t); b.Resource == c.resource && from < c.own.until {
			least = min(least, b.Capacity)
		}
	}
	return least
}

func withBug(bug func(*contest)) func(*puzzles.Puzzle) engine.Checker {
	return func(puzzle *puzzles.Puzzle) engine.Checker {
		p := puzzle.Schedule
		return checkers.Adapt(p, func(_ context.Context, q checkers.Question) (engine.Answer, error) {
			for nth, demand := range p.Activities[q.Decision.Activity].Demands(q.Decision.Mode) {
				add := func(list []load, a, mode, from int) []load {
					act := &p.Activities[a]
					if amount := act.Amount(mode, demand.Resource); amount > 0 {
						return append(list, load{act, from, from + act.Modes[mode].Duration, amount, mode})
					}
					return list
				}
				c := contest{problem: p, question: q, resource: demand.Resource, nth: nth, capacity: p.Resources[demand.Resource].Capacity}
				c.breaks = slices.Clone(p.Breaks)
				c.own = add(nil, q.Decision.Activity, q.Decision.Mode, q.Decision.Start)[0]
				for _, at := range q.Made {
					c.made = add(c.made, at.Activity, at.Mode, at.Start)
				}
				for _, r := range q.Pool {
					c.rivals = add(c.rivals, r.Activity, r.Mode, r.From)
				}
				bug(&c)
				if c.overloaded() {
					return engine.Answer{Possible: true}, nil
				}
			}
			return engine.Answer{}, nil
		})
	}
}

func overlooks(test func(*contest, load) bool) func(*contest) {
	return func(c *contest) { c.rivals = slices.DeleteFunc(c.rivals, func(l load) bool { return test(c, l) }) }
}

func forgets(test func(*contest, load) bool) func(*contest) {
	return func(c *contest) { c.made = slices.DeleteFunc(c.made, func(l load) bool { return test(c, l) }) }
}

func givesUp(test func(*contest) bool) func(*contest) {
	return overlooks(func(c *contest, _ load) bool { return test(c) })
}

func addsAtMost(n int) func(*contest) {
	return func(c *contest) {
		slices.SortFunc(c.rivals, func(a, b load) int { return b.amount - a.amount })
		c.rivals = c.rivals[:min(n, len(c.rivals))]
	}
}

func readsPoolTo(n int) func(*contest) {
	return overlooks(func(c *contest, l load) bool {
		return slices.IndexFunc(c.question.Pool, func(r model.Range) bool { return &c.problem.Activities[r.Activity] == l.Activity }) >= n
	})
}

func (l load) onMachine(resource int) bool { return l.Modes[l.mode].Machine == resource }

func (c *contest) waitsFor(l load) (n int) {
	for _, a := range l.After {
		if !slices.ContainsFunc(c.question.Made, func(at model.Placement) bool { return at.Activity == a }) {
			n++
		}
	}
	return n
}

func stem(name string) string { return strings.SplitN(name, ".", 2)[0] }

// anyBugs show on every kind of schedule.
var anyBugs = map[string]func(*contest){
	"last moment":              overlooks(func(c *contest, l load) bool { return l.from >= c.own.until-1 }),
	"last moment of long ones": overlooks(func(c *contest, l load) bool { return l.from == c.own.until-1 && l.from > c.own.from+20 }),
	"only the same start":      overlooks(func(c *contest, l load) bool { return l.from > c.own.from }),
	"only later starts":        overlooks(func(c *contest, l load) bool { return l.from < c.own.from }),
	"looks 10 ahead":           overlooks(func(c *contest, l load) bool { return l.from > c.own.from+10 }),
	"looks 100 ahead":          overlooks(func(c *contest, l load) bool { return l.from > c.own.from+100 }),
	"horizon of 100":           overlooks(func(_ *contest, l load) bool { return l.from >= 100 }),
	"horizon of a million":     overlooks(func(_ *contest, l load) bool { return l.from >= 1e6 }),
	"times as text":            overlooks(func(c *contest, l load) bool { return fmt.Sprint(l.from) >= fmt.Sprint(c.own.until) }),
	"times as float32":         overlooks(func(c *contest, l load) bool { return float32(l.from) >= float32(c.own.until) }),
	"times as bytes":           overlooks(func(c *contest, l load) bool { return uint8(l.from) >= uint8(c.own.until) }),
	"horizon without releases": overlooks(func(c *contest, l load) bool { return l.from > c.problem.Horizon()-l.Release }),
	"must fit inside":          overlooks(func(c *contest, l load) bool { return l.until > c.own.until }),
	"must outlast":             overlooks(func(c *contest, l load) bool { return l.until < c.own.until }),
	"unit rivals":              overlooks(func(c *contest, l load) bool { return l.until-l.from == 1 && c.own.until-c.own.from > 9 }),
	"not yet released":         overlooks(func(c *contest, l load) bool { return l.Release > c.own.from }),
	"release added twice":      overlooks(func(c *contest, l load) bool { return l.from+l.Release >= c.own.until }),
	"not yet ready":            overlooks(func(c *contest, l load) bool { return c.waitsFor(l) > 0 }),
	"after a zero duration": overlooks(func(c *contest, l load) bool {
		return slices.ContainsFunc(l.After, func(a int) bool { return c.problem.Activities[a].Modes[0].Duration == 0 })
	}),
	"due at its end": overlooks(func(_ *contest, l load) bool { return l.Due != nil && l.until >= *l.Due }),
	"name as a prefix": overlooks(func(c *contest, l load) bool {
		return strings.HasPrefix(l.Name, stem(c.own.Name)) && stem(l.Name) != stem(c.own.Name)
	}),
	"name without case":   overlooks(func(c *contest, l load) bool { return strings.EqualFold(l.Name, c.own.Name) }),
	"name with a blank":   overlooks(func(_ *contest, l load) bool { return strings.Contains(l.Name, " ") }),
	"name beyond ASCII":   overlooks(func(_ *contest, l load) bool { return len(l.Name) != len([]rune(l.Name)) }),
	"first 8 of the pool": readsPoolTo(8), "first 16 of the pool": readsPoolTo(16),
	"P9 like P7":     overlooks(func(c *contest, l load) bool { return c.question.Rule == engine.P9 && l.from > c.own.from }),
	"deep in tree":   givesUp(func(c *contest) bool { return len(c.question.Made) > 10 }),
	"many rivals":    givesUp(func(c *contest) bool { return len(c.rivals) > 4 }),
	"tenth resource": givesUp(func(c *contest) bool { return c.resource >= 10 }),
}

var shopBugs = map[string]func(*contest){
	"a job visits once": overlooks(func(c *contest, l load) bool {
		return slices.ContainsFunc(c.made, func(m load) bool { return stem(m.Name) == stem(l.Name) })
	}),
	"two steps away": overlooks(func(c *contest, l load) bool {
		return c.waitsFor(l) > 0 && c.waitsFor(load{Activity: &c.problem.Activities[l.After[0]]}) > 0
	}),
}

var flexibleBugs = map[string]func(*contest){
	"first machine only": overlooks(func(_ *contest, l load) bool { return l.mode > 0 }),
	"two machines only":  overlooks(func(_ *contest, l load) bool { return l.mode > 1 }),
	"it will go elsewhere": overlooks(func(_ *contest, l load) bool {
		return slices.ContainsFunc(l.Modes, func(m model.Mode) bool { return m.Duration < l.until-l.from })
	}),
	"shortest duration": func(c *contest) {
		for _, m := range c.own.Modes {
			c.own.until = min(c.own.until, c.own.from+m.Duration)
		}
	},
}

var projectBugs = map[string]func(*contest){
	"adds 1 rival": addsAtMost(1), "adds 2 rivals": addsAtMost(2), "adds 3 rivals": addsAtMost(3), "adds 5 rivals": addsAtMost(5), "adds 8 rivals": addsAtMost(8),
	"one unit of slack":        func(c *contest) { c.capacity++ },
	"one per cent of slack":    func(c *contest) { c.capacity += c.capacity / 100 },
	"large capacities suffice": givesUp(func(c *contest) bool { return c.capacity > 8 }),
	"own amount is 1":          func(c *contest) { c.own.amount = 1 },
	"small rivals":             overlooks(func(c *contest, l load) bool { return 5*l.amount < c.capacity }),
	"equal amounts as a set": func(c *contest) {
		c.rivals = slices.CompactFunc(c.rivals, func(a, b load) bool { return a.amount == b.amount })
	},
	"forgets the made":             forgets(func(*contest, load) bool { return true }),
	"made must cover it":           forgets(func(c *contest, l load) bool { return l.until < c.own.until }),
	"made ends a unit early":       forgets(func(c *contest, l load) bool { return l.until == c.own.from+1 }),
	"made that start later":        forgets(func(c *contest, l load) bool { return l.from > c.own.from }),
	"last 3 made":                  func(c *contest) { c.made = c.made[max(len(c.made)-3, 0):] },
	"made on a machine":            forgets(func(c *contest, l load) bool { return l.onMachine(c.resource) }),
	"first resource only":          givesUp(func(c *contest) bool { return c.nth > 0 }),
	"two resources only":           givesUp(func(c *contest) bool { return c.nth > 1 }),
	"four resources only":          givesUp(func(c *contest) bool { return c.nth > 3 }),
	"a machine or else a crew":     givesUp(func(c *contest) bool { return c.nth > 0 && !c.own.onMachine(model.NoMachine) }),
	"a crew or else a machine":     givesUp(func(c *contest) bool { return c.own.onMachine(c.resource) && len(c.own.Uses) > 0 }),
	"a machine is never in uses":   overlooks(func(c *contest, l load) bool { return c.own.onMachine(c.resource) != l.onMachine(c.resource) }),
	"the crew of an alternative":   overlooks(func(c *contest, l load) bool { return len(l.Modes) > 1 && !l.onMachine(c.resource) }),
	"two predecessors are missing": overlooks(func(c *contest, l load) bool { return c.waitsFor(l) > 1 }),
	"machine and uses count once": func(c *contest) {
		if c.own.onMachine(c.resource) && c.own.amount > 1 {
			c.own.amount--
		}
	},
	"named like its resource": overlooks(func(c *contest, l load) bool {
		return slices.ContainsFunc(c.problem.Resources, func(r model.Resource) bool { return r.Name == l.Name })
	}),
}

func misreadsBreaks(change func(*contest, *model.Break)) func(*contest) {
	return func(c *contest) {
		for i := range c.breaks {
			change(c, &c.breaks[i])
		}
	}
}

var breakBugs = map[string]func(*contest){
	"no breaks":           func(c *contest) { c.breaks = nil },
	"first break only":    func(c *contest) { c.breaks = c.breaks[:min(len(c.breaks), 1)] },
	"breaks never repeat": misreadsBreaks(func(_ *contest, b *model.Break) { b.Every = 0 }),
	"a break starts late": misreadsBreaks(func(_ *contest, b *model.Break) { b.From++ }),
	"a break ends early":  misreadsBreaks(func(_ *contest, b *model.Break) { b.To-- }),
	"a target is hard":    overlooks(func(_ *contest, l load) bool { return l.Due != nil && l.until > *l.Due }),
	"a setup is free":     overlooks(func(c *contest, l load) bool { return l.from+l.Setup >= c.own.until }),
	"a wait added twice": overlooks(func(c *contest, l load) bool {
		return slices.ContainsFunc(l.After, func(a int) bool { return l.from+c.problem.Activities[a].Wait >= c.own.until })
	}),
}

func TestPlantedBugsInSchedules(t *testing.T) {
	for kind, lists := range map[auditor.Kind][]map[string]func(*contest){
		auditor.JobShop:  {anyBugs, shopBugs},
		auditor.Flexible: {flexibleBugs},
		auditor.Breaks:   {breakBugs},
		auditor.Project:  {anyBugs, projectBugs},
	} {
		t.Run(string(kind), func(t *testing.T) {
			t.Parallel()
			mustPass(t, kind, withBug(func(*contest) {}))
			for _, bugs := range lists {
				for name, bug := range bugs {
					mustCatch(t, name, kind, withBug(bug))
				}
			}
		})
	}
}

func TestLeaningOnDueDatesIsNoFault(t *testing.T) {
	mustPass(t, auditor.JobShop, withBug(givesUp(func(c *contest) bool { return c.own.Due != nil && c.own.until >= *c.own.Due })))
}
