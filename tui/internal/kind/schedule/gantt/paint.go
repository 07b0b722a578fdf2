package gantt

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/scheduling/model"
	"github.com/pbsviz/pbsviz/scheduling/plan"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
)

// The glyphs. Each has its own character in ASCII too.
const (
	endCap       = '▉' // leaves a gap before the next bar
	rangeTail    = '╌' // the later start times of a query
	changedMark  = '✱'
	rivalMark    = '↯'
	releaseMark  = '▷'
	dueMark      = '◁'
	deadlineMark = '◀'
	lateMark     = '!'
)

var fills = [kinds]rune{made: '█', instant: '◆', overlooked: '▚', query: '░', best: '▒', later: '·'}

// colour goes by job, or where the rows are jobs by machine.
func (d *Drawing) colour(b *bar) canvas.Style {
	if d.View.ByJob {
		if machine := d.Problem.Activities[b.Activity].Modes[b.Mode].Machine; machine != model.NoMachine {
			return canvas.Job(machine)
		}
	}
	return jobColour(d.jobs, b.Activity)
}

func jobColour(jobs []int, a int) canvas.Style {
	if jobs[a] < 0 {
		return canvas.Job(a)
	}
	return canvas.Job(jobs[a])
}

// criticalFill is a line through the bar, or without colour a pattern.
func criticalFill(t *canvas.Theme, colour canvas.Style) (rune, canvas.Style) {
	if t.Coloured() {
		return '━', colour.Badge().Bold()
	}
	return '▓', colour
}

// pen returns how to draw a bar's body and its name. Only what is made has its
// job's colour: the rest has that of its set.
func (d *Drawing) pen(b *bar) (fill rune, body, text canvas.Style) {
	colour := d.colour(b)
	fill = fills[b.kind]
	switch b.kind {
	case made:
		body, text = colour.On(colour), colour.Badge()
		if d.theme.Look().ASCII {
			body = text
		}
		if b.critical {
			fill, body = criticalFill(d.theme, colour)
			text = text.Bold()
		}
	case overlooked:
		body, text = canvas.Failure, canvas.Failure.Badge().Bold()
	case query:
		body, text = canvas.Query, canvas.Query.On(canvas.Surface).Bold()
	case best:
		body, text = canvas.Best, canvas.Best.On(canvas.Surface).Bold()
	case later:
		body, text = canvas.Border.On(canvas.Surface), canvas.Muted.On(canvas.Surface)
	case instant:
		body, text = colour, colour
	}
	if b.named {
		text = text.Bold().Underline()
	}
	if d.selected(b) {
		text = canvas.Accent.Badge().Bold().Underline()
	}
	return fill, body, text
}

// drawLane draws each run of cells that one bar owns. A name that does not fit
// into its bar goes beside it, and takes those cells for the mouse, or else into a free
// row below, if there is one.
func (d *Drawing) drawLane(c, below canvas.Canvas, owners []int32) {
	type run struct{ owner, x0, x1, body int }
	const fewBars = 16 // with more, names outside the bars would crowd the chart
	preferWhole := d.Finished && len(d.bars) <= fewBars
	var nameless []run
	for x0, x1 := range runs(owners) {
		if owners[x0] == 0 {
			continue
		}
		b := &d.bars[owners[x0]-1]
		d.drawn[b.kind] = true
		d.rivals = d.rivals || b.rival
		body := max(0, min(x1, b.x1)-x0)
		c.Fill(x0+body, (c.H-1)/2, x1-x0-body, 1, rangeTail, canvas.Query)
		if body > 0 && !d.drawBar(c.Sub(x0, 0, body, c.H), b, preferWhole) {
			nameless = append(nameless, run{int(owners[x0]), x0, x1, body})
		}
	}
	d.partRuns(c, owners)
	for _, r := range nameless {
		b := &d.bars[r.owner-1]
		name := d.Problem.Activities[b.Activity].Name
		style := [kinds]canvas.Style{
			made: d.colour(b), instant: d.colour(b), overlooked: canvas.Failure, query: canvas.Query, best: canvas.Best, later: canvas.Muted,
		}[b.kind]
		w := c.Width(name)
		// The name must touch its own bar and no other.
		switch {
		case r.x1+w < len(owners) && free(owners[r.x1:r.x1+w+1]):
			c.Text(r.x1, (c.H-1)/2, name, style)
			own(owners[r.x1:r.x1+w], r.owner)
		case r.x0 >= w && r.x0 < len(owners) && free(owners[max(r.x0-w-1, 0):r.x0]):
			c.Text(r.x0-w, (c.H-1)/2, name, style)
			own(owners[r.x0-w:r.x0], r.owner)
		case r.x0+w < below.W && below.Empty(r.x0, 0) && below.Empty(max(r.x0-1, 0), 0):
			below.Text(r.x0, 0, "╰"+name, style)
		case below.H > 0 && r.x1 > w && r.x0+w >= below.W && below.Empty(max(r.x1-w-2, 0), 0) && below.Empty(r.x0, 0):
			below.Text(r.x1-w-1, 0, name+"╯", style)
		case preferWhole:
			d.drawBar(c.Sub(r.x0, 0, r.body, c.H), b, false)
		}
	}
}

func own(cells []int32, owner int) {
	for i := range cells {
		cells[i] = int32(owner)
	}
}

// partRuns draws an edge where candidates that share a lane would run together.
func (d *Drawing) partRuns(c canvas.Canvas, owners []int32) {
	for x := 1; x < len(owners) && d.shared; x++ {
		left, right := owners[x-1], owners[x]
		if left == 0 || right == 0 || left == right {
			continue
		}
		if b := &d.bars[right-1]; b.kind == d.bars[left-1].kind && (b.kind == query || b.kind == best) && !d.selected(b) {
			_, _, style := d.pen(b)
			c.Fill(x, 0, 1, c.H, '▎', style)
		}
	}
}

// runs yields the start and the end of each stretch of equal cells.
func runs[T comparable](cells []T) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		start := 0
		for x := 1; x <= len(cells); x++ {
			if x < len(cells) && cells[x] == cells[start] {
				continue
			}
			if !yield(start, x) {
				return
			}
			start = x
		}
	}
}

func free(owners []int32) bool { return slices.Max(owners) == 0 }

// drawBar fills a canvas with what shows of a bar, and reports whether that
// carries a name. With whole, it carries no short form.
func (d *Drawing) drawBar(c canvas.Canvas, b *bar, whole bool) bool {
	own, marked := d.Marks[b.Activity]
	if c.W == 1 && b.kind == made && !marked && !b.critical && !b.named && !d.selected(b) && b.End <= plan.LastInTime(&d.Problem.Activities[b.Activity]) {
		c.Fill(0, 0, 1, c.H, endCap, d.colour(b)) // as most bars of a large shop are
		return false
	}
	fill, body, text := d.pen(b)
	y := (c.H - 1) / 2
	if b.kind == instant {
		c, y = c.Row(y), 0
	}
	c.Fill(0, 0, c.W, c.H, fill, body)
	from, to := 0, c.W // the cells left for the name
	late := b.kind <= instant && b.End > plan.LastInTime(&d.Problem.Activities[b.Activity])
	shown := 0 // the cells of the body that must show, since they tell the status
	if b.kind != made || b.critical && c.H == 1 {
		shown = 1
	}
	// Colour parts the bars too, so a name may take the gap's cell.
	takesGap := d.theme.Coloured() && !late && !b.changed && d.label(b, c.W-shown, y == 0) != d.label(b, c.W-shown-1, y == 0)
	if b.kind == made && (c.W > 1 || !b.critical) && !takesGap {
		to--
		c.Fill(to, 0, 1, c.H, endCap, d.colour(b))
	}
	mark := canvas.Accent.Badge().Bold()
	switch {
	case d.selected(b) && c.W < 3:
		c.Set(0, y, '◉', mark)
		return false
	case d.selected(b):
		c.Set(0, y, '[', mark)
		c.Set(c.W-1, y, ']', mark)
		from, to = 1, c.W-1
	case late:
		to = c.W - 1
		c.Set(to, y, lateMark, canvas.Failure.Badge().Bold())
	}
	if marked && b.kind <= instant && (to > from || !d.selected(b)) {
		c.Set(from, y, own.Glyph, canvas.Changed.Badge())
		from++
	}
	if b.changed && to-from > 1 {
		c.Fill(from, 0, 1, c.H, changedMark, canvas.Changed.Badge())
		from++
	}
	if b.rival && to-from > 1 {
		c.Fill(from, 0, 1, c.H, rivalMark, canvas.Query.Badge())
		from++
	}
	name := d.label(b, to-from-shown, y == 0)
	if whole && !d.View.ByJob && len(name) < len(d.Problem.Activities[b.Activity].Name) {
		name = ""
	}
	w := c.Width(name)
	if from == 0 && (w+1 < to || w < to && b.kind != made) {
		from++
	}
	c.Text(from, y, name, text)
	if label := d.Problem.Activities[b.Activity].Label; y > 0 && c.Width(label) <= to-from {
		c.Text(from, y-1, label, text)
	}
	if c.H > 1 && b.kind != later {
		if times := withoutDay(d.Problem.FormatInstant(b.Start)) + "–" + withoutDay(d.Problem.FormatEnd(b.End)); c.Width(times) < to-from {
			c.Text(from, y+1, times, text)
		}
	}
	return name != ""
}

// marksWidth returns the cells of a bar that is not made which its name cannot have.
func (d *Drawing) marksWidth(b *bar) int {
	cells := 1
	for _, marked := range []bool{b.changed, b.rival, d.selected(b), d.selected(b)} {
		if marked {
			cells++
		}
	}
	return cells
}

// label returns the most that fits into some cells of what a bar has to say. A high bar has
// a row of its own for the operation's label.
func (d *Drawing) label(b *bar, room int, withLabel bool) string {
	if room < 1 {
		return ""
	}
	p := d.Problem
	act := &p.Activities[b.Activity]
	var details []string
	if withLabel && act.Label != "" {
		details = append(details, act.Label)
	}
	machine := act.Modes[b.Mode].Machine
	if d.View.ByJob && machine != model.NoMachine {
		details = append(details, p.Resources[machine].Name)
	}
	if room > len(act.Name)+4 {
		details = append(details, d.uses(act)...)
	}
	if len(details) > 0 {
		if long := act.Name + " " + strings.Join(details, " "); d.theme.Width(long) < room {
			return long
		}
	}
	if d.View.ByJob && machine != model.NoMachine && d.theme.Width(p.Resources[machine].Name) <= room {
		return p.Resources[machine].Name // the row names the job
	}
	if b.kind != made && b.right-b.left > b.tail-b.x0 && !d.shared {
		return "" // there is room for the whole name beside it
	}
	return d.shorten(b.Activity, room)
}

func (d *Drawing) uses(act *model.Activity) []string {
	var all []string
	for _, use := range act.Uses {
		if r := d.Problem.Resources[use.Resource]; r.Capacity > 1 && use.Amount > 0 {
			all = append(all, fmt.Sprintf("%s×%d", r.Name, use.Amount))
		}
	}
	return all
}
