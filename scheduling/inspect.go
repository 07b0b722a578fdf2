package scheduling

import (
	"fmt"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/scheduling/internal/explain"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

func (s *chronological) Why(d engine.Decision) string {
	w := explain.NewWriter(s.index.problem)
	a, name := s.families[d.Family].activity, s.Name(d.Span())
	switch task, st := &s.tasks[a], &s.starts[d.Family]; {
	case task.instant:
		return fmt.Sprintf("%s takes no time, so it is no decision: it happens once its release date and predecessors allow.", s.index.problem.Activities[a].Name)
	case task.made > 0 && s.made[task.made-1] == d:
		return fmt.Sprintf("%s is made, as decision %d of A.%s", name, task.made, s.whyNotEarlier(d))
	case d.Value%s.grain != 0:
		return fmt.Sprintf("%s is no decision: time in this puzzle goes in steps of %s.", name, s.index.problem.FormatDuration(s.grain))
	case d.Value < st.q:
		return fmt.Sprintf("%s is ruled out: %s.", name, w.Obstacle(s.obstacle(d.Span())))
	case d.Value < st.head && d.Value < st.u:
		return fmt.Sprintf("%s is refuted, and about to leave Q: %s.", name, w.Obstacle(s.obstacle(d.Span())))
	case d.Value < st.head:
		return fmt.Sprintf("%s is about to be dropped: %s.", name, w.Obstacle(s.obstacle(d.Span())))
	case s.firstFit(d.Family, d.Value) > d.Value:
		return fmt.Sprintf("%s does not fit, and will go when its turn comes: %s.", name, w.Obstacle(s.obstacle(d.Span())))
	case d.Value < st.u:
		return fmt.Sprintf("%s was put off, so a later decision must refute it. %s", name, w.Prospect(s.rivals(d)))
	}
	better, ok := s.Blocker(d)
	switch {
	case !ok:
		return fmt.Sprintf("%s is best: it fits, and nothing in Q or U can end by %s.", name, s.index.problem.FormatEnd(d.Value))
	case better.Family == d.Family:
		return fmt.Sprintf("%s is not yet best: it waits for the earlier start %s.", name, s.Name(better.Span()))
	default:
		return fmt.Sprintf("%s is not yet best: it waits for %s, which would end at %s.", name, s.Name(better.Span()), s.index.problem.FormatEnd(s.index.end(better)))
	}
}

func (s *chronological) whyNotEarlier(d engine.Decision) string {
	if d.Value == 0 {
		return ""
	}
	d.Value -= s.grain
	o, ok := s.delay(d.Span())
	if !ok {
		return ""
	}
	return fmt.Sprintf(" It cannot start earlier: %s.", explain.NewWriter(s.index.problem).Obstacle(o))
}

func (s *chronological) Blocker(d engine.Decision) (engine.Decision, bool) {
	if first, end := s.firstToEnd(); end <= d.Value {
		return s.head(first), true
	}
	head := s.head(d.Family)
	return head, head.Value < d.Value
}

// Needs gives one start of each rival: the earliest that it found in a minimal
// counterargument. The bound plays no part, since it never refutes.
func (s *chronological) Needs(d engine.Decision) (string, []engine.Span) {
	if d.Value < s.starts[d.Family].head {
		return "conflicts with A", nil
	}
	rivals := s.rivals(d)
	return explain.NewWriter(s.index.problem).Needs(rivals), s.index.rivalSpans(rivals)
}

// A Claim is a resource that a query would hold from one time until another. Rivals
// refute the query by taking more than Room of it at some time in between.
type Claim struct {
	Resource int
	From, To int
	Room     int               // a break may leave less
	Rivals   []model.Placement // those that could take part in that
}

// Claims lists what a query would hold, and shares out among that the rivals which
// [engine.Narrator.Needs] has named. A rival that is in no claim refutes the query in
// another way, as a rule by running its activity on another machine.
func (x *Index) Claims(query engine.Decision, rivals []engine.Span) []Claim {
	at := x.Placement(query)
	var claims []Claim
	for _, demand := range x.families[query.Family].demands {
		c := Claim{Resource: demand.Resource, From: at.Start, To: at.End, Room: x.problem.Resources[demand.Resource].Capacity - demand.Amount}
		for _, span := range rivals {
			rival := x.Placement(span.First())
			if rival.Activity != at.Activity && x.amount(span.Family, demand.Resource) > 0 && rival.Start < at.End && at.Start < rival.End {
				c.Rivals = append(c.Rivals, rival)
			}
		}
		claims = append(claims, c)
	}
	return claims
}
