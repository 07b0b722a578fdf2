// Package logicfile reads and writes the part of a puzzle file that describes a logic puzzle.
package logicfile

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/engine/logic"
	"github.com/pbsviz/pbsviz/puzzles/internal/source"
	"github.com/pbsviz/pbsviz/puzzles/internal/tree"
)

// Keys are the keys of that part.
var Keys = []string{"variables", "facts", "decisions", "conflicts", "prefer"}

type reader struct {
	logic.Problem
	lines map[logic.Section][]int // of each entry
}

// Read returns a valid problem.
func Read(ctx context.Context, root *tree.Node) (*logic.Problem, error) {
	r := reader{lines: map[logic.Section][]int{}}
	err := cmp.Or(
		r.variables(root.Get("variables")),
		r.each(root, logic.Facts, r.fact),
		r.decisions(root),
		r.each(root, logic.Conflicts, r.conflict),
		r.each(root, logic.Prefer, r.preference),
	)
	if err != nil {
		return nil, err
	}
	err = r.ValidateContext(ctx)
	if err == nil {
		return &r.Problem, nil
	}
	fault, ok := errors.AsType[*logic.Error](err)
	if !ok {
		return nil, stopped{err}
	}
	if lines := r.lines[fault.Section]; fault.Index >= 0 && fault.Index < len(lines) {
		return nil, &source.Error{Line: lines[fault.Index], Err: err}
	}
	if i := slices.IndexFunc(root.Fields, func(f tree.Field) bool { return f.Key == string(fault.Section) }); i >= 0 {
		return nil, &source.Error{Line: root.Fields[i].Line, Err: err}
	}
	return nil, err
}

// stopped is the error of a context, in a reader's words.
type stopped struct{ cause error }

func (stopped) Error() string   { return "stopped before the facts were known to be consistent" }
func (s stopped) Unwrap() error { return s.cause }

// each reads the entries of a section that is a list.
func (r *reader) each(root *tree.Node, section logic.Section, read func(*tree.Node) error) error {
	items, err := root.Get(string(section)).List(string(section))
	if err != nil {
		return err
	}
	for _, item := range items {
		r.lines[section] = append(r.lines[section], item.Line)
		if err := read(item); err != nil {
			return err
		}
	}
	return nil
}

func (r *reader) variables(node *tree.Node) error {
	fields, err := node.Map("variables")
	if err != nil {
		return err
	}
	for _, f := range fields {
		values, err := f.Value.Names("the values of " + source.Quote(f.Key))
		if err != nil {
			return err
		}
		r.Variables = append(r.Variables, logic.Variable{Name: f.Key, Values: values})
		r.lines[logic.Variables] = append(r.lines[logic.Variables], f.Line)
	}
	return nil
}

func (r *reader) fact(item *tree.Node) error {
	text, err := item.Name("a fact")
	r.Facts = append(r.Facts, text)
	return err
}

// decisions reads a map, or a list of names and maps.
func (r *reader) decisions(root *tree.Node) error {
	node := root.Get("decisions")
	if node.Is(tree.Map) {
		return r.named(node)
	}
	items, err := node.List("decisions")
	if err != nil {
		return err
	}
	for _, item := range items {
		if !item.Is(tree.Map) {
			name, err := item.Name("a decision")
			if err != nil {
				return err
			}
			item = &tree.Node{Fields: []tree.Field{{Key: name, Line: item.Line}}}
		}
		if err := r.named(item); err != nil {
			return err
		}
	}
	return nil
}

func (r *reader) named(node *tree.Node) error {
	for _, f := range node.Fields {
		formula, err := f.Value.Name("the formula of " + source.Quote(f.Key))
		if err != nil {
			return err
		}
		if formula == "~" {
			formula = ""
		}
		r.Decisions = append(r.Decisions, logic.Decision{Name: f.Key, Formula: formula})
		r.lines[logic.Decisions] = append(r.lines[logic.Decisions], f.Line)
	}
	return nil
}

func (r *reader) conflict(item *tree.Node) error {
	if !item.Is(tree.List) {
		return source.Errorf(item.Line, "each conflict is a list of its own, as in conflicts: [[a, b], [b, c]]")
	}
	names, err := item.Names("a conflict")
	r.Conflicts = append(r.Conflicts, names)
	return err
}

// preference reads a chain, as text or as a list of names.
func (r *reader) preference(item *tree.Node) error {
	links, err := item.Names("a preference")
	r.Prefer = append(r.Prefer, strings.Join(links, " < "))
	return err
}

// Write adds a problem to a puzzle file.
func Write(root *tree.Out, p *logic.Problem) {
	variables := tree.Block()
	for _, v := range p.Variables {
		variables.Set(v.Name, tree.FlowList(v.Values...))
	}
	root.SetIfAny("variables", variables)
	root.SetIfAny("facts", lines(p.Facts))
	root.Set("decisions", writeDecisions(p.Decisions))
	conflicts := tree.BlockList()
	for _, names := range p.Conflicts {
		conflicts.Add(tree.FlowList(names...))
	}
	root.SetIfAny("conflicts", conflicts)
	root.SetIfAny("prefer", lines(p.Prefer))
}

func lines(texts []string) *tree.Out {
	list := tree.BlockList()
	for _, text := range texts {
		list.Add(tree.Text(text))
	}
	return list
}

// writeDecisions uses the plainest of the three forms that fits.
func writeDecisions(decisions []logic.Decision) *tree.Out {
	names, formulas, mixed := tree.FlowList(), tree.Block(), tree.BlockList()
	for _, d := range decisions {
		if d.Formula == "" {
			names.Add(tree.Text(d.Name))
			mixed.Add(tree.Text(d.Name))
		} else {
			formulas.Set(d.Name, tree.Text(d.Formula))
			mixed.Add(tree.Block().Set(d.Name, tree.Text(d.Formula)))
		}
	}
	switch len(names.Content) {
	case len(decisions):
		return names
	case 0:
		return formulas
	}
	return mixed
}
