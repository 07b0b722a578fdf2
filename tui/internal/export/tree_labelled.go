package export

import "github.com/pbsviz/pbsviz/tui/internal/drawing"

// drawLabelled draws each node as a box with its words.
func drawLabelled(root *node) *drawing.Drawing {
	const nodeGap, levelGap = 12, 30
	boxes := map[*node]*drawing.Drawing{}
	all, width := layOut(root, func(n *node) float64 {
		boxes[n] = n.box()
		return boxes[n].Width
	}, nodeGap)

	heights := make([]float64, all[len(all)-1].depth+1)
	for _, p := range all {
		heights[p.depth] = max(heights[p.depth], boxes[p.node].Height)
	}
	tops := make([]float64, len(heights)+1)
	for depth, height := range heights {
		tops[depth+1] = tops[depth] + height + levelGap
	}
	d := &drawing.Drawing{Width: width}
	for _, p := range all {
		box := boxes[p.node]
		top := tops[p.depth]
		floor := top + heights[p.depth]
		if len(p.below) > 0 && box.Height < heights[p.depth] {
			d.Path(edgePaint(p.leads, false), p.x, top+box.Height, p.x, floor) // to get past taller neighbours
		}
		for _, child := range p.below {
			d.Path(edgePaint(child.leads, child.putsOff), p.x, floor, child.x, floor+levelGap)
		}
		d.Place(box, p.x-box.Width/2, top)
	}
	return d
}

func edgePaint(leads, putsOff bool) drawing.Paint {
	paint := drawing.Paint{Stroke: drawing.Muted, Thick: leads, Dashed: putsOff}
	if leads {
		paint.Stroke = drawing.Green
	}
	return paint
}

func (n *node) box() *drawing.Drawing {
	const padding, setsWidth = 6, 230
	paint := paints[n.end]
	paint.Thick = n.leads && n.end == solution

	branch := drawing.Font{Size: 12, Colour: drawing.Ink, Bold: true}
	if n.putsOff {
		branch.Colour = drawing.Amber
	}
	small := drawing.Font{Size: 10.5, Colour: drawing.Muted}
	outcome := drawing.Font{Size: small.Size, Colour: paint.Stroke, Bold: n.end == solution || n.end == deadEnd}

	lines := []drawing.Text{{Font: branch, Anchor: drawing.Centre, Words: n.branch}}
	for _, step := range n.steps {
		lines = append(lines, drawing.Text{Font: small, Anchor: drawing.Centre, Words: step})
	}
	for i, set := range n.sets {
		for _, line := range small.Wrap(set, setsWidth) {
			lines = append(lines, drawing.Text{Font: small.In(sets[i].colour), Words: line})
		}
	}
	lines = append(lines, drawing.Text{Font: outcome, Anchor: drawing.Centre, Words: n.outcome})

	d := &drawing.Drawing{Height: padding}
	for _, line := range lines {
		d.Width = max(d.Width, line.Measure(line.Words)+2*padding)
	}
	for _, line := range lines {
		x := d.Width / 2
		if line.Anchor == drawing.Left {
			x = padding
		}
		d.Write(x, d.Height+line.Leading()/2, line.Anchor, line.Font, line.Words)
		d.Height += line.Leading()
	}
	d.Height += padding
	d.Box(0, 0, d.Width, d.Height, 5, paint)
	return d
}
