package auditor_test

import (
	"context"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/logic"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/auditor"
)

// A logicBug changes the puzzle that a sound checker reads, or the question. That checker
// says "none" if the decision, the made ones and the whole pool are consistent.
type logicBug struct {
	read func(*logic.Problem)
	ask  func(p *logic.Problem, made, pool []engine.Decision) [][]engine.Decision // the sets to try
}

func (b logicBug) checker(puzzle *puzzles.Puzzle) engine.Checker {
	p := puzzle.Logic.Clone()
	if b.read != nil {
		b.read(p)
	}
	space, err := logic.NewSpace(p)
	return engine.CheckerFunc(func(_ context.Context, q engine.Question) (engine.Answer, error) {
		if err != nil {
			return engine.Answer{Possible: true}, nil //nolint:nilerr // it has garbled the puzzle, and plays safe
		}
		pool := slices.DeleteFunc(space.Members(q.Pool...), func(d engine.Decision) bool { return d == q.Decision })
		sets := [][]engine.Decision{slices.Concat(q.Made, pool)}
		if b.ask != nil {
			sets = b.ask(p, q.Made, pool)
		}
		return engine.Answer{Possible: slices.ContainsFunc(sets, func(set []engine.Decision) bool {
			return !space.Consistent(slices.Concat(set, []engine.Decision{q.Decision}))
		})}, nil
	})
}

func misreads(pattern, as string) logicBug {
	re := regexp.MustCompile(pattern)
	return logicBug{read: func(p *logic.Problem) {
		for i := range p.Facts {
			p.Facts[i] = re.ReplaceAllString(p.Facts[i], as)
		}
		for i := range p.Decisions {
			p.Decisions[i].Formula = re.ReplaceAllString(p.Decisions[i].Formula, as)
		}
	}}
}

func skipsFacts(test func(i int, fact string) bool) logicBug {
	return logicBug{read: func(p *logic.Problem) {
		for i, fact := range p.Facts {
			if test(i, fact) {
				p.Facts[i] = "true"
			}
		}
	}}
}

func skipsConflictsOver(n int) logicBug {
	return logicBug{read: func(p *logic.Problem) {
		p.Conflicts = slices.DeleteFunc(p.Conflicts, func(c []string) bool { return len(c) > n })
	}}
}

func uses(part func(made, pool []engine.Decision) []engine.Decision) logicBug {
	return logicBug{ask: func(_ *logic.Problem, made, pool []engine.Decision) [][]engine.Decision {
		return [][]engine.Decision{part(made, pool)}
	}}
}

// triesSetsOf keeps to small pools, where it can try all such sets.
func triesSetsOf(size int) logicBug {
	return logicBug{ask: func(_ *logic.Problem, made, pool []engine.Decision) [][]engine.Decision {
		if len(pool) > 8 {
			return [][]engine.Decision{slices.Concat(made, pool)}
		}
		sets := [][]engine.Decision{made}
		for _, d := range pool {
			for _, set := range sets {
				if len(set) < len(made)+size {
					sets = append(sets, append(slices.Clip(set), d))
				}
			}
		}
		return sets
	}}
}

var logicBugs = map[string]logicBug{
	"no facts":            skipsFacts(func(int, string) bool { return true }),
	"first 5 facts":       skipsFacts(func(i int, _ string) bool { return i >= 5 }),
	"no <-> in facts":     skipsFacts(func(_ int, f string) bool { return strings.Contains(f, "<->") }),
	"no or in facts":      skipsFacts(func(_ int, f string) bool { return strings.Contains(f, " or ") }),
	"no facts on values":  skipsFacts(func(_ int, f string) bool { return strings.Contains(f, "=") }),
	"no deep facts":       skipsFacts(func(_ int, f string) bool { return strings.Count(f, "(") > 1 }),
	"<-> as ->":           misreads(`<->`, "->"),
	"and as or":           misreads(` and `, " or "),
	"& as or":             misreads(`&`, "|"),
	"∧ as or":             misreads(`∧`, "∨"),
	"no brackets":         misreads(`(^| )\(([^()]*)\)`, "$1$2"),
	"not takes all":       misreads(`^not (\w+ (and|or) .*)$`, "not ($1)"),
	"not not as not":      misreads(`not not `, "not "),
	"false as an atom":    misreads(`\bfalse\b`, "falsehood"),
	"!= says nothing":     misreads(`\w+ != \w+`, "true"),
	"values as atoms":     misreads(`(\w+) = (\w+)`, "${1}_is_$2"),
	"v1 = v2 is unknown":  misreads(`(v\d+) !?= (v\d+)`, "${1}_and_$2"),
	"a spare value":       {read: addSpareValues},
	"a name as its atom":  {read: preferAtoms},
	"conflicts of 2":      skipsConflictsOver(2),
	"conflicts of 3":      skipsConflictsOver(3),
	"conflicts of 5":      skipsConflictsOver(5),
	"first conflict only": {read: func(p *logic.Problem) { p.Conflicts = p.Conflicts[:min(len(p.Conflicts), 1)] }},
	"sets of 1":           triesSetsOf(1),
	"sets of 2":           triesSetsOf(2),
	"sets of 4":           triesSetsOf(4),
	"forgets the made":    uses(func(_, pool []engine.Decision) []engine.Decision { return pool }),
	"last 3 made": uses(func(made, pool []engine.Decision) []engine.Decision {
		return slices.Concat(made[max(len(made)-3, 0):], pool)
	}),
	"first 8 of the pool": uses(func(made, pool []engine.Decision) []engine.Decision {
		return slices.Concat(made, pool[:min(len(pool), 8)])
	}),
	"first 16 of the pool": uses(func(made, pool []engine.Decision) []engine.Decision {
		return slices.Concat(made, pool[:min(len(pool), 16)])
	}),
}

func addSpareValues(p *logic.Problem) {
	for i := range p.Variables {
		p.Variables[i].Values = append(p.Variables[i].Values, "unset")
	}
}

func preferAtoms(p *logic.Problem) {
	for i, d := range p.Decisions {
		if slices.ContainsFunc(p.Facts, regexp.MustCompile(`\b`+d.Name+`\b`).MatchString) {
			p.Decisions[i].Formula = ""
		}
	}
}

func TestPlantedBugsInLogic(t *testing.T) {
	t.Parallel()
	mustPass(t, auditor.Logic, logicBug{}.checker)
	for name, bug := range logicBugs {
		mustCatch(t, name, auditor.Logic, bug.checker)
	}
}
