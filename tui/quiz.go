package tui

import (
	"context"
	"fmt"
	"slices"
	"strconv"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/quiz"
	"github.com/pbsviz/pbsviz/tui/internal/session"
)

// A quizScreen asks about the state in view, in the place of the explanation.
type quizScreen struct {
	master       *quiz.Master // for jobs only
	right, asked int
	sinceBest    int // questions since the last on best decisions

	round
	chips []canvas.Rect // the options, as last drawn
}

// A round is one question, or with none a step that is only shown.
type round struct {
	*quiz.Question
	next     engine.Rule // that the search takes
	cursor   int
	picked   []int
	answered bool
}

// rulesBetween is how many questions on rules part two on best decisions.
const rulesBetween = 3

func (m *model) openQuiz() {
	z := &quizScreen{sinceBest: rulesBetween}
	var first round
	m.step(func(ctx context.Context, s *session.Session) (err error) {
		if s.Solver.Done() {
			return session.Refusal("The search is finished, so there is nothing to predict. 0 starts it again.")
		}
		if z.master, err = quiz.New(s.Solver.Puzzle); err != nil {
			return session.Refusal("No quiz: " + err.Error() + ".")
		}
		s.GoLive()
		first, err = z.prepare(ctx, s, true)
		return err
	}, func() {
		z.round, m.aside = first, noPane
		m.push(z)
	})
}

// prepare finds the question on the next step. If there is none it takes the step.
func (z *quizScreen) prepare(ctx context.Context, s *session.Session, onBest bool) (round, error) {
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
		r.Question = z.master.WhichBest(state)
	}
	if r.Question == nil {
		r.Question, err = z.master.WhichRule(ctx, state, r.next)
	}
	if r.Question == nil {
		return r, err
	}
	return r, s.Backward(ctx, session.OneRule)
}

// advance goes on after an answer, or after a step without a question.
func (z *quizScreen) advance(m *model) {
	if z.Question == nil && m.scene.Done {
		z.leave(m)
		return
	}
	step, onBest := z.Question != nil && !z.Several, z.sinceBest >= rulesBetween
	var next round
	m.step(func(ctx context.Context, s *session.Session) (err error) {
		if step {
			if err := s.Forward(ctx, session.OneRule); err != nil {
				return err
			}
			// A leaf is worth a look before the search leaves it.
			if effect := s.Solver.Last().Effect; effect == engine.Fail || effect == engine.Solve {
				return nil
			}
		}
		next, err = z.prepare(ctx, s, onBest)
		return err
	}, func() { z.round = next })
	z.round = round{} // if the job is stopped, the old question may be about another state
}

func (z *quizScreen) answer(m *model) {
	if !z.Several {
		z.picked = []int{z.cursor}
	}
	if len(z.picked) == 0 {
		m.say("Mark the best decisions with space first.")
		return
	}
	z.answered, z.asked, z.sinceBest = true, z.asked+1, z.sinceBest+1
	if z.Accepts(z.picked...) {
		z.right++
	}
	if !z.Several {
		return
	}
	z.sinceBest = 0
	for i, o := range slices.Backward(z.Options) {
		if o.Right != slices.Contains(z.picked, i) {
			z.cursor = i
		}
	}
}

func (z *quizScreen) toggle(*model) {
	if at := slices.Index(z.picked, z.cursor); at >= 0 {
		z.picked = slices.Delete(z.picked, at, at+1)
	} else {
		z.picked = append(z.picked, z.cursor)
	}
}

func (z *quizScreen) leave(m *model) {
	if m.pop(); z.asked > 0 {
		m.say(fmt.Sprintf("Quiz over: %d of %d right.", z.right, z.asked))
	}
}

func (z *quizScreen) actions() []action {
	leave := bind("esc Q", "esc", "end the quiz", z.leave)
	if z.Question == nil {
		return []action{bind("enter space right l", "enter", "go on", z.advance), leave}
	}
	move := func(by int) func(*model) {
		return func(*model) { z.cursor = (z.cursor + by + len(z.Options)) % len(z.Options) }
	}
	verb := "move"
	var actions []action
	switch {
	case z.answered:
		verb, actions = "why, for each", []action{bind("enter space", "enter", "go on", z.advance)}
	case z.Several:
		actions = []action{bind("space x", "space", "mark", z.toggle), bind("enter", "enter", "answer", z.answer)}
	default:
		actions = []action{bind("enter space", "enter", "answer", z.answer)}
	}
	actions = append(actions, bind("right l down j tab", "←→", verb, move(1)), also("left h up k shift+tab", move(-1)))
	for i := range min(len(z.Options), 10) {
		actions = append(actions, also(strconv.Itoa((i+1)%10), func(m *model) {
			if z.cursor = i; z.Several && !z.answered {
				z.toggle(m)
			}
		}))
	}
	return append(actions, leave)
}

func (z *quizScreen) point(m *model, at tea.MouseMsg) {
	i := slices.IndexFunc(z.chips, func(r canvas.Rect) bool { return r.Contains(at.X, at.Y) })
	if at.Button != tea.MouseButtonLeft || i < 0 || z.Question == nil || i >= len(z.Options) {
		return
	}
	switch z.cursor = i; {
	case z.answered:
	case z.Several:
		z.toggle(m)
	default:
		z.answer(m)
	}
}
