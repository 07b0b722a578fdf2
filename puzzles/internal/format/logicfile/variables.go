package logicfile

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/pbsviz/pbsviz/engine/logic"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/yamljson"
)

// These are what package logic allows one variable, and all together.
const (
	maxRange  = 1000
	maxRanged = 200_000
)

var rangePattern = source.Pattern(`^(-?\d+)\s*\.\.\s*(-?\d+)$`)

// values reads a list of names, or a range of at most so many numbers. Among other values,
// 0..17 is a name: it may be an age group.
func (r *reader) values(f yamljson.Field, most int) []string {
	what := "the values of " + source.Quote(f.Key)
	values := f.Value.Names(r, what)
	if len(values) != 1 {
		if i := slices.IndexFunc(values, rangePattern().MatchString); i >= 0 && slices.ContainsFunc(values, isNumber) {
			r.warn(f.Line, "among other values, %s is one name and no range", source.Quote(values[i]))
		}
		return values
	}
	ends := rangePattern().FindStringSubmatch(values[0])
	if ends == nil {
		if f.Value.Is(yamljson.Scalar) && (strings.Contains(values[0], "..") || strings.Contains(values[0], "…")) {
			r.Failf(f.Line, "%s: %s is no range; write two whole numbers, as in 1..8", what, source.Quote(values[0]))
		}
		return values
	}
	from, errFrom := strconv.ParseInt(ends[1], 10, 32)
	to, errTo := strconv.ParseInt(ends[2], 10, 32)
	switch {
	case errFrom != nil || errTo != nil || to-from >= int64(most):
		r.Failf(f.Line, "%s: the range %s is too large; the limit is %d values, of up to nine digits", what, source.Quote(values[0]), most)
	case from > to:
		r.Failf(f.Line, "%s: the range %s is empty; write the smaller number first, or list the values", what, source.Quote(values[0]))
	case r.ranged+to-from >= maxRanged:
		r.Failf(f.Line, "the ranges have more than %d values in all, which is the limit", maxRanged)
	default:
		r.ranged += to - from + 1
		return numbers(int(from), int(to))
	}
	return nil
}

func numbers(from, to int) (all []string) {
	for n := from; n <= to; n++ {
		all = append(all, strconv.Itoa(n))
	}
	return all
}

func isNumber(text string) bool {
	n, err := strconv.Atoi(text)
	return err == nil && strconv.Itoa(n) == text
}

func (r *reader) variable(f yamljson.Field) {
	values := r.values(f, maxRange)
	for _, value := range values {
		r.isValue[value] = true
	}
	for _, name := range r.copies(f.Line, f.Key) {
		v := logic.Variable{Name: name[0], Values: values}
		stem, _, _ := strings.Cut(v.Name, "(")
		r.Variables = append(r.Variables, v)
		r.variables[v.Name] = v
		r.declared[v.Name] = true
		r.stems[stem] = true
		r.note(logic.Variables, f.Line)
	}
}

func (r *reader) isVariable(name string) bool { return r.variables[name].Values != nil }

// assign writes out the decisions of a variable, and the chain that orders them.
func (r *reader) assign(item *yamljson.Node) {
	for _, name := range slices.Concat(r.copies(item.Line, item.Name(r, "an entry of assign"))...) {
		v := r.variables[name]
		decisions := v.Decisions()
		switch {
		case !r.isVariable(name):
			hint := source.Suggest(name, slices.Sorted(maps.Keys(r.variables)))
			r.Failf(item.Line, "assign: %s is not listed under variables%s", source.Quote(name), hint)
		case r.declared[decisions[0].Name]:
			r.Failf(item.Line, "assign: %s is listed twice", source.Quote(name))
		case len(r.Decisions)+len(decisions) > logic.MaxDecisions:
			r.Failf(item.Line, "assign makes a decision of each value, and the limit is %d decisions", logic.MaxDecisions)
		}
		if r.Failed() {
			return
		}
		for _, d := range decisions {
			r.addDecision(item.Line, d)
		}
		for _, chain := range chainOf(v) {
			r.addChain(item.Line, chain)
		}
	}
}

func decisionNames(v logic.Variable) (names []string) {
	for _, d := range v.Decisions() {
		names = append(names, d.Name)
	}
	return names
}

// chainOf returns the chain that makes an earlier value better, or none for a single value.
func chainOf(v logic.Variable) []string {
	if len(v.Values) < 2 {
		return nil
	}
	return []string{strings.Join(decisionNames(v), " < ")}
}

// decisionsCalled returns the decisions that assign a variable, or else the name itself.
func (r *reader) decisionsCalled(name string) []string {
	if names := decisionNames(r.variables[name]); len(names) > 0 && r.declared[names[0]] &&
		!slices.ContainsFunc(r.Decisions, func(d logic.Decision) bool { return d.Name == name }) {
		return names
	}
	return []string{name}
}

var allDifferentAsAtom = source.Pattern(`^alldifferent\(([^\s(),]+)(?:,[^\s(),]+)+\)$`)

// warnOfAllDifferent is for a file from before there was such a constraint: its answer changes.
func (r *reader) warnOfAllDifferent(line int, fact string) {
	if m := allDifferentAsAtom().FindStringSubmatch(fact); m != nil && r.isVariable(m[1]) {
		r.warn(line, "%s is spelled like an atom, but is read as a constraint on its variables; to say so, write %s",
			source.Quote(fact), source.Quote(strings.ReplaceAll(fact, ",", ", ")))
	}
}
