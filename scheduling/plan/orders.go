package plan

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/scheduling/model"
)

// Orders lists, for each resource, activities in the order in which they start on it.
type Orders [][]int

// An OrderError says why some orders give no schedule: as a rule, a cycle.
type OrderError struct {
	Activity int // one that is listed, and at fault
	Cause    string
}

func (e *OrderError) Error() string { return e.Cause }

// OrdersOf returns the orders of some placements. What takes no time is in none.
func OrdersOf(p *model.Problem, placed []model.Placement) Orders {
	sorted := slices.Clone(placed)
	slices.SortStableFunc(sorted, func(x, y model.Placement) int { return x.Start - y.Start })
	orders := make(Orders, len(p.Resources))
	for _, at := range sorted {
		for _, d := range p.Activities[at.Activity].Demands(at.Mode) {
			orders[d.Resource] = append(orders[d.Resource], at.Activity)
		}
	}
	return orders
}

// FromOrders returns the earliest starts that keep some orders. An activity runs on the
// machine that lists it; if none does, on the one where it ends first. What the orders leave
// open goes to whoever can start first. A resource that lists an activity which does not
// need it is not heeded there. The schedule meets Γ, but may miss a deadline. The error is
// an [*OrderError].
func FromOrders(p *model.Problem, orders Orders) (model.Schedule, error) {
	modes := slices.Repeat([]int{anyMode}, len(p.Activities))
	for r, order := range orders {
		for _, a := range order {
			// A resource that it needs in any case says less than one that is only its machine.
			always := slices.ContainsFunc(p.Activities[a].Uses, func(d model.Demand) bool { return d.Resource == r })
			if mode := modeOn(p, a, r); mode != anyMode && (modes[a] == anyMode || !always) {
				modes[a] = mode
			}
		}
	}
	return keepOrders(p, orders, modes, func(x, y model.Placement) int { return x.Start - y.Start })
}

// Move returns a whole schedule with one activity at another place in the order of a
// resource, counted from 0 among the others there. If that is one of its alternative
// machines, it changes to it. All else keeps its order on each resource of capacity 1, and
// starts as early as it then can. The error is an [*OrderError].
func Move(p *model.Problem, s model.Schedule, activity, resource, place int) (model.Schedule, error) {
	modes, rank := make([]int, len(s)), make([]int, len(s))
	for i, a := range byStart(p, s) {
		modes[a], rank[a] = s[a].Mode, 2*i
	}
	if mode := modeOn(p, activity, resource); mode != anyMode {
		modes[activity] = mode
	}
	if act := p.Activities[activity]; isInstant(act) || act.Amount(modes[activity], resource) == 0 {
		return nil, &OrderError{activity, fmt.Sprintf("%s takes no time on %s", act.Name, p.Resources[resource].Name)}
	}
	orders := OrdersOf(p, slices.Concat(s[:activity], s[activity+1:]))
	for r := range orders {
		if r != resource && p.Resources[r].Capacity > 1 {
			orders[r] = nil // a crew serves them by their rank
		}
	}
	others := orders[resource]
	place = min(max(place, 0), len(others))
	if place < len(others) {
		rank[activity] = min(rank[activity], rank[others[place]]-1)
	}
	orders[resource] = slices.Insert(others, place, activity)
	return keepOrders(p, orders, modes, func(x, y model.Placement) int { return rank[x.Activity] - rank[y.Activity] })
}

// anyMode asks for whichever mode ends first.
const anyMode = -1

// modeOn returns the mode that runs an activity on a machine, or anyMode.
func modeOn(p *model.Problem, activity, machine int) int {
	return slices.IndexFunc(p.Activities[activity].Modes, func(m model.Mode) bool { return m.Machine == machine })
}

// A link says that an activity comes next after another: on a resource, or with
// model.NoMachine by a precedence.
type link struct{ before, after, resource int }

func keepOrders(p *model.Problem, orders Orders, modes []int, compare func(x, y model.Placement) int) (model.Schedule, error) {
	next, links := p.Successors(), make([][]link, len(p.Activities))
	for a, act := range p.Activities {
		for _, before := range act.After {
			links[a] = append(links[a], link{before, a, model.NoMachine})
		}
	}
	for r, order := range orders {
		order = slices.DeleteFunc(slices.Clone(order), func(a int) bool {
			return isInstant(p.Activities[a]) || p.Activities[a].Amount(max(modes[a], 0), r) == 0
		})
		for i := 1; i < len(order); i++ {
			before, a := order[i-1], order[i]
			next[before] = append(next[before], a)
			links[a] = append(links[a], link{before, a, r})
		}
	}
	b := newBuilder(p)
	propose := func(a int) model.Placement {
		from := 0
		for _, l := range links[a] {
			from = max(from, b.schedule[l.before].Start)
		}
		options := b.options(a, from)
		if len(options) > 1 && modes[a] != anyMode {
			return options[modes[a]]
		}
		return firstToEnd(options)
	}
	if err := b.run(context.Background(), next, propose, compare); err != nil {
		return nil, err
	}
	if a := slices.IndexFunc(b.schedule, isUnplaced); a >= 0 {
		return nil, cycleError(p, findCycle(b.schedule, links, a))
	}
	return b.schedule, nil
}

// findCycle walks back from an activity that could not be placed. Each such has another
// before it, so the walk must repeat.
func findCycle(s model.Schedule, links [][]link, a int) []link {
	var walk []link
	seen := make([]bool, len(s))
	for !seen[a] {
		seen[a] = true
		l := links[a][slices.IndexFunc(links[a], func(l link) bool { return isUnplaced(s[l.before]) })]
		walk = append(walk, l)
		a = l.before
	}
	cycle := walk[slices.IndexFunc(walk, func(l link) bool { return l.after == a }):]
	slices.Reverse(cycle)
	return cycle
}

// cycleError names a cycle, with one clause for each stretch on one resource or in one job.
func cycleError(p *model.Problem, cycle []link) error {
	first := 0
	for i, l := range slices.Backward(cycle) {
		if l.resource != model.NoMachine && l.resource != cycle[(i+len(cycle)-1)%len(cycle)].resource {
			first = i
		}
	}
	cycle = slices.Concat(cycle[first:], cycle[:first])
	var clauses []string
	from := cycle[0].before
	for i, l := range cycle {
		if i+1 < len(cycle) && cycle[i+1].resource == l.resource {
			continue
		}
		before, after := p.Activities[from].Name, p.Activities[l.after].Name
		if l.resource == model.NoMachine {
			clauses = append(clauses, before+" must precede "+after)
		} else {
			clauses = append(clauses, before+" is before "+after+" on "+p.Resources[l.resource].Name)
		}
		from = l.after
	}
	return &OrderError{cycle[0].before, "the orders form a cycle: " + strings.Join(clauses, ", ")}
}
