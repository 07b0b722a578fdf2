package tui

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/auditor"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/panes"
	"github.com/pbsviz/pbsviz/tui/internal/session"
)

func checkerActions() []action {
	return []action{
		bind("C", "C", "its calls; again: in full", (*model).showCalls),
		bind("A", "A", "audit mode", (*model).toggleAudit),
		restartAction(),
	}
}

// checkerHints adds to the first hints of the footer.
func (m *model) checkerHints(hints ...hint) []hint {
	if m.scene.hasProgram() {
		hints = append(hints, hint{"X", "X", "restart checker"})
	}
	audit := hint{"A", "A", "audit"}
	if m.options.Audit {
		audit.text = "audit off"
	}
	return append(hints, audit, hint{"esc", "esc", "close"}, hint{"C", "C", "in full"}, hint{"p", "p", "play"})
}

// An auditView is what a scene holds of the exact checker's opinion.
type auditView struct {
	review    *session.Review // of the step in view; nil unless it was wanted
	pruned    []engine.NodeID // wrongly
	undecided int             // steps
}

// newAuditView comes before the snapshot, since a review may move the replay's space.
func newAuditView(ctx context.Context, s *session.Session, want request) (v auditView, err error) {
	// Only now, so that a new session first replays to its place without stopping.
	s.Auditing = want.audit
	if want.audit || want.calls {
		v.review, err = s.Review(ctx)
	}
	v.pruned, v.undecided = s.Findings()
	return v, err
}

// overlay draws the overlooked counterargument into the chart.
func (sc *scene) overlay() {
	switch {
	case sc.review == nil || sc.review.Fault == nil || sc.ofBest:
	case sc.logic != nil:
		sc.logic.Overlooked = sc.review.Fault.Counterargument
	default:
		for _, d := range sc.review.Fault.Counterargument {
			sc.gantt.Overlooked = append(sc.gantt.Overlooked, sc.Index.Placement(d))
		}
	}
}

// nodeRemark returns a warning to stand beside a node in the tree, or "".
func (m *model) nodeRemark(id engine.NodeID) string {
	if slices.Contains(m.scene.pruned, id) {
		return "wrongly pruned"
	}
	return ""
}

// auditedSentence is [scene.sentence], unless the step rests on a fault.
func (sc *scene) auditedSentence() []canvas.Line {
	if sc.review == nil || sc.review.Fault == nil {
		return []canvas.Line{sc.sentence()}
	}
	f := sc.review.Fault
	text := auditor.Accuse(f, sc.Name)
	text = strings.ToUpper(text[:1]) + text[1:]
	if len(f.Counterargument) > 0 {
		text += " Overlooked: " + panes.Names(engine.Spans(f.Counterargument), sc.Name, 6) + "."
	}
	if sc.hasProgram() {
		text += " Mend the program, then press X."
	}
	fault := append(canvas.Line{canvas.Failure.Badge().Bold().Of("Fault"), canvas.Plain.Of(" ")}, sc.prose(text)...)
	if f.Fired {
		return []canvas.Line{fault}
	}
	return []canvas.Line{fault, sc.sentence()}
}

func (sc *scene) hasProgram() bool {
	_, ok := sc.Settings.Program()
	return ok
}

// auditBadge is for the header.
func (m *model) auditBadge() canvas.Line {
	switch sc := m.scene; {
	case !m.options.Audit:
		return nil
	case len(sc.pruned) > 0:
		return canvas.Line{canvas.Failure.Badge().Bold().Of(" audit: unsound ")}
	case sc.undecided > 0:
		return canvas.Line{canvas.Query.Badge().Bold().Of(fmt.Sprintf(" audit: %s undecided ", panes.Short(sc.undecided)))}
	default:
		return canvas.Line{canvas.Bound.Badge().Bold().Of(" audit ")}
	}
}

// arrangeCalls puts the calls under the chart, and A, Q and U between if they fit.
func (m *model) arrangeCalls(l *layout, area canvas.Rect) {
	const leastCalls, leastChart, withSets = 7, 5, 26
	if area.H >= withSets {
		m.arrangeState(l, &area, area.H/3)
	} else {
		l.panes[chartPane] = cutTop(&area, max(min(m.chartHeight(area.H)+2, area.H-leastCalls), leastChart))
	}
	l.panes[callsPane] = area
}

func (m *model) drawCalls(c canvas.Canvas) {
	inside := c.Box("Checker calls", false)
	if r := m.scene.review; r != nil && !panes.Calls(inside, m.scene.Snapshot, r) {
		caption(c, canvas.Accent.Bold().Of("C"), canvas.Muted.Of(" "+panes.Count(len(r.Calls), "call")+" in full"))
	}
}

// wantsCalls reports whether a new search should record its calls. Each has a copy
// of its pool, which on a large shop costs far more than the step itself.
func (m *model) wantsCalls(p *puzzles.Puzzle) bool {
	const fewActivities = 300
	return m.options.Audit || m.aside == callsPane || p.Schedule == nil || len(p.Schedule.Activities) <= fewActivities
}

// recordCalls repeats the exploration with the calls recorded, unless they are.
func (m *model) recordCalls() {
	if m.hasCalls || !m.wantsCalls(m.scene.Puzzle) {
		m.queue(job{})
		return
	}
	m.replayAnew(func() {})
}

func (m *model) showCalls() {
	sc := m.scene
	if m.aside != callsPane || sc.review == nil {
		m.toggleAside(callsPane)
		m.recordCalls()
		return
	}
	m.halt()
	m.push(&page{
		title: "Checker calls at step " + panes.Grouped(sc.Step.Number),
		lines: func(theme *canvas.Theme, width int) []canvas.Line {
			return panes.AllCalls(theme, width, sc.Snapshot, sc.review)
		},
	})
}

func (m *model) toggleAudit() {
	m.options.Audit = !m.options.Audit
	m.recordCalls()
	if !m.options.Audit {
		m.say("Audit mode is off.")
		return
	}
	if m.aside != callsPane {
		m.toggleAside(callsPane)
	}
	m.say("Audit mode: from here, r and p stop where the exact checker disagrees.")
}
