package tui

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	schedule "github.com/pbsviz/pbsviz/scheduling/model"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/edit"
)

// An editor is the screen that changes a schedule's activities in place.
type editor struct {
	*menu
	m *model
	// The rows are kept, since a large shop has thousands.
	of  *schedule.Problem
	all []item
}

func (m *model) openEditor() {
	if m.scene.Puzzle.Schedule == nil {
		m.say("A logic puzzle is edited as text: E opens it in your editor.")
		return
	}
	m.halt()
	e := &editor{m: m, menu: &menu{title: "Edit the puzzle", verb: "change", rows: 5}}
	e.cursor, e.items = max(m.chart.gantt.Selected(), 0), e.list
	on := func(f func(a int)) func(*model) { return e.on(func(it item) { f(it.id) }) }
	e.keys = []action{
		bind("+ = right l", "+-", "duration", on(func(a int) { e.stretch(a, 1) })),
		also("- left h", on(func(a int) { e.stretch(a, -1) })),
		also("d m", on(e.askModes)),
		also("r", on(e.askRelease)), also("t", on(e.askDue)),
		also("a", on(func(a int) { e.askStep(a, true) })), also("i", on(func(a int) { e.askStep(a, false) })),
		also("A", on(func(int) { e.askJob() })), also("x delete", on(e.remove)), also("X", on(e.removeJob)),
		bind("u", "u U", "undo, redo", with((*model).undo, 1)), also("U", with((*model).undo, -1)),
		bind("W ctrl+s", "W", "save", (*model).savePuzzle), also("E", (*model).editText),
	}
	m.push(e)
}

func (e *editor) problem() *schedule.Problem { return e.m.scene.Puzzle.Schedule }

func (e *editor) draw(m *model, c canvas.Canvas) {
	e.intro = nil
	for _, k := range [][2]string{{"r", "release"}, {"t", "due"}, {"a i", "step after, before"}, {"A", "new job"}, {"x X", "remove step, job"}} {
		e.intro = append(e.intro, canvas.Accent.Bold().Of(k[0]), canvas.Muted.Of(" "+k[1]+"  "))
	}
	if m.edits.change != "" {
		e.title = "Edit the puzzle: " + m.edits.change
	}
	e.menu.draw(m, c)
}

func (e *editor) list(string) []item {
	p := e.problem()
	if p == e.of {
		return e.all
	}
	e.of, e.all = p, nil
	for a, act := range p.Activities {
		parts := []string{edit.Modes(p, a)}
		for _, use := range act.Uses {
			parts = append(parts, fmt.Sprintf("uses %d %s", use.Amount, p.Resources[use.Resource].Name))
		}
		if act.Release > 0 {
			parts = append(parts, fmt.Sprint("release ", act.Release))
		}
		if act.Due != nil {
			parts = append(parts, fmt.Sprint("due ", *act.Due))
		}
		e.all = append(e.all, item{id: a, label: act.Name, note: strings.Join(parts, " · "), pick: func() { e.askModes(a) }})
	}
	return e.all
}

// apply makes a change, unless the puzzle would be invalid. The change returns the
// activity to select afterwards.
func (e *editor) apply(change func(*schedule.Problem) (int, error)) error {
	p := e.m.version().puzzle.Clone()
	selected, err := change(p.Schedule)
	if err == nil {
		err = p.Validate()
	}
	if err != nil {
		return err
	}
	e.m.revise(&version{puzzle: p, stale: true}, func() {
		e.filter, e.cursor = nil, min(selected, len(p.Schedule.Activities)-1)
		e.m.chart.choose(e.cursor)
	})
	return nil
}

// do is apply for a key that needs no text.
func (e *editor) do(a int, change func(*schedule.Problem) error) {
	if err := e.apply(func(p *schedule.Problem) (int, error) { return a, change(p) }); err != nil {
		e.m.say("Not changed: " + err.Error() + ".")
	}
}

// ask is apply for a change that needs a line of text.
func (e *editor) ask(title, question, value string, change func(*schedule.Problem, string) (int, error)) {
	e.m.prompt(title, question, value, func(text string) error {
		return e.apply(func(p *schedule.Problem) (int, error) { return change(p, text) })
	})
}

func (e *editor) name(a int) string { return e.problem().Activities[a].Name }

func (e *editor) stretch(a, by int) {
	e.do(a, func(p *schedule.Problem) error {
		for m := range p.Activities[a].Modes {
			p.Activities[a].Modes[m].Duration += by
		}
		return nil
	})
}

func (e *editor) askModes(a int) {
	e.ask("Change "+e.name(a), "Its machine, its duration, or both. Put | between alternative machines.", edit.Modes(e.problem(), a),
		func(p *schedule.Problem, text string) (int, error) { return a, edit.SetModes(p, a, text) })
}

func (e *editor) askRelease(a int) {
	value := ""
	if release := e.problem().Activities[a].Release; release > 0 {
		value = strconv.Itoa(release)
	}
	e.ask("Release date of "+e.name(a), "The earliest time at which it may start, or nothing.", value,
		func(p *schedule.Problem, text string) (_ int, err error) {
			if p.Activities[a].Release = 0; strings.TrimSpace(text) != "" {
				p.Activities[a].Release, err = edit.Time(text)
			}
			return a, err
		})
}

func (e *editor) askDue(a int) {
	value := ""
	if due := e.problem().Activities[a].Due; due != nil {
		value = strconv.Itoa(*due)
	}
	e.ask("Due date of "+e.name(a), "The time by which it must end, or nothing.", value,
		func(p *schedule.Problem, text string) (int, error) {
			if p.Activities[a].Due = nil; strings.TrimSpace(text) == "" {
				return a, nil
			}
			due, err := edit.Time(text)
			p.Activities[a].Due = &due
			return a, err
		})
}

func (e *editor) askStep(a int, after bool) {
	where := map[bool]string{true: "after ", false: "before "}[after]
	e.ask("New step "+where+e.name(a), fmt.Sprintf("Its machine and duration, as in `%s`.", edit.Modes(e.problem(), a)), "",
		func(p *schedule.Problem, text string) (int, error) { return edit.Insert(p, a, after, text) })
}

func (e *editor) askJob() {
	p := e.problem()
	name := edit.NewJobName(p)
	e.ask("New job", fmt.Sprintf("Its name and steps, as in `%s: %s, %s`.", name, edit.Modes(p, 0), edit.Modes(p, len(p.Activities)-1)), name+": ",
		edit.AddJob)
}

func (e *editor) remove(a int) { e.do(a, func(p *schedule.Problem) error { return edit.Remove(p, a) }) }

func (e *editor) removeJob(a int) {
	job, _ := edit.StepOf(e.problem(), a)
	if job < 0 {
		e.remove(a)
		return
	}
	e.do(slices.Min(e.problem().Jobs[job].Steps), func(p *schedule.Problem) error { return edit.RemoveJob(p, job) })
}
