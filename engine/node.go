package engine

import "math"

// A NodeID is a handle on a stored node. Rewinding, and summarizing past
// [Options.Keep], free handles for reuse; [Tree.Path] is a lasting address.
type NodeID int32

// The handle of the root, and of no node.
const (
	Root   NodeID = 0
	NoNode NodeID = -1
)

// A Node describes a node of the tree.
type Node struct {
	ID, Parent NodeID
	// The children are First, First+1, … in the order of their branches.
	First    NodeID
	Children int

	// The branch into the node: Effect is Make, Postpone or LeaveOut, and 0 at the root.
	Decision Decision
	Effect   Effect
	// Entry is the rule of its first step: that of the choice, or Backtrack. It is 0
	// at the root and while the node is open.
	Entry Rule
	// End is P5, P10 or Choice at a choice, P1 or Preferred at a solution, another
	// rule at a dead end, and 0 while the node is open or the search is in it.
	End Rule
	// Value is the objective at a solution.
	Value int

	Open       bool // not entered yet
	Closed     bool // nothing at or below it is left to do
	Summarized bool // its descendants are gone, and only their [Summary] is left
	ByHand     bool // the user chose to enter it
}

// Failed reports whether the node is a dead end.
func (n Node) Failed() bool { return !n.Solved() && n.End.endsLeaf() }

// Solved reports whether the node is a solution.
func (n Node) Solved() bool { return n.End.solves() }

// A node is what the tree stores: 40 bytes.
type node struct {
	value  int // of the branch's decision
	family Family
	parent NodeID
	// link is the first child at a choice, an index into Tree.values at a
	// solution, and Step.By at a dead end.
	link  uint32
	visit int32 // index into Tree.visits, or notVisited
	bound int32 // how many incumbents were known on entry
	arity uint16
	// fired counts the rules that can repeat within a node. Tree.spill has the
	// excess over a byte.
	fired         [repeatSlots]uint8
	entry, end    Rule
	flags         flags
	discrepancies uint8 // branches other than the first on the way here
}

const notVisited = -1

// The rules that can repeat within a node, by their slot in node.fired.
const repeatSlots = 6

var (
	repeatingInPBS   = [repeatSlots]Rule{P2, P3, P7, P8, P11, Bound}
	repeatingInPlain = [repeatSlots]Rule{P2, Conflict, P7, P8, P11, Bound}
	repeatIndex      = [numRules]uint8{P2: 0, P3: 1, Conflict: 1, P7: 2, P8: 3, P11: 4, Bound: 5}
)

const fullByte = math.MaxUint8

type flags uint8

const (
	closed     flags = 1 << iota
	byHand           // entered by a Move
	proposed         // the heuristic improved the bound on entry
	overruled        // its choice was put in place of another step
	summarized       // Tree.summaries stands for the whole subtree
	cached           // Tree.summaries has a copy of the subtree's totals
	clean            // unchanged since Summary last passed; so are its descendants
)

func (n *node) is(f flags) bool { return n.flags&f != 0 }

func (n *node) decision() Decision { return Decision{n.family, n.value} }

func (n *node) child(i int) NodeID { return NodeID(n.link) + NodeID(i) }

func (r Rule) isChoice() bool { return r == P5 || r == P10 || r == Choice }

func (r Rule) solves() bool { return r == P1 || r == Preferred }

// endsLeaf reports whether a node that ends in r is a leaf.
func (r Rule) endsLeaf() bool { return r != 0 && !r.isChoice() }
