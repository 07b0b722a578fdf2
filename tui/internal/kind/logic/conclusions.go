package logic

import (
	"context"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/engine/logic"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/session"
)

// A conclusion is a row of the table of solutions: a decision, a literal or a variable.
type conclusion struct {
	name  string
	cells []canvas.Span // for each solution
	// in counts the solutions that entail it. For a variable, those that agree with the first.
	in int
}

var (
	isTrue  = canvas.Made.Of("true")
	isFalse = canvas.Muted.Of("false")
	isMade  = canvas.Made.Of("✓")
	neither = canvas.Border.Of("·")
)

// follows says how a conclusion follows, if the solutions are all that there are.
func (c conclusion) follows() canvas.Span {
	switch c.in {
	case 0:
		return canvas.Span{}
	case len(c.cells):
		return canvas.Success.Of("sceptically")
	default:
		return canvas.Query.Of("credulously")
	}
}

// decided returns a row for each decision. A solution is maximal, so it entails the
// formula of a decision just if it makes it.
func (v *view) decided(solutions []session.Solution) []conclusion {
	rows := make([]conclusion, len(v.decisions))
	for i, name := range v.names {
		rows[i] = conclusion{name: name, cells: slices.Repeat([]canvas.Span{neither}, len(solutions))}
	}
	for k, solution := range solutions {
		for _, row := range v.rows(solution.Made) {
			rows[row].cells[k] = isMade
			rows[row].in++
		}
	}
	// A variable gets one row, with what is entailed.
	return slices.DeleteFunc(rows, func(c conclusion) bool { return v.isAssignment[slices.Index(v.names, c.name)] })
}

// entailed returns a row for each atom or variable that some solution settles, together
// with the facts. It leaves out an atom that is a decision, and returns nil if it is stopped.
func (v *view) entailed(ctx context.Context, solutions []session.Solution) []conclusion {
	if v.puzzle.Logic == nil {
		return nil
	}
	space, err := logic.NewSpace(v.puzzle.Logic)
	if err != nil {
		return nil // it cannot be: the search has such a space
	}
	var rows []conclusion
	index := map[string]int{}
	for k, solution := range solutions {
		if ctx.Err() != nil {
			return nil
		}
		space.Push()
		for _, d := range solution.Made {
			space.Make(d)
		}
		for _, literal := range space.Entailed() {
			name, value, settled := valueOf(literal)
			if row := slices.Index(v.names, name); !settled || row >= 0 && v.formulas[row] == "" {
				continue
			}
			if _, known := index[name]; !known {
				index[name] = len(rows)
				rows = append(rows, conclusion{name: name, cells: slices.Repeat([]canvas.Span{neither}, len(solutions))})
			}
			rows[index[name]].cells[k] = value
		}
		space.Pop()
	}
	for i := range rows {
		rows[i].count()
	}
	return rows
}

// valueOf reads a literal of [logic.Space.Entailed]. One that only excludes a value settles nothing.
func valueOf(literal string) (name string, value canvas.Span, settled bool) {
	if name, negated := strings.CutPrefix(literal, "not "); negated {
		return name, isFalse, true
	}
	if name, value, assigned := strings.Cut(literal, " = "); assigned {
		return name, canvas.Plain.Of(value), true
	}
	return literal, isTrue, !strings.Contains(literal, " != ")
}

// count works out in how many solutions a row holds. An atom that is never true
// becomes its negation, so that the row's name is what follows.
func (c *conclusion) count() {
	held := isTrue
	if !slices.Contains(c.cells, isTrue) {
		held = c.cells[slices.IndexFunc(c.cells, func(cell canvas.Span) bool { return cell != neither })]
	}
	if held == isFalse {
		c.name = "not " + c.name
	}
	for i, cell := range c.cells {
		if cell == held {
			c.in++
		}
		if cell == held && held == isFalse {
			c.cells[i] = isTrue
		}
	}
}
