package auditor

import (
	"cmp"
	"context"
	"fmt"
	"reflect"
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/audit"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
	"github.com/pbsviz/pbsviz/puzzles/internal/problem"
)

// Of two answers to one question, one differs from the exact one. So it is enough to ask
// the wrong and the needless ones again.

// repeats is how often a question is asked in a row, and runs how often a list of
// questions must give the same answers before chance is ruled out.
const repeats, runs = 12, 5

const causeChance = "chance: the same questions in the same order get other answers in another run"

// askFresh puts some questions to a new checker.
func (o *Options) askFresh(ctx context.Context, p *puzzles.Puzzle, questions []engine.Question) ([]engine.Answer, error) {
	checker, stop, err := o.open(p)
	if err != nil {
		return nil, err
	}
	answers := make([]engine.Answer, len(questions))
	for i := 0; i < len(questions) && err == nil; i++ {
		answers[i], err = checker.Check(ctx, questions[i])
	}
	return answers, cmp.Or(err, stop())
}

// confirm makes the trial's fault one that a fresh checker answers otherwise, if any is.
func (o *Options) confirm(ctx context.Context, t *trial) error {
	faults := slices.Clone(t.needless)
	slices.Reverse(faults) // so that they meet another state than they did
	if t.Fault != nil {
		faults = slices.Repeat([]*audit.Fault{t.Fault}, repeats)
	}
	changed, err := o.reask(ctx, t, faults)
	t.Fault = cmp.Or(changed, t.Fault)
	return err
}

// reask returns the first fault that a fresh checker answers otherwise, with that answer.
func (o *Options) reask(ctx context.Context, t *trial, faults []*audit.Fault) (*audit.Fault, error) {
	if !o.isOwn() || len(faults) == 0 || faults[0].Spared != nil {
		return nil, nil
	}
	var questions []engine.Question
	for _, f := range faults {
		questions = append(questions, f.Call.Question)
	}
	answers, err := o.askFresh(ctx, t.puzzle, questions)
	if err != nil {
		return nil, err
	}
	for i, f := range faults {
		if answers[i].Possible != f.Call.Possible {
			f.Other = &answers[i]
			t.reasked = questions[:i+1]
			return f, nil
		}
	}
	return nil, nil
}

// diagnose finds out why a checker gives two answers, if it does, and returns the lines
// on which a program repeats the case.
func (o *Options) diagnose(ctx context.Context, c *Case) ([]byte, error) {
	f := c.Fault
	if f.Spared != nil {
		return nil, nil
	}
	var err error
	for i := 0; i < runs && f.Other == nil && err == nil; i++ {
		_, err = o.reask(ctx, c.trial, slices.Repeat([]*audit.Fault{f}, repeats))
	}
	questions := []engine.Question{f.Call.Question}
	if f.Other != nil {
		questions, err = o.findCause(ctx, c)
	}
	return o.lines(c.Puzzle, questions), err
}

// findCause returns the fewest questions that show an inconsistency.
func (o *Options) findCause(ctx context.Context, c *Case) ([]engine.Question, error) {
	call := c.Fault.Call
	inARow := slices.Repeat([]engine.Question{call.Question}, repeats)
	alone, err := o.askFresh(ctx, c.Puzzle, inARow)
	if err != nil {
		return inARow, err
	}
	// The answer to explain is the one that the question does not get by itself.
	odd := !alone[0].Possible
	history, which := c.trial.reasked, "second"
	if odd == call.Possible {
		history, which = c.trial.upTo(call), "first"
	}
	if history == nil {
		return inARow, nil // it came too late to be kept
	}
	same, err := o.always(ctx, c.Puzzle, inARow, possibles(alone))
	if same {
		same, err = o.always(ctx, c.Puzzle, history, []bool{odd})
	}
	switch {
	case err != nil:
		return history, err
	case !same:
		c.Cause = causeChance
		return inARow, nil
	}
	earlier, err := o.fewestEarlier(ctx, c, history[:len(history)-1], odd)
	c.Cause = fmt.Sprintf("state: it gives the %s answer after %s, and the other after none", which, source.Count(len(earlier), "earlier question"))
	return append(slices.Clip(earlier), call.Question), err
}

// upTo returns the questions up to the first that was asked and answered as in a call.
func (t *trial) upTo(call engine.Call) []engine.Question {
	for i, q := range t.questions[:min(len(t.questions), mostQuestions)] {
		if t.possible[i] == call.Possible && reflect.DeepEqual(q, call.Question) {
			return t.questions[:i+1]
		}
	}
	return nil
}

func possibles(answers []engine.Answer) []bool {
	list := make([]bool, len(answers))
	for i, answer := range answers {
		list[i] = answer.Possible
	}
	return list
}

// always reports whether several fresh checkers all end with the wanted answers.
func (o *Options) always(ctx context.Context, p *puzzles.Puzzle, questions []engine.Question, want []bool) (bool, error) {
	for range runs {
		answers, err := o.askFresh(ctx, p, questions)
		if err != nil || !slices.Equal(possibles(answers[len(answers)-len(want):]), want) {
			return false, err
		}
	}
	return true, nil
}

// fewestEarlier shrinks the questions after which a checker gives an answer to a case's question.
func (o *Options) fewestEarlier(ctx context.Context, c *Case, earlier []engine.Question, possible bool) ([]engine.Question, error) {
	const mostTries = 100 // a checker that counts its calls needs them all
	tries := 0
	shorter := func(list []engine.Question) (all []audit.Edit[[]engine.Question]) {
		for _, cut := range problem.Cuts(len(list)) {
			all = append(all, func() ([]engine.Question, bool) { return problem.Without(list, cut), tries < mostTries })
		}
		return all
	}
	earlier, _, err := audit.Shrink(ctx, earlier, c.Fault, shorter, func(ctx context.Context, list []engine.Question) (*audit.Fault, error) {
		tries++
		answers, err := o.askFresh(ctx, c.Puzzle, append(slices.Clip(list), c.Fault.Call.Question))
		if err != nil || answers[len(list)].Possible != possible {
			return nil, err
		}
		return c.Fault, nil
	})
	return earlier, err
}
