package canvas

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
