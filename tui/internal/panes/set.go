package panes

import (
	"fmt"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/sentences"
	"github.com/pbsviz/pbsviz/tui/internal/session"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

// A Set is the pane of A, Q or U: its members as a running list, which is whole or
// says how much it leaves out.
type Set struct {
	ui.Base
	letter   canvas.Span
	name     string
	list     func(*session.Snapshot) []member
	latest   bool // the end of the list matters most
	explains bool // each member says what could refute it

	members  []member
	selected int // the member that the user has asked about, or -1
	page     page
}

// A page is the part of a list that fits some rows.
type page struct {
	lines []canvas.Line
	cells []memberCell
	end   int // the member after the last one shown
}

type memberCell struct {
	area   canvas.Rect
	member int
}

// NewSets returns the panes of A, Q and U.
func NewSets(h ui.Host) (a, q, u *Set) {
	base := ui.Base{Host: h}
	a = &Set{Base: base, letter: canvas.Made.Bold().Of("A"), name: "made", list: made, latest: true}
	q = &Set{Base: base, letter: canvas.Query.Bold().Of("Q"), name: "to refute", list: queries, explains: true}
	u = &Set{Base: base, letter: canvas.Best.Bold().Of("U"), name: "unexplored", list: unexplored}
	return a, q, u
}

// Update lists the members of a new snapshot, and selects one when the focus comes.
func (s *Set) Update(msg tea.Msg) {
	switch msg := msg.(type) {
	case ui.SnapshotChanged:
		asked := s.Snapshot().Asked
		s.members = s.list(s.Snapshot())
		s.selected = slices.IndexFunc(s.members, func(m member) bool { return asked != nil && asked.Contains(m.span.First()) })
	case ui.Focus:
		if msg.Pane == ui.Pane(s) {
			s.choose(s.inSight())
		}
	}
}

// inSight returns the member that must be shown.
func (s *Set) inSight() int {
	changed := slices.IndexFunc(s.members, func(m member) bool { return m.mark >= added && m.mark != removed })
	switch {
	case s.selected >= 0:
		return s.selected
	case changed >= 0:
		return changed
	case s.latest:
		return len(s.members) - 1
	default:
		return 0
	}
}

func (s *Set) choose(i int) {
	if len(s.members) > 0 {
		d := s.members[max(0, min(i, len(s.members)-1))].span.First()
		ui.Ask(s, new(session.SubjectOf(d, s.Snapshot().Name)))
	}
}

// Actions returns the keys that select a member.
func (s *Set) Actions() []ui.Action {
	move := func(by int) { s.choose(s.inSight() + by) }
	return append(ui.Moves(s.letter.Text, move),
		ui.Bind("enter w", "ask about a member of "+s.letter.Text, ui.With(move, 0)).WhenFocused().If(s.selected < 0))
}

// Point selects a member.
func (s *Set) Point(at tea.MouseMsg) {
	if !ui.Clicked(at) {
		s.choose(s.inSight() + ui.Wheel(at))
		return
	}
	s.Send(ui.Focus{Pane: s})
	for _, cell := range s.page.cells {
		if cell.area.Contains(at.X-ui.LabelWidth(s.W), at.Y) {
			s.choose(cell.member)
		}
	}
}

// Wish goes by the longest list that the puzzle can give. Q needs rows for what would
// refute each query, though it seldom has many.
func (s *Set) Wish(width int) ui.Wish {
	const mostRows, usualQueries, queryCells = 4, 3, 60
	sc, room := s.Snapshot(), ui.BesideLabel(width)
	rowsOf := func(names int) int { return 1 + (names-1)/max((room+gap)/(1+sc.NameWidth+gap), 1) }
	switch {
	case s.explains && sc.Settings.Plain():
		return ui.Wish{} // there is no Q
	case s.explains:
		wish := ui.Wish{Width: ui.NamedLabels + 2, Least: 1, Need: min(1+(queryCells+room-1)/room, mostRows)}
		wish.Most = min(wish.Need+1, mostRows)
		if len(sc.Decisions) == 0 { // the picture does not list them
			wish.Least = max(min(wish.Need, rowsOf(usualQueries), sc.Request.Height/8), 1)
		}
		if sc.Size > smallPuzzle {
			wish.Need = max(wish.Least, 2) // the picture has more use for the rows
		}
		return wish
	}
	rows := rowsOf(sc.Size)
	if all := sc.Decisions; len(all) > 0 {
		if s.latest {
			all = all[:min(sc.Size, len(all))] // A has one value for each variable
		}
		rows = s.rowsOfAll(all, room, mostRows+1)
	}
	switch {
	case len(sc.Decisions) > 0 && rows <= mostRows:
		return ui.Wish{Width: ui.NamedLabels, Least: 1, Need: rows, Most: rows}
	case s.latest:
		return ui.Wish{Width: ui.NamedLabels, Least: 1, Need: 1, Most: min(rows, mostRows)}
	default:
		return ui.Wish{Width: ui.NamedLabels, Least: 1, Need: min(rows, 2), Most: min(rows, mostRows-1)}
	}
}

// rowsOfAll returns the rows that some decisions take, each with a mark, up to a limit.
func (s *Set) rowsOfAll(all []engine.Decision, width, limit int) int {
	rows, x := 1, 0
	for i := 0; i < len(all) && rows < limit; i++ {
		cells := 1 + s.Theme().Width(s.Snapshot().Name(all[i].Span()))
		if x > 0 && x+cells > width {
			rows, x = rows+1, 0
		}
		x += cells + gap
	}
	return rows
}

// Place explains as many members as leave room for all. A list that is too long
// shows the part with what matters most.
func (s *Set) Place(r ui.Room) {
	s.Room = r
	width, n := ui.BesideLabel(r.W), len(s.members)
	explained := 0
	if s.explains {
		explained = min(n, r.H)
	}
	s.page = s.flow(0, explained, width, r.H)
	for explained > 0 && (s.page.end < n || len(s.page.lines) > r.H) {
		explained--
		s.page = s.flow(0, explained, width, r.H)
	}
	follow := s.inSight()
	if follow < s.page.end {
		return
	}
	s.page = s.flow(follow, 0, width, r.H)
	for first := follow - 1; first > 0; first-- {
		earlier := s.flow(first, 0, width, r.H)
		if earlier.end <= follow {
			break
		}
		s.page = earlier
	}
}

// gap parts two members in a row.
const gap = 2

// flow lists the members from one on, in at most some rows. Those before explained
// have rows of their own.
func (s *Set) flow(first, explained, width, rows int) page {
	t := s.Theme()
	if len(s.members) == 0 {
		return page{lines: []canvas.Line{{canvas.Muted.Of("nothing")}}}
	}
	p := page{lines: []canvas.Line{nil}, end: first}
	x := 0 // where the next member of the last row would start
	add := func(spans ...canvas.Span) {
		last := &p.lines[len(p.lines)-1]
		*last = append(*last, canvas.Spaces(min(x, gap)))
		*last = append(*last, spans...)
		x += t.LineWidth(spans...) + gap
	}
	if first > 0 {
		add(canvas.Muted.Of(fmt.Sprintf("(%d earlier)", count(s.members[:first]))))
	}
	for ; p.end < len(s.members); p.end++ {
		entry := s.entry(p.end)
		var below []canvas.Line
		if p.end < explained {
			entry, below = s.explain(p.end, entry, width)
		}
		cells := t.LineWidth(entry...)
		breaks := p.end > first && (p.end <= explained || x+cells > width)
		height, left := len(p.lines)+len(below), x
		if breaks {
			height, left = height+1, 0
		}
		// The last row keeps room to say that there are more.
		more := canvas.Muted.Of(fmt.Sprintf("%d more", count(s.members[p.end:])))
		crowds := height == rows && p.end >= explained && left+cells+gap+len(more.Text) > width && !s.restFits(p.end, width-left)
		if p.end > first && (height > rows || crowds) {
			if long := "and " + more.Text; x+len(long) <= width {
				more.Text = long
			}
			add(more)
			break
		}
		if breaks {
			p.lines, x = append(p.lines, nil), 0
		}
		p.cells = append(p.cells, memberCell{canvas.Rect{X: x, Y: len(p.lines) - 1, W: cells, H: 1}, p.end})
		add(entry...)
		p.lines = append(p.lines, below...)
	}
	return p
}

// restFits reports whether the members from one on fit into some cells.
func (s *Set) restFits(first, room int) bool {
	for i := first; i < len(s.members) && room >= -gap; i++ {
		room -= s.Theme().LineWidth(s.entry(i)...) + gap
	}
	return room >= -gap
}

func (s *Set) entry(i int) canvas.Line {
	m := s.members[i]
	look := markLooks[m.mark]
	name := look.style.Of(look.glyph + s.Snapshot().Name(m.span))
	if m.more > 0 {
		name.Text += "…" + m.last
	}
	if i == s.selected {
		name.Style = name.Style.With(canvas.Selected)
		return canvas.Line{canvas.Accent.Of(ui.Cursor), name}
	}
	return canvas.Line{name}
}

// explain puts what could refute a query beside it, and below if that is long.
func (s *Set) explain(i int, entry canvas.Line, width int) (first canvas.Line, below []canvas.Line) {
	t, sc := s.Theme(), s.Snapshot()
	column := 0
	for k := range min(len(s.members), s.H) {
		column = max(column, t.LineWidth(s.entry(k)...)+gap)
	}
	text := refutation(sc, s.members[i])
	if t.LineWidth(text...) == 0 {
		return entry, nil
	}
	const leastBeside = 30 // cells; in fewer, the text runs on under the query
	indent := column
	lines := t.Wrap(max(width-column, 1), text...)
	lines[0] = slices.Concat(entry, canvas.Line{canvas.Spaces(column - t.LineWidth(entry...))}, lines[0])
	if len(lines) > 1 && width-column < leastBeside {
		indent = gap
		lines = t.Wrap(max(width-indent, 1), slices.Concat(entry, canvas.Line{canvas.Muted.Of(" – ")}, text)...)
	}
	for _, line := range lines[1:] {
		below = append(below, append(canvas.Line{canvas.Spaces(indent)}, line...))
	}
	return lines[0], below
}

// refutation says what would refute a query, and who still could.
func refutation(sc *session.Snapshot, m member) canvas.Line {
	query, ok := sc.Queries[m.span]
	switch {
	case m.mark == removed:
		return canvas.Line{canvas.Muted.Of("refuted")}
	case !ok || sc.Quiz != nil:
		return nil
	}
	text := sentences.Threat(sc, query.Needs, query.Rivals)
	if m.span.From != m.span.To {
		text = sc.Name(m.span.First().Span()) + ": " + text // the later starts have other needs
	}
	if rule := sc.Step.Rule; m.mark == atFault && len(query.Rivals) > 0 && (rule == engine.P4 || rule == engine.P9) {
		text += ", but must wait"
	}
	return canvas.Line{canvas.Muted.Of(text)}
}

// View returns the list beside its label.
func (s *Set) View() string {
	letter := s.letter
	if s.Focused {
		letter.Style = letter.Style.Badge()
	}
	return s.Theme().Block(s.W, s.H, ui.Labelled(s.Theme(), s.W, letter, s.name, s.page.lines)...)
}
