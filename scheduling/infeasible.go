package scheduling

import (
	"context"
	"strings"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/scheduling/internal/explain"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// A DateConflict is a set of activities that cannot all end by their
// [model.Problem.LatestEnd], whatever happens to the other due dates and deadlines.
type DateConflict struct {
	Activities []int
	// Minimal says that the rest can be met if any one is left out. It is false if time
	// ran out before that was known.
	Minimal bool

	deadlinesMet bool // a schedule was found that misses only due dates
}

// FindDateConflict says why a valid problem has no schedule, which the caller must know.
// Each test of some dates is a search. When ctx ends it returns the smallest conflict so far.
func FindDateConflict(ctx context.Context, p *model.Problem) DateConflict {
	var dated []int
	for a := range p.Activities {
		if p.LatestEnd(a) < never {
			dated = append(dated, a)
		}
	}
	c := DateConflict{Minimal: true}
	conflicts := func(activities []int) bool {
		if len(activities) == 0 {
			return false
		}
		met, err := CanMeet(ctx, p, activities)
		c.Minimal = c.Minimal && err == nil
		return !met && err == nil
	}
	c.Activities = engine.MinimalSubset(dated, conflicts)
	if !p.Objective.HasTargets() {
		onlyDeadlines := *p
		onlyDeadlines.Objective = model.Tardiness
		c.deadlinesMet, _ = CanMeet(ctx, &onlyDeadlines, dated) // false if time runs out
	}
	return c
}

// CanMeet reports whether some schedule of a valid problem meets the dates of some
// activities, whatever happens to the others. It takes a search, and fails if ctx ends first.
func CanMeet(ctx context.Context, p *model.Problem, activities []int) (bool, error) {
	if err := ctx.Err(); err != nil {
		return false, err
	}
	relaxed := p.Clone()
	relaxed.Objective = model.Makespan
	for a := range relaxed.Activities {
		relaxed.Activities[a].Due, relaxed.Activities[a].EndBy = nil, nil
	}
	for _, a := range activities {
		if end := p.LatestEnd(a); end < never {
			relaxed.Activities[a].EndBy = &end
		}
	}
	search := engine.New(newChronological(relaxed, Options{Fast: true}), engine.Options{Rules: engine.Full})
	err := search.Run(ctx, func(step *engine.Step) bool { return step.Effect == engine.Solve || step.Effect == engine.Propose })
	if _, found := search.Best(); found {
		return true, nil
	}
	return false, err
}

// Describe names the dates, and says how to get the least late schedule instead.
func (c DateConflict) Describe(p *model.Problem) string {
	return strings.TrimSpace(explain.NewWriter(p).DateConflict(c.Activities, c.Minimal, false) + " " + explain.LeastLate(p, c.deadlinesMet))
}

// Dates names the dates alone, in a sentence. It calls an activity fixed if they leave it one start.
func (c DateConflict) Dates(p *model.Problem) string {
	return explain.NewWriter(p).DateConflict(c.Activities, c.Minimal, true)
}

// DescribeDates names the dates that a schedule must meet: "due dates", "deadlines" or
// "due dates and deadlines". It is empty if there are none.
func DescribeDates(p *model.Problem) string { return explain.Dates(p) }
