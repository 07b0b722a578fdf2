package cli_test

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

const (
	root       = "../.."
	benchmarks = root + "/../shared/benchmarks"
)

// violation checks a printed schedule against the problem's data, by name, and
// with nothing from the search.
func violation(p *model.Problem, schedule []placement) error {
	if len(schedule) != len(p.Activities) {
		return fmt.Errorf("%d placements for %d activities", len(schedule), len(p.Activities))
	}
	for a, act := range p.Activities {
		at := schedule[a]
		switch {
		case at.Activity != act.Name:
			return fmt.Errorf("%s stands in the place of %s", at.Activity, act.Name)
		case at.Start < act.Release || act.Due != nil && at.End > *act.Due:
			return fmt.Errorf("%v is outside its dates", at)
		case slices.ContainsFunc(act.After, func(b int) bool { return schedule[b].End > at.Start }):
			return fmt.Errorf("%v starts before a predecessor ends", at)
		case !slices.ContainsFunc(act.Modes, func(m model.Mode) bool {
			return m.Duration == at.End-at.Start && (m.Machine < 0 && at.Machine == "" || m.Machine >= 0 && p.Resources[m.Machine].Name == at.Machine)
		}):
			return fmt.Errorf("%v is none of its modes", at)
		}
		load := map[string]int{}
		for b, other := range schedule {
			if other.Start <= at.Start && at.Start < other.End {
				load[other.Machine]++
				for _, use := range p.Activities[b].Uses {
					load[p.Resources[use.Resource].Name] += use.Amount
				}
			}
		}
		for _, r := range p.Resources {
			if load[r.Name] > r.Capacity {
				return fmt.Errorf("%s is overloaded at %d", r.Name, at.Start)
			}
		}
	}
	return nil
}

func checkSchedule(t *testing.T, text, name string, r result) {
	t.Helper()
	p, err := puzzles.Read(name, strings.NewReader(text), puzzles.Options{})
	if err == nil {
		err = violation(p.Schedule, r.Schedule)
	}
	if err != nil {
		t.Fatal(err)
	}
	if last := slices.MaxFunc(r.Schedule, func(a, b placement) int { return a.End - b.End }); last.End != r.Makespan {
		t.Errorf("makespan %d, but the last to end is %v", r.Makespan, last)
	}
}

func readFile(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// published returns the bounds that optima.tsv has for a file.
func published(t *testing.T, file string) (lower, upper int) {
	t.Helper()
	table, err := os.ReadFile(benchmarks + "/optima.tsv")
	if err != nil {
		t.Skip("the public benchmarks are not in ../shared")
	}
	for line := range strings.Lines(string(table)) {
		if fields := strings.Split(line, "\t"); len(fields) > 3 && fields[1] == file {
			lower, _ = strconv.Atoi(fields[2])
			upper, _ = strconv.Atoi(fields[3])
			return lower, upper
		}
	}
	t.Fatalf("optima.tsv lacks %s", file)
	return 0, 0
}

func TestPublishedOptima(t *testing.T) {
	for _, file := range []string{
		"jobshop/ft06.txt", "jobshop/la01.txt", "jobshop/la05.txt", "jobshop/la10.txt",
		"rcpsp/j301_1.sm", "rcpsp/j3019_5.sm", "rcpsp/j3034_5.sm", "rcpsp/j3044_5.sm",
		"patterson/pat1.rcp", "patterson/pat26.rcp", "patterson/pat51.rcp",
		"flexible/sfjs01.fjs", "flexible/sfjs07.fjs", "flexible/kacem1.fjs", "flexible/mfjs01.fjs",
	} {
		t.Run(file, func(t *testing.T) {
			_, optimum := published(t, file)
			path := filepath.Join(benchmarks, file)
			r := decode[result](t, pbsviz(t, 0, "", "solve", path, "--json"))
			if r.Status != "optimal" || r.Makespan != optimum || r.LowerBound != optimum {
				t.Errorf("%s, makespan %d, lower bound %d; the optimum is %d", r.Status, r.Makespan, r.LowerBound, optimum)
			}
			checkSchedule(t, readFile(t, path), file, r)
		})
	}
}

func TestTimeLimitKeepsTheBoundsTrue(t *testing.T) {
	const file = "jobshop/ta41.txt"
	lower, upper := published(t, file)
	path := filepath.Join(benchmarks, file)
	r := decode[result](t, pbsviz(t, 3, "", "solve", path, "--json", "--time-limit", "500ms"))
	if r.Status != "feasible" || r.Makespan < lower || r.LowerBound > upper || r.LowerBound == 0 {
		t.Errorf("%s, between %d and %d; the optimum is between %d and %d", r.Status, r.LowerBound, r.Makespan, lower, upper)
	}
	checkSchedule(t, readFile(t, path), file, r)
}

func TestEverySolutionIsValidAndListedOnce(t *testing.T) {
	for _, kind := range []string{"jobshop", "flexible", "project"} {
		text := pbsviz(t, 0, "", "new", "--kind", kind, "--jobs", "3", "--seed", "3")
		p, err := puzzles.Read("-", strings.NewReader(text), puzzles.Options{})
		if err != nil {
			t.Fatal(err)
		}
		r, seen := decode[result](t, pbsviz(t, 0, text, "solve", "-", "--all", "--json")), map[string]bool{}
		for _, solution := range r.Solutions {
			if err := violation(p.Schedule, decode[[]placement](t, string(solution))); err != nil {
				t.Errorf("%s: %v", kind, err)
			}
			seen[string(solution)] = true
		}
		if len(seen) == 0 || len(seen) != len(r.Solutions) || len(seen) != r.Stats.Rules["P1"] {
			t.Errorf("%s: %d different solutions among %d, and P1 fired %d times", kind, len(seen), len(r.Solutions), r.Stats.Rules["P1"])
		}
	}
}

// recount derives the counts from a trace, and checks the fields of each line.
func recount(t *testing.T, trace string) stats {
	t.Helper()
	sum := stats{Rules: map[string]int{}}
	for text := range strings.Lines(trace) {
		line := decode[struct {
			Step, Node        int
			Rule, Effect, Why string
			Decisions         []json.RawMessage
			A, Q, U, Y        []json.RawMessage
		}](t, text)
		sum.Steps, sum.Nodes = sum.Steps+1, line.Node
		sum.Rules[line.Rule]++
		if line.Effect == "fail" {
			sum.Backtracks++
		}
		if line.Step != sum.Steps || line.Why == "" || line.Decisions == nil || line.A == nil || line.Q == nil || line.U == nil || line.Y == nil {
			t.Fatalf("line %d is misnumbered or lacks a field: %s", sum.Steps, text)
		}
		if line.Rule == "P1" && len(line.Q)+len(line.U) > 0 {
			t.Fatalf("a solution with something undecided: %s", text)
		}
	}
	return sum
}

func TestCommandsAgreeOnCounts(t *testing.T) {
	for _, tt := range []struct{ puzzle, flags string }{
		{"--kind jobshop --jobs 4", "--fast=false"},
		{"--kind jobshop --jobs 4", "--fast"},
		{"--kind jobshop --jobs 4", "--fast=false --lds --bound path"},
		{"--kind flexible --machines 2", "--fast=false --all --without P10"},
		{"--kind project --jobs 6", "--fast=false"},
		{"--kind logic --jobs 7", "--fast=false"},
	} {
		t.Run(tt.puzzle+" "+tt.flags, func(t *testing.T) {
			puzzle := pbsviz(t, 0, "", strings.Fields("new "+tt.puzzle)...)
			run := func(command string) string {
				return pbsviz(t, 0, puzzle, strings.Fields(command+" - --json "+tt.flags)...)
			}
			var algorithms []string
			for _, compared := range decode[[]result](t, run("compare")) {
				algorithms = append(algorithms, compared.Algorithm)
				if solved := decode[result](t, run("solve --algorithm "+compared.Algorithm)); !reflect.DeepEqual(solved, compared) {
					t.Errorf("solve has %+v, but compare %+v", solved, compared)
				}
				if traced := recount(t, run("trace --algorithm "+compared.Algorithm)); !reflect.DeepEqual(traced, compared.Stats) {
					t.Errorf("trace has %+v, but compare %+v", traced, compared.Stats)
				}
			}
			if !slices.Equal(algorithms, []string{"pbs1", "pbs2", "full"}) {
				t.Errorf("compared %v", algorithms)
			}
		})
	}
}

func TestStoppedListsAreStillJSON(t *testing.T) {
	shop := pbsviz(t, 0, "", "new", "--jobs", "8", "--machines", "8")
	results := decode[[]result](t, pbsviz(t, 3, shop, "compare", "-", "--all", "--json", "--time-limit", "30ms"))
	for _, r := range results {
		if r.Status != "incomplete" || r.Solutions == nil || len(r.Solutions) != r.Stats.Rules["P1"] {
			t.Errorf("%s: %s with %d solutions, and P1 fired %d times", r.Algorithm, r.Status, len(r.Solutions), r.Stats.Rules["P1"])
		}
	}
	if len(results) != 3 {
		t.Errorf("%d results", len(results))
	}
}

func TestOnlySolveIsFastByDefault(t *testing.T) {
	shop := pbsviz(t, 0, "", "new", "--jobs", "5", "--machines", "4")
	solve := func(flags ...string) stats {
		return decode[result](t, pbsviz(t, 0, shop, append([]string{"solve", "-", "--json"}, flags...)...)).Stats
	}
	fast, plain := solve("--fast"), solve("--fast=false")
	traced := recount(t, pbsviz(t, 0, shop, "trace", "-", "--json"))
	compared := decode[[]result](t, pbsviz(t, 0, shop, "compare", "-", "--json"))[2].Stats
	if got, want := []stats{solve(), traced, compared}, []stats{fast, plain, plain}; reflect.DeepEqual(fast, plain) || !reflect.DeepEqual(got, want) {
		t.Errorf("solve, trace and compare count %+v, want %+v", got, want)
	}
}
