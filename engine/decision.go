package engine

import (
	"cmp"
	"math"
	"slices"
)

// A Family is a run of decisions that differ only in a number, such as the
// start times of one activity on one machine. Within a family the smaller value
// is preferred. A problem with explicit decisions can give each its own family.
type Family int32

// A Decision is one element of the paper's set of possible decisions.
type Decision struct {
	Family Family
	Value  int
}

// Span returns the span that holds d alone.
func (d Decision) Span() Span { return Span{d.Family, d.Value, d.Value} }

// Spans returns each decision as a span of its own.
func Spans(decisions []Decision) []Span { return appendSpans(nil, decisions) }

func appendSpans(spans []Span, decisions []Decision) []Span {
	for _, d := range decisions {
		spans = append(spans, d.Span())
	}
	return spans
}

// Sorted returns a copy of the decisions by family and value, so that two equal sets
// give equal lists.
func Sorted(decisions []Decision) []Decision {
	return slices.SortedFunc(slices.Values(decisions), func(a, b Decision) int {
		return cmp.Or(cmp.Compare(a.Family, b.Family), cmp.Compare(a.Value, b.Value))
	})
}

// Infinity is the end of a span that has none, and the bound before any
// solution is known.
const Infinity = math.MaxInt / 4

// A Span is the decisions of one family with values From to To, both included.
// Sets are kept as spans so that no step has to enumerate start times.
type Span struct {
	Family   Family
	From, To int
}

// First returns the best decision of the span.
func (s Span) First() Decision { return Decision{s.Family, s.From} }

// Contains reports whether d is in the span.
func (s Span) Contains(d Decision) bool {
	return d.Family == s.Family && s.From <= d.Value && d.Value <= s.To
}

// A State is the paper's (A, Q, U).
type State struct {
	A []Decision // made decisions, in the order they were made
	Q []Span     // refutation queries
	U []Span     // unexplored decisions
}

// A Set names Q or U.
type Set uint8

// The sets that still hold undecided decisions.
const (
	Q Set = iota
	U
)

// A Solution is a complete set of made decisions.
type Solution struct {
	Decisions []Decision
	Value     int // of the objective; 0 if the problem has none
}
