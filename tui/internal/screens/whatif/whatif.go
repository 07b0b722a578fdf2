// Package whatif is the screen that switches a puzzle's parts and assumptions off and on, and
// shows what that changes. Each switch is an edit, so the document undoes and saves it.
package whatif

import (
	"context"
	"errors"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/scheduling/change"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/kind"
	"github.com/pbsviz/pbsviz/tui/internal/kind/registry"
	"github.com/pbsviz/pbsviz/tui/internal/session"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

// changerOf returns nil for a puzzle that takes no assumptions.
func changerOf(p *puzzles.Puzzle) kind.Changer {
	if p == nil || p.Kind() == puzzles.KindExplicit {
		return nil
	}
	k, _ := registry.For(p).(kind.Changer)
	return k
}

type opener struct {
	ui.Base
	own ownPlan
}

// An ownPlan is that of the plan screen.
type ownPlan struct {
	session.Plan
	byHand bool // the user has changed it, so it takes the place of the one in force
}

// New returns the component that opens the screen.
func New(h ui.Host) ui.Component { return &opener{Base: ui.Base{Host: h}} }

func (o *opener) Actions() []ui.Action {
	sc := o.Snapshot()
	if changerOf(sc.Puzzle) == nil {
		return nil
	}
	open := ui.Bind("e", "what if: switch or add an assumption", o.open)
	switch {
	case len(sc.Puzzle.Assumptions()) > 0 && (sc.ShowsEnd() || sc.Number == 0):
		open = open.Hint(ui.Everyday, "what if")
	case sc.ShowsEnd():
		open = open.Hint(ui.Contextual, "what if")
	}
	return ui.Group("Change the puzzle", open)
}

func (o *opener) Update(msg tea.Msg) {
	switch msg := msg.(type) {
	case ui.Planned:
		o.own = ownPlan{msg.Plan, msg.Unsaved || o.own.byHand && msg.Plan != nil}
	case ui.ShowWhatIf:
		if changerOf(o.Snapshot().Puzzle) != nil {
			o.open()
		}
	}
}

// Report marks the header, since the title may no longer say what is searched.
func (o *opener) Report(status *ui.Status) {
	if p := o.Snapshot().Puzzle; p != nil && len(inForce(p.Assumptions())) > 0 {
		status.Badge(canvas.Changed, "what if")
	}
}

// open starts by comparing the puzzle with what it is under no assumption.
func (o *opener) open() {
	o.Send(ui.Pause{})
	before, after := o.Snapshot().Puzzle, o.Snapshot().Puzzle
	if len(inForce(after.Assumptions())) > 0 {
		before = after.Base()
	}
	s := &screen{Base: ui.Base{Host: o.Host}, own: o.own, revised: ui.Revised{Before: before, After: after}}
	s.menu = &ui.Menu{Base: s.Base, Title: "What if", Verb: "switch", Items: func(string) []ui.Item { return s.items }, Keys: s.keys()}
	s.list()
	o.Push(s)
	ui.Do(s, func(ctx context.Context, _ *session.Session) (tea.Msg, error) {
		ctx, stop := context.WithTimeout(ctx, ui.ComparisonTime)
		defer stop()
		return compared{changerOf(after).Compare(ctx, before, after)}, nil
	})
}

type (
	// compared carries the first picture.
	compared struct{ ui.Comparison }
	// refused says why a text that was typed cannot be assumed.
	refused struct {
		text string
		err  error
	}
)

type screen struct {
	ui.Base
	menu    *ui.Menu
	toggles []toggle
	items   []ui.Item // of the toggles
	revised ui.Revised
	own     ownPlan

	trees     [2]tree // before and after
	searching ui.Task
	drawing   string
	cut       bool // the picture has more rows than are shown
}

func (s *screen) keys() []ui.Action {
	send := func(command ui.DocumentCommand) func() { return func() { s.Send(command) } }
	return []ui.Action{
		ui.Key("space", "switch", func() { s.menu.Pick() }),
		ui.Key("a +", "add", func() { s.ask("", nil) }),
		ui.Key("u", "undo", send(ui.Undo)), ui.Key("U", "", send(ui.Redo)),
		ui.Key("W ctrl+s", "", send(ui.Save)), ui.Key("E", "", send(ui.EditText)), ui.Key("e", "", s.Pop),
	}
}

func (s *screen) Actions() []ui.Action {
	actions := s.menu.Actions()
	if !slices.ContainsFunc(actions, func(a ui.Action) bool { return a.Name == "add" }) {
		return actions // the user is typing a filter
	}
	// Space says what enter does.
	actions[slices.IndexFunc(actions, func(a ui.Action) bool { return slices.Contains(a.Keys(), "enter") })].Rank = ui.Unranked
	removable := false
	s.menu.On(func(it ui.Item) { removable = !s.toggles[it.ID].isPart })()
	if remedy := s.revised.Remedy; remedy != nil {
		actions = append(actions, ui.Bind("L", remedy.Name, func() { s.Send(ui.Revise{Puzzle: remedy.Puzzle}) }).Hint(ui.Urgent, remedy.Name))
	}
	return append(actions, ui.Key("tab", "whole answer", s.showWhole).If(s.cut), ui.Key("x delete", "remove", s.menu.On(s.remove)).If(removable))
}

func (s *screen) Typed(k tea.KeyMsg) bool { return s.menu.Typed(k) }

func (s *screen) Point(at tea.MouseMsg) {
	if at.X < s.menu.W && at.Y < s.menu.H {
		s.menu.Point(at)
	}
}

func (s *screen) Update(msg tea.Msg) {
	switch msg := msg.(type) {
	case compared:
		s.revised.Comparison = msg.Comparison
		s.search()
	case ui.Revised:
		if changerOf(msg.After) == nil { // the text was changed into another kind of puzzle
			s.Pop()
			return
		}
		s.revised = msg
		s.list()
		s.search()
	case refused:
		s.ask(msg.text, msg.err)
	}
}

// list makes the rows. The cursor goes to the one that has been switched.
func (s *screen) list() {
	p := s.Snapshot().Puzzle
	s.toggles, s.items = togglesOf(changerOf(p), p), nil
	last, _, switched := difference(s.revised.Before, s.revised.After)
	for i, t := range s.toggles {
		it := ui.Item{ID: i, Mark: canvas.Muted.Of("[ ]"), Label: t.Text, Pick: func() { s.change(t.switched(p)) }}
		it.Note = canvas.Line{canvas.Muted.Of(t.Sort)}
		if t.Detail != "" { // which says more than the sort
			it.Label, it.Note[0].Text = t.Text+": "+t.Detail, ""
		}
		switch {
		case t.altered:
			it.Mark, it.Note[0] = canvas.Query.Of("[-]"), canvas.Query.Of("altered")
		case t.on:
			it.Mark = canvas.Made.Bold().Of("[x]")
		}
		if switched && sameAs(last)(t.assumption) {
			s.menu.ClearFilter()
			s.menu.Cursor = i
		}
		s.items = append(s.items, it)
	}
}

func (s *screen) remove(it ui.Item) {
	s.change(slices.DeleteFunc(s.Snapshot().Puzzle.Assumptions(), sameAs(s.toggles[it.ID].assumption)))
}

// change takes a job, since testing some facts for consistency may be slow.
func (s *screen) change(assumptions []puzzles.Assumption) {
	p := s.Snapshot().Puzzle
	ui.Do(s, func(ctx context.Context, _ *session.Session) (tea.Msg, error) {
		changed, err := s.withPlan(ctx, p, func(p *puzzles.Puzzle) (*puzzles.Puzzle, error) { return p.WhatIf(ctx, assumptions) })
		if err != nil {
			return nil, session.Refusal("Not changed: " + sentence(err))
		}
		return ui.Revise{Puzzle: changed}, nil
	})
}

// withPlan changes a puzzle, and first gives it a plan if that takes one or the user has made one.
func (s *screen) withPlan(ctx context.Context, p *puzzles.Puzzle, apply func(*puzzles.Puzzle) (*puzzles.Puzzle, error)) (*puzzles.Puzzle, error) {
	changed, err := apply(p)
	k, replans := changerOf(p).(kind.Replanner)
	if !replans || !s.own.byHand && !errors.Is(err, change.ErrNoPlan) {
		return changed, err
	}
	p, err = k.WithPlan(ctx, p, s.own.Plan)
	if err != nil {
		return nil, err
	}
	return apply(p)
}

func sentence(err error) string {
	if text := err.Error(); !strings.HasSuffix(text, "?") {
		return text + "."
	}
	return err.Error()
}

func (s *screen) ask(text string, failed error) {
	p := s.Snapshot().Puzzle
	k := changerOf(p)
	ui.Completing(s.Host, "What if", k.Prompt(p), text, k.Names(p), failed, func(text string) {
		if strings.TrimSpace(text) == "" {
			return
		}
		ui.Do(s, func(ctx context.Context, _ *session.Session) (tea.Msg, error) {
			changed, err := s.withPlan(ctx, p, func(p *puzzles.Puzzle) (*puzzles.Puzzle, error) { return p.Assume(ctx, read(k, p, text)) })
			if err != nil {
				return refused{text, err}, nil //nolint:nilerr // the prompt shows it
			}
			return ui.Revise{Puzzle: changed}, nil
		})
	})
}

// read takes the verb from the start of a text, or else lets the kind tell it.
func read(k kind.Changer, p *puzzles.Puzzle, text string) puzzles.Assumption {
	first, rest, _ := strings.Cut(strings.TrimSpace(text), " ")
	verbs := []puzzles.Verb{puzzles.VerbAssume, puzzles.VerbPrefer, puzzles.VerbDefault, puzzles.VerbRetract}
	if verb := puzzles.Verb(first); rest != "" && slices.Contains(verbs, verb) {
		return puzzles.Assumption{Verb: verb, Text: rest}
	}
	return puzzles.Assumption{Verb: k.Verb(p, text), Text: text}
}
