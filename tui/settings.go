package tui

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/scheduling"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/panes"
)

// A dial is a row of the settings panel.
type dial struct {
	name, about string
	values      []string
	value       string
	set         func(value string)
}

func (d dial) turn(by int) {
	i := max(0, slices.Index(d.values, d.value)) + by + len(d.values)
	d.set(d.values[i%len(d.values)])
}

func texts[T ~string](values []T) []string {
	all := make([]string, len(values))
	for i, v := range values {
		all[i] = string(v)
	}
	return all
}

// dials returns the settings that apply to the puzzle, as they stand in s.
func (m *model) dials(s *puzzles.Settings) []dial {
	var dials []dial
	now := s.Resolved(m.scene.Puzzle)
	onOff := map[bool]string{true: "on", false: "off"}
	choice := func(name, about, value string, values []string) {
		dials = append(dials, dial{name, about, values, value, func(v string) { _ = s.Set(name, v) }})
	}
	toggle := func(name, about string, on bool, set func(bool)) {
		dials = append(dials, dial{name, about, []string{"on", "off"}, onOff[on], func(v string) { set(v == "on") }})
	}
	flag := func(name, about string, on bool) {
		toggle(name, about, on, func(on bool) { _ = s.Set(name, strconv.FormatBool(on)) })
	}
	choice("algorithm", "pbs1 is P1–P5, the paper's Figure 1. pbs2 adds P6 and P7, as in Figure 2. full adds P8–P11.",
		now.Algorithm, puzzles.Algorithms())
	dials[0].set = func(v string) { s.Algorithm, s.Without = v, 0 }
	for r := engine.P6; r <= engine.P11; r++ {
		toggle(r.String(), r.Summary(), s.Rules().Has(r), func(on bool) {
			rules := s.Rules().Without(r)
			if on {
				rules = rules.With(r)
			}
			s.Algorithm, s.Without = algorithmOf(rules)
		})
	}
	if m.scene.Puzzle.Schedule != nil {
		choice("bound", "How hard each node is tested against the due dates and the best makespan so far. Stronger means fewer but slower nodes.",
			string(now.Bound), texts(scheduling.Bounds()))
		choice("select", "Which best decision is taken next. It shapes the tree and never changes the optimum.",
			string(now.Select), texts(scheduling.Selections()))
		flag("fast", "What the paper lacks: a first bound from local search, dominance, and a stronger bound. `pbsviz solve` has it on.", s.Fast)
		flag("all", "Every preferred schedule, with no bound on the makespan.", s.All)
	}
	flag("lds", "Limited discrepancy search: go on with the open node that departs least from the selection.", s.LDS)
	return dials
}

// algorithmOf returns the settings that give a set of rules, by its name if it has one.
func algorithmOf(rules engine.Rules) (algorithm string, without engine.Rules) {
	switch rules {
	case engine.PBS1:
		return "pbs1", 0
	case engine.PBS2:
		return "pbs2", 0
	default:
		return "full", engine.Full &^ rules
	}
}

func (m *model) openSettings() {
	m.halt()
	old, settings := m.scene, m.scene.Settings
	apply := func() {
		if settings == old.Settings {
			m.pop()
			return
		}
		m.reopen(settings, func() {
			text := "The search starts again under the new settings."
			if old.Done {
				text = fmt.Sprintf("Starting again. The old settings took %s and %s.",
					panes.Count(old.Stats.Nodes, "node"), panes.Count(old.Stats.Backtracks, "backtrack"))
			}
			m.say(text)
		})
	}
	m.push(m.settingsMenu("Settings", "apply and start again", &settings, apply))
}

// settingsMenu returns a menu that changes settings in place, and calls apply on enter.
func (m *model) settingsMenu(title, verb string, settings *puzzles.Settings, apply func()) *menu {
	u := &menu{title: title, verb: verb, detailRows: 2}
	u.items = func(string) []item {
		var items []item
		for i, d := range m.dials(settings) {
			note := ""
			for _, value := range d.values {
				if value == d.value {
					note += "[" + value + "]"
				} else {
					note += " " + value + " "
				}
			}
			items = append(items, item{id: i, label: d.name, note: note, detail: []canvas.Span{canvas.Muted.Of(d.about)}, pick: apply})
		}
		return items
	}
	turn := func(by int) func(*model) { return u.on(func(it item) { m.dials(settings)[it.id].turn(by) }) }
	u.keys = []action{bind("right l space", "←→", "change", turn(1)), also("left h", turn(-1))}
	u.clicked = turn(1)
	return u
}
