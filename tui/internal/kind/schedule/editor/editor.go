// Package editor is the screen that changes a schedule's activities in place.
package editor

import (
	"fmt"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/scheduling/model"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

type editor struct {
	*ui.Menu
	problem *model.Problem
	items   []ui.Item // kept, since a large shop has thousands
}

// Changed is the message that an edit is done. Activity is the one to look at.
type Changed struct{ Activity int }

// A change is made to a copy of the problem, and may leave that invalid. It returns
// the activity to select afterwards.
type change func(*model.Problem) (int, error)

// Open shows the screen, with the cursor on an activity.
func Open(h ui.Host, activity int) {
	h.Send(ui.Pause{})
	e := &editor{Menu: &ui.Menu{Base: ui.Base{Host: h}, Title: "Edit the puzzle", Verb: "change", MostRows: 5, Cursor: activity}}
	e.Items = func(string) []ui.Item { return e.items }
	on := func(f func(a int)) func() { return e.On(func(it ui.Item) { f(it.ID) }) }
	send := func(command ui.DocumentCommand) func() { return func() { h.Send(command) } }
	edits := []ui.Action{
		ui.Key("r", "release", on(func(a int) { e.askProperty(a, release) })), ui.Key("t", "due", on(func(a int) { e.askProperty(a, due) })),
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
		ui.Key("+ = right l", "duration", on(func(a int) { e.stretch(a, 1) })).Label("+ -"),
		ui.Key("- left h", "", on(func(a int) { e.stretch(a, -1) })), ui.Key("d m", "", on(e.askModes)),
		ui.Key("tab", "more", on(e.listProperties)),
		ui.Key("u", "undo, redo", send(ui.Undo)).Label("u U"), ui.Key("U", "", send(ui.Redo)),
		ui.Key("W ctrl+s", "save", send(ui.Save)), ui.Key("E", "", send(ui.EditText)),
	)
	e.list()
	h.Push(e)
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

func (e *editor) list() {
	p := e.Snapshot().Puzzle.Schedule
	if p == nil { // the text was changed into another kind of puzzle
		e.Pop()
		return
	}
	e.problem, e.items = p, nil
	for a, act := range p.Activities {
		parts := []string{modesText(p, a)}
		for _, use := range act.Uses {
			parts = append(parts, fmt.Sprintf("uses %d %s", use.Amount, p.Resources[use.Resource].Name))
		}
		for _, prop := range activityProperties {
			if value := prop.get(p, a); value != "" {
				parts = append(parts, prop.name+" "+value)
			}
		}
		e.items = append(e.items, ui.Item{ID: a, Label: act.Name, Note: ui.Plain(strings.Join(parts, " · ")), Pick: func() { e.askModes(a) }})
	}
}

// apply makes a change, unless the puzzle would be invalid.
func (e *editor) apply(edit change) error {
	p := e.Snapshot().Puzzle.Clone()
	refine(p.Schedule)
	selected, err := edit(p.Schedule)
	coarsen(p.Schedule)
	if err == nil {
		err = p.Validate()
	}
	if err == nil {
		e.Send(ui.Revise{Puzzle: p, Then: Changed{min(selected, len(p.Schedule.Activities)-1)}})
	}
	return err
}

// do is apply for a key that needs no text.
func (e *editor) do(a int, edit func(*model.Problem) error) {
	err := e.apply(func(p *model.Problem) (int, error) { return a, edit(p) })
	if err != nil {
		e.Say("Not changed: " + err.Error() + ".")
	}
}

// ask is apply for a change that needs a line of text.
func (e *editor) ask(title, question, value string, edit func(*model.Problem, string) (int, error)) {
	ui.Prompt(e.Host, title, question, value, func(text string) error {
		return e.apply(func(p *model.Problem) (int, error) { return edit(p, text) })
	})
}

func (e *editor) name(a int) string { return e.problem.Activities[a].Name }

func (e *editor) stretch(a, by int) {
	e.do(a, func(p *model.Problem) error {
		for m := range p.Activities[a].Modes {
			p.Activities[a].Modes[m].Duration += by * unit(p)
		}
		return nil
	})
}

func (e *editor) askModes(a int) {
	e.ask("Change "+e.name(a), "Its machine, its duration, or both. Put | between alternative machines.", modesText(e.problem, a),
		func(p *model.Problem, text string) (int, error) { return a, setModes(p, a, text) })
}

func (e *editor) askStep(a int, after bool) {
	title := "New step before "
	if after {
		title = "New step after "
	}
	e.ask(title+e.name(a), fmt.Sprintf("Its machine and duration, as in `%s`.", modesText(e.problem, a)), "",
		func(p *model.Problem, text string) (int, error) { return insert(p, a, after, text) })
}

func (e *editor) askJob() {
	p := e.problem
	name := newJobName(p)
	question := fmt.Sprintf("Its name and steps, as in `%s: %s, %s`.", name, modesText(p, 0), modesText(p, len(p.Activities)-1))
	e.ask("New job", question, name+": ", addJob)
}

func (e *editor) remove(a int) { e.do(a, func(p *model.Problem) error { return removeStep(p, a) }) }

func (e *editor) removeJob(a int) {
	job, _ := stepOf(e.problem, a)
	if job < 0 {
		e.remove(a)
		return
	}
	e.do(slices.Min(e.problem.Jobs[job].Steps), func(p *model.Problem) error { return removeJob(p, job) })
}
