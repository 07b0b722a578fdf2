package tui

import (
	"slices"

	"github.com/pbsviz/pbsviz/tui/internal/canvas"
)

// A hint is a key in the footer.
type hint struct{ key, label, text string }

func (m *model) drawFooter(c canvas.Canvas) {
	c.Clear()
	if m.notice.Text != "" && (c.Width(m.notice.Text) < c.W || m.top() != nil) {
		c.Line(1, 0, m.notice)
		return
	}
	hints := m.hints()
	width := func() int {
		sum := 0
		for _, h := range hints {
			sum += c.Width(h.label+h.text) + 3
		}
		return sum
	}
	// The last hint is the way to all the others.
	for len(hints) > 2 && width() > c.W {
		hints = slices.Delete(hints, len(hints)-2, len(hints)-1)
	}
	x := 1
	for _, h := range hints {
		end := c.Line(x, 0, canvas.Accent.Bold().Of(h.label), canvas.Muted.Of(" "+h.text))
		m.hits.buttons = append(m.hits.buttons, button{c.Sub(x, 0, end-x, 1).Bounds(), h.key})
		x = end + 2
	}
}

// hints returns the keys most wanted now, the most wanted first.
func (m *model) hints() []hint {
	if m.top() != nil || m.scene == nil {
		var hints []hint
		for _, a := range m.available() {
			taken := slices.ContainsFunc(hints, func(h hint) bool { return h.key == a.Keys()[0] })
			if help := a.Help(); help.Key != "" && !taken {
				hints = append(hints, hint{a.Keys()[0], help.Key, help.Desc})
			}
		}
		return hints
	}
	one := func(key, text string) hint { return hint{key, key, text} }
	step, back, move := hint{"right", "→", "step"}, hint{"left", "←", "back"}, hint{"down", "↑↓", "move"}
	run := one("r", "run")
	if m.width >= 100 && !m.scene.Enumerates {
		run.text = "run to optimum"
	}
	edit := one("e", "edit")
	if m.scene.Index == nil {
		edit = one("E", "edit")
	}
	var hints []hint
	switch sc := m.scene; {
	case m.slow():
		hints = []hint{one("esc", "stop"), one("q", "quit")}
	case m.run != nil:
		hints = []hint{one("r", "pause"), {"down", "↑↓", "browse meanwhile"}, one("o", "overview"), one("q", "quit")}
		if m.suggestsFast(m.run.meter) {
			hints = slices.Insert(hints, 1, one("!", "start again, fast"))
		}
	case m.player != nil:
		hints = []hint{one("p", "pause"), one(">", "faster"), one("<", "slower"), one("a", "algorithm"), one("q", "quit")}
	case m.aside == callsPane:
		hints = m.checkerHints(step, back, run)
	case m.aside != noPane:
		hints = []hint{step, back, move, one("esc", "close"), one("i", "rule cards"), run, one("p", "play")}
	case m.focus == chartPane && sc.Index != nil:
		hints = []hint{move, {"}", "{}", "along"}, {"+", "+-", "zoom"}, {")", "()", "pan"}, one("v", "by job"), one("V", "best"), one("tab", "pane"), step, one("M", "maximize")}
	case m.focus != treePane:
		hints = []hint{move, one("w", "why"), one("*", "break on it"), one("tab", "pane"), step, back, one("/", "find"), one("M", "maximize")}
	case sc.Node.Open:
		hints = []hint{one("enter", "resume here"), one("R", "run subtree"), move, one("esc", "to the search"), one("m", "bookmark"), one("d", "diff")}
	case m.showsEnd():
		hints = []hint{back, {"down", "↑↓", "browse"}, {"N", "N n", "solutions"}, one("0", "again"), edit, one("s", "settings"), one("O", "puzzles"), one("o", "overview"), one("q", "quit")}
	case !sc.Live:
		hints = []hint{move, {"right", "←→", "its steps"}, one("esc", "to the search"), one("z", "fold"), one("T", "rewind here"), one("c", "choose"), one("m", "bookmark"), one("d", "diff")}
	default:
		hints = []hint{
			step, back, one("n", "next solution"), run, one("p", "play"), one("c", "choose"), one("tab", "pane"),
			one("b", "backtrack"), one("a", "algorithm"), one("i", "rules"), one("s", "settings"), one("q", "quit"),
		}
	}
	if m.small() {
		hints = slices.Insert(slices.DeleteFunc(hints, func(h hint) bool { return h.key == "tab" }), 1, one("tab", "pane"))
	}
	return append(hints, one("?", "help"))
}
