package definition1

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/lists"
	"github.com/pbsviz/pbsviz/tui/internal/screens/definition1/greedy"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
	"github.com/pbsviz/pbsviz/tui/internal/words"
)

func (*screen) Wish(int) ui.Wish { return ui.Rows(ui.Whole) }

func (s *screen) View() string { return ui.Box(s.Theme(), s.Room, "Definition 1 by hand", s.content) }

// Place draws the list, under it the kind's sketch of what is made, and then the text.
func (s *screen) Place(r ui.Room) {
	const roomy, leastText = 14, 4
	s.Room = r
	whole := s.Theme().New(r.Inside().W, r.Inside().H)
	c := whole.Sub(1, 0, whole.W-2, whole.H)
	y := 0
	if c.H >= roomy {
		y = 1 + c.Paragraph(0, canvas.Muted.Of("Put the decisions in any order that respects ≺: never a worse one before a better. The greedy pass makes each that is consistent with Γ, the constraints, and those made before it. "+s.view.Order()))
	}
	made := s.order.Made(s.passed)
	text := c.Wrap(c.W, s.remark(made)...)
	body := c.H - y - 1 - min(max(len(text), leastText), c.H/2)
	sketch := min(s.view.Sketch(c.Sub(0, 0, c.W, 0), made, s.done()), body/2)
	rows := min(body-sketch, s.length())
	s.drawList(c.Sub(0, y, c.W, rows), made)
	s.view.Sketch(c.Sub(0, y+rows, c.W, sketch), made, s.done())
	y += rows + sketch
	c.Fill(0, y, c.W, 1, '─', canvas.Border)
	below := c.Sub(0, y+1, c.W, c.H-y-1)
	below.Lines(text)
	below.Paragraph(max(len(text)+1, leastText), s.background()...)
	s.content = whole.String()
}

// background gives Γ, and where the orders so far have led.
func (s *screen) background() canvas.Line {
	var line canvas.Line
	if facts := s.view.Constraints(); facts != "" {
		line = append(line, canvas.Title.Of("Γ "), canvas.Plain.Of(facts+"\n\n"))
	}
	if n := countOrders(s.tried); n > 1 {
		line = append(line, canvas.Title.Of(fmt.Sprintf("Your %d orders gave %s", n, words.Count(len(s.tried), "solution"))))
		for _, g := range s.tried {
			line = append(line, canvas.Plain.Of("\n"+s.order.Set(g.Solution)), canvas.Muted.Of(" from "+words.Count(len(g.Orders), "order")))
		}
	}
	return line
}

func countOrders(groups []greedy.Group) int {
	n := 0
	for _, g := range groups {
		n += len(g.Orders)
	}
	return n
}

// showAll lists the orders of each solution, with what the pass leaves out in brackets.
func (s *screen) showAll(groups []greedy.Group) {
	const mostShown = 120 // of one group
	text := canvas.Line{canvas.Muted.Of("The pass leaves out what is in brackets.")}
	for _, g := range groups {
		text = append(text, canvas.Success.Bold().Of("\n"+s.order.Set(g.Solution)), canvas.Muted.Of(" from "+words.Count(len(g.Orders), "order")))
		for _, order := range g.Orders[:min(len(g.Orders), mostShown)] {
			text = append(text, canvas.Plain.Of("\n "))
			for _, d := range order {
				if slices.Contains(g.Solution, d) {
					text = append(text, canvas.Plain.Of(" "+s.order.Name(d)))
				} else {
					text = append(text, canvas.Muted.Of(" ("+s.order.Name(d)+")"))
				}
			}
		}
		if more := len(g.Orders) - mostShown; more > 0 {
			text = append(text, canvas.Muted.Of("\n  and "+words.Grouped(more)+" more"))
		}
	}
	title := words.Count(countOrders(groups), "order") + ", " + words.Count(len(groups), "preferred solution")
	ui.ShowPage(s, title, text, ui.Key("tab", "", s.Pop))
}

func (s *screen) drawList(c canvas.Canvas, made []engine.Decision) {
	s.list, s.first = c.Bounds(), canvas.Follow(s.first, s.cursor, c.H, s.length())
	names, details := 0, 0
	for _, d := range s.order.Sequence {
		names, details = max(names, c.Width(s.order.Name(d))), max(details, c.Width(s.view.Describe(d)))
	}
	names, details = min(names, c.W/3), min(details, c.W*2/5)
	digits := len(strconv.Itoa(s.length()))
	for i := s.first; i < min(s.first+c.H, s.length()); i++ {
		d, row := s.order.Sequence[i], c.Sub(0, i-s.first, c.W-1, 1)
		mark, name := canvas.Muted.Of("·"), canvas.Title
		var note canvas.Span
		switch {
		case i >= s.passed:
			note = canvas.Muted.Of(s.after(i))
		case slices.Contains(made, d):
			mark, name = canvas.Made.Of("✓"), canvas.Made.Bold()
			note = canvas.Made.Of("made")
		default:
			mark, name = canvas.Failure.Of("✗"), canvas.Muted
			note = canvas.Failure.Of(s.reason(i, len(made)))
		}
		row.Line(2, 0, canvas.Muted.Of(fmt.Sprintf("%*d ", digits, i+1)), mark, name.Of(" "+c.Pad(s.order.Name(d), names)),
			canvas.Plain.Of("  "+c.Pad(s.view.Describe(d), details)+"  "), note)
		if i == s.cursor {
			row.Text(0, 0, ui.Cursor, canvas.Accent)
			row.Tint(canvas.Selected)
		}
	}
	c.Scrollbar(s.first, s.length())
}

// after names the decision that the one at a position cannot be moved past.
func (s *screen) after(i int) string {
	for _, d := range slices.Backward(s.order.Sequence[:i]) {
		if s.order.Better(d, s.order.Sequence[i]) {
			return "waits for " + s.order.Name(d)
		}
	}
	return ""
}

// reason says why the pass left out the decision at a position. Finding that takes
// a test for each made decision, so among many only the cursor's row has it.
func (s *screen) reason(i, made int) string {
	const few = 16
	if made > few && i != s.cursor {
		return "left out"
	}
	if s.reasons[i] == "" {
		s.reasons[i] = "conflicts with Γ"
		if refuters := s.order.Conflict(s.order.Made(i), s.order.Sequence[i]); len(refuters) > 0 {
			s.reasons[i] = "conflicts with " + words.Join(s.order.Names(refuters), "and")
		}
	}
	return s.reasons[i]
}

// remark is the text under the list.
func (s *screen) remark(made []engine.Decision) canvas.Line {
	var line canvas.Line
	if s.refusal != "" {
		line = append(line, canvas.Failure.Bold().Of("✗ "+s.refusal+"\n"))
	}
	set := s.order.Set(made)
	switch sc := s.Snapshot(); {
	case s.passed == 0:
		return append(line, canvas.Plain.Of("J and K move the selected decision, t and b as far as ≺ allows. In the pass, → visits one decision, n goes to the next that is made, and enter to the end."))
	case !s.done():
		last, outcome := s.order.Sequence[s.passed-1], "is consistent so far, and is made"
		if !slices.Contains(made, last) {
			outcome = s.reason(s.passed-1, 0) + ", and is left out"
		}
		return append(line, canvas.Title.Of(s.order.Name(last)), canvas.Plain.Of(" "+outcome+".\n"), canvas.Made.Bold().Of("A"), canvas.Plain.Of(" = "+set))
	case sc.Optimizes():
		value, _ := s.view.Judge(made)
		set = "this schedule, of " + sc.Objective + " " + sc.Value(value)
	case len(made) > 12:
		set = fmt.Sprintf("the %d decisions marked ✓", len(made))
	}
	line = append(line, canvas.Success.Bold().Of("A preferred solution: "), canvas.Plain.Of(set+".\n"))
	if s.leaf == nil {
		return line
	}
	return append(line, s.whereabouts(made)...)
}

// whereabouts says where the solution is in the tree.
func (s *screen) whereabouts(made []engine.Decision) canvas.Line {
	sc := s.Snapshot()
	way := "the root"
	if len(s.leaf.Path) > 0 {
		way = strings.Join(lists.Map(s.leaf.Path, func(node engine.Node) string { return words.Branch(node, sc.Name) }), " → ")
	}
	if s.leaf.Reached() {
		tree := "the PBS tree"
		if sc.Settings.Plain() {
			tree = "the tree of plain backtracking"
		}
		return canvas.Line{canvas.Accent.Bold().Of("Its leaf in " + tree + ": "), canvas.Plain.Of(way + ".")}
	}
	value, cause := s.view.Judge(made)
	switch step := s.leaf.Step; {
	case value >= step.Bound:
		cause = fmt.Sprintf("it does not beat %s (with --all there is no such bound)", sc.Value(step.Bound))
	case step.Rule == engine.Dominance:
		cause = "an earlier state dominates it"
	case cause == "":
		cause = "the checker has wrongly pruned it"
	}
	return canvas.Line{canvas.Query.Bold().Of("It has no leaf: "), canvas.Plain.Of(fmt.Sprintf("%s. The search leaves it at: %s.", cause, way))}
}
