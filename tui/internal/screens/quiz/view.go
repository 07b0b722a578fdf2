package quiz

import (
	"fmt"
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/rules"
	"github.com/pbsviz/pbsviz/tui/internal/screens/quiz/questions"
	"github.com/pbsviz/pbsviz/tui/internal/sentences"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

// lay returns the heading, the options and the text below them, with the places of the options.
func (s *screen) lay(width int) (lines []canvas.Line, chips []canvas.Rect) {
	t := s.Theme()
	lines = ui.Wrap(t, width, s.heading())
	x := width
	for i := 0; s.Question != nil && i < len(s.Options); i++ {
		chip := s.chip(i)
		cells := t.LineWidth(chip...)
		if x+cells > width {
			lines, x = append(lines, nil), 0
		}
		if i == s.cursor {
			chip = t.Highlight(cells, chip...)
		}
		y := len(lines) - 1
		chips = append(chips, canvas.Rect{X: x, Y: y, W: cells, H: 1})
		lines[y] = append(append(lines[y], chip...), canvas.Spaces(1))
		x += cells + 1
	}
	return append(lines, ui.Wrap(t, width, append(s.paragraphs(), s.notes()...)...)...), chips
}

// Wish asks for a few rows at least, so that the panes above seldom move.
func (s *screen) Wish(width int) ui.Wish {
	const steady = 5
	lines, _ := s.lay(width)
	return ui.Rows(max(len(lines), steady))
}

func (s *screen) Place(r ui.Room) {
	s.Room = r
	_, s.chips = s.lay(r.W)
}

func (s *screen) View() string {
	lines, _ := s.lay(s.W)
	return s.Theme().Block(s.W, s.H, lines...)
}

func (s *screen) heading() canvas.Line {
	line := canvas.Line{canvas.Accent.Badge().Bold().Of("Quiz:"), canvas.Spaces(1), s.title()}
	if s.answered && s.Several {
		line = append(line, canvas.Plain.Of(" ✓ marks the best, ★ your answer."))
	} else if s.answered {
		line = append(line, canvas.Plain.Of(fmt.Sprintf(" The search takes %v; ✓ marks all that apply.", s.next)))
	}
	if s.answered {
		line = append(line, canvas.Muted.Of(fmt.Sprintf(" (%d right, %d wrong)", s.right, s.wrong)))
	}
	return line
}

func (s *screen) title() canvas.Span {
	switch {
	case s.Question == nil && s.Snapshot().Done:
		return canvas.Title.Of(fmt.Sprintf("The search is finished. You had %v.", s.score))
	case s.Question == nil && s.next > engine.P11:
		return canvas.Muted.Of("No question: this step is none of the paper's rules.")
	case s.Question == nil && s.next > 0:
		return canvas.Muted.Of("No question: this step cannot be judged by the paper alone.")
	case s.Question == nil:
		return canvas.Span{}
	case s.answered && s.Accepts(s.picked...):
		return canvas.Success.Bold().Of("✓ Right.")
	case s.answered:
		return canvas.Failure.Bold().Of("✗ Not quite.")
	case s.Several:
		return canvas.Title.Of("Which of these are ≺-best in Q ∪ U? Mark them all.")
	default:
		return canvas.Title.Of("Which rule applies now? If several do, any will count.")
	}
}

// chip returns an option, with the cursor, the user's mark and the verdict.
func (s *screen) chip(i int) canvas.Line {
	o, picked := s.Options[i], slices.Contains(s.picked, i)
	cursor, box := " ", ""
	if i == s.cursor {
		cursor = ui.Cursor
	}
	if s.Several && picked {
		box = "[★] "
	} else if s.Several {
		box = "[ ] "
	}
	label := canvas.Title.Of(o.Label + " ")
	switch {
	case s.answered && o.Right:
		label = canvas.Success.Bold().Of(o.Label + "✓")
	case s.answered && picked:
		label = canvas.Failure.Bold().Of(o.Label + "✗")
	case s.answered:
		label.Style = canvas.Muted
	}
	return canvas.Line{canvas.Accent.Bold().Of(cursor), canvas.Best.Of(box), label}
}

func (s *screen) paragraphs() []canvas.Line {
	if s.Question == nil {
		sc := *s.Snapshot()
		sc.Notes = nil
		return sentences.Explain(s.Theme(), &sc)
	}
	option := s.Options[s.cursor]
	switch {
	case s.Several && s.answered:
		return []canvas.Line{sentences.Prose(s.Snapshot(), option.Reason)}
	case s.Several:
		return []canvas.Line{{canvas.Muted.Of("A decision is best if nothing in Q or U is preferred to it. " + s.order)}}
	case !s.answered:
		// A bare condition would read as a statement about this state.
		return []canvas.Line{{canvas.Accent.Of("Pick " + option.Label + " if you find that "), canvas.Muted.Of(rules.CardOf(option.Rule).If)}}
	}
	reasons := []canvas.Line{s.reason(option)}
	if s.cursor == s.picked[0] && option.Rule != s.next {
		taken := slices.IndexFunc(s.Options, func(o questions.Option) bool { return o.Rule == s.next })
		reasons = append(reasons, s.reason(s.Options[taken]))
	}
	return reasons
}

// notes are the lesson's, less the keys that the quiz takes for itself.
func (s *screen) notes() (lines []canvas.Line) {
	for _, note := range s.Snapshot().Notes {
		if text := sentences.WithoutKeys(note); text != "" {
			lines = append(lines, sentences.Note(text))
		}
	}
	return lines
}

func (s *screen) reason(o questions.Option) canvas.Line {
	lead := canvas.Failure.Of(o.Label + " does not apply. ")
	if o.Right {
		lead = canvas.Success.Of(o.Label + " applies. ")
	}
	return append(canvas.Line{lead}, sentences.Prose(s.Snapshot(), o.Reason)...)
}
