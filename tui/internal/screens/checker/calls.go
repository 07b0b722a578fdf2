package checker

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/session"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
	"github.com/pbsviz/pbsviz/tui/internal/words"
)

// calls is the pane with the checker's calls at the step in view.
type calls struct{ ui.Base }

func (c *calls) all(width int) []canvas.Line {
	sc := c.Snapshot()
	if sc.Review == nil {
		return nil
	}
	return allCalls(c.Theme(), width-2, sc, sc.Review)
}

func (c *calls) Wish(width int) ui.Wish {
	return ui.Wish{Width: width, Least: 3, Need: 5, Most: 12}.Boxed()
}

// View keeps the details of the call that matters most, if there is no room for all.
func (c *calls) View() string {
	t, in := c.Theme(), c.Inside()
	lines := c.all(c.W)
	var caption canvas.Line
	if r := c.Snapshot().Review; len(lines) > in.H && len(r.Calls) > 0 {
		lines = mainLines(newCallTable(t, in.W, c.Snapshot(), r), r, in.H)
		caption = canvas.Line{canvas.Accent.Bold().Of("C"), canvas.Muted.Of(" " + words.Count(len(r.Calls), "call") + " in full")}
	}
	return ui.Box(t, c.Room, "Checker calls", t.Block(in.W, in.H, lines...), caption)
}

func mainLines(t callTable, r *session.Review, height int) []canvas.Line {
	main := mainCall(r)
	var lines []canvas.Line
	for i := range r.Calls {
		lines = append(lines, t.row(&r.Calls[i]))
		if i == main {
			lines = append(lines, t.details(&r.Calls[i])...)
		}
	}
	room := max(height-1, 0)
	first := min(canvas.Follow(0, main+len(lines)-len(r.Calls), room, len(lines)), main)
	return append([]canvas.Line{t.heading()}, lines[first:min(first+room, len(lines))]...)
}

// allCalls lays out every call with its details, for a width.
func allCalls(theme *canvas.Theme, width int, s *session.Snapshot, r *session.Review) []canvas.Line {
	if len(r.Calls) == 0 {
		return theme.Wrap(width, noCalls(s, r))
	}
	t := newCallTable(theme, width, s, r)
	lines := []canvas.Line{t.heading()}
	for i := range r.Calls {
		lines = append(lines, t.row(&r.Calls[i]))
		for _, detail := range t.details(&r.Calls[i]) {
			label := detail[0]
			for _, part := range theme.Wrap(max(width-labelWidth, 8), detail[1:]...) {
				lines = append(lines, append(canvas.Line{label}, part...))
				label.Text = theme.Pad("", labelWidth)
			}
		}
	}
	return lines
}

func noCalls(s *session.Snapshot, r *session.Review) canvas.Span {
	if s.Step.Rule == engine.P8 || s.Step.Rule == engine.P11 {
		return moveVerdict(s, r)
	}
	return canvas.Muted.Of("The checker was not asked for this step. It decides P6, P7, P9 and P10.")
}

func moveVerdict(s *session.Snapshot, r *session.Review) canvas.Span {
	switch rule := s.Step.Rule.String(); {
	case r.Fault != nil:
		return canvas.Failure.Of("The exact checker refutes this " + rule + " move.")
	case r.Undecided:
		return canvas.Query.Of("The exact checker could not decide this " + rule + " move.")
	case s.Step.Bounded:
		return canvas.Muted.Of("This " + rule + " move leans on the bound, so it is not judged.")
	default:
		return canvas.Muted.Of("The exact checker confirms this " + rule + " move.")
	}
}

// mainCall returns the call at fault, or else the first needless one, or else the last, which
// settled the step.
func mainCall(r *session.Review) int {
	for i, call := range slices.Backward(r.Calls) {
		if f := r.Fault; f != nil && (call.Wrong() || call.Flaw != "") && call.Decision == f.Call.Decision && call.Rule == f.Call.Rule {
			return i
		}
	}
	if i := slices.IndexFunc(r.Calls, func(c session.ReviewedCall) bool { return c.Needless() }); i >= 0 {
		return i
	}
	return len(r.Calls) - 1
}

type callTable struct {
	*canvas.Theme
	name      func(engine.Span) string
	value     func(int) string
	nameWidth int
}

const labelWidth = len("  overlooked ")

func newCallTable(theme *canvas.Theme, width int, s *session.Snapshot, r *session.Review) callTable {
	longest := len("decision")
	for _, call := range r.Calls {
		longest = max(longest, theme.Width(s.Name(call.Decision.Span())))
	}
	return callTable{theme, s.Name, s.Value, max(min(longest, width-len("x P10  possible  undecided wrong witness")), 4)}
}

func (t callTable) heading() canvas.Line {
	return canvas.Line{canvas.Muted.Of("      " + t.Pad("decision", t.nameWidth) + " answer    exact     verdict")}
}

func (t callTable) row(c *session.ReviewedCall) canvas.Line {
	mark, remark := canvas.Plain.Of("  "), "right"
	style := canvas.Plain
	switch {
	case c.Wrong():
		mark = canvas.Failure.Bold().Of("✗ ")
		style, remark = canvas.Failure.Bold(), "wrong"
	case c.Flaw != "":
		mark = canvas.Failure.Bold().Of("! ")
		style, remark = canvas.Failure, "wrong witness"
	case c.Exact.Undecided:
		style, remark = canvas.Query, "unknown"
	case c.Bounded:
		style, remark = canvas.Bound, "by bound"
	case c.Needless():
		mark = canvas.Query.Bold().Of("? ")
		style, remark = canvas.Query, "needless"
	}
	return canvas.Line{
		mark, canvas.Accent.Of(fmt.Sprintf("%-4s", c.Rule)), canvas.Title.Of(t.Pad(t.name(c.Decision.Span()), t.nameWidth)),
		style.Of(fmt.Sprintf(" %-10s", answerWord(c.Answer))), canvas.Plain.Of(fmt.Sprintf("%-10s", answerWord(c.Exact))), style.Of(remark),
	}
}

func answerWord(a engine.Answer) string {
	switch {
	case a.Undecided:
		return "undecided"
	case a.Possible:
		return "possible"
	default:
		return "none"
	}
}

// details returns lines that each begin with a label, the most wanted first.
func (t callTable) details(c *session.ReviewedCall) []canvas.Line {
	const most = 40
	var lines []canvas.Line
	add := func(label string, style canvas.Style, text string) {
		if text != "" {
			lines = append(lines, canvas.Line{canvas.Muted.Of(t.Pad("  "+label, labelWidth)), style.Of(text)})
		}
	}
	found := words.Names(engine.Spans(c.Exact.Counterargument), t.name, most)
	if c.Wrong() {
		add("overlooked", canvas.Failure, found)
	}
	if c.Possible {
		add("it names", canvas.Plain, words.Names(engine.Spans(c.Counterargument), t.name, most))
	}
	add("but", canvas.Failure, c.Flaw)
	if !c.Wrong() && found != "" {
		add("exact says", canvas.Plain, found+" could refute it")
	}
	add("exact says", canvas.Query, c.WhyNot)
	add("why", canvas.Plain.Italic(), c.Why)
	label := "printed"
	for line := range strings.Lines(c.Log) {
		add(label, canvas.Plain, strings.TrimSuffix(line, "\n"))
		label = ""
	}
	add("pool", canvas.Plain, cmp.Or(words.Names(c.Others(), t.name, most), "empty"))
	if len(c.Y) > 1 {
		add("Y", canvas.Plain, words.Names(engine.Spans(c.Y), t.name, most))
	}
	if c.Bound != nil {
		add("bound", canvas.Plain, t.value(*c.Bound))
	}
	return lines
}
