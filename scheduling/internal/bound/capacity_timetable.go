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
	users   [][]user // of every resource, to say which one is short
	past    int      // a cell
	open    []opening
}

type holder struct {
	task    int
	amounts profile.Amounts
}

// An opening is a task that can still move, and its part in the profile. If it
// has none, from is after to.
type opening struct {
	holder
	from, to int
}

func newTimetables(w *Windows, layout profile.Layout, needs [][]profile.Need, users [][]user) []timetable {
	tables := make([]timetable, len(layout.Profiles))
	for t := range needs {
		for _, n := range needs[t] {
			table := &tables[n.Profile]
			table.Profile, table.users = layout.Profiles[n.Profile], users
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
		o := opening{h, model.Never, -1}
		if lst, ect := w.lst(h.task), w.ect(h.task); lst < ect && w.certain(h.task) {
			if clash, ok := c.Take(lst, ect, h.amounts); !ok {
				return c.peak(w, clash)
			}
			if w.work += 8; w.interrupted() {
				return false
			}
			if lst == w.est(h.task) {
				continue
			}
			o.from, o.to = lst, ect
		}
		c.open, first = append(c.open, o), min(first, w.est(h.task))
	}
	w.raise(c.past, first)
	for _, o := range c.open {
		t, duration := o.task, w.tasks[o.task].duration
		start, ahead := c.Earliest(w.est(t), duration, o.from, o.amounts)
		end, behind := c.Latest(w.lct(t), duration, o.to, o.amounts)
		w.startFrom(t, start)
		w.endBy(t, end)
		if w.work += 8 + ahead + behind; w.interrupted() {
			return false
		}
	}
	return true
}

// peak fails with a resource of which compulsory parts need too much at a time.
func (c *timetable) peak(w *Windows, at int) bool {
	for r, users := range c.users {
		f := Failure{Kind: Peak, Resource: r, To: model.Never}
		for _, u := range users {
			if t := u.task; w.possible(t) && w.certain(t) && w.lst(t) <= at && at < w.ect(t) {
				f.From, f.To, f.Work = max(f.From, w.lst(t)), min(f.To, w.ect(t)), f.Work+u.amount
			}
		}
		if f.Work > w.problem.Resources[r].Capacity {
			return w.fail(f)
		}
	}
	panic("bound: a clash on no resource")
}
