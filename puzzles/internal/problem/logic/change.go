package logic

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/engine/logic"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
	"github.com/pbsviz/pbsviz/puzzles/internal/problem"
)

// Change implements [problem.Changer]. Only the result must be consistent, so a fact may be
// assumed before its opposite is retracted.
func (p instance) Change(ctx context.Context, changes []problem.Change) ([]string, error) {
	known := p.Warnings()
	var gone []string // decisions, which go last since a later chain may name one
	for _, c := range changes {
		switch c.Verb {
		case problem.Assume:
			p.Facts = withText(p.Facts, c.Text)
		case problem.Prefer:
			p.Prefer = withText(p.Prefer, c.Text)
		case problem.Default:
			name, formula, _ := strings.Cut(c.Text, ":")
			p.Decisions = append(p.Decisions, logic.Decision{Name: strings.TrimSpace(name), Formula: strings.TrimSpace(formula)})
		case problem.Retract:
			decisions, err := p.retract(c.Text)
			if err != nil {
				return nil, err
			}
			gone = append(gone, decisions...)
		}
	}
	if err := p.retractDecisions(gone); err != nil {
		return nil, err
	}
	err := p.ValidateContext(ctx)
	if fault, ok := errors.AsType[*logic.Error](err); ok {
		err = errors.New(fault.Cause)
	}
	return slices.DeleteFunc(p.Warnings(), func(w string) bool { return slices.Contains(known, w) }), err
}

func withText(texts []string, text string) []string {
	if slices.ContainsFunc(texts, problem.Same(text)) {
		return texts
	}
	return append(texts, text)
}

// retract removes the facts and chains of a text, and returns the decisions of that name. If
// there is none of these, d stands for d(1), d(2), … and x for x=1, x=2, ….
func (p instance) retract(text string) (decisions []string, err error) {
	same, names := problem.Same(text), p.names()
	known := slices.Concat(p.Facts, names, p.Prefer)
	p.Facts = slices.DeleteFunc(p.Facts, same)
	p.Prefer = slices.DeleteFunc(p.Prefer, same)
	if !slices.ContainsFunc(known, same) {
		same = func(name string) bool { return strings.HasPrefix(name, text+"(") || strings.HasPrefix(name, text+"=") }
		if !slices.ContainsFunc(names, same) {
			return nil, fmt.Errorf("cannot retract %s: it is no fact, decision or preference of the puzzle%s", source.Quote(text), source.Suggest(text, known))
		}
	}
	return slices.DeleteFunc(names, func(name string) bool { return !same(name) }), nil
}

func (p instance) names() (names []string) {
	for _, d := range p.Decisions {
		names = append(names, d.Name)
	}
	return names
}

// retractDecisions drops their conflicts too, and keeps the order among the others. A chain
// that names none of them stays as it was written.
func (p instance) retractDecisions(gone []string) error {
	if len(gone) == 0 {
		return nil
	}
	isGone := func(name string) bool { return slices.Contains(gone, name) }
	var kept []string
	var chains []chain
	for _, text := range p.Prefer {
		c, err := p.parseChain(text)
		switch {
		case err != nil:
			return err
		case slices.ContainsFunc(slices.Concat(c...), isGone):
			chains = append(chains, c)
		default:
			kept = append(kept, text)
		}
	}
	for _, name := range gone {
		chains = bypass(chains, name)
	}
	for _, c := range chains {
		kept = withText(kept, c.String())
	}
	p.Prefer = kept
	p.Conflicts = slices.DeleteFunc(p.Conflicts, func(names []string) bool { return slices.ContainsFunc(names, isGone) })
	p.Decisions = slices.DeleteFunc(p.Decisions, func(d logic.Decision) bool { return isGone(d.Name) })
	return nil
}

// A chain has the names of each link, the best link first.
type chain [][]string

func (c chain) String() string {
	var links []string
	for _, link := range c {
		links = append(links, strings.Join(link, ", "))
	}
	return strings.Join(links, " < ")
}

func (p instance) parseChain(text string) (chain, error) {
	alone := logic.Problem{Variables: p.Variables, Prefer: []string{text}}
	for _, d := range p.Decisions {
		alone.Decisions = append(alone.Decisions, logic.Decision{Name: d.Name, Formula: "true"})
	}
	parsed, err := alone.Parse()
	if err != nil {
		return nil, err
	}
	var c chain
	link := map[int]int{}
	place := func(d, k int) {
		if _, placed := link[d]; placed {
			return
		}
		if k == len(c) {
			c = append(c, nil)
		}
		link[d] = k
		c[k] = append(c[k], p.Decisions[d].Name)
	}
	for _, pair := range parsed.Prefer {
		place(pair[0], 0)
		place(pair[1], link[pair[0]]+1)
	}
	return c, nil
}

// bypass takes a decision out of some chains. What was better than it stays better than what was worse.
func bypass(chains []chain, name string) []chain {
	var better, worse []string
	named := 0
	for i, c := range chains {
		k := slices.IndexFunc(c, func(link []string) bool { return slices.Contains(link, name) })
		if k < 0 {
			continue
		}
		named++
		if k > 0 {
			better = append(better, c[k-1]...)
		}
		if k+1 < len(c) {
			worse = append(worse, c[k+1]...)
		}
		c[k] = slices.DeleteFunc(c[k], func(other string) bool { return other == name })
		chains[i] = slices.DeleteFunc(c, func(link []string) bool { return len(link) == 0 })
	}
	if named > 1 && better != nil && worse != nil {
		slices.Sort(better)
		slices.Sort(worse)
		chains = append(chains, chain{slices.Compact(better), slices.Compact(worse)})
	}
	return slices.DeleteFunc(chains, func(c chain) bool { return len(c) < 2 })
}
