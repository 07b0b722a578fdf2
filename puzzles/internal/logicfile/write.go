package logicfile

import (
	"github.com/pbsviz/pbsviz/engine/logic"
	"github.com/pbsviz/pbsviz/puzzles/internal/tree"
)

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
	names := tree.FlowList()
	formulas := tree.Block()
	mixed := tree.BlockList()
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
