package session

import (
	"slices"
	"strconv"

	"github.com/pbsviz/pbsviz/engine"
)

// Terms are what a session, and the panes for any puzzle, must know of its kind.
// The zero value is right for a puzzle without an objective.
type Terms struct {
	// Objective names what is minimized, such as "makespan".
	Objective string
	// Own says that the objective is the user's, so that no preferred solution need be optimal.
	Own bool
	// Format writes a value of the objective. Nil writes the number.
	Format func(value int) string
	// Variable numbers what the decisions of a family give a value to, such as an
	// activity. It has only one, so a drop of its other values is routine. It may be nil.
	Variable func(engine.Family) int
	// Decisions lists all decisions, if they are few enough to be counted in solutions.
	Decisions []engine.Decision
	// Size is how many things there are to decide on: decisions, or activities.
	Size int
	// NameWidth is about the most cells that a name takes, if there are no Decisions to measure.
	NameWidth int
	// Joint says that the rivals of a query are one counterargument, and so refute it
	// together. Otherwise they are all that may be part of some.
	Joint bool
}

// Optimizes reports whether solutions have a value.
func (t Terms) Optimizes() bool { return t.Objective != "" }

// Noun is what has a value.
func (t Terms) Noun() string {
	if t.Own {
		return "solution"
	}
	return "schedule"
}

// Value writes a value of the objective.
func (t Terms) Value(value int) string {
	if t.Format == nil {
		return strconv.Itoa(value)
	}
	return t.Format(value)
}

// A Subject is something to ask about or to break on: a decision, or all starts of
// an activity.
type Subject struct {
	Name  string
	Spans []engine.Span
}

// SubjectOf returns a decision as a subject.
func SubjectOf(d engine.Decision, name func(engine.Span) string) Subject {
	return Subject{name(d.Span()), []engine.Span{d.Span()}}
}

// Is reports whether two subjects are the same.
func (s Subject) Is(other Subject) bool { return slices.Equal(s.Spans, other.Spans) }

// Contains reports whether a decision is the subject's.
func (s Subject) Contains(d engine.Decision) bool { return s.Overlaps(d.Span()) }

// Overlaps reports whether a span has any of its decisions.
func (s Subject) Overlaps(other engine.Span) bool {
	return slices.ContainsFunc(s.Spans, func(own engine.Span) bool {
		return own.Family == other.Family && own.From <= other.To && other.From <= own.To
	})
}

func (s Subject) single() bool { return len(s.Spans) == 1 && s.Spans[0].From == s.Spans[0].To }
