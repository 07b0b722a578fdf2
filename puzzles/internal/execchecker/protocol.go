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
}

// NewQuestion returns a question with empty lists, which are never written as null.
func NewQuestion[Decision, Entry any](rule engine.Rule, decision Decision) Question[Decision, Entry] {
	return Question[Decision, Entry]{rule.String(), decision, []Decision{}, []Entry{}}
}

// Line encodes the question.
func (q Question[Decision, Entry]) Line() []byte { return encode(q) }

func decodeAnswer(line []byte) (answer engine.Answer, knows []string, ok bool) {
	const longestWhy = 500
	var reply struct {
		Possible *bool           `json:"possible"`
		Why      string          `json:"why"`
		Knows    json.RawMessage `json:"knows"`
	}
	if json.Unmarshal(line, &reply) != nil || reply.Possible == nil {
		return answer, nil, false
	}
	_ = json.Unmarshal(reply.Knows, &knows) // an older program may use the key for something else
	return engine.Answer{Possible: *reply.Possible, Why: excerpt(reply.Why, longestWhy)}, knows, true
}

// excerpt makes a program's text safe to print on one line.
func excerpt(text string, longest int) string {
	if len(text) > longest {
		text = text[:longest] + "…"
	}
	return source.Name(strings.ToValidUTF8(text, ""))
}
