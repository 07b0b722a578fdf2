package ui_test

import (
	"context"
	"slices"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

// A queue is a component that is its own host, and keeps the work that it sends.
type queue struct {
	ui.Base
	work []ui.Background
}

func (q *queue) Send(msg tea.Msg) { q.work = append(q.work, msg.(ui.Background)) }

func TestOnlyTheLatestAnswerOfATaskIsTakenIn(t *testing.T) {
	var q queue
	var restarted, stopped ui.Task
	var answers []string
	start := func(task *ui.Task, answer string) {
		task.Start(&q, func(ctx context.Context) func() {
			if answer != "latest" {
				<-ctx.Done() // stale work is told to end
			}
			return func() { answers = append(answers, answer) }
		})
	}
	start(&restarted, "earlier")
	start(&restarted, "latest")
	start(&stopped, "stopped")
	stopped.Stop()
	for i, work := range q.work {
		if busy := restarted.Busy(); busy != (i < 2) {
			t.Errorf("before answer %d, busy is %v", i, busy)
		}
		work(t.Context()).(ui.Finished).Finish()
	}
	if !slices.Equal(answers, []string{"latest"}) {
		t.Errorf("the answers taken in are %v", answers)
	}
}
