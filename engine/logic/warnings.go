package logic

import (
	"fmt"
	"slices"
)

// Warnings names the atoms of a valid problem that probably do not mean what
// their author thinks: those that share a name with a decision or a value.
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
			if f, err := parse(p.Decisions[i].Formula); err == nil && !f.mentions(atom) {
				warnings = append(warnings, fmt.Sprintf("in a formula, %s is an atom and not the decision of that name; "+
					"write the decision's formula, or list it under conflicts", quote(atom)))
			}
		} else if variable, ok := owner[atom]; ok {
			warnings = append(warnings, fmt.Sprintf("%s on its own is an atom and says nothing about %s; for the value, write %s",
				quote(atom), quote(variable), quote(variable+" = "+atom)))
		}
	}
	return warnings[:min(len(warnings), 3)]
}

func (f *formula) mentions(atom string) bool {
	return f.op == opAtom && f.name == atom || slices.ContainsFunc(f.args, func(arg *formula) bool { return arg.mentions(atom) })
}
