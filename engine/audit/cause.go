package audit

import (
	"context"
	"fmt"
	"slices"

	"github.com/pbsviz/pbsviz/engine"
)

// A Cause says in a few words what is amiss with a "possible".
type Cause string

// All but WrongWitness say why a "possible" is needless: each is something that the checker
// could learn to see.
const (
	NoRival      Cause = "there is no rival"
	NotEnough    Cause = "the rivals are not enough"
	Exclusive    Cause = "the rivals exclude one another"
	OwnConflict  Cause = "the pool has a conflict of its own"
	InSequence   Cause = "one rival comes after another"
	TooLate      Cause = "predecessors hold the rivals up"
	Blocked      Cause = "a rival has no room itself"
	Unexplained  Cause = "the judge does not say why"
	WrongWitness Cause = "the counterargument that it names is wrong"
)

// An Analyst is a [Judge] that can say more than its answer. Those of this module all are.
type Analyst interface {
	// WhyNone returns, for a question that has no counterargument, the cause and a sentence.
	WhyNone(context.Context, engine.Question) (Cause, string)
	// Has reports whether a decision is one of the problem.
	Has(engine.Decision) bool
}

// WhyNone is [Analyst.WhyNone] for any judge.
func WhyNone(ctx context.Context, judge Judge, q engine.Question) (Cause, string) {
	if analyst, ok := judge.(Analyst); ok {
		return analyst.WhyNone(ctx, q)
	}
	return Unexplained, ""
}

// A Group is the needless "possible"s with one cause.
type Group struct {
	Cause   Cause
	Answers int
	// Nodes are those that a "none" for each would have cut off. A node counts once, for the
	// answer that is nearest to the root. Sampled paths add nothing.
	Nodes   int
	Example *Fault // the costliest
}

// groups has one for each cause.
type groups []Group

func (g *groups) add(more Group) {
	i := slices.IndexFunc(*g, func(old Group) bool { return old.Cause == more.Cause })
	if i < 0 {
		*g = append(*g, more)
		return
	}
	sum := &(*g)[i]
	sum.Answers += more.Answers
	sum.Nodes += more.Nodes
	if more.Example.Wasted > sum.Example.Wasted {
		sum.Example = more.Example
	}
}

func (j subsets) Has(d engine.Decision) bool { return len(j.Members(d.Span())) > 0 }

// WhyNone drops errors. The one that can occur is that of ctx, which also ends the audit.
func (j subsets) WhyNone(ctx context.Context, q engine.Question) (cause Cause, why string) {
	name, pool := namesOf(j.Explicit), j.Members(q.Others()...)
	alpha := name(q.Decision.Span())
	// conflict returns the fewest of some decisions that cannot be made in this state.
	conflict := func(among []engine.Decision) (minimal []engine.Decision) {
		fails := func(some []engine.Decision) bool { return !j.Consistent(slices.Concat(q.Made, some)) }
		_ = j.within(ctx, func() {
			if fails(among) {
				minimal = engine.MinimalSubset(among, fails)
			}
		})
		return minimal
	}
	inPool := func(d engine.Decision) bool { return slices.Contains(pool, d) }
	own := conflict(pool)
	if len(own) > 0 && len(q.Made) > 0 {
		atStart, _ := j.Check(ctx, engine.Question{Rule: q.Rule, Decision: q.Decision, Y: q.Y, Pool: engine.Spans(slices.Concat(q.Made, pool))})
		rivals := slices.DeleteFunc(slices.Clone(atStart.Counterargument), func(d engine.Decision) bool { return !inPool(d) })
		if stuck := conflict(rivals); len(stuck) > 0 {
			return Exclusive, fmt.Sprintf("%s would refute %s, but given A, %s exclude one another", and(atStart.Counterargument, name), alpha, and(stuck, name))
		}
	}
	rivals := j.rivals(ctx, q)
	missing := slices.DeleteFunc(slices.Clone(rivals), func(d engine.Decision) bool { return inPool(d) || slices.Contains(q.Made, d) })
	switch {
	case len(missing) > 0 && (len(own) == 0 || slices.ContainsFunc(rivals, inPool)):
		return NotEnough, fmt.Sprintf("%s would refute %s, but the pool lacks %s", and(rivals, name), alpha, and(missing, name))
	case len(own) > 0:
		return OwnConflict, fmt.Sprintf("%s exclude one another, with or without %s", and(own, name), alpha)
	default:
		return NoRival, alpha + " can be made together with A and the whole pool"
	}
}

// rivals returns a counterargument among all decisions of the problem, whatever the state.
func (j subsets) rivals(ctx context.Context, q engine.Question) []engine.Decision {
	problem, ok := j.Explicit.(interface{ Decisions() []engine.Decision })
	if _, known := j.anyRivals[q.Decision]; ok && !known {
		others := slices.DeleteFunc(problem.Decisions(), func(d engine.Decision) bool { return d == q.Decision })
		answer, err := j.Check(ctx, engine.Question{Rule: q.Rule, Decision: q.Decision, Y: q.Y, Pool: engine.Spans(others)})
		if err == nil {
			j.anyRivals[q.Decision] = answer.Counterargument
		}
	}
	return j.anyRivals[q.Decision]
}
