package explorer

import (
	"io"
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
	"github.com/pbsviz/pbsviz/tui/internal/document"
	"github.com/pbsviz/pbsviz/tui/internal/testenv"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

func TestMain(m *testing.M) { os.Exit(testenv.Run(m)) }

var plain = canvas.Look{Profile: termenv.Ascii}

// A user drives the explorer without a terminal. Background tasks are done at once, and
// timers fire only when told to.
type user struct {
	*Model
	t      testing.TB
	timers *[]ui.After
}

// A setup is what a command line would say.
type setup struct {
	Puzzle             string
	Stdin              io.Reader
	Settings           []puzzles.Setting
	Step               int
	ASCII, Audit, Quiz bool
}

// open starts the explorer on a puzzle. Settings are written "name=value".
func open(t testing.TB, width, height int, puzzle string, settings ...string) user {
	t.Helper()
	options := setup{Puzzle: puzzle}
	for _, s := range settings {
		name, value, _ := strings.Cut(s, "=")
		options.Settings = append(options.Settings, puzzles.Setting{Name: name, Value: value})
	}
	return openWith(t, width, height, options)
}

func openWith(t testing.TB, width, height int, s setup) user {
	t.Helper()
	options := Options{Settings: s.Settings, Step: s.Step, Audit: s.Audit, Quiz: s.Quiz, Look: canvas.Look{Profile: termenv.Ascii, ASCII: s.ASCII}}
	if s.Puzzle != "" {
		source, err := document.NewSource(s.Puzzle, s.Stdin)
		if err != nil {
			t.Fatal(err)
		}
		options.Source = &source
	}
	return start(t, width, height, options)
}

func start(t testing.TB, width, height int, options Options) user {
	t.Helper()
	u := user{New(t.Context(), options), t, new([]ui.After)}
	t.Cleanup(u.worker.Close)
	return u.send(tea.WindowSizeMsg{Width: width, Height: height})
}

// send delivers a message and waits for all that it starts, a whole run included.
func (u user) send(msg tea.Msg) user {
	u.t.Helper()
	u.receive(msg)
	return u.until(u.worker.Idle)
}

// until lets jobs and background tasks go on until a condition holds.
func (u user) until(done func() bool) user {
	u.t.Helper()
	deadline := time.Now().Add(3 * time.Minute)
	for {
		for len(u.effects) > 0 {
			effect := u.effects[0]
			u.effects = u.effects[1:]
			switch effect := effect.(type) {
			case ui.After:
				*u.timers = append(*u.timers, effect)
			case ui.Background:
				u.receive(effect(u.ctx))
			}
		}
		switch {
		case u.fatal != nil:
			u.t.Fatal(u.fatal)
		case done() || u.ended:
			return u
		case u.worker.Idle() || time.Now().After(deadline):
			u.t.Fatalf("waiting in vain:\n%s", u.screen())
		}
		u.awaitJob()
	}
}

// tick fires the timers that are set, and waits for none of what they start.
func (u user) tick() user {
	timers := *u.timers
	*u.timers = nil
	for _, timer := range timers {
		u.receive(timer.Msg)
	}
	return u
}

// keysOf is the inverse of [tea.KeyMsg.String]. Any other text is typed rune by rune.
func keysOf(name string) []tea.KeyMsg {
	if name == "space" {
		name = " "
	}
	for k := tea.KeyF20; k <= tea.KeyBackspace && len(name) > 1 || name == " "; k++ {
		if k.String() == name && k != tea.KeyRunes {
			return []tea.KeyMsg{{Type: k}}
		}
	}
	var keys []tea.KeyMsg
	for _, r := range name {
		keys = append(keys, tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{r}})
	}
	return keys
}

// hit types keys and waits for nothing.
func (u user) hit(name string) user {
	for _, k := range keysOf(name) {
		u.receive(k)
	}
	return u
}

// press presses keys, set apart by spaces: "l l enter ctrl+c".
func (u user) press(keys string) user {
	u.t.Helper()
	for _, name := range strings.Fields(keys) {
		u.hit(name).until(u.worker.Idle)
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

// text returns the words of the frame, and then those of each pane, in which a sentence
// is not broken by the pane beside it.
func (u user) text() string {
	u.t.Helper()
	all := u.screen()
	for _, p := range u.frame.panes {
		if p.area.W < u.width {
			all += "\n" + ansi.Strip(p.pane.View())
		}
	}
	return flat(all)
}

// sees fails unless each text is on screen.
func (u user) sees(texts ...string) user {
	u.t.Helper()
	all := u.text()
	for _, text := range texts {
		if !strings.Contains(all, flat(text)) {
			u.t.Fatalf("no %q on screen:\n%s", text, u.screen())
		}
	}
	return u
}

// misses fails if a text is on screen.
func (u user) misses(text string) user {
	u.t.Helper()
	if strings.Contains(u.text(), flat(text)) {
		u.t.Fatalf("%q is on screen:\n%s", text, u.screen())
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
