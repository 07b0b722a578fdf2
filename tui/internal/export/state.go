package export

import (
	"context"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/drawing"
)

// StateFile draws one state for a slide: its picture, A, Q and U, and the step that
// led there.
func (s Search) StateFile(ctx context.Context, at Place, f Format) (File, error) {
	const leastWidth, mostMembers = 640, 40
	space, step, err := s.seek(ctx, at)
	if err != nil {
		return File{}, err
	}
	var picture *drawing.Drawing
	err = engine.Within(ctx, space, func() { picture = s.figures.State(space) })
	if err != nil {
		return File{}, err
	}
	width := max(picture.Width, leastWidth)
	var entries []*drawing.Drawing
	for i, members := range s.members(space.State(), mostMembers) {
		entries = append(entries, drawing.Entry(sets[i].letter+" "+sets[i].meaning, sets[i].colour, width, members))
	}
	parts := []*drawing.Drawing{picture, drawing.Stack(3, entries...)}
	if step.Rule != 0 {
		parts = append(parts, drawing.Stack(2, drawing.Heading.Paragraph(s.phrase(step, 4), width), drawing.Body.Paragraph(step.Why, width)))
	}
	page := drawing.Page(s.title(), s.settings()+" · "+stepName(step), parts...)
	return File{Data: render(f, page), Remark: "the state at " + stepName(step)}, nil
}
