package model

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"
)

// A typedMoment is "Tue 5 Jan 09:30", taken apart. Any part may be missing.
type typedMoment struct {
	weekday int64 // from 0 for Monday, or -1
	date    string
	time    int64 // since midnight
	timed   bool
}

func (m typedMoment) fallsOn(date int64) bool {
	return m.weekday < 0 || date-floor(date, week) == m.weekday*day
}

// words splits a text at blanks and commas, and between letters and digits.
func words(text string) []string {
	var spaced []rune
	last := ' '
	for _, r := range strings.ToLower(strings.ReplaceAll(text, ",", " ")) {
		if unicode.IsLetter(last) && unicode.IsDigit(r) || unicode.IsDigit(last) && unicode.IsLetter(r) {
			spaced = append(spaced, ' ')
		}
		spaced, last = append(spaced, r), r
	}
	return strings.Fields(string(spaced))
}

func splitMoment(text string) (m typedMoment, ok bool) {
	parts := words(text)
	if len(parts) == 0 {
		return m, false
	}
	m.weekday = weekday(parts[0])
	if m.weekday >= 0 {
		parts = parts[1:]
	}
	at := slices.IndexFunc(parts, func(part string) bool { return strings.Contains(part, ":") })
	if noon := max(slices.Index(parts, "am"), slices.Index(parts, "pm")); at < 0 && noon > 0 {
		at = noon - 1
	}
	ok = true
	if at >= 0 {
		m.time, ok = parseTimeOfDay(strings.Join(parts[at:], ""))
		m.timed, parts = true, parts[:at]
	}
	m.date = strings.TrimSuffix(strings.Join(parts, " "), " t")
	return m, ok
}

func weekday(word string) int64 {
	for d := range int64(7) {
		if len(word) >= 3 && strings.HasPrefix(strings.ToLower(time.Weekday((d+1)%7).String()), word) {
			return d
		}
	}
	return -1
}

func parseAny(text string, layouts ...string) (time.Time, bool) {
	for _, layout := range layouts {
		if t, err := time.Parse(layout, text); err == nil {
			return t, true
		}
	}
	return time.Time{}, false
}

func parseTimeOfDay(text string) (int64, bool) {
	if text == "24:00" || text == "24" {
		return day, true
	}
	t, ok := parseAny(text, "15:04", "15:04:05", "15", "3pm", "3:04pm", "3:04:05pm")
	return t.Sub(t.Truncate(24 * time.Hour)).Microseconds(), ok
}

// parseDate knows only layouts that can be read in one way. It leaves them to package time,
// which refuses a day that does not exist, such as 30 February.
func parseDate(text string) (int64, bool) {
	t, ok := parseAny(text, "2006-1-2", "2006/1/2", "2.1.2006", "2.1.06", "2 Jan 2006", "2 January 2006",
		"Jan 2 2006", "January 2 2006", "2-Jan-2006", "2-Jan-06", "2. Jan 2006", "2. January 2006")
	return t.UnixMicro() - firstMonday, ok
}

// A date with no year lies in the year that begins this long before the start.
const lookBack = 90 * day

// dayOf finds the midnight before a moment. Without a date, it is on the next such weekday
// from a day on, or on that day.
func (c *Clock) dayOf(m typedMoment, from int64) (int64, bool) {
	if m.date == "" {
		for !m.fallsOn(from) {
			from += day
		}
		return from, true
	}
	date, ok := parseDate(m.date)
	for year := dateOf(c.zero).Year() - 1; !ok && year <= dateOf(c.zero).Year()+1; year++ {
		date, ok = parseDate(m.date + " " + strconv.Itoa(year))
		ok = ok && date >= c.zero-lookBack
	}
	return date, ok && m.fallsOn(date)
}

// parseMoment reads an instant by the clock, and returns its day too.
func (p *Problem) parseMoment(text string, end bool, from int64) (t int, date int64, err error) {
	m, ok := splitMoment(text)
	if ok {
		date, ok = p.Clock.dayOf(m, from)
	}
	if !ok {
		return 0, 0, fmt.Errorf("%q is no time: give a number, or a date or a time such as 2027-03-05, 5 Mar 09:30, Tue 09:30 or 14:00", text)
	}
	if end && !m.timed {
		m.time = day
	}
	t, err = p.exactly(text, p.Clock.worked(date+m.time))
	return t, date, err
}

// moment returns what the clock shows at a time, unless it has no start or that is past the year 9999.
func (p *Problem) moment(t int, end bool) (int64, bool) {
	const mostWeeks = 10_000 * 53
	c := p.Clock
	if !c.HasStart() || int64(max(t, -t)) > mostWeeks*c.weekly/p.grain() {
		return 0, false
	}
	moment := c.opening(int64(t) * p.grain())
	if end && t != 0 { // nothing ends before the start
		moment = c.closing(int64(t) * p.grain())
	}
	year := dateOf(moment).Year()
	return moment, 0 <= year && year <= 9999
}

// formatMoment writes as little of the date as parseMoment needs to find it again.
func (p *Problem) formatMoment(t int, end bool) string {
	moment, ok := p.moment(t, end)
	if !ok {
		return p.FormatTime(t)
	}
	c, date, clock := p.Clock, floor(moment, day), timeOfDay(moment)
	edge := date
	if end && moment == date && t != 0 {
		date, clock = date-day, "24:00"
	} else if end {
		edge += day
	}
	wholeDay := c.unit == "d" && c.worked(edge) == c.worked(moment)
	switch since := date - floor(c.zero, day); {
	case (since <= -lookBack || since > 270*day) && wholeDay:
		return dateOf(date).Format(time.DateOnly)
	case since <= -lookBack || since > 270*day:
		return timestamp(moment)
	case wholeDay:
		return dateOf(date).Format("2 Jan")
	case since < 0 || since >= week:
		return dateOf(date).Format("2 Jan ") + clock
	}
	return dateOf(date).Format("Mon ") + clock
}

func timeOfDay(moment int64) string {
	if moment%minute == 0 {
		return dateOf(moment).Format("15:04")
	}
	return dateOf(moment).Format("15:04:05.999999")
}

func timestamp(moment int64) string {
	return dateOf(moment).Format(time.DateOnly) + "T" + timeOfDay(moment)
}

// Timestamps writes a start and an end in full, as in "2027-01-04T08:00". What takes no time
// starts when it ends. Both are empty if the clock has no start.
func (p *Problem) Timestamps(start, end int) (from, to string) {
	first, startOK := p.moment(start, start == end)
	last, endOK := p.moment(end, true)
	if !startOK || !endOK {
		return "", ""
	}
	return timestamp(first), timestamp(last)
}
