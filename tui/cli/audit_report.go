package cli

import (
	"errors"
	"fmt"
	"strings"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/audit"
	"github.com/pbsviz/pbsviz/puzzles/auditor"
	"github.com/pbsviz/pbsviz/tui/internal/lists"
	"github.com/pbsviz/pbsviz/tui/internal/words"
)

// checkerRules are those that a checker decides.
var checkerRules = [...]engine.Rule{engine.P6, engine.P7, engine.P9, engine.P10}

func (a *app) printAudit(o *auditOutcome) {
	held := fmt.Sprintf("%s and %s on %s, in %s",
		words.Count(o.Calls, "answer"), words.Count(o.Moves, "P8 or P11 move"), words.Count(o.Puzzles, "puzzle"), words.Seconds(o.elapsed))
	if o.fault != nil {
		a.paragraph(fmt.Sprintf("A fault in %s (%s):\n\n%s", o.Found.Puzzle.Name, o.Found.Puzzle.Size(), o.Found))
		a.printExample(o, o.fault)
		a.printf("%s: after %s\n", o.Verdict(), held)
		return
	}
	a.printFindings(o)
	missed := lists.Map(checkerRules[:], func(r engine.Rule) string { return fmt.Sprintf("%s %s", r, words.Grouped(o.MissedFor(r))) })
	rows := [][]string{{"audited", held}}
	rows = append(rows, o.coverage()...)
	rows = append(rows, o.sampling()...)
	rows = append(rows, []string{"missed", words.Count(o.Missed(), `needless "possible"`) + ": " + strings.Join(missed, ", ")})
	if o.Witnesses > 0 {
		rows = append(rows, []string{"witnesses", fmt.Sprintf("%s named, %s of them wrong", words.Grouped(o.Witnesses), words.Grouped(o.WrongWitnesses))})
	}
	if o.Nodes > 0 {
		rows = append(rows, []string{"nodes", o.nodes()})
	}
	rows = append(rows, []string{"time", words.Roughly(o.TimePerCall()) + " a call"}, []string{"undecided", words.Grouped(o.Undecided)})
	a.table("ll", rows)
	if len(o.findings) > 0 {
		rows = [][]string{{"", "To improve", "answers", "nodes"}}
		for i, e := range o.findings {
			rows = append(rows, []string{fmt.Sprintf("%d.", i+1), string(e.Cause), words.Grouped(e.Answers), words.Grouped(e.Nodes)})
		}
		a.printf("\n")
		a.table("llrr", rows)
	}
	a.printf("\n%s: %s\n", o.Verdict(), o.reason())
}

func (o *auditOutcome) reason() string {
	switch {
	case o.Unfinished:
		return "no fault so far, but the audit did not finish"
	case o.Untested:
		return `no break was tested, since the answers do not list "breaks" under "knows"`
	case o.Undecided > 0:
		return "the exact checker gave up on some questions; a larger --budget may help"
	case o.Verdict() == audit.Inconclusive:
		return "the checker was never asked"
	case o.WrongWitnesses > 0:
		return `every "none" was right, but not every counterargument that the checker named`
	case len(o.LeftOut) > 0:
		return `every "none" was right, without ` + words.Join(o.LeftOut, "and") + "; that is a test, not a proof"
	case len(o.Sampled) == o.Puzzles:
		return `every "none" in the sample was right; that is a test, not a proof`
	default:
		return `every "none" was right; that is a test, not a proof`
	}
}

func (o *auditOutcome) nodes() string {
	text := words.Grouped(o.Nodes)
	if o.ExactNodes > 0 {
		text += fmt.Sprintf(" against %s with the exact checker (%+.1f%%)", words.Grouped(o.ExactNodes), 100*float64(o.Nodes-o.ExactNodes)/float64(o.ExactNodes))
	}
	if len(o.Sampled) > 0 {
		text += ", in the whole trees"
	}
	return text
}

// coverage says what the puzzles had, and what they lacked.
func (o *auditOutcome) coverage() [][]string {
	var had, lacked []string
	for _, c := range o.Covered {
		switch {
		case c.Puzzles == 0:
			lacked = append(lacked, c.Feature)
		case o.Puzzles == 1:
			had = append(had, c.Feature)
		default:
			had = append(had, fmt.Sprintf("%s (%s)", c.Feature, words.Grouped(c.Puzzles)))
		}
	}
	rows := append(listRows("covered", had), listRows("not covered", lacked)...)
	if len(o.LeftOut) > 0 {
		rows = append(rows, []string{"left out", words.Join(o.LeftOut, "and") + `, which the answers do not list under "knows"`})
	}
	if len(o.skipped) > 0 {
		rows = append(rows, []string{"skipped", words.Count(len(o.skipped), "file") + " that could not be read"})
	}
	return rows
}

// listRows wraps a list between its items.
func listRows(label string, items []string) (rows [][]string) {
	const width = 66
	for _, item := range items {
		last := len(rows) - 1
		switch {
		case last < 0:
			rows = append(rows, []string{label, item})
		case len(rows[last][1])+len(item)+3 <= width:
			rows[last][1] += ", " + item
		default:
			rows[last][1] += ","
			rows = append(rows, []string{"", item})
		}
	}
	return rows
}

// sampling says how much was seen of the trees that were not searched whole.
func (o *auditOutcome) sampling() (rows [][]string) {
	const mostListed = 10
	if len(o.Sampled) > mostListed || o.random && len(o.Sampled) > 1 {
		var paths, nodes int
		for _, s := range o.Sampled {
			paths += s.Paths
			nodes += s.Nodes
		}
		return [][]string{{"sampled", fmt.Sprintf("%s: %s on %s",
			words.Count(len(o.Sampled), "larger tree"), words.Count(nodes, "node"), words.Count(paths, "random path"))}}
	}
	label := "sampled"
	for _, s := range o.Sampled {
		size := max(s.Size, float64(s.Nodes))
		rows = append(rows,
			[]string{label, fmt.Sprintf("%s: %s on %s, to depth %d;", s.Puzzle, words.Count(s.Nodes, "node"), words.Count(s.Paths, "random path"), s.Depth)},
			[]string{"", fmt.Sprintf("%s of a tree that is estimated at %s nodes", share(float64(s.Nodes)/size), words.About(size))})
		label = ""
	}
	return rows
}

func share(part float64) string {
	if part < 1e-5 {
		return "under 0.001%"
	}
	return fmt.Sprintf("%.2g%%", min(100*part, 99))
}

func (a *app) paragraph(text string) {
	for line := range strings.Lines(text) {
		a.printf("%s\n", a.theme.Clean(strings.TrimSuffix(line, "\n")))
	}
	a.printf("\n")
}

func (a *app) printFindings(o *auditOutcome) {
	for i, e := range o.findings {
		a.paragraph(fmt.Sprintf("%d. %s", i+1, e.Heading()))
		a.printExample(o, e)
	}
	if e := o.slowest; e != nil {
		a.paragraph(fmt.Sprintf("The slowest answer took %s, in %s (%s):", words.Roughly(o.Slowest.Took), o.Slowest.Puzzle.Name, o.Slowest.Puzzle.Size()))
		a.printSaved(o, e)
	}
}

func (a *app) printExample(o *auditOutcome, e *example) {
	heading := "Shrunk to " + e.Shrunk.Puzzle.Size()
	switch {
	case errors.Is(e.ShrinkErr, auditor.ErrNotShrunk):
		heading = "Not shrunk"
	case e.cutShort != "":
		heading += ", when the shrinking was cut short (" + e.cutShort + ")"
	}
	a.paragraph(heading + ":")
	for line := range strings.Lines(e.Shrunk.File()) {
		a.printf("    %s", line)
	}
	a.printf("\n")
	if again := e.Shrunk.String(); e != o.fault || again != e.Found.String() {
		a.paragraph(again)
	}
	a.printSaved(o, e)
}

func (a *app) printSaved(o *auditOutcome, e *example) {
	if e.command != "" {
		step := "that step"
		if e.Shrunk.Fault.Step == 0 {
			step = "it"
		}
		a.printf("It is saved. To see %s in the explorer:\n\n    %s\n\n", step, e.command)
	}
	if e.linesFile != "" {
		a.printf("To ask your program again, without pbsviz:\n\n    %s\n\n", o.replayCommand(e.linesFile))
	}
}
