package schedule

import (
	"fmt"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/kind/schedule/gantt"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

// ends is the pane at the end of a search, with each job's end and lateness in the best schedule.
type ends struct {
	ui.Base
	view  *view
	table []canvas.Line
}

func (v *view) Answer(h ui.Host) ui.Pane { return &ends{Base: ui.Base{Host: h}, view: v} }

func (e *ends) Update(msg tea.Msg) {
	if _, changed := msg.(ui.SnapshotChanged); !changed {
		return
	}
	e.table = nil
	if sc := e.Snapshot(); sc.ShowsEnd() && sc.Best != nil {
		e.table = gantt.Ends(e.Theme(), withoutPins(e.view.puzzle), e.view.index.Schedule(sc.Best.Decisions))
	}
}

func (e *ends) Wish(width int) ui.Wish {
	const enough = 5
	if len(e.table) == 0 {
		return ui.Wish{}
	}
	columns := tableColumns(e.Theme(), e.table, width)
	rows := (len(e.table) + columns - 1) / columns
	return ui.Wish{Width: e.Theme().LineWidth(e.table[0]...), Least: min(rows, enough), Need: min(rows, 2*enough), Most: max(rows, min(len(e.table), 2*enough))}
}

func (e *ends) View() string { return viewTable(e.Theme(), e.Room, e.table) }

const cellGap = 2

// columnsOf returns how many cells of some width fit side by side.
func columnsOf(cell, count, width int) int {
	return max(min((width-2+cellGap)/(cell+cellGap), count), 1)
}

func tableColumns(t *canvas.Theme, table []canvas.Line, width int) int {
	return columnsOf(t.LineWidth(table[0]...)-cellGap, len(table), width)
}

// viewTable sets the rows of a table side by side, if the room is too low for them.
func viewTable(t *canvas.Theme, r ui.Room, table []canvas.Line) string {
	return grid(t, r, min(tableColumns(t, table, r.W), (len(table)+r.H-1)/r.H), len(table), func(i, width int) canvas.Line {
		row := table[i]
		// A time is whole or left out: cut, it would read as another.
		for len(row) > 1 && t.LineWidth(row...)-cellGap > width {
			row = row[:len(row)-1]
		}
		return row
	})
}

// grid fills a room with cells, row by row, and counts those that it has no room for.
func grid(t *canvas.Theme, r ui.Room, columns, count int, cell func(i, width int) canvas.Line) string {
	width := (r.W-2+cellGap)/columns - cellGap
	shown := min(columns*r.H, count)
	c := t.New(r.W, r.H)
	for i := range shown {
		line := canvas.Line{canvas.Muted.Of(fmt.Sprintf("and %d more", count-i))}
		if i < shown-1 || shown == count {
			line = cell(i, width)
		}
		c.Sub(1+i%columns*(width+cellGap), i/columns, width+cellGap, 1).Line(0, 0, line...)
	}
	return c.String()
}
