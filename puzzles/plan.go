package puzzles

import (
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/draft"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/planfile"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/table"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/xlsx"
	"github.com/pbsviz/pbsviz/scheduling/model"
	"github.com/pbsviz/pbsviz/scheduling/plan"
)

// A Plan is a schedule that a user made or brought. It may be incomplete or wrong.
type Plan struct {
	// Puzzle is the one that the plan was read for or, if the plan's times have more
	// decimals, a copy in that finer unit.
	Puzzle *Puzzle
	// Placed has what the plan places, by activity. With no violation it is a whole [model.Schedule].
	Placed     []model.Placement
	Violations []plan.Violation
}

// ReadPlan reads a plan for a schedule: a table of starts, the JSON of solve, or a line for
// each machine's order, as in "saw: shelf.2 table.1". The name and the encoding are as for
// [Read]. An unknown or repeated name, or a cycle, gives an [*Error].
func (p *Puzzle) ReadPlan(name string, r io.Reader, encoding string) (*Plan, error) {
	if p.Schedule == nil {
		return nil, errors.New("only a schedule has plans")
	}
	read, err := p.readPlan(name, r, encoding)
	if err != nil {
		return nil, failure(name, err)
	}
	return read, nil
}

// OwnPlan returns the plan in the columns of starts and ends of the table that the puzzle
// was read from. It is nil if there were none.
func (p *Puzzle) OwnPlan() (*Plan, error) {
	if p.starts == nil || p.Schedule == nil {
		return nil, nil
	}
	// The puzzle may have lost activities since.
	names := map[string]bool{}
	for _, act := range p.Schedule.Activities {
		names[act.Name] = true
	}
	own, err := p.planOf(slices.DeleteFunc(slices.Clone(p.starts), func(row draft.Start) bool { return !names[row.Names[0]] }))
	if err != nil {
		return nil, failure(p.Name, err)
	}
	return own, nil
}

func (p *Puzzle) readPlan(name string, r io.Reader, encoding string) (*Plan, error) {
	in, err := open(name, r, Options{Encoding: encoding, Dates: p.dates})
	if err != nil {
		return nil, err
	}
	if in.isZip() {
		sheets, err := xlsx.Read(in.data, in.options.Answers)
		if err != nil {
			return nil, err
		}
		return p.planIn(sheets, in.options)
	}
	text, err := in.text()
	if err != nil {
		return nil, err
	}
	if bracketed(text) {
		rows, err := planfile.JSON(text)
		if err != nil {
			return nil, err
		}
		return p.planOf(rows)
	}
	if table.Detect(text, in.options) != table.None {
		sheet, err := table.SheetOf(text, in.options)
		if err != nil {
			return nil, err
		}
		read, err := p.planIn([]*table.Sheet{sheet}, in.options)
		// Orders with commas look like a table too.
		if !errors.Is(err, table.ErrNoStarts) || !strings.Contains(text, ":") {
			return read, err
		}
	}
	entries, err := planfile.Orders(p.Schedule, text)
	if err != nil {
		return nil, err
	}
	return p.place(p.Schedule, entries), nil
}

func (p *Puzzle) planIn(sheets []*table.Sheet, o table.Options) (*Plan, error) {
	rows, err := table.Starts(sheets, o)
	if err != nil {
		return nil, err
	}
	return p.planOf(rows)
}

func (p *Puzzle) planOf(rows []draft.Start) (*Plan, error) {
	problem, entries, err := planfile.Starts(p.Schedule, rows)
	if err != nil {
		return nil, err
	}
	return p.place(problem, entries), nil
}

func (p *Puzzle) place(problem *model.Problem, entries []plan.Entry) *Plan {
	if problem != p.Schedule {
		p = p.Clone()
		p.Schedule = problem
	}
	placed, violations := plan.Place(problem, entries)
	return &Plan{p, placed, violations}
}
