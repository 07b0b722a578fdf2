package source

import (
	"math"
	"strconv"
	"strings"

	"github.com/pbsviz/pbsviz/scheduling/model"
)

// Number reads a decimal number with a point or a comma, as in 88, 88.0, 8.8e1
// or 2,5. Leading zeros do not mean octal.
func Number(s string) (float64, bool) {
	if s == "" || len(s) > 64 {
		return 0, false
	}
	whole, plain := 0.0, true
	for _, c := range []byte(s) {
		switch {
		case '0' <= c && c <= '9':
			whole = 10*whole + float64(c-'0')
		case strings.IndexByte("+-.,eE", c) >= 0:
			plain = false
		default:
			return 0, false
		}
	}
	if plain {
		return whole, true
	}
	f, err := strconv.ParseFloat(strings.Replace(s, ",", ".", 1), 64)
	return f, err == nil || math.IsInf(f, 0)
}

// Int reads a whole number from 0 to [MaxNumber]. What names it in a message,
// as in "the duration".
func Int(s string, line int, what string) (int, error) {
	f, ok := Number(s)
	switch {
	case s == "":
		return 0, Errorf(line, "%s is missing", what)
	case !ok:
		return 0, Errorf(line, "%s is %s, which is not a number", what, Quote(s))
	case Grouped(s, ','):
		return 0, Ungroup(s, line, what)
	case f < 0:
		return 0, Errorf(line, "%s is %s, but it cannot be negative", what, s)
	case f > MaxNumber:
		return 0, Errorf(line, "%s is %s, which is too large: the limit is %d", what, s, MaxNumber)
	case f != math.Trunc(f):
		return 0, Errorf(line, "%s is %s, which is not a whole number; use a finer unit, such as minutes for hours", what, s)
	}
	return int(f), nil
}

// Unit is the value of a [Time] of 1.
const Unit = 1_000_000

// Time reads a time or duration, which may have decimals, in millionths.
func Time(text string, line int, what string) (int, error) {
	f, ok := Number(text)
	if !ok || f < 0 || f > MaxNumber || f == math.Trunc(f) || Grouped(text, ',') {
		whole, err := Int(text, line, what)
		return whole * Unit, err
	}
	// Subtracting the whole part would turn the rounding of a large number into decimals.
	_, decimals, _ := strings.Cut(strconv.FormatFloat(f, 'f', -1, 64), ".")
	fraction, _ := strconv.ParseFloat("0."+decimals, 64)
	millionths := math.Round(fraction * Unit)
	// A spreadsheet may save 0.3 as 0.30000000000000004.
	if math.Abs(fraction-millionths/Unit) > 1e-14*f {
		return 0, Errorf(line, "%s is %s, which has more than %d decimals; round it, or use a finer unit, such as minutes for hours", what, text, model.MaxDecimals)
	}
	return int(f)*Unit + int(millionths), nil
}

// Grouped reports whether the mark in a number such as 1,250 could set off
// thousands as well as decimals.
func Grouped(s string, mark byte) bool {
	at := strings.IndexByte(s, mark)
	return at >= 1 && at <= 3 && len(s) == at+4 && s[0] != '0' &&
		strings.Trim(s[:at]+s[at+1:], "0123456789") == ""
}

// Ungroup is the error for a number that is [Grouped].
func Ungroup(s string, line int, what string) error {
	return Errorf(line, "%s is %s, where the mark could set off thousands or decimals; "+
		"write a whole number without it, in a finer unit if need be", what, s)
}

// IsNumber reports whether [Number] can read a text.
func IsNumber(text string) bool {
	_, ok := Number(text)
	return ok
}
