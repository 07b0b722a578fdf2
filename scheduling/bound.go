package scheduling

import (
	"context"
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

// Above these sizes shaving takes seconds a node, and a proof by search is out of reach.
const (
	moderateActivities = 400
	moderateModes      = 800
)

func isModerate(p *model.Problem) bool {
	modes := 0
	for _, a := range p.Activities {
		modes += len(a.Modes)
	}
	return len(p.Activities) <= moderateActivities && modes <= moderateModes
}

// shavingPays reports whether p is a shop of moderate size. On shared resources a
// trial fixes too little, and dominance gains more from many cheap nodes. So it does
// where prices bound the objective.
func shavingPays(p *model.Problem) bool {
	if !isModerate(p) || slices.ContainsFunc(p.Resources, func(r model.Resource) bool { return r.Capacity > 1 }) {
		return false
	}
	return p.Validate() != nil || !bound.PricesApply(waitsAsActivities(NewIndex(p).inGrains()))
}

// bounds keeps the windows of start times that Δ and the bound allow, apart from
// the state: they prune and put off, and never refute.
type bounds struct {
	inGrains *model.Problem
	level    bound.Level
	windows  *bound.Windows
	hasDues  bool
	// Pop restores these two.
	nFixed     int  // how many made decisions the windows know
	propagated bool // whether they have ever been narrowed

	rootLower *int
	hopeless  []engine.Span
}

func (s *chronological) initBounds() {
	s.inGrains = waitsAsActivities(s.index.inGrains())
	s.level = bound.Level(slices.Index(Bounds(), s.opts.BoundFor(s.index.problem))) + bound.Path
	s.windows = bound.New(s.inGrains, s.level)
	for a := range s.index.problem.Activities {
		s.hasDues = s.hasDues || s.index.problem.LatestEnd(a) < never
	}
}

func (s *chronological) hasWindows() bool { return s.propagated }

func (s *chronological) earliestInWindow(o engine.Family) int {
	f := &s.families[o]
	if t := s.windows.Earliest(f.activity, f.mode); t < never {
		return t * s.grain
	}
	return never
}

func (s *chronological) toGrains(t int) int {
	if t >= never || s.grain == 1 {
		return t
	}
	return t / s.grain
}

// limit returns, in grains, the greatest value that beats another.
func (s *chronological) limit(beat int) int {
	if beat >= never {
		return never
	}
	return beat/s.index.valueGrain() - 1
}

// narrowTo tells some windows of A, and that the rest must come from U.
func (s *chronological) narrowTo(windows *bound.Windows, state engine.State) {
	first := slices.Repeat([]int{never}, len(s.families))
	for _, span := range state.U {
		first[span.Family] = min(first[span.Family], span.From)
	}
	placed := make([]bool, len(s.tasks))
	for _, at := range s.index.placements(state.A) {
		windows.Fix(at.Activity, at.Mode, s.toGrains(at.Start))
		placed[at.Activity] = true
	}
	for o, f := range s.families {
		if !s.tasks[f.activity].instant && !placed[f.activity] {
			windows.NotBefore(f.activity, f.mode, s.toGrains(first[o]))
		}
	}
}

func (s *chronological) Value() int {
	schedule := s.index.Schedule(s.made[:s.nMade])
	return s.index.objective.Value(func(a int) int { return schedule[a].End })
}

// isWanted is the exact test, for a whole schedule.
func (s *chronological) isWanted(beat int) bool {
	for a, at := range s.index.Schedule(s.made[:s.nMade]) {
		if at.End > s.index.problem.LatestEnd(a) {
			return false
		}
	}
	return s.Value() < beat
}

func (s *chronological) Prune(ctx context.Context, beat int, thorough bool) (engine.Verdict, error) {
	if (beat >= never && !s.hasDues) || (thorough && !s.windows.HasThorough()) {
		return engine.Verdict{Lower: -never}, nil
	}
	if s.inQ+s.inU == 0 {
		return engine.Verdict{Fail: !s.isWanted(beat), Lower: -never}, nil
	}
	for _, d := range s.made[s.nFixed:s.nMade] {
		f := &s.families[d.Family]
		s.windows.Fix(f.activity, f.mode, s.toGrains(d.Value))
	}
	s.nFixed = s.nMade
	// The windows work out the other families from these.
	for o := range s.ready.all() {
		f := &s.families[o]
		s.windows.NotBefore(f.activity, f.mode, s.toGrains(s.starts[o].reach))
	}
	ok, err := s.windows.Propagate(ctx, s.limit(beat), thorough)
	if err != nil || !ok {
		return engine.Verdict{Fail: true, Lower: -never}, err
	}
	s.propagated = true

	s.hopeless = s.hopeless[:0]
	for o := range s.ready.all() {
		// A family that is in Q already can wait until its head is refuted.
		if st, t := &s.starts[o], s.earliestInWindow(o); st.q == st.u && st.u < t {
			s.hopeless = append(s.hopeless, s.span(o, st.u, t))
		}
	}
	return engine.Verdict{Hopeless: s.hopeless, Lower: s.windows.Lower() * s.index.valueGrain(), Narrowed: thorough}, nil
}

func (s *chronological) LowerBound(ctx context.Context) int {
	if s.rootLower != nil {
		return *s.rootLower
	}
	lower := s.windows.Root(ctx) * s.index.valueGrain()
	if ctx.Err() == nil {
		s.rootLower = &lower
	}
	return lower
}
