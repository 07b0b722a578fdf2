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
var Keys = []string{"variables", "facts", "assign", "decisions", "conflicts", "prefer", "levels", "for"}

type reader struct {
	logic.Problem
	source.Fault
	lines    map[logic.Section][]int // of each entry
	warnings []string

	each      []*placeholder
	fullNames map[string]string // by the name as written
	copied    int
	ranged    int64 // values in ranges

	variables map[string]logic.Variable
	declared  map[string]bool // the names of variables and decisions
	optional  map[string]bool // names that for has calculated, or that a guard has left out
	isValue   map[string]bool
	stems     map[string]bool // of the variables' names: q for q(1)
}

// Read returns a valid problem, with `for`, `assign` and `levels` written out, and warnings.
func Read(ctx context.Context, root *yamljson.Node) (*logic.Problem, []string, error) {
	r := &reader{
		lines: map[logic.Section][]int{}, fullNames: map[string]string{}, variables: map[string]logic.Variable{},
		declared: map[string]bool{}, optional: map[string]bool{}, isValue: map[string]bool{}, stems: map[string]bool{},
	}
	for _, f := range root.Get("for").Map(r, "for") {
		r.placeholder(f)
	}
	for _, f := range root.Get("variables").Map(r, "variables") {
		r.variable(f)
	}
	r.facts(root)
	for _, item := range root.Get("assign").List(r, "assign") {
		r.assign(item)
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

// note records the line of a section's next entry.
func (r *reader) note(section logic.Section, line int) {
	r.lines[section] = append(r.lines[section], line)
}

func (r *reader) warn(line int, format string, args ...any) {
	r.warnings = append(r.warnings, fmt.Sprintf("line %d: ", line)+fmt.Sprintf(format, args...))
}

func (r *reader) facts(root *yamljson.Node) {
	items := root.Get("facts").List(r, "facts")
	for i, item := range items {
		text := item.Name(r, "a fact")
		if i+1 < len(items) && items[i+1].Line == item.Line && cutAtComma().MatchString(text) {
			r.Failf(item.Line, "the fact %s ends at a comma; inside [...], put quotes around a formula that has one", source.Quote(text))
		}
		if root.Get("assign") == nil {
			r.warnOfAllDifferent(item.Line, text)
		}
		for _, fact := range r.formulas(item.Line, "", r.prepare(item.Line, text)) {
			r.Facts = append(r.Facts, fact[1])
			r.note(logic.Facts, item.Line)
		}
	}
}

var cutAtComma = source.Pattern(`^[^"]*\pL\([^()"]*$`)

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
	if formula == "" {
		for _, d := range r.formulas(line, "", r.prepare(line, name)) {
			r.addDecision(line, logic.Decision{Name: d[1]})
		}
		return
	}
	formula = r.prepare(line, formula)
	for _, d := range r.formulas(line, r.fullName(name, formula), formula) {
		r.addDecision(line, logic.Decision{Name: d[0], Formula: d[1]})
	}
}

func (r *reader) addDecision(line int, d logic.Decision) {
	r.Decisions = append(r.Decisions, d)
	r.declared[d.Name] = true
	r.note(logic.Decisions, line)
}

func (r *reader) addChain(line int, chain string) {
	r.Prefer = append(r.Prefer, chain)
	r.note(logic.Prefer, line)
}

func (r *reader) conflict(item *yamljson.Node) {
	if !item.Is(yamljson.List) {
		r.Failf(item.Line, "each conflict is a list of its own, as in conflicts: [[a, b], [b, c]]")
	}
	names := item.Names(r, "a conflict")
	for i, name := range names {
		names[i] = r.inFull(name)
	}
	for _, conflict := range r.linking(item.Line, names...) {
		r.Conflicts = append(r.Conflicts, conflict)
		r.note(logic.Conflicts, item.Line)
	}
}

// preference reads a chain, as text or as a list of names.
func (r *reader) preference(item *yamljson.Node) {
	links := item.Names(r, "a preference")
	chain := r.inFull(strings.Join(links, " < "))
	if item.Is(yamljson.List) && len(links) == 1 && !strings.ContainsAny(chain, "<≺") {
		r.Failf(item.Line, "a list under prefer is a chain, and needs two decisions; for levels of decisions, write levels in place of prefer")
	}
	for _, written := range r.linking(item.Line, chain) {
		r.addChain(item.Line, written[0])
	}
}
