// Package definition1 is the screen for Definition 1 by hand: a total order to arrange, and
// the greedy pass over it.
package definition1

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/kind"
	"github.com/pbsviz/pbsviz/tui/internal/screens/definition1/greedy"
	"github.com/pbsviz/pbsviz/tui/internal/session"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

// pace is the time from one decision to the next while the pass plays.
const pace = 700 * time.Millisecond

type opener struct {
	ui.Base
	kind func() kind.View
}

type (
	arranged  struct{ order *greedy.Order }
	allOrders struct{ groups []greedy.Group }
	leafFound struct {
		solution []engine.Decision
		leaf     session.Leaf
	}
	// A tick is the timer of a play, which is void once the screen has another.
	tick struct{ _ byte }
)

// New returns the component that opens the screen.
func New(h kind.Host) ui.Component { return &opener{ui.Base{Host: h}, h.Kind} }

func (o *opener) Actions() []ui.Action {
	open := func() {
		view := o.kind()
		ui.Step(o, func(context.Context, *session.Session) (tea.Msg, error) {
			order, err := firstOrder(view)
			return ui.Answer(arranged{order}, err)
		})
	}
	return ui.Group("Teach", ui.Bind("D", "Definition 1 by hand", open))
}

func firstOrder(view kind.View) (*greedy.Order, error) {
	problem, err := view.Spell()
	if err != nil {
		return nil, err
	}
	order, err := greedy.New(problem)
	switch {
	case err != nil:
		return nil, session.Refusal("Too large: " + err.Error() + ".")
	case len(order.Sequence) == 0:
		return nil, session.Refusal("This puzzle has no decision to put in order.")
	}
	return order, nil
}

func (o *opener) Update(msg tea.Msg) {
	if first, ok := msg.(arranged); ok {
		o.Push(&screen{Base: o.Base, view: o.kind(), order: first.order, reasons: map[int]string{}, random: rand.New(rand.NewPCG(1, 1))})
	}
}

type screen struct {
	ui.Base
	view          kind.View
	order         *greedy.Order
	cursor, first int
	passed        int            // decisions that the pass has visited
	leaf          *session.Leaf  // once it has visited all
	refusal       string         // why the last move stopped
	reasons       map[int]string // by position
	tried         []greedy.Group
	playing       *tick
	random        *rand.Rand

	content string
	list    canvas.Rect
}

func (s *screen) length() int { return len(s.order.Sequence) }

func (s *screen) done() bool { return s.passed == s.length() }

func (s *screen) Update(msg tea.Msg) {
	switch msg := msg.(type) {
	case leafFound:
		if s.done() && slices.Equal(msg.solution, s.order.Solution()) {
			s.leaf = &msg.leaf
		}
	case allOrders:
		s.showAll(msg.groups)
	case *tick:
		if msg == s.playing {
			s.playOn()
		}
	}
}

// passTo moves the pass, and at its end looks for the leaf.
func (s *screen) passTo(n int) {
	s.passed = min(max(n, 0), s.length())
	s.leaf, s.refusal = nil, ""
	if !s.done() {
		return
	}
	solution := s.order.Solution()
	s.tried = greedy.Add(s.tried, s.order.Sequence, solution)
	ui.Do(s, func(ctx context.Context, on *session.Session) (tea.Msg, error) {
		leaf, err := session.FindLeaf(ctx, on, solution)
		return ui.Answer(leafFound{solution, leaf}, err)
	})
}

// watch moves the pass with the cursor on the decision visited last.
func (s *screen) watch(n int) {
	s.passTo(n)
	s.cursor = max(s.passed-1, 0)
}

// nextMade returns where the pass has made one more decision, or its end.
func (s *screen) nextMade() int {
	all, made := s.order.Solution(), len(s.order.Made(s.passed))
	if made == len(all) {
		return s.length()
	}
	return slices.Index(s.order.Sequence, all[made]) + 1
}

func (s *screen) togglePlay() {
	if s.playing != nil {
		s.playing = nil
		return
	}
	if s.done() {
		s.watch(0)
	}
	s.playing = &tick{}
	s.Send(ui.After{Delay: pace / 2, Msg: s.playing})
}

func (s *screen) playOn() {
	const few = 20 // beyond that most decisions are start times that the pass leaves out
	if s.length() > few {
		s.watch(s.nextMade())
	} else {
		s.watch(s.passed + 1)
	}
	if s.done() {
		s.playing = nil
		return
	}
	s.Send(ui.After{Delay: pace, Msg: s.playing})
}

func (s *screen) move(by int) {
	from := s.cursor
	at, broken := s.order.Move(from, by)
	s.cursor = at
	if at != from {
		s.changed(min(at, from))
	}
	if broken != nil {
		s.refusal = fmt.Sprintf("One place further would break %s ≺ %s.", s.order.Name(broken.Better), s.order.Name(broken.Worse))
	}
}

func (s *screen) shuffle() {
	s.order.Shuffle(s.random)
	s.changed(0)
}

// changed takes the pass back to where the order has changed. A finished pass is
// done again, so that the result follows each move.
func (s *screen) changed(from int) {
	clear(s.reasons)
	if s.done() {
		from = s.passed
	}
	s.passTo(min(s.passed, from))
}

func (s *screen) goToLeaf() {
	if !s.done() {
		s.passTo(s.length())
		return
	}
	solution := s.order.Solution()
	s.Pop()
	ui.Step(s, func(ctx context.Context, on *session.Session) (tea.Msg, error) {
		leaf, err := session.GoToLeaf(ctx, on, solution)
		if !leaf.Reached() {
			return ui.Notice("This step prunes the solution of your order."), err
		}
		return ui.Notice("This is the leaf of your order."), err
	})
}

func (s *screen) listAll() {
	view := s.view
	ui.Do(s, func(ctx context.Context, _ *session.Session) (tea.Msg, error) {
		order, err := firstOrder(view)
		if err != nil {
			return nil, err
		}
		groups, err := order.All(ctx)
		if errors.Is(err, greedy.ErrManyOrders) {
			return nil, session.Refusal("Too many to list: " + err.Error() + ".")
		}
		return ui.Answer(allOrders{groups}, err)
	})
}

func (s *screen) Actions() []ui.Action {
	key := func(keys, text string, run func()) ui.Action {
		return ui.Key(keys, text, func() {
			s.playing = nil
			run()
		})
	}
	enter := "to the end"
	if s.done() {
		enter = "go to leaf"
	}
	return append(ui.Scrolling("select", s.selectBy),
		key("J shift+down", "move", ui.With(s.move, 1)).Label("J K"), key("K shift+up", "", ui.With(s.move, -1)),
		key("right space l", "pass", ui.With(s.watch, s.passed+1)), key("left h", "", ui.With(s.watch, s.passed-1)),
		key("enter r", enter, s.goToLeaf),
		key("tab", "all orders", s.listAll),
		key("s", "shuffle", s.shuffle),
		ui.Key("p", "play", s.togglePlay),
		key("t", "to top, bottom", ui.With(s.move, -s.length())).Label("t b"), key("b", "", ui.With(s.move, s.length())),
		key("n", "next made", func() { s.watch(s.nextMade()) }),
		key("0", "pass again", ui.With(s.watch, 0)),
	)
}

func (s *screen) selectBy(rows int) {
	s.cursor, s.refusal = min(max(s.cursor+rows, 0), s.length()-1), ""
}

func (s *screen) Point(at tea.MouseMsg) {
	if !ui.Clicked(at) {
		s.selectBy(ui.Wheel(at))
	} else if s.list.Contains(at.X-1, at.Y-1) {
		s.selectBy(s.first + at.Y - 1 - s.list.Y - s.cursor)
	}
}
