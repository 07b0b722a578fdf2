package fields

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/internal/role"
	"github.com/pbsviz/pbsviz/puzzles/internal/source"
	"github.com/pbsviz/pbsviz/puzzles/internal/tree"
)

// matters reports whether a value holds anything but zeros and blanks.
func matters(n *tree.Node) bool {
	if n.Is(tree.Scalar) {
		number, ok := source.Number(n.Text)
		return number != 0 || !ok && n.Text != "false" && n.Text != ""
	}
	return slices.ContainsFunc(n.Items, matters) || slices.ContainsFunc(n.Fields, func(f tree.Field) bool { return matters(f.Value) })
}

func isNumber(n *tree.Node) bool {
	return n.Is(tree.Scalar) && source.IsNumber(n.Text)
}

// checkScope asks about the first value of a kind that the model lacks.
func (o *object) checkScope() error {
	for _, f := range o.Fields {
		if !o.used[f.Value] && role.Unsupported(f.Key) != "" && matters(f.Value) && role.Of(f.Key).Role != role.Ignore {
			return ask(f)
		}
	}
	return nil
}

// checkRest asks about the first value that no reader took and that is not known to be harmless.
func (o *object) checkRest() error {
	for _, f := range o.Fields {
		if !o.used[f.Value] && !o.Referenced[f.Key] && matters(f.Value) && !isHarmless(f) {
			return ask(f)
		}
	}
	return nil
}

func ask(f tree.Field) error {
	part := role.Part{Name: f.Key, Cells: []string{fmt.Sprintf("%.200s", cellText(f.Value))}}
	if role.Unsupported(f.Key) != "" || f.Value.Is(tree.Scalar) {
		return role.Ask(f.Line, "the key", part)
	}
	return role.Ask(f.Line, "the key", part, slices.Sorted(maps.Keys(keysOf))...)
}

// sizes are the names of numbers that the data give again, or that only bound a solver's search.
var sizes = source.Pattern(`^(?:(?:n|nb|no|nr|num|number|numberof|total|max)?` + things + `(?:count|perjob|perop|peroperation)?` +
	`|[nmh]|size|id|instance|[lu]b|opt|best|bestknown|bks|tmax|maxt|maxtime|maxend|maxd|maxdur|maxduration|(?:avg|average|mean).*|flexibility)$`)

const things = `(?:jobs?|mach|machines?|tasks?|op|ops|optt|opts?|options|operations?|act|activities|res|resources?|prec|precs|precedences|arcs|steps?|stages)`

func isHarmless(f tree.Field) bool {
	key, value := source.Key(f.Key), source.Key(f.Value.Text)
	switch {
	case role.Of(f.Key).Role == role.Ignore:
		return true
	case !f.Value.Is(tree.Scalar):
		return isIndex(f)
	case isNumber(f.Value):
		return sizes().MatchString(key) || key == "name"
	case key == "objective":
		return strings.Contains(value, "makespan") || value == "cmax"
	case slices.Contains([]string{"type", "kind", "problem", "problemtype", "shop", "variant"}, key):
		return !strings.Contains(value, "open") && role.Unsupported(value) == ""
	}
	return value != "true" && !role.Constrains(f.Key) || strings.HasPrefix(key, "optimal")
}

// isIndex recognises a list that only names the jobs, machines or tasks, or counts them off.
func isIndex(f tree.Field) bool {
	known := strings.Fields("job jobs task tasks machine machines res resource resources step steps jobnames machinenames jobids machineids")
	if !slices.Contains(known, source.Key(f.Key)) || !f.Value.Is(tree.List) {
		return false
	}
	items := f.Value.Items
	first, _ := strconv.Atoi(items[0].Text)
	for i, item := range items {
		if !item.Is(tree.Scalar) || isNumber(item) && (first > 1 || item.Text != strconv.Itoa(first+i)) {
			return false
		}
	}
	return true
}

// indexedBy reports whether an array's index set, the first or the second, is named with one of some words.
func (o *object) indexedBy(array *tree.Node, place int, words ...string) bool {
	sets := o.Indexes[array]
	return place < len(sets) && slices.ContainsFunc(words, func(word string) bool { return strings.Contains(source.Key(sets[place].Text), word) })
}

// firstIndex returns the index of an array's first entry.
func (o *object) firstIndex(array *tree.Node) int {
	if sets := o.Indexes[array]; len(sets) > 0 {
		return sets[0].First
	}
	return 1
}
