package model

import (
	"strconv"
	"strings"
)

// MaxDecimals is the most that [Problem.Decimals] may be.
const MaxDecimals = 6

// FormatTime writes a time or duration in the user's unit, as "3" or "1.5". The
// result is also a JSON number.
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
