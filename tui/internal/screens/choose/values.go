package choose

import (
	"cmp"
	"context"
	"time"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/session"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

// roundTime is how long the searches below the options go on between two frames.
const roundTime = 300 * time.Millisecond

// A lookahead is a search below each branch of a choice.
type lookahead struct {
	way      session.Way
	terms    session.Terms
	branches []branch
	searches map[branch]*engine.Search
}

func (s *screen) toggleValues() {
	s.chooser.withValues = s.values == nil
	s.values = nil
	s.task.Stop()
	if s.chooser.withValues {
		s.findValues()
	}
}

func (s *screen) findValues() {
	s.values = map[branch]string{}
	l := lookahead{terms: s.Snapshot().Terms, searches: map[branch]*engine.Search{}}
	for _, o := range s.options {
		if o.Best {
			l.branches = append(l.branches, branch{o.Decision, engine.Make}, branch{o.Decision, engine.Postpone})
		}
	}
	s.task.Do(s, func(ctx context.Context, on *session.Session) (func(), error) {
		way, err := on.WayHere(ctx)
		if err != nil {
			return nil, err
		}
		l.way = way
		return ui.With(s.lookAhead, l), nil
	})
}

// lookAhead shows the values after each round, until the searches are finished.
func (s *screen) lookAhead(l lookahead) {
	s.task.Start(s, func(ctx context.Context) func() {
		values, finished, err := l.advance(ctx)
		return func() {
			if err != nil {
				s.Send(ui.Failure{Err: err})
				return
			}
			s.values = values
			if !finished {
				s.lookAhead(l)
			}
		}
	})
}

// advance gives each unfinished search its share of a round.
func (l lookahead) advance(ctx context.Context) (values map[branch]string, finished bool, err error) {
	values, finished = map[branch]string{}, true
	for _, b := range l.branches {
		search := l.searches[b]
		if search == nil {
			search, err = l.way.Then(b.decision, b.effect).Search()
			if err != nil {
				return nil, false, err
			}
			l.searches[b] = search
		}
		end := time.Now().Add(roundTime / time.Duration(len(l.branches)))
		err = search.Run(ctx, func(*engine.Step) bool { return time.Now().After(end) })
		if err != nil {
			return nil, false, err
		}
		values[b] = l.describe(search)
		finished = finished && search.Done()
	}
	return values, finished, nil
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
