package explain

import (
	"fmt"
	"slices"

	"github.com/pbsviz/pbsviz/scheduling/internal/words"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// Dates names the dates that a schedule must meet, or is empty if there are none.
func Dates(p *model.Problem) string {
	var kinds []string
	if !p.Objective.HasTargets() && slices.ContainsFunc(p.Activities, func(a model.Activity) bool { return a.Due != nil }) {
		kinds = append(kinds, "due dates")
	}
	if slices.ContainsFunc(p.Activities, hasDeadline) {
		kinds = append(kinds, "deadlines")
	}
	return words.Join(kinds, "and")
}

func hasDeadline(a model.Activity) bool { return a.EndBy != nil }

// DateConflict names due dates and deadlines that cannot be met together. With pins, an
// activity whose dates leave it one start is named by that.
func (w *Writer) DateConflict(activities []int, minimal, pins bool) string {
	const most = 12
	var dates []string
	for _, a := range activities[:min(len(activities), most)] {
		act, latest := &w.problem.Activities[a], w.problem.LatestEnd(a)
		if pins && act.EndBy != nil && act.Release+act.Shortest() == latest {
			dates = append(dates, fmt.Sprintf("%s (fixed at %s)", act.Name, w.problem.FormatInstant(act.Release)))
			continue
		}
		kind := "deadline"
		if act.EndBy == nil || *act.EndBy > latest {
			kind = "due"
		}
		dates = append(dates, fmt.Sprintf("%s (%s %s)", act.Name, kind, w.end(latest)))
	}
	if len(activities) > most {
		dates = append(dates, fmt.Sprintf("%d more", len(activities)-most))
	}
	why := words.Join(dates, "and") + plural(dates, " cannot be on time", " cannot all be on time")
	if len(dates) == 2 {
		why = words.Join(dates, "and") + " cannot both be on time"
	}
	if !minimal {
		why += " (perhaps fewer of them cannot either: time ran out)"
	}
	return why + "."
}

// LeastLate says how to get the least late schedule of a problem that has none, given
// whether its deadlines alone are known to leave one. It is empty if there is no way.
func LeastLate(p *model.Problem, deadlinesMet bool) string {
	relaxed := *p
	relaxed.Objective = model.Tardiness
	if relaxed.Validate() != nil {
		return "" // a sum of such times is out of range
	}
	var changes []string
	if !deadlinesMet && slices.ContainsFunc(p.Activities, hasDeadline) {
		changes = append(changes, "due dates in place of deadlines")
	}
	if p.Preferences == model.Paper {
		changes = append(changes, "preferences: chronological")
	}
	advice := "--objective tardiness would give the least late schedule."
	if p.Objective == model.Tardiness {
		advice = "the search would give the least late schedule."
	}
	if changes == nil {
		return advice
	}
	return "With " + words.Join(changes, "and") + ", " + advice
}
