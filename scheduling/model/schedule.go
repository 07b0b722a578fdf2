package model

// A Placement gives an activity a mode and a time: the decision s(a) = t ∧ r(a) = r.
type Placement struct {
	Activity, Mode int
	Start, End     int
}

// A Schedule places every activity. It is indexed like [Problem.Activities].
type Schedule []Placement

// Makespan returns the latest end.
func (s Schedule) Makespan() int {
	end := 0
	for _, p := range s {
		end = max(end, p.End)
	}
	return end
}

// A Range is the start times From to To, both included, of an activity in one
// mode. To is [Never] if the range has no end.
type Range struct {
	Activity, Mode int
	From, To       int
}
