package logic

import (
	"context"
	"fmt"
	"slices"
	"strconv"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/session"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
	"github.com/pbsviz/pbsviz/tui/internal/words"
)

// solutions is the pane at the end of a search: a table with a column for each solution,
// numbered as its leaf is, and a row for each decision and for what they entail.
type solutions struct {
	ui.Base
	view *view

	found    []session.Solution // that the rows are of
	rows     []conclusion
	widths   []int // of each solution's column, with the gap after it
	task     ui.Task
	selected int // the solution in view, or -1

	first, top int   // the first column and row shown
	edges      []int // where each column that is shown ends, after that of the names
	drawing    string
	caption    string
}

func (s *solutions) Update(msg tea.Msg) {
	if _, changed := msg.(ui.SnapshotChanged); !changed {
		return
	}
	sc := s.Snapshot()
	s.selected = slices.IndexFunc(sc.Solutions, func(one session.Solution) bool { return one.Step == sc.Number })
	switch {
	case !sc.Done:
		s.task.Stop()
		s.found, s.rows = nil, nil
	case len(s.found) != len(sc.Solutions):
		s.tabulate(sc.Solutions)
	}
}

// tabulate lists the decisions at once. What they entail may take longer.
func (s *solutions) tabulate(found []session.Solution) {
	const quick = 1000 // solutions times decisions
	s.found = found
	s.show(append(s.view.valued(found), s.view.decided(found)...))
	work := func(ctx context.Context) func() {
		entailed := s.view.entailed(ctx, found)
		return func() { s.show(append(s.rows, entailed...)) }
	}
	if len(found)*len(s.view.decisions) <= quick {
		work(context.Background())()
	} else {
		s.task.Start(s, work)
	}
}

// valued returns a row with the value of each solution, if there is an objective.
func (v *view) valued(solutions []session.Solution) []conclusion {
	o := v.objective()
	if o == nil {
		return nil
	}
	row := conclusion{name: o.String()}
	for _, solution := range solutions {
		row.cells = append(row.cells, canvas.Title.Of(strconv.Itoa(o.Cost(solution.Made, nil))))
	}
	return []conclusion{row}
}

const columnGap = 2

func heading(solution int) string { return "◆" + strconv.Itoa(solution+1) }

func (s *solutions) show(rows []conclusion) {
	t := s.Theme()
	s.rows, s.widths = rows, make([]int, len(s.found))
	for k := range s.widths {
		s.widths[k] = t.Width(heading(k)) + columnGap
		for _, row := range rows {
			s.widths[k] = max(s.widths[k], t.Width(row.cells[k].Text)+columnGap)
		}
	}
}

// complete reports whether the table has all preferred solutions, and so can say what follows.
func (s *solutions) complete() bool {
	sc := s.Snapshot()
	return sc.Status == solver.Complete && len(s.found) == sc.Stats.Solutions
}

// A lastColumn is a way to say how each row follows.
type lastColumn struct{ heading, all, some string }

func (l lastColumn) width() int { return len(l.some) + 1 }

var (
	headed      = lastColumn{"follows", "sceptically", "credulously"}
	lastColumns = []lastColumn{{"", "follows sceptically", "follows credulously"}, headed, {"in", "all", "some"}}
)

// margins returns the cells before the first solution's column, and after the last.
func (s *solutions) margins() (names, follows int) {
	for _, row := range s.rows {
		names = max(names, s.Theme().Width(row.name))
	}
	if s.complete() {
		follows = lastColumns[0].width()
	}
	return 1 + names + columnGap, follows
}

func (s *solutions) Wish(int) ui.Wish {
	const leastRows = 10
	if !s.Snapshot().ShowsEnd() || len(s.found) == 0 {
		return ui.Wish{}
	}
	names, follows := s.margins()
	width, rows := names+min(follows, headed.width()), 1+len(s.rows)
	for _, column := range s.widths {
		width += column
	}
	return ui.Wish{Width: width, Least: min(rows, leastRows), Need: rows, Most: rows}.Boxed()
}

// fitting returns how many solutions, from one on, fit into some cells. It is at least one.
func (s *solutions) fitting(first, cells int) int {
	n := 1
	for cells -= s.widths[first]; first+n < len(s.widths) && s.widths[first+n] <= cells; n++ {
		cells -= s.widths[first+n]
	}
	return n
}

func (s *solutions) Place(r ui.Room) {
	s.Room = r
	c := s.Theme().New(r.Inside().W, r.Inside().H)
	names, follows := s.margins()
	names = min(names, c.W/2)
	// The last column is shortened before any solution is left out.
	var last lastColumn
	if follows > 0 {
		fitsAll := func(last lastColumn) bool { return s.fitting(0, c.W-names-last.width()) == len(s.found) }
		last = headed
		if i := slices.IndexFunc(lastColumns, fitsAll); i >= 0 {
			last = lastColumns[i]
		}
		follows = last.width()
	}
	s.first = min(s.first, len(s.found)-1)
	if s.selected >= 0 {
		s.first = min(s.first, s.selected)
	}
	for s.first+s.fitting(s.first, c.W-names-follows) <= s.selected {
		s.first++
	}
	shown := s.fitting(s.first, c.W-names-follows)
	s.top = canvas.Follow(s.top, -1, c.H-1, len(s.rows))
	rows := s.rows[s.top:min(s.top+max(c.H-1, 0), len(s.rows))]

	s.edges = []int{names}
	for k := s.first; k < s.first+shown; k++ {
		x := s.edges[len(s.edges)-1]
		s.drawColumn(c.Sub(x-1, 0, s.widths[k], len(rows)+1), k, rows)
		s.edges = append(s.edges, x+s.widths[k])
	}
	end := s.edges[shown]
	c.Fit(end, 0, last.heading, canvas.Muted)
	for y, row := range rows {
		c.Text(1, y+1, c.Truncate(row.name, names-1-columnGap), canvas.Plain)
		if how := row.follows(); follows > 0 && how.Text != "" {
			how.Text = last.some
			if row.in == len(row.cells) {
				how.Text = last.all
			}
			c.Line(end, y+1, how)
		}
	}
	c.Sub(0, 1, c.W, c.H-1).Scrollbar(s.top, len(s.rows))
	s.drawing, s.caption = c.String(), "✓ made"
	if total := s.Snapshot().Stats.Solutions; shown < total {
		s.caption = fmt.Sprintf("%d–%d of %s  ", s.first+1, s.first+shown, words.Grouped(total)) + s.caption
	}
	if hidden := len(s.rows) - len(rows); hidden > 0 {
		s.caption = words.Count(hidden, "more row") + "  " + s.caption
	}
}

func (s *solutions) drawColumn(c canvas.Canvas, solution int, rows []conclusion) {
	c.Text(1, 0, heading(solution), canvas.Success.Bold())
	for y, row := range rows {
		c.Line(1, y+1, row.cells[solution])
	}
	if solution == s.selected {
		c.Line(0, 0, canvas.Accent.Of(ui.Cursor))
		c.Tint(canvas.Selected)
	}
}

func (s *solutions) View() string {
	sc := s.Snapshot()
	title := words.Count(sc.Stats.Solutions, "preferred solution")
	if sc.Status != solver.Complete {
		title = words.Count(sc.Stats.Solutions, "solution") + " found"
	}
	return ui.Box(s.Theme(), s.Room, title, s.drawing, canvas.Line{canvas.Muted.Of(s.caption)})
}

// Actions takes over n and N while the table is on screen, so that it stays there.
func (s *solutions) Actions() []ui.Action {
	if !s.Snapshot().ShowsEnd() || len(s.found) == 0 {
		return nil
	}
	n := len(s.found)
	return append(ui.Moves("the solutions", func(rows int) { s.top += rows }), ui.Group("Step",
		ui.Bind("n", "", ui.With(s.choose, (s.selected+1)%n)).HintIf(n > 1, ui.Everyday, "next solution"),
		ui.Bind("N", "", ui.With(s.choose, (max(s.selected, 0)+n-1)%n)),
	)...)
}

// choose moves the view to a solution's leaf.
func (s *solutions) choose(solution int) {
	step := s.found[solution].Step
	ui.Look(s, ui.Change(func(view *session.Session) {
		view.ShowStep(step)
		view.Concluded = true
	}))
}

func (s *solutions) Point(at tea.MouseMsg) {
	s.top += ui.Wheel(at)
	if column := slices.IndexFunc(s.edges, func(edge int) bool { return at.X < edge }); ui.Clicked(at) && column > 0 {
		s.choose(s.first + column - 1)
	}
}
