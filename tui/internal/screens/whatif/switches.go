package whatif

import (
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/tui/internal/kind"
)

// A toggle is a row of the list: a part of the puzzle, or an assumption.
type toggle struct {
	kind.Part
	// Switching the row switches this assumption. For a part, it is the retraction.
	assumption puzzles.Assumption
	isPart     bool
	on         bool
	altered    bool // it is on, but another row has changed or removed it
}

// sameAs returns a test for an assumption, whether that is on or off.
func sameAs(a puzzles.Assumption) func(puzzles.Assumption) bool {
	return func(b puzzles.Assumption) bool {
		return a.Verb == b.Verb && slices.Equal(strings.Fields(a.Text), strings.Fields(b.Text))
	}
}

// togglesOf lists the assumptions, and then the parts of the unchanged puzzle.
func togglesOf(k kind.Changer, p *puzzles.Puzzle) []toggle {
	assumptions, left := p.Assumptions(), map[kind.Part]bool{}
	for _, part := range k.Parts(p) {
		left[part] = true
	}
	var parts, own []toggle
	for _, part := range k.Parts(p.Base()) {
		t := toggle{Part: part, assumption: puzzles.Assumption{Verb: puzzles.VerbRetract, Text: part.Text}, isPart: true}
		t.on = !slices.ContainsFunc(inForce(assumptions), sameAs(t.assumption))
		t.altered = t.on && !left[part]
		parts = append(parts, t)
	}
	for _, a := range assumptions {
		if !slices.ContainsFunc(parts, func(t toggle) bool { return sameAs(a)(t.assumption) }) {
			own = append(own, toggle{Part: kind.Part{Sort: string(a.Verb), Text: a.Text}, assumption: a, on: !a.Off})
		}
	}
	return append(own, parts...)
}

func inForce(all []puzzles.Assumption) []puzzles.Assumption {
	return slices.DeleteFunc(slices.Clone(all), func(a puzzles.Assumption) bool { return a.Off })
}

// switched returns a puzzle's assumptions with a row switched. A part that is on again leaves
// no retraction behind, unless the puzzle offers that.
func (t toggle) switched(p *puzzles.Puzzle) []puzzles.Assumption {
	all, same := p.Assumptions(), sameAs(t.assumption)
	i := slices.IndexFunc(all, same)
	switch {
	case i < 0:
		return append(all, t.assumption)
	case t.isPart && !slices.ContainsFunc(p.Base().Assumptions(), same):
		return slices.Delete(all, i, i+1)
	}
	all[i].Off = !all[i].Off
	return all
}

// difference returns the one assumption that is in force in just one of two puzzles, and
// whether that is the second.
func difference(before, after *puzzles.Puzzle) (a puzzles.Assumption, added, ok bool) {
	only := func(p, other *puzzles.Puzzle) []puzzles.Assumption {
		others := inForce(other.Assumptions())
		return slices.DeleteFunc(inForce(p.Assumptions()), func(a puzzles.Assumption) bool { return slices.ContainsFunc(others, sameAs(a)) })
	}
	gained, lost := only(after, before), only(before, after)
	if len(gained)+len(lost) != 1 {
		return a, false, false
	}
	return append(gained, lost...)[0], len(gained) == 1, true
}

// headings names two puzzles by how they differ.
func headings(before, after *puzzles.Puzzle) [2]string {
	const longest = 10 // that is worth writing twice
	a, added, ok := difference(before, after)
	first := a.Text
	if len(first) > longest {
		first = "it"
	}
	switch {
	case !ok:
		return [2]string{"before", "now"}
	case added == (a.Verb == puzzles.VerbRetract):
		return [2]string{"with " + first, "without " + a.Text}
	}
	return [2]string{"without " + first, "with " + a.Text}
}
