package change

import (
	"errors"
	"fmt"
	"strings"

	"github.com/pbsviz/pbsviz/scheduling/model"
)

// Modes is the property that holds the machines and durations of an activity.
func Modes(p *model.Problem, a int) Property {
	return Property{"machines", "Its machine, its duration, or both. Put | between alternative machines.", modesText(p, a),
		func(p *model.Problem, text string) error { return setModes(p, a, text) }}
}

// Stretch makes an activity longer on each machine, by some of the user's units.
func Stretch(a, by int) Edit {
	return Edit{func(p *model.Problem) error {
		for m := range p.Activities[a].Modes {
			p.Activities[a].Modes[m].Duration += by * unit(p)
		}
		return nil
	}}
}

// modesText writes an activity's machines and durations as [setModes] reads them:
// "saw 3 | laser 1", or "3" where there is no machine.
func modesText(p *model.Problem, a int) string {
	var parts []string
	for _, mode := range p.Activities[a].Modes {
		part := p.FormatDuration(mode.Duration - p.Activities[a].Setup)
		if mode.Machine != model.NoMachine {
			part = p.Resources[mode.Machine].Name + " " + part
		}
		parts = append(parts, part)
	}
	return strings.Join(parts, " | ")
}

// setModes changes an activity's machines and durations. A machine alone keeps the
// duration, and a duration alone keeps the machine. A new name adds a machine.
func setModes(p *model.Problem, a int, text string) error {
	act := &p.Activities[a]
	setup := act.Setup
	setSetup(act, 0)
	modes, err := parseModes(p, text, act.Modes)
	act.Modes = modes
	setSetup(act, setup)
	return err
}

func parseModes(p *model.Problem, text string, old []model.Mode) ([]model.Mode, error) {
	var modes []model.Mode
	for part := range strings.SplitSeq(text, "|") {
		mode, err := parseMode(p, strings.TrimSpace(part), old)
		if err != nil {
			return nil, err
		}
		modes = append(modes, mode)
	}
	return modes, nil
}

func parseMode(p *model.Problem, text string, old []model.Mode) (model.Mode, error) {
	space := strings.LastIndex(text, " ")
	name, duration := strings.TrimRight(text[:space+1], ": "), text[space+1:]
	numeric := duration != "" && strings.ContainsAny(duration[:1], "0123456789-+.")
	switch {
	case text == "" || strings.Contains(text, ",") && resourceNamed(p, text) < 0 && resourceNamed(p, name) < 0:
		return model.Mode{}, errors.New("give a machine and a duration, as in `saw 3`, or alternatives, as in `saw 3 | laser 1`")
	case !numeric || name != "" && resourceNamed(p, text) >= 0:
		if len(old) != 1 {
			return model.Mode{}, fmt.Errorf("give a duration as well, as in `%s 3`", text)
		}
		name, duration = text, p.FormatDuration(old[0].Duration)
	case name == "" && len(old) > 1:
		return model.Mode{}, errors.New("it has alternatives: give each machine with its duration")
	}
	d, err := p.ParseDuration(duration)
	mode := model.Mode{Machine: model.NoMachine, Duration: d}
	switch {
	case err != nil:
	case name == "" && len(old) == 1:
		mode.Machine = old[0].Machine
	case name != "":
		mode.Machine = resourceNamed(p, name)
		if mode.Machine < 0 {
			mode.Machine, p.Resources = len(p.Resources), append(p.Resources, model.Resource{Name: name, Capacity: 1})
		}
	}
	return mode, err
}
