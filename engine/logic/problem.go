package logic

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"
)

// The limits that [Problem.Validate] enforces.
const (
	MaxDecisions    = 1000
	maxDepth        = 100     // nesting of one formula
	maxValues       = 1000    // of one variable
	maxSymbols      = 200_000 // of all formulas, domains and conflicts together
	maxNumber       = 1_000_000_000
	maxCombinations = 1_000_000 // of values, in all arithmetic together
)

// A Problem is a logic puzzle as plain data.
type Problem struct {
	Variables []Variable
	Facts     []string // Γ, as formulas
	Decisions []Decision
	// Conflicts are lists of decision names that cannot all be made.
	Conflicts [][]string
	// Prefer holds chains of decision names, better first: "a < b < c". A link
	// may be a list, as in "a, b < c". The order is their transitive closure.
	Prefer []string
}

// A Variable takes exactly one of its values. Formulas test it with = and !=, and
// calculate with it if all its values are whole numbers.
type Variable struct {
	Name   string
	Values []string
}

// Decisions returns the paper's decisions x = v, named like "x=1", in the order of the
// values. In a chain, the variable's name stands for those of them that the problem has.
func (v Variable) Decisions() []Decision {
	all := make([]Decision, len(v.Values))
	for i, value := range v.Values {
		all[i].Name = assignment(v.Name, value)
		if spelled := assignment(spell(v.Name), spell(value)); spelled != all[i].Name {
			all[i].Formula = spelled
		}
	}
	return all
}

func assignment(variable, value string) string { return variable + "=" + value }

// A Decision is a named formula. Without a formula, the name itself is one:
// as a rule an atom.
type Decision struct {
	Name    string
	Formula string
}

// Text returns the formula that the decision stands for.
func (d Decision) Text() string {
	if d.Formula == "" {
		return d.Name
	}
	return d.Formula
}

// Clone returns a copy that shares nothing with p.
func (p *Problem) Clone() *Problem {
	c := &Problem{
		Variables: slices.Clone(p.Variables),
		Facts:     slices.Clone(p.Facts),
		Decisions: slices.Clone(p.Decisions),
		Conflicts: slices.Clone(p.Conflicts),
		Prefer:    slices.Clone(p.Prefer),
	}
	for i := range c.Variables {
		c.Variables[i].Values = slices.Clone(c.Variables[i].Values)
	}
	for i := range c.Conflicts {
		c.Conflicts[i] = slices.Clone(c.Conflicts[i])
	}
	return c
}

// Validate returns an [*Error] for the first fault in p, or nil.
func (p *Problem) Validate() error { return p.ValidateContext(context.Background()) }

// ValidateContext is [Problem.Validate] for facts that may be a hard SAT problem: it
// gives up with the context's error. Once it has accepted a problem, Validate and
// [NewSpace] do not repeat the hard part.
func (p *Problem) ValidateContext(ctx context.Context) error {
	_, err := compile(ctx, p)
	return err
}

// Split sorts the names of the decisions by whether all, some or none of a number of
// solutions make them. Made counts, for each decision, those that do. That says
// something about the puzzle only if these are all its preferred solutions. With no
// solutions, every decision is in none. No result is nil.
func (p *Problem) Split(made []int, solutions int) (all, some, none []string) {
	all = []string{}
	some = []string{}
	none = []string{}
	for i, d := range p.Decisions {
		switch made[i] {
		case 0:
			none = append(none, d.Name)
		case solutions:
			all = append(all, d.Name)
		default:
			some = append(some, d.Name)
		}
	}
	return all, some, none
}

// A Section is a field of [Problem], named by its key in a puzzle file.
type Section string

// The sections.
const (
	Variables Section = "variables"
	Facts     Section = "facts"
	Decisions Section = "decisions"
	Conflicts Section = "conflicts"
	Prefer    Section = "prefer"
)

// An Error is a fault in a [Problem].
type Error struct {
	Section Section
	Index   int    // of the entry, from 0; -1 if the section as a whole is at fault
	Cause   string // quotes the entry, so it can stand alone after a line number
}

func (e *Error) Error() string { return fmt.Sprintf("%s: %s", e.Section, e.Cause) }

func fault(section Section, index int, format string, args ...any) error {
	return &Error{section, index, fmt.Sprintf(format, args...)}
}

// unknown reports a name that is not among the known ones, with the nearest.
func unknown(what, name string, known []string) error {
	const longest = 200 // edit distance is quadratic
	nearest, least := "", len(name)/2+2
	for _, k := range known {
		if len(k) > longest || len(name) > longest {
			continue
		}
		if d := levenshtein.ComputeDistance(strings.ToLower(name), strings.ToLower(k)); d < least {
			nearest, least = k, d
		}
	}
	switch {
	case nearest != "":
		return fmt.Errorf("unknown %s %s; did you mean %s?", what, quote(name), quote(nearest))
	case len(known) > 0 && len(known) <= 8:
		return fmt.Errorf("unknown %s %s; want one of %s", what, quote(name), quoteAll(known))
	}
	return fmt.Errorf("unknown %s %s", what, quote(name))
}

// quote makes a user's text safe and short enough for a message.
func quote(text string) string {
	if r := []rune(text); len(r) > 60 {
		text = string(r[:59]) + "…"
	}
	return fmt.Sprintf("%q", text)
}

func quoteAll(texts []string) string {
	quoted := make([]string, len(texts))
	for i, text := range texts {
		quoted[i] = quote(text)
	}
	return strings.Join(quoted, ", ")
}
