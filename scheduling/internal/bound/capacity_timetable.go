package bound

import (
	"slices"

	"github.com/pbsviz/pbsviz/scheduling/internal/profile"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// A timetable keeps tasks out of the times at which the compulsory parts of the
// others leave them no room. A task's compulsory part, from its latest start to
// its earliest end, is when it runs wherever it starts.
type timetable struct {
	profile.Profile
	holders []holder
	past    int // a cell
	open    []movable
}

type holder struct {
	task    int
	amounts profile.Amounts
}

// A movable is a task that can still move, and its part in the profile. If it
// has none, from is after to.
type movable struct {
	holder
	from, to int
}

func newTimetables(w *Windows, layout profile.Layout, needs [][]profile.Need) []timetable {
	tables := make([]timetable, len(layout.Profiles))
	for t := range needs {
		for _, n := range needs[t] {
			table := &tables[n.Profile]
			table.Profile = layout.Profiles[n.Profile]
			table.holders = append(table.holders, holder{t, n.Amounts})
		}
	}
	tables = slices.DeleteFunc(tables, func(t timetable) bool { return t.holders == nil })
	for i := range tables {
		tables[i].past = w.newCell(0)
	}
	return tables
}

func (c *timetable) propagate(w *Windows) bool {
	c.Clear()
	c.open = c.open[:0]
	// What ended before the first time that was open at the last run has been checked.
	past, first := w.cells[c.past], model.Never
	for _, h := range c.holders {
		if w.lct(h.task) <= past || !w.possible(h.task) {
			continue
		}
		o := movable{h, model.Never, -1}
		if lst, ect := w.lst(h.task), w.ect(h.task); lst < ect && w.certain(h.task) {
			fits := c.Take(lst, ect, h.amounts)
			if !fits {
				return false
			}
			w.work += 8
			if w.interrupted() {
				return false
			}
			if lst == w.est(h.task) {
				continue
			}
			o.from, o.to = lst, ect
		}
		c.open = append(c.open, o)
		first = min(first, w.est(h.task))
	}
	w.raise(c.past, first)
	for _, o := range c.open {
		t, duration := o.task, w.tasks[o.task].duration
		start, ahead := c.Earliest(w.est(t), duration, o.from, o.amounts)
		end, behind := c.Latest(w.lct(t), duration, o.to, o.amounts)
		w.startFrom(t, start)
		w.endBy(t, end)
		w.work += 8 + ahead + behind
		if w.interrupted() {
			return false
		}
	}
	return true
}
