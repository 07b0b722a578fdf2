package benchmark

import (
	"slices"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/draft"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// readORLibrary reads a size line, then a row a job of machine and duration pairs.
func readORLibrary(b *block, forced bool) (reading, error) {
	if len(b.rows[0].fields) != 2 {
		return b.withoutSizeLine(forced)
	}
	n, m, err := b.size("jobs", "machines")
	if err != nil {
		return reading{}, err
	}
	r, err := b.jobRows(b.rows[1:], n, m, forced)
	if err != nil {
		if wrapped, ok := b.wrapped(n, m); ok {
			return wrapped, nil
		}
	} else if !forced && b.isTwoColumns(r.Draft) {
		return reading{}, b.unlabelled(r.Draft)
	}
	return r, err
}

// withoutSizeLine reads a block whose first row is not two numbers: a job, or a
// size line that goes on with seeds or bounds.
func (b *block) withoutSizeLine(forced bool) (reading, error) {
	r, err := b.jobRows(b.rows, b.jobs, b.shopSize, forced)
	if err == nil && !forced && b.shopSize == 0 && !dense(r.Draft) {
		err = source.Errorf(b.rows[0].line, "there is no size line, and the rows do not look like pairs of machine and duration")
	}
	if !forced && b.tabular(r.Draft) {
		err = b.unlabelled(r.Draft)
	}
	if err == nil {
		r.Draft.Layout += withoutSize
		return r, nil
	}
	if n, m, bad := b.size("jobs", "machines"); bad == nil && len(b.rows) == n+1 {
		if long, bad := b.jobRows(b.rows[1:], n, m, forced); bad == nil && len(long.Draft.Activities) == n*m {
			long.lenient = true
			long.Draft.Warn(b.rows[0].line, "the numbers after the first two on the size line are not used")
			return long, nil
		}
	}
	return reading{}, err
}

// jobRows reads a job from each row. The sizes n and m are 0 if they are not known.
func (b *block) jobRows(rows []row, n, m int, forced bool) (reading, error) {
	shop := draft.Shop{Machines: m}
	if n > 0 {
		rows = rows[:min(n, len(rows))]
	}
	skip := leadingColumn(rows)
	ended := 0
	for _, r := range rows {
		fields := r.fields[skip:]
		if end := slices.Index(fields, "-1"); end >= 0 && end%2 == 0 &&
			!slices.ContainsFunc(fields[end:], func(f string) bool { return f != "-1" }) {
			fields = fields[:end]
			ended++
		} else if ended > 1 && ended == len(shop.Jobs) && r.line == b.last() && len(r.fields) != len(rows[0].fields) {
			// Where -1 only pads the rows to one length, a full row has none.
			return reading{}, source.Errorf(r.line, "the file is cut short: this job lacks the -1 -1 that ends the others")
		}
		job, err := pairs(&shop, row{r.line, fields})
		if err != nil {
			return reading{}, err
		}
		shop.Jobs = append(shop.Jobs, job)
	}
	if len(rows) < n {
		return reading{}, b.cutShort(n, "job", len(rows))
	}
	if last := rows[len(rows)-1].line; last != b.last() {
		next := slices.IndexFunc(b.rows, func(r row) bool { return r.line > last })
		return reading{}, surplus(b.rows[next].line, source.Count(n, "job"))
	}
	d, err := shop.Draft("OR-Library")
	if err != nil {
		return reading{}, err
	}
	if ended == 0 && !forced {
		err = b.checkPlausible(&shop, d)
	}
	return reading{Draft: d, lenient: skip > 0}, err
}

// leadingColumn returns 1 if each row opens with the job's number or its count of steps.
func leadingColumn(rows []row) int {
	counted := all(rows, func(r row) bool { return r.opensWith(len(r.fields) / 2) })
	odd := all(rows, func(r row) bool { return len(r.fields)%2 == 1 })
	if len(rows) > 1 && odd && (counted || numbered(rows)) {
		return 1
	}
	return 0
}

// numbered reports whether the rows open with 0, 1, 2, ... or with 1, 2, 3, ...
func numbered(rows []row) bool {
	base := 0
	if rows[0].opensWith(1) {
		base = 1
	}
	for j, r := range rows {
		if !r.opensWith(base + j) {
			return false
		}
	}
	return true
}

func (r row) opensWith(n int) bool {
	first, ok := source.Number(r.fields[0])
	return ok && first == float64(n)
}

func pairs(shop *draft.Shop, r row) ([]draft.Operation, error) {
	var job []draft.Operation
	s := stream{rows: []row{r}}
	for range len(r.fields) / 2 {
		job = append(job, s.pair(shop))
	}
	if extra := len(r.fields) - 2*shop.Machines; len(r.fields)%2 == 1 && shop.Machines > 0 && extra > 0 &&
		visitsEach(job[:shop.Machines]) {
		return nil, source.Errorf(r.line, "the job has %s after its %s; if they are weights, release or due dates, "+
			"put them in a table or a puzzle file, where they have names", source.Count(extra, "number"), source.Count(shop.Machines, "step"))
	}
	if len(r.fields)%2 == 1 {
		s.Failf(r.line, "a job is pairs of machine and duration, but this line has %s; is it cut short?",
			source.Count(len(r.fields), "number"))
	}
	return job, s.Err
}

// pair reads an operation with one machine.
func (s *stream) pair(shop *draft.Shop) draft.Operation {
	mode := s.mode(shop)
	return draft.Operation{Line: s.line, Modes: []model.Mode{mode}}
}

func (s *stream) mode(shop *draft.Shop) model.Mode {
	machine := s.next("a machine")
	s.Fail(shop.Check(machine, s.line))
	return model.Mode{Machine: machine, Duration: s.duration()}
}

// visitsEach reports whether a job's machines are 0 to n-1 or 1 to n, each once.
func visitsEach(job []draft.Operation) bool {
	seen := make([]bool, len(job)+1)
	for _, op := range job {
		if len(op.Modes) == 0 {
			return false
		}
		m := op.Modes[0].Machine
		if m > len(job) || seen[m] {
			return false
		}
		seen[m] = true
	}
	return len(job) > 0 && (!seen[0] || !seen[len(job)])
}

// wrapped reads n jobs of m steps wherever the lines end.
func (b *block) wrapped(n, m int) (reading, bool) {
	shop := draft.Shop{Machines: m}
	s := stream{rows: b.rows[1:]}
	for range n {
		var job []draft.Operation
		for k := 0; k < m && !s.Failed(); k++ {
			job = append(job, s.pair(&shop))
		}
		if s.Failed() || !visitsEach(job) {
			return reading{}, false
		}
		shop.Jobs = append(shop.Jobs, job)
	}
	d, err := shop.Draft("OR-Library")
	return reading{Draft: d}, err == nil && !s.more()
}
