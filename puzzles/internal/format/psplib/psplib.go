// Package psplib reads single-mode projects in the layout of PSPLIB (.sm).
package psplib

import (
	"cmp"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/draft"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
)

// Detect reports whether a text has the headings of PSPLIB.
func Detect(text string) bool {
	head := strings.ToLower(text[:min(len(text), 4096)])
	return strings.Contains(head, "supersource") || strings.Contains(head, "precedence relations") && strings.Contains(head, "#successors")
}

type row struct {
	line    int
	numbers []int
}

// A file is the numbers under each heading.
type file struct {
	jobs, resources                           int // as declared, or -1
	project, precedences, requests, available []row
	// closed reports that a line end follows the capacities, so none has lost a digit.
	closed bool
	lines  int
}

// Read reads a project. Its due date and tardiness cost belong to another
// objective than the makespan, and are not constraints.
func Read(text string) (*draft.Draft, error) {
	f, err := scan(text)
	if err != nil {
		return nil, err
	}
	if len(f.project) > 1 {
		return nil, source.Unsupported(f.project[1].line, "several projects in one file")
	}
	tasks, err := f.tasks()
	if err != nil {
		return nil, err
	}
	if len(f.available) == 0 && f.resources != 0 || len(f.available) > 0 && !f.closed {
		return nil, source.Errorf(f.lines, "the file is cut short: RESOURCEAVAILABILITIES is missing or not complete")
	}
	project := draft.Project{Tasks: tasks}
	if len(f.available) > 0 {
		project.Capacities = f.available[0].numbers
		if len(f.available) > 1 || f.resources >= 0 && len(project.Capacities) > f.resources {
			return nil, source.Unsupported(f.available[0].line, "capacities that change over time")
		}
	}
	if len(project.Capacities) < f.resources {
		return nil, source.Errorf(f.available[0].line, "expected %s; is the file cut short?", source.Count(f.resources, "capacity"))
	}
	for i, r := range f.requests {
		if i >= len(tasks) || len(r.numbers) != 3+len(project.Capacities) || r.numbers[0] != i+1 {
			return nil, source.Errorf(r.line, "expected job %d of %d, with its mode, its duration and %s",
				i+1, len(tasks), source.Count(len(project.Capacities), "demand"))
		}
		tasks[i].Line = r.line
		tasks[i].Duration, tasks[i].Demands = r.numbers[2], r.numbers[3:]
	}
	if len(f.requests) < len(tasks) {
		return nil, source.Errorf(f.lines, "REQUESTS/DURATIONS has only %d of %d jobs", len(f.requests), len(tasks))
	}
	d, err := project.Draft("PSPLIB")
	if err != nil {
		return nil, err
	}
	d.Whole = true
	if len(f.project) == 1 && len(f.project[0].numbers) > 2 {
		for i := range d.Activities {
			if a := &d.Activities[i]; len(a.After) == 0 {
				a.Release = f.project[0].numbers[2]
			}
		}
	}
	return d, nil
}

// tasks reads PRECEDENCE RELATIONS.
func (f *file) tasks() ([]draft.Task, error) {
	var tasks []draft.Task
	n := max(f.jobs, len(f.precedences))
	for i, r := range f.precedences {
		if len(r.numbers) < 3 || r.numbers[0] != i+1 || len(r.numbers) != 3+r.numbers[2] {
			if r.line == f.lines {
				break
			}
			return nil, source.Errorf(r.line, "expected job %d, its number of modes, its number of successors, and that many successors", i+1)
		}
		if r.numbers[1] != 1 {
			return nil, source.Unsupported(r.line, "activities with several modes (multi-mode projects)")
		}
		for _, next := range r.numbers[3:] {
			if err := draft.CheckSuccessor(i+1, next, n, r.line); err != nil {
				return nil, err
			}
		}
		tasks = append(tasks, draft.Task{Successors: r.numbers[3:]})
	}
	switch {
	case len(tasks) < n || n == 0:
		return nil, source.Errorf(f.lines, "the file is cut short: PRECEDENCE RELATIONS is missing or not complete")
	case f.jobs >= 0 && n > f.jobs:
		return nil, source.Errorf(f.precedences[f.jobs].line, "the header says there are only %d jobs", f.jobs)
	}
	return tasks, nil
}

func scan(text string) (*file, error) {
	f := &file{jobs: -1, resources: -1}
	var section *[]row
	var refusal error // held back, since several modes are the more telling cause
	values := 0
	for content := range strings.Lines(text) {
		f.lines++
		trimmed := strings.TrimSpace(content)
		if trimmed == "" || strings.ContainsRune("*#", rune(trimmed[0])) {
			continue
		}
		if trimmed[0] < '0' || trimmed[0] > '9' {
			next, err := f.heading(trimmed, section)
			section, refusal = next, cmp.Or(refusal, err)
			continue
		}
		if section == nil && len(f.precedences) > 0 {
			return nil, source.Errorf(f.lines, "these numbers are under a heading that PSPLIB does not have; "+
				"other data, such as setup times, are not supported")
		} else if section == nil {
			continue
		}
		if strings.Contains(trimmed, "[") {
			return nil, source.Unsupported(f.lines, "time lags (RCPSP/max)")
		}
		r := row{line: f.lines}
		for field := range strings.FieldsSeq(trimmed) {
			n, err := source.Int(field, f.lines, "a value")
			if err != nil {
				return nil, err
			}
			values++
			if values > source.MaxValues {
				return nil, source.TooMany(f.lines, "values", source.MaxValues)
			}
			r.numbers = append(r.numbers, n)
		}
		*section, f.closed = append(*section, r), strings.HasSuffix(content, "\n")
	}
	for _, r := range f.precedences {
		if refusal != nil && len(r.numbers) > 1 && r.numbers[1] > 1 {
			return nil, source.Unsupported(r.line, "activities with several modes (multi-mode projects) and non-renewable resources")
		}
	}
	return f, refusal
}

// heading takes in a line of words, and returns the section that numbers now belong to.
func (f *file) heading(content string, section *[]row) (*[]row, error) {
	label, value, _ := strings.Cut(content, ":")
	key, count := source.Key(label), -1
	if words := strings.Fields(value); len(words) > 0 {
		if n, err := source.Int(words[0], 0, ""); err == nil {
			count = n
		}
	}
	switch {
	case key == "projectinformation":
		return &f.project, nil
	case key == "precedencerelations":
		return &f.precedences, nil
	case key == "requestsdurations":
		return &f.requests, nil
	case key == "resourceavailabilities":
		return &f.available, nil
	case strings.HasPrefix(key, "jobsincl"):
		f.jobs = count
	case key == "renewable":
		f.resources = count
	case key == "projects" && count > 1:
		return nil, source.Unsupported(f.lines, "several projects in one file")
	case key == "nonrenewable" && count > 0, section == &f.available && strings.Contains(key, "n1"):
		return section, source.Unsupported(f.lines, "non-renewable resources")
	case key == "doublyconstrained" && count > 0:
		return section, source.Unsupported(f.lines, "doubly constrained resources, which are non-renewable too,")
	case key == "", section != nil && len(*section) == 0:
		return section, nil // a rule, or the headings of the columns
	}
	return nil, nil
}
