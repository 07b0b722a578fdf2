package table

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/columns"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
)

// mostSummaries is how many of a table's last rows may be statistics of the others.
const mostSummaries = 4

// warnOfSummaries points out last rows that are computed from those above, whatever they are called.
func warnOfSummaries(t *table) {
	if t.Fixed || t.has(columns.Machine) && t.of(columns.Machine).Counter == "" {
		return
	}
	data := len(t.body)
	for i := max(0, len(t.body)-mostSummaries); i < len(t.body); i++ {
		r := t.body[i]
		if name := summaryIn(r, t.body[:min(i, data)]); name != "" {
			data = min(i, data)
			t.Warn(r.Line, "the row %s is read as work, but has the %s of the rows above; to leave it out, add %s",
				source.Quote(r.filled()[0]), name, columns.Flag(rowName(r), "ignore"))
		}
	}
}

// summaryIn names the statistic of other rows that a row has in each column, or returns "". Small numbers
// agree by chance, so the row must also say so, be the only one named by a word, or have several such numbers.
func summaryIn(r Row, above []Row) string {
	isWord := func(name string) bool { return len(name) > 2 && !strings.ContainsAny(name, "0123456789") }
	if len(above) < 2 || r.isShort() || !isWord(r.filled()[0]) || !every(r.filled()[1:], isTime) {
		return ""
	}
	numbers, agree := 0, map[string]int{}
	for i, cell := range r.Cells {
		if amountOf(cell) == 0 || !holds(above, i, isTime) {
			continue
		}
		sum, least, most := 0.0, math.Inf(1), 0.0
		for _, other := range above {
			n := amountOf(other.cell(i))
			sum, least, most = sum+n, min(least, n), max(most, n)
		}
		numbers++
		for name, value := range map[string]float64{"sum": sum, "mean": sum / float64(len(above)), "minimum": least, "maximum": most} {
			if math.Abs(value-amountOf(cell)) < 0.051 && (least < most || name == "sum") {
				agree[name]++
			}
		}
	}
	word, _, _ := strings.Cut(r.filled()[0], " ")
	alone := !slices.ContainsFunc(cellsOf(above, r.first()), isWord)
	several := numbers > 1 && numbers*len(above) > 5
	for _, name := range []string{"sum", "mean", "minimum", "maximum"} {
		odd := isSum(word) || isStatistic(word) || alone || several
		if strings.HasSuffix(name, "mum") {
			// Some job is always the longest, so chance does more here.
			odd = strings.HasPrefix(source.Key(word), name[:3]) || numbers > 1 && alone || numbers > 2 && several
		}
		if odd && numbers > 0 && agree[name] == numbers {
			return name
		}
	}
	return ""
}

// warnOfRepeats points out a row or a job that is there twice, and a step that has the number of its neighbour in place of its own.
func warnOfRepeats(t *table) {
	if !t.has(columns.Job) || !t.has(columns.Machine) || t.paired || t.linked() {
		return
	}
	same := func(a, b Row) bool { return a.Line != b.Line && slices.Equal(a.Cells, b.Cells) }
	key := t.keyRole()
	for _, rows := range byJob(t, t.body) {
		half := len(rows) / 2
		twice := slices.EqualFunc(rows[:half], rows[half:], same)
		lastCounts := t.cell(rows[len(rows)-1], key) == strconv.Itoa(len(rows))
		for i := 1; i < len(rows); i++ {
			r, before := rows[i], rows[i-1]
			switch {
			case key == columns.Unknown && twice && i == half:
				t.Warn(r.Line, "the job repeats what it has from line %d on, and so does that work twice", rows[0].Line)
			case key == columns.Unknown && same(r, before):
				t.Warn(r.Line, "the row repeats line %d, and is read as one more step", before.Line)
			case key != columns.Unknown && lastCounts && t.cell(r, key) == t.cell(before, key) && r.Line != before.Line:
				t.Warn(r.Line, "the step has the same number as on line %d, and is read as an alternative; but its job also skips a number", before.Line)
			}
		}
	}
}
