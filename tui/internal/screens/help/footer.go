package help

import (
	"cmp"
	"slices"

	"github.com/charmbracelet/bubbles/key"
	"github.com/charmbracelet/lipgloss"

	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/lists"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

// Reachable returns those of some actions that their first key leads to.
func Reachable(actions []ui.Action) []ui.Action {
	reachable := make([]ui.Action, 0, len(actions))
	taken := map[string]bool{}
	for _, a := range actions {
		if a.Run == nil || len(a.Keys()) == 0 {
			continue
		}
		if !taken[a.Keys()[0]] {
			reachable = append(reachable, a)
		}
		for _, name := range a.Keys() {
			taken[name] = true
		}
	}
	return reachable
}

// Hints returns the most wanted of some actions, as many as fit, with the pinned ones last.
func Hints(actions []ui.Action, fit func([]ui.Action) bool) []ui.Action {
	hints := slices.DeleteFunc(Reachable(actions), func(a ui.Action) bool { return a.Rank == ui.Unranked })
	slices.SortStableFunc(hints, func(a, b ui.Action) int { return cmp.Or(cmp.Compare(a.Rank, b.Rank), byGroup(a, b)) })
	for len(hints) > 1 && !fit(hints) {
		hints = hints[:len(hints)-1]
	}
	pinned := 0
	for pinned < len(hints) && hints[pinned].Rank == ui.Pinned {
		pinned++
	}
	return slices.Concat(hints[pinned:], hints[:pinned])
}

// A Footer is the row with the keys that are most wanted now.
type Footer struct {
	theme *canvas.Theme
	width int
	hints []ui.Action
}

func hintWidth(t *canvas.Theme, a ui.Action) int { return t.Width(a.Help().Key+a.Help().Desc) + 3 }

// NewFooter picks the hints for a width.
func NewFooter(t *canvas.Theme, width int, actions []ui.Action) Footer {
	const most = 10
	return Footer{t, width, Hints(actions, func(hints []ui.Action) bool {
		used := 0
		for _, a := range hints {
			used += hintWidth(t, a)
		}
		return used <= width && len(hints) <= most
	})}
}

// At returns the action of the hint in a column.
func (f Footer) At(x int) (ui.Action, bool) {
	for _, a := range f.hints {
		x -= hintWidth(f.theme, a)
		if x < 0 {
			return a, true
		}
	}
	return ui.Action{}, false
}

// View returns the row.
func (f Footer) View() string {
	keys := lists.Map(f.hints, func(a ui.Action) key.Binding { return binding(f.theme, a.Help().Key, a.Help().Desc) })
	row := f.theme.Style(canvas.Plain).MaxWidth(f.width).Render(" " + model(f.theme).ShortHelpView(keys))
	return row + canvas.Spaces(f.width-lipgloss.Width(row)).Text
}
