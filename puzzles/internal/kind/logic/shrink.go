package auditor

import (
	"regexp"
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/logic"
)

type logicChange func(*logic.Problem)

func logicChanges(p *logic.Problem) (all []logicChange) {
	for _, cut := range cuts(len(p.Decisions)) {
		all = append(all, func(c *logic.Problem) { removeDecisions(c, cut) })
	}
	all = slices.Concat(all,
		shorter(p, func(c *logic.Problem) *[]string { return &c.Facts }),
		shorter(p, func(c *logic.Problem) *[][]string { return &c.Conflicts }),
		shorter(p, func(c *logic.Problem) *[]string { return &c.Prefer }),
		shorter(p, func(c *logic.Problem) *[]logic.Variable { return &c.Variables }),
	)
	for i, d := range p.Decisions {
		for _, part := range operands(d.Formula) {
			all = append(all, func(c *logic.Problem) { c.Decisions[i].Formula = part })
		}
	}
	return all
}

// shorter removes entries from one of a problem's lists.
func shorter[T any](p *logic.Problem, list func(*logic.Problem) *[]T) (all []logicChange) {
	n := len(*list(p))
	if n > 0 {
		all = append(all, func(c *logic.Problem) { *list(c) = nil })
	}
	for _, cut := range cuts(n) {
		all = append(all, func(c *logic.Problem) { *list(c) = without(*list(c), cut) })
	}
	return all
}

func without[T any](list []T, gone func(int) bool) (kept []T) {
	for i, v := range list {
		if !gone(i) {
			kept = append(kept, v)
		}
	}
	return kept
}

// removeDecisions drops their conflicts too, and keeps the order among the others.
func removeDecisions(p *logic.Problem, gone func(int) bool) {
	space, err := logic.NewSpace(p)
	if err != nil {
		p.Decisions = nil // which no valid puzzle has
		return
	}
	p.Prefer = nil
	kept := without(space.Decisions(), gone)
	for _, a := range kept {
		worse := slices.DeleteFunc(slices.Clone(kept), func(b engine.Decision) bool { return !space.Better(a, b) })
		for _, b := range worse {
			if !slices.ContainsFunc(worse, func(between engine.Decision) bool { return space.Better(between, b) }) {
				p.Prefer = append(p.Prefer, space.Name(a.Span())+" < "+space.Name(b.Span()))
			}
		}
	}
	for i, d := range p.Decisions {
		if gone(i) {
			p.Conflicts = slices.DeleteFunc(p.Conflicts, func(names []string) bool { return slices.Contains(names, d.Name) })
		}
	}
	p.Decisions = without(p.Decisions, gone)
}

var connective = regexp.MustCompile(` (and|or|->|<->|[&|∧∨→↔]) `)

// operands returns the text on each side of a formula's first few connectives. A
// side that is no formula is refused later, with its puzzle.
func operands(formula string) (parts []string) {
	for _, at := range connective.FindAllStringIndex(formula, few) {
		parts = append(parts, formula[:at[0]], formula[at[1]:])
	}
	return parts
}
