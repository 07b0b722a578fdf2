package engine

import (
	"fmt"
	"strings"
)

// A Rule says why a step was taken: one of the paper's properties P1 to P11,
// or one of a few things that are none of them.
type Rule uint8

// The rules. The zero Rule stands for no step at all.
const (
	P1        Rule = iota + 1 // Q and U are empty: A is a preferred solution
	P2                        // a query is refuted and leaves Q
	P3                        // an inconsistent decision leaves U
	P4                        // all best decisions are unrefuted queries: a dead end
	P5                        // choose: make a best decision, or put it in Q
	P6                        // a query has no counterargument: a dead end
	P7                        // a best decision has no counterargument: make it
	P8                        // whatever refutes a query also excludes these: put them in Q
	P9                        // no query of a set Y can be refuted first: a dead end
	P10                       // one of a set Y of best decisions must be made
	P11                       // P8 for a set of queries
	Bound                     // due dates or the best solution so far
	Dominance                 // an exhausted state was at least as good
	Backtrack                 // go on with an open branch

	// These belong to plain backtracking. The last four mark its leaves: each mark
	// implies those before it, and only the last is a solution.

	Choice     // make a decision, or leave it out
	Conflict   // an inconsistent decision leaves U
	Consistent // A is a consistent set
	Maximal    // no further decision fits
	GPreferred // no consistent set beats A, in the sense of Geffner, Pearl and Grosof
	Preferred  // A is a solution of Definition 1

	numRules
)

var ruleNames = [numRules]string{
	0: "none", Bound: "bound", Dominance: "dominance", Backtrack: "backtrack", Choice: "choice", Conflict: "conflict",
	Consistent: "consistent", Maximal: "maximal", GPreferred: "g-preferred", Preferred: "preferred",
}

// EveryRule lists the rules, P1 first.
func EveryRule() []Rule {
	var all []Rule
	for r := P1; r < numRules; r++ {
		all = append(all, r)
	}
	return all
}

// String returns the name used in traces, such as "P7", "bound" or "g-preferred".
func (r Rule) String() string {
	if r < numRules && ruleNames[r] != "" {
		return ruleNames[r]
	}
	return fmt.Sprintf("P%d", r)
}

// ParseRule is the inverse of [Rule.String]. It ignores case.
func ParseRule(name string) (Rule, error) {
	for _, r := range EveryRule() {
		if strings.EqualFold(name, r.String()) {
			return r, nil
		}
	}
	return 0, fmt.Errorf("unknown rule %q: want P1 to P11, %s", name, strings.Join(ruleNames[Bound:], ", "))
}

// Rules is a set of the optional rules P6 to P11. P1 to P5 always apply.
type Rules uint16

// The three algorithms.
const (
	PBS1 Rules = 0                                      // Figure 1
	PBS2 Rules = 1<<P6 | 1<<P7                          // Figure 2
	Full Rules = PBS2 | 1<<P8 | 1<<P9 | 1<<P10 | 1<<P11 // every property of the paper
)

// Has reports whether the optional rule r is in the set.
func (s Rules) Has(r Rule) bool { return s&(1<<r) != 0 }

// With returns the set with r turned on.
func (s Rules) With(r Rule) Rules { return s | 1<<r }

// Without returns the set with r turned off.
func (s Rules) Without(r Rule) Rules { return s &^ (1 << r) }
