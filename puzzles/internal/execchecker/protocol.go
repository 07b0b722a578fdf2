// Package execchecker runs a counterargument checker as another process, and speaks
// the JSON Lines protocol with it.
package execchecker

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/engine"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
)

const protocolVersion = 1

// A Protocol is the part of the protocol that depends on the puzzle.
type Protocol struct {
	Greeting []byte // the first line
	// Extensions name what the puzzle has and the first version of the protocol lacked.
	// An answer must list them under "knows", or it comes with an [*UnknownError].
	Extensions []string
	// Checker returns a checker that writes each question as a line, for ask to answer.
	Checker func(ask Ask) engine.Checker
	// Decision reads one member of the counterargument in an answer.
	Decision func(json.RawMessage) (engine.Decision, bool)
}

// An UnknownError comes with an answer that may not allow for all of the puzzle. The
// program goes on.
type UnknownError struct{ Extensions []string }

func (e *UnknownError) Error() string {
	return "the puzzle has " + strings.Join(e.Extensions, " and ") + ", which the program does not say that it knows"
}

// Lines returns what a program reads when it is asked some questions.
func (p Protocol) Lines(questions []engine.Question) []byte {
	lines := slices.Clone(p.Greeting)
	writer := p.Checker(func(_ context.Context, line []byte) (engine.Answer, error) {
		lines = append(lines, line...)
		return engine.Answer{}, nil
	})
	for _, q := range questions {
		_, _ = writer.Check(context.Background(), q) // only ask could fail
	}
	return lines
}

// Ask answers the question on a line.
type Ask func(ctx context.Context, line []byte) (engine.Answer, error)

// Open starts a shell command as a checker. The function it returns ends the command
// and all that it has started.
func Open(protocol Protocol, command string) (engine.Checker, func() error, error) {
	if strings.TrimSpace(command) == "" {
		return nil, nil, errors.New("exec: needs a command, as in 'exec:python3 mine.py'")
	}
	c, err := converse(command, protocol)
	if err != nil {
		return nil, nil, err
	}
	return protocol.Checker(c.ask), c.close, nil
}

// encode writes one line. It cannot fail for the types of the protocol.
func encode[T any](value T) []byte {
	var line bytes.Buffer
	e := json.NewEncoder(&line)
	e.SetEscapeHTML(false)
	_ = e.Encode(value)
	return line.Bytes()
}

// Greeting returns the first line, which describes the puzzle.
func Greeting[P any](puzzle P) []byte {
	return encode(struct {
		Protocol int `json:"protocol"`
		Puzzle   P   `json:"puzzle"`
	}{protocolVersion, puzzle})
}

// A Question is each later line.
type Question[Decision, Entry any] struct {
	Rule     string     `json:"rule"`
	Decision Decision   `json:"decision"`
	Made     []Decision `json:"made"`
	Pool     []Entry    `json:"pool"`
	Y        []Decision `json:"Y"`
	Bound    *int       `json:"bound,omitempty"`
}

// Line encodes the question. An empty list is never written as null.
func (q Question[Decision, Entry]) Line() []byte {
	q.Made, q.Y = append([]Decision{}, q.Made...), append([]Decision{}, q.Y...)
	q.Pool = append([]Entry{}, q.Pool...)
	return encode(q)
}

// longestWhy is the most bytes that are kept of a text in an answer.
const longestWhy = 500

func (p Protocol) decodeAnswer(line []byte) (answer engine.Answer, knows []string, ok bool) {
	// An older program may use the last two keys for something else, so they cannot spoil an answer.
	var reply struct {
		Possible        *bool           `json:"possible"`
		Why             string          `json:"why"`
		Knows           json.RawMessage `json:"knows"`
		Counterargument json.RawMessage `json:"counterargument"`
	}
	if json.Unmarshal(line, &reply) != nil || reply.Possible == nil {
		return answer, nil, false
	}
	_ = json.Unmarshal(reply.Knows, &knows)
	answer = engine.Answer{Possible: *reply.Possible, Why: excerpt(reply.Why, longestWhy)}
	if answer.Possible && reply.Counterargument != nil {
		answer.Counterargument, answer.Misnamed = p.decodeDecisions(reply.Counterargument)
	}
	return answer, knows, true
}

// decodeDecisions returns the decisions of a list, and the first entry that is none.
func (p Protocol) decodeDecisions(list json.RawMessage) (decisions []engine.Decision, misnamed string) {
	var entries []json.RawMessage
	if json.Unmarshal(list, &entries) != nil {
		entries = []json.RawMessage{list}
	}
	for _, entry := range entries {
		if d, ok := p.Decision(entry); ok {
			decisions = append(decisions, d)
		} else if misnamed == "" {
			misnamed = excerpt(string(entry), longestWhy)
		}
	}
	return decisions, misnamed
}

// excerpt makes a program's text safe to print on one line.
func excerpt(text string, longest int) string {
	if len(text) > longest {
		text = text[:longest] + "…"
	}
	return source.Name(strings.ToValidUTF8(text, ""))
}
