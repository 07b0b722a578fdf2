package explain

import (
	"fmt"
	"slices"

	"github.com/pbsviz/pbsviz/scheduling/internal/words"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

func (u Unrefutable) sentence(w *Writer) string {
	y := list(w, u.Y, w.Decision, "and")
	none := "nothing can refute it"
	if len(u.Y) > 1 {
		none = "nothing that may come first can refute any of them"
	}
	switch {
	case u.Checker:
		none = "the checker says that " + none
	case u.Goal != nil:
		none += " in a schedule that " + w.Goal(*u.Goal)
	}
	switch {
	case u.Branch != nil:
		return sentences(fmt.Sprintf("%s are best, and %s, so one is made.", y, none), u.Branch.effect(w), u.detail(w))
	case u.Queries:
		return sentences(fmt.Sprintf("%s %s put off, but %s: a dead end.", y, plural(u.Y, "was", "were"), none), u.detail(w))
	default:
		return sentences(fmt.Sprintf("%s is best and %s, so it is made without a choice.", y, none), u.detail(w))
	}
}

// detail gives the absence that is least plain to see, since that is what the step
// turns on. The chain has them all.
func (u Unrefutable) detail(w *Writer) string {
	switch {
	case u.Wrong != nil && u.Goal != nil:
		return fmt.Sprintf("%s could refute %s, so the checker is right at most about a schedule that %s.", w.together(u.Wrong.Counterarguments[0]), w.Decision(u.Wrong.Decision), w.Goal(*u.Goal))
	case u.Wrong != nil:
		return fmt.Sprintf("The checker is wrong: %s could refute %s.", w.together(u.Wrong.Counterarguments[0]), w.Decision(u.Wrong.Decision))
	case u.Checker || w.brief:
		return ""
	}
	var resources []int
	for _, at := range u.Y {
		for _, d := range w.problem.Activities[at.Activity].Demands(at.Mode) {
			if !slices.Contains(resources, d.Resource) {
				resources = append(resources, d.Resource)
			}
		}
	}
	if len(resources) == 0 {
		return plural(u.Y, "It uses", "They use") + " no resource."
	}
	limit := w.instant(u.Limit)
	var lead Absence
	var others []Absence
	for i, a := range u.Absent {
		if i == 0 || a.Kind > lead.Kind || a.Kind == lead.Kind && a.Starts.From < lead.Starts.From {
			lead = a
		}
		if len(u.Y) > 1 || a.Starts.Activity != u.Y[0].Activity {
			others = append(others, a)
		}
	}
	var why string
	switch {
	case len(u.Present) > 0:
		why = fmt.Sprintf("All that can start before %s leaves enough of %s", limit, list(w, resources, w.resource, "and"))
	case len(others) == 0:
		why = "Nothing else is left to use " + list(w, resources, w.resource, "or")
	case len(others) == len(u.Absent) && len(u.Y) == 1 && lead.Kind == Late && lead.Starts.From < model.Never:
		return fmt.Sprintf("It would end at %s, and nothing else that needs %s can start before %s.",
			w.end(u.Limit), list(w, resources, w.resource, "or"), w.instant(lead.Starts.From))
	default:
		why = fmt.Sprintf("No rival can take %s before %s", list(w, resources, w.resource, "or"), limit)
	}
	if len(others) < len(u.Absent) {
		why += ", and it cannot start on another machine before " + limit
	}
	if lead.Kind == Late {
		return why + "."
	}
	return why + ": " + w.absence(lead) + "."
}

func (w *Writer) absence(a Absence) string {
	switch a.Kind {
	case Late:
		if a.Starts.From >= model.Never {
			return w.Task(taskOf(a.Starts)) + " has no start left"
		}
		return fmt.Sprintf("%s cannot start before %s", w.Task(taskOf(a.Starts)), w.instant(a.Starts.From))
	case Waiting:
		return w.Starts(a.Starts) + " waits for one of them"
	case BehindQ:
		return w.Starts(a.Starts) + " needs a start of a predecessor that is in Q"
	case InBreak:
		return w.Starts(a.Starts) + " runs into a break"
	case InQ:
		return w.Starts(a.Starts) + " is in Q, so it will not be made"
	default:
		return w.Starts(a.Starts) + " is in no such schedule"
	}
}

func (u Unrefutable) chain(w *Writer) []string {
	if u.Wrong != nil {
		return u.Wrong.chain(w)
	}
	if len(u.Absent)+len(u.Present) == 0 {
		return nil
	}
	var chain []string
	for _, at := range u.Y {
		chain = append(chain, fmt.Sprintf("%s %s.", w.Decision(at), w.Uses(at)))
	}
	chain = append(chain, fmt.Sprintf("Every start from %s on waits for %s, so a rival would have to start earlier.", w.instant(u.Limit), plural(u.Y, "it", "one of them")))
	for _, a := range u.Absent {
		if a.Kind == Hopeless {
			chain = append(chain, w.ruledOut(*u.Goal, a.Starts, a.Proof)...)
		} else {
			chain = append(chain, w.absence(a)+".")
		}
	}
	if len(u.Present) > 0 {
		chain = append(chain, fmt.Sprintf("%s can start earlier, but %s enough room.", list(w, u.Present, w.Task, "and"), plural(u.Present, "leaves", "even together they leave")))
	}
	return chain
}

func (x Exclusion) sentence(w *Writer) string {
	subject := "Whatever refutes " + w.Decision(x.Y[0])
	if len(x.Y) > 1 {
		subject = fmt.Sprintf("One of %s is refuted first. Whatever does that", list(w, x.Y, w.Decision, "and"))
	}
	if x.Goal != nil {
		subject += " in a schedule that " + w.Goal(*x.Goal)
	}
	starts := list(w, x.Starts, w.Starts, "and")
	if w.brief {
		return fmt.Sprintf("%s also conflicts with %s, which %s put off too.", subject, starts, plural(x.Starts, "is", "are"))
	}
	return fmt.Sprintf("%s %s. So it also conflicts with %s, which %s put off too.", subject, x.how(w), starts, plural(x.Starts, "is", "are"))
}

func (x Exclusion) how(w *Writer) string {
	var ways []string
	if len(x.Resources) > 0 {
		busy := "busy"
		if slices.ContainsFunc(x.Resources, func(r int) bool { return w.problem.Resources[r].Capacity > 1 }) {
			busy = "too busy"
		}
		ways = append(ways, fmt.Sprintf("keeps %s %s until %s at least", list(w, x.Resources, w.resource, "or"), busy, w.end(x.Until)))
	}
	if x.Elsewhere {
		ways = append(ways, fmt.Sprintf("runs %s on another machine", w.activity(x.Y[0].Activity)))
	}
	return words.Join(ways, "or")
}

func (x Exclusion) chain(w *Writer) []string {
	var chain []string
	for _, r := range x.Rivals {
		chain = append(chain, r.chain(w)...)
	}
	scope := ""
	if x.Goal != nil {
		scope = " in a schedule that " + w.Goal(*x.Goal)
	}
	return append(chain, fmt.Sprintf("Each counterargument%s %s.", scope, x.how(w)))
}
