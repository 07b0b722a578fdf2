package table

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/pbsviz/pbsviz/puzzles/internal/role"
	"github.com/pbsviz/pbsviz/puzzles/internal/source"
)

// findSummaries marks the rows of a project's outline that have deeper rows
// under them. They are no work of their own. It returns, for the line of each,
// the line of the last row under it.
func (t *table) findSummaries() (map[int]int, error) {
	if t.has(role.Job) || !t.linked() {
		return nil, nil
	}
	name := t.at[role.Activity]
	stated := t.has(role.Level) || t.options.Told(t.of(role.Activity).Text) == role.Level
	levels := t.levels(name)
	summaries := map[int]int{}
	plausible := true
	for i, r := range t.body {
		end, longest, sum := i+1, 0.0, 0.0
		for ; end < len(t.body) && levels[end] > levels[i]; end++ {
			time := amountOf(t.cell(t.body[end], role.Duration))
			longest, sum = max(longest, time), sum+time
		}
		if end > i+1 {
			summaries[r.Line] = t.body[end-1].Line
			time := amountOf(t.cell(r, role.Duration))
			plausible = plausible && (time == 0 || longest <= time && time <= sum)
		}
	}
	if !plausible && !stated {
		t.doubt(name, "is indented: a task with deeper ones under it is either their summary, or a task like any other", role.Level, role.Activity)
		return nil, t.ask("", role.All()...)
	}
	if len(summaries) > 0 {
		t.Warn(0, "%s left out; their precedences hold for the tasks under them", source.Count(len(summaries), "summary task"))
	}
	return summaries, nil
}

// levels returns the depth of each row, by its level, by its number such as 1.2.1, or by the indent of its name.
func (t *table) levels(name int) []int {
	levels := make([]int, len(t.body))
	if t.has(role.Level) {
		cells := cellsOf(t.body, t.at[role.Level])
		numbered := !every(cells, isDigits) || t.of(role.Level).Key != "outlinelevel" && counts(cells)
		for i, cell := range cells {
			levels[i] = int(min(amountOf(cell), source.MaxDepth))
			if numbered {
				levels[i] = min(strings.Count(strings.TrimSuffix(cell, ".0"), "."), source.MaxDepth)
			}
		}
		// A code such as 2.1 is under the row 2 only, and not under any row with a shorter code.
		for i := 1; numbered && i < len(cells); i++ {
			if levels[i] > levels[i-1] && !strings.HasPrefix(cells[i], strings.TrimSuffix(cells[i-1], ".0")+".") {
				return make([]int, len(cells))
			}
		}
		return levels
	}
	if name < 0 || role.Of(t.columns[name].Text).Role == role.Activity && t.options.Told(t.columns[name].Text) == role.Activity {
		return levels
	}
	var ends []string
	for i, r := range t.body {
		if r.Indented == r.cell(name) {
			levels[i] = min(r.Indent/2, source.MaxDepth) // one blank is a slip, or follows a comma
		}
		ends = append(ends, strings.Repeat(" ", 2*levels[i]+r.Indent%2+utf8.RuneCountInString(r.cell(name))))
	}
	if len(slices.Compact(ends)) == 1 { // the names are set flush right
		clear(levels)
	}
	return levels
}
