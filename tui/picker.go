package tui

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
)

// openPicker offers the built-in puzzles, in teaching order.
func (m *model) openPicker() {
	m.halt()
	u := &menu{
		title: "pbsviz", verb: "open", full: true, detailRows: 5,
		intro: []canvas.Span{
			canvas.Title.Of("Preference-based Search, one step at a time. "),
			canvas.Muted.Of("New here? Start at the top.\n\n"),
		},
		keys: []action{bind("o", "o", "open a file", (*model).openFile), bind("?", "?", "help", (*model).openHelp)},
	}
	var items []item
	lessons := puzzles.Builtins()
	for i, p := range lessons {
		if m.scene != nil && m.scene.Puzzle.Name == p.Name {
			if u.cursor = i; m.scene.Done && i+1 < len(lessons) {
				u.cursor++ // the next lesson
			}
		}
		items = append(items, item{
			mark: canvas.Muted.Of(fmt.Sprintf("%2d", i+1)), label: p.Name, note: p.Title,
			detail: []canvas.Span{
				canvas.Title.Of(cmp.Or(p.Title, p.Name)), canvas.Muted.Of(fmt.Sprintf("  %s, %s\n", p.Kind(), p.Size())),
				canvas.Plain.Of(p.About),
			},
			preview: problemText(p),
			pick:    func() { m.report(m.openPuzzle(p, source{})) },
		})
	}
	u.items = fixed(items)
	m.push(u)
}

// problemText returns a puzzle's file without its prose.
func problemText(p *puzzles.Puzzle) string {
	text, _ := puzzles.Marshal(&puzzles.Puzzle{Schedule: p.Schedule, Logic: p.Logic, Settings: p.Settings}) // it was read, so it can be written
	return string(text)
}

func (m *model) openFile() {
	m.prompt("Open a file", "A puzzle in any format that pbsviz reads, or a saved exploration:", "", func(name string) error {
		if name = strings.TrimSpace(name); name == "" || name == "-" {
			return errors.New("give the path of a file")
		}
		return m.openSource(source{name: expandHome(name)}, puzzles.Options{})
	})
}

// expandHome does for a typed path what a shell would.
func expandHome(path string) string {
	if rest, ok := strings.CutPrefix(path, "~/"); ok {
		if home, err := os.UserHomeDir(); err == nil {
			return filepath.Join(home, rest)
		}
	}
	return path
}

// openInstances offers the instances of a file of many.
func (m *model) openInstances(src source, options puzzles.Options, instances []puzzles.Instance) {
	items := make([]item, len(instances))
	for i, instance := range instances {
		items[i] = item{
			label: instance.Name, note: instance.Size, detail: []canvas.Span{canvas.Plain.Of(instance.Title)},
			pick: func() {
				options.Instance = instance.Name
				m.report(m.openSource(src, options))
			},
		}
	}
	m.push(&menu{
		title: filepath.Base(src.name), verb: "open", full: true, detailRows: 2, items: fixed(items),
		intro: []canvas.Span{canvas.Plain.Of(fmt.Sprintf("The file holds %d instances. Which one?\n\n", len(items)))},
	})
}
