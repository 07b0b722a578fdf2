package tui

import (
	"cmp"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/panes"
)

// An item is a row of a menu.
type item struct {
	mark        canvas.Span // before the label
	label, note string
	detail      []canvas.Span // shown while the item is selected
	preview     string        // below the detail, where the frame is wide
	pick        func()        // on enter; it closes the menu itself, if it should
	id          int           // for the menu's own keys
}

// A menu is a screen with a list to pick from. After / it filters as one types.
type menu struct {
	title string
	intro []canvas.Span
	// items is called for each frame and key. It gets the filter, which it may ignore.
	items      func(filter string) []item
	verb       string       // what enter does
	keys       []action     // besides moving and picking
	rows       int          // of the list, at most, on a small terminal; 0 is many
	clicked    func(*model) // on the selected item; nil picks it
	detailRows int
	full       bool // it takes the whole frame
	transient  bool // esc closes it at once, also while it filters

	cursor, first int
	filter        *field      // nil until /
	list          canvas.Rect // as last drawn
}

func fixed(items []item) func(string) []item { return func(string) []item { return items } }

// shown returns the items that pass the filter, with the cursor among them.
func (u *menu) shown() []item {
	var filter string
	if u.filter != nil {
		filter = strings.TrimSpace(u.filter.Value())
	}
	items := u.items(filter)
	if want := strings.ToLower(filter); want != "" {
		var byLabel, byNote []item
		for _, it := range items {
			if strings.Contains(strings.ToLower(it.label), want) {
				byLabel = append(byLabel, it)
			} else if strings.Contains(strings.ToLower(it.note), want) {
				byNote = append(byNote, it)
			}
		}
		items = slices.Concat(byLabel, byNote)
	}
	u.cursor = max(0, min(u.cursor, len(items)-1))
	return items
}

// selected returns the item under the cursor.
func (u *menu) selected() (item, bool) {
	if items := u.shown(); len(items) > 0 {
		return items[u.cursor], true
	}
	return item{}, false
}

// on makes an action's function of one that takes the selected item.
func (u *menu) on(f func(item)) func(*model) {
	return func(*model) {
		if it, ok := u.selected(); ok {
			f(it)
		}
	}
}

func (u *menu) pick(*model) {
	if it, ok := u.selected(); ok && it.pick != nil {
		it.pick()
	}
}

func (u *menu) startFilter(*model) { u.filter, u.cursor = new(newField("")), 0 }

func (u *menu) actions() []action {
	actions := scrolling("move", func(rows int) { u.cursor += rows; u.shown() })
	if u.verb != "" {
		actions = append(actions, bind("enter", "enter", u.verb, u.pick))
	}
	if u.transient {
		return actions
	}
	if u.filter != nil {
		return append(actions, bind("esc", "esc", "back", func(*model) { u.filter = nil }))
	}
	return slices.Concat(actions, u.keys, []action{bind("/", "/", "filter", u.startFilter)})
}

func (u *menu) typed(_ *model, k tea.KeyMsg) bool {
	if u.filter == nil || !u.filter.edit(k) {
		return false
	}
	u.cursor = 0
	return true
}

func (u *menu) point(m *model, at tea.MouseMsg) {
	row := u.first + at.Y - u.list.Y
	switch {
	case at.Button != tea.MouseButtonLeft:
		u.cursor += wheel(at)
	case !u.list.Contains(at.X, at.Y) || row >= len(u.shown()):
	case row == u.cursor && u.clicked != nil:
		u.clicked(m)
	case row == u.cursor:
		u.pick(m)
	default:
		u.cursor = row
	}
}

func (u *menu) draw(_ *model, c canvas.Canvas) {
	const mostRows, besideFrom = 14, 120
	items := u.shown()
	width := dialogWidth(c, readingWidth)
	if u.full {
		width = c.W - 4
	}
	head := c.Wrap(width, u.intro...)
	if u.filter != nil {
		head = append(head, nil)
	}
	detailRows := u.detailRows
	if detailRows > 0 {
		detailRows++ // for the line above them
	}
	height := len(head) + min(max(len(u.items("")), 1), max(cmp.Or(u.rows, mostRows), c.H/3)) + detailRows
	if u.full {
		height = c.H
	}
	inside := dialog(c, u.title, width, height)
	inside.Lines(head)
	if u.filter != nil {
		inside.Set(0, len(head)-1, '/', canvas.Accent)
		u.filter.draw(inside.Sub(2, len(head)-1, inside.W-2, 1))
	}
	body := inside.Sub(0, len(head), inside.W, inside.H-len(head))
	detailRows = min(detailRows, max(0, body.H-3))
	list, detail := body.Sub(0, 0, body.W, body.H-detailRows), body.Sub(0, body.H-detailRows+1, body.W, detailRows-1)
	beside := u.full && body.W >= besideFrom
	if beside {
		split := min(body.W/2, 80)
		list, detail = body.Sub(0, 0, split, body.H), body.Sub(split+3, 0, min(body.W-split-3, readingWidth), body.H)
		body.Fill(split+1, 0, 1, body.H, '│', canvas.Border)
	} else {
		body.Fill(0, list.H, body.W, 1, '─', canvas.Border)
	}
	u.drawList(list, items)
	if len(items) == 0 {
		return
	}
	if y := detail.Paragraph(0, items[u.cursor].detail...); beside {
		detail.Paragraph(y+1, canvas.Muted.Of(items[u.cursor].preview))
	}
}

func (u *menu) drawList(c canvas.Canvas, items []item) {
	u.list, u.first = c.Bounds(), canvas.Follow(u.first, u.cursor, c.H, len(items))
	if len(items) == 0 {
		c.Text(2, 0, "nothing", canvas.Muted)
		return
	}
	visible := items[u.first:min(u.first+c.H, len(items))]
	marks, labels := 0, 0
	for _, it := range items[:min(len(items), 100)] {
		labels = max(labels, c.Width(it.label))
	}
	for _, it := range visible {
		marks, labels = max(marks, c.Width(it.mark.Text)), max(labels, c.Width(it.label))
	}
	left := 2 + marks + min(marks, 1)
	for y, it := range visible {
		row := c.Sub(0, y, c.W-1, 1)
		row.Line(2, 0, it.mark)
		end := row.Fit(left, 0, it.label, canvas.Title)
		row.Line(max(end, left+min(labels, c.W/2))+2, 0, noteOf(it)...)
		if u.first+y == u.cursor {
			row.Set(0, 0, panes.Cursor, canvas.Accent)
			row.Tint(canvas.Selected)
		}
	}
	c.Scrollbar(u.first, len(items))
}

// noteOf styles an item's note. One in brackets is the value chosen among others.
func noteOf(it item) canvas.Line {
	from, to := strings.Index(it.note, "["), strings.Index(it.note, "]")+1
	if from < 0 || to <= from {
		return canvas.Line{canvas.Plain.Of(it.note)}
	}
	return canvas.Line{canvas.Muted.Of(it.note[:from]), canvas.Accent.Bold().Of(it.note[from:to]), canvas.Muted.Of(it.note[to:])}
}
