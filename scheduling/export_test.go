package scheduling

// ShortenTrail makes a small puzzle restore its states as a huge one does.
func ShortenTrail(s Space, changes, cells int) {
	j := &s.(*ranges).journal
	j.longestTrail, j.copiedCells = changes, cells
}
