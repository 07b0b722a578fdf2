package panes

import (
	"strings"

	"github.com/charmbracelet/bubbles/progress"
	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/sentences"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
	"github.com/pbsviz/pbsviz/tui/internal/words"
)

// An Explanation is the pane that says in words what the step did, or how a run is going.
type Explanation struct{ ui.Base }

// NewExplanation returns the pane.
func NewExplanation(h ui.Host) *Explanation { return &Explanation{ui.Base{Host: h}} }

func (e *Explanation) showsRun() bool { return e.Status().Run != nil && e.Snapshot().Live }

func (e *Explanation) lines(width int) []canvas.Line {
	if e.showsRun() {
		return ui.Wrap(e.Theme(), width, append(e.describeRun(), e.Status().Remarks...)...)
	}
	return ui.Wrap(e.Theme(), width, append(sentences.Explain(e.Theme(), e.Snapshot()), e.Status().Remarks...)...)
}

// Wish asks for the same rows at every step: those of the start, or of a usual sentence
// with a lesson's longest note. Only the result, and what the user has asked for, get more.
func (e *Explanation) Wish(width int) ui.Wish {
	const usualCells, headingCells, sentenceCells = 400, 70, 235
	t, sc := e.Theme(), e.Snapshot()
	rows := func(paragraphs ...canvas.Line) int { return len(ui.Wrap(t, width, paragraphs...)) }
	rowsOf := func(cells int) int { return (cells + width - 1) / width }
	steady := max(rowsOf(usualCells), rows(sentences.Opening(sc)...))
	for _, note := range sc.Puzzle.Notes {
		if note.When != "start" && note.When != "end" {
			steady = max(steady, rowsOf(headingCells)+rowsOf(sentenceCells)+rows(sentences.Note(note.Text)))
		}
	}
	whole := steady
	if sc.ShowsEnd() || sc.Asked != nil || sc.Fault() != nil || sc.Fold != nil || len(sc.Notes)+len(e.Status().Remarks) > 0 {
		whole = max(steady, len(e.lines(width)))
	}
	if sc.ShowsEnd() && sc.Asked == nil {
		whole = len(e.lines(width)) // the answer has more use for the other rows
		steady = whole
	}
	return ui.Wish{Least: min(steady, sc.Request.Height/3), Need: whole, Most: whole}
}

// Point opens the card of the step's rule.
func (e *Explanation) Point(at tea.MouseMsg) {
	if rule := e.Snapshot().Step.Rule; ui.Clicked(at) && at.Y == 0 && rule != 0 {
		e.Send(ui.ShowCard{Rule: rule})
	}
}

// View returns the text, under a bar during a run.
func (e *Explanation) View() string {
	t := e.Theme()
	if e.showsRun() {
		return ui.Stack(e.bar(), t.Block(e.W, e.H-1, e.lines(e.W)...))
	}
	lines := e.lines(e.W)
	if len(lines) > e.H && e.H > 1 {
		more := canvas.Muted.Of(" … (I shows all)")
		var last canvas.Line // stays empty if the line is blank
		if parts := t.Wrap(e.W-t.LineWidth(more), lines[e.H-1]...); len(parts) > 0 {
			last = parts[0]
		}
		lines = append(lines[:e.H-1], append(last, more))
	}
	return t.Block(e.W, e.H, lines...)
}

func (e *Explanation) bar() string {
	t, done := e.Theme(), e.Snapshot().Progress
	text := " under 1% of the tree"
	if done >= 0.01 {
		text = " about " + words.Grouped(int(100*done)) + "% of the tree"
	}
	width := max(min(e.W-len(" about 99% of the tree")-2, 60), 1)
	bar := progress.New(
		progress.WithWidth(width), progress.WithoutPercentage(), progress.WithColorProfile(t.Look().Profile),
		progress.WithSolidFill(string(t.Colour(canvas.Accent))),
		progress.WithFillCharacters([]rune(t.Clean("█"))[0], []rune(t.Clean("░"))[0]),
	)
	bar.EmptyColor = string(t.Colour(canvas.Border))
	return " " + bar.ViewAs(done) + t.Render(e.W-width-1, canvas.Muted.Of(text))
}

func (e *Explanation) describeRun() []canvas.Line {
	sc, run := e.Snapshot(), e.Status().Run
	parts := []string{words.Grouped(run.Rate()) + " nodes/s for " + words.Elapsed(run.Elapsed) + "."}
	switch {
	case run.Seeking != "":
		parts = append(parts, "Looking for the next "+run.Seeking+".")
	case sc.Best != nil && !sc.Enumerates:
		gap := words.Percent(words.Gap(sc.Best.Value, sc.Lower))
		parts = append(parts, "Best "+sc.Value(sc.Best.Value)+", lower bound "+sc.Value(sc.Lower)+", gap "+gap+".")
	}
	return append([]canvas.Line{ui.Plain(strings.Join(parts, " "))}, sentences.Meanwhile(sc)...)
}
