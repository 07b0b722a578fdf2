// Package columns is the screen that asks what the columns of a table hold, and
// shows the problem as it would be read.
package columns

import (
	"context"
	"errors"
	"slices"
	"strconv"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

// A File is a file whose reading has stopped with a question.
type File struct {
	Name    string
	Options puzzles.Options
	Read    func(context.Context, puzzles.Options) (*puzzles.Puzzle, error)
	Open    func(puzzles.Options)
}

// A part is a column, or a sheet, key or row, with the answer so far.
type part struct {
	puzzles.Column
	roles   []puzzles.ColumnRole // to choose from, the likeliest first
	answer  string               // "" leaves it to the reader
	guessed bool                 // the answer is not the user's yet
}

type screen struct {
	ui.Base
	file        File
	parts       []*part
	cursor, top int

	reading reading
	task    ui.Task // a reading
	opening bool    // enter was pressed meanwhile
}

// A reading is what the file is under some answers.
type reading struct {
	options puzzles.Options
	puzzle  *puzzles.Puzzle
	text    string
	err     error
	// columns has the role that each column got.
	columns *puzzles.ColumnError
}

// Show opens the screen, with the reader's guesses filled in.
func Show(h ui.Host, file File, question *puzzles.ColumnError) {
	s := &screen{Base: ui.Base{Host: h}, file: file}
	s.take(question)
	s.cursor = max(0, slices.IndexFunc(s.parts, func(p *part) bool { return p.Open }))
	h.Push(s)
	s.read()
}

// take brings the parts up to date with a question. One answer may lead to a question about others.
func (s *screen) take(question *puzzles.ColumnError) {
	known := map[string]*part{}
	for _, p := range s.parts {
		known[p.Heading] = p
	}
	for _, c := range question.Columns {
		p, ok := known[c.Heading]
		if !ok {
			p = &part{roles: likeliestFirst(question.Roles, c.Choices)}
			s.parts = append(s.parts, p)
		}
		if !ok && c.Open && c.Role != "" {
			p.answer, p.guessed = c.Role, true
		}
		if c.Why == "" {
			c.Why = p.Why // it still explains the answer
		}
		p.Column = c
	}
}

func likeliestFirst(roles []puzzles.ColumnRole, choices []string) []puzzles.ColumnRole {
	rank := func(r puzzles.ColumnRole) int { return slices.Index(append(slices.Clip(choices), r.Name), r.Name) }
	return slices.SortedStableFunc(slices.Values(roles), func(a, b puzzles.ColumnRole) int { return rank(a) - rank(b) })
}

func (s *screen) options() puzzles.Options {
	options := s.file.Options
	for _, p := range s.parts {
		if p.answer != "" {
			options = options.WithColumn(p.Heading, p.answer)
		}
	}
	return options
}

// previewed is the most activities whose puzzle file is written for the preview.
const previewed = 5000

// read reads the file again, beside the screen. A large one is read once at a time, however fast the keys come.
func (s *screen) read() {
	if s.task.Busy() {
		return
	}
	r, read := reading{options: s.options()}, s.file.Read
	s.task.Start(s, func(ctx context.Context) func() {
		r.puzzle, r.err = read(ctx, r.options)
		err := r.err
		if err == nil {
			review := r.options
			review.ReviewColumns = true
			_, err = read(ctx, review)
		}
		r.columns, _ = errors.AsType[*puzzles.ColumnError](err)
		if r.err == nil && len(r.puzzle.Schedule.Activities) <= previewed {
			text, _ := puzzles.Marshal(r.puzzle) // it was read, so it can be written
			_, r.text, _ = strings.Cut(string(text), "\n")
		}
		return ui.With(s.show, r)
	})
}

func (s *screen) show(r reading) {
	if r.options == s.options() {
		s.reading = r
		for _, p := range s.parts {
			p.Open = false
		}
		if r.columns != nil {
			s.take(r.columns)
		}
	}
	if r.options != s.options() {
		s.read()
	} else if s.opening {
		s.open()
	}
}

// canOpen reports whether the file can be opened, if only after one more choice of another kind.
func (r reading) canOpen() bool {
	_, many := errors.AsType[*puzzles.ManyError](r.err)
	_, ambiguous := errors.AsType[*puzzles.AmbiguousError](r.err)
	return r.puzzle != nil || many || ambiguous
}

func (s *screen) open() {
	s.opening = s.task.Busy()
	open := slices.IndexFunc(s.parts, func(p *part) bool { return p.Open })
	switch {
	case s.task.Busy():
	case s.reading.canOpen():
		s.file.Open(s.reading.options)
	case s.reading.setting() != "":
		s.ask(s.reading.setting())
	case open >= 0:
		s.cursor = open
		s.Say("This one still needs a role.")
	default:
		s.Say("With these roles the file cannot be read.")
	}
}

func (s *screen) Actions() []ui.Action {
	_, sized := s.parts[s.cursor].capacity()
	verb := "open"
	if s.reading.setting() != "" {
		verb = "answer"
	}
	return append(ui.Scrolling("column", s.move),
		ui.Key("right l", "role", ui.With(s.cycle, 1)).Label("←→"),
		ui.Key("left h", "", ui.With(s.cycle, -1)),
		ui.Key("+ =", "capacity", ui.With(s.resize, 1)).Label("+-").If(sized),
		ui.Key("-", "", ui.With(s.resize, -1)).If(sized),
		ui.Key("space /", "all roles", s.list),
		ui.Key("enter", verb, s.open),
	)
}

func (s *screen) move(rows int) { s.cursor = max(0, min(s.cursor+rows, len(s.parts)-1)) }

// role returns the name of the part's role, or "".
func (p *part) role() string {
	name, _, _ := strings.Cut(p.answer, ":")
	if name == "" && !p.Open {
		return p.Role
	}
	return name
}

func (p *part) capacity() (int, bool) {
	_, size, _ := strings.Cut(p.answer, ":")
	n, err := strconv.Atoi(size)
	return n, err == nil
}

const demand = "demand"

// choose gives the selected part a role. A demand starts with the least capacity that the rows on screen need.
func (s *screen) choose(role string) {
	p := s.parts[s.cursor]
	if role == demand {
		most := 1
		for _, cell := range p.Cells {
			n, _ := strconv.Atoi(cell)
			most = max(most, n)
		}
		role += ":" + strconv.Itoa(most)
	}
	s.answer(role)
}

func (s *screen) answer(role string) {
	p := s.parts[s.cursor]
	p.answer, p.guessed = role, false
	s.opening = false
	s.read()
}

func (s *screen) cycle(by int) {
	p := s.parts[s.cursor]
	at := slices.IndexFunc(p.roles, func(r puzzles.ColumnRole) bool { return r.Name == p.role() })
	if at < 0 && by < 0 {
		at = 0
	}
	s.choose(p.roles[(at+by+len(p.roles))%len(p.roles)].Name)
}

func (s *screen) resize(by int) {
	n, _ := s.parts[s.cursor].capacity()
	s.answer(demand + ":" + strconv.Itoa(max(1, n+by)))
}

// list offers the roles with their meanings.
func (s *screen) list() {
	p := s.parts[s.cursor]
	var items []ui.Item
	for _, r := range p.roles {
		items = append(items, ui.Item{Label: r.Name, Note: ui.Plain(r.About), Pick: ui.Closing(s, ui.With(s.choose, r.Name))})
	}
	s.Push(&ui.Menu{
		Base: s.Base, Title: "What does " + p.Heading + " hold?", Verb: "choose", Full: true, Searching: true,
		Intro: ui.Plain(strings.Join(p.Cells, "  ") + "\n"), Items: ui.Fixed(items),
	})
}

// Point selects a part, or lists the roles for the selected one.
func (s *screen) Point(at tea.MouseMsg) {
	y := at.Y - 1 - headRows
	switch row := s.top + y; {
	case !ui.Clicked(at):
		s.move(ui.Wheel(at))
	case y < 0 || y >= s.listRows():
	case row == s.cursor:
		s.list()
	default:
		s.cursor = row
	}
}
