package execchecker

import (
	"cmp"
	"os"
	"os/exec"
	"sync"
	"sync/atomic"
	"syscall"
	"unsafe"

	"golang.org/x/sys/windows"
)

func shell(command string) *exec.Cmd {
	cmd := exec.Command(cmp.Or(os.Getenv("ComSpec"), "cmd.exe"))
	// cmd.exe does not undo the quoting that Go gives arguments.
	cmd.SysProcAttr = &syscall.SysProcAttr{
		CmdLine:       `cmd.exe /d /s /c "` + command + `"`,
		CreationFlags: windows.CREATE_NEW_PROCESS_GROUP,
	}
	return cmd
}

// A group is a process and its descendants: here, a job object that kills them
// when its handle is closed, as it also is if this process dies.
type group struct {
	leader *os.Process
	job    windows.Handle
	once   sync.Once

	// A console is shared without asking, so these stay false.
	debugged, refused atomic.Bool
}

func (*group) reclaim() {}

func (g *group) start(cmd *exec.Cmd) error {
	if err := cmd.Start(); err != nil {
		return err
	}
	g.adopt(cmd.Process)
	return nil
}

// adopt does its best: without a job, kill still ends the leader.
func (g *group) adopt(leader *os.Process) {
	g.leader = leader
	job, err := windows.CreateJobObject(nil, nil)
	if err != nil {
		return
	}
	g.job = job
	var limits windows.JOBOBJECT_EXTENDED_LIMIT_INFORMATION
	limits.BasicLimitInformation.LimitFlags = windows.JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE
	_, _ = windows.SetInformationJobObject(job, windows.JobObjectExtendedLimitInformation,
		uintptr(unsafe.Pointer(&limits)), uint32(unsafe.Sizeof(limits)))
	_ = leader.WithHandle(func(handle uintptr) { _ = windows.AssignProcessToJobObject(job, windows.Handle(handle)) })
}

func (g *group) kill() {
	g.once.Do(func() {
		if g.job != 0 {
			_ = windows.CloseHandle(g.job)
		}
		_ = g.leader.Kill()
	})
}
