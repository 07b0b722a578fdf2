package gantt

import (
	"cmp"
	"slices"

	"github.com/pbsviz/pbsviz/scheduling/model"
)

// A kind is the status of a bar. Those listed first get their lanes first.
type kind uint8

const (
	made kind = iota
	instant
	overlooked
	query
	best
	later
	kinds
)

// A bar is a placement in one group.
type bar struct {
	model.Placement
	last              int // start time, of a range
	kind              kind
	changed, critical bool
	named, rival      bool

	x0, x1, tail int // columns: the body is from x0 to before x1; x1 is 0 if it is out of view
	left, right  int // the columns that it needs, with a name that goes beside it
	lane         int // -1 if it has none
}

func byStart(a, b *bar) int { return cmp.Or(a.Start-b.Start, a.Activity-b.Activity) }

// A group is the rows under one name: lanes of bars, or the load of a resource.
type group struct {
	name    string
	bars    []int // by kind, then by start
	load    int   // the resource, or -1 for lanes
	machine int   // whose lanes these are, or -1
	changed bool

	lanes        [][]int
	least, wants int // rows
	top, rows    int
	thickness    int // rows of a lane
	sharing      int // bars that have no lane to themselves
}

// collect lists the chart's bars, one for each placement or range, by kind.
func (c *Chart) collect(selected int) []bar {
	acts := c.Problem.Activities
	bars := make([]bar, 0, len(c.Made)+len(c.Queries)+len(c.Best)+len(c.Overlooked)+len(c.Rivals)+len(c.Named)+1)
	critical, shown := make([]bool, len(acts)), make([]bool, len(acts))
	for _, a := range c.Critical {
		critical[a] = true
	}
	add := func(k kind, r model.Range) {
		overlaps := func(o model.Range) bool {
			return o.Activity == r.Activity && o.Mode == r.Mode && o.From <= r.To && r.From <= o.To
		}
		b := bar{
			Placement: model.Placement{Activity: r.Activity, Mode: r.Mode, Start: r.From, End: r.From + acts[r.Activity].Modes[r.Mode].Duration},
			last:      r.To, kind: k, critical: critical[r.Activity], lane: -1,
			changed: k != overlooked && slices.ContainsFunc(c.Changed, overlaps),
			rival:   (k == best || k == later) && slices.ContainsFunc(c.Rivals, overlaps),
			named:   slices.Contains(c.Named, r.Activity),
		}
		if k == made && b.End == b.Start {
			b.kind = instant
		}
		shown[r.Activity] = true
		bars = append(bars, b)
	}
	addPlaced := func(k kind, all []model.Placement) {
		for _, p := range all {
			add(k, model.Range{Activity: p.Activity, Mode: p.Mode, From: p.Start, To: p.Start})
		}
	}
	addPlaced(made, c.Made)
	addPlaced(overlooked, c.Overlooked)
	for _, r := range c.Queries {
		add(query, r)
	}
	addPlaced(best, c.Best)
	for _, r := range c.Rivals {
		if !slices.ContainsFunc(bars, func(b bar) bool { return b.rival && b.Activity == r.Activity && b.Mode == r.Mode }) {
			add(later, r)
		}
	}
	for _, r := range c.Unexplored {
		if !shown[r.Activity] && (r.Activity == selected || slices.Contains(c.Named, r.Activity)) {
			add(later, r)
		}
	}
	return bars
}

// arrange sorts the bars into groups, with a copy of a bar for each further
// group. Which groups there are depends on the problem alone.
func (d *Drawing) arrange() {
	p := d.Problem
	var homes func(a, mode int, buf []int) []int
	if d.View.ByJob {
		homes = d.groupByJob()
	} else {
		homes = d.groupByMachine()
	}
	for i := range d.groups {
		d.groups[i].bars = make([]int, 0, len(d.bars)/len(d.groups))
	}
	var buf []int
	for i := range len(d.bars) {
		buf = homes(d.bars[i].Activity, d.bars[i].Mode, buf[:0])
		for n, home := range buf {
			at, g := i, &d.groups[home]
			if n > 0 {
				at, d.bars = len(d.bars), append(d.bars, d.bars[i])
			}
			g.bars = append(g.bars, at)
			g.changed = g.changed || d.bars[i].changed
		}
	}
	for _, g := range d.groups {
		slices.SortFunc(g.bars, func(i, k int) int {
			a, b := &d.bars[i], &d.bars[k]
			return cmp.Or(cmp.Compare(a.kind, b.kind), byStart(a, b))
		})
	}
	for r, resource := range p.Resources {
		if resource.Capacity > 1 {
			d.groups = append(d.groups, group{name: resource.Name, load: r})
		}
	}
}

func (d *Drawing) addGroup(name string) int {
	d.groups = append(d.groups, group{name: name, load: -1, machine: -1})
	return len(d.groups) - 1
}

// groupByJob gives each job a group, and each activity outside the jobs.
func (d *Drawing) groupByJob() func(a, mode int, buf []int) []int {
	for _, job := range d.Problem.Jobs {
		d.addGroup(job.Name)
	}
	home := slices.Clone(d.jobs)
	for a, job := range home {
		if job < 0 {
			home[a] = d.addGroup(d.Problem.Activities[a].Name)
		}
	}
	return func(a, _ int, buf []int) []int { return append(buf, home[a]) }
}

// groupByMachine gives a group to each machine and each resource of capacity 1,
// and one to the activities that hold neither.
func (d *Drawing) groupByMachine() func(a, mode int, buf []int) []int {
	p := d.Problem
	hasLanes := make([]bool, len(p.Resources))
	for a := range p.Activities {
		for _, m := range p.Activities[a].Modes {
			if m.Machine != model.NoMachine {
				hasLanes[m.Machine] = true
			}
		}
	}
	home := make([]int, len(p.Resources))
	for r, resource := range p.Resources {
		if hasLanes[r] || resource.Capacity <= 1 {
			home[r] = d.addGroup(resource.Name)
			d.groups[home[r]].machine = r
		}
	}
	held := func(a, mode int, buf []int) []int {
		act := &p.Activities[a]
		m := act.Modes[mode]
		if m.Duration == 0 {
			return buf
		}
		if m.Machine != model.NoMachine {
			buf = append(buf, home[m.Machine])
		}
		for _, use := range act.Uses {
			if use.Amount > 0 && p.Resources[use.Resource].Capacity <= 1 {
				buf = append(buf, home[use.Resource])
			}
		}
		return buf
	}
	name, buf := "", make([]int, 0, 4)
	for a := range p.Activities {
		for mode, m := range p.Activities[a].Modes {
			switch {
			case m.Duration == 0:
				name = cmp.Or(name, "instant")
			case len(held(a, mode, buf)) == 0 && len(d.groups) == 0:
				name = "work"
			case len(held(a, mode, buf)) == 0:
				name = "other"
			}
		}
	}
	rest := -1
	if name != "" {
		rest = d.addGroup(name)
	}
	return func(a, mode int, buf []int) []int {
		buf = held(a, mode, buf)
		if len(buf) == 0 {
			buf = append(buf, rest)
		}
		return buf
	}
}
