package change

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/scheduling/model"
)

// Assumptions are changes in the user's words. Their order matters only where two set the
// same thing: the later one then counts.
type Assumptions struct {
	Phrases   []string // see [Examples]
	Retracted []string // the names of jobs, or of activities
	Plan      Plan     // for the phrase `now`
}

// Assume returns a copy of a valid problem under some assumptions, as [Apply] does, and
// warnings about them. The copy may have no schedule.
func Assume(p *model.Problem, what Assumptions) (changed *model.Problem, warnings []string, err error) {
	s := assumer{Assumptions: what}
	changed, err = Apply(p, Edit{s.assume})
	return changed, s.warnings, err
}

// A MachineError says that a phrase must name a machine. A start is pinned by an end, and
// that takes one duration.
type MachineError struct {
	Phrase   string
	Machines []string
}

func (e *MachineError) Error() string {
	return fmt.Sprintf("its duration depends on the machine, so add `on %s`", strings.Join(e.Machines, "` or `on "))
}

type assumer struct {
	*model.Problem
	Assumptions
	warnings []string
}

func (s *assumer) warn(format string, args ...any) {
	s.warnings = append(s.warnings, fmt.Sprintf(format, args...))
}

var newJob = regexp.MustCompile(`:[\s\pL]`)

// AddsJob reports whether a phrase is a new job for a problem, as `rush: saw 2, drill 1` is.
func AddsJob(p *model.Problem, phrase string) bool {
	if !newJob.MatchString(phrase) {
		return false
	}
	name, _, _ := strings.Cut(phrase, ":")
	_, err := read(p, phrase)
	return err != nil && !slices.ContainsFunc(p.Activities, func(a model.Activity) bool { return strings.HasPrefix(a.Name, name+":") })
}

func (s *assumer) assume(p *model.Problem) error {
	s.Problem = p
	var others []string
	for _, text := range s.Phrases {
		if !AddsJob(p, text) {
			others = append(others, text)
		} else if err := s.add(text); err != nil {
			return fmt.Errorf("cannot assume %q: %w", text, err)
		}
	}
	for _, name := range s.Retracted {
		if err := s.retract(name); err != nil {
			return fmt.Errorf("cannot retract %q: %w", name, err)
		}
	}
	var readings []reading
	for _, text := range others {
		r, err := read(p, text)
		if err != nil {
			return fmt.Errorf("cannot assume %q: %w", text, err)
		}
		if r.stage == onPast {
			readings = slices.DeleteFunc(readings, func(earlier reading) bool { return earlier.stage == onPast })
		}
		readings = append(readings, r)
	}
	slices.SortStableFunc(readings, func(x, y reading) int { return cmp.Compare(x.stage, y.stage) })
	for _, r := range readings {
		if err := r.apply(s, r); err != nil {
			return fmt.Errorf("cannot assume %q: %w", r.text, err)
		}
	}
	return nil
}

// add takes no new machine, which would more likely be a slip.
func (s *assumer) add(text string) error {
	known := *s.Problem
	if err := addJob(s.Problem, text); err != nil || len(s.Resources) == len(known.Resources) {
		return err
	}
	_, err := findResource(&known, s.Resources[len(known.Resources)].Name)
	return err
}

func (s *assumer) retract(name string) error {
	gone, err := findSubject(s.Problem, name)
	if err != nil {
		return err
	}
	return remove(s.Problem, slices.Clone(gone.steps))
}

func (s *assumer) before(r reading) error {
	first, second := r.subjects[0], r.subjects[1]
	if !first.isJob || !second.isJob {
		return s.precede(first.last(), second.first())
	}
	shared := false
	for _, a := range first.steps {
		for _, b := range second.steps {
			x, y := &s.Activities[a], &s.Activities[b]
			switch {
			case !mayShareMachine(x, y):
			case len(x.Modes) > 1 || len(y.Modes) > 1:
				s.warn("%q does not order %s and %s, which need not run on the same machine; say where they run, with `on`", r.text, x.Name, y.Name)
			default:
				shared = true
				if err := s.precede(a, b); err != nil {
					return err
				}
			}
		}
	}
	if !shared {
		s.warn("%q changes nothing: there is no machine that both need", r.text)
	}
	return nil
}

func mayShareMachine(x, y *model.Activity) bool {
	return x.Shortest() > 0 && y.Shortest() > 0 && slices.ContainsFunc(x.Modes, func(m model.Mode) bool {
		return m.Machine != model.NoMachine && modeOn(y, m.Machine) >= 0
	})
}

func modeOn(act *model.Activity, machine int) int {
	return slices.IndexFunc(act.Modes, func(m model.Mode) bool { return m.Machine == machine })
}

func (s *assumer) precede(a, b int) error {
	first, second := &s.Activities[a], &s.Activities[b]
	if slices.Contains(second.After, a) {
		return nil
	}
	if s.Objective == model.Completion && len(s.Successors()[a]) == 0 {
		s.warn("%s now has a successor, so its end no longer counts in the total completion time", first.Name)
	}
	if first.Wait > 0 {
		s.warn("%s also waits %s after %s, as all that follows that does", second.Name, s.FormatDuration(first.Wait), first.Name)
	}
	second.After = append(second.After, a)
	if len(s.Topological()) < len(s.Activities) {
		return s.Validate() // which names the cycle
	}
	return nil
}

func (s *assumer) at(r reading) error {
	a := r.subjects[0].first()
	if r.resource != model.NoMachine {
		if err := s.runOn(a, r.resource); err != nil {
			return err
		}
	}
	act := &s.Activities[a]
	if act.Shortest() > 0 && slices.ContainsFunc(act.Modes, func(m model.Mode) bool { return m.Duration != act.Shortest() }) {
		open := &MachineError{Phrase: r.text}
		for m := range act.Modes {
			open.Machines = append(open.Machines, s.MachineName(a, m))
		}
		return open
	}
	startAt(act, r.numbers[0])
	return nil
}

// startAt pins an activity that has one duration, by a release date and a deadline.
func startAt(act *model.Activity, t int) {
	act.Release = max(act.Release, t)
	act.EndBy = earlier(act.EndBy, max(t+act.Shortest(), 0))
}

func earlier(date *int, t int) *int {
	if date != nil && *date < t {
		return date
	}
	return &t
}

// only returns the one activity of a subject.
func (s *assumer) only(of subject) (int, error) {
	if len(of.steps) > 1 {
		return 0, fmt.Errorf("%s is a job; name one of its steps, such as %s", of.name, s.Activities[of.first()].Name)
	}
	return of.first(), nil
}

func (s *assumer) on(r reading) error {
	a, err := s.only(r.subjects[0])
	if err != nil {
		return err
	}
	return s.runOn(a, r.resource)
}

func (s *assumer) runOn(a, machine int) error {
	act := &s.Activities[a]
	m := modeOn(act, machine)
	switch {
	case m >= 0:
		act.Modes = act.Modes[m : m+1]
		return nil
	case act.Modes[0].Machine == model.NoMachine:
		return fmt.Errorf("%s runs on no machine", act.Name)
	}
	var machines []string
	for m := range act.Modes {
		machines = append(machines, s.MachineName(a, m))
	}
	return fmt.Errorf("%s runs only on %s", act.Name, strings.Join(machines, " or "))
}

func (s *assumer) from(r reading) error {
	act := &s.Activities[r.subjects[0].first()]
	act.Release = max(act.Release, r.numbers[0])
	return nil
}

func (s *assumer) by(r reading) error {
	act := &s.Activities[r.subjects[0].last()]
	act.EndBy = earlier(act.EndBy, max(r.numbers[0], 0))
	return nil
}

func (s *assumer) due(r reading) error {
	s.Activities[r.subjects[0].last()].Due = new(r.numbers[0])
	return nil
}

func (s *assumer) takes(r reading) error {
	a, err := s.only(r.subjects[0])
	if err != nil {
		return err
	}
	act := &s.Activities[a]
	for m := range act.Modes {
		act.Modes[m].Duration = act.Setup + r.numbers[0]
	}
	return nil
}

func (s *assumer) down(r reading) error {
	from, to := max(r.numbers[0], 0), r.numbers[1]
	if to <= from {
		return errors.New("a break must end after it begins, and after the start")
	}
	s.Breaks = append(s.Breaks, model.Break{Resource: r.resource, From: from, To: to})
	return nil
}

// capacity also takes away the alternatives that no longer fit.
func (s *assumer) capacity(r reading) error {
	n := r.numbers[0]
	s.Resources[r.resource].Capacity = n
	for i, b := range s.Breaks {
		if b.Resource == r.resource {
			s.Breaks[i].Capacity = min(b.Capacity, n)
		}
	}
	for a := range s.Activities {
		act := &s.Activities[a]
		if m := modeOn(act, r.resource); m >= 0 && len(act.Modes) > 1 && act.Amount(m, r.resource) > n {
			act.Modes = slices.Delete(act.Modes, m, m+1)
		}
	}
	return s.Validate()
}

func (s *assumer) leastLate(reading) error {
	s.Objective, s.Preferences = model.Tardiness, model.Chronological
	for a := range s.Activities {
		if act := &s.Activities[a]; act.EndBy != nil {
			act.Due, act.EndBy = earlier(act.Due, *act.EndBy), nil
		}
	}
	return nil
}
