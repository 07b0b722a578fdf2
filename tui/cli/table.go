package cli

import (
	"strings"

	"github.com/charmbracelet/lipgloss"
	"github.com/charmbracelet/lipgloss/table"

	"github.com/pbsviz/pbsviz/tui/internal/lists"
)

func (a *app) table(align string, rows [][]string) { a.printf("%s\n", a.tableText(align, rows)) }

// tableText sets rows in columns. Each letter of align, l or r, is for one column.
func (a *app) tableText(align string, rows [][]string) string {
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
	lines := strings.Split(strings.TrimSuffix(t.String(), "\n"), "\n")
	return strings.Join(lists.Map(lines, func(line string) string { return strings.TrimRight(line, " ") }), "\n")
}
