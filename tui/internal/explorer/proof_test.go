package explorer

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/tui/internal/session"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
)

// withSecondSearch runs until the search with fast on has proved the optimum, and pauses.
func withSecondSearch(t *testing.T) user {
	t.Helper()
	u := open(t, 120, 30, randomShop(t, 8, 8, 1), "algorithm=pbs1", "bound=path")
	u.hit("r").until(func() bool { return u.status.Run != nil }).misses("see the proof")
	u.tick().until(func() bool { return u.snapshot.Reference != nil && u.snapshot.Reference.Status == solver.Optimal })
	u.sees("! see the proof")
	return u.press("r")
}

func (u user) seesAProofByTheTree(optimum int) {
	u.t.Helper()
	u.press("!").sees(fmt.Sprint("optimal ", optimum), "no branch is open").misses("see the proof").misses("so far")
	if u.snapshot.SideProof {
		u.t.Error("the proof is still that of a side search")
	}
}

func TestTheTreeProvesWhatTheSecondSearchHas(t *testing.T) {
	u := withSecondSearch(t)
	optimum := u.snapshot.Reference.Best.Value
	if u.snapshot.Lower != optimum {
		t.Errorf("the lower bound is %d beside the optimum %d", u.snapshot.Lower, optimum)
	}
	u.seesAProofByTheTree(optimum)
	u.press("u").sees("PBS1")
}

func TestTheTreeProvesWhatASideSearchHas(t *testing.T) {
	u := open(t, 80, 24, randomShop(t, 9, 9, 1)).press("!").sees("a proof by a side search", "! see the proof").misses("so far")
	u.seesAProofByTheTree(u.snapshot.Best.Value)
}

func TestAProofOutOfReachIsGivenUp(t *testing.T) {
	u := open(t, 80, 24, randomShop(t, 20, 15, 1)).press("n")
	proved := &session.Reference{Best: u.snapshot.Best, Status: solver.Optimal}
	u.send(session.Job{Work: ui.Change(func(s *session.Session) { s.Reference = proved })})
	*u.timers = nil
	u.hit("!").until(func() bool { return len(*u.timers) > 0 })
	u.tick().until(u.worker.Idle).sees("out of reach").misses("running")
}

func TestTheExportedScheduleIsTheOneOnScreen(t *testing.T) {
	u := withSecondSearch(t)
	path := filepath.Join(t.TempDir(), "plan.svg")
	u.press("x / best enter").write(path).press("enter")
	want := fmt.Sprint("optimal: makespan ", u.snapshot.Reference.Best.Value)
	if data, err := os.ReadFile(path); err != nil || !strings.Contains(string(data), want) {
		t.Errorf("no %q in the chart: %v\n%s", want, err, u.screen())
	}
}
