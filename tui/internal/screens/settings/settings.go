// Package settings is the screen that changes how a puzzle is searched.
package settings

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/scheduling"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/lists"
	"github.com/pbsviz/pbsviz/tui/internal/sentences"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

type opener struct{ ui.Base }

// New returns the component that opens the screen for the explorer's own search.
func New(h ui.Host) ui.Component { return &opener{ui.Base{Host: h}} }

func (o *opener) Actions() []ui.Action {
	return ui.Group("Steer", ui.Bind("s", "change the settings", o.open).HintIf(o.Snapshot().ShowsEnd(), ui.Useful, "settings"))
}

func (o *opener) open() {
	o.Send(ui.Pause{})
	old := o.Snapshot()
	Show(o.Host, "Settings", "apply and start again", old.Settings, func(s puzzles.Settings) {
		text := "The search starts again under the new settings."
		if old.Done {
			text = fmt.Sprintf("Starting again. The old settings took %s.", sentences.Effort(old.Stats))
		}
		if s != old.Settings {
			ui.Restart(o, s, ui.Notice(text))
		}
	})
}

// Show opens the screen on some settings, and on enter calls apply with the changed ones.
func Show(h ui.Host, title, verb string, s puzzles.Settings, apply func(puzzles.Settings)) {
	// Only a small puzzle gets as far as a space, so this is quick.
	_, noPlain := solver.NewSpace(h.Snapshot().Puzzle, puzzles.Settings{Algorithm: puzzles.AlgorithmPlain})
	menu := &ui.Menu{Base: ui.Base{Host: h}, Title: title, Verb: verb, DetailRows: 2}
	menu.Items = func(string) []ui.Item {
		var items []ui.Item
		for i, c := range choices(h, &s, noPlain) {
			items = append(items, ui.Item{
				ID: i, Label: c.name, Note: c.line(), Detail: canvas.Line{canvas.Muted.Of(c.about)}, Pick: ui.Closing(h, func() { apply(s) }),
			})
		}
		return items
	}
	turn := func(by int) func() { return menu.On(func(it ui.Item) { choices(h, &s, noPlain)[it.ID].turn(by) }) }
	menu.Keys = []ui.Action{ui.Key("right l space", "change", turn(1)).Label("←→"), ui.Key("left h", "", turn(-1))}
	menu.Clicked = turn(1)
	h.Push(menu)
}

// A choice is a setting with its possible values.
type choice struct {
	name, about string
	values      []string
	value       string
	set         func(value string)
}

func (c choice) turn(by int) {
	i := max(0, slices.Index(c.values, c.value)) + by + len(c.values)
	c.set(c.values[i%len(c.values)])
}

func (c choice) line() canvas.Line {
	var line canvas.Line
	for _, value := range c.values {
		if value == c.value {
			line = append(line, canvas.Accent.Bold().Of("["+value+"]"))
		} else {
			line = append(line, canvas.Muted.Of(" "+value+" "))
		}
	}
	return line
}

// choices returns the settings that apply to the puzzle, as they stand in s. NoPlain is
// why the puzzle cannot have plain backtracking, or nil.
func choices(h ui.Host, s *puzzles.Settings, noPlain error) []choice {
	var all []choice
	now := s.Resolved(h.Snapshot().Puzzle)
	oneOf := func(name, about, value string, values []string) {
		all = append(all, choice{name, about, values, value, func(v string) { _ = s.Set(name, v) }})
	}
	toggle := func(name, about string, on bool, set func(bool)) {
		value := "off"
		if on {
			value = "on"
		}
		all = append(all, choice{name, about, []string{"on", "off"}, value, func(v string) { set(v == "on") }})
	}
	flag := func(name, about string, on bool) {
		toggle(name, about, on, func(on bool) { _ = s.Set(name, strconv.FormatBool(on)) })
	}
	if noPlain == nil {
		oneOf("algorithm", "plain is ordinary backtracking. pbs1 is P1–P5, the paper's Figure 1. pbs2 adds P6 and P7, as in Figure 2. full adds P8–P11.",
			now.Algorithm, append([]string{puzzles.AlgorithmPlain}, puzzles.Algorithms()...))
	} else {
		cause, _, _ := strings.Cut(noPlain.Error(), ";")
		oneOf("algorithm", "pbs1 is P1–P5, pbs2 P1–P7, full P1–P11; "+cause+".", now.Algorithm, puzzles.Algorithms())
	}
	all[0].set = func(v string) { s.Algorithm, s.Without = v, 0 }
	for r := engine.P6; r <= engine.P11; r++ {
		toggle(r.String(), r.Summary(), s.Rules().Has(r), func(on bool) {
			rules := s.Rules().Without(r)
			if on {
				rules = rules.With(r)
			}
			s.Algorithm, s.Without = algorithmOf(rules)
		})
	}
	sc := h.Snapshot()
	if sc.Optimizes() && !sc.Own {
		oneOf("bound", "How hard each node is tested against due dates, deadlines and the best schedule so far. Stronger means fewer but slower nodes.",
			string(now.Bound), lists.Strings(scheduling.Bounds()))
		oneOf("select", "Which best decision is taken next. It shapes the tree and never changes the optimum.",
			string(now.Select), lists.Strings(scheduling.Selections()))
		flag("fast", "What the paper lacks: side searches for schedules and proofs, dominance, and a stronger bound. `pbsviz solve` has it on.", s.Fast)
		flag("tree-only", "With fast on, the tree holds the whole proof: no side search ends it.", s.TreeOnly)
	}
	if sc.Optimizes() {
		flag("all", "Every preferred "+sc.Noun()+", with no bound on the objective.", s.All)
	}
	flag("lds", "Limited discrepancy search: go on with the open node that departs least from the selection.", s.LDS)
	return all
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
