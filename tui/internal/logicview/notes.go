package logicview

import (
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/tui/internal/canvas"
)

// A note is a paragraph that starts with its title.
type note []canvas.Span

// notes lists them by how much they matter, since the last may get no row.
func (c *Chart) notes(selected int) []note {
	var all []note
	add := func(title string, style canvas.Style, text, otherwise string) {
		body := canvas.Plain.Of(text)
		if text == "" {
			body = canvas.Muted.Of(otherwise)
		}
		all = append(all, note{style.Bold().Of(title + " "), body})
	}
	if len(c.Overlooked) > 0 {
		add("Overlooked", canvas.Failure, c.set(indices(c.Overlooked)), "")
	}
	if selected >= 0 {
		r := c.row(selected)
		text := r.Formula
		if len(r.After) > 0 {
			text += "; less preferred than " + strings.Join(c.names(r.After), ", ")
		}
		add(r.Name+":", canvas.Accent, text, "")
	}
	add("A entails", canvas.Made, strings.Join(c.Entailed, ", "), "nothing yet")
	var concerning, others []string
	for _, conflict := range c.Conflicts {
		if slices.ContainsFunc(conflict, func(d int) bool { return d == selected || selected < 0 && c.row(d).Changed }) {
			concerning = append(concerning, c.set(conflict))
		} else {
			others = append(others, c.set(conflict))
		}
	}
	add("Conflicts", canvas.Failure, strings.Join(append(concerning, others...), " "), "none found")
	// Layers alone do not tell which decisions are comparable.
	var pairs []string
	for _, r := range c.Rows {
		if len(r.After) > 0 {
			pairs = append(pairs, strings.Join(c.names(r.After), ", ")+" ≺ "+r.Name)
		}
	}
	if len(pairs) > 0 {
		add("Order", canvas.Best, strings.Join(pairs, "; "), "")
	}
	if len(c.Facts) > 0 {
		add("Facts Γ", canvas.Plain, strings.Join(c.Facts, "; "), "")
	}
	return all
}

func (c *Chart) set(decisions []int) string {
	return "{" + strings.Join(c.names(decisions), ", ") + "}"
}

func notesHeight(t *canvas.Theme, width int, notes []note) int {
	rows := 0
	for _, n := range notes {
		rows += len(t.Wrap(width, n...))
	}
	return rows
}

// drawNotes gives the notes a row each in turn, for as long as they need more.
func drawNotes(on canvas.Canvas, notes []note) {
	lines, rows := make([][]canvas.Line, len(notes)), make([]int, len(notes))
	for i, n := range notes {
		lines[i] = on.Wrap(on.W, n...)
	}
	spare := on.H
	for grown := true; grown; {
		grown = false
		for i := range notes {
			if spare > 0 && rows[i] < len(lines[i]) {
				rows[i], spare, grown = rows[i]+1, spare-1, true
			}
		}
	}
	gap, y := 0, 0
	if spare >= len(notes)-1 {
		gap = 1
	}
	for i, n := range notes {
		if rows[i] == 1 {
			on.Line(0, y, n...) // unwrapped, it fills the row
		} else {
			on.Sub(0, y, on.W, rows[i]).Lines(lines[i])
		}
		y += rows[i] + gap
	}
}
