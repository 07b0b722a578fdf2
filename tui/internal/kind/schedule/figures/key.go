package figures

import "github.com/pbsviz/pbsviz/tui/internal/drawing"

// A mark is something on a chart that needs explaining.
type mark uint8

const (
	noJobMark mark = iota
	queryMark
	bestMark
	loadMark
	capacityMark
	breakMark
	setupMark
	dueMark
	deadlineMark
	lateMark
)

var marks = [...]struct {
	meaning string
	paint   drawing.Paint
	symbol  func(*drawing.Drawing, drawing.Paint)
}{
	noJobMark:    {"in no job", drawing.Paint{Fill: "F1EAD8", Stroke: drawing.Muted}, square},
	queryMark:    {"in Q", drawing.Paint{Fill: drawing.PaleAmber, Stroke: drawing.Amber, Dashed: true}, square},
	bestMark:     {"in U, and best", drawing.Paint{Fill: drawing.Paper, Stroke: drawing.Blue}, square},
	loadMark:     {"amount in use", drawing.Paint{Fill: drawing.Faint, Stroke: drawing.Muted}, square},
	capacityMark: {"capacity", drawing.Paint{Stroke: drawing.Ink, Dashed: true}, rule},
	breakMark:    {"break", drawing.Paint{Fill: "9AA3AE"}, square},
	setupMark:    {"setup", drawing.Paint{Fill: drawing.Muted}, func(d *drawing.Drawing, p drawing.Paint) { d.Box(1, 10, 14, 4, 0, p) }},
	dueMark:      {"due date", drawing.Paint{Fill: drawing.Paper, Stroke: drawing.Ink}, func(d *drawing.Drawing, p drawing.Paint) { triangle(d, 8, 6, p) }},
	deadlineMark: {"deadline", drawing.Paint{Fill: drawing.Paper, Stroke: drawing.Ink}, func(d *drawing.Drawing, p drawing.Paint) { diamond(d, 8, 6, p) }},
	lateMark:     {"after its due date", drawing.Paint{Stroke: drawing.Red, Thick: true}, square},
}

func square(d *drawing.Drawing, p drawing.Paint) { d.Box(1, 1, 14, 14, 0, p) }

func rule(d *drawing.Drawing, p drawing.Paint) { d.Path(p, 0, 8, 18, 8) }

func triangle(d *drawing.Drawing, x, y float64, p drawing.Paint) {
	d.Path(p, x-6, y-3, x+6, y-3, x, y+7)
}

func diamond(d *drawing.Drawing, x, y float64, p drawing.Paint) {
	d.Path(p, x, y-4, x+5, y+2, x, y+8, x-5, y+2)
}

// use returns the paint of a mark, and puts the mark in the key.
func (c *chart) use(m mark) drawing.Paint {
	c.marks[m] = true
	return marks[m].paint
}

// key names the marks in use, and the colours of the jobs while they all differ.
func (c *chart) key() *drawing.Drawing {
	var entries []*drawing.Drawing
	if len(c.Jobs) <= len(palette) {
		for j, job := range c.Jobs {
			entries = append(entries, drawing.Legend(drawing.Shorten(job.Name, longestName), func(d *drawing.Drawing) {
				square(d, drawing.Paint{Fill: palette[j], Stroke: drawing.Muted})
			}))
		}
	}
	for i, m := range marks {
		if c.marks[mark(i)] {
			entries = append(entries, drawing.Legend(m.meaning, func(d *drawing.Drawing) { m.symbol(d, m.paint) }))
		}
	}
	key := &drawing.Drawing{}
	key.Place(drawing.Flow(c.right-c.left, 14, entries...), c.left, 0)
	return key
}
