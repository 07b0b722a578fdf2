package hitting

import (
	"context"
	"fmt"
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/kind"
	"github.com/pbsviz/pbsviz/tui/internal/kind/foil"
	"github.com/pbsviz/pbsviz/tui/internal/words"
)

// Foil returns the hitting tree of a puzzle with a finite list of decisions.
func Foil(view kind.View) foil.Foil {
	return foil.Foil{Name: "Reiter's hitting tree", Point: "lost reason", Run: func(ctx context.Context) (foil.Demonstration, error) {
		problem, err := view.Spell()
		if err != nil {
			return foil.Demonstration{}, err
		}
		t, err := grow(ctx, problem)
		if err != nil {
			return foil.Demonstration{}, err
		}
		d := &demonstration{t, view}
		return foil.Demonstration{Steps: t.narrate(), Draw: d.draw}, nil
	}}
}

// A demonstration has two steps for each node, one that enters it and one that
// examines what it keeps, and a last one that sums up.
type demonstration struct {
	*tree
	view kind.View
}

func (t *tree) narrate() []foil.Step {
	var steps []foil.Step
	for _, id := range t.order {
		steps = append(steps, t.enter(t.nodes[id]), t.examine(t.nodes[id]))
	}
	return append(steps, t.summary())
}

func (t *tree) enter(n *node) foil.Step {
	if len(n.path) == 0 {
		return foil.Step{
			Headline: "Start with all decisions",
			Text:     "Pick a minimal conflict, remove one of its members in each branch, and go on until what is left, U, is consistent. Watch whether each removal keeps its reason.",
		}
	}
	r := n.path[len(n.path)-1]
	name := t.Name(r.decision)
	if len(r.reason) == 0 {
		return foil.Step{Headline: "Remove " + name, Text: fmt.Sprintf("The reason: %s is impossible, whatever else is made.", name)}
	}
	reason := words.Join(t.Names(r.reason), "and")
	if len(r.reason) > 1 {
		reason += " together"
	}
	return foil.Step{Headline: "Remove " + name, Text: fmt.Sprintf("The reason: %s conflicts with %s.", name, reason)}
}

func (t *tree) examine(n *node) foil.Step {
	if n.conflict != nil {
		return foil.Step{
			Headline: "Pick a conflict",
			Text:     fmt.Sprintf("What is left has the minimal conflict %s. Each of its members gets a branch that removes it.", t.Set(n.conflict)),
		}
	}
	step := foil.Step{Headline: "A leaf", Text: t.Set(n.kept) + " is consistent"}
	switch n.outcome {
	case preferred:
		step.Text += ", and a preferred solution."
	case notPreferred:
		step.Text += " and nothing can be added, but it is no preferred solution. The hitting tree does not look at ≺."
	case repeated:
		step.Text += ", but an earlier leaf has the same set."
	case unjustified:
		name := t.Name(n.lost.decision)
		gone := slices.DeleteFunc(slices.Clone(n.lost.reason), func(d engine.Decision) bool { return slices.Contains(n.kept, d) })
		step.Text += ", and would be with " + name + " too."
		step.Point = fmt.Sprintf("The removal of %s has lost its reason, since %s went later. PBS would keep %[1]s in Q until something that is made refutes it.",
			name, words.Join(t.Names(gone), "and"))
	}
	return step
}

func (t *tree) summary() foil.Step {
	var counts [unjustified + 1]int
	for _, n := range t.nodes {
		if n.conflict == nil {
			counts[n.outcome]++
		}
	}
	var parts []string
	for v, count := range counts {
		if count > 0 {
			parts = append(parts, fmt.Sprintf("%d %s", count, looks[v].meaning))
		}
	}
	step := foil.Step{Headline: "The tree is complete", Text: "Its leaves: " + words.Join(parts, "and") + ". "}
	if counts[unjustified] > 0 {
		step.Text += "Reiter's algorithm weeds out a leaf with a lost reason by comparing it with the other leaves. "
	} else {
		step.Text += "No removal loses its reason in this tree; in the lesson adder one does. "
	}
	step.Text += "PBS reaches each preferred solution once, and no other."
	return step
}
