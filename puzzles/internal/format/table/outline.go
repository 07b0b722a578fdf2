package table

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/columns"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
)

// findSummaries marks the rows of a project's outline that have deeper rows
// under them. They are no work of their own. It returns, for the line of each,
// the line of the last row under it.
func (t *table) findSummaries() map[int]int {
	if t.has(columns.Job) || !t.linked() {
		return nil
	}
	name := t.at[columns.Activity]
	stated := t.of(columns.Level).Told || t.of(columns.Level).Key == "outlinelevel" || t.options.Told(t.of(columns.Activity).Text) == columns.Level
	levels := t.levels(name)
	summaries := map[int]int{}
	plausible := true
	for i, r := range t.body {
		var longest, sum float64
		end := i + 1
		for ; end < len(t.body) && levels[end] > levels[i]; end++ {
			time := amountOf(t.cell(t.body[end], columns.Duration))
			longest, sum = max(longest, time), sum+time
		}
		if end == i+1 {
			continue
		}
		summaries[r.Line] = t.body[end-1].Line
		time := amountOf(t.cell(r, columns.Duration))
		fits := time == 0 || longest <= time && time <= sum
		// One blank before one name is a slip.
		if !stated && t.body[i+1].Indent == r.Indent+1 && (!fits || end == i+2) {
			delete(summaries, r.Line)
			continue
		}
		plausible = plausible && fits
	}
	if !plausible && !stated {
		const why = "is an outline: a task with deeper ones under it is either their summary, or a task like any other"
		if t.has(columns.Level) {
			t.doubt(t.at[columns.Level], why, columns.Level, columns.Ignore)
		} else {
			t.doubt(name, why, columns.Level, columns.Activity)
		}
		t.ask("", columns.All()...)
	}
	if len(summaries) > 0 {
		t.Warn(0, "%s left out; their precedences hold for the tasks under them", source.Count(len(summaries), "summary task"))
	}
	return summaries
}

// levels returns the depth of each row: by its level, by a number such as 1.2.1, or by the indent of its name.
func (t *table) levels(name int) []int {
	levels := make([]int, len(t.body))
	if cells := cellsOf(t.body, t.at[columns.Level]); every(cells, isDigits) && t.of(columns.Level).Key != "wbs" && t.of(columns.Level).Key != "outlinenumber" {
		for i, cell := range cells {
			levels[i] = int(min(amountOf(cell), source.MaxDepth))
		}
		return levels
	}
	if !t.has(columns.Level) && (name < 0 || columns.Of(t.columns[name].Text).Role == columns.Activity && t.options.Told(t.columns[name].Text) == columns.Activity) {
		return levels
	}
	for _, column := range t.all(columns.Level, columns.ID, columns.Step) {
		// A row is under those above it whose numbers its own begins with.
		var open []string
		for i, cell := range cellsOf(t.body, column) {
			for len(open) > 0 && !strings.HasPrefix(cell, open[len(open)-1]+".") {
				open = open[:len(open)-1]
			}
			levels[i] = min(len(open), source.MaxDepth)
			open = append(open, strings.TrimSuffix(cell, ".0"))
		}
		if slices.Max(levels) > 0 {
			return levels
		}
	}
	ends := map[int]bool{}
	for i, r := range t.body {
		if r.Indented == r.cell(name) {
			levels[i] = min(r.Indent, source.MaxDepth)
		}
		ends[levels[i]+utf8.RuneCountInString(r.cell(name))] = true
	}
	if len(ends) == 1 { // the names are set flush right
		clear(levels)
	}
	return levels
}
