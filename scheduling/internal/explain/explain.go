// Package explain holds why a step is taken on a schedule, as data, and writes that
// data as sentences. Tests hold each kind of reason against brute force, so a
// sentence may claim nothing that its reason does not.
package explain

import (
	"github.com/pbsviz/pbsviz/scheduling/internal/counterargument"
	"github.com/pbsviz/pbsviz/scheduling/internal/explain/derive"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// A Reason is one of the kinds of this package that explain a whole step.
type Reason interface {
	sentence(*Writer) string
	chain(*Writer) []string
}

// A Goal is what a wanted schedule does: it beats Bound, unless that is
// [model.Never], and meets the due dates.
type Goal struct{ Bound int }

// Solution is P1.
type Solution struct {
	Goal
	Value int
}

// Proposal is a schedule from a side search.
type Proposal struct{ Value int }

// Dominated says that an exhausted node was at least as good.
type Dominated struct {
	Goal
	Node int
	// Renamed says that the problem has identical jobs, which that node may have swapped.
	Renamed bool
}

// Proved says that a side search has finished without a better schedule.
type Proved struct {
	Goal
	By ProverName
}

// A ProverName is a side search that can finish.
type ProverName int

// The provers.
const (
	Learning ProverName = iota + 1
	MergedMachines
	Mirror
)

// A Proof says why no schedule is wanted. Without a conflict it names the test that has shown it.
type Proof struct {
	Conflict *derive.Conflict
	Test     Test
}

// A Test is a strength of the bound test.
type Test uint8

// The tests. Each includes those before it.
const (
	Path Test = iota
	Resource
	EdgeFinding
	Prices
	Shaving
)

// An Obstacle makes some starts inconsistent with Γ ∪ A.
type Obstacle struct {
	Starts      model.Range
	Kind        ObstacleKind
	By          []model.Placement // made decisions
	Other       int               // a resource or a predecessor
	From, Until int
	Left        int  // of the resource, in a break
	Less        bool // for part of that time, another break leaves less
}

// An ObstacleKind tells which fields of an [Obstacle] count.
type ObstacleKind uint8

// The kinds of obstacle.
const (
	Held        ObstacleKind = iota // By leave too little of resource Other until Until
	HeldInBreak                     // the same, together with a break
	Crowded                         // the breaks and By leave no gap that is long enough, From until Until
	Predecessor                     // activity Other cannot end before Until; By has it if it is made
	Closed                          // a break of resource Other, From until Until, leaves too little
	NoGap                           // the breaks leave no gap that is long enough
	Placed                          // By has the same activity
	Release                         // the activity is released at Until
)

// Drop is P2 or P3.
type Drop struct {
	Queries   bool       // they leave Q
	Obstacles []Obstacle // to the starts that leave
	Earlier   []Obstacle // to the earlier starts of their predecessors, the causes first
	Unlisted  int        // how many more ranges leave
}

// TooEarly is P3 under ≺₂, for starts that Γ alone rules out.
type TooEarly struct{ Starts []model.Range }

// Stuck is P4: all of U waits for these best queries, which are consistent.
type Stuck struct {
	Queries []model.Placement
	EmptyU  bool
}

// Rivals are minimal live counterarguments to a decision, in its pool.
type Rivals struct {
	Decision         model.Placement
	Counterarguments []counterargument.Counterargument
	Whole            bool // none was missed for lack of time
}

// Choice is a branch of P5.
type Choice struct {
	Rivals
	PutOff, Backtrack bool
}

// An Absence says why a task has no start before the limit in a pool.
type Absence struct {
	Starts model.Range // see the kinds
	Kind   AbsenceKind
	Proof  *Proof // for the first few that are Hopeless
}

// An AbsenceKind tells what the starts of an [Absence] are.
type AbsenceKind uint8

// The kinds of absence, from the plainest on.
const (
	Late     AbsenceKind = iota // Starts.From, at the limit or later, is the first that A allows
	Waiting                     // they are worse than a member of Y
	BehindQ                     // a predecessor could end in time for them only with starts in Q
	InBreak                     // they run into a break
	InQ                         // they are in Q
	Hopeless                    // no wanted schedule has one of them
)

// Unrefutable is P6, P7, P9 or the first branch of P10: the pool of Y holds no
// counterargument to any member.
type Unrefutable struct {
	Y       []model.Placement
	Queries bool          // Y is in Q, so this is a dead end
	Branch  *Branch       // for P10
	Goal    *Goal         // nil unless this holds for wanted schedules only
	Limit   int           // the pool has no start from here on
	Absent  []Absence     // of all that could compete with Y
	Present []derive.Task // the rest, which leave it room
	Checker bool          // only another checker says so, and Absent and Present are empty
	Wrong   *Rivals       // that checker overlooks these
}

// Branch is a branch of P10: it makes Y[Index], and puts off the members before it.
type Branch struct {
	Y     []model.Placement
	Index int
}

// Exclusion is P8 or P11. Each counterargument to a member of Y either leaves it too
// little of one of Resources until Until, or, if Elsewhere, runs it on another machine.
type Exclusion struct {
	Y         []model.Placement
	Starts    []model.Range
	Resources []int
	Until     int
	Elsewhere bool
	Goal      *Goal // nil unless this holds for wanted schedules only
	Rivals    []Rivals
}

// Pruned says that no schedule of the state is wanted.
type Pruned struct {
	Goal
	Proof Proof
}

// Unwanted says that no wanted schedule has one of these starts.
type Unwanted struct {
	Goal
	Starts []model.Range
	Proofs []Proof // for the first few
}
