package model

// An Objective names what is minimized. None gets worse when an activity ends earlier,
// which is why some preferred schedule is optimal.
type Objective string

// The objectives.
const (
	Makespan    Objective = "makespan"     // the latest end
	Completion  Objective = "completion"   // Σ weight × end, over activities with no successor
	MaxLateness Objective = "max-lateness" // the greatest end − due, which may be negative
	Tardiness   Objective = "tardiness"    // Σ weight × max(0, end − due)
	LateJobs    Objective = "late-jobs"    // Σ weight, over activities that end after their due date
)

// Objectives lists them, the default first.
func Objectives() []Objective {
	return []Objective{Makespan, Completion, MaxLateness, Tardiness, LateJobs}
}

// String returns the name, also of the default.
func (o Objective) String() string {
	if o == "" {
		return string(Makespan)
	}
	return string(o)
}

// HasTargets reports whether due dates may be missed, at a cost.
func (o Objective) HasTargets() bool { return o == MaxLateness || o == Tardiness || o == LateJobs }
