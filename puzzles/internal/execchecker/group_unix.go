//go:build unix

package execchecker

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"syscall"
)

func shell(command string) *exec.Cmd { return exec.Command("/bin/sh", "-c", command) }

// A group is a process and its descendants: here, a process group. Its leader is
// a watchdog that kills the group once its input ends, which also happens if this
// process is killed before it can clean up.
type group struct {
	terminal
	id      int
	command atomic.Int64 // its process number, once it has started
	once    sync.Once    // since the group's number may later be another's
}

func (g *group) start(cmd *exec.Cmd) error {
	// The keys that interrupt a debugger reach the watchdog too. It is told the command's
	// number, since a command such as timeout leaves for a group of its own.
	watchdog := shell(`trap '' INT QUIT; read command; read line; kill -s KILL -- "-$command"; kill -s KILL 0`)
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
		return err
	}
	g.command.Store(int64(cmd.Process.Pid))
	_, _ = fmt.Fprintln(input, cmd.Process.Pid) // a watchdog that is gone has ended the group
	return nil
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
		if command := g.command.Load(); command > 0 {
			for _, pid := range family(int(command)) {
				_ = syscall.Kill(-pid, syscall.SIGKILL) // if it leads a group
			}
		}
		_ = syscall.Kill(-g.id, syscall.SIGKILL)
		g.reclaim()
	})
}

// family returns a process and, where /proc lists them, its descendants.
func family(pid int) []int {
	all := []int{pid}
	lists, _ := filepath.Glob(fmt.Sprintf("/proc/%d/task/*/children", pid))
	for _, list := range lists {
		children, _ := os.ReadFile(list) // the process may have ended
		for field := range strings.FieldsSeq(string(children)) {
			if child, _ := strconv.Atoi(field); child > 1 {
				all = append(all, family(child)...)
			}
		}
	}
	return all
}
