package tui

import (
	"cmp"
	"context"

	"github.com/charmbracelet/x/ansi"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/logic"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/tui/internal/gantt"
	"github.com/pbsviz/pbsviz/tui/internal/logicview"
	"github.com/pbsviz/pbsviz/tui/internal/panes"
	"github.com/pbsviz/pbsviz/tui/internal/session"
)

// A request says what the next scene must hold.
type request struct {
	session.Request
	question *question
	best     bool // the chart of the best schedule
	audit    bool // audit mode
	calls    bool // the review of the step
}

// A scene is all that a frame shows of the session. It is made at the end of each
// job, and never changes.
type scene struct {
	*session.Snapshot
	request     request
	sets        [paneCount][]panes.Member // of A, Q and U
	gantt       *gantt.Chart              // nil for a logic puzzle
	logic       *logicview.Chart          // nil for a schedule
	ofBest      bool                      // gantt is the best schedule instead of the state
	longestName int                       // of a decision, in cells
	answer      string                    // to the request's question
	auditView
}

func (m *model) request() request {
	l := m.layout()
	inside := func(p pane) (w, h int) { return max(0, l.panes[p].W-2), max(0, l.panes[p].H-2) }
	r := request{question: m.question, best: m.chart.best || m.run != nil && m.run.shown}
	r.audit, r.calls = m.options.Audit, m.aside == callsPane
	_, r.TreeRows = inside(treePane)
	if _, r.LogRows = inside(logPane); r.LogRows == 0 {
		r.LogRows = r.TreeRows
	}
	_, r.Queries = inside(queriesPane)
	r.OverviewWidth, r.OverviewHeight = inside(overviewPane)
	if m.focus == queriesPane {
		r.FirstQuery = m.cursors[queriesPane]
	}
	return r
}

func newScene(ctx context.Context, s *session.Session, want request) (*scene, error) {
	audited, auditErr := newAuditView(ctx, s, want)
	snap, space, err := s.Snapshot(ctx, want.Request)
	sc := &scene{Snapshot: snap, request: want, longestName: longestName(snap.Puzzle), auditView: audited}
	sc.sets[madePane], sc.sets[queriesPane], sc.sets[unexploredPane] = panes.Made(snap), panes.Queries(snap), panes.Unexplored(snap)
	if want.question != nil {
		sc.answer = want.question.answer(snap, space, s.Solver.Tree())
	}
	if space, ok := space.(*logic.Space); ok {
		sc.logic = logicview.OfState(space, &snap.Step)
	} else {
		sc.chartSchedule()
	}
	sc.overlay()
	return sc, cmp.Or(err, auditErr)
}

// longestName estimates the widest name of a decision.
func longestName(p *puzzles.Puzzle) int {
	const timeCells = 4 // as in @10…
	longest := 0
	if p.Logic != nil {
		for _, d := range p.Logic.Decisions {
			longest = max(longest, ansi.StringWidth(d.Name))
		}
		return longest
	}
	for _, a := range p.Schedule.Activities {
		width := ansi.StringWidth(a.Name) + timeCells
		if len(a.Modes) > 1 {
			width += 1 + ansi.StringWidth(p.Schedule.Resources[a.Modes[0].Machine].Name)
		}
		longest = max(longest, width)
	}
	return longest
}

func (sc *scene) chartSchedule() {
	// What local search proposes is no state of the search, and could not be seen otherwise.
	proposed := sc.Step.Effect == engine.Propose && sc.Best != nil && sc.Best.Value == sc.Step.Value
	if sc.ofBest = sc.Best != nil && (sc.request.best || proposed); sc.ofBest {
		sc.gantt = gantt.OfSchedule(sc.Puzzle.Schedule, sc.Index.Schedule(sc.Best.Decisions))
	} else {
		sc.gantt = gantt.OfState(sc.Index, sc.State, sc.Choices, &sc.Step)
	}
	if sc.Lower < engine.Infinity {
		sc.gantt.Lower = sc.Lower
	}
}
