package problem

import "github.com/pbsviz/pbsviz/engine"

// A Mistake is what a checker gets wrong on purpose, for teaching. Each loses solutions.
type Mistake uint8

// The mistakes.
const (
	// OffByOne stops one short: of the decision's end, or of the end of the pool.
	OffByOne Mistake = iota
	// Pairwise looks for counterarguments of a single decision only.
	Pairwise
	// Myopic looks only at what could be made right now.
	Myopic
)

// Answer gives a reason for a "none" only.
func Answer(possible bool, whyNot string) engine.Answer {
	if possible {
		return engine.Answer{Possible: true}
	}
	return engine.Answer{Why: whyNot}
}
