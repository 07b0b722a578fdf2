// Package compare is the screen with two searches of the puzzle side by side. They
// are its own: the exploration under it stays as it is.
package compare

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/lipgloss"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/screens/compare/contrast"
	"github.com/pbsviz/pbsviz/tui/internal/screens/settings"
	"github.com/pbsviz/pbsviz/tui/internal/sentences"
	"github.com/pbsviz/pbsviz/tui/internal/session"
	"github.com/pbsviz/pbsviz/tui/internal/treeview"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

// searchTime is how long each of the two searches may take.
const searchTime = 3 * time.Second

type opener struct{ ui.Base }

// searched is the message that both searches are done. It replaces the screen, if one is open.
type searched struct {
	pair     *pair
	replaces bool
}

// New returns the component that opens the screen.
func New(h ui.Host) ui.Component { return &opener{ui.Base{Host: h}} }

func (o *opener) Actions() []ui.Action {
	return ui.Group("Understand", ui.Bind("=", "compare two algorithms", o.open).HintIf(o.Snapshot().ShowsEnd(), ui.Useful, "compare"))
}

// open sets the present settings or plain backtracking against PBS1, and PBS1 against all rules.
func (o *opener) open() {
	o.Send(ui.Pause{})
	both := [2]puzzles.Settings{o.Snapshot().Settings, o.Snapshot().Settings}
	switch {
	case both[0].Plain():
		both[1].Algorithm, both[1].Without = "pbs1", 0
	case both[0].Rules() == engine.PBS1:
		both[1].Algorithm, both[1].Without = "full", 0
	default:
		both[0].Algorithm, both[0].Without = "pbs1", 0
	}
	search(o, both, false)
}

func (o *opener) Update(msg tea.Msg) {
	done, ok := msg.(searched)
	if !ok {
		return
	}
	if done.replaces {
		o.Pop()
	}
	o.Push(&screen{Base: o.Base, pair: done.pair})
}

func search(h ui.Host, both [2]puzzles.Settings, replaces bool) {
	sc := h.Snapshot()
	ui.Do(h, func(ctx context.Context, _ *session.Session) (tea.Msg, error) {
		var sides [2]*contrast.Side
		for i, s := range both {
			limited, cancel := context.WithTimeout(ctx, cmp.Or(s.TimeLimit, searchTime))
			side, err := contrast.Search(limited, sc.Puzzle, s, sc.Checker)
			cancel()
			if err := cmp.Or(ctx.Err(), err); err != nil {
				return nil, err
			}
			sides[i] = side
		}
		return searched{newPair(sides[0], sides[1]), replaces}, nil
	})
}

type screen struct {
	ui.Base
	*pair
	rooms    [2]ui.Room
	drawings [2]string
	dense    bool
}

const sentenceRows = 3

func (*screen) Wish(int) ui.Wish { return ui.Rows(ui.Whole) }

func (s *screen) Place(r ui.Room) {
	s.Room = r
	t, terms := s.Theme(), s.Snapshot().Terms
	// Two trees are easier to compare in the same form. For the wide one, the larger may take more than half.
	var plans [2]*treeview.Wide
	for _, left := range []int{r.W / 2, r.W * 3 / 5, r.W * 2 / 5} {
		s.divide(left)
		for i, side := range s.sides {
			plans[i] = side.words(terms).Wide(t, side.excerpt(), side.area.W, side.area.H)
		}
		s.dense = plans[0] == nil || plans[1] == nil
		if !s.dense {
			break
		}
	}
	if s.dense {
		s.divide(r.W / 2)
		plans = [2]*treeview.Wide{}
	}
	for i, side := range s.sides {
		s.drawings[i] = side.draw(t, terms, s.rooms[i].Inside(), plans[i])
	}
}

// divide gives the left side some columns, and the right one the rest.
func (s *screen) divide(left int) {
	for i, width := range []int{left, s.W - left} {
		s.rooms[i] = ui.Room{W: width, H: max(s.H-1-sentenceRows, 0), Focused: s.focus == i}
		in := s.rooms[i].Inside()
		s.sides[i].area = canvas.Rect{X: i*left + 1, Y: 2 + headRows, W: in.W, H: in.H - headRows}
	}
}

func (s *screen) View() string {
	t, p := s.Theme(), s.Snapshot().Puzzle
	name := canvas.Line{canvas.Accent.Bold().Of(" Compare  "), canvas.Title.Of(p.Name)}
	legend := canvas.Line{canvas.Changed.Of("⊘"), canvas.Muted.Of(" ruled out by the other side  = no choice there ")}
	head := t.Widest(s.W, append(name, canvas.Spaces(max(s.W-t.LineWidth(name...)-t.LineWidth(legend...), 2)), legend[0], legend[1]), name)
	boxes := lipgloss.JoinHorizontal(lipgloss.Top, s.box(0), s.box(1))
	if s.rooms[0].H == 0 {
		return t.Block(s.W, s.H, head)
	}
	return ui.Stack(t.Render(s.W, head...), boxes, t.Block(s.W, sentenceRows, ui.Wrap(t, s.W, s.explain(s.Snapshot().Terms))...))
}

func (s *screen) box(side int) string {
	var directions canvas.Line
	if s.dense {
		directions = treeview.Directions(s.sides[side].Settings.Plain())
	}
	return ui.Box(s.Theme(), s.rooms[side], s.title(side), s.drawings[side], directions)
}

// title names a side by its rules, and by what else sets it apart.
func (s *screen) title(side int) string {
	p := s.Snapshot().Puzzle
	own, other := sentences.DescribeSettings(p, s.sides[side].Settings), sentences.DescribeSettings(p, s.sides[1-side].Settings)
	return strings.Join(slices.DeleteFunc(own, func(part string) bool { return slices.Contains(other[1:], part) }), " · ")
}

func (s *screen) Actions() []ui.Action {
	next := func(direction int) {
		found := s.nextSpared(direction)
		if !found {
			s.Say("The other search rules out no subtree of this side.")
		}
	}
	turn := func(side int) { s.focus = side }
	return append(ui.Scrolling("move", s.move),
		ui.Key("n", "next ⊘", ui.With(next, 1)), ui.Key("N", "", ui.With(next, -1)),
		ui.Key("tab", "side", ui.With(turn, 1-s.focus)), ui.Key("left h", "", ui.With(turn, 0)), ui.Key("right l", "", ui.With(turn, 1)),
		ui.Key("s", "its settings", s.changeSettings), ui.Key("enter z space", "fold", s.fold), ui.Key("=", "", s.Pop),
	)
}

func (s *screen) changeSettings() {
	both := [2]puzzles.Settings{s.sides[0].Settings, s.sides[1].Settings}
	settings.Show(s.Host, fmt.Sprintf("Settings of the %s side", sideNames[s.focus]), "compare", both[s.focus], func(changed puzzles.Settings) {
		both[s.focus] = changed
		search(s, both, true)
	})
}

func (s *screen) Point(at tea.MouseMsg) {
	if ui.Clicked(at) {
		s.click(at.X, at.Y)
	} else {
		s.move(ui.Wheel(at))
	}
}
