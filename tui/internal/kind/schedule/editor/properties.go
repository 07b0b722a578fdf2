package editor

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/pbsviz/pbsviz/scheduling/model"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/lists"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
	"github.com/pbsviz/pbsviz/tui/internal/words"
)

// A property is something of an activity or of the problem that is typed as a line. An
// empty line stands for its default.
type property struct {
	name, about string
	get         func(p *model.Problem, a int) string
	set         func(p *model.Problem, a int, text string) error
}

// optional is the property of a number that may be absent.
func optional(name, about string, field func(*model.Activity) **int, format func(*model.Problem, int) string, parse func(*model.Problem, string) (int, error)) property {
	get := func(p *model.Problem, a int) string {
		if n := *field(&p.Activities[a]); n != nil {
			return format(p, *n)
		}
		return ""
	}
	return property{name, about, get, func(p *model.Problem, a int, text string) error {
		*field(&p.Activities[a]) = nil
		if text == "" {
			return nil
		}
		n, err := parse(p, text)
		*field(&p.Activities[a]) = &n
		return err
	}}
}

func date(name, about string, field func(*model.Activity) **int) property {
	return optional(name, about, field, (*model.Problem).FormatTime, ParseTime)
}

// duration is the property of a time that is 0 by default.
func duration(name, about string, read func(*model.Activity) int, write func(*model.Activity, int)) property {
	get := func(p *model.Problem, a int) string {
		if t := read(&p.Activities[a]); t > 0 {
			return p.FormatTime(t)
		}
		return ""
	}
	return property{name, about, get, func(p *model.Problem, a int, text string) error {
		t, err := ParseTime(p, cmp.Or(text, "0"))
		write(&p.Activities[a], t)
		return err
	}}
}

var (
	release = duration("release", "The earliest time at which it may start, or nothing.",
		func(act *model.Activity) int { return act.Release }, func(act *model.Activity, t int) { act.Release = t })
	due = date("due", "The time by which it should end, or nothing. Under makespan and completion it must.",
		func(act *model.Activity) **int { return &act.Due })

	activityProperties = []property{
		release, due,
		date("deadline", "The time by which it must end under every objective, or nothing.", func(act *model.Activity) **int { return &act.EndBy }),
		optional("weight", "How much it counts in the objective, or nothing for 1.", func(act *model.Activity) **int { return &act.Weight }, formatWeight, parseWeight),
		duration("setup", "The time on its machine before the work, or nothing.", func(act *model.Activity) int { return act.Setup }, setSetup),
		duration("wait", "The least time from its end to the start of what follows it, or nothing.",
			func(act *model.Activity) int { return act.Wait }, func(act *model.Activity, t int) { act.Wait = t }),
	}
)

func formatWeight(_ *model.Problem, weight int) string { return strconv.Itoa(weight) }

func parseWeight(_ *model.Problem, text string) (int, error) {
	weight, err := strconv.Atoi(text)
	if err != nil {
		return 0, fmt.Errorf("%q is no weight: give a whole number", text)
	}
	return weight, nil
}

// setSetup keeps the work as it is, since each duration holds the setup.
func setSetup(act *model.Activity, setup int) {
	for m := range act.Modes {
		act.Modes[m].Duration += setup - act.Setup
	}
	act.Setup = setup
}

func objective() property {
	names := lists.Map(model.Objectives(), model.Objective.String)
	about := "What is minimized: " + strings.Join(names, ", ") + "."
	return property{"objective", about, func(p *model.Problem, _ int) string { return p.Objective.String() },
		func(p *model.Problem, _ int, text string) error {
			if text != "" && !slices.Contains(names, text) {
				return fmt.Errorf("%q is no objective", text)
			}
			p.Objective = model.Objective(text)
			return nil
		}}
}

var breakForm = regexp.MustCompile(`^(\S+) to (\S+)(?: every (\S+))?(?: capacity (\d+))?$`)

func breaks(p *model.Problem, resource int) property {
	get := func(p *model.Problem, _ int) string {
		var parts []string
		for _, b := range p.Breaks {
			if b.Resource == resource {
				parts = append(parts, breakText(p, b))
			}
		}
		return strings.Join(parts, ", ")
	}
	about := "When it is closed or has less capacity, as in `8 to 24 every 24, 4 to 5 capacity 1`, or nothing."
	return property{"breaks of " + p.Resources[resource].Name, about, get, func(p *model.Problem, _ int, text string) error {
		p.Breaks = slices.DeleteFunc(p.Breaks, func(b model.Break) bool { return b.Resource == resource })
		for part := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ',' }) {
			b, err := parseBreak(p, part)
			if err != nil {
				return err
			}
			b.Resource = resource
			p.Breaks = append(p.Breaks, b)
		}
		return nil
	}}
}

func breakText(p *model.Problem, b model.Break) string {
	text := p.FormatTime(b.From) + " to " + p.FormatTime(b.To)
	if b.Every > 0 {
		text += " every " + p.FormatTime(b.Every)
	}
	if b.Capacity > 0 {
		text += fmt.Sprint(" capacity ", b.Capacity)
	}
	return text
}

func parseBreak(p *model.Problem, text string) (model.Break, error) {
	parts := breakForm.FindStringSubmatch(strings.Join(strings.Fields(text), " "))
	if parts == nil {
		return model.Break{}, errors.New("give each break as in `8 to 24`, then perhaps `every 24` and `capacity 1`")
	}
	from, errFrom := ParseTime(p, parts[1])
	to, errTo := ParseTime(p, parts[2])
	every, errEvery := ParseTime(p, cmp.Or(parts[3], "0"))
	capacity, errCapacity := strconv.Atoi(cmp.Or(parts[4], "0"))
	return model.Break{From: from, To: to, Every: every, Capacity: capacity}, cmp.Or(errFrom, errTo, errEvery, errCapacity)
}

func (e *editor) askProperty(a int, prop property) {
	title := words.Capital(prop.name)
	if slices.ContainsFunc(activityProperties, func(own property) bool { return own.name == prop.name }) {
		title += " of " + e.name(a)
	}
	e.ask(title, prop.about, prop.get(e.problem, a), func(p *model.Problem, text string) (int, error) {
		return a, prop.set(p, a, strings.TrimSpace(text))
	})
}

// listProperties offers all that can be changed of an activity, and of the problem.
func (e *editor) listProperties(a int) {
	all := append(slices.Clone(activityProperties), objective())
	for resource := range e.problem.Resources {
		all = append(all, breaks(e.problem, resource))
	}
	items := make([]ui.Item, len(all))
	for i, prop := range all {
		items[i] = ui.Item{
			Label: prop.name, Note: ui.Plain(prop.get(e.problem, a)), Detail: canvas.Line{canvas.Muted.Of(prop.about)},
			Pick: ui.Closing(e, func() { e.askProperty(a, prop) }),
		}
	}
	e.Push(&ui.Menu{Base: e.Base, Title: "Change " + e.name(a) + ", or the shop", Verb: "change", Items: ui.Fixed(items), MostRows: 9, DetailRows: 2})
}
