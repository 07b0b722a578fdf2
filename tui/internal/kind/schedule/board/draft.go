package board

import (
	"fmt"
	"math"
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/scheduling"
	"github.com/pbsviz/pbsviz/scheduling/change"
	"github.com/pbsviz/pbsviz/scheduling/model"
	"github.com/pbsviz/pbsviz/scheduling/plan"
	"github.com/pbsviz/pbsviz/tui/internal/lists"
	"github.com/pbsviz/pbsviz/tui/internal/session"
	"github.com/pbsviz/pbsviz/tui/internal/words"
)

// A draft is one version of the plan. It meets Γ, but may miss a deadline.
type draft struct {
	schedule model.Schedule
	pinned   []bool
	origin   string // what it is a copy of, until it is changed
	unsaved  bool
}

func newDraft(s model.Schedule, origin string) *draft {
	return &draft{schedule: s, pinned: make([]bool, len(s)), origin: origin}
}

// changed returns a draft with the same pins, as the user's own work.
func (d *draft) changed(s model.Schedule) *draft {
	return &draft{schedule: s, pinned: slices.Clone(d.pinned), unsaved: true}
}

// pins returns the placements of the pinned activities but one.
func (d *draft) pins(except int) []model.Placement {
	return lists.Filter(d.schedule, func(at model.Placement) bool { return d.pinned[at.Activity] && at.Activity != except })
}

// pushedPin is the error that a pinned activity, which it names, would have to move.
type pushedPin string

func (name pushedPin) Error() string { return "it would push " + string(name) + ", which is pinned" }

// around makes another schedule in the problem that has some pins, and refuses one that moves them.
func around(p *model.Problem, s model.Schedule, pins []model.Placement, build func(*model.Problem, model.Schedule) (model.Schedule, error)) (model.Schedule, error) {
	s = slices.Clone(s)
	for _, at := range pins {
		s[at.Activity].Mode = 0 // the only one that is left
	}
	s, err := build(change.Pin(p, pins), s)
	if err != nil {
		return nil, err
	}
	for _, at := range pins {
		if s[at.Activity].Start != at.Start {
			return nil, pushedPin(p.Activities[at.Activity].Name)
		}
		s[at.Activity] = at
	}
	return s, nil
}

// decisions leaves out what takes no time, which is no decision.
func decisions(p *model.Problem, s model.Schedule) []engine.Decision {
	index := scheduling.NewIndex(p)
	timed := lists.Filter(s, func(at model.Placement) bool { return at.Start < at.End })
	return lists.Map(timed, func(at model.Placement) engine.Decision { return index.Decision(at.Activity, at.Mode, at.Start) })
}

func (d *draft) byName(p *model.Problem) session.Plan {
	all := byName(p, d.schedule)
	for a := range all {
		all[a].Pinned = d.pinned[a]
	}
	return all
}

func byName(p *model.Problem, placed []model.Placement) session.Plan {
	return lists.Map(placed, func(at model.Placement) session.Planned {
		return session.Planned{
			Activity: p.Activities[at.Activity].Name, Machine: p.MachineName(at.Activity, at.Mode), Start: float64(at.Start) / math.Pow10(p.Decimals),
		}
	})
}

// restore makes a draft of a plan for a problem that may have changed since. If the plan
// had to be mended, the remark says why.
func restore(p *model.Problem, kept session.Plan) (d *draft, remark string, err error) {
	const latest = 1 << 50
	index := map[string]int{}
	for a := range p.Activities {
		index[p.Activities[a].Name] = a
	}
	d = &draft{pinned: make([]bool, len(p.Activities))}
	var entries []plan.Entry
	for _, at := range kept {
		a, known := index[at.Activity]
		// Rounding down keeps a plan valid, since all durations are whole.
		start := math.Floor(at.Start*math.Pow10(p.Decimals) + 1e-3)
		if known && 0 <= start && start < latest {
			machine := slices.IndexFunc(p.Resources, func(r model.Resource) bool { return r.Name == at.Machine })
			entries = append(entries, plan.Entry{Activity: a, Machine: machine, Start: int(start), End: model.Never})
			d.pinned[a] = at.Pinned
			delete(index, at.Activity)
		}
	}
	placed, violations := plan.Place(p, entries)
	d.schedule, remark = placed, describeMending(violations)
	if remark != "" {
		d.schedule, err = plan.Mend(p, placed)
	}
	return d, remark, err
}

// describeMending is empty if a plan can be shown as it is, which one that only misses deadlines can.
func describeMending(violations []plan.Violation) string {
	violations = lists.Filter(violations, func(v plan.Violation) bool { return v.Kind != "deadline" })
	if len(violations) == 0 {
		return ""
	}
	return fmt.Sprintf("The plan had %s, so this is its order with the earliest starts. %s", words.Count(len(violations), "violation"), violations[0].Why)
}
