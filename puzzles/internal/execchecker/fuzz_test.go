package execchecker_test

import (
	"context"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/auditor"
	"github.com/pbsviz/pbsviz/puzzles/internal/execchecker"
	"github.com/pbsviz/pbsviz/puzzles/internal/problem/registry"
)

// A line is refused, or is an answer whose texts are safe to print and which an audit can judge.
func FuzzAnswer(f *testing.F) {
	for _, line := range []string{
		`{"possible": false}`,
		`{"possible": true, "why": "a\n\u001b[2J\ud800", "knows": ["breaks"]}`,
		`{"possible": true, "counterargument": ["hawk", "dove", 99]}`,
		`{"possible": true, "counterargument": [{"activity": "a", "machine": "m", "start": 0}, {"activity": "b", "start": 1}]}`,
		`{"possible": true, "counterargument": [{"activity": "a", "machine": "n", "start": 9223372036854775807}, {"activity": "b", "start": -1}]}`,
		`{"possible": true, "counterargument": {"activity": "z", "start": 0}, "knows": 1}`,
		`{"possible": null}`,
	} {
		f.Add([]byte(line))
	}
	var all []*puzzles.Puzzle
	for _, text := range []string{
		"{decisions: [dove, hawk], conflicts: [[dove, hawk]]}",
		"{kind: schedule, activities: {a: {machines: {m: 2, n: 3}}, b: {machines: {m: 1}}, z: {duration: 0, after: [b]}}}",
	} {
		p, err := puzzles.Read("p.yaml", strings.NewReader(text), puzzles.Options{})
		if err != nil {
			f.Fatal(err)
		}
		all = append(all, p)
	}
	f.Fuzz(func(t *testing.T, line []byte) {
		for _, p := range all {
			protocol, err := registry.Of(p.Schedule, p.Logic, p.Explicit).Protocol()
			if err != nil {
				t.Fatal(err)
			}
			answer, _, ok := execchecker.DecodeAnswer(protocol, line)
			if !ok {
				return
			}
			if text := answer.Why + answer.Misnamed; !utf8.ValidString(text) || strings.ContainsFunc(text, unicode.IsControl) {
				t.Fatalf("%q is not safe to print", text)
			}
			always := engine.CheckerFunc(func(context.Context, engine.Question) (engine.Answer, error) { return answer, nil })
			result, err := auditor.Puzzle(t.Context(), p, auditor.Options{Checker: func(*puzzles.Puzzle) engine.Checker { return always }, ShrinkTime: -1})
			if err != nil || (result.Fault == nil) != answer.Possible {
				t.Fatalf("%+v: the fault %v, and the error %v", answer, result.Fault, err)
			}
		}
	})
}
