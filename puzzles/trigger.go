package puzzles

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles/internal/source"
)

// A trigger is [Note.When], parsed. With no field set it is the start.
type trigger struct {
	end   bool
	rule  engine.Rule
	count int // of the rule's firings, or without a rule of all steps

	effect  engine.Effect
	subject string // a decision or an activity
	timed   bool   // only the start at this time counts
	time    int
}

var effects = map[string]engine.Effect{"made": engine.Make, "postponed": engine.Postpone, "dropped": engine.Drop}

func (p *Puzzle) parseTrigger(when string) (trigger, error) {
	word, rest, _ := strings.Cut(strings.TrimSpace(when), " ")
	word, rest = strings.ToLower(word), strings.TrimSpace(rest)
	if word == "solution" {
		word = engine.P1.String()
	}
	rule, errRule := engine.ParseRule(word)
	count, _ := strconv.Atoi(rest)
	switch {
	case rest == "" && (word == "start" || word == "end"):
		return trigger{end: word == "end"}, nil
	case errRule == nil && rest == "":
		return trigger{rule: rule, count: 1}, nil
	case (errRule == nil || word == "step") && count > 0:
		return trigger{rule: rule, count: count}, nil
	case effects[word] != 0 && rest != "":
		t := trigger{effect: effects[word], subject: rest}
		if at := strings.LastIndex(rest, "@"); at > 0 && p.problem().Subjects()[rest] == nil {
			if time, err := strconv.Atoi(rest[at+1:]); err == nil {
				t.subject, t.timed, t.time = rest[:at], true, time
			}
		}
		return t, nil
	}
	return trigger{}, fmt.Errorf("a note cannot appear at %s: want start, end, step N, a rule such as P7, solution, or made, postponed or dropped with a name",
		source.Quote(when))
}

func (t trigger) fires(p *Puzzle, m *Moment) bool {
	switch {
	case t.end:
		return m.Done
	case t.rule != 0:
		return m.Step.Rule == t.rule && m.Stats.Fired(t.rule) == t.count
	case t.effect == 0:
		return m.Stats.Steps == t.count
	}
	subject := p.problem().Subjects()[t.subject]
	return slices.ContainsFunc(moved(&m.Step, t.effect), func(s engine.Span) bool {
		overlaps := func(o engine.Span) bool { return o.Family == s.Family && o.From <= s.To && s.From <= o.To }
		return slices.ContainsFunc(subject, overlaps) && (!t.timed || s.From <= t.time && t.time <= s.To)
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
