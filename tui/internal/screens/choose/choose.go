// Package choose is the screen on which the user takes a choice by hand, and sees
// what comes of it.
package choose

import (
	"context"
	"fmt"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/kind"
	"github.com/pbsviz/pbsviz/tui/internal/sentences"
	"github.com/pbsviz/pbsviz/tui/internal/session"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
	"github.com/pbsviz/pbsviz/tui/internal/words"
)

// A chooser opens the screen, and judges the solutions of a user who has used it.
type chooser struct {
	ui.Base
	kind       func() kind.View
	used       bool
	withValues bool // the user has asked what each option can reach
	assessment *assessment
}

type optionsFound struct{ options []session.Option }

// New returns the component that opens the screen.
func New(h kind.Host) ui.Component { return &chooser{Base: ui.Base{Host: h}, kind: h.Kind} }

func (c *chooser) Actions() []ui.Action {
	open := func() {
		ui.Step(c, func(ctx context.Context, s *session.Session) (tea.Msg, error) {
			options, err := s.Options(ctx)
			return ui.Answer(optionsFound{options}, err)
		})
	}
	return ui.Group("Steer", ui.Bind("c", "choose by hand", open).HintIf(!c.Snapshot().ShowsEnd(), ui.Useful, "choose"))
}

func (c *chooser) Update(msg tea.Msg) {
	switch msg := msg.(type) {
	case optionsFound:
		c.Push(newScreen(c, msg.options))
	case ui.Opened:
		c.used = c.used && msg.Again && c.Snapshot().Steered
		c.forgetAssessment()
	case ui.Moving:
		c.forgetAssessment()
	case ui.SnapshotChanged:
		c.judge()
	}
}

type screen struct {
	*ui.Menu
	chooser *chooser
	options []session.Option
	details []string          // what each option stands for, in a column
	values  map[branch]string // nil until they are asked for
	task    ui.Task           // the lookahead
}

type branch struct {
	decision engine.Decision
	effect   engine.Effect
}

func newScreen(c *chooser, options []session.Option) *screen {
	sc := c.Snapshot()
	s := &screen{chooser: c, options: options, details: c.describe(options)}
	s.Menu = &ui.Menu{
		Base: c.Base, Title: "Choose by hand", Verb: "make it", Items: s.items, MostRows: 6,
		Intro: ui.Plain("Any best decision (★) will do, and either branch. The other one stays open."),
	}
	if !sc.Live {
		later := words.Count(sc.Stats.Steps-sc.Number, "later step")
		s.Intro = append(s.Intro, canvas.Query.Of("\nChoosing here takes back "+later+"."))
	}
	other := "put it off"
	if sc.Settings.Plain() {
		other = "leave it out"
	}
	s.Keys = []ui.Action{
		ui.Key("r tab", other, s.On(func(it ui.Item) { s.choose(options[it.ID], engine.Postpone) })),
		ui.Key("?", "what each can reach", s.toggleValues).If(looksAhead(sc)),
		ui.Key("esc", "close", s.close),
	}
	if c.withValues && looksAhead(sc) {
		s.findValues()
	}
	return s
}

func (c *chooser) describe(options []session.Option) []string {
	const widest = 40
	t, width := c.Theme(), 0
	details := make([]string, len(options))
	for i, o := range options {
		details[i] = t.Truncate(c.kind().Describe(o.Decision), widest)
		width = max(width, t.Width(details[i]))
	}
	for i := range details {
		details[i] = t.Pad(details[i], width+min(width, 2))
	}
	return details
}

// looksAhead reports whether there are values, and a state of PBS to search below.
func looksAhead(sc *session.Snapshot) bool { return sc.Optimizes() && !sc.Settings.Plain() }

func (s *screen) close() {
	s.task.Stop()
	s.Pop()
}

func (s *screen) choose(o session.Option, effect engine.Effect) {
	if sc := s.Snapshot(); !o.Best {
		s.Say(fmt.Sprintf("%s is not best: it waits for %s.", sc.Name(o.Decision.Span()), sc.Name(o.Blocker.Span())))
		return
	}
	s.close()
	s.chooser.used = true
	ui.Step(s, func(ctx context.Context, on *session.Session) (tea.Msg, error) {
		return nil, on.Choose(ctx, o.Decision, effect)
	})
}

// noteWidth returns the room that the names and the details leave in a row.
func (s *screen) noteWidth() int {
	const marksAndGaps = 6
	t, taken := s.Theme(), 0
	for i, o := range s.options {
		taken = max(taken, t.Width(s.Snapshot().Name(o.Decision.Span()))+t.Width(s.details[i]))
	}
	return ui.TextWidth(s.W) - marksAndGaps - taken
}

func (s *screen) items(string) []ui.Item {
	sc, room := s.Snapshot(), s.noteWidth()
	items := make([]ui.Item, len(s.options))
	for i, o := range s.options {
		it := ui.Item{ID: i, Mark: canvas.Best.Of("★"), Label: sc.Name(o.Decision.Span()), Pick: func() { s.choose(o, engine.Make) }}
		switch {
		case !o.Best:
			it.Mark, it.Note = canvas.Span{}, canvas.Line{canvas.Muted.Of("waits for " + sc.Name(o.Blocker.Span()))}
		case s.values != nil:
			it.Note = s.describeValues(o.Decision)
		case sc.Settings.Plain():
		case len(o.Rivals) > 0:
			counted := ui.Plain(words.Count(len(o.Rivals), "rival") + " could refute it")
			it.Note = s.Theme().Widest(room, ui.Plain(sentences.Threat(sc, "", o.Rivals)), counted)
		default:
			it.Note = ui.Plain("no rival in sight")
		}
		if s.values == nil { // they need the whole row
			it.Note = append(canvas.Line{canvas.Accent.Of(s.details[i])}, it.Note...)
		}
		items[i] = it
	}
	return items
}
