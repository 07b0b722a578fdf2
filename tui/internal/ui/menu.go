package ui

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/charmbracelet/bubbles/list"
	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/lipgloss"

	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/lists"
)

// An Item is a row of a menu.
type Item struct {
	Mark   canvas.Span // before the label
	Label  string
	Note   canvas.Line
	Detail canvas.Line // shown while the item is selected
	// Preview goes below the detail, where the frame is wide.
	Preview string
	// Pick is called on enter. It closes the menu itself, if it should.
	Pick func()
	ID   int // for the menu's own keys
	// Heading makes it the title of the items below, which the cursor passes over.
	Heading bool
}

// Plain returns a text as a line without a style.
func Plain(text string) canvas.Line { return canvas.Line{canvas.Plain.Of(text)} }

// FilterValue returns what a filter may match besides the label.
func (it Item) FilterValue() string {
	return strings.Join(lists.Map(it.Note, func(span canvas.Span) string { return span.Text }), "")
}

// A Menu is a screen with a list to pick from. After / it filters as one types.
type Menu struct {
	Base
	Title string
	Intro canvas.Line
	// Items is called after each change. It gets the filter, which it may ignore.
	Items      func(filter string) []Item
	Verb       string   // what enter does
	Keys       []Action // besides moving and picking
	MostRows   int      // of the list; 0 is many
	DetailRows int
	Clicked    func() // on the selected item; nil picks it
	Full       bool   // it takes the whole frame
	Searching  bool   // it filters from the start, and esc closes it at once
	Cursor     int

	filter *field // nil until /
	shown  []Item
	list   *list.Model
	top    int // the row at which the list starts
}

// Fixed returns the [Menu.Items] of a list that does not change.
func Fixed(items []Item) func(string) []Item { return func(string) []Item { return items } }

// refresh lists the items that have every word of the filter, by their labels first.
func (m *Menu) refresh() {
	m.startSearching()
	var filter string
	if m.filter != nil {
		filter = strings.TrimSpace(m.filter.Value())
	}
	wanted := strings.Fields(strings.ToLower(filter))
	has := func(text string) bool {
		return !slices.ContainsFunc(wanted, func(word string) bool { return !strings.Contains(strings.ToLower(text), word) })
	}
	var byLabel, byNote []Item
	for _, it := range m.Items(filter) {
		if it.Heading && filter != "" {
			continue
		}
		if has(it.Label) {
			byLabel = append(byLabel, it)
		} else if has(it.Label + " " + it.FilterValue()) {
			byNote = append(byNote, it)
		}
	}
	m.shown = slices.Concat(byLabel, byNote)
	m.move(0)
}

func (m *Menu) move(rows int) {
	m.Cursor = max(0, min(m.Cursor+rows, len(m.shown)-1))
	switch {
	case len(m.shown) < 2 || !m.shown[m.Cursor].Heading:
	case rows < 0 && m.Cursor > 0:
		m.Cursor--
	default:
		m.Cursor++
	}
}

// On makes an action's function of one that takes the selected item.
func (m *Menu) On(f func(Item)) func() {
	return func() {
		if m.Cursor < len(m.shown) {
			f(m.shown[m.Cursor])
		}
	}
}

// Pick does what enter does.
func (m *Menu) Pick() {
	if m.Cursor < len(m.shown) && m.shown[m.Cursor].Pick != nil {
		m.shown[m.Cursor].Pick()
	}
}

func (m *Menu) startFilter() { m.filter, m.Cursor = newField(""), 0 }

func (m *Menu) startSearching() {
	if m.Searching && m.filter == nil {
		m.startFilter()
	}
}

// ClearFilter shows all items again.
func (m *Menu) ClearFilter() { m.filter = nil }

// Actions returns the keys of the list, and the menu's own unless the user is typing.
func (m *Menu) Actions() []Action {
	actions := append(Scrolling("move", m.move), Key("enter", m.Verb, m.Pick))
	switch {
	case m.Searching:
		return actions
	case m.filter != nil:
		return append(actions, Key("esc", "back", m.ClearFilter))
	default:
		return slices.Concat(actions, m.Keys, []Action{Key("/", "filter", m.startFilter)})
	}
}

// Typed edits the filter.
func (m *Menu) Typed(k tea.KeyMsg) bool {
	if m.filter == nil || !m.filter.edit(k) {
		return false
	}
	m.Cursor = 0
	return true
}

// Point selects a row, or picks the selected one.
func (m *Menu) Point(at tea.MouseMsg) {
	y := at.Y - 1 - m.top
	row := m.list.Paginator.Page*m.list.Paginator.PerPage + y
	switch {
	case !Clicked(at):
		m.move(Wheel(at))
	case y < 0 || y >= m.list.Height() || at.X > m.list.Width()+1 || row >= len(m.shown) || m.shown[row].Heading:
	case row != m.Cursor:
		m.Cursor = row
	case m.Clicked != nil:
		m.Clicked()
	default:
		m.Pick()
	}
}

// head returns what stands above the list.
func (m *Menu) head(width int) []canvas.Line {
	lines := m.Theme().Wrap(width, m.Intro...)
	if m.filter != nil {
		lines = append(lines, m.filter.line(m.Theme(), width))
	}
	return lines
}

// Wish asks for the unfiltered list, so that typing does not move the screen.
func (m *Menu) Wish(width int) Wish {
	if m.Full {
		return Rows(Whole)
	}
	m.startSearching() // the filter takes a row
	const mostRows = 14
	rows := min(max(len(m.Items("")), 1), cmp.Or(m.MostRows, mostRows))
	return Rows(len(m.head(TextWidth(width))) + rows + m.DetailRows + min(m.DetailRows, 1)).Boxed()
}

func (m *Menu) detailBeside() bool { return m.Full && m.W >= 120 }

// Place fills the list.
func (m *Menu) Place(r Room) {
	m.Room = r
	m.refresh()
	if m.list == nil {
		m.list = newList()
	}
	width := TextWidth(r.W)
	m.top = len(m.head(width))
	height := max(r.H-2-m.top, 1)
	if m.detailBeside() {
		width = min(width/2, 80)
	} else if m.DetailRows > 0 {
		height = max(height-m.DetailRows-1, min(height, 3))
	}
	items := make([]list.Item, len(m.shown))
	rows := rowDelegate{theme: m.Theme()}
	for i := range m.shown {
		items[i] = &m.shown[i]
		if m.shown[i].Heading {
			continue
		}
		rows.marks = max(rows.marks, rows.theme.Width(m.shown[i].Mark.Text))
		rows.labels = max(rows.labels, rows.theme.Width(m.shown[i].Label))
	}
	m.list.SetDelegate(rows)
	m.list.SetItems(items)
	m.list.SetSize(width, height)
	m.list.Select(m.Cursor)
}

func newList() *list.Model {
	l := list.New(nil, rowDelegate{}, 0, 0)
	l.SetShowTitle(false)
	l.SetFilteringEnabled(false)
	l.SetShowStatusBar(false)
	l.SetShowPagination(false)
	l.SetShowHelp(false)
	return &l
}

// View sets the selected item's detail under the list, or beside it.
func (m *Menu) View() string {
	t, width := m.Theme(), TextWidth(m.W)
	height := m.H - 2 - m.top
	if height < 1 {
		return TextBox(t, m.Room, m.Title, m.head(width))
	}
	var selected Item
	body := t.Block(m.list.Width(), m.list.Height(), canvas.Line{canvas.Muted.Of("  nothing")})
	if len(m.shown) > 0 {
		selected, body = m.shown[m.Cursor], m.list.View()
	}
	if m.detailBeside() {
		room := width - m.list.Width() - 3
		text := slices.Concat(selected.Detail, canvas.Line{canvas.Muted.Of("\n\n" + selected.Preview)})
		rule := t.Block(3, height, slices.Repeat([]canvas.Line{{canvas.Border.Of(" │")}}, height)...)
		body = lipgloss.JoinHorizontal(lipgloss.Top, body, rule, t.Block(room, height, t.Wrap(room, text...)...))
	} else {
		rule := []canvas.Line{{canvas.Border.Of(strings.Repeat("─", width))}}
		body = Stack(body, t.Block(width, height-m.list.Height(), append(rule, t.Wrap(width, selected.Detail...)...)...))
	}
	var caption canvas.Line
	if len(m.shown) > m.list.Height() {
		caption = canvas.Line{canvas.Muted.Of(fmt.Sprintf("%d of %d", pickable(m.shown[:m.Cursor+1]), pickable(m.shown)))}
	}
	return Box(t, m.Room, m.Title, Margin(Stack(t.Block(width, m.top, m.head(width)...), body)), caption)
}

func pickable(items []Item) int {
	return len(lists.Filter(items, func(it Item) bool { return !it.Heading }))
}

// A rowDelegate renders the items of a list in columns.
type rowDelegate struct {
	theme         *canvas.Theme
	marks, labels int // their widths
}

func (rowDelegate) Height() int                         { return 1 }
func (rowDelegate) Spacing() int                        { return 0 }
func (rowDelegate) Update(tea.Msg, *list.Model) tea.Cmd { return nil }

func (d rowDelegate) Render(w io.Writer, l list.Model, index int, item list.Item) {
	t, it := d.theme, item.(*Item)
	if it.Heading {
		_, _ = io.WriteString(w, t.Render(l.Width(), canvas.Accent.Bold().Of(it.Label)))
		return
	}
	line := canvas.Line{
		canvas.Spaces(2), it.Mark, canvas.Spaces(d.marks + min(d.marks, 1) - t.Width(it.Mark.Text)),
		canvas.Title.Of(it.Label), canvas.Spaces(max(min(d.labels, l.Width()*2/3)-t.Width(it.Label), 0) + 2),
	}
	line = append(line, it.Note...)
	if index == l.Index() {
		line[0] = canvas.Accent.Of(Cursor + " ")
		line = t.Highlight(l.Width(), line...)
	}
	_, _ = io.WriteString(w, t.Render(l.Width(), line...))
}
