package explicit

import (
	"slices"

	"github.com/pbsviz/pbsviz/engine"
)

func (r solved) write(w *writer) {
	if len(r.made) == 0 {
		w.say("Q and U are empty. No decision can be made, so the empty set is the preferred solution.")
		return
	}
	w.say("Q and U are empty, so A is a preferred solution: %s.", w.and(r.made))
}

func (r conflicting) write(w *writer) {
	many := isSeveral(r.decisions)
	made := pick(len(r.refuters) > 1, ", which are made", ", which is made")
	w.say("%s %s.", w.list(r.decisions), w.conflictBy(many, r.refuters, made, r.facts, roomInStep))
	w.restOn(r.facts)
	if r.queries {
		w.say("%s", pick(many, "So they are refuted, and leave Q.", "So it is refuted, and leaves Q."))
	} else {
		w.say("%s", pick(many, "So they are dropped.", "So it is dropped."))
	}
	w.Refuters = r.refuters
}

func (r stuck) write(w *writer) {
	many := len(r.queries) > 1
	w.say("%s still %s to be refuted,", w.and(r.queries), pick(many, "have", "has"))
	if len(r.waits) == 0 {
		w.say("but U is empty.")
	} else {
		w.say("but every decision in U waits for %s.", pick(many, "one of them", "it"))
	}
	w.say("A dead end.")
	for _, waiting := range r.waits {
		w.because("%s waits for %s.", w.plain(waiting.waiter), w.plain(waiting.better))
	}
}

func (r choice) write(w *writer) {
	name, found := w.one(r.against), len(r.rivals) > 0
	if r.backtrack && r.effect == engine.Make {
		w.say("This time %s is made.", name)
		return
	}
	w.Rivals, w.Facts = engine.Spans(r.rivals), r.facts
	if len(r.facts) > 0 {
		w.because("%s.", w.refutes(r.argument, "would"))
	}
	switch {
	case r.effect == engine.Postpone:
		w.say("%s %s is put off, so what is made later must refute it.", pick(r.backtrack, "This time", "In this branch"), name)
		if found {
			w.say("%s could do that.", w.rivals(r.argument))
		}
		return
	case found:
		w.say("%s is a best decision, but %s could refute it.", name, w.rivals(r.argument))
	case r.undecided:
		w.say("%s is a best decision, and it would take too long to find out whether anything can refute it.", name)
	default:
		w.say("%s is a best decision, and consistent with A.", name)
	}
	w.say("So there is a choice: this branch makes it, and the other puts it off.")
}

func (r unrefutable) write(w *writer) {
	if len(r.y) > 1 {
		r.writeSeveral(w)
	} else {
		r.writeOne(w)
	}
	switch r.rule {
	case engine.P7:
		w.say("So %s is made without a choice.", pick(len(r.late) > 0, w.one(r.y[0]), "it"))
	case engine.P10:
		w.say("So one of them is made, and this branch makes %s.", w.one(r.y[0]))
	case engine.P6:
		w.say("So %s would stay in Q for ever: a dead end.", pick(len(r.late) > 0, w.one(r.y[0]), "it"))
	default:
		w.say("A dead end.")
	}
}

func (r unrefutable) writeOne(w *writer) {
	name := w.one(r.y[0])
	switch {
	case len(r.safe) > 0:
		w.say("Nothing that can still be made refutes %s.", name)
	case len(r.late) == 0:
		w.say("Nothing that may come before %s refutes it.", name)
	default:
		late := r.late[0]
		w.say("Nothing that may come before %s refutes it: %s would, but %sis worse.",
			name, w.rivals(late.argument), pick(len(late.rivals)+len(late.made) > 1, w.one(late.waiter)+" ", ""))
		if len(late.facts) > 0 {
			w.because("%s.", w.refutes(late.argument, "would"))
		}
	}
}

func (r unrefutable) writeSeveral(w *writer) {
	rest := slices.DeleteFunc(slices.Clone(r.y), func(d engine.Decision) bool { return slices.Contains(r.safe, d) })
	how := pick(len(r.late) == len(rest), "that would take a decision that waits for one of them", "nothing that may come first does it")
	switch {
	case len(rest) == 0:
		w.say("%s can be refuted by anything that can still be made.", w.noneOf(r.y))
	case len(r.safe) == 0:
		w.say("%s can be refuted first: %s.", w.noneOf(r.y), how)
	default:
		w.say("%s cannot be refuted at all, and %s cannot be refuted first: %s.", w.and(r.safe), w.and(rest), how)
	}
	for _, late := range r.late {
		w.because("%s, but %s waits for %s.", w.refutes(late.argument, "would"), w.plain(late.waiter), w.plain(late.better))
	}
}

func (r nextOfY) write(w *writer) {
	w.say("One of %s has to be made.", w.and(r.y))
	if r.index == 0 {
		w.say("This branch makes %s.", w.one(r.y[0]))
		return
	}
	w.say("This branch makes %s and puts off %s.", w.one(r.y[r.index]), w.and(r.y[:r.index]))
}

func (r hearsay) write(w *writer) {
	w.say("The checker says that nothing can refute %s, and the search believes it.", w.one(r.against))
	if len(r.rivals) > 0 {
		w.say("It is wrong: %s could.", w.rivals(r.argument))
	}
	w.Rivals = engine.Spans(r.rivals)
}

func (r excluded) write(w *writer) {
	moved := w.list(r.moved)
	if len(r.y) == 1 {
		w.say("Among what may come before %s, whatever refutes it", w.one(r.y[0]))
	} else {
		w.say("One of %s must be refuted first. Whatever does that without waiting for one of them", w.and(r.y))
	}
	if len(r.examples) > 0 {
		w.say("(such as %s)", w.together(r.examples[0].rivals))
	}
	w.say("also conflicts with %s%s.", moved, pick(r.givenA, ", given A", ""))
	w.say("So %s put off too.", pick(isSeveral(r.moved), "these are", moved+" is"))
	for _, example := range r.examples {
		w.Rivals = union(w.Rivals, engine.Spans(example.rivals))
		w.because("%s.", w.refutes(example, "could"))
	}
}
