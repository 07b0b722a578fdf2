package puzzles_test

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/solver"
)

// INDEX.tsv lists the right outcomes of each file: a makespan, "refuse:" with
// a pattern for the error, or "say:" with one for a warning.
func TestMisreadFilesHaveARightOutcome(t *testing.T) {
	folder := filepath.Join("testdata", "misread")
	index, err := os.ReadFile(filepath.Join(folder, "INDEX.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	for _, line := range strings.Split(strings.TrimSpace(string(index)), "\n")[1:] {
		fields := strings.Split(line, "\t")
		t.Run(fields[0], func(t *testing.T) {
			got := outcomeOf(t, filepath.Join(folder, fields[0]))
			if !slices.ContainsFunc(strings.Fields(fields[1]), got.is) {
				t.Errorf("got %+v, want one of %s", got, fields[1])
			}
		})
	}
}

type outcome struct{ makespan, refusal, warnings string }

func (o outcome) is(right string) bool {
	kind, pattern, _ := strings.Cut(right, ":")
	switch kind {
	case "refuse":
		return regexp.MustCompile(pattern).MatchString(o.refusal)
	case "say":
		return regexp.MustCompile(pattern).MatchString(o.warnings)
	}
	return right == o.makespan
}

func outcomeOf(t *testing.T, path string) outcome {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	// A file's name says what is wrong with it, and would match in the error.
	p, err := puzzles.Read("file"+filepath.Ext(path), strings.NewReader(string(data)), puzzles.Options{})
	if err != nil {
		return outcome{refusal: err.Error()}
	}
	o := outcome{warnings: strings.Join(p.Warnings, "\n")}
	if p.Schedule == nil {
		return o
	}
	s, err := solver.Solve(t.Context(), p, nil)
	if err != nil {
		t.Fatal(err)
	}
	if best, ok := s.Best(); ok {
		end := 0
		for _, at := range s.Index().Schedule(best.Decisions) {
			end = max(end, at.End)
		}
		o.makespan = p.Schedule.FormatTime(end)
	}
	return o
}
