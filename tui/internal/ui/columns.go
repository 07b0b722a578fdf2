package ui

import "github.com/pbsviz/pbsviz/tui/internal/canvas"

// Columns pads the cells of a table, so that all rows have one width. The first column is set
// to the left, and the others to the right.
func Columns(t *canvas.Theme, rows [][]string) [][]string {
	var widths []int
	for _, row := range rows {
		for i, cell := range row {
			if i == len(widths) {
				widths = append(widths, 0)
			}
			widths[i] = max(widths[i], t.Width(cell))
		}
	}
	padded := make([][]string, len(rows))
	for y, row := range rows {
		padded[y] = make([]string, len(widths))
		copy(padded[y], row)
		padded[y][0] = t.Pad(row[0], widths[0])
		for x := 1; x < len(widths); x++ {
			padded[y][x] = canvas.Spaces(2+widths[x]-t.Width(padded[y][x])).Text + padded[y][x]
		}
	}
	return padded
}
