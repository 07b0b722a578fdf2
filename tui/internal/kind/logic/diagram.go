package logic

import (
	"fmt"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/lists"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

// A diagram is the pane with a row for each decision. Arrows at the left are ≺, and
// each column at the right is one minimal conflict.
type diagram struct {
	picker
	first    int // the first row shown
	captions []canvas.Line
}

func (d *diagram) Wish(width int) ui.Wish {
	const leastRows, narrowest = 8, 32
	rows := max(len(d.view.decisions), 1)
	width = max(d.view.width(d.view.columns(d.Theme(), width-2)), narrowest)
	return ui.Wish{Width: width, Least: min(rows, leastRows), Need: rows, Most: rows}.Boxed()
}

func (d *diagram) Place(r ui.Room) {
	d.Room = r
	c := d.Theme().New(r.Inside().W, r.Inside().H)
	rows := len(d.standings)
	concerned := slices.IndexFunc(d.standings, func(s standing) bool { return s.concerned })
	follow := concerned
	if d.pinned {
		follow = -1
	}
	d.first = canvas.Follow(d.first, follow, c.H, rows)
	list := c.Sub(0, -d.first, c.W, rows)
	at := d.view.columns(d.Theme(), c.W)
	d.view.gutter.draw(list.Sub(1, 0, d.view.gutter.width(), rows), concerned)
	conflicts := d.shownConflicts(at.conflicts)
	argument := d.view.counterargument(d.Snapshot())
	for i, conflict := range conflicts {
		d.drawConflict(list, d.view.width(at)-at.conflict*(at.conflicts-i), conflict, isLit(conflict, d.standings, argument))
	}
	for row := d.first; row < min(d.first+c.H, rows); row++ {
		d.drawRow(list.Row(row), at, row)
	}
	c.Scrollbar(d.first, rows)
	d.drawing, d.captions = c.String(), d.legend(len(conflicts))
}

// shownConflicts returns up to n conflicts. If that is not all, those of the step come first.
func (d *diagram) shownConflicts(n int) [][]int {
	all := d.view.conflicts
	if n >= len(all) {
		return all
	}
	var concerning, others [][]int
	for _, conflict := range all {
		if slices.ContainsFunc(conflict, func(row int) bool { return d.standings[row].concerned }) {
			concerning = append(concerning, conflict)
		} else {
			others = append(others, conflict)
		}
	}
	return append(concerning, others...)[:n]
}

func (d *diagram) drawConflict(c canvas.Canvas, x int, conflict []int, lit bool) {
	line, dot := '│', '●'
	style := canvas.Border
	if lit {
		line, dot = '┃', '◉'
		style = canvas.Changed
	}
	c.Fill(x, conflict[0], 1, conflict[len(conflict)-1]-conflict[0], line, style)
	for _, row := range conflict {
		c.Set(x, row, dot, looks[d.standings[row].status].style)
	}
}

func (d *diagram) drawRow(c canvas.Canvas, at columns, row int) {
	s := d.standings[row]
	look := looks[s.status]
	word := look.style.Of(look.word)
	if s.waits {
		word = canvas.Muted.Of("waits")
	}
	if s.inPool {
		word.Style = canvas.Changed
	}
	if s.overlooked {
		word = canvas.Failure.Bold().Of("missed")
	}
	x := c.Line(1+d.view.gutter.width(), 0, look.style.Of(look.glyph+" "))
	c.Text(x, 0, c.Truncate(d.view.names[row], at.name-2), s.nameStyle())
	c.Sub(x+at.name, 0, at.status, 1).Line(0, 0, word)
	c.Sub(x+at.name+at.status, 0, at.formula-1, 1).Fit(0, 0, d.view.formulas[row], canvas.Muted)
	d.mark(c, row)
}

// legend says first what the picture leaves out.
func (d *diagram) legend(shown int) []canvas.Line {
	v := d.view
	conflicts := "●─● conflict"
	switch {
	case !v.complete:
		conflicts = fmt.Sprintf("%d conflicts shown; there may be more", shown)
	case len(v.conflicts) == 0:
		conflicts = "no conflicts"
	case shown < len(v.conflicts):
		conflicts = fmt.Sprintf("%d of %d conflicts", shown, len(v.conflicts))
	}
	orders := []string{"─▸ is better than  ", "▸ better than  ", ""}
	switch {
	case d.view.gutter.crowded:
		orders = []string{"≺ is drawn for the lit decision only  ", "≺ in part  ", ""}
	case d.view.gutter.lanes == 0:
		orders = []string{"none is better  ", ""}
	}
	lines := lists.Map(orders, func(order string) canvas.Line { return canvas.Line{canvas.Muted.Of(order + conflicts)} })
	return append(lines, canvas.Line{canvas.Muted.Of("in part")})
}

func (d *diagram) View() string {
	return ui.Box(d.Theme(), d.Room, "Decisions", d.drawing, d.captions...)
}

func (d *diagram) Actions() []ui.Action { return d.actions(d, d.first) }

func (d *diagram) Point(at tea.MouseMsg) {
	if ui.Clicked(at) {
		d.Send(ui.Focus{Pane: d})
		d.choose(d.first + at.Y - 1)
		return
	}
	d.first, d.pinned = d.first+ui.Wheel(at), true
}
