package tui

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/contrast"
	"github.com/pbsviz/pbsviz/tui/internal/session"
)

// compareTime is how long each of two compared searches may take.
const compareTime = 3 * time.Second

// A comparison is a screen with two searches of the puzzle side by side. They are
// its own: the exploration under it stays as it is.
type comparison struct {
	*contrast.View
	titles [2]string
}

// openCompare sets the present settings against PBS1, or PBS1 against all rules.
func (m *model) openCompare() {
	m.halt()
	pair := [2]puzzles.Settings{m.scene.Settings, m.scene.Settings}
	if pair[0].Rules() == engine.PBS1 {
		pair[1].Algorithm, pair[1].Without = "full", 0
	} else {
		pair[0].Algorithm, pair[0].Without = "pbs1", 0
	}
	m.compare(&comparison{}, pair)
}

func (m *model) compare(screen *comparison, pair [2]puzzles.Settings) {
	var view *contrast.View
	p := m.scene.Puzzle
	m.do(func(ctx context.Context, _ *session.Session) (err error) {
		var sides [2]*contrast.Side
		for i, settings := range pair {
			limited, cancel := context.WithTimeout(ctx, cmp.Or(settings.TimeLimit, compareTime))
			sides[i], err = contrast.Search(limited, p, settings)
			cancel()
			if err = cmp.Or(ctx.Err(), err); err != nil {
				return err
			}
		}
		view = contrast.NewView(sides[0], sides[1])
		return nil
	}, func() {
		if screen.View == nil {
			m.push(screen)
		}
		screen.View, screen.titles = view, m.titlesOf(pair)
	})
}

// titlesOf names two settings by their rules, and by what else sets them apart.
func (m *model) titlesOf(pair [2]puzzles.Settings) (titles [2]string) {
	var parts [2][]string
	for i, settings := range pair {
		sc := scene{Snapshot: &session.Snapshot{Puzzle: m.scene.Puzzle, Index: m.scene.Index, Settings: settings}}
		parts[i] = strings.Split(sc.describeSettings(true), " · ")
	}
	for i := range pair {
		titles[i] = parts[i][0]
		for _, part := range parts[i][1:] {
			if !slices.Contains(parts[1-i], part) {
				titles[i] += " · " + part
			}
		}
	}
	return titles
}

func (s *comparison) draw(m *model, c canvas.Canvas) {
	c.Clear()
	p := m.scene.Puzzle
	name := canvas.Line{canvas.Accent.Bold().Of("Compare  "), canvas.Title.Of(p.Name)}
	legend := canvas.Line{canvas.Changed.Of("⊘"), canvas.Muted.Of(" spared by the other  = no choice there")}
	drawEnds(c.Sub(1, 0, c.W-2, 1), legend, append(name, canvas.Muted.Of(" · "+p.Size())), name)
	s.Draw(c.Sub(0, 1, c.W, c.H-1), s.titles)
}

func (s *comparison) actions() []action {
	next := func(direction int) func(*model) {
		return func(m *model) {
			if !s.NextSpared(direction) {
				m.say("The other search rules out no subtree of this side.")
			}
		}
	}
	return append(scrolling("move", s.Move),
		bind("n", "n", "next ⊘", next(1)), also("N", next(-1)),
		bind("tab", "tab", "side", func(*model) { s.Focus = 1 - s.Focus }),
		also("left h", func(*model) { s.Focus = 0 }), also("right l", func(*model) { s.Focus = 1 }),
		bind("s", "s", "its settings", s.openSettings),
		bind("enter z space", "enter", "fold", func(*model) { s.Fold() }),
		also("=", (*model).pop),
	)
}

func (s *comparison) openSettings(m *model) {
	pair := [2]puzzles.Settings{s.Side(0).Settings, s.Side(1).Settings}
	title := fmt.Sprintf("Settings of the %s side", [...]string{"left", "right"}[s.Focus])
	m.push(menuOver{under: s, menu: m.settingsMenu(title, "compare", &pair[s.Focus], func() {
		m.pop()
		m.compare(s, pair)
	})})
}

// A menuOver is a menu that leaves another screen in sight.
type menuOver struct {
	*menu
	under screen
}

func (u menuOver) draw(m *model, c canvas.Canvas) {
	u.under.draw(m, c)
	u.menu.draw(m, c)
}

func (s *comparison) point(_ *model, at tea.MouseMsg) {
	if at.Button == tea.MouseButtonLeft {
		s.Click(at.X, at.Y)
	} else {
		s.Move(wheel(at))
	}
}
