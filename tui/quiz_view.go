package tui

import (
	"fmt"
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	schedule "github.com/pbsviz/pbsviz/scheduling/model"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/gantt"
	"github.com/pbsviz/pbsviz/tui/internal/panes"
)

func (z *quizScreen) draw(m *model, c canvas.Canvas) {
	l, width := m.layout(), c.W-2
	if z.Question != nil {
		shown, view := m.scene, m.chart
		if m.scene = shown.marking(z.Marked); z.Several && shown.Index != nil {
			// Its bar tells when it ends, and so what it is preferred to.
			m.chart.choose(shown.Index.Placement(z.Options[z.cursor].Decision).Activity)
		} else if z.Several {
			m.chart.choose(int(z.Options[z.cursor].Decision.Family))
		}
		c.Clear()
		m.drawExplorer(c)
		l = m.layout()
		m.scene, m.chart = shown, view
	}
	head := c.Wrap(width, z.heading(m.scene)...)
	places, rows := z.placeChips(c.Theme, width)
	var text []canvas.Line
	for _, paragraph := range z.paragraphs(m) {
		text = append(text, c.Wrap(width, paragraph...)...)
	}
	top := max(0, min(l.strip.Y, c.H-len(head)-rows-len(text)))
	c.Sub(0, top, c.W, c.H).Clear()
	area := c.Sub(1, top, width, c.H-top)
	area.Lines(head)
	z.chips = z.chips[:0]
	for i, place := range places {
		place.Y += len(head)
		chip := area.In(place)
		if chip.Line(0, 0, z.chip(i)...); i == z.cursor {
			chip.Tint(canvas.Selected)
		}
		z.chips = append(z.chips, chip.Bounds())
	}
	area.Sub(0, len(head)+rows, width, area.H-len(head)-rows).Lines(text)
}

// marking returns the scene with only the given decisions marked as best.
func (sc *scene) marking(best []engine.Decision) *scene {
	marked, snap := *sc, *sc.Snapshot
	snap.Choices, snap.Notes, marked.Snapshot = best, nil, &snap
	marked.sets[unexploredPane] = panes.Unexplored(&snap)
	if sc.logic != nil {
		marked.logic = sc.logic.WithBest(best)
	} else {
		marked.gantt, marked.ofBest = gantt.OfState(sc.Index, sc.State, best, &snap.Step), false
	}
	return &marked
}

func (z *quizScreen) heading(sc *scene) canvas.Line {
	score := "Quiz"
	if z.asked > 0 {
		score = fmt.Sprintf("Quiz %d/%d", z.right, z.asked)
	}
	var text canvas.Span
	switch {
	case z.Question == nil && sc.Done:
		text = canvas.Title.Of(fmt.Sprintf("The search is finished. You had %d of %d right.", z.right, z.asked))
	case z.Question == nil && z.next > engine.P11:
		text = canvas.Muted.Of("No question: this step is none of the paper's rules.")
	case z.Question == nil && z.next > 0:
		text = canvas.Muted.Of("No question: this step cannot be judged by the paper alone.")
	case z.Question == nil:
	case z.answered && z.Accepts(z.picked...):
		text = canvas.Success.Bold().Of("✓ Right.")
	case z.answered:
		text = canvas.Failure.Bold().Of("✗ Not quite.")
	case z.Several:
		text = canvas.Title.Of("Which of these are ≺-best in Q ∪ U? Mark them all.")
	default:
		text = canvas.Title.Of("Which rule applies now? If several do, any will count.")
	}
	line := canvas.Line{canvas.Accent.Badge().Bold().Of(score), canvas.Plain.Of(" "), text}
	if z.answered && z.Several {
		line = append(line, canvas.Plain.Of(" ✓ marks the best decisions, and ★ your answer."))
	} else if z.answered {
		line = append(line, canvas.Plain.Of(fmt.Sprintf(" The search takes %v; ✓ marks all that apply.", z.next)))
	}
	return line
}

// chip returns an option, with the cursor, the user's mark and the verdict.
func (z *quizScreen) chip(i int) canvas.Line {
	o, picked := z.Options[i], slices.Contains(z.picked, i)
	cursor, style, mark := " ", canvas.Title, " "
	if i == z.cursor {
		cursor = string(panes.Cursor)
	}
	switch {
	case z.answered && o.Right:
		style, mark = canvas.Success.Bold(), "✓"
	case z.answered && picked:
		style, mark = canvas.Failure.Bold(), "✗"
	case z.answered:
		style = canvas.Muted
	}
	box := ""
	if z.Several {
		if box = "[ ] "; picked {
			box = "[★] "
		}
	}
	return canvas.Line{canvas.Accent.Bold().Of(cursor), canvas.Best.Of(box), style.Of(o.Label + mark)}
}

func (z *quizScreen) placeChips(t *canvas.Theme, width int) (places []canvas.Rect, rows int) {
	if z.Question == nil {
		return nil, 0
	}
	at := canvas.Rect{H: 1}
	for i := range z.Options {
		if at.W = min(width, t.LineWidth(z.chip(i)...)); at.X+at.W > width {
			at.X, at.Y = 0, at.Y+1
		}
		places = append(places, at)
		at.X += at.W + 1
	}
	return places, at.Y + 1
}

func (z *quizScreen) paragraphs(m *model) []canvas.Line {
	switch {
	case z.Question == nil:
		return m.paragraphs(m.width - 2)
	case z.Several && z.answered:
		return []canvas.Line{m.scene.prose(z.Options[z.cursor].Reason)}
	case z.Several:
		return []canvas.Line{{canvas.Muted.Of("A decision is best if nothing in Q or U is preferred to it." + m.scene.order())}}
	case !z.answered:
		card := panes.CardOf(engine.Rule(z.cursor + 1))
		return []canvas.Line{{canvas.Accent.Of(fmt.Sprintf("P%d, %s: ", z.cursor+1, card.Name)), canvas.Muted.Of(card.If)}}
	}
	reason := func(i int) canvas.Line {
		lead := canvas.Failure.Of(z.Options[i].Label + " does not apply. ")
		if z.Options[i].Right {
			lead = canvas.Success.Of(z.Options[i].Label + " applies. ")
		}
		return append(canvas.Line{lead}, m.scene.prose(z.Options[i].Reason)...)
	}
	if taken := int(z.next) - 1; z.cursor == z.picked[0] && z.cursor != taken {
		return []canvas.Line{reason(z.cursor), reason(taken)}
	}
	return []canvas.Line{reason(z.cursor)}
}

// order says what ≺ is where the screen does not show it.
func (sc *scene) order() string {
	switch p := sc.Puzzle.Schedule; {
	case p == nil:
		return ""
	case p.Preferences == schedule.Paper:
		return " An activity prefers to end earlier, and a machine what ends before something else starts on it."
	default:
		return " A start is preferred to the later ones of its activity, and to all from its end on."
	}
}
