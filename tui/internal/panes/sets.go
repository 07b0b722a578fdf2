package panes

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/session"
)

// A Mark says what sets a member of A, Q or U apart at this step.
type Mark uint8

// The marks.
const (
	Unmarked Mark = iota
	Added         // the step put it here
	Removed       // the step dropped it; it is no longer a member
	AtFault       // the query behind a dead end
	Refuter       // the made decision behind a drop
	Doomed        // inconsistent, and about to be dropped
	IsBest
)

var markLooks = [...]struct {
	glyph       rune
	mark, label canvas.Style
}{
	Unmarked: {' ', canvas.Plain, canvas.Plain},
	Added:    {'+', canvas.Changed.Bold(), canvas.Changed.Bold()},
	Removed:  {'−', canvas.Changed.Bold(), canvas.Muted.Strike()},
	AtFault:  {'✗', canvas.Failure.Bold(), canvas.Failure.Bold()},
	Refuter:  {'!', canvas.Changed.Bold(), canvas.Plain.Bold()},
	Doomed:   {'×', canvas.Muted, canvas.Muted},
	IsBest:   {'★', canvas.Best, canvas.Best},
}

// A Member is an entry of the list of A, Q or U.
type Member struct {
	Span engine.Span
	Mark Mark
}

// Made lists A in the order of making.
func Made(s *session.Snapshot) []Member {
	list := make([]Member, len(s.State.A))
	for i, d := range s.State.A {
		list[i].Span = d.Span()
		if slices.Contains(s.Step.Refuters, d) {
			list[i].Mark = Refuter
		}
	}
	if s.Step.Effect == engine.Make && len(list) > 0 {
		list[len(list)-1].Mark = Added
	}
	return list
}

// Queries lists Q, followed by what the step has refuted.
func Queries(s *session.Snapshot) []Member {
	step := &s.Step
	moved, mark := step.Postponed(), Added
	if step.Effect == engine.Fail {
		moved, mark = step.Decisions, AtFault
	}
	list := make([]Member, len(s.State.Q))
	for i, span := range s.State.Q {
		list[i].Span = span
		if slices.ContainsFunc(moved, func(m engine.Span) bool { return span.Contains(m.First()) }) {
			list[i].Mark = mark
		}
	}
	return append(list, removed(step, engine.P2)...)
}

// Unexplored lists U: the best decisions, what is being dropped, and then the
// rest by their first value.
func Unexplored(s *session.Snapshot) []Member {
	isBest := make(map[engine.Decision]bool, len(s.Choices))
	for _, d := range s.Choices {
		isBest[d] = true
	}
	doomedTo := make(map[engine.Decision]int, len(s.Doomed))
	for _, span := range s.Doomed {
		doomedTo[span.First()] = span.To
	}
	var best, doomed, rest []Member
	for _, span := range s.State.U {
		if to, ok := doomedTo[span.First()]; ok {
			doomed = append(doomed, Member{engine.Span{Family: span.Family, From: span.From, To: to}, Doomed})
			if span.From = to + s.Index.Grain(); to >= span.To {
				continue
			}
		}
		if isBest[span.First()] {
			best = append(best, Member{span, IsBest})
		} else {
			rest = append(rest, Member{Span: span})
		}
	}
	slices.SortStableFunc(rest, func(a, b Member) int { return cmp.Compare(a.Span.From, b.Span.From) })
	return slices.Concat(best, doomed, removed(&s.Step, engine.P3), rest)
}

func removed(step *engine.Step, by engine.Rule) []Member {
	var list []Member
	if step.Rule == by {
		for _, span := range step.Decisions {
			list = append(list, Member{span, Removed})
		}
	}
	return list
}

// Changed returns the first member that the step marked, or -1.
func Changed(list []Member) int {
	return slices.IndexFunc(list, func(m Member) bool { return m.Mark != Unmarked && m.Mark < Doomed })
}

// A Set is the list of A, Q or U, ready to be drawn.
type Set struct {
	Members []Member
	// Follow is the member to keep on screen, and Cursor whether it is selected.
	Follow int
	Cursor bool
	// First is the member that was on top. With a cursor, the list moves as little as it can.
	First int
	// Explain says what each query needs, as far as there is room.
	Explain bool
	// Empty stands in for a list without members.
	Empty string
}

// Draw draws the list and returns the member on each row.
func (set Set) Draw(c canvas.Canvas, s *session.Snapshot) (rows []int) {
	if len(set.Members) == 0 {
		c.Sub(1, 0, c.W-1, c.H).Paragraph(0, canvas.Muted.Of(set.Empty))
		return nil
	}
	follow := min(max(set.Follow, 0), len(set.Members)-1)
	details, room := map[int][]canvas.Line{}, c.H-min(len(set.Members), (c.H+1)/2)
	for k := 0; set.Explain && k < min(len(set.Members), c.H); k++ {
		i := (follow + k) % len(set.Members)
		if lines := needs(c, s, set.Members[i]); len(lines) <= room || k == 0 {
			details[i], room = lines, room-len(lines)
		}
		if k == 0 {
			room = c.H - len(set.Members) - len(details[i])
		}
	}
	// The followed member ends as low as it must for its details to show.
	if !set.Cursor {
		set.First = 0
	}
	first := canvas.Follow(set.First, follow, max(1, c.H-len(details[follow])), len(set.Members))
	if !set.Cursor && first > 0 && !set.Explain {
		first = min(follow, len(set.Members)-c.H)
	}
	for i := first; i < len(set.Members) && len(rows) < c.H; i++ {
		member, y := set.Members[i], len(rows)
		look := markLooks[member.Mark]
		x := 0
		if set.Cursor {
			x = 1
		}
		c.Set(x, y, look.glyph, look.mark)
		if c.W >= narrow || c.W > 15 && !set.Explain {
			x++
		}
		c.Text(x+1, y, fitName(c.Theme, s.Name(member.Span), c.W-x-1), look.label)
		if set.Cursor && i == follow {
			c.Set(0, y, Cursor, canvas.Accent)
			c.Row(y).Tint(canvas.Selected)
		}
		c.Sub(detailIndent(c), y+1, c.W-detailIndent(c), c.H-y-1).Lines(details[i])
		for range 1 + len(details[i]) {
			rows = append(rows, i)
		}
	}
	return rows
}

// narrow is the width below which a list saves every cell.
const narrow = 24

func detailIndent(c canvas.Canvas) int {
	if c.W < narrow {
		return 1
	}
	return 3
}

// needs says what would refute a query, and who still could.
func needs(c canvas.Canvas, s *session.Snapshot, m Member) []canvas.Line {
	query, ok := s.Queries[m.Span]
	if !ok || m.Mark == Removed {
		return nil
	}
	width := c.W - detailIndent(c)
	lines := c.Wrap(width, canvas.Muted.Of("needs: "), canvas.Plain.Of(query.Needs))
	if query.Refuted {
		return lines
	}
	could := canvas.Line{canvas.Muted.Of("could: "), canvas.Failure.Of("nobody")}
	for n := min(len(query.Rivals), width/4+1); n > 0; n-- {
		if could[1] = canvas.Plain.Of(Names(query.Rivals[:n], s.Name, n)); n < len(query.Rivals) {
			could[1].Text += fmt.Sprintf(" +%d", len(query.Rivals)-n)
		}
		if c.LineWidth(could...) <= width {
			break
		}
	}
	if wrapped := c.Wrap(width, could...); 1+len(lines)+len(wrapped) <= c.H {
		return append(lines, wrapped...)
	}
	if c.LineWidth(could...) > width && len(query.Rivals) > 0 {
		var more string
		if len(query.Rivals) > 1 {
			more = fmt.Sprintf(" +%d", len(query.Rivals)-1)
		}
		name, _, _ := strings.Cut(s.Name(query.Rivals[0]), "@")
		could[1].Text = c.Truncate(name, width-len("could: ")-len(more)) + more
	}
	if keep := c.H - 2; keep > 0 && len(lines) > keep { // who could matters more
		lines = lines[:keep]
		lines[keep-1] = append(lines[keep-1], canvas.Plain.Of("…"))
	}
	return append(lines, could)
}
