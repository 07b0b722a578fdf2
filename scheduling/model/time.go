package model

import (
	"fmt"
	"math"
	"math/big"
	"regexp"
	"strconv"
	"strings"
)

// MaxDecimals is the most that [Problem.Decimals] may be.
const MaxDecimals = 6

// FormatInstant writes a point in time, such as a start or a due date, for a person to read.
func (p *Problem) FormatInstant(t int) string { return p.FormatTime(t) }

// FormatDuration writes a length of time, such as a wait or a lateness, for a person to read.
func (p *Problem) FormatDuration(d int) string { return p.FormatTime(d) }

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

// ParseInstant reads a point in time, as [Problem.FormatInstant] writes it.
func (p *Problem) ParseInstant(text string) (int, error) { return p.parseTime(text) }

// ParseDuration reads a length of time, as [Problem.FormatDuration] writes it.
func (p *Problem) ParseDuration(text string) (int, error) { return p.parseTime(text) }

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
