package scheduling

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/scheduling/internal/explain"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// The size limits of plain backtracking, which tries each start time up to
// [model.Problem.Horizon].
const (
	maxPlainActivities = 16
	maxPlainStarts     = 2000
)

var errPlainSize = fmt.Errorf("plain backtracking tries every start time, so it is limited to %d activities and %d start times in all; use a smaller puzzle or another algorithm",
	maxPlainActivities, maxPlainStarts)

// plain is the space of plain backtracking. Leaving a start out raises the head of its
// family, so its leaves are all schedules that end by the horizon.
type plain struct {
	*chronological
	horizon int
	scratch *chronological // in its first state, between calls
	late    []engine.Span
}

func newPlain(p *model.Problem, opts Options) (Space, error) {
	if p.Preferences == model.Paper {
		return nil, errors.New("plain backtracking needs preferences: chronological")
	}
	if len(p.Activities) > maxPlainActivities {
		return nil, errPlainSize
	}
	opts.Fast = false
	s := &plain{chronological: newChronological(p, opts), scratch: newChronological(p, Options{}), horizon: p.Horizon()}
	starts := 0
	for _, span := range s.State().U {
		starts += min(max(s.horizon-s.index.end(span.First()), 0)/s.grain+1, maxPlainStarts+1)
	}
	if starts > maxPlainStarts {
		return nil, errPlainSize
	}
	return s, nil
}

func (s *plain) LeaveOut(span engine.Span) {
	s.Postpone(span)
	next := s.after(span)
	s.raiseHead(span.Family, next)
	s.split(span.Family, next, next)
	s.touch(s.families[span.Family].activity)
	s.propagate()
}

// Prune also cuts off the starts that end after the horizon, or no branch would end.
func (s *plain) Prune(ctx context.Context, beat int, thorough bool) (engine.Verdict, error) {
	if _, ok := s.pastHorizon(); ok {
		return engine.Verdict{Fail: true, Lower: -never}, nil
	}
	if late := s.lateStarts(); len(late) > 0 {
		return engine.Verdict{Hopeless: late, Lower: -never}, nil
	}
	return s.chronological.Prune(ctx, beat, thorough)
}

func (s *plain) isLate(o engine.Family) bool { return s.index.end(s.head(o)) > s.horizon }

// pastHorizon finds an unscheduled activity that can no longer end by the horizon.
func (s *plain) pastHorizon() (activity int, ok bool) {
	for a, task := range s.tasks {
		late := !task.instant && task.made == 0
		for o, to := s.familiesOf(a); o < to; o++ {
			late = late && s.isLate(o)
		}
		if late {
			return a, true
		}
	}
	return 0, false
}

func (s *plain) lateStarts() []engine.Span {
	s.late = s.late[:0]
	for o := range s.ready.all() {
		if u := s.starts[o].u; u < never && s.isLate(o) {
			s.late = append(s.late, s.span(o, u, never))
		}
	}
	return s.late
}

// Mark tells the active schedules, which are the preferred ones, from the others.
func (s *plain) Mark() engine.Rule {
	if _, ok := s.earlierStart(); ok {
		return engine.Consistent
	}
	return engine.Preferred
}

// earlierStart finds where an activity of the schedule A could start earlier with no
// other moving. It makes A again in the order of time, as PBS would have to.
func (s *plain) earlierStart() (engine.Decision, bool) {
	s.scratch.Push()
	defer s.scratch.Pop()
	byStart := func(a, b engine.Decision) int { return cmp.Compare(a.Value, b.Value) }
	for _, d := range slices.SortedFunc(slices.Values(s.State().A), byStart) {
		if better, ok := s.scratch.Blocker(d); ok {
			return better, true
		}
		s.scratch.Make(d)
	}
	return engine.Decision{}, false
}

func (s *plain) Explain(step *engine.Step) engine.Witness {
	var w engine.Witness
	for _, span := range step.Decisions {
		w.Named = append(w.Named, span.Family)
	}
	late, pastHorizon := s.pastHorizon()
	switch {
	case step.Rule == engine.Consistent:
		return s.explainInactive()
	case step.Rule == engine.Preferred:
		w = s.chronological.Explain(step)
		w.Why = "No activity could start earlier by itself. " + w.Why
	case step.Rule == engine.Conflict:
		w.Why = "These starts are dropped: they conflict with what is made, or come before a predecessor can now end."
	case step.Rule == engine.Bound && pastHorizon:
		w.Why = fmt.Sprintf("%s has no start left with which it ends by %s. A dead end.", s.index.problem.Activities[late].Name, s.horizonText())
	case step.Rule == engine.Bound && len(s.lateStarts()) > 0:
		w.Why = fmt.Sprintf("These starts are left out: they end after %s.", s.horizonText())
	case step.Rule == engine.Bound && step.Effect == engine.LeaveOut:
		w.Why = fmt.Sprintf("These starts are left out: no schedule from here with one of them %s.", explain.NewWriter(s.index.problem).Goal(explain.Goal{Bound: step.Bound}))
	case step.Rule == engine.Bound:
		return s.chronological.Explain(step)
	case step.Effect == engine.LeaveOut:
		w.Why = s.Name(step.Decisions[0]) + " is left out. Plain backtracking asks for no reason, and goes on to later starts."
	case step.Rule == engine.Backtrack:
		w.Why = "This time " + s.Name(step.Decisions[0]) + " is made."
	default:
		w.Why = s.Name(step.Decisions[0]) + " fits. So there is a choice: this branch makes it, and the other leaves it out."
	}
	return w
}

func (s *plain) horizonText() string {
	return fmt.Sprintf("%s, by when all activities can have run one by one", s.index.problem.FormatEnd(s.horizon))
}

func (s *plain) explainInactive() engine.Witness {
	earlier, _ := s.earlierStart()
	a := s.families[earlier.Family].activity
	better, place := s.State().A, s.tasks[a].made-1
	now := better[place]
	better[place] = earlier
	return engine.Witness{
		Why: fmt.Sprintf("This schedule is not preferred: %s could start earlier, as %s in place of %s, with nothing else moving.",
			s.index.problem.Activities[a].Name, s.Name(earlier.Span()), s.Name(now.Span())),
		Rivals: []engine.Span{earlier.Span()}, Named: []engine.Family{now.Family}, BeatenBy: better,
	}
}

func (s *plain) Why(d engine.Decision) string {
	name, task := s.Name(d.Span()), &s.tasks[s.families[d.Family].activity]
	switch {
	case task.made > 0 && s.made[task.made-1] == d:
		return fmt.Sprintf("%s is made, as decision %d of A.", name, task.made)
	case !task.instant && d.Value%s.grain == 0 && d.Value < s.starts[d.Family].head:
		return name + " is ruled out: it was left out, or does not fit with what is made and left out."
	default:
		return s.chronological.Why(d)
	}
}

func (s *plain) Needs(engine.Decision) (string, []engine.Span) {
	return "plain backtracking needs no reason to leave it out", nil
}
