package model

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"
)

// A clock counts in microseconds, since a time with [MaxDecimals] is a whole number of them.
const (
	minute int64 = 60_000_000
	hour         = 60 * minute
	day          = 24 * hour
	week         = 7 * day
)

// A Clock says what the times of a problem mean to people. The problem counts working
// time only, so work pauses outside the hours, and the search knows nothing of them.
// Times of day are as written, with no time zone. A Clock never changes.
type Clock struct {
	unit, start string
	hours       []string

	periods []period // of a week, in order
	weekly  int64    // the working time of a week
	daily   int64    // that of each working day, or 0 if they differ
	zero    int64    // the start, since a Monday's midnight
}

// A period is working time, counted from Monday's midnight.
type period struct{ from, to int64 }

// NewClock returns a clock with a unit, which is min, h or d. The start, such as
// "2027-01-04 08:00", says what time 0 is; without it, instants stay numbers. The hours,
// such as "Mon-Fri 08:00-12:00, Mon-Fri 12:30-16:30", need a start; without them all time
// counts. With hours, d is a working day.
func NewClock(unit, start, hours string) (*Clock, error) {
	c := &Clock{unit: unit}
	if err := c.setHours(hours); err != nil {
		return nil, err
	}
	switch {
	case unit == "":
		return nil, errors.New("a start and hours need a unit, which says what 1 means: min, h or d")
	case unit == "d" && c.daily == 0:
		return nil, errors.New("the unit d needs working days of equal length; count in h")
	case c.length(unit) == 0:
		return nil, fmt.Errorf("the unit is %q; use min, h or d", unit)
	case start == "" && c.hours != nil:
		return nil, errors.New("hours need a start, such as 2027-01-04 08:00")
	case start == "":
		return c, nil
	}
	m, ok := splitMoment(start)
	date, dated := parseDate(m.date)
	if !ok || !dated || !m.fallsOn(date) {
		return nil, fmt.Errorf("the start is %q; give a date and a time, such as 2027-01-04 08:00", start)
	}
	c.zero = date + m.time
	c.start = strings.Replace(timestamp(c.zero), "T", " ", 1)
	return c, nil
}

// Settings returns what [NewClock] needs to make the clock again, with each period of the
// hours apart. For a nil clock all are empty.
func (c *Clock) Settings() (unit, start string, hours []string) {
	if c == nil {
		return "", "", nil
	}
	return c.unit, c.start, slices.Clone(c.hours)
}

// HasStart reports whether instants are dates. It is false for a nil clock.
func (c *Clock) HasStart() bool { return c != nil && c.start != "" }

// length returns the working time in a unit, or 0.
func (c *Clock) length(unit string) int64 {
	switch unit {
	case "min":
		return minute
	case "h":
		return hour
	case "d":
		return c.daily
	}
	return 0
}

func (c *Clock) setHours(text string) error {
	open := make([]bool, week/minute)
	days, timed, untimed := []int64{0, 1, 2, 3, 4, 5, 6}, false, false
	for entry := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ',' || r == ';' }) {
		entry = strings.Join(strings.Fields(entry), " ")
		if entry == "" {
			continue
		}
		own, times, ok := parseHours(entry)
		timed, untimed = timed || times != nil, untimed || times == nil
		if !ok || timed && untimed {
			return fmt.Errorf("the hours %q are not understood; give days and times, such as Mon-Fri 08:00-12:00, Sat 08:00-11:00", strings.TrimSpace(text))
		}
		if own != nil {
			days = own
		}
		if times == nil {
			times = []period{{0, day}}
		}
		for _, d := range days {
			for _, p := range times {
				for t := d*day + p.from; t < d*day+p.to; t += minute {
					open[t%week/minute] = true
				}
			}
		}
		c.hours = append(c.hours, entry)
	}
	var lengths [7]int64
	for i := range open {
		if !open[i] && c.hours != nil {
			continue
		}
		t := int64(i) * minute
		if len(c.periods) == 0 || c.periods[len(c.periods)-1].to < t {
			c.periods = append(c.periods, period{from: t})
		}
		c.periods[len(c.periods)-1].to = t + minute
		lengths[t/day] += minute
		c.weekly += minute
	}
	c.daily = slices.Max(lengths[:])
	if slices.ContainsFunc(lengths[:], func(n int64) bool { return n != 0 && n != c.daily }) {
		c.daily = 0
	}
	return nil
}

var dashes = strings.NewReplacer(" - ", "-", " – ", "-", "–", "-")

// parseHours reads "Mon-Thu Sat 08:00-12:00 13:00-17:00". A shift may run past midnight.
func parseHours(entry string) (days []int64, times []period, ok bool) {
	for word := range strings.FieldsSeq(dashes.Replace(strings.ToLower(entry))) {
		first, last, _ := strings.Cut(word, "-")
		from, to := weekday(first), weekday(cmp.Or(last, first))
		if from >= 0 && to >= 0 && times == nil {
			for i := range (to-from+7)%7 + 1 {
				days = append(days, (from+i)%7)
			}
			continue
		}
		from, opens := parseTimeOfDay(first)
		to, closes := parseTimeOfDay(last)
		if !opens || !closes || from%minute != 0 || to%minute != 0 || from == to || from == day {
			return nil, nil, false
		}
		if to < from {
			to += day
		}
		times = append(times, period{from, to})
	}
	return days, times, true
}

// floor rounds down to a multiple of step, also below 0.
func floor(n, step int64) int64 { return n - (n%step+step)%step }

// worked returns the working time from the start to a moment, which is negative before it.
func (c *Clock) worked(moment int64) int64 { return c.sinceMonday(moment) - c.sinceMonday(c.zero) }

func (c *Clock) sinceMonday(moment int64) int64 {
	monday := floor(moment, week)
	total := monday / week * c.weekly
	for _, p := range c.periods {
		total += max(0, min(moment-monday, p.to)-p.from)
	}
	return total
}

// opening returns the last moment with some time worked: that at which work goes on.
func (c *Clock) opening(worked int64) int64 {
	worked += c.sinceMonday(c.zero)
	whole := floor(worked, c.weekly)
	rest, i := worked-whole, 0
	for ; rest >= c.periods[i].to-c.periods[i].from; i++ {
		rest -= c.periods[i].to - c.periods[i].from
	}
	return whole/c.weekly*week + c.periods[i].from + rest
}

// closing returns the first such moment: that at which the work is done.
func (c *Clock) closing(worked int64) int64 { return c.opening(worked-1) + 1 }

// firstMonday is the Monday from which moments count, in Unix time.
const firstMonday = 4 * day

func dateOf(moment int64) time.Time { return time.UnixMicro(moment + firstMonday).UTC() }

// A Tick is a round time on an axis.
type Tick struct {
	Time float64 // it may lie between two times of the problem
	At   time.Time
	Day  bool // work begins then, on a day or at the start
}

// Ticks returns the days from one time to another, at least a gap apart, and between them
// the round times of day that have room. It is nil if the clock has no start.
func (p *Problem) Ticks(from, to int, gap float64) []Tick {
	if _, ok := p.moment(to+int(gap), false); !ok {
		return nil
	}
	c, grain := p.Clock, p.grain()
	first, last, least := int64(from)*grain, int64(to)*grain, max(int64(gap*float64(grain)), minute)
	// next returns the first working time from some on at which the clock passes a multiple of step.
	next := func(worked, step int64) int64 { return c.worked(-floor(-c.closing(worked), step)) }
	var ticks []Tick
	add := func(worked int64, opens bool) {
		if first <= worked && worked <= last {
			ticks = append(ticks, Tick{float64(worked) / float64(grain), dateOf(c.opening(worked)), opens})
		}
	}
	long, short := day, day
	if 2*least > c.weekly {
		long = week
	}
	for _, step := range []int64{12 * hour, 6 * hour, 4 * hour, 2 * hour, hour, 30 * minute, 15 * minute, 5 * minute, minute} {
		if step >= least && c.unit != "d" {
			short = step
		}
	}
	for at, opens := first, first == 0; at <= last; opens = true {
		after := next(at, long)
		if after == at {
			after, opens = next(at+least, long), true
		}
		if opens && after-at >= least {
			add(at, true)
		}
		for t := next(at+least, short); t+least <= after && t <= last && short < day; t = next(t+least, short) {
			add(t, false)
		}
		at = after
	}
	return ticks
}
