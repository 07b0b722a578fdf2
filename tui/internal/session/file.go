package session

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/tui/internal/lists"
)

// fileVersion goes up when an older program could misread a file. Every earlier
// version must stay readable.
const fileVersion = 1

// A Saved is an exploration as a file holds it.
type Saved struct {
	Puzzle   *puzzles.Puzzle
	Settings puzzles.Settings
	Trail    Trail
	Plan     Plan
}

// Keep returns how many nodes to store, or 0 for the usual number. The first releases
// stored more, and a view or a bookmark may lie in any of those.
func (s *Saved) Keep() int {
	if s != nil && (s.Trail.View != nil || len(s.Trail.Bookmarks) > 0) {
		return 4_000_000
	}
	return 0
}

type file struct {
	Kind     string            `yaml:"kind"`
	Version  int               `yaml:"version"`
	Name     string            `yaml:"name"`
	Settings map[string]string `yaml:"settings,omitempty"`
	// Provers says that breaks did not turn the provers off, as they did in earlier releases.
	Provers bool   `yaml:"provers,omitempty"`
	Puzzle  string `yaml:"puzzle"`
	// WhatIf is the whole list of assumptions, if it is not the one that the puzzle offers.
	WhatIf []assumption `yaml:"whatif,omitempty"`
	Plan   Plan         `yaml:"plan,omitempty"`
	Trail  `yaml:",inline"`
}

type assumption struct {
	Verb puzzles.Verb `yaml:"verb"`
	Text string       `yaml:"text"`
	Off  bool         `yaml:"off,omitempty"`
	Note string       `yaml:"note,omitempty"`
}

// Marshal returns the session as a file. It leaves out a checker program.
func (s *Session) Marshal() ([]byte, error) {
	p := s.Solver.Puzzle
	text, err := puzzles.Marshal(p.Base())
	if err != nil {
		return nil, err
	}
	f := file{
		Kind: "exploration", Version: fileVersion, Name: s.Solver.Puzzle.Name,
		Settings: map[string]string{}, Trail: s.Trail(), Puzzle: string(text), Plan: s.Plan,
	}
	if p != p.Base() {
		f.WhatIf = lists.Map(p.Assumptions(), func(a puzzles.Assumption) assumption { return assumption(a) })
	}
	for _, setting := range s.Solver.Settings.List() {
		f.Settings[setting.Name] = setting.Value
	}
	if settings := s.Solver.Settings; settings.Fast {
		f.Settings["tree-only"] = strconv.FormatBool(settings.TreeOnly)
		f.Provers = hasBreaks(s.Solver.Puzzle) && !settings.TreeOnly && !settings.BreaksStopProvers
	}
	var out bytes.Buffer
	out.WriteString("# Open this file with `pbsviz FILE`.\n")
	encoder := yaml.NewEncoder(&out)
	encoder.SetIndent(2)
	err = errors.Join(encoder.Encode(f), encoder.Close())
	return out.Bytes(), err
}

// Unmarshal reads what [Session.Marshal] wrote. The name is for messages, and the
// context is that of [puzzles.LoadContext].
func Unmarshal(ctx context.Context, name string, data []byte) (*Saved, error) {
	saved, err := unmarshal(ctx, data)
	if err != nil {
		return nil, &puzzles.Error{File: name, Cause: err}
	}
	return saved, nil
}

func unmarshal(ctx context.Context, data []byte) (*Saved, error) {
	// A later version may have keys that this one would only stumble over.
	var head struct {
		Version int
		Search  *struct{}
	}
	err := yaml.Unmarshal(data, &head)
	switch {
	case err != nil:
		return nil, err
	case head.Version < 1:
		return nil, errors.New("the saved exploration has no version")
	case head.Version > fileVersion:
		return nil, fmt.Errorf("the exploration is saved in version %d, and this pbsviz reads up to version %d", head.Version, fileVersion)
	}
	var f file
	decoder := yaml.NewDecoder(bytes.NewReader(data))
	decoder.KnownFields(true)
	if err := decoder.Decode(&f); err != nil {
		return nil, err
	}
	if f.Puzzle == "" || head.Search == nil {
		return nil, errors.New("the saved exploration has no puzzle or no search; the file may be cut short")
	}
	p, err := puzzles.ReadContext(ctx, "its puzzle", strings.NewReader(f.Puzzle), puzzles.Options{Format: "yaml"})
	if err != nil {
		return nil, err
	}
	p.Name, p.Reading = f.Name, "saved exploration, "+p.Size()
	if len(f.WhatIf) > 0 {
		p, err = p.WhatIf(ctx, lists.Map(f.WhatIf, func(a assumption) puzzles.Assumption { return puzzles.Assumption(a) }))
		if err != nil {
			return nil, err
		}
	}
	saved := &Saved{Puzzle: p, Trail: f.Trail, Plan: f.Plan}
	for _, name := range slices.Sorted(maps.Keys(f.Settings)) {
		if err := saved.Settings.Apply([]puzzles.Setting{{Name: name, Value: f.Settings[name]}}); err != nil {
			return nil, err
		}
	}
	// A file that does not say was written when fast had no provers.
	if _, says := f.Settings["tree-only"]; !says {
		saved.Settings.TreeOnly = saved.Settings.Fast
	}
	saved.Settings.BreaksStopProvers = saved.Settings.Fast && !saved.Settings.TreeOnly && hasBreaks(p) && !f.Provers
	return saved, nil
}

func hasBreaks(p *puzzles.Puzzle) bool { return p.Schedule != nil && len(p.Schedule.Breaks) > 0 }
