package scheduling

import (
	"context"
	"fmt"
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/scheduling/internal/bound"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// A Bound names the strength of the test of Γ ∪ A ∪ Δ ∪ {z < v}. Each includes
// the ones before it.
type Bound string

// The bounds.
const (
	BoundPath        Bound = "path"         // chains of precedences
	BoundResource    Bound = "resource"     // pairs, time-tabling and overload
	BoundEdgeFinding Bound = "edge-finding" // sets of activities on one resource
	BoundShaving     Bound = "shaving"      // trial assumptions on start times
)

// Bounds lists the bounds from the weakest to the strongest.
func Bounds() []Bound { return []Bound{BoundPath, BoundResource, BoundEdgeFinding, BoundShaving} }

// BoundFor returns the bound that a space for p uses under these options.
func (o Options) BoundFor(p *model.Problem) Bound {
	switch {
	case o.Bound != "":
		return o.Bound
	case o.Fast && len(p.Activities) > 0:
		return BoundEdgeFinding
	default:
		return BoundResource
	}
}

// bounds keeps the windows of start times that Δ and the bound allow, apart from
// the state: they prune and postpone, and never refute.
type bounds struct {
	inGrains *model.Problem
	level    bound.Level
	windows  *bound.Windows
	hasDues  bool
	// On the trail: how many made decisions the windows know, and 1 once they have
	// been propagated.
	told, propagated int

	rootLower *int
	hopeless  []engine.Span
}

func (s *ranges) initBounds() {
	s.inGrains = s.index.inGrains()
	s.level = bound.Level(slices.Index(Bounds(), s.opts.BoundFor(s.index.problem))) + bound.Path
	s.windows = bound.New(s.inGrains, s.level)
	s.hasDues = slices.ContainsFunc(s.inGrains.Activities, func(a model.Activity) bool { return a.Due != nil })
}

func (s *ranges) hasWindows() bool { return s.propagated != 0 }

func (s *ranges) earliestInWindow(o engine.Family) int {
	f := &s.families[o]
	if t := s.windows.Earliest(f.activity, f.mode); t < never {
		return t * s.grain
	}
	return never
}

func (s *ranges) toGrains(t int) int {
	if t >= never || s.grain == 1 {
		return t
	}
	return t / s.grain
}

func (s *ranges) Value() int { return s.makespan }

func (s *ranges) Prune(ctx context.Context, beat int, thorough bool) (engine.Verdict, error) {
	if (beat >= never && !s.hasDues) || (thorough && s.level != bound.Shaving) {
		return engine.Verdict{}, nil
	}
	for _, d := range s.made[s.told:s.nMade] {
		f := &s.families[d.Family]
		s.windows.Fix(f.activity, f.mode, s.toGrains(d.Value))
	}
	s.trail.raise(&s.told, s.nMade)
	// The windows work out the other families from these.
	for o := range s.ready.all() {
		f := &s.families[o]
		s.windows.NotBefore(f.activity, f.mode, s.toGrains(s.starts[o].reach))
	}
	deadline := never
	if beat < never {
		deadline = s.toGrains(beat) - 1
	}
	ok, err := s.windows.Propagate(ctx, deadline, thorough)
	if err != nil || !ok {
		return engine.Verdict{Fail: true}, err
	}
	s.trail.raise(&s.propagated, 1)

	s.hopeless = s.hopeless[:0]
	for o := range s.ready.all() {
		// A family that is in Q already can wait until its head is refuted.
		if st, t := &s.starts[o], s.earliestInWindow(o); st.q == st.u && st.u < t {
			s.hopeless = append(s.hopeless, s.span(o, st.u, t))
		}
	}
	return engine.Verdict{Hopeless: s.hopeless, Lower: s.windows.Lower() * s.grain, Narrowed: thorough}, nil
}

func (s *ranges) LowerBound(ctx context.Context) int {
	if s.rootLower != nil {
		return *s.rootLower
	}
	lower := min(bound.Root(ctx, s.inGrains, s.level), s.inGrains.Horizon()) * s.grain
	if ctx.Err() == nil {
		s.rootLower = &lower
	}
	return lower
}

// goal says what a wanted schedule must do.
func (s *ranges) goal(beat int) string {
	switch {
	case beat >= never:
		return "meet the due dates"
	case s.hasDues:
		return fmt.Sprintf("meet the due dates and end before %d", beat)
	default:
		return fmt.Sprintf("end before %d", beat)
	}
}

// explainBound explains a failure or a postponement by the bound.
func (s *ranges) explainBound(step *engine.Step) string {
	if step.Effect == engine.Fail {
		return fmt.Sprintf("No schedule below this node can %s.", s.goal(step.Bound))
	}
	return fmt.Sprintf("With %s, no schedule can %s. A bound refutes nothing, so it waits in Q for a real counterargument.",
		s.list(step.Decisions, "or"), s.goal(step.Bound))
}
