package puzzles

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/pbsviz/pbsviz/puzzles/internal/format/columns"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/draft"
	"github.com/pbsviz/pbsviz/puzzles/internal/format/source"
	"github.com/pbsviz/pbsviz/scheduling/model"
)

// Options settle what a file leaves open. The zero value suits most files.
type Options struct {
	Format   string // the name of one of [Formats], in place of detection
	Instance string // a name, or a number from 1, in a file of many
	Encoding string // of a text that is no Unicode, as in "windows-1250"
	// Columns has a line HEADING=ROLE for each column, sheet, key or row that
	// the user has explained. It answers a [*ColumnError].
	Columns string
	// ReviewColumns ends the reading of a table with a [*ColumnError] even if no
	// column is open, to show the role that each has got.
	ReviewColumns bool
	// Planned says that a table's starts and ends are a plan, so that they raise no
	// question or warning. See [Puzzle.OwnPlan].
	Planned bool
	// Objective replaces that of a schedule. It is one of [model.Objectives].
	Objective model.Objective
	// Plan is a file for [Puzzle.ReadPlan], whose plan becomes the [Puzzle.Plan].
	Plan string
	// Unit, Start and Hours give a schedule its clock, as for [model.NewClock]. The last two
	// replace those of a puzzle file. A table's heading may give the unit.
	Unit, Start, Hours string
	// Dates says how a table means 05/03/2027: "day-first" or "month-first".
	Dates string

	ctx         context.Context // of LoadContext or ReadContext
	assumptions *[]Assumption   // a pointer, so that options stay comparable
}

// WithColumn returns the options with one more line in [Options.Columns].
func (o Options) WithColumn(heading, role string) Options {
	o.Columns += "\n" + heading + "=" + role
	return o
}

// Load reads a file or, if there is no such file, the built-in puzzle of that name.
func Load(nameOrPath string, options Options) (*Puzzle, error) {
	info, err := os.Stat(nameOrPath)
	if err != nil || info.IsDir() {
		if slices.Contains(builtinNames(), nameOrPath) {
			return loadBuiltin(nameOrPath, options)
		}
		switch {
		case err == nil:
			err = errors.New("this is a folder, not a file")
		case errors.Is(err, fs.ErrNotExist):
			err = missing(nameOrPath)
		}
		return nil, failure(nameOrPath, err)
	}
	file, err := os.Open(nameOrPath)
	if err != nil {
		return nil, failure(nameOrPath, err)
	}
	defer func() { _ = file.Close() }()
	return Read(nameOrPath, file, options)
}

// LoadContext is [Load] with a way to stop the one part of reading that may take hours:
// the test that a logic puzzle's facts are consistent. The error then wraps that of ctx.
// Unless ctx has a deadline, the puzzle's own time-limit applies to that test.
func LoadContext(ctx context.Context, nameOrPath string, options Options) (*Puzzle, error) {
	options.ctx = ctx
	return Load(nameOrPath, options)
}

// ReadContext is [Read] with the context of [LoadContext].
func ReadContext(ctx context.Context, name string, r io.Reader, options Options) (*Puzzle, error) {
	options.ctx = ctx
	return Read(name, r, options)
}

// missing suggests the nearest built-in puzzle or file.
func missing(path string) error {
	folder, base := filepath.Split(path)
	var known []string
	if folder == "" {
		known = builtinNames()
	}
	entries, _ := os.ReadDir(cmp.Or(folder, ".")) // without them there is just no suggestion
	for _, entry := range entries {
		if !entry.IsDir() && stem(entry.Name()) == base {
			return notFound("no such file; did you mean " + source.Quote(entry.Name()) + "?")
		} else if !entry.IsDir() {
			known = append(known, entry.Name())
		}
	}
	hint := source.Suggest(base, known)
	if folder != "" {
		return notFound("no such file" + hint)
	}
	return notFound("no such file or built-in puzzle" + cmp.Or(hint, "; `pbsviz list` names the built-in ones"))
}

type notFound string

func (e notFound) Error() string { return string(e) }
func (notFound) Unwrap() error   { return fs.ErrNotExist }

// Read reads a puzzle in any of [Formats]. The name appears in messages, and its
// extension is a hint at the format; "-" stands for standard input.
func Read(name string, r io.Reader, options Options) (*Puzzle, error) {
	p, err := read(name, r, options)
	if err == nil {
		p, err = p.changedBy(options)
	}
	if err != nil {
		return nil, failure(name, err)
	}
	return p, nil
}

func read(name string, r io.Reader, options Options) (*Puzzle, error) {
	in, err := open(name, r, options)
	if err != nil {
		return nil, err
	}
	in.ctx = cmp.Or(options.ctx, context.Background())
	instances, err := in.read()
	if err != nil {
		return nil, err
	}
	chosen, err := choose(instances, stem(name), options.Instance)
	if err == nil && len(instances) == 1 {
		err = in.options.Check()
	}
	if err == nil && in.shop == draft.OpenShop {
		chosen.Draft = chosen.Draft.Open(in.options.Weighted)
	}
	p := in.puzzle
	if err == nil && p == nil && chosen.Draft.Clock == nil {
		chosen.Draft.SetClock(in.options.Clock, 0)
		err = chosen.Draft.Err
	}
	if err == nil && p == nil {
		p, err = fromDraft(chosen.Draft)
	}
	if err != nil {
		return nil, err
	}
	p.Name, p.dates = chosen.Name, options.Dates
	if len(instances) > 1 {
		p.Reading += ", instance " + chosen.Name
		if _, err := strconv.Atoi(p.Name); err == nil {
			p.Name = stem(name) + "-" + p.Name
		}
	}
	p.Warnings = append(in.warnings, p.Warnings...)
	return p, nil
}

// choose picks an instance by name or number, and makes sure that it has a name.
func choose(all []draft.Instance, file, want string) (draft.Instance, error) {
	names, taken := make([]string, len(all)), map[string]bool{}
	for i := range all {
		name := all[i].Name
		if len(all) == 1 {
			name = cmp.Or(name, file)
		}
		name = cmp.Or(name, strconv.Itoa(i+1))
		for taken[name] {
			name += "-" + strconv.Itoa(i+1)
		}
		all[i].Name, names[i] = name, name
		taken[name] = true
	}
	if want == "" && len(all) > 1 {
		return draft.Instance{}, many(all)
	}
	want = cmp.Or(want, "1")
	i := slices.Index(names, want)
	if i < 0 {
		i = slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(name, want) })
	}
	if n, err := strconv.Atoi(want); i < 0 && err == nil && n >= 1 && n <= len(all) {
		i = n - 1
	}
	if i < 0 {
		return draft.Instance{}, fmt.Errorf("there is no instance %s: the file holds %s%s",
			source.Quote(want), source.Count(len(all), "instance"), source.Suggest(want, names))
	}
	return all[i], all[i].Err
}

func many(all []draft.Instance) error {
	list := make([]Instance, len(all))
	for i, instance := range all {
		list[i] = Instance{Name: instance.Name, Size: "cannot be read"}
		if instance.Err == nil {
			list[i].Title, list[i].Size = instance.Draft.Title, draft.Size(&instance.Draft.Problem)
		}
	}
	return &ManyError{list}
}

// fromDraft validates what a reader built, and places a fault on its line.
func fromDraft(d *draft.Draft) (*Puzzle, error) {
	d.Finish()
	problem := d.Problem
	if len(problem.Activities) == 0 {
		return nil, errors.New("the puzzle has no jobs and no activities")
	}
	if err := problem.Validate(); err != nil {
		return nil, d.Place(err)
	}
	d.WarnOfSlips()
	return &Puzzle{Title: d.Title, Schedule: &problem, Reading: reading(d), Warnings: d.Warnings, starts: d.Starts}, nil
}

func reading(d *draft.Draft) string { return d.Layout + ", " + draft.Size(&d.Problem) }

// failure turns the errors of the readers into those of the package.
func failure(name string, err error) error {
	if other, ok := errors.AsType[*Error](err); ok {
		return other // another file is at fault, such as the plan
	}
	if name == "-" {
		name = "standard input"
	}
	e := &Error{File: name, Line: source.Line(err), Cause: err}
	if path, ok := errors.AsType[*fs.PathError](err); ok {
		e.Cause = path.Err
	}
	if doubt, ok := errors.AsType[*draft.Ambiguous](err); ok {
		cause := &AmbiguousError{}
		for _, r := range doubt.Readings {
			cause.Readings = append(cause.Readings, Alternative{r.Format, reading(r.Draft)})
		}
		e.Cause = cause
	}
	if q, ok := errors.AsType[*columns.Question](err); ok {
		e.Cause = newColumnError(q, err.Error())
	}
	return e
}

// stem is a file's name without folder and extension.
func stem(path string) string {
	if path == "-" || path == "" {
		return "puzzle"
	}
	base := strings.TrimSuffix(filepath.Base(path), ".gz")
	return source.Name(cmp.Or(strings.TrimSuffix(base, filepath.Ext(base)), base))
}
