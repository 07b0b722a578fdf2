package schedule

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"
	"sync"

	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/scheduling"
	"github.com/pbsviz/pbsviz/scheduling/change"
	"github.com/pbsviz/pbsviz/scheduling/model"
	"github.com/pbsviz/pbsviz/scheduling/plan"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/kind/schedule/describe"
	"github.com/pbsviz/pbsviz/tui/internal/kind/schedule/gantt"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

// An outcome is what a short search says of one side of a comparison.
type outcome struct {
	*solver.Solver
	schedule model.Schedule // nil if none was found
	isPlan   bool           // it is the plan in force, which need not be the best
	moves    []change.Move
}

func solve(ctx context.Context, p *puzzles.Puzzle) outcome {
	s, _ := solver.Solve(ctx, p, nil) // an open puzzle is valid
	o := outcome{Solver: s}
	if best, found := s.Best(); found {
		o.schedule = s.Index().Schedule(best.Decisions)
	}
	return o
}

func (o outcome) problem() *model.Problem { return o.Puzzle.Schedule }

func (o outcome) plan() change.Plan { return change.PlanOf(o.problem(), o.schedule) }

// approach brings the schedule close to a plan. With no assumption, the one in force stands as it is.
func (o *outcome) approach(ctx context.Context, other change.Plan) {
	p := o.problem()
	if own := o.Puzzle.Plan; own != nil {
		other = own
	}
	old := other.In(p)
	switch {
	case o.Puzzle.Plan != nil && len(inForce(o.Puzzle)) == 0 && len(plan.Check(p, old)) == 0 && len(old) == len(p.Activities):
		o.schedule, o.isPlan = old, true
	case o.schedule != nil && len(old) > 0:
		o.schedule = scheduling.Replan(ctx, p, old, o.schedule)
	}
}

// result is the objective's name and the rest, as in "makespan" and "at most 12".
func (o outcome) result() (measure, value string) {
	if o.schedule == nil {
		return "", string(o.Status())
	}
	value = describe.Value(o.problem(), scheduling.Value(o.problem(), o.schedule))
	if o.Status() != solver.Optimal && !o.isPlan {
		value = "at most " + value
	}
	return o.problem().Objective.String() + " ", value
}

// Compare implements [kind.Changer]. Of the best schedules it shows those that are like the
// plan in force, or else like the one under no assumption, so that a bar moves for a reason.
func (Kind) Compare(ctx context.Context, before, after *puzzles.Puzzle) ui.Comparison {
	var searches sync.WaitGroup
	outcomes := map[*puzzles.Puzzle]*outcome{before.Base(): {}, before: {}, after: {}}
	for p, o := range outcomes {
		searches.Go(func() { *o = solve(ctx, p) })
	}
	searches.Wait()
	was, is, usual := *outcomes[before], *outcomes[after], outcomes[before.Base()].plan()
	// The searches may have used up the time.
	ctx, stop := context.WithTimeout(context.WithoutCancel(ctx), ui.ComparisonTime)
	defer stop()
	was.approach(ctx, usual)
	is.approach(ctx, usual)

	oldMeasure, oldValue := was.result()
	measure, value := is.result()
	was.moves = was.plan().Moves(is.plan())
	is.moves = was.moves
	moved := "moved"
	if after.Plan != nil {
		was.moves, is.moves, moved = after.Plan.Moves(was.plan()), after.Plan.Moves(is.plan()), "moved from the plan"
	}
	c := comparison{sides: []outcome{was, is}}
	out := ui.Comparison{Change: oldMeasure + oldValue + " → " + strings.TrimPrefix(measure, oldMeasure) + value}
	out.Title = out.Change
	switch {
	case before == after:
		c.sides, out.Title = c.sides[1:], measure+value
	case was.schedule != nil && is.schedule != nil:
		out.Title += fmt.Sprintf(", %d %s", len(is.moves), moved)
	}
	if is.Status() == solver.Infeasible {
		found := findConflict(ctx, after)
		c.conflict = found.describe(after)
		if found.leastLate != nil {
			out.Remedy = &ui.Remedy{Name: change.LeastLate, Puzzle: found.leastLate}
		}
	}
	out.Picture = c.draw
	return out
}

type comparison struct {
	sides    []outcome
	conflict string
}

// draw sets the charts under one another, on one scale.
func (c comparison) draw(t *canvas.Theme, width int, headings [2]string) string {
	const wide, mostRoomy = 120, 10 // a wide terminal has rows to spare, as a rule
	const mostInView = 4            // resources; with more the second chart may be cut, so the new one comes first
	end := 0.0
	for _, o := range c.sides {
		end = max(end, float64(o.schedule.Makespan())/math.Pow10(o.problem().Decimals))
	}
	var parts []string
	say := func(line ...canvas.Span) {
		lines := t.Wrap(width, line...)
		parts = append(parts, t.Block(width, len(lines), lines...))
	}
	if c.conflict != "" {
		say(canvas.Failure.Of(c.conflict))
	}
	order := slices.All(c.sides)
	if len(c.sides[0].problem().Resources) > mostInView {
		order = slices.Backward(c.sides)
	}
	for i, o := range order {
		if o.schedule == nil {
			continue
		}
		if len(c.sides) > 1 {
			say(canvas.Accent.Bold().Of(headings[i]))
		}
		chart := &gantt.Chart{Problem: withoutPins(o.Puzzle), Made: o.schedule, Finished: true, Marks: o.marks()}
		chart.Until = int(math.Ceil(end * math.Pow10(o.problem().Decimals)))
		drawing := chart.Plan(t, width, gantt.View{})
		_, rows, roomy := drawing.Rows()
		if width >= wide && roomy <= mostRoomy {
			rows = roomy
		}
		on := t.New(width, rows)
		drawing.Draw(on)
		parts = append(parts, on.String())
	}
	if last := c.sides[len(c.sides)-1]; len(last.moves) > 0 {
		moves := describeMoves(last.problem(), last.moves)
		say(canvas.Changed.Badge().Of(string(movedMark.Glyph)), canvas.Plain.Of(" moved: "+strings.Join(moves, ", ")))
	}
	if parts == nil {
		say(canvas.Muted.Of("No schedule was found at once. Run the search for one."))
	}
	return ui.Stack(parts...)
}

var movedMark = gantt.Mark{Glyph: '»', Meaning: "moved"}

func (o outcome) marks() map[int]gantt.Mark {
	moved := map[string]bool{}
	for _, m := range o.moves {
		moved[m.To.Activity] = true
	}
	marks := map[int]gantt.Mark{}
	for a, act := range o.problem().Activities {
		if moved[act.Name] {
			marks[a] = movedMark
		}
	}
	return marks
}
