package tui

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/panes"
)

// difference marks the state in view, or compares it with the marked one.
func (m *model) difference() {
	left, right := m.marked, m.scene.Snapshot
	if left == nil {
		m.marked = right
		m.say("Marked. Select another node and press d again to see the difference.")
		return
	}
	m.marked = nil
	rows, same := panes.Difference(left, right)
	rows = slices.Insert(rows, 0, [2]canvas.Line{{canvas.Title.Of(describePlace(left))}, {canvas.Title.Of(describePlace(right))}})
	summary := fmt.Sprintf("Alike in both, and not listed: %d.", same)
	if len(rows) == 1 {
		summary = "The two states are the same."
	}
	m.push(&page{title: "Difference", lines: func(theme *canvas.Theme, width int) []canvas.Line {
		half := (width - 3) / 2
		var lines []canvas.Line
		for _, row := range rows {
			a, b := theme.Wrap(half, row[0]...), theme.Wrap(half, row[1]...)
			for len(a) < len(b) {
				a = append(a, nil)
			}
			for i, line := range a {
				line = append(line, canvas.Border.Of(strings.Repeat(" ", max(0, half-theme.LineWidth(line...)))+" │ "))
				if i < len(b) {
					line = append(line, b[i]...)
				}
				lines = append(lines, line)
			}
		}
		return append(lines, canvas.Line{canvas.Muted.Of(summary)})
	}})
}
