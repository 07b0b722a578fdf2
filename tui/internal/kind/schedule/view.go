package schedule

import (
	"cmp"
	"context"
	"strings"
	"unicode/utf8"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/scheduling"
	"github.com/pbsviz/pbsviz/scheduling/model"
	"github.com/pbsviz/pbsviz/scheduling/plan"
	"github.com/pbsviz/pbsviz/tui/internal/byhand"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/kind"
	"github.com/pbsviz/pbsviz/tui/internal/kind/schedule/describe"
	"github.com/pbsviz/pbsviz/tui/internal/kind/schedule/gantt"
	"github.com/pbsviz/pbsviz/tui/internal/session"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

// Large counts activities, since each call of the checker has a copy of its pool.
func (Kind) Large(p *puzzles.Puzzle) bool { return len(p.Schedule.Activities) > 120 }

// NewView returns the view of a schedule.
func (Kind) NewView(_ context.Context, s *solver.Solver) kind.View {
	return &view{s.Index(), s.Puzzle, s.Puzzle.Schedule.JobOf()}
}

type view struct {
	index  *scheduling.Index
	puzzle *puzzles.Puzzle
	jobs   []int // of each activity, or -1
}

func (v *view) problem() *model.Problem { return v.index.Problem() }

func (v *view) activityOf(f engine.Family) int { return v.index.Range(engine.Span{Family: f}).Activity }

func (v *view) Terms() session.Terms {
	p := v.problem()
	format := func(value int) string { return describe.Value(p, value) }
	noun := strings.TrimSuffix(scheduling.DescribeValue(p, 0), " "+format(0))
	return session.Terms{Objective: noun, Format: format, Variable: v.activityOf, Size: len(p.Activities), NameWidth: v.nameWidth(), Joint: p.Preferences == model.Paper}
}

// nameWidth measures the names of ranges of late starts.
func (v *view) nameWidth() int {
	late, width := plan.RoughMakespan(v.problem()), 0
	for a, act := range v.problem().Activities {
		for mode := range act.Modes {
			span := v.index.Decision(a, mode, late).Span()
			span.To++
			width = max(width, utf8.RuneCountInString(v.index.Name(span)))
		}
	}
	return width
}

func (v *view) Panes(h ui.Host, old ui.Pane) (picture, data ui.Pane) {
	c := &chart{Base: ui.Base{Host: h}, view: v, width: gantt.Width(v.problem())}
	if old, ok := old.(*chart); ok {
		c.look = old.look
	}
	return c, newRoutes(h, v)
}

// subject returns all starts of an activity.
func (v *view) subject(a int) session.Subject {
	act := &v.problem().Activities[a]
	s := session.Subject{Name: act.Name}
	for mode := range act.Modes {
		s.Spans = append(s.Spans, engine.Span{Family: v.index.Decision(a, mode, 0).Family, To: engine.Infinity})
	}
	return s
}

// Subjects lists the activities. A filter such as "table.1@3" gives that start of each.
func (v *view) Subjects(filter string) []session.Subject {
	at := strings.LastIndex(filter, "@")
	start, err := v.problem().ParseInstant(cmp.Or(filter[at+1:], "0"))
	var all []session.Subject
	for a, act := range v.problem().Activities {
		if at < 0 || err != nil || start < 0 {
			all = append(all, v.subject(a))
			continue
		}
		for mode := range act.Modes {
			all = append(all, session.SubjectOf(v.index.Decision(a, mode, start), v.index.Name))
		}
	}
	return all
}

func (*view) Constraints() string { return "" }

func (v *view) Order() string {
	if v.problem().Preferences == model.Paper {
		return "An activity prefers to end earlier, and a machine what ends before something else starts on it."
	}
	return "A start is preferred to the later ones of its activity, and to all from its end on."
}

func (v *view) Spell() (*byhand.Problem, error) {
	return byhand.New(v.puzzle, newChronological(v.index))
}

// Describe gives the machine and the times, with the dates of the activity's job.
func (v *view) Describe(d engine.Decision) string {
	p, at := v.problem(), v.index.Placement(d)
	text := cmp.Or(p.MachineName(at.Activity, at.Mode), "runs") + " for " + p.FormatDuration(at.End-at.Start) + ", ends at " + p.FormatEnd(at.End)
	dated := &p.Activities[at.Activity]
	if job := v.jobs[at.Activity]; job >= 0 && plan.LastInTime(dated) == model.Never {
		steps := p.Jobs[job].Steps
		dated = &p.Activities[steps[len(steps)-1]]
	}
	switch {
	case dated.Due != nil:
		return text + ", due " + p.FormatEnd(*dated.Due)
	case dated.EndBy != nil:
		return text + ", deadline " + p.FormatEnd(*dated.EndBy)
	default:
		return text
	}
}

func (v *view) Sketch(c canvas.Canvas, made []engine.Decision, complete bool) int {
	chart := gantt.OfState(v.index, engine.State{A: made}, nil, nil)
	if complete {
		chart = gantt.OfSchedule(v.problem(), v.index.Schedule(made))
	}
	planned := chart.Plan(c.Theme, c.W, gantt.View{})
	_, rows, _ := planned.Rows()
	planned.Draw(c)
	return rows
}

func (v *view) Judge(solution []engine.Decision) (value int, breach string) {
	schedule := v.index.Schedule(solution)
	for _, violation := range plan.Check(v.problem(), schedule) {
		if violation.Kind == "deadline" {
			breach = v.problem().Activities[violation.Activities[0]].Name + " ends too late"
		}
	}
	return scheduling.Value(v.problem(), schedule), breach
}
