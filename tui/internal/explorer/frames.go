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
}

// Frames shows a search without a terminal: its start, and what each press of → leads
// to, up to some number of frames. It reports whether the last is the end of the search.
func Frames(ctx context.Context, options Options, width, height, most int) (frames []Frame, whole bool, err error) {
	m := New(ctx, options)
	defer m.Close()
	var msg tea.Msg = tea.WindowSizeMsg{Width: width, Height: height}
	for ; len(frames) < most && !m.snapshot.Done; msg = (tea.KeyMsg{Type: tea.KeyRight}) {
		m.receive(msg)
		for !m.worker.Idle() && !m.ended {
			m.awaitJob()
		}
		if err := cmp.Or(m.fatal, m.failure, ctx.Err()); err != nil {
			return nil, false, err
		}
		frames = append(frames, Frame{m.snapshot.Number, m.View()})
	}
	return frames, m.snapshot.Done, nil
}

// awaitJob waits as Bubble Tea would, until the job under way ends or counts as slow.
func (m *Model) awaitJob() {
	m.worker.Watched()
	m.receive(m.worker.Watch()())
}
