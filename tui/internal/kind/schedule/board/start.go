package board

import (
	"cmp"
	"context"
	"errors"
	"os"
	"path/filepath"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/scheduling"
	"github.com/pbsviz/pbsviz/scheduling/model"
	"github.com/pbsviz/pbsviz/scheduling/plan"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/kind/schedule/describe"
	"github.com/pbsviz/pbsviz/tui/internal/lists"
	"github.com/pbsviz/pbsviz/tui/internal/session"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
	"github.com/pbsviz/pbsviz/tui/internal/words"
)

// A start is a schedule that a plan can begin as.
type start struct {
	*draft
	about string
}

type (
	// started is the message that a start is to be the plan, on a screen that is not open yet.
	started start
	// listed carries the starts on offer.
	listed []start
)

func (p *planner) begin(s started) {
	p.commit(s.draft)
	p.show(s.about)
}

func dispatch(ctx context.Context, p *model.Problem, rule plan.Rule) (start, error) {
	s, err := plan.Dispatch(ctx, p, rule)
	return start{newDraft(s, string(rule)), words.Capital(rule.About()) + "."}, err
}

// dispatchFirst starts a plan where the search has no schedule yet.
func (p *planner) dispatchFirst() {
	problem := p.problem
	ui.Do(p, func(ctx context.Context, _ *session.Session) (tea.Msg, error) {
		s, err := dispatch(ctx, problem, plan.Rules()[0])
		return ui.Answer(started(s), err)
	})
}

func (p *planner) readFile(file File) {
	puzzle := p.Snapshot().Puzzle
	ui.Do(p, func(context.Context, *session.Session) (tea.Msg, error) {
		s, err := read(puzzle, file)
		return ui.Answer(started(s), err)
	})
}

func read(puzzle *puzzles.Puzzle, from File) (start, error) {
	file, err := os.Open(from.Path)
	if err != nil {
		return start{}, err
	}
	defer func() { _ = file.Close() }()
	given, err := puzzle.ReadPlan(from.Path, file, from.Encoding)
	if err != nil {
		return start{}, err
	}
	return brought(puzzle.Schedule, given, filepath.Base(from.Path))
}

func brought(p *model.Problem, given *puzzles.Plan, origin string) (start, error) {
	d, _, err := restore(p, byName(given.Puzzle.Schedule, given.Placed))
	d.origin = origin
	about := describeMending(given.Violations)
	if about == "" && given.Puzzle.Schedule.Decimals > p.Decimals {
		about = "Its starts are rounded down to the decimals that the puzzle has."
	}
	return start{d, about}, err
}

// listStarts works out every rule's schedule.
func (s *screen) listStarts() {
	p, sc := s.problem, s.Snapshot()
	var starts listed
	if s.best != nil && s.best.schedule != nil {
		starts = append(starts, start{newDraft(s.best.schedule, s.best.name()), "By PBS, for " + p.Objective.String() + "."})
	}
	if made := inView(sc); made != nil && !sc.ShowsEnd() {
		starts = append(starts, start{newDraft(scheduling.NewIndex(p).Schedule(made), "leaf"), "The schedule that is selected in the tree."})
	}
	ui.Do(s, func(ctx context.Context, _ *session.Session) (tea.Msg, error) {
		if own, _ := sc.Puzzle.OwnPlan(); own != nil { // one that cannot be read is not offered
			if table, err := brought(p, own, "table"); err == nil {
				starts = append(starts, start{table.draft, cmp.Or(table.about, "The starts in the puzzle's own table.")})
			}
		}
		for _, rule := range plan.Rules() {
			one, err := dispatch(ctx, p, rule)
			if err != nil {
				return nil, err
			}
			starts = append(starts, one)
		}
		return starts, nil
	})
}

// offerStarts sets the measures of each start under those of the plan.
func (s *screen) offerStarts(starts listed) {
	measures := func(name string, d *draft) []string {
		if len(plan.Check(s.problem, d.schedule)) > 0 {
			name += " !"
		}
		return append([]string{name}, describe.Measures(s.problem, d.schedule)...)
	}
	rows := [][]string{append([]string{""}, lists.Strings(describe.Objectives(s.problem))...), measures("your plan", s.current())}
	for _, one := range starts {
		rows = append(rows, measures(one.origin, one.draft))
	}
	table := ui.Columns(s.Theme(), rows)
	item := func(row []string, about string, pick func()) ui.Item {
		numbers := strings.TrimPrefix(strings.Join(row[1:], ""), "  ")
		if strings.HasSuffix(strings.TrimSpace(row[0]), " !") {
			about += " It misses a required date (!)."
		}
		return ui.Item{Label: row[0], Note: canvas.Line{canvas.Plain.Of(numbers)}, Detail: ui.Plain(about), Pick: ui.Closing(s, pick)}
	}
	items := []ui.Item{{Heading: true, Label: "  " + strings.Join(table[0], "")}, item(table[1], "Go on with it as it is.", func() {})}
	for i, one := range starts {
		items = append(items, item(table[i+2], one.about, ui.With(s.startFrom, one)))
	}
	items = append(items, ui.Item{Label: "a file", Detail: ui.Plain("A table of starts, or a line for each machine's order."), Pick: ui.Closing(s, s.askForFile)})
	s.Push(&ui.Menu{Base: s.Base, Title: "Start from", Verb: "start from it", Items: ui.Fixed(items), MostRows: len(items), DetailRows: 1})
}

func (s *screen) startFrom(one start) {
	s.until = 0
	s.take(one.draft, one.about)
}

func (s *screen) askForFile() {
	ui.Prompt(s, "Start from a file", "A table of starts, the JSON of solve, or lines such as `saw: shelf.2 table.1`:", "", func(typed string) error {
		if ui.Path(typed) == "" {
			return errors.New("give the path of a file")
		}
		one, err := read(s.Snapshot().Puzzle, File{Path: ui.Path(typed)})
		if err == nil {
			s.startFrom(one)
		}
		return err
	})
}
