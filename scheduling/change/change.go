// Package change makes one scheduling problem from another. The result is a plain
// [model.Problem], so the search knows nothing of what was changed.
package change

import (
	"math"

	"github.com/pbsviz/pbsviz/scheduling/model"
)

// An Edit is one change to a problem. [Apply] makes it.
type Edit struct {
	// apply gets a copy in the finest unit, and may leave it invalid.
	apply func(*model.Problem) error
}

// Apply returns a copy of a valid problem with some edits made, in their order. It fails
// if one cannot be made, or if the result is not valid. The copy has as many decimals as
// its times need.
func Apply(p *model.Problem, edits ...Edit) (*model.Problem, error) {
	p = p.Clone()
	refine(p)
	for _, edit := range edits {
		if err := edit.apply(p); err != nil {
			return nil, err
		}
	}
	coarsen(p)
	if err := p.Validate(); err != nil {
		return nil, err
	}
	return p, nil
}

// unit returns the user's 1.
func unit(p *model.Problem) int { return int(math.Pow10(p.Decimals)) }

// refine gives a problem the finest unit, in which any time can be typed.
func refine(p *model.Problem) {
	for p.Decimals < model.MaxDecimals {
		p.MapTimes(func(t int) int { return t * 10 })
		p.Decimals++
	}
}

// coarsen undoes that, as far as its times allow.
func coarsen(p *model.Problem) {
	for p.Decimals > 0 {
		whole := true
		p.MapTimes(func(t int) int {
			whole = whole && t%10 == 0
			return t
		})
		if !whole {
			return
		}
		p.MapTimes(func(t int) int { return t / 10 })
		p.Decimals--
	}
}
