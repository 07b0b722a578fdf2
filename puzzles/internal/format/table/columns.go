package table

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/columns"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
)

// assignRoles gives each column its role, or asks.
func (t *table) assignRoles() {
	t.open = map[int]columns.Part{}
	for _, c := range t.capacities {
		t.declare(c)
	}
	if t.Failed() {
		return
	}
	// An empty column must not take the role of a full one.
	for i, c := range t.columns {
		if i == t.at[c.Role] && c.Role != columns.Unknown && c.Counter == "" && len(t.all(c.Role)) > 1 && !t.isPaired() && every(cellsOf(t.body, i), isNothing) {
			t.assign(i, columns.Ignore)
		}
	}
	// A finish may be matte.
	for _, i := range t.all(columns.Start, columns.End, columns.Wait, columns.Quantity) {
		planned := t.options.Planned && t.columns[i].Role == columns.Start
		if !planned && t.matters(i) > 0 && !slices.ContainsFunc(cellsOf(t.body, i), func(cell string) bool { return opensWithDigit(cell) || isMeasure(cell) }) {
			t.assign(i, columns.Unknown)
		}
	}
	t.dropComputed()
	t.findNames()
	if doubtArrows(t) {
		t.ask("", columns.All()...)
		return
	}
	t.findLayout()
	t.findResources()
	t.checkOldSchedule()
	for i := range t.columns {
		t.account(i)
	}
	t.index()
	missing := ""
	switch {
	case t.entriesOf == nil:
		missing = `no column is headed "duration" or "processing time"` + aboutEstimates(t)
	case t.has(columns.Activity) && !t.linked() && !t.has(columns.Machine) && !t.hasOtherMachines() && holds(t.body, t.at[columns.Activity], isArrow):
		t.Fail(source.Unsupported(t.body[0].Line, "activities on arrows, named by their events as in 1-2,"))
	case t.keyRole() == columns.Unknown && !t.has(columns.Job):
		missing = `no column is headed "job" or "activity"`
	case !t.has(columns.Machine) && !t.hasOtherMachines() && !t.linked() && t.has(columns.Job) && t.repeats(t.at[columns.Job]) > 0:
		missing = `jobs have several rows, but no column is headed "machine"`
	}
	// Words that nothing explains may be what the table lacks.
	if missing == "" && (t.has(columns.Machine) || t.hasOtherMachines() || t.linked()) {
		leaveOutWords(t)
	}
	if missing != "" || len(t.open) > 0 {
		t.ask(missing, columns.All()...)
		return
	}
	t.declareDemands()
	warnOfRepeats(t)
}

// leaveOutWords closes the questions about the unknown columns that cannot change the answer.
func leaveOutWords(t *table) {
	for i := range t.columns {
		if part, open := t.open[i]; open && part.Why == "" && len(t.columns) <= maxJudged && !columnOf(t, i).mayCount() {
			delete(t.open, i)
			t.leaveOut(i)
		}
	}
}

// maxJudged is the width up to which each column is compared with those of names.
const maxJudged = 500

// doubtArrows asks about two columns of events, which would pass for times.
func doubtArrows(t *table) bool {
	for i := 0; i+1 < len(t.columns) && !t.linked(); i++ {
		if t.columns[i].Role == columns.Unknown && t.columns[i+1].Role == columns.Unknown && columnOf(t, i).leadsTo(columnOf(t, i+1)) {
			t.doubt(i, "and the next seem to hold the events of activities on arrows, so list each activity's predecessors in their place, "+
				"unless they are something else", columns.Stage, columns.Ignore)
			return true
		}
	}
	return false
}

// aboutEstimates returns advice if three columns rise as a short, a likely and a long time do.
func aboutEstimates(t *table) string {
	for i := 1; i+2 < len(t.columns); i++ {
		if columnOf(t, i).isBelow(columnOf(t, i+1)) && columnOf(t, i+1).isBelow(columnOf(t, i+2)) {
			return " (from the three estimates of PERT, make one with (a + 4m + b) / 6)"
		}
	}
	return ""
}

func isArrow(cell string) bool {
	events := splitRoute(cell, "-–>,")
	return len(events) == 2 && every(events, isDigits)
}

// hasOtherMachines reports whether machines or resources are named in other columns than one headed "machine".
func (t *table) hasOtherMachines() bool {
	return len(t.all(columns.Resource, columns.Demand, columns.Route, columns.Stage, columns.Alternative)) > 0
}

// dropComputed leaves out the columns that others are computed from or add up to.
func (t *table) dropComputed() {
	used := t.all(columns.Duration, columns.Release, columns.Due, columns.Deadline, columns.Setup, columns.Wait, columns.Predecessors)
	for ; len(used) > 0; used = used[1:] {
		for _, input := range t.Inputs[t.left+used[0]] {
			i := input - t.left
			if i >= 0 && i < len(t.columns) && !t.columns[i].Told && t.isInput(t.columns[i], t.columns[used[0]]) {
				t.assign(i, columns.Ignore)
				used = append(used, i)
			}
		}
	}
	parts := t.where(func(i int, c columns.Heading) bool {
		return !isSum(c.Name) && (c.Role == columns.Unknown || c.Role == columns.Duration || c.Role == columns.Setup || c.Counter != "") && holds(t.body, i, isTime)
	})
	for _, total := range t.where(func(_ int, c columns.Heading) bool { return isSum(c.Name) && len(parts) > 1 }) {
		addsUp := every(t.body, func(r Row) bool {
			rest := amountOf(r.cell(total))
			for _, part := range parts {
				rest -= amountOf(r.cell(part))
			}
			return rest*rest < 1e-12
		})
		if addsUp {
			t.assign(total, columns.Ignore)
		}
	}
}

// isInput reports whether a column that a formula reads has no meaning beyond that.
func (t *table) isInput(c, result columns.Heading) bool {
	if c.Role == columns.Setup || c.Role == columns.Duration {
		return result.Role == columns.Duration && c.Text != result.Text
	}
	return c.Role == columns.Unknown || c.Role == columns.Quantity || c.Role == columns.Unit || c.Role == columns.Amount
}

// checkOldSchedule checks that starts and ends are a schedule that was made before. One of
// them alone, or a span that is longer than the work, may be meant as a constraint.
func (t *table) checkOldSchedule() {
	if t.options.Planned {
		return
	}
	start, end := t.at[columns.Start], t.at[columns.End]
	fits := func(r Row) bool {
		if !source.IsNumber(r.cell(start)) || !source.IsNumber(r.cell(end)) || !t.has(columns.Duration) {
			return true
		}
		slack := amountOf(r.cell(end)) - amountOf(r.cell(start)) - amountOf(t.cell(r, columns.Duration))
		return slack <= amountOf(t.cell(r, columns.Setup))+1e-9
	}
	if start >= 0 && end >= 0 && every(t.body, fits) {
		if t.matters(end) > 0 {
			t.Warn(0, "the starts in the table are not kept; the schedule is made anew")
		}
		return
	}
	for _, i := range t.all(columns.Start, columns.End) {
		if c := t.columns[i]; !c.Told && t.matters(i) > 0 && c.Role == columns.Start {
			t.doubt(i, "could hold release dates, or the starts of an old schedule", columns.Release, columns.Start)
		} else if !c.Told && t.matters(i) > 0 {
			t.doubt(i, "could hold due dates, or the ends of an old schedule", columns.Due, columns.End)
		}
	}
}

var likeDemands = source.Pattern(`^(?:r|res|resource)\d+$|demand|requirement`)

// account leaves a column its role, leaves it out as harmless, or makes it a question.
func (t *table) account(i int) {
	c := &t.columns[i]
	empty := t.matters(i) == 0
	switch {
	case c.Role == columns.Ignore && !c.Told && !empty:
		warnOfIgnored(columnOf(t, i))
	case c.Role == columns.Ignore, c.Role == columns.Stage, c.Role == columns.Alternative, c.Role == columns.Route:
	case c.Role == columns.Demand && (c.Capacity >= 0 || t.IsDeclared(c.Name)):
	case t.linked() && !c.Told && criticalPathColumn(*c) >= 0:
		c.Role = columns.Ignore // until [table.dropCriticalPath] has seen the precedences
	case c.Role == columns.Demand, c.Role == columns.Amount && !t.has(columns.Resource) && (!t.has(columns.Machine) && !t.has(columns.Stage) || c.Key != "amount" && c.Key != "units"):
		t.askCapacity(i, empty)
	case c.Role == columns.Quantity && !c.Told, c.Role == columns.Amount && !t.has(columns.Resource):
		c.Role = columns.Ignore
		if !empty && !holds(t.body, i, func(cell string) bool { return tidy(cell) == "1" }) {
			t.doubt(i, "may count pieces that each take the duration, or machines, or nothing that matters", columns.Quantity, columns.Capacity, columns.Ignore)
		}
	case c.Role == columns.Unknown:
		t.accountUnknown(i, empty)
	case c.Role == columns.Weight && (c.Name != c.Text && !c.Told || !holds(t.body, i, func(cell string) bool { return isDigits(tidy(cell)) })):
		t.accountWeight(i, "is no weight in whole numbers", columns.Ignore) // or it is one in kilograms
	case c.Role == columns.Setup && !empty && !holds(t.body, i, func(cell string) bool { return isTime(asLength(cell)) }):
		t.doubt(i, "has setup times that depend on the activity before, which are not supported", columns.Ignore)
	case c.Role == columns.Setup && !empty && !c.Told && (isSum(t.of(columns.Duration).Name) || !t.has(columns.Duration) && t.has(columns.Start)):
		t.doubt(i, "may come on top of the durations, or be a part of them", columns.Setup, columns.Ignore)
	case i != t.at[c.Role]:
		t.accountSecond(i, empty)
	}
}

// warnOfIgnored points out a column with a harmless heading, if its cells say more.
func warnOfIgnored(c column) {
	t, h := c.t, c.t.columns[c.at]
	if columns.Of(h.Text).Role != columns.Ignore || len(t.columns) > maxJudged {
		return
	}
	switch weighs := t.options.Weighted || t.has(columns.Due) && h.Rank >= columns.Derived; {
	case !holds(t.body, c.at, isMeasure):
		if c.speaksOfRows() || c.reordersSteps() {
			t.leaveOut(c.at)
		}
	case weighs && !t.has(columns.Weight) && distinct(c.cells) > 1 && holds(t.body, c.at, isTime) && !counts(c.cells):
		t.Warn(0, "the column %s is not used; if it says how much each job counts, add %s", source.Quote(h.Text), columns.Flag(h.Text, "weight"))
	}
}

func (t *table) accountUnknown(i int, empty bool) {
	c := &t.columns[i]
	kind := columns.Unsupported(c.Text)
	switch {
	case c.Key == "active" && slices.ContainsFunc(cellsOf(t.body, i), func(cell string) bool { return source.Key(cell) == "no" }):
		t.doubt(i, "switches rows off, so delete those", columns.Ignore)
	case empty, c.Key == "active" && holds(t.body, i, func(cell string) bool { return source.Key(cell) == "yes" }), c.Text == "" && counts(cellsOf(t.body, i)):
		c.Role = columns.Ignore
	case kind != "" && strings.Contains(c.Key, "mode") && holds(t.body, i, func(cell string) bool { return cell == "1" }):
		c.Role = columns.Ignore
	case kind != "":
		t.doubt(i, "has "+kind+", which are not supported", columns.Ignore)
	case holds(t.body, i, isLinkType):
		t.doubt(i, "has time lags or links other than finish-to-start, which are not supported", columns.Ignore)
	case isPriority(*c):
		t.accountWeight(i, "may be a weight, if higher numbers count more", columns.Weight, columns.Ignore)
	case t.has(columns.Duration) && slices.Contains([]string{"minduration", "maxduration", "mostlikely"}, c.Key):
		t.leaveOut(i)
	case holds(t.body, i, source.IsNumber) && likeDemands().MatchString(c.Key):
		t.askCapacity(i, empty)
	default:
		t.open[i] = columns.Part{}
	}
}

// accountWeight deals with a column that only an objective with weights could need.
func (t *table) accountWeight(i int, why string, choices ...columns.Role) {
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
	t.columns[i].Role = columns.Ignore
	if !empty {
		t.doubt(i, "looks like demands for a resource, but its capacity is not given", columns.Demand, columns.Ignore)
	}
}

// accountSecond deals with a column whose role a more telling one has too.
func (t *table) accountSecond(i int, empty bool) {
	c := &t.columns[i]
	first := t.at[c.Role]
	switch c.Role {
	case columns.Predecessors, columns.Successors, columns.Resource:
		return // lists add up
	case columns.Machine, columns.Duration:
		if c.Told && t.columns[first].Told || t.paired {
			return
		}
	}
	same := slices.Equal(cellsOf(t.body, i), cellsOf(t.body, first))
	// A second name for the same things says nothing new, but a second machine may.
	renames := c.Role <= columns.Machine && t.determines(first, i)
	if c.Role == columns.Machine {
		// A work centre may have several machines.
		renames = c.Counter == "" && c.Key != t.columns[first].Key && (renames && t.determines(i, first) || !strings.Contains(c.Key, "machine"))
	}
	cells := columnOf(t, i)
	refers := c.Counter == "" && !t.columns[first].Told && !every(cells.cells, source.IsNumber) && cells.namesRows()
	describes := c.Role == columns.Job && strings.HasPrefix(t.columns[first].Key, "job") && !cells.mostly(isMeasure)
	switch {
	case empty, same, c.Role == columns.Start, c.Role == columns.End, c.Role == columns.Level:
		c.Role = columns.Ignore
	case c.Role < columns.Machine && refers:
		t.doubt(i, "names other rows", columns.Predecessors, columns.Successors, columns.Ignore)
	case c.Role == columns.Activity && !t.columns[first].Told && cells.mostly(source.IsNumber) && !every(cells.cells, source.IsNumber) && cells.mayOrderSteps():
		t.doubt(i, "may give the order of a job's steps, but not all its cells are numbers", columns.Step, columns.Ignore)
	case renames && !refers, describes, c.Role > columns.Job && c.Role < columns.Machine, c.Key == "length", t.columns[first].Told && !c.Told:
		t.leaveOut(i)
	default:
		t.doubt(i, fmt.Sprintf("and %s could both hold the %s", source.Quote(t.columnName(first)), c.Role), c.Role, columns.Ignore)
	}
}

func (t *table) leaveOut(i int) {
	t.set(i, columns.Ignore)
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
