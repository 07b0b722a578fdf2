package treeview

import (
	"cmp"
	"slices"
	"sort"

	"github.com/pbsviz/pbsviz/tui/internal/canvas"
)

type measuredLine struct {
	canvas.Line
	width int
	known bool
}

// A detail is how much a column's labels say.
type detail uint8

const (
	bare  detail = iota // leaves and marks
	named               // and each choice's decision
	full                // and each dead end's cause
	details
)

// keepLabels gives each column the labels that it had, so that no column moves. It reports
// whether they still fit, and name the choice at the cursor.
func (d *Dense) keepLabels() bool {
	known := map[*column]bool{}
	d.root.each(func(p *place) {
		if old, ok := d.before[p.ID]; ok && p.branch == 0 {
			p.column.detail, known[p.column] = max(p.column.detail, old.detail), true
		}
	})
	for _, c := range d.columns {
		if !known[c] {
			c.detail = full
		}
	}
	if len(known) == 0 || !d.layOut() {
		return false
	}
	d.fillGaps()
	choice := d.cursor
	if choice.down == nil && d.beforeCursor != nil {
		choice = d.beforeCursor
	}
	return choice.detail > bare
}

// shareLabels gives labels to as many columns as fit, the nearest to the cursor first. In a
// tree that the user watches growing, all others give way at once, so that they need not move
// again soon.
func (d *Dense) shareLabels(growing bool) {
	own := d.cursor.column
	distance := func(c *column) int {
		if c.onPath {
			return own.index - c.index
		}
		return len(d.columns) + max(c.index-own.index, own.index-c.index)
	}
	nearest := slices.SortedStableFunc(slices.Values(d.columns), func(a, b *column) int { return cmp.Compare(distance(a), distance(b)) })
	// The labels come in this order: the causes in the cursor's column, the names in each
	// other column, and then its causes. The cursor's column has names in any case.
	fits := func(labels int) bool {
		for i, c := range nearest {
			switch {
			case i == 0 && labels > 0, i+len(nearest) <= labels:
				c.detail = full
			case i == 0, i < labels:
				c.detail = named
			default:
				c.detail = bare
			}
		}
		return d.layOut()
	}
	most := 2*len(nearest) - 1
	if growing {
		most = 1
	}
	const roomForCauses = 36
	switch {
	case fits(0):
		fits(sort.Search(most, func(i int) bool { return !fits(i + 1) }))
	case d.width >= roomForCauses: // it must scroll in any case
		fits(1)
	}
}

// fillGaps gives labels to the places whose row has room for them, at no cost to any column.
func (d *Dense) fillGaps() {
	rows := make([][]*place, d.size.y)
	d.root.each(func(p *place) { rows[p.at.y] = append(rows[p.at.y], p) })
	for _, row := range rows {
		// limit returns where a text must end that stands before a place of the row.
		limit := func(next int) int {
			if next < len(row) {
				return row[next].at.x - 2
			}
			return max(d.width, d.size.x)
		}
		for i, p := range row {
			end := limit(i + 1)
			var leaf *place // beside it, which must move on
			switch {
			case p.right != nil && p.right.down == nil:
				leaf = p.right
				end = limit(i+2) - 1 - d.cells(leaf)
			case p.right != nil:
				end++
			case p.down == nil && i > 0 && row[i-1].right == p && row[i-1].detail == bare:
				continue // a cause comes after the name of its choice
			}
			// Any label takes some cells, and writing one takes time.
			for end-p.at.x > 3 && p.detail < full && p.at.x+d.cellsAt(p, p.detail+1) <= end {
				p.detail++
			}
			if leaf != nil {
				leaf.at.x = p.at.x + d.cells(p) + 1
			}
		}
	}
}

// label returns a leaf's text, or what follows a junction.
func (d *Dense) label(p *place, level detail) measuredLine {
	label := &p.labels[level]
	if label.known {
		return *label
	}
	var line canvas.Line
	switch {
	case p.down == nil:
		line = d.leaf(p.Row)
		if why := cause(p.Row); level == full && why.Text != "" {
			line = append(line, canvas.Spaces(1), why)
		}
	case level == bare:
	case d.Labels != nil:
		_, branch := d.Labels(p.down.Row)
		line = append(canvas.Line{canvas.Spaces(1)}, branch...)
	default:
		const leastName, besideName = 6, 8
		lead := " "
		if p.branch > 0 {
			lead = " or "
		}
		line = canvas.Line{canvas.Muted.Of(lead), d.name(d.theme, p.node, p.down.node, max(d.width-besideName, leastName))}
	}
	if p.branch == 0 {
		line = append(line, marks(p.Row, level < full)...)
	}
	// The cursor may come next, and must not touch a word.
	if p.down != nil && level > bare || p.down == nil && d.theme.LineWidth(line...) > 1 {
		line = append(line, canvas.Spaces(1))
	}
	if p.down != nil && p.right == nil {
		line = append(line, canvas.Spaces(1)) // or a cursor there would look like the end of its line
	}
	*label = measuredLine{line, d.theme.LineWidth(line...), true}
	return *label
}

// cells returns the width of a place with its label.
func (d *Dense) cells(p *place) int { return d.cellsAt(p, p.detail) }

func (d *Dense) cellsAt(p *place, level detail) int {
	width := d.label(p, level).width
	if p.down != nil {
		width++
	}
	return width
}
