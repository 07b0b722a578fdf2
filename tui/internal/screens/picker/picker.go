// Package picker is the screen that offers the built-in puzzles, in teaching order.
package picker

import (
	"cmp"
	"errors"
	"fmt"
	"os"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

type picker struct{ ui.Base }

// Show is the message that opens the screen.
type Show struct{}

// New returns the component that opens the screen.
func New(h ui.Host) ui.Component { return &picker{ui.Base{Host: h}} }

func (p *picker) Actions() []ui.Action {
	open := func() { p.Send(ui.Leave{Verb: "go on", Then: Show{}}) }
	return ui.Group("Program", ui.Bind("O", "open another puzzle", open).HintIf(p.Scene().ShowsEnd(), ui.Contextual, "puzzles"))
}

func (p *picker) Update(msg tea.Msg) {
	if _, ok := msg.(Show); ok {
		p.open()
	}
}

func (p *picker) open() {
	p.Send(ui.Pause{})
	menu := &ui.Menu{
		Base: p.Base, Title: "pbsviz", Verb: "open", Full: true, DetailRows: 5,
		Intro: canvas.Line{canvas.Title.Of("Preference-based Search, one step at a time. "), canvas.Muted.Of("New here? Start at the top.\n\n")},
		Keys:  []ui.Action{ui.Key("o", "open a file", p.askForFile), ui.Key("?", "help", func() { p.Send(ui.ShowHelp{}) })},
	}
	var items []ui.Item
	sc, lessons := p.Scene(), puzzles.Builtins()
	for i, lesson := range lessons {
		if sc.Puzzle != nil && sc.Puzzle.Name == lesson.Name {
			menu.Cursor = i
			if sc.Done {
				menu.Cursor++ // the next lesson
			}
		}
		items = append(items, ui.Item{
			Mark: canvas.Muted.Of(fmt.Sprintf("%2d", i+1)), Label: lesson.Name, Note: ui.Plain(lesson.Title),
			Detail: canvas.Line{
				canvas.Title.Of(cmp.Or(lesson.Title, lesson.Name)), canvas.Muted.Of(fmt.Sprintf("  %s, %s\n", lesson.Kind(), lesson.Size())),
				canvas.Plain.Of(lesson.About),
			},
			Preview: problemText(*lesson),
			Pick:    func() { p.Send(ui.Load{Puzzle: lesson}) },
		})
	}
	menu.Items = ui.Fixed(items)
	p.Push(menu)
}

// problemText returns a puzzle's file without its prose.
func problemText(p puzzles.Puzzle) string {
	p.Title, p.About = "", ""
	p.Notes = nil
	text, _ := puzzles.Marshal(&p) // it was read, so it can be written
	return string(text)
}

func (p *picker) askForFile() {
	ui.Prompt(p, "Open a file", "A puzzle in any format that pbsviz reads, or a saved exploration:", "", func(typed string) error {
		path := ui.Path(typed)
		if path == "" || path == "-" {
			return errors.New("give the path of a file")
		}
		if _, missing := os.Stat(path); missing != nil {
			// It is a built-in puzzle or a slip, which is best mended in the prompt.
			lesson, err := puzzles.Load(path, puzzles.Options{})
			if err == nil {
				p.Send(ui.Load{Puzzle: lesson})
			}
			return err
		}
		p.Send(ui.Load{Name: path})
		return nil
	})
}
