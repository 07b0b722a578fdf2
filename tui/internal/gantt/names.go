package gantt

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// names holds, sorted, the names of the jobs and of the activities outside them.
// It is filled when a name is first too long.
type names []string

// shorten returns an activity's name in some cells, or nothing. What it returns
// is never the start of another job's name: "table.1" becomes "tab.1", then "t.1",
// then with orJob "t"; "J12.3" becomes "12.3", then "12", never "J1".
func (d *drawing) shorten(a, room int, orJob bool) string {
	t, name := d.theme, d.Problem.Activities[a].Name
	if t.Width(name) <= room {
		return name
	}
	stem, step := name, ""
	if job := d.jobs[a]; job >= 0 && strings.HasPrefix(name, d.Problem.Jobs[job].Name) {
		stem = d.Problem.Jobs[job].Name
		step = name[len(stem):]
	}
	if d.names == nil {
		d.listNames()
	}
	ends := []string{step}
	if orJob {
		ends = append(ends, "")
	}
	for _, end := range ends {
		if short := d.names.abbreviate(stem, func(s string) bool { return t.Width(s)+t.Width(end) <= room }); short != "" {
			return short + end
		}
	}
	const telling = 5 // cells of an ambiguous name that are better than none
	if room >= telling {
		return t.Truncate(name, room)
	}
	return ""
}

func (d *drawing) listNames() {
	for _, job := range d.Problem.Jobs {
		d.names = append(d.names, job.Name)
	}
	for a, job := range d.jobs {
		if job < 0 {
			d.names = append(d.names, d.Problem.Activities[a].Name)
		}
	}
	slices.Sort(d.names)
}

// abbreviate returns the longest form of a name that fits and is no other's.
func (all names) abbreviate(name string, fits func(string) bool) string {
	if fits(name) {
		return name
	}
	if word := strings.TrimRightFunc(name, unicode.IsDigit); word != name {
		// A number alone will do if all are named alike.
		if strings.HasPrefix(all[0], word) && strings.HasPrefix(all[len(all)-1], word) && fits(name[len(word):]) {
			return name[len(word):]
		}
		return ""
	}
	short := name
	for short != "" && !fits(short) {
		_, size := utf8.DecodeLastRuneInString(short)
		short = short[:len(short)-size]
	}
	// The names that start alike are neighbours.
	if i, _ := slices.BinarySearch(all, short); i+1 < len(all) && strings.HasPrefix(all[i+1], short) {
		return ""
	}
	return short
}
