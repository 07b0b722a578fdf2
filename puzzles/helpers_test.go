package puzzles_test

import (
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// readText reads a file in which " / " stands for a line break.
func readText(name, text string, options puzzles.Options) (*puzzles.Puzzle, error) {
	return puzzles.Read(name, strings.NewReader(strings.ReplaceAll(text, " / ", "\n")), options)
}

func mustRead(t testing.TB, name, text string) *puzzles.Puzzle {
	t.Helper()
	p, err := readText(name, text, puzzles.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// sharedFile returns a path in the public material beside the repository.
func sharedFile(t testing.TB, path string) string {
	t.Helper()
	path = filepath.Join("..", "..", "shared", path)
	if _, err := os.Stat(path); err != nil {
		t.Skipf("the public instances are not beside the repository: %v", err)
	}
	return path
}

// sketch writes a problem on one line, with no help from the writer under test:
//
//	crew=3; a.1 saw:3|laser:1; a.2 -:2 +crew:2 <b.1 @1..12
//
// These are the capacities other than 1, then each activity with its modes,
// demands, predecessors other than the step before, and dates (..due and ...deadline).
func sketch(p *model.Problem) string {
	var parts []string
	for _, r := range p.Resources {
		if r.Capacity != 1 {
			parts = append(parts, fmt.Sprintf("%s=%d", r.Name, r.Capacity))
		}
	}
	for i, a := range p.Activities {
		var modes []string
		for _, m := range a.Modes {
			name := "-"
			if m.Machine != model.NoMachine {
				name = p.Resources[m.Machine].Name
			}
			modes = append(modes, name+":"+p.FormatTime(m.Duration))
		}
		text := a.Name + " " + strings.Join(modes, "|")
		for _, use := range a.Uses {
			text += fmt.Sprintf(" +%s:%d", p.Resources[use.Resource].Name, use.Amount)
		}
		for _, before := range a.After {
			if !slices.ContainsFunc(p.Jobs, func(j model.Job) bool { k := slices.Index(j.Steps, i); return k > 0 && j.Steps[k-1] == before }) {
				text += " <" + p.Activities[before].Name
			}
		}
		if a.Release > 0 {
			text += " @" + p.FormatTime(a.Release)
		}
		if a.Due != nil {
			text += " .." + p.FormatTime(*a.Due)
		}
		if a.EndBy != nil {
			text += " ..." + p.FormatTime(*a.EndBy)
		}
		if a.Weight != nil {
			text += fmt.Sprint(" *", *a.Weight)
		}
		if a.Setup > 0 {
			text += " setup " + p.FormatTime(a.Setup)
		}
		if a.Wait > 0 {
			text += " wait " + p.FormatTime(a.Wait)
		}
		parts = append(parts, text)
	}
	return strings.Join(parts, "; ")
}

// nameless is what must agree when one instance is published in two formats.
func nameless(p *model.Problem) string {
	p = p.Clone()
	for r := range p.Resources {
		p.Resources[r].Name = fmt.Sprint(r)
	}
	for a := range p.Activities {
		p.Activities[a].Name = fmt.Sprint(a)
	}
	p.Jobs = nil
	return sketch(p)
}

// checkRoundTrip saves a puzzle and reads it again.
func checkRoundTrip(t testing.TB, p *puzzles.Puzzle) {
	t.Helper()
	text, err := puzzles.Marshal(p)
	if err != nil {
		t.Fatalf("Marshal: %v", err)
	}
	back, err := puzzles.Read("-", strings.NewReader(string(text)), puzzles.Options{})
	if err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	// A puzzle file holds neither how a table was read nor its plan.
	want := puzzles.Puzzle{
		Name: back.Name, Reading: back.Reading, Warnings: back.Warnings,
		Title: p.Title, About: p.About, Question: p.Question,
		Schedule: p.Schedule, Logic: p.Logic, Settings: p.Settings, Notes: p.Notes,
	}
	if !reflect.DeepEqual(back, &want) {
		t.Fatalf("the puzzle changed on its way through\n%s\nfrom %+v %+v %+v\nto   %+v %+v %+v",
			text, want, want.Schedule, want.Logic, back, back.Schedule, back.Logic)
	}
}

// A sample is a file with the [sketch] of its problem, or with the parts of its
// error after "error: ", set apart by " … ".
// The name may have flags after it.
type sample struct{ about, name, text, want string }

func (s sample) arguments() (name string, options puzzles.Options) {
	flags := strings.Split(s.name, " --")
	for _, flag := range flags[1:] {
		switch key, value, _ := strings.Cut(flag, " "); key {
		case "format":
			options.Format = value
		case "objective":
			options.Objective = model.Objective(value)
		case "unit":
			options.Unit = value
		case "start":
			options.Start = value
		case "hours":
			options.Hours = value
		case "dates":
			options.Dates = value
		case "encoding":
			options.Encoding = value
		default:
			options.Columns += value + "\n"
		}
	}
	return flags[0], options
}

func checkSamples(t *testing.T, samples []sample) {
	t.Helper()
	for _, s := range samples {
		t.Run(s.about, func(t *testing.T) {
			name, options := s.arguments()
			p, err := readText(name, s.text, options)
			if parts, fails := strings.CutPrefix(s.want, "error: "); fails {
				checkError(t, err, strings.Split(parts, " … ")...)
				return
			}
			if err != nil {
				t.Fatal(err)
			}
			want, warning, _ := strings.Cut(s.want, " warning: ")
			if got := sketch(p.Schedule); got != want {
				t.Errorf("read as %s\n got %s\nwant %s", p.Reading, got, want)
			}
			if got := strings.Join(p.Warnings, "\n"); !strings.Contains(got, warning) || warning == "" && got != "" {
				t.Errorf("warnings %q, want %q", got, warning)
			}
			checkRoundTrip(t, p)
		})
	}
}

func checkError(t *testing.T, err error, parts ...string) {
	t.Helper()
	if err == nil {
		t.Fatalf("no error, want one with %q", parts)
	}
	for _, part := range parts {
		if !strings.Contains(err.Error(), part) {
			t.Errorf("error %q lacks %q", err, part)
		}
	}
}
