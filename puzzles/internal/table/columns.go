package table

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/internal/role"
	"github.com/pbsviz/pbsviz/puzzles/internal/source"
)

// settle gives each column its role, or asks.
func (t *table) settle() {
	t.open = map[int]role.Part{}
	for _, c := range t.capacities {
		t.declare(c)
	}
	if t.Failed() {
		return
	}
	// An empty column must not take the role of a full one.
	for i, c := range t.columns {
		if i == t.at[c.Role] && c.Role != role.Unknown && c.Counter == "" && len(t.all(c.Role)) > 1 && !t.isPaired() && every(cellsOf(t.body, i), isNothing) {
			t.assign(i, role.Ignore)
		}
	}
	t.settleComputed()
	t.settleNames()
	t.settleLayout()
	t.settleResources()
	t.settleOldSchedule()
	for i := range t.columns {
		t.account(i)
	}
	t.index()
	missing := ""
	switch {
	case t.entriesOf == nil:
		missing = `no column is headed "duration" or "processing time"`
	case t.has(role.Activity) && !t.linked() && !t.has(role.Machine) && !t.hasOtherMachines() && holds(t.body, t.at[role.Activity], isArrow):
		t.Fail(source.Unsupported(t.body[0].Line, "activities that are named by their events, as in 1-2,"))
	case t.keyRole() == role.Unknown && !t.has(role.Job):
		missing = `no column is headed "job" or "activity"`
	case !t.has(role.Machine) && !t.hasOtherMachines() && !t.linked() && t.has(role.Job) && t.repeats(t.at[role.Job]) > 0:
		missing = `jobs have several rows, but no column is headed "machine"`
	}
	if missing != "" || len(t.open) > 0 {
		t.ask(missing, role.All()...)
		return
	}
	t.declareDemands()
}

func isArrow(cell string) bool {
	events := splitRoute(cell, "-–>,")
	return len(events) == 2 && every(events, isDigits)
}

// hasOtherMachines reports whether machines or resources are named in other columns than one headed "machine".
func (t *table) hasOtherMachines() bool {
	return len(t.all(role.Resource, role.Demand, role.Route, role.Stage, role.Alternative)) > 0
}

// settleComputed leaves out the columns that others are computed from or add up to.
func (t *table) settleComputed() {
	used := t.all(role.Duration, role.Release, role.Due, role.Deadline, role.Setup, role.Wait, role.Predecessors)
	for ; len(used) > 0; used = used[1:] {
		for _, input := range t.Inputs[t.left+used[0]] {
			i := input - t.left
			if i >= 0 && i < len(t.columns) && !t.columns[i].Told && t.isInput(t.columns[i], t.columns[used[0]]) {
				t.assign(i, role.Ignore)
				used = append(used, i)
			}
		}
	}
	parts := t.where(func(i int, c role.Heading) bool {
		return !isSum(c.Name) && (c.Role == role.Unknown || c.Role == role.Duration || c.Role == role.Setup || c.Counter != "") && holds(t.body, i, isTime)
	})
	for _, total := range t.where(func(_ int, c role.Heading) bool { return isSum(c.Name) && len(parts) > 1 }) {
		addsUp := every(t.body, func(r Row) bool {
			rest := amountOf(r.cell(total))
			for _, part := range parts {
				rest -= amountOf(r.cell(part))
			}
			return rest*rest < 1e-12
		})
		if addsUp {
			t.assign(total, role.Ignore)
		}
	}
}

// isInput reports whether a column that a formula reads has no meaning beyond that.
func (t *table) isInput(c, result role.Heading) bool {
	if c.Role == role.Setup || c.Role == role.Duration {
		return result.Role == role.Duration && c.Text != result.Text
	}
	return c.Role == role.Unknown || c.Role == role.Quantity || c.Role == role.Unit || c.Role == role.Amount
}

// settleOldSchedule checks that starts and ends are a schedule that was made before. One of
// them alone, or a span that is longer than the work, may be meant as a constraint.
func (t *table) settleOldSchedule() {
	start, end := t.at[role.Start], t.at[role.End]
	fits := func(r Row) bool {
		if !source.IsNumber(r.cell(start)) || !source.IsNumber(r.cell(end)) || !t.has(role.Duration) {
			return true
		}
		slack := amountOf(r.cell(end)) - amountOf(r.cell(start)) - amountOf(t.cell(r, role.Duration))
		return slack <= amountOf(t.cell(r, role.Setup))+1e-9
	}
	if start >= 0 && end >= 0 && every(t.body, fits) {
		return
	}
	for _, i := range t.all(role.Start, role.End) {
		if c := t.columns[i]; !c.Told && t.matters(i) > 0 && c.Role == role.Start {
			t.doubt(i, "could hold release dates, or the starts of an old schedule", role.Release, role.Start)
		} else if !c.Told && t.matters(i) > 0 {
			t.doubt(i, "could hold due dates, or the ends of an old schedule", role.Due, role.End)
		}
	}
}

var likeDemands = source.Pattern(`^(?:r|res|resource)\d+$|demand|requirement`)

// account leaves a column its role, leaves it out as harmless, or makes it a question.
func (t *table) account(i int) {
	c := &t.columns[i]
	empty := t.matters(i) == 0
	switch {
	case c.Role == role.Ignore, c.Role == role.Stage, c.Role == role.Alternative, c.Role == role.Route:
	case c.Role == role.Demand && (c.Capacity >= 0 || t.IsDeclared(c.Name)):
	case t.linked() && !c.Told && criticalPathColumn(*c) >= 0:
		c.Role = role.Ignore // until [table.settleCriticalPath] has seen the precedences
	case c.Role == role.Demand, c.Role == role.Amount && !t.has(role.Resource) && (!t.has(role.Machine) && !t.has(role.Stage) || c.Key != "amount" && c.Key != "units"):
		t.askCapacity(i, empty)
	case c.Role == role.Quantity && !c.Told, c.Role == role.Amount && !t.has(role.Resource):
		c.Role = role.Ignore
		if !empty && !holds(t.body, i, func(cell string) bool { return tidy(cell) == "1" }) {
			t.doubt(i, "may count pieces that each take the duration, or machines, or nothing that matters", role.Quantity, role.Capacity, role.Ignore)
		}
	case c.Role == role.Unknown:
		t.accountUnknown(i, empty)
	case c.Role == role.Weight && (c.Name != c.Text && !c.Told || !holds(t.body, i, func(cell string) bool { return isDigits(tidy(cell)) })):
		t.accountWeight(i, "is no weight in whole numbers", role.Ignore) // or it is one in kilograms
	case c.Role == role.Setup && !empty && !holds(t.body, i, func(cell string) bool { return isTime(asLength(cell)) }):
		t.doubt(i, "has setup times that depend on the activity before, which are not supported", role.Ignore)
	case c.Role == role.Setup && !empty && !c.Told && (isSum(t.of(role.Duration).Name) || !t.has(role.Duration) && t.has(role.Start)):
		t.doubt(i, "may come on top of the durations, or be a part of them", role.Setup, role.Ignore)
	case i != t.at[c.Role]:
		t.accountSecond(i, empty)
	}
}

func (t *table) accountUnknown(i int, empty bool) {
	c := &t.columns[i]
	isProse := func(cell string) bool { return len(strings.Fields(cell)) > 2 && !soundsBinding(cell) }
	kind := role.Unsupported(c.Text)
	switch {
	case empty, c.Key == "active" && !slices.ContainsFunc(cellsOf(t.body, i), func(cell string) bool { return source.Key(cell) != "yes" }), c.Text == "" && counts(cellsOf(t.body, i)):
		c.Role = role.Ignore
	case kind != "" && strings.Contains(c.Key, "mode") && holds(t.body, i, func(cell string) bool { return cell == "1" }):
		c.Role = role.Ignore
	case kind != "":
		t.doubt(i, "has "+kind+", which are not supported", role.Ignore)
	case holds(t.body, i, isLinkType):
		t.doubt(i, "has time lags or links other than finish-to-start, which are not supported", role.Ignore)
	case isPriority(*c):
		t.accountWeight(i, "may be a weight, if higher numbers count more", role.Weight, role.Ignore)
	case c.Text == "" && holds(t.body, i, isProse),
		t.has(role.Duration) && slices.Contains([]string{"minduration", "maxduration", "mostlikely"}, c.Key):
		t.leaveOut(i)
	case holds(t.body, i, source.IsNumber) && likeDemands().MatchString(c.Key):
		t.askCapacity(i, empty)
	default:
		t.open[i] = role.Part{}
	}
}

// accountWeight deals with a column that only an objective with weights could need.
func (t *table) accountWeight(i int, why string, choices ...role.Role) {
	if t.options.Weighted && t.matters(i) > 0 {
		t.doubt(i, why, choices...)
	} else {
		t.leaveOut(i)
	}
}

func isLinkType(cell string) bool {
	if key := source.Key(cell); strings.HasSuffix(key, "tostart") || strings.HasSuffix(key, "tofinish") {
		return true
	}
	return slices.Contains([]string{"fs", "ss", "ff", "sf"}, strings.ToLower(cell[:min(2, len(cell))])) && (len(cell) == 2 || strings.ContainsAny(cell[2:3], " +-,;"))
}

func (t *table) askCapacity(i int, empty bool) {
	t.columns[i].Role = role.Ignore
	if !empty {
		t.doubt(i, "looks like demands for a resource, but its capacity is not given", role.Demand, role.Ignore)
	}
}

// accountSecond deals with a column whose role a more telling one has too.
func (t *table) accountSecond(i int, empty bool) {
	c := &t.columns[i]
	first := t.at[c.Role]
	switch c.Role {
	case role.Predecessors, role.Successors, role.Resource:
		return // lists add up
	case role.Machine, role.Duration:
		if c.Told && t.columns[first].Told || t.paired {
			return
		}
	}
	same := slices.Equal(cellsOf(t.body, i), cellsOf(t.body, first))
	// A second name for the same things says nothing new, but a second machine may.
	renames := c.Role <= role.Machine && t.determines(first, i) && (c.Role != role.Machine || c.Counter == "" && c.Key != t.columns[first].Key && t.determines(i, first))
	switch {
	case empty, same, c.Role == role.Start, c.Role == role.End, c.Role == role.Level:
		c.Role = role.Ignore
	case renames, c.Role > role.Job && c.Role < role.Machine, c.Key == "length", t.columns[first].Told && !c.Told:
		t.leaveOut(i)
	default:
		t.doubt(i, fmt.Sprintf("and %s could both hold the %s", source.Quote(t.columnName(first)), c.Role), c.Role, role.Ignore)
	}
}

func (t *table) leaveOut(i int) {
	t.set(i, role.Ignore)
	if t.matters(i) > 0 {
		t.Warn(0, "the column %s is not used", source.Quote(t.columnName(i)))
	}
}

// matters returns the line of a column's first value that is not a way to say "none", or 0.
func (t *table) matters(column int) int {
	for _, r := range t.body {
		cell := r.cell(column)
		if n, ok := source.Number(cell); ok && n == 0 || isNothing(cell) {
			continue
		}
		if !slices.Contains([]string{"false", "no", "fs", "finishtostart"}, source.Key(cell)) {
			return max(1, r.Line)
		}
	}
	return 0
}
