package explorer

import (
	"slices"

	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

// A band is panes side by side, across the whole frame. The main screen is bands under
// one another, and each gets rows by its need.
type band struct {
	panes []placed
	wish  ui.Wish
	rows  int
}

// add puts a pane at the right of the band.
func (b *band) add(pane ui.Pane, width int) { b.addWith(pane, width, pane.Wish(width)) }

// addWith is add for a pane whose wish is known.
func (b *band) addWith(pane ui.Pane, width int, wish ui.Wish) {
	b.panes = append(b.panes, placed{pane, canvas.Rect{X: b.wish.Width, W: width}})
	b.wish = ui.Wish{Width: b.wish.Width + width, Least: max(b.wish.Least, wish.Least), Need: max(b.wish.Need, wish.Need), Most: max(b.wish.Most, wish.Most)}
}

func (b *band) has(pane ui.Pane) bool {
	return slices.ContainsFunc(b.panes, func(p placed) bool { return p.pane == pane })
}

// single returns the band of one pane, or with nil an empty one.
func single(pane ui.Pane, width int) *band {
	b := &band{}
	if pane != nil {
		b.add(pane, width)
	}
	return b
}

func blank(width, rows int) *band {
	return &band{panes: []placed{{area: canvas.Rect{W: width}}}, wish: ui.Wish{Need: rows, Most: rows}}
}

// A budget is the rows that no band has yet.
type budget int

// grow gives a band up to some rows. It gives none unless the band can be of use.
func (spare *budget) grow(b *band, rows int) {
	rows = min(rows, b.rows+int(*spare))
	if rows > b.rows && rows >= b.wish.Least {
		*spare -= budget(rows - b.rows)
		b.rows = rows
	}
}

func (spare *budget) least(bands ...*band) {
	for _, b := range bands {
		spare.grow(b, b.wish.Least)
	}
}

func (spare *budget) need(bands ...*band) {
	for _, b := range bands {
		spare.grow(b, b.wish.Need)
	}
}

func (spare *budget) most(bands ...*band) {
	for _, b := range bands {
		spare.grow(b, b.wish.Most)
	}
}

// arrange shares out the frame. A screen that covers it takes the explanation's place.
func (l *layout) arrange(width, height int, covered bool) [][]placed {
	header, text := single(l.header, width), single(l.explanation, width)
	if covered {
		text = &band{}
	}
	spare := budget(height)
	spare.least(header)
	if l.maximized != nil {
		only := single(l.maximized, width)
		spare.least(text, only)
		spare.need(text)
		spare.grow(only, height)
		return rowsOf(width, spare, header, only, text)
	}

	top, aside := l.topBand(width), single(l.aside, width)
	data, gap := single(l.data, width), blank(width, 1)
	a := single(l.made, width)
	q := single(l.queries, width)
	u := single(l.unexplored, width)
	details := l.detailsBand(width, top)
	switch running := l.Status().Run != nil && l.Snapshot().Live; {
	case running: // the state changes too fast to be read
		data, a = &band{}, &band{}
		q, u = &band{}, &band{}
	case l.aside == l.algorithm:
		aside, details = details, &band{}
	case covered:
		details = &band{}
	}

	spare.least(text)
	if l.aside == nil {
		spare.least(top)
	}
	spare.least(q, a, u, aside)
	spare.need(text, q, aside, top, data, a, u)
	spare.most(q, gap)
	if data.wish.Most-data.rows <= int(spare) { // it could not use only some of those rows
		spare.most(data)
	}
	spare.grow(top, min(top.wish.Most, height/3))
	spare.most(a, u, text, aside)
	spare.need(details)
	spare.most(top, details)
	return rowsOf(width, spare, header, top, aside, data, a, q, u, gap, text, details)
}

func rowsOf(width int, spare budget, bands ...*band) [][]placed {
	rest := blank(width, int(spare))
	spare.most(rest)
	var rows [][]placed
	for _, b := range append(bands, rest) {
		for i := range b.panes {
			b.panes[i].area.H = b.rows
		}
		if b.rows > 0 {
			rows = append(rows, b.panes)
		}
	}
	return rows
}

// topBand has the picture and the tree, and the last steps if the tree leaves room. The
// picture's width goes by the puzzle alone, so that it does not move from step to step.
func (l *layout) topBand(width int) *band {
	const leastForTwo, youngTree = 64, 44
	if width < leastForTwo && l.focus == l.tree {
		return single(l.tree, width)
	}
	if width < leastForTwo {
		return single(l.picture, width)
	}
	b := &band{}
	widest := ui.PictureWidth(width)
	if wish := l.picture.Wish(widest); wish.Width >= widest {
		b.addWith(l.picture, widest, wish) // a large picture takes long to work its wish out
	} else {
		b.add(l.picture, wish.Width)
	}
	rest := width - b.wish.Width
	log := l.log.Wish(width).Width
	tree := l.tree.Wish(rest)
	if rest < max(tree.Width, youngTree)+log {
		log = 0
	}
	b.addWith(l.tree, rest-log, tree)
	if log > 0 {
		b.add(l.log, log)
	}
	return b
}

// detailsBand has what large terminals add: as many of its panes as fit side by side.
func (l *layout) detailsBand(width int, top *band) *band {
	offered := []ui.Pane{l.algorithm, l.plot, l.card, l.log}
	if l.Status().Run != nil {
		offered = []ui.Pane{l.plot}
	}
	var chosen []ui.Pane
	var widths []int
	rest := width
	for _, pane := range offered {
		want := min(pane.Wish(width).Width, width)
		if want > 0 && want <= rest && !top.has(pane) {
			chosen, widths = append(chosen, pane), append(widths, want)
			rest -= want
		}
	}
	b := &band{}
	for i, pane := range chosen {
		if i == min(1, len(chosen)-1) {
			widths[i] += rest
		}
		b.add(pane, widths[i])
	}
	return b
}
