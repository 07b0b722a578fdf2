// Package panes has the parts of the explorer's screen that are the same for every
// kind of puzzle. Each shows the host's snapshot, and costs what its room holds rather
// than what the search does.
package panes

import (
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/session"
	"github.com/pbsviz/pbsviz/tui/internal/words"
)

// labelWidth is that of the column in which Γ, A, Q and U are named.
const labelWidth = len(" U unexplored  ")

// BesideLabel returns the room for text beside that column.
func BesideLabel(width int) int { return max(width-labelWidth-1, 1) }

// Labelled sets lines beside a label, such as "A" and "made".
func Labelled(t *canvas.Theme, letter canvas.Span, name string, lines []canvas.Line) []canvas.Line {
	label := canvas.Line{canvas.Spaces(1), letter, canvas.Muted.Of(" " + name)}
	labelled := make([]canvas.Line, len(lines))
	for i, line := range lines {
		labelled[i] = slices.Concat(label, canvas.Line{canvas.Spaces(labelWidth - t.LineWidth(label...))}, line)
		label = nil
	}
	return labelled
}

// Prose sets the names of decisions in a text in bold.
func Prose(sc *session.Snapshot, text string) canvas.Line {
	names := map[string]bool{}
	for _, d := range sc.Decisions {
		names[sc.Name(d.Span())] = true
	}
	var line canvas.Line
	for word := range strings.SplitAfterSeq(text, " ") {
		name := strings.TrimRight(word, " .,;:")
		// A decision may be called "a".
		if strings.Contains(name, "@") || names[name] && !strings.EqualFold(name, "a") {
			line = append(line, canvas.Title.Of(name), canvas.Plain.Of(word[len(name):]))
		} else {
			line = append(line, canvas.Plain.Of(word))
		}
	}
	return line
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

// DescribePlace names the place in view.
func DescribePlace(sc *session.Snapshot) string {
	branch := words.Branch(sc.Node, sc.Name)
	if sc.Node.Open {
		return branch + ", open"
	}
	return branch + ", step " + words.Grouped(sc.Number)
}
