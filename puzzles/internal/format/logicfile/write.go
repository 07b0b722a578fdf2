package logicfile

import (
	"github.com/pbsviz/pbsviz/engine/logic"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/yamljson"
)

// Write adds a problem to a puzzle file.
func Write(root *yamljson.Out, p *logic.Problem) {
	variables := yamljson.Block()
	for _, v := range p.Variables {
		variables.Set(v.Name, yamljson.FlowList(v.Values...))
	}
	root.SetIfAny("variables", variables)
	root.SetIfAny("facts", lines(p.Facts))
	root.Set("decisions", writeDecisions(p.Decisions))
	conflicts := yamljson.BlockList()
	for _, names := range p.Conflicts {
		conflicts.Add(yamljson.FlowList(names...))
	}
	root.SetIfAny("conflicts", conflicts)
	root.SetIfAny("prefer", lines(p.Prefer))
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
