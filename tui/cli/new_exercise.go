package cli

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/tui/internal/lists"
	"github.com/pbsviz/pbsviz/tui/internal/words"
)

// An exercise is what a puzzle's search must be like.
type exercise struct {
	needs       []engine.Rule
	least, most int // steps
}

func parseExercise(needs []string, steps string) (e exercise, err error) {
	for _, name := range needs {
		rule, err := engine.ParseRule(strings.TrimSpace(name))
		if err != nil {
			return e, fmt.Errorf("--needs: %w", err)
		}
		e.needs = append(e.needs, rule)
	}
	from, to, isRange := strings.Cut(steps, "..")
	if !isRange {
		to = from
	}
	e.least, _ = strconv.Atoi(strings.TrimSpace(from))
	e.most, _ = strconv.Atoi(strings.TrimSpace(to))
	if e.least < 1 || e.most < e.least {
		return e, fmt.Errorf("--steps %q: want a number from 1, or a range such as 10..16", steps)
	}
	return e, nil
}

// mostWork is a second or two. It counts steps and decisions, not time, so that all machines agree.
const mostWork = 1_500_000

// distance is 0 if a puzzle's search is as wanted, and grows with what is amiss.
func (e exercise) distance(ctx context.Context, p *puzzles.Puzzle) (distance, steps int, err error) {
	const perRule = 20 // steps that are as bad as a missing rule
	s, err := solver.New(p, puzzles.Settings{}, engine.Options{})
	if err != nil {
		return 0, 0, err
	}
	// It goes on past the end of the range, to tell a near miss from a far one.
	err = s.Run(ctx, func(step *engine.Step) bool { return step.Number >= min(e.most, mostWork/100)+2*perRule })
	stats := s.Stats()
	distance = max(e.least-stats.Steps, stats.Steps-e.most, 0)
	if !s.Done() {
		distance++
	}
	return distance + perRule*len(lists.Filter(e.needs, func(r engine.Rule) bool { return stats.Fired(r) == 0 })), stats.Steps, err
}

// find draws puzzles of some sizes in turn. Some short searches belong to one logic puzzle in
// ten thousand, so each of those is also varied, for as long as that brings it nearer.
func (e exercise) find(ctx context.Context, d draw, sizes []int) (*puzzles.Puzzle, error) {
	const patience, setUp = 100, 10
	seed, tried := d.seed, 0
	random := rand.New(rand.NewPCG(seed, 0))
	for drawn, work := 0, 0; work < mostWork; drawn++ {
		d.jobs, d.seed = sizes[drawn%len(sizes)], random.Uint64()
		p, err := d.puzzle()
		if err != nil {
			return nil, err
		}
		least := engine.Infinity
		for next, idle := p, 0; next != nil && idle < patience && work < mostWork; next = varied(p, random) {
			distance, steps, err := e.distance(ctx, next)
			if err != nil {
				return nil, err
			}
			tried, idle, work = tried+1, idle+1, work+(steps+setUp)*d.jobs*(1+d.jobs/20)
			switch {
			case distance == 0:
				next.Title = fmt.Sprintf("Exercise %d: %s", seed, next.Size())
				return next, nil
			case distance < least:
				p, least, idle = next, distance, 0
			case distance == least:
				p = next
			}
		}
	}
	rules := ""
	if e.needs != nil {
		rules = " and uses " + words.Join(lists.Map(e.needs, engine.Rule.String), "and")
	}
	return nil, fmt.Errorf("none of %s has a search that takes %d..%d steps%s; try other --steps, fewer --needs, or another --kind or --jobs",
		words.Count(tried, "random puzzle"), e.least, e.most, rules)
}

// varied returns a logic puzzle with one conflict or one preference more or less, and nil for
// any other puzzle.
func varied(p *puzzles.Puzzle, random *rand.Rand) *puzzles.Puzzle {
	if p.Logic == nil || len(p.Logic.Decisions) < 2 {
		return nil
	}
	for {
		c := p.Clone()
		l, order := c.Logic, random.Perm(len(p.Logic.Decisions))
		pair := []string{l.Decisions[min(order[0], order[1])].Name, l.Decisions[max(order[0], order[1])].Name}
		chain := l.Decisions[order[0]].Name + " < " + l.Decisions[order[1]].Name
		switch move := random.IntN(4); {
		case move == 0 && len(l.Conflicts) > 0:
			i := random.IntN(len(l.Conflicts))
			l.Conflicts = slices.Delete(l.Conflicts, i, i+1)
		case move == 1 && len(l.Prefer) > 0:
			i := random.IntN(len(l.Prefer))
			l.Prefer = slices.Delete(l.Prefer, i, i+1)
		case move == 2 && !slices.ContainsFunc(l.Conflicts, func(known []string) bool { return slices.Equal(known, pair) }):
			l.Conflicts = append(l.Conflicts, pair)
		case move == 3 && !slices.Contains(l.Prefer, chain):
			l.Prefer = append(l.Prefer, chain)
		default:
			continue
		}
		if c.Validate() == nil { // a preference may close a cycle
			return c
		}
	}
}
