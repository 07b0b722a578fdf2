package words

import (
	"fmt"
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
