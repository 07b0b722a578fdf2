package logic

import (
	"slices"

	"github.com/pbsviz/pbsviz/tui/internal/canvas"
)

// mostLanes is as many arrows side by side as an eye can follow.
const mostLanes = 8

// A gutter draws ≺ as arrows beside the rows. Each decision that is better than
// others has one line, which starts at its row and has an arrow for each of those.
type gutter struct {
	below   [][]int
	lane    []int // of each row's line, from the right
	lanes   int
	crowded bool // there are too many, so only the line of a lit decision is drawn
}

func newGutter(below [][]int) gutter {
	g := gutter{below: below, lane: make([]int, len(below))}
	var starts []int // of the last line in each lane
	// From the bottom, so that a line which starts lower lies further in.
	for row, worse := range slices.Backward(below) {
		if len(worse) == 0 {
			continue
		}
		lane := slices.IndexFunc(starts, func(start int) bool { return start > worse[len(worse)-1] })
		if lane < 0 {
			lane, starts = len(starts), append(starts, 0)
		}
		g.lane[row], starts[lane] = lane, row
	}
	g.lanes = len(starts)
	if g.lanes > mostLanes {
		clear(g.lane)
		g.lanes, g.crowded = 1, true
	}
	return g
}

func (g gutter) width() int {
	if g.lanes == 0 {
		return 0
	}
	return g.lanes + 2
}

// draw draws all lines, and that of one row in another colour.
func (g gutter) draw(c canvas.Canvas, lit int) {
	each := func(f func(row, x int, style canvas.Style)) {
		for row, worse := range g.below {
			if len(worse) > 0 && row == lit {
				f(row, g.lanes-1-g.lane[row], canvas.Accent)
			} else if len(worse) > 0 && !g.crowded {
				f(row, g.lanes-1-g.lane[row], canvas.Muted)
			}
		}
	}
	each(func(row, x int, style canvas.Style) {
		c.Fill(x, row, 1, slices.Max(g.below[row])-row, '│', style)
	})
	each(func(row, x int, style canvas.Style) {
		for _, y := range append([]int{row}, g.below[row]...) {
			c.Fill(x+1, y, g.lanes-x, 1, '─', style)
		}
	})
	// An arrow that comes from further left joins the lines that it meets.
	from := map[int]int{} // by row, how far left that is
	each(func(row, x int, _ canvas.Style) {
		for _, y := range g.below[row] {
			from[y] = max(from[y], g.lanes-x)
		}
	})
	each(func(row, x int, style canvas.Style) {
		set := func(y int, alone, joined rune) {
			if from[y] > g.lanes-x {
				alone = joined
			}
			c.Set(x, y, alone, style)
		}
		set(row, '╭', '┬')
		for _, y := range g.below[row] {
			set(y, '├', '┼')
			c.Set(g.lanes, y, '▸', style)
		}
		set(slices.Max(g.below[row]), '╰', '┴')
	})
}
