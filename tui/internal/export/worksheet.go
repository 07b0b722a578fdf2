package export

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/drawing"
	"github.com/pbsviz/pbsviz/tui/internal/lists"
	"github.com/pbsviz/pbsviz/tui/internal/words"
)

// DefaultSteps is about as many steps as a student will take by hand, and MostSteps
// as many as a worksheet can have.
const (
	DefaultSteps = 30
	MostSteps    = 200
)

// A sheet has the proportions of A4, and is printed at three quarters of its size.
const (
	sheetWidth  = 753.0
	sheetHeight = 1000.0 // below the heading
)

var (
	columns   = [...]string{"Step", "About", "Rule", "A", "Q", "U"}
	edges     = [...]float64{0, 44, 174, 258, 418, 543, sheetWidth}
	tableFont = drawing.Font{Size: 12, Colour: drawing.Ink}
	tableBold = drawing.Font{Size: 12, Colour: drawing.Ink, Bold: true}
)

// given is how many columns the exercise fills in. Saying which decision a step is
// about leaves one right answer, where the algorithm could take any best decision.
const given = 2

type tableRow [len(columns)]string

// Exercise writes a blank table of some rows for a search, which need not have begun. Nothing in it
// depends on the steps: not its length, not the rules that it recalls.
func (s Search) Exercise(ctx context.Context, steps int, f Format) (File, error) {
	r, statement, err := s.start(ctx)
	if err != nil {
		return File{}, err
	}
	rows := []tableRow{s.row(0, r.space.State())}
	for n := range steps {
		rows = append(rows, tableRow{strconv.Itoa(n + 1)})
	}
	instruction := "For each step, write the decision that it is about, the rule that fires, and A (made), Q (to refute) and U (unexplored) after it. " +
		atAChoice + " Stop when the search ends, or when the table is full."
	pages := s.sheets("Exercise · "+s.settings(), []*drawing.Drawing{statement, task(instruction, s.rulesInUse())}, blankTable(rows))
	return File{Data: render(f, pages...), Remark: "an exercise with room for " + words.Count(steps, "step") + ", and no key"}, nil
}

// rulesInUse lists all that the settings let fire.
func (s Search) rulesInUse() []engine.Rule {
	rules := []engine.Rule{engine.P1, engine.P2, engine.P3, engine.P4, engine.P5, engine.Backtrack}
	switch {
	case s.Settings.Plain() && s.Enumerates():
		return []engine.Rule{engine.Choice, engine.P3, engine.Backtrack, engine.Consistent, engine.Maximal, engine.GPreferred, engine.Preferred}
	case s.Settings.Plain():
		return []engine.Rule{engine.Choice, engine.P3, engine.Backtrack, engine.Consistent, engine.Preferred, engine.Bound}
	case !s.Enumerates():
		rules = append(rules, engine.Bound)
	}
	return append(rules, lists.Filter(engine.EveryRule(), s.Settings.Rules().Has)...)
}

// start returns a replay at the start of the search, and the drawing of the puzzle.
func (s Search) start(ctx context.Context) (r replay, statement *drawing.Drawing, err error) {
	r, err = s.newReplay()
	if err == nil {
		err = engine.Within(ctx, r.space, func() { statement = s.figures.Statement(r.space, sheetWidth) })
	}
	return r, statement, err
}

// row returns a state as that of the start.
func (s Search) row(n int, state engine.State) tableRow {
	const mostMembers = 60
	members := s.members(state, mostMembers)
	return tableRow{strconv.Itoa(n), "the start", "", members[0], members[1], members[2]}
}

const atAChoice = "At a choice, make the decision first, and take the other branch when you backtrack."

// Worksheet writes an exercise on the first steps of the search, and on pages of
// its own the answer key. The search must have taken those steps. If ctx ends, the
// exercise has those that were recomputed by then.
func (s Search) Worksheet(ctx context.Context, steps int, f Format) (File, error) {
	if steps == 0 {
		return File{}, errors.New("the search has not taken a step")
	}
	r, statement, err := s.start(ctx)
	if err != nil {
		return File{}, err
	}
	var rows []tableRow
	var used []engine.Rule
	for n := range steps + 1 {
		at := s.After(n)
		step, err := r.Seek(ctx, at.Node, at.Steps)
		if ctx.Err() != nil && n > 1 {
			break
		}
		if err != nil {
			return File{}, err
		}
		row := s.row(n, r.space.State())
		if n > 0 {
			row[1] = cmp.Or(words.Names(step.Decisions, s.Name, 6), "the whole state")
			row[2] = withRule(step.Rule, words.Headline(step.Rule, step.Effect))
			used = append(used, step.Rule)
		}
		rows = append(rows, row)
	}

	cut := len(rows) <= steps
	steps = len(rows) - 1
	extent := "all " + words.Count(steps, "step")
	if !s.Done() || steps < s.Stats().Steps {
		extent = "the first " + strings.TrimPrefix(words.Count(steps, "step"), "1 ")
	}
	caption := s.settings() + " · " + extent
	instruction := "For each step, write the rule that fires, and A (made), Q (to refute) and U (unexplored) after it. " + atAChoice
	exercise := s.sheets("Exercise · "+caption, []*drawing.Drawing{statement, task(instruction, used)}, blankTable(rows))
	key := s.sheets("Answer key · "+caption, nil, filledTable(rows))
	return File{render(f, slices.Concat(exercise, key)...), "an exercise on " + extent + ", with its answer key", cut}, nil
}

// task explains the exercise, and recalls the rules that it needs.
func task(instruction string, used []engine.Rule) *drawing.Drawing {
	parts := []*drawing.Drawing{drawing.Body.Paragraph(instruction, sheetWidth)}
	slices.Sort(used)
	for _, rule := range slices.Compact(used) {
		entry := tableBold.Paragraph(rule.String(), sheetWidth)
		entry.Place(tableFont.Paragraph(rule.Summary(), sheetWidth-84), 84, 0)
		parts = append(parts, entry)
	}
	return drawing.Stack(3, parts...)
}

func filledTable(rows []tableRow) []*drawing.Drawing {
	return lists.Map(rows, func(row tableRow) *drawing.Drawing { return row.draw(tableFont, 0) })
}

// blankTable shows the first row as an example. The others have one height, which
// gives no answer away.
func blankTable(rows []tableRow) []*drawing.Drawing {
	drawn := filledTable(rows)
	height := 36.0
	for _, row := range drawn {
		height = max(height, row.Height)
	}
	for i := 1; i < len(rows); i++ {
		var blank tableRow
		copy(blank[:given], rows[i][:])
		drawn[i] = blank.draw(tableFont, height)
	}
	return drawn
}

func (r tableRow) draw(font drawing.Font, leastHeight float64) *drawing.Drawing {
	const padding = 4
	d := &drawing.Drawing{Width: sheetWidth}
	for i, text := range r {
		d.Place(font.Paragraph(text, edges[i+1]-edges[i]-2*padding), edges[i]+padding, padding)
	}
	d.Height = max(d.Height+padding, leastHeight)
	for i := range r {
		d.Box(edges[i], 0, edges[i+1]-edges[i], d.Height, 0, drawing.Paint{Stroke: drawing.Muted})
	}
	return d
}

// sheets puts an introduction and a table on as many pages as they need.
func (s Search) sheets(caption string, introduction, rows []*drawing.Drawing) []*drawing.Drawing {
	const gap = 14
	header := tableRow(columns).draw(tableBold, 0)
	var pages []*drawing.Drawing
	for above := drawing.Stack(gap, introduction...); len(rows) > 0; above = new(drawing.Drawing) {
		table := drawing.Stack(0, header, rows[0])
		rows = rows[1:]
		for len(rows) > 0 && above.Height+gap+table.Height+rows[0].Height <= sheetHeight {
			table.Place(rows[0], 0, table.Height)
			rows = rows[1:]
		}
		pages = append(pages, drawing.Page(s.title(), caption, above, table))
	}
	return pages
}
