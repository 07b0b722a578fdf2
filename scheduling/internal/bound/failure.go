package bound

// A Kind is a way in which the test fails.
type Kind uint8

const (
	// Window means that Activity, which lasts Work, cannot start before From and
	// must end by To.
	Window Kind = iota
	// NoMode means that Activity fits in time on none of its machines.
	NoMode
	// Overload means that Resource must do Work, in units of capacity times time,
	// between From and To, which is more than it can. With NoResource, the work is
	// that of activities of which too few can run side by side.
	Overload
	// Peak means that activities sure to run from From to To need Work units of
	// Resource, more than it has.
	Peak
	// Load means that a group of alternative machines, Resource among them, cannot
	// share out the work that must be done by To.
	Load
	// Shaved means that trying the starts of Activity showed that none is left.
	Shaved
)

// NoResource is the [Failure.Resource] of a constraint that spans several.
const NoResource = -1

// A Failure says why [Windows.Propagate] failed. Its Kind tells which fields count.
type Failure struct {
	Kind     Kind
	Activity int
	Resource int
	From, To int
	Work     int
}

// Failure returns the reason for the last failure of [Windows.Propagate].
func (w *Windows) Failure() Failure { return w.failure }

// fail records a failure and returns false.
func (w *Windows) fail(f Failure) bool {
	w.failure = f
	return false
}
