package logic

import (
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
	"github.com/pbsviz/pbsviz/puzzles/internal/problem"
)

var (
	equivalence = source.Pattern(`<->|<=>|↔`)
	brackets    = source.Pattern(`(^|[^\pL\d_])\(`)
	symbols     = source.Pattern(`[~¬&∧|∨→↔]|![^=]`)
)

func (p instance) Features() []problem.Feature {
	var names []string
	formulas := slices.Clone(p.Facts)
	for _, d := range p.Decisions {
		names = append(names, d.Name)
		formulas = append(formulas, d.Text())
	}
	text := strings.Join(formulas, "\n")
	return []problem.Feature{
		{Name: "preferences", Present: len(p.Prefer) > 0},
		{Name: "facts", Present: len(p.Facts) > 0},
		{Name: "variables", Present: len(p.Variables) > 0},
		{Name: "<-> in a fact", Present: slices.ContainsFunc(p.Facts, equivalence().MatchString)},
		{Name: "xor", Present: strings.Contains(text, " xor ")},
		{Name: "nested formulas", Present: brackets().MatchString(text)},
		{Name: "symbols for connectives", Present: symbols().MatchString(text)},
		{Name: "conflicts of over 3", Present: slices.ContainsFunc(p.Conflicts, func(c []string) bool { return len(c) > 3 })},
		{Name: "over 12 decisions", Present: len(p.Decisions) > 12},
		problem.AwkwardNames(names),
	}
}
