package cli

import (
	"cmp"
	"encoding/json"
	"math"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/audit"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/auditor"
	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/tui/internal/kind"
	"github.com/pbsviz/pbsviz/tui/internal/kind/registry"
	"github.com/pbsviz/pbsviz/tui/internal/lists"
)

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
	Covered        map[string]int  `json:"covered"`
	Sampled        []sampledJSON   `json:"sampled"`
	LeftOut        []string        `json:"left_out,omitempty"`
	Skipped        []string        `json:"skipped,omitempty"`
	Fault          json.RawMessage `json:"fault,omitempty"`
	Needless       json.RawMessage `json:"needless,omitempty"`
	Causes         []causeJSON     `json:"causes"`
	Witnesses      int             `json:"witnesses"`
	WrongWitnesses int             `json:"wrong_witnesses"`
	WrongWitness   json.RawMessage `json:"wrong_witness,omitempty"`
	Slowest        *slowJSON       `json:"slowest,omitempty"`
}

type causeJSON struct {
	Cause   audit.Cause     `json:"cause"`
	Answers int             `json:"answers"`
	Nodes   int             `json:"nodes"`
	Example json.RawMessage `json:"example"`
}

type slowJSON struct {
	Seconds float64 `json:"seconds"`
	Name    string  `json:"name"`
	Puzzle  string  `json:"puzzle"`
	savedJSON
}

type savedJSON struct {
	File      string `json:"file,omitempty"`
	Command   string `json:"command,omitempty"`
	LinesFile string `json:"lines_file,omitempty"`
	Lines     string `json:"lines,omitempty"`
}

func (e *example) saved() savedJSON {
	return savedJSON{e.file, e.command, e.linesFile, string(e.Lines)}
}

type sampledJSON struct {
	Puzzle string  `json:"puzzle"`
	Paths  int     `json:"paths"`
	Nodes  int     `json:"nodes"`
	Depth  int     `json:"depth"`
	Size   float64 `json:"estimated_nodes"`
}

func (o *auditOutcome) json() auditJSON {
	out := auditJSON{
		Verdict: o.Verdict(), Checker: cmp.Or(o.Settings.Checker, "default"), Puzzles: o.Puzzles,
		Calls: o.Calls, Moves: o.Moves, Missed: o.Missed(), MissedByRule: map[string]int{}, Undecided: o.Undecided,
		Nodes: o.Nodes, ExactNodes: o.ExactNodes, SecondsPerCall: o.TimePerCall().Seconds(), Seconds: o.elapsed.Seconds(),
		Covered: map[string]int{}, LeftOut: o.LeftOut, Skipped: o.skipped,
		Causes: []causeJSON{}, Witnesses: o.Witnesses, WrongWitnesses: o.WrongWitnesses,
	}
	for _, rule := range checkerRules {
		out.MissedByRule[rule.String()] = o.MissedFor(rule)
	}
	for _, c := range o.Covered {
		out.Covered[c.Feature] = c.Puzzles
	}
	out.Sampled = lists.Map(o.Sampled, func(s auditor.Sampled) sampledJSON {
		return sampledJSON{s.Puzzle, s.Paths, s.Nodes, s.Depth, math.Round(s.Size)}
	})
	if o.fault != nil {
		out.Fault = o.fault.json(o.Found)
	}
	for _, e := range o.findings {
		if e.Cause == audit.WrongWitness {
			out.WrongWitness = e.json(e.Found)
			continue
		}
		out.Causes = append(out.Causes, causeJSON{e.Cause, e.Answers, e.Nodes, e.json(e.Found)})
		if e.Shrunk == o.CostliestShrunk {
			out.Needless = e.json(o.Costliest)
		}
	}
	if o.slowest != nil {
		out.Slowest = &slowJSON{o.Slowest.Took.Seconds(), o.Slowest.Puzzle.Name, o.Slowest.File(), o.slowest.saved()}
	}
	return out
}

func (e *example) json(original *auditor.Case) json.RawMessage {
	extras := struct {
		savedJSON
		CutShort string          `json:"shrinking_cut_short,omitempty"`
		Original json.RawMessage `json:"original"`
	}{e.saved(), e.cutShort, caseJSON(original)}
	return joinObjects(caseJSON(e.Shrunk), kind.JSON(extras))
}

// A faultJSON describes a fault in its puzzle.
type faultJSON struct {
	Step            int               `json:"step"`
	Rule            string            `json:"rule"`
	Fired           bool              `json:"fired"`
	Decision        json.RawMessage   `json:"decision"`
	Why             string            `json:"why,omitempty"`
	Log             string            `json:"stderr,omitempty"`
	Counterargument json.RawMessage   `json:"counterargument"`
	Spared          json.RawMessage   `json:"spared,omitempty"`
	Lost            []json.RawMessage `json:"lost_solutions"`
	AllLost         bool              `json:"lost_solutions_complete"`
	Named           json.RawMessage   `json:"named,omitempty"`
	Flaw            string            `json:"flaw,omitempty"`
	Bound           json.Number       `json:"bound,omitempty"`
	Wasted          *int              `json:"wasted_nodes,omitempty"`
	Answers         []answerJSON      `json:"answers,omitempty"`
	Cause           string            `json:"cause,omitempty"`
	Y               json.RawMessage   `json:"Y"`
	Pool            json.RawMessage   `json:"pool"`
	Name            string            `json:"name"`
	Puzzle          string            `json:"puzzle"`
}

type answerJSON struct {
	Possible bool   `json:"possible"`
	Why      string `json:"why,omitempty"`
	Log      string `json:"stderr,omitempty"`
}

func answerOf(a engine.Answer) answerJSON { return answerJSON{a.Possible, a.Why, a.Log} }

func decisionJSON(report kind.Report, d engine.Decision) json.RawMessage {
	return unwrap(report.Decisions([]engine.Decision{d}))
}

func caseJSON(c *auditor.Case) json.RawMessage {
	names, _ := solver.NewSpace(c.Puzzle, puzzles.Settings{}) // it has been searched, so it is valid
	report := registry.For(c.Puzzle).NewReport(c.Puzzle, names.Name)
	f := c.Fault
	out := faultJSON{
		Step: f.Step, Rule: f.Call.Rule.String(), Fired: f.Fired, Decision: decisionJSON(report, f.Call.Decision), Why: f.Call.Why, Log: f.Call.Log,
		Counterargument: report.Decisions(f.Counterargument), Lost: lists.Map(f.Lost, report.Solution), AllLost: f.AllLost || f.Call.Possible,
		Cause: c.Cause, Y: report.Decisions(f.Call.Y), Pool: report.Spans(f.Call.Others()), Flaw: f.Flaw, Name: c.Puzzle.Name, Puzzle: c.File(),
	}
	if f.Spared != nil {
		out.Spared = decisionJSON(report, *f.Spared)
	}
	if f.Call.Bound != nil {
		out.Bound = report.Value(*f.Call.Bound)
	}
	if f.Cause == audit.WrongWitness {
		out.Named = report.Decisions(f.Call.Counterargument)
	} else if f.Call.Possible {
		out.Wasted = &f.Wasted
	}
	if f.Other != nil {
		out.Answers = []answerJSON{answerOf(f.Call.Answer), answerOf(*f.Other)}
	}
	return joinObjects(kind.JSON(out), stateJSON(report, f.State))
}
