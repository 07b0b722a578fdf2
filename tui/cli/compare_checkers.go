package cli

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/audit"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/tui/internal/kind"
	"github.com/pbsviz/pbsviz/tui/internal/lists"
	"github.com/pbsviz/pbsviz/tui/internal/words"
)

// A panel puts the questions of one search to several checkers, since answers to
// different questions say nothing of strength.
type panel struct {
	members []*member
	judge   audit.Judge
	// leader's answers drive the search. It is not the default checker, which would be
	// asked otherwise in a search of its own; so the steps have the numbers of the leader's.
	leader *member

	questions, provable int // the latter have the exact answer "none"
	step                int // that the questions lead to
	difference          *difference
}

// A member is a checker with its record.
type member struct {
	name    string
	checker engine.Checker
	run     *run // its own search
	reduced *run // the same without P8 and P11

	found, wrong int // "none"s that the judge confirms, and refutes
	time         time.Duration
}

// A difference is the first question on which the members disagree.
type difference struct {
	engine.Question
	step    int
	answers []engine.Answer
	exact   engine.Answer
}

const mostPanelQuestions = 10_000

// examine runs the panel's search.
func (c *panel) examine(ctx context.Context, p *puzzles.Puzzle, settings puzzles.Settings) (err error) {
	c.judge, err = solver.NewJudge(p, 0)
	if err != nil {
		return err
	}
	settings.Checker = "" // the panel answers
	search, err := solver.New(p, settings, engine.Options{Checker: engine.CheckerFunc(c.ask)})
	if err != nil {
		return err
	}
	for _, m := range slices.Backward(c.members) {
		checker, stop, err := solver.OpenChecker(p, m.name)
		if err != nil {
			return err
		}
		defer func() { _, _ = stop(), m.run.Close() }() // its own search has shown whether it stays in step
		if checker != nil || c.leader == nil {
			c.leader = m
		}
		m.checker = checker
		if checker == nil {
			m.checker = engine.CheckerFunc(func(_ context.Context, q engine.Question) (engine.Answer, error) {
				return search.Space().Check(q.Decision, q.Y), nil
			})
		}
	}
	limited, cancel := withTimeLimit(ctx, settings.TimeLimit)
	defer cancel()
	c.step = 1
	err = search.Run(limited, func(step *engine.Step) bool {
		c.step = step.Number + 1
		return c.questions >= mostPanelQuestions
	})
	if errors.Is(err, limited.Err()) {
		return nil
	}
	return err
}

func (c *panel) ask(ctx context.Context, q engine.Question) (engine.Answer, error) {
	exact, err := c.judge.Check(ctx, q)
	answers := make([]engine.Answer, len(c.members))
	for i := 0; i < len(c.members) && err == nil; i++ {
		begin := time.Now()
		answers[i], err = c.members[i].checker.Check(ctx, q)
		if c.questions > 0 { // the first waits for a program to start
			c.members[i].time += time.Since(begin)
		}
	}
	if err != nil {
		return engine.Answer{}, err
	}
	c.questions++
	if !exact.Possible {
		c.provable++
	}
	for i, answer := range answers {
		switch {
		case answer.Possible || exact.Undecided:
		case !exact.Possible:
			c.members[i].found++
		case !answer.Bounded:
			answers[i].Bounded, err = c.members[i].run.Leans(ctx, q)
			if err != nil {
				return engine.Answer{}, err
			}
			if !answers[i].Bounded {
				c.members[i].wrong++
			}
		}
		if c.difference == nil && answer.Possible != answers[0].Possible {
			c.difference = &difference{q, c.step, answers, exact}
		}
	}
	return answers[slices.Index(c.members, c.leader)], nil
}

func (c *panel) timePerCall(m *member) time.Duration {
	return m.time / time.Duration(max(c.questions-1, 1))
}

// compareCheckers searches with each checker, with and without P8 and P11.
func (a *app) compareCheckers(ctx context.Context, p *puzzles.Puzzle, settings puzzles.Settings, names []string, asJSON bool) error {
	if settings.Rules()&engine.Full == 0 {
		return errors.New("there are no checkers to compare: without P6 to P11 none is asked")
	}
	var c panel
	var runs []*run
	for _, name := range names {
		m := &member{name: name}
		settings.Checker = name
		reduced := settings
		reduced.Without = reduced.Without.With(engine.P8).With(engine.P11)
		var err error
		m.run, err = a.search(ctx, p, settings, plan{})
		if err == nil {
			m.reduced, err = a.search(ctx, p, reduced, plan{})
		}
		if err != nil {
			return err
		}
		m.run.label = name
		c.members = append(c.members, m)
		runs = append(runs, m.run)
	}
	if err := c.examine(ctx, p, settings); err != nil {
		return err
	}
	for _, m := range c.members {
		if m.wrong > 0 && m.run.Caveat() == "" {
			m.run.Distrust(fmt.Sprintf(`%s has given a wrong "none", so solutions may be lost`, m.name))
			m.run.Lower = m.run.lowerBound(boundTime)
		}
	}
	if asJSON {
		_ = printJSON(a, lists.Map(c.members, c.json))
	} else {
		a.printPanel(&c, runs)
	}
	return a.conclude(runs...)
}

func (c *panel) json(m *member) json.RawMessage {
	type differenceJSON struct {
		Step     int             `json:"step"`
		Rule     string          `json:"rule"`
		Decision json.RawMessage `json:"decision"`
		Made     json.RawMessage `json:"made"`
		Pool     json.RawMessage `json:"pool"`
		Answer   answerJSON      `json:"answer"`
		Exact    answerJSON      `json:"exact"`
	}
	out := struct {
		Checker        string          `json:"checker"`
		Questions      int             `json:"questions"`
		Missed         int             `json:"missed"`
		Found          int             `json:"found"`
		Wrong          int             `json:"wrong"`
		SecondsPerCall float64         `json:"seconds_per_call"`
		Reduced        int             `json:"nodes_without_p8_p11,omitempty"`
		Difference     *differenceJSON `json:"first_difference,omitempty"`
	}{Checker: m.name, Questions: c.questions, Missed: c.provable - m.found, Found: m.found, Wrong: m.wrong, SecondsPerCall: c.timePerCall(m).Seconds()}
	if m.reduced.Done() {
		out.Reduced = m.reduced.Stats().Nodes
	}
	if d, report := c.difference, m.run.report; d != nil {
		out.Difference = &differenceJSON{
			d.step, d.Rule.String(), decisionJSON(report, d.Decision), report.Decisions(d.Made), report.Spans(d.Others()),
			answerOf(d.answers[slices.Index(c.members, m)]), answerOf(d.exact),
		}
	}
	return joinObjects(kind.JSON(out), m.run.result())
}

func (a *app) printPanel(c *panel, runs []*run) {
	rows := comparison(runs)
	row := func(name string, cell func(*member) string) {
		rows = append(rows, append([]string{name}, lists.Map(c.members, cell)...))
	}
	rows = append(rows, nil)
	row("nodes without P8, P11", func(m *member) string {
		if !m.reduced.Done() {
			return "over " + words.Grouped(m.reduced.Stats().Nodes)
		}
		return words.Grouped(m.reduced.Stats().Nodes)
	})
	rows = append(rows, nil)
	row("the same questions", func(*member) string { return words.Grouped(c.questions) })
	row(`right "none"`, func(m *member) string { return words.Grouped(m.found) })
	row(`needless "possible"`, func(m *member) string { return words.Grouped(c.provable - m.found) })
	row(`wrong "none"`, func(m *member) string { return words.Grouped(m.wrong) })
	row("time a call", func(m *member) string { return words.Roughly(c.timePerCall(m)) })
	a.table("l"+strings.Repeat("r", len(runs)), rows)
	a.printf("\nP8 and P11 use built-in reasoning, whatever the checker.\n")

	d := c.difference
	if d == nil {
		a.printf("The checkers agree on all %s.\n", words.Count(c.questions, "question"))
		return
	}
	const most = 16
	name := runs[0].Name
	a.printf("%s\n", a.theme.Clean(fmt.Sprintf("The checkers first differ before step %d with %s, on %s for %s:", d.step, c.leader.name, d.Rule, name(d.Decision.Span()))))
	rows = [][]string{{"", "made", "{" + words.Names(engine.Spans(d.Made), name, most) + "}"}, {"", "pool", "{" + words.Names(d.Others(), name, most) + "}"}}
	for i, m := range c.members {
		rows = append(rows, []string{"", m.name, answerText(d.answers[i])})
	}
	a.table("lll", append(rows, []string{"", "the exact answer", answerText(d.exact)}))
}

func answerText(answer engine.Answer) string {
	text := `"none"`
	switch {
	case answer.Possible:
		text = `"possible"`
	case answer.Bounded:
		text += ", by the bound or the dates to be met"
	}
	if answer.Why != "" {
		text += ": " + answer.Why
	}
	return text
}
