package puzzles_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/pbsviz/pbsviz/puzzles"
)

func withNotes(problem string, whens ...string) (*puzzles.Puzzle, error) {
	text := problem + "\nnotes:\n"
	for _, when := range whens {
		text += fmt.Sprintf("  - {when: %q, text: %q}\n", when, when)
	}
	return puzzles.Read("lesson.yaml", strings.NewReader(text), puzzles.Options{})
}

const (
	twoAtoms = "decisions: [tea, tea@5]\nconflicts: [[tea, tea@5]]"
	twoSaws  = "activities: {leg: {machines: {saw: 2, laser: 9}}, top: {machines: {saw: 3}}}"
)

func TestWhenNotesAppear(t *testing.T) {
	for _, c := range []struct {
		problem, when string
		steps         []int
	}{
		{twoAtoms, "start", []int{0}},
		{twoAtoms, "end", []int{7}},
		{twoAtoms, "step 4", []int{4}},
		{twoAtoms, "p7", []int{5}},
		{twoAtoms, "solution", []int{3}},
		{twoAtoms, "P1 2", []int{7}},
		{twoAtoms, "made tea", []int{1}},
		{twoAtoms, "made tea@5", []int{5}},
		{twoAtoms, "postponed tea", []int{4}},
		{twoAtoms, "dropped tea", []int{6}},
		{twoSaws, "made leg/saw@0", []int{1}},
		{twoSaws, "dropped top@1", []int{2}},
	} {
		p, err := withNotes(c.problem, c.when)
		if err != nil || len(p.Warnings) > 0 {
			t.Fatal(c.when, err, p)
		}
		var got []int
		s := start(t, p)
		walk(t, s, func(notes []string) {
			if notes != nil && s.Stats().Steps < 8 {
				got = append(got, s.Stats().Steps)
			}
		})
		if !slices.Equal(got, c.steps) {
			t.Errorf("%s: at steps %v, want %v", c.when, got, c.steps)
		}
	}
}

func TestNotesKeepToTheSearchTheyDescribe(t *testing.T) {
	p, err := withNotes(twoAtoms, "start", "end")
	if err != nil {
		t.Fatal(err)
	}
	for setting, want := range map[puzzles.Setting]int{
		{Name: "algorithm", Value: "full"}: 2, {Name: "time-limit", Value: "1s"}: 2, {Name: "fast", Value: "true"}: 2,
		{Name: "algorithm", Value: "pbs1"}: 1, {Name: "checker", Value: "none"}: 1,
	} {
		got := 0
		s := walk(t, start(t, p, setting), func(notes []string) { got += len(notes) })
		if got != want {
			t.Errorf("%v: %d notes, want %d", setting, got, want)
		}
		if notes := p.NotesAt(puzzles.Moment{Stats: s.Stats(), Done: true, Steered: true}); notes != nil {
			t.Errorf("after steering: %q", notes)
		}
	}
}

func TestMistakesInNotes(t *testing.T) {
	for _, when := range []string{"P12", "step", "step 0", "made", "start now"} {
		if _, err := withNotes(twoAtoms, "start", when); err == nil || !strings.Contains(err.Error(), "line 5") || !strings.Contains(err.Error(), when) {
			t.Errorf("%s: %v", when, err)
		}
	}
	p, err := withNotes(twoSaws, "made tpo", "made legs@0")
	if err != nil || len(p.Warnings) != 2 || !strings.Contains(p.Warnings[1], `line 4 never appears: there is no "legs"; did you mean "leg"?`) {
		t.Errorf("%v, %v", p, err)
	}
}
