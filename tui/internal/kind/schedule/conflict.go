package schedule

import (
	"context"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/scheduling"
	"github.com/pbsviz/pbsviz/scheduling/change"
	"github.com/pbsviz/pbsviz/tui/internal/lists"
)

// A conflict says why a puzzle has no schedule.
type conflict struct {
	scheduling.DateConflict
	// assumptions are those without any one of which the dates could be met.
	assumptions []string
	leastLate   *puzzles.Puzzle // nil if that is known to have no schedule either
}

var leastLate = puzzles.Assumption{Verb: puzzles.VerbAssume, Text: change.LeastLate}

// findConflict takes a puzzle that is known to have no schedule. When ctx ends, the conflict
// may not be minimal.
func findConflict(ctx context.Context, p *puzzles.Puzzle) conflict {
	c := conflict{DateConflict: scheduling.FindDateConflict(ctx, p.Schedule)}
	dated := map[string]bool{}
	for _, a := range c.Activities {
		dated[p.Schedule.Activities[a].Name] = true
	}
	// Some assumptions make a puzzle easier, so halving would not do.
	needed := inForce(p)
	for i := len(needed) - 1; i >= 0; i-- {
		fewer := slices.Delete(slices.Clone(needed), i, i+1)
		other, err := p.WhatIf(ctx, fewer)
		if err != nil {
			continue // it adds a job that another names
		}
		met, err := canMeet(ctx, other, func(name string) bool { return dated[name] })
		c.Minimal = c.Minimal && err == nil
		if !met && err == nil {
			needed = fewer
		} else {
			c.assumptions = slices.Insert(c.assumptions, 0, strings.TrimPrefix(needed[i].String(), "assume "))
		}
	}
	relaxed, err := p.Assume(ctx, leastLate)
	if err != nil {
		return c
	}
	met, err := canMeet(ctx, relaxed, func(string) bool { return true })
	if met || err != nil {
		c.leastLate = relaxed
	}
	return c
}

func inForce(p *puzzles.Puzzle) []puzzles.Assumption {
	return lists.Filter(p.Assumptions(), func(a puzzles.Assumption) bool { return !a.Off })
}

func canMeet(ctx context.Context, p *puzzles.Puzzle, counts func(name string) bool) (bool, error) {
	var activities []int
	for a, act := range p.Schedule.Activities {
		if counts(act.Name) {
			activities = append(activities, a)
		}
	}
	return scheduling.CanMeet(ctx, p.Schedule, activities)
}

// describe names the assumptions at fault, and the dates.
func (c conflict) describe(p *puzzles.Puzzle) string {
	dates := c.Dates(p.Schedule)
	quoted := lists.Map(c.assumptions, func(text string) string { return `"` + text + `"` })
	last := len(quoted) - 1
	switch last {
	case -1:
		return dates
	case 0:
		return "With " + quoted[0] + ", " + dates
	}
	return quoted[last] + " conflicts with " + strings.Join(quoted[:last], " and ") + ": " + dates
}

// advise adds the flag that gives the least late schedule.
func (c conflict) advise(p *puzzles.Puzzle) string {
	switch {
	case len(inForce(p)) == 0:
		return c.Describe(p.Schedule)
	case c.leastLate == nil:
		return c.describe(p)
	}
	return c.describe(p) + " --assume '" + change.LeastLate + "' would give the least late schedule."
}
