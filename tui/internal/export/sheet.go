package export

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/kind"
)

// Sheet lists each machine's work in a solution of a puzzle that [HasGantt], for the shop floor.
func (s Search) Sheet(solution []engine.Decision, caption string, f Format) File {
	rows := s.figures.(kind.Charts).Sheet(solution)
	if f == CSV {
		return File{Data: csvFile(rows), Remark: caption}
	}
	for _, row := range rows {
		row[1], row[2] = withWeekday(row[1]), withWeekday(row[2])
	}
	theme := canvas.Monochrome()
	lines := []string{s.title(), caption}
	aligned := align(theme, rows)
	for i := 1; i < len(rows); i++ {
		if i == 1 || rows[i][0] != rows[i-1][0] {
			lines = append(lines, "", cmp.Or(rows[i][0], "On no machine"), aligned[0])
		}
		lines = append(lines, aligned[i])
	}
	var text strings.Builder
	for _, line := range lines {
		text.WriteString(strings.TrimRight(theme.Clean(line), " ") + "\n")
	}
	return File{Data: []byte(text.String()), Remark: caption}
}

// withWeekday writes a date for people, who plan by the days of the week.
func withWeekday(cell string) string {
	date, err := time.Parse("2006-01-02 15:04", cell)
	if err != nil {
		return cell
	}
	return date.Format("Mon _2 Jan 15:04")
}

// align sets the cells of each row in columns, without the first column and the empty ones.
func align(theme *canvas.Theme, rows [][]string) []string {
	lines := make([]string, len(rows))
	for column := 1; column < len(rows[0]); column++ {
		if !slices.ContainsFunc(rows[1:], func(row []string) bool { return row[column] != "" }) {
			continue
		}
		width := 0
		for _, row := range rows {
			width = max(width, theme.Width(row[column]))
		}
		for i, row := range rows {
			lines[i] += "  " + theme.Pad(row[column], width)
		}
	}
	return lines
}
