package engine

// figure2 is the body of the while loop of the paper's Figure 2: it fires the first
// rule that applies. B is the best decisions of Q ∪ U. A counterargument to α is
// sought in U − succ({α}), and one to a member of Y in U − succ(Y).
//
// The rules with line numbers are tested in the figure's order, except that P3 comes
// before P4. That changes nothing for a best α, since P3 then needs B ∩ U ≠ ∅ and P4
// the opposite. It lets a space drop decisions that are not best yet.
func (r *round) figure2() bool {
	return r.solve(P1) || // lines 2, 20  Q ∪ U = ∅: return A
		r.drop(P2, Q) || //  lines 4–6    A refutes an α ∈ B ∩ Q: it leaves Q
		r.drop(P3, U) || //  lines 9–11   A refutes an α ∈ B ∩ U: it leaves U
		r.stuck(P4) || //    lines 7–8    B ∩ U = ∅: fail
		r.prune() || //                   (only when optimizing: prune.go)
		r.fail(P6) || //     lines 12–14  an α ∈ Q has no counterargument: fail
		r.fail(P9) || //                  no member of a Y ⊆ Q has one: fail
		r.force(P7) || //    lines 15–17  an α ∈ B ∩ U has none: make it
		r.putOff(P8) || //                what refutes an α ∈ Q excludes β: put β off
		r.putOff(P11) || //               the same for a Y ⊆ Q
		r.pruneMore() || //               (only when optimizing)
		r.oneOf(P10) || //                no member of a Y ⊆ B ∩ U has one: make one of them
		r.choose(P5) //      lines 18–19  select an α ∈ B ∩ U: make it, or put it off
}

func (r *round) solve(rule Rule) bool {
	if !r.space.Empty(U) || !r.space.Empty(Q) {
		return false
	}
	if r.testBound() {
		return true
	}
	step := r.fire(rule, Solve)
	if r.bounder != nil {
		step.Value = r.bounder.Value()
	}
	return true
}

func (r *round) drop(rule Rule, from Set) bool {
	refuted := r.space.Refuted(from, r.next.Decisions[:0])
	if len(refuted) == 0 {
		return false
	}
	r.fire(rule, Drop).Decisions = refuted
	return true
}

// stuck also works out B ∩ U (line 3) for the rules after it.
func (r *round) stuck(rule Rule) bool {
	r.best = r.space.Best(r.best[:0])
	if len(r.best) > 0 {
		return false
	}
	step := r.fire(rule, Fail)
	step.Decisions = appendSpans(step.Decisions, r.queries())
	return true
}

// The four rules that rest on a checker's "none". A choice has no effect until one of
// its branches is taken.
func (r *round) fail(rule Rule) bool  { return r.unrefutable(rule, r.queries(), Fail) }
func (r *round) force(rule Rule) bool { return r.unrefutable(rule, r.best, Make) }
func (r *round) oneOf(rule Rule) bool { return r.unrefutable(rule, r.best, 0) }

// unrefutable looks among some decisions for a set Y of which no member has a
// counterargument: a single decision for P6 and P7, and several for P9 and P10.
func (r *round) unrefutable(rule Rule, among []Decision, effect Effect) bool {
	if !r.opts.Rules.Has(rule) {
		return false
	}
	y, bounded := r.findY(rule, among)
	if len(y) == 0 {
		return r.err != nil
	}
	step := r.fire(rule, effect)
	step.Decisions = appendSpans(step.Decisions, y)
	step.Y = append(step.Y, y...)
	step.Bounded = bounded
	return true
}

func (r *round) putOff(rule Rule) bool {
	if !r.opts.Rules.Has(rule) || r.excluder == nil || len(r.queries()) == 0 {
		return false
	}
	found, ok := r.excluder.Exclude(rule)
	if !ok {
		return false
	}
	step := r.fire(rule, Postpone)
	step.Decisions = append(step.Decisions, found.Spans...)
	step.Y = append(step.Y, found.Y...)
	step.Bounded = found.Bounded
	return true
}

func (r *round) choose(rule Rule) bool {
	step := r.fire(rule, 0)
	step.Y = append(step.Y, r.best[0])
	return true
}
