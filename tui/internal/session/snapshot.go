package session

import (
	"context"
	"slices"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/scheduling"
)

// A Request says how much a frame has room for.
type Request struct {
	TreeRows                      int
	OverviewWidth, OverviewHeight int
	LogRows                       int
	FirstQuery, Queries           int // the part of Q to explain
}

// A Snapshot is a session at one moment. Nothing in it changes afterwards.
type Snapshot struct {
	Puzzle   *puzzles.Puzzle
	Settings puzzles.Settings
	Index    *scheduling.Index // nil for a logic puzzle
	Name     func(engine.Span) string

	// The search as a whole.
	Stats       engine.Stats
	Done        bool
	Enumerates  bool
	Status      solver.Status
	Trust       string // what the status takes on trust
	Caveat      string
	Progress    float64
	Best        *engine.Solution // nil until there is one
	Lower       int
	Bests       []Point
	Lowers      []Point
	Split       Split
	Steered     bool // the user has departed from the search's own order
	FoldsFailed bool
	Breakpoints Breakpoints
	Bookmarks   []Bookmark
	Notes       []string // of the lesson, at the search's last step

	// The place in view.
	Live    bool
	Node    engine.Node
	Path    []engine.NodeID // from the root to Node
	Step    engine.Step     // its rule is 0 at the start, and its number in an open node
	State   engine.State
	Choices []engine.Decision // B ∩ U
	// Doomed are the start times in U that the next P3 drops. Choices looks past them.
	Doomed   []engine.Span
	Queries  map[engine.Span]Query
	Window   Window
	Overview []Block
	Log      []Entry // ends with Step
}

// A Query says what would refute the first decision of a span in Q.
type Query struct {
	Needs  string
	Rivals []engine.Span // who still could
	// Refuted says that it needs nothing more, and only waits for its turn to leave.
	Refuted bool
}

// Snapshot copies out what a frame needs, and returns the space as [Session.Look]
// does. If the place in view cannot be recomputed, the error comes together with
// the live view.
func (s *Session) Snapshot(ctx context.Context, want Request) (*Snapshot, solver.Space, error) {
	step, space, err := s.Look(ctx)
	if err != nil {
		s.GoLive()
		step, space, _ = s.Look(ctx) // the live view cannot fail
	}
	search, o := s.Solver, s.outline()
	snap := &Snapshot{
		Puzzle: search.Puzzle, Settings: search.Settings, Index: search.Index(), Name: s.name,
		Stats: search.Stats(), Done: search.Done(), Enumerates: search.Enumerates(),
		Status: search.Status(), Caveat: search.Caveat(), Trust: search.Trust(), Progress: search.Progress(),
		Split: s.record.split(), Steered: len(search.Moves()) > 0, FoldsFailed: s.folds.failed,
		Breakpoints: s.Breakpoints, Bookmarks: slices.Clone(s.Bookmarks),

		Live: s.Live(), Node: s.Cursor(), Path: o.path, Step: step, State: space.State(),
		Choices: space.Best(nil), Queries: map[engine.Span]Query{},
		Window:   o.window(want.TreeRows, s.marked()),
		Overview: o.overview(want.OverviewWidth, want.OverviewHeight),
		Log:      s.record.before(step.Number, want.LogRows),
	}
	if snap.Index != nil {
		snap.Doomed = space.Refuted(engine.U, nil)
	}
	if len(search.Puzzle.Notes) > 0 {
		snap.Notes = search.Puzzle.NotesAt(puzzles.Moment{
			Step: search.Last(), Stats: snap.Stats, Done: snap.Done, Settings: snap.Settings, Steered: snap.Steered,
		})
	}
	if best, ok := search.Best(); ok {
		snap.Best = &best
	}
	for _, in := range search.Incumbents() {
		snap.Bests = append(snap.Bests, Point{in.Step, in.Value})
	}
	snap.Lower = s.record.raise(snap.Stats.Steps, search.LowerBound(ctx))
	snap.Lowers = slices.Clone(s.record.lowers)

	queries := snap.State.Q
	first := max(0, min(want.FirstQuery, len(queries)-want.Queries))
	for _, span := range queries[first:min(first+want.Queries, len(queries))] {
		needs, rivals := space.Needs(span.First())
		snap.Queries[span] = Query{needs, rivals, refuted(space, span.First())}
	}
	return snap, space, err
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
	return slices.ContainsFunc(space.Refuted(engine.Q, nil), func(span engine.Span) bool { return span.Contains(query) })
}
