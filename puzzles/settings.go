package puzzles

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
	"github.com/pbsviz/pbsviz/puzzles/internal/problem"
	"github.com/pbsviz/pbsviz/scheduling"
)

// A Setting is a flag's name and value, as text.
type Setting struct{ Name, Value string }

// Settings say how a puzzle is searched. The zero value is the explorer's default:
// all rules, the resource bound, nothing that the paper lacks.
type Settings struct {
	Algorithm string       // one of Algorithms, or AlgorithmPlain; empty means "full"
	Without   engine.Rules // turned off
	Bound     scheduling.Bound
	Select    scheduling.Selection
	Fast      bool
	All       bool
	LDS       bool
	Checker   string // a built-in checker, or "exec:COMMAND"; empty means "default"
	TimeLimit time.Duration
	TreeOnly  bool // as in scheduling.Options
	// BreaksStopProvers is as in scheduling.Options. It has no flag: only a saved exploration sets it.
	BreaksStopProvers bool
}

// Algorithms lists the names of PBS1, PBS2, and the search with all rules.
func Algorithms() []string { return []string{"pbs1", "pbs2", "full"} }

// AlgorithmPlain names ordinary backtracking, which is there for contrast.
const AlgorithmPlain = "plain"

// Plain reports whether the search is ordinary backtracking, and not PBS.
func (s Settings) Plain() bool { return s.Algorithm == AlgorithmPlain }

// SettingNames lists the names that [Settings.Set] takes.
func SettingNames() []string {
	return []string{"algorithm", "without", "bound", "select", "fast", "tree-only", "all", "lds", "checker", "time-limit"}
}

// Rules returns the optional rules in use.
func (s Settings) Rules() engine.Rules {
	switch s.Algorithm {
	case "pbs1", AlgorithmPlain:
		return engine.PBS1
	case "pbs2":
		return engine.PBS2 &^ s.Without
	default:
		return engine.Full &^ s.Without
	}
}

// Options returns what the settings ask of a schedule's space, and of the search.
// The checker and the time limit are not among them.
func (s Settings) Options() (scheduling.Options, engine.Options) {
	space := scheduling.Options{Bound: s.Bound, Select: s.Select, Fast: s.Fast && !s.Plain(), TreeOnly: s.TreeOnly, Plain: s.Plain()}
	space.BreaksStopProvers = s.BreaksStopProvers
	return space, engine.Options{Rules: s.Rules(), Plain: s.Plain(), All: s.All, LDS: s.LDS}
}

// Resolved returns the settings as a search of p takes them: with each default
// spelled out, and without those that have no effect there.
func (s Settings) Resolved(p *Puzzle) Settings {
	s.Algorithm, s.Checker = cmp.Or(s.Algorithm, "full"), cmp.Or(s.Checker, "default")
	space, _ := s.Options()
	o := p.problem().Resolve(problem.Options{Options: space, All: s.All})
	s.Bound, s.Select = o.Bound, o.Select
	s.Fast, s.All = o.Fast, o.All
	s.TreeOnly = s.TreeOnly && s.Fast
	return s
}

// Program returns the shell command of the checker, if that is a program.
func (s Settings) Program() (command string, ok bool) { return strings.CutPrefix(s.Checker, "exec:") }

// Apply sets each of a file's settings. A file can never name a program to run.
func (s *Settings) Apply(fromFile []Setting) error {
	for _, setting := range fromFile {
		if strings.HasPrefix(strings.ToLower(strings.TrimSpace(setting.Value)), "exec:") {
			return errors.New("a file cannot name a program to run; a checker program is named on the command line, with --checker 'exec:COMMAND'")
		}
		if err := s.Set(setting.Name, setting.Value); err != nil {
			return err
		}
	}
	return nil
}

// Set changes the setting that has a flag's name. Which checkers exist depends on
// the puzzle, so their names are checked when the search starts.
func (s *Settings) Set(name, value string) error {
	next := *s
	var err error
	switch name {
	case "algorithm":
		next.Algorithm, err = oneOf(value, append(Algorithms(), AlgorithmPlain))
	case "without":
		next.Without, err = parseWithout(value)
	case "bound":
		next.Bound, err = oneOf(value, scheduling.Bounds())
	case "select":
		next.Select, err = oneOf(value, scheduling.Selections())
	case "fast":
		next.Fast, err = parseSwitch(value)
	case "tree-only":
		next.TreeOnly, err = parseSwitch(value)
	case "all":
		next.All, err = parseSwitch(value)
	case "lds":
		next.LDS, err = parseSwitch(value)
	case "checker":
		next.Checker = value
	case "time-limit":
		next.TimeLimit, err = time.ParseDuration(value)
		if err != nil || next.TimeLimit < 0 {
			err = errors.New("want a duration such as 500ms, 10s or 2m")
		}
	default:
		return fmt.Errorf("unknown setting %s%s", source.Quote(name), source.Choices(name, SettingNames()))
	}
	if err != nil {
		return fmt.Errorf("%s %q: %w", name, value, err)
	}
	*s = next
	return nil
}

// List returns the settings that differ from the zero value, for a file. It
// leaves out a checker program.
func (s Settings) List() []Setting {
	var without []string
	for r := engine.P6; r <= engine.P11; r++ {
		if s.Without.Has(r) {
			without = append(without, r.String())
		}
	}
	if _, ok := s.Program(); ok {
		s.Checker = ""
	}
	return slices.DeleteFunc([]Setting{
		{"algorithm", s.Algorithm},
		{"without", strings.Join(without, ",")},
		{"bound", string(s.Bound)},
		{"select", string(s.Select)},
		{"fast", strconv.FormatBool(s.Fast)},
		{"tree-only", strconv.FormatBool(s.TreeOnly)},
		{"all", strconv.FormatBool(s.All)},
		{"lds", strconv.FormatBool(s.LDS)},
		{"checker", s.Checker},
		{"time-limit", s.TimeLimit.String()},
	}, func(x Setting) bool { return x.Value == "" || x.Value == "false" || x.Value == "0s" })
}

func oneOf[T ~string](value string, known []T) (T, error) {
	var names []string
	for _, k := range known {
		if strings.EqualFold(value, string(k)) {
			return k, nil
		}
		names = append(names, string(k))
	}
	return "", fmt.Errorf("want one of %s", strings.Join(names, ", "))
}

func parseSwitch(value string) (bool, error) {
	on, err := strconv.ParseBool(value)
	if err != nil {
		return false, errors.New("want true or false")
	}
	return on, nil
}

func parseWithout(value string) (engine.Rules, error) {
	var rules engine.Rules
	for _, name := range strings.FieldsFunc(value, func(r rune) bool { return r == ',' || r == ' ' }) {
		r, err := engine.ParseRule(name)
		if err != nil || !engine.Full.Has(r) {
			return 0, fmt.Errorf("only P6 to P11 can be turned off, not %s", name)
		}
		rules = rules.With(r)
	}
	return rules, nil
}
