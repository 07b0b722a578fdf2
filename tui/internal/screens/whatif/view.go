package whatif

import (
	"context"
	"slices"
	"strings"
	"time"

	"github.com/charmbracelet/lipgloss"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/kind/registry"
	"github.com/pbsviz/pbsviz/tui/internal/lists"
	"github.com/pbsviz/pbsviz/tui/internal/sentences"
	"github.com/pbsviz/pbsviz/tui/internal/session"
	"github.com/pbsviz/pbsviz/tui/internal/treeview"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
	"github.com/pbsviz/pbsviz/tui/internal/words"
)

// A tree is the search of a puzzle, as far as it is worth drawing here.
type tree struct {
	puzzle            *puzzles.Puzzle
	*session.Snapshot // nil until it has been searched
}

// search grows the trees that are not known yet, under the explorer's settings.
func (s *screen) search() {
	known, settings := s.trees, s.Snapshot().Settings
	trees := [2]tree{{puzzle: s.revised.Before}, {puzzle: s.revised.After}}
	for i := range trees {
		if k := slices.IndexFunc(known[:], func(t tree) bool { return t.puzzle == trees[i].puzzle }); k >= 0 {
			trees[i] = known[k]
		}
	}
	s.trees = trees
	if !s.showsTrees() {
		return
	}
	s.searching.Start(s, func(ctx context.Context) func() {
		for i, t := range trees {
			if t.Snapshot == nil && (i == 1 || t.puzzle != trees[1].puzzle) {
				trees[i].Snapshot = grow(ctx, t.puzzle, settings)
			}
		}
		return func() { s.trees = trees }
	})
}

// showsTrees is false for a schedule, whose charts need the rows.
func (s *screen) showsTrees() bool {
	p := s.revised.After
	return p.Schedule == nil && !registry.For(p).Large(p)
}

// grow returns nil if the search fails.
func grow(ctx context.Context, p *puzzles.Puzzle, settings puzzles.Settings) *session.Snapshot {
	const mostNodes, longest = 200, time.Second
	s, err := session.New(p, settings, engine.Options{})
	if err != nil {
		return nil
	}
	defer func() { _ = s.Close() }()
	ctx, stop := context.WithTimeout(ctx, longest)
	defer stop()
	_ = s.Solver.Run(ctx, func(step *engine.Step) bool { return step.Node >= mostNodes })
	s.Select(engine.Root)                                             // the labels near the cursor are the last to give way
	snapshot, _ := s.Snapshot(ctx, session.Request{Width: mostNodes}) // only its tree is wanted
	return snapshot
}

func (*screen) Wish(int) ui.Wish { return ui.Rows(ui.Whole) }

// remarks returns the warnings that the assumptions have raised, and a lesson's note on them.
func (s *screen) remarks() (all []canvas.Line) {
	p := s.revised.After
	for _, warning := range p.Warnings[len(p.Base().Warnings):] {
		all = append(all, sentences.Warning(warning))
	}
	if len(inForce(p.Assumptions())) == 0 {
		return all
	}
	end := puzzles.Moment{Stats: engine.Stats{Steps: 1}, Done: true, Settings: s.Snapshot().Settings}
	return append(all, lists.Map(p.NotesAt(end), sentences.Note)...)
}

func (s *screen) picture(width int) string {
	if s.revised.Picture == nil {
		return s.Theme().Block(width, 1, ui.Plain(s.revised.Change))
	}
	return s.revised.Picture(s.Theme(), width, headings(s.revised.Before, s.revised.After))
}

func (s *screen) showWhole() {
	s.Push(&ui.Page{Base: ui.Base{Host: s.Host}, Title: s.revised.Title, Content: s.picture})
}

// Place sets the list beside the trees, over the kind's picture and the remarks. Their sizes
// do not depend on which rows are on.
func (s *screen) Place(r ui.Room) {
	const remarkRows, leastForTrees = 2, 72
	t := s.Theme()
	s.Room = r
	top := ui.Room{W: r.W, H: max(min((r.H+2)/2, r.H-remarkRows-4), 3), Focused: r.Focused}
	if s.revised.After.Schedule != nil {
		top.H = min(top.H, max(r.H/4, 6))
	}
	var trees string
	if r.W >= leastForTrees && s.showsTrees() {
		top.W = min(max(s.listWidth(), r.W*2/5), r.W*5/8)
		trees = s.drawTrees(ui.Room{W: r.W - top.W, H: top.H})
	}
	s.menu.Place(top)
	remarks := ui.Wrap(t, r.W, s.remarks()...)
	below := ui.Room{W: r.W, H: max(r.H-top.H-remarkRows, 0)}
	s.drawing = ui.Stack(
		lipgloss.JoinHorizontal(lipgloss.Top, s.menu.View(), trees),
		s.drawPicture(below),
		t.Block(r.W, r.H-top.H-below.H, remarks...),
	)
}

// listWidth is that at which no row is cut.
func (s *screen) listWidth() int {
	const frame = len("| > [x]   default |")
	labels := 0
	for _, it := range s.items {
		labels = max(labels, s.Theme().Width(it.Label))
	}
	return labels + frame
}

func (s *screen) View() string { return s.drawing }

func (s *screen) drawPicture(r ui.Room) string {
	t, width, height := s.Theme(), ui.TextWidth(r.W), r.Inside().H
	rows := strings.Split(s.picture(width), "\n")
	var caption canvas.Line
	s.cut = len(rows) > height
	if s.cut {
		caption = canvas.Line{canvas.Muted.Of(words.Count(len(rows)-height, "more row"))}
	}
	body := ui.Stack(strings.Join(rows[:min(len(rows), height)], "\n"), t.Block(width, height-len(rows)))
	return ui.Box(t, r, s.revised.Title, ui.Margin(body), caption)
}

// drawTrees sets the two trees side by side where there is room, and else under one another.
func (s *screen) drawTrees(r ui.Room) string {
	const wide = 64
	if s.revised.Before == s.revised.After {
		return s.drawTree(r, "Tree", s.trees[1])
	}
	titles := headings(s.revised.Before, s.revised.After)
	first, second := ui.Room{W: r.W, H: r.H / 2}, ui.Room{W: r.W, H: r.H - r.H/2}
	if r.W >= wide {
		first, second = ui.Room{W: r.W / 2, H: r.H}, ui.Room{W: r.W - r.W/2, H: r.H}
		return lipgloss.JoinHorizontal(lipgloss.Top, s.drawTree(first, "Tree "+titles[0], s.trees[0]), s.drawTree(second, "Tree "+titles[1], s.trees[1]))
	}
	return ui.Stack(s.drawTree(first, "Tree "+titles[0], s.trees[0]), s.drawTree(second, "Tree "+titles[1], s.trees[1]))
}

func (s *screen) drawTree(r ui.Room, title string, of tree) string {
	t := s.Theme()
	c := t.New(r.Inside().W, r.Inside().H)
	if of.Snapshot == nil || c.H == 0 {
		return ui.Box(t, r, title, c.String())
	}
	drawer := treeview.Words{Name: of.Name, Terms: s.Snapshot().Terms}
	if wide := drawer.Wide(t, of.Excerpt, c.W, c.H); wide != nil {
		wide.Draw(c)
	} else {
		drawer.Dense(t, of.Excerpt, c.W, nil).Draw(c)
	}
	totals := words.Count(of.Stats.Nodes, "node")
	if of.Enumerates {
		totals += ", " + words.Count(of.Stats.Solutions, "solution")
	}
	if !of.Done {
		totals += " so far"
	}
	return ui.Box(t, r, title, c.String(), ui.Plain(totals))
}
