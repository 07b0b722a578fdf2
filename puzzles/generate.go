package puzzles

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/pbsviz/pbsviz/engine/logic"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/draft"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
	"github.com/pbsviz/pbsviz/puzzles/internal/problem"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// JobShop makes a shop in which each job visits each machine once, in a random
// order, for 1 to longest units of time.
func JobShop(jobs, machines, longest int, seed uint64) (*Puzzle, error) {
	d := problem.NewDice(seed)
	return randomShop("job shop", jobs, machines, longest, seed, d, func(machine int) []int { return []int{machine} })
}

// FlexibleShop is [JobShop] with a second machine, at a speed of its own, for
// about half of the steps.
func FlexibleShop(jobs, machines, longest int, seed uint64) (*Puzzle, error) {
	d := problem.NewDice(seed)
	return randomShop("flexible shop", jobs, machines, longest, seed, d, func(machine int) []int {
		if machines == 1 || d.OneIn(2) {
			return []int{machine}
		}
		other := (machine + d.Between(1, machines-1)) % machines
		return []int{min(machine, other), max(machine, other)}
	})
}

func randomShop(what string, jobs, machines, longest int, seed uint64, d problem.Dice, able func(machine int) []int) (*Puzzle, error) {
	switch {
	case jobs < 1 || machines < 1 || longest < 1:
		return nil, fmt.Errorf("a %s needs at least 1 job, 1 machine and a duration of 1", what)
	case machines > source.MaxResources:
		return nil, source.TooMany(0, "machines", source.MaxResources)
	case jobs > source.MaxActivities/machines:
		return nil, source.TooMany(0, "activities (jobs × machines)", source.MaxActivities)
	}
	shop := draft.Shop{Machines: machines, Base: 1, Jobs: make([][]draft.Operation, jobs)}
	for j := range shop.Jobs {
		for _, machine := range d.Perm(machines) {
			var op draft.Operation
			for _, m := range able(machine) {
				op.Modes = append(op.Modes, model.Mode{Machine: m + 1, Duration: d.Between(1, longest)})
			}
			shop.Jobs[j] = append(shop.Jobs[j], op)
		}
	}
	made, err := shop.Draft("random " + what)
	if err != nil {
		return nil, err
	}
	return generated(made, what, seed)
}

// Project makes a project with capacities from 1 to 4, some precedences, and
// now and then a release date, a due date or a zero duration. Its due dates may
// be impossible to meet.
func Project(activities, resources, longest int, seed uint64) (*Puzzle, error) {
	switch {
	case activities < 1 || resources < 1 || longest < 1:
		return nil, fmt.Errorf("a project needs at least 1 activity, 1 resource and a duration of 1")
	case activities > source.MaxActivities || resources > source.MaxValues/2/activities || longest > source.MaxNumber/activities:
		return nil, fmt.Errorf("a project of %d activities and %d resources, with durations up to %d, is too large", activities, resources, longest)
	}
	d := problem.NewDice(seed)
	var project draft.Project
	for range resources {
		project.Capacities = append(project.Capacities, d.Between(1, 4))
	}
	for i := range activities {
		project.Tasks = append(project.Tasks, randomTask(d, i+1, activities, longest, project.Capacities))
	}
	made, err := project.Draft("random project")
	if err != nil {
		return nil, err
	}
	earliestEnd := make([]int, activities)
	for i := range made.Activities {
		a := &made.Activities[i]
		start := a.Release
		for _, before := range a.After {
			start = max(start, earliestEnd[before])
		}
		earliestEnd[i] = start + a.Modes[0].Duration
		if d.OneIn(6) {
			a.Due = new(earliestEnd[i] + d.Between(0, 2*longest))
		}
	}
	return generated(made, "project", seed)
}

func randomTask(d problem.Dice, number, of, longest int, capacities []int) draft.Task {
	task := draft.Task{Duration: d.Between(1, longest)}
	if d.OneIn(8) {
		task.Duration = 0
	}
	if d.OneIn(4) {
		task.Release = d.Between(1, longest)
	}
	for _, capacity := range capacities {
		demand := d.Between(1, capacity)
		if d.OneIn(4) {
			demand = 0
		}
		task.Demands = append(task.Demands, demand)
	}
	for next := number + 1; next <= min(of, number+5); next++ {
		if d.OneIn(5) {
			task.Successors = append(task.Successors, next)
		}
	}
	return task
}

func generated(made *draft.Draft, what string, seed uint64) (*Puzzle, error) {
	made.Whole = true
	p, err := fromDraft(made)
	if err != nil {
		return nil, err
	}
	p.nameRandom(what, seed)
	return p, nil
}

func (p *Puzzle) nameRandom(what string, seed uint64) {
	p.Name = fmt.Sprintf("%s-%d", strings.ReplaceAll(what, " ", "-"), seed)
	p.Title = fmt.Sprintf("Random %s, %s, seed %d", what, p.Size(), seed)
	p.Reading = "random " + what + ", " + p.Size()
}

// LogicPuzzle makes decisions that are short formulas over shared atoms, with
// consistent facts, conflicts of two or three decisions, and a partial order.
func LogicPuzzle(decisions int, seed uint64) (*Puzzle, error) {
	if decisions < 1 || decisions > logic.MaxDecisions {
		return nil, fmt.Errorf("a logic puzzle needs 1 to %d decisions", logic.MaxDecisions)
	}
	d := problem.NewDice(seed)
	// Each fact holds in this world, so together they are consistent.
	world := make([]bool, max(2, 2*decisions/3))
	for i := range world {
		world[i] = d.OneIn(2)
	}
	literal := func(atom int, sign bool) string {
		if sign {
			return "p" + strconv.Itoa(atom+1)
		}
		return "not p" + strconv.Itoa(atom+1)
	}
	problem := &logic.Problem{}
	for range d.Between(0, 1+decisions/3) {
		atoms := d.Perm(len(world))
		problem.Facts = append(problem.Facts, literal(atoms[0], d.OneIn(2))+" -> "+literal(atoms[1], world[atoms[1]]))
	}
	name := func(i int) string { return "d" + strconv.Itoa(i+1) }
	for i := range decisions {
		atoms := d.Perm(len(world))
		formula := literal(atoms[0], d.OneIn(2))
		if joins := []string{" -> ", " and ", " or "}; d.OneIn(2) {
			formula += joins[d.IntN(len(joins))] + literal(atoms[1], d.OneIn(2))
		}
		problem.Decisions = append(problem.Decisions, logic.Decision{Name: name(i), Formula: formula})
	}
	for range d.Between(0, decisions/2) {
		var conflict []string
		for _, i := range slices.Sorted(slices.Values(d.Perm(decisions)[:min(decisions, d.Between(2, 3))])) {
			conflict = append(conflict, name(i))
		}
		if !slices.ContainsFunc(problem.Conflicts, func(c []string) bool { return slices.Equal(c, conflict) }) {
			problem.Conflicts = append(problem.Conflicts, conflict)
		}
	}
	// Preferences that follow one hidden total order have no cycle.
	order, density := d.Perm(decisions), d.Between(0, 3)
	for i, better := range order {
		for _, worse := range order[i+1:] {
			if d.IntN(decisions+2) < density {
				problem.Prefer = append(problem.Prefer, name(better)+" < "+name(worse))
			}
		}
	}
	p := &Puzzle{Logic: problem}
	p.nameRandom("logic puzzle", seed)
	return p, problem.Validate()
}
