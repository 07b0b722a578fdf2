//go:build unix

package explorer

import (
	"os"
	"runtime"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/muesli/termenv"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/tui/internal/canvas"
	"github.com/pbsviz/pbsviz/tui/internal/session"
	"github.com/pbsviz/pbsviz/tui/internal/testenv"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

// cpuTime is that of all threads. Unlike the clock, it ignores other programs.
func cpuTime() time.Duration {
	var usage syscall.Rusage
	_ = syscall.Getrusage(syscall.RUSAGE_SELF, &usage)
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}

// openLarge opens a puzzle at 200×60 in full colour.
func openLarge(b *testing.B, puzzle string, settings ...string) user {
	u := open(b, 200, 60, puzzle, settings...)
	u.theme = canvas.NewTheme(canvas.Look{Profile: termenv.TrueColor})
	return u
}

// runTo runs, with a frame for each slice, until the search has entered some nodes.
func (u user) runTo(nodes int) user {
	u.receive(ui.StartRun{Goal: session.Goal{Until: func(step *engine.Step) bool { return step.Node >= nodes }}})
	u.until(func() bool { return u.View() != "" && u.worker.Idle() })
	if u.snapshot.Stats.Nodes != nodes {
		u.t.Fatalf("the run ended after %d nodes", u.snapshot.Stats.Nodes)
	}
	return u
}

// benchKeys times one key, from its message to the finished frame.
func benchKeys(b *testing.B, u user) {
	const browse = "k k k k k k k k j j j j j j j j"
	for _, keys := range []struct{ name, enter, cycle, leave string }{
		{name: "step", cycle: "right right right right left left left left"},
		{name: "browse", cycle: browse},
		{"overview", "o", browse, "o"},
	} {
		b.Run(keys.name, func(b *testing.B) {
			cycle := strings.Fields(keys.cycle)
			u.press("G " + keys.enter + " " + keys.cycle)
			i, began := 0, cpuTime()
			for ; b.Loop(); i++ {
				u.press(cycle[i%len(cycle)]).View()
			}
			b.ReportMetric((cpuTime()-began).Seconds()*1000/float64(i), "cpu-ms/key")
			u.press(strings.Join(cycle[i%len(cycle):], " ") + " " + keys.leave)
		})
	}
}

func BenchmarkKeyToFrame(b *testing.B) {
	u := openLarge(b, randomShop(b, 12, 10, 1), "bound=path")
	b.Run("100 nodes", func(b *testing.B) { benchKeys(b, u.runTo(100)) })
	b.Run("1,000,000 nodes", func(b *testing.B) { benchKeys(b, u.press("G").runTo(1_000_000)) })
	b.Run("ta71", func(b *testing.B) {
		path := testenv.Source("../../../../shared/benchmarks/jobshop/ta71.txt")
		if _, err := os.Stat(path); err != nil {
			b.Skip("the public benchmarks are not beside the repository")
		}
		benchKeys(b, openLarge(b, path).runTo(1000))
	})
}

func heap() float64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc)
}

func BenchmarkStoredNode(b *testing.B) {
	for b.Loop() {
		u := openLarge(b, randomShop(b, 12, 10, 1), "bound=path")
		before := heap()
		u.runTo(1_000_000)
		stored := 0
		u.send(session.Job{Work: ui.Change(func(s *session.Session) { stored = s.Solver.Tree().Len() })})
		b.ReportMetric((heap()-before)/float64(stored), "B/node")
	}
}

// BenchmarkRun compares a run in the explorer, frames included, with one that
// keeps no tree and draws nothing.
func BenchmarkRun(b *testing.B) {
	const nodes = 100_000
	path := randomShop(b, 12, 10, 1)
	var explorer, plain time.Duration
	for b.Loop() {
		u := openLarge(b, path)
		began := cpuTime()
		u.runTo(nodes)
		explorer += cpuTime() - began

		s, err := solver.New(u.snapshot.Puzzle, u.snapshot.Settings, engine.Options{})
		began = cpuTime()
		if err == nil {
			err = s.Run(b.Context(), func(step *engine.Step) bool { return step.Node >= nodes })
		}
		plain += cpuTime() - began
		if err != nil {
			b.Fatal(err)
		}
	}
	b.ReportMetric(100*plain.Seconds()/explorer.Seconds(), "%-of-solve")
}

// BenchmarkPause reports the longest time from r to the frame of a paused run.
func BenchmarkPause(b *testing.B) {
	for _, bound := range []string{"resource", "shaving"} {
		b.Run(bound, func(b *testing.B) {
			u := openLarge(b, randomShop(b, 30, 15, 1), "bound="+bound).press("n")
			var longest time.Duration
			for b.Loop() {
				u.hit("r").until(func() bool { return u.status.Run != nil })
				time.Sleep(30 * time.Millisecond)
				began := time.Now()
				u.press("r").View()
				longest = max(longest, time.Since(began))
			}
			b.ReportMetric(longest.Seconds()*1000, "ms-worst-pause")
		})
	}
}
