package cli

import (
	"cmp"
	"encoding/json"
	"fmt"
	"strings"
	"time"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/audit"
	"github.com/pbsviz/pbsviz/puzzles/auditor"
	"github.com/pbsviz/pbsviz/scheduling"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// checkerRules are those that a checker decides.
var checkerRules = [...]engine.Rule{engine.P6, engine.P7, engine.P9, engine.P10}

func (a *app) printAudit(o *auditOutcome) {
	held := fmt.Sprintf("%s and %s on %s, in %s",
		count(o.Calls, "answer"), count(o.Moves, "P8 or P11 move"), count(o.Puzzles, "puzzle"), seconds(o.elapsed))
	if o.Found != nil {
		a.printFault(o)
		a.printf("%s: after %s\n", o.Verdict(), held)
		return
	}
	missed := each(checkerRules[:], func(r engine.Rule) string { return fmt.Sprintf("%s %s", r, grouped(o.MissedFor(r))) })
	nodes := grouped(o.Nodes)
	if o.ExactNodes > 0 {
		nodes += fmt.Sprintf(" against %s with the exact checker (%+.1f%%)", grouped(o.ExactNodes), 100*float64(o.Nodes-o.ExactNodes)/float64(o.ExactNodes))
	}
	a.table("ll", [][]string{
		{"audited", held},
		{"missed", fmt.Sprintf("%s: %s", count(o.Missed(), "needless \"possible\""), strings.Join(missed, ", "))},
		{"nodes", nodes},
		{"time", roughly(o.TimePerCall()).String() + " a call"},
		{"undecided", grouped(o.Undecided)},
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

// roughly keeps two or three digits.
func roughly(d time.Duration) time.Duration {
	unit := time.Nanosecond
	for d >= 1000*unit {
		unit *= 10
	}
	return d.Round(unit)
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

// A faultJSON describes a fault in its puzzle. D is the type of one decision, and S
// that of a span of them.
type faultJSON[D, S any] struct {
	Step            int    `json:"step"`
	Rule            string `json:"rule"`
	Fired           bool   `json:"fired"`
	Decision        D      `json:"decision"`
	Why             string `json:"why,omitempty"`
	Counterargument []D    `json:"counterargument"`
	Spared          *D     `json:"spared,omitempty"`
	Lost            [][]D  `json:"lost_solutions"`
	AllLost         bool   `json:"lost_solutions_complete"`
	Y               []D    `json:"Y"`
	Pool            []S    `json:"pool"`
	A               []D    `json:"A"`
	Q               []S    `json:"Q"`
	U               []S    `json:"U"`
	Puzzle          string `json:"puzzle"`
	faultExtras
}

// faultExtras go with the shrunk puzzle only.
type faultExtras struct {
	File     string          `json:"file,omitempty"`
	Command  string          `json:"command,omitempty"`
	Original json.RawMessage `json:"original,omitempty"`
}

func caseJSON(c *auditor.Case, extras faultExtras) json.RawMessage {
	if p := c.Puzzle.Logic; p != nil {
		span := func(s engine.Span) string { return p.Decisions[s.Family].Name }
		one := func(d engine.Decision) string { return span(d.Span()) }
		return describeFault(c, extras, one, span, func(solution []engine.Decision) []string {
			return each(engine.Sorted(solution), one)
		})
	}
	p, index := c.Puzzle.Schedule, scheduling.NewIndex(c.Puzzle.Schedule)
	place := func(at model.Placement) placementJSON { return placementOf(p, at) }
	return describeFault(c, extras,
		func(d engine.Decision) placementJSON { return place(index.Placement(d)) },
		func(s engine.Span) rangeJSON { return rangeOf(p, index.Range(s)) },
		func(solution []engine.Decision) []placementJSON { return each(index.Schedule(solution), place) })
}

func describeFault[D, S any](c *auditor.Case, extras faultExtras, one func(engine.Decision) D, span func(engine.Span) S, solution func([]engine.Decision) []D) json.RawMessage {
	f := c.Fault
	out := faultJSON[D, S]{
		Step: f.Step, Rule: f.Call.Rule.String(), Fired: f.Fired, Decision: one(f.Call.Decision), Why: f.Call.Why,
		Counterargument: each(f.Counterargument, one), Lost: each(f.Lost, solution), AllLost: f.AllLost,
		Y: each(f.Call.Y, one), Pool: each(f.Call.Pool, span),
		A: each(f.State.A, one), Q: each(f.State.Q, span), U: each(f.State.U, span),
		Puzzle: c.File(), faultExtras: extras,
	}
	if f.Spared != nil {
		out.Spared = new(one(*f.Spared))
	}
	return marshal(out)
}

func rangeOf(p *model.Problem, r model.Range) rangeJSON {
	return rangeJSON{p.Activities[r.Activity].Name, p.MachineName(r.Activity, r.Mode), r.From, finite(r.To)}
}
