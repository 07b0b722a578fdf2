// Package sentences says in words what a snapshot shows: the step, the result and the settings.
package sentences

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/auditor"
	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/lists"
	"github.com/pbsviz/pbsviz/tui/internal/rules"
	"github.com/pbsviz/pbsviz/tui/internal/session"
	"github.com/pbsviz/pbsviz/tui/internal/words"
)

// Explain returns the paragraphs about the place in view: the answer to a question,
// or else the step, the result if there is one, and a lesson's notes.
func Explain(t *canvas.Theme, sc *session.Snapshot) []canvas.Line {
	if sc.Asked != nil {
		return []canvas.Line{headed(canvas.Accent, "Why?", Prose(sc, sc.Answer))}
	}
	var all []canvas.Line
	switch {
	case sc.Concluded:
	case sc.Step.Rule == 0:
		all = append(opening(sc), fold(sc)...)
	default:
		all = slices.Concat(fault(sc), step(t, sc), fold(sc))
	}
	if sc.ShowsEnd() {
		all = slices.Concat(all, []canvas.Line{result(sc)}, firstWarning(sc))
	} else {
		all = append(all, Meanwhile(sc)...)
	}
	if sc.Live || sc.Concluded {
		for _, note := range sc.Notes {
			all = append(all, Note(note))
		}
	}
	return all
}

// Note returns a lesson's note.
func Note(text string) canvas.Line {
	return canvas.Line{canvas.Best.Bold().Of("» "), canvas.Best.Of(text)}
}

// Opening returns what [Explain] says at the start of the search.
func Opening(sc *session.Snapshot) []canvas.Line {
	notes := sc.Puzzle.NotesAt(puzzles.Moment{Settings: sc.Settings})
	return append(opening(sc), lists.Map(notes, Note)...)
}

func headed(style canvas.Style, head string, text canvas.Line) canvas.Line {
	if !strings.HasSuffix(head, "?") {
		head += ":"
	}
	return append(canvas.Line{style.Badge().Bold().Of(head), canvas.Spaces(1)}, text...)
}

// FromFile reports whether the puzzle was read from a file of the user's.
func FromFile(sc *session.Snapshot) bool {
	return sc.Puzzle.Reading != "" && !strings.HasPrefix(sc.Puzzle.Reading, "built-in")
}

// opening says how the file was read, and what is about to happen.
func opening(sc *session.Snapshot) []canvas.Line {
	var all []canvas.Line
	if FromFile(sc) {
		all = append(all, headed(canvas.Accent, "Read as", canvas.Line{canvas.Title.Of(sc.Puzzle.Reading + ".")}))
	}
	all = append(all, firstWarning(sc)...)
	plan := canvas.Line{
		canvas.Plain.Of("All decisions are in "), canvas.Best.Bold().Of("U"),
		canvas.Plain.Of(". PBS takes a best one (★) and makes it ("), canvas.Made.Bold().Of("A"),
		canvas.Plain.Of("), or puts it off ("), canvas.Query.Bold().Of("Q"),
		canvas.Plain.Of("). What is put off must be refuted: later decisions must conflict with it."),
	}
	if sc.Settings.Plain() {
		plan = append(plan[:2], canvas.Plain.Of(". Plain backtracking takes a best one (★: nothing left is better) and makes it (A), or leaves it out with no reason. Only at a leaf does it test whether A is preferred."))
	}
	all = append(all, headed(canvas.Accent, "Start", plan))
	if sc.Caveat != "" {
		all = append(all, canvas.Line{canvas.Query.Of("⚠ This search proves nothing: " + sc.Caveat + ".")})
	}
	return all
}

// Warning returns one of the reader's warnings.
func Warning(text string) canvas.Line {
	return headed(canvas.Query, "Warning", canvas.Line{canvas.Query.Of(text)})
}

func firstWarning(sc *session.Snapshot) []canvas.Line {
	all := sc.Puzzle.Warnings
	if len(all) == 0 {
		return nil
	}
	line := Warning(all[0])
	if len(all) > 1 {
		line = append(line, canvas.Query.Bold().Of(fmt.Sprintf(" (I shows all %d.)", len(all))))
	}
	return []canvas.Line{line}
}

// boundHeadings say which case of the algorithm's one line for the bound has fired.
var boundHeadings = map[engine.Effect]string{
	engine.Fail:     "nothing below is good enough: dead end",
	engine.Postpone: "nothing with α is good enough: put α off",
	engine.LeaveOut: "nothing with α is good enough: leave α out",
	engine.Propose:  "a side search has found a schedule",
}

// step returns the line of the algorithm, and under it the step's sentence.
func step(t *canvas.Theme, sc *session.Snapshot) []canvas.Line {
	s := &sc.Step
	if f := sc.Fault(); f != nil && f.Fired {
		return nil // its sentence is false
	}
	if sc.Node.Open {
		text := Prose(sc, "Not searched yet. Its first step would be this: "+s.Why)
		return []canvas.Line{headed(canvas.Muted, "Open", text)}
	}
	statement, style := rules.StatementOf(sc), rules.Style(s.Rule, s.Effect)
	line := headed(style, words.Rule(s.Rule), canvas.Line{style.Of(strings.TrimSpace(statement.Text(t)))})
	if s.Rule == engine.Bound {
		line[2].Text = boundHeadings[s.Effect]
	}
	if numbers := statement.Lines(sc.Settings.Rules()); numbers != "" {
		noun := ", line "
		if strings.Contains(numbers, "–") {
			noun = ", lines "
		}
		line = append(line, canvas.Muted.Of(" · "+rules.Figure(sc.Settings.Rules())+noun+numbers))
	}
	if s.ByHand {
		line = append(line, canvas.Accent.Of(" · by hand"))
	}
	sentence := Prose(sc, s.Why)
	if sc.Number > s.Number {
		sentence = append(sentence, canvas.Muted.Of(" The other starts of what is made are then dropped."))
	}
	return []canvas.Line{line, sentence}
}

// fault says what the exact checker holds against the step.
func fault(sc *session.Snapshot) []canvas.Line {
	f := sc.Fault()
	if f == nil {
		return nil
	}
	text := words.Capital(auditor.Accuse(f, sc.Name))
	if len(f.Counterargument) > 0 {
		text += " Overlooked: " + words.Names(engine.Spans(f.Counterargument), sc.Name, 6) + "."
	}
	if _, isProgram := sc.Settings.Program(); isProgram {
		text += " Mend the program, then press X."
	}
	return []canvas.Line{headed(canvas.Failure, "Fault", Prose(sc, text))}
}

// fold totals the subtree that is folded at the cursor.
func fold(sc *session.Snapshot) []canvas.Line {
	sum := sc.Fold
	if sum == nil {
		return nil
	}
	parts := counts(sum.Stats, true)
	if sum.Solutions > 0 && sc.Optimizes() {
		parts = append(parts, "best "+sc.Value(sum.Best))
	}
	if sum.Open > 0 {
		parts = append(parts, fmt.Sprintf("%d open", sum.Open))
	}
	fired := rules.Fired(sum.Stats, rules.Of(sc.Settings)...)
	return []canvas.Line{{canvas.Accent.Bold().Of("Folded: "), canvas.Plain.Of(strings.Join(parts, ", ") + ". "), canvas.Muted.Of(fired)}}
}

// counts leaves out those that are zero.
func counts(stats engine.Stats, withSolutions bool) []string {
	parts := []string{words.Count(stats.Nodes, "node")}
	if stats.Backtracks > 0 {
		parts = append(parts, words.Count(stats.Backtracks, "dead end"))
	}
	if stats.Solutions > 0 && withSolutions {
		parts = append(parts, words.Count(stats.Solutions, "solution"))
	}
	return parts
}

// Effort says how large a search was.
func Effort(stats engine.Stats) string { return words.Join(counts(stats, false), "and") }

// result says what a finished search has proved, and no more.
func result(sc *session.Snapshot) canvas.Line {
	found := words.Count(sc.Stats.Solutions, "preferred solution")
	style, text := canvas.Success, ""
	effort := Effort(sc.Stats)
	if sc.SideProof {
		effort += ", and a proof by a side search"
	}
	switch sc.Status {
	case solver.Optimal:
		text = fmt.Sprintf("The %s %s is optimal: no branch is open. That took %s.", sc.Objective, sc.Value(sc.Best.Value), effort)
		if sc.Own {
			text = strings.Replace(text, "optimal", "optimal among the preferred solutions", 1)
		}
	case solver.Infeasible:
		style, text = canvas.Failure, fmt.Sprintf("No schedule ends everything in time. That took %s.", effort)
	case solver.Complete:
		text = fmt.Sprintf("Exactly %s, in %s.", found, Effort(sc.Stats))
	case solver.Feasible:
		style, text = canvas.Query, fmt.Sprintf("The best %s found is %s. That is not proved to be the least: %s.", sc.Objective, sc.Value(sc.Best.Value), sc.Caveat)
	default:
		style, text = canvas.Query, fmt.Sprintf("%s found, and nothing is proved: %s.", found, sc.Caveat)
	}
	line := headed(style, "Finished", canvas.Line{style.Of(text)})
	if sc.Trust != "" && sc.Caveat == "" {
		line = append(line, canvas.Query.Of(" But "+sc.Trust+"."))
	}
	if sc.Concluded && sc.Best != nil && !sc.Enumerates {
		shown := " It was found at step %s."
		if sc.Step.Effect == engine.Propose {
			shown = " The schedule shown is from a side search, at step %s."
		}
		line = append(line, canvas.Plain.Of(fmt.Sprintf(shown, words.Grouped(sc.Step.Number))))
	}
	return append(line, leaves(sc)...)
}

// leaves counts those of plain backtracking that have each mark. A mark implies the weaker ones.
func leaves(sc *session.Snapshot) canvas.Line {
	if !sc.Settings.Plain() || sc.Optimizes() {
		return nil
	}
	preferred := sc.Stats.Fired(engine.Preferred)
	unbeaten := preferred + sc.Stats.Fired(engine.GPreferred)
	maximal := unbeaten + sc.Stats.Fired(engine.Maximal)
	parts := []string{words.Grouped(maximal) + " maximal", words.Grouped(unbeaten) + " G-preferred", words.Grouped(preferred) + " preferred"}
	if unbeaten == preferred {
		parts = slices.Delete(parts, 1, 2)
	}
	all := words.Count(maximal+sc.Stats.Fired(engine.Consistent), "consistent set")
	return canvas.Line{canvas.Plain.Of(" Of " + all + ": " + strings.Join(parts, ", ") + ".")}
}

// Meanwhile says what the search with fast on has found beside this one.
func Meanwhile(sc *session.Snapshot) []canvas.Line {
	r := sc.Reference
	if r == nil || r.Earlier || !sc.Live {
		return nil
	}
	var text string
	switch {
	case r.Status == solver.Optimal:
		text = fmt.Sprintf("has proved the %s %s optimal.", sc.Objective, sc.Value(r.Best.Value))
	case r.Status == solver.Infeasible:
		text = "has proved that no schedule ends everything in time."
	case r.Best != nil:
		text = fmt.Sprintf("has reached the %s %s, and no proof yet.", sc.Objective, sc.Value(r.Best.Value))
	default:
		return nil
	}
	return []canvas.Line{headed(canvas.Success, "Meanwhile", canvas.Line{canvas.Success.Of("A second search, with fast on, " + text)})}
}
