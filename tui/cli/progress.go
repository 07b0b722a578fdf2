package cli

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/charmbracelet/x/ansi"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/tui/internal/words"
)

const meterInterval = 250 * time.Millisecond

// A meter is a line of progress that rewrites itself. It is silent unless
// standard error is a terminal, and in a run too short to wait for. Its clock goes
// on by itself, since one step can take seconds.
type meter struct {
	log     io.Writer
	started time.Time
	overdue atomic.Bool

	mu    sync.Mutex
	timer *time.Timer // nil if silent or stopped
	line  string
	width int // of what is on the screen
}

func (a *app) newMeter(wanted bool) *meter {
	m := &meter{log: a.log, started: time.Now(), line: "searching"}
	if wanted && isTerminal(os.Stderr) {
		m.mu.Lock()
		defer m.mu.Unlock()
		m.timer = time.AfterFunc(meterInterval, m.tick)
	}
	return m
}

func (m *meter) tick() {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.timer == nil {
		return
	}
	// If nobody has called show since the last tick, the clock is redrawn from here.
	wasOverdue := m.overdue.Swap(true)
	if wasOverdue {
		m.draw()
	}
	m.timer.Reset(meterInterval)
}

// due reports whether it is time for show. It is cheap enough for every step.
func (m *meter) due() bool { return m.overdue.Load() }

// note changes the line for when it is next drawn.
func (m *meter) note(line string) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.line = line
}

func (m *meter) show(line string) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.overdue.Store(false)
	m.line = line
	if m.timer != nil {
		m.draw()
	}
}

// stop erases the line.
func (m *meter) stop() {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.timer != nil {
		m.timer.Stop()
	}
	if m.width > 0 {
		fmt.Fprintf(m.log, "\r%s\r", strings.Repeat(" ", m.width))
	}
	m.timer, m.width = nil, 0
}

// draw uses no escape sequences, so that it works on any terminal. The margin is
// where the terminal echoes a ctrl+c.
func (m *meter) draw() {
	if inBackground() {
		return
	}
	line := fmt.Sprintf("  %.0fs  %s", time.Since(m.started).Seconds(), strings.TrimSpace(m.line))
	line = ansi.Truncate(line, columns(os.Stderr, 80)-1, "")
	width := ansi.StringWidth(line)
	fmt.Fprintf(m.log, "\r%s%s\r", line, strings.Repeat(" ", max(m.width-width, 0)))
	m.width = width
}

func (r *run) showProgress(m *meter, step *engine.Step) {
	if m.due() {
		m.show(r.progress())
	} else if step.Effect == engine.Propose {
		m.note(fmt.Sprint("best ", r.report.Value(step.Value)))
	}
}

func (r *run) progress() string {
	stats, seconds := r.Stats(), time.Since(r.started).Seconds()
	found := "no solution yet"
	best, ok := r.Best()
	if r.Enumerates() {
		found = words.Count(stats.Solutions, "solution")
	} else if ok {
		lower := r.lowerBound(meterInterval / 20)
		found = fmt.Sprintf("best %s, bound %s, gap %s", r.report.Value(best.Value), r.report.Value(lower), words.Percent(words.Gap(best.Value, lower)))
	}
	return fmt.Sprintf("%s  %s (%s/s)", found, words.Count(stats.Nodes, "node"), words.Grouped(int(float64(stats.Nodes)/seconds)))
}
