package controls

import (
	"fmt"
	"time"

	"github.com/pbsviz/pbsviz/puzzles"
	"github.com/pbsviz/pbsviz/puzzles/solver"
	"github.com/pbsviz/pbsviz/tui/internal/session"
	"github.com/pbsviz/pbsviz/tui/internal/ui"
	"github.com/pbsviz/pbsviz/tui/internal/words"
)

// proofTime is how long the tree gets to prove what a side search has proved.
const proofTime = 15 * time.Second

type (
	proofWanted struct{ proved *session.Reference }
	proofIsLong struct{ run *run }
)

// provedOutside returns a result whose proof is not in the tree on screen, or nil. It is
// nil too if that tree is already the attempt at one.
func provedOutside(sc *session.Snapshot) *session.Reference {
	result := sc.Reference
	if sc.SideProof {
		result = &session.Reference{Best: sc.Best, Status: sc.Status}
	} else if sc.Done || sc.Settings.TreeOnly {
		return nil
	}
	if result == nil || result.Status != solver.Optimal && result.Status != solver.Infeasible {
		return nil
	}
	return result
}

// seeProof searches again with the strongest tree: side searches may still find schedules
// for it, but prove nothing.
func (c *Runner) seeProof(proved *session.Reference) {
	settings := puzzles.Settings{Fast: true, TreeOnly: true, TimeLimit: c.Snapshot().Settings.TimeLimit}
	ui.Restart(c, settings, proofWanted{proved})
}

func (c *Runner) startProof(want proofWanted) {
	ui.Do(c, ui.Change(func(s *session.Session) { s.Reference = want.proved }))
	c.start(ui.StartRun{})
	c.Send(ui.After{Delay: proofTime, Msg: proofIsLong{c.run}})
}

func (c *Runner) giveUpProof(long proofIsLong) {
	if long.run != c.run {
		return
	}
	c.Send(ui.Pause{})
	c.Say(fmt.Sprintf("A proof by the tree is out of reach: %s were not enough. r goes on, u goes back.", words.Count(long.run.Nodes, "node")))
}
