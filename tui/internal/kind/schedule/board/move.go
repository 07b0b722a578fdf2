package board

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/scheduling"
	"github.com/pbsviz/pbsviz/scheduling/model"
	"github.com/pbsviz/pbsviz/scheduling/plan"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/kind/schedule/gantt"
	"github.com/pbsviz/pbsviz/tui/internal/lists"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
	"github.com/pbsviz/pbsviz/tui/internal/words"
)

// A hold is the selected bar while it is picked up.
type hold struct {
	schedule model.Schedule
	// dragged is the chart as it was when the mouse took the bar, or nil. The pointer is read
	// against that, since the bars move under it.
	dragged *gantt.Layout
}

// resourceOf returns the resource in whose order the selected activity moves, or -1.
func (s *screen) resourceOf(schedule model.Schedule) int {
	a := s.selected()
	if demands := s.problem.Activities[a].Demands(schedule[a].Mode); len(demands) > 0 {
		return demands[0].Resource
	}
	return -1
}

func (s *screen) pickUp() {
	if s.resourceOf(s.shown()) < 0 {
		s.remark = canvas.Query.Of(s.name(s.selected()) + " holds no machine, so it has no place in an order.")
		return
	}
	s.task.Stop()
	s.held, s.remark = &hold{schedule: s.shown()}, canvas.Span{}
}

func (s *screen) putDown() {
	if slices.Equal(s.held.schedule, s.current().schedule) {
		s.held = nil
		return
	}
	s.take(s.current().changed(s.held.schedule), s.describeMove())
}

// others returns the order of a resource without the selected activity, and its place among them.
func (s *screen) others(schedule model.Schedule, resource int) (order []int, place int) {
	order = plan.OrdersOf(s.problem, schedule)[resource]
	place = slices.Index(order, s.selected())
	if place >= 0 {
		return slices.Delete(order, place, place+1), place
	}
	return order, len(lists.Filter(order, func(a int) bool { return schedule[a].Start < schedule[s.selected()].Start }))
}

// moved puts the selected activity at a place on a resource. Its own pin goes with it.
func (s *screen) moved(from model.Schedule, resource, place int) (model.Schedule, error) {
	return around(s.problem, from, s.current().pins(s.selected()), func(p *model.Problem, from model.Schedule) (model.Schedule, error) {
		return plan.Move(p, from, s.selected(), resource, place)
	})
}

func (s *screen) hold(schedule model.Schedule) {
	s.held.schedule = schedule
	s.remark = canvas.Changed.Of(s.describeMove())
}

func (s *screen) refuse(err error) { s.remark = canvas.Failure.Of("Not moved: " + err.Error() + ".") }

// carry moves the bar that is held along its machine, or to another.
func (s *screen) carry(dx, dy int) {
	next, err := s.swapped(dx)
	if dy != 0 {
		next, err = s.transferred(dy)
	}
	if err != nil {
		s.refuse(err)
		return
	}
	s.hold(next)
}

// swapped passes over places that push a pin, and over those that change nothing, as on a crew.
func (s *screen) swapped(by int) (model.Schedule, error) {
	from := s.shown()
	resource := s.resourceOf(from)
	order, place := s.others(from, resource)
	var refusal error
	for place += by; by != 0 && 0 <= place && place <= len(order); place += by {
		next, err := s.moved(from, resource, place)
		if err == nil && !slices.Equal(next, from) {
			return next, nil
		}
		refusal = cmp.Or(refusal, err)
		if _, cycle := errors.AsType[*plan.OrderError](err); cycle {
			break
		}
	}
	end := "late"
	if by < 0 {
		end = "early"
	}
	return nil, cmp.Or(refusal, fmt.Errorf("%s is as %s in the order of %s as it can be", s.name(s.selected()), end, s.problem.Resources[resource].Name))
}

// transferred takes the nearest alternative machine above or below, in the order of the chart.
func (s *screen) transferred(by int) (model.Schedule, error) {
	from := s.shown()
	now := s.resourceOf(from)
	for resource := now + by; 0 <= resource && resource < len(s.problem.Resources); resource += by {
		if s.runsOn(resource) {
			_, place := s.others(from, resource)
			return s.moved(from, resource, place)
		}
	}
	act := &s.problem.Activities[s.selected()]
	if len(act.Modes) == 1 {
		return nil, fmt.Errorf("%s has no other machine", act.Name)
	}
	var machines []string
	for mode := range act.Modes {
		machines = append(machines, s.problem.MachineName(s.selected(), mode))
	}
	return nil, fmt.Errorf("%s runs on %s", act.Name, words.Join(machines, "or"))
}

func (s *screen) runsOn(machine int) bool {
	return slices.ContainsFunc(s.problem.Activities[s.selected()].Modes, func(m model.Mode) bool { return m.Machine == machine })
}

// describeMove says where the bar is held, and what that does to the value.
func (s *screen) describeMove() string {
	schedule, a := s.held.schedule, s.selected()
	resource := s.resourceOf(schedule)
	order, place := s.others(schedule, resource)
	where := "first"
	if place > 0 {
		where = "after " + s.name(order[place-1])
	}
	was, is := scheduling.Value(s.problem, s.current().schedule), scheduling.Value(s.problem, schedule)
	change := scheduling.DescribeValue(s.problem, was) + " → " + s.format(is)
	if was == is {
		change = "still " + scheduling.DescribeValue(s.problem, is)
	}
	return fmt.Sprintf("%s comes %s on %s, and starts at %s: %s.",
		s.name(a), where, s.problem.Resources[resource].Name, s.problem.FormatInstant(schedule[a].Start), change)
}

// Point takes the bar under a click. The wheel scrolls.
func (s *screen) Point(at tea.MouseMsg) {
	if !ui.Clicked(at) {
		s.look = s.layout.Scrolled(ui.Wheel(at))
		return
	}
	if s.held != nil {
		s.putDown()
	}
	if hit, ok := s.layout.At(at.X-1, at.Y-1); ok {
		s.cancel()
		s.look = s.look.Select(hit.Activity)
		s.pickUp()
	}
	if s.held != nil {
		s.held.dragged = new(s.layout)
	}
}

// Drag holds the bar at the place nearest to the pointer that it can have, until the button goes up.
func (s *screen) Drag(at tea.MouseMsg) {
	switch {
	case s.held == nil || s.held.dragged == nil:
		return
	case at.Action == tea.MouseActionRelease:
		s.putDown()
		return
	}
	from, a := s.current().schedule, s.selected()
	resource, time := s.held.dragged.Locate(at.X-1, at.Y-1)
	if resource < 0 || !s.runsOn(resource) && s.problem.Activities[a].Amount(from[a].Mode, resource) == 0 {
		resource = s.resourceOf(s.shown())
	}
	order, own := s.others(from, resource)
	wanted := len(lists.Filter(order, func(b int) bool { return float64(from[b].Start+from[b].End) < 2*time }))
	next, refusal := s.moved(from, resource, wanted)
	for place := wanted; next == nil && place != own; {
		place += cmp.Compare(own, place)
		next, _ = s.moved(from, resource, place) // the first refusal is the one to tell
	}
	if next != nil {
		s.hold(next)
	}
	if refusal != nil {
		s.remark = canvas.Failure.Of("No further: " + refusal.Error() + ".")
	}
}
