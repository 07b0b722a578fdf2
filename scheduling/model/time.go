package model

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"time"
)

// MaxDecimals is the most that [Problem.Decimals] may be.
const MaxDecimals = 6

// FormatInstant writes a time at which something begins, for a person to read: "3", or by
// the clock "Tue 09:30". Between two periods of work it is the opening of the second.
func (p *Problem) FormatInstant(t int) string { return p.formatMoment(t, false) }

// FormatEnd is [Problem.FormatInstant] for an end or a due date. Between two periods of
// work it is the close of the first.
func (p *Problem) FormatEnd(t int) string { return p.formatMoment(t, true) }

// FormatDuration writes a length of time, such as a wait or a lateness, for a person to read:
// "1.5", or with a clock "1.5h".
func (p *Problem) FormatDuration(d int) string {
	if p.Clock == nil {
		return p.FormatTime(d)
	}
	return p.FormatTime(d) + p.Clock.unit
}

// FormatTime writes an instant or a duration as a plain number in the user's unit, such
// as "3" or "1.5", for JSON and files.
func (p *Problem) FormatTime(t int) string {
	if t < 0 {
		return "-" + p.FormatTime(-t)
	}
	digits := strconv.Itoa(t)
	if p.Decimals <= 0 {
		return digits
	}
	digits = strings.Repeat("0", max(0, p.Decimals+1-len(digits))) + digits
	point := len(digits) - p.Decimals
	return strings.TrimSuffix(digits[:point]+"."+strings.TrimRight(digits[point:], "0"), ".")
}

// ParseInstant reads a time at which something begins: a number or, if the clock has a start,
// also "2027-01-05", "5 Jan 09:30", "Tue 09:30" or "14:00". A weekday is the first from the
// start's day on, a time alone is on that day, and a day alone is its beginning. A time before
// the start is negative. One that the problem's decimals cannot hold exactly is an error.
func (p *Problem) ParseInstant(text string) (int, error) { return p.parseInstant(text, false) }

// ParseEnd is [Problem.ParseInstant] for an end or a due date: a day alone is its end.
func (p *Problem) ParseEnd(text string) (int, error) { return p.parseInstant(text, true) }

// ParseSpan reads a start and an end. An end with no date counts from the day of that start,
// as in "Tue 10:00" to "14:00".
func (p *Problem) ParseSpan(start, end string) (from, to int, err error) {
	if !p.isMoment(start) || !p.isMoment(end) {
		from, errFrom := p.ParseInstant(start)
		to, errTo := p.ParseEnd(end)
		return from, to, cmp.Or(errFrom, errTo)
	}
	from, date, err := p.parseMoment(start, false, floor(p.Clock.zero, day))
	if err != nil {
		return 0, 0, err
	}
	to, _, err = p.parseMoment(end, true, date)
	return from, to, err
}

func (p *Problem) isMoment(text string) bool {
	return p.Clock.HasStart() && !decimal.MatchString(strings.TrimSpace(text))
}

func (p *Problem) parseInstant(text string, end bool) (int, error) {
	if !p.isMoment(text) {
		return p.parseTime(text)
	}
	t, _, err := p.parseMoment(text, end, floor(p.Clock.zero, day))
	return t, err
}

// ParseDuration reads a length of time: a number or, with a clock, also "1:30", "90min", "2h"
// or "1d", which is a working day.
func (p *Problem) ParseDuration(text string) (int, error) {
	text = strings.TrimSpace(text)
	if p.Clock == nil || decimal.MatchString(text) {
		return p.parseTime(text)
	}
	spelled := strings.ReplaceAll(strings.ReplaceAll(text, " ", ""), "min", "m")
	if m := hoursAndMinutes().FindStringSubmatch(text); m != nil {
		spelled = m[1] + "h" + m[2] + "m" + cmp.Or(m[3], "0") + "s"
	}
	if amount, ok := strings.CutSuffix(spelled, p.Clock.unit); ok && decimal.MatchString(amount) {
		return p.parseTime(amount)
	}
	days, inDays := strings.CutSuffix(spelled, "d")
	if inDays && decimal.MatchString(days) && p.Clock.daily > 0 {
		spelled = days + "m" // times the minutes of a day
	}
	d, err := time.ParseDuration(spelled)
	if err != nil || d < 0 || d%time.Microsecond != 0 {
		return 0, fmt.Errorf("%q is no length of time: give one such as 3, 1.5h, 90min or 1:30", text)
	}
	if inDays {
		return p.exactly(text, d.Microseconds()*(p.Clock.daily/minute))
	}
	return p.exactly(text, d.Microseconds())
}

var hoursAndMinutes = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(\d+):([0-5]\d)(?::([0-5]\d))?$`) })

// grain returns the working time that a time of 1 stands for.
func (p *Problem) grain() int64 {
	return max(1, p.Clock.length(p.Clock.unit)/int64(math.Pow10(p.Decimals)))
}

// exactly turns working time into a time of the problem. Rounding would solve another problem.
func (p *Problem) exactly(text string, worked int64) (int, error) {
	t := worked / p.grain()
	switch {
	case worked%p.grain() != 0:
		return 0, fmt.Errorf("%s cannot be counted exactly in %s; count in min, and give longer durations their unit, as in 3h", text, p.Clock.unit)
	case max(t, -t) >= Never:
		return 0, fmt.Errorf("%s is too far from the start", text)
	}
	return int(t), nil
}

var decimal = regexp.MustCompile(`^(\d+\.?\d*|\.\d+)$`)

func (p *Problem) parseTime(text string) (int, error) {
	text = strings.TrimSpace(text)
	if !decimal.MatchString(text) {
		return 0, fmt.Errorf("%q is no time: give a number such as 3 or 1.5", text)
	}
	t, _ := new(big.Rat).SetString(text)
	t.Mul(t, big.NewRat(int64(math.Pow10(p.Decimals)), 1))
	if !t.IsInt() || t.Cmp(big.NewRat(Never, 1)) >= 0 {
		return 0, fmt.Errorf("%s is too long, or has more than %d decimals", text, p.Decimals)
	}
	return int(t.Num().Int64()), nil
}

// MapTimes replaces every time and duration of the problem, as a change of unit does.
func (p *Problem) MapTimes(f func(int) int) {
	change := func(times ...*int) {
		for _, t := range times {
			if t != nil {
				*t = f(*t)
			}
		}
	}
	for i := range p.Activities {
		a := &p.Activities[i]
		a.Due, a.EndBy = clone(a.Due), clone(a.EndBy) // activities may share one
		change(&a.Release, a.Due, a.EndBy, &a.Setup, &a.Wait)
		for m := range a.Modes {
			change(&a.Modes[m].Duration)
		}
	}
	for i := range p.Breaks {
		b := &p.Breaks[i]
		change(&b.From, &b.To, &b.Every)
	}
}
