package explorer

import (
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/tui/internal/kind"
	"github.com/pbsviz/pbsviz/tui/internal/panes"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

// A layout is the component that has the panes of the main screen, and knows which is
// focused, maximized or called up.
type layout struct {
	ui.Base
	header, tree, made, queries, unexplored, explanation ui.Pane
	algorithm, card, log, plot                           ui.Pane
	picture, data, answer                                ui.Pane // the kind's; nil until a puzzle is open

	focus, maximized, aside ui.Pane
}

func newLayout(h ui.Host) *layout {
	l := &layout{
		Base: ui.Base{Host: h}, header: panes.NewHeader(h), tree: panes.NewTree(h), explanation: panes.NewExplanation(h),
		algorithm: panes.NewAlgorithm(h), card: panes.NewCard(h), log: panes.NewLog(h), plot: panes.NewPlot(h),
	}
	l.made, l.queries, l.unexplored = panes.NewSets(h)
	return l
}

// show takes the panes of a puzzle's kind. For the same puzzle again they keep their looks.
func (l *layout) show(view kind.View, again bool) {
	old := l.picture
	if !again {
		old = nil
		l.Send(ui.Maximize{})
		l.focus = nil
	}
	l.picture, l.data = view.Panes(l.Host, old)
	if l.focus == l.answer {
		l.focus = nil
	}
	l.answer = view.Answer(l.Host)
	if old != nil && l.focus == old {
		l.focus = l.picture
	}
	if old != nil && l.maximized == old {
		l.maximized = l.picture
	}
}

// focusable lists the panes in the order of the tab key.
func (l *layout) focusable() []ui.Pane {
	if l.showsAnswer() {
		return []ui.Pane{l.picture, l.answer, l.tree}
	}
	return []ui.Pane{l.picture, l.made, l.queries, l.unexplored, l.tree}
}

// showsAnswer reports whether what the search has found takes the place of its state.
func (l *layout) showsAnswer() bool { return l.answer != nil && l.answer.Wish(ui.Whole).Need > 0 }

func (l *layout) panes() []ui.Pane {
	all := []ui.Pane{l.picture, l.answer, l.made, l.queries, l.unexplored, l.tree, l.data, l.header, l.explanation, l.algorithm, l.card, l.log, l.plot}
	return slices.DeleteFunc(all, func(p ui.Pane) bool { return p == nil })
}

func (l *layout) Update(msg tea.Msg) {
	switch msg := msg.(type) {
	case ui.Focus:
		l.focus = msg.Pane
		if l.maximized != nil && l.maximized != l.focus {
			l.Send(ui.Maximize{})
			l.maximized = l.focus
		}
	case ui.Maximize:
		l.maximized = msg.Pane
		if msg.Pane != nil {
			l.focus = msg.Pane
		}
	case ui.Aside:
		l.aside = msg.Pane
		l.Send(ui.Maximize{})
	}
}

// focusedActions returns those of the focused pane. It leaves esc to the order of the components.
func (l *layout) focusedActions() []ui.Action {
	if l.focus == nil {
		return nil
	}
	return slices.DeleteFunc(l.focus.Actions(), func(a ui.Action) bool { return slices.Contains(a.Keys(), "esc") })
}

// Actions returns the layout's own keys, and those of the panes that need no focus.
func (l *layout) Actions() []ui.Action {
	send := func(msg tea.Msg) func() { return ui.With(l.Send, msg) }
	all := ui.Group("Look around",
		ui.Bind("tab", "go to the next pane", ui.With(l.cycle, 1)).HintIf(l.focus != nil, ui.Contextual, "pane"),
		ui.Bind("shift+tab", "go to the previous pane", ui.With(l.cycle, -1)),
		ui.Bind("M", "give the pane the whole screen", l.toggleMaximized).HintIf(l.focus != nil, ui.Useful, "maximize"),
		ui.Bind("esc", "show all panes again", send(ui.Maximize{})).If(l.maximized != nil).Hint(ui.Contextual, "all panes"),
		ui.Bind("esc", "put the pane away", send(ui.Aside{})).If(l.aside != nil).Hint(ui.Contextual, "close"),
		ui.Bind("esc", "leave the pane", send(ui.Focus{})).If(l.focus != nil && l.Snapshot().Live && l.Status().Run == nil),
	)
	for _, pane := range l.panes() {
		all = append(all, slices.DeleteFunc(pane.Actions(), func(a ui.Action) bool {
			return a.Local || pane == l.focus && !slices.Contains(a.Keys(), "esc")
		})...)
	}
	return all
}

func (l *layout) cycle(by int) {
	all := l.focusable()
	at := slices.Index(all, l.focus)
	if at < 0 {
		at = slices.Index(all, l.tree) // which has the arrow keys until another has the focus
	}
	ui.Ask(l, nil)
	l.Send(ui.Focus{Pane: all[(at+by+len(all))%len(all)]})
}

func (l *layout) toggleMaximized() {
	switch {
	case l.maximized != nil:
		l.Send(ui.Maximize{})
	case l.focus != nil:
		l.Send(ui.Maximize{Pane: l.focus})
	default:
		l.Send(ui.Maximize{Pane: l.tree})
	}
}
