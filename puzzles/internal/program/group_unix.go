//go:build unix

package program

import (
	"os/exec"
	"sync"
	"syscall"
)

func shell(command string) *exec.Cmd { return exec.Command("/bin/sh", "-c", command) }

// A group is a process and its descendants: here, a process group. Its leader is
// a watchdog that kills the group once its input ends, which also happens if this
// process is killed before it can clean up.
type group struct {
	watchdog *exec.Cmd
	once     sync.Once // since the group's number may later be another's
}

func (g *group) start(cmd *exec.Cmd) error {
	g.watchdog = shell("read line; kill -s KILL 0")
	g.watchdog.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	if _, err := g.watchdog.StdinPipe(); err != nil {
		return err
	}
	if err := g.watchdog.Start(); err != nil {
		return err
	}
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true, Pgid: g.watchdog.Process.Pid}
	err := cmd.Start()
	if err != nil {
		g.kill()
	}
	return err
}

func (g *group) kill() {
	g.once.Do(func() {
		_ = syscall.Kill(-g.watchdog.Process.Pid, syscall.SIGKILL)
		_ = g.watchdog.Wait()
	})
}
