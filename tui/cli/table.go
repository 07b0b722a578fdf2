package cli

import (
	"strings"

	"github.com/charmbracelet/lipgloss"
	"github.com/charmbracelet/lipgloss/table"

	"github.com/pbsviz/pbsviz/tui/internal/lists"
)

// table prints rows in columns. Each letter of align, l or r, is for one column.
func (a *app) table(align string, rows [][]string) {
	t := table.New().BorderTop(false).BorderBottom(false).BorderLeft(false).BorderRight(false).BorderColumn(false)
	t.StyleFunc(func(_, column int) lipgloss.Style {
		style := lipgloss.NewStyle().PaddingRight(2)
		if align[column] == 'r' {
			return style.Align(lipgloss.Right)
		}
		return style
	})
	for _, row := range rows {
		t.Row(lists.Map(row, a.theme.Clean)...)
	}
	for line := range strings.Lines(t.String()) {
		a.printf("%s\n", strings.TrimRight(line, " \n"))
	}
}
