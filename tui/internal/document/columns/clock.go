package columns

import (
	"errors"
	"strings"
	"time"

	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/scheduling/model"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

// setting returns the setting that the table's dates need, or "".
func (r reading) setting() string {
	if question, ok := errors.AsType[*puzzles.ColumnError](r.err); ok {
		return question.Setting
	}
	return ""
}

// ask asks for a [puzzles.ColumnError.Setting], and reads the file with the answer.
func (s *screen) ask(setting string) {
	o := &s.file.Options
	switch setting {
	case "dates":
		s.pick("Which comes first in a date?", &o.Dates, [2]string{"day-first", "05/03 is 5 March"}, [2]string{"month-first", "05/03 is May 3"})
	case "unit":
		s.pick("What does a duration of 1 mean?", &o.Unit, [2]string{"h", "an hour"}, [2]string{"min", "a minute"}, [2]string{"d", "a working day"})
	default:
		ui.Prompt(s, "Start", "When does the schedule begin?", time.Now().Format(time.DateOnly)+" 08:00", s.askHours)
	}
}

func (s *screen) pick(title string, setting *string, choices ...[2]string) {
	var items []ui.Item
	for _, c := range choices {
		items = append(items, ui.Item{Label: c[0], Note: ui.Plain(c[1]), Pick: ui.Closing(s, func() {
			*setting = c[0]
			s.read()
		})})
	}
	s.Push(&ui.Menu{Base: s.Base, Title: title, Verb: "choose", Items: ui.Fixed(items)})
}

// askHours goes on from a start, since work around the clock is seldom what is meant.
func (s *screen) askHours(start string) error {
	if _, err := model.NewClock("h", start, ""); err != nil || start == "" {
		return errors.New("give a date and a time, such as 2027-01-04 08:00")
	}
	const question = "When is work done? Give periods such as Mon-Fri 08:00-12:00 12:30-16:30, or nothing for all the time."
	ui.Prompt(s, "Working hours", question, s.file.Options.Hours, func(hours string) error {
		if _, err := model.NewClock("h", start, hours); err != nil {
			return err
		}
		s.file.Options.Start, s.file.Options.Hours = start, strings.TrimSpace(hours)
		s.read()
		return nil
	})
	return nil
}
