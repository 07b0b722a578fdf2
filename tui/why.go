package tui

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/session"
)

// A question asks why a decision, or an activity, stands where it does.
type question struct {
	decision engine.Decision
	activity int // -1 if the question is about the decision
}

func aboutDecision(d engine.Decision) *question { return &question{d, -1} }

func aboutActivity(a int) *question { return &question{activity: a} }

// ask shows the answer in the place of the step's sentence, until the view moves.
func (m *model) ask(q *question) {
	m.question = q
	switch index := m.scene.Index; {
	case index == nil:
		m.chart.choose(int(q.decision.Family))
	case q.activity < 0:
		m.chart.choose(index.Placement(q.decision).Activity)
	default:
		m.chart.choose(q.activity)
	}
}

func (q *question) answer(s *session.Snapshot, space solver.Space, tree *engine.Tree) string {
	why := func(d engine.Decision) string { return strings.TrimSpace(space.Why(d)) + origin(s, tree, d) }
	if q.activity < 0 {
		return why(q.decision)
	}
	of := func(d engine.Decision) bool { return s.Index.Placement(d).Activity == q.activity }
	if i := slices.IndexFunc(s.State.A, of); i >= 0 {
		return why(s.State.A[i])
	}
	// An activity has a span in Q and one in U for each machine. The first few tell.
	const most = 3
	var answers []string
	for _, span := range slices.Concat(s.State.Q, s.State.U) {
		if of(span.First()) && len(answers) < most {
			answers = append(answers, why(span.First()))
		}
	}
	if len(answers) == 0 {
		return space.Why(s.Index.Decision(q.activity, 0, 0))
	}
	return strings.Join(answers, " ")
}

// origin says what brought a decision into A or Q. A space knows only its state.
func origin(s *session.Snapshot, tree *engine.Tree, d engine.Decision) string {
	made := slices.Contains(s.State.A, d)
	if !made && !slices.ContainsFunc(s.State.Q, func(span engine.Span) bool { return span.Contains(d) }) {
		return ""
	}
	for depth, id := range s.Path[1:] {
		node := tree.Node(id)
		choice := tree.Node(node.Parent)
		for branch := choice.First; branch <= id; branch++ {
			if tree.Node(branch).Decision == d {
				return fmt.Sprintf(" The %s choice at depth %d put it in %s.", choice.End, depth+1, map[bool]string{true: "A", false: "Q"}[made])
			}
		}
	}
	if made {
		return " P7 put it in A without a choice: nothing could refute it."
	}
	var rules []string
	for _, r := range []engine.Rule{engine.P8, engine.P11, engine.Bound} {
		if slices.ContainsFunc(s.Path, func(id engine.NodeID) bool { return tree.Own(id).Fired(r) > 0 }) {
			rules = append(rules, r.String())
		}
	}
	return fmt.Sprintf(" A %s step put it in Q, without a choice.", strings.Join(rules, " or "))
}

// selection returns what is selected in A, Q, U or the chart, or nil.
func (m *model) selection() *question {
	if members := m.scene.sets[m.focus]; m.question == nil && len(members) > 0 {
		return aboutDecision(members[min(m.cursors[m.focus], len(members)-1)].Span.First())
	}
	return m.question
}

// why asks about the selection, or offers all that can be asked about.
func (m *model) why() {
	q := m.selection()
	switch {
	case q == nil:
		m.openFinder()
	case m.question != nil && len(m.narration(m.width-2)) > m.layout().narration.H:
		m.push(&page{title: "Why?", text: m.scene.prose(m.scene.answer)})
	default:
		m.ask(q)
	}
}

// openFinder lists the decisions of a logic puzzle, or the activities of a schedule.
func (m *model) openFinder() {
	m.halt()
	u := &menu{title: "Why?", verb: "ask why", intro: []canvas.Span{canvas.Plain.Of("Type a decision's name.")}}
	if m.scene.Index != nil {
		u.intro[0].Text = "Type an activity's name. Add @ and a time to ask about that very start."
	}
	u.items = func(filter string) []item {
		var items []item
		for _, s := range m.scene.subjects(filter) {
			items = append(items, item{label: s.name, note: s.status, pick: func() { m.pop(); m.ask(s.question) }})
		}
		return items
	}
	u.startFilter(m)
	u.transient = true
	m.push(u)
}

// A subject is something to ask about, or to break on.
type subject struct {
	*question
	name, status string
}

// subjects returns the decisions of a logic puzzle, or the activities. A filter
// such as "table.1@3" gives that start of each instead.
func (sc *scene) subjects(filter string) []subject {
	var items []subject
	add := func(q *question, name, status string) { items = append(items, subject{q, name, status}) }
	if sc.Index == nil {
		for i, d := range sc.Puzzle.Logic.Decisions {
			decision := engine.Decision{Family: engine.Family(i)}
			add(aboutDecision(decision), d.Name, sc.status(decision))
		}
		return items
	}
	activities := sc.Puzzle.Schedule.Activities
	at := strings.LastIndex(filter, "@")
	if start, err := strconv.ParseUint("0"+filter[at+1:], 10, 31); at >= 0 && err == nil {
		for a := range activities {
			for mode := range activities[a].Modes {
				d := sc.Index.Decision(a, mode, int(start))
				if name := sc.Name(d.Span()); strings.Contains(strings.ToLower(name), strings.ToLower(filter)) {
					add(aboutDecision(d), name, sc.status(d))
				}
			}
		}
		return items
	}
	notes := slices.Repeat([]string{"not placed yet"}, len(activities))
	for _, d := range sc.State.A {
		p := sc.Index.Placement(d)
		notes[p.Activity] = fmt.Sprintf("made, %d–%d", p.Start, p.End)
	}
	for a := range activities {
		add(aboutActivity(a), activities[a].Name, notes[a])
	}
	return items
}

func (sc *scene) status(d engine.Decision) string {
	holds := func(span engine.Span) bool { return span.Contains(d) }
	switch {
	case slices.Contains(sc.State.A, d):
		return "made"
	case slices.ContainsFunc(sc.State.Q, holds):
		return "in Q"
	case slices.Contains(sc.Choices, d):
		return "in U, best"
	case slices.ContainsFunc(sc.State.U, holds):
		return "in U"
	default:
		return "dropped"
	}
}
