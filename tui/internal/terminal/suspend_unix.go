//go:build unix

package terminal

import (
	"os"
	"os/signal"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"golang.org/x/sys/unix"
)

// signalDelay is ample time for a signal to be delivered.
const signalDelay = 50 * time.Millisecond

func (a *adapter) suspend() tea.Cmd {
	if !hasJobControl() {
		return a.forward(Resumed{NoShell: true})
	}
	return release(a.stopJob, func(error) tea.Msg { return Resumed{} })
}

// hasJobControl reports whether a shell has put us in a process group of our own.
// The first process of a container does that too, but never resumes a job.
func hasJobControl() bool {
	session, _ := unix.Getsid(0)
	group, _ := unix.Getpgid(0)
	return group != session && os.Getppid() != 1
}

// stopJob does not wait for SIGCONT, which never comes if SIGTSTP is ignored.
func (a *adapter) stopJob() error {
	if err := unix.Kill(0, unix.SIGTSTP); err != nil {
		return err
	}
	time.Sleep(signalDelay) // the job is stopped and resumed in here
	select {
	case <-a.ctx.Done():
		// The job was killed in the background, where touching the terminal on the
		// way out would stop it again.
		signal.Ignore(unix.SIGTTOU, unix.SIGTTIN)
	case <-time.After(signalDelay):
	}
	return nil
}
