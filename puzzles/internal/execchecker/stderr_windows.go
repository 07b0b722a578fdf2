package execchecker

import (
	"io"
	"os"
)

// copyPipe copies a pipe until its end, and then closes done. Here it cannot be hurried,
// so what a program prints just before an answer may be shown with the next.
func copyPipe(to io.Writer, pipe *os.File, done chan<- struct{}) (flush func()) {
	go func() {
		defer close(done)
		_, _ = io.Copy(to, pipe)
	}()
	return func() {}
}
