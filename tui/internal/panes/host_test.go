package panes

import (
	"cmp"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"
	"github.com/muesli/termenv"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/session"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

// A host has a session and some panes, and does each job at once.
type host struct {
	t        *testing.T
	session  *session.Session
	snapshot *session.Snapshot
	theme    *canvas.Theme
	status   ui.Status
	panes    []ui.Pane
	sent     []tea.Msg
}

// newHost opens a lesson with its own settings, or with another algorithm.
func newHost(t *testing.T, lesson, algorithm string) *host {
	t.Helper()
	p, err := puzzles.Load(lesson, puzzles.Options{})
	if err != nil {
		t.Fatal(err)
	}
	var settings puzzles.Settings
	if err := settings.Apply(p.Settings); err != nil {
		t.Fatal(err)
	}
	settings.Algorithm = cmp.Or(algorithm, settings.Algorithm)
	s, err := session.New(p, settings, engine.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if p.Schedule != nil {
		s.Terms.Objective = "makespan"
	}
	h := &host{t: t, session: s, theme: canvas.NewTheme(canvas.Look{Profile: termenv.TrueColor})}
	h.refresh()
	return h
}

func (h *host) Snapshot() *session.Snapshot { return h.snapshot }
func (h *host) Status() ui.Status           { return h.status }
func (h *host) Theme() *canvas.Theme        { return h.theme }
func (h *host) Push(ui.Pane)                {}
func (h *host) Pop()                        {}
func (h *host) Say(text string)             { h.Send(ui.Notice(text)) }

func (h *host) Send(msg tea.Msg) {
	if job, ok := msg.(session.Job); ok {
		_, err := job.Work(h.t.Context(), h.session)
		h.must(err)
		h.refresh()
		return
	}
	h.sent = append(h.sent, msg)
	for _, pane := range h.panes {
		pane.Update(msg)
	}
}

func (h *host) must(err error) {
	h.t.Helper()
	if err != nil {
		h.t.Fatal(err)
	}
}

func (h *host) add(panes ...ui.Pane) {
	h.panes = append(h.panes, panes...)
	h.refresh()
}

func (h *host) refresh() {
	request := session.Request{Width: 140, Height: 40}
	for _, pane := range h.panes {
		if requester, ok := pane.(ui.Requester); ok {
			requester.Request(&request)
		}
	}
	snapshot, err := h.session.Snapshot(h.t.Context(), request)
	h.must(err)
	h.snapshot = snapshot
	h.Send(ui.SnapshotChanged{})
}

// step takes one rule, unless the search is over.
func (h *host) step() bool {
	if h.snapshot.Done {
		return false
	}
	h.must(h.session.Forward(h.t.Context(), session.OneRule))
	h.refresh()
	return true
}

func (h *host) finish() {
	for !h.session.Solver.Done() {
		h.must(h.session.Forward(h.t.Context(), session.OneRule))
	}
	h.refresh()
}

func (h *host) press(pane ui.Pane, key string) {
	h.t.Helper()
	for _, a := range pane.Actions() {
		if a.Run != nil && len(a.Keys()) > 0 && a.Keys()[0] == key {
			a.Run()
			h.refresh()
			return
		}
	}
	h.t.Fatalf("no key %q", key)
}

// draw returns the rows of a pane without styles, and fails unless they fill the room exactly.
func (h *host) draw(pane ui.Pane, width, height int) []string {
	h.t.Helper()
	pane.Place(ui.Room{W: width, H: height})
	view := pane.View()
	rows := strings.Split(ansi.Strip(view), "\n")
	if pane.View() != view {
		h.t.Fatalf("%T draws something else the second time", pane)
	}
	for _, row := range rows {
		if len(rows) != height || ansi.StringWidth(row) != width {
			h.t.Fatalf("%T does not fill %d×%d:\n%s", pane, width, height, view)
		}
	}
	return rows
}

// find returns a click on the first place where a text stands.
func find(rows []string, text string) (click tea.MouseMsg, found bool) {
	for y, row := range rows {
		if before, _, ok := strings.Cut(row, text); ok {
			return tea.MouseMsg{X: ansi.StringWidth(before), Y: y, Button: tea.MouseButtonLeft}, true
		}
	}
	return tea.MouseMsg{}, false
}

func flat(rows []string) string { return strings.Join(strings.Fields(strings.Join(rows, " ")), " ") }
