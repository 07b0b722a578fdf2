package cli

import (
	"cmp"
	"encoding/json"
	"fmt"
	"strings"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/audit"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/auditor"
	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/tui/internal/kind"
	"github.com/pbsviz/pbsviz/tui/internal/kind/registry"
	"github.com/pbsviz/pbsviz/tui/internal/words"
)

// checkerRules are those that a checker decides.
var checkerRules = [...]engine.Rule{engine.P6, engine.P7, engine.P9, engine.P10}

func (a *app) printAudit(o *auditOutcome) {
	held := fmt.Sprintf("%s and %s on %s, in %s",
		words.Count(o.Calls, "answer"), words.Count(o.Moves, "P8 or P11 move"), words.Count(o.Puzzles, "puzzle"), words.Seconds(o.elapsed))
	if o.Found != nil {
		a.printFault(o)
		a.printf("%s: after %s\n", o.Verdict(), held)
		return
	}
	missed := kind.Each(checkerRules[:], func(r engine.Rule) string { return fmt.Sprintf("%s %s", r, words.Grouped(o.MissedFor(r))) })
	nodes := words.Grouped(o.Nodes)
	if o.ExactNodes > 0 {
		nodes += fmt.Sprintf(" against %s with the exact checker (%+.1f%%)", words.Grouped(o.ExactNodes), 100*float64(o.Nodes-o.ExactNodes)/float64(o.ExactNodes))
	}
	a.table("ll", [][]string{
		{"audited", held},
		{"missed", fmt.Sprintf("%s: %s", words.Count(o.Missed(), "needless \"possible\""), strings.Join(missed, ", "))},
		{"nodes", nodes},
		{"time", words.Roughly(o.TimePerCall()) + " a call"},
		{"undecided", words.Grouped(o.Undecided)},
	})
	why := `every "none" was right; that is a test, not a proof`
	switch {
	case o.Unfinished:
		why = "no fault so far, but the audit did not finish"
	case o.Undecided > 0:
		why = "the exact checker gave up on some questions; a larger --budget may help"
	case o.Verdict() == audit.Inconclusive:
		why = "the checker was never asked"
	}
	a.printf("\n%s: %s\n", o.Verdict(), why)
}

func (a *app) printFault(o *auditOutcome) {
	paragraph := func(text string) {
		for line := range strings.Lines(text) {
			a.printf("%s\n", a.theme.Clean(strings.TrimSuffix(line, "\n")))
		}
		a.printf("\n")
	}
	found, shrunk := o.Found.Puzzle, o.Shrunk.Puzzle
	paragraph(fmt.Sprintf("A fault in %s (%s):\n\n%s", found.Name, found.Size(), o.Found))
	paragraph(fmt.Sprintf("Shrunk to %s:", shrunk.Size()))
	for line := range strings.Lines(o.Shrunk.File()) {
		a.printf("    %s", line)
	}
	a.printf("\n")
	if again := o.Shrunk.String(); again != o.Found.String() {
		paragraph(again)
	}
	if o.command != "" {
		a.printf("It is saved. To see that step in the explorer:\n\n    %s\n\n", o.command)
	}
}

type auditJSON struct {
	Verdict        audit.Verdict   `json:"verdict"`
	Checker        string          `json:"checker"`
	Puzzles        int             `json:"puzzles"`
	Calls          int             `json:"calls"`
	Moves          int             `json:"moves"`
	Missed         int             `json:"missed"`
	MissedByRule   map[string]int  `json:"missed_by_rule"`
	Undecided      int             `json:"undecided"`
	Nodes          int             `json:"nodes"`
	ExactNodes     int             `json:"exact_nodes,omitempty"`
	SecondsPerCall float64         `json:"seconds_per_call"`
	Seconds        float64         `json:"seconds"`
	Fault          json.RawMessage `json:"fault,omitempty"`
}

func (o *auditOutcome) json() auditJSON {
	out := auditJSON{
		Verdict: o.Verdict(), Checker: cmp.Or(o.Settings.Checker, "default"), Puzzles: o.Puzzles,
		Calls: o.Calls, Moves: o.Moves, Missed: o.Missed(), MissedByRule: map[string]int{}, Undecided: o.Undecided,
		Nodes: o.Nodes, ExactNodes: o.ExactNodes, SecondsPerCall: o.TimePerCall().Seconds(), Seconds: o.elapsed.Seconds(),
	}
	for _, rule := range checkerRules {
		out.MissedByRule[rule.String()] = o.MissedFor(rule)
	}
	if o.Found != nil {
		out.Fault = caseJSON(o.Shrunk, faultExtras{o.file, o.command, caseJSON(o.Found, faultExtras{})})
	}
	return out
}

// A faultJSON describes a fault in its puzzle.
type faultJSON struct {
	Step            int               `json:"step"`
	Rule            string            `json:"rule"`
	Fired           bool              `json:"fired"`
	Decision        json.RawMessage   `json:"decision"`
	Why             string            `json:"why,omitempty"`
	Counterargument json.RawMessage   `json:"counterargument"`
	Spared          json.RawMessage   `json:"spared,omitempty"`
	Lost            []json.RawMessage `json:"lost_solutions"`
	AllLost         bool              `json:"lost_solutions_complete"`
	Y               json.RawMessage   `json:"Y"`
	Pool            json.RawMessage   `json:"pool"`
	Puzzle          string            `json:"puzzle"`
	faultExtras
}

// faultExtras go with the shrunk puzzle only.
type faultExtras struct {
	File     string          `json:"file,omitempty"`
	Command  string          `json:"command,omitempty"`
	Original json.RawMessage `json:"original,omitempty"`
}

func caseJSON(c *auditor.Case, extras faultExtras) json.RawMessage {
	names, _ := solver.NewSpace(c.Puzzle, puzzles.Settings{}) // it has been searched, so it is valid
	report := registry.For(c.Puzzle).NewReport(c.Puzzle, names.Name)
	one := func(d engine.Decision) json.RawMessage { return unwrap(report.Decisions([]engine.Decision{d})) }
	f := c.Fault
	out := faultJSON{
		Step: f.Step, Rule: f.Call.Rule.String(), Fired: f.Fired, Decision: one(f.Call.Decision), Why: f.Call.Why,
		Counterargument: report.Decisions(f.Counterargument), Lost: kind.Each(f.Lost, report.Solution), AllLost: f.AllLost,
		Y: report.Decisions(f.Call.Y), Pool: report.Spans(f.Call.Pool), Puzzle: c.File(), faultExtras: extras,
	}
	if f.Spared != nil {
		out.Spared = one(*f.Spared)
	}
	return joinObjects(kind.JSON(out), stateJSON(report, f.State))
}
