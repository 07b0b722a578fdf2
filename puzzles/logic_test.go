package puzzles_test

import (
	"reflect"
	"strings"
	"testing"

	"github.com/pbsviz/pbsviz/puzzles"
)

func readLogic(text string) (*puzzles.Puzzle, error) {
	return puzzles.Read("p.yaml", strings.NewReader("kind: logic\n"+text), puzzles.Options{})
}

func TestForAndLevelsAreWrittenOut(t *testing.T) {
	for short, long := range map[string]string{
		`for: {X: [tweety, opus]}
facts: [penguin(tweety), penguin(X) -> bird(X)]
decisions: {birds_fly(X): bird(X)->flies(X), penguins_dont(X): penguin(X) -> not flies(X)}
levels: [[penguins_dont(X)], [birds_fly(X)]]`: `
facts: [penguin(tweety), penguin(tweety) -> bird(tweety), penguin(opus) -> bird(opus)]
decisions:
  birds_fly(tweety): bird(tweety)->flies(tweety)
  birds_fly(opus): bird(opus)->flies(opus)
  penguins_dont(tweety): penguin(tweety) -> not flies(tweety)
  penguins_dont(opus): penguin(opus) -> not flies(opus)
prefer: ["penguins_dont(tweety), penguins_dont(opus) < birds_fly(tweety), birds_fly(opus)"]`,

		// A name without the placeholder gains it. Quoted text and longer names stay.
		`for: {V: [a, b]}
variables: {c(V): [red, blue]}
decisions: {r: c(V) = red, s: 'c(V) != red or "V" or V_1 or V-ray'}
conflicts: [[r, s]]
prefer: [r < s]`: `
variables: {c(a): [red, blue], c(b): [red, blue]}
decisions: {r(a): c(a) = red, r(b): c(b) = red, s(a): 'c(a) != red or "V" or V_1 or V-ray', s(b): 'c(b) != red or "V" or V_1 or V-ray'}
conflicts: [[r(a), s(a)], [r(b), s(b)]]
prefer: [r(a) < s(a), r(b) < s(b)]`,

		`for: {X: [a, b], Y: [c]}
decisions: ["likes(X,Y)", z]
levels: [["likes(X,Y)"], [z]]`: `
decisions: ["likes(a,c)", "likes(b,c)", z]
prefer: ["likes(a,c), likes(b,c) < z"]`,
	} {
		got, errGot := readLogic(short)
		want, errWant := readLogic(long)
		if errGot != nil || errWant != nil {
			t.Fatal(errGot, errWant)
		}
		if !reflect.DeepEqual(got.Logic, want.Logic) || got.Warnings != nil {
			t.Errorf("got %+v with %q, want %+v", *got.Logic, got.Warnings, *want.Logic)
		}
	}
}

func TestLogicPuzzlesGetErrorsAndWarnings(t *testing.T) {
	const abcd = "decisions: [a, b, c, d]\n"
	many := "[" + strings.Join(strings.Split("abcdefghijklmnopqrst", ""), ",") + "]"
	for text, want := range map[string]string{
		abcd + "prefer: [[a, b], [c, d]]":                `warning: line 3: each list under prefer is read as a chain of its own, such as "a < b"`,
		abcd + "prefer: [[a, b], [b, d]]":                "",
		abcd + "prefer: [[a], [c, d]]":                   "line 3: a list under prefer is a chain",
		abcd + "levels: [[a, b], [c]]":                   `warning: line 3: "d" is in no level`,
		abcd + "levels: [[a, b], [c, d, a]]":             `line 3: levels: "a" is listed twice`,
		abcd + "levels: [[a, b], [c, e]]":                `line 3: levels: unknown decision "e"`,
		abcd + "levels: [a, b]":                          "line 3: each level is a list",
		abcd + "prefer: [c < a]\nlevels: [[a,b], [c,d]]": "line 4: prefer: the preferences form a cycle",
		abcd + "for: {X: [t]}":                           `warning: line 3: nothing mentions "X"`,
		abcd + "for: {X: []}":                            `line 3: for: "X" has no values`,
		abcd + "for: {X: [t, t]}":                        `line 3: for: "X" has a value twice`,
		abcd + "for: {X: [New York]}":                    `line 3: for: "New York" is not a plain name`,
		abcd + "facts: [X -> xor, xor or X]":             "",
		abcd + "facts: [A or B or C or D]\nfor: {A: &v " + many + ", B: *v, C: *v, D: *v}": "line 3: for makes more than",

		abcd + "notes: [{when: P5, text: t}]":                                                                  `warning: the note on line 3 never appears: the search does not come to "P5"`,
		abcd + "notes: [{when: step 6, text: t}]":                                                              "never appears",
		abcd + "notes: [{when: step 5, text: t}, {when: end, text: t}]":                                        "",
		abcd + "conflicts: [[a, b]]\nnotes: [{when: put off a, text: t}, {when: refuted a, text: t}]":          "",
		abcd + "conflicts: [[a, b]]\nnotes: [{when: refuted b, text: t}]":                                      "never appears",
		abcd + "settings: {algorithm: plain}\nnotes: [{when: left out d, text: t}, {when: solution, text: t}]": "",
	} {
		checkLogicMessage(t, text, want)
	}
}

// checkLogicMessage looks for a part of the error or the warnings. If that is "", there must be none.
func checkLogicMessage(t *testing.T, text, want string) {
	t.Helper()
	p, err := readLogic(text)
	var got string
	switch {
	case err != nil:
		got = err.Error()
	case len(p.Warnings) > 0:
		got = "warning: " + strings.Join(p.Warnings, "\n")
	}
	if !strings.Contains(got, want) || want == "" && got != "" {
		t.Errorf("%s\ngives %q, want %q", text, got, want)
	}
}
