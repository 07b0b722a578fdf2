package tui

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/panes"
	"github.com/pbsviz/pbsviz/tui/internal/session"
)

// showsRun reports whether a run has lasted long enough to be worth showing.
func (m *model) showsRun() bool { return m.run != nil && (m.run.shown || m.task != nil && m.task.slow) }

func (m *model) drawNarration(c canvas.Canvas, withPlot bool) {
	if !m.showsRun() || !m.scene.Live {
		c.Lines(m.narration(c.W))
		return
	}
	sc, text := m.scene, c
	if withPlot && sc.Index != nil && c.W >= 70 {
		text = c.Sub(0, 0, c.W/2, c.H)
		panes.Plot(c.Sub(text.W+2, 0, c.W-text.W-2, c.H), sc.Snapshot)
	}
	done := fmt.Sprintf("about %d%% of the tree", int(100*sc.Progress))
	if sc.Progress < 0.01 {
		done = "under 1% of the tree"
	}
	bar := min(text.W-len("about 99% of the tree")-1, 60)
	panes.Bar(text.Sub(0, 0, bar, 1), sc.Progress)
	text.Text(bar+1, 0, done, canvas.Muted)
	meter := m.run.meter
	if m.task != nil && m.task.slow {
		meter.elapsed += time.Since(m.task.began)
	}
	text.Line(0, 1, canvas.Title.Of(panes.Grouped(meter.rate())), canvas.Plain.Of(" nodes/s for "+seconds(meter.elapsed)))
	switch {
	case m.run.seeking != "":
		text.Text(0, 2, "Looking for the next "+m.run.seeking+".", canvas.Plain)
	case sc.Best != nil && !sc.Enumerates:
		gap := panes.Percent(panes.Gap(sc.Best.Value, sc.Lower))
		text.Line(0, 2, canvas.Success.Of(fmt.Sprint("━ best ", sc.Best.Value)), canvas.Bound.Of(fmt.Sprint("  ┄ lower ", sc.Lower)),
			canvas.Plain.Of("  gap "+gap))
	}
	if m.suggestsFast(meter) {
		tip := canvas.Line{canvas.Changed.Of("Slow? "), canvas.Changed.Badge().Bold().Of(" ! "), canvas.Changed.Of(" starts again with fast on.")}
		if text.H > 3 {
			text.Line(0, 3, tip...)
		} else if x := text.W - text.LineWidth(tip...); x > len("999,999 nodes/s for 999.9 s") {
			text.Line(min(x, 32), 1, tip...)
		}
	}
}

// narration returns the text under the panes.
func (m *model) narration(width int) []canvas.Line {
	var lines []canvas.Line
	for _, paragraph := range m.paragraphs(width) {
		lines = append(lines, m.theme.Wrap(width, paragraph...)...)
	}
	return lines
}

// paragraphs puts around the explanation a remark too long for the footer, and at
// the start and the end of a search what the file's reader had to say.
func (m *model) paragraphs(width int) []canvas.Line {
	sc := m.scene
	var all []canvas.Line
	if m.theme.Width(m.notice.Text) >= width+2 {
		all = append(all, canvas.Line{m.notice})
	}
	switch {
	case m.question != nil:
	case m.showsEnd():
		return slices.Concat(all, m.explanation(), sc.warnings())
	case sc.Step.Rule == 0:
		all = append(all, sc.reading()...)
	}
	return append(all, m.explanation()...)
}

func (m *model) showsEnd() bool { return m.scene.Done && (m.scene.Live || m.verdict) }

// explanation answers the question asked, or else explains the step in view.
func (m *model) explanation() []canvas.Line {
	sc := m.scene
	var all []canvas.Line
	if m.question != nil && sc.answer != "" {
		return append(all, append(canvas.Line{canvas.Accent.Badge().Bold().Of("Why?"), canvas.Plain.Of(" ")}, sc.prose(sc.answer)...))
	}
	switch {
	case m.verdict:
	case sc.Step.Rule == 0:
		all = append(all, sc.opening())
	default:
		all = append(all, sc.auditedSentence()...)
	}
	if i := slices.IndexFunc(sc.Window.Rows, func(r session.Row) bool { return r.Cursor && r.Folded }); i >= 0 && !m.verdict {
		all = append(all, sc.describeFold(m.theme, sc.Window.Rows[i].Summary))
	}
	if m.showsEnd() {
		all = append(all, m.result())
	}
	if sc.Live || m.verdict {
		for _, note := range sc.Notes {
			all = append(all, canvas.Line{canvas.Best.Bold().Of("» "), canvas.Best.Of(note)})
		}
	}
	return all
}

// reading says how a file was read, and what was doubtful about it.
func (sc *scene) reading() []canvas.Line {
	if !sc.fromFile() {
		return sc.warnings()
	}
	return append([]canvas.Line{{canvas.Accent.Badge().Bold().Of("Read as"), canvas.Title.Of(" " + sc.Puzzle.Reading + ".")}}, sc.warnings()...)
}

func (sc *scene) fromFile() bool {
	return sc.Puzzle.Reading != "" && !strings.HasPrefix(sc.Puzzle.Reading, "built-in")
}

// warnings returns the first of the reader's warnings, and points to the others.
func (sc *scene) warnings() []canvas.Line {
	all := sc.Puzzle.Warnings
	if len(all) == 0 {
		return nil
	}
	line := warningLine(all[0])
	if len(all) > 1 {
		line = append(line, canvas.Query.Bold().Of(fmt.Sprintf(" (I shows all %d.)", len(all))))
	}
	return []canvas.Line{line}
}

func warningLine(text string) canvas.Line {
	return canvas.Line{canvas.Query.Badge().Bold().Of("Warning"), canvas.Query.Of(" " + text)}
}

// opening says what is about to happen.
func (sc *scene) opening() canvas.Line {
	line := canvas.Line{
		canvas.Accent.Badge().Bold().Of("Start."), canvas.Plain.Of(" All decisions are in "), canvas.Best.Bold().Of("U"),
		canvas.Plain.Of(". PBS takes a best one (★) and either makes it ("), canvas.Made.Bold().Of("A"),
		canvas.Plain.Of(") or puts it off ("), canvas.Query.Bold().Of("Q"), canvas.Plain.Of("), in which case later decisions must refute it."),
	}
	if sc.Caveat != "" {
		line = append(line, canvas.Query.Of("\n⚠ This search proves nothing: "+sc.Caveat+"."))
	}
	return line
}

// sentence explains the step in view.
func (sc *scene) sentence() canvas.Line {
	step := &sc.Step
	style := panes.EffectStyle(step.Rule, step.Effect)
	name, headline := step.Rule.String(), panes.Headline(step.Rule, step.Effect)
	switch {
	case sc.Node.Open:
		name, headline, style = "Open.", "Not searched yet; its first step would be this", canvas.Muted
	case step.ByHand:
		headline += ", by hand"
	}
	return append(canvas.Line{style.Badge().Bold().Of(name), style.Bold().Of(" " + headline + ". ")}, sc.prose(step.Why)...)
}

// prose sets the names of decisions in a text in bold.
func (sc *scene) prose(text string) canvas.Line {
	var line canvas.Line
	for word := range strings.SplitAfterSeq(text, " ") {
		name := strings.TrimRight(word, " .,;:")
		if strings.Contains(name, "@") || sc.Index == nil && sc.isDecision(name) {
			line = append(line, canvas.Title.Of(name), canvas.Plain.Of(word[len(name):]))
		} else {
			line = append(line, canvas.Plain.Of(word))
		}
	}
	return line
}

func (sc *scene) isDecision(name string) bool {
	for _, d := range sc.Puzzle.Logic.Decisions {
		// A decision may be called "a".
		if d.Name == name {
			return name != "a" && name != "A"
		}
	}
	return false
}

func (sc *scene) describeFold(theme *canvas.Theme, sum engine.Summary) canvas.Line {
	text := fmt.Sprintf("%s, %s, %s", panes.Count(sum.Nodes, "node"), panes.Count(sum.Backtracks, "dead end"), panes.Count(sum.Solutions, "solution"))
	if sum.Solutions > 0 && sc.Index != nil {
		text += fmt.Sprint(", best ", sum.Best)
	}
	if sum.Open > 0 {
		text += fmt.Sprintf(", %d open", sum.Open)
	}
	return canvas.Line{canvas.Accent.Bold().Of("⊕ Folded: "), canvas.Plain.Of(text + ". "), canvas.Muted.Of(panes.Fired(theme, sum.Stats, panes.Rules()[:engine.Dominance]...))}
}

// result says what a finished search has proved, and no more.
func (m *model) result() canvas.Line {
	sc := m.scene
	effort := fmt.Sprintf("%s and %s", panes.Count(sc.Stats.Nodes, "node"), panes.Count(sc.Stats.Backtracks, "backtrack"))
	found := panes.Count(sc.Stats.Solutions, "preferred solution")
	style, head, text := canvas.Success, "Finished.", ""
	switch sc.Status {
	case solver.Optimal:
		text = fmt.Sprintf("Makespan %d is optimal: no branch is open, so no schedule is shorter. That took %s.", sc.Best.Value, effort)
	case solver.Infeasible:
		style, text = canvas.Failure, fmt.Sprintf("No schedule meets the due dates. That took %s.", effort)
	case solver.Complete:
		text = fmt.Sprintf("Exactly %s, in %s.", found, effort)
	case solver.Feasible:
		style, text = canvas.Query, fmt.Sprintf("The best makespan found is %d. That is not proved to be the least: %s.", sc.Best.Value, sc.Caveat)
	default:
		style, text = canvas.Query, fmt.Sprintf("%s found, and nothing is proved: %s.", found, sc.Caveat)
	}
	line := canvas.Line{style.Badge().Bold().Of(head), style.Of(" " + text)}
	if sc.Trust != "" && sc.Caveat == "" {
		line = append(line, canvas.Query.Of(" But "+sc.Trust+"."))
	}
	if sc.Index == nil && sc.Stats.Solutions > 0 {
		of := ": "
		if sc.Status != solver.Complete {
			of = " of these: " // there may be other solutions
		}
		for i, group := range [][]engine.Span{sc.Split.All, sc.Split.Some, sc.Split.None} {
			if len(group) > 0 {
				line = append(line, canvas.Muted.Of([]string{" In all", " In some", " In none"}[i]+of), canvas.Plain.Of(panes.Names(group, sc.Name, m.width/20)+"."))
			}
		}
	}
	if m.verdict && sc.Best != nil && !sc.Enumerates {
		shown := " Shown: step %s."
		if sc.Step.Effect == engine.Propose {
			shown = " The schedule shown is from local search, at step %s."
		}
		line = append(line, canvas.Plain.Of(fmt.Sprintf(shown, panes.Grouped(sc.Step.Number))))
	}
	return line
}
