package cli

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync/atomic"
	"time"

	"github.com/charmbracelet/x/ansi"
)

const meterInterval = 250 * time.Millisecond

// A meter is a line of progress that rewrites itself. It is silent unless
// standard error is a terminal, and in a run too short to wait for.
type meter struct {
	log   io.Writer
	timer *time.Timer
	ripe  atomic.Bool
	width int // of what is on the screen
}

func (a *app) newMeter(wanted bool) *meter {
	m := &meter{log: a.log}
	if wanted && isTerminal(os.Stderr) {
		m.timer = time.AfterFunc(meterInterval, func() { m.ripe.Store(true) })
	}
	return m
}

// due reports whether it is time for show. It is cheap enough for every step.
func (m *meter) due() bool { return m.ripe.Load() }

func (m *meter) show(line string) {
	m.draw(ansi.Truncate(line, columns(os.Stderr, 80)-1, ""))
	m.ripe.Store(false)
	m.timer.Reset(meterInterval)
}

// stop erases the line.
func (m *meter) stop() {
	if m.timer != nil {
		m.timer.Stop()
	}
	if m.width > 0 {
		fmt.Fprintf(m.log, "\r%s\r", strings.Repeat(" ", m.width))
		m.width = 0
	}
}

// draw uses no escape sequences, so that it works on any terminal. The two
// columns of a "^C" are erased too.
func (m *meter) draw(line string) {
	width := ansi.StringWidth(line)
	fmt.Fprintf(m.log, "\r%s%s\r", line, strings.Repeat(" ", max(m.width-width, 0)))
	m.width = max(width, 2)
}

func (r *run) progress() string {
	stats, seconds := r.Stats(), time.Since(r.started).Seconds()
	found := "no schedule yet"
	if best, ok := r.Best(); r.Enumerates() {
		found = count(stats.Solutions, "solution")
	} else if ok {
		lower := r.lowerBound(meterInterval / 20)
		found = fmt.Sprintf("best %d, bound %d, gap %s", best.Value, lower, percent(gap(best.Value, lower)))
	}
	return fmt.Sprintf("  %.0fs  %s  %s (%s/s)", seconds, found, count(stats.Nodes, "node"), grouped(int(float64(stats.Nodes)/seconds)))
}
