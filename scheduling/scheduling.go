// Package scheduling turns a [model.Problem] into a space for the engine.
//
// A decision is "activity a starts at t on machine r". Γ holds the precedences, waits,
// release dates, capacities and breaks. Δ holds the deadlines, and the due dates unless
// the objective takes them as targets.
//
// Under the default order a decision is better than any that starts
// once it has ended, so the preferred solutions are the active schedules: those
// in which no single activity can start earlier.
//
// Start times are never enumerated. For each activity and machine they form three
// ranges: dropped, in Q, in U. The first consistent one is the head.
package scheduling

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// A Space is an [engine.Space] whose decisions place activities.
type Space interface {
	engine.Space
	engine.Bounder
	engine.Narrator
	// Index translates the space's decisions.
	Index() *Index
	// Caveat is empty if some preferred schedule is sure to be optimal. Otherwise it
	// says why not, and a finished search proves nothing about other schedules.
	Caveat() string
}

// Options configure a space. The zero value is the default.
type Options struct {
	Bound  Bound
	Select Selection
	// Fast adds what the paper lacks: dominance, searches beside the tree for schedules and
	// proofs, and, unless Bound says otherwise, the strongest useful bound. Those searches
	// run in goroutines, which end by themselves within a second of the tree's last step.
	Fast bool
	// TreeOnly takes from Fast all that shortens a proof out of sight: the side searches
	// that can prove an optimum, and taking identical jobs for one another.
	TreeOnly bool
	// BreaksStopProvers leaves a problem with breaks without the side searches that can prove
	// an optimum. Explorations that earlier releases saved were searched that way.
	BreaksStopProvers bool
	// Plain makes the space an [engine.PlainSpace], for [engine.Options.Plain]. It takes
	// at most 16 activities and 2,000 start times, and has nothing of Fast.
	Plain bool
}

// NewSpace returns the space of a problem, which must not change afterwards.
func NewSpace(p *model.Problem, opts Options) (Space, error) {
	if err := p.Validate(); err != nil {
		return nil, err
	}
	if opts.Bound != "" && !slices.Contains(Bounds(), opts.Bound) {
		return nil, unknown("bound", opts.Bound, Bounds())
	}
	if opts.Select != "" && !slices.Contains(Selections(), opts.Select) {
		return nil, unknown("selection", opts.Select, Selections())
	}
	if opts.Plain {
		return newPlain(p, opts)
	}
	if p.Preferences == model.Paper {
		space, err := newPaper(p, opts)
		if err != nil {
			return nil, err
		}
		return space, nil
	}
	return newChronological(p, opts), nil
}

func unknown[T ~string](what string, name T, known []T) error {
	names := make([]string, len(known))
	for i, k := range known {
		names[i] = string(k)
	}
	return fmt.Errorf("unknown %s %q: want one of %s", what, name, strings.Join(names, ", "))
}
