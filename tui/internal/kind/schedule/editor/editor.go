// Package editor is the screen that changes a schedule's activities in place.
package editor

import (
	"context"
	"fmt"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/scheduling/change"
	"github.com/pbsviz/pbsviz/scheduling/model"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/kind/schedule/gantt"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
	"github.com/pbsviz/pbsviz/tui/internal/words"
)

type editor struct {
	*ui.Menu
	problem *model.Problem
	items   []ui.Item // kept, since a large shop has thousands
}

// Changed is the message that an edit is done. Activity is the one to look at.
type Changed struct{ Activity int }

// Open shows the screen, with the cursor on an activity.
func Open(h ui.Host, activity int) {
	h.Send(ui.Pause{})
	title := "Edit the puzzle"
	if p := h.Snapshot().Puzzle; p != p.Base() {
		title += ", under no assumption"
		name := p.Schedule.Activities[activity].Name
		activity = max(0, slices.IndexFunc(p.Base().Schedule.Activities, func(a model.Activity) bool { return a.Name == name }))
	}
	e := &editor{Menu: &ui.Menu{Base: ui.Base{Host: h}, Title: title, Verb: "change", MostRows: 5, Cursor: activity}}
	e.Items = func(string) []ui.Item { return e.items }
	on := func(f func(a int)) func() { return e.On(func(it ui.Item) { f(it.ID) }) }
	send := func(command ui.DocumentCommand) func() { return func() { h.Send(command) } }
	edits := []ui.Action{
		ui.Key("r", "release", on(func(a int) { e.askNamed(a, "release") })), ui.Key("t", "due", on(func(a int) { e.askNamed(a, "due") })),
		ui.Key("a", "step after", on(func(a int) { e.askStep(a, true) })), ui.Key("i", "before", on(func(a int) { e.askStep(a, false) })),
		ui.Key("A", "new job", e.askJob), ui.Key("x delete", "remove step", on(e.remove)), ui.Key("X", "job", on(e.removeJob)),
	}
	// The footer has no room for all keys, so these stand above the list.
	for i, a := range edits {
		e.Intro = append(e.Intro, canvas.Accent.Bold().Of(a.Help().Key), canvas.Muted.Of(" "+a.Name+"  "))
		edits[i].Rank = ui.Unranked
	}
	e.Keys = edits
	e.Keys = append(e.Keys,
		ui.Key("+ = right l", "duration", on(func(a int) { e.do(a, change.Stretch(a, 1)) })).Label("+ -"),
		ui.Key("- left h", "", on(func(a int) { e.do(a, change.Stretch(a, -1)) })), ui.Key("d m", "", on(e.askModes)),
		ui.Key("w", "what if", ui.Closing(e, func() { h.Send(ui.ShowWhatIf{}) })),
		ui.Key("tab", "more", on(e.listProperties)),
		ui.Key("u", "undo, redo", send(ui.Undo)).Label("u U"), ui.Key("U", "", send(ui.Redo)),
		ui.Key("W ctrl+s", "save", send(ui.Save)), ui.Key("E", "", send(ui.EditText)),
	)
	e.list()
	h.Push(e)
}

// AskForShop asks for the first job of a new shop, since a puzzle needs one.
func AskForShop(h ui.Host, made func(*puzzles.Puzzle)) {
	question := "Its first job, with each step's machine and duration, as in `table: saw 3, drill 2`. A new name makes a new machine."
	ui.Prompt(h, "A new shop", question, "", func(text string) error {
		p, err := change.Apply(&model.Problem{}, change.AddJob(text))
		if err == nil {
			made(&puzzles.Puzzle{Name: "shop", Schedule: p})
		}
		return err
	})
}

func (e *editor) Update(msg tea.Msg) {
	switch msg := msg.(type) {
	case ui.Opened:
		e.list()
	case ui.Revised:
		e.Title = "Edit the puzzle: " + msg.Change
	case Changed:
		e.ClearFilter()
		e.Cursor = msg.Activity
	}
}

// list shows the puzzle under no assumption, so that an edit leaves those free to be switched.
func (e *editor) list() {
	p := e.Snapshot().Puzzle.Base().Schedule
	if p == nil { // the text was changed into another kind of puzzle
		e.Pop()
		return
	}
	e.problem, e.items = p, nil
	for a, act := range p.Activities {
		parts := []string{change.Modes(p, a).Value}
		for _, prop := range change.ActivityProperties(p, a) {
			if prop.Value != "" && prop.Name != "label" {
				parts = append(parts, prop.Name+" "+prop.Value)
			}
		}
		e.items = append(e.items, ui.Item{ID: a, Label: gantt.Title(&act), Note: ui.Plain(strings.Join(parts, " · ")), Pick: func() { e.askModes(a) }})
	}
}

// apply makes an edit, unless the puzzle would be invalid, and then selects an activity.
func (e *editor) apply(selected int, edit change.Edit) error {
	old := e.Snapshot().Puzzle
	p := old.Base().Clone()
	changed, err := change.Apply(p.Schedule, edit)
	if err != nil {
		return err
	}
	p.Schedule = changed
	if err := p.Validate(); err != nil {
		return err
	}
	assumptions := old.Assumptions()
	for i := range assumptions {
		assumptions[i].Note = "" // it was written for the puzzle as it was
	}
	if len(assumptions) > 0 {
		p.Notes = nil
		p, err = p.WhatIf(context.Background(), assumptions)
		if err != nil {
			return err
		}
	}
	e.Send(ui.Revise{Puzzle: p, Then: Changed{min(selected, len(changed.Activities)-1)}})
	return nil
}

// do is apply for a key that needs no text.
func (e *editor) do(selected int, edit change.Edit) {
	if err := e.apply(selected, edit); err != nil {
		e.Say("Not changed: " + err.Error() + ".")
	}
}

// ask is apply for an edit that needs a line of text.
func (e *editor) ask(selected int, title, question, value string, edit func(string) change.Edit) {
	ui.Prompt(e.Host, title, question, value, func(text string) error { return e.apply(selected, edit(text)) })
}

func (e *editor) askProperty(a int, title string, prop change.Property) {
	e.ask(a, title, prop.About, prop.Value, prop.Set)
}

func (e *editor) name(a int) string { return e.problem.Activities[a].Name }

func (e *editor) askModes(a int) { e.askProperty(a, "Change "+e.name(a), change.Modes(e.problem, a)) }

// askNamed asks for one property of an activity.
func (e *editor) askNamed(a int, name string) {
	for _, prop := range change.ActivityProperties(e.problem, a) {
		if prop.Name == name {
			e.askProperty(a, words.Capital(name)+" of "+e.name(a), prop)
		}
	}
}

// listProperties offers all that can be changed of an activity, and of the problem.
func (e *editor) listProperties(a int) {
	var items []ui.Item
	add := func(properties []change.Property, of string) {
		for _, prop := range properties {
			items = append(items, ui.Item{
				Label: prop.Name, Note: ui.Plain(prop.Value), Detail: canvas.Line{canvas.Muted.Of(prop.About)},
				Pick: ui.Closing(e, func() { e.askProperty(a, words.Capital(prop.Name)+of, prop) }),
			})
		}
	}
	add(change.ActivityProperties(e.problem, a), " of "+e.name(a))
	add(change.ShopProperties(e.problem), "")
	e.Push(&ui.Menu{Base: e.Base, Title: "Change " + e.name(a) + ", or the shop", Verb: "change", Items: ui.Fixed(items), MostRows: 9, DetailRows: 2})
}

func (e *editor) askStep(a int, after bool) {
	title, added := "New step before ", a
	if after {
		title, added = "New step after ", a+1
	}
	question := fmt.Sprintf("Its machine and duration, as in `%s`.", change.Modes(e.problem, a).Value)
	e.ask(added, title+e.name(a), question, "", func(text string) change.Edit { return change.InsertStep(a, after, text) })
}

func (e *editor) askJob() {
	p := e.problem
	name := newJobName(p)
	question := fmt.Sprintf("Its name and steps, as in `%s: %s, %s`.", name, change.Modes(p, 0).Value, change.Modes(p, len(p.Activities)-1).Value)
	e.ask(len(p.Activities), "New job", question, name+": ", change.AddJob)
}

// newJobName returns a name that no job has.
func newJobName(p *model.Problem) string {
	for n := 1; ; n++ {
		name := fmt.Sprint("job", n)
		if !slices.ContainsFunc(p.Jobs, func(j model.Job) bool { return j.Name == name }) {
			return name
		}
	}
}

func (e *editor) remove(a int) { e.do(a, change.RemoveStep(a)) }

func (e *editor) removeJob(a int) {
	job := e.problem.JobOf()[a]
	if job < 0 {
		e.remove(a)
		return
	}
	e.do(slices.Min(e.problem.Jobs[job].Steps), change.RemoveJob(job))
}
