package scheduling

import (
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/scheduling/internal/counterargument"
	"github.com/pbsviz/pbsviz/scheduling/internal/explain"
	"github.com/pbsviz/pbsviz/scheduling/internal/explain/derive"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// These limits keep the explanation of a step to a small part of a second on any problem.
const (
	rivalsBudget = 500 // partial schedules, to find the rivals of one decision
	mostProofs   = 4   // for one step
)

func (s *chronological) Name(span engine.Span) string { return s.index.Name(span) }

func (s *chronological) Explain(step *engine.Step) engine.Witness {
	r := s.reasonFor(step)
	w := s.index.witness(r)
	switch r := r.(type) {
	case explain.Drop:
		w.Refuters = s.refuters(r)
	case explain.Choice:
		w.Rivals = s.index.rivalSpans(r.Rivals)
	case explain.Exclusion:
		w.Rivals = s.index.rivalSpans(r.Rivals...)
	case explain.Unrefutable:
		if r.Wrong != nil {
			w.Rivals = s.index.rivalSpans(*r.Wrong)
		}
	}
	return w
}

// reasonFor returns why a step is taken. The state is the one before it.
func (s *chronological) reasonFor(step *engine.Step) explain.Reason {
	if r := s.boundReason(step, s); r != nil {
		return r
	}
	switch {
	case step.Rule == engine.Dominance:
		return explain.Dominated{Goal: explain.Goal{Bound: step.Bound}, Node: step.By, Renamed: len(s.identicalJobs()) > 0}
	case step.Effect == engine.Drop:
		return s.dropReason(step)
	case step.Rule == engine.P4:
		return s.stuckReason()
	case step.Rule == engine.P8 || step.Rule == engine.P11:
		return s.exclusionReason(step)
	case len(step.Y) == 0:
		rivals := s.rivals(step.Decisions[0].First())
		return explain.Choice{Rivals: rivals, PutOff: step.Effect == engine.Postpone, Backtrack: step.Rule == engine.Backtrack}
	case step.Rule == engine.Backtrack:
		return s.branchReason(step)
	default:
		return s.unrefutableReason(step)
	}
}

// witness puts a reason into words.
func (x *Index) witness(r explain.Reason) engine.Witness {
	text := explain.Write(x.problem, r)
	w := engine.Witness{Why: text.Why, Chain: text.Chain}
	for _, t := range text.Named {
		for o := x.firstFamily[t.Activity]; o < x.firstFamily[t.Activity+1]; o++ {
			if (t.Mode == derive.AnyMode || t.Mode == x.families[o].mode) && !slices.Contains(w.Named, o) {
				w.Named = append(w.Named, o)
			}
		}
	}
	return w
}

func (x *Index) rivalSpans(all ...explain.Rivals) []engine.Span {
	var spans []engine.Span
	for _, rivals := range all {
		for _, at := range rivals.Placements() {
			if span := x.decision(at).Span(); !slices.Contains(spans, span) {
				spans = append(spans, span)
			}
		}
	}
	return spans
}

func (s *chronological) stuckReason() explain.Stuck {
	r := explain.Stuck{EmptyU: s.Empty(engine.U)}
	_, end := s.firstToEnd()
	for o := range s.postponed.all() {
		if head := s.head(o); head.Value < end {
			r.Queries = append(r.Queries, s.index.Placement(head))
		}
	}
	return r
}

func (s *chronological) branchReason(step *engine.Step) explain.Branch {
	return explain.Branch{Y: s.index.placements(step.Y), Index: slices.Index(step.Y, step.Decisions[0].First())}
}

// rivals finds real counterarguments to alpha in its own pool, whatever the bound.
func (s *chronological) rivals(alpha engine.Decision) explain.Rivals {
	return s.rivalsIn(s.poolOf([]engine.Decision{alpha}, false), alpha)
}

func (s *chronological) rivalsIn(p pool, alpha engine.Decision) explain.Rivals {
	if s.finder == nil {
		s.finder = counterargument.New(s.index.problem, s.grain)
	}
	r := explain.Rivals{Decision: s.index.Placement(alpha), Whole: true}
	if p.refutes(alpha) {
		r.Counterarguments, r.Whole = s.finder.Rivals(counterargument.Question{
			Decision: r.Decision, Made: s.index.placements(s.made[:s.nMade]), Pool: s.index.ranges(p.spans(nil)), Budget: rivalsBudget,
		})
	}
	return r
}

func (s *chronological) unrefutableReason(step *engine.Step) explain.Unrefutable {
	p := s.poolOf(step.Y, step.Bounded)
	r := explain.Unrefutable{Y: s.index.placements(step.Y), Queries: step.Effect == engine.Fail, Limit: p.limit}
	if step.Rule == engine.P10 {
		r.Branch = new(s.branchReason(step))
	}
	// A sharper checker, or a wrong one, may say "none" where ours does not.
	r.Checker = slices.ContainsFunc(step.Y, p.refutes)
	if r.Checker {
		if step.Bound < never || s.hasDues {
			r.Goal = &explain.Goal{Bound: step.Bound} // it may lean on them
		}
		for _, alpha := range step.Y {
			if rivals := s.rivalsIn(p, alpha); len(rivals.Counterarguments) > 0 {
				r.Wrong = &rivals
				break
			}
		}
		return r
	}
	if step.Bounded {
		r.Goal = &explain.Goal{Bound: step.Bound}
	}
	proofs := 0
	for _, o := range s.competitors(step.Y) {
		if _, ok := p.earliest(o); ok {
			r.Present = append(r.Present, derive.Task{Activity: s.families[o].activity, Mode: s.families[o].mode})
			continue
		}
		absence := p.absence(o)
		if absence.Kind == explain.Hopeless && proofs < mostProofs {
			absence.Proof = new(s.prove(s.State(), step.Bound, &absence.Starts))
			proofs++
			if absence.Proof.Conflict == nil {
				proofs = mostProofs // it has used up the step's time
			}
		}
		r.Absent = append(r.Absent, absence)
	}
	return r
}

// competitors lists the unscheduled families that share an activity or a resource
// with one of y, other than its own.
func (s *chronological) competitors(y []engine.Decision) []engine.Family {
	var all []engine.Family
	for _, alpha := range y {
		f := &s.families[alpha.Family]
		for o, to := s.familiesOf(f.activity); o < to; o++ {
			if o != alpha.Family {
				all = append(all, o)
			}
		}
		for _, demand := range f.demands {
			for _, u := range s.users[demand.Resource] {
				if u.activity != f.activity && s.tasks[u.activity].made == 0 {
					all = append(all, u.family)
				}
			}
		}
	}
	slices.Sort(all)
	return slices.Compact(all)
}

// absence says why the pool has no start of a family. It names the latest starts that
// are missing, since the earlier ones are missing for plainer reasons.
func (p *pool) absence(o engine.Family) explain.Absence {
	st := &p.starts[o]
	starts := func(from, before int) model.Range { return p.index.Range(p.span(o, from, before)) }
	inY := slices.ContainsFunc(p.y, func(alpha engine.Decision) bool { return alpha.Family == o && alpha.Value < st.reach })
	switch {
	case st.head >= p.limit:
		return explain.Absence{Kind: explain.Late, Starts: starts(st.head, never)}
	case st.u >= p.limit:
		return explain.Absence{Kind: explain.InQ, Starts: starts(st.q, st.u)}
	case inY:
		return explain.Absence{Kind: explain.Waiting, Starts: starts(st.u, never)}
	case p.firstGap(o, st.u) >= p.limit:
		return explain.Absence{Kind: explain.InBreak, Starts: starts(st.u, p.limit)}
	case st.reach >= p.limit:
		return explain.Absence{Kind: explain.BehindQ, Starts: starts(st.u, min(p.limit, p.tasks[p.families[o].activity].reach))}
	default:
		return explain.Absence{Kind: explain.Hopeless, Starts: starts(st.reach, min(p.limit, p.earliestInWindow(o)))}
	}
}

func (s *chronological) exclusionReason(step *engine.Step) explain.Exclusion {
	p := s.poolOf(step.Y, step.Bounded)
	r := explain.Exclusion{Y: s.index.placements(step.Y), Starts: s.index.ranges(step.Decisions), Until: s.after(step.Decisions[0])}
	if step.Bounded {
		r.Goal = &explain.Goal{Bound: step.Bound}
	}
	for i, alpha := range step.Y {
		r.Elsewhere = r.Elsewhere || p.elsewhere(alpha)
		for _, demand := range s.families[alpha.Family].demands {
			if p.overloadedUntil(alpha, demand) < never && !slices.Contains(r.Resources, demand.Resource) {
				r.Resources = append(r.Resources, demand.Resource)
			}
		}
		if i < mostProofs {
			r.Rivals = append(r.Rivals, s.rivalsIn(p, alpha))
		}
	}
	return r
}
