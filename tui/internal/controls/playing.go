package controls

import (
	"context"
	"fmt"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/session"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

// speeds are in steps a second.
var speeds = []float64{0.25, 0.5, 1, 2, 4, 8, 15, 30, 60}

// A Player takes steps at a speed.
type Player struct {
	ui.Base
	speed   int // an index into speeds
	playing bool
	turn    int // counts the starts, so that an old timer does nothing
}

type (
	playTick struct{ turn int }
	played   struct {
		turn       int
		breakpoint string
		failed     bool
	}
)

// NewPlayer returns the component, set to a step a second.
func NewPlayer(h ui.Host) *Player { return &Player{Base: ui.Base{Host: h}, speed: 2} }

// Actions returns the keys that play and set the speed.
func (c *Player) Actions() []ui.Action {
	return ui.Group("Run",
		ui.Bind("p", "play step by step, or pause", c.toggle).Interrupting(c.playing).HintIf(c.playing, ui.Urgent, "pause"),
		ui.Bind("esc", "stop playing", c.toggle).If(c.playing),
		ui.Bind(">", "play faster", ui.With(c.changeSpeed, 1)).HintIf(c.playing, ui.Urgent, "faster"),
		ui.Bind("<", "play slower", ui.With(c.changeSpeed, -1)).HintIf(c.playing, ui.Urgent, "slower"),
	)
}

// Report shows the speed while it plays.
func (c *Player) Report(status *ui.Status) {
	if c.playing {
		status.Badge(canvas.Accent, fmt.Sprintf("playing %g/s", speeds[c.speed]))
	}
}

// Update goes from step to step, until the user does anything else.
func (c *Player) Update(msg tea.Msg) {
	switch msg := msg.(type) {
	case ui.Pause, ui.Moving, ui.Covered:
		c.playing = false
	case playTick:
		if c.playing && msg.turn == c.turn {
			c.step()
		}
	case played:
		if c.playing && msg.turn == c.turn {
			c.goOn(msg)
		}
	}
}

func (c *Player) toggle() {
	wanted := !c.playing
	c.Send(ui.Pause{})
	if wanted {
		c.playing = true
		c.turn++
		c.step()
	}
}

func (c *Player) step() {
	turn := c.turn
	ui.Do(c, func(ctx context.Context, s *session.Session) (tea.Msg, error) {
		s.Asked, s.Concluded = nil, false
		breakpoint, err := s.Play(ctx)
		return played{turn, breakpoint, err != nil}, err
	})
}

func (c *Player) goOn(last played) {
	c.playing = !last.failed && last.breakpoint == "" && !c.Snapshot().ShowsEnd()
	if last.breakpoint != "" {
		c.Say(fmt.Sprintf("Breakpoint on %s. p plays on; B lists the breakpoints.", last.breakpoint))
	}
	if c.playing {
		c.wait()
	}
}

func (c *Player) wait() {
	const noteSteps = 4 // a lesson's note stays for as long as these would take
	delay := time.Duration(float64(time.Second) / speeds[c.speed])
	if sc := c.Snapshot(); sc.Live && len(sc.Notes) > 0 {
		delay *= noteSteps
	}
	c.Send(ui.After{Delay: delay, Msg: playTick{c.turn}})
}

func (c *Player) changeSpeed(by int) {
	c.speed = min(max(c.speed+by, 0), len(speeds)-1)
	switch speed := speeds[c.speed]; {
	case c.playing:
		c.turn++
		c.wait()
	case speed < 1:
		c.Say(fmt.Sprintf("p plays a step in %g s.", 1/speed))
	case speed == 1:
		c.Say("p plays a step a second.")
	default:
		c.Say(fmt.Sprintf("p plays %g steps a second.", speed))
	}
}
