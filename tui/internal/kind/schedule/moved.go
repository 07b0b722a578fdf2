package schedule

import (
	"encoding/json"
	"fmt"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/scheduling/change"
	"github.com/pbsviz/pbsviz/scheduling/model"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/kind"
	"github.com/pbsviz/pbsviz/tui/internal/lists"
)

// movedJSON names what has moved from the plan in force, and says from where. With no plan
// it returns nothing.
func (r report) movedJSON(s model.Schedule) (names, details json.RawMessage) {
	type moveJSON struct {
		Activity   string      `json:"activity"`
		OldMachine string      `json:"old_machine,omitempty"`
		OldStart   json.Number `json:"old_start"`
		Machine    string      `json:"machine,omitempty"`
		Start      json.Number `json:"start"`
	}
	if r.puzzle.Plan == nil {
		return nil, nil
	}
	moves, finest := r.puzzle.Plan.Moves(change.PlanOf(r.problem, s)), change.Finest(r.problem)
	time := func(at change.Planned) json.Number { return json.Number(finest.FormatTime(at.Start)) }
	names = kind.JSON(lists.Map(moves, func(m change.Move) string { return m.To.Activity }))
	details = kind.JSON(lists.Map(moves, func(m change.Move) moveJSON {
		return moveJSON{m.To.Activity, m.From.Machine, time(m.From), m.To.Machine, time(m.To)}
	}))
	return names, details
}

// movedText is a paragraph to follow the chart, or nothing.
func (r report) movedText(s model.Schedule, theme *canvas.Theme) string {
	if r.puzzle.Plan == nil {
		return ""
	}
	moves := describeMoves(r.problem, r.puzzle.Plan.Moves(change.PlanOf(r.problem, s)))
	if len(moves) == 0 {
		return "\n\nmoved: nothing"
	}
	return fmt.Sprintf("\n\nmoved: %d of %d\n  %s", len(moves), len(s), strings.Join(lists.Map(moves, theme.Clean), "\n  "))
}

// describeMoves writes each as "table.2 from 3 to 8", with the machines if they differ.
func describeMoves(p *model.Problem, moves []change.Move) []string {
	finest := change.Finest(p)
	return lists.Map(moves, func(m change.Move) string {
		from, to := finest.FormatInstant(m.From.Start), finest.FormatInstant(m.To.Start)
		if m.From.Machine != m.To.Machine {
			from, to = from+" on "+m.From.Machine, to+" on "+m.To.Machine
		}
		return m.To.Activity + " from " + from + " to " + to
	})
}

// withoutPins returns the problem in which a finished schedule is shown. After replanning it
// lacks the dates that `now` gives to every activity, since the user has set none of them.
func withoutPins(of *puzzles.Puzzle) *model.Problem {
	if of.Plan == nil {
		return of.Schedule
	}
	return of.Plan.WithoutPins(of.Schedule, of.Base().Schedule)
}
