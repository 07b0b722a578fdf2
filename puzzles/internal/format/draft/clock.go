package draft

import (
	"cmp"
	"sync"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/columns"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// ClockSettings are what a file or the user says of the clock.
type ClockSettings struct{ Unit, Start, Hours string }

// SetClock gives the draft its clock, if anything is said of one.
func (d *Draft) SetClock(s ClockSettings, line int) {
	if s == (ClockSettings{}) {
		return
	}
	clock, err := model.NewClock(cmp.Or(columns.TimeUnit(s.Unit), s.Unit), s.Start, s.Hours)
	if err != nil {
		d.Failf(line, "%w", err)
	}
	d.Clock = clock
}

var anyClock = sync.OnceValue(func() *model.Problem {
	clock, _ := model.NewClock("min", "2000-01-01", "")
	return &model.Problem{Clock: clock, Decimals: 2}
})

// IsDate reports whether a text is a date or a time of day, which only a start gives a meaning.
func IsDate(text string) bool {
	if source.IsNumber(text) {
		return false
	}
	_, err := anyClock().ParseInstant(text)
	return err == nil
}

// Finest returns a problem that reads times by the draft's clock, in the unit of [source.Time].
func (d *Draft) Finest() *model.Problem {
	return &model.Problem{Clock: d.Clock, Decimals: model.MaxDecimals}
}

// ParseTime is [source.Time] for a text that one of the parsers of [Draft.Finest] reads.
func (d *Draft) ParseTime(parse func(*model.Problem, string) (int, error), text string, line int, what string) int {
	t, err := parse(d.Finest(), text)
	if err != nil {
		d.Failf(line, "%s: %w", what, err)
	}
	return t
}

// ParseRelease reads a release date. What was released before the start may begin at once.
func ParseRelease(p *model.Problem, text string) (int, error) {
	t, err := p.ParseInstant(text)
	return max(t, 0), err
}
