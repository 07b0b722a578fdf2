package planfile

import (
	"errors"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
	"github.com/pbsviz/pbsviz/scheduling/model"
	"github.com/pbsviz/pbsviz/scheduling/plan"
)

// Orders reads a line for each machine, as in "saw: shelf.2 table.1", and returns the
// earliest starts that keep those orders. A job's name stands for its step on that machine.
func Orders(p *model.Problem, text string) ([]plan.Entry, error) {
	m := newMatcher(p)
	lines := make([]int, len(p.Resources))
	var mentions []*mention
	for i, line := range strings.Split(text, "\n") {
		line = strings.TrimSpace(source.Name(line))
		if line == "" || line[0] == '#' {
			continue
		}
		r, list := m.cutMachine(line, i+1)
		if m.Failed() {
			return nil, m.Err
		}
		if lines[r] > 0 {
			return nil, source.Errorf(i+1, "the order of %s is already on line %d", source.Quote(p.Resources[r].Name), lines[r])
		}
		lines[r] = i + 1
		for _, name := range m.split(list) {
			mentions = append(mentions, &mention{Entry: plan.Entry{Machine: r}, line: i + 1, names: []string{name}})
		}
	}
	m.match(mentions)
	if m.Failed() {
		return nil, m.Err
	}
	orders := make(plan.Orders, len(p.Resources))
	for _, at := range mentions {
		orders[at.Machine] = append(orders[at.Machine], at.Activity)
	}
	// What is missing must not hold up the rest.
	rest := p.Clone()
	for a := range rest.Activities {
		if act := &rest.Activities[a]; m.isMissing(a, lines) {
			act.Modes, act.Uses = []model.Mode{{Machine: model.NoMachine, Duration: act.Shortest()}}, nil
		}
	}
	s, err := plan.FromOrders(rest, orders)
	if fault, ok := errors.AsType[*plan.OrderError](err); ok {
		return nil, source.Errorf(m.taken[fault.Activity][0].line, "%s", fault.Cause)
	}
	return m.entries(s, lines), err
}

// isMissing reports whether the orders should have listed an activity, and do not.
func (m *matcher) isMissing(a int, lines []int) bool {
	act := &m.Activities[a]
	hasLine := func(d model.Demand) bool { return lines[d.Resource] > 0 }
	return m.taken[a] == nil && act.Shortest() > 0 && (act.Modes[0].Machine != model.NoMachine || slices.ContainsFunc(act.Uses, hasLine))
}

func (m *matcher) entries(s model.Schedule, lines []int) []plan.Entry {
	var entries []plan.Entry
	for a, at := range s {
		if m.isMissing(a, lines) {
			continue
		}
		e := plan.Entry{Activity: a, Machine: m.Activities[a].Modes[at.Mode].Machine, Start: at.Start, End: at.End}
		for _, listed := range m.taken[a] {
			if !m.canHold(a, listed.Machine) {
				e.Machine = listed.Machine
			}
		}
		entries = append(entries, e)
	}
	return entries
}

// cutMachine splits a line at the colon that follows a machine's name.
func (m *matcher) cutMachine(line string, number int) (resource int, rest string) {
	for i, c := range line {
		if c != ':' {
			continue
		}
		if r, ok := lookUp(m.resources, "M", strings.TrimSpace(line[:i])); ok {
			return r, line[i+1:]
		}
	}
	if name, _, ok := strings.Cut(line, ":"); ok {
		m.unknown(number, "machine", strings.TrimSpace(name), m.resources)
	}
	m.Failf(number, "a plan is a table with columns such as activity and start, the JSON of solve, or a line for each machine, as in `saw: shelf.2 table.1`")
	return 0, ""
}

// split takes a list apart at blanks, commas and arrows, but not inside a known name.
func (m *matcher) split(list string) []string {
	const longest = 12 // words in a name
	words := strings.Fields(list)
	var names []string
	for len(words) > 0 {
		n := min(longest, len(words))
		for n > 1 && m.spelled(words[:n]) == "" {
			n--
		}
		if name := m.spelled(words[:n]); name != "" {
			names = append(names, name)
		} else if !slices.Contains([]string{"->", "→", ">", "<"}, words[0]) {
			names = append(names, source.Split(words[0], punctuation)...)
		}
		words = words[n:]
	}
	return names
}

const punctuation = `,;[]"`

// spelled returns the name of the activity or job that some words spell, or "".
func (m *matcher) spelled(words []string) string {
	text := strings.Join(words, " ")
	for _, name := range []string{text, strings.Trim(text, punctuation)} {
		_, isActivity := m.activities[name]
		if _, isJob := m.jobs[name]; isActivity || isJob {
			return name
		}
	}
	return ""
}
