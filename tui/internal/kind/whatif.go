package kind

import (
	"context"

	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/tui/internal/session"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

// A Changer is the part of a kind that the what-if screen uses.
type Changer interface {
	// Parts lists what can be retracted from a puzzle.
	Parts(*puzzles.Puzzle) []Part
	// Names lists the words that a prompt completes.
	Names(*puzzles.Puzzle) []string
	// Prompt says what can be typed, and Verb what a text does that starts with none.
	Prompt(*puzzles.Puzzle) string
	Verb(p *puzzles.Puzzle, text string) puzzles.Verb
	// Compare sets what two puzzles of the kind give side by side, as far as that is known
	// when the context ends. If they are the same one, the picture shows it alone.
	Compare(ctx context.Context, before, after *puzzles.Puzzle) ui.Comparison
}

// A Replanner is a [Changer] with assumptions that need a plan.
type Replanner interface {
	// WithPlan returns the puzzle with the user's plan in force, or if that is nil, the best
	// that it has under no assumption.
	WithPlan(ctx context.Context, p *puzzles.Puzzle, own session.Plan) (*puzzles.Puzzle, error)
}

// A Part is a fact, a default or anything else that is named in a retraction.
type Part struct {
	Sort   string // "fact"
	Text   string // as [puzzles.VerbRetract] takes it
	Detail string
}

// An Arguer is the part of a kind that says whether a formula follows.
type Arguer interface {
	Changer
	// Argue returns some paragraphs, or what is wrong with the formula.
	Argue(ctx context.Context, p *puzzles.Puzzle, formula string) ([]string, error)
}
