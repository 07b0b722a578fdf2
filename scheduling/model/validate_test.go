package model_test

import (
	"errors"
	"math"
	"testing"

	"github.com/pbsviz/pbsviz/scheduling/model"
)

func TestValidate(t *testing.T) {
	const crew = 1
	for _, c := range []struct {
		want     string
		activity int
		spoil    func(a []model.Activity)
	}{
		{"", 0, func([]model.Activity) {}},
		{"", 0, func(a []model.Activity) { a[1].Modes[0].Duration, a[1].Uses[0].Amount = 0, 9 }},
		{"activity b needs 9 of crew, whose capacity is 2", 1, func(a []model.Activity) { a[1].Uses[0].Amount = 9 }},
		{"activity b needs 3 of crew, whose capacity is 2", 1, func(a []model.Activity) { a[1].Modes[0].Machine = crew }},
		{"the precedences form a cycle: a → b → c → a", 0, func(a []model.Activity) { a[0].After = []int{2} }},
		{"the precedences form a cycle: b → b", 1, func(a []model.Activity) { a[1].After = []int{1} }},
		{"activity a is defined twice", 2, func(a []model.Activity) { a[2].Name = "a" }},
		{"activity c has no duration", 2, func(a []model.Activity) { a[2].Modes = nil }},
		{"activity c has a negative duration, -1", 2, func(a []model.Activity) { a[2].Modes[0].Duration = -1 }},
		{"activity c comes after an activity that does not exist", 2, func(a []model.Activity) { a[2].After = []int{3} }},
		{"activity a lists machine saw twice", 0, func(a []model.Activity) { a[0].Modes = append(a[0].Modes, a[0].Modes[0]) }},
		{"with activity b the times pass the limit of 1000000000000; use a coarser unit", 1, func(a []model.Activity) { a[1].Modes[0].Duration = math.MaxInt }},
	} {
		p := &model.Problem{
			Resources: []model.Resource{{Name: "saw", Capacity: 1}, {Name: "crew", Capacity: 2}},
			Activities: []model.Activity{
				{Name: "a", Modes: []model.Mode{{Duration: 1}}},
				{Name: "b", Modes: []model.Mode{{Duration: 1}}, After: []int{0}, Uses: []model.Demand{{Resource: crew, Amount: 2}}},
				{Name: "c", Modes: []model.Mode{{Duration: 1}}, After: []int{1}},
			},
		}
		c.spoil(p.Activities)
		err := p.Validate()
		got, failed := errors.AsType[*model.Error](err)
		if failed != (c.want != "") || (failed && (got.Cause != c.want || got.Activity != c.activity)) {
			t.Errorf("got %#v, want %q at activity %d", err, c.want, c.activity)
		}
	}
}
