package tui

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/greedy"
	"github.com/pbsviz/pbsviz/tui/internal/session"
)

// An orderScreen is Definition 1 by hand: a total order to arrange, and the greedy
// pass over it.
type orderScreen struct {
	*greedy.Order
	cursor, first int
	passed        int             // decisions that the pass has visited
	leaf          *greedy.Leaf    // once it has visited all
	refusal       string          // why the last move stopped
	reasons       map[int]string  // by position
	tried         map[string]bool // the orders that the pass has finished
	results       []tally
	playing       int // counts the starts and stops of play, so that an old tick does nothing
	random        *rand.Rand
	list          canvas.Rect // as last drawn
}

// A tally counts the orders that have led to one solution.
type tally struct {
	solution []engine.Decision // sorted
	orders   int
}

func (m *model) openOrder() {
	o := &orderScreen{reasons: map[int]string{}, tried: map[string]bool{}, random: rand.New(rand.NewPCG(1, 1))}
	m.step(func(_ context.Context, s *session.Session) (err error) {
		if o.Order, err = greedy.New(s.Solver.Puzzle); err != nil {
			return session.Refusal("Too large: " + err.Error() + ".")
		}
		if len(o.Sequence) == 0 {
			return session.Refusal("This puzzle has no decision to put in order.")
		}
		return nil
	}, func() { m.push(o) })
}

func (o *orderScreen) done() bool { return o.passed == len(o.Sequence) }

// passTo moves the pass, and at its end looks for the leaf.
func (o *orderScreen) passTo(m *model, n int) {
	o.passed, o.leaf, o.refusal = min(max(n, 0), len(o.Sequence)), nil, ""
	if !o.done() {
		return
	}
	solution := o.Solution()
	o.count(solution)
	var leaf greedy.Leaf
	m.do(func(ctx context.Context, s *session.Session) (err error) {
		leaf, err = greedy.Find(ctx, s, solution)
		return err
	}, func() {
		if o.done() && slices.Equal(solution, o.Solution()) {
			o.leaf = &leaf
		}
	})
}

func (o *orderScreen) count(solution []engine.Decision) {
	order := fmt.Sprint(o.Sequence)
	if o.tried[order] {
		return
	}
	o.tried[order] = true
	solution = engine.Sorted(solution)
	if i := slices.IndexFunc(o.results, func(t tally) bool { return slices.Equal(t.solution, solution) }); i >= 0 {
		o.results[i].orders++
	} else {
		o.results = append(o.results, tally{solution, 1})
	}
}

// watch moves the pass with the cursor on the decision visited last.
func (o *orderScreen) watch(m *model, n int) {
	o.passTo(m, n)
	o.cursor = max(o.passed-1, 0)
}

// nextMade returns where the pass has made one more decision, or its end.
func (o *orderScreen) nextMade() int {
	all, made := o.Solution(), len(o.Made(o.passed))
	if made == len(all) {
		return len(o.Sequence)
	}
	return slices.Index(o.Sequence, all[made]) + 1
}

func (o *orderScreen) play(m *model) {
	const pace = 700 * time.Millisecond
	if o.playing++; o.playing%2 == 0 {
		return
	}
	if o.done() {
		o.watch(m, 0)
	}
	turn := o.playing
	var tick func()
	tick = func() {
		if o.playing != turn || m.top() != screen(o) {
			return
		}
		// Most start times of a schedule are passed over.
		if o.Index != nil {
			o.watch(m, o.nextMade())
		} else {
			o.watch(m, o.passed+1)
		}
		if o.done() {
			o.playing++
		} else {
			m.after(pace, tick)
		}
	}
	m.after(pace/2, tick)
}

func (o *orderScreen) move(m *model, by int) {
	from := o.cursor
	at, broken := o.Move(from, by)
	if o.cursor = at; at != from {
		o.changed(m, min(at, from))
	}
	if broken != nil {
		o.refusal = fmt.Sprintf("One place further would break %s ≺ %s.", o.Name(broken.Better), o.Name(broken.Worse))
	}
}

// changed takes the pass back to where the order has changed. A finished pass is
// done again, so that the result follows each move.
func (o *orderScreen) changed(m *model, from int) {
	if clear(o.reasons); o.done() {
		from = o.passed
	}
	o.passTo(m, min(o.passed, from))
}

func (o *orderScreen) goToLeaf(m *model) {
	if !o.done() {
		o.passTo(m, len(o.Sequence))
		return
	}
	solution := o.Solution()
	var leaf greedy.Leaf
	m.pop()
	m.step(func(ctx context.Context, s *session.Session) (err error) {
		leaf, err = greedy.Go(ctx, s, solution)
		return err
	}, func() {
		if m.say("This is the leaf of your order."); !leaf.Reached() {
			m.say("This step prunes the solution of your order.")
		}
	})
}

func (o *orderScreen) actions() []action {
	// Any key but p ends play.
	key := func(keys, label, text string, run func(*model)) action {
		return bind(keys, label, text, func(m *model) { o.playing += o.playing % 2; run(m) })
	}
	move := func(by int) func(*model) { return func(m *model) { o.move(m, by) } }
	enter := "all"
	if o.done() {
		enter = "go to leaf"
	}
	actions := scrolling("select", o.selectBy)
	return append(actions,
		key("J shift+down", "J K", "move", move(1)), key("K shift+up", "", "", move(-1)),
		key("right space l", "→", "pass", func(m *model) { o.watch(m, o.passed+1) }),
		key("left h", "", "", func(m *model) { o.watch(m, o.passed-1) }),
		key("enter r", "enter", enter, o.goToLeaf),
		key("s", "s", "shuffle", func(m *model) { o.Shuffle(o.random); o.changed(m, 0) }),
		bind("p", "p", "play", o.play),
		key("t", "t b", "to top, bottom", move(-len(o.Sequence))), key("b", "", "", move(len(o.Sequence))),
		key("n", "n", "next made", func(m *model) { o.watch(m, o.nextMade()) }),
		key("0", "0", "pass again", func(m *model) { o.watch(m, 0) }),
	)
}

func (o *orderScreen) selectBy(rows int) {
	o.cursor, o.refusal = min(max(o.cursor+rows, 0), len(o.Sequence)-1), ""
}

func (o *orderScreen) point(_ *model, at tea.MouseMsg) {
	if at.Button != tea.MouseButtonLeft {
		o.selectBy(wheel(at))
	} else if o.list.Contains(at.X, at.Y) {
		o.selectBy(o.first + at.Y - o.list.Y - o.cursor)
	}
}
