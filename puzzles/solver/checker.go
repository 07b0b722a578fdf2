package solver

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/audit"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/internal/execchecker"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
	"github.com/pbsviz/pbsviz/puzzles/internal/problem"
)

// A BuiltinChecker is a counterargument checker that has a name.
type BuiltinChecker struct {
	Name, Summary string
	Wrong         bool // on purpose, for teaching: it loses solutions

	open func(problem.Problem) (engine.Checker, error)
}

// Checkers lists the built-in checkers. Each works on every kind of puzzle.
func Checkers() []BuiltinChecker {
	return []BuiltinChecker{
		{"default", "fast and sound; may lean on the bound", false, func(problem.Problem) (engine.Checker, error) { return nil, nil }},
		{"exact", "searches for a live counterargument, within a budget", false, problem.Problem.Exact},
		{"none", `no checker: always "possible", so P6, P7, P9 and P10 never fire`, false, openNone},
		{"wrong-off-by-one", "WRONG: misses a rival at the last moment, or the last decision of the pool", true, openWrong(problem.OffByOne)},
		{"wrong-pairwise", "WRONG: misses counterarguments of several decisions", true, openWrong(problem.Pairwise)},
		{"wrong-myopic", "WRONG: misses rivals that start later, or are not yet best", true, openWrong(problem.Myopic)},
	}
}

func builtinChecker(name string) (BuiltinChecker, error) {
	var names []string
	for _, c := range Checkers() {
		if name == "" || strings.EqualFold(name, c.Name) {
			return c, nil
		}
		names = append(names, c.Name)
	}
	return BuiltinChecker{}, fmt.Errorf("unknown checker %s%s", source.Quote(name), source.Choices(name, append(names, "'exec:COMMAND'")))
}

// OpenChecker returns the checker that a setting names, for a valid puzzle, and
// the function that stops it. For "default" the checker is nil: the space's own.
//
// "exec:COMMAND" runs a shell command, so the name must come from the user and
// never from a file. An error from stop means that the program's answers were out
// of step with the questions.
func OpenChecker(p *puzzles.Puzzle, name string) (checker engine.Checker, stop func() error, err error) {
	return openChecker(p, name, new(string))
}

// openChecker keeps in unknown the extensions that an answer of a program has not listed.
func openChecker(p *puzzles.Puzzle, name string, unknown *string) (checker engine.Checker, stop func() error, err error) {
	if command, ok := (puzzles.Settings{Checker: name}).Program(); ok {
		return openProgram(problemOf(p), command, unknown)
	}
	builtin, err := builtinChecker(name)
	if err != nil {
		return nil, nil, err
	}
	checker, err = builtin.open(problemOf(p))
	return checker, func() error { return nil }, err
}

// openProgram starts a program. Where that may not have allowed for all of the puzzle, its
// "none" is left to the exact checker.
func openProgram(p problem.Problem, command string, extensions *string) (engine.Checker, func() error, error) {
	protocol, err := p.Protocol()
	if err != nil {
		return nil, nil, err
	}
	if len(protocol.Extensions) == 0 {
		return execchecker.Open(protocol, command)
	}
	exact, err := p.Exact()
	if err != nil {
		return nil, nil, err
	}
	checker, stop, err := execchecker.Open(protocol, command)
	if err != nil {
		return nil, nil, err
	}
	return engine.CheckerFunc(func(ctx context.Context, q engine.Question) (engine.Answer, error) {
		answer, err := checker.Check(ctx, q)
		unknown, ok := errors.AsType[*execchecker.UnknownError](err)
		if !ok {
			return answer, err
		}
		*extensions = strings.Join(unknown.Extensions, " and ")
		if answer.Possible {
			return answer, nil
		}
		second, err := exact.Check(ctx, q)
		if second.Possible {
			answer.Possible = true
			answer.Why = fmt.Sprintf(`its "none" is set aside: %v, and %s`, unknown, second.Why)
		}
		return answer, err
	}), stop, nil
}

func openWrong(m problem.Mistake) func(problem.Problem) (engine.Checker, error) {
	return func(p problem.Problem) (engine.Checker, error) { return p.Wrong(m) }
}

func openNone(problem.Problem) (engine.Checker, error) {
	return engine.CheckerFunc(func(context.Context, engine.Question) (engine.Answer, error) {
		return engine.Answer{Possible: true}, nil
	}), nil
}

// NewJudge returns what an audit holds the checkers of a valid puzzle against. It
// shares no state with any search. A budget of 0 means the judge's default.
func NewJudge(p *puzzles.Puzzle, budget int) (audit.Judge, error) {
	return problemOf(p).NewJudge(budget)
}

// checkerCaveat says why a checker is known to lose solutions, if it is.
func checkerCaveat(name string) string {
	if slices.ContainsFunc(Checkers(), func(c BuiltinChecker) bool { return c.Wrong && strings.EqualFold(name, c.Name) }) {
		return fmt.Sprintf("the checker %s is wrong on purpose, so solutions may be lost", name)
	}
	return ""
}

// Trust says what the status takes on trust: a checker program, which could lose
// solutions unseen. It is empty otherwise.
func (s *Solver) Trust() string {
	if _, ok := s.Settings.Program(); !ok || s.Settings.Rules()&usesChecker == 0 {
		return ""
	}
	if s.unknown != "" {
		return fmt.Sprintf(`the puzzle has %s: a "none" from your checker program is trusted only if it lists that under "knows", and is otherwise left to the exact checker`, s.unknown)
	}
	return "the proof rests on your checker program; `pbsviz audit` tests it"
}

// Leans reports whether a "none" of a checker of the user's own rests on the bound or on
// the due dates: whether it says "possible" to the same question without them.
func (s *Solver) Leans(ctx context.Context, q engine.Question) (bool, error) {
	relaxed := s.Puzzle.Clone()
	if !problemOf(relaxed).Relax() && q.Bound == nil {
		return false, nil
	}
	q.Bound = nil
	if _, isProgram := s.Settings.Program(); isProgram && s.relaxed == nil {
		checker, stop, err := OpenChecker(relaxed, s.Settings.Checker)
		if err != nil {
			return false, err
		}
		s.relaxed = checker
		s.stopRelaxed.Store(&stop)
	}
	if s.relaxed == nil {
		return false, nil
	}
	answer, err := s.relaxed.Check(ctx, q)
	return answer.Possible, err
}

// Distrust gives the search a caveat, for a caller who has found its checker wrong.
//
// Deprecated: only pbsviz itself needs this.
func (s *Solver) Distrust(why string) { s.caveat = why }

func (s *Solver) watch(program engine.Checker) engine.Checker {
	s.unasked = program
	return engine.CheckerFunc(func(ctx context.Context, q engine.Question) (engine.Answer, error) {
		s.unasked = nil
		return program.Check(ctx, q)
	})
}

// TryChecker puts the questions of the first state to a checker program that the
// search has not needed, so that a broken one does not go unnoticed. It gives up
// when ctx ends.
//
// Deprecated: only pbsviz itself needs this.
func (s *Solver) TryChecker(ctx context.Context) error {
	if s.unasked == nil {
		return nil
	}
	space, err := NewSpace(s.Puzzle, puzzles.Settings{})
	if err != nil {
		return err
	}
	for _, alpha := range space.Best(nil) {
		y := []engine.Decision{alpha}
		_, err := s.unasked.Check(ctx, engine.Question{Rule: engine.P7, Decision: alpha, Y: y, Pool: space.Pool(y, nil)})
		if err != nil && ctx.Err() == nil {
			return err
		}
	}
	return nil
}
