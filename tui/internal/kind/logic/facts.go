package logic

import (
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/tui/internal/canvas"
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
const mostRows = 16

// formulas returns those of the decisions, if the picture may have no room for them.
func (f *facts) formulas(width int) []canvas.Line {
	const mostFormulas = 12
	v, t := f.view, f.Theme()
	asWideAsPicture := width < max(f.Snapshot().Request.Width, ui.TwoColumns)
	if v.variables != nil || len(v.decisions) > mostFormulas || asWideAsPicture && v.columns(t, width-2).formula > 0 {
		return nil
	}
	var texts []string
	for row, formula := range v.formulas {
		if formula != "" {
			texts = append(texts, v.names[row]+": "+formula)
		}
	}
	return ui.Labelled(t, width, canvas.Title.Of("≡"), "decisions", f.list(ui.BesideLabel(width), ";", texts))
}

func (f *facts) lines(frame int) (given, entailed []canvas.Line) {
	const mostTexts = 200
	t, all := f.Theme(), f.view.facts
	if len(all) == 0 {
		return f.formulas(frame), nil // the picture has all of Γ
	}
	width := ui.BesideLabel(frame)
	var stated []string
	for _, fact := range all {
		if !strings.ContainsAny(fact, "(>") && !strings.Contains(fact, "or ") {
			stated = append(stated, strings.Split(fact, " and ")...)
		}
		stated = append(stated, fact)
	}
	follows := slices.DeleteFunc(slices.Clone(f.Snapshot().Entailed), func(literal string) bool {
		// What is a fact, or the name of a decision, is on screen already.
		return slices.Contains(stated, literal) || slices.Contains(f.view.names, strings.TrimPrefix(literal, "not "))
	})
	given = f.list(width, ";", all[:min(len(all), mostTexts)])
	entailed = f.list(width, ",", follows[:min(len(follows), mostTexts)])
	given = slices.Concat(f.formulas(frame), ui.Labelled(t, frame, canvas.Title.Of("Γ"), "facts", given))
	return given, ui.Labelled(t, frame, canvas.Title.Of("⊨"), "entailed", entailed)
}

func (f *facts) Wish(width int) ui.Wish {
	given, _ := f.lines(width)
	need := min(len(given), mostRows)
	wish := ui.Wish{Width: min(need, 1) * ui.NamedLabels, Least: need, Need: need, Most: need}
	if len(given) > mostRows {
		// It is cut in any case, so A, Q and U come first.
		wish.Least, wish.Need = 3, mostRows/3
	}
	// At the end, the table of solutions has what is entailed.
	if len(f.view.facts) > 0 && !f.Snapshot().ShowsEnd() {
		wish.Most += 2
		if len(f.formulas(width)) == 0 {
			wish.Need++
		}
	}
	return wish
}

func (f *facts) View() string {
	given, entailed := f.lines(f.W)
	rows := min(len(given), mostRows, f.H)
	if len(given) > mostRows && len(entailed) > 0 && rows == f.H && rows > 3 {
		rows-- // one more row of a list that is cut says less than what is entailed
	}
	return ui.Stack(f.Theme().Block(f.W, rows, given...), f.Theme().Block(f.W, f.H-rows, entailed...))
}
