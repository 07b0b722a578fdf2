package logic

import (
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/logic"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
	"github.com/pbsviz/pbsviz/puzzles/internal/problem"
)

type change func(instance)

func (p instance) Edits() []problem.Edit {
	var all []change
	for _, cut := range problem.Cuts(len(p.Decisions)) {
		all = append(all, func(c instance) { removeDecisions(c, cut) })
	}
	all = slices.Concat(all,
		shorter(p, func(c instance) *[]string { return &c.Facts }),
		shorter(p, func(c instance) *[][]string { return &c.Conflicts }),
		shorter(p, func(c instance) *[]string { return &c.Prefer }),
		shorter(p, func(c instance) *[]logic.Variable { return &c.Variables }),
	)
	for i, d := range p.Decisions {
		for _, part := range simpler(d.Formula) {
			all = append(all, func(c instance) { c.Decisions[i].Formula = part })
		}
	}
	for i, fact := range p.Facts {
		for _, part := range simpler(fact) {
			all = append(all, func(c instance) { c.Facts[i] = part })
		}
	}
	for i := range p.Variables {
		all = append(all, shorter(p, func(c instance) *[]string { return &c.Variables[i].Values })...)
	}
	for i, names := range p.Conflicts {
		for k := 0; k < len(names) && len(names) > 2; k++ {
			all = append(all, func(c instance) { c.Conflicts[i] = slices.Delete(c.Conflicts[i], k, k+1) })
		}
	}
	return problem.EditsOf(all)
}

// shorter removes entries from one of a problem's lists.
func shorter[T any](p instance, list func(instance) *[]T) (all []change) {
	n := len(*list(p))
	if n > 0 {
		all = append(all, func(c instance) { *list(c) = nil })
	}
	for _, cut := range problem.Cuts(n) {
		all = append(all, func(c instance) { *list(c) = problem.Without(*list(c), cut) })
	}
	return all
}

// removeDecisions drops their conflicts too, and keeps the order among the others.
func removeDecisions(p instance, gone func(int) bool) {
	space, err := logic.NewSpace(p.Problem)
	if err != nil {
		p.Decisions = nil // which no valid puzzle has
		return
	}
	p.Prefer = nil
	kept := problem.Without(space.Decisions(), gone)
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
	p.Decisions = problem.Without(p.Decisions, gone)
}

var binary = source.Pattern(` (and|or|xor) |<->|->|[&|∧∨→↔]`)

// simpler returns shorter texts in which one side of a connective, or a pair of brackets,
// is gone. One that is no formula is refused later, with its puzzle.
func simpler(formula string) (texts []string) {
	for _, at := range binary().FindAllStringIndex(formula, problem.Few) {
		from, to := enclosing(formula, at[0])
		for _, side := range []string{formula[from:at[0]], formula[at[1]:to]} {
			side = strings.TrimSpace(side)
			texts = append(texts, side, formula[:from]+side+formula[to:])
		}
	}
	texts = append(texts, bracketedAtom().ReplaceAllString(formula, "$1$2"), strings.Replace(formula, "not not ", "", 1))
	return slices.DeleteFunc(slices.Compact(texts), func(text string) bool { return text == "" || len(text) >= len(formula) })
}

var bracketedAtom = source.Pattern(`(^|[ (!~¬])\(((?:not )?\w+)\)`)

// enclosing returns the inside of the brackets around a position, or the whole text.
func enclosing(text string, at int) (from, to int) {
	opened := []int{-1}
	for i, r := range text {
		last := opened[len(opened)-1]
		switch {
		case r == '(':
			opened = append(opened, i)
		case r != ')' || last < 0:
		case last < at && at < i:
			return last + 1, i
		default:
			opened = opened[:len(opened)-1]
		}
	}
	return 0, len(text)
}
