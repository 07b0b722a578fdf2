package controls

import (
	"context"
	"fmt"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/sentences"
	"github.com/pbsviz/pbsviz/tui/internal/session"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

// Bookmarks sets and lists bookmarks.
type Bookmarks struct{ ui.Base }

// NewBookmarks returns the component.
func NewBookmarks(h ui.Host) *Bookmarks { return &Bookmarks{ui.Base{Host: h}} }

// Actions returns the keys for bookmarks.
func (c *Bookmarks) Actions() []ui.Action {
	return ui.Group("Look around", ui.Bind("m", "set or remove a bookmark", c.toggle), ui.Bind("'", "list the bookmarks", c.list))
}

func (c *Bookmarks) toggle() {
	name := sentences.DescribePlace(c.Snapshot())
	ui.Do(c, func(_ context.Context, s *session.Session) (tea.Msg, error) {
		set := s.ToggleBookmark(name)
		if !set {
			return ui.Notice("The bookmark is removed."), nil
		}
		return ui.Notice("Bookmarked ⚑. ' lists the bookmarks."), nil
	})
}

func (c *Bookmarks) list() {
	if len(c.Snapshot().Bookmarks) == 0 {
		c.Say("There are no bookmarks yet. m sets one on the selected node.")
		return
	}
	menu := &ui.Menu{Base: c.Base, Title: "Bookmarks", Verb: "go there", DetailRows: 2, Items: c.items}
	menu.Keys = []ui.Action{
		ui.Key("r", "rename", menu.On(func(it ui.Item) {
			ui.Prompt(c, "Bookmark", "Its name:", it.Label, func(name string) error {
				ui.Do(c, ui.Change(func(s *session.Session) { s.Bookmarks[it.ID].Name = name }))
				return nil
			})
		})),
		ui.Key("x delete", "delete", menu.On(func(it ui.Item) {
			ui.Do(c, ui.Change(func(s *session.Session) {
				if it.ID < len(s.Bookmarks) { // a slow job may have let two keys pass
					s.Bookmarks = slices.Delete(s.Bookmarks, it.ID, it.ID+1)
				}
			}))
		})),
	}
	c.Push(menu)
}

func (c *Bookmarks) items(string) []ui.Item {
	var items []ui.Item
	for i, mark := range c.Snapshot().Bookmarks {
		// A saved path has the words of the file.
		way := strings.ReplaceAll(strings.Join(append([]string{"root"}, mark.Path...), " › "), "› refute ", "› put off ")
		items = append(items, ui.Item{
			ID: i, Mark: canvas.Changed.Of("⚑"), Label: mark.Name, Note: ui.Plain(fmt.Sprint("depth ", len(mark.Path))),
			Detail: canvas.Line{canvas.Muted.Of(way)},
			Pick: ui.Closing(c, func() {
				ui.Look(c, func(_ context.Context, s *session.Session) (tea.Msg, error) { return nil, s.Visit(mark.Place) })
			}),
		})
	}
	return items
}
