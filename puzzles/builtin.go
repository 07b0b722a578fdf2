package puzzles

import (
	"bytes"
	"embed"
	"fmt"
	"io/fs"
	"strings"
)

// The lessons are named NN-name.yaml; the number gives the teaching order.
//
//go:embed lessons/*.yaml
var lessons embed.FS

// Builtins returns fresh copies of the built-in puzzles, in teaching order.
func Builtins() []*Puzzle {
	var all []*Puzzle
	for _, name := range builtinNames() {
		p, err := builtin(name)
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

// builtin reads the puzzle with one of the [builtinNames].
func builtin(name string) (*Puzzle, error) {
	paths, _ := fs.Glob(lessons, "lessons/??-"+name+".yaml")
	data, err := lessons.ReadFile(paths[0])
	if err != nil {
		return nil, err
	}
	p, err := Read(name+".yaml", bytes.NewReader(data), Options{Format: formatYAML})
	if err != nil {
		return nil, err
	}
	p.Reading = "built-in puzzle, " + p.Size()
	return p, nil
}
