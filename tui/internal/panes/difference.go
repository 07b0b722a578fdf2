package panes

import (
	"fmt"
	"maps"
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/session"
)

// holdings returns where each family has its decisions: in A, Q and U.
func holdings(s *session.Snapshot) map[engine.Family]canvas.Line {
	all := map[engine.Family]canvas.Line{}
	add := func(set canvas.Span, span engine.Span) {
		line := all[span.Family]
		if len(line) > 0 {
			line = append(line, canvas.Plain.Of("  "))
		}
		all[span.Family] = append(line, set, canvas.Plain.Of(s.Name(span)))
	}
	for _, d := range s.State.A {
		add(canvas.Made.Bold().Of("A "), d.Span())
	}
	for _, span := range s.State.Q {
		add(canvas.Query.Bold().Of("Q "), span)
	}
	for _, span := range s.State.U {
		add(canvas.Best.Bold().Of("U "), span)
	}
	return all
}

// Difference returns the rows in which two states of one puzzle differ, each a
// left and a right side, and the number of families in which they agree.
func Difference(left, right *session.Snapshot) (rows [][2]canvas.Line, same int) {
	sides := [2]map[engine.Family]canvas.Line{holdings(left), holdings(right)}
	either := maps.Clone(sides[0])
	maps.Copy(either, sides[1])
	for _, family := range slices.Sorted(maps.Keys(either)) {
		row := [2]canvas.Line{sides[0][family], sides[1][family]}
		if slices.Equal(row[0], row[1]) {
			same++
			continue
		}
		for i := range row {
			if row[i] == nil {
				row[i] = canvas.Line{canvas.Muted.Of("dropped")}
			}
		}
		rows = append(rows, row)
	}
	if left.Step.Bound != right.Step.Bound {
		rows = append(rows, [2]canvas.Line{describeBound(left.Step.Bound), describeBound(right.Step.Bound)})
	}
	return rows, same
}

func describeBound(bound int) canvas.Line {
	if bound >= engine.Infinity {
		return canvas.Line{canvas.Bound.Of("no bound yet")}
	}
	return canvas.Line{canvas.Bound.Of(fmt.Sprint("makespan below ", bound))}
}
