package tui

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"
	"github.com/muesli/termenv"

	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/sandbox"
)

func TestMain(m *testing.M) { os.Exit(sandbox.Run(m)) }

// A user drives a model without a terminal. Timers never fire.
type user struct {
	*model
	t testing.TB
}

// open starts the explorer on a puzzle. Settings are written "name=value".
func open(t testing.TB, width, height int, puzzle string, settings ...string) user {
	t.Helper()
	options := Options{Puzzle: puzzle}
	for _, s := range settings {
		name, value, _ := strings.Cut(s, "=")
		options.Settings = append(options.Settings, puzzles.Setting{Name: name, Value: value})
	}
	return openWith(t, width, height, options)
}

func openWith(t testing.TB, width, height int, options Options) user {
	t.Helper()
	u := user{newModel(t.Context(), options, canvas.Look{Profile: termenv.Ascii, ASCII: options.ASCII}), t}
	t.Cleanup(u.close)
	if err := u.load(); err != nil {
		t.Fatal(err)
	}
	return u.send(tea.WindowSizeMsg{Width: width, Height: height})
}

// send delivers a message and waits for all that it starts, a whole run included.
func (u user) send(msg tea.Msg) user {
	u.t.Helper()
	u.Update(msg)
	for u.task != nil {
		u.finishTask()
	}
	if u.fatal != nil {
		u.t.Fatal(u.fatal)
	}
	u.View()
	return u
}

// finishTask waits for the job, or the slice of a run, that is under way.
func (u user) finishTask() {
	u.t.Helper()
	task := u.task
	select {
	case <-task.done:
	case <-time.After(2 * time.Minute):
		u.t.Fatal("a job never ended")
	}
	u.Update(event(func() { u.finish(task) }))
}

// keyOf is the inverse of [tea.KeyMsg.String]. Any other text is runes read at once.
func keyOf(name string) tea.KeyMsg {
	if name == "space" {
		name = " "
	}
	for k := tea.KeyF20; k <= tea.KeyBackspace && len(name) > 1 || name == " "; k++ {
		if k.String() == name && k != tea.KeyRunes {
			return tea.KeyMsg{Type: k}
		}
	}
	return tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(name)}
}

// press presses keys, set apart by spaces: "l l enter ctrl+c".
func (u user) press(keys string) user {
	u.t.Helper()
	for _, name := range strings.Fields(keys) {
		u.send(keyOf(name))
	}
	return u
}

// write replaces the text of a prompt.
func (u user) write(text string) user {
	return u.press("ctrl+u").send(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(text), Paste: true})
}

// clickOn clicks the first place where a text stands.
func (u user) clickOn(text string) user {
	u.t.Helper()
	for y, line := range strings.Split(u.screen(), "\n") {
		if before, _, ok := strings.Cut(line, text); ok {
			return u.send(tea.MouseMsg{X: ansi.StringWidth(before), Y: y, Button: tea.MouseButtonLeft})
		}
	}
	u.t.Fatalf("no %q to click on:\n%s", text, u.screen())
	return u
}

// screen returns the frame without styles, and fails unless it fits exactly.
func (u user) screen() string {
	u.t.Helper()
	frame := ansi.Strip(u.View())
	lines := strings.Split(frame, "\n")
	if len(lines) != u.height {
		u.t.Fatalf("%d rows at a height of %d:\n%s", len(lines), u.height, frame)
	}
	for _, line := range lines {
		if width := ansi.StringWidth(line); width != u.width {
			u.t.Fatalf("a row of %d cells at a width of %d:\n%s", width, u.width, frame)
		}
	}
	return frame
}

// flat joins the rows of a frame, so that a sentence is found wherever it wraps.
func flat(text string) string { return strings.Join(strings.Fields(text), " ") }

// sees fails unless each text is on screen.
func (u user) sees(texts ...string) user {
	u.t.Helper()
	frame := u.screen()
	all := flat(frame)
	for _, text := range texts {
		if !strings.Contains(all, flat(text)) {
			u.t.Fatalf("no %q on screen:\n%s", text, frame)
		}
	}
	return u
}

// misses fails if a text is on screen.
func (u user) misses(text string) user {
	u.t.Helper()
	if frame := u.screen(); strings.Contains(flat(frame), flat(text)) {
		u.t.Fatalf("%q is on screen:\n%s", text, frame)
	}
	return u
}

// puzzleFile writes a file for the length of a test and returns its path.
func puzzleFile(t testing.TB, name, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// randomShop writes a seeded job shop and returns its path.
func randomShop(t testing.TB, jobs, machines int, seed uint64) string {
	t.Helper()
	p, err := puzzles.JobShop(jobs, machines, 99, seed)
	if err != nil {
		t.Fatal(err)
	}
	text, err := puzzles.Marshal(p)
	if err != nil {
		t.Fatal(err)
	}
	return puzzleFile(t, "shop.yaml", string(text))
}

// wait is [user.finishTask], but gives up on a slow job as the program does.
func (u user) wait() {
	task := u.task
	select {
	case <-task.done:
		u.Update(event(func() { u.finish(task) }))
	case <-time.After(slowAfter):
		u.Update(event(func() { task.slow = true }))
	}
}
