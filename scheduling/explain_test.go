package scheduling_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/scheduling"
	"github.com/pbsviz/pbsviz/scheduling/internal/oracle"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

func holds(set []engine.Span, span engine.Span) bool {
	return slices.ContainsFunc(set, func(s engine.Span) bool {
		return s.Family == span.Family && s.From <= span.From && span.To <= s.To
	})
}

// TestStepsDescribeWhatHappened holds each step against the states around it.
func TestStepsDescribeWhatHappened(t *testing.T) {
	eachProblem(t, 10, func(t *testing.T, p *model.Problem) {
		for _, rules := range []engine.Rules{engine.PBS1, engine.Full} {
			space := newSpace(t, p, scheduling.Options{})
			search := engine.New(space, engine.Options{Rules: rules})
			for !search.Done() {
				before := search.State()
				step, err := search.Step(t.Context())
				must(t, err)
				if fault := stepFault(&step, before, search.State()); fault != "" {
					t.Fatalf("%s: %+v", fault, step)
				}
				checkWhy(t, space)
				if step.Rule == engine.P4 {
					checkStuck(t, space, step.Why)
				}
			}
		}
	})
}

func stepFault(step *engine.Step, before, after engine.State) string {
	from := before.U
	if step.Rule == engine.P2 || step.Effect == engine.Fail {
		from = before.Q
	}
	for _, span := range step.Decisions {
		inQ, inU := holds(after.Q, span), holds(after.U, span)
		switch {
		case step.Rule != engine.Backtrack && !holds(from, span):
			return "a decision was not where the rule takes it from"
		case inU, inQ != (step.Effect == engine.Postpone || step.Effect == engine.Fail):
			return "a decision is not where the rule puts it"
		case slices.Contains(after.A, span.First()) != (step.Effect == engine.Make):
			return "A disagrees with the effect"
		}
	}
	switch {
	case step.Effect == engine.Drop && len(step.Refuters) == 0:
		return "a drop has no witness"
	case slices.ContainsFunc(step.Refuters, func(d engine.Decision) bool { return !slices.Contains(before.A, d) }):
		return "a refuter is not made"
	case step.Rule != engine.Backtrack && slices.ContainsFunc(step.Rivals, func(s engine.Span) bool { return !holds(before.U, s) }):
		return "a rival is not in U"
	case step.Why == step.Rule.Summary():
		return "the sentence is not about the puzzle"
	}
	return ""
}

// checkWhy requires Why and Blocker to agree with the state.
func checkWhy(t *testing.T, space scheduling.Space) {
	t.Helper()
	state, best := space.State(), space.Best(nil)
	says := func(d engine.Decision, words ...string) {
		t.Helper()
		if why := space.Why(d); !slices.ContainsFunc(words, func(w string) bool { return strings.Contains(why, w) }) {
			t.Fatalf("%q lacks %q", why, words)
		}
	}
	var made []model.Placement
	for _, d := range state.A {
		says(d, "is made")
		made = append(made, space.Index().Placement(d))
	}
	for _, span := range state.Q {
		says(span.First(), "was put off", "about to leave Q")
	}
	for _, span := range state.U {
		switch d := span.First(); {
		case slices.Contains(best, d):
			says(d, "is best")
		case oracle.Compatible(space.Index().Problem(), append(slices.Clip(made), space.Index().Placement(d))):
			says(d, "not yet best", "about to be dropped")
		default:
			says(d, "does not fit", "about to be dropped")
		}
	}
}

// checkStuck requires all of U to be worse than a query that the sentence names.
func checkStuck(t *testing.T, space scheduling.Space, why string) {
	t.Helper()
	state := space.State()
	for _, u := range state.U {
		if !strings.Contains(why, " more ") && !slices.ContainsFunc(state.Q, func(q engine.Span) bool {
			better := q.Family == u.Family || space.Index().Placement(q.First()).End <= u.From
			return better && strings.Contains(why, space.Name(q.First().Span()))
		}) {
			t.Fatalf("%s waits for none of the queries in %q", space.Name(u), why)
		}
	}
}

func TestASuccessorIsNoRival(t *testing.T) {
	const slow, quick = 0, 1
	space := newSpace(t, &model.Problem{
		Resources: []model.Resource{{Name: "slow", Capacity: 1}, {Name: "quick", Capacity: 1}},
		Activities: []model.Activity{
			{Name: "a", Modes: []model.Mode{{Machine: slow, Duration: 9}, {Machine: quick, Duration: 1}}},
			{Name: "b", Modes: []model.Mode{{Machine: slow, Duration: 1}}, After: []int{0}},
		},
	}, scheduling.Options{})
	if _, rivals := space.Needs(space.Index().Decision(0, slow, 0)); len(rivals) != 1 || space.Name(rivals[0]) != "a/quick@0" {
		t.Errorf("got %v, want a on the quick machine alone", rivals)
	}
}
