package draft

import (
	"cmp"
	"maps"
	"slices"
	"strconv"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// A Shop is a job shop or flexible shop whose jobs and machines have numbers
// for names. Jobs become J1, J2, ...; machines keep the numbers of the file.
type Shop struct {
	Machines int // as declared, or 0
	Base     int // the first machine's number, where the data do not show it
	Jobs     [][]Operation
	Names    []string // of the jobs, if they have any
}

// An Operation is a step of a job. Its modes hold the file's machine numbers.
type Operation struct {
	Line               int
	Modes              []model.Mode
	Release            int
	Due, EndBy, Weight *int
}

// Check refuses a machine that is past the declared number, counted from 0 or from 1.
func (s *Shop) Check(machine, line int) error {
	if s.Machines > 0 && machine > s.Machines {
		return source.Errorf(line, "there is no machine %d in a shop of %s", machine, source.Count(s.Machines, "machine"))
	}
	return nil
}

// machines lists the machine numbers in order.
func (s *Shop) machines() ([]int, error) {
	firstUse := map[int]int{}
	for _, job := range s.Jobs {
		for _, op := range job {
			for _, m := range op.Modes {
				if _, ok := firstUse[m.Machine]; ok {
					continue
				}
				if err := s.Check(m.Machine, op.Line); err != nil {
					return nil, err
				}
				firstUse[m.Machine] = op.Line
			}
		}
	}
	zeroLine, zero := firstUse[0]
	lastLine, last := firstUse[s.Machines]
	// Idle machines are shown too, unless only the header's word stands for most of them.
	if s.Machines > 0 && s.Machines <= 2*len(firstUse)+16 {
		base := s.Base
		switch {
		case zero && last:
			return nil, source.Errorf(max(zeroLine, lastLine), "machines 0 and %d are both used, in a shop of only %s",
				s.Machines, source.Count(s.Machines, "machine"))
		case zero:
			base = 0
		case last:
			base = 1
		}
		for m := range s.Machines {
			firstUse[base+m] = 0
		}
	}
	return slices.Sorted(maps.Keys(firstUse)), nil
}

// Draft names the jobs and machines.
func (s *Shop) Draft(layout string) (*Draft, error) {
	numbers, err := s.machines()
	if err != nil {
		return nil, err
	}
	d := &Draft{Layout: layout}
	for _, m := range numbers {
		d.Resource("M"+strconv.Itoa(m), 0)
	}
	for j, job := range s.Jobs {
		name := "J" + strconv.Itoa(j+1)
		if s.Names != nil {
			name = s.Names[j]
		}
		if len(job) == 0 {
			d.Warn(0, "job %s has no operations and is left out", name)
			continue
		}
		steps := make([]int, len(job))
		for k, op := range job {
			a := model.Activity{Name: StepName(name, k), Modes: d.modes(op, numbers), Release: op.Release, Due: op.Due, EndBy: op.EndBy, Weight: op.Weight}
			if len(a.Modes) == 0 {
				d.Failf(op.Line, "operation %s has no machine", a.Name)
			}
			steps[k] = d.Add(a, op.Line)
		}
		if d.Failed() {
			return nil, d.Err
		}
		d.AddJob(name, steps)
	}
	return d, nil
}

// modes turns machine numbers into indices, with each machine once.
func (d *Draft) modes(op Operation, numbers []int) []model.Mode {
	modes := make([]model.Mode, 0, len(op.Modes))
	place := map[int]int{}
	for _, m := range op.Modes {
		m.Machine, _ = slices.BinarySearch(numbers, m.Machine)
		if i, again := place[m.Machine]; again {
			d.Warn(op.Line, "an operation lists one machine twice; the shorter time is used")
			modes[i].Duration = min(modes[i].Duration, m.Duration)
			continue
		}
		place[m.Machine] = len(modes)
		modes = append(modes, m)
	}
	return modes
}

// NameChains makes a job of each run of operations that follow each other, and
// names them as its steps. It is the last change to a draft.
func (d *Draft) NameChains() {
	d.Jobs = nil
	for i := range d.Activities {
		if after := d.Activities[i].After; len(after) != 1 || after[0] != i-1 {
			d.Jobs = append(d.Jobs, model.Job{Name: "J" + strconv.Itoa(len(d.Jobs)+1)})
		}
		job := &d.Jobs[len(d.Jobs)-1]
		d.Activities[i].Name = StepName(job.Name, len(job.Steps))
		job.Steps = append(job.Steps, i)
	}
}

// A Project has numbers for names too: activities A1, A2, ... and resources R1, R2, ...
type Project struct {
	Capacities []int
	Tasks      []Task
}

// A Task is an activity of a [Project].
type Task struct {
	Name       string // if it has one
	Line       int
	Duration   int
	Release    int
	Demands    []int // one for each resource
	Successors []int // counted from 1; see [CheckSuccessor]
}

// Draft names the activities and resources.
func (p *Project) Draft(layout string) (*Draft, error) {
	d := &Draft{Layout: layout}
	for r, capacity := range p.Capacities {
		index := d.Resource("R"+strconv.Itoa(r+1), 0)
		d.Resources[index].Capacity = capacity
	}
	for i, task := range p.Tasks {
		a := model.Activity{
			Name:    cmp.Or(task.Name, "A"+strconv.Itoa(i+1)),
			Modes:   []model.Mode{{Machine: model.NoMachine, Duration: task.Duration}},
			Release: task.Release,
		}
		for r, amount := range task.Demands {
			if amount > 0 {
				a.Uses = append(a.Uses, model.Demand{Resource: r, Amount: amount})
			}
		}
		d.Add(a, task.Line)
	}
	if d.Failed() {
		return nil, d.Err
	}
	for i, task := range p.Tasks {
		for _, next := range task.Successors {
			d.Precede(i, next-1)
		}
	}
	return d, nil
}

// CheckSuccessor refuses a successor that is not one of n activities counted from 1.
func CheckSuccessor(activity, next, n, line int) error {
	if next < 1 || next > n {
		return source.Errorf(line, "activity %d has the successor %d, but the activities are numbered 1 to %d", activity, next, n)
	}
	return nil
}
