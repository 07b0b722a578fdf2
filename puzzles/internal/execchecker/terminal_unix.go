//go:build unix

package execchecker

import (
	"os"
	"sync"
	"sync/atomic"
	"syscall"

	"golang.org/x/sys/unix"
)

// A terminal is lent to a program's process group, as a shell lends it to a job.
type terminal struct {
	debugged atomic.Bool // it has been lent, so a person is at work in the program
	refused  atomic.Bool // it was wanted, but was not ours to lend

	mu    sync.Mutex
	tty   *os.File // nil unless it is lent
	modes *unix.Termios
}

// lend puts a group in the foreground. It fails while this process is in the background
// itself, or a full-screen program such as the explorer reads single keys.
func (t *terminal) lend(group int) bool {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.tty != nil {
		return true
	}
	tty, err := os.OpenFile("/dev/tty", os.O_RDWR, 0)
	if err != nil {
		return false
	}
	fd := int(tty.Fd())
	foreground, _ := unix.IoctlGetInt(fd, unix.TIOCGPGRP)
	modes, err := unix.IoctlGetTermios(fd, getModes)
	if err != nil || foreground != ownGroup() || modes.Lflag&unix.ICANON == 0 || !moveToForeground(tty, group) {
		tty.Close()
		return false
	}
	t.tty, t.modes = tty, modes
	t.debugged.Store(true)
	return true
}

// reclaim takes the terminal back as it was, if it is lent.
func (t *terminal) reclaim() {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.tty == nil {
		return
	}
	if moveToForeground(t.tty, ownGroup()) {
		_ = unix.IoctlSetTermios(int(t.tty.Fd()), setModes, t.modes)
	}
	t.tty.Close()
	t.tty = nil
}

func ownGroup() int {
	group, _ := unix.Getpgid(0) // which cannot fail for this process
	return group
}

// moveToForeground lets a child do it. From the background this process could do it only
// by ignoring SIGTTOU, for good and in all later children.
func moveToForeground(tty *os.File, group int) bool {
	cmd := shell(":")
	cmd.SysProcAttr = &syscall.SysProcAttr{Foreground: true, Pgid: group, Ctty: int(tty.Fd())}
	return cmd.Run() == nil
}
