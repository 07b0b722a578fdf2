package model_test

import (
	"fmt"

	"github.com/pbsviz/pbsviz/scheduling/model"
)

func ExampleProblem_RemoveActivities() {
	on := func(machine int) []model.Mode { return []model.Mode{{Machine: machine, Duration: 1}} }
	p := &model.Problem{
		Resources: []model.Resource{{Name: "saw", Capacity: 1}, {Name: "drill", Capacity: 1}},
		Activities: []model.Activity{
			{Name: "cut", Modes: on(0)},
			{Name: "bore", Modes: on(1), After: []int{0}},
			{Name: "trim", Modes: on(0), After: []int{1}},
		},
	}
	p.RemoveActivities(func(a int) bool { return a == 1 })
	trim := p.Activities[1]
	fmt.Println(trim.Name, "follows", p.Activities[trim.After[0]].Name, "on", p.MachineName(1, 0), p.Validate())
	// Output: trim follows cut on saw <nil>
}
