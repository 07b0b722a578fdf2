package engine

import "slices"

// An Effect is what a step does to the state.
type Effect uint8

// The effects.
const (
	Make     Effect = iota + 1 // Decisions, a single one, moves from U to A
	Postpone                   // Decisions move from U to Q
	Drop                       // Decisions leave Q (P2) or U (P3)
	Fail                       // the node is a dead end
	Solve                      // A is a solution
	Propose                    // a heuristic's solution becomes the bound
	LeaveOut                   // Decisions leave U with no reason owed, under [Options.Plain]
)

// A Step is one application of a rule.
//
// A step with rule P5, P10, Choice or Backtrack enters a node, and its effect is that of
// the branch. Branch i of P10 makes Y[i] and puts Y[:i] in Q.
type Step struct {
	Number int // from 1
	Node   int // the number of the node it ends in; the root is 1
	Rule   Rule
	Effect Effect
	// Line is the line of the algorithm: of Figure 1 under [PBS1], else of
	// Figure 2. It is 0 for what the figures lack.
	Line int
	// Decisions are those that move, or for a dead end the queries at fault.
	Decisions []Span
	// Y is the set that P6 to P11 reason about, also on later branches of P10.
	Y []Decision
	// Bound is the value that solutions must beat in this step, or [Infinity].
	Bound int
	// Value is the objective of the solution, for Solve and Propose.
	Value int
	// By is the number of the dominating node, for Dominance. For Bound it is 0, or what
	// a [Prover] returned.
	By int
	// Bounded says that the argument for P6 to P11 leans on Δ or the bound.
	Bounded bool
	// ByHand says that the user picked the decision or the branch.
	ByHand bool

	// Witness and Calls are left out of the steps that a run passes over.
	Witness
	// Calls are the checker's calls that led to this step, under [Options.Calls].
	Calls []Call
}

// Enters reports whether the step is the first of a node below the root.
func (s *Step) Enters() bool { return s.Rule.isChoice() || s.Rule == Backtrack }

func (s *Step) endsLeaf() bool { return s.Effect == Fail || s.Effect == Solve }

// Postponed returns what the step moves from U to Q: its Decisions, or on a branch
// of P10 the members of Y before the one that it makes.
func (s *Step) Postponed() []Span {
	switch {
	case s.Effect == Postpone:
		return s.Decisions
	case s.Effect == Make && len(s.Y) > 1:
		// Without these queries the branches would share solutions.
		return Spans(s.Y[:max(slices.Index(s.Y, s.Decisions[0].First()), 0)])
	default:
		return nil
	}
}

// A Witness is the evidence for a step.
type Witness struct {
	Why      string     // a sentence or two
	Refuters []Decision // the made decisions that refute what is dropped
	Rivals   []Span     // who could still refute the queries concerned
	Named    []Family   // those that Why names, so that a picture can point at them
	Chain    []string   // the reasons behind Why, a sentence each, where it has no room for them
	// Facts are a minimal set, as they were written, behind the conflict that drops some
	// decisions, or at a choice behind the conflict with the Rivals.
	Facts []string
	// BeatenBy is a consistent set that beats a leaf of plain backtracking. Rivals are
	// then the decisions that it has and A lacks.
	BeatenBy []Decision
}
