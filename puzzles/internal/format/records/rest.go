package records

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/columns"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/yamljson"
)

// matters reports whether a value holds anything but zeros and blanks.
func matters(n *yamljson.Node) bool {
	if n.Is(yamljson.Scalar) {
		number, ok := source.Number(n.Text)
		return number != 0 || !ok && n.Text != "false" && n.Text != ""
	}
	return slices.ContainsFunc(n.Items, matters) || slices.ContainsFunc(n.Fields, func(f yamljson.Field) bool { return matters(f.Value) })
}

func isNumber(n *yamljson.Node) bool {
	return n.Is(yamljson.Scalar) && source.IsNumber(n.Text)
}

// checkScope asks about the first value of a kind that the model lacks.
func (o *object) checkScope() error {
	for _, f := range o.Fields {
		if !o.used[f.Value] && columns.Unsupported(f.Key) != "" && matters(f.Value) && columns.Of(f.Key).Role != columns.Ignore {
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

func ask(f yamljson.Field) error {
	part := columns.Part{Name: f.Key, Cells: []string{fmt.Sprintf("%.200s", cellText(f.Value))}}
	if columns.Unsupported(f.Key) != "" || f.Value.Is(yamljson.Scalar) {
		return columns.Ask(f.Line, "the key", part)
	}
	return columns.Ask(f.Line, "the key", part, slices.Sorted(maps.Keys(keysOf))...)
}

// sizes are the names of numbers that the data give again, or that only bound a solver's search.
var sizes = source.Pattern(`^(?:(?:n|nb|no|nr|num|number|numberof|total|max)?` + things + `(?:count|perjob|perop|peroperation)?` +
	`|[nmh]|size|id|instance|[lu]b|opt|best|bestknown|bks|tmax|maxt|maxtime|maxend|maxd|maxdur|maxduration|(?:avg|average|mean).*|flexibility)$`)

const things = `(?:jobs?|mach|machines?|tasks?|op|ops|optt|opts?|options|operations?|act|activities|res|resources?|prec|precs|precedences|arcs|steps?|stages)`

func isHarmless(f yamljson.Field) bool {
	key, value := source.Key(f.Key), source.Key(f.Value.Text)
	switch {
	case columns.Of(f.Key).Role == columns.Ignore:
		return true
	case !f.Value.Is(yamljson.Scalar):
		return isIndex(f)
	case isNumber(f.Value):
		return sizes().MatchString(key) || key == "name"
	case key == "objective":
		return strings.Contains(value, "makespan") || value == "cmax"
	case slices.Contains([]string{"type", "kind", "problem", "problemtype", "shop", "variant"}, key):
		return !strings.Contains(value, "open") && columns.Unsupported(value) == ""
	}
	return value != "true" && !columns.Constrains(f.Key) || strings.HasPrefix(key, "optimal")
}

// isIndex recognises a list that only names the jobs, machines or tasks, or counts them off.
func isIndex(f yamljson.Field) bool {
	known := strings.Fields("job jobs task tasks machine machines res resource resources step steps jobnames machinenames jobids machineids")
	if !slices.Contains(known, source.Key(f.Key)) || !f.Value.Is(yamljson.List) {
		return false
	}
	items := f.Value.Items
	first, _ := strconv.Atoi(items[0].Text)
	for i, item := range items {
		if !item.Is(yamljson.Scalar) || isNumber(item) && (first > 1 || item.Text != strconv.Itoa(first+i)) {
			return false
		}
	}
	return true
}

// indexedBy reports whether an array's index set, the first or the second, is named with one of some words.
func (o *object) indexedBy(array *yamljson.Node, place int, words ...string) bool {
	sets := o.Indexes[array]
	return place < len(sets) && slices.ContainsFunc(words, func(word string) bool { return strings.Contains(source.Key(sets[place].Text), word) })
}

// firstIndex returns the index of an array's first entry.
func (o *object) firstIndex(array *yamljson.Node) int {
	if sets := o.Indexes[array]; len(sets) > 0 {
		return sets[0].First
	}
	return 1
}
