package puzzles_test

import (
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/solver"
)

func queens(n string) string {
	return strings.ReplaceAll(`
for: {X: 1..N, Y: 1..N}
variables: {q(X): 1..N}
facts:
  - X < Y -> q(X) != q(Y)
  - X < Y -> abs(q(X) - q(Y)) != Y - X
assign: [q(X)]`, "N", n)
}

func TestRangesGuardsAndAssignAreWrittenOut(t *testing.T) {
	for short, long := range map[string]string{
		"for: {X: 1..3}\ndecisions: [d(X)]":      "decisions: [d(1), d(2), d(3)]",
		"for: {X: [-1 .. 0]}\ndecisions: [d(X)]": "decisions: [d(-1), d(0)]",
		"for: {T: 0..1}\ndecisions: {stays: alive(T) -> alive(T+1) or dead(T-1) or at(2 * T)}\nprefer: [stays(T) < stays(T+1)]": `
decisions:
  stays(0): alive(0) -> alive(1) or dead(-1) or at(0)
  stays(1): alive(1) -> alive(2) or dead(0) or at(2)
prefer: [stays(0) < stays(1)]`,

		`for: {X: [a, b], Y: [a, b]}
decisions: [d(X)]
facts: ["X != Y -> not (d(X) and d(Y))", X = a or p(X), (X != b) -> q(X), X = a -> p <-> q]`: `
decisions: [d(a), d(b)]
facts: [not (d(a) and d(b)), not (d(b) and d(a)), true or p(a), false or p(b), q(a), true -> p <-> q, false -> p <-> q]`,

		"for: {X: [a, b], Y: [a, b]}\ndecisions: [d(X)]\nconflicts: [[d(X), d(Y)]]": "decisions: [d(a), d(b)]\nconflicts: [[d(a), d(b)], [d(b), d(a)]]",

		"for: {X: 1..2, Y: 1..2}\ndecisions: {e: X < Y -> p(Y-X), z: z}\nlevels: [[e], [z]]": `
decisions: {"e(1,2)": p(1), z: z}
prefer: ["e(1,2) < z"]`,

		"for: {X: 1..2}\nvariables: {q(X): 1..2}\nfacts: [alldifferent(q(X) + X)]\nassign: q(X)\nlevels: [[q(1)], [q(2)]]": `
variables: {q(1): [1, 2], q(2): [1, 2]}
facts: ["alldifferent(q(1) + 1, q(2) + 2)"]
decisions: [q(1)=1, q(1)=2, q(2)=1, q(2)=2]
prefer: [q(1)=1 < q(1)=2, q(2)=1 < q(2)=2, "q(1)=1, q(1)=2 < q(2)=1, q(2)=2"]`,

		// Names that only look like arithmetic stay.
		"for: {T: [1, 2]}\nvariables: {age: [0..17, 18..64], model: [T-800, other]}\ndecisions: {d(T): T-1 -> p(1-2) or model-T, e: model = T-800}": `
variables: {age: [0..17, 18..64], model: [T-800, other]}
decisions: {d(1): T-1 -> p(1-2) or model-T, d(2): T-1 -> p(1-2) or model-T, e: model = T-800}`,
	} {
		got, errGot := readLogic(short)
		want, errWant := readLogic(long)
		if errGot != nil || errWant != nil {
			t.Fatal(short, errGot, errWant)
		}
		if !reflect.DeepEqual(got.Logic, want.Logic) || got.Warnings != nil {
			t.Errorf("got %+v with %q, want %+v", *got.Logic, got.Warnings, *want.Logic)
		}
	}
}

func TestCSPsHaveTheirSolutions(t *testing.T) {
	const example = `
variables: {a: 1..4, b: 1..4, c: [2, 4, 8], colour: [red, dark green]}
facts: ["alldifferent(a, b, c)", a + b <= c, abs(a - b) != 1]
assign: [a, b, colour]
`
	for text, want := range map[string]int{
		queens("4"): 2,
		queens("8"): 92,
		queens("8") + "\nprefer: [q(X) < q(X+1)]": 1,
		"for: {X: 1..6}\nvariables: {q(X): 1..6}\nfacts: [alldifferent(q(X)), alldifferent(q(X)+X), alldifferent(q(X)-X)]\nassign: q(X)": 4,
		example:                     2,
		example + "prefer: [a < b]": 1,
		"variables: {x: [l, r], y: [l, r]}\nfacts: ['alldifferent(x,y)']\ndecisions: {a: x = l, b: y = l}": 2,
	} {
		p, err := readLogic(text)
		if err != nil {
			t.Fatal(text, err)
		}
		s, err := solver.Solve(t.Context(), p, nil)
		if err != nil || s.Stats().Solutions != want {
			t.Errorf("%s\nhas %d solutions, want %d: %v", text, s.Stats().Solutions, want, err)
		}
		written, err := puzzles.Marshal(p)
		if err != nil {
			t.Fatal(err)
		}
		again, err := puzzles.Read("p.yaml", strings.NewReader(string(written)), puzzles.Options{})
		if err != nil || !reflect.DeepEqual(again.Logic, p.Logic) {
			t.Errorf("%s\nis read back as another puzzle: %v", written, err)
		}
		for _, part := range []string{"assign", "1.."} {
			if strings.Contains(text, part) != strings.Contains(string(written), part) {
				t.Errorf("%s\nhas lost %q", written, part)
			}
		}
	}
}

func TestCSPsGetErrorsAndWarnings(t *testing.T) {
	const ab = "variables: {a: 1..3, b: 1..3, colour: [red, green]}\nassign: [a]\n"
	for text, want := range map[string]string{
		"variables: {a: 1..1000000}\nassign: [a]":                             "line 2: the values of \"a\": the range \"1..1000000\" is too large; the limit is 1000",
		"variables: {a: 1..99999999999999999999}\nassign: [a]":                "too large",
		"variables: {a: 3..1}\nassign: [a]":                                   "is empty",
		"variables: {a: 1..N}\nassign: [a]":                                   "is no range",
		"variables: {a: [1..3, 7]}\nassign: [a]":                              `warning: line 2: among other values, "1..3" is one name`,
		"variables: {a: 1..600, b: 1..600}\nassign: [a, b]":                   "line 3: assign makes a decision of each value, and the limit is 1000",
		"variables: {a: 1..999, b: 1..999}\ndecisions: {d: a*b = a*a}":        "more than 1000000 combinations",
		"for: {X: 1..1000000}\ndecisions: [d(X)]":                             "the limit is 100000",
		"variables: {colour: [red]}\nassign: [color]":                         `line 3: assign: "color" is not listed under variables; did you mean "colour"?`,
		"variables: {a: 1..3}\nassign: [a, a]":                                "listed twice",
		ab + "prefer: [a < b]":                                                `line 4: prefer: in "a < b": the variable "b" has no decisions; list it under assign`,
		ab + "prefer: [a=3 < a=1]":                                            "line 4: prefer: the preferences form a cycle",
		ab + "facts: [alldifferent(a, b)]":                                    "put quotes around",
		ab + "facts: ['alldifferent(a, bb)']":                                 `did you mean "b"?`,
		ab + "facts: ['alldifferent(a,b)']":                                   "",
		ab + "facts: ['distinct(a, b)']":                                      `warning: "distinct(a,b)" is one atom`,
		ab + "facts: ['alldifferent(p, q)']":                                  `warning: "alldifferent(p,q)" is one atom`,
		ab + "facts: [colour < a]":                                            `"colour" has the value "red", which is no whole number`,
		ab + "facts: [a + b]":                                                 "arithmetic belongs in a comparison",
		ab + "facts: [a / b = 1]":                                             "unexpected '/'",
		ab + "facts: [a < 1.5]":                                               "no plain whole number",
		ab + "facts: [a < b, colour = red, b < a]":                            `"b < a" cannot hold together with "a < b"`,
		"decisions: {d: flies <- bird}":                                       "an implication points to the right",
		"for: {X: [tweety]}\ndecisions: {d: X != twety -> p(X)}":              "unknown variable",
		"for: {X: 1..2}\ndecisions: [d(X)]\nprefer: [d(X) < e(X+1)]":          `unknown decision "e(2)"`,
		"decisions: {d: 'bird : flies / flies'}":                              `write the decision "bird -> flies". Unlike Reiter's`,
		"decisions: ['bird:flies/flies']":                                     "Reiter's notation",
		"decisions:\n  - bird : flies / flies":                                "Reiter's notation",
		"decisions: {d: ': not ab / not ab'}":                                 `write the decision "not ab"`,
		"decisions: ['meal: tea/coffee', C++, a - b, price ≤ 3, abs, abs(x)]": "",
	} {
		checkLogicMessage(t, text, want)
	}
}

// BenchmarkLogic times from the text to all solutions of 8-queens and of a puzzle with large
// domains, and to the first of 300 diamonds.
func BenchmarkLogic(b *testing.B) {
	run := func(name, text string, solutions int) {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				p, err := readLogic(text)
				if err != nil {
					b.Fatal(err)
				}
				space, err := solver.NewSpace(p, puzzles.Settings{})
				if err != nil {
					b.Fatal(err)
				}
				search := engine.New(space, engine.Options{Rules: engine.Full, All: true})
				for range solutions {
					if found, err := search.NextSolution(b.Context()); !found {
						b.Fatal("a solution is missing: ", err)
					}
				}
			}
		})
	}
	run("queens", queens("8"), 92)
	run("diamonds", `for: {X: 1..300}
facts: [quaker(X), republican(X)]
decisions: {dove: quaker(X) -> pacifist(X), hawk: republican(X) -> not pacifist(X)}`, 1)
	values, err := os.ReadFile(filepath.Join("testdata", "many-values.yaml"))
	if err != nil {
		b.Fatal(err)
	}
	run("many-values", string(values), 64)
}

// Saved explorations rest on the tree. In this one the checker runs out of budget, and
// an exact checker would take 545 steps.
func TestAShortcutLeavesTheReleasedTree(t *testing.T) {
	p, err := puzzles.Load(filepath.Join("testdata", "many-values.yaml"), puzzles.Options{})
	if err != nil {
		t.Fatal(err)
	}
	s, err := solver.Solve(t.Context(), p, nil)
	if err != nil {
		t.Fatal(err)
	}
	if got := s.Stats(); got.Steps != 549 || got.Nodes != 127 || got.Solutions != 64 {
		t.Errorf("got %+v", got)
	}
}
