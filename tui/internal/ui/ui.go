// Package ui is what the parts of the explorer have in common: the interfaces of a
// component, the host that it talks to, the messages between components, and
// ready-made menus, pages and prompts.
//
// A component owns its state and its keys. It learns of the search from the host's
// snapshot, changes it through jobs, and never touches another component. Its View
// changes nothing: whatever depends on its size is worked out in Place.
package ui

import (
	"context"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/session"
)

// A Host is the explorer as a component sees it.
type Host interface {
	// Snapshot returns the last snapshot. Until a puzzle is open, it is empty.
	Snapshot() *session.Snapshot
	Status() Status
	Theme() *canvas.Theme
	// Send gives a message to the host and to every component. A [session.Job] is
	// queued, and the message that it answers with is sent in turn.
	Send(tea.Msg)
	// Push shows a screen, and Pop closes the one on top.
	Push(Pane)
	Pop()
	// Say shows a remark until the next key.
	Say(text string)
}

// A Component has keys, and sees every message.
type Component interface {
	// Actions returns its keys as they stand now.
	Actions() []Action
	Update(tea.Msg)
}

// A Pane is a component that can be seen. A screen is a pane that has been pushed: it
// has all keys, and takes the place of the explanation or of the whole frame. Unless
// its actions say otherwise, esc closes it and q quits.
type Pane interface {
	Component
	// Wish says how much room it would like at a width.
	Wish(width int) Wish
	// Place gives it its room, after each change and before the next View.
	Place(Room)
	// View returns a text of exactly that size.
	View() string
	// Point takes a click or a turn of the wheel, counted from its top left.
	Point(tea.MouseMsg)
}

// A Wish is the size that a pane would like. On the main screen it depends on the
// puzzle and not on the step, so that nothing jumps.
type Wish struct {
	Width int
	// In Least rows it is of use, in Need it shows all that matters, and in Most all
	// that it has. A pane that needs no row is left out.
	Least, Need, Most int
}

// Rows is the wish for exactly some rows.
func Rows(n int) Wish { return Wish{Least: n, Need: n, Most: n} }

// TwoColumns is the width of a frame from which the tree stands beside the picture.
const TwoColumns = 64

// Whole is the height of a screen that takes the whole frame.
const Whole = 1 << 20

// Room is the size that a pane has got.
type Room struct {
	W, H    int
	Focused bool
}

// Base has a pane's host and room, and the methods that it may have no use for.
type Base struct {
	Host
	Room
}

// Actions returns no keys.
func (*Base) Actions() []Action { return nil }

// Update ignores the message.
func (*Base) Update(tea.Msg) {}

// Point ignores the mouse.
func (*Base) Point(tea.MouseMsg) {}

// Place notes the room.
func (b *Base) Place(r Room) { b.Room = r }

// A Typist is a screen that sees each key, and each paste, before its actions do.
type Typist interface {
	Typed(tea.KeyMsg) (taken bool)
}

// A Requester is a component that needs more of a snapshot than every one holds.
type Requester interface {
	Request(*session.Request)
}

// A Reporter is a component with something to say in the header or the explanation.
type Reporter interface {
	Report(*Status)
}

// A Remedier is a component with keys for the page that reports an error.
type Remedier interface {
	Remedies() []Action
}

// Status is what the explorer is doing, as its components report it.
type Status struct {
	Slow    bool // the job under way has taken noticeably long
	Badges  canvas.Line
	Remarks []canvas.Line // for the end of the explanation
	Run     *Run          // nil unless a run has lasted long enough to be shown
}

// Badge adds a badge to the header.
func (s *Status) Badge(style canvas.Style, text string) {
	s.Badges = append(s.Badges, canvas.Plain.Of(" "), style.Badge().Bold().Of(" "+text+" "))
}

// A Run is the search going on by itself.
type Run struct {
	Seeking string // what ends it, if not the end of the search
	Elapsed time.Duration
	Nodes   int
}

// Rate returns the nodes a second.
func (r Run) Rate() int { return int(float64(r.Nodes) / max(r.Elapsed.Seconds(), 1e-6)) }

// Do queues a work.
func Do(h Host, work session.Work) { h.Send(session.Job{Work: work}) }

// Look is [Do] for a work that moves the view. A run goes on meanwhile.
func Look(h Host, work session.Work) {
	h.Send(Moving{})
	Do(h, func(ctx context.Context, s *session.Session) (tea.Msg, error) {
		s.Asked, s.Concluded = nil, false
		return work(ctx, s)
	})
}

// Step is [Look] for a work that may move the search. It pauses a run.
func Step(h Host, work session.Work) {
	h.Send(Pause{})
	Look(h, work)
}

// Conclude shows the result of a finished search, at its best solution.
func Conclude(h Host) {
	Look(h, Change(func(s *session.Session) {
		found := s.ShowBest()
		if !found {
			s.GoLive()
		}
		s.Concluded = true
	}))
}

// Change makes a work of a change that cannot fail.
func Change(change func(*session.Session)) session.Work {
	return func(_ context.Context, s *session.Session) (tea.Msg, error) {
		change(s)
		return nil, nil
	}
}

// Answer is the result of a work whose message is of no use after an error.
func Answer(msg tea.Msg, err error) (tea.Msg, error) {
	if err != nil {
		return nil, err
	}
	return msg, nil
}

// Ask selects a subject, or with nil nothing.
func Ask(h Host, subject *session.Subject) {
	Do(h, Change(func(s *session.Session) { s.Asked = subject }))
}

// Wheel returns the rows that a turn of the wheel moves by, or 0.
func Wheel(at tea.MouseMsg) int {
	switch at.Button {
	case tea.MouseButtonWheelDown:
		return 1
	case tea.MouseButtonWheelUp:
		return -1
	default:
		return 0
	}
}

// Clicked reports whether the left button was pressed.
func Clicked(at tea.MouseMsg) bool { return at.Button == tea.MouseButtonLeft }
