package explorer

import (
	"cmp"
	"context"

	tea "github.com/charmbracelet/bubbletea"
)

// A Frame is the screen after some steps, as for a terminal.
type Frame struct {
	Step int
	Text string
	// Answer says that it has left the last step, to show the result of the search.
	Answer bool
}

// Frames shows a search without a terminal: its start, and what each press of → leads
// to, up to some number of frames. If that finishes the search it reports so, and ends on
// the answer. An error comes with the frames before it.
func Frames(ctx context.Context, options Options, width, height, most int) (frames []Frame, whole bool, err error) {
	m := New(ctx, options)
	defer m.Close()
	var msg tea.Msg = tea.WindowSizeMsg{Width: width, Height: height}
	for ; len(frames) < most && !m.snapshot.Done; msg = (tea.KeyMsg{Type: tea.KeyRight}) {
		if err := m.await(msg); err != nil {
			return frames, false, err
		}
		frames = append(frames, Frame{Step: m.snapshot.Number, Text: m.View()})
	}
	if !m.snapshot.Done {
		return frames, false, nil
	}
	if err := m.await(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune("r")}); err != nil {
		return frames, false, err
	}
	if !m.snapshot.Live {
		frames = append(frames, Frame{Step: m.snapshot.Stats.Steps + 1, Text: m.View(), Answer: true})
	}
	return frames, true, nil
}

// await handles a message, and waits for the jobs that it starts.
func (m *Model) await(msg tea.Msg) error {
	m.receive(msg)
	for !m.worker.Idle() && !m.ended {
		m.awaitJob()
	}
	return cmp.Or(m.ctx.Err(), m.fatal, m.failure)
}

// awaitJob waits as Bubble Tea would, until the job under way ends or counts as slow.
func (m *Model) awaitJob() {
	m.worker.Watched()
	m.receive(m.worker.Watch()())
}
