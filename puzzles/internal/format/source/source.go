// Package source holds what every reader needs on the way from bytes to values:
// text in any usual encoding, whole numbers, names that are safe to print,
// errors with a line, and the limits on input.
package source

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"
)

// The limits on input. They keep time and memory small whatever a file claims.
const (
	MaxBytes      = 32 << 20  // of a file, also after unpacking
	MaxValues     = 2_000_000 // numbers, cells or YAML nodes, with aliases expanded
	MaxDepth      = 64        // of nested lists and maps
	MaxInstances  = 10_000
	MaxActivities = 200_000
	MaxResources  = 20_000
	MaxNeeds      = 500 // alternative machines, or demands, of one activity
	MaxNumber     = 1_000_000_000_000
	MaxName       = 200 // characters
)

// An Error is a fault of the input. Lines count from 1; 0 means the whole file.
type Error struct {
	Line int
	Err  error
}

func (e *Error) Error() string { return e.Err.Error() }
func (e *Error) Unwrap() error { return e.Err }

// Errorf returns an [Error] at a line.
func Errorf(line int, format string, args ...any) error {
	return &Error{line, fmt.Errorf(format, args...)}
}

// A Fault keeps the first error of a reading. Code that reads many values goes on with
// zeros after it, and looks for it only before costly work and at the end.
type Fault struct{ Err error }

// Fail records an error, which may be nil, unless there is one already.
func (f *Fault) Fail(err error) {
	if f.Err == nil {
		f.Err = err
	}
}

// Failf is [Fault.Fail] for an [Errorf].
func (f *Fault) Failf(line int, format string, args ...any) {
	if f.Err == nil {
		f.Err = Errorf(line, format, args...)
	}
}

// Failed reports whether there is an error.
func (f *Fault) Failed() bool { return f.Err != nil }

// Keep returns the result of a call such as [Int], and records its error.
func (f *Fault) Keep(n int, err error) int {
	f.Fail(err)
	return n
}

// Line returns the line of an error, or 0.
func Line(err error) int {
	if e, ok := errors.AsType[*Error](err); ok {
		return e.Line
	}
	return 0
}

// TooMany refuses input that is past a limit.
func TooMany(line int, what string, limit int) error {
	return Errorf(line, "too many %s: the limit is %d", what, limit)
}

// Unsupported refuses data that would change the problem if it were left out.
func Unsupported(line int, what string) error {
	return Errorf(line, "%s are not supported, and leaving them out would solve another problem", what)
}

// Count writes "1 job", "2 jobs" or "2 activities".
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	if stem, ok := strings.CutSuffix(noun, "y"); ok {
		noun = stem + "ie"
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// Quote quotes a piece of input for a message, cut to a readable length.
func Quote(s string) string {
	const longest = 60
	if utf8.RuneCountInString(s) > longest {
		s = fmt.Sprintf("%.*s...", longest, s)
	}
	return `"` + Name(s) + `"`
}

// Suggest returns `; did you mean "x"?` for the known name nearest to a
// mistyped one, or "" if none is near.
func Suggest(name string, known []string) string {
	if len(name) > 80 { // the distance is quadratic
		return ""
	}
	name = strings.ToLower(name)
	best, least := "", max(2, utf8.RuneCountInString(name)/3)+1
	for _, k := range known {
		if max(len(k)-len(name), len(name)-len(k)) > 4*least {
			continue
		}
		d := levenshtein.ComputeDistance(name, strings.ToLower(k))
		if d < least && d < max(len(name), len(k)) {
			best, least = k, d
		}
	}
	if best == "" {
		return ""
	}
	return "; did you mean " + Quote(best) + "?"
}

// Choices is [Suggest] for a short list, which it spells out if nothing is near.
func Choices(name string, known []string) string {
	if hint := Suggest(name, known); hint != "" {
		return hint
	}
	return "; use one of " + strings.Join(known, ", ")
}

// OneOf returns the known value that a name spells, in any case. What is as in "objective".
func OneOf[T ~string](what, name string, known ...T) (T, error) {
	var names []string
	for _, k := range known {
		if strings.EqualFold(name, string(k)) {
			return k, nil
		}
		names = append(names, string(k))
	}
	return "", fmt.Errorf("unknown %s %s%s", what, Quote(name), Choices(name, names))
}
