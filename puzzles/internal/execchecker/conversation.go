package execchecker

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/pbsviz/pbsviz/engine"
)

// A conversation keeps questions and answers in step. After its first failure the
// process is gone, and each later question gets the same error.
type conversation struct {
	command  string
	process  *process
	timeout  time.Duration
	protocol Protocol

	mu       sync.Mutex
	question []byte     // the last one sent
	owed     *Countdown // for its answer; nil once that has come
	failure  error
	unknown  []string // the extensions that the last answer did not list
}

var errClosed = errors.New("the checker program has been stopped")

func converse(command string, protocol Protocol) (*conversation, error) {
	timeout, err := Timeout()
	if err != nil {
		return nil, err
	}
	p, err := start(command)
	if err != nil {
		return nil, fmt.Errorf("cannot start the checker %q: %w", command, err)
	}
	p.input <- protocol.Greeting
	return &conversation{command: command, process: p, timeout: timeout, protocol: protocol, unknown: protocol.Extensions}, nil
}

// ask may be cut short by ctx. The answer is then still owed, and the next call
// collects it first.
func (c *conversation) ask(ctx context.Context, question []byte) (engine.Answer, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.failure != nil {
		return engine.Answer{}, c.failure
	}
	if c.owed != nil {
		answer, err := c.await(ctx)
		if c.owed != nil || bytes.Equal(question, c.question) {
			return answer, err
		}
	}
	select {
	case line, ok := <-c.process.output:
		if ok {
			return engine.Answer{}, c.failUnasked(line)
		}
	default:
	}
	c.question, c.owed = question, NewCountdown(c.timeout)
	select {
	case c.process.input <- question:
	default:
		return engine.Answer{}, c.fail("answers questions that it has not read")
	}
	return c.await(ctx)
}

func (c *conversation) await(ctx context.Context) (engine.Answer, error) {
	for {
		select {
		case <-ctx.Done():
			return engine.Answer{}, ctx.Err()
		case <-c.owed.Ticks():
			if c.owed.Over() && !c.process.group.debugged.Load() {
				return engine.Answer{}, c.fail(fmt.Sprintf(
					"gave no answer within %v. Does it end each answer with a newline, and flush its output? To wait longer, set %s", c.timeout, TimeoutVariable))
			}
		case line, ok := <-c.process.output:
			if !ok {
				return engine.Answer{}, c.fail(c.process.ending() + " without answering")
			}
			return c.accept(line)
		}
	}
}

// accept reads the line that answers the last question.
func (c *conversation) accept(line []byte) (engine.Answer, error) {
	answer, knows, ok := c.protocol.decodeAnswer(line)
	if !ok {
		details := []string{"answer: " + excerpt(string(line), longestQuote)}
		if bytes.Contains(line, []byte("(Pdb)")) || bytes.HasPrefix(line, []byte("> ")) || bytes.HasPrefix(line, []byte("--Return--")) {
			details = append(details, `a debugger needs the terminal: pdb.Pdb(stdin=open("/dev/tty"), stdout=open("/dev/tty", "w")).set_trace()`)
		}
		return answer, c.fail(`did not answer {"possible": true} or {"possible": false}`, details...)
	}
	c.owed = nil
	c.process.group.reclaim()
	c.process.flushStderr()
	answer.Log = c.process.stderr.news()
	c.unknown = slices.DeleteFunc(slices.Clone(c.protocol.Extensions), func(name string) bool { return slices.Contains(knows, name) })
	if len(c.unknown) > 0 {
		return answer, &UnknownError{c.unknown}
	}
	return answer, nil
}

// longestQuote is the most bytes of a line that an error repeats.
const longestQuote = 2000

func (c *conversation) failUnasked(line []byte) error {
	return c.fail("wrote a line that answers no question. The first line it reads gets no reply, and each later one gets one; all else belongs on standard error",
		"extra line: "+excerpt(string(line), longestQuote))
}

func (c *conversation) fail(cause string, details ...string) error {
	c.process.kill()
	lines := []string{fmt.Sprintf("the checker %q %s", c.command, cause)}
	if c.question != nil {
		lines = append(lines, "question: "+excerpt(string(c.question), longestQuote))
	}
	lines = append(lines, details...)
	if len(c.unknown) > 0 {
		lines = append(lines, "the cause may be that "+(&UnknownError{c.unknown}).Error())
	}
	if said := c.process.stderr.lines(); len(said) > 0 {
		lines = append(lines, "its standard error:\n    "+strings.Join(said, "\n    "))
	}
	c.failure = errors.New(strings.Join(lines, "\n  "))
	return c.failure
}

// close ends the process. It fails if an answer is left over, since the answers
// have then been out of step with the questions, or if there is no such command.
func (c *conversation) close() error {
	if !c.mu.TryLock() {
		c.process.kill() // which ends the call under way
		c.mu.Lock()
	}
	defer c.mu.Unlock()
	if c.failure != nil {
		return nil
	}
	c.failure = errClosed
	defer c.process.kill()
	if c.owed != nil {
		return nil
	}
	for line := range c.process.remainingLines() {
		if _, _, ok := c.protocol.decodeAnswer(line); ok {
			return c.failUnasked(line)
		}
	}
	if c.question == nil && c.process.neverRan() {
		return c.fail(c.process.ending())
	}
	return nil
}
