package puzzles

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
)

// A trigger is [Note.When], parsed. With no field set it is the start.
type trigger struct {
	end      bool
	solution bool
	rule     engine.Rule
	count    int // of the solutions, of the rule's firings, or else of all steps

	effect  engine.Effect
	subject string // a decision or an activity
	timed   bool   // only the start at this time counts
	time    int
}

var verbs = map[string]trigger{
	"made":      {effect: engine.Make},
	"put off":   {effect: engine.Postpone},
	"postponed": {effect: engine.Postpone},
	"left out":  {effect: engine.LeaveOut},
	"refuted":   {effect: engine.Drop, rule: engine.P2},
	"dropped":   {effect: engine.Drop},
}

func (p *Puzzle) parseTrigger(when string) (trigger, error) {
	word, rest := firstWord(when)
	if word == "put" || word == "left" {
		second, subject := firstWord(rest)
		word, rest = word+" "+second, subject
	}
	rule, errRule := engine.ParseRule(word)
	count, _ := strconv.Atoi(cmp.Or(rest, "1"))
	t, isVerb := verbs[word]
	switch {
	case rest == "" && (word == "start" || word == "end"):
		return trigger{end: word == "end"}, nil
	case count > 0 && (errRule == nil || word == "solution" || word == "step" && rest != ""):
		return trigger{solution: word == "solution", rule: rule, count: count}, nil
	case isVerb && rest != "":
		t.subject = rest
		if at := strings.LastIndex(rest, "@"); at > 0 && p.problem().Subjects()[rest] == nil {
			if time, ok := p.parseValue(rest[at+1:]); ok {
				t.subject = rest[:at]
				t.timed, t.time = true, time
			}
		}
		return t, nil
	}
	return trigger{}, fmt.Errorf("a note cannot appear at %s: want start, end, step N, a rule such as P7, solution, or made, put off, refuted, dropped or left out with a name",
		source.Quote(when))
}

// parseValue reads what follows the @ of a decision. A start time is in the file's unit, or by its clock.
func (p *Puzzle) parseValue(text string) (int, bool) {
	value, ok := source.Number(text)
	if p.Schedule != nil && !ok {
		time, err := p.Schedule.ParseInstant(text)
		return time, err == nil
	}
	if p.Schedule != nil {
		value *= math.Pow10(p.Schedule.Decimals)
	}
	return int(math.Round(value)), ok
}

func firstWord(text string) (lowerCase, rest string) {
	word, rest, _ := strings.Cut(strings.TrimSpace(text), " ")
	return strings.ToLower(word), strings.TrimSpace(rest)
}

func (t trigger) fires(subjects map[string][]engine.Span, m *Moment) bool {
	switch {
	case t.end:
		return m.Done
	case t.solution:
		return m.Step.Effect == engine.Solve && m.Stats.Solutions == t.count
	case t.rule != 0 && m.Step.Rule != t.rule:
		return false
	case t.effect == 0 && t.rule != 0:
		return m.Stats.Fired(t.rule) == t.count
	case t.effect == 0:
		return m.Stats.Steps == t.count
	}
	return slices.ContainsFunc(moved(&m.Step, t.effect), func(s engine.Span) bool {
		overlaps := func(o engine.Span) bool { return o.Family == s.Family && o.From <= s.To && s.From <= o.To }
		return slices.ContainsFunc(subjects[t.subject], overlaps) && (!t.timed || s.From <= t.time && t.time <= s.To)
	})
}

// moved returns the decisions on which a step has an effect.
func moved(step *engine.Step, effect engine.Effect) []engine.Span {
	switch effect {
	case engine.Postpone:
		return step.Postponed()
	case step.Effect:
		return step.Decisions
	default:
		return nil
	}
}
