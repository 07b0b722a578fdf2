package puzzles_test

import (
	"reflect"
	"strings"
	"testing"

	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

const realShop = `
objective: tardiness
resources:
  saw: {capacity: 1, breaks: [{from: 8, to: 24, every: 24}]}
  crew: {capacity: 3, breaks: [{from: 4, to: 5.25, capacity: 1}]}
  van: {breaks: []}
jobs:
  table: {steps: [{saw: 1.5}, {machines: {glue: 1}, setup: 0.5, wait: 2}, {saw: 1}], due: 9, weight: 2}
activities:
  pack: {duration: 2, uses: {crew: 2}, after: [table.3], deadline: 40}
`

func TestAShopWithEveryKeyIsReadAndWrittenBack(t *testing.T) {
	p, err := puzzles.Read("shop.yaml", strings.NewReader(realShop), puzzles.Options{})
	if err != nil {
		t.Fatal(err)
	}
	s := p.Schedule
	glue := s.Activities[1]
	last := s.Activities[2]
	pack := s.Activities[3]
	got := []int{s.Decimals, s.Activities[0].Modes[0].Duration, glue.Modes[0].Duration, glue.Setup, glue.Wait, *last.Due, *last.Weight, *pack.EndBy}
	if want := []int{2, 150, 150, 50, 200, 900, 2, 4000}; !reflect.DeepEqual(got, want) || s.Objective != model.Tardiness {
		t.Errorf("got %v under %s, want %v", got, s.Objective, want)
	}
	if want := (model.Breaks{{Resource: 0, From: 800, To: 2400, Every: 2400}, {Resource: 1, From: 400, To: 525, Capacity: 1}}); !reflect.DeepEqual(s.Breaks, want) {
		t.Errorf("got breaks %v, want %v", s.Breaks, want)
	}
	text, err := puzzles.Marshal(p)
	if err != nil {
		t.Fatal(err)
	}
	again, err := puzzles.Read("shop.yaml", strings.NewReader(string(text)), puzzles.Options{})
	if err != nil || !reflect.DeepEqual(again.Schedule, s) {
		t.Errorf("%v: it reads back otherwise from\n%s", err, text)
	}
}

func TestWhatAShopCannotHaveIsRefusedByName(t *testing.T) {
	const step = "\njobs: {a: [{saw: 9}]}"
	for text, want := range map[string]string{
		"objective: tardyness" + step:                                        `did you mean "tardiness"`,
		"objective: max-lateness" + step:                                     "needs a due date",
		"resources: {saw: {breaks: [{from: 8, to: 24, every: 24}]}}" + step:  "a.1 takes 9 and fits in no gap between the repeating breaks of saw",
		"resources: {saw: {breaks: [{from: 8}]}}" + step:                     "needs from and to",
		"resources: {saw: {breaks: [{from: 8, to: 7.5}]}}" + step:            "from 8 to 7.5 must end after it begins",
		"resources: {saw: {breaks: [{from: 0, to: 5, every: 3}]}}" + step:    "cannot repeat every 3",
		"resources: {saw: {breaks: [{from: 0, to: 5, capacity: 2}]}}" + step: "greatest capacity",
		"jobs: {a: [{machines: {saw: 1}, setup: {b: 2}}]}":                   "depend on the previous activity",
		"jobs: {a: [{machines: {saw: 1}, max-wait: 2}]}":                     "greatest waits",
		"activities: {a: {duration: 1, preemptive: true}}":                   "interrupting",
		"activities: {a: {duration: 1, weight: 0.5}}":                        "multiply all weights",
		"activities: {a: {duration: 0.33333333}}":                            "more than 6 decimals",
		"jobs: {a: {steps: [{machines: {saw: 1}, weight: 1}], weight: 2}}":   "keep one",
	} {
		if _, err := puzzles.Read("shop.yaml", strings.NewReader(text), puzzles.Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}
