package table

import (
	"regexp"
	"slices"
	"strings"
	"sync"
)

// maxBeside bounds the other columns of a wide table, since each is copied for every pair.
const maxBeside = 8

// stepWord finds what only tells the pairs apart in "Machine 2" or "Op 2 time".
var stepWord = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)^(?:operation|op|step|task|stage)[ _.]*\d+|\d+`)
})

// A wide header has a machine and a duration for each step, side by side.
type wide struct {
	machines, durations []int
	beside              []int  // the other columns
	duration            string // the heading of the durations, with their unit
}

// readWide returns nil unless a row is a wide header.
func readWide(r Row) *wide {
	if len(r.Cells) < 5 || slices.ContainsFunc(r.Cells, isDigits) {
		return nil
	}
	w, named := &wide{}, false
	var machineNumbers, durationNumbers []string
	for i, cell := range r.Cells {
		digits := strings.Join(strings.FieldsFunc(cell, func(c rune) bool { return c < '0' || c > '9' }), "")
		bare := strings.Trim(stepWord().ReplaceAllString(cell, ""), " _")
		switch c := understand(bare); {
		case c.role == machine || c.key == "m":
			w.machines, machineNumbers = append(w.machines, i), append(machineNumbers, digits)
		case c.role == duration || c.key == "t":
			if c.key == "t" {
				bare = "time"
			}
			if w.duration != "" && w.duration != bare {
				return nil
			}
			w.durations, durationNumbers, w.duration = append(w.durations, i), append(durationNumbers, digits), bare
		default:
			if w.beside, named = append(w.beside, i), named || c.role == job || c.role == label; len(w.beside) > maxBeside {
				return nil
			}
		}
	}
	if !named || len(w.machines) < 2 || !slices.Equal(machineNumbers, durationNumbers) {
		return nil
	}
	return w
}

// lengthen gives each pair of a wide table a row of its own. Other tables stay as they are.
func lengthen(rows []Row) []Row {
	for at, head := range rows[:min(len(rows), headerRows)] {
		w := readWide(head)
		if w == nil {
			continue
		}
		row := func(r Row, machine, duration string) Row {
			var cells []string
			for _, i := range w.beside {
				cells = append(cells, r.cell(i))
			}
			return Row{r.Line, append(cells, machine, duration)}
		}
		long := append(slices.Clone(rows[:at]), row(head, "machine", w.duration))
		for _, r := range rows[at+1:] {
			before := len(long)
			for k, i := range w.machines {
				if i >= len(r.Cells) && w.durations[k] >= len(r.Cells) {
					break
				}
				if machine, duration := r.cell(i), r.cell(w.durations[k]); !isNothing(machine) || !isNothing(duration) {
					long = append(long, row(r, machine, duration))
				}
			}
			if len(long) == before {
				long = append(long, row(r, "", ""))
			}
			// Cells past the header are judged as in any table.
			last := &long[len(long)-1]
			last.Cells = append(last.Cells, r.Cells[min(len(r.Cells), len(head.Cells)):]...)
		}
		return long
	}
	return rows
}
