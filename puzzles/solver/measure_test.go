package solver_test

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/scheduling"
)

const (
	shared = "../../../shared"
	limit  = 10 * time.Second
)

// An instance is a puzzle with what is published about its optimum.
type instance struct {
	*puzzles.Puzzle
	name, file   string
	lower, upper int // 0 if nothing is
}

// published loads the benchmarks whose file names match one of the patterns.
func published(t testing.TB, patterns ...string) []instance {
	table, err := os.ReadFile(shared + "/benchmarks/optima.tsv")
	if err != nil {
		t.Skip("needs the benchmarks in ../shared")
	}
	var found []instance
	for _, pattern := range patterns {
		before := len(found)
		for line := range strings.Lines(string(table)) {
			cells := strings.Split(line, "\t")
			name := strings.TrimSuffix(filepath.Base(cells[1]), filepath.Ext(cells[1]))
			if match, _ := filepath.Match(pattern, name); !match {
				continue
			}
			in := instance{name: name, file: filepath.Join(shared, "benchmarks", cells[1])}
			in.lower, _ = strconv.Atoi(cells[2])
			in.upper, _ = strconv.Atoi(cells[3])
			in.Puzzle, err = puzzles.Load(in.file, puzzles.Options{})
			if err != nil {
				t.Fatal(err)
			}
			found = append(found, in)
		}
		if len(found) == before {
			t.Fatalf("no benchmark is called %s", pattern)
		}
	}
	return found
}

// saved writes a job shop in the OR-Library format, which the peers read.
func saved(t *testing.T, name string, p *puzzles.Puzzle, err error) instance {
	if err != nil {
		t.Fatal(err)
	}
	text := fmt.Appendln(nil, len(p.Schedule.Jobs), len(p.Schedule.Resources))
	for _, job := range p.Schedule.Jobs {
		for _, a := range job.Steps {
			mode := p.Schedule.Activities[a].Modes[0]
			text = fmt.Appendf(text, "%d %d ", mode.Machine, mode.Duration)
		}
		text = append(text, '\n')
	}
	file := filepath.Join(t.TempDir(), name+".txt")
	if err := os.WriteFile(file, text, 0o600); err != nil {
		t.Fatal(err)
	}
	return instance{Puzzle: p, name: name, file: file}
}

// An outcome is what a solver did within the limit.
type outcome struct {
	proved                      bool
	makespan, lower, backtracks int
	seconds                     float64
}

func (o outcome) String() string {
	if !o.proved {
		return "no proof"
	}
	return fmt.Sprintf("%.3f", o.seconds)
}

// A variant is some settings, perhaps with one part of --fast hidden from the search.
type variant struct {
	puzzles.Settings
	noFirstBound, noDominance bool
}

var (
	defaults = variant{Settings: puzzles.Settings{Fast: true}}
	treeOnly = variant{Settings: puzzles.Settings{Fast: true, TreeOnly: true}}
)

func (v variant) start(p *puzzles.Puzzle) (*engine.Search, error) {
	space, err := solver.NewSpace(p, v.Settings)
	if err != nil {
		return nil, err
	}
	type plain struct {
		scheduling.Space
		engine.Excluder
	}
	var seen engine.Space = space
	switch rest := (plain{space.(scheduling.Space), space.(engine.Excluder)}); {
	case v.noFirstBound:
		seen = struct {
			plain
			engine.Dominator
		}{rest, space.(engine.Dominator)}
	case v.noDominance:
		seen = struct {
			plain
			engine.Heuristic
		}{rest, space.(engine.Heuristic)}
	}
	return engine.New(seen, engine.Options{Rules: v.Rules()}), nil
}

// solve runs a search, and holds its result against the published bounds.
func (v variant) solve(t testing.TB, in instance) outcome {
	ctx, cancel := context.WithTimeout(t.Context(), limit)
	defer cancel()
	began := time.Now()
	search, err := v.start(in.Puzzle)
	if err != nil {
		t.Fatal(err)
	}
	proved := search.Run(ctx, nil) == nil
	seconds := time.Since(began).Seconds()
	best, found := search.Best()
	o := outcome{proved, best.Value, search.LowerBound(t.Context()), search.Stats().Backtracks, seconds}
	if in.upper > 0 && (found && o.makespan < in.lower || o.lower > in.upper) {
		t.Errorf("%s: %d to %d contradicts the published %d to %d", in.name, o.lower, o.makespan, in.lower, in.upper)
	}
	return o
}

// peer runs another solver. It reports false if that one is not installed.
func peer(t *testing.T, name string, in instance) (outcome, bool) {
	out, err := exec.CommandContext(t.Context(), shared+"/tools/peer", "--time-limit", fmt.Sprint(limit.Seconds()), name, in.file).Output()
	var result struct {
		Status   string
		Makespan int
		Seconds  float64
	}
	if err != nil || json.Unmarshal(out, &result) != nil {
		return outcome{}, false
	}
	return outcome{proved: result.Status == "optimal", makespan: result.Makespan, seconds: min(result.Seconds, limit.Seconds())}, true
}

// paperSettings are those of the paper's experiment.
func paperSettings(bound scheduling.Bound) variant {
	return variant{Settings: puzzles.Settings{Bound: bound}}
}

func TestBeatsThePapersBacktracks(t *testing.T) {
	o := paperSettings(scheduling.BoundEdgeFinding).solve(t, published(t, "ft20")[0])
	if !o.proved || o.backtracks >= 3542 {
		t.Errorf("ft20 with edge-finding: %+v", o)
	}
}

func BenchmarkSolve(b *testing.B) {
	run := func(name string, v variant, in instance) {
		b.Run(name, func(b *testing.B) {
			var o outcome
			for b.Loop() {
				o = v.solve(b, in)
			}
			b.ReportMetric(float64(o.backtracks), "backtracks")
		})
	}
	for _, bound := range []scheduling.Bound{scheduling.BoundResource, scheduling.BoundEdgeFinding} {
		run("ft20/"+string(bound), paperSettings(bound), published(b, "ft20")[0])
	}
	for _, in := range published(b, "ft10", "ft20", "la16", "la19", "abz5", "mk01", "mfjs06") {
		run(in.name+"/fast", defaults, in)
	}
}
