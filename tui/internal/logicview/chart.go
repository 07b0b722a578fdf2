// Package logicview draws a state of a logic puzzle: the preference order in
// layers with each decision's status and formula, what A entails, the conflicts
// found, and the facts.
//
// [OfState] does the reasoning, once for a state. [Chart.Draw] only draws, and
// returns a [Layout] that answers the mouse and gives the next [View].
package logicview

import (
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/explicit"
	"github.com/pbsviz/pbsviz/engine/logic"
)

// A Status says where a decision is.
type Status uint8

// The statuses. Best and Later are both in U.
const (
	Later Status = iota
	Best
	Query
	Made
	Dropped
)

// A Row is a decision.
type Row struct {
	Decision      int // its index in the puzzle
	Name, Formula string
	Layer         int   // from 0, the most preferred
	After         []int // the decisions directly preferred to it
	Status        Status
	Changed       bool // the step moved it, or failed on it
}

// A Chart is a state, ready to draw. It shares nothing with the space.
type Chart struct {
	Rows      []Row // by layer
	Entailed  []string
	Conflicts [][]int
	Facts     []string
	// Overlooked is a counterargument that a checker missed.
	Overlooked []engine.Decision

	rowOf []int // by decision
}

// OfState returns the chart of a space's state, which a step, or nil, has led to.
func OfState(space *logic.Space, step *engine.Step) *Chart {
	p, all := space.Problem(), space.Decisions()
	c := &Chart{Entailed: space.Entailed(), Facts: Facts(p), rowOf: make([]int, len(all))}
	statuses := map[explicit.Status]Status{explicit.Query: Query, explicit.Made: Made, explicit.Dropped: Dropped}
	var above []engine.Decision
	for n, layer := range space.Layers() {
		for _, d := range layer {
			c.rowOf[d.Family] = len(c.Rows)
			c.Rows = append(c.Rows, Row{
				Decision: int(d.Family), Name: space.Name(d.Span()), Formula: space.Formula(d),
				Layer: n, After: directlyBetter(space, d, above), Status: statuses[space.Status(d)],
			})
		}
		above = append(above, layer...)
	}
	if step != nil {
		for _, d := range space.Members(step.Decisions...) {
			c.row(int(d.Family)).Changed = true
		}
	}
	for _, conflict := range space.Conflicts() {
		c.Conflicts = append(c.Conflicts, indices(conflict))
	}
	return c.WithBest(space.Best(nil))
}

// WithBest returns a copy in which just the given decisions of U are marked as best.
func (c Chart) WithBest(best []engine.Decision) *Chart {
	c.Rows = slices.Clone(c.Rows)
	for i := range c.Rows {
		if c.Rows[i].Status == Best {
			c.Rows[i].Status = Later
		}
	}
	for _, d := range best {
		c.row(int(d.Family)).Status = Best
	}
	return &c
}

// Facts lists Γ: the puzzle's facts, and the conflicts that it states.
func Facts(p *logic.Problem) []string {
	facts := slices.Clone(p.Facts)
	for _, conflict := range p.Conflicts {
		word := "not all of {"
		if len(conflict) == 2 {
			word = "not both {"
		}
		facts = append(facts, word+strings.Join(conflict, ", ")+"}")
	}
	return facts
}

// directlyBetter picks, from the layers above d, the better decisions that have
// no other between them and d.
func directlyBetter(space *logic.Space, d engine.Decision, above []engine.Decision) []int {
	var direct []engine.Decision
	for _, a := range slices.Backward(above) {
		if space.Better(a, d) && !slices.ContainsFunc(direct, func(b engine.Decision) bool { return space.Better(a, b) }) {
			direct = append(direct, a)
		}
	}
	slices.Reverse(direct)
	return indices(direct)
}

func indices(decisions []engine.Decision) []int {
	var all []int
	for _, d := range decisions {
		all = append(all, int(d.Family))
	}
	return all
}

func (c *Chart) row(decision int) *Row { return &c.Rows[c.rowOf[decision]] }

func (c *Chart) names(decisions []int) []string {
	names := make([]string, len(decisions))
	for i, d := range decisions {
		names[i] = c.row(d).Name
	}
	return names
}
