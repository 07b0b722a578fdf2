package logicfile

import (
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/yamljson"
)

// levels reads Brewka's levels as one chain of preferences.
func (r *reader) levels(node *yamljson.Node) {
	items := node.List(r, "levels")
	if len(items) == 0 {
		return
	}
	var unplaced, links []string
	for _, d := range r.Decisions {
		unplaced = append(unplaced, d.Name)
	}
	known := slices.Clone(unplaced)
	for _, item := range items {
		members := r.level(item)
		for _, name := range members {
			i := slices.Index(unplaced, name)
			switch {
			case !slices.Contains(known, name):
				r.Failf(item.Line, "levels: unknown decision %s%s", source.Quote(name), source.Suggest(name, known))
			case i < 0:
				r.Failf(item.Line, "levels: %s is listed twice", source.Quote(name))
			}
			if r.Failed() {
				return
			}
			unplaced = slices.Delete(unplaced, i, i+1)
		}
		links = append(links, strings.Join(members, ", "))
	}
	if len(links) > 1 {
		r.addChain(node.Line, strings.Join(links, " < "))
	}
	if len(unplaced) > 0 {
		r.warn(node.Line, "%s is in no level, so the levels make it neither better nor worse than anything", source.Quote(unplaced[0]))
	}
}

func (r *reader) level(item *yamljson.Node) (members []string) {
	names := item.Names(r, "a level")
	if !item.Is(yamljson.List) || len(names) == 0 {
		r.Failf(item.Line, "each level is a list of decisions, the best level first, as in levels: [[a, b], [c]]")
	}
	for _, name := range names {
		for _, member := range slices.Concat(r.linking(item.Line, r.inFull(name))...) {
			members = append(members, r.decisionsCalled(member)...)
		}
	}
	return members
}

// warnOfLevelsInPrefer notices prefer: [[a, b], [c, d]], which is two chains.
func (r *reader) warnOfLevelsInPrefer(node *yamljson.Node) {
	items := node.List(r, "prefer")
	seen := map[string]bool{}
	for _, item := range items {
		names := item.Names(r, "a preference")
		if !item.Is(yamljson.List) || slices.ContainsFunc(names, func(name string) bool { return seen[name] }) {
			return
		}
		for _, name := range names {
			seen[name] = true
		}
	}
	if len(items) > 1 {
		r.warn(node.Line, "each list under prefer is read as a chain of its own, such as %s; "+
			"if all of one list are better than all of the next, write levels in place of prefer", source.Quote(strings.Join(items[0].Names(r, "a preference"), " < ")))
	}
}
