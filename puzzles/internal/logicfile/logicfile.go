// Package logicfile reads and writes the part of a puzzle file that describes a logic puzzle.
package logicfile

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/engine/logic"
	"github.com/pbsviz/pbsviz/puzzles/internal/source"
	"github.com/pbsviz/pbsviz/puzzles/internal/tree"
)

// Keys are the keys of that part.
var Keys = []string{"variables", "facts", "decisions", "conflicts", "prefer", "levels", "for"}

type reader struct {
	logic.Problem
	lines    map[logic.Section][]int // of each entry
	warnings []string

	each      []*placeholder
	fullNames map[string]string // by the name as written
	copied    int
}

// Read returns a valid problem, with `for` and `levels` written out, and warnings.
func Read(ctx context.Context, root *tree.Node) (*logic.Problem, []string, error) {
	r := reader{lines: map[logic.Section][]int{}, fullNames: map[string]string{}}
	err := cmp.Or(
		r.placeholders(root.Get("for")),
		r.variables(root.Get("variables")),
		r.list(root, logic.Facts, r.fact),
		r.decisions(root),
		r.list(root, logic.Conflicts, r.conflict),
		r.list(root, logic.Prefer, r.preference),
	)
	// The levels look each name up, so too many decisions are refused without them.
	if err == nil && len(r.Decisions) <= logic.MaxDecisions {
		err = r.levels(root.Get("levels"))
	}
	if err == nil {
		err = r.validate(ctx, root)
	}
	if err != nil {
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
func (r *reader) validate(ctx context.Context, root *tree.Node) error {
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
	if i := slices.IndexFunc(root.Fields, func(f tree.Field) bool { return f.Key == string(fault.Section) }); i >= 0 {
		return &source.Error{Line: root.Fields[i].Line, Err: err}
	}
	return err
}

// stopped is the error of a context, in a reader's words.
type stopped struct{ cause error }

func (stopped) Error() string   { return "stopped before the facts were known to be consistent" }
func (s stopped) Unwrap() error { return s.cause }

// list reads the entries of a section that is a list.
func (r *reader) list(root *tree.Node, section logic.Section, read func(*tree.Node) error) error {
	items, err := root.Get(string(section)).List(string(section))
	if err != nil {
		return err
	}
	for _, item := range items {
		if err := read(item); err != nil {
			return err
		}
	}
	return nil
}

// add stores each copy of an entry, which consists of some texts.
func (r *reader) add(section logic.Section, line int, texts []string, store func([]string)) error {
	copies, err := r.copies(line, texts...)
	for _, entry := range copies {
		store(entry)
		r.at(section, line)
	}
	return err
}

// at notes the line of the entry that a section has just gained.
func (r *reader) at(section logic.Section, line int) {
	r.lines[section] = append(r.lines[section], line)
}

func (r *reader) warn(line int, format string, args ...any) {
	r.warnings = append(r.warnings, fmt.Sprintf("line %d: ", line)+fmt.Sprintf(format, args...))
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
		err = r.add(logic.Variables, f.Line, []string{f.Key}, func(name []string) {
			r.Variables = append(r.Variables, logic.Variable{Name: name[0], Values: values})
		})
		if err != nil {
			return err
		}
	}
	return nil
}

func (r *reader) fact(item *tree.Node) error {
	text, err := item.Name("a fact")
	if err != nil {
		return err
	}
	return r.add(logic.Facts, item.Line, []string{text}, func(fact []string) { r.Facts = append(r.Facts, fact[0]) })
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
		err = r.add(logic.Decisions, f.Line, []string{r.fullName(f.Key, formula), formula}, func(d []string) {
			r.Decisions = append(r.Decisions, logic.Decision{Name: d[0], Formula: d[1]})
		})
		if err != nil {
			return err
		}
	}
	return nil
}

func (r *reader) conflict(item *tree.Node) error {
	if !item.Is(tree.List) {
		return source.Errorf(item.Line, "each conflict is a list of its own, as in conflicts: [[a, b], [b, c]]")
	}
	names, err := item.Names("a conflict")
	if err != nil {
		return err
	}
	for i, name := range names {
		names[i] = r.inFull(name)
	}
	return r.add(logic.Conflicts, item.Line, names, func(conflict []string) { r.Conflicts = append(r.Conflicts, conflict) })
}

// preference reads a chain, as text or as a list of names.
func (r *reader) preference(item *tree.Node) error {
	links, err := item.Names("a preference")
	if err != nil {
		return err
	}
	chain := r.inFull(strings.Join(links, " < "))
	if item.Is(tree.List) && len(links) == 1 && !strings.ContainsAny(chain, "<≺") {
		return source.Errorf(item.Line, "a list under prefer is a chain, and needs two decisions; for levels of decisions, write levels in place of prefer")
	}
	return r.add(logic.Prefer, item.Line, []string{chain}, func(chain []string) { r.Prefer = append(r.Prefer, chain[0]) })
}
