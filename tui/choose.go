package tui

import (
	"context"
	"fmt"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/panes"
	"github.com/pbsviz/pbsviz/tui/internal/session"
)

// openChoice goes on to the next choice and lets the user make it.
func (m *model) openChoice() {
	var options []session.Option
	m.step(func(ctx context.Context, s *session.Session) (err error) {
		options, err = s.Options(ctx)
		return err
	}, func() { m.push(m.choiceMenu(options)) })
}

func (m *model) choiceMenu(options []session.Option) *menu {
	sc := m.scene
	choose := func(o session.Option, effect engine.Effect) {
		name := sc.Name(o.Decision.Span())
		if !o.Best {
			m.say(fmt.Sprintf("%s is not best: %s is better and comes first.", name, sc.Name(o.Blocker.Span())))
			return
		}
		m.pop()
		m.step(func(ctx context.Context, s *session.Session) error { return s.Choose(ctx, o.Decision, effect) })
	}
	items := make([]item, len(options))
	for i, o := range options {
		it := item{id: i, label: sc.Name(o.Decision.Span()), pick: func() { choose(o, engine.Make) }}
		switch {
		case !o.Best:
			it.note = "not best: " + sc.Name(o.Blocker.Span()) + " is in the way"
		case len(o.Rivals) > 0:
			it.mark, it.note = canvas.Best.Of("★"), "could be refuted by "+panes.Names(o.Rivals, sc.Name, 2)
		default:
			it.mark, it.note = canvas.Best.Of("★"), "no rival in sight"
		}
		items[i] = it
	}
	u := &menu{
		title: "Choose by hand", verb: "make it", items: fixed(items), rows: 6,
		intro: []canvas.Span{canvas.Plain.Of("Any best decision (★) will do, and either branch. The other one stays open.")},
	}
	if !sc.Live {
		later := panes.Count(sc.Stats.Steps-sc.Step.Number, "later step")
		u.intro = append(u.intro, canvas.Query.Of("\nChoosing here takes back "+later+"."))
	}
	u.keys = []action{bind("r tab", "r", "refute it: put it off into Q", u.on(func(it item) { choose(options[it.id], engine.Postpone) }))}
	return u
}
