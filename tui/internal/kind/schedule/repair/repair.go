package repair

import (
	"context"
	"fmt"

	"github.com/pbsviz/pbsviz/scheduling/model"
	"github.com/pbsviz/pbsviz/tui/internal/kind/foil"
	"github.com/pbsviz/pbsviz/tui/internal/session"
	"github.com/pbsviz/pbsviz/tui/internal/words"
)

const mostActivities = 12

// Foil returns heuristic repair on a problem.
func Foil(p *model.Problem) foil.Foil {
	return foil.Foil{Name: "heuristic repair", Point: "lost reason", Run: func(context.Context) (foil.Demonstration, error) {
		if obstacle := obstacle(p); obstacle != "" {
			return foil.Demonstration{}, session.Refusal("Heuristic repair is shown on one machine, as in the lesson repair-loop. This puzzle has " + obstacle + ".")
		}
		return narrate(p), nil
	}}
}

// obstacle names what a problem has that repair on one machine knows nothing of.
func obstacle(p *model.Problem) string {
	switch {
	case len(p.Resources) != 1:
		return words.Count(len(p.Resources), "resource")
	case p.Resources[0].Capacity != 1:
		return fmt.Sprint("a capacity of ", p.Resources[0].Capacity)
	case len(p.Breaks) > 0:
		return "breaks"
	case len(p.Activities) > mostActivities:
		return fmt.Sprintf("more than %d activities", mostActivities)
	}
	for _, a := range p.Activities {
		switch {
		case len(a.After) > 0:
			return "precedences"
		case a.Modes[0].Duration == 0 || a.Amount(0, 0) == 0:
			return "an activity that needs no time on the machine, " + a.Name
		}
	}
	return ""
}

// A demonstration has a step for each state of its chain, and a last one that sums up.
type demonstration struct {
	*chain
	problem *model.Problem
}

func (d *demonstration) name(activity int) string { return d.problem.Activities[activity].Name }

func (d *demonstration) time(t int) string { return d.problem.FormatInstant(t) }

func narrate(p *model.Problem) foil.Demonstration {
	d := &demonstration{chain: newChain(p), problem: p}
	steps := []foil.Step{{
		Headline: "Start each activity as early as it may",
		Text:     "Repair takes the first two activities that overlap, and pushes the earlier past the end of the other. " + d.nextOverlap(0),
	}}
	for i := range d.pushes {
		steps = append(steps, d.describePush(i))
	}
	return foil.Demonstration{Steps: append(steps, d.summary()), Draw: d.draw}
}

func (d *demonstration) nextOverlap(state int) string {
	rest := unsettled(d.states[state])
	if len(rest) == 0 {
		return "Nothing overlaps now."
	}
	return fmt.Sprintf("Now %s and %s overlap.", d.name(rest[0].Activity), d.name(rest[1].Activity))
}

func (d *demonstration) describePush(i int) foil.Step {
	p := d.pushes[i]
	moved, past := d.name(p.moved), d.name(p.past)
	step := foil.Step{
		Headline: fmt.Sprintf("Push %s past %s", moved, past),
		Text: fmt.Sprintf("%s overlapped %s, so its start moves from %s to %s, where %[2]s ends. ",
			moved, past, d.time(d.states[i][p.moved].Start), d.time(d.states[i+1][p.moved].Start)) + d.nextOverlap(i+1),
	}
	if was, lost := d.lostReason(i); lost {
		step.Point = fmt.Sprintf("The reason for delaying %s is gone: it left its start at %s only for %s, which is no longer there.",
			d.name(was.Activity), d.time(was.Start), moved)
	}
	return step
}

func (d *demonstration) summary() foil.Step {
	const contrast = " PBS delays an activity only for a decision that stays made, so its reasons last and its search ends."
	rest := unsettled(d.last())
	switch {
	case d.repeats >= 0:
		later := rest[0].Start - unsettled(d.states[d.repeats])[0].Start
		return foil.Step{
			Headline: "Repair never ends",
			Text:     fmt.Sprintf("What still overlaps stands as at step %d, only %s later. So the same pushes follow, for ever.", d.repeats, d.problem.FormatDuration(later)) + contrast,
		}
	case len(rest) > 0:
		return foil.Step{Headline: "Repair has not ended", Text: fmt.Sprintf("After %d pushes, activities still overlap. The demonstration stops here.", mostPushes) + contrast}
	default:
		return foil.Step{
			Headline: "Repair ends",
			Text:     fmt.Sprintf("Nothing overlaps, and the last activity ends at %s. On this puzzle repair ends; in the lesson repair-loop it never does.", d.problem.FormatEnd(d.last().Makespan())),
		}
	}
}
