package puzzles_test

import (
	"errors"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"github.com/pbsviz/pbsviz/engine/logic"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

const scheduleFile = `kind: schedule
title: A joinery
about: |-
  Two lines
  of text.
settings: {algorithm: pbs2, without: 'P6,P7', fast: false}
resources: {crew: 3}
jobs:
  table: [{saw: 3}, {drill: 2}]
  shelf: [{drill: 1}, {saw: 2, laser: 1}]
activities:
  pack: {duration: 2, uses: {crew: 2}, after: [table.2, shelf.2], release: 1, due: 12}
  trim: {machines: {saw: 2, laser: 1}, uses: {crew: 1}}
preferences: paper
`

const logicFile = `kind: logic
variables:
  colour: [red, "no"]
facts:
  - penguin
  - penguin -> bird
decisions:
  birds_fly: bird -> flies
  penguins_dont: '!penguin | !flies'
conflicts:
  - [birds_fly, penguins_dont]
prefer:
  - penguins_dont < birds_fly
`

func TestScheduleFile(t *testing.T) {
	const crew, saw, drill, laser = 0, 1, 2, 3
	on := func(machine, duration int) model.Mode { return model.Mode{Machine: machine, Duration: duration} }
	want := &puzzles.Puzzle{
		Name: "joinery", Title: "A joinery", About: "Two lines\nof text.", Reading: "puzzle file, 6 activities, 4 resources",
		Settings: []puzzles.Setting{{Name: "algorithm", Value: "pbs2"}, {Name: "without", Value: "P6,P7"}, {Name: "fast", Value: "false"}},
		Schedule: &model.Problem{
			Resources: []model.Resource{{Name: "crew", Capacity: 3}, {Name: "saw", Capacity: 1}, {Name: "drill", Capacity: 1}, {Name: "laser", Capacity: 1}},
			Activities: []model.Activity{
				{Name: "table.1", Modes: []model.Mode{on(saw, 3)}},
				{Name: "table.2", Modes: []model.Mode{on(drill, 2)}, After: []int{0}},
				{Name: "shelf.1", Modes: []model.Mode{on(drill, 1)}},
				{Name: "shelf.2", Modes: []model.Mode{on(saw, 2), on(laser, 1)}, After: []int{2}},
				{
					Name: "pack", Modes: []model.Mode{on(model.NoMachine, 2)}, Uses: []model.Demand{{Resource: crew, Amount: 2}},
					After: []int{1, 3}, Release: 1, Due: new(12),
				},
				{Name: "trim", Modes: []model.Mode{on(saw, 2), on(laser, 1)}, Uses: []model.Demand{{Resource: crew, Amount: 1}}},
			},
			Jobs:        []model.Job{{Name: "table", Steps: []int{0, 1}}, {Name: "shelf", Steps: []int{2, 3}}},
			Preferences: model.Paper,
		},
	}
	for _, text := range []string{scheduleFile, strings.Replace(scheduleFile, "'P6,P7'", "[P6, P7]", 1)} {
		if got := mustRead(t, "dir/joinery.yaml", text); !reflect.DeepEqual(got, want) {
			t.Errorf("got %+v %+v", got, got.Schedule)
		}
	}
	if got, err := puzzles.Marshal(want); err != nil || string(got) != scheduleFile {
		t.Errorf("Marshal gave %v:\n%s", err, got)
	}
}

func TestLogicFile(t *testing.T) {
	want := &logic.Problem{
		Variables: []logic.Variable{{Name: "colour", Values: []string{"red", "no"}}},
		Facts:     []string{"penguin", "penguin -> bird"},
		Decisions: []logic.Decision{{Name: "birds_fly", Formula: "bird -> flies"}, {Name: "penguins_dont", Formula: "!penguin | !flies"}},
		Conflicts: [][]string{{"birds_fly", "penguins_dont"}},
		Prefer:    []string{"penguins_dont < birds_fly"},
	}
	p := mustRead(t, "-", logicFile)
	if !reflect.DeepEqual(p.Logic, want) || p.Kind() != puzzles.KindLogic {
		t.Errorf("got %+v", p.Logic)
	}
	if got, err := puzzles.Marshal(p); err != nil || string(got) != logicFile {
		t.Errorf("Marshal gave %v:\n%s", err, got)
	}
	mixed := mustRead(t, "-", "decisions: [on, b: not on] / prefer: [[on, b]]")
	if want := []logic.Decision{{Name: "on"}, {Name: "b", Formula: "not on"}}; !reflect.DeepEqual(mixed.Logic.Decisions, want) || mixed.Logic.Prefer[0] != "on < b" {
		t.Errorf("got %+v", mixed.Logic)
	}
	checkRoundTrip(t, mixed)
}

var fileSamples = []sample{
	{"a schedule", "-", scheduleFile, "crew=3; table.1 saw:3; table.2 drill:2; shelf.1 drill:1; shelf.2 saw:2|laser:1; " +
		"pack -:2 +crew:2 <table.2 <shelf.2 @1 ..12; trim saw:2|laser:1 +crew:1"},
	{"as JSON", "-", "{\n\t\"kind\":\"schedule\",\"jobs\":{\"a\":[{\"saw\":3.0}]}}", "a.1 saw:3"},
	{"in flow style", "-", "{jobs: {a: [{saw: 3}]}}", "a.1 saw:3"},
	{"names stay names", "-", "jobs: /   07: [{no: 010}, {null: 1}, {1.50: 2}]", "07.1 no:10; 07.2 null:1; 07.3 1.50:2"},
	{"machines named like keys", "-", "jobs: /   a: [{due: 3}, {release: 2}, {name: 1}]", "a.1 due:3; a.2 release:2; a.3 name:1 warning: name of a machine"},
	{"a date that is a machine", "-", "jobs: /   a: [{saw: 3, due: 9}]", `a.1 saw:3|due:9 warning: line 2: "due" is read as the name of a machine`},
	{"long steps", "-", "resources: {crew: 2} / jobs: /   a: [{name: cut, machines: {saw: 3}, due: 9}, {duration: 2, uses: {crew: 2}, after: b.1}]" +
		" /   b: [{machine: saw, duration: 1}, {duration: 4, uses: {}}]", "crew=2; cut saw:3 ..9; a.2 -:2 +crew:2 <b.1; b.1 saw:1; b.2 -:4"},
	{"a job's dates", "-", "jobs: /   a: {steps: [{x: 1}, {y: 2}], release: 3, due: 9}", "a.1 x:1 @3; a.2 y:2 ..9"},
	{"steps by name", "-", "activities: /   q: {duration: 1} /   p: {duration: 2} / jobs: {a: [p, q]}", "q -:1; p -:2"},
	{"aliases and merges", "-", "activities: /   a: &usual {duration: 1, release: 2} /   b: *usual /   c: {<<: *usual, duration: 5}", "a -:1 @2; b -:1 @2; c -:5 @2"},
	{"escapes", "-", `jobs: {"\e]0;x\a": [{"\u009b": 1}]}`, `\x1b]0;x\x07.1 \x9b:1`},

	{"an unknown key", "a.yaml", "kind: schedule / jbos: {}", `error: a.yaml: line 2 … did you mean "jobs"`},
	{"an unknown kind", "-", "kind: logics", `error: line 1 … did you mean "logic"`},
	{"a key of the other kind", "-", "kind: logic / preferences: [a < b]", `error: line 2 … did you mean "prefer"`},
	{"an unknown key in an activity", "-", "activities: /   a: {duration: 1, relase: 2}", `error: line 2 … did you mean "release"`},
	{"an unknown activity", "-", "jobs: {table: [{x: 1}]} / activities: /   a: {duration: 1, after: [tabel.1]}", `error: line 3 … did you mean "table.1"`},
	{"a job for an activity", "-", "jobs: {table: [{x: 1}]} / activities: /   a: {duration: 1, after: [table]}", `error: line 3 … "table.1"`},
	{"an unknown resource", "-", "resources: {crew: 1} / activities: /   a: {duration: 1, uses: {crw: 1}}", `error: line 3 … did you mean "crew"`},
	{"a demand above capacity", "-", "resources: {crew: 1} / activities: /   a: {duration: 1, uses: {crew: 2}}", "error: line 3 … crew … capacity"},
	{"a capacity past the limit", "-", "kind: schedule / resources: {crew: 99999999} / jobs: {a: [{x: 1}]}", "error: line 2 … crew"},
	{"a cycle", "-", "activities: /   a: {duration: 1, after: [b]} /   b: {duration: 1, after: [a]}", "error: line 2 … a → b → a"},
	{"a job twice", "-", "jobs: /   a: [{x: 1}] /   a: [{x: 2}]", "error: line 3 … twice … line 2"},
	{"a name twice", "-", "jobs: {a: [{x: 1}]} / activities: /   a.1: {duration: 1}", "error: line 3 … already"},
	{"a fraction", "-", "jobs: /   a: [{x: 1.55555555}]", "error: line 2 … finer unit"},
	{"no space after a colon", "-", "jobs: /   a: [{x:1}]", "error: line 2 … space after its colon"},
	{"no duration", "-", "activities: /   a: {release: 1}", "error: line 2 … needs a duration"},
	{"nothing to do", "-", "kind: schedule", "error: no jobs"},
	{"an open bracket", "-", "kind: schedule / jobs: /   a: [{x: 1} /   b: [{x: 1}]", "error: line 3 … bracket"},
	{"wrong indentation", "-", "kind: schedule / jobs: /   a: [{x: 1}] /   b: [{x: 1}] /  c: [{x: 1}]", "error: line 5 … indentation"},
	{"a tab", "-", "jobs: / \ta: [{x: 1}]", "error: line 2 … tab"},
	{"two documents", "-", "jobs: {a: [{x: 1}]} / --- / jobs: {b: [{x: 1}]}", "error: second YAML document"},
	{"an unknown setting", "-", "jobs: {a: [{x: 1}]} / settings: {algo-rithm: pbs1}", `error: line 2 … did you mean "algorithm"`},
	{"a bad setting", "-", "jobs: {a: [{x: 1}]} / settings: {without: [P1]}", "error: line 2 … P1"},
	{"a program", "-", "jobs: {a: [{x: 1}]} / settings: {checker: 'exec:mine'}", "error: line 2 … command line"},
	{"an alias of itself", "-", "jobs: &a {a: *a}", "error: too deep"},
	{"multiplying aliases", "-", "kind: schedule / a: &a [" + strings.Repeat("x, ", 200) + "] / b: &b [" + strings.Repeat("*a, ", 200) +
		"] / c: [" + strings.Repeat("*b, ", 200) + "]", "error: aliases"},

	{"a tag for a fact", "-", "kind: logic / facts: /   - !p / decisions: [q]", `error: line 3 … "!p" … quotes`},
	{"a tag in a list", "-", "kind: logic / decisions: [q] / facts: [q, !p]", `error: line 3 … "!p … quotes`},
	{"a tag before more", "-", "kind: logic / decisions: /   a: !p | q", `error: line 3 … "!p"`},
	{"a tag with a bracket", "-", "kind: logic / decisions: /   a: !(p & q)", "error: line 3 … tag"},
	{"a tag that leaves no trace", "-", "kind: logic / title: é / decisions: {é: ! p}", "error: line 3 … tag"},
	{"a formula that does not parse", "-", "kind: logic / decisions: /   a: p /   b: p -> -> q", "error: line 4 … p -> -> q"},
	{"inconsistent facts", "-", "kind: logic / decisions: [a] / facts: /   - p /   - not p", "error: line  … not p"},
	{"a cycle of preferences", "-", "kind: logic / decisions: [a, b] / prefer: /   - a < b /   - b < a", "error: line  … cycle"},
	{"an unknown decision", "-", "kind: logic / decisions: [alpha, beta] / prefer: [alpha < betta]", `error: line 3 … did you mean "beta"`},
	{"a flat conflict", "-", "kind: logic / decisions: [a, b] / conflicts: [a, b]", "error: line 3 … list of its own"},
	{"a deep formula", "-", "kind: logic / decisions: /   a: " + strings.Repeat("(", 500) + "p" + strings.Repeat(")", 500), "error: line 3"},
}

func TestPuzzleFiles(t *testing.T) { checkSamples(t, fileSamples) }

func TestExplorationIsRecognised(t *testing.T) {
	for _, text := range []string{"version: 1 / kind: exploration / puzzle: {kind: schedule}", `{"kind": "exploration", "version": 1}`} {
		if _, err := readText("-", text, puzzles.Options{}); !errors.Is(err, puzzles.ErrExploration) {
			t.Errorf("got %v for %s", err, text)
		}
	}
}

// An editor may leave activities in any order, under any names.
func TestMarshalKeepsOrderAndNames(t *testing.T) {
	awkward := []string{"due", "duration", "machine", "name", "no", "07", "~", "<<", "a: b", "#x", "[", "!p", "é", "1e3", "*a", "-", "steps", "a:b", "'"}
	for seed := range uint64(200) {
		random := rand.New(rand.NewPCG(seed, 0))
		p, err := puzzles.FlexibleShop(3, 3, 9, seed)
		if err != nil {
			t.Fatal(err)
		}
		s, names := p.Schedule, random.Perm(len(awkward))
		for r := range s.Resources {
			s.Resources[r] = model.Resource{Name: awkward[names[r]], Capacity: 1 + random.IntN(5)/4}
		}
		s.Activities[random.IntN(9)].Name, s.Jobs[random.IntN(3)].Name = awkward[names[3]], awkward[names[4]]
		s.Activities[random.IntN(9)].Modes = []model.Mode{{Machine: model.NoMachine, Duration: 2}}
		s.Activities[random.IntN(9)].Due = new(0)
		switch job := &s.Jobs[random.IntN(3)]; seed % 4 {
		case 0:
			s.Activities = append(s.Activities, model.Activity{Name: "last", Modes: []model.Mode{{Duration: 1}}, After: []int{job.Steps[2]}})
			job.Steps = append(job.Steps, 9)
		case 1:
			*job = s.Jobs[2]
			s.Jobs = s.Jobs[:2]
		case 2:
			s.Jobs = s.Jobs[1:]
		}
		checkRoundTrip(t, p)
	}
}

func TestValidateAChangedPuzzle(t *testing.T) {
	original := mustRead(t, "-", scheduleFile)
	for want, change := range map[string]func(*puzzles.Puzzle){
		"cycle":             func(p *puzzles.Puzzle) { p.Schedule.Activities[0].After = []int{1} },
		"capacity":          func(p *puzzles.Puzzle) { p.Schedule.Resources[0].Capacity = 1 },
		"already":           func(p *puzzles.Puzzle) { p.Schedule.Resources[1].Name = "drill" },
		"control character": func(p *puzzles.Puzzle) { p.Schedule.Jobs[0].Name = "\x1b" },
		"must each follow":  func(p *puzzles.Puzzle) { p.Schedule.Activities[1].After = nil },
		"command line":      func(p *puzzles.Puzzle) { p.Settings[0] = puzzles.Setting{Name: "checker", Value: "exec:x"} },
	} {
		p := original.Clone()
		change(p)
		_, err := puzzles.Marshal(p)
		checkError(t, err, want)
	}
	if err := original.Validate(); err != nil {
		t.Errorf("a change to a clone reached the original: %v", err)
	}
}
