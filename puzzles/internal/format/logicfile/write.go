package logicfile

import (
	"slices"
	"strconv"
	"strings"

	"github.com/pbsviz/pbsviz/engine/logic"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/yamljson"
)

// Write adds a problem to a puzzle file.
func Write(root *yamljson.Out, p *logic.Problem) {
	variables := yamljson.Block()
	for _, v := range p.Variables {
		variables.Set(v.Name, writeValues(v.Values))
	}
	root.SetIfAny("variables", variables)
	root.SetIfAny("facts", lines(p.Facts))
	assigned, decisions, chains := foldAssignments(p)
	root.SetIfAny("assign", yamljson.FlowList(assigned...))
	root.SetIfAny("decisions", writeDecisions(decisions))
	conflicts := yamljson.BlockList()
	for _, names := range p.Conflicts {
		conflicts.Add(yamljson.FlowList(names...))
	}
	root.SetIfAny("conflicts", conflicts)
	root.SetIfAny("prefer", lines(chains))
}

// writeValues writes three numbers in a row, or more, as a range.
func writeValues(values []string) *yamljson.Out {
	const shortest = 3
	if len(values) < shortest {
		return yamljson.FlowList(values...)
	}
	from, _ := strconv.Atoi(values[0])
	if !slices.Equal(values, numbers(from, from+len(values)-1)) {
		return yamljson.FlowList(values...)
	}
	return yamljson.Text(values[0] + ".." + values[len(values)-1])
}

// foldAssignments undoes [reader.assign]: it returns the variables whose decisions and chains
// come first, and the other decisions and chains.
func foldAssignments(p *logic.Problem) (assigned []string, decisions []logic.Decision, chains []string) {
	decisions, chains = p.Decisions, p.Prefer
	for len(decisions) > 0 {
		i := slices.IndexFunc(p.Variables, func(v logic.Variable) bool {
			return strings.HasPrefix(decisions[0].Name, v.Name+"=") && startsWith(decisions, v.Decisions()) && startsWith(chains, chainOf(v))
		})
		if i < 0 {
			break
		}
		v := p.Variables[i]
		assigned = append(assigned, v.Name)
		decisions, chains = decisions[len(v.Values):], chains[len(chainOf(v)):]
	}
	return assigned, decisions, chains
}

func startsWith[T comparable](list, start []T) bool {
	return len(start) <= len(list) && slices.Equal(list[:len(start)], start)
}

func lines(texts []string) *yamljson.Out {
	list := yamljson.BlockList()
	for _, text := range texts {
		list.Add(yamljson.Text(text))
	}
	return list
}

// writeDecisions uses the plainest of the three forms that fits.
func writeDecisions(decisions []logic.Decision) *yamljson.Out {
	names := yamljson.FlowList()
	formulas := yamljson.Block()
	mixed := yamljson.BlockList()
	for _, d := range decisions {
		if d.Formula == "" {
			names.Add(yamljson.Text(d.Name))
			mixed.Add(yamljson.Text(d.Name))
		} else {
			formulas.Set(d.Name, yamljson.Text(d.Formula))
			mixed.Add(yamljson.Block().Set(d.Name, yamljson.Text(d.Formula)))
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
