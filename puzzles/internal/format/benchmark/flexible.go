package benchmark

import (
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/draft"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
)

// readFJS reads a size line, then for each job its count of operations, and for
// each operation its count of machines and as many pairs of machine and duration.
func readFJS(b *block, _ bool) (reading, error) {
	n, m, err := b.size("jobs", "machines")
	if err != nil {
		return reading{}, err
	}
	// The third number is the mean count of machines for an operation.
	if head := b.rows[0]; len(head.fields) > 3 {
		return reading{}, source.Errorf(head.line, "the size line has %d numbers, not two or three", len(head.fields))
	}
	shop := draft.Shop{Machines: m, Base: 1}
	s := stream{rows: b.rows[1:], line: b.rows[0].line, end: "the file is cut short"}
	for len(shop.Jobs) < n && s.more() {
		var job []draft.Operation
		count := s.next("the number of operations")
		for k := 0; k < count && !s.Failed(); k++ {
			job = append(job, s.alternatives(&shop))
		}
		if !s.atLineStart() || count == 0 {
			s.Failf(s.line, "the numbers of job %d do not match its count of %s", len(shop.Jobs)+1, source.Count(count, "operation"))
		}
		shop.Jobs = append(shop.Jobs, job)
	}
	if len(shop.Jobs) < n {
		s.Fail(b.cutShort(n, "job", len(shop.Jobs)))
	}
	if s.Failed() {
		return reading{}, s.Err
	}
	d, err := shop.Draft("FJSPLIB")
	if err == nil && s.more() {
		if ops := len(d.Activities); len(s.rows) == ops*m && len(s.rows[0].fields) == ops {
			return reading{}, doubt(source.Unsupported(s.rows[0].line, "setup times"))
		}
		return reading{}, surplus(s.rows[0].line, source.Count(n, "job"))
	}
	return reading{Draft: d, lenient: len(b.rows) != n+1}, err
}

// alternatives reads a count of machines, and a machine and a duration for each.
func (s *stream) alternatives(shop *draft.Shop) draft.Operation {
	count := s.next("the number of machines of an operation")
	op := draft.Operation{Line: s.line}
	if count == 0 {
		s.Failf(s.line, "an operation has no machine")
	}
	for k := 0; k < count && !s.Failed(); k++ {
		op.Modes = append(op.Modes, s.mode(shop))
	}
	return op
}

// isBirginArc recognises an arc with the name of its job after it, as in "0 1 J1".
func isBirginArc(fields []string) bool {
	return len(fields) == 3 && all(fields[:2], source.IsNumber) && strings.HasPrefix(fields[2], "J")
}

// readBirgin reads a flexible shop whose precedences are a graph: the counts of
// operations, arcs and machines, a row an arc, then a row an operation.
func readBirgin(b *block, _ bool) (reading, error) {
	head, err := b.rows[0].ints("a size")
	if err != nil || len(head) != 3 || head[0] == 0 || head[2] == 0 || len(b.rows) != 1+head[0]+head[1] {
		return reading{}, source.Errorf(b.rows[0].line, "expected the numbers of operations, arcs and machines, then a row for each arc and each operation")
	}
	n, arcs := head[0], b.rows[1:1+head[1]]
	shop := draft.Shop{Machines: head[2]}
	for _, r := range b.rows[1+head[1]:] {
		s := stream{rows: []row{r}, end: "the line is cut short"}
		shop.Jobs = append(shop.Jobs, []draft.Operation{s.alternatives(&shop)})
		if s.more() {
			s.Failf(r.line, "the line has more numbers than its count of machines needs")
		}
		if s.Failed() {
			return reading{}, source.Errorf(r.line, "%w", s.Err)
		}
	}
	d, err := shop.Draft("Birgin")
	if err != nil {
		return reading{}, err
	}
	for _, r := range arcs {
		if isBirginArc(r.fields) {
			r.fields = r.fields[:2]
		}
		arc, err := r.ints("an operation")
		if err != nil || len(arc) != 2 || arc[0] >= n || arc[1] >= n {
			return reading{}, source.Errorf(r.line, "an arc is two operations from 0 to %d", n-1)
		}
		d.Precede(arc[0], arc[1])
	}
	d.Finish()
	d.NameChains()
	return reading{Draft: d}, nil
}
