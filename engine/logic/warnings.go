package logic

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Warnings names the atoms of a valid problem that probably do not mean what
// their author thinks: those that share a name with a decision or a value, have an
// argument that looks like a variable, or look like a slip of the pen.
func (p *Problem) Warnings() []string {
	c, err := translate(p)
	if err != nil {
		return nil
	}
	owner := map[string]string{} // of a value
	for _, v := range slices.Backward(p.Variables) {
		for _, value := range v.Values {
			owner[value] = v.Name
		}
	}
	var warnings []string
	for _, atom := range c.atoms {
		if i, ok := c.index[atom]; ok && p.Decisions[i].Formula != "" {
			if !slices.Contains(c.decisionNames[i], atom) {
				warnings = append(warnings, fmt.Sprintf("in a formula, %s is an atom and not the decision of that name; "+
					"write the decision's formula, or list it under conflicts", quote(atom)))
			}
		} else if variable, ok := owner[atom]; ok {
			warnings = append(warnings, fmt.Sprintf("%s on its own is an atom and says nothing about %s; for the value, write %s",
				quote(atom), quote(variable), quote(variable+" = "+atom)))
		}
	}
	warnings = slices.Concat(warnings, c.constraintWarnings(), c.variableWarnings(), c.spellingWarnings())
	return warnings[:min(len(warnings), 3)]
}

// splitAtom returns "likes", "ann" and "bob" for likes(ann,bob).
func splitAtom(atom string) []string {
	predicate, rest, _ := strings.Cut(atom, "(")
	args, ok := strings.CutSuffix(rest, ")")
	if !ok || args == "" {
		return []string{atom}
	}
	return append([]string{predicate}, strings.Split(args, ",")...)
}

// variableWarnings finds an atom such as bird(X).
func (c *program) variableWarnings() []string {
	constants := map[string]string{} // a long argument of each predicate
	for _, atom := range c.atoms {
		parts := splitAtom(atom)
		for _, arg := range parts[1:] {
			if utf8.RuneCountInString(arg) > 1 && !startsWith(constants[parts[0]], unicode.IsLower) {
				constants[parts[0]] = arg
			}
		}
	}
	for _, atom := range c.atoms {
		parts := splitAtom(atom)
		constant := constants[parts[0]]
		for _, arg := range parts[1:] {
			letter := utf8.RuneCountInString(arg) == 1 && startsWith(arg, unicode.IsLetter)
			capital := startsWith(arg, unicode.IsUpper)
			if arg == "X" || letter && startsWith(constant, unicode.IsLetter) || capital && startsWith(constant, unicode.IsLower) {
				return []string{fmt.Sprintf("%s is one atom, in which %s is a plain name and no variable; "+
					"for a copy with each of some values, list them in the puzzle file, as in %s",
					quote(atom), quote(arg), quote("for: {"+arg+": ["+cmp.Or(constant, "a, b")+"]}"))}
			}
		}
	}
	return nil
}

func startsWith(text string, class func(rune) bool) bool {
	first, _ := utf8.DecodeRuneInString(text)
	return class(first)
}

// spellingWarnings finds pairs of names such as pacifist and pacifst.
func (c *program) spellingWarnings() (warnings []string) {
	const mostNames, longest = 500, 60 // every pair is compared
	var names []string
	for _, atom := range c.atoms {
		for _, name := range splitAtom(atom) {
			if len(names) < mostNames && len(name) <= longest && !slices.Contains(names, name) {
				names = append(names, name)
			}
		}
	}
	for i, name := range names {
		for _, earlier := range names[:i] {
			_, declared := c.index[name]
			_, earlierDeclared := c.index[earlier]
			if (!declared || !earlierDeclared) && IsSlip(name, earlier) {
				warnings = append(warnings, fmt.Sprintf("%s and %s are unrelated names; is one of them misspelt?", quote(earlier), quote(name)))
			}
		}
	}
	return warnings
}

// IsSlip reports whether two names differ in case alone, or in one letter that is
// missing, wrong or swapped. It passes over what people do on purpose: numbering,
// lettering, and words that rhyme. [Problem.Warnings] applies it to atoms.
func IsSlip(one, other string) bool {
	a, b := []rune(strings.ToLower(one)), []rune(strings.ToLower(other))
	if len(a) < len(b) {
		a, b = b, a
	}
	if slices.Equal(a, b) {
		return len(a) > 1
	}
	same := 0
	for same < len(b) && a[same] == b[same] {
		same++
	}
	if len(b) < 3 || !unicode.IsLetter(a[same]) || !unicode.IsLetter(a[max(same-1, 0)]) || unlettered(one) == unlettered(other) {
		return false
	}
	// Short words are often one letter apart, so there only a swapped or doubled one counts.
	long, doubled := len(a) >= 5 && same > 0, same > 0 && a[same] == a[same-1]
	a, b = a[same:], b[same:]
	switch {
	case len(a) != len(b):
		return (long || doubled) && slices.Equal(a[1:], b)
	case len(a) == 1:
		// Last letters tell Maria from Mario, and pointx from pointy.
		both := func(letters string) bool {
			return strings.ContainsRune(letters, a[0]) && strings.ContainsRune(letters, b[0])
		}
		return long && unicode.IsLetter(b[0]) && !both("aeiouy") && !both("abcdef") && !both("xyz")
	default:
		return long && slices.Equal(a[1:], b[1:]) && unicode.IsLetter(a[1]) || a[0] == b[1] && a[1] == b[0] && unicode.IsLetter(a[1]) && slices.Equal(a[2:], b[2:])
	}
}

// unlettered takes the capitals off the end of "millB" or "Mill II".
func unlettered(name string) string {
	if stem := strings.TrimRightFunc(name, unicode.IsUpper); stem != "" && len(name)-len(stem) <= 3 {
		return stem
	}
	return name
}
