package puzzles_test

import (
	"reflect"
	"testing"

	"github.com/pbsviz/pbsviz/puzzles"
)

func TestGenerators(t *testing.T) {
	for kind, generate := range map[string]func(size int, seed uint64) (*puzzles.Puzzle, error){
		"job shop": func(size int, seed uint64) (*puzzles.Puzzle, error) { return puzzles.JobShop(size, size, 9, seed) },
		"flexible": func(size int, seed uint64) (*puzzles.Puzzle, error) { return puzzles.FlexibleShop(size, size, 9, seed) },
		"project":  func(size int, seed uint64) (*puzzles.Puzzle, error) { return puzzles.Project(size, 2, 9, seed) },
		"logic":    puzzles.LogicPuzzle,
	} {
		t.Run(kind, func(t *testing.T) {
			for seed := range uint64(60) {
				size := 1 + int(seed%6)
				p, err := generate(size, seed)
				if err != nil {
					t.Fatal(err)
				}
				checkRoundTrip(t, p)
				if again, _ := generate(size, seed); !reflect.DeepEqual(p, again) {
					t.Errorf("seed %d gave two puzzles", seed)
				}
				if other, _ := generate(size, seed+1); size > 3 && reflect.DeepEqual(p.Schedule, other.Schedule) && reflect.DeepEqual(p.Logic, other.Logic) {
					t.Errorf("seeds %d and %d gave one puzzle", seed, seed+1)
				}
			}
			for _, size := range []int{0, -1, 1 << 30} {
				if _, err := generate(size, 1); err == nil {
					t.Errorf("no error for size %d", size)
				}
			}
		})
	}
}

func TestEachJobVisitsEachMachine(t *testing.T) {
	p, err := puzzles.JobShop(4, 7, 3, 1)
	if err != nil {
		t.Fatal(err)
	}
	for _, job := range p.Schedule.Jobs {
		visited := map[int]bool{}
		for _, a := range job.Steps {
			m := p.Schedule.Activities[a].Modes[0]
			visited[m.Machine] = true
			if m.Duration < 1 || m.Duration > 3 {
				t.Errorf("a duration of %d", m.Duration)
			}
		}
		if len(visited) != 7 || len(job.Steps) != 7 {
			t.Errorf("job %s has %d steps on %d machines", job.Name, len(job.Steps), len(visited))
		}
	}
}
