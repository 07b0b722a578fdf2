package logic

import (
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

// domains is the picture of a CSP: a row for each variable, with the values that are left.
// Other decisions and the preferences come below.
type domains struct {
	picker
	cells []valueCell
	first int // the first line shown
}

// A valueCell is the place of a decision. It begins with a cell for the cursor, and one for its glyph.
type valueCell struct {
	canvas.Rect
	row  int
	text string
}

const beforeValue = 2

// plan lays the picture out. The lines are what stands beside the cells, and below them.
func (d *domains) plan(width int) (cells []valueCell, lines []canvas.Line) {
	v, t := d.view, d.Theme()
	margin := 0
	for _, variable := range v.variables {
		margin = min(max(margin, t.Width(variable.Name)+2), width/2)
	}
	for _, variable := range v.variables {
		lines = append(lines, canvas.Line{canvas.Spaces(1), canvas.Title.Of(t.Truncate(variable.Name, margin-2))})
		x := margin
		for k, value := range variable.Values {
			w := beforeValue + t.Width(value)
			if x > margin && x+w >= width {
				lines, x = append(lines, nil), margin
			}
			cells = append(cells, valueCell{canvas.Rect{X: x, Y: len(lines) - 1, W: w, H: 1}, v.row[variable.Decisions[k]], value})
			x += w + 1
		}
	}
	for row, name := range v.names {
		if v.isAssignment[row] {
			continue
		}
		w := beforeValue + t.Width(name)
		cells = append(cells, valueCell{canvas.Rect{Y: len(lines), W: w, H: 1}, row, name})
		line := canvas.Line{canvas.Spaces(w + 2), canvas.Muted.Of(v.formulas[row])}
		if t.LineWidth(line...) <= width {
			lines = append(lines, line)
		} else {
			lines = slices.Concat(lines, []canvas.Line{nil}, d.indented(width, "    ", v.formulas[row]))
		}
	}
	return cells, append(lines, d.indented(width, " ≺ ", strings.Join(v.chains, "; "))...)
}

func (d *domains) indented(width int, label, text string) (lines []canvas.Line) {
	if text == "" {
		return nil
	}
	t := d.Theme()
	start := canvas.Title.Of(label)
	for _, line := range t.Wrap(max(width-t.Width(label), 1), canvas.Muted.Of(text)) {
		lines = append(lines, append(canvas.Line{start}, line...))
		start = canvas.Spaces(t.Width(label))
	}
	return lines
}

func (d *domains) Wish(width int) ui.Wish {
	const leastRows, narrowest = 8, 32
	cells, lines := d.plan(width - 2)
	widest := narrowest
	for _, line := range lines {
		widest = max(widest, d.Theme().LineWidth(line...))
	}
	for _, cell := range cells {
		widest = max(widest, cell.X+cell.W+1)
	}
	return ui.Wish{Width: widest, Least: min(len(lines), leastRows), Need: len(lines), Most: len(lines)}.Boxed()
}

func (d *domains) Place(r ui.Room) {
	d.Room = r
	c := d.Theme().New(r.Inside().W, r.Inside().H)
	var lines []canvas.Line
	d.cells, lines = d.plan(c.W)
	follow := -1
	if i := slices.IndexFunc(d.cells, func(cell valueCell) bool { return d.standings[cell.row].concerned }); i >= 0 && !d.pinned {
		follow = d.cells[i].Y
	}
	d.first = canvas.Follow(d.first, follow, c.H, len(lines))
	list := c.Sub(0, -d.first, c.W, len(lines))
	for y, line := range lines {
		list.Line(0, y, line...)
	}
	for _, cell := range d.cells {
		d.drawCell(list.In(cell.Rect), cell)
	}
	c.Scrollbar(d.first, len(lines))
	d.drawing = c.String()
}

func (d *domains) drawCell(c canvas.Canvas, cell valueCell) {
	s := d.standings[cell.row]
	look := looks[s.status]
	switch {
	case s.status == unexplored:
		c.Text(beforeValue, 0, cell.text, s.nameStyle())
	case s.status == out && d.view.isAssignment[cell.row] && !s.concerned && !s.named:
		c.Text(beforeValue, 0, "·", canvas.Border)
	default:
		c.Line(1, 0, look.style.Of(look.glyph), s.nameStyle().Of(cell.text))
	}
	d.mark(c, cell.row)
}

func (d *domains) View() string {
	var captions []canvas.Line
	for _, text := range []string{"left is better  ★ best  ✓ made  ? in Q  · gone", "★ best  ✓ made  ? in Q  · gone", "✓ made  ? in Q  · gone"} {
		captions = append(captions, canvas.Line{canvas.Muted.Of(text)})
	}
	return ui.Box(d.Theme(), d.Room, "Variables", d.drawing, captions...)
}

func (d *domains) Actions() []ui.Action { return d.actions(d, 0) }

func (d *domains) Point(at tea.MouseMsg) {
	if !ui.Clicked(at) {
		d.first, d.pinned = d.first+ui.Wheel(at), true
		return
	}
	d.Send(ui.Focus{Pane: d})
	for _, cell := range d.cells {
		if cell.Contains(at.X-1, d.first+at.Y-1) {
			d.choose(cell.row)
		}
	}
}
