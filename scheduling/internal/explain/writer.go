package explain

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/pbsviz/pbsviz/scheduling/internal/explain/derive"
	"github.com/pbsviz/pbsviz/scheduling/internal/objective"
	"github.com/pbsviz/pbsviz/scheduling/internal/words"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// The room for a step's sentence, on a terminal of 80 columns.
const (
	lineWidth = 78
	lines     = 3
)

// A Text is a reason in words.
type Text struct {
	Why   string
	Named []derive.Task // what Why names
	Chain []string
}

// A Writer puts the things of one problem into words, and notes the tasks it names.
type Writer struct {
	problem *model.Problem
	brief   bool // leave details to the chain
	named   []derive.Task
}

// NewWriter returns a writer for a problem.
func NewWriter(p *model.Problem) *Writer { return &Writer{problem: p} }

// Write puts a reason into words, briefly if the full sentence would be too long.
func Write(p *model.Problem, r Reason) Text {
	w := NewWriter(p)
	why := r.sentence(w)
	if !Fits(why) {
		w = &Writer{problem: p, brief: true}
		why = r.sentence(w)
	}
	return Text{Why: why, Named: w.named, Chain: slices.Compact(r.chain(NewWriter(p)))}
}

// Fits reports whether a sentence has room under the panes of the smallest screen.
func Fits(sentence string) bool {
	used, column := 1, -1
	for word := range strings.FieldsSeq(sentence) {
		width := utf8.RuneCountInString(word)
		column += 1 + width
		if column > lineWidth {
			used++
			column = width
		}
	}
	return used <= lines
}

func (w *Writer) instant(t int) string { return w.problem.FormatInstant(t) }

// word writes an instant without blanks, so that a name stays one word: "table.1@Tue09:30".
func (w *Writer) word(t int) string { return strings.ReplaceAll(w.instant(t), " ", "") }

// wordAfter leaves out a day that has just been named.
func (w *Writer) wordAfter(before, t int) string {
	first := w.instant(before)
	day := first[:strings.LastIndex(first, " ")+1]
	rest, same := strings.CutPrefix(w.instant(t), day)
	if same && strings.Index(rest, ":") == len("09") {
		return rest
	}
	return w.word(t)
}

// end writes an instant at which something stops. With working hours, that is the close
// of a period, where a start is the opening of the next.
func (w *Writer) end(t int) string { return w.problem.FormatEnd(t) }

// clocked reports whether instants are not plain numbers, so that a reader cannot subtract them.
func (w *Writer) clocked() bool { return w.problem.Clock.HasStart() }

func (w *Writer) duration(d int) string { return w.problem.FormatDuration(d) }

func (w *Writer) value(v int) string { return objective.WithUnit(w.problem, v) }

// valued names a value: "total tardiness 7".
func (w *Writer) valued(v int) string { return objective.Noun(w.problem) + " " + w.value(v) }

// Task names an activity, with its machine if it has alternatives: "shelf.2/laser".
func (w *Writer) Task(t derive.Task) string {
	w.named = append(w.named, t)
	act := &w.problem.Activities[t.Activity]
	if len(act.Modes) == 1 || t.Mode == derive.AnyMode {
		return act.Name
	}
	return act.Name + "/" + w.problem.MachineName(t.Activity, t.Mode)
}

func (w *Writer) activity(a int) string {
	return w.Task(derive.Task{Activity: a, Mode: derive.AnyMode})
}

// Starts names start times: "table.1@0", "table.1@0…2", or without an end "table.1@3…".
// Busy time is never written so, but as "from 3 to 5".
func (w *Writer) Starts(r model.Range) string {
	name := w.Task(taskOf(r)) + "@" + w.word(r.From)
	switch {
	case r.To >= model.Never:
		return name + "…"
	case r.To > r.From:
		return name + "…" + w.wordAfter(r.From, r.To)
	default:
		return name
	}
}

// Decision names one start time.
func (w *Writer) Decision(at model.Placement) string {
	return w.Starts(model.Range{Activity: at.Activity, Mode: at.Mode, From: at.Start, To: at.Start})
}

func taskOf(r model.Range) derive.Task { return derive.Task{Activity: r.Activity, Mode: r.Mode} }

func (w *Writer) resource(r int) string { return w.problem.Resources[r].Name }

// share names an amount of a resource: "saw", "2 of crew's 4", or "all of crew".
func (w *Writer) share(r, amount int) string {
	switch capacity := w.problem.Resources[r].Capacity; {
	case capacity == 1:
		return w.resource(r)
	case amount == capacity:
		return "all of " + w.resource(r)
	default:
		return fmt.Sprintf("%d of %s's %d", amount, w.resource(r), capacity)
	}
}

// Goal completes "a schedule that".
func (w *Writer) Goal(g Goal) string {
	var parts []string
	if dates := Dates(w.problem); dates != "" {
		parts = append(parts, "meets the "+dates)
	}
	switch {
	case g.Bound >= model.Never:
	case w.problem.Objective.String() == model.Makespan.String():
		parts = append(parts, "ends before "+w.end(g.Bound))
	default:
		parts = append(parts, fmt.Sprintf("has %s below %s", objective.Noun(w.problem), w.value(g.Bound)))
	}
	return strings.Join(parts, " and ")
}

// list names the first few items, as in "a, b and 3 more".
func list[T any](w *Writer, items []T, name func(T) string, conjunction string) string {
	most := 4
	if w.brief {
		most = 2
	}
	var names []string
	for i, item := range items {
		if i == most-1 && len(items) > most {
			names = append(names, fmt.Sprintf("%d more", len(items)-i))
			break
		}
		names = append(names, name(item))
	}
	return words.Join(names, conjunction)
}

func plural[T any](items []T, one, many string) string {
	if len(items) == 1 {
		return one
	}
	return many
}

// sentences joins the parts that are not empty.
func sentences(parts ...string) string {
	return strings.Join(slices.DeleteFunc(parts, func(s string) bool { return s == "" }), " ")
}
