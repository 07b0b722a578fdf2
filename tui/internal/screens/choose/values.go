package choose

import (
	"cmp"
	"context"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/session"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

// roundTime is how long the searches below the options go on between two frames.
const roundTime = 300 * time.Millisecond

// A lookahead is a search below each branch of a choice. It is passed back and forth
// as a message, so that one goroutine at a time has it.
type lookahead struct {
	screen   *screen
	way      session.Way
	terms    session.Terms
	branches []branch
	searches map[branch]*engine.Search
	values   map[branch]string
	finished bool
}

func (s *screen) toggleValues() {
	s.chooser.withValues = s.values == nil
	s.values = nil
	if s.chooser.withValues {
		s.findValues()
	}
}

func (s *screen) findValues() {
	s.values = map[branch]string{}
	l := lookahead{screen: s, terms: s.Snapshot().Terms, searches: map[branch]*engine.Search{}}
	for _, o := range s.options {
		if o.Best {
			l.branches = append(l.branches, branch{o.Decision, engine.Make}, branch{o.Decision, engine.Postpone})
		}
	}
	ui.Do(s, func(ctx context.Context, on *session.Session) (tea.Msg, error) {
		way, err := on.WayHere(ctx)
		l.way = way
		return ui.Answer(l, err)
	})
}

// Update shows the values so far, and has the searches go on.
func (s *screen) Update(msg tea.Msg) {
	l, ok := msg.(lookahead)
	if !ok || l.screen != s || s.closed || s.values == nil {
		return
	}
	if l.values != nil {
		s.values = l.values
	}
	if !l.finished {
		s.Send(ui.Background(l.advance))
	}
}

// advance gives each unfinished search its share of a round.
func (l lookahead) advance(ctx context.Context) tea.Msg {
	l.values, l.finished = map[branch]string{}, true
	for _, b := range l.branches {
		search := l.searches[b]
		if search == nil {
			var err error
			search, err = l.way.Then(b.decision, b.effect).Search()
			if err != nil {
				return ui.Failure{Err: err}
			}
			l.searches[b] = search
		}
		end := time.Now().Add(roundTime / time.Duration(len(l.branches)))
		if err := search.Run(ctx, func(*engine.Step) bool { return time.Now().After(end) }); err != nil {
			return nil // the program is ending
		}
		l.values[b] = l.describe(search)
		l.finished = l.finished && search.Done()
	}
	return l
}

// describe says what is known of the best value below a branch. The steps above it
// may have put off what does not beat the bound, so nothing more is claimed of that.
func (l lookahead) describe(search *engine.Search) string {
	best, found := search.Best()
	bound := l.way.Bound()
	switch {
	case found && best.Value < bound && search.Done():
		return l.terms.Value(best.Value)
	case found && best.Value < bound:
		return l.terms.Value(best.Value) + " or less…"
	case !search.Done():
		return "…"
	case bound < engine.Infinity:
		return "not below " + l.terms.Value(bound)
	default:
		return "no solution"
	}
}

func (s *screen) describeValues(d engine.Decision) canvas.Line {
	value := func(effect engine.Effect) canvas.Span {
		return canvas.Title.Of(s.Theme().Pad(cmp.Or(s.values[branch{d, effect}], "…"), 16))
	}
	return canvas.Line{
		canvas.Muted.Of("best if "), canvas.Made.Of("made: "), value(engine.Make),
		canvas.Muted.Of("if "), canvas.Query.Of("put off: "), value(engine.Postpone),
	}
}
