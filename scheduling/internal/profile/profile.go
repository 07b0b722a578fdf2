// Package profile keeps the free capacity of resources over time, as step
// functions, so that nothing depends on the unit of time.
//
// Several resources share one word, a field each. Every field has a guard bit
// above it, so that one subtraction tests them all.
package profile

import (
	"math/bits"
	"slices"

	"github.com/pbsviz/pbsviz/scheduling/model"
)

// A Profile is the free capacity of a few resources, from time 0 on.
type Profile struct {
	steps       []step // the last one is a sentinel
	full, guard Amounts
}

// Amounts holds an amount of each resource of a profile.
type Amounts uint64

type step struct {
	from int
	free Amounts // guard bits set
}

// endless is later than anything ends.
const endless = 2 * model.Never

// A Need is what an activity takes from one profile of a [Layout].
type Need struct {
	Profile int
	Amounts Amounts
}

// A Layout spreads the resources of a problem over profiles. Each machine has its
// own, since few activities visit it. The others share as few as will hold them.
type Layout struct {
	Profiles []Profile // to be cleared before use
	fields   []field   // by resource
}

type field struct{ profile, shift int }

// NewLayout lays out the resources.
func NewLayout(resources []model.Resource) Layout {
	l := Layout{fields: make([]field, len(resources))}
	shared, used := -1, 0
	for r, resource := range resources {
		width := bits.Len(uint(resource.Capacity)) + 1
		f := field{profile: len(l.Profiles)}
		switch {
		case resource.Capacity == 1:
			l.Profiles = append(l.Profiles, Profile{})
		case shared < 0 || used+width > 64:
			shared, used = len(l.Profiles), width
			l.Profiles = append(l.Profiles, Profile{})
		default:
			f = field{shared, used}
			used += width
		}
		guard := Amounts(1) << (f.shift + width - 1)
		l.Profiles[f.profile].guard |= guard
		l.Profiles[f.profile].full |= guard | Amounts(resource.Capacity)<<f.shift
		l.fields[r] = f
	}
	return l
}

// Add adds a demand to some needs. It must be within the capacity, and the first
// on its resource.
func (l *Layout) Add(needs []Need, d model.Demand) []Need {
	f := l.fields[d.Resource]
	i := slices.IndexFunc(needs, func(n Need) bool { return n.Profile == f.profile })
	if i < 0 {
		i = len(needs)
		needs = append(needs, Need{Profile: f.profile})
	}
	needs[i].Amounts |= Amounts(d.Amount) << f.shift
	return needs
}

// Full returns all that the profile has, to subtract amounts from.
func (p *Profile) Full() Amounts { return p.full }

// Holds reports whether amounts can be subtracted from what is left of [Profile.Full].
func (p *Profile) Holds(free, amounts Amounts) bool { return (free-amounts)&p.guard == p.guard }

// Clear frees everything.
func (p *Profile) Clear() {
	p.steps = append(p.steps[:0], step{0, p.full}, step{endless, p.full})
}

// at returns the index of the step that holds time t.
func (p *Profile) at(t int) int {
	i, n := 0, len(p.steps)
	for n > 1 {
		half := n / 2
		// Arithmetic instead of a branch, which could not be predicted.
		i += half &^ ((t - p.steps[i+half].from) >> (bits.UintSize - 1))
		n -= half
	}
	return i
}

// Earliest returns the first start from t on at which the amounts are free for the
// whole duration, and how many steps it looked at. Times from the limit on count
// as free.
func (p *Profile) Earliest(t, duration, limit int, amounts Amounts) (start, work int) {
	first := p.at(t)
	i := first
	for ; p.steps[i].from < min(t+duration, limit); i++ {
		if !p.Holds(p.steps[i].free, amounts) {
			t = p.steps[i+1].from
		}
	}
	return min(t, limit), i - first
}

// Latest mirrors [Profile.Earliest]: it returns the last end up to t. Times before
// the limit count as free.
func (p *Profile) Latest(t, duration, limit int, amounts Amounts) (end, work int) {
	first := p.at(t - 1)
	i := first
	for ; i >= 0 && p.steps[i+1].from > max(t-duration, limit); i-- {
		if !p.Holds(p.steps[i].free, amounts) {
			t = p.steps[i].from
		}
	}
	return max(t, limit), first - i
}

// Take holds the amounts from start to end. If they do not fit it returns false,
// and the profile must be cleared.
func (p *Profile) Take(start, end int, amounts Amounts) bool {
	first := p.at(start)
	if p.steps[first].from < start {
		first++
		p.insert(first, step{start, p.steps[first-1].free})
	}
	i := first
	for ; p.steps[i].from < end; i++ {
		if !p.Holds(p.steps[i].free, amounts) {
			return false
		}
		p.steps[i].free -= amounts
	}
	// Equal neighbours merge, so that a busy machine is a single step to pass.
	if p.steps[i].from > end {
		p.insert(i, step{end, p.steps[i-1].free + amounts})
	} else if p.steps[i].free == p.steps[i-1].free {
		p.steps = slices.Delete(p.steps, i, i+1)
	}
	if first > 0 && p.steps[first].free == p.steps[first-1].free {
		p.steps = slices.Delete(p.steps, first, first+1)
	}
	return true
}

func (p *Profile) insert(i int, s step) {
	p.steps = append(p.steps, s)
	copy(p.steps[i+1:], p.steps[i:])
	p.steps[i] = s
}
