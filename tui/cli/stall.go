package cli

import (
	"context"
	"errors"
	"sync"
	"time"
)

// stallTime is how long a stopped search of a logic puzzle may take to notice.
const stallTime = 2 * time.Second

var errStalled = errors.New("a consistency test of this puzzle takes the SAT solver too long")

// A stallGuard lets a command walk away from a search, since nothing can
// interrupt the SAT solver. The search locks it while it reports to the command.
type stallGuard struct{ sync.Mutex }

// await runs a search, and gives up with errStalled if that outlasts ctx by
// stallTime. The guard then stays locked, so that the search reports no more.
func (g *stallGuard) await(ctx context.Context, search func() error) error {
	done := make(chan error, 1)
	go func() { done <- search() }()
	select {
	case err := <-done:
		return err
	case <-ctx.Done():
	}
	for {
		select {
		case err := <-done:
			return err
		case <-time.After(stallTime):
			if g.TryLock() { // else it is only waiting for a slow reader
				return errStalled
			}
		}
	}
}
