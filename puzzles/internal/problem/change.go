package problem

import (
	"context"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
)

// The verbs of a [Change].
const (
	Assume  = "assume"
	Prefer  = "prefer"
	Default = "default"
	Retract = "retract"
)

// A Change is an assumption in force, as the user has typed it.
type Change struct{ Verb, Text string }

// A Changer is a [Problem] that takes assumptions.
type Changer interface {
	// Change makes some changes in place, in their order, and validates the result.
	// After an error the problem is of no use.
	Change(context.Context, []Change) (warnings []string, err error)
}

// Same returns a test of whether another text is this one, spacing aside. A blank between
// two words still counts, since "not a" is not "nota".
func Same(text string) func(string) bool {
	text = unspaced(text)
	return func(other string) bool { return unspaced(other) == text }
}

func unspaced(text string) string {
	text = strings.Join(strings.Fields(strings.ReplaceAll(text, "≺", "<")), " ")
	return spacedSign().ReplaceAllString(text, "$1")
}

var spacedSign = source.Pattern(` ?([^\pL\pN_ ]) ?`)
