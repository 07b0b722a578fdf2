package puzzles_test

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/optimality"
	"github.com/pbsviz/pbsviz/scheduling/model"
	"github.com/pbsviz/pbsviz/scheduling/plan"
)

func (s scene) shop() *model.Problem { return s.search.Puzzle.Schedule }

func (s scene) best() model.Schedule {
	best, _ := s.search.Best()
	return s.search.Index().Schedule(best.Decisions)
}

func (s scene) dispatch(rule plan.Rule) model.Schedule {
	schedule, err := plan.Dispatch(s.Context(), s.shop(), rule)
	s.expect(err == nil, err)
	return schedule
}

func (s scene) spt() model.Schedule { return s.dispatch("spt") }

func everyRuleGivesALeaf(s scene) {
	for _, rule := range plan.Rules() {
		at, found := plan.Earlier(s.shop(), s.dispatch(rule))
		s.expect(!found, at)
	}
}

func madeBySPT(s scene) {
	for _, d := range s.search.State().A {
		at := s.search.Index().Placement(d)
		s.expect(s.spt()[at.Activity] == at, at)
	}
}

func takes(format, name string) claim {
	return func(s scene) {
		a := slices.IndexFunc(s.shop().Activities, func(a model.Activity) bool { return a.Name == name })
		s.says(format, s.shop().Activities[a].Shortest())
	}
}

func work(format string, resource int) claim {
	return func(s scene) { s.says(format, plan.Loads(s.shop(), s.spt())[resource].Used) }
}

func neverWaits(resource int) claim {
	return func(s scene) {
		usage := plan.Usage(s.shop(), s.best(), resource)
		s.expect(len(usage) == 1, usage)
	}
}

// fromList places whole jobs in the order of a priority list, each step in the first gap that holds it.
func (s scene) fromList(list string) model.Schedule {
	p := s.shop()
	schedule, busy := make(model.Schedule, len(p.Activities)), map[[2]int]bool{}
	for name := range strings.SplitSeq(list, ", ") {
		t := 0
		for _, a := range p.Jobs[slices.IndexFunc(p.Jobs, func(j model.Job) bool { return j.Name == name })].Steps {
			mode := p.Activities[a].Modes[0]
			for free := 0; free < mode.Duration; t++ {
				free++
				if busy[[2]int{mode.Machine, t}] {
					free = 0
				}
			}
			schedule[a] = model.Placement{Activity: a, Start: t - mode.Duration, End: t}
			for u := schedule[a].Start; u < t; u++ {
				busy[[2]int{mode.Machine, u}] = true
			}
		}
	}
	return schedule
}

func listsGiveSPT(lists ...string) claim {
	return func(s scene) {
		for _, list := range lists {
			s.says("%s", list)
			s.expect(slices.Equal(s.fromList(list), s.spt()), s.fromList(list))
		}
	}
}

func endsLastUnderSPT(job string) claim {
	return func(s scene) {
		last := slices.MaxFunc(s.spt(), func(x, y model.Placement) int { return x.End - y.End })
		s.expect(strings.HasPrefix(s.shop().Activities[last.Activity].Name, job), last)
	}
}

func countLists(s scene) {
	jobs, lists, found := s.shop().Jobs, 0, map[string]int{}
	for a := range jobs {
		for b := range jobs {
			if a != b {
				lists++
				found[fmt.Sprint(s.fromList(jobs[a].Name+", "+jobs[b].Name+", "+jobs[3-a-b].Name))]++
			}
		}
	}
	s.says("The %d priority lists of the jobs give only %d schedules, and %d of them", lists, len(found), found[fmt.Sprint(s.spt())])
}

func aboveUnderSPT(s scene) { s.says("SPT is %d above", s.spt().Makespan()-s.best().Makespan()) }

func argues(phrases ...string) claim {
	return func(s scene) {
		why := strings.Join(optimality.Explain(s.Context(), s.search.Puzzle, s.best(), true).Why, " ")
		for _, phrase := range phrases {
			s.expect(strings.Contains(why, phrase), why)
		}
	}
}
