package scheduling

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sync"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/explicit"
	"github.com/pbsviz/pbsviz/scheduling/internal/bound"
	"github.com/pbsviz/pbsviz/scheduling/internal/counterargument"
	"github.com/pbsviz/pbsviz/scheduling/internal/explain"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// The size limits of a problem under [model.Paper]. Its decisions are spelled out:
// one for each activity, machine and start time up to [model.Problem.Horizon].
const (
	maxPaperActivities = 8
	maxPaperDecisions  = 2000
)

// paper is the space of the paper's ≺₂. That order can place an activity before
// its predecessors, so it does not fit ranges of start times and their cheap
// consistency test.
type paper struct {
	*explicit.Space
	index *Index
	// chronological is the same problem under the default order, in its first state.
	chronological *chronological
	windows       *bound.Windows // the widest, between calls of Prune
	comparison    func() comparison
}

func newPaper(p *model.Problem, opts Options) (*paper, error) {
	if what := beyondPaperOrder(p); what != "" {
		return nil, fmt.Errorf("preferences: paper does not support %s; use preferences: chronological", what)
	}
	index := NewIndex(p)
	decisions, err := spellOut(index, opts.Select)
	if err != nil {
		return nil, err
	}
	space, err := explicit.New(explicit.Problem{
		Decisions: decisions, Better: index.fasterOrEarlier, Theory: newCompletion(index),
		Name: index.Name, Budget: 500, Runs: true,
	})
	if err != nil {
		return nil, err
	}
	// Local search and dominance know nothing of ≺₂, so they stay off.
	s := &paper{Space: space, index: index, chronological: newChronological(p, Options{Bound: opts.BoundFor(p)})}
	s.windows = bound.New(s.chronological.inGrains, s.chronological.level)
	s.comparison = sync.OnceValue(func() comparison { return compareOrders(p) })
	return s, nil
}

// beyondPaperOrder names something in a problem that ≺₂ was not made for.
func beyondPaperOrder(p *model.Problem) string {
	switch {
	case p.Objective.String() != model.Makespan.String():
		return "the objective " + p.Objective.String()
	case len(p.Breaks) > 0:
		return "breaks"
	case hasWaits(p):
		return "waits"
	default:
		return ""
	}
}

// spellOut lists the decisions in the order of selection. No preferred schedule
// ends after the horizon: an activity takes its earliest consistent end, and
// running it and its predecessors one by one after all the rest is consistent.
func spellOut(x *Index, selection Selection) ([]engine.Decision, error) {
	const advice = "use preferences: chronological, which has no such limit"
	if n := len(x.problem.Activities); n > maxPaperActivities {
		return nil, fmt.Errorf("preferences: paper is limited to %d activities, and this puzzle has %d; %s", maxPaperActivities, n, advice)
	}
	var all []engine.Decision
	horizon := x.problem.Horizon()
	for a, act := range x.problem.Activities {
		if _, instant := act.Instant(); instant {
			continue
		}
		for m, mode := range act.Modes {
			for t := act.Release; t+mode.Duration <= horizon; t += x.grain {
				all = append(all, x.Decision(a, m, t))
				if len(all) > maxPaperDecisions {
					return nil, fmt.Errorf("preferences: paper is limited to %d decisions, one for each activity, machine and start time up to %s; shorten the durations or %s",
						maxPaperDecisions, x.problem.FormatTime(horizon), advice)
				}
			}
		}
	}
	slices.SortStableFunc(all, func(a, b engine.Decision) int {
		byStart, byEnd := cmp.Compare(a.Value, b.Value), cmp.Compare(x.end(a), x.end(b))
		switch selection {
		case SelectInput:
			return 0
		case SelectFirstEnd:
			return cmp.Or(byEnd, byStart)
		default: // the order is fixed, so it cannot follow the time to spare
			return cmp.Or(byStart, byEnd)
		}
	})
	return all, nil
}

// fasterOrEarlier generates ≺₂: an activity prefers to end earlier, and a machine
// prefers what is over before something else starts on it.
func (x *Index) fasterOrEarlier(a, b engine.Decision) bool {
	if x.families[a.Family].activity == x.families[b.Family].activity {
		return x.end(a) < x.end(b)
	}
	return x.end(a) <= b.Value && x.machine(a) == x.machine(b) && x.machine(a) != model.NoMachine
}

func (x *Index) machine(d engine.Decision) int {
	f := &x.families[d.Family]
	return x.problem.Activities[f.activity].Modes[f.mode].Machine
}

func (s *paper) Index() *Index { return s.index }

func (s *paper) Value() int { return s.index.Schedule(s.Made()).Makespan() }

// Prune works the windows out afresh, since the state can change anywhere in time.
func (s *paper) Prune(ctx context.Context, beat int, thorough bool) (engine.Verdict, error) {
	if (beat >= never && !s.chronological.hasDues) || (thorough && s.chronological.level != bound.Shaving) {
		return engine.Verdict{}, nil
	}
	s.windows.Push()
	defer s.windows.Pop()
	s.chronological.narrowTo(s.windows, s.State())
	grain := s.index.grain
	if ok, err := s.windows.Propagate(ctx, s.chronological.limit(beat), thorough); err != nil || !ok {
		return engine.Verdict{Fail: true}, err
	}
	verdict := engine.Verdict{Lower: s.windows.Lower() * grain}
	for _, d := range s.Best(nil) {
		p := s.index.Placement(d)
		if earliest := s.windows.Earliest(p.Activity, p.Mode); earliest > d.Value/grain {
			verdict.Hopeless = append(verdict.Hopeless, s.unexploredFrom(d, earliest))
		}
	}
	return verdict, nil
}

// unexploredFrom returns the run of U from d up to, but not including, a time in grains.
func (s *paper) unexploredFrom(d engine.Decision, before int) engine.Span {
	run := d.Span()
	for _, next := range s.Members(engine.Span{Family: d.Family, From: d.Value, To: never}) {
		if next.Value/s.index.grain >= before || s.Status(next) != explicit.Unexplored {
			break
		}
		run.To = next.Value
	}
	return run
}

func (s *paper) Explain(step *engine.Step) engine.Witness {
	if r := s.chronological.boundReason(step, s); r != nil {
		return s.index.witness(r)
	}
	w := s.Space.Explain(step)
	if step.Effect == engine.Drop && len(w.Refuters) == 0 {
		return s.index.witness(explain.TooEarly{Starts: s.index.ranges(step.Decisions)})
	}
	return w
}

func (s *paper) Needs(d engine.Decision) (string, []engine.Span) {
	if _, refuted := s.Refuters(d); refuted {
		return "conflicts with A", nil
	}
	answer := s.Check(d, []engine.Decision{d})
	rivals := explain.Rivals{Decision: s.index.Placement(d), Whole: !answer.Undecided}
	if len(answer.Counterargument) > 0 {
		rivals.Counterarguments = []counterargument.Counterargument{{Rivals: s.index.placements(answer.Counterargument)}}
	}
	return explain.NewWriter(s.index.problem).Needs(rivals), engine.Spans(answer.Counterargument)
}
