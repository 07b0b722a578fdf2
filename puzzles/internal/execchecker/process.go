package execchecker

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"iter"
	"os"
	"os/exec"
	"sync"
	"time"
)

const (
	longestLine = 1 << 20
	// grace is how long a process gets to end by itself.
	grace = 300 * time.Millisecond
)

// A process is a running command. Goroutines do all reading and writing, so that
// nothing it does can block its owner.
type process struct {
	input       chan []byte // nil closes its standard input
	output      chan []byte // its lines that are not blank; closed at their end
	stderr      tail
	flushStderr func()

	cmd     *exec.Cmd
	group   group
	readErr error // set before output is closed
	// Each of these is closed once it holds.
	exited, drained, killed chan struct{}
	kill                    func() // ends it and its descendants, and waits for that
}

func start(command string) (*process, error) {
	// Pipes of our own keep Wait from waiting for descendants that hold them.
	inR, inW, errIn := os.Pipe()
	outR, outW, errOut := os.Pipe()
	errR, errW, errErr := os.Pipe()
	defer closeAll(inR, outW, errW)
	p := &process{
		cmd: shell(command), input: make(chan []byte, 2), output: make(chan []byte, 1),
		exited: make(chan struct{}), drained: make(chan struct{}), killed: make(chan struct{}),
	}
	p.cmd.Stdin = inR
	p.cmd.Stdout, p.cmd.Stderr = outW, errW
	err := cmp.Or(errIn, errOut, errErr)
	if err == nil {
		err = p.group.start(p.cmd)
	}
	if err != nil {
		closeAll(inW, outR, errR)
		return nil, err
	}
	p.kill = sync.OnceFunc(func() {
		close(p.killed)
		p.group.kill()
		_ = p.cmd.Process.Kill() // in case it has left the group
		within(p.exited, 10*grace)
		within(p.drained, grace)
		closeAll(inW, outR, errR)
	})
	go p.wait()
	go p.write(inW)
	go p.read(outR)
	p.flushStderr = copyPipe(&p.stderr, errR, p.drained)
	return p, nil
}

func closeAll(files ...*os.File) {
	for _, f := range files {
		f.Close()
	}
}

func within(event <-chan struct{}, limit time.Duration) bool {
	select {
	case <-event:
		return true
	case <-time.After(limit):
		return false
	}
}

func (p *process) wait() {
	_ = p.cmd.Wait() // ending reads the status
	p.group.kill()
	close(p.exited)
}

func (p *process) write(stdin io.WriteCloser) {
	for {
		select {
		case <-p.killed:
			return
		case line := <-p.input:
			if line == nil {
				stdin.Close()
				return
			}
			_, _ = stdin.Write(line) // a failure shows as a missing answer
		}
	}
}

func (p *process) read(stdout io.Reader) {
	defer close(p.output)
	lines := bufio.NewScanner(stdout)
	lines.Buffer(nil, longestLine)
	for lines.Scan() {
		if line := bytes.TrimSpace(lines.Bytes()); len(line) > 0 {
			select {
			case p.output <- bytes.Clone(line):
			case <-p.killed:
				return
			}
		}
	}
	p.readErr = lines.Err()
}

// ending says why the output has ended.
func (p *process) ending() string {
	switch {
	case p.group.refused.Load():
		return "wanted the terminal, which was in use (a debugger works under audit, solve and trace), and was stopped"
	case errors.Is(p.readErr, bufio.ErrTooLong):
		return fmt.Sprintf("wrote a line of more than %d MiB", longestLine>>20)
	case !within(p.exited, grace):
		return "closed its standard output"
	default:
		return fmt.Sprintf("ended (%v)", p.cmd.ProcessState)
	}
}

// neverRan reports whether the shell could not find or run the command.
func (p *process) neverRan() bool {
	const notExecutable, notFound = 126, 127
	return within(p.exited, grace) && (p.cmd.ProcessState.ExitCode() == notExecutable || p.cmd.ProcessState.ExitCode() == notFound)
}

// remainingLines closes the standard input, and yields what the process still writes
// until it ends or its time to do so is up.
func (p *process) remainingLines() iter.Seq[[]byte] {
	return func(yield func([]byte) bool) {
		for input, limit := p.input, time.After(grace); ; {
			select {
			case input <- nil:
				input = nil
			case line, ok := <-p.output:
				if !ok || !yield(line) {
					return
				}
			case <-limit:
				return
			}
		}
	}
}
