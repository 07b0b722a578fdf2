package panes

import (
	"cmp"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/rules"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
	"github.com/pbsviz/pbsviz/tui/internal/words"
)

// An Algorithm is the pane with the rules in use as one loop, and how often each has fired.
type Algorithm struct {
	ui.Base
	calledUp bool
	first    int
	shown    []rules.Statement
}

// NewAlgorithm returns the pane.
func NewAlgorithm(h ui.Host) *Algorithm { return &Algorithm{Base: ui.Base{Host: h}} }

// Actions returns the key that calls the pane up.
func (a *Algorithm) Actions() []ui.Action {
	next := ui.Aside{Pane: a}
	if a.calledUp {
		next.Pane = nil
	}
	return ui.Group("Understand", ui.Bind("a", "show the algorithm", func() { a.Send(next) }).Hint(ui.Useful, "algorithm"))
}

// Update notes whether the pane is called up.
func (a *Algorithm) Update(msg tea.Msg) {
	if aside, ok := msg.(ui.Aside); ok {
		a.calledUp = aside.Pane == ui.Pane(a)
	}
}

// Wish asks for a row for each statement.
func (a *Algorithm) Wish(int) ui.Wish {
	rows := len(rules.Algorithm(a.Snapshot()))
	return ui.Wish{Width: 68, Least: min(rows, 4), Need: rows, Most: rows}.Boxed()
}

// Place keeps the step's statement in sight.
func (a *Algorithm) Place(r ui.Room) {
	a.Room = r
	all, height := rules.Algorithm(a.Snapshot()), r.Inside().H
	current := slices.Index(all, rules.StatementOf(a.Snapshot()))
	a.first = canvas.Follow(a.first, current, height, len(all))
	a.shown = all[a.first:min(a.first+height, len(all))]
}

// Point opens the card of a rule.
func (a *Algorithm) Point(at tea.MouseMsg) {
	if y := at.Y - 1; ui.Clicked(at) && y >= 0 && y < len(a.shown) && a.shown[y].Rule != 0 {
		a.Send(ui.ShowCard{Rule: a.shown[y].Rule})
	}
}

// View marks the step's statement.
func (a *Algorithm) View() string {
	t := a.Theme()
	sc := a.Snapshot()
	in := a.Inside()
	var lines []canvas.Line
	for _, st := range a.shown {
		name, count := "", ""
		if st.Rule != 0 {
			name = st.Rule.String()
		}
		if n := sc.Stats.Fired(st.Rule); n > 0 && st.Rule != 0 {
			count = "×" + words.Short(n) + " "
		}
		number := cmp.Or(st.Lines(sc.Settings.Rules()), "+")
		label := canvas.Line{canvas.Muted.Of(t.Pad(number, 6)), canvas.Accent.Of(t.Pad(name, 6))}
		if len(name) > len("bound") {
			label = canvas.Line{canvas.Accent.Of(t.Pad(name, 12))}
		}
		line := ui.Ends(t, in.W, slices.Concat(canvas.Line{canvas.Spaces(1)}, label, ui.Plain(st.Text(t))), canvas.Line{canvas.Muted.Of(count)})
		if st == rules.StatementOf(sc) && len(line) > 0 {
			line[0] = canvas.Accent.Of(ui.Cursor)
			line = t.Highlight(in.W, line...)
		}
		lines = append(lines, line)
	}
	title, caption := "Algorithm, with the lines of "+rules.Figure(sc.Settings.Rules()), "× fired in the whole search"
	if sc.Settings.Plain() {
		title = "Plain backtracking"
	} else if slices.ContainsFunc(a.shown, func(st rules.Statement) bool { return st.Lines(sc.Settings.Rules()) == "" }) {
		caption = "+ not in the figure  " + caption
	}
	if hidden := len(rules.Algorithm(sc)) - len(a.shown); hidden > 0 {
		caption = words.Count(hidden, "more line") + "  " + caption
	}
	return ui.Box(t, a.Room, title, t.Block(in.W, in.H, lines...), canvas.Line{canvas.Muted.Of(caption)})
}

// A Card is the pane with the card of the step's rule, or before the first step the symbols.
type Card struct {
	ui.Base
	width, rows int // of the longest card, at the last width asked about
}

// NewCard returns the pane.
func NewCard(h ui.Host) *Card { return &Card{Base: ui.Base{Host: h}} }

func (c *Card) content(width int) (title string, lines []canvas.Line) {
	title, text := "Symbols", rules.Glossary()
	if rule := c.Snapshot().Step.Rule; rule != 0 {
		card := rules.CardOf(rule)
		title, text = rule.String()+": "+card.Name, card.Spans()
	}
	return title, c.Theme().Wrap(ui.TextWidth(width), text...)
}

// Wish asks for the rows of the longest card.
func (c *Card) Wish(width int) ui.Wish {
	if width != c.width {
		rows := func(text canvas.Line) int { return len(c.Theme().Wrap(ui.TextWidth(width), text...)) }
		c.width, c.rows = width, rows(rules.Glossary())
		for rule := engine.P1; rule <= engine.P11; rule++ {
			c.rows = max(c.rows, rows(rules.CardOf(rule).Spans()))
		}
	}
	return ui.Wish{Width: 66, Least: c.rows, Need: c.rows, Most: c.rows}.Boxed()
}

// View returns the card in its box.
func (c *Card) View() string {
	title, lines := c.content(c.W)
	return ui.TextBox(c.Theme(), c.Room, title, lines)
}
