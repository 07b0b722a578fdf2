package compare

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/screens/compare/contrast"
	"github.com/pbsviz/pbsviz/tui/internal/session"
	"github.com/pbsviz/pbsviz/tui/internal/treeview"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
	"github.com/pbsviz/pbsviz/tui/internal/words"
)

var sideNames = [2]string{"left", "right"}

// headRows are the totals, the savings and a rule.
const headRows = 3

// excerpt returns the side's tree around its cursor, with what the other side does about it.
func (o *outline) excerpt() session.Excerpt {
	e := o.rows().Excerpt(max(4*o.area.W, smallTree))
	for i := range e.Rows {
		row := &e.Rows[i]
		switch mark, ok := o.Marks[row.ID]; {
		case mark.Spared:
			row.SparedBy = mark.Cause()
		case ok:
			row.ForcedBy = mark.Cause()
		}
	}
	return e
}

func (o *outline) words(terms session.Terms) treeview.Words {
	return treeview.Words{Name: o.Name, Terms: terms}
}

// draw returns one side, for the room inside its box. Without a wide drawing, it is dense.
func (o *outline) draw(t *canvas.Theme, terms session.Terms, in ui.Room, wide *treeview.Wide) string {
	c := t.New(in.W, in.H)
	c.Line(1, 0, o.totals(t, terms, in.W-1)...)
	c.Line(1, 1, o.saved()...)
	c.Fill(0, 2, c.W, 1, '─', canvas.Border)

	body := c.Sub(0, headRows, c.W, c.H-headRows)
	if wide != nil {
		o.targets = wide.Draw(body)
	} else {
		o.dense = o.words(terms).Dense(t, o.excerpt(), body.W, o.dense)
		o.dense.Spread(body.H)
		o.targets = o.dense.Draw(body)
	}
	return c.String()
}

// totals returns the longest account of the search that fits.
func (o *outline) totals(t *canvas.Theme, terms session.Terms, width int) canvas.Line {
	stats := o.Stats()
	result := canvas.Line{canvas.Plain.Of(", "), canvas.Success.Of(words.Count(stats.Solutions, "solution"))}
	if best, ok := o.Best(); ok && !o.Enumerates() {
		result[1].Text = "best " + terms.Value(best.Value)
	}
	if !o.Done() {
		result = append(result, canvas.Query.Of(", stopped"))
	}
	short := append(canvas.Line{canvas.Title.Of(words.Count(stats.Nodes, "node"))}, result...)
	if stats.Backtracks == 0 {
		return short
	}
	return t.Widest(width, slices.Insert(slices.Clone(short), 1, canvas.Plain.Of(", "+words.Count(stats.Backtracks, "dead end"))), short)
}

// saved says how many of this side's nodes the other's rules save, the most first.
func (o *outline) saved() canvas.Line {
	var parts []string
	nodes := o.savings.ByCause
	most := func(a, b string) int { return cmp.Or(nodes[b]-nodes[a], cmp.Compare(a, b)) }
	for i, cause := range slices.SortedFunc(maps.Keys(nodes), most) {
		amount := words.Short(nodes[cause])
		if i == 0 {
			amount = "would save " + words.Count(nodes[cause], "node")
		}
		parts = append(parts, cause+" "+amount)
	}
	if len(parts) == 0 {
		return nil
	}
	return canvas.Line{canvas.Changed.Of(strings.Join(parts, ", "))}
}

// difference accounts for each node that the larger tree has over the smaller.
func (v *pair) difference() string {
	side := 0
	if v.sides[1].Stats().Nodes > v.sides[0].Stats().Nodes {
		side = 1
	}
	large, small := v.sides[side], v.sides[1-side]
	more, saved := large.Stats().Nodes-small.Stats().Nodes, large.savings
	if more == 0 || !large.Done() || !small.Done() {
		return "⊘ marks a subtree that the other search rules out, and names the rule."
	}
	var parts []string
	add := func(nodes int, text string) {
		if nodes > 0 {
			parts = append(parts, words.Grouped(nodes)+" "+text)
		}
	}
	rest := more - saved.Spared - saved.Forced
	add(saved.Spared, "that the other search rules out (⊘)")
	add(saved.Forced, "where it needs no choice (=)")
	add(rest, "from branching on other decisions")
	text := fmt.Sprintf("The %s tree has %s more: %s", sideNames[side], words.Count(more, "node"), words.Join(parts, "and"))
	if rest < 0 {
		text += ", less " + words.Grouped(-rest) + " that only the other has"
	}
	return text + "."
}

// explain says what the other search does about the node at the cursor.
func (v *pair) explain(terms session.Terms) []canvas.Span {
	own, other := v.own(), v.other()
	id, they := own.cursor, "the "+sideNames[1-v.focus]+" search"
	mark, top, marked := own.markOver(id)
	if !marked {
		near, known := own.Near[id]
		switch {
		case id == engine.Root:
			return []canvas.Span{canvas.Plain.Of("Both start here. " + v.difference() + " n goes to the next ⊘.")}
		case !known:
			return []canvas.Span{canvas.Plain.Of("The search was stopped before this branch.")}
		case contrast.SameBranch(own.Tree().Node(id), other.Tree().Node(near)):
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
		verb := words.Verb(mark.Effect)
		if mark.Effect == engine.Drop {
			verb = "drop"
		}
		return []canvas.Span{rule, canvas.Plain.Of("lets " + they + " " + verb + " " + name + " without a choice. "), more}
	}
	sum := own.Tree().Summary(top)
	what := "this node"
	if sum.Nodes > 1 {
		what = "these " + words.Count(sum.Nodes, "node")
	}
	if sum.Solutions > 0 {
		what += ", with " + words.Count(sum.Solutions, "solution")
		if terms.Optimizes() {
			what += " (best " + terms.Value(sum.Best) + ")"
		}
		if other.Enumerates() {
			more = canvas.Failure.Of("So it loses " + words.Count(sum.Solutions, "solution") + ": its checker has answered wrongly.")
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
		how = "puts off " + name + ", which here is made"
	}
	return []canvas.Span{rule, canvas.Plain.Of("saves " + what + ". At its ▶, " + they + " " + how + ". "), more}
}
