// Package foil is the screen that steps through another method on the open puzzle, to
// show what PBS does better. It changes nothing in the search. Each kind of puzzle has
// the method that suits it in a package of its own.
package foil

import (
	"context"
	"fmt"
	"slices"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/lipgloss"

	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/kind"
	"github.com/pbsviz/pbsviz/tui/internal/session"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

// A Foil is a method that the paper contrasts with PBS.
type Foil struct {
	Name  string
	Point string // names the steps that show its weakness
	// Run works the method through. A [session.Refusal] says why the puzzle does not suit it.
	Run func(context.Context) (Demonstration, error)
}

// An Offerer is a [kind.View] that has a foil.
type Offerer interface{ Foil() Foil }

// A Demonstration is a finished run of a method.
type Demonstration struct {
	Steps []Step
	// Draw returns the picture after a step, in a room's width and at most its height.
	Draw func(h ui.Host, step int, r ui.Room) string
}

// A Step is what is said at one step of a demonstration.
type Step struct {
	Headline, Text string
	Point          string // the weakness that it shows, if any
}

type opener struct {
	ui.Base
	kind func() kind.View
}

type finished struct {
	Foil
	Demonstration
}

// New returns the component that opens the screen.
func New(h kind.Host) ui.Component { return &opener{ui.Base{Host: h}, h.Kind} }

func (o *opener) Actions() []ui.Action {
	offerer, ok := o.kind().(Offerer)
	if !ok {
		return nil
	}
	f := offerer.Foil()
	return ui.Group("Teach", ui.Bind("", "contrast with "+f.Name, func() {
		o.Send(ui.Pause{})
		ui.Do(o, func(ctx context.Context, _ *session.Session) (tea.Msg, error) {
			d, err := f.Run(ctx)
			return ui.Answer(finished{f, d}, err)
		})
	}))
}

func (o *opener) Update(msg tea.Msg) {
	if f, ok := msg.(finished); ok {
		o.Push(&screen{Base: o.Base, finished: f})
	}
}

type screen struct {
	ui.Base
	finished
	step    int
	content string
}

func (s *screen) move(by int) { s.step = min(max(s.step+by, 0), len(s.Steps)-1) }

func (s *screen) Actions() []ui.Action {
	toPoint := 1 + slices.IndexFunc(s.Steps[s.step+1:], func(step Step) bool { return step.Point != "" })
	return []ui.Action{
		ui.Key("right l space", "step", ui.With(s.move, 1)),
		ui.Key("left h", "back", ui.With(s.move, -1)),
		ui.Key("n", "next "+s.Foil.Point, ui.With(s.move, toPoint)).If(toPoint > 0),
		ui.Key("r end", "end", ui.With(s.move, ui.Whole)),
		ui.Key("0 home", "", ui.With(s.move, -ui.Whole)),
	}
}

func (s *screen) Point(at tea.MouseMsg) { s.move(ui.Wheel(at)) }

func (*screen) Wish(int) ui.Wish { return ui.Rows(ui.Whole) }

func (s *screen) View() string { return s.content }

// Place gives the picture what the longest text leaves, so that it keeps its size.
func (s *screen) Place(r ui.Room) {
	s.Room = r
	t, steps := s.Theme(), s.Steps
	textRows := 0
	for _, step := range steps {
		textRows = max(textRows, len(s.text(step)))
	}
	header := ui.Ends(t, r.W,
		canvas.Line{canvas.Title.Of(" Not PBS: " + s.Name), canvas.Muted.Of(" · " + s.Snapshot().Puzzle.Name)},
		canvas.Line{canvas.Muted.Of(fmt.Sprintf("step %d of %d ", s.step, len(steps)-1))})
	picture := s.Draw(s.Host, s.step, ui.Room{W: r.W, H: max(r.H-1-textRows, r.H/2)})
	below := r.H - 1 - lipgloss.Height(picture)
	s.content = ui.Stack(t.Render(r.W, header...), picture, ui.Margin(t.Block(r.W-2, below, s.text(steps[s.step])...)))
}

func (s *screen) text(step Step) []canvas.Line {
	t, width := s.Theme(), s.W-2
	lines := slices.Concat(t.Wrap(width, canvas.Accent.Bold().Of(step.Headline)), t.Wrap(width, canvas.Plain.Of(step.Text)))
	if step.Point != "" {
		lines = append(lines, t.Wrap(width, canvas.Changed.Of("» "+step.Point))...)
	}
	return lines
}
