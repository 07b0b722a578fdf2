package change

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/pbsviz/pbsviz/scheduling/model"
)

// A Property is something of an activity or of the problem that is typed as a line. An
// empty line stands for its default.
type Property struct {
	Name, About string
	Value       string // as it is now
	set         func(p *model.Problem, text string) error
}

// Set returns the edit that gives the property another value.
func (prop Property) Set(text string) Edit {
	return Edit{func(p *model.Problem) error { return prop.set(p, strings.TrimSpace(text)) }}
}

// ActivityProperties lists those of an activity, apart from its [Modes].
func ActivityProperties(p *model.Problem, a int) []Property {
	act := &p.Activities[a]
	field := func(name, about string, n *int, form number, write func(*model.Activity, *int)) Property {
		prop := Property{Name: name, About: about, set: func(p *model.Problem, text string) error {
			if text == "" {
				write(&p.Activities[a], nil)
				return nil
			}
			n, err := form.parse(p, text)
			write(&p.Activities[a], &n)
			return err
		}}
		if n != nil {
			prop.Value = form.format(p, *n)
		}
		return prop
	}
	return []Property{
		field("release", "The earliest time at which it may start, or nothing.", nilIfZero(act.Release), instant,
			func(act *model.Activity, t *int) { act.Release = max(0, zeroIfNil(t)) }),
		field("due", "The time by which it should end, or nothing. Under makespan and completion it must.", act.Due, end,
			func(act *model.Activity, t *int) { act.Due = t }),
		field("deadline", "The time by which it must end under every objective, or nothing.", act.EndBy, end,
			func(act *model.Activity, t *int) { act.EndBy = t }),
		field("weight", "How much it counts in the objective, or nothing for 1.", act.Weight, weight,
			func(act *model.Activity, n *int) { act.Weight = n }),
		field("setup", "The time on its machine before the work, or nothing.", nilIfZero(act.Setup), duration,
			func(act *model.Activity, d *int) { setSetup(act, zeroIfNil(d)) }),
		field("wait", "The least time from its end to the start of what follows it, or nothing.", nilIfZero(act.Wait), duration,
			func(act *model.Activity, d *int) { act.Wait = zeroIfNil(d) }),
		predecessors(p, a), uses(p, a),
		{"label", "What people call the work, such as Weld, or nothing.", act.Label, func(p *model.Problem, text string) error {
			p.Activities[a].Label = strings.Join(strings.Fields(text), " ")
			return nil
		}},
	}
}

// ShopProperties lists those of the whole problem and of its resources.
func ShopProperties(p *model.Problem) []Property {
	all := []Property{objective(p)}
	for resource := range p.Resources {
		all = append(all, capacity(p, resource), breaks(p, resource))
	}
	return all
}

// A number says how one kind of number is written and read.
type number struct {
	format func(*model.Problem, int) string
	parse  func(*model.Problem, string) (int, error)
}

var (
	instant  = number{(*model.Problem).FormatInstant, (*model.Problem).ParseInstant}
	end      = number{(*model.Problem).FormatEnd, (*model.Problem).ParseEnd}
	duration = number{(*model.Problem).FormatDuration, (*model.Problem).ParseDuration}
	weight   = number{formatWeight, parseWeight}
)

func nilIfZero(n int) *int {
	if n == 0 {
		return nil
	}
	return &n
}

func zeroIfNil(n *int) int {
	if n == nil {
		return 0
	}
	return *n
}

func formatWeight(_ *model.Problem, n int) string { return strconv.Itoa(n) }

func parseWeight(_ *model.Problem, text string) (int, error) {
	n, err := strconv.Atoi(text)
	if err != nil {
		return 0, fmt.Errorf("%q is no weight: give a whole number", text)
	}
	return n, nil
}

// setSetup keeps the work as it is, since each duration holds the setup.
func setSetup(act *model.Activity, setup int) {
	for m := range act.Modes {
		act.Modes[m].Duration += setup - act.Setup
	}
	act.Setup = setup
}

func objective(p *model.Problem) Property {
	var names []string
	for _, o := range model.Objectives() {
		names = append(names, o.String())
	}
	about := "What is minimized: " + strings.Join(names, ", ") + "."
	return Property{"objective", about, p.Objective.String(), func(p *model.Problem, text string) error {
		if text != "" && !slices.Contains(names, text) {
			return fmt.Errorf("%q is no objective", text)
		}
		p.Objective = model.Objective(text)
		return nil
	}}
}

var breakForm = regexp.MustCompile(`^(.+?) to (.+?)(?: every (.+?))?(?: capacity (\d+))?$`)

func breaks(p *model.Problem, resource int) Property {
	var parts []string
	for _, b := range p.Breaks {
		if b.Resource == resource {
			parts = append(parts, breakText(p, b))
		}
	}
	about := "When it is closed or has less capacity, as in `8 to 24 every 24, 4 to 5 capacity 1`, or nothing."
	return Property{"breaks of " + p.Resources[resource].Name, about, strings.Join(parts, ", "), func(p *model.Problem, text string) error {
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
	text := p.FormatInstant(b.From) + " to " + p.FormatEnd(b.To)
	if b.Every > 0 {
		text += " every " + p.FormatDuration(b.Every)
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
	from, to, errSpan := p.ParseSpan(parts[1], parts[2])
	every, errEvery := p.ParseDuration(cmp.Or(parts[3], "0"))
	capacity, errCapacity := strconv.Atoi(cmp.Or(parts[4], "0"))
	return model.Break{From: from, To: to, Every: every, Capacity: capacity}, cmp.Or(errSpan, errEvery, errCapacity)
}
