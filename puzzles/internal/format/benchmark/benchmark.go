// Package benchmark reads the formats that are rows of bare numbers: OR-Library,
// Taillard, FJSPLIB, Birgin and Patterson.
//
// Nothing in such a file says which of them it is, and several hold the same
// count of numbers. So every layout reads the rows, and must account for each
// number. One result is the answer. Two that differ are an [*draft.Ambiguous] error.
package benchmark

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/draft"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
)

// The names of the layouts, as given to --format.
const (
	ORLibrary = "orlib"
	Taillard  = "taillard"
	FJS       = "fjs"
	Birgin    = "birgin"
	Patterson = "patterson"
)

const withoutSize = " without a size line"

// A Choice steers detection.
type Choice struct {
	Format string // a layout, or ""
	Forced bool   // read in no other layout; otherwise Format only settles doubt
}

// A reading is one way to understand a block of numbers.
type reading struct {
	Draft *draft.Draft
	// lenient marks a reading that had to ignore line ends or the usual size line.
	// It counts only if there is no other.
	lenient bool
}

// A rankedError says how well it explains the file, where its line would not. See [block.rank].
type rankedError struct {
	error
	rank int
}

func (e rankedError) Unwrap() error { return e.error }

// doubt marks the error of a layout that fits, but that does not accept the
// file unless it is forced. It outranks the failures of other layouts.
func doubt(err error) error { return rankedError{err, hinted - 1} }

func isDoubt(err error) bool {
	e, _ := errors.AsType[rankedError](err)
	return e.rank > 0
}

type layout struct {
	format, title string
	read          func(b *block, forced bool) (reading, error)
}

var layouts = []layout{
	{ORLibrary, "OR-Library", readORLibrary},
	{Taillard, "Taillard", readTaillard},
	{FJS, "FJSPLIB", readFJS},
	{Patterson, "Patterson", readPatterson},
	{Birgin, "Birgin", readBirgin},
}

// Read returns the instances in a text.
func Read(text string, choice Choice) ([]draft.Instance, error) {
	blocks, err := split(text)
	if err != nil {
		return nil, err
	}
	var all []draft.Instance
	for i, b := range blocks {
		d, err := b.read(choice)
		// A second block is an instance only if it says so. Otherwise it is more
		// data about the first, and must not be dropped.
		if i > 0 && !b.announced && (err != nil || !b.sized() || strings.HasSuffix(d.Layout, withoutSize)) {
			if before := &all[len(all)-1]; before.Err == nil {
				before.Draft, before.Err = nil, b.trailingData()
			}
			continue
		}
		_, ambiguous := errors.AsType[*draft.Ambiguous](err)
		if err != nil && !ambiguous && !isDoubt(err) {
			if several := b.readBackToBack(choice); several != nil {
				all = append(all, several...)
				continue
			}
		}
		all = append(all, draft.Instance{Name: b.name, Draft: d, Err: err})
	}
	if len(all) > source.MaxInstances {
		return nil, source.TooMany(0, "instances", source.MaxInstances)
	}
	return all, nil
}

// readBackToBack reads instances that follow each other with no text between
// them: each a size line and a row a job. It returns nil if the block is not so.
func (b *block) readBackToBack(choice Choice) []draft.Instance {
	var all []draft.Instance
	for rows := b.rows; len(rows) > 0; {
		part := &block{rows: rows}
		jobs, _, err := part.size("jobs", "machines")
		if err != nil || !part.sized() || jobs >= len(rows) || jobs+1 == len(b.rows) || len(all) > source.MaxInstances {
			return nil
		}
		part.rows, rows = rows[:jobs+1], rows[jobs+1:]
		d, err := part.read(choice)
		if err != nil {
			return nil
		}
		all = append(all, draft.Instance{Draft: d})
	}
	return all
}

func (b *block) read(choice Choice) (*draft.Draft, error) {
	if b.err != nil {
		return nil, b.err
	}
	if choice.Format == draft.FlowShop || choice.Format == draft.OpenShop {
		return b.readShop(choice.Format)
	}
	if !choice.Forced && b.times > 0 && b.machines > 0 {
		choice = Choice{Taillard, true}
	}
	var readings, lenient []draft.Reading
	var failure error
	furthest := -1
	for _, l := range layouts {
		if choice.Forced && l.format != choice.Format {
			continue
		}
		r, err := l.read(b, choice.Forced)
		if err == nil {
			r.Draft.Title = b.title
			r.Draft.Finish()
			switch {
			case l.format == choice.Format:
				return r.Draft, nil
			case r.lenient:
				lenient = append(lenient, draft.Reading{Format: l.format, Draft: r.Draft})
			default:
				readings = append(readings, draft.Reading{Format: l.format, Draft: r.Draft})
			}
			continue
		}
		if rank := b.rank(l, err, choice); rank > furthest {
			furthest, failure = rank, source.Errorf(source.Line(err), "%w (read as %s)", err, l.title)
		}
		if errors.Is(err, ErrUnlabelled) && furthest < hinted {
			failure = err
		}
	}
	if readings == nil && !isDoubt(failure) && furthest < hinted {
		readings = lenient
	}
	readings = slices.CompactFunc(readings, func(a, b draft.Reading) bool { return reflect.DeepEqual(a.Draft.Problem, b.Draft.Problem) })
	if furthest < hinted {
		readings = append(readings, b.asTimes(len(readings) > 0)...)
	}
	switch len(readings) {
	case 0:
		if b.gap > 0 {
			return nil, source.Errorf(b.gap, "a cell of this row is empty; in rows of bare numbers each cell needs one")
		}
		return nil, failure
	case 1:
		if furthest >= hinted {
			readings[0].Draft.Warn(0, "the extension suggests another format, but the numbers only fit %s", readings[0].Draft.Layout)
		}
		return readings[0].Draft, nil
	}
	return nil, &draft.Ambiguous{Readings: readings}
}

// hinted outranks any line number.
const hinted = 1 << 30

// rank says how well a layout's error explains the file: best if the user named
// the layout, otherwise the further it got.
func (b *block) rank(l layout, err error, choice Choice) int {
	if l.format == choice.Format {
		return hinted
	}
	if e, ok := errors.AsType[rankedError](err); ok {
		return e.rank
	}
	rank := 2 * source.Line(err)
	if l.format == FJS && len(b.rows[0].fields) == 3 {
		rank++
	}
	return rank
}

// size reads the first two numbers of the first row.
func (b *block) size(first, second string) (n, m int, err error) {
	head := b.rows[0]
	if len(head.fields) < 2 {
		return 0, 0, source.Errorf(head.line, "expected the numbers of %s and %s", first, second)
	}
	s := stream{rows: b.rows}
	n, m = s.next("the number of "+first), s.next("the number of "+second)
	switch {
	case n > source.MaxActivities:
		s.Fail(source.TooMany(head.line, first, source.MaxActivities))
	case m > source.MaxResources:
		s.Fail(source.TooMany(head.line, second, source.MaxResources))
	case n == 0:
		s.Failf(head.line, "the size line says there are no %s", first)
	case m == 0 && second == "machines":
		s.Failf(head.line, "the size line says there are no machines")
	}
	return n, m, s.Err
}

// sized reports whether the block opens with what looks like a size line.
func (b *block) sized() bool { return len(b.rows) > 1 && len(b.rows[0].fields) <= 3 }

func (b *block) last() int { return b.rows[len(b.rows)-1].line }

func (b *block) cutShort(want int, noun string, got int) error {
	return source.Errorf(b.last(), "the file is cut short: it promises %s but has %d", source.Count(want, noun), got)
}

// surplus explains numbers after the end of the data.
func surplus(line int, after string) error {
	return source.Errorf(line, "there are more numbers after the last of %s; if the size line is right they are "+
		"other data, such as setup times, which are not supported", after)
}

// trailingData explains a block of numbers that follows an instance.
func (b *block) trailingData() error {
	under := ""
	if b.title != "" {
		under = fmt.Sprintf(", under %s", source.Quote(b.title))
	}
	return source.Errorf(b.rows[0].line, "there are more numbers after the instance%s; "+
		"other data, such as setup times or due dates, cannot be read from this format", under)
}
