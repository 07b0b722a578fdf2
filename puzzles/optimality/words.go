package optimality

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/scheduling"
	"github.com/pbsviz/pbsviz/scheduling/model"
	"github.com/pbsviz/pbsviz/scheduling/plan"
)

// mostNames is the length up to which a list is written out.
const mostNames = 10

// list joins some items, or the first few of many.
func list(items []string) string {
	if len(items) > mostNames {
		items = append(items[:mostNames-1:mostNames-1], fmt.Sprint(len(items)-mostNames+1, " more"))
	}
	last := len(items) - 1
	if last < 1 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:last], ", ") + " and " + items[last]
}

func (s *shop) names(activities []int) []string {
	var names []string
	for _, a := range activities {
		names = append(names, s.Activities[a].Name)
	}
	return names
}

// sum writes "3 + 4 = 7", or only the result of one term or of many.
func (s *shop) sum(terms []int) string {
	var texts []string
	total := 0
	for _, term := range terms {
		texts = append(texts, s.FormatDuration(term))
		total += term
	}
	if len(terms) == 1 || len(terms) > mostNames {
		return s.FormatDuration(total)
	}
	return strings.Join(texts, " + ") + " = " + s.FormatDuration(total)
}

func (s *shop) nothingBeats(value int) string {
	return "nothing beats " + scheduling.DescribeValue(s.Problem, value)
}

func (s *shop) describeLoad(best model.Schedule) string {
	var most plan.Load
	var names []string
	for r, load := range plan.Loads(s.Problem, best) {
		if load.Share() > most.Share() {
			most, names = load, nil
		}
		if load.Share() == most.Share() {
			names = append(names, s.Resources[r].Name)
		}
	}
	switch {
	case most.Used == 0:
		return ""
	case len(names) > 1:
		return fmt.Sprintf("The busiest are %s, each with a load of %s.", list(names), most)
	default:
		return fmt.Sprintf("The busiest %s is %s: its work takes %s of the %s that it has (%s).", s.resourceWord(), names[0], s.FormatDuration(most.Used), s.FormatDuration(most.Open), most)
	}
}

func (s *shop) resourceWord() string {
	if slices.ContainsFunc(s.Activities, func(a model.Activity) bool { return len(a.Uses) > 0 }) {
		return "resource"
	}
	return "machine"
}

func (s *shop) describeDoubt(value, bound int) []string {
	return []string{fmt.Sprintf("It is not proved that %s. With no search, one can see that nothing is below %s.", s.nothingBeats(value), scheduling.FormatValue(s.Problem, bound))}
}

// describeChains gives the value that the precedences alone lead to.
func (s *shop) describeChains(value int) []string {
	sets := func(at model.Placement) bool {
		return s.forMakespan() && at.End == value || s.Objective == model.MaxLateness && plan.Lateness(s.Problem, at) == value
	}
	if last := slices.IndexFunc(s.earliest, sets); last >= 0 {
		return s.describeChain(last, value)
	}
	var ends []string
	for _, at := range plan.Deliveries(s.Problem, s.earliest) {
		act := &s.Activities[at.Activity]
		var notes []string
		switch late := plan.Lateness(s.Problem, at.Placement); {
		case act.Importance() == 0, s.Objective.HasTargets() && late <= 0, s.Objective == model.Completion && s.hasSuccessor(at.Activity):
			continue
		case s.Objective.HasTargets():
			notes = append(notes, s.FormatDuration(late)+" late")
		}
		if act.Importance() != 1 {
			notes = append(notes, fmt.Sprint("weight ", act.Importance()))
		}
		ends = append(ends, strings.TrimSuffix(fmt.Sprintf("%s at %s (%s)", at.Name, s.FormatEnd(at.End), strings.Join(notes, ", ")), " ()"))
	}
	if ends == nil {
		return []string{fmt.Sprintf("Nothing beats %s, since it is never negative.", scheduling.DescribeValue(s.Problem, value))}
	}
	return []string{
		fmt.Sprintf("Even if nothing had to wait for a resource, the earliest ends would be: %s.", list(ends)),
		fmt.Sprintf("So %s.", s.nothingBeats(value)),
	}
}

func (s *shop) hasSuccessor(a int) bool {
	return slices.ContainsFunc(s.Activities, func(act model.Activity) bool { return slices.Contains(act.After, a) })
}

// describeChain follows the precedences back from an activity whose earliest end sets the value.
func (s *shop) describeChain(last, value int) []string {
	chain, terms, takes := []int{last}, []int{s.Activities[last].Shortest()}, "take at least"
	for a := last; s.earliest[a].Start > s.Activities[a].Release; {
		after, start := s.Activities[a].After, s.earliest[a].Start
		a = after[slices.IndexFunc(after, func(b int) bool { return s.earliest[b].End+s.Activities[b].Wait == start })]
		if wait := s.Activities[a].Wait; wait > 0 {
			terms, takes = append(terms, wait), "with their waits take at least"
		}
		chain, terms = append(chain, a), append(terms, s.Activities[a].Shortest())
	}
	slices.Reverse(chain)
	slices.Reverse(terms)
	first, end := &s.Activities[chain[0]], &s.Activities[last]
	why := []string{fmt.Sprintf("One chain is enough: %s run one after the other, and %s %s.", list(s.names(chain)), takes, s.sum(terms))}
	if len(chain) == 1 {
		why[0] = fmt.Sprintf("One activity is enough: %s takes at least %s.", first.Name, s.sum(terms))
	}
	if first.Release > 0 {
		why = append(why, fmt.Sprintf("%s is released at %s.", first.Name, s.FormatInstant(first.Release)))
	}
	due := ""
	if !s.forMakespan() {
		due = ", and is due at " + s.FormatEnd(*end.Due)
	}
	return append(why, fmt.Sprintf("So %s cannot end before %s%s: %s.", end.Name, s.FormatEnd(s.earliest[last].End), due, s.nothingBeats(value)))
}

func (s *shop) describeWork(w work) []string {
	resource := s.Resources[w.resource]
	var terms []int
	for _, a := range w.activities {
		terms = append(terms, s.leastUse(a, w.resource))
	}
	who, last := list(s.names(w.activities)), "the last of them"
	switch all := slices.DeleteFunc(s.activities(), func(a int) bool { return !slices.Contains(s.needs[a], w.resource) }); {
	case len(terms) == 1:
		last = who
	case len(terms) > mostNames && len(terms) == len(all):
		who = fmt.Sprintf("all %d of its activities", len(all))
	}
	why := []string{fmt.Sprintf("The bottleneck is %s: it must run %s, for at least %s.", resource.Name, who, s.sum(terms))}
	plain := w.head + (w.amount+resource.Capacity-1)/resource.Capacity
	if resource.Capacity > 1 {
		why = []string{
			fmt.Sprintf("The bottleneck is %s: it must serve %s, whose amounts times durations come to at least %s.", resource.Name, who, s.sum(terms)),
			fmt.Sprintf("With a capacity of %d that takes %s.", resource.Capacity, s.FormatDuration(plain-w.head)),
		}
		if w.amount%resource.Capacity != 0 {
			why[1] = strings.TrimSuffix(why[1], ".") + ", rounded up."
		}
	}
	if w.head > 0 {
		why = append(why, fmt.Sprintf("None of that work can start before %s.", s.FormatInstant(w.head)))
	}
	if w.end > plain {
		why = append(why, fmt.Sprintf("The breaks of %s add %s.", resource.Name, s.FormatDuration(w.end-plain)))
	}
	ends := fmt.Sprintf("So %s ends at %s at the earliest", last, s.FormatEnd(w.end))
	switch {
	case !s.forMakespan():
		ends += fmt.Sprintf(", while the due dates need all of that work done by %s", s.FormatEnd(-w.tail))
	case w.tail > 0:
		ends += fmt.Sprintf(", and what must follow takes at least %s more", s.FormatDuration(w.tail))
	}
	return append(why, fmt.Sprintf("%s: %s.", ends, s.nothingBeats(w.bound)))
}

// describeCore speaks of whole jobs and machines, and only counts the activities.
func (s *shop) describeCore(core []int, value int) []string {
	var jobs, resources []int
	jobOf := s.JobOf()
	for _, a := range core {
		jobs, resources = append(jobs, jobOf[a]), append(resources, s.needs[a]...)
	}
	jobs, resources = slices.Compact(slices.Sorted(slices.Values(jobs))), slices.Compact(slices.Sorted(slices.Values(resources)))
	who := part{"activity", "activities", s.names(core), len(s.Activities)}
	if jobs[0] >= 0 {
		who = part{"job", "jobs", nil, len(s.Jobs)}
		for _, j := range jobs {
			who.names = append(who.names, s.Jobs[j].Name)
		}
	}
	where := part{s.resourceWord(), s.resourceWord() + "s", nil, len(s.Resources)}
	for _, r := range resources {
		where.names = append(where.names, s.Resources[r].Name)
	}
	why := []string{fmt.Sprintf("It comes down to %s, on %s.", who, where)}
	if len(core) == len(s.activities()) {
		return append(why, fmt.Sprintf("The PBS tree of the whole puzzle is the proof that %s.", s.nothingBeats(value)))
	}
	rest := fmt.Sprintf("if the rest needed no %s and only took their time, nothing would beat %s.", where.one, scheduling.DescribeValue(s.Problem, value))
	switch {
	case jobs[0] < 0:
		why = append(why, "Even "+rest)
	case len(core) == 1:
		why = append(why, fmt.Sprintf("One step is enough, %s: even %s", s.Activities[core[0]].Name, rest))
	case len(core) <= mostNames/2:
		why = append(why, fmt.Sprintf("The steps %s are enough: even %s", list(s.names(core)), rest))
	default:
		why = append(why, fmt.Sprintf("Of their steps, %d are enough: even %s", len(core), rest))
	}
	return append(why, "That is a smaller puzzle, and its PBS tree is the proof.")
}

// A part is some of the jobs, or of the machines.
type part struct {
	one, many string
	names     []string
	of        int
}

func (p part) String() string {
	switch n := len(p.names); {
	case n == 1:
		return fmt.Sprintf("the %s %s", p.one, p.names[0])
	case n == 2 && p.of == 2:
		return "both " + p.many
	case n == p.of:
		return fmt.Sprintf("all %d %s", n, p.many)
	default:
		return fmt.Sprintf("%d of the %d %s (%s)", n, p.of, p.many, list(p.names))
	}
}
