package schedule

import (
	"slices"
	"strconv"

	"github.com/pbsviz/pbsviz/puzzles/internal/problem"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// confusable lists names that a checker may mix up or take apart. Activities and
// resources draw from the same list, so they may share a name too.
var confusable = [][]string{
	{"a", "aa", "A", "ab", "a1", "a11", "a10", "aaa", "ba"},
	{"saw", "Saw", "SAW", "saws", "saw 2", "saw_2", "saw-2", "jigsaw"},
	{"0", "1", "01", "10", "11", "2", "1.0", "00"},
	{"x.a", "x.b", "x", "y.a", "x.a.b", "x/a", "x@1", "x,a"},
	{"Säge", "säge", "Sage", "锯", "Sége", `the "big" saw`, "Bob's", `a\b`},
	{"machine", "duration", "null", "None", "from", "uses", "true", "constructor"},
	{"k.1", "k.2", "k.10", "k.01", "k.3", "k2.1", "k.1.2", "k-1"},
	{"a name that is longer than most, no. 1", "a name that is longer than most, no. 2", "a name that is longer than most", "a name"},
}

// spareName returns one that is like those of the jobs or activities, or else the given one.
func (g *generator) spareName(otherwise string) string {
	for _, name := range g.confusable {
		isJob := slices.ContainsFunc(g.Jobs, func(j model.Job) bool { return j.Name == name })
		if !isJob && !slices.ContainsFunc(g.Activities, func(a model.Activity) bool { return a.Name == name }) {
			return name
		}
	}
	return otherwise
}

// names returns n different names.
func (g *generator) names(n int, prefix string) []string {
	var names []string
	if !g.OneIn(4) {
		// The first of each list are the most alike.
		names = problem.Shuffled(g.Dice, g.confusable[:min(n+1, len(g.confusable))])
	}
	for len(names) < n {
		names = append(names, prefix+strconv.Itoa(len(names)+1))
	}
	return slices.Clip(names[:n])
}
