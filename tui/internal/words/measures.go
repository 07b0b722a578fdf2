package words

import (
	"fmt"
	"strconv"
	"strings"
	"time"
)

// Seconds writes a time that was measured.
func Seconds(d time.Duration) string { return fmt.Sprintf("%.3f s", d.Seconds()) }

// Roughly writes a time of any size with two or three digits.
func Roughly(d time.Duration) string {
	unit := time.Nanosecond
	for d >= 1000*unit {
		unit *= 10
	}
	return d.Round(unit).String()
}

// About writes an estimate with two digits.
func About(n float64) string {
	text := strconv.FormatFloat(n, 'g', 2, 64)
	if rounded, _ := strconv.ParseFloat(text, 64); rounded < 1e9 {
		return Grouped(int(rounded))
	}
	return strings.Replace(strings.Replace(text, "e+0", "e+", 1), "e+", " × 10^", 1)
}
