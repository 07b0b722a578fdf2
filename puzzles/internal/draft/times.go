package draft

import (
	"math"

	"github.com/pbsviz/pbsviz/puzzles/internal/source"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// Unit is the value of a time of 1 in a draft that reads its times with [Draft.Time].
const Unit = 1_000_000

// Time reads a time or duration, which may have decimals, in millionths. A reader that
// uses it once must use it for every time. [Draft.Finish] then picks the coarsest
// decimal unit that holds them all.
func (d *Draft) Time(text string, line int, what string) (int, error) {
	d.inMillionths = true
	return Time(text, line, what)
}

// Time is [Draft.Time] for the times of a [Shop] or a [Project].
func Time(text string, line int, what string) (int, error) {
	f, ok := source.Number(text)
	if !ok || f < 0 || f > source.MaxNumber || f == math.Trunc(f) || source.Grouped(text, ',') {
		whole, err := source.Int(text, line, what)
		return whole * Unit, err
	}
	whole, fraction := math.Modf(f)
	millionths := math.Round(fraction * Unit)
	// A spreadsheet may save 0.3 as 0.30000000000000004.
	if math.Abs(fraction-millionths/Unit) > 1e-14*f {
		return 0, source.Errorf(line, "%s is %s, which has more than %d decimals; round it, or use a finer unit, such as minutes for hours", what, text, model.MaxDecimals)
	}
	return int(whole)*Unit + int(millionths), nil
}

// settleUnit leaves the times with as few decimals as they need.
func (d *Draft) settleUnit() {
	if !d.inMillionths {
		return
	}
	d.inMillionths = false
	divisor := Unit
	d.MapTimes(func(t int) int {
		for t%divisor != 0 {
			divisor /= 10
			d.Decimals++
		}
		return t
	})
	d.MapTimes(func(t int) int { return t / divisor })
}
