package figures

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/tui/internal/drawing"
)

const lateShop = `
objective: tardiness
resources:
  saw: {capacity: 1, breaks: [{from: 2, to: 2.5, every: 3}]}
jobs:
  table: {steps: [{machines: {saw: 1}, setup: 0.5, wait: 2}, {saw: 1}], due: 4, weight: 2}
  shelf: {steps: [{saw: 1.5}], due: 8, deadline: 7}
`

// lateSchedule has table.1 at 0, table.2 at 3.5 and shelf.1 at 5.5.
func lateSchedule(t *testing.T) (*Figures, []engine.Decision) {
	t.Helper()
	p, err := puzzles.Read("-", strings.NewReader(lateShop), puzzles.Options{})
	if err != nil {
		t.Fatal(err)
	}
	f := New(p.Schedule)
	return f, []engine.Decision{f.index.Decision(0, 0, 0), f.index.Decision(1, 0, 35), f.index.Decision(2, 0, 55)}
}

func wordsOf(d *drawing.Drawing) string {
	var all []string
	for _, text := range d.Texts {
		all = append(all, text.Words)
	}
	return strings.Join(all, " ")
}

func TestTableHasDecimalsAndLateness(t *testing.T) {
	f, made := lateSchedule(t)
	want := [][]string{
		{"activity", "job", "machine", "start", "end", "duration", "due", "lateness"},
		{"table.1", "table", "saw", "0", "1.5", "1.5", "", ""},
		{"table.2", "table", "saw", "3.5", "4.5", "1", "4", "0.5"},
		{"shelf.1", "shelf", "saw", "5.5", "7", "1.5", "8", "-1"},
	}
	if got := f.Table(made); !reflect.DeepEqual(got, want) {
		t.Errorf("%q", got)
	}
}

func TestChartShowsBreaksAndLateJobs(t *testing.T) {
	f, made := lateSchedule(t)
	chart := f.Gantt(made)
	if want := "break setup due date deadline after its due date end due lateness table 4.5 4 0.5 shelf 7 8 -1"; !strings.HasSuffix(wordsOf(chart), want) {
		t.Errorf("%q does not end in %q", wordsOf(chart), want)
	}
	var breaks []string
	for _, shape := range chart.Shapes {
		if strings.HasPrefix(shape.Tip, "capacity") {
			breaks = append(breaks, shape.Tip)
		}
	}
	if !slices.Equal(breaks, []string{"capacity 0 from 2 to 2.5", "capacity 0 from 5 to 5.5"}) {
		t.Errorf("breaks %q", breaks)
	}
}

func TestStatementLeavesNothingOut(t *testing.T) {
	f, _ := lateSchedule(t)
	statement := wordsOf(f.Statement(nil, 2000))
	for _, want := range []string{
		"saw, closed from 2 to 2.5 and again every 3", "saw 1.5 (with a setup of 0.5, then a wait of 2) → saw 1 (due at 4, weight 2)",
		"(due at 8, deadline 7)", "Objective tardiness",
	} {
		if !strings.Contains(statement, want) {
			t.Errorf("no %q in %q", want, statement)
		}
	}
}
