package tui

import (
	"slices"

	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/panes"
	"github.com/pbsviz/pbsviz/tui/internal/session"
)

// toggled returns a copy of a set with a member added or removed.
func toggled[T comparable](set []T, member T) []T {
	if slices.Contains(set, member) {
		return slices.DeleteFunc(slices.Clone(set), func(x T) bool { return x == member })
	}
	return append(slices.Clone(set), member)
}

// toggleBreakpoint returns the breakpoints with the subject's set or cleared.
func (q *question) toggleBreakpoint(b session.Breakpoints) session.Breakpoints {
	if q.activity >= 0 {
		b.Activities = toggled(b.Activities, q.activity)
	} else {
		b.Decisions = toggled(b.Decisions, q.decision)
	}
	return b
}

func (m *model) setBreakpoints(b session.Breakpoints, then ...func()) {
	m.change(func(s *session.Session) { s.Breakpoints = b }, then...)
}

func (m *model) breakOnSelection() {
	q := m.selection()
	if q == nil {
		m.openBreakpoints()
		return
	}
	name := m.scene.Name(q.decision.Span())
	if q.activity >= 0 {
		name = m.scene.Puzzle.Schedule.Activities[q.activity].Name
	}
	b, text := q.toggleBreakpoint(m.scene.Breakpoints), "The breakpoint on "+name+" is cleared."
	if b.Count() > m.scene.Breakpoints.Count() {
		text = "A run now stops when a step moves " + name + "."
	}
	m.setBreakpoints(b, func() { m.say(text) })
}

func checkbox(on bool) canvas.Span {
	if on {
		return canvas.Failure.Bold().Of("●")
	}
	return canvas.Muted.Of("○")
}

func (m *model) openBreakpoints() {
	u := &menu{title: "Breakpoints", verb: "set or clear", intro: []canvas.Span{canvas.Plain.Of("Running and playing stop at:")}}
	u.items = func(filter string) []item {
		sc := m.scene
		b := sc.Breakpoints
		var items []item
		add := func(label, note string, next session.Breakpoints) {
			items = append(items, item{
				mark: checkbox(next.Count() < b.Count()), label: label, note: note, pick: func() { m.setBreakpoints(next) },
			})
		}
		next := b
		next.NewBest = !b.NewBest
		add("new best", "a solution better than all before it", next)
		for _, r := range panes.Rules() {
			if next = b; panes.InUse(sc.Snapshot, r) || slices.Contains(b.Rules, r) {
				next.Rules = toggled(b.Rules, r)
				add(r.String(), panes.CardOf(r).Name, next)
			}
		}
		subjects := sc.subjects(filter)
		for _, d := range b.Decisions {
			if !slices.ContainsFunc(subjects, func(s subject) bool { return *s.question == *aboutDecision(d) }) {
				subjects = append(subjects, subject{aboutDecision(d), sc.Name(d.Span()), ""})
			}
		}
		for _, s := range subjects {
			note := "a step moves this decision"
			if s.activity >= 0 {
				note = "a start is made, put off or refuted"
			}
			add(s.name, note, s.toggleBreakpoint(b))
		}
		return items
	}
	u.keys = []action{also("space", u.pick), bind("x", "x", "clear all", func(m *model) { m.setBreakpoints(session.Breakpoints{}) })}
	m.push(u)
}
