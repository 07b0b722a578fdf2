package tui

import (
	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/tui/internal/canvas"
)

// A screen lies over the explorer and has the keys while it is on top. Unless its
// actions say otherwise, esc closes it and q quits. [menu], [page] and [prompt]
// are ready ones.
type screen interface {
	// draw gets the frame above the footer, with the explorer already on it.
	draw(m *model, c canvas.Canvas)
	// actions are its keys. The footer shows those that have a label.
	actions() []action
}

// A typist is a screen that sees each key, and each paste, before its actions do.
type typist interface {
	typed(m *model, k tea.KeyMsg) (taken bool)
}

// A pointer is a screen that takes clicks and the wheel.
type pointer interface {
	point(m *model, at tea.MouseMsg)
}

func (m *model) push(s screen) { m.screens = append(m.screens, s) }

func (m *model) pop() { m.screens = m.screens[:max(0, len(m.screens)-1)] }

func (m *model) top() screen {
	if len(m.screens) == 0 {
		return nil
	}
	return m.screens[len(m.screens)-1]
}

// dialogWidth returns the room inside a dialog that would like some.
func dialogWidth(c canvas.Canvas, want int) int { return min(want, c.W-4) }

// dialog draws a box at the foot of the frame, where it hides the least, and
// returns its inside: of the given size, or as much as fits.
func dialog(c canvas.Canvas, title string, width, height int) canvas.Canvas {
	w, h := dialogWidth(c, width)+4, min(height+2, c.H)
	if c.W-w < 8 {
		w = c.W
	}
	// What lies beside the box would be the ends of cut sentences.
	c.Sub(0, max(c.H-h, c.H-narrationRows(c.W)-1), c.W, c.H).Clear()
	inside := c.Sub((c.W-w)/2, c.H-h, w, h).Box(title, true)
	return inside.Sub(1, 0, inside.W-2, inside.H)
}

// caption writes on the bottom border of a box, if there is room.
func caption(box canvas.Canvas, line ...canvas.Span) {
	if width := box.LineWidth(line...); width > 0 && width+4 <= box.W {
		x := box.W - width - 3
		box.Sub(x, box.H-1, width+2, 1).Clear()
		box.Line(x+1, box.H-1, line...)
	}
}

// wheel returns the rows that a turn of the wheel moves by, or 0.
func wheel(at tea.MouseMsg) int {
	switch at.Button {
	case tea.MouseButtonWheelDown:
		return 1
	case tea.MouseButtonWheelUp:
		return -1
	default:
		return 0
	}
}

// scrolling returns the usual keys of a list, given what moves it.
func scrolling(text string, by func(rows int)) []action {
	const far = 1 << 30
	move := func(rows int) func(*model) { return func(*model) { by(rows) } }
	return []action{
		bind("down j", "↑↓", text, move(1)), also("up k", move(-1)),
		also("pgdown ctrl+d", move(10)), also("pgup ctrl+u", move(-10)),
		also("end G", move(far)), also("home g", move(-far)),
	}
}
