// Package board is the screen on which the user moves the bars of a plan by hand, and the
// way from that plan to its leaf in the tree.
package board

import (
	"cmp"
	"context"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/scheduling"
	"github.com/pbsviz/pbsviz/scheduling/model"
	"github.com/pbsviz/pbsviz/tui/internal/kind/schedule/describe"
	"github.com/pbsviz/pbsviz/tui/internal/session"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

// searchTime limits each search beside the screen, unless the settings have a limit.
const searchTime = 15 * time.Second

// A planner keeps the plan while its screen is closed.
type planner struct {
	ui.Base
	file File         // with a plan for the first puzzle
	kept session.Plan // as the user last left it, perhaps before an edit of the puzzle
	// unsaved says that it holds work which no file has.
	unsaved bool

	// These are for the puzzle as it is now.
	problem *model.Problem
	drafts  []*draft // for undo; none until the screen opens
	now     int
	best    *result // nil until it is known
	search  ui.Task // for that
}

// A result is what a search has found.
type result struct {
	schedule model.Schedule // nil if there is none
	value    int
	status   solver.Status
}

// name says what the schedule is known to be.
func (r *result) name() string {
	if r.status == solver.Optimal {
		return "optimum"
	}
	return "best found"
}

// bestFound is the message that the planner has a result to compare with.
type bestFound struct{}

// A File holds a plan. Its encoding is as in [puzzles.Options].
type File struct{ Path, Encoding string }

// New returns the component. It opens the first puzzle on the plan in a file, if one is named.
func New(h ui.Host, file File) ui.Component { return &planner{Base: ui.Base{Host: h}, file: file} }

func (p *planner) Actions() []ui.Action {
	sc := p.Snapshot()
	if p.problem == nil {
		return nil
	}
	key, hint := "", "plan"
	if p.kept != nil {
		hint = "your plan"
	}
	if inView(sc) != nil || p.kept != nil && sc.Stats.Steps == 0 {
		key = "enter"
	}
	return ui.Group("Change the puzzle", ui.Bind(key, "plan by hand, or by a dispatch rule", p.open).HintIf(key != "", ui.Everyday, hint))
}

// inView returns the finished schedule that the chart shows, or nil.
func inView(sc *session.Snapshot) []engine.Decision {
	switch {
	case sc.Best != nil && (sc.ShowsEnd() || sc.Step.Effect == engine.Propose && sc.Step.Value == sc.Best.Value):
		return sc.Best.Decisions
	case sc.Step.Effect == engine.Solve:
		return sc.State.A
	default:
		return nil
	}
}

func (p *planner) Update(msg tea.Msg) {
	switch msg := msg.(type) {
	case ui.Opened:
		p.follow(msg.Again)
	case ui.Planned:
		p.kept, p.unsaved = msg.Plan, msg.Unsaved
	case started:
		p.begin(msg)
	case toured:
		p.Push(newTour(p, msg))
	}
}

// follow forgets what was worked out for another puzzle.
func (p *planner) follow(again bool) {
	if problem := p.Snapshot().Puzzle.Schedule; problem != p.problem || !again {
		p.search.Stop()
		p.problem, p.drafts, p.best = problem, nil, nil
	}
	if !again {
		p.kept, p.unsaved = nil, false
	}
	if p.file.Path != "" {
		p.readFile(p.file)
		p.file = File{}
	}
}

func (p *planner) current() *draft { return p.drafts[p.now] }

// open shows the user's plan, or else starts one from the best schedule at hand.
func (p *planner) open() {
	sc := p.Snapshot()
	p.Send(ui.Pause{})
	decisions := inView(sc)
	if best, _ := sc.BestKnown(); decisions == nil && best != nil {
		decisions = best.Decisions
	}
	switch {
	case p.kept != nil && p.drafts != nil:
		p.show("")
	case p.kept != nil:
		d, remark, err := restore(p.problem, p.kept)
		if err != nil {
			p.Say("Your plan does not fit the puzzle: " + err.Error() + ".")
			return
		}
		d.unsaved = p.unsaved
		p.drafts, p.now = []*draft{d}, 0
		p.show(remark)
	case decisions != nil:
		p.drafts, p.now = []*draft{newDraft(scheduling.NewIndex(p.problem).Schedule(decisions), "")}, 0
		p.show("")
	default:
		p.dispatchFirst()
	}
}

// show pushes the screen, and sees to it that there is something to compare the plan with.
func (p *planner) show(remark string) {
	p.Push(newScreen(p, remark))
	sc := p.Snapshot()
	switch best, optimal := sc.BestKnown(); {
	case p.best != nil || p.search.Busy():
	case optimal:
		p.best = &result{scheduling.NewIndex(p.problem).Schedule(best.Decisions), best.Value, solver.Optimal}
	default:
		problem := p.problem
		p.search.Start(p, func(ctx context.Context) func() {
			found := solve(ctx, problem, sc.Settings)
			return func() {
				p.best = found
				p.Send(bestFound{})
			}
		})
	}
}

func solve(ctx context.Context, p *model.Problem, settings puzzles.Settings) *result {
	ctx, stop := context.WithTimeout(ctx, cmp.Or(settings.TimeLimit, searchTime))
	defer stop()
	s, err := solver.Solve(ctx, &puzzles.Puzzle{Schedule: p}, nil)
	if err != nil {
		return &result{status: solver.Unknown}
	}
	r := &result{status: s.Status()}
	if best, found := s.Best(); found {
		r.schedule, r.value = s.Index().Schedule(best.Decisions), best.Value
	}
	return r
}

// commit makes a draft the plan, in place of all that was undone.
func (p *planner) commit(d *draft) {
	p.drafts = append(p.drafts[:min(p.now+1, len(p.drafts))], d)
	p.goTo(len(p.drafts) - 1)
}

func (p *planner) goTo(draft int) {
	p.now = draft
	p.Send(ui.Planned{Plan: p.current().byName(p.problem), Unsaved: p.current().unsaved})
}

func (p *planner) name(activity int) string { return p.problem.Activities[activity].Name }

func (p *planner) format(value int) string { return describe.Value(p.problem, value) }
