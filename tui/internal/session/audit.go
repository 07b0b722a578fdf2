package session

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"slices"
	"sync/atomic"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/audit"
	"github.com/pbsviz/pbsviz/puzzles/solver"
)

// ErrDisagree ends stepping or running in audit mode, with the step at fault in view.
const ErrDisagree Refusal = "The audit stops here: the exact checker disagrees."

// findings are what the exact checker has said so far.
type findings struct {
	judge audit.Judge // made when first needed
	// These hold the numbers of steps.
	wrong, undecided map[int]bool
	// needless maps the number of a node to the first step that such an answer in it led to.
	needless map[int]int
	audited  int // the steps from the first on that audit mode has judged
}

func (f *findings) rewind(now int) {
	later := func(step int, _ bool) bool { return step > now }
	f.audited = min(f.audited, now)
	maps.DeleteFunc(f.wrong, later)
	maps.DeleteFunc(f.undecided, later)
	maps.DeleteFunc(f.needless, func(_, step int) bool { return step > now })
}

// A Review is a step as the exact checker sees it.
type Review struct {
	Calls []ReviewedCall
	// Fault is nil if the two agree. It has no state and no lost solutions.
	Fault *audit.Fault
	// Undecided says that the exact checker gave up on some part of the step.
	Undecided bool
}

// A ReviewedCall is a call of the checker with the exact answer beside it.
type ReviewedCall struct {
	engine.Call
	Exact engine.Answer
	// Flaw says why the counterargument that the call names is none, and WhyNot why its
	// "possible" is needless. Each is empty unless that is so.
	Flaw, WhyNot string
}

// Wrong reports whether the call overlooked a counterargument. One that leans on
// the bound may, unless it has lost a wanted solution.
func (c *ReviewedCall) Wrong() bool {
	return !c.Possible && !c.Bounded && c.Exact.Possible && !c.Exact.Undecided
}

// Needless reports whether the call says "possible" where the exact checker says "none".
func (c *ReviewedCall) Needless() bool { return c.Possible && !c.Exact.Possible }

// HasNeedless reports whether any call is needless.
func (r *Review) HasNeedless() bool {
	return slices.ContainsFunc(r.Calls, func(c ReviewedCall) bool { return c.Needless() })
}

// doubt says what is left of a doubt about the checker, given what audit mode has seen.
func (f *findings) doubt(unaudited string, steps int, auditing bool) string {
	switch {
	case unaudited == "" || len(f.wrong) > 0:
		return unaudited
	case f.audited == steps && len(f.undecided) == 0:
		return ""
	case !auditing:
		return unaudited
	case len(f.undecided) > 0:
		return "the exact checker could not decide every answer of your checker"
	default:
		return "some steps were not audited; 0 starts again"
	}
}

// NextNeedless moves the view to the next step with a needless "possible", and searches
// on if need be. The search must record its calls.
func (s *Session) NextNeedless(ctx context.Context) error {
	inView, _, err := s.Look(ctx)
	for number := inView.Number + 1; err == nil; number++ {
		if number > s.Solver.Stats().Steps {
			if s.Solver.Done() {
				return Refusal(`No later step has a needless "possible".`)
			}
			s.GoLive()
			if err := s.step(ctx); err != nil {
				return err
			}
		}
		var r *Review
		r, err = s.reviewStep(ctx, number)
		if err == nil && r.HasNeedless() {
			s.ShowStep(number)
			return nil
		}
	}
	return err
}

// askedIn returns the node in which the calls of a step were made, given its own.
func (s *Session) askedIn(id engine.NodeID, steps int) engine.NodeID {
	if id != engine.Root && steps == 1 {
		return s.tree().Node(id).Parent // the step is the choice
	}
	return id
}

func (s *Session) hasNeedless(id engine.NodeID) bool {
	if len(s.findings.needless) == 0 {
		return false
	}
	node, _ := s.tree().Numbers(id)
	return s.findings.needless[node] > 0
}

// pruned returns the nodes in which a wrong pruning has come to light.
func (s *Session) pruned() map[engine.NodeID]bool {
	nodes := map[engine.NodeID]bool{}
	for step := range s.findings.wrong {
		nodes[s.askedIn(s.tree().Locate(step))] = true
	}
	return nodes
}

// review judges a step, which is the given one of its node.
func (s *Session) review(ctx context.Context, step *engine.Step, id engine.NodeID, steps int) (r *Review, err error) {
	f := &s.findings
	if f.judge == nil {
		*f = findings{wrong: map[int]bool{}, undecided: map[int]bool{}, needless: map[int]int{}}
		f.judge, err = solver.NewJudge(s.Solver.Puzzle, 0)
		if err != nil {
			return nil, err
		}
	}
	if step.Rule == engine.P8 || step.Rule == engine.P11 {
		r, err = s.reviewMove(ctx, step, id, steps)
	} else {
		r = &Review{}
	}
	for i := 0; err == nil && i < len(step.Calls); i++ {
		err = r.add(ctx, s, step.Calls[i], step, id, steps)
	}
	if err != nil {
		return nil, err
	}
	if r.HasNeedless() && step.Number > 0 {
		node, _ := s.tree().Numbers(s.askedIn(id, steps))
		f.needless[node] = min(step.Number, cmp.Or(f.needless[node], step.Number))
	}
	if r.Undecided && step.Number > 0 {
		f.undecided[step.Number] = true
	}
	if r.Fault.Harm() >= audit.WrongStep {
		if step.Number > 0 {
			f.wrong[step.Number] = true
		}
		if s.Solver.Caveat() == "" {
			s.Solver.Distrust("the audit has found a wrong pruning")
			s.record.lowers = nil
		}
	}
	return r, nil
}

// reviewMove judges P8 or P11, which takes the state before the step.
func (s *Session) reviewMove(ctx context.Context, step *engine.Step, id engine.NodeID, steps int) (*Review, error) {
	if err := seekBefore(ctx, s, id, steps); err != nil {
		return nil, err
	}
	fault, err := audit.Review(ctx, s.findings.judge, s.replay.Space(), step)
	if errors.Is(err, audit.ErrUndecided) {
		return &Review{Undecided: true}, nil
	}
	return &Review{Fault: fault}, err
}

// seekBefore brings the replay to the state before the given step of a node.
func seekBefore(ctx context.Context, s *Session, id engine.NodeID, steps int) error {
	if parent := s.askedIn(id, steps); parent != id {
		id, steps = parent, engine.Infinity
	}
	_, err := s.seek(ctx, id, steps-1)
	return err
}

// add judges a call that has led to a step, which is the given one of its node.
func (r *Review) add(ctx context.Context, s *Session, call engine.Call, step *engine.Step, id engine.NodeID, steps int) error {
	judge := s.findings.judge
	exact, err := judge.Check(ctx, call.Question)
	if err != nil {
		return err
	}
	c := ReviewedCall{Call: call, Exact: exact}
	fired := audit.RestsOn(step, call.Question)
	if c.Wrong() {
		c.Bounded, err = s.Solver.Leans(ctx, call.Question)
		if c.Bounded && fired {
			err = seekBefore(ctx, s, id, steps)
			c.Bounded = err == nil && !audit.LosesWanted(ctx, s.replay.Space(), step)
		}
	}
	if c.Needless() {
		_, c.WhyNot = audit.WhyNone(ctx, judge, call.Question)
	}
	fault, errWitness := audit.CheckWitness(ctx, judge, call, s.Solver.Name)
	if fault != nil {
		c.Call, c.Flaw = fault.Call, fault.Flaw
	}
	if c.Wrong() {
		fault = &audit.Fault{Call: call, Counterargument: exact.Counterargument, Step: step.Number, Node: step.Node, Fired: fired}
	}
	if fault.Harm() > r.Fault.Harm() {
		r.Fault = fault
	}
	r.Calls = append(r.Calls, c)
	r.Undecided = r.Undecided || exact.Undecided
	return cmp.Or(err, errWitness)
}

// audited moves the search forward, and in audit mode judges every step of the move:
// leaving a node half-way takes several. The view goes to the first that is at fault.
func (s *Session) audited(ctx context.Context, move func() error) error {
	before := s.Solver.Stats().Steps
	moveErr := move()
	if !s.Auditing {
		return moveErr
	}
	// The steps are taken, so a pause must not leave them unjudged. The budget bounds the wait.
	ctx = context.WithoutCancel(ctx)
	var found error
	for number := before + 1; number <= s.Solver.Stats().Steps; number++ {
		r, err := s.reviewStep(ctx, number)
		if err != nil {
			return err
		}
		if number == s.findings.audited+1 {
			s.findings.audited = number
		}
		if r.Fault != nil && found == nil {
			s.ShowStep(number)
			found = ErrDisagree
		}
	}
	return cmp.Or(found, moveErr)
}

func (s *Session) reviewStep(ctx context.Context, number int) (_ *Review, err error) {
	id, steps := s.tree().Locate(number)
	step := s.Solver.Last()
	if step.Number != number {
		step, err = s.seek(ctx, id, steps)
		if err != nil {
			return nil, err
		}
	}
	return s.review(ctx, &step, id, steps)
}

// advanceAudited is [Session.Advance] a step at a time, since a run explains none
// of the steps that it passes over.
func (s *Session) advanceAudited(ctx context.Context, goal Goal, yield *atomic.Bool) (Outcome, error) {
	var atOnce atomic.Bool
	atOnce.Store(true)
	for {
		var out Outcome
		err := s.audited(ctx, func() (err error) {
			out, err = s.advance(ctx, goal, &atOnce)
			return err
		})
		if err != nil || out.Over() || yield.Load() {
			return out, err
		}
	}
}
