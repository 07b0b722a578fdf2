package schedulefile

import (
	"cmp"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/columns"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/draft"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/yamljson"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// Override puts the user's settings of the clock in the place of a file's own.
func Override(root *yamljson.Node, s draft.ClockSettings) error {
	if own := root.Get("unit"); own != nil && s.Unit != "" && columns.TimeUnit(own.Text) != columns.TimeUnit(s.Unit) {
		return source.Errorf(own.Line, "the file counts in %s, and --unit %s would change what its numbers mean", source.Name(own.Text), source.Name(s.Unit))
	}
	for _, given := range [][2]string{{"unit", s.Unit}, {"start", s.Start}, {"hours", s.Hours}} {
		if key, text := given[0], given[1]; text != "" {
			root.Fields = slices.DeleteFunc(root.Fields, func(f yamljson.Field) bool { return f.Key == key })
			root.Fields = append(root.Fields, yamljson.Field{Key: key, Value: &yamljson.Node{Kind: yamljson.Scalar, Text: text}})
		}
	}
	return nil
}

// clock reads one key more at a time, so that a fault gets the line of its own.
func (r *reader) clock(root *yamljson.Node) {
	var s draft.ClockSettings
	line := func(key string) int { return cmp.Or(root.Get(key), root).Line }
	s.Unit = root.Get("unit").Name(r, "the unit")
	r.SetClock(s, line("unit"))
	s.Start = root.Get("start").Name(r, "the start")
	r.SetClock(s, line("start"))
	s.Hours = strings.Join(root.Get("hours").Names(r, "the hours"), ",")
	r.SetClock(s, line("hours"))
}

func isWords(node *yamljson.Node) bool {
	return node.Is(yamljson.Scalar) && !source.IsNumber(node.Text)
}

func (r *reader) duration(node *yamljson.Node, what string) int {
	if isWords(node) && r.Clock != nil {
		return r.ParseTime((*model.Problem).ParseDuration, source.Name(node.Text), node.Line, what)
	}
	return node.Time(r, what)
}

func (r *reader) instant(node *yamljson.Node, what string, parse func(*model.Problem, string) (int, error)) int {
	if isWords(node) && r.Clock.HasStart() {
		return r.ParseTime(parse, source.Name(node.Text), node.Line, what)
	}
	if isWords(node) && draft.IsDate(node.Text) {
		r.Failf(node.Line, "%s is %s, a date or a time of day; say what time 0 is and what 1 means, with keys such as start: 2027-01-04 08:00 and unit: h",
			what, source.Quote(node.Text))
	}
	return node.Time(r, what)
}

func (w writer) clock(root *yamljson.Out) {
	unit, start, hours := w.Clock.Settings()
	root.SetIfAny("unit", yamljson.Text(unit))
	root.SetIfAny("start", yamljson.Text(start))
	root.SetIfAny("hours", yamljson.FlowList(hours...))
}

// start and end write whole dates, which stay true when the puzzle gets another start.
func (w writer) start(t int) *yamljson.Out {
	stamp, _ := w.Timestamps(t, t+1)
	return w.date(stamp, t)
}

func (w writer) end(t int) *yamljson.Out {
	_, stamp := w.Timestamps(t, t)
	return w.date(stamp, t)
}

func (w writer) date(stamp string, t int) *yamljson.Out {
	if stamp == "" {
		return w.time(t)
	}
	return yamljson.Text(strings.Replace(stamp, "T", " ", 1))
}
