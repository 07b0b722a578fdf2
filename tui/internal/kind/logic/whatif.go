package logic

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/engine/logic"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/kind"
	"github.com/pbsviz/pbsviz/tui/internal/lists"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
	"github.com/pbsviz/pbsviz/tui/internal/words"
)

// Parts implements [kind.Changer].
func (Kind) Parts(p *puzzles.Puzzle) (parts []kind.Part) {
	for _, fact := range p.Logic.Facts {
		parts = append(parts, kind.Part{Sort: "fact", Text: fact})
	}
	for _, d := range p.Logic.Decisions {
		parts = append(parts, kind.Part{Sort: "default", Text: d.Name, Detail: d.Formula})
	}
	for _, chain := range p.Logic.Prefer {
		parts = append(parts, kind.Part{Sort: "prefer", Text: chain})
	}
	return parts
}

// Names implements [kind.Changer].
func (Kind) Names(p *puzzles.Puzzle) (names []string) {
	if p.Logic == nil {
		return nil
	}
	// With no time to judge them, the conclusions are only listed.
	ended, cancel := context.WithCancel(context.Background())
	cancel()
	conclusions, _ := p.Logic.Conclusions(ended)
	for _, c := range conclusions {
		names = append(names, strings.TrimPrefix(c.Formula, "not "))
	}
	for _, d := range p.Logic.Decisions {
		names = append(names, d.Name)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// Prompt implements [kind.Changer].
func (Kind) Prompt(*puzzles.Puzzle) string {
	return "Type a fact (any formula), a default (name: formula) or a preference (better < worse)."
}

// Verb implements [kind.Changer]. Between two variables, < compares their values.
func (Kind) Verb(p *puzzles.Puzzle, text string) puzzles.Verb {
	name, _, named := strings.Cut(text, ":")
	better, _, compares := strings.Cut(strings.NewReplacer("<->", "", "<=", "", "≺", "<").Replace(text), "<")
	isFirst := func(d logic.Decision) bool { return strings.HasPrefix(strings.TrimSpace(better)+",", d.Name+",") }
	switch {
	case named && !strings.Contains(name, `"`):
		return puzzles.VerbDefault
	case compares && (len(p.Logic.Variables) == 0 || slices.ContainsFunc(p.Logic.Decisions, isFirst)):
		return puzzles.VerbPrefer
	}
	return puzzles.VerbAssume
}

// A fate is what a change of the puzzle does to a conclusion. The picture lists them in this order.
type fate int

const (
	withdrawn fate = iota
	gained
	undecided
	unchanged
)

// A shift is a formula that follows before a change, or after it.
type shift struct {
	formula       string
	before, after logic.Follows
	reason        string // of a new one, if it has been worked out
}

var strength = map[logic.Follows]int{logic.FollowsInSome: 1, logic.FollowsInAll: 2}

func (s shift) fate() fate {
	switch {
	case s.before == logic.FollowsUnknown || s.after == logic.FollowsUnknown:
		return undecided
	case strength[s.after] < strength[s.before]:
		return withdrawn
	case strength[s.after] > strength[s.before]:
		return gained
	}
	return unchanged
}

// shifts takes a name that one of the puzzles lacks not to follow there.
func shifts(ctx context.Context, before, after *logic.Problem) []shift {
	now, _ := after.Conclusions(ctx) // both are valid
	was := now
	if before != after {
		was, _ = before.Conclusions(ctx)
	}
	var all []shift
	row := map[string]int{}
	for i, c := range slices.Concat(was, now) {
		if _, listed := row[c.Formula]; !listed {
			row[c.Formula] = len(all)
			all = append(all, shift{formula: c.Formula, before: logic.FollowsInNone, after: logic.FollowsInNone})
		}
		if i < len(was) {
			all[row[c.Formula]].before = c.Follows
		} else {
			all[row[c.Formula]].after = c.Follows
		}
	}
	// That a fact still follows is no news.
	all = slices.DeleteFunc(all, func(s shift) bool {
		return s.fate() == unchanged && (s.after == logic.FollowsInNone || slices.Contains(after.Facts, s.formula))
	})
	slices.SortStableFunc(all, func(a, b shift) int { return cmp.Compare(a.fate(), b.fate()) })
	return all
}

// Compare implements [kind.Changer]. It judges the puzzles, not their searches, so no setting
// can make it wrong.
func (Kind) Compare(ctx context.Context, before, after *puzzles.Puzzle) ui.Comparison {
	const mostReasons = 4 // each takes a search of its own
	all := shifts(ctx, before.Logic, after.Logic)
	reasons := 0
	for i, s := range all {
		switch {
		case s.fate() != gained:
		case slices.Contains(after.Logic.Facts, s.formula):
			all[i].reason = ", as a fact"
		case reasons < mostReasons:
			reasons++
			a, _ := after.Logic.Why(ctx, s.formula) // with an error it has no reason
			if premises := slices.Concat(a.Facts, a.Decisions); len(premises) > 0 {
				all[i].reason = ", by " + strings.Join(premises, "; ")
			}
		}
	}
	return ui.Comparison{Title: "What follows", Change: summarize(all), Picture: func(t *canvas.Theme, width int, headings [2]string) string {
		const leastForBoth = 56
		if before == after || width < leastForBoth {
			return drawShifts(t, width, all, nil)
		}
		return drawShifts(t, width, all, headings[:])
	}}
}

func summarize(all []shift) string {
	const most = 3
	var parts []string
	for f, label := range []string{withdrawn: "withdrawn", gained: "new", undecided: "not settled in time"} {
		names := lists.Map(lists.Filter(all, func(s shift) bool { return s.fate() == fate(f) }), func(s shift) string { return s.formula })
		if len(names) > most {
			names = append(names[:most], words.Grouped(len(names)-most)+" more")
		}
		if len(names) > 0 {
			parts = append(parts, label+": "+words.Join(names, "and"))
		}
	}
	return cmp.Or(strings.Join(parts, "; "), "no conclusion is withdrawn, and none is new")
}

var standings = map[logic.Follows]canvas.Span{
	logic.FollowsInAll:   canvas.Success.Of("sceptically"),
	logic.FollowsInSome:  canvas.Query.Of("only credulously"),
	logic.FollowsInNone:  neither,
	logic.FollowsUnknown: canvas.Muted.Of("not settled in time"),
}

func (s shift) outcome() canvas.Line {
	now := standings[s.after]
	switch {
	case s.fate() == withdrawn && s.after == logic.FollowsInNone:
		return canvas.Line{canvas.Failure.Bold().Of("withdrawn")}
	case s.fate() == withdrawn:
		return canvas.Line{canvas.Failure.Bold().Of("withdrawn: "), now}
	case s.fate() == gained:
		return canvas.Line{canvas.Changed.Bold().Of("new: "), now, canvas.Plain.Of(s.reason)}
	}
	return canvas.Line{now}
}

// drawShifts returns a table with a row for each conclusion. Without headings it has no column
// for the puzzle before.
func drawShifts(t *canvas.Theme, width int, all []shift, headings []string) string {
	const gap = 2
	if len(all) == 0 {
		return t.Block(width, 1, ui.Plain("Beyond the facts, no atom follows, and no negation of one."))
	}
	cell := func(span canvas.Span, room int) canvas.Span {
		return span.Style.Of(t.Pad(t.Truncate(span.Text, room), room+gap))
	}
	names, middle := 0, 0
	for _, s := range all {
		names = min(max(names, t.Width(s.formula)), width/3)
		middle = max(middle, t.Width(standings[s.before].Text))
	}
	var lines []canvas.Line
	if headings != nil {
		middle = max(middle, min(t.Width(headings[0]), width/3))
		lines = append(lines, canvas.Line{canvas.Spaces(names + gap), cell(canvas.Title.Of(headings[0]), middle), canvas.Title.Of(headings[1])})
	}
	for _, s := range all {
		lead := canvas.Line{cell(canvas.Plain.Of(s.formula), names)}
		if headings != nil {
			lead = append(lead, cell(standings[s.before], middle))
		}
		indent := t.LineWidth(lead...)
		for _, line := range t.Wrap(max(width-indent, len("sceptically")), s.outcome()...) {
			lines = append(lines, slices.Concat(lead, line))
			lead = canvas.Line{canvas.Spaces(indent)}
		}
	}
	return t.Block(width, len(lines), lines...)
}
