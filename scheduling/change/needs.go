package change

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/pbsviz/pbsviz/scheduling/model"
)

// commaList returns the parts of a text between commas, without the empty ones.
func commaList(text string) []string {
	var parts []string
	for part := range strings.SplitSeq(text, ",") {
		part = strings.TrimSpace(part)
		if part != "" {
			parts = append(parts, part)
		}
	}
	return parts
}

// resourceNamed returns the resource with exactly some name, or -1, which is [model.NoMachine].
func resourceNamed(p *model.Problem, name string) int {
	return slices.IndexFunc(p.Resources, func(r model.Resource) bool { return r.Name == name })
}

// predecessors leaves out the step before in the job, which always is one.
func predecessors(p *model.Problem, a int) Property {
	var own []int
	if job, step := stepOf(p, a); step > 0 {
		own = []int{p.Jobs[job].Steps[step-1]}
	}
	var names []string
	for _, before := range p.Activities[a].After {
		if !slices.Contains(own, before) {
			names = append(names, p.Activities[before].Name)
		}
	}
	about := "What else must end before it starts, with commas between, or nothing. A job's name stands for its last step."
	return Property{"after", about, strings.Join(names, ", "), func(p *model.Problem, text string) error {
		after := slices.Clone(own)
		for _, name := range commaList(text) {
			before := slices.IndexFunc(p.Activities, func(act model.Activity) bool { return act.Name == name })
			if job := slices.IndexFunc(p.Jobs, func(j model.Job) bool { return j.Name == name }); before < 0 && job >= 0 {
				before = p.Jobs[job].Steps[len(p.Jobs[job].Steps)-1]
			}
			if before < 0 {
				return fmt.Errorf("there is no activity or job %q", name)
			}
			if !slices.Contains(after, before) {
				after = append(after, before)
			}
		}
		p.Activities[a].After = after
		return nil
	}}
}

func uses(p *model.Problem, a int) Property {
	var parts []string
	for _, use := range p.Activities[a].Uses {
		parts = append(parts, fmt.Sprint(use.Amount, " ", p.Resources[use.Resource].Name))
	}
	about := "What it holds besides its machine, as in `2 crew, 1 crane`, or nothing. A new name adds a resource."
	return Property{"uses", about, strings.Join(parts, ", "), func(p *model.Problem, text string) error {
		p.Activities[a].Uses = nil
		for _, part := range commaList(text) {
			number, name, _ := strings.Cut(part, " ")
			amount, err := strconv.Atoi(number)
			name = strings.TrimSpace(name)
			if err != nil || name == "" {
				return fmt.Errorf("%q is no use: give an amount and a resource, as in `2 crew`", part)
			}
			resource := resourceNamed(p, name)
			if resource < 0 {
				resource, p.Resources = len(p.Resources), append(p.Resources, model.Resource{Name: name, Capacity: max(amount, 1)})
			}
			p.Activities[a].Uses = append(p.Activities[a].Uses, model.Demand{Resource: resource, Amount: amount})
		}
		return nil
	}}
}

func capacity(p *model.Problem, resource int) Property {
	r := p.Resources[resource]
	about := "How many there are of it, or nothing for 1."
	return Property{"capacity of " + r.Name, about, strconv.Itoa(r.Capacity), func(p *model.Problem, text string) error {
		n, err := parseCount(cmp.Or(text, "1"))
		if err != nil {
			return err
		}
		p.Resources[resource].Capacity = n
		return nil
	}}
}
