package gantt

import (
	"math"

	"github.com/pbsviz/pbsviz/scheduling/plan"
)

// A scale maps times to the columns of the plot. The last column is kept for the
// line at the horizon.
type scale struct {
	width, horizon, from int
	perUnit              float64 // cells
	maxZoom              int
}

func newScale(width, horizon, shortest, zoom int) scale {
	const roomy = 12 // cells of the shortest bar, past which zooming shows nothing new
	s := scale{width: width, horizon: max(horizon, 1), maxZoom: 1}
	for width > 0 && s.at(s.maxZoom)*float64(shortest) < roomy {
		s.maxZoom++
	}
	s.perUnit = s.at(min(max(zoom, 0), s.maxZoom))
	return s
}

// at returns the cells per unit of time at a zoom level.
func (s scale) at(zoom int) float64 {
	perUnit := float64(max(s.width-1, 1)) / float64(s.horizon)
	if whole := math.Floor(perUnit); whole > 0.85*perUnit {
		perUnit = whole // equal durations then look equal
	}
	return math.Ldexp(perUnit, zoom)
}

func (s scale) span() int     { return max(1, int(float64(s.width-1)/s.perUnit+1e-6)) }
func (s scale) to() int       { return s.from + s.span() }
func (s scale) lastFrom() int { return max(0, s.horizon-s.span()) }

// column returns the first column at or after a time: -1 or the width if it is
// outside the plot.
func (s scale) column(t int) int {
	if t < s.from {
		return -1
	}
	return int(min(math.Round(float64(t-s.from)*s.perUnit), float64(s.width)))
}

// tick returns a round step of time that is at least some cells wide.
func (s scale) tick(cells int) int {
	for power := 1; ; power *= 10 {
		for _, step := range [...]int{power, 2 * power, 5 * power} {
			if float64(step)*s.perUnit >= float64(cells) || step > s.horizon {
				return step
			}
		}
	}
}

// horizon returns the last time of the chart. During a search it grows in a few
// large steps from an estimate, so that bars do not move at every step.
func (c *Chart) horizon(bars []bar) int {
	need := c.Until
	if c.forMakespan() {
		need = max(need, c.Lower)
	}
	for i := range bars {
		need = max(need, bars[i].End)
	}
	if c.bounded() {
		need = max(need, c.Bound)
	}
	horizon := need
	if !c.Finished {
		least := plan.RoughMakespan(c.Problem)
		step := max(1, (least+2)/4)
		horizon = least + max(1, (need-least+step-1)/step)*step
	}
	// A due date far beyond the schedule would squeeze it into a corner.
	reach := horizon + horizon/2
	for a := range c.Problem.Activities {
		if due := plan.LastInTime(&c.Problem.Activities[a]); due <= reach {
			horizon = max(horizon, due)
		}
	}
	return horizon
}
