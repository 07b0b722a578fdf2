package planfile

import (
	"cmp"
	"maps"
	"slices"
	"strconv"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
	"github.com/pbsviz/pbsviz/scheduling/model"
	"github.com/pbsviz/pbsviz/scheduling/plan"
)

// A mention is a place in a file that speaks of one activity.
type mention struct {
	plan.Entry // with times in millionths
	line       int
	job        string
	names      []string // its own name, or the number or label of a step of the job
	again      bool     // it only lists the activity under another resource that it needs
}

// A matcher finds what the names in a file stand for.
type matcher struct {
	*model.Problem
	source.Fault
	finest                      *model.Problem // reads times in millionths
	activities, jobs, resources map[string]int
	jobOf                       []int
	taken                       map[int][]*mention // by activity
}

func newMatcher(p *model.Problem) *matcher {
	m := &matcher{Problem: p, finest: new(*p), jobOf: p.JobOf(), taken: map[int][]*mention{}}
	m.finest.Decimals = model.MaxDecimals
	m.activities = byName(p.Activities, func(a model.Activity) string { return a.Name })
	m.jobs = byName(p.Jobs, func(j model.Job) string { return j.Name })
	m.resources = byName(p.Resources, func(r model.Resource) string { return r.Name })
	return m
}

func byName[T any](all []T, name func(T) string) map[string]int {
	index := make(map[string]int, len(all))
	for i, item := range all {
		index[name(item)] = i
	}
	return index
}

// lookUp also takes 3 for M3, as the readers of numbered files call it.
func lookUp(index map[string]int, prefix, name string) (int, bool) {
	i, ok := index[name]
	if !ok && source.IsNumber(name) {
		i, ok = index[prefix+name]
	}
	return i, ok
}

func (m *matcher) unknown(line int, what, name string, index map[string]int) {
	if !m.Failed() {
		m.Failf(line, "the puzzle has no %s %s%s", what, source.Quote(name), source.Suggest(name, slices.Sorted(maps.Keys(index))))
	}
}

func (m *matcher) resource(name string, line int) int {
	r, ok := lookUp(m.resources, "M", name)
	if ok {
		return r
	}
	if name != "" {
		m.unknown(line, "machine", name, m.resources)
	}
	return model.NoMachine
}

// match gives each mention its activity. Where names leave several steps of a job, the
// machine decides, and then the order in time.
func (m *matcher) match(mentions []*mention) {
	numbers := stepNumbers(mentions)
	steps := map[*mention][]int{}
	var open []*mention
	for _, at := range mentions {
		steps[at] = m.candidates(at, numbers[at.job])
		if len(steps[at]) == 1 {
			m.take(at, steps[at][0])
		} else {
			open = append(open, at)
		}
	}
	if m.Failed() {
		return
	}
	slices.SortStableFunc(open, func(x, y *mention) int { return cmp.Compare(x.Start, y.Start) })
	var elsewhere []*mention
	for _, at := range open {
		fitting := slices.DeleteFunc(slices.Clone(steps[at]), func(a int) bool { return at.Machine != model.NoMachine && !m.canHold(a, at.Machine) })
		if i := slices.IndexFunc(fitting, func(a int) bool { return m.clash(at, a) == nil }); i >= 0 {
			m.take(at, fitting[i])
		} else {
			elsewhere = append(elsewhere, at)
			steps[at] = slices.Concat(fitting, steps[at])
		}
	}
	// These are on a wrong machine, or one too many.
	for _, at := range elsewhere {
		free := slices.IndexFunc(steps[at], func(a int) bool { return m.taken[a] == nil })
		m.take(at, steps[at][max(free, 0)])
	}
}

func (m *matcher) canHold(a, resource int) bool {
	return m.uses(a, resource) || slices.ContainsFunc(m.Activities[a].Modes, func(mode model.Mode) bool { return mode.Machine == resource })
}

func (m *matcher) uses(a, resource int) bool {
	return slices.ContainsFunc(m.Activities[a].Uses, func(d model.Demand) bool { return d.Resource == resource })
}

// clash returns the earlier mention that one would repeat, if it stood for an activity.
// An activity may be listed once under each resource that it needs.
func (m *matcher) clash(at *mention, a int) *mention {
	for _, other := range m.taken[a] {
		if other.Machine == at.Machine || other.Start != at.Start || !m.uses(a, other.Machine) && !m.uses(a, at.Machine) {
			return other
		}
	}
	return nil
}

func (m *matcher) take(at *mention, a int) {
	if other := m.clash(at, a); other != nil {
		m.Failf(max(at.line, other.line), "%s is in the plan twice; it is also on line %d", source.Quote(m.Activities[a].Name), min(at.line, other.line))
	}
	at.Activity, at.again = a, m.taken[a] != nil
	if at.again && !m.uses(a, at.Machine) {
		// The mention on its machine is the one that says most.
		at.again = false
		for _, other := range m.taken[a] {
			other.again = true
		}
	}
	m.taken[a] = append(m.taken[a], at)
}

// stepNumbers returns, for each job, the numbers that the file gives its steps, in order.
func stepNumbers(mentions []*mention) map[string][]int {
	numbers := map[string][]int{}
	for _, at := range mentions {
		if n, ok := at.number(); ok {
			numbers[at.job] = append(numbers[at.job], n)
		}
	}
	for job, list := range numbers {
		slices.Sort(list)
		numbers[job] = slices.Compact(list)
	}
	return numbers
}

func (at *mention) number() (int, bool) {
	for _, name := range at.names {
		if n, err := strconv.Atoi(name); err == nil {
			return n, true
		}
	}
	return 0, false
}

// candidates returns the activities that a mention's names may stand for.
func (m *matcher) candidates(at *mention, numbers []int) []int {
	job, inJob := lookUp(m.jobs, "J", at.job)
	for _, name := range at.names {
		if a, ok := m.activities[name]; ok && (!inJob || m.jobOf[a] == job || !source.IsNumber(name)) {
			return []int{a}
		}
	}
	if inJob {
		return m.stepsOf(m.Jobs[job], at, numbers)
	}
	name := cmp.Or(at.job, cmp.Or(at.names...))
	if a, ok := lookUp(m.activities, "A", name); ok {
		return []int{a}
	}
	if job, ok := m.jobs[name]; ok {
		return m.Jobs[job].Steps
	}
	switch {
	case name == "":
		m.Failf(at.line, "the row names no activity")
	case at.job != "" && len(m.Jobs) > 0:
		m.unknown(at.line, "job", name, m.jobs)
	default:
		m.unknown(at.line, "activity", name, m.activities)
	}
	return nil
}

// stepsOf picks steps of a job by number or label. Numbers may count from 0 or 1, or in
// any way if all are there.
func (m *matcher) stepsOf(job model.Job, at *mention, numbers []int) []int {
	if n, ok := at.number(); ok {
		step := n - min(numbers[0], 1)
		if len(numbers) == len(job.Steps) && numbers[1%len(numbers)] != 2 {
			step = slices.Index(numbers, n)
		}
		if step >= 0 && step < len(job.Steps) {
			return job.Steps[step : step+1]
		}
		m.Failf(at.line, "the job %s has no step %d", source.Quote(job.Name), n)
		return nil
	}
	if len(at.names) == 0 {
		return job.Steps
	}
	known := map[string]int{}
	var labelled []int
	for _, a := range job.Steps {
		act := &m.Activities[a]
		known[act.Name], known[cmp.Or(act.Label, act.Name)] = a, a
		if slices.Contains(at.names, act.Label) {
			labelled = append(labelled, a)
		}
	}
	if labelled == nil {
		m.unknown(at.line, "activity", at.names[0], known)
	}
	return labelled
}
