package auditor

import (
	"fmt"
	"strings"

	"github.com/pbsviz/pbsviz/engine/audit"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
)

// Summary reports an audit as text: the verdict, and the shrunk fault or each finding.
func (r *Result) Summary() string {
	if r.Shrunk != nil {
		return fmt.Sprintf("the checker is %s on this puzzle:\n\n%s\n%s", r.Verdict(), r.Shrunk.File(), r.Shrunk)
	}
	var b strings.Builder
	fmt.Fprintf(&b, "%s: %s, %d undecided; %s", r.Verdict(), source.Count(r.Calls, "answer"), r.Undecided, source.Count(r.Missed(), `needless "possible"`))
	if r.ExactNodes > 0 {
		fmt.Fprintf(&b, "; %d nodes against %d with the exact checker", r.Nodes, r.ExactNodes)
	}
	if len(r.Covered) > 0 {
		fmt.Fprintf(&b, "\npuzzles by feature: %v", r.Covered)
	}
	for i, f := range r.Findings {
		fmt.Fprintf(&b, "\n\n%d. %s\n\n%s\n%s", i+1, f.Heading(), f.Shrunk.File(), f.Shrunk)
	}
	if s := r.Slowest; s != nil {
		fmt.Fprintf(&b, "\n\nThe slowest answer took %v, on this puzzle:\n\n%s", s.Took, s.File())
	}
	return b.String()
}

// Heading gives the cause and the counts in a sentence.
func (f Finding) Heading() string {
	cause := strings.ToUpper(string(f.Cause[:1])) + string(f.Cause[1:])
	if f.Cause == audit.WrongWitness {
		return fmt.Sprintf("%s: %s.", cause, source.Count(f.Answers, "answer"))
	}
	return fmt.Sprintf("%s: %s, at a cost of %s.", cause, source.Count(f.Answers, `needless "possible"`), source.Count(f.Nodes, "node"))
}
