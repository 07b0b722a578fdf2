package logic

import (
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/panes"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

// facts is the pane with Γ, and with what follows from Γ and A.
type facts struct {
	ui.Base
	view *view
}

// list fills rows with texts, and breaks one only if it is wider than a row.
func (f *facts) list(width int, separator string, texts []string) []canvas.Line {
	t := f.Theme()
	var lines []canvas.Line
	for i, text := range texts {
		item := canvas.Line{canvas.Plain.Of(text)}
		if i < len(texts)-1 {
			item = append(item, canvas.Muted.Of(separator))
		}
		if last := len(lines) - 1; last >= 0 && t.LineWidth(lines[last]...)+1+t.LineWidth(item...) <= width {
			lines[last] = slices.Concat(lines[last], canvas.Line{canvas.Spaces(1)}, item)
		} else {
			lines = append(lines, t.Wrap(width, item...)...)
		}
	}
	return lines
}

// mostRows is where a long list is cut. I shows all of Γ.
const mostRows = 5

func (f *facts) lines(width int) (given, entailed []canvas.Line) {
	const mostTexts = 200
	t, all := f.Theme(), f.view.facts
	if len(all) == 0 {
		return nil, nil // the picture has all of Γ
	}
	width = panes.BesideLabel(width)
	follows := slices.DeleteFunc(slices.Clone(f.Scene().Entailed), func(literal string) bool {
		// What is a fact, or the name of a decision, is on screen already.
		return slices.Contains(all, literal) || slices.Contains(f.view.names, strings.TrimPrefix(literal, "not "))
	})
	given = f.list(width, ";", all[:min(len(all), mostTexts)])
	entailed = f.list(width, ",", follows[:min(len(follows), mostTexts)])
	return panes.Labelled(t, canvas.Title.Of("Γ"), "facts", given), panes.Labelled(t, canvas.Title.Of("⊨"), "entailed", entailed)
}

func (f *facts) Wish(width int) ui.Wish {
	given, entailed := f.lines(width)
	need := min(len(given), mostRows)
	return ui.Wish{Need: need, Most: need + min(len(entailed), 2)}
}

func (f *facts) View() string {
	given, entailed := f.lines(f.W)
	rows := min(len(given), mostRows, f.H)
	return ui.Stack(f.Theme().Block(f.W, rows, given...), f.Theme().Block(f.W, f.H-rows, entailed...))
}
