package ui

import (
	"slices"

	"github.com/pbsviz/pbsviz/tui/internal/canvas"
)

// NamedLabels is the width of a pane from which a label has its name, and not only its letter.
const NamedLabels = 44

// LabelWidth returns that of the column in which Γ, A, Q and U are named, in a pane of a width.
func LabelWidth(width int) int {
	if width < NamedLabels {
		return len(" U ")
	}
	return len(" U unexplored  ")
}

// BesideLabel returns the room for text beside that column.
func BesideLabel(width int) int { return max(width-LabelWidth(width)-1, 1) }

// Labelled sets lines beside a label, such as "A" and "made", in a pane of a width.
func Labelled(t *canvas.Theme, width int, letter canvas.Span, name string, lines []canvas.Line) []canvas.Line {
	if width < NamedLabels {
		// In ASCII a letter may be spelled out, but a single cell has a stand-in for it.
		cell := t.New(1, 1)
		cell.Set(0, 0, []rune(letter.Text)[0], canvas.Plain)
		letter.Text = cell.String()
	}
	label := canvas.Line{canvas.Spaces(1), letter}
	if width >= NamedLabels {
		label = append(label, canvas.Muted.Of(" "+name))
	}
	labelled := make([]canvas.Line, len(lines))
	for i, line := range lines {
		labelled[i] = slices.Concat(label, canvas.Line{canvas.Spaces(LabelWidth(width) - t.LineWidth(label...))}, line)
		label = nil
	}
	return labelled
}

// Wrap breaks paragraphs into lines for a pane of a width, with a margin.
func Wrap(t *canvas.Theme, width int, paragraphs ...canvas.Line) []canvas.Line {
	var lines []canvas.Line
	for _, paragraph := range paragraphs {
		for _, line := range t.Wrap(width-2, paragraph...) {
			lines = append(lines, append(canvas.Line{canvas.Spaces(1)}, line...))
		}
	}
	return lines
}
