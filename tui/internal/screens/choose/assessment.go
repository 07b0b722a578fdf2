package choose

import (
	"context"
	"fmt"
	"time"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/lists"
	"github.com/pbsviz/pbsviz/tui/internal/sentences"
	"github.com/pbsviz/pbsviz/tui/internal/session"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
	"github.com/pbsviz/pbsviz/tui/internal/words"
)

// assessmentTime is how long each part of an assessment may take.
const assessmentTime = 20 * time.Second

// An assessment says how far the solution of a step is from the optimum, and where that was lost.
type assessment struct {
	step int
	head string // empty until the way is known, and if the user has no part in it
	text string
	task ui.Task
}

// A leaf is a solution on screen, with the way to it.
type leaf struct {
	snapshot *session.Snapshot
	way      session.Way
}

func (c *chooser) forgetAssessment() {
	if c.assessment != nil {
		c.assessment.task.Stop()
		c.assessment = nil
	}
}

func (c *chooser) judge() {
	sc := c.Snapshot()
	if c.assessment != nil && c.assessment.step == sc.Number {
		return
	}
	c.forgetAssessment()
	if !c.used || !looksAhead(sc) || sc.Step.Effect != engine.Solve || sc.Caveat != "" || sc.Concluded || c.Status().Run != nil {
		return
	}
	v := &assessment{step: sc.Number, text: "Looking for the optimum…"}
	c.assessment = v
	v.task.Do(c, func(ctx context.Context, s *session.Session) (func(), error) {
		way, err := s.WayHere(ctx)
		if n := len(way.Steps); err != nil || n == 0 || way.Steps[n-1].Number != sc.Number {
			return nil, err // the view has moved meanwhile
		}
		return ui.With(c.assess, leaf{sc, way}), nil
	})
}

func (c *chooser) assess(l leaf) {
	v := c.assessment
	choices := lists.Filter(l.way.Steps, func(step engine.Step) bool { return step.Enters() })
	own := len(lists.Filter(choices, func(step engine.Step) bool { return step.ByHand }))
	switch own {
	case 0:
		return
	case len(choices):
		v.head = "Your " + l.snapshot.Noun()
	default:
		v.head = fmt.Sprintf("This %s, with %d of its %d choices by hand,", l.snapshot.Noun(), own, len(choices))
	}
	v.task.Start(c, func(ctx context.Context) func() {
		text := l.describe(ctx)
		return func() { v.text = text }
	})
}

func (c *chooser) Report(status *ui.Status) {
	if v := c.assessment; v != nil && v.head != "" && c.Snapshot().Asked == nil {
		head := canvas.Line{canvas.Changed.Badge().Bold().Of(v.head), canvas.Spaces(1)}
		status.Remarks = append(status.Remarks, append(head, sentences.Prose(c.Snapshot(), v.text)...))
	}
}

func (l leaf) describe(ctx context.Context) string {
	sc := l.snapshot
	optimum, proved := l.optimum(ctx)
	text := fmt.Sprintf("has the %s %s", sc.Objective, sc.Value(sc.Step.Value))
	switch {
	case !proved && optimum < sc.Step.Value:
		text += fmt.Sprintf(". One with %s exists, which may not be the optimum either.", sc.Value(optimum))
	case !proved:
		text += fmt.Sprintf(". In %s nothing better was found, and no proof.", words.Elapsed(assessmentTime))
	case optimum == sc.Step.Value:
		text += ", which is the optimum."
	default:
		text += fmt.Sprintf(", %s above the optimum of %s.%s", sc.Value(sc.Step.Value-optimum), sc.Value(optimum), l.whereLost(ctx, optimum))
	}
	return text
}

func (l leaf) optimum(ctx context.Context) (value int, proved bool) {
	ctx, cancel := context.WithTimeout(ctx, assessmentTime)
	defer cancel()
	s, err := solver.Solve(ctx, l.way.Puzzle, nil)
	if err != nil {
		return engine.Infinity, false
	}
	best, found := s.Best()
	if !found {
		return engine.Infinity, false
	}
	return best.Value, s.Status() == solver.Optimal
}

func (l leaf) whereLost(ctx context.Context, optimum int) string {
	ctx, cancel := context.WithTimeout(ctx, assessmentTime)
	defer cancel()
	loss, found := l.way.Loss(ctx, optimum)
	if !found {
		return ""
	}
	return fmt.Sprintf(" That was lost at choice %d of %d, in step %d: %s.", loss.Choice, loss.Choices, loss.Step.Number, loss.Branch(l.snapshot.Name))
}
