//go:build unix

package cli

import (
	"syscall"
	"time"
)

// cpuTime returns what this process has used on all cores, or 0 if that is not known.
func cpuTime() time.Duration {
	var usage syscall.Rusage
	_ = syscall.Getrusage(syscall.RUSAGE_SELF, &usage)
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}
