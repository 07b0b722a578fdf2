// Package planfile reads a plan for a problem that is known: from rows of starts, from the
// JSON of solve, or from each machine's order.
package planfile

import (
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/draft"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/yamljson"
	"github.com/pbsviz/pbsviz/scheduling/model"
	"github.com/pbsviz/pbsviz/scheduling/plan"
)

// JSON returns the rows of a result of solve, or of a list like its schedule.
func JSON(text string) ([]draft.Start, error) {
	root, err := yamljson.JSON(text)
	if err != nil {
		return nil, err
	}
	if root.Is(yamljson.Map) {
		root = root.Get("schedule")
	}
	if !root.Is(yamljson.List) {
		return nil, source.Errorf(0, `there is no list "schedule", as solve --json writes it when it has found one`)
	}
	var fault source.Fault
	var rows []draft.Start
	for _, item := range root.Items {
		field := func(key string) string { return source.Name(item.Get(key).Prose(&fault, key)) }
		if !item.Is(yamljson.Map) || field("activity") == "" || field("start") == "" {
			return nil, source.Errorf(item.Line, `each entry of a schedule needs an "activity" and a "start"`)
		}
		rows = append(rows, draft.Start{Line: item.Line, Names: []string{field("activity")}, Machine: field("machine"), Start: field("start"), End: field("end")})
	}
	return rows, fault.Err
}

// Starts finds the activities of some rows. It returns the problem too, which is a copy in
// a finer unit if the times need more decimals. A row with no start says nothing.
func Starts(p *model.Problem, rows []draft.Start) (*model.Problem, []plan.Entry, error) {
	m := newMatcher(p)
	var mentions []*mention
	for _, row := range rows {
		if row.Start != "" {
			mentions = append(mentions, m.mention(row))
		}
	}
	m.match(mentions)
	if m.Failed() {
		return nil, nil, m.Err
	}
	problemUnit := source.Unit
	for range p.Decimals {
		problemUnit /= 10
	}
	unit, decimals := problemUnit, p.Decimals
	var entries []plan.Entry
	for _, at := range mentions {
		for at.Start%unit != 0 || at.End != model.Never && at.End%unit != 0 {
			unit /= 10
			decimals++
		}
		if !at.again {
			entries = append(entries, at.Entry)
		}
	}
	for i := range entries {
		entries[i].Start /= unit
		if entries[i].End != model.Never {
			entries[i].End /= unit
		}
	}
	if unit == problemUnit {
		return p, entries, nil
	}
	p = p.Clone()
	p.MapTimes(func(t int) int { return t * (problemUnit / unit) })
	p.Decimals = decimals
	return p, entries, p.Validate()
}

// mention reads the times and the machine of a row.
func (m *matcher) mention(row draft.Start) *mention {
	at := &mention{line: row.Line, job: row.Job, names: row.Names}
	at.Machine = m.resource(row.Machine, row.Line)
	at.Start, at.End = m.time(row.Start, row.Line, "the start", m.finest.ParseInstant), model.Never
	if row.End != "" {
		at.End = m.time(row.End, row.Line, "the end", m.finest.ParseEnd)
	} else if row.Duration != "" {
		at.End = at.Start + m.time(row.Duration, row.Line, "the duration", m.finest.ParseDuration)
	}
	return at
}

// time is [source.Time] for a number, which here may be negative: that is a violation like any other.
func (m *matcher) time(text string, line int, what string, parse func(string) (int, error)) int {
	if size, negative := strings.CutPrefix(text, "-"); negative && source.IsNumber(size) {
		return -m.Keep(source.Time(size, line, what))
	}
	if source.IsNumber(text) {
		return m.Keep(source.Time(text, line, what))
	}
	t, err := parse(text)
	if err != nil && !m.Clock.HasStart() && draft.IsDate(text) {
		m.Failf(line, "%s is %s, a date or a time of day, so the puzzle needs a start, such as --start '2027-01-04 08:00'", what, source.Quote(text))
	} else if err != nil {
		m.Failf(line, "%s: %s", what, err.Error())
	}
	return t
}
