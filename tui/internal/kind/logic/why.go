package logic

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/engine/logic"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/tui/internal/kind"
	"github.com/pbsviz/pbsviz/tui/internal/lists"
	"github.com/pbsviz/pbsviz/tui/internal/words"
)

type whyJSON struct {
	Formula string        `json:"formula"`
	Follows logic.Follows `json:"follows"`
	For     []string      `json:"for,omitzero"`
	Against []string      `json:"against,omitzero"`
	Because *becauseJSON  `json:"because,omitempty"`
}

type becauseJSON struct {
	Facts     []string `json:"facts"`
	Decisions []string `json:"decisions"`
}

// Why implements [kind.Answerer].
func (Kind) Why(ctx context.Context, q kind.Question, formula string) (kind.Answer, error) {
	p := q.Puzzle.Logic
	if formula == "" {
		all, err := p.Conclusions(ctx)
		result := struct {
			Conclusions conclusions `json:"conclusions"`
		}{all}
		return kind.Answer{JSON: kind.JSON(result), Text: q.Prose(result.Conclusions.rows()...), Stopped: len(result.Conclusions.that(logic.FollowsUnknown)) > 0}, err
	}
	a, err := p.Why(ctx, formula)
	if err != nil {
		return kind.Answer{}, err
	}
	result := whyJSON{Formula: formula, Follows: a.Follows, For: a.For, Against: a.Against}
	if a.Facts != nil {
		result.Because = &becauseJSON{a.Facts, a.Decisions}
	}
	stopped := a.Follows == logic.FollowsUnknown || a.For != nil && a.Facts == nil
	return kind.Answer{JSON: kind.JSON(result), Text: q.Prose(describe(ctx, p, formula, a)...), Stopped: stopped}, nil
}

// Argue implements [kind.Arguer].
func (Kind) Argue(ctx context.Context, p *puzzles.Puzzle, formula string) ([]string, error) {
	if p.Logic == nil {
		return nil, errors.New("this problem is defined by Go code, so it has no formulas")
	}
	a, err := p.Logic.Why(ctx, formula)
	if err != nil {
		return nil, err
	}
	return describe(ctx, p.Logic, formula, a), nil
}

func setText(names []string) string { return "{" + strings.Join(names, ", ") + "}" }

var verdicts = map[logic.Follows]string{
	logic.FollowsInAll:   "follows sceptically: every preferred solution entails it.",
	logic.FollowsInSome:  "follows only credulously: some preferred solution entails it, and some does not.",
	logic.FollowsInNone:  "does not follow: no preferred solution entails it.",
	logic.FollowsUnknown: "may follow or not: the time ran out.",
}

// describe puts an argument into paragraphs. Who asks why Tweety does not fly wants the
// reason for the opposite, so a formula that does not follow gets that too.
func describe(ctx context.Context, p *logic.Problem, formula string, a logic.Argument) []string {
	text := []string{fmt.Sprintf("%q %s", formula, verdicts[a.Follows])}
	if a.For != nil {
		text = append(text, "A solution that entails it: "+setText(a.For))
	}
	if a.Against != nil {
		text = append(text, "A solution that does not: "+setText(a.Against))
	}
	text = append(text, premises(p, a)...)
	if a.Follows != logic.FollowsInNone {
		return text
	}
	opposite, err := p.Why(ctx, "not ("+formula+")")
	if err != nil || opposite.Follows == logic.FollowsUnknown {
		return text
	}
	return slices.Concat(text, []string{"", "Its negation " + verdicts[opposite.Follows]}, premises(p, opposite))
}

// premises lists the facts and decisions behind an argument, a paragraph each.
func premises(p *logic.Problem, a logic.Argument) []string {
	switch {
	case a.Facts == nil:
		return nil
	case len(a.Facts)+len(a.Decisions) == 0:
		return []string{"That needs no fact and no decision."}
	}
	text := []string{"These entail it, and none of them can be left out:"}
	for _, fact := range a.Facts {
		text = append(text, "- the fact "+fact)
	}
	for _, d := range p.Decisions {
		if slices.Contains(a.Decisions, d.Name) {
			text = append(text, strings.TrimSuffix("- the decision "+d.Name+": "+d.Formula, ": "))
		}
	}
	return text
}

// conclusions are a JSON object, in the order of the puzzle.
type conclusions []logic.Conclusion

func (all conclusions) MarshalJSON() ([]byte, error) {
	fields := lists.Map(all, func(c logic.Conclusion) string { return fmt.Sprintf("%s:%q", kind.JSON(c.Formula), c.Follows) })
	return []byte("{" + strings.Join(fields, ",") + "}"), nil
}

func (all conclusions) that(follows logic.Follows) []string {
	return lists.Map(lists.Filter(all, func(c logic.Conclusion) bool { return c.Follows == follows }), func(c logic.Conclusion) string { return c.Formula })
}

func (all conclusions) rows() []string {
	list := func(follows logic.Follows) string { return cmp.Or(strings.Join(all.that(follows), ", "), "-") }
	rows := []string{"Follows sceptically: " + list(logic.FollowsInAll), "Follows only credulously: " + list(logic.FollowsInSome)}
	if n := len(all.that(logic.FollowsUnknown)); n > 0 {
		rows = append(rows, "Not settled in time, so these lists may lack some: "+words.Count(n, "formula"))
	}
	return rows
}
