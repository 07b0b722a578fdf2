package columns

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
	"github.com/pbsviz/pbsviz/tui/internal/words"
)

// The rows above the list of parts, and those that explain the selected one.
const (
	headRows   = 1
	detailRows = 3
)

func (s *screen) Wish(int) ui.Wish { return ui.Rows(ui.Whole) }

func (s *screen) Place(r ui.Room) {
	s.Room = r
	s.top = canvas.Follow(s.top, s.cursor, s.listRows(), len(s.parts))
}

// listRows leaves the preview at least as much room as the list.
func (s *screen) listRows() int {
	return max(1, min(len(s.parts), (s.Inside().H-headRows-detailRows)/2))
}

func (s *screen) View() string {
	t, width := s.Theme(), ui.TextWidth(s.W)
	lines := append(s.table(width), nil)
	detail := t.Wrap(width, s.detail()...)
	lines = append(lines, append(detail, make([]canvas.Line, detailRows)...)[:detailRows]...)
	lines = append(lines, canvas.Line{canvas.Border.Of(strings.Repeat("─", width))})
	lines = append(lines, s.preview(width)...)
	var caption canvas.Line
	if len(s.parts) > s.listRows() {
		caption = canvas.Line{canvas.Muted.Of(fmt.Sprintf("column %d of %d", s.cursor+1, len(s.parts)))}
	}
	return ui.TextBox(t, s.Room, s.file.Name+" · What does each column hold?", lines, caption)
}

// label is a part's role as the list shows it.
func (p *part) label() canvas.Span {
	switch {
	case p.guessed:
		return canvas.Query.Of(p.answer + " (guess)")
	case p.answer != "":
		return canvas.Accent.Bold().Of(p.answer)
	case p.role() == "":
		return canvas.Failure.Bold().Of("?")
	}
	return canvas.Plain.Of(p.Role)
}

// table has a row for each part, so that any number of columns fits and the file's rows run down the screen's columns.
func (s *screen) table(width int) []canvas.Line {
	t := s.Theme()
	const (
		roleWidth  = len("predecessors (guess)")
		widestCell = 14
	)
	headings := len("Column")
	var cells []int
	for _, p := range s.parts {
		headings = min(max(headings, t.Width(p.Heading)), width/3)
		for i, cell := range p.Cells {
			if i == len(cells) {
				cells = append(cells, 1)
			}
			cells[i] = min(max(cells[i], t.Width(cell)), widestCell)
		}
	}
	pad := func(span canvas.Span, room int) canvas.Line {
		span.Text = t.Truncate(span.Text, room)
		return canvas.Line{span, canvas.Spaces(room - t.Width(span.Text) + 2)}
	}
	lines := []canvas.Line{slices.Concat(ui.Plain("  "), pad(canvas.Muted.Of("Column"), headings), pad(canvas.Muted.Of("Role"), roleWidth),
		canvas.Line{canvas.Muted.Of("First rows")})}
	for i := s.top; i < s.top+s.listRows(); i++ {
		p := s.parts[i]
		line := slices.Concat(ui.Plain("  "), pad(canvas.Title.Of(p.Heading), headings), pad(p.label(), roleWidth))
		for k, cell := range p.Cells {
			if len(p.Cells) == 1 {
				line = append(line, canvas.Plain.Of(cell))
				break
			}
			if t.LineWidth(line...)+cells[k] > width {
				break
			}
			line = append(line, pad(canvas.Plain.Of(cell), cells[k])...)
		}
		if last := line[len(line)-1]; strings.TrimSpace(last.Text) == "" {
			line = line[:len(line)-1]
		}
		if i == s.cursor {
			line[0] = canvas.Accent.Of(ui.Cursor + " ")
			line = t.Highlight(width, line...)
		}
		lines = append(lines, line)
	}
	return lines
}

// detail says what the selected role means, and why there was a question.
func (s *screen) detail() canvas.Line {
	p := s.parts[s.cursor]
	var line canvas.Line
	if at := slices.IndexFunc(p.roles, func(r puzzles.ColumnRole) bool { return r.Name == p.role() }); at >= 0 {
		line = canvas.Line{canvas.Title.Of(p.role()), canvas.Plain.Of(": " + p.roles[at].About + ".\n")}
	} else if p.Why == "" {
		return ui.Plain("This is not understood, and leaving it out might solve another problem. Give it a role, or press ← to ignore it.")
	}
	if p.Why != "" {
		line = append(line, canvas.Muted.Of(sentence(p.Why)))
	}
	return line
}

func sentence(text string) string { return words.Capital(text) + "." }

// preview shows the problem as it would be read, or what stands in the way.
func (s *screen) preview(width int) []canvas.Line {
	t, r := s.Theme(), s.reading
	var head canvas.Line
	question, asks := errors.AsType[*puzzles.ColumnError](r.err)
	fault, failed := errors.AsType[*puzzles.Error](r.err)
	switch {
	case r.puzzle == nil && r.err == nil:
		return []canvas.Line{{canvas.Muted.Of("Reading…")}}
	case r.puzzle != nil:
		head = canvas.Line{canvas.Success.Bold().Of("It would be read as " + r.puzzle.Size() + ".")}
		for _, warning := range r.puzzle.Warnings {
			head = append(head, canvas.Query.Of("\n"+sentence(warning)))
		}
	case r.canOpen():
		head = canvas.Line{canvas.Success.Bold().Of("The columns are settled. "), canvas.Plain.Of("One more choice follows.")}
	case asks && question.Setting != "":
		return t.Wrap(width, canvas.Query.Of(sentence(question.Question)), canvas.Plain.Of(" Press enter to answer."))
	case asks:
		var open []string
		for _, p := range s.parts {
			if p.Open {
				open = append(open, p.Heading)
			}
		}
		if open == nil {
			return t.Wrap(width, canvas.Failure.Of(sentence(cmp.Or(question.Question, "a role is missing"))))
		}
		return t.Wrap(width, canvas.Failure.Bold().Of("Still without a role: "), canvas.Plain.Of(strings.Join(open, ", ")))
	case failed && fault.Line > 0:
		return t.Wrap(width, canvas.Failure.Of(fmt.Sprintf("Line %d: %s.", fault.Line, fault.Cause)))
	case failed:
		return t.Wrap(width, canvas.Failure.Of(sentence(fault.Cause.Error())))
	}
	lines := append(t.Wrap(width, head...), s.flags(width)...)
	lines = append(lines, nil)
	for text := range strings.Lines(r.text) {
		if len(lines) > s.H {
			break
		}
		lines = append(lines, ui.Plain(strings.TrimRight(text, "\n")))
	}
	return lines
}

// flags writes the answers as a command line has them, with no flag split over two lines.
func (s *screen) flags(width int) []canvas.Line {
	const label = "Next time:"
	lines := []canvas.Line{{canvas.Muted.Of(label)}}
	o := s.reading.options
	given := [][2]string{{"unit", o.Unit}, {"start", o.Start}, {"hours", o.Hours}, {"dates", o.Dates}}
	for answer := range strings.Lines(o.Columns) {
		given = append(given, [2]string{"column", strings.TrimSpace(answer)})
	}
	for _, g := range slices.DeleteFunc(given, func(g [2]string) bool { return g[1] == "" }) {
		flag := canvas.Muted.Of(" --" + g[0] + " '" + strings.ReplaceAll(g[1], "'", `'\''`) + "'")
		if last := lines[len(lines)-1]; len(last) > 1 && s.Theme().LineWidth(last...)+s.Theme().Width(flag.Text) > width {
			lines = append(lines, canvas.Line{canvas.Spaces(len(label))})
		}
		lines[len(lines)-1] = append(lines[len(lines)-1], flag)
	}
	return lines
}
