package gantt

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/scheduling/model"
	"github.com/pbsviz/pbsviz/scheduling/plan"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
)

// An entry of the legend has a short wording for narrow panes.
type entry struct {
	swatch      string
	style       canvas.Style
	long, short string
}

func (d *Drawing) captions() []canvas.Line {
	var all []canvas.Line
	if b := d.focusBar; b != nil && d.selected(b) {
		all = append(all, d.describe(b))
	}
	entries := d.legend()
	if len(entries) > 0 {
		all = append(all, legendLine(entries, true))
	}
	for n := len(entries); n > 0; n-- {
		all = append(all, legendLine(entries[:n], false))
	}
	return all
}

func legendLine(entries []entry, long bool) canvas.Line {
	var line canvas.Line
	for i, e := range entries {
		gap, text := "  ", e.short
		if long {
			text = e.long
		}
		if i > 0 {
			line = append(line, canvas.Plain.Of(gap))
		}
		line = append(line, e.style.Of(e.swatch), canvas.Muted.Of(" "+text))
	}
	return line
}

// legend lists what is on screen. Warnings come first, since the last may not fit.
func (d *Drawing) legend() []entry {
	var all []entry
	add := func(shown bool, glyph rune, style canvas.Style, long, short string) {
		if shown {
			all = append(all, entry{string(glyph), style, long, short})
		}
	}
	acts := d.Problem.Activities
	add(d.drawn[overlooked], fills[overlooked], canvas.Failure, "overlooked counterargument", "overlooked")
	add(d.crowded, '+', canvas.Query, "to zoom in: more bars than cells", "to zoom in")
	add(d.anyShared, '+', canvas.Query, "overlapping: zoom in", "overlap")
	for _, a := range slices.Sorted(maps.Keys(d.Marks)) {
		m := d.Marks[a]
		add(!slices.ContainsFunc(all, func(e entry) bool { return e.long == m.Meaning }), m.Glyph, canvas.Changed, m.Meaning, m.Meaning)
	}
	add(!d.Finished && d.drawn[made], fills[made], canvas.Muted, "made", "made")
	add(d.drawn[query], fills[query], canvas.Query, "in Q", "in Q")
	add(d.drawn[best] && d.Finished, fills[best], canvas.Best, "could run here", "could run here")
	add(d.drawn[best] && !d.Finished, fills[best], canvas.Best, "best", "best")
	add(d.rivals, rivalMark, canvas.Query, "could refute", "could refute")
	add(d.drawn[later], fills[later], canvas.Muted, "in U", "in U")
	add(len(d.Changed) > 0, changedMark, canvas.Changed, "this step", "step")
	if len(d.Critical) > 0 && d.drawn[made] {
		// It takes a few cells to look like a bar with a line through it.
		fill, style := criticalFill(d.theme, jobColour(d.jobs, d.Critical[0]))
		all = append(all, entry{strings.Repeat(string(fill), 3), style, "critical path", "critical"})
	}
	add(slices.ContainsFunc(acts, func(a model.Activity) bool { return a.Release > 0 }), releaseMark, canvas.Muted, "release", "release")
	add(slices.ContainsFunc(acts, func(a model.Activity) bool { return a.Due != nil }), dueMark, canvas.Muted, "due", "due")
	add(slices.ContainsFunc(acts, func(a model.Activity) bool { return a.EndBy != nil }), deadlineMark, canvas.Muted, "deadline", "deadline")
	add(d.breaks, breakShade, canvas.Border, "break", "break")
	add(slices.ContainsFunc(d.Made, func(m model.Placement) bool { return m.End > plan.LastInTime(&acts[m.Activity]) }), lateMark, canvas.Failure, "late", "late")
	for _, l := range d.lines() {
		add(true, l.glyph, l.style, l.name+" "+d.Problem.FormatEnd(l.time), l.name)
	}
	add(d.drawn[instant], fills[instant], canvas.Muted, "takes no time", "instant")
	return all
}

// describe gives a bar's exact figures, which its cells only come near.
func (d *Drawing) describe(b *bar) canvas.Line {
	act := &d.Problem.Activities[b.Activity]
	time, takes := d.Problem.FormatInstant, d.Problem.FormatDuration(b.End-b.Start)
	when := "from " + time(b.Start) + " to " + d.Problem.FormatEnd(b.End)
	switch {
	case b.kind == instant:
		when = "at " + time(b.Start)
	case b.last >= model.Never:
		when = "starts " + time(b.Start) + "…, takes " + takes
	case b.last > b.Start:
		when = "starts " + time(b.Start) + "…" + time(b.last) + ", takes " + takes
	}
	if m := act.Modes[b.Mode].Machine; m != model.NoMachine {
		when = d.Problem.Resources[m].Name + " " + when
	}
	facts := []string{when}
	if !d.Finished {
		facts = append(facts, [kinds]string{"made", "no decision", "overlooked", "in Q", "best", "in U"}[b.kind])
	}
	if b.critical {
		facts = append(facts, "critical")
	}
	facts = append(facts, Demands(d.Problem, act)...)
	return canvas.Line{canvas.Accent.Bold().Of(Title(act)), canvas.Plain.Of(" " + strings.Join(facts, ", "))}
}

// Title returns an activity's name, and its label if it has one: "gate.3 (Weld)".
func Title(act *model.Activity) string {
	if act.Label == "" {
		return act.Name
	}
	return act.Name + " (" + act.Label + ")"
}

// Demands says what an activity asks for besides its machine, its duration and its predecessors.
func Demands(p *model.Problem, act *model.Activity) []string {
	var all []string
	for _, use := range act.Uses {
		all = append(all, fmt.Sprintf("%s×%d", p.Resources[use.Resource].Name, use.Amount))
	}
	add := func(name string, t *int, given bool, format func(int) string) {
		if given {
			all = append(all, name+" "+format(*t))
		}
	}
	add("with setup", &act.Setup, act.Setup > 0, p.FormatDuration)
	add("then wait", &act.Wait, act.Wait > 0, p.FormatDuration)
	add("release", &act.Release, act.Release > 0, p.FormatInstant)
	add("due", act.Due, act.Due != nil, p.FormatEnd)
	add("deadline", act.EndBy, act.EndBy != nil, p.FormatEnd)
	if act.Importance() != 1 {
		all = append(all, fmt.Sprint("weight ", act.Importance()))
	}
	return all
}
