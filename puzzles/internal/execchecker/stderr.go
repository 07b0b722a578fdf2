package execchecker

import (
	"strings"
	"sync"
)

// A tail keeps the end of what is written to it.
type tail struct {
	mu     sync.Mutex
	text   []byte
	cut    bool
	unread int // the bytes written since the last call of news
}

func (t *tail) Write(more []byte) (int, error) {
	const longest = 4 << 10
	t.mu.Lock()
	defer t.mu.Unlock()
	t.text = append(t.text, more...)
	t.unread += len(more)
	if extra := len(t.text) - longest; extra > 0 {
		t.text = t.text[:copy(t.text, t.text[extra:])]
		t.cut = true
	}
	return len(more), nil
}

// lines returns the last lines.
func (t *tail) lines() []string {
	t.mu.Lock()
	defer t.mu.Unlock()
	return printable(t.text, t.cut)
}

// news returns the last lines of what was written since the last call.
func (t *tail) news() string {
	t.mu.Lock()
	defer t.mu.Unlock()
	from := len(t.text) - t.unread
	t.unread = 0
	return strings.Join(printable(t.text[max(from, 0):], from < 0), "\n")
}

// printable returns the last lines of a text, safe to print and with their indentation.
func printable(text []byte, cut bool) []string {
	const most = 30
	var lines []string
	for line := range strings.Lines(string(text)) {
		if text := excerpt(line, len(line)); text != "" {
			indent := len(line) - len(strings.TrimLeft(line, " \t"))
			lines = append(lines, strings.Repeat(" ", indent)+text)
		}
	}
	if cut || len(lines) > most {
		return append([]string{"…"}, lines[max(len(lines)-most, 0):]...)
	}
	return lines
}
