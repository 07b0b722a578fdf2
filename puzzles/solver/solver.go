// Package solver starts the search for a puzzle under given settings. Every
// command and the explorer start theirs here, which is why their trees agree.
//
// [New] returns a [Solver], which is an [engine.Search]: step it or run it, and close
// it. Ask [Solver.Status] for what is proved, and not the search itself. A finished
// search proves nothing if its checker is wrong or its order may lose the optimum,
// and [Solver.Caveat] then says so.
//
// [Checkers] lists the built-in checkers, and [NewJudge] returns the exact one that an
// audit holds them against.
package solver

import (
	"context"
	"sync/atomic"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/internal/problem"
	"github.com/pbsviz/pbsviz/puzzles/internal/problem/registry"
	"github.com/pbsviz/pbsviz/scheduling"
)

// A Space is a space that can put its states into words. For a schedule it is a
// [scheduling.Space], for a logic puzzle a *logic.Space, and for an explicit
// problem an *explicit.Space, or with an objective an explicit.Bounded.
type Space interface {
	engine.Space
	engine.Narrator
}

// A Solver is a search together with what it searches.
type Solver struct {
	*engine.Search
	Puzzle   *puzzles.Puzzle
	Settings puzzles.Settings

	space   Space
	close   func() error
	caveat  string         // see Distrust
	unasked engine.Checker // a program, until it has answered
	unknown string         // the extensions of the protocol that an answer has not listed
	// relaxed answers for Leans. A program runs a second time for that, without the due dates.
	relaxed     engine.Checker
	stopRelaxed atomic.Pointer[func() error]
	replanned   *engine.Solution
}

// NewSpace returns a space for a puzzle, such as [engine.Search.Replay] needs.
func NewSpace(p *puzzles.Puzzle, settings puzzles.Settings) (Space, error) {
	options, _ := settings.Options()
	return problemOf(p).NewSpace(problem.Options{Options: options, All: settings.All})
}

func problemOf(p *puzzles.Puzzle) problem.Problem {
	return registry.Of(p.Schedule, p.Logic, p.Explicit)
}

// New starts a search. The settings decide the options Rules, Plain, All and LDS, and
// Checker unless one is given. The time limit is left to the caller's context.
// Close the solver when done with it.
func New(p *puzzles.Puzzle, settings puzzles.Settings, opts engine.Options) (*Solver, error) {
	space, err := NewSpace(p, settings)
	if err != nil {
		return nil, err
	}
	s := &Solver{Puzzle: p, Settings: settings, space: space, relaxed: opts.Checker}
	if opts.Checker == nil {
		opts.Checker, s.close, err = openChecker(p, settings.Checker, &s.unknown)
		if err != nil {
			return nil, err
		}
	}
	if s.Trust() != "" {
		opts.Checker = s.watch(opts.Checker)
	}
	_, asked := settings.Options()
	opts.Rules, opts.Plain, opts.All, opts.LDS = asked.Rules, asked.Plain, asked.All, asked.LDS
	s.Search = engine.New(space, opts)
	return s, nil
}

// Solve searches a puzzle with all that makes that fast, until the search is finished,
// ctx ends, or stop, which may be nil, has returned true. [Solver.Status] says how far
// it got. The solver can be run further, and need not be closed.
func Solve(ctx context.Context, p *puzzles.Puzzle, stop func(*engine.Step) bool) (*Solver, error) {
	s, err := New(p, puzzles.Settings{Fast: true}, engine.Options{})
	if err != nil {
		return nil, err
	}
	_ = s.Run(ctx, stop) // with the built-in checker, only ctx can end it
	return s, nil
}

// Replan makes the best schedule as much like the puzzle's plan as it can be at no cost, until
// ctx ends. See [scheduling.Replan]. With no plan or no schedule it does nothing.
func (s *Solver) Replan(ctx context.Context) {
	best, found := s.Best()
	if !found || s.Puzzle.Plan == nil || s.Enumerates() {
		return
	}
	p, index := s.Puzzle.Schedule, s.Index()
	schedule := scheduling.Replan(ctx, p, s.Puzzle.Plan.In(p), index.Schedule(best.Decisions))
	s.replanned = &engine.Solution{Value: scheduling.Value(p, schedule)}
	for _, at := range schedule {
		if at.Start < at.End {
			s.replanned.Decisions = append(s.replanned.Decisions, index.Decision(at.Activity, at.Mode, at.Start))
		}
	}
}

// Best returns the best solution known. After [Solver.Replan] it may be none of the tree.
func (s *Solver) Best() (engine.Solution, bool) {
	best, found := s.Search.Best()
	if s.replanned != nil && s.replanned.Value <= best.Value {
		return *s.replanned, true
	}
	return best, found
}

// Close stops the checker program, if there is one.
func (s *Solver) Close() error {
	if stop := s.stopRelaxed.Load(); stop != nil {
		_ = (*stop)() // the search does not rest on its answers
	}
	if s.close == nil {
		return nil
	}
	return s.close()
}

// Name names some decisions.
func (s *Solver) Name(span engine.Span) string { return s.space.Name(span) }

// Index translates the decisions of a schedule. It is nil for any other puzzle.
func (s *Solver) Index() *scheduling.Index {
	if space, ok := s.space.(scheduling.Space); ok {
		return space.Index()
	}
	return nil
}

// Enumerates reports whether the search lists solutions instead of optimizing.
func (s *Solver) Enumerates() bool {
	_, optimizes := s.space.(engine.Bounder)
	return s.Settings.All || !optimizes
}

// A Status says how much a search has proved.
type Status string

// The first four are for optimizing, the last two for listing solutions.
const (
	Optimal    Status = "optimal"
	Feasible   Status = "feasible"
	Infeasible Status = "infeasible"
	Unknown    Status = "unknown"
	Complete   Status = "complete"
	Incomplete Status = "incomplete"
)

// Caveat is empty if finishing the search proves its result, and otherwise says
// why it does not.
func (s *Solver) Caveat() string {
	if s.caveat != "" {
		return s.caveat
	}
	if why := checkerCaveat(s.Settings.Checker); why != "" && s.Settings.Rules()&usesChecker != 0 {
		return why
	}
	if space, ok := s.space.(scheduling.Space); ok && !s.Enumerates() {
		return space.Caveat()
	}
	return ""
}

const usesChecker = engine.PBS2 | 1<<engine.P9 | 1<<engine.P10

// Status says what is proved so far. With a caveat, nothing is.
func (s *Solver) Status() Status {
	_, found := s.Best()
	proved := s.Done() && s.Caveat() == ""
	switch {
	case s.Enumerates() && proved:
		return Complete
	case s.Enumerates():
		return Incomplete
	case found && proved:
		return Optimal
	case found:
		return Feasible
	case proved:
		return Infeasible
	default:
		return Unknown
	}
}

// LowerBound returns a makespan that no schedule is below. Where the search may
// lose the optimum, what it has exhausted does not count.
func (s *Solver) LowerBound(ctx context.Context) int {
	if space, ok := s.space.(scheduling.Space); ok && (s.Caveat() != "" || space.Caveat() != "") {
		return space.LowerBound(ctx)
	}
	return s.Search.LowerBound(ctx)
}
