package model_test

import (
	"strings"
	"testing"
	"time"

	"github.com/pbsviz/pbsviz/scheduling/model"
)

const office = "Mon-Fri 08:00-12:00, Mon-Fri 12:30-16:30"

func clocked(t *testing.T, unit, start, hours string, decimals int) *model.Problem {
	t.Helper()
	clock, err := model.NewClock(unit, start, hours)
	if err != nil {
		t.Fatal(err)
	}
	return &model.Problem{Clock: clock, Decimals: decimals}
}

// The oracle walks through the calendar minute by minute, and counts those that are open.
func TestClockAgreesWithCountingMinutes(t *testing.T) {
	weekday := func(at time.Time) bool { return at.Weekday() != time.Saturday && at.Weekday() != time.Sunday }
	inOffice := func(at time.Time) bool {
		hm := at.Format("1504")
		return weekday(at) && ("0800" <= hm && hm < "1200" || "1230" <= hm && hm < "1630")
	}
	for _, c := range []struct {
		start, hours string
		open         func(time.Time) bool
	}{
		{"2027-01-04 08:00", office, inOffice},
		{"2027-12-30 12:10", "mon - fri 8-12 12:30-16:30", inOffice},
		{"1969-12-28 00:00", "Mon-Fri", weekday},
		{"2028-02-26 09:30", "", func(time.Time) bool { return true }},
		{"2027-03-26 23:00", "Sat-Sun 22:00-06:00", func(at time.Time) bool {
			return at.Hour() >= 22 && !weekday(at) || at.Hour() < 6 && !weekday(at.AddDate(0, 0, -1))
		}},
	} {
		p := clocked(t, "min", c.start, c.hours, 0)
		start, _ := time.Parse("2006-01-02 15:04", c.start)
		first, count := start.AddDate(0, 0, -4), 0
		for at := first; at.Before(start); at = at.Add(time.Minute) {
			if c.open(at) {
				count--
			}
		}
		for at := first; at.Before(start.AddDate(0, 0, 10)); at = at.Add(time.Minute) {
			// Periods open and close on the half hour.
			if m := at.Minute() % 30; m <= 1 || m == 29 {
				checkMinute(t, p, at, count, c.open(at))
			}
			if c.open(at) {
				count++
			}
		}
	}
}

func checkMinute(t *testing.T, p *model.Problem, at time.Time, count int, open bool) {
	t.Helper()
	const iso = "2006-01-02T15:04"
	for _, text := range []string{at.Format(iso), p.FormatInstant(count), p.FormatEnd(count), strings.ReplaceAll(p.FormatInstant(count), " ", "")} {
		if got, err := p.ParseInstant(text); got != count || err != nil {
			t.Fatalf("%s, for %s, is read as %d (%v), want %d", text, at, got, err, count)
		}
	}
	from, to := p.Timestamps(count, count+1)
	if open && (from != at.Format(iso) || to != at.Add(time.Minute).Format(iso) && count != -1) {
		t.Fatalf("minute %d runs from %s to %s, want it to begin at %s", count, from, to, at)
	}
}

func TestTimesAsPeopleTypeThem(t *testing.T) {
	p := clocked(t, "h", "4 Jan 2027 8am", office, 1)
	for text, want := range map[string][2]int{
		"3": {30, 30}, "14:00": {55, 55}, "2:00 PM": {55, 55}, "Tue 09:30": {95, 95}, "tuesday": {80, 160}, "Sat": {400, 400},
		"2027-01-05": {80, 160}, "05.01.2027": {80, 160}, "Jan 5, 2027": {80, 160}, "Tue 5 Jan": {80, 160}, "5-Jan-27": {80, 160},
		"31 Dec": {-160, -80}, "12:15": {40, 40}, "Mon 24:00": {80, 80}, "4027-01-04": {104355 * 400, 104355*400 + 80},
	} {
		start, errStart := p.ParseInstant(text)
		end, errEnd := p.ParseEnd(text)
		if [2]int{start, end} != want || errStart != nil || errEnd != nil {
			t.Errorf("%s: %d and %d (%v), want %v", text, start, end, errStart, want)
		}
	}
	for _, text := range []string{"", "08:20", "30.02.2027", "Wed 5 Jan", "05/03/2027", "25:00", "soon", "-3", "5 Jan 09:30 CET"} {
		if got, err := p.ParseInstant(text); err == nil {
			t.Errorf("%q is read as %d", text, got)
		}
	}
	for text, want := range map[string]int{"2": 20, "1:30": 15, "1:30:00": 15, "90 min": 15, "1.5h": 15, "1h 30min": 15, "0.5d": 40, "0:20": -1, "-1h": -1, "d": -1} {
		if got, err := p.ParseDuration(text); (err != nil) != (want < 0) || err == nil && got != want {
			t.Errorf("the duration %s: %d (%v), want %d", text, got, err, want)
		}
	}
	if from, to, err := p.ParseSpan("Tue 10:00", "14:00"); from != 100 || to != 135 || err != nil {
		t.Errorf("the span is %d to %d (%v)", from, to, err)
	}
}

func TestAnEndIsACloseAndAStartAnOpening(t *testing.T) {
	hours, days := clocked(t, "h", "2027-01-04", office, 0), clocked(t, "d", "2027-01-04", "Mon-Fri", 0)
	for _, c := range []struct {
		p          *model.Problem
		time       int
		start, end string
	}{
		{hours, 0, "Mon 08:00", "Mon 08:00"}, {hours, 4, "Mon 12:30", "Mon 12:00"}, {hours, 40, "11 Jan 08:00", "Fri 16:30"},
		{hours, 2080, "2028-01-03T08:00", "2027-12-31T16:30"}, {hours, 1 << 30, "1073741824", "1073741824"},
		{days, 0, "4 Jan", "Mon 00:00"}, {days, 5, "11 Jan", "8 Jan"}, {clocked(t, "h", "2027-01-04", "", 0), 24, "Tue 00:00", "Mon 24:00"},
	} {
		start, end := c.p.FormatInstant(c.time), c.p.FormatEnd(c.time)
		if back, _ := c.p.ParseEnd(end); start != c.start || end != c.end || back != c.time {
			t.Errorf("%d: %s and %s, read back as %d; want %s and %s", c.time, start, end, back, c.start, c.end)
		}
	}
}

func TestTicksAreDaysAndRoundHours(t *testing.T) {
	p := clocked(t, "min", "2027-01-04", office, 0)
	for want, c := range map[string][3]int{
		"Mon4 10:00 12:30 Tue5 10:00": {0, 600, 100}, "Mon4 Tue5 Wed6": {0, 1000, 300}, "Mon4 Mon11 Mon18": {0, 5000, 1500}, "12:30 Tue5": {100, 500, 100},
	} {
		var labels []string
		for _, tick := range p.Ticks(c[0], c[1], float64(c[2])) {
			labels = append(labels, tick.At.Format(map[bool]string{true: "Mon2", false: "15:04"}[tick.Day]))
		}
		if got := strings.Join(labels, " "); got != want {
			t.Errorf("%v: %s, want %s", c, got, want)
		}
	}
}

func TestClocksThatMakeNoSenseAreRefused(t *testing.T) {
	for _, c := range [][3]string{
		{"", "2027-01-04", ""}, {"week", "", ""}, {"h", "", office}, {"h", "Mon", ""}, {"h", "2027-01-04", "Mon, Wed 8-12"},
		{"h", "2027-01-04", "Mon-Fri 8"}, {"h", "2027-01-04", "8-8"}, {"d", "2027-01-04", "Mon-Thu 8-16, Fri 8-12"},
	} {
		if _, err := model.NewClock(c[0], c[1], c[2]); err == nil {
			t.Errorf("%q is accepted", c)
		}
	}
}
