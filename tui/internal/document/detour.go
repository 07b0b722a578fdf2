package document

import (
	"context"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/tui/internal/session"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

// A departure is an exploration that was left for a detour, with all that it takes to go on with it.
type departure struct {
	history
	session.Saved
	display session.Display
}

// comeBack is the message that ends a detour.
type comeBack struct{}

func (d *Document) startDetour(to ui.Detour) {
	d.Send(ui.Pause{})
	from := d.history
	ui.Do(d, func(_ context.Context, s *session.Session) (tea.Msg, error) {
		h := newHistory(&version{puzzle: to.Puzzle})
		h.left = &departure{from, session.Saved{Puzzle: s.Solver.Puzzle, Settings: s.Solver.Settings, Trail: s.Trail()}, s.Display}
		run := func(context.Context, *session.Session) (tea.Msg, error) { return ui.StartRun{}, nil }
		return ui.Open{Puzzle: to.Puzzle, Settings: to.Settings, Then: opened{h}, First: run}, nil
	})
}

// endDetour repeats the search that was left, as for a saved exploration.
func (d *Document) endDetour(then tea.Msg) {
	to := d.left
	d.Send(ui.Open{Puzzle: to.Puzzle, Settings: to.Settings, Then: opened{to.history}, First: func(ctx context.Context, s *session.Session) (tea.Msg, error) {
		err := s.Follow(ctx, to.Trail)
		if err == nil {
			s.Display = to.display
		}
		return then, err
	}})
}

// WayBack returns the component with the key that ends a detour. It stands apart from the
// document, since at the end of the search its esc must come before that of browsing.
func (d *Document) WayBack() ui.Component { return wayBack{d} }

type wayBack struct{ d *Document }

func (wayBack) Update(tea.Msg) {}

func (w wayBack) Actions() []ui.Action {
	d, sc, key := w.d, w.d.Snapshot(), ""
	if d.left == nil {
		return nil
	}
	if sc.ShowsEnd() || sc.Live && d.Status().Run == nil {
		key = "esc"
	}
	back := func() { d.Send(ui.Leave{Verb: "go back", Then: comeBack{}}) }
	return ui.Group("Program", ui.Bind(key, "back from the proof", back).HintIf(key != "", ui.Urgent, "back to "+d.Theme().Truncate(d.left.Puzzle.Name, 12)))
}

// leftUnsaved reports whether a detour has left unsaved work behind.
func (h *history) leftUnsaved() bool {
	return h.left != nil && (h.left.unsaved() || h.left.plan.Unsaved || h.left.draft != nil || h.left.leftUnsaved())
}

// proceed does what the user has agreed to, but first asks about the work that a detour has left.
func (d *Document) proceed(l ui.Leave) {
	if _, returns := l.Then.(comeBack); !returns && d.leftUnsaved() {
		d.endDetour(l)
		return
	}
	d.Send(l.Then)
}
