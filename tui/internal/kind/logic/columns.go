package logic

import "github.com/pbsviz/pbsviz/tui/internal/canvas"

// columns are the widths of the parts of a row, each with the gap after it.
type columns struct{ name, status, formula, conflict, conflicts int }

func (v *view) width(at columns) int {
	return 1 + v.gutter.width() + 2 + at.name + at.status + at.formula + at.conflict*at.conflicts
}

// columns saves room where the least is lost first: the glyph can stand for the
// status, and the formulas can go to the pane below.
func (v *view) columns(t *canvas.Theme, width int) columns {
	at := columns{status: len("refuted "), conflict: 2, conflicts: len(v.conflicts)}
	for row, name := range v.names {
		at.name = max(at.name, t.Width(name)+2)
		if v.formulas[row] != "" {
			at.formula = max(at.formula, t.Width(v.formulas[row])+1)
		}
	}
	shrink := func(part *int, unit, least int) {
		excess := (v.width(at) - width + unit - 1) / unit
		*part = min(*part, max(*part-excess, least))
	}
	shrink(&at.conflicts, at.conflict, 12)
	if v.width(at)-at.status > width {
		at.formula = 0 // a cut formula would read as another
	}
	if v.width(at) > width {
		at.status = 0
	}
	shrink(&at.conflicts, at.conflict, 3)
	shrink(&at.name, 1, 8)
	return at
}
