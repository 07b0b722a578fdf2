package audit_test

import (
	"slices"
	"testing"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/audit"
	"github.com/pbsviz/pbsviz/engine/logic"
)

// overeager moves its last decision to Q as soon as its first is a query.
type overeager struct{ *logic.Space }

func (s overeager) Exclude(engine.Rule) (engine.Exclusion, bool) {
	all, state := s.Decisions(), s.State()
	alpha, beta := all[0], all[len(all)-1].Span()
	return engine.Exclusion{Y: []engine.Decision{alpha}, Spans: []engine.Span{beta}},
		slices.Contains(state.Q, alpha.Span()) && slices.Contains(state.U, beta)
}

func TestExclusionsAreAudited(t *testing.T) {
	// Idle decisions make the pool too large for the judge to try all its subsets.
	for _, idle := range []string{"", "defghijklmno"} {
		for _, sound := range []bool{true, false} {
			p := &logic.Problem{Conflicts: [][]string{{"a", "b"}}}
			for _, name := range "ab" + idle + "c" {
				p.Decisions = append(p.Decisions, logic.Decision{Name: string(name)})
			}
			if sound {
				p.Conflicts = append(p.Conflicts, []string{"b", "c"})
			}
			space, err := logic.NewSpace(p)
			if err != nil {
				t.Fatal(err)
			}
			rules := engine.PBS1.With(engine.P8)
			r, err := audit.Run(t.Context(), overeager{space}, audit.Options{Rules: rules, Judge: audit.NewJudge(space, 0)})
			switch f := r.Fault; {
			case err != nil:
				t.Fatal(err)
			case sound:
				if r.Verdict() != audit.NoFaultFound || r.Moves != 1 {
					t.Errorf("a sound move: %+v", r)
				}
			case f == nil || f.Spared == nil || space.Name(f.Spared.Span()) != "c":
				t.Errorf("a wrong move: %+v", r)
			case len(f.Counterargument) != 1 || space.Name(f.Counterargument[0].Span()) != "b" || len(f.Lost) != 1 || len(f.Lost[0]) != 2+len(idle):
				t.Errorf("want b overlooked and all but a lost: %+v", f)
			}
			if state := space.State(); len(state.U) != len(p.Decisions) {
				t.Errorf("the space is left in %+v", state)
			}
		}
	}
}
