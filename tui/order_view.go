package tui

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/gantt"
	"github.com/pbsviz/pbsviz/tui/internal/logicview"
	"github.com/pbsviz/pbsviz/tui/internal/panes"
	"github.com/pbsviz/pbsviz/tui/internal/session"
)

func (o *orderScreen) draw(m *model, c canvas.Canvas) {
	const beside = 110 // columns from which the chart stands beside the list
	box := c.Box("Definition 1 by hand", true)
	box = box.Sub(1, 0, box.W-2, box.H)
	top := 0
	if box.H >= 14 {
		top = 1 + box.Paragraph(0, canvas.Muted.Of("Put the decisions in any order that respects ≺. The greedy pass makes each that is consistent with Γ and those made before it."+m.scene.order()))
	}
	made := o.Made(o.passed)
	text := c.Wrap(box.W, o.remark(m.scene, made)...)
	foot := min(max(len(text), 4), box.H/2)
	body := box.Sub(0, top, box.W, min(box.H-top-foot-1, max(len(o.Sequence), 3)))
	if o.Index != nil {
		body = box.Sub(0, top, box.W, box.H-top-foot-1)
	}
	box.Fill(0, top+body.H, box.W, 1, '─', canvas.Border)
	below := box.Sub(0, top+body.H+1, box.W, box.H-top-body.H-1)
	below.Lines(text)
	if y := max(len(text)+1, 4); o.Index == nil {
		below.Paragraph(y, o.background(m.scene)...)
	}
	switch {
	case o.Index == nil || body.H < 8:
		o.drawList(body, m.scene, made)
	case body.W >= beside:
		o.drawList(body.Sub(0, 0, 50, body.H), m.scene, made)
		o.drawChart(body.Sub(52, 0, body.W-52, min(body.H, 6*len(o.Index.Problem().Resources)+6)), made)
	default:
		rows := min(body.H/2, len(o.Index.Problem().Resources)+3)
		o.drawList(body.Sub(0, 0, body.W, body.H-rows), m.scene, made)
		o.drawChart(body.Sub(0, body.H-rows, body.W, rows), made)
	}
}

// background gives the facts, and where the orders so far have led.
func (o *orderScreen) background(sc *scene) canvas.Line {
	var line canvas.Line
	if facts := logicview.Facts(sc.Puzzle.Logic); len(facts) > 0 {
		line = append(line, canvas.Title.Of("Facts Γ "), canvas.Plain.Of(strings.Join(facts, "; ")+"\n\n"))
	}
	if len(o.tried) > 1 {
		line = append(line, canvas.Title.Of(fmt.Sprintf("Your %d orders gave %s", len(o.tried), panes.Count(len(o.results), "solution"))))
		for _, t := range o.results {
			line = append(line, canvas.Plain.Of("\n{"+o.names(t.solution)+"}"), canvas.Muted.Of(" from "+panes.Count(t.orders, "order")))
		}
	}
	return line
}

func (o *orderScreen) drawChart(c canvas.Canvas, made []engine.Decision) {
	chart := gantt.OfState(o.Index, engine.State{A: made}, nil, nil)
	if o.done() {
		chart = gantt.OfSchedule(o.Index.Problem(), o.Index.Schedule(made))
	}
	chart.Draw(c, gantt.View{})
}

func (o *orderScreen) drawList(c canvas.Canvas, sc *scene, made []engine.Decision) {
	o.list, o.first = c.Bounds(), canvas.Follow(o.first, o.cursor, c.H, len(o.Sequence))
	names, details := 0, 0
	for _, d := range o.Sequence {
		names, details = max(names, c.Width(o.Name(d))), max(details, c.Width(o.detail(sc, d)))
	}
	digits := len(strconv.Itoa(len(o.Sequence)))
	names, details = min(names, c.W/3), min(details, c.W/3)
	for i := o.first; i < min(o.first+c.H, len(o.Sequence)); i++ {
		d, row := o.Sequence[i], c.Sub(0, i-o.first, c.W-1, 1)
		mark, name := canvas.Muted.Of("·"), canvas.Title
		var note canvas.Span
		switch {
		case i >= o.passed:
			note = canvas.Muted.Of(o.after(i))
		case slices.Contains(made, d):
			mark, name, note = canvas.Made.Of("✓"), canvas.Made.Bold(), canvas.Made.Of("made")
		default:
			mark, name, note = canvas.Failure.Of("✗"), canvas.Muted, canvas.Failure.Of(o.reason(i, len(made)))
		}
		row.Line(2, 0, canvas.Muted.Of(fmt.Sprintf("%*d ", digits, i+1)), mark, name.Of(" "+c.Pad(o.Name(d), names)),
			canvas.Plain.Of("  "+c.Pad(o.detail(sc, d), details)+"  "), note)
		if i == o.cursor {
			row.Set(0, 0, panes.Cursor, canvas.Accent)
			row.Tint(canvas.Selected)
		}
	}
	c.Scrollbar(o.first, len(o.Sequence))
}

// detail returns a decision's formula, or its end.
func (o *orderScreen) detail(sc *scene, d engine.Decision) string {
	if o.Index != nil {
		return fmt.Sprint("ends ", o.Index.Placement(d).End)
	}
	if text := sc.Puzzle.Logic.Decisions[d.Family].Text(); text != o.Name(d) {
		return text
	}
	return ""
}

// after names the decision that the one at a position cannot be moved past.
func (o *orderScreen) after(i int) string {
	for _, d := range slices.Backward(o.Sequence[:i]) {
		if o.Better(d, o.Sequence[i]) {
			return "after " + o.Name(d)
		}
	}
	return ""
}

// reason says why the pass left out the decision at a position. Finding that takes
// a test for each made decision, so among many only the cursor's row has it.
func (o *orderScreen) reason(i, made int) string {
	const few = 16
	if made > few && i != o.cursor {
		return "inconsistent"
	}
	if o.reasons[i] == "" {
		o.reasons[i] = "inconsistent with Γ"
		if refuters := o.Refuters(o.Made(i), o.Sequence[i]); len(refuters) > 0 {
			o.reasons[i] = "refuted by " + o.names(refuters)
		}
	}
	return o.reasons[i]
}

func (o *orderScreen) names(decisions []engine.Decision) string {
	names := make([]string, len(decisions))
	for i, d := range decisions {
		names[i] = o.Name(d)
	}
	return strings.Join(names, ", ")
}

// remark is the text under the list.
func (o *orderScreen) remark(sc *scene, made []engine.Decision) canvas.Line {
	var line canvas.Line
	if o.refusal != "" {
		line = append(line, canvas.Failure.Bold().Of("✗ "+o.refusal+"\n"))
	}
	set := "{" + o.names(made) + "}"
	switch {
	case o.passed == 0:
		return append(line, canvas.Plain.Of("J and K move the selected decision, t and b as far as ≺ allows. In the pass, → visits one decision, n goes to the next that is made, and enter to the end."))
	case !o.done():
		last, outcome := o.Sequence[o.passed-1], "is consistent so far, and is made"
		if !slices.Contains(made, last) {
			outcome = "is " + o.reason(o.passed-1, 0) + ", and is left out"
		}
		return append(line, canvas.Title.Of(o.Name(last)), canvas.Plain.Of(" "+outcome+".\n"), canvas.Made.Bold().Of("A"), canvas.Plain.Of(" = "+set))
	case o.Index != nil:
		set = fmt.Sprint("this schedule, of makespan ", o.Index.Schedule(made).Makespan())
	case len(made) > 12:
		set = fmt.Sprintf("the %d decisions marked ✓", len(made))
	}
	line = append(line, canvas.Success.Bold().Of("A preferred solution: "), canvas.Plain.Of(set+".\n"))
	if o.leaf == nil {
		return line
	}
	return append(line, o.whereabouts(sc, made)...)
}

// whereabouts says where the solution is in the tree.
func (o *orderScreen) whereabouts(sc *scene, made []engine.Decision) canvas.Line {
	way := "the root"
	if len(o.leaf.Path) > 0 {
		branches := make([]string, len(o.leaf.Path))
		for i, node := range o.leaf.Path {
			branches[i] = session.Label(node, sc.Name)
		}
		way = strings.Join(branches, " → ")
	}
	if o.leaf.Reached() {
		return canvas.Line{canvas.Accent.Bold().Of("Its leaf in the PBS tree: "), canvas.Plain.Of(way + ".")}
	}
	cause := "the checker has wrongly pruned it"
	if step := o.leaf.Step; o.Index != nil {
		schedule, p := o.Index.Schedule(made), o.Index.Problem()
		for _, at := range schedule {
			if at.End > p.Activities[at.Activity].Deadline() {
				cause = p.Activities[at.Activity].Name + " misses its due date"
			}
		}
		switch {
		case schedule.Makespan() >= step.Bound:
			cause = fmt.Sprintf("it does not beat %d (with --all there is no such bound)", step.Bound)
		case step.Rule == engine.Dominance:
			cause = "an earlier state dominates it"
		}
	}
	return canvas.Line{canvas.Query.Bold().Of("It has no leaf: "), canvas.Plain.Of(fmt.Sprintf("%s. The search leaves it at: %s.", cause, way))}
}
