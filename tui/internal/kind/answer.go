package kind

import (
	"context"
	"encoding/json"
	"io"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
)

// An Answerer is the part of a kind that the commands why and check use. The context
// ends at the time limit, and the answer is then the best that there is.
type Answerer interface {
	// Why answers `pbsviz why`. The formula may be empty.
	Why(ctx context.Context, q Question, formula string) (Answer, error)
	// Check judges the answer in a file. Without a file, content is nil.
	Check(ctx context.Context, q Question, file string, content io.Reader) (Answer, error)
}

// A Planner is the part of a kind whose solutions are plans.
type Planner interface {
	// Dispatch answers `solve --dispatch` for a known rule.
	Dispatch(ctx context.Context, q Question, rule string) (Answer, error)
	// CompareRules answers `compare --dispatch`.
	CompareRules(context.Context, Question) (Answer, error)
	// Remark says how the plan in a puzzle's own table compares with what a search has found.
	Remark(own *puzzles.Plan, o Outcome) string
}

// A Question holds what a command gives a kind.
type Question struct {
	Puzzle   *puzzles.Puzzle
	Encoding string // as in [puzzles.Options]
	AsJSON   bool   // the JSON of the answer is printed, and not its text
	Theme    *canvas.Theme
	Width    int
	// Table sets rows in columns. Each letter of align, l or r, is for one column.
	Table func(align string, rows [][]string) string
	// Solve runs the search of `pbsviz solve`, without --all.
	Solve func(*puzzles.Puzzle) (Solved, error)
}

// Prose wraps some paragraphs, and makes them safe to print.
func (q Question) Prose(paragraphs ...string) string {
	var lines []string
	for _, text := range paragraphs {
		if text == "" {
			lines = append(lines, "")
			continue
		}
		for _, line := range q.Theme.Wrap(q.Width, canvas.Plain.Of(text)) {
			lines = append(lines, strings.TrimRight(q.Theme.Render(q.Width, line...), " "))
		}
	}
	return strings.Join(lines, "\n")
}

// Solved is the result of [Question.Solve].
type Solved struct {
	Outcome
	// JSON returns that of solve, with the fields of some objects in place of [Report.Fields].
	JSON func(fields ...json.RawMessage) json.RawMessage
}

// An Answer is what the command prints.
type Answer struct {
	JSON    json.RawMessage
	Text    string          // safe to print, with no line end at the end
	Puzzle  *puzzles.Puzzle // a smaller one that shows why, or nil
	Invalid bool            // what was checked is wrong
	Stopped bool            // the answer lacks something, because the context ended
}
