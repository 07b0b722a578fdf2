// Package picker is the screen that offers the lessons of the course, by chapter.
package picker

import (
	"cmp"
	"errors"
	"fmt"
	"os"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/kind/schedule/editor"
	"github.com/pbsviz/pbsviz/tui/internal/sentences"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

type picker struct {
	ui.Base
	newShop *puzzles.Puzzle // opens in the editor
}

// Show is the message that opens the screen.
type Show struct{}

// New returns the component that opens the screen.
func New(h ui.Host) ui.Component { return &picker{Base: ui.Base{Host: h}} }

func (p *picker) Actions() []ui.Action {
	open := func() { p.Send(ui.Leave{Verb: "go on", Then: Show{}}) }
	sc := p.Snapshot()
	another := ui.Bind("O", "open another lesson or puzzle", open).HintIf(sc.ShowsEnd(), ui.Contextual, "puzzles")
	endsLesson := sc.ShowsEnd() && !sentences.FromFile(sc) && sc.Puzzle.Question != ""
	return ui.Group("Program", another.HintIf(endsLesson, ui.Everyday, "lessons"))
}

func (p *picker) Update(msg tea.Msg) {
	switch msg.(type) {
	case Show:
		p.open()
	case ui.Opened:
		if p.newShop != nil && p.newShop.Schedule == p.Snapshot().Puzzle.Schedule {
			editor.Open(p.Host, 0)
		}
		p.newShop = nil
	}
}

func (p *picker) askForShop() {
	editor.AskForShop(p, func(shop *puzzles.Puzzle) {
		p.newShop = shop
		p.Send(ui.Create{Puzzle: shop})
	})
}

func (p *picker) open() {
	p.Send(ui.Pause{})
	menu := &ui.Menu{
		Base: p.Base, Title: "pbsviz", Verb: "open", Full: true, DetailRows: 5,
		Intro: canvas.Line{canvas.Title.Of("Preference-based Search, one step at a time. "), canvas.Muted.Of("New here? Start at the top.\n\n")},
		Keys:  []ui.Action{ui.Key("o", "open a file", p.askForFile), ui.Key("n", "new shop", p.askForShop), ui.Key("?", "help", func() { p.Send(ui.ShowHelp{}) })},
	}
	var items []ui.Item
	sc := p.Snapshot()
	for i, chapter := range puzzles.Course() {
		items = append(items, ui.Item{Heading: true, Label: fmt.Sprintf("%d  %s", i+1, chapter.Title)})
		for _, lesson := range chapter.Lessons {
			if sc.Puzzle != nil && sc.Puzzle.Name == lesson.Name {
				menu.Cursor = len(items)
				if sc.Done {
					menu.Cursor++ // the next lesson
				}
			}
			items = append(items, p.item(lesson.Puzzle))
		}
	}
	items = append(items,
		ui.Item{Heading: true, Label: "Your own"},
		ui.Item{Mark: canvas.Spaces(1), Label: "new shop", Note: ui.Plain("An empty shop, to type your jobs into"), Pick: p.askForShop},
		ui.Item{Mark: canvas.Spaces(1), Label: "a file", Note: ui.Plain("A puzzle, a table or a saved exploration"), Pick: p.askForFile},
	)
	menu.Items = ui.Fixed(items)
	p.Push(menu)
}

func (p *picker) item(lesson *puzzles.Puzzle) ui.Item {
	return ui.Item{
		Mark: canvas.Spaces(1), Label: lesson.Name, Note: ui.Plain(lesson.Title),
		Detail: canvas.Line{
			canvas.Title.Of(cmp.Or(lesson.Title, lesson.Name)), canvas.Muted.Of(fmt.Sprintf("  %s, %s\n", lesson.Kind(), lesson.Size())),
			canvas.Plain.Of(lesson.About + " "), canvas.Accent.Of(lesson.Question),
		},
		Preview: problemText(*lesson),
		Pick:    func() { p.Send(ui.Load{Puzzle: lesson}) },
	}
}

// problemText returns a puzzle's file without its prose.
func problemText(p puzzles.Puzzle) string {
	p.Title, p.About = "", ""
	p.Question, p.Notes = "", nil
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
