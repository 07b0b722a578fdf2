// Package logicfile reads and writes the part of a puzzle file that describes a logic puzzle.
package logicfile

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/engine/logic"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/yamljson"
)

// Keys are the keys of that part.
var Keys = []string{"variables", "facts", "decisions", "conflicts", "prefer", "levels", "for"}

type reader struct {
	logic.Problem
	source.Fault
	lines    map[logic.Section][]int // of each entry
	warnings []string

	each      []*placeholder
	fullNames map[string]string // by the name as written
	copied    int
}

// Read returns a valid problem, with `for` and `levels` written out, and warnings.
func Read(ctx context.Context, root *yamljson.Node) (*logic.Problem, []string, error) {
	r := &reader{lines: map[logic.Section][]int{}, fullNames: map[string]string{}}
	for _, f := range root.Get("for").Map(r, "for") {
		r.placeholder(f)
	}
	for _, f := range root.Get("variables").Map(r, "variables") {
		values := f.Value.Names(r, "the values of "+source.Quote(f.Key))
		for _, name := range r.entries(logic.Variables, f.Line, f.Key) {
			r.Variables = append(r.Variables, logic.Variable{Name: name[0], Values: values})
		}
	}
	for _, item := range root.Get("facts").List(r, "facts") {
		r.Facts = append(r.Facts, slices.Concat(r.entries(logic.Facts, item.Line, item.Name(r, "a fact"))...)...)
	}
	r.decisions(root.Get("decisions"))
	for _, item := range root.Get("conflicts").List(r, "conflicts") {
		r.conflict(item)
	}
	for _, item := range root.Get("prefer").List(r, "prefer") {
		r.preference(item)
	}
	// The levels look each name up, so too many decisions are refused without them.
	if len(r.Decisions) <= logic.MaxDecisions {
		r.levels(root.Get("levels"))
	}
	if r.Failed() {
		return nil, nil, r.Err
	}
	if err := r.validate(ctx, root); err != nil {
		return nil, nil, err
	}
	r.warnOfLevelsInPrefer(root.Get("prefer"))
	for _, p := range r.each {
		if !p.used {
			r.warn(p.line, "nothing mentions %s, so for makes no copies with it", source.Quote(p.name))
		}
	}
	return &r.Problem, append(r.warnings, r.Warnings()...), nil
}

// validate puts a fault of the problem on its line.
func (r *reader) validate(ctx context.Context, root *yamljson.Node) error {
	err := r.ValidateContext(ctx)
	if err == nil {
		return nil
	}
	fault, ok := errors.AsType[*logic.Error](err)
	if !ok {
		return stopped{err}
	}
	if lines := r.lines[fault.Section]; fault.Index >= 0 && fault.Index < len(lines) {
		return &source.Error{Line: lines[fault.Index], Err: err}
	}
	if i := slices.IndexFunc(root.Fields, func(f yamljson.Field) bool { return f.Key == string(fault.Section) }); i >= 0 {
		return &source.Error{Line: root.Fields[i].Line, Err: err}
	}
	return err
}

// stopped is the error of a context, in a reader's words.
type stopped struct{ cause error }

func (stopped) Error() string   { return "stopped before the facts were known to be consistent" }
func (s stopped) Unwrap() error { return s.cause }

// entries returns the copies of an entry, which consists of some texts, and notes their line.
func (r *reader) entries(section logic.Section, line int, texts ...string) [][]string {
	copies := r.copies(line, texts...)
	for range copies {
		r.lines[section] = append(r.lines[section], line)
	}
	return copies
}

func (r *reader) warn(line int, format string, args ...any) {
	r.warnings = append(r.warnings, fmt.Sprintf("line %d: ", line)+fmt.Sprintf(format, args...))
}

// decisions reads a map, or a list of names and maps.
func (r *reader) decisions(node *yamljson.Node) {
	items := []*yamljson.Node{node}
	if !node.Is(yamljson.Map) {
		items = node.List(r, "decisions")
	}
	for _, item := range items {
		if !item.Is(yamljson.Map) {
			r.decision(item.Name(r, "a decision"), "", item.Line)
		}
		for _, f := range item.Fields {
			r.decision(f.Key, f.Value.Name(r, "the formula of "+source.Quote(f.Key)), f.Line)
		}
	}
}

func (r *reader) decision(name, formula string, line int) {
	if formula == "~" {
		formula = ""
	}
	for _, d := range r.entries(logic.Decisions, line, r.fullName(name, formula), formula) {
		r.Decisions = append(r.Decisions, logic.Decision{Name: d[0], Formula: d[1]})
	}
}

func (r *reader) conflict(item *yamljson.Node) {
	if !item.Is(yamljson.List) {
		r.Failf(item.Line, "each conflict is a list of its own, as in conflicts: [[a, b], [b, c]]")
	}
	names := item.Names(r, "a conflict")
	for i, name := range names {
		names[i] = r.inFull(name)
	}
	r.Conflicts = append(r.Conflicts, r.entries(logic.Conflicts, item.Line, names...)...)
}

// preference reads a chain, as text or as a list of names.
func (r *reader) preference(item *yamljson.Node) {
	links := item.Names(r, "a preference")
	chain := r.inFull(strings.Join(links, " < "))
	if item.Is(yamljson.List) && len(links) == 1 && !strings.ContainsAny(chain, "<≺") {
		r.Failf(item.Line, "a list under prefer is a chain, and needs two decisions; for levels of decisions, write levels in place of prefer")
	}
	r.Prefer = append(r.Prefer, slices.Concat(r.entries(logic.Prefer, item.Line, chain)...)...)
}
