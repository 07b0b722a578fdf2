// Package words puts names, times and counts into text, so that they read the same
// in the explorer, the commands and the exports. It draws nothing.
package words

import (
	"fmt"
	"math"
	"time"

	"golang.org/x/text/language"
	"golang.org/x/text/message"
)

var english = message.NewPrinter(language.English)

// Grouped writes a number with commas.
func Grouped(n int) string { return english.Sprint(n) }

// Short writes a count in at most four cells.
func Short(n int) string {
	value := float64(n)
	for _, unit := range []string{"", "k", "M", "G"} {
		switch {
		case unit != "" && value < 9.95:
			return fmt.Sprintf("%.1f%s", value, unit)
		case value < 999.5:
			return fmt.Sprintf("%.0f%s", value, unit)
		}
		value /= 1000
	}
	return fmt.Sprintf("%.0fT", value)
}

// Count writes a number with its noun.
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return Grouped(n) + " " + noun
}

// Gap is the part of a value that is not proved necessary.
func Gap(value, lower int) float64 { return float64(value-lower) / float64(max(value, -lower, 1)) }

// Percent rounds up, so that only no gap at all reads 0.
func Percent(part float64) string {
	return fmt.Sprintf("%.1f%%", math.Abs(math.Ceil(part*1000-1e-9))/10)
}

// Elapsed writes a time as roughly as a person who waits for it would.
func Elapsed(d time.Duration) string {
	if d < time.Second {
		return fmt.Sprintf("%d ms", max(d.Milliseconds(), 1))
	}
	return fmt.Sprintf("%.1f s", d.Seconds())
}
