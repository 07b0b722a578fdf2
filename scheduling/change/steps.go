package change

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/scheduling/model"
)

// stepOf returns the job of an activity and its place there, or -1 twice.
func stepOf(p *model.Problem, a int) (job, step int) {
	for j := range p.Jobs {
		if i := slices.Index(p.Jobs[j].Steps, a); i >= 0 {
			return j, i
		}
	}
	return -1, -1
}

// InsertStep adds an activity with the modes of a text such as "saw 3" just before or
// after another, both in time and in the list, and in its job if it has one.
func InsertStep(beside int, after bool, text string) Edit {
	return Edit{func(p *model.Problem) error { return insert(p, beside, after, text) }}
}

func insert(p *model.Problem, beside int, after bool, text string) error {
	modes, err := parseModes(p, text, nil)
	if err != nil {
		return err
	}
	job, step := stepOf(p, beside)
	at := beside
	if after {
		at, step = at+1, step+1
	} else {
		beside++
	}
	makeRoom(p, at)
	p.Activities = slices.Insert(p.Activities, at, model.Activity{Modes: modes})
	added, old := &p.Activities[at], &p.Activities[beside]
	if after {
		// Whatever waited for the old activity now waits for the new one.
		for a := range p.Activities {
			if i := slices.Index(p.Activities[a].After, beside); i >= 0 {
				p.Activities[a].After[i] = at
			}
		}
		added.After = []int{beside}
	} else {
		added.After, old.After = old.After, []int{at}
	}
	if job < 0 {
		added.Name = unusedName(p)
		return nil
	}
	p.Jobs[job].Steps = slices.Insert(p.Jobs[job].Steps, step, at)
	nameSteps(p, job)
	return nil
}

// RemoveStep takes an activity out. What came after it still follows what came before.
func RemoveStep(gone int) Edit {
	return Edit{func(p *model.Problem) error {
		job, _ := stepOf(p, gone)
		jobStays := job >= 0 && len(p.Jobs[job].Steps) > 1
		err := remove(p, []int{gone})
		if err == nil && jobStays {
			nameSteps(p, job)
		}
		return err
	}}
}

// RemoveJob takes out a job with all its steps.
func RemoveJob(job int) Edit {
	return Edit{func(p *model.Problem) error { return remove(p, slices.Clone(p.Jobs[job].Steps)) }}
}

func remove(p *model.Problem, gone []int) error {
	if len(gone) == len(p.Activities) {
		return errors.New("a puzzle needs at least one activity")
	}
	p.RemoveActivities(func(a int) bool { return slices.Contains(gone, a) })
	return nil
}

// AddJob adds the job of a text such as "stool: saw 2, drill 1", at the end of the list.
func AddJob(text string) Edit {
	return Edit{func(p *model.Problem) error { return addJob(p, text) }}
}

func addJob(p *model.Problem, text string) error {
	name, steps, ok := strings.Cut(text, ":")
	name = strings.TrimSpace(name)
	if !ok || name == "" {
		return errors.New("give the job's name, a colon and its steps, as in `stool: saw 2, drill 1`")
	}
	if slices.ContainsFunc(p.Jobs, func(j model.Job) bool { return j.Name == name }) {
		return fmt.Errorf("there is a job %s already", name)
	}
	job, first := model.Job{Name: name}, len(p.Activities)
	for step := range strings.SplitSeq(steps, ",") {
		modes, err := parseModes(p, step, nil)
		if err != nil {
			return err
		}
		act, a := model.Activity{Modes: modes}, len(p.Activities)
		if a > first {
			act.After = []int{a - 1}
		}
		p.Activities, job.Steps = append(p.Activities, act), append(job.Steps, a)
	}
	p.Jobs = append(p.Jobs, job)
	nameSteps(p, len(p.Jobs)-1)
	return nil
}

func unusedName(p *model.Problem) string {
	for n := 1; ; n++ {
		name := fmt.Sprint("new", n)
		if !slices.ContainsFunc(p.Activities, func(a model.Activity) bool { return a.Name == name }) {
			return name
		}
	}
}

// nameSteps numbers a job's steps afresh. Those with a name of their own keep it.
func nameSteps(p *model.Problem, job int) {
	prefix := p.Jobs[job].Name + "."
	for i, a := range p.Jobs[job].Steps {
		name := &p.Activities[a].Name
		if rest, ok := strings.CutPrefix(*name, prefix); *name == "" || ok && strings.Trim(rest, "0123456789") == "" {
			*name = fmt.Sprint(prefix, i+1)
		}
	}
}

// makeRoom renumbers the references to the activities from one on, which are about to
// move up by a place.
func makeRoom(p *model.Problem, from int) {
	apply := func(list []int) {
		for i, a := range list {
			if a >= from {
				list[i]++
			}
		}
	}
	for _, act := range p.Activities {
		apply(act.After)
	}
	for _, job := range p.Jobs {
		apply(job.Steps)
	}
}
