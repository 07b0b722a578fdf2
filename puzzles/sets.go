package puzzles

import (
	"encoding/json"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
)

// ReadSets reads sets of decisions of a logic puzzle: one on each line, as in "{tea, cake}" or
// "tea cake", or the JSON of solve. Each is in the order of the puzzle. The name and the
// encoding are as for [Read]. An unknown name gives an [*Error].
func (p *Puzzle) ReadSets(name string, r io.Reader, encoding string) ([][]engine.Decision, error) {
	if p.Logic == nil {
		return nil, errors.New("only a logic puzzle has sets of decisions")
	}
	sets, err := p.readSets(name, r, encoding)
	if err != nil {
		return nil, failure(name, err)
	}
	return sets, nil
}

var (
	// solve numbers its lines, and a student may use bullets.
	listMark = source.Pattern(`^(?:\d+[.):]|[-*•])\s+`)
	nextSet  = source.Pattern(`\}[\s,;]*\{`)
)

func (p *Puzzle) readSets(name string, r io.Reader, encoding string) (sets [][]engine.Decision, err error) {
	in, err := open(name, r, Options{Encoding: encoding})
	if err != nil {
		return nil, err
	}
	text, _, err := source.Decode(in.data, in.codePage) // an empty answer is wrong, but can be read
	if err != nil {
		return nil, err
	}
	var solved struct{ Solutions [][]string }
	if json.Unmarshal([]byte(text), &solved) == nil && solved.Solutions != nil {
		var lines strings.Builder
		for _, names := range solved.Solutions {
			lines.WriteString("{" + strings.Join(names, ", ") + "}\n")
		}
		text = lines.String()
	}
	var names []string
	for _, d := range p.Logic.Decisions {
		names = append(names, d.Name)
	}
	for i, line := range strings.Split(text, "\n") {
		line = listMark().ReplaceAllString(strings.TrimSpace(line), "")
		if line == "" {
			continue
		}
		for _, written := range nextSet().Split(line, -1) {
			set, err := readSet(written, names)
			if err != nil {
				return nil, &source.Error{Line: i + 1, Err: err}
			}
			if set != nil {
				sets = append(sets, set)
			}
		}
	}
	return sets, nil
}

// readSet takes the longest name at each place, since one may hold blanks or commas. It returns
// nil for a line that is only a comment.
func readSet(text string, names []string) (set []engine.Decision, err error) {
	const separators = " \t,;{}[]\"∅"
	spellings := slices.Clone(names)
	for _, name := range names {
		spellings = append(spellings, strings.Replace(name, "=", " = ", 1)) // as in a formula
	}
	for rest := text; ; {
		rest = strings.TrimLeft(rest, separators)
		found, size := -1, 0
		for i, name := range spellings {
			after, starts := strings.CutPrefix(rest, name)
			if starts && len(name) > size && (after == "" || strings.IndexAny(after, separators+"#") == 0) {
				found, size = i%len(names), len(name)
			}
		}
		switch {
		case found >= 0:
			set, rest = append(set, engine.Decision{Family: engine.Family(found)}), rest[size:]
		case strings.HasPrefix(text, "#"):
			return nil, nil
		case rest == "" || rest[0] == '#':
			return append([]engine.Decision{}, slices.Compact(engine.Sorted(set))...), nil
		default:
			word := source.Split(rest, separators)[0]
			return nil, errors.New("unknown decision " + source.Quote(word) + source.Suggest(word, names))
		}
	}
}
