package benchmark

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/draft"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
)

// Almost any rows of an even length are a valid OR-Library shop. The tests in this
// file keep other data, and damaged files, from passing for one.

// checkPlausible looks for two faults that leave the rows valid, since jobs may differ in length.
func (b *block) checkPlausible(shop *draft.Shop, d *draft.Draft) error {
	n, m := len(shop.Jobs), len(d.Resources)
	if n < 2 || m < 2 {
		return nil
	}
	full := func(job []draft.Operation) bool { return len(job) == m && visitsEach(job) }
	if last := shop.Jobs[n-1]; len(last) < m && all(shop.Jobs[:n-1], full) {
		// Small shops typed by hand often end in a short job; benchmarks never do.
		if (n-1)*m >= 20 || b.unterminated && (n-1)*m >= 12 {
			return doubt(source.Errorf(b.last(), "the file seems cut short: every job has %d steps but the last has %d; "+
				"if that is meant, give --format orlib", m, len(last)))
		}
		if b.unterminated {
			d.Warn(b.last(), "the last job is shorter than the others and has no line end; check that the file is complete")
		}
	}
	dated := func(job []draft.Operation) bool {
		return len(job) == m+1 && (full(job[:m]) && isDate(job[m], job[:m], n) || full(job[1:]) && isDate(job[0], job[1:], n))
	}
	if all(shop.Jobs, dated) {
		return doubt(source.Errorf(shop.Jobs[0][0].Line, "each job has two more numbers, which look like a release and a due date; "+
			"put dates in a table or a puzzle file, or give --format orlib if they are one more step"))
	}
	return nil
}

// isDate reports whether an extra step is too long to be one. The more jobs
// agree, the less it takes.
func isDate(extra draft.Operation, steps []draft.Operation, jobs int) bool {
	work, longest := 0, 0
	for _, op := range steps {
		work, longest = work+op.Modes[0].Duration, max(longest, op.Modes[0].Duration)
	}
	return extra.Modes[0].Duration >= work || jobs >= 5 && extra.Modes[0].Duration > longest
}

func all[T any](items []T, holds func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !holds(item) })
}

// tabular reports whether the rows may be operations, which as four numbers
// would pass for jobs of two steps. D is that reading, or nil.
func (b *block) tabular(d *draft.Draft) bool {
	width := len(b.rows[0].fields)
	if !shaped(b.rows, len(b.rows), width) {
		return false
	}
	if width == b.headings && width > 2 {
		return true
	}
	if b.shopSize+b.jobs > 0 || width < 3 || len(b.rows) < 2 {
		return false
	}
	if d == nil || !dense(d) {
		return all(b.rows, func(r row) bool { _, err := r.durations(); return err == nil })
	}
	// Other columns, taken for machines, soon repeat one within a row.
	n := returning(d)
	return len(d.Jobs) > 2 && n > 0 && (width <= 5 || 2*n > len(d.Jobs) || numbered(b.rows))
}

// isTwoColumns reports whether two words head the rows, whose first only happens to fit as the size line of d.
func (b *block) isTwoColumns(d *draft.Draft) bool {
	if len(b.rows) < 3 || !shaped(b.rows, len(b.rows), 2) || b.headings != 2 && len(strings.Fields(b.title)) != 2 {
		return false
	}
	used := map[int]bool{}
	for _, a := range d.Activities {
		used[a.Modes[0].Machine] = true
	}
	_, declared, _ := b.size("jobs", "machines")
	namesSize := strings.Contains(strings.ToLower(b.title), "job") || len(source.Key(b.title)) == 2 // as in "n m"
	return !namesSize && (len(used) < declared || b.headings == 2 && !strings.Contains(b.title, ", "))
}

// ErrUnlabelled is in the error for rows of numbers that nothing explains.
var ErrUnlabelled = errors.New("this looks like a table or a matrix, but nothing says what its numbers are")

// unlabelled lists the ways to say what the rows are. D is their reading as pairs, or nil.
func (b *block) unlabelled(d *draft.Draft) error {
	ways := "\n  --format flowshop or --format openshop, if a row has the times of a job on each machine" +
		"\n  --column '#1=job' --column '#2=machine' and so on, if a row is one operation"
	if d != nil && dense(d) && b.headings == 0 && !numbered(b.rows) {
		ways += "\n  --format orlib, if a row is a job's pairs of machine and duration"
	}
	return doubt(source.Errorf(b.rows[0].line, "%w; add%s", ErrUnlabelled, ways))
}

// returning counts the jobs that come to a machine twice.
func returning(d *draft.Draft) int {
	count := 0
	for _, job := range d.Jobs {
		machines := map[int]bool{}
		for _, a := range job.Steps {
			machines[d.Activities[a].Modes[0].Machine] = true
		}
		if len(machines) < len(job.Steps) {
			count++
		}
	}
	return count
}

// dense reports whether the machine numbers have few gaps, as real ones do.
func dense(d *draft.Draft) bool {
	if len(d.Resources) == 0 {
		return false
	}
	highest, _ := strconv.Atoi(d.Resources[len(d.Resources)-1].Name[1:])
	return highest <= len(d.Resources)+len(d.Resources)/4
}
