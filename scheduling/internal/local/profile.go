package local

import (
	"math/bits"
	"slices"

	"github.com/pbsviz/pbsviz/scheduling/model"
)

// A profile is the free capacity of a few resources over time, as a step
// function. The resources share a word, a field each, and every field has a
// guard bit above it, so that one subtraction tests them all.
type profile struct {
	steps       []step // the last one is a sentinel at model.Never
	full, guard uint64
}

type step struct {
	from int
	free uint64 // guard bits set
}

// A need is what a mode takes from one profile.
type need struct {
	profile int
	amounts uint64
}

// A field says where a resource is kept.
type field struct{ profile, shift int }

// pack gives each machine a profile of its own, since few activities visit it,
// and lets the other resources share as few as will hold them.
func pack(resources []model.Resource) ([]profile, []field) {
	var profiles []profile
	fields := make([]field, len(resources))
	shared, used := -1, 0
	for r, resource := range resources {
		width := bits.Len(uint(resource.Capacity)) + 1
		f := field{profile: len(profiles)}
		switch {
		case resource.Capacity == 1:
			profiles = append(profiles, profile{})
		case shared < 0 || used+width > 64:
			shared, used = len(profiles), width
			profiles = append(profiles, profile{})
		default:
			f = field{shared, used}
			used += width
		}
		guard := uint64(1) << (f.shift + width - 1)
		profiles[f.profile].guard |= guard
		profiles[f.profile].full |= guard | uint64(resource.Capacity)<<f.shift
		fields[r] = f
	}
	return profiles, fields
}

func (p *profile) clear() {
	p.steps = append(p.steps[:0], step{0, p.full}, step{model.Never, p.full})
}

// at returns the index of the step that holds time t.
func (p *profile) at(t int) int {
	i, n := 0, len(p.steps)
	for n > 1 {
		half := n / 2
		// Arithmetic instead of a branch, which could not be predicted.
		i += half &^ ((t - p.steps[i+half].from) >> (bits.UintSize - 1))
		n -= half
	}
	return i
}

// fit returns the first time from t on at which the amounts are free for the
// whole duration, and how many steps it looked at.
func (p *profile) fit(t, duration int, amounts uint64) (start, work int) {
	first := p.at(t)
	i := first
	for ; p.steps[i].from < t+duration; i++ {
		if (p.steps[i].free-amounts)&p.guard != p.guard {
			t = p.steps[i+1].from
		}
	}
	return t, i - first
}

// take holds the amounts from start to end, where they must fit.
func (p *profile) take(start, end int, amounts uint64) {
	first := p.at(start)
	if p.steps[first].from < start {
		first++
		p.insert(first, step{start, p.steps[first-1].free})
	}
	i := first
	for ; p.steps[i].from < end; i++ {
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
}

func (p *profile) insert(i int, s step) {
	p.steps = append(p.steps, s)
	copy(p.steps[i+1:], p.steps[i:])
	p.steps[i] = s
}
