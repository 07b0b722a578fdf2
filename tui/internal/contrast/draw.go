package contrast

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/panes"
	"github.com/pbsviz/pbsviz/tui/internal/session"
)

var sideNames = [2]string{"left", "right"}

// Draw fills a region with the two trees under their titles, and says below them
// what the other search does at the cursor.
func (v *View) Draw(c canvas.Canvas, titles [2]string) {
	const sentenceRows = 3
	c.Clear()
	half, height := c.W/2, max(c.H-sentenceRows, 0)
	v.sides[0].draw(c.Sub(0, 0, half, height).Box(titles[0], v.Focus == 0), sideNames[1])
	v.sides[1].draw(c.Sub(half, 0, c.W-half, height).Box(titles[1], v.Focus == 1), sideNames[0])
	below := c.Sub(1, height, c.W-2, sentenceRows)
	below.Lines(c.Wrap(below.W, v.explain()...))
}

func (o *outline) draw(c canvas.Canvas, other string) {
	head := c.Sub(1, 0, c.W-1, c.H)
	head.Line(0, 0, o.totals(head)...)
	head.Line(0, 1, o.saved(head, other)...)
	c.Fill(0, 2, c.W, 1, '─', canvas.Border)

	body := c.Sub(0, 3, c.W, c.H-3)
	window, tagWidth := o.window(body.H), 0
	for _, row := range window.Rows {
		tagWidth = max(tagWidth, c.Width(o.tag(row.ID).Text))
	}
	o.area = body.Bounds()
	treeWidth := body.W - tagWidth - 1
	panes.Tree(body.Sub(0, 0, treeWidth, body.H), &session.Snapshot{Index: o.Index(), Name: o.Name, Window: window}, nil)
	for y, row := range window.Rows {
		body.Line(treeWidth+1, y, o.tag(row.ID))
	}
}

func (o *outline) tag(id engine.NodeID) canvas.Span {
	mark, ok := o.Marks[id]
	name := strings.Replace(mark.Cause(), "dominance", "dom", 1)
	switch {
	case !ok:
		return canvas.Span{}
	case mark.Spared:
		return canvas.Changed.Bold().Of("⊘ " + name)
	default:
		return canvas.Muted.Of("= " + name)
	}
}

// totals returns the longest account of the search that fits.
func (o *outline) totals(c canvas.Canvas) canvas.Line {
	stats := o.Stats()
	result := canvas.Success.Of(panes.Count(stats.Solutions, "solution"))
	if best, ok := o.Best(); ok && !o.Enumerates() {
		result.Text = fmt.Sprint("best ", best.Value)
	}
	line := canvas.Line{canvas.Title.Of(panes.Count(stats.Nodes, "node")), canvas.Plain.Of(", " + panes.Count(stats.Backtracks, "dead end")), canvas.Plain.Of(", "), result}
	if !o.Done() {
		line = append(line, canvas.Query.Of(", stopped"))
	}
	if c.LineWidth(line...) > c.W {
		line[1].Text = ""
	}
	return line
}

func (o *outline) saved(c canvas.Canvas, other string) canvas.Line {
	var parts []string
	total := 0
	most := func(a, b string) int { return cmp.Or(o.savings[b]-o.savings[a], cmp.Compare(a, b)) }
	for _, cause := range slices.SortedFunc(maps.Keys(o.savings), most) {
		parts, total = append(parts, panes.Short(o.savings[cause])+" by "+cause), total+o.savings[cause]
	}
	if total == 0 {
		return canvas.Line{canvas.Muted.Of("the " + other + " spares none of these")}
	}
	line := canvas.Line{canvas.Changed.Of("⊘ "), canvas.Plain.Of("the " + other + " spares " + panes.Grouped(total) + ": "), canvas.Changed.Of(strings.Join(parts, ", "))}
	if c.LineWidth(line...) > c.W {
		line[1].Text = ""
	}
	return line
}

// explain says what the other search does about the node at the cursor.
func (v *View) explain() []canvas.Span {
	own, other := v.own(), v.other()
	id, they := own.selected(), "the "+sideNames[1-v.Focus]+" search"
	mark, top, marked := own.markOver(id)
	if !marked {
		near, known := own.near[id]
		switch {
		case id == engine.Root:
			return []canvas.Span{canvas.Plain.Of("Both start here. ⊘ marks a subtree that the other search rules out, and = a branch that it takes without a choice. Each names the rule.")}
		case !known:
			return []canvas.Span{canvas.Plain.Of("The search was stopped before this branch.")}
		case sameBranch(own.Tree().Node(id), other.Tree().Node(near)):
			return []canvas.Span{canvas.Plain.Of("Both searches have this branch.")}
		case !other.Tree().Node(near).Closed:
			return []canvas.Span{canvas.Plain.Of("Nothing can be said of this node: " + they + " was stopped before it finished this part.")}
		default:
			return []canvas.Span{canvas.Plain.Of("Here " + they + " branches on other decisions, and no single step of it rules this node out.")}
		}
	}
	rule, name := canvas.Changed.Bold().Of(mark.Rule.String()+" "), own.Name(mark.Decision.Span())
	more := canvas.Muted.Of(mark.Rule.Summary())
	if mark.After != 0 {
		more = canvas.Plain.Of(fmt.Sprintf("This side has %s too, but there it follows %s, which this side lacks.", mark.Rule, mark.After))
	}
	if !mark.Spared {
		did := map[engine.Effect]string{engine.Make: "make " + name, engine.Postpone: "put " + name + " in Q", engine.Drop: "drop " + name}[mark.Effect]
		return []canvas.Span{rule, canvas.Plain.Of("lets " + they + " " + did + " without a choice. "), more}
	}
	sum := own.Tree().Summary(top)
	what := "this node"
	if sum.Nodes > 1 {
		what = "these " + panes.Count(sum.Nodes, "node")
	}
	if sum.Solutions > 0 {
		what += ", with " + panes.Count(sum.Solutions, "solution")
		if own.Index() != nil {
			what += fmt.Sprintf(" (best %d)", sum.Best)
		}
		if other.Enumerates() {
			more = canvas.Failure.Of("So it loses " + panes.Count(sum.Solutions, "solution") + ": its checker has answered wrongly.")
		}
	}
	var how string
	switch {
	case mark.Effect == engine.Fail:
		how = "has a dead end, and every branch on the way there holds here too"
	case mark.Rule == engine.P10:
		how = "must make one of a set of decisions, and here all are put off or dropped"
	case mark.Effect == engine.Make:
		how = "makes " + name + ", which here is put off or dropped"
	default:
		how = "puts " + name + " in Q, which here is made"
	}
	return []canvas.Span{rule, canvas.Plain.Of("spares " + they + " " + what + ". At its ▶ it " + how + ". "), more}
}
