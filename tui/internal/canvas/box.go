package canvas

// Box clears the region, draws a border with a title, and returns the inside.
// The border of a focused box is heavy, so that it shows without colour.
func (c Canvas) Box(title string, focused bool) Canvas {
	glyphs, border, heading := []rune("─│╭╮╰╯"), Border, Title
	if focused {
		glyphs, border, heading = []rune("━┃┏┓┗┛"), Accent, Accent.Bold()
	}
	c.Clear()
	right, bottom := c.W-1, c.H-1
	c.Fill(1, 0, c.W-2, 1, glyphs[0], border)
	c.Fill(1, bottom, c.W-2, 1, glyphs[0], border)
	c.Fill(0, 1, 1, c.H-2, glyphs[1], border)
	c.Fill(right, 1, 1, c.H-2, glyphs[1], border)
	c.Set(0, 0, glyphs[2], border)
	c.Set(right, 0, glyphs[3], border)
	c.Set(0, bottom, glyphs[4], border)
	c.Set(right, bottom, glyphs[5], border)
	if title != "" && c.W > 4 {
		c.Text(1, 0, " "+c.Truncate(title, c.W-4)+" ", heading)
	}
	return c.Sub(1, 1, c.W-2, c.H-2)
}

// Scrollbar draws, in the last column, which rows of a list are on screen: as
// many as c has, from first. It draws nothing if all are.
func (c Canvas) Scrollbar(first, total int) {
	if total <= c.H || c.H == 0 {
		return
	}
	size := max(1, c.H*c.H/total)
	top := min(max(first, 0), total-c.H) * (c.H - size) / (total - c.H)
	c.Fill(c.W-1, 0, 1, c.H, '┊', Border)
	c.Fill(c.W-1, top, 1, size, '▐', Muted)
}

// Follow returns the first row of a window of the given height on a list, moved
// from first as little as it takes to show row. A negative row only clamps it.
func Follow(first, row, height, total int) int {
	if row >= 0 {
		first = min(max(first, row-height+1), row)
	}
	return max(0, min(first, total-height))
}
