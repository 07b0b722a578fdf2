package panes

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/lists"
	"github.com/pbsviz/pbsviz/tui/internal/session"
)

// A mark says what sets a member of A, Q or U apart at this step.
type mark uint8

const (
	unmarked mark = iota
	best
	added   // the step put it here
	removed // the step took it out, so it is no longer a member
	atFault // the query behind a dead end
	refuter // the made decision behind a drop
)

var markLooks = [...]struct {
	glyph string
	style canvas.Style
}{
	unmarked: {"", canvas.Plain},
	best:     {"★", canvas.Best},
	added:    {"+", canvas.Changed.Bold()},
	removed:  {"−", canvas.Muted.Strike()},
	atFault:  {"✗", canvas.Failure.Bold()},
	refuter:  {"", canvas.Title.Underline()},
}

type member struct {
	span engine.Span
	mark mark
	// A member may stand for some more after it, as a=2…5 does.
	more int
	last string // the value of the last of those
}

// count returns how many decisions or ranges some members stand for.
func count(members []member) int {
	n := len(members)
	for _, m := range members {
		n += m.more
	}
	return n
}

// joinRuns makes one member of a=2, a=3, a=4 and so on, where a puzzle is too large for them all.
func joinRuns(s *session.Snapshot, members []member) (joined []member) {
	const few = 30
	if len(s.Decisions) <= few {
		return members
	}
	next := "" // the name that would continue the run
	for _, m := range members {
		name := s.Name(m.span)
		variable, value, _ := strings.Cut(name, "=")
		if last := len(joined) - 1; name == next && (s.Asked == nil || !s.Asked.Overlaps(m.span)) {
			joined[last].more++
			joined[last].last = value
		} else {
			joined = append(joined, m)
		}
		next = ""
		if n, err := strconv.Atoi(value); err == nil {
			next = variable + "=" + strconv.Itoa(n+1)
		}
	}
	return joined
}

// made lists A in the order of making.
func made(s *session.Snapshot) []member {
	list := make([]member, len(s.State.A))
	for i, d := range s.State.A {
		list[i].span = d.Span()
		if slices.Contains(s.Step.Refuters, d) {
			list[i].mark = refuter
		}
	}
	if s.Step.Effect == engine.Make && len(list) > 0 {
		list[len(list)-1].mark = added
	}
	return list
}

// queries lists Q, followed by what the step has refuted.
func queries(s *session.Snapshot) []member {
	moved, movedMark := s.Step.Postponed(), added
	if s.Step.Effect == engine.Fail {
		moved, movedMark = s.Step.Decisions, atFault
	}
	list := make([]member, len(s.State.Q))
	for i, span := range s.State.Q {
		list[i].span = span
		if slices.ContainsFunc(moved, func(m engine.Span) bool { return span.Contains(m.First()) }) {
			list[i].mark = movedMark
		}
	}
	return append(list, removedFrom(engine.Q, &s.Step)...)
}

// unexplored lists U: the best decisions, what the step has dropped, and then the
// rest by their first value.
func unexplored(s *session.Snapshot) []member {
	choices := make(map[engine.Decision]bool, len(s.Choices))
	for _, d := range s.Choices {
		choices[d] = true
	}
	var first []member
	rest := make([]member, 0, len(s.State.U))
	for _, span := range s.State.U {
		if choices[span.First()] {
			first = append(first, member{span: span, mark: best})
		} else {
			rest = append(rest, member{span: span})
		}
	}
	slices.SortStableFunc(rest, func(a, b member) int { return cmp.Compare(a.span.From, b.span.From) })
	return slices.Concat(first, removedFrom(engine.U, &s.Step), joinRuns(s, rest))
}

func removedFrom(set engine.Set, step *engine.Step) []member {
	leaves := step.Effect == engine.Drop || step.Effect == engine.LeaveOut
	if !leaves || (step.Rule == engine.P2) != (set == engine.Q) {
		return nil
	}
	return lists.Map(step.Decisions, func(span engine.Span) member { return member{span: span, mark: removed} })
}
