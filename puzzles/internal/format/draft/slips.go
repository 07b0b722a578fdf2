package draft

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/pbsviz/pbsviz/engine/logic"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/columns"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// WarnOfSlips points out what is valid but, as a rule, not meant.
func (d *Draft) WarnOfSlips() {
	warnOfTwins(d, "machines", d.Resources, func(r model.Resource) string { return r.Name })
	warnOfTwins(d, "jobs", d.Jobs, func(j model.Job) string { return j.Name })
	if len(d.Jobs) == 0 {
		warnOfTwins(d, "activities", d.Activities, func(a model.Activity) string { return a.Name })
	}
	users := d.users()
	d.warnOfMachines(users)
	d.warnOfSplitJobs()
	d.warnOfWeights()
	for _, b := range d.Breaks {
		if len(users[b.Resource]) == 0 {
			d.Warn(d.ResourceLines[b.Resource], "%s has breaks, but no activity needs it", source.Quote(d.Resources[b.Resource].Name))
		}
	}
}

// users lists the activities that may need each resource.
func (d *Draft) users() [][]int {
	users := make([][]int, len(d.Resources))
	for i, a := range d.Activities {
		for _, m := range a.Modes {
			if m.Machine != model.NoMachine {
				users[m.Machine] = append(users[m.Machine], i)
			}
		}
		for _, use := range a.Uses {
			users[use.Resource] = append(users[use.Resource], i)
		}
	}
	return users
}

// warnOfTwins points out names that differ only in case, accents, blanks, hyphens, quotes or a leading zero.
func warnOfTwins[T any](d *Draft, what string, things []T, nameOf func(T) string) {
	seen := make(map[string]string, len(things))
	for _, thing := range things {
		name := nameOf(thing)
		key := plainName(name)
		if other, ok := seen[key]; ok {
			d.Warn(0, "%s and %s are read as two different %s", source.Quote(other), source.Quote(name), what)
		}
		seen[key] = name
	}
}

func plainName(name string) string {
	last := '0' // a hyphen counts at either end, and after a digit
	return strings.Map(func(r rune) rune {
		joins := (r == '_' || r == '.' || unicode.Is(unicode.Pd, r)) && !unicode.IsDigit(last) && !strings.HasSuffix(name, "-")
		if joins || unicode.In(r, unicode.Space, unicode.Quotation_Mark, unicode.Cf) || '\u0300' <= r && r <= '\u036f' {
			return -1
		}
		leading := r == '0' && unicode.IsLetter(last)
		last = r
		if leading {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFKD.String(name))
}

// mostCompared is the number of names up to which all pairs are compared.
const mostCompared = 500

// warnOfMachines looks at the machines and resources that the file uses without declaring them.
func (d *Draft) warnOfMachines(users [][]int) {
	for r := len(d.ResourceLines); r < min(len(d.Resources), mostCompared); r++ {
		name := d.Resources[r].Name
		said := slices.ContainsFunc(d.Warnings, func(w string) bool { return strings.Contains(w, source.Quote(name)) })
		if said || len(users[r]) == 0 {
			continue
		}
		line := d.Lines[users[r][0]]
		if slices.ContainsFunc(users[r], func(a int) bool { return len(d.Activities[a].Modes) > 1 }) && namesRole(name) {
			d.Warn(line, "%s is read as the name of a machine that could do the step instead", source.Quote(name))
		}
		if d.listsResources(name) {
			d.Warn(line, "%s is read as one more machine or resource, not as those that it names", source.Quote(name))
		}
		for other := range min(len(d.Resources), mostCompared) {
			// A slip is far rarer than the name that was meant. If it is merely used once, or that name is declared, no job may need both.
			farRarer := 3*len(users[r]) <= len(users[other])
			rare := len(users[r]) == 1 && (other < r || len(users[other]) > 1) || other < len(d.ResourceLines)
			if (farRarer || rare) && logic.IsSlip(name, d.Resources[other].Name) && (farRarer || !d.meet(users[r][0], users[other])) {
				d.warnOfSlip(line, d.Resources[other].Name, name, "machines")
			}
		}
	}
}

func (d *Draft) warnOfSlip(line int, one, other, what string) {
	if plainName(one) != plainName(other) { // twins have their warning
		d.Warn(line, "%s and %s are read as two different %s; is one of them misspelt?", source.Quote(one), source.Quote(other), what)
	}
}

// meet reports whether an activity is in a job with one of some others. A job that goes to
// both sawing and sewing tells them apart.
func (d *Draft) meet(activity int, others []int) bool {
	return slices.ContainsFunc(d.Jobs, func(j model.Job) bool {
		return slices.Contains(j.Steps, activity) && slices.ContainsFunc(others, func(a int) bool { return slices.Contains(j.Steps, a) })
	})
}

// listsResources recognises "Ann/Bob" or "Ann and Bob" beside Ann and Bob.
func (d *Draft) listsResources(name string) bool {
	known := func(part string) bool {
		_, ok := d.FindResource(strings.TrimSpace(part))
		return ok
	}
	parts, words := source.Split(name, "/+&,;|"), strings.Fields(name)
	numbered := slices.ContainsFunc(parts, func(part string) bool { return source.IsNumber(part) && !known(part) })
	return len(parts) > 1 && !numbered && slices.ContainsFunc(parts, known) || len(words) == 3 && known(words[0]) && known(words[2])
}

// namesRole reports whether a name is more likely a step's key than a machine, as in {saw: 5, qty: 2}.
func namesRole(name string) bool {
	h := columns.Of(name)
	known := h.Role > columns.Machine && h.Role != columns.Demand && h.Counter == "" && len(name) > 2 && h.Key != "finish"
	return known || IsMisspeltKey(name) || columns.Unsupported(name) != "" || strings.HasPrefix(h.Key, "prio")
}

// IsMisspeltKey recognises a slip in one of a step's longer keys. Shorter ones are too near to real machines, such as "weigh".
func IsMisspeltKey(name string) bool {
	return slices.ContainsFunc([]string{"deadline", "release", "duration"}, func(key string) bool { return logic.IsSlip(name, key) })
}

// warnOfSplitJobs finds a row whose job is misspelt: a job of one step, in a table whose jobs have several.
func (d *Draft) warnOfSplitJobs() {
	if !strings.HasSuffix(d.Layout, " of operations") || len(d.Jobs) == len(d.Activities) || len(d.Jobs) > mostCompared {
		return
	}
	for j, job := range d.Jobs {
		for k, other := range d.Jobs {
			if len(job.Steps) == 1 && (k < j || len(other.Steps) > 1) && logic.IsSlip(job.Name, other.Name) {
				d.warnOfSlip(d.Lines[job.Steps[0]], other.Name, job.Name, "jobs")
			}
		}
	}
}

// warnOfWeights finds weights with no due date. They count only at the end of a job, and there only for completion times.
func (d *Draft) warnOfWeights() {
	followed := make([]bool, len(d.Activities))
	for _, a := range d.Activities {
		for _, before := range a.After {
			followed[before] = true
		}
	}
	for i, a := range d.Activities {
		if a.Importance() > 1 && a.Due == nil && (followed[i] || d.Objective.HasTargets()) {
			d.Warn(d.Lines[i], "the weight of %s does not count for lateness, since it has no due date of its own", source.Quote(a.Name))
			return
		}
	}
}
