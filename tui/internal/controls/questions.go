package controls

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/kind"
	"github.com/pbsviz/pbsviz/tui/internal/kind/registry"
	"github.com/pbsviz/pbsviz/tui/internal/lists"
	"github.com/pbsviz/pbsviz/tui/internal/rules"
	"github.com/pbsviz/pbsviz/tui/internal/sentences"
	"github.com/pbsviz/pbsviz/tui/internal/session"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
	"github.com/pbsviz/pbsviz/tui/internal/words"
)

// Questions asks why a step was taken, or why a decision stands where it does.
type Questions struct {
	ui.Base
	kind    func() kind.View
	arguing ui.Task
}

// NewQuestions returns the component.
func NewQuestions(h kind.Host) *Questions { return &Questions{Base: ui.Base{Host: h}, kind: h.Kind} }

// Actions returns the keys that ask.
func (c *Questions) Actions() []ui.Action {
	sc := c.Snapshot()
	return ui.Group("Understand",
		ui.Bind("w", "ask why", c.why).Hint(ui.Everyday, "why"),
		ui.Bind("/", "ask about a decision or a formula", c.find),
		ui.Bind("I", "about this puzzle", c.about),
		ui.Bind("esc", "clear the selection", func() { ui.Ask(c, nil) }).If(sc.Asked != nil).Hint(ui.Contextual, "deselect"),
	)
}

// why gives the whole answer about the selection, or the reasons and the rule behind the step.
func (c *Questions) why() {
	switch sc := c.Snapshot(); {
	case sc.Asked != nil:
		ui.ShowPage(c, "Why?", sentences.Prose(sc, sc.Answer))
	case sc.Step.Rule != 0 && sc.Fault() == nil:
		text := sentences.Prose(sc, sc.Step.Why)
		reasons := sc.Step.Chain
		if beater := engine.Spans(sc.Step.BeatenBy); len(beater) > 0 {
			reasons = append(slices.Clip(reasons), "The set that beats A is: "+words.Names(beater, sc.Name, len(beater))+".")
		}
		for _, reason := range reasons {
			text = slices.Concat(text, canvas.Line{canvas.Accent.Of("\n• ")}, sentences.Prose(sc, reason))
		}
		card := rules.CardOf(sc.Step.Rule)
		text = append(text, canvas.Title.Of("\n\n"+words.Rule(sc.Step.Rule)+": "), canvas.Plain.Of(card.Because))
		ui.ShowPage(c, "Why?", text, ui.Key("/", "ask about a decision", ui.Closing(c, c.find)), ui.Key("w", "", c.Pop))
	default:
		c.find()
	}
}

func (c *Questions) find() {
	c.Send(ui.Pause{})
	intro := "Pick what to ask about, or type its name."
	if c.Snapshot().Variable != nil {
		intro += " Add @ and a time to ask about that very start."
	}
	p := c.Snapshot().Puzzle
	var names []string
	arguer, argues := registry.For(p).(kind.Arguer)
	if argues {
		names = arguer.Names(p)
	}
	if len(names) > 0 {
		intro = "Pick a decision to ask about, or type any formula to learn whether it follows."
	}
	c.Push(&ui.Menu{
		Base: c.Base, Title: "Why?", Verb: "ask why", Intro: ui.Plain(intro), Searching: true, MostRows: 6,
		Items: func(filter string) []ui.Item {
			items := lists.Map(c.kind().Subjects(filter), func(subject session.Subject) ui.Item {
				ask := func() { ui.Ask(c, &subject) }
				return ui.Item{Label: subject.Name, Note: ui.Plain(standing(c.Snapshot(), subject)), Pick: ui.Closing(c, ask)}
			})
			if filter == "" || len(names) == 0 {
				return items
			}
			formula := ui.Item{Label: filter, Note: ui.Plain("does it follow?"), Pick: ui.Closing(c, func() { c.argue(arguer, filter) })}
			// The whole name of an atom is likelier meant than a decision that has it in its own.
			if slices.Contains(names, filter) && !slices.ContainsFunc(items, func(it ui.Item) bool { return it.Label == filter }) {
				return slices.Insert(items, 0, formula)
			}
			return append(items, formula)
		},
	})
}

// argue speaks of all preferred solutions, however far the search has come.
func (c *Questions) argue(arguer kind.Arguer, formula string) {
	p := c.Snapshot().Puzzle
	c.arguing.Do(c, func(ctx context.Context, _ *session.Session) (func(), error) {
		paragraphs, err := arguer.Argue(ctx, p, formula)
		if err != nil {
			return nil, session.Refusal(words.Capital(err.Error()))
		}
		text := canvas.Line{canvas.Title.Of(paragraphs[0]), canvas.Plain.Of("\n" + strings.Join(paragraphs[1:], "\n"))}
		return func() { ui.ShowPage(c, "Does it follow?", text, ui.Key("/", "ask again", ui.Closing(c, c.find))) }, nil
	})
}

func standing(sc *session.Snapshot, subject session.Subject) string {
	in := func(set []engine.Span) bool { return slices.ContainsFunc(set, subject.Overlaps) }
	switch {
	case slices.ContainsFunc(sc.State.A, subject.Contains):
		return "made"
	case slices.ContainsFunc(sc.Choices, subject.Contains):
		return "in U, best"
	case in(sc.State.Q):
		return "in Q"
	case in(sc.State.U):
		return "in U"
	default:
		return "not in A, Q or U"
	}
}

// about shows what the puzzle says about itself, and the whole explanation.
func (c *Questions) about() {
	sc := c.Snapshot()
	p := sc.Puzzle
	text := canvas.Line{canvas.Title.Of(cmp.Or(p.Title, p.Name)), canvas.Muted.Of("  " + cmp.Or(p.Reading, p.Size()))}
	add := func(paragraph ...canvas.Span) { text = slices.Concat(text, ui.Plain("\n"), paragraph) }
	for _, part := range [][2]string{{"", p.About}, {"Watch for this: ", p.Question}, {"Γ: ", c.kind().Constraints()}, {"≺: ", c.kind().Order()}} {
		if part[1] != "" {
			add(canvas.Accent.Of(part[0]), canvas.Plain.Of(part[1]))
		}
	}
	for _, warning := range p.Warnings {
		add(sentences.Warning(warning)...)
	}
	add()
	for _, paragraph := range sentences.Explain(c.Theme(), sc) {
		add(paragraph...)
	}
	ui.ShowPage(c, "About this puzzle, and this step", text, ui.Key("I", "", c.Pop))
}
