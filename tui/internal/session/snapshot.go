package session

import (
	"cmp"
	"context"
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/engine/audit"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/tui/internal/lists"
)

// A Request says what the next snapshot must hold. It bounds its cost by the screen.
type Request struct {
	Width, Height int
	Review        bool // of the step in view, by the exact checker
	Audit         bool // see [Session.Auditing]
}

// A Display is what the user has asked to see of a session, besides a place.
type Display struct {
	// Asked is the selection. A snapshot says why it stands where it does.
	Asked *Subject
	// Concluded says that the search is finished, and the view is at a result of it.
	Concluded bool
	// Quiz, if not nil, hides what would give an answer away.
	Quiz *Quiz
	// Reference is what a second, faster search of the puzzle has found.
	Reference *Reference
}

// A Quiz is the view of a state while a question about it is open.
type Quiz struct {
	Best []engine.Decision // all that may be marked as best
	Lit  []engine.Family   // what the option at the cursor is about
}

// A Reference is the result of another search of the puzzle, as a rule one with fast on.
type Reference struct {
	Best    *engine.Solution // nil if it has found none
	Status  solver.Status
	Earlier bool // it was known before this search began, from a search of any kind
}

// A Snapshot is a session at one moment. Nothing in it changes afterwards.
type Snapshot struct {
	Request  Request
	Puzzle   *puzzles.Puzzle
	Settings puzzles.Settings
	Checker  engine.Checker // the caller's own, or nil
	// StopChecker ends the checker program, also in the middle of an answer.
	StopChecker func() error
	Name        func(engine.Span) string
	Terms
	Display

	// The search as a whole.
	Stats        engine.Stats
	Done         bool
	SideProof    bool // a side search has ended it
	Enumerates   bool
	Status       solver.Status
	Trust        string // what the status takes on trust
	Caveat       string
	Progress     float64
	Best         *engine.Solution // nil until there is one
	Lower        int
	Bests        []Point
	Lowers       []Point
	Solutions    []Solution // in the order found; the first ones, if there are very many
	Full         bool       // the tree is past [Keep]
	Steered      bool       // the user has departed from the search's own order
	RecordsCalls bool
	Breakpoints  Breakpoints
	Bookmarks    []Bookmark
	Notes        []string // of the lesson, at the search's last step
	Pruned       int      // steps in which the audit has found a wrong pruning
	Undecided    int      // steps that the audit could not judge
	Needless     int      // nodes in which it has seen a needless "possible"

	// The place in view.
	Live   bool
	Node   engine.Node
	Path   []engine.NodeID // from the root to Node
	Number int             // of the last step taken here; 0 at the start and in an open node
	// Step is the one to explain: the last, or the one that routine drops have followed.
	// Its rule is 0 at the start.
	Step     engine.Step
	State    engine.State
	Choices  []engine.Decision // B ∩ U
	Queries  map[engine.Span]Query
	Entailed []string // by A, if the space can tell
	Answer   string   // about Asked
	Review   *Review  // nil unless it was requested
	Log      []Entry  // ends with the last step

	// The tree.
	Excerpt Excerpt
	Dots    []Dot           // the shape of the whole
	Fold    *engine.Summary // of the subtree at the cursor, if that is folded
}

// A Query says what would refute the first decision of a span in Q.
type Query struct {
	Needs  string
	Rivals []engine.Span // who still could
}

// Fault returns what the exact checker holds against the step in view, or nil.
func (s *Snapshot) Fault() *audit.Fault {
	if s.Review == nil {
		return nil
	}
	return s.Review.Fault
}

// BestKnown returns the best solution of this search or of the second, and whether it is
// proved to be optimal. It is nil if neither has one.
func (s *Snapshot) BestKnown() (best *engine.Solution, optimal bool) {
	other := s.Reference
	if s.Status == solver.Optimal || other == nil || other.Best == nil {
		return s.Best, s.Status == solver.Optimal
	}
	if other.Status == solver.Optimal || s.Best == nil || other.Best.Value < s.Best.Value {
		return other.Best, other.Status == solver.Optimal
	}
	return s.Best, false
}

// ShowsEnd reports whether the view is at the result of a finished search.
func (s *Snapshot) ShowsEnd() bool { return s.Done && (s.Live || s.Concluded) }

// InUse reports whether a rule can fire under the puzzle and its settings.
func (s *Snapshot) InUse(r engine.Rule) bool {
	switch {
	case r == engine.Bound:
		return s.Optimizes()
	case r == engine.Backtrack:
		return true
	case (r >= engine.Choice) != s.Settings.Plain():
		return false
	case r == engine.Dominance:
		return s.Stats.Fired(r) > 0 || s.Settings.Resolved(s.Puzzle).Fast && !s.Settings.LDS && !s.Steered
	default:
		return !engine.Full.Has(r) || s.Settings.Rules().Has(r)
	}
}

// Snapshot copies out what a frame needs. If the place in view cannot be
// recomputed, the error comes together with the live view.
func (s *Session) Snapshot(ctx context.Context, want Request) (*Snapshot, error) {
	// Only now, so that a new session first replays to its place without stopping.
	s.Auditing = want.Audit
	step, space, lookErr := s.Look(ctx)
	if lookErr != nil {
		s.GoLive()
		step, space, _ = s.Look(ctx) // the live view cannot fail
	}
	snap := &Snapshot{
		Request: want, Puzzle: s.Solver.Puzzle, Settings: s.Solver.Settings, Name: s.name, Terms: s.Terms, Display: s.Display,
		Live: s.Live(), Node: s.Cursor(), Number: step.Number, Step: step, State: space.State(),
		Notes: s.notes(), Log: s.record.before(step.Number, want.Height),
	}
	stateErr := engine.Within(ctx, space, func() { snap.describeState(space) })

	// From here on the replay's space may move.
	var answerErr, reviewErr error
	if s.Asked != nil {
		snap.Answer, answerErr = s.answer(ctx, *s.Asked, space, snap.State)
	}
	joinErr := s.joinRoutine(ctx, snap)
	if want.Review || want.Audit {
		id, steps := s.place()
		snap.Review, reviewErr = s.review(ctx, &snap.Step, id, steps-(snap.Number-snap.Step.Number))
	}
	s.describeSearch(ctx, snap)
	last := s.Solver.Last()
	snap.SideProof = last.Rule == engine.Bound && last.By != 0
	s.describeTree(snap)
	if s.Quiz != nil {
		snap.Choices = s.Quiz.Best
	}
	return snap, cmp.Or(lookErr, stateErr, answerErr, joinErr, reviewErr)
}

func (s *Snapshot) describeState(space solver.Space) {
	// The space looks past starts that the next step drops. Until then, the later ones are not best.
	first := make(map[engine.Decision]bool, len(s.State.U))
	for _, span := range s.State.U {
		first[span.First()] = true
	}
	s.Choices = slices.DeleteFunc(space.Best(nil), func(d engine.Decision) bool { return !first[d] })
	if theory, ok := space.(interface{ Entailed() []string }); ok {
		s.Entailed = theory.Entailed()
	}
	const explained = 10 // each takes a search for a counterargument
	s.Queries = map[engine.Span]Query{}
	for i, span := range s.State.Q {
		if i < explained || s.Asked != nil && s.Asked.Overlaps(span) {
			s.Queries[span] = describeQuery(space, span.First())
		}
	}
}

func (s *Session) describeSearch(ctx context.Context, snap *Snapshot) {
	search := s.Solver
	snap.Stats = search.Stats()
	snap.Done = search.Done()
	snap.Enumerates = search.Enumerates()
	snap.Status = search.Status()
	snap.Caveat = search.Caveat()
	snap.Trust = search.Trust()
	snap.Checker, snap.RecordsCalls = s.options.Checker, s.options.Calls
	if snap.Checker != nil && search.Settings.Rules() != engine.PBS1 {
		snap.Trust = "the proof rests on your checker; A audits it"
	}
	snap.Trust = s.findings.doubt(snap.Trust, snap.Stats.Steps, s.Auditing)
	snap.StopChecker = search.Close
	snap.Progress = search.Progress()
	snap.Solutions = slices.Clip(s.record.solutions)
	snap.Steered = len(search.Moves()) > 0
	snap.Pruned, snap.Undecided = len(s.findings.wrong), len(s.findings.undecided)
	snap.Needless = len(s.findings.needless)
	snap.Breakpoints = s.Breakpoints
	snap.Bookmarks = slices.Clone(s.Bookmarks)
	if best, ok := search.Best(); ok {
		snap.Best = &best
	}
	snap.Bests = lists.Map(search.Incumbents(), func(in engine.Incumbent) Point { return Point{in.Step, in.Value} })
	lower := search.LowerBound(ctx)
	if best, optimal := snap.BestKnown(); optimal {
		lower = best.Value
	}
	snap.Lower = s.record.raise(snap.Stats.Steps, lower)
	snap.Full = s.tree().Len() > s.options.Keep
	snap.Lowers = slices.Clone(s.record.lowers)
}

func (s *Session) describeTree(snap *Snapshot) {
	o := s.outliner()
	snap.Path = o.path
	snap.Excerpt = o.Excerpt(max(2*snap.Request.Width, LargeTree))
	snap.Dots = o.shape(max(snap.Request.Width, 1))
	bookmarks, pruned := s.marked(), s.pruned()
	for i := range snap.Excerpt.Rows {
		row := &snap.Excerpt.Rows[i]
		s.record.describeLeaf(s.tree(), row)
		row.Bookmark, row.Needless = slices.Contains(bookmarks, row.ID), s.hasNeedless(row.ID)
		row.Pruned = pruned[row.ID]
		if row.Cursor && row.Folded {
			snap.Fold = &row.Summary
		}
	}
}

func describeQuery(space solver.Space, query engine.Decision) Query {
	if !refuted(space, query) {
		needs, rivals := space.Needs(query)
		return Query{needs, rivals}
	}
	if _, waits := space.Blocker(query); waits && !holds(space.Refuted(engine.Q, nil), query) {
		return Query{Needs: "conflicts with A, and is refuted once it is best"}
	}
	return Query{Needs: "conflicts with A, so it is about to be refuted"}
}

// refuted reports whether a query is inconsistent with Γ ∪ A.
func refuted(space engine.Space, query engine.Decision) bool {
	// An explicit space drops a query only once it is best, but knows sooner.
	if explicit, ok := space.(interface {
		Refuters(engine.Decision) ([]engine.Decision, bool)
	}); ok {
		_, is := explicit.Refuters(query)
		return is
	}
	return holds(space.Refuted(engine.Q, nil), query)
}
