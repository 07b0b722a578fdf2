package logic_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/pbsviz/pbsviz/engine/logic"
)

func atoms(names ...string) []logic.Decision {
	var all []logic.Decision
	for _, name := range names {
		all = append(all, logic.Decision{Name: name})
	}
	return all
}

func TestValidateNamesTheEntryAtFault(t *testing.T) {
	abc := atoms("alpha", "beta", "gamma")
	colour := []logic.Variable{{Name: "colour", Values: []string{"red", "green"}}}
	facts := func(f ...string) logic.Problem { return logic.Problem{Variables: colour, Facts: f, Decisions: abc} }
	prefer := func(c ...string) logic.Problem { return logic.Problem{Prefer: c, Decisions: abc} }
	for _, c := range []struct {
		problem logic.Problem
		section logic.Section
		index   int
		cause   string
	}{
		{logic.Problem{}, logic.Decisions, -1, "at least one decision"},
		{logic.Problem{Decisions: atoms("a", "a")}, logic.Decisions, 1, `two decisions are named "a"`},
		{logic.Problem{Decisions: atoms("take the bus", "a ->")}, logic.Decisions, 1, "expected an atom"},
		{logic.Problem{Decisions: make([]logic.Decision, 1001)}, logic.Decisions, 1000, "the limit is 1000"},
		{logic.Problem{Decisions: abc, Variables: []logic.Variable{{Name: "x"}}}, logic.Variables, 0, "0 values"},
		{logic.Problem{Decisions: abc, Conflicts: [][]string{{"alpha", "bta"}}}, logic.Conflicts, 0, `did you mean "beta"?`},
		{facts("p", "p q"), logic.Facts, 1, `after "p", found "q"`},
		{facts("(p or q"), logic.Facts, 0, `expected ")" after "q", found the end`},
		{facts("p + q"), logic.Facts, 0, "unexpected '+'"},
		{facts(" "), logic.Facts, 0, "empty"},
		{facts(strings.Repeat("(", 5000)), logic.Facts, 0, "more than 100 deep"},
		{facts(strings.Repeat("p -> ", 5000)), logic.Facts, 0, "more than 100 deep"},
		{facts("color = red"), logic.Facts, 0, `did you mean "colour"?`},
		{facts("colour = gren"), logic.Facts, 0, `did you mean "green"?`},
		{facts("colour"), logic.Facts, 0, "is a variable"},
		{facts("false"), logic.Facts, 0, "can never hold"},
		{facts("p", "p -> q", "not q", "r"), logic.Facts, 2, "inconsistent"},
		{facts("colour != red", "colour != green"), logic.Facts, 1, "inconsistent"},
		{prefer("alpha > beta"), logic.Prefer, 0, "better < worse"},
		{prefer("alpha < gama"), logic.Prefer, 0, `did you mean "gamma"?`},
		{prefer("alpha < beta < gamma", "gamma < alpha"), logic.Prefer, 1, "cycle: alpha < beta < gamma < alpha"},
		{prefer("alpha, beta < beta"), logic.Prefer, 0, "cycle: beta < beta"},
	} {
		var e *logic.Error
		if err := c.problem.Validate(); !errors.As(err, &e) {
			t.Errorf("want %q, got %v", c.cause, err)
		} else if e.Section != c.section || e.Index != c.index || !strings.Contains(e.Cause, c.cause) {
			t.Errorf("want %s[%d] %q, got %+v", c.section, c.index, c.cause, *e)
		}
	}
}

func TestWarningsNameAtomsThatMislead(t *testing.T) {
	colour := []logic.Variable{{Name: "colour", Values: []string{"red", "green"}}}
	for _, c := range []struct {
		problem logic.Problem
		want    string
	}{
		{logic.Problem{Facts: []string{"a -> not q"}, Decisions: []logic.Decision{{Name: "a", Formula: "p"}}}, `"a" is an atom and not the decision`},
		{logic.Problem{Facts: []string{"bird(tweety)"}, Decisions: atoms("bird(X) -> flies(X)")}, `as in "for: {X: [tweety]}"`},
		{logic.Problem{Facts: []string{"bird(Tweety)"}, Decisions: atoms("bird(x) -> flies(x)")}, `"x" is a plain name`},
		{logic.Problem{Decisions: atoms("quaker -> pacifist", "republican -> not pacifst")}, `"pacifist" and "pacifst" are unrelated`},
		{logic.Problem{Facts: []string{"bird(tweety)"}, Decisions: atoms("flies(tewety)")}, `"tweety" and "tewety"`},
		{logic.Problem{Facts: []string{"on(A,B)", "gate_a or gate_b or gateA or gateB", "light1 or light2 or night1"}, Decisions: atoms("bread", "broad")}, ""},
		{logic.Problem{Variables: colour, Decisions: atoms("red")}, `write "colour = red"`},
		{logic.Problem{Facts: []string{"a -> not b"}, Decisions: []logic.Decision{{Name: "a", Formula: "p and a"}, {Name: "b"}}}, ""},
		{logic.Problem{Variables: colour, Decisions: []logic.Decision{{Name: "red", Formula: "colour = red"}}}, ""},
	} {
		if got := strings.Join(c.problem.Warnings(), "\n"); !strings.Contains(got, c.want) || c.want == "" && got != "" {
			t.Errorf("warnings %q, want %q", got, c.want)
		}
	}
}
