package explain

import (
	"fmt"
	"slices"

	"github.com/pbsviz/pbsviz/scheduling/internal/explain/derive"
	"github.com/pbsviz/pbsviz/scheduling/internal/words"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// unlisted says which test has shown what no proof was found for.
func (t Test) unlisted() string {
	by := [...]string{
		Path:        "following the precedences",
		Resource:    "the order of pairs and the load on resources",
		EdgeFinding: "edge-finding",
		Prices:      "edge-finding and prices on the time of resources",
		Shaving:     "shaving",
	}
	return fmt.Sprintf("The bound test shows this by %s, and keeps no reasons.", by[t])
}

func (s Solution) sentence(w *Writer) string {
	why := fmt.Sprintf("Every activity has its start and Q is empty: a preferred schedule of %s.", w.valued(s.Value))
	if s.Bound < model.Never {
		why += fmt.Sprintf(" It beats %s.", w.value(s.Bound))
	}
	return why
}

func (Solution) chain(*Writer) []string { return nil }

func (p Proposal) sentence(w *Writer) string {
	return fmt.Sprintf("A side search, which the paper does not have, found a preferred schedule of %s. From here on, only better ones are wanted.", w.valued(p.Value))
}

func (Proposal) chain(*Writer) []string { return nil }

func (d Dominated) sentence(w *Writer) string {
	same := "the same activities"
	if d.Renamed {
		same += ", if identical jobs count as one another,"
	}
	return fmt.Sprintf("Node %d had made %s and left the rest no worse off. It is exhausted, so no schedule from here %s: a dead end. This is dominance, not a rule of the paper.",
		d.Node, same, w.Goal(d.Goal))
}

func (Dominated) chain(*Writer) []string { return nil }

func (p Proved) sentence(w *Writer) string {
	how := map[ProverName]string{
		Learning:       "a side search that learns nogoods from its failures",
		MergedMachines: "a side search with each group of interchangeable machines as one resource",
		Mirror:         "a side search of the mirror problem, in which time runs backwards",
	}
	return fmt.Sprintf("A dead end: no schedule at all %s. That was proved outside this tree, by %s.", w.Goal(p.Goal), how[p.By])
}

func (Proved) chain(*Writer) []string { return nil }

func (p Pruned) sentence(w *Writer) string {
	return sentences(fmt.Sprintf("A dead end: no schedule from here %s.", w.Goal(p.Goal)), w.summary(p.Proof))
}

func (p Pruned) chain(w *Writer) []string { return w.steps(p.Proof.Conflict) }

func (u Unwanted) sentence(w *Writer) string {
	why := fmt.Sprintf("No schedule from here with %s %s.", list(w, u.Starts, w.Starts, "or"), w.Goal(u.Goal))
	fate := "So those starts are put off, until a decision refutes them."
	if len(u.Starts) == 1 && u.Starts[0].From == u.Starts[0].To {
		fate = "So that start is put off, until a decision refutes it."
	}
	if w.brief || len(u.Starts) > 1 || u.Proofs[0].Conflict == nil {
		return sentences(why, fate)
	}
	return sentences(why, w.summary(u.Proofs[0]), fate)
}

func (u Unwanted) chain(w *Writer) []string {
	var chain []string
	for i := range u.Proofs {
		chain = append(chain, w.ruledOut(u.Goal, u.Starts[i], &u.Proofs[i])...)
	}
	if rest := u.Starts[len(u.Proofs):]; len(rest) > 0 {
		chain = append(chain, fmt.Sprintf("The reasons for %s are not listed.", list(w, rest, w.Starts, "and")))
	}
	return chain
}

// ruledOut is the chain that shows some starts to be in no wanted schedule.
func (w *Writer) ruledOut(g Goal, starts model.Range, proof *Proof) []string {
	none := fmt.Sprintf("No schedule from here with %s %s.", w.Starts(starts), w.Goal(g))
	switch {
	case proof == nil:
		return []string{none + " The reasons for that are not listed."}
	case proof.Conflict == nil:
		return []string{none, proof.Test.unlisted()}
	}
	return append([]string{fmt.Sprintf("Suppose that a schedule with %s %s.", w.Starts(starts), w.Goal(g))}, w.steps(proof.Conflict)...)
}

// summary gives the orders that the goal would force, and the conflict.
func (w *Writer) summary(proof Proof) string {
	c := proof.Conflict
	switch {
	case c == nil:
		return proof.Test.unlisted()
	case len(c.Tasks) == 0:
		return "No schedule can cost less than 0."
	}
	var forced []*derive.Fact
	for _, f := range c.Facts() {
		if f.Cause >= derive.Order {
			forced = append(forced, f)
		}
	}
	switch {
	case len(forced) == 0:
		return w.conflict(c) + "."
	case len(forced) > 2 || w.brief:
		return fmt.Sprintf("By a chain of reasons, %s.", w.conflict(c))
	}
	var clauses []string
	for _, f := range forced {
		clauses = append(clauses, w.forced(f))
	}
	return fmt.Sprintf("%s. Then %s.", words.Join(slices.Compact(clauses), "and"), w.conflict(c))
}

func (w *Writer) forced(f *derive.Fact) string {
	switch {
	case f.Cause != derive.Order && f.Time >= model.Never:
		return fmt.Sprintf("%s would have to avoid %s", w.activity(f.Activity), w.problem.MachineName(f.Activity, f.Mode))
	case f.Cause != derive.Order:
		return w.Task(f.Task) + " " + w.limit(f)
	}
	verb := [...]string{derive.Start: "follow", derive.End: "precede"}[f.Side]
	return fmt.Sprintf("%s would have to %s %s on %s", w.Task(f.Task), verb, list(w, f.Others, w.Task, "or"), w.resource(f.Resource))
}

// conflict says "cannot" only of what holds in the state as it is, whatever the goal.
func (w *Writer) conflict(c *derive.Conflict) string {
	plain := !slices.ContainsFunc(c.Premises, func(f *derive.Fact) bool { return f.Side == derive.Start && f.Conditional })
	if c.Costs != nil {
		return w.tooCostly(c, plain)
	}
	if c.Resources == nil {
		return w.closedWindow(c, plain)
	}
	resources := list(w, c.Resources, w.resource, "and")
	work := fmt.Sprintf("%s of work", w.units(c.Work))
	if !w.brief {
		work += " (" + list(w, c.Tasks, w.Task, "and") + ")"
	}
	if len(c.Resources) > 1 || !c.Whole {
		work = "at least " + work
	}
	var why string
	if plain && c.Whole && c.From > 0 {
		why = fmt.Sprintf("%s %s %s that cannot start before %s and would have to end by %s", resources, plural(c.Resources, "has", "have"), work, w.instant(c.From), w.end(c.To))
	} else {
		why = fmt.Sprintf("%s would have %s to do from %s to %s", resources, work, w.instant(c.From), w.end(c.To))
	}
	if c.Room != c.To-c.From || w.clocked() || len(c.Resources) > 1 || w.problem.Resources[c.Resources[0]].Capacity > 1 {
		why += ", with room for " + w.duration(c.Room)
	}
	return why
}

func (w *Writer) tooCostly(c *derive.Conflict, plain bool) string {
	verb := "cannot"
	if !plain {
		verb = "could not"
	}
	if len(c.Costs) > 2 {
		return fmt.Sprintf("%s would make %s even at their earliest", list(w, c.Tasks, w.Task, "and"), w.valued(c.Work))
	}
	return fmt.Sprintf("%s %s end before %s, which already makes %s", list(w, c.Tasks, w.Task, "and"), verb,
		list(w, c.Costs, func(cost derive.Cost) string { return w.end(cost.End) }, "and"), w.valued(c.Work))
}

func (w *Writer) units(work int) string {
	switch amount := w.duration(work); {
	case amount != w.problem.FormatTime(work):
		return amount // it has a unit of its own
	case amount == "1":
		return "1 unit"
	default:
		return amount + " units"
	}
}

func (w *Writer) closedWindow(c *derive.Conflict, plain bool) string {
	name := w.activity(c.Tasks[0].Activity)
	switch {
	case c.From >= model.Never && plain:
		return name + " has no start left in U"
	case c.From >= model.Never:
		return name + " would have no start left"
	case c.From <= c.To:
		return name + " would have too little time on each of its machines"
	}
	late := "cannot end before " + w.end(c.From)
	if !plain {
		late = "could not end before " + w.end(c.From)
	} else if len(w.problem.Activities[c.Tasks[0].Activity].Modes) > 1 && c.Premises[0].Cause != derive.Made {
		late += " on any machine"
	}
	end := c.Premises[slices.IndexFunc(c.Premises, func(f *derive.Fact) bool { return f.Side == derive.End && f.Time == c.To })]
	if end.Cause == derive.Due {
		late += ", and " + w.due(end)
	} else if end.Cause != derive.Bound || w.problem.Objective.String() != model.Makespan.String() {
		late += ", but would have to end by " + w.end(c.To)
	}
	origin := originOf(c.Premises)
	if origin == nil || !plain || w.brief {
		return name + " " + late
	}
	if origin.Activity == c.Tasks[0].Activity {
		name = "it"
	}
	if origin.Cause >= derive.Precedence { // which has a "so" of its own
		return fmt.Sprintf("%s, and then %s %s", w.fact(origin), name, late)
	}
	return fmt.Sprintf("%s, so %s %s", w.fact(origin), name, late)
}

func (w *Writer) due(f *derive.Fact) string {
	if by := w.problem.Activities[f.Activity].EndBy; by != nil && *by == f.Time {
		return "has its deadline at " + w.end(f.Time)
	}
	return "is due at " + w.end(f.Time)
}

// originOf follows an earliest start back along the precedences, as long as it has a
// single cause.
func originOf(premises []*derive.Fact) *derive.Fact {
	starts := slices.DeleteFunc(slices.Clone(premises), func(f *derive.Fact) bool { return f.Side != derive.Start })
	switch {
	case len(starts) != 1:
		return nil
	case starts[0].Cause == derive.Precedence:
		return originOf(starts[0].Premises)
	default:
		return starts[0]
	}
}

// steps writes a proof out, a sentence for each fact.
func (w *Writer) steps(c *derive.Conflict) []string {
	if c == nil || len(c.Tasks) == 0 {
		return nil
	}
	return w.argue(c.Facts(), c)
}

// refuted writes a case out. It is one paragraph, so that its supposition ends with it.
func (w *Writer) refuted(f *derive.Fact) string {
	suppose := fmt.Sprintf("%s starts before %s", w.Task(f.Task), w.instant(f.Time))
	if f.Side == derive.End {
		suppose = fmt.Sprintf("%s ends after %s", w.Task(f.Task), w.end(f.Time))
	} else if f.Time >= model.Never {
		suppose = fmt.Sprintf("%s runs on %s", w.activity(f.Activity), w.problem.MachineName(f.Activity, f.Mode))
	}
	steps := sentences(slices.Compact(w.argue(f.Case.Facts, f.Case.Conflict))...)
	return fmt.Sprintf("Suppose that %s. %s That fails, so %s", suppose, steps, w.forced(f))
}

func (w *Writer) argue(facts []*derive.Fact, c *derive.Conflict) []string {
	var chain []string
	for _, f := range facts {
		if obvious := f.Cause == derive.Supposed || f.Cause == derive.Unexplored && f.Time == 0; !obvious {
			chain = append(chain, w.fact(f)+".")
		}
	}
	for i, cost := range c.Costs {
		chain = append(chain, fmt.Sprintf("%s costs %s if it ends at %s.", w.Task(c.Tasks[i]), w.value(cost.Cost), w.end(cost.End)))
	}
	if c.Resources == nil && c.Costs == nil {
		w = &Writer{problem: w.problem, brief: true} // the origin is in the chain
	}
	return append(chain, "So "+w.conflict(c)+".")
}

// limit continues a clause about the task of a fact.
func (w *Writer) limit(f *derive.Fact) string {
	switch {
	case f.Side == derive.End:
		return "would have to end by " + w.end(f.Time)
	case f.Conditional:
		return "could not start before " + w.instant(f.Time)
	default:
		return "cannot start before " + w.instant(f.Time)
	}
}

func (w *Writer) fact(f *derive.Fact) string {
	name, limit := w.Task(f.Task), w.limit(f)
	switch f.Cause {
	case derive.Made:
		start := f.Time
		if f.Side == derive.End {
			start -= w.durationOf(f.Task)
		}
		return fmt.Sprintf("%s is made, from %s to %s", name, w.instant(start), w.end(start+w.durationOf(f.Task)))
	case derive.Unexplored, derive.PutOff:
		return w.firstInU(f)
	case derive.Released:
		return name + " " + limit
	case derive.Due:
		return name + " " + w.due(f)
	case derive.Precedence:
		verb := [...]string{derive.Start: "follows", derive.End: "precedes"}[f.Side]
		before := [...]int{derive.Start: f.Others[0].Activity, derive.End: f.Activity}[f.Side]
		if wait := w.problem.Activities[before].Wait; wait > 0 {
			return fmt.Sprintf("%s %s %s, which takes %s, with a wait of %s between, so it %s", name, verb, w.Task(f.Others[0]), w.takes(f.Others[0]), w.duration(wait), limit)
		}
		return fmt.Sprintf("%s %s %s, which takes %s, so it %s", name, verb, w.Task(f.Others[0]), w.takes(f.Others[0]), limit)
	case derive.Break:
		if f.Time >= model.Never {
			return fmt.Sprintf("%s takes %s, and would find no later gap between the breaks", name, w.takes(f.Task))
		}
		return fmt.Sprintf("%s takes %s and would run into a break, so it %s", name, w.takes(f.Task), limit)
	case derive.Budget:
		if len(f.Others) > 0 {
			return fmt.Sprintf("%s would cost at least %s, so %s %s to beat the bound", list(w, f.Others, w.Task, "and"), w.value(f.Spent), name, limit)
		}
		return fmt.Sprintf("%s %s to beat the bound", name, limit)
	case derive.Order:
		other := [...]string{derive.Start: "before", derive.End: "after"}[f.Side]
		if len(f.Others) > 1 {
			return fmt.Sprintf("%s would run together and leave too little of %s, and %s would not fit %s that, so it %s",
				list(w, f.Others, w.Task, "and"), w.resource(f.Resource), name, other, limit)
		}
		return fmt.Sprintf("%s takes %s and would not fit %s %s on %s, which takes %s, so it %s",
			name, w.takes(f.Task), other, w.Task(f.Others[0]), w.resource(f.Resource), w.takes(f.Others[0]), limit)
	case derive.Refuted:
		return w.refuted(f)
	case derive.NoTime:
		return fmt.Sprintf("%s takes %s, which would be too long", name, w.takes(f.Task))
	default:
		return fmt.Sprintf("%s %s to beat the bound", name, limit)
	}
}

func (w *Writer) firstInU(f *derive.Fact) string {
	name := w.Task(f.Task)
	switch {
	case f.Time >= model.Never:
		return name + " has no start left in U"
	case f.Cause == derive.PutOff:
		return fmt.Sprintf("%s was put off and cannot start before %s", name, w.instant(f.Time))
	default:
		return fmt.Sprintf("%s cannot start before %s", name, w.instant(f.Time))
	}
}

func (w *Writer) durationOf(t derive.Task) int {
	return w.problem.Activities[t.Activity].Modes[t.Mode].Duration
}

// takes gives the duration of a task, or those of its modes.
func (w *Writer) takes(t derive.Task) string {
	act := &w.problem.Activities[t.Activity]
	if mode, instant := act.Instant(); instant || len(act.Modes) == 1 {
		t.Mode = mode
	}
	if t.Mode != derive.AnyMode {
		return w.duration(w.durationOf(t))
	}
	return list(w, act.Modes, func(m model.Mode) string { return w.duration(m.Duration) + " on " + w.resource(m.Machine) }, "or")
}
