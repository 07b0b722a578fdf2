package execchecker

import (
	"fmt"
	"os"
	"time"
)

// TimeoutVariable names the environment variable that sets [Timeout].
const TimeoutVariable = "PBSVIZ_CHECKER_TIMEOUT"

// Timeout returns how long a checker may take over one answer.
func Timeout() (time.Duration, error) {
	text := os.Getenv(TimeoutVariable)
	if text == "" {
		return 10 * time.Second, nil
	}
	timeout, err := time.ParseDuration(text)
	if err != nil || timeout <= 0 {
		return 0, fmt.Errorf("%s is %q: want a duration such as 500ms, 30s or 1h", TimeoutVariable, text)
	}
	return timeout, nil
}

// A Countdown measures a timeout in ticks. The clock runs on while this process is
// suspended or does not wait, but all of that time is only one tick.
type Countdown struct {
	tick time.Duration
	left int
}

// NewCountdown starts one.
func NewCountdown(timeout time.Duration) *Countdown {
	const ticks = 10
	return &Countdown{timeout / ticks, ticks}
}

// Ticks delivers the next tick.
func (c *Countdown) Ticks() <-chan time.Time { return time.After(c.tick) }

// Over counts a tick, and reports whether the time is up.
func (c *Countdown) Over() bool {
	c.left--
	return c.left <= 0
}
