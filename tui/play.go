package tui

import (
	"context"
	"fmt"
	"time"

	"github.com/pbsviz/pbsviz/tui/internal/session"
)

// speeds are in steps a second.
var speeds = []float64{0.25, 0.5, 1, 2, 4, 8, 15, 30, 60}

const defaultSpeed = 2

// A player takes steps at a speed. Its ticks are void once the model has another.
type player struct{ _ byte } // not empty, so that two are never the same

func (m *model) togglePlay() {
	playing := m.player != nil
	if m.halt(); !playing {
		m.player = &player{}
		m.play(m.player)
	}
}

func (m *model) play(p *player) {
	if m.player != p {
		return
	}
	if m.top() != nil {
		m.player = nil
		return
	}
	var breakpoint string
	m.moved()
	m.queue(job{
		work: func(ctx context.Context, s *session.Session) error {
			if err := s.Forward(ctx, session.OneRule); err != nil {
				return err
			}
			step, _, err := s.Look(ctx)
			breakpoint = s.Break(&step)
			return err
		},
		then: func(err error) {
			switch m.report(err); {
			case m.player != p:
			case breakpoint != "":
				m.player = nil
				m.say(fmt.Sprintf("Breakpoint on %s. p plays on; B lists the breakpoints.", breakpoint))
			case err != nil, m.scene.Done && m.scene.Live:
				m.player = nil
			default:
				m.playLater(p)
			}
		},
	})
}

func (m *model) playLater(p *player) {
	const noteSteps = 4 // a lesson's note stays for as long as these would take
	wait := time.Duration(float64(time.Second) / speeds[m.speed])
	if m.scene.Live && len(m.scene.Notes) > 0 {
		wait *= noteSteps
	}
	m.after(wait, func() { m.play(p) })
}

func (m *model) changeSpeed(by int) {
	m.speed = min(max(m.speed+by, 0), len(speeds)-1)
	if m.player == nil {
		m.say("p plays " + m.pace() + ".")
		return
	}
	m.player = &player{}
	m.playLater(m.player)
}

func (m *model) pace() string {
	switch speed := speeds[m.speed]; {
	case speed < 1:
		return fmt.Sprintf("a step in %g s", 1/speed)
	case speed == 1:
		return "a step a second"
	default:
		return fmt.Sprintf("%g steps a second", speed)
	}
}
