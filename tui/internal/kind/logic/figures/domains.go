package figures

import (
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/explicit"
	"github.com/pbsviz/pbsviz/tui/internal/drawing"
	"github.com/pbsviz/pbsviz/tui/internal/kind/logic/assigned"
)

// drawDomains draws a CSP: a row of values for each variable, and one for any other decisions.
func drawDomains(space finiteSpace, variables []assigned.Variable) *drawing.Drawing {
	const width = 640
	others := assigned.Variable{Name: "others", Decisions: slices.Concat(space.Layers()...)}
	margin := 0.0
	for _, v := range variables {
		others.Decisions = slices.DeleteFunc(others.Decisions, func(d engine.Decision) bool { return slices.Contains(v.Decisions, d) })
		margin = max(margin, drawing.Body.Measure(shorten(v.Name))+12)
	}
	for _, d := range others.Decisions {
		margin = max(margin, drawing.Body.Measure(others.Name)+12)
		others.Values = append(others.Values, space.Name(d.Span()))
	}
	var rows []*drawing.Drawing
	shown := map[explicit.Status]bool{}
	for _, v := range append(slices.Clip(variables), others) {
		var boxes []*drawing.Drawing
		for k, d := range v.Decisions {
			shown[space.Status(d)] = true
			boxes = append(boxes, valueBox(shorten(v.Values[k]), space.Status(d)))
		}
		if boxes != nil {
			row := &drawing.Drawing{}
			row.Write(0, 12, drawing.Left, drawing.Body, shorten(v.Name))
			row.Place(drawing.Flow(width, 6, boxes...), margin, 0)
			rows = append(rows, row)
		}
	}
	var key []*drawing.Drawing
	for _, status := range []explicit.Status{explicit.Made, explicit.Query, explicit.Unexplored, explicit.Dropped, explicit.LeftOut} {
		if shown[status] {
			key = append(key, drawing.Legend(statuses[status].words, func(d *drawing.Drawing) { d.Box(0, 2, 16, 12, 3, statuses[status].Paint) }))
		}
	}
	return drawing.Stack(12, drawing.Stack(6, rows...), drawing.Flow(width, 12, key...))
}

func valueBox(text string, status explicit.Status) *drawing.Drawing {
	d := &drawing.Drawing{Width: drawing.Body.Measure(text) + 16, Height: 24}
	drawBox(d, d.Width, 12, text, status)
	return d
}
