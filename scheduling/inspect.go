package scheduling

import (
	"fmt"
	"strings"

	"github.com/pbsviz/pbsviz/engine"
)

func (s *ranges) Why(d engine.Decision) string {
	a, st, name := s.families[d.Family].activity, &s.starts[d.Family], s.Name(d.Span())
	switch task := &s.tasks[a]; {
	case task.instant:
		return fmt.Sprintf("%s takes no time, so it is no decision: it happens once its release date and predecessors allow.", s.activityName(d.Family))
	case task.made > 0 && s.made[task.made-1] == d:
		return fmt.Sprintf("%s is made, as decision %d of A. %s", name, task.made, s.whyNotEarlier(d))
	case d.Value%s.grain != 0:
		return fmt.Sprintf("%s is no decision: all times of this puzzle are multiples of %d.", name, s.grain)
	case d.Value < st.q:
		return fmt.Sprintf("%s is dropped: %s.", name, s.obstacle(d))
	case d.Value < st.head:
		return fmt.Sprintf("%s is about to be dropped: %s.", name, s.obstacle(d))
	case d.Value < st.u:
		p := s.poolOf([]engine.Decision{d}, false)
		if rivals := p.rivals(d); len(rivals) > 0 {
			return fmt.Sprintf("%s waits in Q, so %s. %s still could.", name, p.must(d), s.listFamilies(rivals))
		}
		return fmt.Sprintf("%s waits in Q, so %s. %s", name, p.must(d), p.nobody(d))
	}
	better, ok := s.Blocker(d)
	switch {
	case !ok:
		return fmt.Sprintf("%s is best: it fits, and nothing undecided can end by %d.", name, d.Value)
	case better.Family == d.Family:
		return fmt.Sprintf("%s is not yet best: the earlier start %s is undecided.", name, s.Name(better.Span()))
	default:
		return fmt.Sprintf("%s is not yet best: %s is undecided, and better since it ends at %d.", name, s.Name(better.Span()), s.index.end(better))
	}
}

func (s *ranges) whyNotEarlier(d engine.Decision) string {
	if d.Value == 0 {
		return "It cannot start earlier."
	}
	d.Value -= s.grain
	if why := s.delay(d); why != "" {
		return fmt.Sprintf("It cannot start earlier: %s.", why)
	}
	return ""
}

// obstacle says why a decision is inconsistent with Γ ∪ A.
func (s *ranges) obstacle(d engine.Decision) string {
	if why := s.delay(d); why != "" {
		return why
	}
	return s.Name(s.made[s.tasks[s.families[d.Family].activity].made-1].Span()) + " is made instead"
}

// delay says what other than its own placement keeps an activity from a start.
func (s *ranges) delay(d engine.Decision) string {
	a := s.families[d.Family].activity
	act := &s.index.problem.Activities[a]
	if d.Value < act.Release {
		return fmt.Sprintf("%s is released at %d", act.Name, act.Release)
	}
	for _, before := range act.After {
		if end := s.earliestEnd(before); d.Value < end {
			return fmt.Sprintf("%s must end first, at %d at the earliest", s.index.problem.Activities[before].Name, end)
		}
	}
	if r, holders := s.crowding(d); holders != nil {
		return s.holding(r, holders)
	}
	if s.tasks[a].made == 0 {
		return "the made decisions leave it no room"
	}
	return ""
}

func (s *ranges) earliestEnd(a int) int {
	switch task := &s.tasks[a]; {
	case task.instant:
		return task.head
	case task.made > 0:
		return s.index.end(s.made[task.made-1])
	}
	end := never
	for o, to := s.familiesOf(a); o < to; o++ {
		end = min(end, s.index.end(s.head(o)))
	}
	return end
}

func (s *ranges) Blocker(d engine.Decision) (engine.Decision, bool) {
	if first, end := s.firstToEnd(); end <= d.Value {
		return s.head(first), true
	}
	head := s.head(d.Family)
	return head, head.Value < d.Value
}

func (s *ranges) Needs(d engine.Decision) (string, []engine.Span) {
	f := &s.families[d.Family]
	if d.Value < s.starts[d.Family].head {
		return "nothing more: it is refuted", nil
	}
	var ways []string
	for _, demand := range f.demands {
		busy := "busy"
		if room := s.capacity(demand.Resource) - demand.Amount; room > 0 {
			busy = fmt.Sprintf("load above %d", room)
		}
		ways = append(ways, fmt.Sprintf("%s %s", s.resourceName(demand.Resource), busy))
	}
	what := fmt.Sprintf("%s in %d–%d", strings.Join(ways, " or "), d.Value, s.index.end(d))
	switch {
	case len(ways) == 0:
		what = "nothing can: it uses no resource"
	case len(s.index.problem.Activities[f.activity].Modes) > 1:
		what += ", or another machine"
	}
	p := s.poolOf([]engine.Decision{d}, true)
	return what, p.rivals(d)
}

// rivals lists the start times in the pool that could help to refute alpha.
func (p *pool) rivals(alpha engine.Decision) []engine.Span {
	var rivals []engine.Span
	seen := map[engine.Family]bool{alpha.Family: true}
	add := func(o engine.Family) {
		if span, ok := p.spanOf(o); ok && !seen[o] {
			span.To -= span.To % p.grain
			rivals, seen[o] = append(rivals, span), true
		}
	}
	f := &p.families[alpha.Family]
	// What follows alpha's activity is in the pool only if that runs elsewhere, which
	// refutes alpha by itself.
	follows := map[int]bool{}
	if p.elsewhere(alpha) {
		p.markFollowers(f.activity, follows)
	}
	for _, demand := range f.demands {
		if p.crowds(alpha, demand) {
			for _, u := range p.users[demand.Resource] {
				if !follows[u.activity] {
					add(u.family)
				}
			}
		}
	}
	for o, to := p.familiesOf(f.activity); o < to; o++ {
		add(o)
	}
	return rivals
}

func (s *ranges) markFollowers(a int, follows map[int]bool) {
	for _, b := range s.successors[a] {
		if !follows[b] {
			follows[b] = true
			s.markFollowers(b, follows)
		}
	}
}

// must says what has to happen for alpha to be refuted.
func (p *pool) must(alpha engine.Decision) string {
	f := &p.families[alpha.Family]
	if len(f.demands) == 0 {
		return "something must refute it"
	}
	var names []string
	for _, demand := range f.demands {
		if name, capacity := p.resourceName(demand.Resource), p.capacity(demand.Resource); demand.Amount < capacity {
			names = append(names, fmt.Sprintf("bring the load on %s to %d of %d", name, capacity-demand.Amount+1, capacity))
		} else {
			names = append(names, "take "+name)
		}
	}
	must := fmt.Sprintf("something else must %s before %d", join(names, len(names), "or"), p.index.end(alpha))
	if len(p.index.problem.Activities[f.activity].Modes) > 1 {
		must += ", or it must start on another machine by then"
	}
	return must
}

// nobody says why the pool holds no counterargument to alpha.
func (p *pool) nobody(alpha engine.Decision) string {
	if from, to := p.familiesOf(p.families[alpha.Family].activity); to > from+1 {
		return p.noRival(alpha) + " No other machine can take it in time."
	}
	return p.noRival(alpha)
}

func (p *pool) noRival(alpha engine.Decision) string {
	f := &p.families[alpha.Family]
	if len(f.demands) == 0 {
		return "It uses no resource."
	}
	next, soonest, others := engine.Family(0), never, 0
	var names []string
	for _, demand := range f.demands {
		names = append(names, p.resourceName(demand.Resource))
		for _, u := range p.users[demand.Resource] {
			if u.activity == f.activity || p.tasks[u.activity].made > 0 {
				continue
			}
			t, _ := p.earliest(u.family)
			if others++; t < soonest {
				next, soonest = u.family, t
			}
		}
	}
	switch resources := join(names, len(names), "or"); {
	case others == 0:
		return fmt.Sprintf("Nothing else is left to use %s.", resources)
	case soonest >= never:
		return fmt.Sprintf("Nothing else can still use %s.", resources)
	case soonest < p.limit:
		return fmt.Sprintf("All that can start before %d still leaves it room.", p.limit)
	case others == 1:
		return fmt.Sprintf("The only other user of %s, %s, cannot start before %d.", resources, p.activityName(next), soonest)
	default:
		return fmt.Sprintf("The next user of %s, %s, cannot start before %d.", resources, p.activityName(next), soonest)
	}
}
