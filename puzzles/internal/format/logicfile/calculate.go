package logicfile

import (
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/engine/logic"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
)

// This file calculates with the values of `for`. It works on text, so that a copy reads as
// its author would have written it by hand.

// atomPattern is a name with its arguments, if it has some.
const atomPattern = namePattern + `(?:\([^()"]*\))?`

var (
	withArguments = source.Pattern(`"[^"]*"|` + namePattern + `\([^()"]*\)`)
	atom          = source.Pattern(atomPattern)
	equation      = source.Pattern(`"[^"]*"|(` + atomPattern + `)\s*(!=|≠|==|=)\s*(` + atomPattern + `)`)
	comparison    = source.Pattern(`[≤≥≠]|=(?:[^>]|$)|<(?:[^-=]|-[^>])|[^-=]>|(?i)alldifferent`)
	allDifferent  = source.Pattern(`(?i)"[^"]*"|\balldifferent\(((?:[^(),"]|\([^()"]*\))*)\)`)
	bracketArrow  = source.Pattern(`"[^"]*"|[()]|<->|<=>|↔|->|=>|→`)
)

// takes reports whether a name is a placeholder with a value.
func (r *reader) takes(name, value string) bool {
	return slices.ContainsFunc(r.each, func(p *placeholder) bool { return p.name == name && p.has[value] })
}

// isCounter reports whether a name is a placeholder for numbers.
func (r *reader) isCounter(name string) bool {
	return slices.ContainsFunc(r.each, func(p *placeholder) bool { return p.name == name && slices.ContainsFunc(p.values, isNumber) })
}

// spaceMinus writes T-1 as T - 1, since a hyphen is otherwise part of a name.
func (r *reader) spaceMinus(text string) string {
	isNoTerm := func(name string) bool {
		return !r.isCounter(name) && !isNumber(name) && !r.stems[name] && name != "abs"
	}
	return nameOrQuoted().ReplaceAllStringFunc(text, func(name string) string {
		parts := strings.Split(name, "-")
		if r.stems[name] || r.isValue[name] || !slices.ContainsFunc(parts, r.isCounter) || slices.ContainsFunc(parts, isNoTerm) {
			return name
		}
		return strings.Join(parts, " - ")
	})
}

func (r *reader) spaceArguments(text string) string {
	if len(r.each) == 0 {
		return text
	}
	return withArguments().ReplaceAllStringFunc(text, r.spaceMinus)
}

// instance puts values into a text, and works out arguments such as T+1.
func (r *reader) instance(text string, b binding) string {
	if !strings.ContainsAny(strings.ReplaceAll(text, "->", ""), "+-−*×") {
		return b.substitute(text)
	}
	return b.substitute(withArguments().ReplaceAllStringFunc(text, func(written string) string {
		name, list, _ := strings.Cut(strings.TrimSuffix(written, ")"), "(")
		if written[0] == '"' {
			return written
		}
		args := strings.Split(list, ",")
		for i, arg := range args {
			if filled := b.substitute(arg); filled != arg && b[strings.TrimSpace(arg)] == "" {
				if value, ok := logic.Evaluate(filled); ok {
					args[i] = strings.Replace(arg, strings.TrimSpace(arg), value, 1)
				}
			}
		}
		calculated := name + "(" + strings.Join(args, ",") + ")"
		if calculated != written {
			r.optional[b.substitute(calculated)] = true
		}
		return calculated
	}))
}

// prepare readies a formula for copying. A lone argument of alldifferent, such as q(X),
// stands for all its copies.
func (r *reader) prepare(line int, formula string) string {
	if len(r.each) == 0 {
		return formula
	}
	formula = r.spaceArguments(formula)
	if comparison().MatchString(formula) {
		formula = r.spaceMinus(formula)
	}
	return allDifferent().ReplaceAllStringFunc(formula, func(call string) string {
		args := slices.Concat(r.copies(line, allDifferent().FindStringSubmatch(call)[1])...)
		if len(args) < 2 || !slices.ContainsFunc(atom().FindAllString(args[0], -1), r.namesVariable) {
			return call
		}
		return "alldifferent(" + strings.Join(args, ", ") + ")"
	})
}

// namesVariable takes an atom as it is written, perhaps with spaces among its arguments.
func (r *reader) namesVariable(text string) bool {
	return r.isVariable(strings.ReplaceAll(text, " ", ""))
}

// formulas returns the copies of a name and a prepared formula. A guard, as in X < Y -> f,
// picks those that are wanted, and is not part of them.
func (r *reader) formulas(line int, name, formula string) [][]string {
	texts := []string{name, formula}
	guard, body := splitGuard(formula)
	guarded := r.mentioned(guard) != nil && comparison().MatchString(guard)
	return r.copiesBy(line, texts, func(b binding) []string {
		name := r.instance(texts[0], b)
		if guarded {
			switch value, _ := logic.Evaluate(r.instance(r.compareNames(guard, b), b)); value {
			case "true":
				return []string{name, r.instance(r.compareNames(body, b), b)}
			case "false":
				r.optional[name] = true
				return nil
			}
		}
		return []string{name, r.instance(r.compareNames(formula, b), b)}
	})
}

// splitGuard returns the two sides of a formula that is an implication as a whole.
func splitGuard(formula string) (guard, body string) {
	depth := 0
	for _, at := range bracketArrow().FindAllStringIndex(formula, -1) {
		switch formula[at[0]:at[1]] {
		case "(":
			depth++
		case ")":
			depth--
		case "<->", "<=>", "↔":
			if depth == 0 {
				return "", ""
			}
		case "->", "=>", "→":
			if depth == 0 && guard == "" {
				guard, body = formula[:at[0]], strings.TrimSpace(formula[at[1]:])
			}
		}
	}
	return guard, body
}

// compareNames settles X != Y and X = tweety, where the values are plain names. Package
// logic compares numbers and variables, and refuses other names as slips.
func (r *reader) compareNames(formula string, b binding) string {
	if !strings.ContainsAny(formula, "=≠") {
		return formula
	}
	return equation().ReplaceAllStringFunc(formula, func(written string) string {
		m := equation().FindStringSubmatch(written)
		left, right := b.substitute(m[1]), b.substitute(m[3])
		known := b[m[1]] != "" && b[m[3]] != "" || r.takes(m[1], m[3]) || r.takes(m[3], m[1])
		if !known || r.isVariable(left) || r.isVariable(right) || isNumber(left) && isNumber(right) {
			return written
		}
		if (left == right) == strings.HasPrefix(m[2], "=") {
			return "true"
		}
		return "false"
	})
}
