package benchmark

import (
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
)

// A reader is [source.Int] or [source.Time].
type reader func(text string, line int, what string) (int, error)

func (r row) ints(what string) ([]int, error) { return r.read(source.Int, what) }

func (r row) durations() ([]int, error) { return r.read(source.Time, "a duration") }

// read reads a row whose fields are all of one sort.
func (r row) read(number reader, what string) ([]int, error) {
	s := stream{rows: []row{r}}
	numbers := make([]int, len(r.fields))
	for i := range numbers {
		numbers[i] = s.read(number, what)
	}
	return numbers, s.Err
}

// A stream reads numbers across line ends. After a failure it gives zeros.
type stream struct {
	source.Fault
	rows []row
	at   int // in rows[0]
	line int // of the number read last
	// end is the cause if the numbers run out.
	end string
}

func (s *stream) more() bool { return !s.Failed() && len(s.rows) > 0 }

// atLineStart reports whether the next number is the first of its row.
func (s *stream) atLineStart() bool { return s.at == 0 }

func (s *stream) next(what string) int { return s.read(source.Int, what) }

func (s *stream) duration() int { return s.read(source.Time, "a duration") }

func (s *stream) read(number reader, what string) (n int) {
	if s.Failed() {
		return 0
	}
	if len(s.rows) == 0 {
		s.Failf(s.line, "%s: %s is missing", s.end, what)
		return 0
	}
	s.line = s.rows[0].line
	n, s.Err = number(s.rows[0].fields[s.at], s.line, what)
	s.at++
	if s.at == len(s.rows[0].fields) {
		s.rows, s.at = s.rows[1:], 0
	}
	return n
}
