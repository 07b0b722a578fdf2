//go:build unix

package execchecker

import (
	"errors"
	"os/exec"
	"sync"
	"syscall"
)

func shell(command string) *exec.Cmd { return exec.Command("/bin/sh", "-c", command) }

// A group is a process and its descendants: here, a process group. Its leader is
// a watchdog that kills the group once its input ends, which also happens if this
// process is killed before it can clean up.
type group struct {
	terminal
	id   int
	once sync.Once // since the group's number may later be another's
}

func (g *group) start(cmd *exec.Cmd) error {
	// The keys that interrupt a debugger reach the watchdog too.
	watchdog := shell("trap '' INT QUIT; read line; kill -s KILL 0")
	watchdog.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	input, err := watchdog.StdinPipe()
	if err != nil {
		return err
	}
	if err := watchdog.Start(); err != nil {
		return err
	}
	g.id = watchdog.Process.Pid
	go func() {
		g.watch()
		g.kill()
		input.Close()
		_ = watchdog.Process.Release()
	}()
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true, Pgid: g.id}
	err = cmd.Start()
	if err != nil {
		g.kill()
	}
	return err
}

// watch waits for the watchdog to end. When a member of the group uses the terminal, as
// a debugger does, the system stops them all, and so the watchdog tells of that too.
func (g *group) watch() {
	for {
		var status syscall.WaitStatus
		_, err := syscall.Wait4(g.id, &status, syscall.WUNTRACED, nil)
		switch {
		case errors.Is(err, syscall.EINTR):
		case err != nil || status.Exited() || status.Signaled():
			return
		case g.lend(g.id):
			_ = syscall.Kill(-g.id, syscall.SIGCONT)
		default:
			g.refused.Store(true)
			g.kill()
		}
	}
}

func (g *group) kill() {
	g.once.Do(func() {
		_ = syscall.Kill(-g.id, syscall.SIGKILL)
		g.reclaim()
	})
}
