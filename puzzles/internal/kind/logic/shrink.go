package logic

import (
	"regexp"
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/logic"
	"github.com/pbsviz/pbsviz/puzzles/internal/kind"
)

type change func(problem)

func (p problem) Edits() []kind.Edit {
	var all []change
	for _, cut := range kind.Cuts(len(p.Decisions)) {
		all = append(all, func(c problem) { removeDecisions(c, cut) })
	}
	all = slices.Concat(all,
		shorter(p, func(c problem) *[]string { return &c.Facts }),
		shorter(p, func(c problem) *[][]string { return &c.Conflicts }),
		shorter(p, func(c problem) *[]string { return &c.Prefer }),
		shorter(p, func(c problem) *[]logic.Variable { return &c.Variables }),
	)
	for i, d := range p.Decisions {
		for _, part := range operands(d.Formula) {
			all = append(all, func(c problem) { c.Decisions[i].Formula = part })
		}
	}
	return kind.EditsOf(all)
}

// shorter removes entries from one of a problem's lists.
func shorter[T any](p problem, list func(problem) *[]T) (all []change) {
	n := len(*list(p))
	if n > 0 {
		all = append(all, func(c problem) { *list(c) = nil })
	}
	for _, cut := range kind.Cuts(n) {
		all = append(all, func(c problem) { *list(c) = kind.Without(*list(c), cut) })
	}
	return all
}

// removeDecisions drops their conflicts too, and keeps the order among the others.
func removeDecisions(p problem, gone func(int) bool) {
	space, err := logic.NewSpace(p.Problem)
	if err != nil {
		p.Decisions = nil // which no valid puzzle has
		return
	}
	p.Prefer = nil
	kept := kind.Without(space.Decisions(), gone)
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
	p.Decisions = kind.Without(p.Decisions, gone)
}

var connective = regexp.MustCompile(` (and|or|->|<->|[&|∧∨→↔]) `)

// operands returns the text on each side of a formula's first few connectives. A
// side that is no formula is refused later, with its puzzle.
func operands(formula string) (parts []string) {
	for _, at := range connective.FindAllStringIndex(formula, kind.Few) {
		parts = append(parts, formula[:at[0]], formula[at[1]:])
	}
	return parts
}
