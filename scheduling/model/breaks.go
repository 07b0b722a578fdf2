package model

// A Break lowers the capacity of a resource from From until just before To. Where
// breaks overlap, the lowest capacity holds. Breaks are part of Γ.
type Break struct {
	Resource int
	From, To int
	Every    int // the period with which it repeats for ever, or 0
	Capacity int
}

// Next returns the first occurrence that ends after t. Both times are [Never] if there is none.
func (b Break) Next(t int) (from, to int) {
	switch {
	case t < b.To:
		return b.From, b.To
	case b.Every <= 0 || t >= Never:
		return Never, Never
	}
	shift := ((t-b.To)/b.Every + 1) * b.Every
	return b.From + shift, b.To + shift
}

// Previous returns the last occurrence that begins before t, if there is one.
func (b Break) Previous(t int) (from, to int, ok bool) {
	shift := 0
	if b.Every > 0 && t > b.From {
		shift = (t - 1 - b.From) / b.Every * b.Every
	}
	return b.From + shift, b.To + shift, b.From < t
}

// Breaks is a list of breaks, in any order.
type Breaks []Break

// CapacityAt returns the capacity of a resource at a time.
func (p *Problem) CapacityAt(resource, t int) int {
	capacity := p.Resources[resource].Capacity
	for _, b := range p.Breaks {
		if from, _ := b.Next(t); b.Resource == resource && from <= t {
			capacity = min(capacity, b.Capacity)
		}
	}
	return capacity
}

// Blocking returns the breaks during which an activity cannot run in a mode, even alone.
func (p *Problem) Blocking(activity, mode int) Breaks {
	var blocking Breaks
	for _, b := range p.Breaks {
		if p.Activities[activity].Amount(mode, b.Resource) > b.Capacity {
			blocking = append(blocking, b)
		}
	}
	return blocking
}

// FirstGap returns the first start from t on at which a duration meets none of the
// breaks, or [Never].
func (breaks Breaks) FirstGap(t, duration int) int {
	period, since := Never, t // from since on, only repeats have been in the way
	for round := 0; t < Never && t-since <= period; round++ {
		before := t
		for _, b := range breaks {
			from, to := b.Next(t)
			if from >= t+duration {
				continue
			}
			t = to
			if from == b.From {
				since = to
			}
		}
		if t == before {
			return t
		}
		if round == 1 { // most calls are done by now
			_, period = breaks.cycle()
		}
	}
	return Never
}

// cycle returns a time from which the breaks repeat, and their common period, which is
// 0 if none repeats.
func (breaks Breaks) cycle() (start, period int) {
	for _, b := range breaks {
		start = max(start, min(b.To, Never/4))
		if b.Every > 0 {
			period = lcm(max(period, 1), b.Every)
		}
	}
	return start, period
}

// lcm stops at a number that no valid problem reaches.
func lcm(a, b int) int {
	divisor, rest := a, b
	for rest != 0 {
		divisor, rest = rest, divisor%rest
	}
	if a/divisor > Never/4/b {
		return Never / 4
	}
	return a / divisor * b
}
