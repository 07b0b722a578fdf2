package tui

import (
	"cmp"
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/panes"
)

func (m *model) drawCard(c canvas.Canvas) {
	title, text := "Symbols", panes.Glossary()
	if rule := m.scene.Step.Rule; rule != 0 {
		card := panes.CardOf(rule)
		title, text = rule.String()+": "+card.Name, card.Spans()
		if c.H >= 28 {
			text = slices.Concat(text, []canvas.Span{canvas.Plain.Of("\n\n")}, panes.Glossary())
		}
	}
	inside := c.Box(title, false)
	inside.Sub(1, 0, inside.W-2, inside.H).Paragraph(0, text...)
}

// ruleMenu lists the rules with their counts. Both enter and the arrows jump.
func (m *model) ruleMenu(title string, selected engine.Rule) *menu {
	u := &menu{title: title, verb: "next firing", cursor: int(selected - engine.P1)}
	jump := func(r engine.Rule, direction int) {
		if !panes.InUse(m.scene.Snapshot, r) {
			m.say(r.String() + " is not in use here. s opens the settings.")
			return
		}
		m.pop()
		m.rule = r
		m.jumpAgain(direction)
	}
	u.items = func(string) []item {
		var items []item
		for _, r := range panes.Rules() {
			card, count := panes.CardOf(r), panes.Short(m.scene.Stats.Fired(r))+"×"
			if !panes.InUse(m.scene.Snapshot, r) {
				count = "off"
			}
			items = append(items, item{
				id: int(r), label: r.String(), note: m.theme.Pad(card.Name, 38) + count, detail: card.Spans(),
				pick: func() { jump(r, 1) },
			})
		}
		return items
	}
	u.keys = []action{
		bind("left ,", "←", "previous firing", u.on(func(it item) { jump(engine.Rule(it.id), -1) })),
		also("right ;", u.pick),
	}
	return u
}

func (m *model) openJump() {
	m.push(m.ruleMenu("Jump to a rule", cmp.Or(m.rule, m.scene.Step.Rule, engine.P5)))
}

func (m *model) openCards() { m.openCard(cmp.Or(m.scene.Step.Rule, engine.P5)) }

func (m *model) openCard(r engine.Rule) {
	u := m.ruleMenu("The rules", r)
	u.detailRows = 8
	u.keys = append(u.keys, also("i", (*model).pop), bind("s", "s", "symbols", func(m *model) {
		m.push(&page{title: "Symbols", text: panes.Glossary()})
	}))
	m.push(u)
}
