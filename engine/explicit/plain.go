package explicit

import (
	"slices"

	"github.com/pbsviz/pbsviz/engine"
)

// LeaveOut removes the decisions of a span from U, as plain backtracking does.
func (s *Space) LeaveOut(span engine.Span) {
	for _, d := range s.Members(span) {
		if s.Status(d) == Unexplored {
			s.move(s.position(d), LeftOut)
		}
	}
}

// Mark says how good A is. Its cost can be exponential in the decisions that A lacks.
func (s *Space) Mark() engine.Rule { return s.judge().mark }

// A leaf is the reason for a mark.
type leaf struct {
	mark engine.Rule
	made []engine.Decision
	// For Consistent and Maximal: A with the gained and without the lost decisions is
	// consistent, and each lost one is worse than a gained one.
	gained []engine.Decision
	lost   []wait
	// For GPreferred: an order that gives A has to make one of these first, and A has none.
	unavoidable []engine.Decision
}

func (s *Space) judge() leaf {
	l := leaf{mark: engine.Consistent, made: s.Made()}
	lacking := without(s.problem.Decisions, l.made)
	if i := slices.IndexFunc(lacking, func(d engine.Decision) bool { return s.fit(s.position(d)) }); i >= 0 {
		l.gained = lacking[i : i+1]
		return l
	}
	l.mark = engine.Preferred
	unavoidable := s.unavoidable()
	if len(unavoidable) == 0 {
		return l
	}
	l.mark = engine.Maximal
	for size := 1; l.gained == nil && size <= len(lacking); size++ {
		l.gained = s.beatingGain(nil, lacking, size)
	}
	if l.gained == nil {
		l.mark, l.unavoidable = engine.GPreferred, unavoidable
		return l
	}
	// What it is allowed to lose, it need not lose.
	kept := slices.Concat(l.gained, s.notWorseThan(l.gained))
	for _, d := range without(l.made, kept) {
		if s.Consistent(append(kept, d)) {
			kept = append(kept, d)
		} else {
			loss, _ := s.firstWait([]engine.Decision{d}, l.gained)
			l.lost = append(l.lost, loss)
		}
	}
	return l
}

// unavoidable builds an order for Definition 1 that gives A: it takes a best decision
// that is in A, or that conflicts with those taken. If it gets stuck it returns the
// best decisions there.
func (s *Space) unavoidable() (best []engine.Decision) {
	var made []engine.Decision
	open := s.setOf(s.problem.Decisions)
	for progress := true; progress; {
		progress, best = false, nil
		for _, d := range s.list(open) {
			i := s.position(d)
			switch {
			case !disjoint(s.better[i], open):
				continue
			case s.status[i] == Made:
				made = append(made, d)
			case s.Consistent(append(made, d)):
				best = append(best, d)
				continue
			}
			open.Clear(uint(i))
			progress = true
		}
	}
	return best
}

// beatingGain extends gained, by so many more of the candidates, to a set that is
// consistent with all of A that is not worse than one of its members.
func (s *Space) beatingGain(gained, candidates []engine.Decision, more int) []engine.Decision {
	if more == 0 {
		if s.Consistent(slices.Concat(gained, s.notWorseThan(gained))) {
			return gained
		}
		return nil
	}
	for i, d := range candidates {
		larger := append(slices.Clip(gained), d)
		if !s.Consistent(larger) {
			continue
		}
		if found := s.beatingGain(larger, candidates[i+1:], more-1); found != nil {
			return found
		}
	}
	return nil
}

// notWorseThan returns the members of A to which none of some decisions is preferred.
func (s *Space) notWorseThan(some []engine.Decision) []engine.Decision {
	return slices.DeleteFunc(s.Made(), func(d engine.Decision) bool {
		return slices.ContainsFunc(some, func(better engine.Decision) bool { return s.Better(better, d) })
	})
}

func (l leaf) write(w *writer) {
	var lost []engine.Decision
	for _, loss := range l.lost {
		lost = append(lost, loss.waiter)
		w.because("%s is worse than %s.", w.plain(loss.waiter), w.plain(loss.better))
	}
	if l.gained != nil {
		w.Rivals = engine.Spans(l.gained)
		w.BeatenBy = engine.Sorted(slices.Concat(without(l.made, lost), l.gained))
	}
	switch l.mark {
	case engine.Consistent:
		w.say("A is consistent, but not maximal: %s was left out, and still fits.", w.and(l.gained))
	case engine.Maximal:
		w.say("A is maximal, but another set beats it: give up %s, and make %s.", w.and(lost), w.and(l.gained))
		w.say("What is given up is worse than something gained.")
	case engine.GPreferred:
		w.say("No set beats A, so it is G-preferred. But no order gives it: nothing in A can come early enough to refute %s%s.",
			pick(len(l.unavoidable) > 1, "the first of ", ""), w.and(l.unavoidable))
	default:
		w.say("Some order that respects the preferences gives A, so it is a preferred solution: %s.", pick(len(l.made) > 0, w.and(l.made), "the empty set"))
	}
}

// plainChoice is a branch of a choice of plain backtracking.
type plainChoice struct {
	decision  engine.Decision
	effect    engine.Effect
	backtrack bool
}

func (r plainChoice) write(w *writer) {
	if r.effect == engine.Make {
		w.say("%s is consistent with A. So there is a choice: this branch makes it, and the other leaves it out.", w.one(r.decision))
		return
	}
	w.say("%s %s is left out. Plain backtracking asks for no reason.", pick(r.backtrack, "This time", "In this branch"), w.one(r.decision))
}
