// Package quiz is the screen that asks about the state in view, in the place of the
// explanation.
package quiz

import (
	"context"
	"fmt"
	"slices"
	"strconv"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/kind"
	"github.com/pbsviz/pbsviz/tui/internal/kind/registry"
	"github.com/pbsviz/pbsviz/tui/internal/screens/quiz/questions"
	"github.com/pbsviz/pbsviz/tui/internal/session"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

// rulesBetween is how many questions on rules part two on best decisions.
const rulesBetween = 3

type opener struct {
	ui.Base
	kind    func() kind.View
	atFirst bool // it opens with the first puzzle
	taken   []*score
}

// A score counts the answers in one quiz.
type score struct {
	puzzle       string
	right, wrong int
}

func (s *score) String() string { return fmt.Sprintf("%d of %d right", s.right, s.right+s.wrong) }

// A round is one question, or with none a step that is only shown.
type round struct {
	*questions.Question
	next engine.Rule // that the search takes
}

type begun struct {
	examiner
	round
}

// New returns the component that opens the screen, if so wished with the first puzzle.
func New(h kind.Host, atFirst bool) ui.Component {
	return &opener{Base: ui.Base{Host: h}, kind: h.Kind, atFirst: atFirst}
}

func (o *opener) Actions() []ui.Action {
	return ui.Group("Teach", ui.Bind("Q", "quiz: predict each step", o.open))
}

func (o *opener) Update(msg tea.Msg) {
	switch msg := msg.(type) {
	case ui.Opened:
		if o.atFirst {
			o.atFirst = false
			o.open()
		}
	case begun:
		o.Send(ui.Aside{})
		s := &screen{Base: o.Base, examiner: msg.examiner, order: o.kind().Order(), sinceBest: rulesBetween}
		s.score = &score{puzzle: o.Snapshot().Puzzle.Name}
		o.taken = append(o.taken, s.score)
		s.show(msg.round)
		o.Push(s)
	}
}

// Conclude gives the score of each quiz, since the screen is gone when the program ends.
func (o *opener) Conclude() (remarks []string) {
	for _, s := range o.taken {
		if s.right+s.wrong > 0 {
			remarks = append(remarks, fmt.Sprintf("quiz on %s: %v", s.puzzle, s))
		}
	}
	return remarks
}

func (o *opener) open() {
	view, sc := o.kind(), o.Snapshot()
	switch {
	case sc.Done:
		o.Say("The search is finished, so there is nothing to predict. 0 starts it again.")
		return
	case sc.Settings.Plain():
		o.Say("The quiz is about the rules of PBS. s changes the algorithm.")
		return
	case registry.For(sc.Puzzle).Large(sc.Puzzle):
		o.Say("No quiz: this puzzle is too large for each step to be judged by the paper.")
		return
	}
	ui.Step(o, func(ctx context.Context, s *session.Session) (tea.Msg, error) {
		problem, err := view.Spell()
		if err != nil {
			return nil, err
		}
		master, err := questions.New(sc.Puzzle, problem)
		if err != nil {
			return nil, session.Refusal("No quiz: " + err.Error() + ".")
		}
		s.GoLive()
		e := examiner{master, taughtAndInUse(sc)}
		first, err := e.prepare(ctx, s, true)
		return ui.Answer(begun{e, first}, err)
	})
}

// taughtAndInUse leaves out the rules that the course comes to after the open lesson.
func taughtAndInUse(sc *session.Snapshot) func(engine.Rule) bool {
	for _, chapter := range puzzles.Course() {
		for _, lesson := range chapter.Lessons {
			if lesson.Name == sc.Puzzle.Name && lesson.Title == sc.Puzzle.Title {
				return func(r engine.Rule) bool { return sc.InUse(r) && slices.Contains(lesson.Taught, r) }
			}
		}
	}
	return sc.InUse
}

// An examiner sets the questions. Only jobs use it.
type examiner struct {
	master  *questions.Master
	offered func(engine.Rule) bool
}

// prepare finds the question on the next step. If there is none it takes the step.
func (e examiner) prepare(ctx context.Context, s *session.Session, onBest bool) (round, error) {
	if s.Solver.Done() {
		return round{}, nil
	}
	state := s.Solver.Space().State()
	if err := s.Forward(ctx, session.OneRule); err != nil {
		return round{}, err
	}
	r := round{next: s.Solver.Last().Rule}
	var err error
	if onBest && (r.next == engine.P5 || r.next == engine.P7 || r.next == engine.P10) {
		r.Question = e.master.WhichBest(state)
	}
	if r.Question == nil {
		r.Question, err = e.master.WhichRule(ctx, state, r.next)
	}
	if r.Question == nil {
		return r, err
	}
	r.Options = slices.DeleteFunc(r.Options, func(o questions.Option) bool { return !r.Several && o.Rule != r.next && !e.offered(o.Rule) })
	s.Quiz = &session.Quiz{Best: r.Marked}
	return r, s.Backward(ctx, session.OneRule)
}

type screen struct {
	ui.Base
	examiner
	*score
	order     string // what ≺ is, if the picture does not show it
	sinceBest int    // questions since the last on best decisions

	round
	cursor   int
	picked   []int
	answered bool
	chips    []canvas.Rect // where the options are
}

func (s *screen) show(r round) {
	s.round, s.picked = r, nil
	s.answered = false
	s.moveTo(0)
}

// moveTo lights the decision of an option, whose place in the picture tells what it is preferred to.
func (s *screen) moveTo(option int) {
	s.cursor = option
	if s.Question != nil && s.Several {
		view := &session.Quiz{Best: s.Marked, Lit: []engine.Family{s.Options[option].Decision.Family}}
		ui.Do(s, ui.Change(func(on *session.Session) { on.Quiz = view }))
	}
}

func (s *screen) Update(msg tea.Msg) {
	if r, ok := msg.(round); ok {
		s.show(r)
	}
}

// advance goes on after an answer, or after a step without a question.
func (s *screen) advance() {
	if s.Question == nil && s.Snapshot().Done {
		s.leave()
		return
	}
	step, onBest := s.Question != nil && !s.Several, s.sinceBest >= rulesBetween
	e := s.examiner
	ui.Step(s, func(ctx context.Context, on *session.Session) (tea.Msg, error) {
		on.Quiz = nil
		if step {
			if err := on.Forward(ctx, session.OneRule); err != nil {
				return nil, err
			}
			// A leaf is worth a look before the search leaves it.
			if effect := on.Solver.Last().Effect; effect == engine.Fail || effect == engine.Solve {
				return nil, nil
			}
		}
		next, err := e.prepare(ctx, on, onBest)
		return ui.Answer(next, err)
	})
	s.show(round{}) // if the job is stopped, the old question may be about another state
}

func (s *screen) answer() {
	if !s.Several {
		s.picked = []int{s.cursor}
	}
	if len(s.picked) == 0 {
		s.Say("Mark the best decisions with space first.")
		return
	}
	s.answered = true
	if s.Accepts(s.picked...) {
		s.right++
	} else {
		s.wrong++
	}
	if !s.Several {
		s.sinceBest++
		return
	}
	s.sinceBest = 0
	for i, o := range s.Options {
		if o.Right != slices.Contains(s.picked, i) {
			s.moveTo(i)
			break
		}
	}
}

func (s *screen) toggle() {
	if at := slices.Index(s.picked, s.cursor); at >= 0 {
		s.picked = slices.Delete(s.picked, at, at+1)
	} else {
		s.picked = append(s.picked, s.cursor)
	}
}

func (s *screen) leave() {
	s.Pop()
	ui.Do(s, ui.Change(func(on *session.Session) { on.Quiz = nil }))
	if s.right+s.wrong > 0 {
		s.Say(fmt.Sprintf("Quiz over: %v.", s.score))
	}
}

func (s *screen) Actions() []ui.Action {
	leave := ui.Key("esc Q", "end the quiz", s.leave)
	if s.Question == nil {
		return []ui.Action{ui.Key("enter space right l", "go on", s.advance), leave}
	}
	move := func(by int) { s.moveTo((s.cursor + by + len(s.Options)) % len(s.Options)) }
	verb := "move"
	var actions []ui.Action
	switch {
	case s.answered:
		verb, actions = "why, for each", []ui.Action{ui.Key("enter space", "go on", s.advance)}
	case s.Several:
		actions = []ui.Action{ui.Key("space x", "mark", s.toggle), ui.Key("enter", "answer", s.answer)}
	default:
		actions = []ui.Action{ui.Key("enter space", "answer", s.answer)}
	}
	actions = append(actions, ui.Key("right l down j tab", verb, ui.With(move, 1)).Label("←→"), ui.Key("left h up k shift+tab", "", ui.With(move, -1)))
	for i, o := range s.Options {
		number := i + 1
		if !s.Several {
			number = int(o.Rule-engine.P1) + 1
		}
		actions = append(actions, ui.Key(strconv.Itoa(number%10), "", ui.With(s.touch, i)).If(number <= 10))
	}
	return append(actions, leave)
}

// touch moves to an option, and marks it if that is what the question asks for.
func (s *screen) touch(option int) {
	s.moveTo(option)
	if s.Several && !s.answered {
		s.toggle()
	}
}

func (s *screen) Point(at tea.MouseMsg) {
	i := slices.IndexFunc(s.chips, func(r canvas.Rect) bool { return r.Contains(at.X, at.Y) })
	if !ui.Clicked(at) || i < 0 {
		return
	}
	s.touch(i)
	if !s.Several && !s.answered {
		s.answer()
	}
}
