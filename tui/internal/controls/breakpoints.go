package controls

import (
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/kind"
	"github.com/pbsviz/pbsviz/tui/internal/rules"
	"github.com/pbsviz/pbsviz/tui/internal/session"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

// Breakpoints sets and lists the places at which running and playing stop.
type Breakpoints struct {
	ui.Base
	kind func() kind.View
}

// NewBreakpoints returns the component.
func NewBreakpoints(h kind.Host) *Breakpoints { return &Breakpoints{ui.Base{Host: h}, h.Kind} }

// Actions returns the keys for breakpoints.
func (c *Breakpoints) Actions() []ui.Action {
	return ui.Group("Run", ui.Bind("B", "list the breakpoints", c.list), ui.Bind("*", "break on the selection", c.toggleSelection))
}

// toggled returns a copy of a set with a member added or removed.
func toggled[T any](set []T, member T, is func(T) bool) []T {
	if slices.ContainsFunc(set, is) {
		return slices.DeleteFunc(slices.Clone(set), is)
	}
	return append(slices.Clone(set), member)
}

func (c *Breakpoints) set(b session.Breakpoints) {
	ui.Do(c, ui.Change(func(s *session.Session) { s.Breakpoints = b }))
}

func (c *Breakpoints) with(subject session.Subject) session.Breakpoints {
	b := c.Snapshot().Breakpoints
	b.Subjects = toggled(b.Subjects, subject, subject.Is)
	return b
}

func (c *Breakpoints) toggleSelection() {
	sc := c.Snapshot()
	if sc.Asked == nil {
		c.list()
		return
	}
	b := c.with(*sc.Asked)
	c.set(b)
	if b.Count() > sc.Breakpoints.Count() {
		c.Say("A run now stops when a step moves " + sc.Asked.Name + ".")
	} else {
		c.Say("The breakpoint on " + sc.Asked.Name + " is cleared.")
	}
}

func (c *Breakpoints) list() {
	menu := &ui.Menu{Base: c.Base, Title: "Breakpoints", Verb: "set or clear", Intro: ui.Plain("Running and playing stop at:"), Items: c.items}
	menu.Keys = []ui.Action{ui.Key("space", "", menu.Pick), ui.Key("x", "clear all", ui.With(c.set, session.Breakpoints{}))}
	c.Push(menu)
}

func (c *Breakpoints) items(filter string) []ui.Item {
	sc := c.Snapshot()
	now := sc.Breakpoints
	var items []ui.Item
	add := func(label, note string, next session.Breakpoints) {
		mark := canvas.Muted.Of("○")
		if next.Count() < now.Count() {
			mark = canvas.Failure.Bold().Of("●")
		}
		items = append(items, ui.Item{Mark: mark, Label: label, Note: ui.Plain(note), Pick: ui.With(c.set, next)})
	}
	next := now
	next.NewBest = !now.NewBest
	add("new best", "a solution better than all before it", next)
	for _, r := range engine.EveryRule() {
		if sc.InUse(r) || slices.Contains(now.Rules, r) {
			next = now
			next.Rules = toggled(now.Rules, r, func(other engine.Rule) bool { return other == r })
			add(r.String(), rules.CardOf(r).Name, next)
		}
	}
	subjects := c.kind().Subjects(filter)
	for _, subject := range now.Subjects {
		if !slices.ContainsFunc(subjects, subject.Is) {
			subjects = append(subjects, subject)
		}
	}
	for _, subject := range subjects {
		add(subject.Name, "a step moves it", c.with(subject))
	}
	return items
}
