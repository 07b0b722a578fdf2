// Package help has what is made from the actions of the components: the footer, the
// help and the command palette.
package help

import (
	"slices"
	"strings"

	"github.com/charmbracelet/bubbles/help"
	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/lipgloss"

	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/lists"
	"github.com/pbsviz/pbsviz/tui/internal/rules"
	"github.com/pbsviz/pbsviz/tui/internal/treeview"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

type helper struct {
	ui.Base
	actions func() []ui.Action
}

// New returns the component that opens the help and the palette, given what lists the
// explorer's actions in their order of precedence.
func New(h ui.Host, actions func() []ui.Action) ui.Component {
	return &helper{ui.Base{Host: h}, actions}
}

func (h *helper) Actions() []ui.Action {
	return ui.Group("Program",
		ui.Bind(":", "find any command by name", h.openPalette).Hint(ui.Pinned, "commands"),
		ui.Bind("?", "help", h.openShort).Hint(ui.Pinned, "help").Interrupting(true),
	)
}

func (h *helper) Update(msg tea.Msg) {
	if _, ok := msg.(ui.ShowHelp); ok {
		h.openFull()
	}
}

// model returns the Bubble that sets keys in rows and columns.
func model(t *canvas.Theme) help.Model {
	keys := t.Style(canvas.Accent.Bold())
	text := t.Style(canvas.Muted)
	gap := t.Style(canvas.Plain)
	return help.Model{ShortSeparator: "  ", FullSeparator: "    ", Styles: help.Styles{
		ShortKey: keys, ShortDesc: text, ShortSeparator: gap, FullKey: keys, FullDesc: gap, FullSeparator: gap,
	}}
}

func binding(t *canvas.Theme, label, text string) key.Binding {
	return key.NewBinding(key.WithKeys(label), key.WithHelp(t.Clean(label), t.Clean(text)))
}

// columns sets some blocks in as many columns as fit, each block under the shortest so far.
func columns(t *canvas.Theme, width int, blocks ...string) string {
	const gap = 3
	widest := 0
	for _, block := range blocks {
		widest = max(widest, lipgloss.Width(block))
	}
	stacks := make([]string, max((width+gap)/(widest+gap), 1))
	for _, block := range blocks {
		shortest := 0
		for i := range stacks {
			if strings.Count(stacks[i], "\n") < strings.Count(stacks[shortest], "\n") {
				shortest = i
			}
		}
		stacks[shortest] += block + "\n\n"
	}
	for i := range stacks {
		stacks[i] = t.Style(canvas.Plain).Width(widest + gap).Render(strings.TrimRight(stacks[i], "\n"))
	}
	return t.Style(canvas.Plain).MaxWidth(width).Render(lipgloss.JoinHorizontal(lipgloss.Top, stacks...))
}

// openShort shows the few keys that matter now, and what the marks mean.
func (h *helper) openShort() {
	const few = 10
	hints := Hints(h.actions(), func(shown []ui.Action) bool { return len(shown) <= few })
	content := func(width int) string {
		t := h.Theme()
		keys := lists.Map(hints, func(a ui.Action) key.Binding { return binding(t, t.Pad(a.Help().Key, 3), a.Name) })
		half := (len(keys) + 1) / 2
		marks := t.Wrap(width, legend()...)
		m := model(t)
		return columns(t, width, m.FullHelpView([][]key.Binding{keys[:half]}), m.FullHelpView([][]key.Binding{keys[half:]})) +
			"\n\n" + t.Block(width, len(marks), marks...)
	}
	h.Push(&ui.Page{Base: h.Base, Title: "Keys that matter here", Content: content, Keys: []ui.Action{
		ui.Key("?", "all keys", ui.Closing(h, h.openFull)), ui.Key(":", "commands", ui.Closing(h, h.openPalette)),
		ui.Key("s", "symbols", func() { ui.ShowPage(h, "Symbols", rules.Glossary()) }),
	}})
}

func legend() canvas.Line {
	line := canvas.Line{canvas.Title.Of("Tree  ")}
	for _, glyph := range treeview.Glyphs() {
		line = slices.Concat(line, glyph, ui.Plain("  "))
	}
	return append(line, canvas.Accent.Of("✎"), canvas.Muted.Of(" by hand. A number beside a triangle counts its nodes.\n"),
		canvas.Title.Of("A, Q, U  "), canvas.Muted.Of("★ best  + just added  − just left  ✗ causes the dead end\n"),
		canvas.Title.Of("Mouse  "), canvas.Muted.Of("Click a node, a bar, a decision or a key. Hold shift to select text."))
}

func keyLabels(a ui.Action) string {
	return strings.Join(lists.Map(a.Keys(), ui.KeyLabel), " ")
}

var groups = []string{"Step", "Run", "Steer", "Understand", "Teach", "Look around", "Tree", "Chart", "Checker", "Change the puzzle", "Program"}

func byGroup(a, b ui.Action) int {
	return slices.Index(groups, a.Group) - slices.Index(groups, b.Group)
}

// listed returns the actions of the help and the palette, by group. Esc always closes
// what is nearest, and a pane's own keys are in the footer while it has the focus.
func (h *helper) listed() []ui.Action {
	all := slices.DeleteFunc(h.actions(), func(a ui.Action) bool { return a.Name == "" || keyLabels(a) == "esc" })
	slices.SortStableFunc(all, byGroup)
	return all
}

func (h *helper) openFull() {
	all := slices.DeleteFunc(h.listed(), func(a ui.Action) bool { return len(a.Keys()) == 0 || a.Run == nil })
	content := func(width int) string {
		t := h.Theme()
		var blocks []string
		var keys []key.Binding
		for i, a := range all {
			keys = append(keys, binding(t, ui.KeyLabel(a.Keys()[0]), a.Name))
			if i+1 == len(all) || all[i+1].Group != a.Group {
				blocks = append(blocks, t.Style(canvas.Title).Render(a.Group)+"\n"+model(t).FullHelpView([][]key.Binding{keys}))
				keys = nil
			}
		}
		return columns(t, width, blocks...)
	}
	h.Push(&ui.Page{Base: h.Base, Title: "All keys", Content: content, Keys: []ui.Action{ui.Key("?", "", h.Pop)}})
}

func (h *helper) openPalette() {
	reachable := Reachable(h.actions())
	var items []ui.Item
	for _, a := range h.listed() {
		if a.Run == nil {
			continue
		}
		keys := keyLabels(a)
		if keys != "" && !slices.ContainsFunc(reachable, func(other ui.Action) bool { return other.Name == a.Name }) {
			keys += " (in its pane)"
		}
		note := canvas.Line{canvas.Accent.Bold().Of(h.Theme().Pad(keys, 17)), canvas.Muted.Of(a.Group)}
		items = append(items, ui.Item{Label: a.Name, Note: note, Pick: ui.Closing(h, a.Run)})
	}
	h.Push(&ui.Menu{Base: h.Base, Title: "Commands", Verb: "do it", Items: ui.Fixed(items), Searching: true, MostRows: 8})
}
