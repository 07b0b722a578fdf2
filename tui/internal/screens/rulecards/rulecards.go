// Package rulecards is the screen that lists the rules: a card for each, how often it has
// fired, and a jump to its firings.
package rulecards

import (
	"cmp"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/rules"
	"github.com/pbsviz/pbsviz/tui/internal/session"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
	"github.com/pbsviz/pbsviz/tui/internal/words"
)

type cards struct {
	ui.Base
	last engine.Rule // that was jumped to
}

// New returns the component that opens the screen.
func New(h ui.Host) ui.Component { return &cards{Base: ui.Base{Host: h}} }

func (c *cards) Actions() []ui.Action {
	rule := c.Snapshot().Step.Rule
	return append(ui.Group("Understand", ui.Bind("i", "a card for each rule", ui.With(c.open, rule))), ui.Group("Step",
		ui.Bind("J", "jump to a rule's firing", ui.With(c.open, cmp.Or(c.last, rule))),
		ui.Bind(";", "go to that rule's next firing", func() { c.jump(cmp.Or(c.last, rule), ui.Next) }),
		ui.Bind(",", "look at that rule's previous firing", func() { c.jump(cmp.Or(c.last, rule), ui.Previous) }),
	)...)
}

func (c *cards) Update(msg tea.Msg) {
	if card, ok := msg.(ui.ShowCard); ok {
		c.open(card.Rule)
	}
}

func (c *cards) jump(rule engine.Rule, towards func(ui.Host, session.Target)) {
	if rule == 0 {
		c.open(0)
		return
	}
	c.last = rule
	towards(c.Host, session.Target{Rule: rule})
}

func (c *cards) open(selected engine.Rule) {
	all := rules.Of(c.Snapshot().Settings)
	menu := &ui.Menu{Base: c.Base, Title: "The rules", Verb: "next firing", Cursor: slices.Index(all, cmp.Or(selected, engine.P5)), DetailRows: 7}
	jump := func(r engine.Rule, towards func(ui.Host, session.Target)) {
		if !c.Snapshot().InUse(r) {
			c.Say(r.String() + " is not in use here. s opens the settings.")
			return
		}
		c.Pop()
		c.jump(r, towards)
	}
	menu.Items = func(string) []ui.Item {
		var items []ui.Item
		for _, r := range all {
			card := rules.CardOf(r)
			note := canvas.Line{canvas.Plain.Of(c.Theme().Pad(card.Name, 38)), canvas.Muted.Of(c.count(r))}
			items = append(items, ui.Item{ID: int(r), Label: r.String(), Note: note, Detail: card.Spans(), Pick: func() { jump(r, ui.Next) }})
		}
		return items
	}
	menu.Keys = []ui.Action{
		ui.Key("left ,", "previous firing", menu.On(func(it ui.Item) { jump(engine.Rule(it.ID), ui.Previous) })),
		ui.Key("right ;", "", menu.Pick),
		ui.Key("s", "symbols", func() { ui.ShowPage(c, "Symbols", rules.Glossary()) }),
		ui.Key("i", "", c.Pop),
	}
	c.Push(menu)
}

func (c *cards) count(r engine.Rule) string {
	switch n := c.Snapshot().Stats.Fired(r); {
	case !c.Snapshot().InUse(r):
		return "off"
	case n == 0:
		return ""
	default:
		return "fired " + words.Count(n, "time")
	}
}
