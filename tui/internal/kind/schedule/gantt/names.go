package gantt

import (
	"slices"
	"strings"
	"unicode"

	"github.com/pbsviz/pbsviz/scheduling/model"
)

// shorten returns an activity's name in some cells, or nothing. A name is whole or
// has the one short form of its chart: "table.1" becomes "ta.1".
func (d *Drawing) shorten(a, room int) string {
	name := d.Problem.Activities[a].Name
	if d.theme.Width(name) <= room {
		return name
	}
	if d.stems == nil {
		d.stems = abbreviations(stems(d.Problem, d.jobs))
	}
	stem := stemOf(d.Problem, d.jobs, a)
	short := d.stems[stem]
	if step := name[len(stem):]; d.theme.Width(short+step) <= room {
		return short + step
	}
	return ""
}

// stemOf returns the name of an activity's job, if its own starts with that.
func stemOf(p *model.Problem, jobs []int, a int) string {
	name := p.Activities[a].Name
	if job := jobs[a]; job >= 0 && strings.HasPrefix(name, p.Jobs[job].Name) {
		return p.Jobs[job].Name
	}
	return name
}

func stems(p *model.Problem, jobs []int) []string {
	all := make([]string, len(jobs))
	for a := range all {
		all[a] = stemOf(p, jobs, a)
	}
	all = slices.Compact(all) // the steps of a job stand together, which leaves little to sort
	slices.Sort(all)
	return slices.Compact(all)
}

// abbreviations gives each of some sorted names a short form that is the start of no
// other. If all are one word with a number, that is the number.
func abbreviations(names []string) map[string]string {
	short := make(map[string]string, len(names))
	word := func(name string) string { return strings.TrimRightFunc(name, unicode.IsDigit) }
	numbered := !slices.ContainsFunc(names, func(name string) bool { return word(name) != word(names[0]) || word(name) == name })
	for i, name := range names {
		if numbered {
			short[name] = name[len(word(name)):]
			continue
		}
		letters := []rune(name)
		n := min(2, len(letters))
		// The names that start alike are neighbours.
		for _, other := range names[max(i-1, 0):min(i+2, len(names))] {
			for other != name && n < len(letters) && strings.HasPrefix(other, string(letters[:n])) {
				n++
			}
		}
		short[name] = string(letters[:n])
	}
	return short
}
