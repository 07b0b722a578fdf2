package tui

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/session"
)

// describePlace names the place in view.
func describePlace(s *session.Snapshot) string {
	label := session.Label(s.Node, s.Name)
	if s.Node.Open {
		return label + ", open"
	}
	return fmt.Sprintf("%s, step %d", label, s.Step.Number)
}

func (m *model) bookmark() {
	name, set := describePlace(m.scene.Snapshot), false
	m.change(func(s *session.Session) { set = s.ToggleBookmark(name) }, func() {
		if set {
			m.say("Bookmarked ⚑. ' lists the bookmarks.")
		} else {
			m.say("The bookmark is removed.")
		}
	})
}

func (m *model) openBookmarks() {
	if len(m.scene.Bookmarks) == 0 {
		m.say("There are no bookmarks yet. m sets one on the selected node.")
		return
	}
	u := &menu{title: "Bookmarks", verb: "go there", detailRows: 3}
	u.items = func(string) []item {
		var items []item
		for i, mark := range m.scene.Bookmarks {
			items = append(items, item{
				id: i, mark: canvas.Changed.Of("⚑"), label: mark.Name, note: fmt.Sprint("depth ", len(mark.Path)),
				detail: []canvas.Span{canvas.Muted.Of(strings.Join(append([]string{"root"}, mark.Path...), " › "))},
				pick: func() {
					m.pop()
					m.look(func(_ context.Context, s *session.Session) error { return s.Visit(mark.Place) })
				},
			})
		}
		return items
	}
	// edit changes a bookmark, unless one before it has just been deleted.
	edit := func(i int, f func(*session.Session)) {
		m.change(func(s *session.Session) {
			if i < len(s.Bookmarks) {
				f(s)
			}
		})
	}
	u.keys = []action{
		bind("r", "r", "rename", u.on(func(it item) {
			m.prompt("Bookmark", "Its name:", it.label, func(name string) error {
				edit(it.id, func(s *session.Session) { s.Bookmarks[it.id].Name = name })
				return nil
			})
		})),
		bind("x delete", "x", "delete", u.on(func(it item) {
			edit(it.id, func(s *session.Session) { s.Bookmarks = slices.Delete(s.Bookmarks, it.id, it.id+1) })
		})),
	}
	m.push(u)
}
