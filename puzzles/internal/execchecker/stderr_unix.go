//go:build unix

package execchecker

import (
	"errors"
	"io"
	"os"
	"sync"
	"syscall"
)

// copyPipe copies a pipe until its end, and then closes done. The function it returns
// copies at once what is in the pipe, so that all that a program printed before an
// answer can be shown with that answer.
func copyPipe(to io.Writer, pipe *os.File, done chan<- struct{}) (flush func()) {
	raw, _ := pipe.SyscallConn() // which fails only for a nil file
	var mu sync.Mutex
	buffer := make([]byte, 1<<16)
	// copySome does not block, since os.Pipe has made the descriptor non-blocking.
	copySome := func(fd uintptr) (int, error) {
		mu.Lock()
		defer mu.Unlock()
		n, err := syscall.Read(int(fd), buffer)
		_, _ = to.Write(buffer[:max(n, 0)])
		return n, err
	}
	go func() {
		defer close(done)
		for more := true; more; {
			more = false
			_ = raw.Read(func(fd uintptr) bool {
				n, err := copySome(fd)
				more = n > 0 || errors.Is(err, syscall.EINTR)
				return !errors.Is(err, syscall.EAGAIN)
			})
		}
	}()
	return func() { _ = raw.Control(func(fd uintptr) { _, _ = copySome(fd) }) }
}
