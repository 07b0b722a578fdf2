package explain

import (
	"fmt"
	"slices"

	"github.com/pbsviz/pbsviz/scheduling/internal/counterargument"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// Uses says what a decision holds, and when: "uses saw from 0 to 3".
func (w *Writer) Uses(at model.Placement) string {
	demands := w.problem.Activities[at.Activity].Demands(at.Mode)
	if len(demands) == 0 {
		return "uses no resource"
	}
	share := func(d model.Demand) string { return w.share(d.Resource, d.Amount) }
	return fmt.Sprintf("uses %s from %s to %s", list(w, demands, share, "and"), w.instant(at.Start), w.end(at.End))
}

// Placements lists the rivals of all the counterarguments, one start for each task.
func (r Rivals) Placements() []model.Placement {
	var all []model.Placement
	for _, c := range r.Counterarguments {
		for _, at := range c.Rivals {
			if !slices.ContainsFunc(all, func(b model.Placement) bool { return b.Activity == at.Activity && b.Mode == at.Mode }) {
				all = append(all, at)
			}
		}
	}
	return all
}

// alone lists the rivals that need no other.
func (r Rivals) alone() []model.Placement {
	var all []model.Placement
	for _, c := range r.Counterarguments {
		if len(c.Rivals) == 1 {
			all = append(all, c.Rivals[0])
		}
	}
	return all
}

// Needs is the phrase that stands before a decision's rivals.
func (w *Writer) Needs(r Rivals) string {
	what := w.Uses(r.Decision)
	switch {
	case !r.Whole:
		return what + ", and may have rivals not listed"
	case len(r.alone()) < len(r.Placements()):
		return what + ", and it may take several rivals"
	default:
		return what
	}
}

// Could returns a clause that names real rivals, or says that there is none.
func (w *Writer) Could(r Rivals) string {
	switch alone := r.alone(); {
	case len(alone) > 0 && len(alone) < len(r.Placements()):
		return list(w, alone, w.Decision, "or") + ", or several together, could refute it"
	case len(alone) > 0:
		return list(w, alone, w.Decision, "or") + " could refute it"
	case len(r.Counterarguments) > 0:
		return w.together(r.Counterarguments[0]) + " could refute it"
	case r.Whole:
		return "nothing that may come before it can refute it"
	default:
		return "it is too hard to tell whether anything could refute it"
	}
}

func (w *Writer) together(c counterargument.Counterargument) string {
	return list(w, c.Rivals, w.Decision, "and") + plural(c.Rivals, "", " together")
}

func (r Rivals) chain(w *Writer) []string {
	var chain []string
	for _, c := range r.Counterarguments {
		line := w.together(c)
		if len(c.Predecessors) > 0 {
			line += ", after " + list(w, c.Predecessors, w.Decision, "and") + ","
		}
		line += " would refute " + w.Decision(r.Decision)
		if c.Rivals[0].Activity == r.Decision.Activity {
			chain = append(chain, line+", since an activity starts only once.")
		} else {
			chain = append(chain, line+", which "+w.Uses(r.Decision)+".")
		}
	}
	return chain
}

func (c Choice) sentence(w *Writer) string {
	name := w.Decision(c.Decision)
	switch {
	case c.Backtrack && !c.PutOff:
		return fmt.Sprintf("This time %s is made.", name)
	case c.Backtrack:
		return fmt.Sprintf("This time %s is put off, so a later decision must refute it. %s", name, w.Prospect(c.Rivals))
	case c.PutOff:
		return fmt.Sprintf("%s is put off, so a later decision must refute it. %s Making it stays open.", name, w.Prospect(c.Rivals))
	case len(c.Counterarguments) > 0:
		return fmt.Sprintf("%s is a best decision, but %s. A choice: make it now, and put it off in the other branch.", name, w.Could(c.Rivals))
	case c.Whole:
		return fmt.Sprintf("%s is a best decision. Nothing can refute it, but the search has not seen that. A choice: make it now, and put it off in the other branch.", name)
	default:
		return fmt.Sprintf("%s is a best decision. A choice: make it now, and put it off in the other branch.", name)
	}
}

// Prospect says in a sentence what a query uses, and who could refute it.
func (w *Writer) Prospect(r Rivals) string {
	switch {
	case w.brief:
		return fmt.Sprintf("As things stand, %s.", w.Could(r))
	case len(r.Counterarguments) == 0:
		return fmt.Sprintf("It %s, but %s.", w.Uses(r.Decision), w.Could(r))
	default:
		return fmt.Sprintf("It %s; %s.", w.Uses(r.Decision), w.Could(r))
	}
}

func (b Branch) sentence(w *Writer) string {
	return fmt.Sprintf("Back at the choice among %s. %s", list(w, b.Y, w.Decision, "and"), b.effect(w))
}

func (b Branch) effect(w *Writer) string {
	made := w.Decision(b.Y[b.Index])
	if b.Index == 0 {
		return fmt.Sprintf("This branch makes %s.", made)
	}
	return fmt.Sprintf("This branch makes %s and puts off %s.", made, list(w, b.Y[:b.Index], w.Decision, "and"))
}

func (Branch) chain(*Writer) []string { return nil }

func (s Stuck) sentence(w *Writer) string {
	rest := "U is empty"
	if !s.EmptyU {
		rest = "all of U waits for " + plural(s.Queries, "it", "one of them")
	}
	return fmt.Sprintf("%s still %s to be refuted, but %s. A dead end.", list(w, s.Queries, w.Decision, "and"), plural(s.Queries, "has", "have"), rest)
}

func (Stuck) chain(*Writer) []string { return nil }
