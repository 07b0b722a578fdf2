package puzzles

import (
	"bytes"
	"embed"
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/engine"
)

// The lessons are named CN-name.yaml: C is the chapter, and N the place in it.
//
//go:embed lessons/*.yaml
var lessons embed.FS

var chapterTitles = []string{
	"Preferred solutions",
	"Plain search against PBS1",
	"Counterarguments: P6 and P7",
	"Sharper rules: P8 to P11",
	"Schedules",
	"Defaults, diagnosis and configuration",
	"Where care is needed",
}

// A Chapter is a part of the course.
type Chapter struct {
	Title   string
	Lessons []Lesson
}

// A Lesson is a built-in puzzle in its place in the course.
type Lesson struct {
	*Puzzle
	// Taught lists the rules among P1 to P11 that it or an earlier lesson explains.
	Taught []engine.Rule
}

// teaches lists the rules that a lesson is the first to explain.
var teaches = map[string][]engine.Rule{
	"cafe-again": {engine.P1, engine.P2, engine.P3, engine.P4, engine.P5},
	"nixon":      {engine.P7}, "sunday": {engine.P6},
	"hike": {engine.P8}, "road-trip": {engine.P9}, "night-watch": {engine.P10}, "night-reader": {engine.P11},
}

// Course returns fresh copies of the built-in puzzles, by chapter and in teaching order.
func Course() []Chapter {
	chapters := make([]Chapter, len(chapterTitles))
	for i, title := range chapterTitles {
		chapters[i].Title = title
	}
	entries, _ := lessons.ReadDir("lessons") // embedded, so it is there
	var taught []engine.Rule
	for i, p := range Builtins() {
		taught = append(taught, teaches[p.Name]...)
		chapter := &chapters[entries[i].Name()[0]-'1']
		chapter.Lessons = append(chapter.Lessons, Lesson{p, slices.Sorted(slices.Values(taught))})
	}
	return chapters
}

// Builtins returns the puzzles of [Course] as one list.
func Builtins() []*Puzzle {
	var all []*Puzzle
	for _, name := range builtinNames() {
		p, err := builtin(name, Options{})
		if err != nil {
			panic(fmt.Sprintf("a built-in puzzle is broken: %v", err))
		}
		all = append(all, p)
	}
	return all
}

func builtinNames() []string {
	entries, _ := lessons.ReadDir("lessons") // embedded, so it is there
	names := make([]string, len(entries))
	for i, entry := range entries {
		_, names[i], _ = strings.Cut(stem(entry.Name()), "-")
	}
	return names
}

// builtin reads the puzzle with one of the [builtinNames]. Of the options, it takes those of the clock.
func builtin(name string, o Options) (*Puzzle, error) {
	paths, _ := fs.Glob(lessons, "lessons/??-"+name+".yaml")
	data, err := lessons.ReadFile(paths[0])
	if err != nil {
		return nil, err
	}
	p, err := Read(name+".yaml", bytes.NewReader(data), Options{Format: formatYAML, Unit: o.Unit, Start: o.Start, Hours: o.Hours, Dates: o.Dates})
	if err != nil {
		return nil, err
	}
	p.Reading = "built-in puzzle, " + p.Size()
	return p, nil
}
