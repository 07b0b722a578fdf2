package logic

import (
	"context"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/explicit"
	"github.com/pbsviz/pbsviz/engine/logic"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/tui/internal/byhand"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/kind"
	"github.com/pbsviz/pbsviz/tui/internal/kind/logic/assigned"
	"github.com/pbsviz/pbsviz/tui/internal/lists"
	"github.com/pbsviz/pbsviz/tui/internal/session"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

// Large is false: a pool of single decisions is short.
func (Kind) Large(*puzzles.Puzzle) bool { return false }

// An explicitSpace is that of any puzzle with a finite list of decisions.
type explicitSpace interface {
	Decisions() []engine.Decision
	Better(a, b engine.Decision) bool
	MinimalConflicts(budget int) ([][]engine.Decision, bool)
}

// A view is the puzzle's order and conflicts, with the decisions numbered by their rows.
type view struct {
	puzzle    *puzzles.Puzzle
	decisions []engine.Decision // each after all that are better
	row       map[engine.Decision]int
	names     []string
	formulas  []string // "" where the name says it all
	below     [][]int  // the decisions that each is directly preferred to
	gutter    gutter
	conflicts [][]int
	complete  bool     // those are all minimal conflicts
	facts     []string // Γ, without the conflicts that it states
	stated    []string // those conflicts

	// These are for a CSP.
	variables    []assigned.Variable
	chains       []string // beyond the order of each variable's values
	isAssignment []bool   // by row
}

// NewView works out the order and the minimal conflicts.
func (Kind) NewView(ctx context.Context, s *solver.Solver) kind.View {
	space := s.Space().(explicitSpace)
	v := &view{puzzle: s.Puzzle, decisions: bestFirst(space), row: map[engine.Decision]int{}}
	for i, d := range v.decisions {
		v.row[d] = i
		v.names = append(v.names, s.Name(d.Span()))
	}
	v.formulas = make([]string, len(v.decisions))
	v.findOrder(space)
	v.gutter = newGutter(v.below)
	v.findVariables()
	if formulas, ok := space.(*logic.Space); ok {
		v.addFormulas(formulas)
	}
	if v.variables != nil {
		v.facts, v.stated = append(v.facts, v.stated...), nil // its picture has no conflicts
		return v
	}
	var conflicts [][]engine.Decision
	// If the user stops it, the list is incomplete, and the picture says so.
	_ = engine.Within(ctx, s.Space(), func() { conflicts, v.complete = space.MinimalConflicts(0) })
	for _, conflict := range conflicts {
		v.conflicts = append(v.conflicts, slices.Sorted(slices.Values(v.rows(conflict))))
	}
	slices.SortFunc(v.conflicts, slices.Compare)
	return v
}

func (v *view) findVariables() {
	v.variables, v.chains = assigned.Variables(v.puzzle.Logic)
	v.isAssignment = make([]bool, len(v.decisions))
	for _, variable := range v.variables {
		for _, row := range v.rows(variable.Decisions) {
			v.isAssignment[row] = true
		}
	}
}

// bestFirst keeps the puzzle's own order as far as ≺ allows.
func bestFirst(space explicitSpace) []engine.Decision {
	var sorted []engine.Decision
	for _, d := range space.Decisions() {
		at := slices.IndexFunc(sorted, func(other engine.Decision) bool { return space.Better(d, other) })
		if at < 0 {
			at = len(sorted)
		}
		sorted = slices.Insert(sorted, at, d)
	}
	return sorted
}

func (v *view) findOrder(space explicitSpace) {
	v.below = make([][]int, len(v.decisions))
	for i, a := range v.decisions {
		for k := i + 1; k < len(v.decisions); k++ {
			through := func(between int) bool { return space.Better(v.decisions[between], v.decisions[k]) }
			if space.Better(a, v.decisions[k]) && !slices.ContainsFunc(v.below[i], through) {
				v.below[i] = append(v.below[i], k)
			}
		}
	}
}

func (v *view) addFormulas(space *logic.Space) {
	for i, d := range v.decisions {
		if formula := space.Formula(d); formula != v.names[i] {
			v.formulas[i] = formula
		}
	}
	p := space.Problem()
	for _, variable := range p.Variables {
		drawn := func(a assigned.Variable) bool {
			return a.Name == variable.Name && len(a.Values) == len(variable.Values)
		}
		if !slices.ContainsFunc(v.variables, drawn) {
			v.facts = append(v.facts, variable.Name+" is "+strings.Join(variable.Values, " or "))
		}
	}
	v.facts = append(v.facts, p.Facts...)
	for _, conflict := range p.Conflicts {
		v.stated = append(v.stated, "not all of {"+strings.Join(conflict, ", ")+"}")
	}
}

func (v *view) rows(decisions []engine.Decision) []int {
	return lists.Map(decisions, func(d engine.Decision) int { return v.row[d] })
}

// within returns the rows of the decisions in some spans.
func (v *view) within(spans ...engine.Span) []int {
	var rows []int
	for _, span := range spans {
		for d := span.First(); d.Value <= span.To; d.Value++ {
			if row, ok := v.row[d]; ok {
				rows = append(rows, row)
			}
		}
	}
	return rows
}

func (v *view) Terms() session.Terms {
	size := len(v.decisions)
	for _, variable := range v.variables {
		size -= len(variable.Values) - 1
	}
	terms := session.Terms{Decisions: v.decisions, Size: size, Joint: true}
	if o := v.objective(); o != nil {
		terms.Objective, terms.Own = o.String(), true
	}
	return terms
}

// objective is nil unless the problem is the user's own, and has one.
func (v *view) objective() *explicit.Objective {
	if v.puzzle.Explicit == nil {
		return nil
	}
	return v.puzzle.Explicit.Objective
}

func (v *view) Panes(h ui.Host, _ ui.Pane) (picture, data ui.Pane) {
	p := picker{Base: ui.Base{Host: h}, view: v}
	picture = &diagram{picker: p}
	if v.variables != nil {
		picture = &domains{picker: p}
	}
	return picture, &facts{Base: ui.Base{Host: h}, view: v}
}

func (v *view) Answer(h ui.Host) ui.Pane { return &solutions{Base: ui.Base{Host: h}, view: v} }

func (v *view) subject(row int) session.Subject {
	return session.Subject{Name: v.names[row], Spans: []engine.Span{v.decisions[row].Span()}}
}

func (v *view) Subjects(string) []session.Subject {
	all := make([]session.Subject, len(v.decisions))
	for row := range all {
		all[row] = v.subject(row)
	}
	return all
}

func (v *view) Constraints() string { return strings.Join(slices.Concat(v.facts, v.stated), "; ") }

func (v *view) Order() string {
	if v.variables == nil {
		return ""
	}
	return strings.Join(append([]string{"an earlier value of a variable is better than a later one"}, v.chains...), "; ")
}

func (v *view) Spell() (*byhand.Problem, error) { return byhand.New(v.puzzle, nil) }

func (v *view) Describe(d engine.Decision) string { return v.formulas[v.row[d]] }

func (*view) Sketch(canvas.Canvas, []engine.Decision, bool) int { return 0 }

func (v *view) Judge(solution []engine.Decision) (value int, breach string) {
	if o := v.objective(); o != nil {
		value = o.Cost(solution, nil)
	}
	return value, ""
}
