package logic

import (
	"context"
	"regexp"
	"slices"
	"sync"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/logic"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
	"github.com/pbsviz/pbsviz/puzzles/internal/problem"
)

const (
	conjunction = `( and |[&∧])`
	disjunction = `( or |[|∨])`
	arrow       = `([^<]->|→)`
	equivalence = `(<->|↔)`
	unbracketed = `[^()]*`
)

var (
	hasEquivalence = source.Pattern(equivalence)
	// wording has the features that the text of a formula shows.
	wording = []struct {
		name    string
		pattern func() *regexp.Regexp
	}{
		{"variables", source.Pattern(`=`)},
		{"arithmetic", source.Pattern(`alldifferent\(|abs\(|[+*]| [<>]=? `)},
		{"xor", source.Pattern(` xor |⊕`)},
		{"true and false", source.Pattern(`\b(true|false)\b`)},
		{"nested formulas", source.Pattern(`(^|[^\pL\d_])\(`)},
		{"and beside or", source.Pattern(conjunction + unbracketed + disjunction + `|` + disjunction + unbracketed + conjunction)},
		{"chains of arrows", source.Pattern(`(` + arrow + `|` + equivalence + `)` + unbracketed + `(` + arrow + `|` + equivalence + `)`)},
		{"symbols for connectives", source.Pattern(`[~¬&∧|∨→↔]|![^=]`)},
		{"quotes or spaces in atoms", source.Pattern(`"|\w\([\w,]* `)},
	}
)

type decides = func(context.Context, engine.Call) bool

func (p instance) Features() []problem.Feature {
	space := sync.OnceValue(func() *logic.Space {
		space, _ := logic.NewSpace(p.Problem) // it is valid
		return space
	})
	names := p.names()
	rivals := func(test func(engine.Decision) bool) decides {
		return func(ctx context.Context, c engine.Call) bool {
			return slices.ContainsFunc(c.Counterargument, test) && problem.Needs(ctx, space().Exact(), c, func(s engine.Span) bool { return test(s.First()) })
		}
	}
	none := func(string) bool { return false }
	features := []problem.Feature{
		// A rival that waits for another decision is in the pool all the same.
		{Name: "preferences", Decides: rivals(func(d engine.Decision) bool {
			return len(p.Prefer) > 0 && slices.ContainsFunc(space().Decisions(), func(other engine.Decision) bool { return space().Better(other, d) })
		})},
		{Name: "facts", Decides: p.without(func(string) bool { return true }, none, 0)},
		{Name: "<-> in a fact", Decides: p.without(hasEquivalence().MatchString, none, 0)},
	}
	for _, w := range wording {
		features = append(features, problem.Feature{Name: w.name, Decides: p.without(w.pattern().MatchString, w.pattern().MatchString, 0)})
	}
	return append(features,
		problem.Feature{Name: "conflicts of over 3", Decides: p.without(none, none, 4)},
		problem.Feature{Name: "over 12 decisions", Decides: rivals(func(d engine.Decision) bool { return d.Family >= 12 })},
		problem.Feature{Name: problem.AwkwardNames, Decides: rivals(func(d engine.Decision) bool { return problem.IsAwkward(names[d.Family], names) })},
	)
}

// without decides an answer if there is no counterargument once some facts and decisions
// say nothing, and the conflicts of some size or more are gone. A size of 0 keeps them all.
func (p instance) without(fact, decision func(string) bool, size int) decides {
	exact := sync.OnceValue(func() engine.Checker {
		c := p.Clone()
		c.Facts = slices.DeleteFunc(c.Facts, fact)
		c.Conflicts = slices.DeleteFunc(c.Conflicts, func(names []string) bool { return size > 0 && len(names) >= size })
		for i, d := range c.Decisions {
			if decision(d.Text()) {
				c.Decisions[i].Formula = "true"
			}
		}
		if len(c.Facts) == len(p.Facts) && len(c.Conflicts) == len(p.Conflicts) && slices.Equal(c.Decisions, p.Decisions) {
			return nil
		}
		space, _ := logic.NewSpace(c) // what says less than a valid problem is valid
		return space.Exact()
	})
	return func(ctx context.Context, c engine.Call) bool {
		return exact() != nil && problem.SaysNone(ctx, exact(), c.Question)
	}
}
