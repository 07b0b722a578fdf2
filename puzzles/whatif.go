package puzzles

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/yamljson"
	"github.com/pbsviz/pbsviz/puzzles/internal/problem"
	"github.com/pbsviz/pbsviz/puzzles/internal/problem/schedule/whatif"
)

// A Verb says what an [Assumption] does with its text.
type Verb string

// The verbs, as in a puzzle file.
const (
	VerbAssume  Verb = problem.Assume  // adds a fact, or a phrase about a shop
	VerbPrefer  Verb = problem.Prefer  // adds a chain, such as "dove < hawk"
	VerbDefault Verb = problem.Default // adds a decision, such as "dove: quaker -> pacifist"
	VerbRetract Verb = problem.Retract // removes a fact, a chain, a decision or a job
)

var verbNames = []string{problem.Assume, problem.Prefer, problem.Default, problem.Retract}

// An Assumption is a change to a puzzle that can be switched off and on.
type Assumption struct {
	Verb Verb
	Text string
	Off  bool
	// Note is a remark for when this is the only assumption in force.
	Note string
}

// String returns the verb and the text.
func (a Assumption) String() string { return string(a.Verb) + " " + a.Text }

// Assuming returns the options with more assumptions, which the puzzle gets from [Puzzle.Assume].
func (o Options) Assuming(more ...Assumption) Options {
	if len(more) > 0 {
		o.assumptions = new(slices.Concat(o.Assumptions(), more))
	}
	return o
}

// Assumptions returns those of [Options.Assuming].
func (o Options) Assumptions() []Assumption {
	if o.assumptions == nil {
		return nil
	}
	return slices.Clone(*o.assumptions)
}

// Assumptions lists those in force, and those that are switched off. A puzzle file offers
// some of the latter under `whatif`.
func (p *Puzzle) Assumptions() []Assumption { return slices.Clone(p.assumptions) }

func (p *Puzzle) offers() []Assumption {
	return slices.DeleteFunc(p.Assumptions(), func(a Assumption) bool { return !a.Off })
}

// Base returns the puzzle that [Puzzle.WhatIf] has made this one from, or else p itself.
func (p *Puzzle) Base() *Puzzle {
	if p.base == nil {
		return p
	}
	return p.base
}

// Assume is [Puzzle.WhatIf] with more assumptions. One that is listed already is switched on.
// With none, it returns p itself.
func (p *Puzzle) Assume(ctx context.Context, more ...Assumption) (*Puzzle, error) {
	if len(more) == 0 {
		return p, nil
	}
	all := p.Assumptions()
	for _, a := range more {
		same := problem.Same(a.Text)
		if i := slices.IndexFunc(all, func(b Assumption) bool { return b.Verb == a.Verb && same(b.Text) }); i >= 0 {
			all[i].Off = a.Off
		} else {
			all = append(all, a)
		}
	}
	return p.WhatIf(ctx, all)
}

// WhatIf returns the [Puzzle.Base] of a valid puzzle, changed by those of some assumptions
// that are not off. These take the place of the puzzle's own list. The changed puzzle lacks
// the question and the notes, which tell of another search. The context is as for [LoadContext].
func (p *Puzzle) WhatIf(ctx context.Context, assumptions []Assumption) (*Puzzle, error) {
	c := p.Base().Clone()
	c.base, c.assumptions = p.Base(), nil
	var changes []problem.Change
	var phrases []string
	var note string
	for _, a := range assumptions {
		a.Text, a.Note = source.Name(a.Text), source.Prose(a.Note)
		if !slices.Contains(verbNames, string(a.Verb)) {
			return nil, fmt.Errorf("an assumption has no verb %s%s", source.Quote(string(a.Verb)), source.Choices(string(a.Verb), verbNames))
		}
		if a.Text == "" {
			return nil, fmt.Errorf("%s needs a text", a.Verb)
		}
		c.assumptions = append(c.assumptions, a)
		if !a.Off {
			changes = append(changes, problem.Change{Verb: string(a.Verb), Text: a.Text})
			phrases = append(phrases, a.String())
			note = a.Note
		}
	}
	if len(changes) == 0 {
		return c, nil
	}
	changer, ok := c.problem().(problem.Changer)
	if c.Schedule != nil {
		changer = whatif.Following(c.Schedule, c.Plan)
	} else if !ok {
		return nil, fmt.Errorf("a puzzle of kind %s takes no assumptions", c.Kind())
	}
	warnings, err := changer.Change(ctx, changes)
	if err != nil {
		return nil, err
	}
	c.refineForPlan()
	c.Warnings = append(c.Warnings, warnings...)
	if c.Reading != "" {
		c.Reading += "; then " + strings.Join(phrases, "; ")
	}
	if c.About != "" {
		c.About += " Here that is changed: " + strings.Join(phrases, "; ") + "."
	}
	c.Question, c.Notes = "", nil
	if len(changes) == 1 && note != "" {
		c.Notes = []Note{{"end", note}}
	}
	return c, nil
}

// readOffers reads `whatif`. Its entries are tried only when they are switched on, since one
// may need another.
func readOffers(r *source.Fault, node *yamljson.Node) (offers []Assumption) {
	for _, item := range node.List(r, "whatif") {
		a := Assumption{Verb: VerbAssume, Off: true}
		if !item.Is(yamljson.Map) {
			a.Text = item.Name(r, "an entry of whatif")
		} else {
			for _, f := range item.Map(r, "an entry of whatif", append([]string{"note"}, verbNames...)...) {
				switch {
				case f.Key == "note":
					a.Note = f.Value.Prose(r, "a note")
				case a.Text != "":
					r.Failf(f.Line, "an entry of whatif has one verb, but this has %s and %s", a.Verb, f.Key)
				default:
					a.Verb, a.Text = Verb(f.Key), f.Value.Name(r, "the text of "+f.Key)
				}
			}
		}
		if a.Text == "" {
			r.Failf(item.Line, "an entry of whatif needs a text after one of %s", strings.Join(verbNames, ", "))
		}
		offers = append(offers, a)
	}
	return offers
}

func writeOffers(offers []Assumption) *yamljson.Out {
	list := yamljson.BlockList()
	for _, a := range offers {
		entry := yamljson.Block().Set(string(a.Verb), yamljson.Text(a.Text))
		entry.SetIfAny("note", yamljson.Text(a.Note))
		list.Add(entry)
	}
	return list
}
