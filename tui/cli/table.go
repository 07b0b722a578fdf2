package cli

import (
	"strings"
)

// table prints rows in columns. Each letter of align, l or r, is for one column.
func (a *app) table(align string, rows [][]string) {
	widths := make([]int, len(align))
	for _, row := range rows {
		for i, cell := range row {
			widths[i] = max(widths[i], a.theme.Width(cell))
		}
	}
	for _, row := range rows {
		cells := make([]string, len(row))
		for i, cell := range row {
			cell = a.theme.Clean(cell)
			if pad := strings.Repeat(" ", widths[i]-a.theme.Width(cell)); align[i] == 'r' {
				cells[i] = pad + cell
			} else {
				cells[i] = cell + pad
			}
		}
		a.printf("%s\n", strings.TrimRight(strings.Join(cells, "  "), " "))
	}
}
