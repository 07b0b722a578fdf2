// Package symmetry rewrites a problem as another with the same optimum, which may be
// easier to search. It takes valid problems without waits, in which an activity
// with a mode of zero duration has no other.
package symmetry

import "github.com/pbsviz/pbsviz/scheduling/model"

// A Problem stands for another.
type Problem struct {
	*model.Problem
	// Restore turns a schedule of this problem into one of the other that is no worse.
	Restore func(model.Schedule) model.Schedule
}
