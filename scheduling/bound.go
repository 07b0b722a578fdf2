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
	case !o.Fast:
		return BoundResource
	case shavingPays(p):
		return BoundShaving
	default:
		return BoundEdgeFinding
	}
}

// Above these sizes shaving takes seconds a node.
const (
	shavingActivities = 400
	shavingModes      = 800
)

// shavingPays reports whether p is a shop of moderate size. On shared resources a
// trial fixes too little, and dominance gains more from many cheap nodes.
func shavingPays(p *model.Problem) bool {
	modes := 0
	for _, a := range p.Activities {
		modes += len(a.Modes)
	}
	return len(p.Activities) <= shavingActivities && modes <= shavingModes &&
		!slices.ContainsFunc(p.Resources, func(r model.Resource) bool { return r.Capacity > 1 })
}

// bounds keeps the windows of start times that Δ and the bound allow, apart from
// the state: they prune and postpone, and never refute.
type bounds struct {
	inGrains *model.Problem
	level    bound.Level
	windows  *bound.Windows
	hasDues  bool
	// Pop restores these two.
	told       int  // how many made decisions the windows know
	propagated bool // whether they have ever been narrowed

	rootLower *int
	hopeless  []engine.Span
}

func (s *ranges) initBounds() {
	s.inGrains = s.index.inGrains()
	s.level = bound.Level(slices.Index(Bounds(), s.opts.BoundFor(s.index.problem))) + bound.Path
	s.windows = bound.New(s.inGrains, s.level)
	s.hasDues = slices.ContainsFunc(s.inGrains.Activities, func(a model.Activity) bool { return a.Due != nil })
}

func (s *ranges) hasWindows() bool { return s.propagated }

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
	if (beat >= never && !s.hasDues) || (thorough && !s.windows.HasThorough()) {
		return engine.Verdict{}, nil
	}
	for _, d := range s.made[s.told:s.nMade] {
		f := &s.families[d.Family]
		s.windows.Fix(f.activity, f.mode, s.toGrains(d.Value))
	}
	s.told = s.nMade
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
	s.propagated = true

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
		return fmt.Sprintf("No schedule below this node can %s: %s.", s.goal(step.Bound), s.failure())
	}
	return fmt.Sprintf("With %s, no schedule below this node can %s. A bound refutes nothing, so %s in Q for a real counterargument.",
		s.list(step.Decisions, "or"), s.goal(step.Bound), plural(len(step.Decisions), "it waits", "they wait"))
}

// failure says what would have to hold, and cannot, for the bound test to pass.
func (s *ranges) failure() string {
	f := s.windows.Failure()
	from, to, work := f.From*s.grain, f.To*s.grain, f.Work*s.grain
	switch name := s.index.problem.Activities[f.Activity].Name; {
	case f.Kind == bound.Window && to < work:
		// Such a date is what propagation came to, and would puzzle a reader.
		return name + " fits nowhere early enough among the other activities"
	case f.Kind == bound.Window:
		return fmt.Sprintf("%s cannot end before %d, and would have to end by %d", name, from+work, to)
	case f.Kind == bound.NoMode:
		return name + " has no start left that is early enough"
	case f.Kind == bound.Shaved:
		return fmt.Sprintf("shaving tried the starts and orders left to %s, and each leads to a dead end", name)
	case f.Kind == bound.Load:
		return fmt.Sprintf("however the work left is shared out among the machines, they cannot do it by %d", to)
	case f.Kind == bound.Peak:
		return fmt.Sprintf("at time %d, the activities sure to run need %d of %s's %d", from, f.Work, s.resourceName(f.Resource), s.capacity(f.Resource))
	case f.Resource == bound.NoResource:
		return fmt.Sprintf("activities of which too few can run side by side need %d time units between %d and %d", work, from, to)
	case s.capacity(f.Resource) > 1:
		return fmt.Sprintf("%s would have %d units of work between %d and %d, and room for %d",
			s.resourceName(f.Resource), work, from, to, (to-from)*s.capacity(f.Resource))
	default:
		return fmt.Sprintf("%s would have %d units of work between %d and %d", s.resourceName(f.Resource), work, from, to)
	}
}
